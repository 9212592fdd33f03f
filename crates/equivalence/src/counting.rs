//! Proofs for languages that counting defines, such as "twice as many `a`s as `b`s".
//!
//! Give each letter a weight, say 1 for `a` and −2 for `b`, and read a word as a walk up and
//! down. All the words of a nonterminal may then have a [`Shape`] in common. The nonterminal
//! is *full* if it derives every word of its shape. That is proved by induction on length:
//! every walk of the shape must fall into the shapes of some right side, which is a question
//! about finite automata once heights far from zero are lumped together. Two grammars are
//! equivalent if their start symbols are full and have the same shape.

use raga_grammar::{Id, IdVec, NonterminalId, Symbol};
use rustc_hash::FxHashSet;

use crate::cfg::{Cfg, Form, nonterminals_in, spliced};
use crate::work::{Work, Worked};

const MAX_LETTERS: usize = 4;
/// Bounds and totals beyond this height count as no bound, or are given up.
const MAX_HEIGHT: i32 = 12;
const UNBOUNDED: i32 = 1 << 20;
/// Nonterminals that are not full are expanded, up to so many right sides in all.
const MAX_EXPANSIONS: usize = 400;

/// The non-empty words with this total weight, first letter and last letter, whose proper
/// prefixes weigh between `low` and `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Shape {
    total: i32,
    low: i32,
    high: i32,
    first: u8,
    last: u8,
}

/// A language that was proved to be all the words of one shape, apart from ε.
#[derive(Clone, Debug)]
pub(crate) struct Counting {
    weights: Vec<i32>,
    shape: Shape,
}

impl Counting {
    /// Tries all small weights.
    pub fn of(cfg: &Cfg, work: &mut Work) -> Worked<Option<Self>> {
        let cfg = cfg.proper(work)?.reachable();
        let letters = cfg.letter_count();
        if letters > MAX_LETTERS {
            return Ok(None);
        }
        let range: &[i32] =
            if letters > 2 { &[1, -1, 0, 2, -2] } else { &[1, -1, 2, -2, 3, -3, 4, -4] };
        for code in 0..range.len().pow(letters as u32) {
            let digit = |place| range[code / range.len().pow(place as u32) % range.len()];
            let weights: Vec<_> = (0..letters).map(digit).collect();
            let goes_up_first = weights.iter().find(|&&weight| weight != 0) > Some(&0);
            let is_multiple = (2..=4).any(|factor| weights.iter().all(|w| w % factor == 0));
            if goes_up_first
                && !is_multiple
                && let Some(shape) = full_shape(&cfg, &weights, work)?
            {
                return Ok(Some(Self { weights, shape }));
            }
        }
        Ok(None)
    }

    /// Whether `cfg` was proved to have the same non-empty words.
    pub fn describes(&self, cfg: &Cfg, work: &mut Work) -> Worked<bool> {
        let cfg = cfg.proper(work)?.reachable();
        Ok(cfg.letter_count() == self.weights.len()
            && full_shape(&cfg, &self.weights, work)? == Some(self.shape))
    }
}

/// The shape of the start symbol, if it is full. All nonterminals are taken to be full, and
/// those whose induction step fails are struck off until the rest support each other.
fn full_shape(cfg: &Cfg, weights: &[i32], work: &mut Work) -> Worked<Option<Shape>> {
    let mut walks = Walks { cfg, weights, shapes: IdVec::filled(None, cfg.rules.len()) };
    if !walks.find_shapes(work)? {
        return Ok(None);
    }
    let mut full: IdVec<NonterminalId, bool> = walks.shapes.iter().map(Option::is_some).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) && full[cfg.start] {
        for nonterminal in cfg.rules.ids().rev() {
            if full[nonterminal] && !walks.is_covered(nonterminal, &full, work)? {
                full[nonterminal] = false;
                changed = true;
            }
        }
    }
    Ok(walks.shapes[cfg.start].filter(|_| full[cfg.start]))
}

struct Walks<'a> {
    /// Proper, and without useless symbols.
    cfg: &'a Cfg,
    weights: &'a [i32],
    shapes: IdVec<NonterminalId, Option<Shape>>,
}

/// One symbol of a right side, with the height at which its word begins.
#[derive(Clone, Copy)]
struct Leg {
    shape: Shape,
    base: i32,
    is_last: bool,
}

/// A leg, and whether a letter of it has been read.
type Place = (usize, bool);

impl Leg {
    /// After `letter` has led to `height`: whether the leg may go on, and whether it may end.
    fn step(&self, begun: bool, letter: usize, height: i32) -> (bool, bool) {
        let Shape { total, low, high, first, last } = self.shape;
        let (fits, height) = (begun || first >> letter & 1 == 1, height - self.base);
        (fits && (low..=high).contains(&height), fits && height == total && last >> letter & 1 == 1)
    }
}

