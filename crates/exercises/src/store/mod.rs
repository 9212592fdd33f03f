//! Exercises as text that staff can keep, edit and hand to other commands.
//!
//! Three formats are read: a spec, with or without the header that [`save`]
//! writes; the JSON of a sheet; and the input format of the thesis's tool.

mod header;
mod json;
mod thesis;
mod word;

pub use header::save;
use raga_grammar::{Diagnostic, FileId, GrammarBuilder, Production, Span, Spec};
use raga_spec::{NoIncludes, ReadOptions, Sources};
use raga_views::Method;
pub use word::read_word;

use crate::{Exercise, Kind, Task};

/// Of both the header and the JSON.
pub(crate) const VERSION: u64 = 1;

/// Each replaces what the text says. A text that names no task holds a CYK exercise.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub kind: Option<Kind>,
    pub method: Option<Method>,
    pub outside: Option<Method>,
    pub word: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Loaded {
    /// Only JSON can hold more than one.
    pub exercises: Vec<Exercise>,
    /// What the reader had to guess.
    pub notes: Vec<Diagnostic>,
}

/// What a text says, before the overrides.
struct Stored {
    task: Option<Task>,
    spec: Spec,
    /// With its place in the text, if that is known.
    word: Option<(String, Option<Span>)>,
}

/// The spans of errors and notes point into `sources`.
pub fn load(
    sources: &mut Sources,
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
    overrides: &Overrides,
) -> Result<Loaded, Vec<Diagnostic>> {
    let text = String::from_utf8_lossy(bytes);
    let text = text.trim_start_matches('\u{feff}');
    let file = sources.add(name, text);
    let mut notes = Vec::new();
    let stored = if text.trim_start().starts_with('{') {
        json::read(text, file)
    } else if thesis::recognizes(text) {
        thesis::read(text, file).map(|stored| vec![stored])
    } else {
        let reading = raga_spec::read(sources, name, bytes, options, &mut NoIncludes);
        let Some(spec) = reading.spec else { return Err(reading.diagnostics) };
        notes = reading.diagnostics;
        header::read(text, file, bare(spec, &mut notes)).map(|stored| vec![stored])
    };
    let exercises =
        stored.and_then(|all| all.into_iter().map(|one| overrides.apply(one)).collect());
    Ok(Loaded { exercises: exercises.map_err(|error| vec![error])?, notes })
}

impl Overrides {
    fn apply(&self, stored: Stored) -> Result<Exercise, Diagnostic> {
        let stored_task = stored.task.unwrap_or_default();
        let kind = self.kind.unwrap_or(stored_task.kind());
        let task = match (self.method, self.outside) {
            (None, None) if kind == stored_task.kind() => stored_task,
            (method, outside) => Task::new(kind, method, outside)?,
        };
        let mut exercise = Exercise::new(task, stored.spec, Vec::new());
        if task.has_word() {
            let word = self.word.clone().map(|word| (word, None)).or(stored.word);
            let (word, span) = word.ok_or_else(|| {
                Diagnostic::error("the exercise has no word")
                    .hint("give one with --word, or add a line such as `# word: a b b a`")
            })?;
            exercise.word = read_word(exercise.grammar()?, &word, span)?;
        } else if self.word.is_some() {
            return Err(Diagnostic::error(format!("`{kind}` has no word")).hint("leave out --word"));
        }
        Ok(exercise)
    }
}

/// A sheet prints only the rules, so nothing else may bear on the solution.
fn bare(spec: Spec, notes: &mut Vec<Diagnostic>) -> Spec {
    let Some(grammar) = &spec.grammar else { return spec };
    if !grammar.precedence_levels().is_empty() {
        notes.push(Diagnostic::note("an exercise leaves the precedence declarations out"));
    }
    let mut builder = GrammarBuilder::new();
    for terminal in grammar.terminals() {
        match grammar.is_verbatim(terminal) {
            true => builder.verbatim_terminal(grammar.name(terminal)),
            false => builder.terminal(grammar.name(terminal)),
        };
    }
    for variable in grammar.nonterminals() {
        builder.nonterminal(grammar.name(variable));
    }
    for Production { lhs, rhs, span, .. } in grammar.productions().iter() {
        builder.add(Production { span: *span, ..Production::new(*lhs, rhs.clone()) });
    }
    builder.build(grammar.start()).into()
}

fn check_version(version: u64, span: Option<Span>) -> Result<(), Diagnostic> {
    if version == VERSION {
        return Ok(());
    }
    Err(Diagnostic::error(format!("the exercise is in version {version} of the format"))
        .at(span)
        .hint(format!("this release of Raga reads version {VERSION}")))
}

/// The place of `part`, which is a slice of `text`.
fn span_of(part: &str, text: &str, file: FileId) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    Span::new(file, start..start + part.len())
}
