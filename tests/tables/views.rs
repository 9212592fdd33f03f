use raga_automata::lr::LrMethod;
use raga_grammar::Limits;
use raga_grammar::testing::grammar;
use raga_render::{Block, Marks};
use raga_views::classic::{LlView, LrView};
use raga_views::generic::{RagaView, TablesView};
use raga_views::{Subject, View};
use serde_json::json;

use crate::{EXPRESSIONS, json_on, on};

#[test]
fn a_right_side_that_can_vanish_stands_under_the_end_marker() {
    let table = json_on("S -> X\nX -> p | ε", "show ll1");
    assert_eq!(table["table"]["S"]["$"], json!([{ "lhs": "S", "rhs": ["X"] }]));
    assert_eq!(table["conflicts"], json!([]));
}

#[test]
fn states_have_the_numbers_of_the_dragon_book() {
    let states = &json_on(EXPRESSIONS, "show slr")["states"];
    assert_eq!(states[0]["shifts"], json!({ "(": 4, "id": 5 }));
    assert_eq!(states[0]["gotos"], json!({ "E": 1, "T": 2, "F": 3 }));
    assert_eq!(states[9]["reductions"][0]["on"], json!(["+", ")", "$"]));
    assert!(on("S -> C C\nC -> c C | d", "show lr1").success().contains("C → c • C, c/d"));
}

/// The marks of every cell and node.
fn marks(view: &dyn View) -> Vec<Marks> {
    let of_block = |block: &Block| match block.inner() {
        Block::Table(table) => {
            table.rows.iter().flat_map(|row| &row.cells).map(|cell| cell.marks.clone()).collect()
        }
        Block::Graph(graph) => graph.nodes.iter().map(|node| node.marks.clone()).collect(),
        _ => Vec::new(),
    };
    view.document().blocks.iter().flat_map(of_block).collect()
}

#[test]
fn every_view_of_a_table_tags_its_conflicts() {
    let subject =
        Subject::new(grammar("S -> i S | i S e S | A; A -> A + A | a"), Limits::default());
    let views: [&dyn View; 4] = [
        &LlView::new(&subject).unwrap(),
        &LrView::new(&subject, LrMethod::Lalr).unwrap(),
        &TablesView::new(&subject).unwrap(),
        &RagaView(TablesView::new(&subject).unwrap()),
    ];
    for view in views {
        let marks = marks(view);
        for tag in ["conflict-1", "conflict-2"] {
            assert!(marks.iter().any(|one| one.conflict && one.has(tag)));
        }
        assert!(!marks.iter().any(|one| one.has("conflict-3")));
    }
}
