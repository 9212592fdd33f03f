//! The CYK pyramid. Its cells are numbered row by row, shortest parts of the word first.

use std::ops::Range;

use raga_grammar::{Diagnostic, Grammar, Id, NonterminalId, ProductionId, Symbol, TerminalId};
use raga_simulator::cyk::Cyk;
use raga_strategy::{Rule, Strategy};
use raga_views::Subject;

use super::{Cell, Entry, Filling, MAX_CELLS, Sheet, Table};
use crate::store::read_word;
use crate::tutor::notation::{Set, Vocabulary, symbol_spellings};
use crate::tutor::{Grid, GridCell, GridRow, Shape, check_size, grammar_lines};

pub(in crate::tutor) struct Pyramid {
    grammar: Grammar,
    is_converted: bool,
    word: Vec<TerminalId>,
    /// The part of the word that each cell is about.
    spans: Vec<Range<usize>>,
    answers: Vec<Set>,
}

fn head(span: &Range<usize>) -> String {
    format!("[{},{}]", span.start + 1, span.end)
}

/// The number of the cell of `span`, in a word of `length` symbols.
fn cell_of(length: usize, span: &Range<usize>) -> usize {
    let row = span.len() - 1;
    row * length - row * row.saturating_sub(1) / 2 + span.start
}

impl Table<Pyramid> {
    pub(in crate::tutor) fn new(
        subject: &Subject,
        word: Vec<TerminalId>,
    ) -> Result<Self, Diagnostic> {
        if word.is_empty() {
            return Err(
                Diagnostic::error("the empty word has no pyramid").hint("give a word with --word")
            );
        }
        check_size(word.len().saturating_mul(word.len() + 1) / 2, MAX_CELLS, "cells")?;
        let cyk = Cyk::new(subject.grammar()?, &subject.limits)?;
        let grammar = cyk.grammar().clone();
        check_size(grammar.productions().len(), 1_000, "productions")?;
        let filled = cyk.pyramid(&word)?;
        let count = word.len();
        let spans: Vec<_> = (1..=count)
            .flat_map(|length| (0..=count - length).map(move |at| at..at + length))
            .collect();
        let answers =
            spans.iter().map(|span| filled.cell(span.start, span.len()).map(Id::index).collect());
        let mut vocabulary = Vocabulary::default();
        for nonterminal in grammar.nonterminals() {
            vocabulary.add(vec![symbol_spellings(&grammar, nonterminal.into())]);
        }
        let (answers, is_converted) = (answers.collect(), cyk.is_converted());
        let sheet = Pyramid { grammar, is_converted, word, spans, answers };
        let cells = sheet.spans.iter().zip(&sheet.answers).map(|(span, answer)| Cell {
            head: head(span),
            answer: answer.clone(),
            is_required: true,
            slips: sheet.slips(span),
        });
        Ok(Self { cells: cells.collect(), sheet, vocabulary })
    }
}

impl Pyramid {
    fn answer(&self, span: &Range<usize>) -> &Set {
        &self.answers[cell_of(self.word.len(), span)]
    }

    fn splits(span: &Range<usize>) -> impl Iterator<Item = [Range<usize>; 2]> {
        (span.start + 1..span.end).map(|cut| [span.start..cut, cut..span.end])
    }

