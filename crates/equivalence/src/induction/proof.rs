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
    /// The head is regular, and its automaton accepts all the words of the form.
    Automaton,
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

/// The symbol of a lemma that its argument splits first, and the part of a case that it has become.
#[derive(Clone, Copy, Debug)]
pub(super) struct Focus {
    pub symbol: usize,
    from: usize,
    to: usize,
}

impl Focus {
    /// After the symbol at `place` has been replaced by `width` symbols, which is at least one.
    pub fn after(focus: Option<Self>, place: usize, width: usize) -> Self {
        let Self { symbol, from, to } =
            focus.unwrap_or(Self { symbol: place, from: place, to: place + 1 });
        let moved = |edge| if edge > place { edge + width - 1 } else { edge };
        Self { symbol, from: moved(from), to: moved(to) }
    }

    /// Whether these symbols of the case stand for a shorter word than the focus does.
    pub fn surrounds(self, from: usize, to: usize) -> bool {
        self.from <= from && to <= self.to && to - from < self.to - self.from
    }
}

/// A lemma that an argument rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Use {
    pub lemma: LemmaId,
    /// Whether it is applied to the whole word, and not to a shorter part. A lemma that
    /// applies itself with a shorter word for its focus does not count as that.
    pub on_whole_word: bool,
}

/// Whether the lemmas prove that `whole` derives every word of `part`.
///
/// Suppose that a lemma in use failed, and take a shortest word on which one does. No
/// symbol derives ε, so a fold of part of a form is about a shorter word, and is valid.
/// The fault must lie with a lemma applied to the whole word, which fails on that word
/// in turn. That cannot go on for ever, as such uses form no cycle, but for those
/// of a lemma by itself, each of which makes the word of its focus shorter.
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
    let mut pending = vec![(lemmas[id].form.clone(), None, lemmas[id].argument.as_ref()?)];
    while let Some((mut form, focus, argument)) = pending.pop() {
        match *argument {
            Argument::Automaton => {
                system.regular[lemmas[id].head].as_ref()?.has_all(&form).then_some(())?
            }
            Argument::Cases { place, split, ref cases } => {
                let options = system.splits[form.get(place)?.nonterminal()?].get(split)?;
                (options.len() == cases.len()).then_some(())?;
                for (option, case) in options.iter().zip(cases) {
                    let focus = Focus::after(focus, place, option.len());
                    pending.push((spliced(&form, place..place + 1, option), Some(focus), case));
                }
            }
            Argument::Folds(ref folds) => {
                // Where each symbol of the folded form begins in the case, and where the last one ends.
                let mut edges: Vec<_> = (0..=form.len()).collect();
                for &Fold { place, width, head, lemma } in folds {
                    let part: &[Symbol] = form.get(place..place + width)?;
                    let justified = match lemma {
                        Some(used) => lemmas[used].form == part && lemmas[used].head == head,
                        None => system.splits[head].iter().flatten().any(|known| known == part),
                    };
                    justified.then_some(())?;
                    let shrinks = |focus: Focus| {
                        focus.surrounds(edges[focus.symbol], edges[focus.symbol + 1])
                    };
                    let on_whole_word =
                        width == form.len() && !(lemma == Some(id) && focus.is_some_and(shrinks));
                    uses.extend(lemma.map(|lemma| Use { lemma, on_whole_word }));
                    form = spliced(&form, place..place + width, &[head.into()]);
                    edges.drain(place + 1..place + width);
                }
                (form == [lemmas[id].head.into()]).then_some(())?;
            }
        }
    }
    Some(uses)
}
