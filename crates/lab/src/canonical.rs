//! The text of a view, with the numbering of states and productions taken out of it.
//!
//! A parser's numbers follow from the order of its rules, so the rules are sorted first.
//! A scanner's automata are numbered afresh, in the order of a search from the start state.

use raga_grammar::{Diagnostic, Grammar, GrammarBuilder, Production, Spec, Symbol};
use raga_views::catalog::{Choices, Listing, VIEWS};
use raga_views::{Part, Subject};
use serde_json::Value;

use crate::observe::{plain_lines, plain_text};

pub fn view_lines(
    subject: &Subject,
    listing: Listing,
    part: Option<Part>,
) -> Result<Vec<String>, Diagnostic> {
    let only = <[Part; 1]>::try_from(listing.parts).ok().map(|[only]| only);
    let part = subject.part(part.or(only));
    let sorted_subject;
    let subject = match part {
        Part::Scanner => subject,
        Part::Parser => {
            sorted_subject = Subject::new(Spec::from(sorted(subject.grammar()?)), subject.limits);
            &sorted_subject
        }
    };
    let lines_of = |listing: &Listing| -> Result<Vec<String>, Diagnostic> {
        let view = listing.build(subject, &Choices { part: Some(part), ..Choices::default() })?;
        Ok(match part == Part::Scanner || listing.name == "min-dfa" {
            true => renumbered(&view.json()),
            false => plain_lines(&plain_text(&view.document())),
        })
    };
    if !listing.parts.is_empty() {
        return lines_of(&listing);
    }
    let sections = VIEWS.iter().filter(|listing| listing.parts.contains(&part)).map(|listing| {
        let lines = lines_of(listing).unwrap_or_else(|_| vec!["Left out.".to_owned()]);
        [format!("# {}", listing.name)].into_iter().chain(lines)
    });
    Ok(sections.flatten().collect())
}

/// Symbols and productions in the order of their names, without schemes.
fn sorted(grammar: &Grammar) -> Grammar {
    let mut builder = GrammarBuilder::new();
    let start = builder.nonterminal(grammar.name(grammar.start()));
    let mut copy = |symbol: Symbol| match symbol {
        Symbol::Terminal(_) => Symbol::from(builder.terminal(grammar.name(symbol))),
        Symbol::Nonterminal(_) => builder.nonterminal(grammar.name(symbol)).into(),
    };
    let terminals = grammar.terminals().map(Symbol::from);
    let mut symbols = Vec::from_iter(terminals.chain(grammar.nonterminals().map(Symbol::from)));
    symbols.sort_by_key(|&symbol| grammar.name(symbol));
    for symbol in symbols {
        copy(symbol);
    }
    let productions = grammar.productions().iter().filter_map(|old| {
        let lhs = copy(old.lhs.into()).nonterminal()?;
        let rhs = old.rhs.iter().map(|&symbol| copy(symbol)).collect();
        Some(Production { prec: old.prec.clone(), ..Production::new(lhs, rhs) })
    });
    let mut productions = Vec::from_iter(productions);
    productions.sort_by(|one, other| (one.lhs, &one.rhs).cmp(&(other.lhs, &other.rhs)));
    for production in productions {
        builder.add(production);
    }
    for level in grammar.precedence_levels() {
        builder.add_precedence(level.clone());
    }
    builder.build(start)
}

/// One line for each state of an automaton's JSON, breadth first by the labels of its edges.
fn renumbered(automaton: &Value) -> Vec<String> {
    let states = automaton["states"].as_array().map_or(&[][..], Vec::as_slice);
    let title = |state: usize| {
        let state = &states[state];
        match state["token"].as_str().or(state["name"].as_str()) {
            // What is skipped has no name that a task could ask for.
            Some(token) if token.starts_with("skip ") => " (skip)".to_owned(),
            Some(token) => format!(" ({token})"),
            None if state["accepting"] == true => " (accepts)".to_owned(),
            None => String::new(),
        }
    };
    let mut numbers = vec![None; states.len()];
    let mut order = Vec::from_iter(numbers.first_mut().map(|start| *start = Some(0)).map(|()| 0));
    let mut lines = Vec::new();
    while let Some(&state) = order.get(lines.len()) {
        let edges = states[state]["transitions"].as_array().or(states[state]["edges"].as_array());
        let edges = edges.into_iter().flatten().filter_map(|edge| {
            let label = edge.get("on").or(edge.get("label"))?;
            let label = label.as_str().map_or_else(|| label.to_string(), str::to_owned);
            Some((label, edge["target"].as_u64()? as usize))
        });
        let mut edges = Vec::from_iter(edges);
        edges.sort_by_cached_key(|(label, target)| (label.clone(), title(*target)));
        let moves = edges.into_iter().map(|(label, target)| {
            let number = *numbers[target].get_or_insert_with(|| {
                order.push(target);
                order.len() - 1
            });
            format!("  {label} → {number}")
        });
        let moves = String::from_iter(moves);
        lines.push(format!("{}{}:{moves}", lines.len(), title(state)));
    }
    lines
}