impl Walks<'_> {
    /// `None` while a symbol of the form has no shape yet.
    fn legs(&self, form: &[Symbol]) -> Option<Vec<Leg>> {
        let mut height = 0;
        let leg = |(place, symbol): (usize, &Symbol)| {
            let shape = match *symbol {
                Symbol::Nonterminal(nonterminal) => self.shapes[nonterminal]?,
                Symbol::Terminal(letter) => {
                    let (total, bit) = (self.weights[letter.index()], 1 << letter.index());
                    Shape { total, low: UNBOUNDED, high: -UNBOUNDED, first: bit, last: bit }
                }
            };
            height += shape.total;
            Some(Leg { shape, base: height - shape.total, is_last: place + 1 == form.len() })
        };
        form.iter().enumerate().map(leg).collect()
    }

    /// Widens shapes until each holds all the words of its nonterminal. Fails if totals differ.
    fn find_shapes(&mut self, work: &mut Work) -> Worked<bool> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (lhs, form) in self.cfg.productions() {
                work.spend(form.len())?;
                let Some(legs) = self.legs(form) else { continue };
                let end = legs[legs.len() - 1];
                let total = end.base + end.shape.total;
                let none = Shape { total, low: UNBOUNDED, high: -UNBOUNDED, first: 0, last: 0 };
                let mut shape = self.shapes[lhs].unwrap_or(none);
                if shape.total != total || legs.iter().any(|leg| leg.base.abs() > MAX_HEIGHT) {
                    return Ok(false);
                }
                shape.first |= legs[0].shape.first;
                shape.last |= end.shape.last;
                for &Leg { shape: part, base, is_last } in &legs {
                    let inside = (part.low <= part.high).then_some([part.low, part.high]);
                    let heights =
                        inside.into_iter().flatten().chain((!is_last).then_some(part.total));
                    heights.for_each(|height| shape.admit(base + height));
                }
                changed |= self.shapes[lhs].replace(shape) != Some(shape);
            }
        }
        Ok(self.shapes.iter().flatten().all(|shape| shape.total.abs() <= MAX_HEIGHT))
    }

    /// Sentential forms of `lhs` in which all nonterminals are full, shallow ones first.
    fn full_forms(&self, lhs: NonterminalId, full: &IdVec<NonterminalId, bool>) -> Vec<Form> {
        let mut forms = self.cfg.rules[lhs].clone();
        let mut next = 0;
        while next < forms.len() && forms.len() < MAX_EXPANSIONS {
            let form = forms[next].clone();
            let mut symbols = form.iter().enumerate();
            let open =
                symbols.find_map(|(at, s)| Some((at, s.nonterminal().filter(|&n| !full[n])?)));
            if let Some((at, nonterminal)) = open.filter(|_| form.len() <= MAX_HEIGHT as usize) {
                let options = self.cfg.rules[nonterminal].iter();
                forms.extend(options.map(|option| spliced(&form, at..at + 1, option)));
            }
            next += 1;
        }
        forms.retain(|form| nonterminals_in(form).all(|used| full[used]));
        forms
    }

    /// The induction step: follows all walks of the shape of `lhs`, along with the set of
    /// places that each may have reached in the right sides, in search of one that fits none.
    fn is_covered(
        &self,
        lhs: NonterminalId,
        full: &IdVec<NonterminalId, bool>,
        work: &mut Work,
    ) -> Worked<bool> {
        let Some(&[whole]) = self.legs(&[lhs.into()]).as_deref() else { return Ok(false) };
        let mut legs = Vec::new();
        let mut starts: Vec<Place> = Vec::new();
        for form in self.full_forms(lhs, full) {
            starts.push((legs.len(), false));
            legs.extend(self.legs(&form).expect("full nonterminals have shapes"));
        }
        // No leg tells `far` from anything above it, so it stands for all those heights.
        let far = 1 + legs.iter().chain([&whole]).map(Leg::extent).max().unwrap_or(0);
        let mut seen = FxHashSet::default();
        let mut pending = std::collections::VecDeque::from([(false, 0_i32, starts)]);
        while let Some((begun, from, places)) = pending.pop_front() {
            for (letter, &weight) in self.weights.iter().enumerate() {
                let nearest = (from + weight).clamp(-far, far);
                let farthest = if from.abs() == far { from } else { nearest };
                for height in nearest.min(farthest)..=nearest.max(farthest) {
                    work.spend(places.len() + 1)?;
                    let (next, complete) = advance(&legs, &places, letter, height);
                    let (goes_on, ends) = whole.step(begun, letter, height);
                    if ends && !complete {
                        return Ok(false);
                    }
                    if goes_on && seen.insert((height, next.clone())) {
                        pending.push_back((true, height, next));
                    }
                }
            }
        }
        Ok(true)
    }
}

/// The places after one more letter, and whether a right side ends with it.
fn advance(legs: &[Leg], places: &[Place], letter: usize, height: i32) -> (Vec<Place>, bool) {
    let (mut next, mut complete) = (Vec::new(), false);
    for &(leg, begun) in places {
        let (goes_on, ends) = legs[leg].step(begun, letter, height);
        next.extend(goes_on.then_some((leg, true)));
        next.extend((ends && !legs[leg].is_last).then_some((leg + 1, false)));
        complete |= ends && legs[leg].is_last;
    }
    next.sort_unstable();
    next.dedup();
    (next, complete)
}

impl Shape {
    /// Lets a proper prefix have this weight.
    fn admit(&mut self, height: i32) {
        let height = if height.abs() > MAX_HEIGHT { height.signum() * UNBOUNDED } else { height };
        // A height past the limit must not become a bound on its near side.
        self.low = self.low.min(height.min(MAX_HEIGHT));
        self.high = self.high.max(height.max(-MAX_HEIGHT));
    }
}

impl Leg {
    /// The greatest distance from zero at which the leg's behaviour changes.
    fn extent(&self) -> i32 {
        let Shape { total, low, high, .. } = self.shape;
        let bounds = [low, high].into_iter().filter(|bound| bound.abs() < UNBOUNDED);
        bounds.chain([total]).map(|height| (self.base + height).abs()).max().unwrap_or(0)
    }
}
