//! The views of a run of a spec on an input.

mod ambiguity;
mod derivation;
mod lists;
mod record;
mod setup;
mod trace;
mod tree;

use std::io::{self, Write};

use raga_grammar::{Diagnostic, Grammar};
use raga_render::Document;
use raga_simulator::run::{Halt, Input, Parser, Run, Verdict};
use serde_json::Value;

pub use ambiguity::ambiguity_notes;
pub(crate) use ambiguity::first_difference;
pub(crate) use derivation::leftmost_forms;
use derivation::{DerivationView, Side};
pub(crate) use lists::visible;
use lists::{ReductionsView, TokensView};
pub use setup::{Aspect, Setup};
use trace::TraceView;
pub(crate) use tree::TreeView;
pub use tree::{tree_json, tree_picture};

use crate::attributes::{AttributesView, DependenciesView};
use crate::language::{ChartView, LlTraceView, PyramidView};
use crate::{ITEMS_PER_ROW, View};

/// The output of a recorded run is held in memory. This much of it counts as one item.
const BYTES_PER_ITEM: usize = 16;

/// Nobody reads longer JSON by eye, and indenting would more than double it.
const MOST_TOKENS_INDENTED: usize = 10_000;

/// A run that is over, with all that it wrote.
pub struct Recording<'a> {
    pub setup: Setup<'a>,
    pub input: Input<'a>,
    pub run: Run,
    pub output: String,
}

impl<'a> Recording<'a> {
    pub fn new(setup: Setup<'a>, input: Input<'a>) -> Result<Self, Diagnostic> {
        let room = setup.engine.limits.max_items.saturating_mul(BYTES_PER_ITEM);
        let mut output = Capped { bytes: Vec::new(), room };
        let run = setup.engine.record(input, &mut output).map_err(|halt| match halt {
            Halt::Fault(fault) => fault,
            Halt::Output(_) => Diagnostic::error(format!("the output is longer than {room} bytes"))
                .hint("raise the limit with --max-items"),
        })?;
        Ok(Self { setup, input, run, output: String::from_utf8_lossy(&output.bytes).into_owned() })
    }

    pub fn accepted(&self) -> bool {
        self.run.verdict == Verdict::Accepted
    }

    /// A scheme may reject an input that has one.
    pub fn has_tree(&self) -> bool {
        let Run { parse, verdict, .. } = &self.run;
        !parse.tree.nodes().is_empty()
            && parse.rejection.is_none()
            && !matches!(verdict, Verdict::Undecided(_))
    }

    /// Its JSON always has the verdict, tokens, reductions and output, and the aspect besides.
    pub fn view(&self, aspect: Aspect) -> Result<RunView<'_>, Diagnostic> {
        let grammar = self.setup.engine.parser.map(|(grammar, _)| grammar);
        let part: Box<dyn View> = match (aspect, grammar) {
            (Aspect::Tokens, _) => Box::new(TokensView::new(self)?),
            (Aspect::Output, _) => Box::new(Lines("Output", &self.output)),
            (Aspect::Verdict, None) => Box::new(Lines("Verdict", self.run.verdict.word())),
            (_, None) => {
                let name = crate::name_of(Aspect::NAMED, aspect);
                return Err(Diagnostic::error(format!("only a parser has a view `{name}`"))
                    .hint("a scanner has `--show tokens` and `--show output`"));
            }
            (_, Some(grammar)) => self.parser_view(aspect, grammar)?,
        };
        Ok(RunView { recording: self, part })
    }

    fn parser_view<'v>(
        &'v self,
        aspect: Aspect,
        grammar: &'v Grammar,
    ) -> Result<Box<dyn View + 'v>, Diagnostic> {
        let derivation = |sides| DerivationView::new(self, grammar, sides);
        Ok(match aspect {
            Aspect::Reductions => Box::new(ReductionsView::new(self, grammar)?),
            Aspect::Trace => self.trace(grammar)?,
            Aspect::Tree => Box::new(TreeView::new(self, grammar)?),
            Aspect::Attributes => Box::new(AttributesView::new(self, grammar)?),
            Aspect::Dependencies => Box::new(DependenciesView::new(self, grammar)?),
            Aspect::Derivation => Box::new(derivation(&[Side::Left, Side::Right])?),
            Aspect::Leftmost => Box::new(derivation(&[Side::Left])?),
            Aspect::Rightmost => Box::new(derivation(&[Side::Right])?),
            _ => match ambiguity::AmbiguityView::new(self, grammar) {
                Some(view) => Box::new(view),
                None => Box::new(Lines("Verdict", self.run.verdict.word())),
            },
        })
    }

    fn trace<'v>(&'v self, grammar: &'v Grammar) -> Result<Box<dyn View + 'v>, Diagnostic> {
        let (subject, tokens) = (self.setup.subject, &self.run.tokens);
        Ok(match self.setup.engine.parser.map(|(_, parser)| parser) {
            Some(Parser::ShiftReduce(automaton)) => {
                Box::new(TraceView::new(self, grammar, automaton)?)
            }
            // The others would take the place where the scanner got stuck for the end.
            _ if self.run.unmatched.is_some() => Box::new(Lines("Trace", self.run.verdict.word())),
            Some(Parser::Predictive(_)) => Box::new(LlTraceView::new(subject, tokens)?),
            Some(Parser::Cyk) => Box::new(PyramidView::new(subject, tokens)?),
            _ => Box::new(ChartView::new(subject, tokens)?),
        })
    }

    fn check_rows(&self, subject: &'static str, rows: usize) -> Result<(), Diagnostic> {
        Ok(self.setup.engine.limits.check_items(subject, rows.saturating_mul(ITEMS_PER_ROW))?)
    }
}

pub struct RunView<'a> {
    recording: &'a Recording<'a>,
    part: Box<dyn View + 'a>,
}

impl View for RunView<'_> {
    fn json(&self) -> Value {
        let record = record::Record { recording: self.recording, more: self.part.json() };
        serde_json::to_value(record).expect("every key is a string")
    }

    fn json_text(&self) -> String {
        let record = record::Record { recording: self.recording, more: self.part.json() };
        let text = match self.recording.run.tokens.len() {
            ..=MOST_TOKENS_INDENTED => serde_json::to_string_pretty(&record),
            _ => serde_json::to_string(&record),
        };
        text.expect("every key is a string") + "\n"
    }

    fn document(&self) -> Document {
        self.part.document()
    }
}

/// A title, and a text that the JSON of a run has already.
struct Lines<'a>(&'static str, &'a str);

impl View for Lines<'_> {
    fn json(&self) -> Value {
        Value::Null
    }

    fn document(&self) -> Document {
        Document::new(self.0).with(raga_render::Block::lines(self.1.lines()))
    }
}

struct Capped {
    bytes: Vec<u8>,
    room: usize,
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + bytes.len() > self.room {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
