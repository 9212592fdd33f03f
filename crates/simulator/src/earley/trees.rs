//! Reads trees from the links of a chart.
//!
//! The first tree follows first links. The input is ambiguous exactly if that tree passes a
//! choice, and the second tree takes the other way there, once. So it ends even on a cycle.

use raga_grammar::{Grammar, LimitExceeded, NonterminalId, ProductionId, Symbol};

use super::Parse;
use super::chart::{Chart, ItemId, Link};
use crate::{Node, Token, Tree, TreeBuilder};

pub(super) fn extract(
    chart: &Chart,
    root: ItemId,
    tokens: &[Token],
) -> Result<Parse, LimitExceeded> {
    let mut walk = Walk { chart, takes_detour: false, met_choice: false };
    let tree = walk.tree(root, tokens)?;
    let mut detour = Walk { chart, takes_detour: true, met_choice: false };
    let other_tree = walk.met_choice.then(|| detour.tree(root, tokens)).transpose()?;
    Ok(Parse { tree, other_tree })
}

enum Task {
    /// The subtrees of the symbols before an item's dot.
    Children(ItemId),
    Empty(NonterminalId),
}

struct Walk<'a> {
    chart: &'a Chart<'a>,
    takes_detour: bool,
    met_choice: bool,
}

impl Walk<'_> {
    /// Links lead from right to left, so the nodes are found in reverse postorder.
    fn tree(&mut self, root: ItemId, tokens: &[Token]) -> Result<Tree, LimitExceeded> {
        let (chart, grammar) = (self.chart, self.chart.parser.grammar);
        let mut tokens = tokens.iter().rev();
        let mut nodes = Vec::new();
        let mut pending = vec![Task::Children(root)];
        while let Some(task) = pending.pop() {
            chart.parser.limits.check_items("the parse tree", nodes.len())?;
            match task {
                Task::Children(item) if chart.position(item).dot == 0 => {}
                Task::Children(item) => {
                    let Link { before, child } = self.link(item);
                    pending.push(Task::Children(before));
                    match chart.position(before).next {
                        Some(Symbol::Nonterminal(passed)) if child == before => {
                            pending.push(Task::Empty(passed));
                        }
                        Some(Symbol::Nonterminal(_)) => {
                            nodes.extend(chart.position(child).production.map(Node::Inner));
                            pending.push(Task::Children(child));
                        }
                        _ => nodes.extend(tokens.next().copied().map(Node::Leaf)),
                    }
                }
                Task::Empty(nonterminal) => {
                    let production = self.empty_production(nonterminal);
                    nodes.push(Node::Inner(production));
                    pending.extend(grammar.production(production).nonterminals().map(Task::Empty));
                }
            }
        }
        Ok(tree_of_reversed(grammar, nodes))
    }

    fn link(&mut self, item: ItemId) -> Link {
        let item = self.chart.items[item];
        self.choose(item.link, Some(item.other_link).filter(|&other| other != item.link))
    }

    fn empty_production(&mut self, nonterminal: NonterminalId) -> ProductionId {
        let (grammar, shortest) = (self.chart.parser.grammar, &self.chart.parser.shortest);
        let first = shortest.production(nonterminal).expect("the nonterminal derives ε");
        let vanishes = |id| shortest.length_of(&grammar.production(id).rhs) == Some(0);
        let mut alternatives = grammar.alternatives(nonterminal).iter().copied();
        self.choose(first, alternatives.find(|&id| id != first && vanishes(id)))
    }

    fn choose<T>(&mut self, first: T, other: Option<T>) -> T {
        let Some(other) = other else { return first };
        let is_first_choice = !std::mem::replace(&mut self.met_choice, true);
        if self.takes_detour && is_first_choice { other } else { first }
    }
}

/// From nodes in reverse postorder: each before its children, and those from right to left.
pub(crate) fn tree_of_reversed(grammar: &Grammar, nodes: Vec<Node>) -> Tree {
    let mut builder = TreeBuilder::new(grammar);
    for node in nodes.into_iter().rev() {
        builder.push(node);
    }
    builder.finish()
}
