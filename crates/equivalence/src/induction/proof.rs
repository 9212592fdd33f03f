//! What a proof is, and the check that every proof must pass.

use raga_grammar::{IdVec, NonterminalId, Symbol, define_id, digraph};

use super::system::System;
use crate::cfg::{Form, spliced};

define_id!(pub(super) LemmaId);

/// The claim that `head` derives every word of `form`.
#[derive(Clone, Debug)]
pub(super) struct Lemma {
    pub form: Form,
    pub head: NonterminalId,
    pub argument: Option<Argument>,
}

#[derive(Clone, Debug)]
pub(super) enum Argument {
    /// These steps turn the form into the head.
    Folds(Vec<Fold>),
    /// The nonterminal at `place` is replaced by each form of one of its splits.
    Cases { place: usize, split: usize, cases: Vec<Argument> },
}

/// Replaces `width` symbols by `head`, on the strength of a lemma or else of a production.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fold {
    pub place: usize,
    pub width: usize,
    pub head: NonterminalId,
    pub lemma: Option<LemmaId>,
}

/// A lemma that an argument rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Use {
    pub lemma: LemmaId,
    /// Whether it is applied to the whole word, and not to a shorter part.
    pub on_whole_word: bool,
}

/// Whether the lemmas prove that `whole` derives every word of `part`.
///
/// Suppose that a lemma in use failed, and take a shortest word on which one does. No
/// symbol derives ε, so a fold of part of a form is about a shorter word, and is valid.
/// The fault must lie with a lemma applied to the whole word, which fails on that word
/// in turn. That cannot go on for ever, as such uses form no cycle.
pub(super) fn holds(
    system: &System,
    (lemmas, goal): &(IdVec<LemmaId, Lemma>, LemmaId),
    part: NonterminalId,
    whole: NonterminalId,
) -> bool {
    let mut same_word = IdVec::filled(Vec::new(), lemmas.len());
    let mut checked = IdVec::filled(false, lemmas.len());
    let mut pending = vec![*goal];
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut checked[id], true) {
            continue;
        }
        let Some(uses) = uses_of(system, lemmas, id) else { return false };
        same_word[id].extend(uses.iter().filter(|u| u.on_whole_word).map(|u| u.lemma));
        pending.extend(uses.iter().map(|used| used.lemma));
    }
    lemmas[*goal].form == [part.into()]
        && lemmas[*goal].head == whole
        && !digraph::on_cycle(&same_word).contains(&true)
}

/// The lemmas that a lemma's argument uses, or `None` if it has a gap.
pub(super) fn uses_of(
    system: &System,
    lemmas: &IdVec<LemmaId, Lemma>,
    id: LemmaId,
) -> Option<Vec<Use>> {
    let mut uses = Vec::new();
    let mut pending = vec![(lemmas[id].form.clone(), lemmas[id].argument.as_ref()?)];
    while let Some((mut form, argument)) = pending.pop() {
        match argument {
            Argument::Cases { place, split, cases } => {
                let options = system.splits[form.get(*place)?.nonterminal()?].get(*split)?;
                (options.len() == cases.len()).then_some(())?;
                let forms = options.iter().map(|option| spliced(&form, *place..place + 1, option));
                pending.extend(forms.zip(cases));
            }
            Argument::Folds(folds) => {
                for &Fold { place, width, head, lemma } in folds {
                    let part: &[Symbol] = form.get(place..place + width)?;
                    let justified = match lemma {
                        Some(used) => lemmas[used].form == part && lemmas[used].head == head,
                        None => system.splits[head].iter().flatten().any(|known| known == part),
                    };
                    justified.then_some(())?;
                    uses.extend(
                        lemma.map(|lemma| Use { lemma, on_whole_word: width == form.len() }),
                    );
                    form = spliced(&form, place..place + width, &[head.into()]);
                }
                (form == [lemmas[id].head.into()]).then_some(())?;
            }
        }
    }
    Some(uses)
}
