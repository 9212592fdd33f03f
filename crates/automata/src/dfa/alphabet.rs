//! Splits Unicode into the few sets of characters that a scanner can tell apart.

use raga_grammar::{CharClass, Id, IdVec, LimitExceeded, Limits, define_id};
use rustc_hash::FxHashMap;

use crate::aga::ClassId;

define_id!(
    /// A largest set of characters that every class of the scanner holds all or none of.
    pub LetterId
);

#[derive(Clone, Debug)]
pub struct Alphabet {
    /// By their first character. Characters that no class holds are in none.
    pub letters: IdVec<LetterId, CharClass>,
    /// Where each run of characters of one letter begins, in ascending order from U+0000.
    runs: Vec<(char, Option<LetterId>)>,
}

/// The letters that make up each class.
pub(super) type Spelling = IdVec<ClassId, Vec<LetterId>>;

impl Alphabet {
    pub(super) fn new(
        classes: &IdVec<ClassId, CharClass>,
        limits: &Limits,
    ) -> Result<(Self, Spelling), LimitExceeded> {
        let ranges = classes.iter().flat_map(CharClass::ranges);
        let cuts = ranges.flat_map(|&(low, high)| [Some(low), CharClass::after(high)]);
        let mut starts: Vec<char> = cuts.flatten().chain(['\0']).collect();
        starts.sort_unstable();
        starts.dedup();

        let mut holders = vec![Vec::new(); starts.len()];
        let mut size = 0;
        for (id, class) in classes.entries() {
            for &(low, high) in class.ranges() {
                let covered = starts.partition_point(|&start| start < low)
                    ..starts.partition_point(|&start| start <= high);
                size += covered.len();
                holders[covered].iter_mut().for_each(|holders| holders.push(id));
            }
            limits.check_items("the scanner's alphabet", size)?;
        }

        let mut letter_of: FxHashMap<&[ClassId], LetterId> = FxHashMap::default();
        let mut ranges: IdVec<LetterId, Vec<(char, char)>> = IdVec::new();
        let mut spelling: Spelling = IdVec::filled(Vec::new(), classes.len());
        let mut runs = Vec::new();
        for (index, (&start, holders)) in starts.iter().zip(&holders).enumerate() {
            let letter = (!holders.is_empty()).then(|| {
                let letter = *letter_of.entry(holders).or_insert_with(|| {
                    let letter = LetterId::new(ranges.len());
                    holders.iter().for_each(|&class| spelling[class].push(letter));
                    ranges.push(Vec::new())
                });
                let end = starts.get(index + 1).and_then(|&next| CharClass::before(next));
                ranges[letter].push((start, end.unwrap_or(char::MAX)));
                letter
            });
            runs.push((start, letter));
        }
        Ok((Self { letters: ranges.into_iter().map(CharClass::new).collect(), runs }, spelling))
    }

    pub fn letter(&self, character: char) -> Option<LetterId> {
        self.runs[self.runs.partition_point(|&(start, _)| start <= character) - 1].1
    }

    /// All the characters of some letters.
    pub fn class_of(&self, letters: impl IntoIterator<Item = LetterId>) -> CharClass {
        CharClass::new(letters.into_iter().flat_map(|id| self.letters[id].ranges()).copied())
    }
}
