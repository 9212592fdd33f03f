//! Decides whether a language is bounded, and finds words that bound it.
//!
//! It is bounded exactly when, for each nonterminal `A`, all the `u` in `A ⇒* u A v`
//! are powers of one word, and so are all the `v` (Ginsburg and Spanier 1964).

use std::collections::VecDeque;

use raga_grammar::digraph::components;
use raga_grammar::words::ShortestWords;
use raga_grammar::{Grammar, IdVec, NonterminalId, Production, Symbol, TerminalId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::{Budget, Budgeted, Exhausted};

type Letters = Vec<TerminalId>;

/// Primitive words `w1 … wk` with the language within `w1* … wk*`, if there are any.
/// The grammar must be trimmed.
pub(super) fn bounding_words(
    grammar: &Grammar,
    budget: &mut Budget,
) -> Budgeted<Option<Vec<Letters>>> {
    let mut uses = IdVec::filled(Vec::new(), grammar.nonterminal_count());
    for production in grammar.productions().iter() {
        budget.spend(1 + production.rhs.len())?;
        uses[production.lhs].extend(production.nonterminals());
    }
    let groups = components(&uses);
    let mut group_of = IdVec::filled(0, uses.len());
    for (index, group) in groups.iter().enumerate() {
        group.iter().for_each(|&member| group_of[member] = index);
    }
    let mut entries = vec![grammar.start()];
    for (user, used) in uses.entries() {
        entries.extend(used.iter().filter(|&&used| group_of[used] != group_of[user]));
    }
    entries.sort_by_key(|&entry| (group_of[entry], entry));
    entries.dedup();

    let nonempty = IdVec::filled(None, uses.len());
    let mut analysis =
        Analysis { grammar, shortest: ShortestWords::new(grammar), group_of, nonempty };
    groups.iter().try_for_each(|group| analysis.find_nonempty_words(group, budget))?;
    let mut pumps = Vec::new();
    for &entry in &entries {
        let Some(left) = analysis.pump(entry, Flank::Left, budget)? else { return Ok(None) };
        let Some(right) = analysis.pump(entry, Flank::Right, budget)? else { return Ok(None) };
        pumps.push((left, right));
    }

    let mut bounds: IdVec<_, Vec<Letters>> = IdVec::filled(Vec::new(), uses.len());
    for (entry, (left, right)) in entries.into_iter().zip(pumps) {
        let mut middle = Vec::new();
        for &member in &groups[analysis.group_of[entry]] {
            for exit in analysis.productions(member).filter(|rule| !analysis.recurses(rule)) {
                let mut words: Vec<_> = left.unfinished(member).collect();
                for &symbol in &exit.rhs {
                    match symbol {
                        Symbol::Terminal(terminal) => words.push(vec![terminal]),
                        Symbol::Nonterminal(inner) => {
                            budget.spend(bounds[inner].iter().map(|word| 8 + word.len()).sum())?;
                            words.extend_from_slice(&bounds[inner]);
                        }
                    }
                }
                words.extend(right.unfinished(member).rev());
                words.dedup();
                middle = supersequence(&middle, &words, budget)?;
            }
        }
        let mut words = [vec![left.root], middle, vec![Flank::Right.orient(&right.root)]].concat();
        words.retain(|word| !word.is_empty());
        words.dedup();
        bounds[entry] = words;
    }
    Ok(Some(std::mem::take(&mut bounds[grammar.start()])))
}

/// The right flank is treated as the left flank of the mirrored grammar.
#[derive(Clone, Copy, PartialEq)]
enum Flank {
    Left,
    Right,
}

impl Flank {
    fn orient<T: Copy>(self, items: &[T]) -> Vec<T> {
        match self {
            Self::Left => items.to_vec(),
            Self::Right => items.iter().rev().copied().collect(),
        }
    }
}

/// The word that recursion repeats on one flank, from the outside inwards.
#[derive(Default)]
struct Pump {
    root: Letters,
    /// How far into the root the flank is when each nonterminal of the recursion is reached.
    phases: FxHashMap<NonterminalId, usize>,
}

impl Pump {
    fn unfinished(&self, member: NonterminalId) -> impl DoubleEndedIterator<Item = Letters> {
        let phase = self.phases.get(&member).copied().unwrap_or(0);
        self.root[..phase].iter().map(|&letter| vec![letter])
    }
}

struct Analysis<'a> {
    grammar: &'a Grammar,
    shortest: ShortestWords<'a>,
    group_of: IdVec<NonterminalId, usize>,
    /// A step towards a word other than ε: a right side, and a place in it that has such a word.
    nonempty: IdVec<NonterminalId, Option<(&'a [Symbol], usize)>>,
}

impl<'a> Analysis<'a> {
    fn productions(&self, lhs: NonterminalId) -> impl Iterator<Item = &'a Production> + use<'a> {
        let grammar = self.grammar;
        grammar.alternatives(lhs).iter().map(|&id| grammar.production(id))
    }

    fn in_group_of(&self, member: NonterminalId, symbol: Symbol) -> Option<NonterminalId> {
        symbol.nonterminal().filter(|&other| self.group_of[other] == self.group_of[member])
    }

    fn recurses(&self, production: &Production) -> bool {
        production.rhs.iter().any(|&symbol| self.in_group_of(production.lhs, symbol).is_some())
    }

    fn nonempty_place(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().position(|s| s.nonterminal().is_none_or(|n| self.nonempty[n].is_some()))
    }

    fn find_nonempty_words(
        &mut self,
        group: &[NonterminalId],
        budget: &mut Budget,
    ) -> Budgeted<()> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for production in group.iter().flat_map(|&m| self.grammar.alternatives(m)) {
                let Production { lhs, rhs, .. } = self.grammar.production(*production);
                budget.spend(1 + rhs.len())?;
                if self.nonempty[*lhs].is_none() {
                    self.nonempty[*lhs] = self.nonempty_place(rhs).map(|place| (&rhs[..], place));
                    changed |= self.nonempty[*lhs].is_some();
                }
            }
        }
        Ok(())
    }

    /// A word of the symbols, which is ε only if they have no other.
    fn sample(&self, mut symbols: &'a [Symbol], budget: &mut Budget) -> Budgeted<Letters> {
        let mut place = self.nonempty_place(symbols);
        // While the shortest word is ε, all symbols but one can vanish.
        while self.shortest.length_of(symbols) == Some(0) {
            budget.spend(1 + symbols.len())?;
            let inner = place.and_then(|place| self.nonempty[symbols[place].nonterminal()?]);
            let Some((rhs, next)) = inner else { break };
            (symbols, place) = (rhs, Some(next));
        }
        let word = self.shortest.word_of(symbols, (budget.0 / 4) as usize).ok_or(Exhausted)?;
        budget.spend(symbols.len() + 4 * word.len())?;
        Ok(word)
    }

    /// Some word other than ε that stands on the flank in a derivation of `entry` from itself.
    fn flank_word(
        &self,
        entry: NonterminalId,
        flank: Flank,
        budget: &mut Budget,
    ) -> Budgeted<Option<Letters>> {
        let mut seen = FxHashSet::from_iter([(entry, true)]);
        let mut queue = VecDeque::from([(entry, Letters::new())]);
        while let Some((member, word)) = queue.pop_front() {
            for Production { rhs, .. } in self.productions(member) {
                budget.spend(1 + rhs.len())?;
                for (place, &symbol) in rhs.iter().enumerate() {
                    let Some(next) = self.in_group_of(entry, symbol) else { continue };
                    let beside =
                        if flank == Flank::Left { &rhs[..place] } else { &rhs[place + 1..] };
                    budget.spend(word.len())?;
                    let word = [&word[..], &flank.orient(&self.sample(beside, budget)?)].concat();
                    if next == entry && !word.is_empty() {
                        return Ok(Some(word));
                    }
                    if seen.insert((next, word.is_empty())) {
                        queue.push_back((next, word));
                    }
                }
            }
        }
        Ok(None)
    }

    /// `None` if the words on the flank are not all powers of one word.
    fn pump(
        &self,
        entry: NonterminalId,
        flank: Flank,
        budget: &mut Budget,
    ) -> Budgeted<Option<Pump>> {
        let Some(word) = self.flank_word(entry, flank, budget)? else {
            return Ok(Some(Pump::default()));
        };
        let root = primitive_root(&word);
        let mut phases = FxHashMap::from_iter([(entry, 0)]);
        let mut seen = FxHashSet::default();
        // Each task is a nonterminal, its phase, and whether it is on the path of the recursion.
        // Every word of one that is off the path must follow the root, and end in the same phase.
        let mut tasks = vec![(entry, 0, true)];
        while let Some(task @ (lhs, start, on_path)) = tasks.pop() {
            if !seen.insert(task) {
                continue;
            }
            if on_path && *phases.entry(lhs).or_insert(start) != start {
                return Ok(None);
            }
            for production in self.productions(lhs) {
                budget.spend(4 + 4 * production.rhs.len())?;
                let rhs = flank.orient(&production.rhs);
                let last = rhs.iter().rposition(|&s| self.in_group_of(entry, s).is_some());
                let end = if on_path { last.unwrap_or(0) } else { rhs.len() };
                let mut phase = start;
                for (place, &symbol) in rhs.iter().enumerate() {
                    if on_path {
                        tasks.extend(self.in_group_of(entry, symbol).map(|n| (n, phase, true)));
                    }
                    match symbol {
                        _ if place == end => break,
                        Symbol::Terminal(letter) if letter != root[phase] => return Ok(None),
                        Symbol::Terminal(_) => {}
                        Symbol::Nonterminal(inner) => tasks.push((inner, phase, false)),
                    }
                    phase = self.advance(phase, symbol, root)?;
                }
                if !on_path && phase != self.advance(start, lhs.into(), root)? {
                    return Ok(None);
                }
            }
        }
        Ok(Some(Pump { root: root.to_vec(), phases }))
    }

    fn advance(&self, phase: usize, symbol: Symbol, root: &[TerminalId]) -> Budgeted<usize> {
        let length = self.shortest.length(symbol).filter(|&exact| exact < u64::MAX);
        Ok((phase + (length.ok_or(Exhausted)? % root.len() as u64) as usize) % root.len())
    }
}

