//! Right sides that are worth trying in a repair.

use indexmap::IndexSet;
use raga_grammar::{Id, NonterminalId, Symbol, TerminalId};
use rustc_hash::FxBuildHasher;

use crate::cfg::{Cfg, Form, nonterminals_in, renamed, spliced};

/// With more symbols than this, only the forms near existing ones are tried.
const FEW_SYMBOLS: usize = 12;
const MAX_PART: usize = 10;

pub(super) type Forms = IndexSet<Form, FxBuildHasher>;

pub(super) struct Edits {
    symbols: Vec<Symbol>,
    /// Forms that suit any nonterminal.
    general: Forms,
}

impl Edits {
    /// `words` are sentences that the attempt should have.
    pub fn new(solution: &Cfg, attempt: &Cfg, words: &[Form]) -> Self {
        let letters =
            (0..solution.letter_count()).map(|letter| Symbol::from(TerminalId::new(letter)));
        let heads = || attempt.rules.ids();
        let symbols: Vec<_> = letters.clone().chain(heads().map(Symbol::from)).collect();
        let mut general = Forms::from_iter([Form::new()]);
        general.extend(symbols.iter().map(|&symbol| vec![symbol]));
        for word in words {
            let parts = (2..=word.len().min(MAX_PART)).flat_map(|width| word.windows(width));
            general.extend(parts.map(<[_]>::to_vec));
        }
        if symbols.len() <= FEW_SYMBOLS {
            for (_, form) in solution.productions() {
                // The solution's right side, with its first nonterminal and its others renamed.
                let first: Option<NonterminalId> = nonterminals_in(form).next();
                for (one, other) in heads().flat_map(|one| heads().map(move |other| (one, other))) {
                    general.insert(renamed(
                        form,
                        |used| if Some(used) == first { one } else { other },
                    ));
                }
            }
            for head in heads().map(Symbol::from) {
                general.extend(
                    symbols.iter().flat_map(|&other| [vec![head, other], vec![other, head]]),
                );
                for left in letters.clone() {
                    general.extend(letters.clone().map(|right| vec![left, head, right]));
                }
            }
        }
        Self { symbols, general }
    }

    /// The general forms, and those that are one slip away from one of `near`.
    pub fn around(&self, near: &[Form]) -> Forms {
        let mut forms = self.general.clone();
        for form in near {
            for place in 0..=form.len() {
                forms.extend(
                    self.symbols.iter().map(|&symbol| spliced(form, place..place, &[symbol])),
                );
            }
            for place in 0..form.len() {
                forms.insert(spliced(form, place..place + 1, &[]));
                forms.extend(
                    self.symbols.iter().map(|&symbol| spliced(form, place..place + 1, &[symbol])),
                );
                for other in 0..place {
                    let mut swapped = form.clone();
                    swapped.swap(other, place);
                    forms.insert(swapped);
                }
            }
            if let [_, inner @ .., _] = &form[..] {
                forms.insert(inner.to_vec());
            }
        }
        forms
    }
}

/// How many symbols of the two lie between their common beginning and their common end.
pub(super) fn distance(one: &[Symbol], other: &[Symbol]) -> usize {
    let front = one.iter().zip(other).take_while(|(a, b)| a == b).count();
    let (one, other) = (&one[front..], &other[front..]);
    let back = one.iter().rev().zip(other.iter().rev()).take_while(|(a, b)| a == b).count();
    one.len() + other.len() - 2 * back
}
