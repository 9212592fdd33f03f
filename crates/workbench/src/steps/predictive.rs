//! The steps of the LL(1) parser, whose tree grows from the root.

use raga_automata::ll::LlTable;
use raga_grammar::{Diagnostic, Grammar, Id, Lookahead, Symbol};
use raga_render::{Marked, Tree, TreeNode};
use raga_simulator::predictive::{Move, parse};
use raga_views::View;
use raga_views::run::{Aspect, Recording};

use super::{Film, Step, number_rows, step_tag};

/// A step shows this much of the top of the stack.
const WINDOW: usize = 24;

/// A symbol on the stack.
struct Goal {
    symbol: Symbol,
    /// Its place in the picture.
    node: usize,
    /// How many nodes of the tree are finished with it: itself, and those that it is the end of.
    finishes: usize,
}

pub(super) fn film(
    recording: &Recording,
    grammar: &Grammar,
    table: &LlTable,
) -> Result<Film, Diagnostic> {
    let mut trace = recording.view(Aspect::Trace)?.document();
    let rows = number_rows(&mut trace)?;
    let tokens = &recording.run.tokens;
    let moves = parse(grammar, table, tokens, recording.setup.engine.limits)?.moves;

    let mut tree = Tree::new();
    let drawn = |symbol: Symbol, step: usize| match symbol {
        Symbol::Terminal(_) => TreeNode::terminal(grammar.label(symbol)).tag(step_tag(step)),
        Symbol::Nonterminal(_) => TreeNode::new(grammar.label(symbol)).tag(step_tag(step)),
    };
    let start = grammar.start().into();
    let mut stack =
        vec![Goal { symbol: start, node: tree.add(None, drawn(start, 0)), finishes: 1 }];
    let (mut steps, mut position, mut finished) = (Vec::new(), 0, 0);
    for (index, mut row) in rows.into_iter().enumerate() {
        let lookahead = tokens.get(position).map_or(Lookahead::End, |token| token.terminal.into());
        let top = stack.last().and_then(|goal| goal.symbol.nonterminal());
        let hidden = stack.len().saturating_sub(WINDOW);
        let labels = stack[hidden..].iter().map(|goal| grammar.label(goal.symbol));
        let bottom = if hidden > 0 { "…" } else { "$" };
        steps.push(Step {
            action: row.pop().unwrap_or_default(),
            conflict: top.is_some_and(|top| table.cell(top, lookahead).len() > 1),
            cells: [position, position + 1],
            stack: Some([bottom].into_iter().chain(labels).map(String::from).collect()),
            lit: Vec::from_iter(top.map(|top| format!("nonterminal-{}", grammar.name(top)))),
            finished,
            ..Step::default()
        });
        let Some((&next, goal)) = moves.get(index).zip(stack.pop()) else { break };
        let Move::Expand(id) = next else {
            (position, finished) = (position + 1, finished + goal.finishes);
            continue;
        };
        steps[index].lit.push(format!("production-{}", id.index()));
        let mut children = Vec::from_iter(grammar.production(id).rhs.iter().map(|&symbol| Goal {
            symbol,
            node: tree.add(Some(goal.node), drawn(symbol, index + 1)),
            finishes: 1,
        }));
        if let Some(last) = children.last_mut() {
            last.finishes += goal.finishes;
        } else {
            tree.add(Some(goal.node), TreeNode::terminal("ε").tag(step_tag(index + 1)));
            finished += goal.finishes;
        }
        stack.extend(children.into_iter().rev());
    }
    Ok(Film { steps, stack_title: Some("Stack"), machine: Some("ll1"), tree: Some(tree), trace })
}
