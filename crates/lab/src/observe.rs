//! Runs a spec on an input, and keeps only what every correct answer has in common.

use std::io::{self, Write};

use raga_grammar::{Diagnostic, FileId, Grammar, Id, quoted};
use raga_render::{Document, Format, Options};
use raga_simulator::Node;
use raga_simulator::run::{Detail, Halt, Input, Verdict};
use raga_simulator::shift_reduce::Ambiguity;
use raga_views::run::{Aspect, Recording, Setup};
use raga_views::{Method, Part, Subject, View, name_of};

/// The texts of a spec are numbered from 0, so no span of a spec is in this one.
const INPUT_FILE: usize = 1 << 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Show {
    Run(Aspect),
    /// The tree as brackets, without the names of nonterminals.
    Shape,
}

impl Show {
    pub fn named() -> Vec<(&'static str, Self)> {
        let aspects = Aspect::NAMED.iter().map(|&(name, aspect)| (name, Self::Run(aspect)));
        aspects.chain([("shape", Self::Shape)]).collect()
    }

    pub fn name(self) -> &'static str {
        name_of(&Self::named(), self)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Observation {
    pub accepted: bool,
    pub lines: Vec<String>,
}

impl Observation {
    /// A rejection has no lines: correct answers differ in what they write before an error.
    pub fn new(accepted: bool, text: &str) -> Self {
        Self { accepted, lines: if accepted { plain_lines(text) } else { Vec::new() } }
    }
}

/// Without the white space at the ends of lines and of the text, which nobody can see.
pub fn plain_lines(text: &str) -> Vec<String> {
    text.trim_end().lines().map(|line| line.trim_end().to_owned()).collect()
}

pub fn plain_text(document: &Document) -> String {
    let bytes = raga_render::render(document, Format::Text, &Options::default());
    bytes.map_or_else(|error| error.to_string(), |bytes| String::from_utf8_lossy(&bytes).into())
}

/// Why there is no observation.
#[derive(Clone, Debug)]
pub enum Trouble {
    /// The submission is wrong.
    Fault(String),
    /// It is wrong in a way that takes long to find, so it is not tried on every input.
    Runaway(String),
    /// It may be right.
    Unknown(String),
}

impl Trouble {
    pub fn message(&self) -> &str {
        let (Self::Fault(message) | Self::Runaway(message) | Self::Unknown(message)) = self;
        message
    }
}

/// A refusal names its limit in the hint. A correct answer may need a large table or chart,
/// but no correct scheme runs for ever.
impl From<Diagnostic> for Trouble {
    fn from(Diagnostic { message, hint, .. }: Diagnostic) -> Self {
        match hint.as_deref().and_then(|hint| hint.split_once("--max-")) {
            Some((_, "steps")) => Self::Runaway(message),
            Some(_) => Self::Unknown(message),
            None => Self::Fault(message),
        }
    }
}

/// An observation, and why the input was rejected if it was.
pub type Seen = (Observation, String);

pub struct Observer<'a> {
    pub setup: Setup<'a>,
    show: Show,
    max_output: usize,
}

impl<'a> Observer<'a> {
    pub fn new(
        subject: &'a Subject,
        show: Show,
        method: Method,
        max_output: u32,
    ) -> Result<Self, Trouble> {
        let part = match show {
            Show::Run(Aspect::Tokens) => Some(Part::Scanner),
            Show::Run(Aspect::Verdict | Aspect::Output) => None,
            _ => Some(Part::Parser),
        };
        let setup =
            Setup::new(subject, method, part).map_err(|mut errors| errors.swap_remove(0))?;
        Ok(Self { setup, show, max_output: max_output as usize })
    }

    pub fn observe(&self, text: &str) -> Result<Seen, Trouble> {
        let recording = self.run(text)?;
        let shown = match &recording.run.verdict {
            Verdict::Accepted => self.shown(&recording)?,
            Verdict::Rejected { error, .. } => {
                return Ok((Observation::new(false, ""), error.message.clone()));
            }
            Verdict::Undecided(doubt) => return Err(Trouble::Unknown(doubt.message.clone())),
        };
        Ok((Observation::new(true, &shown), String::new()))
    }

