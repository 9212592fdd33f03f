use std::collections::{BTreeMap, BTreeSet};

use raga_grammar::testing::{describe, grammar, random_grammar};
use raga_grammar::{Id, Lookahead};

use super::*;

const EXPRESSIONS: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id";

fn build(grammar: &Grammar, method: LrMethod) -> LrAutomaton {
    LrAutomaton::new(grammar, &Sets::new(grammar), method, &Limits::default()).unwrap()
}

/// One line for each state, with productions numbered from 1 as in the book.
fn table(rules: &str, method: LrMethod) -> Vec<String> {
    let grammar = grammar(rules);
    let line = |row: &ActionRow| {
        let mut cells = Vec::new();
        for lookahead in grammar.lookaheads() {
            let name = grammar.lookahead_name(lookahead);
            cells.extend(row.actions(lookahead).map(|action| match action {
                Action::Shift(state) => format!("{name}s{}", state.index()),
                Action::Reduce(production) => format!("{name}r{}", production.index() + 1),
                Action::Accept => format!("{name}acc"),
            }));
        }
        cells.extend(
            row.gotos.iter().map(|&(on, to)| format!("{}{}", grammar.name(on), to.index())),
        );
        cells.join(" ")
    };
    build(&grammar, method).table.rows.iter().map(line).collect()
}

#[test]
fn the_slr_table_is_that_of_dragon_figures_4_31_and_4_37() {
    let expected = [
        "(s4 ids5 E1 T2 F3",
        "+s6 $acc",
        "+r2 *s7 )r2 $r2",
        "+r4 *r4 )r4 $r4",
        "(s4 ids5 E8 T2 F3",
        "+r6 *r6 )r6 $r6",
        "(s4 ids5 T9 F3",
        "(s4 ids5 F10",
        "+s6 )s11",
        "+r1 *s7 )r1 $r1",
        "+r3 *r3 )r3 $r3",
        "+r5 *r5 )r5 $r5",
    ];
    assert_eq!(table(EXPRESSIONS, LrMethod::Slr), expected);
}

#[test]
fn the_lr1_table_is_that_of_dragon_figures_4_41_and_4_42() {
    let expected = [
        "cs3 ds4 S1 C2",
        "$acc",
        "cs6 ds7 C5",
        "cs3 ds4 C8",
        "cr3 dr3",
        "$r1",
        "cs6 ds7 C9",
        "$r3",
        "cr2 dr2",
        "$r2",
    ];
    assert_eq!(table("S -> C C; C -> c C | d", LrMethod::Lr1), expected);
}

#[test]
fn accepting_conflicts_with_a_shift_under_lr0_alone() {
    let grammar = grammar("S -> S a | b");
    let conflicts = build(&grammar, LrMethod::Lr0).table.conflicts;
    assert_eq!(conflicts.len(), 1);
    assert_eq!(conflicts[0].actions, [Action::Shift(StateId::new(3)), Action::Accept]);
    assert!(build(&grammar, LrMethod::Slr).table.conflicts.is_empty());
}

#[test]
fn too_many_states_are_refused() {
    let grammar = grammar(EXPRESSIONS);
    let limits = Limits { max_states: 12, ..Limits::default() };
    let build = |method| LrAutomaton::new(&grammar, &Sets::new(&grammar), method, &limits);
    assert!(build(LrMethod::Lalr).is_ok());
    assert_eq!(build(LrMethod::Lr1).unwrap_err().flag, "--max-states");
}

type PlainState = BTreeSet<(Item, Lookahead)>;

fn plain(items: &[LrItem]) -> PlainState {
    let pairs = |member: &LrItem| -> Vec<_> {
        member.lookaheads.as_ref().unwrap().iter().map(|next| (member.item, next)).collect()
    };
    items.iter().flat_map(pairs).collect()
}

/// Knuth's construction to the letter, with one lookahead in each item.
fn plain_lr1(grammar: &Grammar, sets: &Sets) -> BTreeSet<PlainState> {
    let close = |mut pending: Vec<(Item, Lookahead)>| {
        let mut state = PlainState::new();
        while let Some((item, lookahead)) = pending.pop() {
            let called = item.after_dot(grammar).and_then(Symbol::nonterminal);
            let (true, Some(called)) = (state.insert((item, lookahead)), called) else { continue };
            let mut first = LookaheadSet::new(grammar);
            if sets.add_first_of(&item.rhs(grammar)[item.dot + 1..], &mut first) {
                first.insert(lookahead);
            }
            for &id in grammar.alternatives(called) {
                pending.extend(first.iter().map(|b| (Item { production: Some(id), dot: 0 }, b)));
            }
        }
        state
    };
    let mut states = BTreeSet::new();
    let mut pending = vec![close(vec![(Item { production: None, dot: 0 }, Lookahead::End)])];
    while let Some(state) = pending.pop() {
        let mut moves: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &(item, lookahead) in &state {
            if let Some(symbol) = item.after_dot(grammar) {
                moves
                    .entry(symbol)
                    .or_default()
                    .push((Item { dot: item.dot + 1, ..item }, lookahead));
            }
        }
        if states.insert(state) {
            pending.extend(moves.into_values().map(close));
        }
    }
    states
}

#[test]
fn lr1_item_sets_are_those_of_the_definition() {
    for grammar in (0..400).map(random_grammar) {
        let sets = Sets::new(&grammar);
        let item_sets = build(&grammar, LrMethod::Lr1).item_sets(&grammar, &sets);
        let expected = plain_lr1(&grammar, &sets);
        assert_eq!(item_sets.len(), expected.len(), "{}", describe(&grammar));
        let found: BTreeSet<_> = item_sets.iter().map(|items| plain(items)).collect();
        assert_eq!(found, expected, "{}", describe(&grammar));
    }
}

#[test]
fn lalr_lookaheads_are_those_of_merged_lr1_states() {
    for grammar in (0..1500).map(|seed| random_grammar(seed).trimmed()) {
        let sets = Sets::new(&grammar);
        let (lalr, lr1) = (build(&grammar, LrMethod::Lalr), build(&grammar, LrMethod::Lr1));
        let mut merged: IdVec<StateId, _> = IdVec::filled(PlainState::new(), lalr.state_count());
        for (state, items) in lr1.item_sets(&grammar, &sets).entries() {
            merged[lr1.splits.as_ref().unwrap().cores[state]].extend(plain(items));
        }
        for (state, items) in lalr.item_sets(&grammar, &sets).entries() {
            assert_eq!(plain(items), merged[state], "{}", describe(&grammar));
            for (production, on) in &lalr.table.rows[state].reductions {
                let finished = merged[state].iter().filter(|(item, _)| {
                    item.production == Some(*production) && item.after_dot(&grammar).is_none()
                });
                assert!(on.iter().eq(finished.map(|pair| pair.1)), "{}", describe(&grammar));
            }
        }
    }
}