    /// The productions `A → B C` with `B` in the first cell and `C` in the second.
    fn joining(
        &self,
        [left, right]: &[Range<usize>; 2],
    ) -> impl Iterator<Item = ProductionId> + use<'_> {
        let (left, right) = (self.answer(left), self.answer(right));
        self.grammar.productions().ids().filter(|&id| {
            matches!(self.grammar.production(id).rhs[..], [Symbol::Nonterminal(b), Symbol::Nonterminal(c)]
                if left.contains(&b.index()) && right.contains(&c.index()))
        })
    }

    fn joined(&self, pairs: impl IntoIterator<Item = [Range<usize>; 2]>) -> Entry {
        let productions = pairs.into_iter().flat_map(|pair| self.joining(&pair));
        Entry::whole(productions.map(|id| self.grammar.production(id).lhs.index()).collect())
    }

    fn slips(&self, span: &Range<usize>) -> Vec<(&'static str, Entry)> {
        if span.len() == 1 {
            return Vec::new();
        }
        let neighbours = [span.start..span.end - 1, span.start + 1..span.end];
        let swapped = || Self::splits(span).map(|[left, right]| [right, left]);
        let copied = Entry::whole(self.answer(&neighbours[0]) | self.answer(&neighbours[1]));
        let mut slips = vec![("neighbours-only", self.joined([neighbours]))];
        slips.extend(Self::splits(span).map(|split| ("one-split-only", self.joined([split]))));
        slips.push(("swapped-order", self.joined(swapped().chain(Self::splits(span)))));
        slips.push(("swapped-order", self.joined(swapped())));
        slips.push(("cells-copied", copied));
        // Any mistake can leave a cell empty, so an empty one points to none but the commonest.
        slips.retain(|(name, entry)| *name == "neighbours-only" || !entry.members.is_empty());
        slips
    }

    fn part(&self, span: &Range<usize>) -> String {
        self.grammar.show_symbols(&self.word[span.clone()])
    }

    /// Takes `[1,3]`, `V(1,3)`, `cell 1 3`, `1..3`, `[2]` and the like.
    fn numbered(&self, name: &str) -> Option<Result<usize, String>> {
        let digits = name.trim_start_matches(char::is_alphabetic);
        let numbers =
            digits.split(|c: char| " ,.-–_[](){}".contains(c)).filter(|piece| !piece.is_empty());
        let numbers: Vec<usize> =
            numbers.map(|number| number.parse().ok()).collect::<Option<_>>()?;
        let ([from @ to] | [from, to]) = numbers[..] else { return None };
        let length = self.word.len();
        // `X13` is [1,3] where no position has two digits.
        let is_glued = numbers.len() == 1 && length < 10 && (11..100).contains(&from);
        let (from, to) = if is_glued { (from / 10, from % 10) } else { (from, to) };
        Some(match 1 <= from && from <= to && to <= length {
            true => Ok(cell_of(length, &(from - 1..to))),
            false => Err(format!(
                "There is no cell [{from},{to}]. A cell is named by its first and its last \
                 position, from 1 to {length}."
            )),
        })
    }
}

impl Sheet for Pyramid {
    const BUGS: &[(&str, &str)] = &[
        (
            "neighbours-only",
            "The two neighbouring cells overlap, so they are not a pair to combine. Take each way \
             to cut the part of the word in two.",
        ),
        (
            "one-split-only",
            "One way to cut the part of the word in two is not enough: try them all.",
        ),
        (
            "swapped-order",
            "Order matters: A → B C needs B in the cell of the left piece and C in that of the \
             right piece.",
        ),
        (
            "cells-copied",
            "A cell does not collect its neighbours. It takes the left sides of the productions \
             that join two pieces.",
        ),
    ];
    const MEMBER: &str = "a nonterminal";

