//! `run --show derivation`.

use raga_grammar::{Diagnostic, Grammar, Symbol};
use raga_render::Document;
use raga_simulator::{Node, Tree};
use serde_json::Value;

use super::Recording;
use crate::{View, json};

/// A symbol of a form takes about as much room as this many of a parser's items.
const ITEMS_PER_SYMBOL: usize = 4;

/// Which nonterminal each step replaces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

pub(super) struct DerivationView<'a> {
    grammar: &'a Grammar,
    /// The sentential forms. A rejected input has none.
    derivations: Vec<(Side, Vec<Vec<Symbol>>)>,
}

impl<'a> DerivationView<'a> {
    pub fn new(
        recording: &Recording,
        grammar: &'a Grammar,
        sides: &[Side],
    ) -> Result<Self, Diagnostic> {
        let mut derivations = Vec::new();
        let mut size = 0;
        for &side in sides.iter().filter(|_| recording.has_tree()) {
            let mut kept = Vec::new();
            for form in forms(grammar, &recording.run.parse.tree, side) {
                size += (form.len() + 1) * ITEMS_PER_SYMBOL;
                recording.setup.engine.limits.check_items("the derivation", size)?;
                kept.push(form);
            }
            derivations.push((side, kept));
        }
        Ok(Self { grammar, derivations })
    }
}

pub(crate) fn leftmost_forms(grammar: &Grammar, tree: &Tree) -> impl Iterator<Item = Vec<Symbol>> {
    forms(grammar, tree, Side::Left)
}

fn forms(grammar: &Grammar, tree: &Tree, side: Side) -> impl Iterator<Item = Vec<Symbol>> {
    let frontiers = std::iter::successors(Some(vec![tree.root()]), move |frontier| {
        let mut places = frontier.iter().map(|&id| matches!(tree.node(id), Node::Inner(_)));
        let place = match side {
            Side::Left => places.position(|is_inner| is_inner),
            Side::Right => places.rposition(|is_inner| is_inner),
        }?;
        Some([&frontier[..place], &tree.children(frontier[place]), &frontier[place + 1..]].concat())
    });
    frontiers.map(|frontier| frontier.into_iter().map(|id| tree.node(id).symbol(grammar)).collect())
}

impl View for DerivationView<'_> {
    fn json(&self) -> Value {
        let derivation = |(side, forms): &(Side, Vec<Vec<Symbol>>)| {
            let forms = forms.iter().map(|form| json::symbols(self.grammar, form));
            (if *side == Side::Left { "leftmost" } else { "rightmost" }, Value::from_iter(forms))
        };
        self.derivations.iter().map(derivation).collect()
    }

    fn document(&self) -> Document {
        let mut document = Document::new("Derivation");
        for (side, forms) in &self.derivations {
            let title =
                if *side == Side::Left { "Leftmost derivation" } else { "Rightmost derivation" };
            if self.derivations.len() > 1 {
                document.heading(title);
            } else {
                title.clone_into(&mut document.title);
            }
            document.lines(forms.iter().enumerate().map(|(step, form)| {
                format!("{} {}", if step == 0 { " " } else { "⇒" }, self.grammar.show_symbols(form))
            }));
        }
        document
    }
}
