//! The shapes that the JSON of several views shares.

use raga_automata::{Action, Conflict};
use raga_grammar::{Grammar, Id, Lookahead, ProductionId, Symbol};
use serde_json::{Value, json};

pub fn symbols<S: Copy + Into<Symbol>>(grammar: &Grammar, symbols: &[S]) -> Value {
    symbols.iter().map(|&symbol| grammar.name(symbol)).collect()
}

pub fn lookaheads(grammar: &Grammar, lookaheads: impl IntoIterator<Item = Lookahead>) -> Value {
    lookaheads.into_iter().map(|lookahead| grammar.lookahead_name(lookahead)).collect()
}

pub fn production(grammar: &Grammar, id: ProductionId) -> Value {
    let production = grammar.production(id);
    json!({ "lhs": grammar.name(production.lhs), "rhs": symbols(grammar, &production.rhs) })
}

pub fn grammar(grammar: &Grammar) -> Value {
    json!({
        "start": grammar.name(grammar.start()),
        "nonterminals": symbols(grammar, &Vec::from_iter(grammar.nonterminals())),
        "terminals": symbols(grammar, &Vec::from_iter(grammar.terminals())),
        "productions": Value::from_iter(grammar.productions().ids().map(|id| production(grammar, id))),
    })
}

pub fn action(grammar: &Grammar, action: Action) -> Value {
    match action {
        Action::Shift(target) => json!({ "action": "shift", "state": target.index() }),
        Action::Accept => json!({ "action": "accept" }),
        Action::Reduce(id) => json!({ "action": "reduce", "production": production(grammar, id) }),
    }
}

pub fn conflicts(grammar: &Grammar, conflicts: &[Conflict]) -> Value {
    let conflict = |conflict: &Conflict| {
        let shifts = !matches!(conflict.actions[0], Action::Reduce(_));
        json!({
            "state": conflict.state.index(),
            "lookahead": grammar.lookahead_name(conflict.lookahead),
            "kind": if shifts { "shift-reduce" } else { "reduce-reduce" },
            "actions": Value::from_iter(conflict.actions.iter().map(|&one| action(grammar, one))),
        })
    };
    conflicts.iter().map(conflict).collect()
}
