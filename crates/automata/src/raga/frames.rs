//! Decides which states push a frame, so that every reduction pops a fixed number.
//!
//! A position inside a production is *framed* if it is in the kernel of a state
//! that pushes. Every state with a framed position must push too, or else the
//! count would depend on the way that the parser came.

use raga_grammar::{Grammar, IdVec, ProductionId};

use super::Raga;
use crate::StateId;
use crate::aga::AgaStateId;

/// Which states push, and how many frames each production pops.
pub(super) fn plan(
    grammar: &Grammar,
    raga: &Raga,
) -> (IdVec<StateId, bool>, IdVec<ProductionId, usize>) {
    let inside = |position: AgaStateId| {
        let item = raga.aga.states[position].item?;
        item.production.filter(|&id| item.dot < grammar.production(id).rhs.len())
    };
    // Taken out when the position becomes framed.
    let mut holders = IdVec::filled(Vec::new(), raga.aga.states.len());
    for (state, kernel) in raga.kernels.entries() {
        kernel.iter().for_each(|&position| holders[position].push(state));
    }
    let mut pushes = IdVec::filled(false, raga.kernels.len());
    let mut pops = IdVec::filled(0, grammar.productions().len());
    let mut pending: Vec<_> = pushes.ids().filter(|&s| raga.frame(s).next().is_some()).collect();
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut pushes[state], true) {
            continue;
        }
        for &position in &raga.kernels[state] {
            if let Some(production) = inside(position)
                && !holders[position].is_empty()
            {
                pops[production] += 1;
                pending.append(&mut holders[position]);
            }
        }
    }
    (pushes, pops)
}
