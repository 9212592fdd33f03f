//! Proofs for languages that counting defines, such as "twice as many `a`s as `b`s" or "no
//! prefix has more `b`s than `a`s".
//!
//! Give each letter a weight, say 1 for `a` and −2 for `b`, and read a word as a walk up and
//! down. All the words of a nonterminal then lie within some [`Shape`]. The nonterminal is
//! *full* if it derives every word of its shape. That is proved by induction on length:
//! every walk of the shape must fall into the shapes of some right side, which is a question
//! about finite automata once heights far from zero are lumped together. Two grammars are
//! equivalent if their start symbols are full and have the same shape.

mod cover;
mod shape;

use std::collections::BTreeSet;

use raga_grammar::{IdVec, NonterminalId, Symbol};

use crate::cfg::{Cfg, Form};
use crate::work::{Work, Worked};
use shape::Shape;

const MAX_LETTERS: usize = 4;

/// A language that was proved to be all the words of some shapes, apart from ε.
#[derive(Clone, Debug)]
pub(crate) struct Counting {
    weights: Vec<i32>,
    /// Whether words are read from right to left.
    backwards: bool,
    shapes: BTreeSet<Shape>,
}

impl Counting {
    /// Tries all small weights, and first those under which all words weigh the same.
    pub fn of(cfg: &Cfg, work: &mut Work) -> Worked<Option<Self>> {
        let letters = cfg.letter_count();
        if letters > MAX_LETTERS {
            return Ok(None);
        }
        let subjects = [Subject::new(cfg, false, work)?, Subject::new(cfg, true, work)?];
        let mut candidates = Vec::new();
        for weights in small_weights(letters) {
            let shapes = shape::shapes(&subjects[0].variants[0], &weights, work)?;
            let is_exact = shapes[cfg.start].is_some_and(|shape| shape.total.is_single());
            candidates.push(((!is_exact, weights.iter().map(|w| w.abs()).sum::<i32>()), weights));
        }
        candidates.sort_by_key(|&(rank, _)| rank);
        for (_, weights) in candidates {
            for (subject, backwards) in subjects.iter().zip([false, true]) {
                if let Some(shapes) = subject.full_shapes(&weights, work)? {
                    return Ok(Some(Self { weights, backwards, shapes }));
                }
            }
        }
        Ok(None)
    }

    /// Whether `cfg` was proved to have the same non-empty words.
    pub fn describes(&self, cfg: &Cfg, work: &mut Work) -> Worked<bool> {
        Ok(cfg.letter_count() == self.weights.len()
            && Subject::new(cfg, self.backwards, work)?.full_shapes(&self.weights, work)?.as_ref()
                == Some(&self.shapes))
    }
}

/// Without those that are a multiple of another.
fn small_weights(letters: usize) -> impl Iterator<Item = Vec<i32>> {
    let range: &[i32] =
        if letters > 2 { &[1, -1, 0, 2, -2] } else { &[1, -1, 2, -2, 3, -3, 4, -4] };
    let digit = move |code: usize, place| range[code / range.len().pow(place as u32) % range.len()];
    let all = (0..range.len().pow(letters as u32))
        .map(move |code| (0..letters).map(|place| digit(code, place)).collect());
    all.filter(|weights: &Vec<i32>| {
        let goes_up_first = weights.iter().find(|&&weight| weight != 0) > Some(&0);
        goes_up_first && !(2..=4).any(|factor| weights.iter().all(|weight| weight % factor == 0))
    })
}

/// A grammar, prepared for any weights.
struct Subject {
    /// Proper grammars in which each nonterminal has the same non-empty words.
    variants: Vec<Cfg>,
    /// A new nonterminal for each alternative of the start symbol.
    alternatives: Vec<NonterminalId>,
}

impl Subject {
    fn new(cfg: &Cfg, backwards: bool, work: &mut Work) -> Worked<Self> {
        let mut cfg = cfg.clone();
        if backwards {
            cfg.rules.iter_mut().flatten().for_each(|form| form.reverse());
        }
        let forms = cfg.rules[cfg.start].clone();
        let mut alternatives: Vec<_> =
            forms.into_iter().map(|form| cfg.rules.push(vec![form])).collect();
        let proper = cfg.proper(work)?;
        alternatives.retain(|&alternative| !proper.rules[alternative].is_empty());
        let mut variants = vec![right_recursive(proper.clone()), proper];
        variants.dedup();
        variants.reverse();
        Ok(Self { variants, alternatives })
    }

    /// The shape of the start symbol if it is full, or else those of its alternatives if they are.
    fn full_shapes(&self, weights: &[i32], work: &mut Work) -> Worked<Option<BTreeSet<Shape>>> {
        for cfg in &self.variants {
            let full: IdVec<NonterminalId, _> = cover::full_shapes(cfg, weights, work)?;
            let of_alternatives =
                || self.alternatives.iter().map(|&alternative| full[alternative]).collect();
            if let Some(shapes) =
                full[cfg.start].map(|shape| [shape].into()).or_else(of_alternatives)
            {
                return Ok(Some(shapes));
            }
        }
        Ok(None)
    }
}

/// Turns `X → X α | β` into `X → β | β R` and `R → α | α R`. Only the last symbol of a right
/// side may end at any height, so recursion is better there.
fn right_recursive(mut cfg: Cfg) -> Cfg {
    for lhs in cfg.rules.ids() {
        let is_loop = |form: &mut Form| form[0] == lhs.into();
        let tails: Vec<Form> =
            cfg.rules[lhs].extract_if(.., is_loop).map(|form| form[1..].to_vec()).collect();
        if !tails.is_empty() {
            let rest = cfg.rules.push(tails);
            for forms in [lhs, rest] {
                let longer: Vec<_> = cfg.rules[forms]
                    .iter()
                    .map(|form| [form, &[Symbol::from(rest)][..]].concat())
                    .collect();
                cfg.rules[forms].extend(longer);
            }
        }
    }
    cfg
}
