//! Proves two grammars equal one pair of nonterminals at a time.
//!
//! Some nonterminals of one grammar are paired with nonterminals of the other, and each such
//! *anchor* is read as a new letter. What a nonterminal derives down to the next anchors is then
//! often regular: `E → E + T | T` and `E → T R`, `R → + T R | ε` both give `T (+ T)*`.
//!
//! Suppose that the two of every pair agree in this way. Cut a derivation tree of one at the
//! topmost anchors below its root. The other derives the same row of letters and anchors, and by
//! induction on height the partners derive the words of the subtrees. So the pairs may be guessed.

use raga_grammar::{Id, IdVec, NonterminalId, Symbol, TerminalId};

use super::automaton::Dfa;
use super::grammar::linear_automaton_of;
use crate::cfg::{Cfg, Form, MAX_WORD};
use crate::search::{Comparison, Sampler, compare_by_length};
use crate::work::{Work, Worked};

/// A pair is guessed if its words agree up to this far beyond the shortest.
const EXTRA_LENGTH: usize = 6;
/// The work that one such comparison may take.
const GUESS_STEPS: usize = 2_000;

type Pair = [NonterminalId; 2];

/// Whether the grammars, which have no useless symbols, were proved to have the same words.
pub(crate) fn agree_between_anchors(grammars: [&Cfg; 2], work: &mut Work) -> Worked<bool> {
    let mut pairs = guess_pairs(grammars, work)?;
    loop {
        work.spend(grammars[0].size() + grammars[1].size())?;
        // The start symbols come first and are tried last, as they alone cannot be given up.
        match (0..pairs.len()).rev().find(|&index| !agree(grammars, &pairs, index, work)) {
            None => return Ok(true),
            Some(0) => return Ok(false),
            Some(index) => _ = pairs.remove(index),
        }
    }
}

/// The start symbols, and then others with the same short words. None is in two pairs.
fn guess_pairs(grammars: [&Cfg; 2], work: &mut Work) -> Worked<Vec<Pair>> {
    let candidates = |cfg: &Cfg, work: &mut Work| -> Worked<Vec<_>> {
        let mut found = Vec::new();
        for (start, &shortest) in cfg.shortest_lengths().entries() {
            if let Some(shortest) = shortest.filter(|_| start != cfg.start) {
                work.spend(8 * cfg.size())?;
                let part = Cfg { rules: cfg.rules.clone(), start }.reachable();
                found.push((start, shortest, Sampler::new(&part)));
            }
        }
        Ok(found)
    };
    let mut pairs = vec![grammars.map(|cfg| cfg.start)];
    let mut free = candidates(grammars[1], work)?;
    for (ours, shortest, sampler) in candidates(grammars[0], work)? {
        let length = shortest.saturating_add(EXTRA_LENGTH).min(MAX_WORD);
        for index in 0..free.len() {
            let (theirs, their_shortest, ref other) = free[index];
            if their_shortest != shortest {
                continue;
            }
            work.spend(GUESS_STEPS / 4)?;
            let found = compare_by_length([&sampler, other], length, &mut Work::new(GUESS_STEPS));
            if matches!(found, Comparison::Agree(_)) {
                pairs.push([ours, theirs]);
                free.remove(index);
                break;
            }
        }
    }
    Ok(pairs)
}

/// Recursion into the pair itself is solved where it is linear, and else cut like any other.
fn agree(grammars: [&Cfg; 2], pairs: &[Pair], index: usize, work: &mut Work) -> bool {
    let letters = grammars[0].letter_count().max(grammars[1].letter_count());
    let mut attempt = |cuts_itself: bool| -> Worked<bool> {
        let [ours, theirs] = [0, 1].map(|side| {
            let mut anchors = IdVec::filled(None, grammars[side].rules.len());
            for (number, pair) in pairs.iter().enumerate() {
                anchors[pair[side]] =
                    (cuts_itself || number != index).then(|| TerminalId::new(letters + number));
            }
            top_of(grammars[side], pairs[index][side], &anchors, work)
        });
        let (ours, theirs) = (ours?, theirs?);
        Ok(ours.0 == theirs.0 && ours.1.difference(&theirs.1, work)?.is_none())
    };
    [false, true].into_iter().any(|cuts_itself| matches!(attempt(cuts_itself), Ok(true)))
}

/// What `start` derives with a letter for each anchor: whether ε, and an automaton for the rest.
fn top_of(
    cfg: &Cfg,
    start: NonterminalId,
    anchors: &IdVec<NonterminalId, Option<TerminalId>>,
    work: &mut Work,
) -> Worked<(bool, Dfa)> {
    work.spend(cfg.size())?;
    let cut = |&symbol: &Symbol| {
        symbol.nonterminal().and_then(|used| anchors[used]).map_or(symbol, Symbol::from)
    };
    let cut_form = |form: &Form| form.iter().map(cut).collect();
    let rules = cfg.rules.iter().map(|forms| forms.iter().map(cut_form).collect()).collect();
    let top = Cfg { rules, start }.reachable();
    Ok((top.has_empty_word(), linear_automaton_of(&top.proper(work)?.reachable(), work)?))
}
