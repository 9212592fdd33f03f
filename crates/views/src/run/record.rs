//! The JSON of a run. Its lists can be huge, so they are written member by member.

use raga_grammar::{Diagnostic, IdVec, Positions};
use raga_simulator::run::{Parser, Verdict};
use raga_simulator::shift_reduce::{Ambiguity, Trace};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Value, json};

use super::Recording;
use super::lists::token_rows;
use crate::json;

pub(super) struct Record<'a> {
    pub recording: &'a Recording<'a>,
    /// An object with the keys of the aspect that was asked for, or null.
    pub more: Value,
}

struct Listed<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Listed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

impl Record<'_> {
    fn error(&self, error: &Diagnostic, expected: Value) -> Value {
        let Recording { input, .. } = self.recording;
        let place = error.span.filter(|span| span.file == input.file);
        let position = place.map(|span| Positions::new(input.text).of(input.text, span.start));
        json!({
            "message": error.message,
            "line": position.map(|(line, _)| line),
            "column": position.map(|(_, column)| column),
            "expected": expected,
        })
    }
}

impl Serialize for Record<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Recording { setup, run, output, .. } = self.recording;
        let grammar = setup.engine.parser.map(|(grammar, _)| grammar);
        let productions = grammar.iter().flat_map(|grammar| {
            grammar.productions().ids().map(|id| json::production(grammar, id))
        });
        let productions: IdVec<_, _> = productions.collect();
        let pushes = match setup.engine.parser {
            Some((grammar, Parser::ShiftReduce(automaton))) => {
                Some(Trace::new(grammar, automaton, run.known_tokens(grammar), &run.parse).pushes)
            }
            _ => None,
        };
        let (accepted, error) = match &run.verdict {
            Verdict::Accepted => (Some(true), Value::Null),
            Verdict::Undecided(reason) => (None, self.error(reason, json!([]))),
            Verdict::Rejected { error, expected } => {
                let names = grammar.map(|grammar| json::lookaheads(grammar, expected.clone()));
                (Some(false), self.error(error, names.unwrap_or(json!([]))))
            }
        };
        let ambiguous = match run.parse.ambiguity {
            Ambiguity::Second(_) => Some(true),
            // An LL(1) parser that had to guess has not looked at the other choices.
            Ambiguity::None => match setup.engine.parser {
                Some((_, Parser::Predictive(table))) if !table.conflicts.is_empty() => None,
                _ => Some(false),
            },
            Ambiguity::Unknown(_) => None,
        };

        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("accepted", &accepted)?;
        map.serialize_entry("method", &grammar.map(|_| setup.method.key()))?;
        map.serialize_entry("error", &error)?;
        map.serialize_entry("ambiguous", &ambiguous)?;
        map.serialize_entry("output", output)?;
        map.serialize_entry("pushes", &pushes)?;
        map.serialize_entry("tokens", &Listed(|| token_rows(self.recording)))?;
        let reductions = || run.parse.tree.reductions().map(|id| &productions[id]);
        map.serialize_entry("reductions", &Listed(reductions))?;
        const OWN: [&str; 8] = [
            "accepted",
            "method",
            "error",
            "ambiguous",
            "output",
            "pushes",
            "tokens",
            "reductions",
        ];
        let more = self.more.as_object().into_iter().flatten();
        for (key, value) in more.filter(|(key, _)| !OWN.contains(&key.as_str())) {
            map.serialize_entry(key, value)?;
        }
        map.end()
    }
}
