//! Sets of words of one length, as shared decision diagrams (Minato 1993).
//!
//! Equal sets are the same node, so comparing them takes one step. The 155 million words
//! with fifteen `a`s and fifteen `b`s take 480 nodes.

use raga_grammar::{Id, IdVec, TerminalId, define_id};
use rustc_hash::FxHashMap;

use crate::cfg::Word;
use crate::work::{Work, Worked};

define_id!(pub(super) SetId);

/// The words that go on with `tails` after `letter`, and the `others`, which begin with later letters.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Branch {
    letter: TerminalId,
    tails: SetId,
    others: SetId,
}

/// Its operations recurse once for each letter of a word, so their depth is bounded.
pub(super) struct Diagrams {
    /// The empty set and {ε} come first, and have no branch.
    sets: IdVec<SetId, Option<Branch>>,
    ids: FxHashMap<Branch, SetId>,
    unions: FxHashMap<(SetId, SetId), SetId>,
    products: FxHashMap<(SetId, SetId), SetId>,
    /// The branches of the sets under construction.
    stack: Vec<(TerminalId, SetId)>,
}

pub(super) fn empty() -> SetId {
    SetId::new(0)
}

fn epsilon() -> SetId {
    SetId::new(1)
}

impl Diagrams {
    pub fn new() -> Self {
        Self {
            sets: vec![None, None].into(),
            ids: FxHashMap::default(),
            unions: FxHashMap::default(),
            products: FxHashMap::default(),
            stack: Vec::new(),
        }
    }

    pub fn letter(&mut self, letter: TerminalId) -> SetId {
        self.intern(Branch { letter, tails: epsilon(), others: empty() })
    }

    fn intern(&mut self, branch: Branch) -> SetId {
        *self.ids.entry(branch).or_insert_with(|| self.sets.push(Some(branch)))
    }

    /// Puts the branches that lie above `base` on the stack in front of `set`.
    fn close(&mut self, base: usize, mut set: SetId) -> SetId {
        while self.stack.len() > base {
            let (letter, tails) = self.stack.pop().expect("the stack is above its base");
            set = self.intern(Branch { letter, tails, others: set });
        }
        set
    }

    /// Takes the lowest first letter off two sets, and returns what follows it in each.
    fn step(&self, sets: &mut [SetId; 2]) -> Option<(TerminalId, [SetId; 2])> {
        let letter = sets.iter().filter_map(|&set| Some(self.sets[set]?.letter)).min()?;
        let tails = sets.each_mut().map(|set| match self.sets[*set] {
            Some(branch) if branch.letter == letter => {
                *set = branch.others;
                branch.tails
            }
            _ => empty(),
        });
        Some((letter, tails))
    }

    /// Of two sets whose words have the same length.
    pub fn union(&mut self, left: SetId, right: SetId, work: &mut Work) -> Worked<SetId> {
        let key = (left.min(right), left.max(right));
        if key.0 == key.1 || key.0 == empty() {
            return Ok(key.1);
        }
        if let Some(&known) = self.unions.get(&key) {
            return Ok(known);
        }
        let (base, mut rest) = (self.stack.len(), [left, right]);
        while let Some((letter, [left, right])) = self.step(&mut rest) {
            work.spend(1)?;
            let tails = self.union(left, right, work)?;
            self.stack.push((letter, tails));
        }
        let union = self.close(base, empty());
        self.unions.insert(key, union);
        Ok(union)
    }

    pub fn concatenate(&mut self, left: SetId, right: SetId, work: &mut Work) -> Worked<SetId> {
        if left == empty() || right == empty() {
            return Ok(empty());
        }
        if left == epsilon() {
            return Ok(right);
        }
        if let Some(&known) = self.products.get(&(left, right)) {
            return Ok(known);
        }
        let (base, mut rest) = (self.stack.len(), left);
        while let Some(Branch { letter, tails, others }) = self.sets[rest] {
            work.spend(1)?;
            let tails = self.concatenate(tails, right, work)?;
            self.stack.push((letter, tails));
            rest = others;
        }
        let product = self.close(base, empty());
        self.products.insert((left, right), product);
        Ok(product)
    }

    /// The first word, in alphabetical order, that just one of two different sets has.
    pub fn first_difference(&self, mut sets: [SetId; 2]) -> Word {
        let mut word = Word::new();
        while let Some((letter, tails)) = self.step(&mut sets) {
            if tails[0] != tails[1] {
                word.push(letter);
                sets = tails;
            }
        }
        word
    }
}