/// The shortest word of which this is a power.
fn primitive_root(word: &[TerminalId]) -> &[TerminalId] {
    let repeats = |&n: &usize| word.len().is_multiple_of(n) && word[n..] == word[..word.len() - n];
    &word[..(1..word.len()).find(repeats).unwrap_or(word.len())]
}

/// A shortest sequence that has both as subsequences.
fn supersequence(
    one: &[Letters],
    other: &[Letters],
    budget: &mut Budget,
) -> Budgeted<Vec<Letters>> {
    budget.spend((one.len() + 1).saturating_mul(other.len() + 1))?;
    let mut shared = vec![vec![0u32; other.len() + 1]; one.len() + 1];
    for i in (0..one.len()).rev() {
        for j in (0..other.len()).rev() {
            let skipping = shared[i + 1][j].max(shared[i][j + 1]);
            shared[i][j] = if one[i] == other[j] { shared[i + 1][j + 1] + 1 } else { skipping };
        }
    }
    let (mut i, mut j, mut merged) = (0, 0, Vec::new());
    while i < one.len() && j < other.len() {
        if one[i] == other[j] || shared[i + 1][j] >= shared[i][j + 1] {
            merged.push(one[i].clone());
            j += usize::from(one[i] == other[j]);
            i += 1;
        } else {
            merged.push(other[j].clone());
            j += 1;
        }
    }
    Ok([&merged, &one[i..], &other[j..]].concat())
}
