//! The annotated tree and the dependency graph.

use serde_json::json;

use crate::{NUMBERS, run_with};

fn declarations(flags: &[&str]) -> crate::Outcome {
    let rules = "D -> T L :: { L.type = T.type; D.count = L.count }
T -> \"!\" :: { T.type = 'int' }
L -> id L1 :: { var same = L.type; L1.type = same; print(id.text, L.type); L.count = L1.count + 1 }
   | ε :: { L.count = 0 }";
    run_with(&format!("{NUMBERS}{rules}"), "! x", flags)
}

#[test]
fn the_tree_shows_every_value() {
    let expected = r#"D  count = 1
├─ T  type = "int"
│  └─ !
└─ L  ↓type = "int", count = 1
   ├─ id  x
   └─ L  count = 0, ↓type = "int"
      └─ ε
"#;
    assert_eq!(declarations(&["--show", "attributes"]).success(), expected);
}

#[test]
fn dependencies_lead_through_local_variables() {
    let shown = declarations(&["--show", "dependencies", "--format", "json"]).json();
    assert_eq!(shown["output"], "x int\n");
    let attributes = shown["attributes"].as_array().unwrap();
    let row = |one: &serde_json::Value| {
        json!([one["symbol"], one["name"], one["kind"], one["depends_on"]])
    };
    let expected = [
        json!(["T", "type", "synthesized", []]),
        json!(["L", "count", "synthesized", []]),
        json!(["L", "type", "inherited", [0]]),
        json!(["L", "type", "inherited", [2]]),
        json!(["id", "text", "given", []]),
        json!(["L", "print", "effect", [2, 4]]),
        json!(["L", "count", "synthesized", [1]]),
        json!(["D", "count", "synthesized", [6]]),
    ];
    assert_eq!(attributes.iter().map(row).collect::<Vec<_>>(), expected);
}

#[test]
fn the_graph_has_an_edge_for_each_dependency() {
    let dot = declarations(&["--show", "dependencies", "--format", "dot"]).success();
    assert_eq!(dot.matches("->").count(), 6, "{dot}");
}

#[test]
fn attributes_are_shown_up_to_an_error() {
    let spec = "%parser\nS -> A :: { if A.n > 0 { error('no') }; S.n = 2 }\nA -> a :: { A.n = 1 }";
    let outcome = run_with(spec, "a", &["--show", "attributes"]);
    assert_eq!((outcome.status, &*outcome.stdout), (1, "S\n└─ A  n = 1\n   └─ a\n"));
}
