//! One state of an LR automaton, as JSON.

use raga_automata::lr::LrItem;
use raga_automata::{ActionRow, StateId};
use raga_grammar::Id;
use serde_json::{Value, json};

use super::LrView;
use crate::json;

impl LrView<'_> {
    fn item_json(&self, member: &LrItem) -> Value {
        let (grammar, item) = (self.grammar, member.item);
        let mut json = match item.production {
            Some(id) => json::production(grammar, id),
            None => json!({
                "lhs": grammar.augmented_start_name(),
                "rhs": [grammar.name(grammar.start())],
            }),
        };
        json["dot"] = item.dot.into();
        json["kernel"] = member.in_kernel.into();
        if let Some(lookaheads) = &member.lookaheads {
            json["lookaheads"] = json::lookaheads(grammar, lookaheads.iter());
        }
        json
    }

    pub(super) fn state_json(&self, (state, row): (StateId, &ActionRow)) -> Value {
        let grammar = self.grammar;
        let reductions = row.reductions.iter().map(|(id, on)| {
            let on = json::lookaheads(grammar, on.iter());
            Value::from_iter([("production", json::production(grammar, *id)), ("on", on)])
        });
        let shifts = row.shifts.iter().map(|&(on, to)| (grammar.name(on), to.index()));
        let gotos = row.gotos.iter().map(|&(on, to)| (grammar.name(on), to.index()));
        // `json!` would copy each of these large values.
        Value::from_iter([
            ("id", state.index().into()),
            ("items", self.item_sets[state].iter().map(|item| self.item_json(item)).collect()),
            ("shifts", Value::from_iter(shifts)),
            ("gotos", gotos.collect()),
            ("reductions", reductions.collect()),
            ("accepts", row.accepts.into()),
        ])
    }
}
