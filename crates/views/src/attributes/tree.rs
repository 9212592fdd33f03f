//! The annotated parse tree.

use raga_grammar::{Diagnostic, Grammar, IdVec};
use raga_render::Document;
use raga_simulator::translate::Role;
use raga_simulator::{Node, NodeId};
use serde_json::Value;

use super::{Annotated, shortened};
use crate::View;
use crate::run::{Recording, TreeView, tree_picture};

pub(crate) struct AttributesView<'a>(Annotated<'a>);

impl<'a> AttributesView<'a> {
    pub fn new(recording: &'a Recording, grammar: &'a Grammar) -> Result<Self, Diagnostic> {
        // It has the limits of the plain tree.
        TreeView::new(recording, grammar)?;
        Annotated::new(recording, grammar).map(Self)
    }
}

impl View for AttributesView<'_> {
    fn json(&self) -> Value {
        self.0.json()
    }

    fn document(&self) -> Document {
        let Annotated { grammar, text, tree, ref instances } = self.0;
        let mut notes = IdVec::<NodeId, _>::filled(Vec::new(), tree.nodes().len());
        for instance in instances.iter() {
            let Some(value) = &instance.value else { continue };
            // The picture shows a token's text already.
            if let Node::Leaf(token) = tree.node(instance.node)
                && instance.name == "text"
                && *value == raga_grammar::quoted(&text[token.start..token.end])
            {
                continue;
            }
            let arrow = if instance.role == Role::Inherited { "↓" } else { "" };
            notes[instance.node].push(format!("{arrow}{} = {}", instance.name, shortened(value)));
        }
        let mut picture = tree_picture(grammar, tree, &tree.roots(), Some(text));
        // The picture is in preorder too, with a leaf `ε` under each node that has no children.
        let mut drawn = picture.nodes_mut().iter_mut();
        for (node, _) in tree.preorder() {
            drawn.next().into_iter().for_each(|one| one.notes.append(&mut notes[node]));
            if matches!(tree.node(node), Node::Inner(_)) && tree.subtree(node).len() == 1 {
                drawn.next();
            }
        }
        Document::new("Annotated parse tree").with(picture)
    }
}
