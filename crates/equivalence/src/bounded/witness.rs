//! A boundedness witness `w1* … wk*`.

use std::fmt;

use indexmap::IndexSet;
use raga_grammar::{Grammar, quoted};

use super::Word;
use super::budget::{Budget, Budgeted};
use super::flat::FlatAutomaton;
use super::product::{Edge, Machine, Product, Rules};
use super::pumping::bounding_words;

#[derive(Clone, Debug)]
pub struct Witness {
    /// Primitive words, as indices of the automaton's letters.
    pub(super) words: Vec<Vec<usize>>,
    pub(super) automaton: FlatAutomaton,
}

impl Witness {
    /// `None` if the language is not bounded. The grammar must be trimmed.
    pub(super) fn find(grammar: &Grammar, budget: &mut Budget) -> Budgeted<Option<Self>> {
        let Some(words) = bounding_words(grammar, budget)? else { return Ok(None) };
        let mut terminals = IndexSet::new();
        let words = words.iter().map(|w| w.iter().map(|&t| terminals.insert_full(t).0).collect());
        let words = words.collect();
        let letters: Vec<_> = terminals.iter().map(|&t| grammar.name(t).to_owned()).collect();
        let mut witness = Self::new(&letters, words, budget)?;
        budget.optional(|budget| witness.shorten(&Rules::new(grammar), budget));
        Ok(Some(witness))
    }

    fn new(letters: &[String], words: Vec<Vec<usize>>, budget: &mut Budget) -> Budgeted<Self> {
        let automaton = FlatAutomaton::new(&factoriser(letters, &words, budget)?, budget)?;
        Ok(Self { words, automaton })
    }

    /// Drops the words that the language can do without, single letters first.
    fn shorten(&mut self, rules: &Rules, budget: &mut Budget) -> Budgeted<()> {
        for single_letters in [true, false] {
            for index in (0..self.words.len()).rev() {
                let Some(word) = self.words.get(index) else { continue };
                budget.spend(self.words.len())?;
                let uses = |letter| self.words.iter().filter(|w| w.contains(letter)).count();
                if (word.len() == 1) != single_letters || word.iter().any(|l| uses(l) == 1) {
                    continue;
                }
                let mut words = self.words.clone();
                words.remove(index);
                words.dedup();
                let shorter = Self::new(self.letters(), words, budget)?;
                if Product::new(rules, &shorter.automaton.machine, budget)?.accepts_all() {
                    *self = shorter;
                }
            }
        }
        Ok(())
    }

    pub(super) fn letters(&self) -> &[String] {
        &self.automaton.machine.letters
    }

    /// A shortest word of the grammar that lies outside the witness.
    pub fn word_outside(&self, grammar: &Grammar, budget: &mut Budget) -> Budgeted<Option<Word>> {
        Product::new(&Rules::new(grammar), &self.automaton.machine, budget)?
            .shortest_rejected(budget)
    }

    /// Each word as it is written under an exponent, such as `a` or `(ab)`.
    pub(super) fn factors(&self) -> Vec<String> {
        let names: Vec<_> = self.letters().iter().map(|name| show_terminal(name)).collect();
        let separator = if names.iter().all(|name| name.chars().count() == 1) { "" } else { " " };
        let show = |word: &Vec<usize>| {
            let text = word.iter().map(|&l| &names[l][..]).collect::<Vec<_>>().join(separator);
            if word.len() == 1 { text } else { format!("({text})") }
        };
        self.words.iter().map(show).collect()
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stars: Vec<_> = self.factors().into_iter().map(|factor| factor + "*").collect();
        if stars.is_empty() {
            formatter.write_str("ε")
        } else {
            formatter.write_str(&stars.join(" "))
        }
    }
}

/// Quoted where it could be taken for notation.
pub(super) fn show_terminal(name: &str) -> String {
    let is_plain = name.chars().all(|character| character.is_alphanumeric() || character == '_');
    if is_plain && !name.is_empty() && name != "ε" { name.to_owned() } else { quoted(name) }
}

/// A machine with one run for each way to read a word as `w1^n1 … wk^nk`, which counts the
/// exponents. In state `i` it stands between words and may go on with word `i` or a later one.
/// The other states are inside words.
pub(super) fn factoriser(
    letters: &[String],
    words: &[Vec<usize>],
    budget: &mut Budget,
) -> Budgeted<Machine> {
    let mut edges = vec![Vec::new(); letters.len()];
    let mut accepting = vec![true; words.len().max(1)];
    for (index, word) in words.iter().enumerate() {
        budget.spend(4 * (index + word.len()))?;
        let mut to = index;
        for &letter in word[1..].iter().rev() {
            edges[letter].push(Edge { from: accepting.len(), to, axis: None });
            to = accepting.len();
            accepting.push(false);
        }
        edges[word[0]].extend((0..=index).map(|from| Edge { from, to, axis: Some(index) }));
    }
    let (letters, dimension) = (letters.to_vec(), words.len());
    Ok(Machine { letters, edges, other_edges: Vec::new(), accepting, dimension })
}
