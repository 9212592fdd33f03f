//! `run --show attributes` and `run --show dependencies`.

mod dependencies;
mod tree;

use raga_grammar::{Diagnostic, Grammar, Id};
use raga_simulator::Tree;
use raga_simulator::run::Halt;
use raga_simulator::translate::{Annotations, Instance, Role};
use serde_json::{Value, json};

pub(crate) use dependencies::DependenciesView;
pub(crate) use tree::AttributesView;

use crate::run::{Recording, tree_json};

/// A picture shows this many characters of a value. JSON has more.
const LONGEST_SHOWN: usize = 40;

/// A parse tree with its attributes.
struct Annotated<'a> {
    grammar: &'a Grammar,
    text: &'a str,
    tree: &'a Tree,
    /// Up to a call of `error`. After a syntax error there are none.
    instances: Annotations,
}

impl<'a> Annotated<'a> {
    /// Repeats the run, so that no other view pays for keeping the attributes.
    fn new(recording: &'a Recording, grammar: &'a Grammar) -> Result<Self, Diagnostic> {
        let Recording { setup, input, run, .. } = recording;
        let instances = match setup.engine.annotate(*input, &mut std::io::sink()) {
            Ok(again) => again.annotations.unwrap_or_default(),
            Err(Halt::Fault(fault)) => return Err(fault),
            Err(Halt::Output(_)) => unreachable!("a sink takes everything"),
        };
        Ok(Self { grammar, text: input.text, tree: &run.parse.tree, instances })
    }

    /// Attributes name their node by its index in `tree`, and each other by theirs.
    fn json(&self) -> Value {
        let attribute = |instance: &Instance| {
            json!({
                "node": instance.node.index(),
                "symbol": self.grammar.name(self.tree.node(instance.node).symbol(self.grammar)),
                "name": instance.name,
                "kind": kind(instance.role),
                "value": instance.value,
                "depends_on": Value::from_iter(instance.sources.iter().map(|source| source.index())),
            })
        };
        json!({
            "tree": tree_json(self.grammar, self.tree, self.text),
            "attributes": Value::from_iter(self.instances.iter().map(attribute)),
        })
    }
}

fn kind(role: Role) -> &'static str {
    match role {
        Role::Given => "given",
        Role::Synthesized => "synthesized",
        Role::Inherited => "inherited",
        Role::Effect => "effect",
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(LONGEST_SHOWN) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
