//! Bounds on the walks of each nonterminal, by interval analysis (Cousot and Cousot 1977).

use raga_grammar::{Id, IdVec, NonterminalId, Symbol};

use crate::cfg::Cfg;
use crate::work::{Work, Worked};

/// A bound beyond this height counts as no bound.
pub(super) const MAX_HEIGHT: i32 = 12;
const UNBOUNDED: i32 = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Heights {
    pub low: i32,
    pub high: i32,
}

impl Heights {
    const NONE: Self = Self { low: UNBOUNDED, high: -UNBOUNDED };

    pub fn single(height: i32) -> Self {
        Self { low: height, high: height }
    }

    pub fn is_single(self) -> bool {
        self.low == self.high
    }

    pub fn has(self, height: i32) -> bool {
        self.low <= height && height <= self.high
    }

    pub fn bounds(self) -> impl Iterator<Item = i32> {
        [self.low, self.high].into_iter().filter(|bound| bound.abs() < UNBOUNDED)
    }

    fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// All sums of one height from each, and more where they are past the limit.
    fn plus(self, other: Self) -> Self {
        if self == Self::NONE || other == Self::NONE {
            return Self::NONE;
        }
        let (low, high) = (self.low + other.low, self.high + other.high);
        Self {
            low: if low < -MAX_HEIGHT { -UNBOUNDED } else { low.min(MAX_HEIGHT) },
            high: if high > MAX_HEIGHT { UNBOUNDED } else { high.max(-MAX_HEIGHT) },
        }
    }
}

/// The non-empty words with such a total weight, such weights of their proper prefixes, and
/// such a first and a last letter. Sets of letters are masks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shape {
    pub total: Heights,
    pub inside: Heights,
    pub first: u8,
    pub last: u8,
}

pub(super) type Shapes = IdVec<NonterminalId, Option<Shape>>;

impl Shape {
    pub fn of(symbol: Symbol, weights: &[i32], shapes: &Shapes) -> Option<Self> {
        match symbol {
            Symbol::Nonterminal(nonterminal) => shapes[nonterminal],
            Symbol::Terminal(letter) => {
                let (total, bit) = (Heights::single(weights[letter.index()]), 1 << letter.index());
                Some(Self { total, inside: Heights::NONE, first: bit, last: bit })
            }
        }
    }

    fn then(self, next: Self) -> Self {
        let inside = self.inside.union(self.total).union(self.total.plus(next.inside));
        Self { total: self.total.plus(next.total), inside, first: self.first, last: next.last }
    }

    fn union(self, other: Self) -> Self {
        let (total, inside) = (self.total.union(other.total), self.inside.union(other.inside));
        Self { total, inside, first: self.first | other.first, last: self.last | other.last }
    }
}

/// Widens shapes until each holds all the words of its nonterminal. The grammar is proper.
pub(super) fn shapes(cfg: &Cfg, weights: &[i32], work: &mut Work) -> Worked<Shapes> {
    let mut shapes = IdVec::filled(None, cfg.rules.len());
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (lhs, form) in cfg.productions() {
            work.spend(form.len())?;
            let parts = form.iter().map(|&symbol| Shape::of(symbol, weights, &shapes));
            let Some(Some(shape)) = parts.reduce(|front, next| Some(front?.then(next?))) else {
                continue;
            };
            let wider = shapes[lhs].map_or(shape, |known: Shape| known.union(shape));
            changed |= shapes[lhs].replace(wider) != Some(wider);
        }
    }
    Ok(shapes)
}
