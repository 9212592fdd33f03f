//! From the text of a problem to what a domain starts from.

use raga_grammar::{Diagnostic, Span, TerminalId};
use raga_spec::{Includes, ReadOptions, Sources};
use raga_views::{Part, Subject};

use super::{DomainKind, Fractions};
use crate::store::{self, Overrides, read_word};
use crate::{Exercise, Kind};

pub enum Problem {
    Fractions(Fractions),
    /// The word is empty in a domain that needs none.
    Spec {
        subject: Box<Subject>,
        word: Vec<TerminalId>,
        part: Option<Part>,
    },
}

#[derive(Clone, Debug, Default)]
pub struct ProblemOptions {
    pub read: ReadOptions,
    /// Replaces the word of a saved exercise.
    pub word: Option<String>,
    /// Which exercise of a sheet's JSON, from 1.
    pub variant: Option<usize>,
    pub part: Option<Part>,
}

impl Problem {
    /// Takes a spec, or an exercise in any stored form. Returns the reader's notes too.
    pub fn read(
        kind: DomainKind,
        sources: &mut Sources,
        name: &str,
        bytes: &[u8],
        options: &ProblemOptions,
        includes: &mut impl Includes,
    ) -> Result<(Self, Vec<Diagnostic>), Vec<Diagnostic>> {
        if kind == DomainKind::Fractions {
            let text = String::from_utf8_lossy(bytes);
            let file = sources.add(name, &*text);
            let fractions = Fractions::new(&text).map_err(|(at, message)| {
                let span =
                    Span::new(file, at..at + text[at..].chars().next().map_or(0, char::len_utf8));
                vec![Diagnostic::error(message).at(span).hint("a problem looks like `2/5 + 2/3`")]
            })?;
            return Ok((Self::Fractions(fractions), Vec::new()));
        }
        let needs_word = kind.info().needs_word;
        let stored = |sources: &mut Sources| {
            let kind = Some(if needs_word { Kind::Cyk } else { Kind::FirstFollow });
            let overrides = Overrides { kind, word: options.word.clone(), ..Overrides::default() };
            let loaded = store::load(sources, name, bytes, &options.read, &overrides)?;
            Ok::<_, Vec<_>>((variant(loaded.exercises, options.variant)?, loaded.notes))
        };
        let word_is_stored = needs_word && options.word.is_none();
        let is_json = bytes.trim_ascii_start().starts_with(b"{");
        let (spec, word, notes) = if is_json || (word_is_stored && kind == DomainKind::Cyk) {
            let (exercise, notes) = stored(sources)?;
            (exercise.spec, exercise.word, notes)
        } else {
            // A stored exercise would leave out the precedence declarations.
            let reading = raga_spec::read(sources, name, bytes, &options.read, includes);
            let Some(spec) = reading.spec else { return Err(reading.diagnostics) };
            let word = match (&options.word, &spec.grammar) {
                (Some(word), Some(grammar)) if needs_word => {
                    read_word(grammar, word, None).map_err(|error| vec![error])?
                }
                _ if word_is_stored => stored(sources)?.0.word,
                _ => Vec::new(),
            };
            (spec, word, reading.diagnostics)
        };
        let subject = Box::new(Subject::new(spec, options.read.limits));
        Ok((Self::Spec { subject, word, part: options.part }, notes))
    }
}

fn variant(exercises: Vec<Exercise>, number: Option<usize>) -> Result<Exercise, Vec<Diagnostic>> {
    let (count, number) = (exercises.len(), number.unwrap_or(1));
    exercises.into_iter().nth(number.wrapping_sub(1)).ok_or_else(|| {
        let error = Diagnostic::error(format!("there is no variant {number}"));
        vec![error.hint(format!("the file holds {}", raga_views::counted(count, "exercise")))]
    })
}
