//! Whether a regular language has all the words of a sentential form. That is decidable for any
//! grammar: it is enough to know between which states the words of each nonterminal can lead
//! (Bar-Hillel, Perles and Shamir 1961).

use raga_grammar::{Id, IdVec, NonterminalId, Symbol};

use super::automaton::{Dfa, StateId, initial};
use super::grammar::linear_automaton_of;
use crate::cfg::{Cfg, bits};
use crate::work::{OutOfWork, Work, Worked};

/// A set of states. The bit after the last state stands for a letter that the automaton lacks.
type States = u128;

pub(crate) struct Inclusion {
    dfa: Dfa,
    /// For each nonterminal and each state, where its words lead.
    leads: IdVec<NonterminalId, Vec<States>>,
}

impl Inclusion {
    /// For the words of `head`, in a grammar without ε. It gives up unless they are plainly regular.
    pub fn new(cfg: &Cfg, head: NonterminalId, work: &mut Work) -> Worked<Self> {
        let dfa =
            linear_automaton_of(&Cfg { rules: cfg.rules.clone(), start: head }.reachable(), work)?;
        let count = dfa.next.len() + 1;
        if count > States::BITS as usize {
            return Err(OutOfWork);
        }
        let mut inclusion = Self { dfa, leads: IdVec::filled(vec![0; count], cfg.rules.len()) };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (lhs, form) in cfg.productions() {
                work.spend(count)?;
                for from in 0..count {
                    let reached = inclusion.after(1 << from, form);
                    changed |= reached & !inclusion.leads[lhs][from] != 0;
                    inclusion.leads[lhs][from] |= reached;
                }
            }
        }
        Ok(inclusion)
    }

    pub fn has_all(&self, form: &[Symbol]) -> bool {
        bits(self.after(1 << initial().index(), form))
            .all(|state| self.dfa.accepting.get(state) == Some(&true))
    }

    fn after(&self, states: States, form: &[Symbol]) -> States {
        let lead = |from: usize, symbol| match symbol {
            Symbol::Nonterminal(nonterminal) => self.leads[nonterminal][from],
            Symbol::Terminal(letter) => {
                let target = self.dfa.next.get(from).and_then(|row| row.get(letter.index()));
                1 << target.copied().map_or(self.dfa.next.len(), StateId::index)
            }
        };
        form.iter().fold(states, |states, &symbol| {
            bits(states).fold(0, |all, from| all | lead(from, symbol))
        })
    }
}
