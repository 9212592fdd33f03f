//! Scans, parses and translates in one pass, with no memory but the stack.

use std::io::Write;

use raga_grammar::{Diagnostic, Grammar, Id, productive};

use super::refusal::{self, Found};
use super::{Engine, Halt, Input, Parser, Run, Verdict, conclude, past_limit};
use crate::Listener;
use crate::shift_reduce::{Automaton, Deterministic, LrParser, Machine, always_terminates};
use crate::translate::Failure;

/// How much the caller wants to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Only whether the input is accepted.
    Status,
    /// Also why not, and whether it is ambiguous.
    Reasons,
}

/// How one path through the table ended.
struct Path {
    /// After how many tokens it stopped too soon, and at what.
    stop: Option<(usize, Found)>,
    forked: bool,
}

impl Engine<'_> {
    /// The result may have no tokens and no tree, unless the input is ambiguous.
    pub fn stream(&self, input: Input, detail: Detail, out: &mut dyn Write) -> Result<Run, Halt> {
        let verdict = match self.parser {
            None => self.only_scan(input, out).map(Some),
            Some((grammar, Parser::ShiftReduce(automaton)))
                if self.can_stream(grammar, automaton) =>
            {
                self.one_pass(grammar, automaton, input, detail, out)
            }
            Some(_) => Ok(None),
        };
        match verdict {
            Ok(Some(verdict)) => Ok(Run { verdict, ..Run::default() }),
            Ok(None) => self.record(input, out),
            Err(failure) => conclude(Run::default(), Err(failure)),
        }
    }

    fn only_scan(&self, input: Input, out: &mut dyn Write) -> Result<Verdict, Failure> {
        let unmatched = self.scan(input, &mut self.translator(input, out), |_| Ok(()))?;
        Ok(unmatched.map_or(Verdict::Accepted, |at| refusal::lexical(input, at)))
    }

    /// A scheme must not run on a path that may be abandoned.
    fn can_stream(&self, grammar: &Grammar, automaton: Automaton) -> bool {
        let one_path =
            automaton.table().conflicts.is_empty() && !productive(grammar).contains(&false);
        !self.lexicon.has_schemes_to_run()
            && (self.program.is_empty() || (one_path && !self.program.needs_tree()))
            && always_terminates(grammar, self.limits)
    }

    /// `None` if one path does not settle the matter. Nothing has been written then.
    fn one_pass(
        &self,
        grammar: &Grammar,
        automaton: Automaton,
        input: Input,
        detail: Detail,
        out: &mut dyn Write,
    ) -> Result<Option<Verdict>, Failure> {
        let Path { stop, forked } = match automaton {
            Automaton::Raga(raga) => {
                let machine = Machine::new(grammar, raga).map_err(past_limit)?;
                self.translate(machine, grammar, input, out)
            }
            Automaton::Lr(table) => {
                self.translate(LrParser::new(grammar, table), grammar, input, out)
            }
        }?;
        Ok(match (stop, forked, detail) {
            (None, false, _) | (None, true, Detail::Status) => Some(Verdict::Accepted),
            (_, true, _) => None,
            (Some(_), false, Detail::Status) => {
                let error = Diagnostic::error("the input is rejected");
                Some(Verdict::Rejected { error, expected: Vec::new() })
            }
            (Some(_), false, Detail::Reasons) if productive(grammar).contains(&false) => None,
            (Some((count, found)), false, Detail::Reasons) => {
                let taken = self.plain_tokens(input.text).flatten().take(count);
                let expected = LrParser::expected_after(grammar, automaton.table(), taken);
                expected.map(|next| refusal::syntax(grammar, self.lexicon, input, found, next))
            }
        })
    }

    fn translate(
        &self,
        parser: impl Deterministic,
        grammar: &Grammar,
        input: Input,
        out: &mut dyn Write,
    ) -> Result<Path, Failure> {
        if self.program.is_empty() {
            let Ok(path) = self.follow(parser, grammar, input, &mut ());
            return Ok(path);
        }
        self.follow(parser, grammar, input, &mut self.translator(input, out))
    }

    fn follow<L: Listener>(
        &self,
        mut parser: impl Deterministic,
        grammar: &Grammar,
        input: Input,
        listener: &mut L,
    ) -> Result<Path, L::Error> {
        let known = grammar.terminal_count();
        let (mut count, mut last) = (0, None);
        let mut tokens = self.plain_tokens(input.text);
        let found = loop {
            match tokens.next() {
                Some(Ok(token)) => {
                    if token.terminal.index() >= known || !parser.feed(Some(token), listener)? {
                        break Some(Found::Token(token));
                    }
                    (count, last) = (count + 1, Some(token));
                }
                Some(Err(unmatched)) => break Some(Found::Text(unmatched)),
                None => break (!parser.feed(None, listener)?).then_some(Found::End { last }),
            }
        };
        Ok(Path { stop: found.map(|found| (count, found)), forked: parser.met_conflict() })
    }
}
