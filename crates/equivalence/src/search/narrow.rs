//! Compares the words over a few terminals at a time. There are far fewer of those, so the
//! comparison reaches lengths that it cannot with three kinds of bracket at once.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use raga_grammar::{Symbol, TerminalId};

use super::{Comparison, Sampler, compare_by_length};
use crate::cfg::{Cfg, Form, MAX_WORD, Word};
use crate::work::Work;

const MAX_ALPHABETS: usize = 24;

type Letters = BTreeSet<TerminalId>;

/// A word that only one of the grammars has, with `steps` for each small alphabet. These are the
/// terminals of one production, or of two.
pub(crate) fn narrow_difference(grammars: [&Cfg; 2], steps: usize) -> Option<Word> {
    let letters_of =
        |form: &Form| form.iter().copied().filter_map(Symbol::terminal).collect::<Letters>();
    let forms =
        || grammars.iter().flat_map(|cfg| cfg.productions()).map(|(_, form)| letters_of(form));
    let all: Letters = forms().flatten().collect();
    let mut alphabets: IndexSet<_> = forms().filter(|letters| !letters.is_empty()).collect();
    alphabets.truncate(MAX_ALPHABETS);
    let pairs = alphabets.iter().flat_map(|one| alphabets.iter().map(move |other| one | other));
    alphabets.extend(pairs.collect::<Vec<_>>());
    let mut shortest: Option<Word> = None;
    for letters in alphabets.iter().filter(|&letters| *letters != all).take(MAX_ALPHABETS) {
        let samplers = grammars.map(|cfg| {
            let mut narrowed = cfg.clone();
            narrowed
                .rules
                .iter_mut()
                .for_each(|forms| forms.retain(|form| letters_of(form).is_subset(letters)));
            Sampler::new(&narrowed.trimmed())
        });
        let max_length = shortest.as_ref().map_or(MAX_WORD, |word| word.len().saturating_sub(1));
        if let Comparison::Differ(word) =
            compare_by_length(samplers.each_ref(), max_length, &mut Work::new(steps))
        {
            shortest = Some(word);
        }
    }
    shortest
}
