//! Sorts undecided attempts into groups whose members are proved equivalent to each other.

use indexmap::IndexSet;
use raga_grammar::Spec;
use rustc_hash::FxHashMap;

use crate::Solution;
use crate::cfg::Cfg;
use crate::decide::Decision;
use crate::reference::Reference;

/// A grammar that no normal form places is given to the provers with so many earlier groups.
const MAX_RIVALS: usize = 8;

/// For each spec, a number that it shares with just the others of its group.
pub(super) fn groups(solution: &Solution, specs: &[&Spec]) -> Vec<usize> {
    // Where scanners count too, only equal texts are known to be equivalent.
    let grammars: Option<Vec<_>> = specs.iter().map(|spec| spec.grammar.as_ref()).collect();
    let reference = solution.reference.as_ref().filter(|_| solution.spec().scanner.is_none());
    let Some((reference, grammars)) = reference.zip(grammars) else {
        let mut texts = IndexSet::new();
        return specs.iter().map(|spec| texts.insert_full(raga_spec::print_spec(spec)).0).collect();
    };
    let alphabet = grammars.iter().fold(reference.alphabet.clone(), |all, one| all.extended(one));
    let mut distinct = IndexSet::new();
    let simplified =
        grammars.iter().map(|one| reference.options.rules.simplified(&alphabet.encode(one)));
    let places: Vec<_> = simplified.map(|cfg| distinct.insert_full(cfg).0).collect();
    if distinct.len() == 1 {
        return places;
    }
    let mut leaders: Vec<usize> = Vec::new();
    let mut owners: FxHashMap<Cfg, usize> = FxHashMap::default();
    let mut rivals: Vec<(usize, Reference)> = Vec::new();
    for (index, cfg) in distinct.iter().enumerate() {
        let forms = reference.normal_forms_of(cfg).into_iter();
        let mut met: Vec<_> = forms.map(|form| *owners.entry(form).or_insert(index)).collect();
        met.retain(|&other| other != index);
        if met.is_empty() {
            let proves = |rival: &Reference| {
                matches!(rival.decide_quickly(&alphabet, cfg), Some(Decision::Proved(_)))
            };
            met.extend(rivals.iter().find(|(_, rival)| proves(rival)).map(|&(other, _)| other));
        }
        if met.is_empty() && rivals.len() < MAX_RIVALS {
            rivals.push((index, Reference::new(alphabet.clone(), cfg, reference.options.clone())));
        }
        let joined: IndexSet<_> = met.iter().map(|&other| leaders[other]).collect();
        leaders
            .iter_mut()
            .filter(|leader| joined.contains(*leader))
            .for_each(|leader| *leader = index);
        leaders.push(index);
    }
    places.into_iter().map(|place| leaders[place]).collect()
}