    /// A cell can also be named by its part of the word.
    fn read_head<'a>(&self, text: &'a str, filled: &Filling) -> Result<(usize, &'a str), String> {
        const FORM: &str = "Write `[1,3] = {…}` for the cell of the symbols from 1 to 3.";
        // The braces of `X_{1,3}` belong to the name, and any others to a set.
        let is_end = |&(at, mark): &(usize, &str)| mark != "}" || !text[..at].contains("_{");
        let end = text.match_indices(['=', ':', '∋', '⊇', '\n', '}']).find(is_end);
        let end = end.map_or(text.len(), |(at, _)| at);
        let name = text[..end].trim_end_matches(['+', '∪']);
        let spelled = || {
            let part = read_word(&self.grammar, name, None).ok()?;
            let cells =
                (0..self.spans.len()).filter(|&cell| self.word[self.spans[cell].clone()] == part);
            cells.min_by_key(|&cell| filled.is_done(cell)).map(Ok)
        };
        // Over an alphabet of digits, `01` is a part of the word.
        let is_bare = name.trim().chars().all(char::is_alphanumeric);
        let cell = is_bare.then(spelled).flatten().or_else(|| self.numbered(name)).or_else(spelled);
        Ok((cell.ok_or(FORM)??, &text[name.len()..]))
    }

    fn why_missing(&self, cell: usize, member: usize) -> String {
        let (span, lhs) = (&self.spans[cell], NonterminalId::new(member));
        let reason = Self::splits(span).find_map(|split| {
            let id = self.joining(&split).find(|&id| self.grammar.production(id).lhs == lhs)?;
            Some(format!(
                "{} joins {} and {}",
                self.grammar.show_production(id),
                head(&split[0]),
                head(&split[1])
            ))
        });
        reason.unwrap_or_else(|| {
            format!("there is {} → {}", self.grammar.label(lhs), self.part(span))
        })
    }

    fn why_extra(&self, cell: usize, _member: usize) -> String {
        format!("it does not derive {}", self.part(&self.spans[cell]))
    }

    fn hints(&self, cell: usize) -> Vec<String> {
        let span = &self.spans[cell];
        let pairs = Self::splits(span)
            .map(|[left, right]| format!("{} with {}", head(&left), head(&right)));
        let how = match span.len() {
            1 => format!("Look for the productions with the right side {}.", self.part(span)),
            _ => format!("Combine {}.", Vec::from_iter(pairs).join(", and ")),
        };
        vec![format!("Fill in {}, the cell of {}.", head(span), self.part(span)), how]
    }

    fn rules(table: &Table<Self>) -> Vec<Rule<Filling>> {
        let length = table.sheet.word.len();
        let longer = |are_ready: bool| {
            let spans = table.sheet.spans.clone();
            move |filled: &Filling| {
                let is_ready = |span| {
                    Self::splits(span)
                        .flatten()
                        .all(|piece| filled.is_done(cell_of(length, &piece)))
                };
                let open = (length..spans.len()).filter(|&cell| !filled.is_done(cell));
                Vec::from_iter(open.filter(|&cell| is_ready(&spans[cell]) == are_ready))
            }
        };
        vec![
            table.rule(
                "terminal",
                "The cell of one symbol a holds each A with A → a.",
                move |_| (0..length).collect(),
            ),
            table.rule(
                "combine",
                "A cell holds A if A → B C, and some cut gives a left piece with B and a right \
                 piece with C.",
                longer(true),
            ),
            table.rule(
                "skip-ahead",
                "Fill in a cell before the cells that it is made from.",
                longer(false),
            ),
        ]
    }

    fn strategy(table: &Table<Self>) -> Strategy<Filling> {
        let labels = [
            ("symbols", "Fill in the cells of single symbols."),
            ("parts", "Fill in the cells of longer parts, shortest first."),
        ];
        let steps = Self::rules(table).into_iter().zip(labels);
        let step = Strategy::choice(
            steps.map(|(rule, (name, text))| Strategy::from(rule).label(name, text)),
        );
        step.repeat().label("pyramid", "Fill in the pyramid.")
    }

    fn grid(&self, cell: impl Fn(usize) -> GridCell) -> Grid {
        let count = self.word.len();
        let rows = (1..=count).map(|length| GridRow {
            header: length.to_string(),
            cells: (0..=count - length)
                .map(|at| cell(cell_of(count, &(at..at + length))))
                .collect(),
        });
        let columns = self.word.iter().map(|&terminal| self.grammar.label(terminal).to_owned());
        Grid { shape: Shape::Pyramid, columns: columns.collect(), rows: rows.collect() }
    }

    fn task(&self) -> String {
        let note = if self.is_converted {
            " The grammar has been put in Chomsky normal form."
        } else {
            ""
        };
        format!("Fill in the CYK pyramid of the word.{note}")
    }

    fn given(&self) -> Vec<String> {
        [
            grammar_lines(&self.grammar),
            vec![format!("Word: {}", self.grammar.show_symbols(&self.word))],
        ]
        .concat()
    }

    fn conclusion(&self) -> String {
        let (whole, start) = (0..self.word.len(), self.grammar.start());
        let not = if self.answer(&whole).contains(&start.index()) { "" } else { " not" };
        format!(
            "{} is{not} in {}, so the word is{not} in the language.",
            self.grammar.label(start),
            head(&whole)
        )
    }
}
