//! `show words`: some sentences, how many there are of each length, and whether they end.

use raga_automata::lr::LrMethod;
use raga_grammar::words::{Count, Extent, Language, MAX_LENGTH, ShortestWords, Word, extent};
use raga_grammar::{Associativity, Diagnostic, Grammar, Random};
use raga_render::{Align, Column, Document, Table};
use serde_json::{Value, json};

use crate::{Subject, View, counted, json};

const DEFAULT_COUNT: usize = 20;
/// Unless a longest length is given, this many lengths past the first are counted.
const COUNTED_LENGTHS: usize = 8;
/// Likewise for random sentences.
const DRAWN_LENGTHS: usize = 20;
/// The share of `--max-items` that goes into telling the sentences of an ambiguous grammar apart.
const COUNTING_SHARE: usize = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WordChoices {
    pub count: Option<usize>,
    pub min_length: usize,
    pub max_length: Option<usize>,
    /// With a seed, sentences are drawn at random. Without, the first are listed.
    pub seed: Option<u64>,
}

pub struct WordsView<'a> {
    grammar: &'a Grammar,
    choices: WordChoices,
    extent: Extent,
    shortest: Option<u64>,
    words: Vec<Word>,
    /// Whether the list was cut at the count.
    has_more: bool,
    /// By length.
    counts: Vec<(usize, Count)>,
}

impl<'a> WordsView<'a> {
    pub fn new(subject: &'a Subject, choices: WordChoices) -> Result<Self, Diagnostic> {
        let WordChoices { min_length, max_length, seed, .. } = choices;
        if min_length.max(max_length.unwrap_or(0)) > MAX_LENGTH {
            let message = format!("sentences of more than {MAX_LENGTH} terminals are not listed");
            return Err(Diagnostic::error(message).hint("ask for a smaller length"));
        }
        if max_length.is_some_and(|max| max < min_length) {
            return Err(Diagnostic::error("--min-length is above --max-length").hint("swap them"));
        }
        let (grammar, limits) = (subject.grammar()?, &subject.limits);
        let (extent, shortest) =
            (extent(grammar), ShortestWords::new(grammar).length(grammar.start()));
        let (words, counts) = (Vec::new(), Vec::new());
        let mut view = Self { grammar, choices, extent, shortest, words, has_more: false, counts };
        let Some(shortest) = shortest.filter(|&length| length <= MAX_LENGTH as u64) else {
            return Ok(view);
        };
        let low = min_length.max(shortest as usize);
        let high = |span: usize| match extent {
            Extent::Finite { longest } => {
                longest.min(max_length.unwrap_or(low + span) as u64) as usize
            }
            _ => max_length.unwrap_or(low + span),
        };
        let count = choices.count.unwrap_or(DEFAULT_COUNT);
        let mut language = Language::new(grammar, limits);
        view.words = match seed {
            Some(seed) => {
                language.sample(count, low..=high(DRAWN_LENGTHS), &mut Random::new(seed))?
            }
            None => language.first(count.saturating_add(1), low..=high(MAX_LENGTH))?,
        };
        view.has_more = view.words.len() > count;
        view.words.truncate(count);
        let budget = limits.max_items / COUNTING_SHARE;
        let counts = language.counts(high(COUNTED_LENGTHS), is_unambiguous(subject), budget)?;
        view.counts = counts.into_iter().enumerate().skip(min_length).collect();
        // A long run of zeros before the shortest sentence says nothing.
        view.counts.retain(|&(length, _)| low <= COUNTED_LENGTHS || length >= low);
        Ok(view)
    }

    fn summary(&self) -> String {
        let shortest = length_text(self.shortest.unwrap_or(0));
        match self.extent {
            Extent::Empty => {
                let start = self.grammar.label(self.grammar.start());
                format!("The language is empty: {start} derives no word.")
            }
            Extent::Finite { longest } => format!(
                "The language is finite. Its shortest sentence has length {shortest}, and its longest {}.",
                length_text(longest)
            ),
            Extent::Infinite => {
                format!("The language is infinite. Its shortest sentence has length {shortest}.")
            }
        }
    }

