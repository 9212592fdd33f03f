//! Runs a whole spec on an input: scanner, parser and schemes together.
//!
//! [`Engine::record`] keeps the tokens and the tree, and works for every method.
//! [`Engine::stream`] gives the same verdict and output, and keeps nothing where it can.

mod parsing;
mod refusal;
mod scanning;
mod stream;

use std::io::{self, Write};

use raga_automata::dfa::Dfa;
use raga_automata::ll::LlTable;
use raga_grammar::{Diagnostic, FileId, Grammar, Id, Lexicon, LimitExceeded, Limits, Lookahead};

use crate::Token;
use crate::scanner::Unmatched;
use crate::shift_reduce::{Automaton, Parse};
use crate::translate::{Annotations, Failure, Program, Translator};
pub use stream::Detail;

#[derive(Clone, Copy, Debug)]
pub enum Parser<'a> {
    ShiftReduce(Automaton<'a>),
    Predictive(&'a LlTable),
    Earley,
    Cyk,
}

#[derive(Clone, Copy)]
pub struct Engine<'a> {
    pub lexicon: &'a Lexicon,
    pub dfa: &'a Dfa,
    /// Without one, the input is only scanned.
    pub parser: Option<(&'a Grammar, Parser<'a>)>,
    pub program: &'a Program,
    pub limits: &'a Limits,
}

#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub text: &'a str,
    /// What the spans of messages call the text.
    pub file: FileId,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Verdict {
    #[default]
    Accepted,
    Rejected {
        error: Diagnostic,
        /// Empty unless a parser was waiting for a token there.
        expected: Vec<Lookahead>,
    },
    /// An LL(1) parser failed after it had to guess.
    Undecided(Diagnostic),
}

impl Verdict {
    pub fn word(&self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::Rejected { .. } => "rejected",
            Self::Undecided(_) => "undecided",
        }
    }

    /// Why the input was not accepted.
    pub fn reason(&self) -> Option<&Diagnostic> {
        match self {
            Self::Accepted => None,
            Self::Rejected { error, .. } | Self::Undecided(error) => Some(error),
        }
    }
}

/// Why a run ended without a verdict.
#[derive(Debug)]
pub enum Halt {
    /// A scheme went wrong, or the run is past a limit.
    Fault(Diagnostic),
    Output(io::Error),
}

impl From<LimitExceeded> for Halt {
    fn from(exceeded: LimitExceeded) -> Self {
        Self::Fault(exceeded.into())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Run {
    pub verdict: Verdict,
    /// All that the scanner found, also after a syntax error.
    pub tokens: Vec<Token>,
    /// Where the scanner got stuck.
    pub unmatched: Option<Unmatched>,
    pub parse: Parse,
    /// Of an input without a syntax error, from [`Engine::annotate`].
    pub annotations: Option<Annotations>,
}

impl Run {
    /// The tokens before the first that the grammar does not know.
    pub fn known_tokens(&self, grammar: &Grammar) -> &[Token] {
        let is_known = |token: &&Token| token.terminal.index() < grammar.terminal_count();
        &self.tokens[..self.tokens.iter().take_while(is_known).count()]
    }
}

impl Engine<'_> {
    /// Scans all of the input, then parses it, then runs the parser's schemes.
    pub fn record(&self, input: Input, out: &mut dyn Write) -> Result<Run, Halt> {
        let mut run = Run::default();
        let result = self.fill(&mut run, input, false, out);
        conclude(run, result)
    }

    /// As [`record`](Self::record), and keeps the attributes too.
    pub fn annotate(&self, input: Input, out: &mut dyn Write) -> Result<Run, Halt> {
        let mut run = Run::default();
        let result = self.fill(&mut run, input, true, out);
        conclude(run, result)
    }

    fn fill(
        &self,
        run: &mut Run,
        input: Input,
        annotate: bool,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let mut translator = self.translator(input, out);
        run.unmatched = self.scan(input, &mut translator, |token| {
            run.tokens.push(token);
            self.limits.check_items("the list of tokens", run.tokens.len()).map_err(past_limit)
        })?;
        let Some((grammar, parser)) = self.parser else {
            run.verdict = run.unmatched.map_or(Verdict::Accepted, |at| refusal::lexical(input, at));
            return Ok(());
        };
        self.parse(run, grammar, parser, input).map_err(past_limit)?;
        match run.verdict {
            Verdict::Accepted if annotate => {
                let (annotations, result) = translator.annotate(&run.parse.tree);
                run.annotations = Some(annotations);
                result
            }
            Verdict::Accepted => translator.walk(&run.parse.tree),
            // These schemes have run by the time that a streaming parser meets the error.
            _ if !run.parse.forked && !self.program.needs_tree() => {
                run.parse.tree.replay(&mut translator)
            }
            _ => Ok(()),
        }
    }

    fn translator<'t>(&'t self, input: Input<'t>, out: &'t mut dyn Write) -> Translator<'t> {
        Translator::new(self.program, input.text, input.file, self.limits, out)
    }
}

fn past_limit(exceeded: LimitExceeded) -> Failure {
    Failure::Fault(exceeded.into())
}

/// A scheme's `error(…)` is a verdict like a syntax error.
fn conclude(mut run: Run, result: Result<(), Failure>) -> Result<Run, Halt> {
    match result {
        Ok(()) => {}
        Err(Failure::Rejected(error)) => {
            run.verdict = Verdict::Rejected { error, expected: Vec::new() };
        }
        Err(Failure::Fault(fault)) => return Err(Halt::Fault(fault)),
        Err(Failure::Output(error)) => return Err(Halt::Output(error)),
    }
    Ok(run)
}
