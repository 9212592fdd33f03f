//! `read`: what an editor shows about a spec.

use raga_grammar::{Diagnostic, Grammar, Spec};
use raga_spec::{ReadOptions, Reading};
use raga_views::classic::grammar_problems;
use raga_views::{Part, Subject, counted};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::LIMITS;
use crate::reply::{Outcome, Reply, Units};
use crate::source::{Source, read_options};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Read {
    spec: Source,
    /// An attempt is read with the terminals of its solution in mind, as `compare` reads it.
    solution: Option<Source>,
}

impl Read {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        let options = ReadOptions { highlight: true, alphabet: self.alphabet(), ..read_options() };
        let Reading { spec, diagnostics, summary, highlights, .. } =
            self.spec.read(&options, reply);
        let text = String::from_utf8_lossy(self.spec.bytes());
        let units = Units::of(&text.trim_start_matches('\u{feff}').replace("\r\n", "\n"));
        let highlights = highlights.into_iter().map(|(bytes, role)| {
            let [start, end] = units.range(bytes);
            json!([start, end, role.name()])
        });
        reply.set("summary", summary);
        reply.set("highlights", Value::from_iter(highlights));
        let Some(spec) = spec else { return Err(diagnostics.into()) };

        let parts =
            [(Part::Scanner, spec.scanner.is_some()), (Part::Parser, spec.grammar.is_some())];
        let parts = parts.into_iter().filter(|(_, is_there)| *is_there).map(|(part, _)| part.key());
        let productions = spec.grammar.iter().flat_map(|grammar| grammar.productions().iter());
        let places = Value::from_iter(productions.map(|production| {
            let span = production.span.filter(|at| reply.sources.name(at.file) == self.spec.name());
            json!(span.map(|span| units.range(span.range())))
        }));
        reply.set("parts", Value::from_iter(parts));
        reply.set("size", size(&spec));
        reply.set("productions", places);

        let subject = Subject::new(spec, LIMITS);
        let mut problems = diagnostics;
        problems.extend(subject.problems());
        problems.extend(subject.spec.grammar.iter().flat_map(grammar_problems));
        if problems.iter().any(Diagnostic::is_error) {
            return Err(problems.into());
        }
        reply.problems = problems;
        Ok(())
    }

    fn alphabet(&self) -> Vec<String> {
        let solution = self.solution.as_ref().map(|one| one.subject(&mut Reply::default()));
        let grammar = solution.and_then(|subject| subject.ok()?.spec.grammar);
        let names = |grammar: Grammar| {
            Vec::from_iter(grammar.terminals().map(|terminal| grammar.name(terminal).to_owned()))
        };
        grammar.map(names).unwrap_or_default()
    }
}

fn size(spec: &Spec) -> String {
    let definitions = spec.scanner.iter().map(|scanner| counted(scanner.len(), "definition"));
    let rules = spec.grammar.iter().flat_map(|grammar| {
        [
            counted(grammar.nonterminal_count(), "nonterminal"),
            counted(grammar.terminal_count(), "terminal"),
            counted(grammar.productions().len(), "production"),
        ]
    });
    Vec::from_iter(definitions.chain(rules)).join(", ")
}