    fn heading(&self) -> String {
        let WordChoices { min_length, max_length, seed, .. } = self.choices;
        let lengths = match (min_length, max_length) {
            (0, None) => String::new(),
            (low, None) => format!(" of length {low} or more"),
            (low, Some(high)) if low == high => format!(" of length {low}"),
            (low, Some(high)) => format!(" of length {low} to {high}"),
        };
        let sentences = counted(self.words.len(), "sentence");
        match seed {
            _ if self.words.is_empty() => format!("No sentence{lengths} was found."),
            Some(seed) => format!("{sentences}{lengths}, drawn with seed {seed}:"),
            None if self.has_more => format!("The first {sentences}{lengths}:"),
            None => format!("{sentences}{lengths}:"),
        }
    }

    fn count_table(&self) -> Table {
        let columns = ["Length", "Sentences"].map(|header| Column::new(header).align(Align::Right));
        let mut table = Table::new(columns).answers_from(1);
        for (length, count) in &self.counts {
            table.push(match count {
                Count::Exactly(count) => [length.to_string(), count.to_string()],
                Count::AtMost(count) => [length.to_string(), format!("at most {count}")],
            });
        }
        table
    }
}

/// Lengths stop growing at `u64::MAX`.
fn length_text(length: u64) -> String {
    if length == u64::MAX { format!("{length} or more") } else { length.to_string() }
}

/// A table without conflicts proves it, unless precedence has hidden them.
fn is_unambiguous(subject: &Subject) -> bool {
    subject.ll().is_ok_and(|table| table.conflicts.is_empty())
        || subject.grammar().is_ok_and(|grammar| grammar.precedence_levels().is_empty())
            && subject.lr(LrMethod::Lalr).is_ok_and(|lalr| lalr.table.conflicts.is_empty())
}

impl View for WordsView<'_> {
    fn json(&self) -> Value {
        let counts = self.counts.iter().map(|(length, count)| {
            let (Count::Exactly(number) | Count::AtMost(number)) = count;
            // Many readers of JSON would round a larger number.
            let small = u64::try_from(number).ok().filter(|&number| number < 1 << 53);
            let number = small.map_or_else(|| Value::from(number.to_string()), Value::from);
            json!({ "length": length, "count": number, "exact": matches!(count, Count::Exactly(_)) })
        });
        let longest =
            if let Extent::Finite { longest } = self.extent { Some(longest) } else { None };
        json!({
            "empty": self.extent == Extent::Empty,
            "finite": self.extent != Extent::Infinite,
            "shortest": self.shortest,
            "longest": longest,
            "words": Value::from_iter(self.words.iter().map(|word| json::symbols(self.grammar, word))),
            "counts": Value::from_iter(counts),
        })
    }

    fn document(&self) -> Document {
        let mut document = Document::new("Words");
        document.paragraph(self.summary());
        if self.shortest.is_none_or(|length| length > MAX_LENGTH as u64) {
            return document;
        }
        let levels = self.grammar.precedence_levels();
        if levels.iter().any(|level| level.associativity == Associativity::Nonassoc) {
            document.paragraph("Precedence plays no part here, so %nonassoc excludes nothing.");
        }
        if self.choices.count != Some(0) {
            document.paragraph(self.heading());
        }
        if !self.words.is_empty() {
            document.lines(self.words.iter().map(|word| self.grammar.show_symbols(word)));
        }
        if !self.counts.is_empty() {
            document.push(self.count_table());
        }
        if self.counts.iter().any(|(_, count)| matches!(count, Count::AtMost(_))) {
            document
                .paragraph("\"At most\" counts derivations, of which a sentence may have several.");
        }
        document
    }
}
