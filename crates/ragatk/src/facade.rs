//! The library's types. They are plain data, so that the crates under them are free to change.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use raga_equivalence::{Side, Verdict as Comparison};
use raga_files::Neighbours;
use raga_grammar::Diagnostic;
use raga_render::{Format, Options};
use raga_simulator::run::{Input, Verdict};
use raga_spec::{Includes, NoIncludes, ReadOptions, Sources};
use raga_views::catalog::{Choices, Listing};
use raga_views::run::{Aspect, Recording, Setup};
use raga_views::{Method, Subject, View};

/// What went wrong, as the `raga` program would print it.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// So that `unwrap` shows the excerpts as they are.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "\n{}", self.0)
    }
}

impl Error {
    fn of(sources: &Sources, diagnostics: &[Diagnostic]) -> Self {
        Self(Vec::from_iter(diagnostics.iter().map(|one| sources.render(one, false))).join("\n"))
    }
}

/// A scanner, a grammar or both. Its automata are built when they are first needed.
#[derive(Debug)]
pub struct Spec {
    subject: Subject,
    sources: Sources,
}

/// The result of running a spec on an input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// True exactly if there is no rejection.
    pub accepted: bool,
    /// Where and why the input was refused.
    pub rejection: Option<Rejection>,
    /// Without those that the scanner skips.
    pub tokens: Vec<Token>,
    /// In order, each such as `E → E + T`.
    pub reductions: Vec<String>,
    /// What the schemes wrote.
    pub output: String,
}

/// A piece of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// The name of its terminal or definition, or the one that its scheme returned.
    pub kind: String,
    /// What it matched.
    pub text: String,
}

/// A lexical or syntax error, or a scheme's `error(…)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The cause, in one line.
    pub message: String,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// The terminals that could have come there. `$` is the end of the input.
    pub expected: Vec<String>,
}

/// Whether two specs have the same language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Equivalence {
    /// Proved.
    Equivalent,
    /// Refuted.
    Different {
        /// The terminals of a word that only one of the two has.
        word: Vec<String>,
        /// Whether that one is the spec that `compare` was called on.
        in_self: bool,
    },
    /// Neither proved nor refuted.
    Undecided {
        /// The two have the same words up to this length.
        agree_up_to: usize,
    },
}

impl FromStr for Spec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read("<spec>", text.as_bytes(), &mut NoIncludes)
    }
}

impl Spec {
    /// Reads a spec with the files that it includes, or the file of another tool by its extension.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let (path, limit) = (path.as_ref(), ReadOptions::default().limits.max_file_size);
        let bytes = raga_files::read(path, limit).map_err(|e| Error::of(&Sources::new(), &[e]))?;
        let mut includes = Neighbours { files_read: &mut Vec::new(), limit };
        Self::read(&raga_files::display_name(path), &bytes, &mut includes)
    }

    fn read(name: &str, bytes: &[u8], includes: &mut dyn Includes) -> Result<Self, Error> {
        let (mut sources, options) = (Sources::new(), ReadOptions::default());
        let reading = raga_spec::read(&mut sources, name, bytes, &options, includes);
        match reading.spec {
            Some(spec) => Ok(Self { subject: Subject::new(spec, options.limits), sources }),
            None => Err(Error::of(&sources, &reading.diagnostics)),
        }
    }

    /// Scans, parses and translates. A rejected input is a result, and no error.
    pub fn run(&self, input: &str) -> Result<Run, Error> {
        self.record(input, |Recording { setup, input, run, output }, sources| {
            let grammar = setup.engine.parser.map(|(grammar, _)| grammar);
            let tokens = run.tokens.iter().map(|token| Token {
                kind: setup.engine.lexicon.kinds[token.terminal].clone(),
                text: input.text[token.start..token.end].to_owned(),
            });
            let reductions = run.parse.tree.reductions();
            let reductions = reductions.filter_map(|id| Some(grammar?.show_production(id)));
            let rejection = run.verdict.reason().map(|error| {
                let (line, column) =
                    error.span.map_or((1, 1), |at| sources.position(at.file, at.start));
                let expected = match (&run.verdict, grammar) {
                    (Verdict::Rejected { expected, .. }, Some(grammar)) => {
                        expected.iter().map(|&one| grammar.lookahead_name(one).to_owned()).collect()
                    }
                    _ => Vec::new(),
                };
                Rejection { message: error.message.clone(), line, column, expected }
            });
            Ok(Run {
                accepted: rejection.is_none(),
                rejection,
                tokens: tokens.collect(),
                reductions: reductions.collect(),
                output: output.clone(),
            })
        })
    }

    /// The text of `raga show VIEW`, such as that of `"sets"` or `"lalr"`.
    pub fn show(&self, view: &str) -> Result<String, Error> {
        let listing = Listing::find(view).ok_or_else(|| unknown(view))?;
        let text = listing.build(&self.subject, &Choices::default()).and_then(|view| text(&*view));
        text.map_err(|error| Error::of(&self.sources, &[error]))
    }

    /// The text of `raga run --show WHAT`, such as that of `"tree"` or `"trace"`.
    pub fn show_run(&self, what: &str, input: &str) -> Result<String, Error> {
        let named = Aspect::NAMED.iter().find(|(name, _)| *name == what);
        let &(_, aspect) = named.ok_or_else(|| unknown(what))?;
        self.record(input, |recording, _| text(&recording.view(aspect)?))
    }

    /// Decides equivalence as `raga equiv` does.
    pub fn compare(&self, other: &Self) -> Result<Equivalence, Error> {
        let verdict = raga_equivalence::compare_specs(&self.subject.spec, &other.subject.spec);
        // The message may be about either spec, so its place cannot be shown.
        Ok(match verdict.map_err(|error| Error(error.message))? {
            Comparison::Equivalent(_) => Equivalence::Equivalent,
            Comparison::Different(found) => Equivalence::Different {
                in_self: found.only_in == Side::Solution,
                word: found.word,
            },
            Comparison::Undecided { agree_up_to } => Equivalence::Undecided { agree_up_to },
        })
    }

    fn record<T>(
        &self,
        input: &str,
        read: impl FnOnce(&Recording, &Sources) -> Result<T, Diagnostic>,
    ) -> Result<T, Error> {
        let mut sources = self.sources.clone();
        let file =
            sources.add("<input>", raga_spec::fit_input(input.to_owned(), &self.subject.spec));
        let setup = Setup::new(&self.subject, Method::Raga, None);
        let setup = setup.map_err(|errors| Error::of(&sources, &errors))?;
        let recording = Recording::new(setup, Input { text: sources.text(file), file });
        let result = recording.and_then(|recording| read(&recording, &sources));
        result.map_err(|error| Error::of(&sources, &[error]))
    }
}

fn unknown(view: &str) -> Error {
    Error(format!("there is no view `{view}`"))
}

fn text(view: &dyn View) -> Result<String, Diagnostic> {
    let bytes = raga_render::render(&view.document(), Format::Text, &Options::default());
    let bytes = bytes.map_err(|error| Diagnostic::error(error.to_string()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