    pub fn run<'t>(&'t self, text: &'t str) -> Result<Recording<'t>, Trouble> {
        let (engine, input) = (self.setup.engine, Input { text, file: FileId::new(INPUT_FILE) });
        let mut output = Bounded { bytes: Vec::new(), room: self.max_output };
        let run = match self.show {
            Show::Run(Aspect::Output) => engine.stream(input, Detail::Reasons, &mut output),
            _ => engine.record(input, &mut output),
        };
        let run = run.map_err(|halt| match halt {
            Halt::Fault(fault) => fault.into(),
            Halt::Output(_) => too_much_output(self.max_output),
        })?;
        let output = String::from_utf8_lossy(&output.bytes).into_owned();
        Ok(Recording { setup: self.setup, input, run, output })
    }

    fn shown(&self, recording: &Recording) -> Result<String, Trouble> {
        let tree = match self.show {
            Show::Run(Aspect::Verdict) => return Ok(String::new()),
            Show::Run(Aspect::Output) => return Ok(recording.output.clone()),
            Show::Run(Aspect::Tokens) => return Ok(tokens(recording)),
            Show::Run(aspect) => plain_text(&recording.view(aspect)?.document()),
            Show::Shape => shape(recording, self.setup.subject.grammar()?),
        };
        // The right tree is not enough if it is one of several.
        let is_ambiguous = matches!(recording.run.parse.ambiguity, Ambiguity::Second(_));
        Ok(if is_ambiguous { format!("{}\n{AMBIGUOUS}", tree.trim_end()) } else { tree })
    }
}

pub const AMBIGUOUS: &str = "(the input has a second tree)";

pub fn too_much_output(limit: usize) -> Trouble {
    Trouble::Runaway(format!("it writes more than {limit} bytes"))
}

/// As it is, unless some of it could not be seen on a line.
fn lexeme(text: &str) -> String {
    let is_plain = text.trim() == text && !text.contains(char::is_control);
    if is_plain { text.to_owned() } else { quoted(text) }
}

/// A form that a student's program can print too: the kind, a space and the text.
fn tokens(recording: &Recording) -> String {
    let (text, kinds) = (recording.input.text, &recording.setup.engine.lexicon.kinds);
    let lines = recording.run.tokens.iter().map(|token| {
        format!("{} {}\n", lexeme(&kinds[token.terminal]), lexeme(&text[token.start..token.end]))
    });
    lines.collect()
}

/// Brackets stand round each node with several children that cover text. So chains of unit
/// productions and empty alternatives, in which correct grammars differ, leave no trace.
fn shape(recording: &Recording, grammar: &Grammar) -> String {
    let (text, tokens) = (recording.input.text, &recording.run.tokens);
    // How many brackets open before each token, and close after it.
    let mut brackets = vec![(0, 0); tokens.len()];
    let (mut covered, mut next) = (Vec::new(), 0);
    for node in recording.run.parse.tree.nodes().iter() {
        match node {
            Node::Leaf(_) => {
                covered.push(1);
                next += 1;
            }
            Node::Inner(id) => {
                let children = covered.split_off(covered.len() - grammar.production(*id).rhs.len());
                let width: usize = children.iter().sum();
                if children.iter().filter(|&&width| width > 0).count() > 1 {
                    brackets[next - width].0 += 1;
                    brackets[next - 1].1 += 1;
                }
                covered.push(width);
            }
        }
    }
    let pieces = tokens.iter().zip(brackets).map(|(token, (open, close))| {
        let text = &text[token.start..token.end];
        let text = if text.contains(['[', ']']) { quoted(text) } else { lexeme(text) };
        format!("{}{text}{}", "[".repeat(open), "]".repeat(close))
    });
    Vec::from_iter(pieces).join(" ")
}

struct Bounded {
    bytes: Vec<u8>,
    room: usize,
}

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.room = self.room.checked_sub(bytes.len()).ok_or(io::ErrorKind::StorageFull)?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
