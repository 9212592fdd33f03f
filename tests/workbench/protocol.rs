//! The JSON entry point.

use serde_json::{Value, json};

use crate::support::{Scratch, repository};
use crate::{ask, list, result, text};

const SUMS: &str = "E -> E + T | T\nT -> ( E ) | id\n";

#[track_caller]
fn refusal(request: &Value) -> String {
    let reply = ask(request);
    assert_eq!(reply["ok"], false, "{reply}");
    text(&reply["problems"][0]["message"]).to_owned()
}

#[test]
fn a_download_is_what_the_command_line_prints() {
    let scratch = Scratch::with("sums.raga", SUMS);
    for view in ["grammar", "sets", "aga", "raga", "tables", "ll1", "lalr", "conflicts", "words"] {
        for format in ["text", "json", "html"] {
            let request =
                json!({ "op": "show", "spec": SUMS, "view": view, "output": { "format": format } });
            let flags = ["show", view, "sums.raga", "--format", format, "--layout", "builtin"];
            let printed = scratch.raga(&flags).success();
            assert_eq!(text(&result(&request)["file"]["text"]), printed, "{view} {format}");
        }
    }
}

#[test]
fn every_example_is_read_and_accepts_its_sample() {
    let catalog = result(&json!({ "op": "catalog" }));
    assert!(list(&catalog["examples"]).len() > 8);
    for spec in list(&catalog["examples"]) {
        assert!(!list(&result(&json!({ "op": "read", "spec": spec }))["highlights"]).is_empty());
        let input = &result(&json!({ "op": "sample", "spec": spec }))["input"];
        let run = result(&json!({ "op": "steps", "spec": spec, "input": input }));
        assert_eq!(run["verdict"], "accepted", "{} {input}", spec["name"]);
    }
}

#[test]
fn places_count_as_javascript_does() {
    let spec = "S -> 𝔸 b | ε\n%start X";
    let units = Vec::from_iter(spec.encode_utf16());
    let cut = |range: &Value| {
        let [start, end] = [0, 1].map(|at| range[at].as_u64().unwrap() as usize);
        String::from_utf16(&units[start..end]).unwrap()
    };
    let reply = ask(&json!({ "op": "read", "spec": spec }));
    let terminals = list(&reply["highlights"]).iter().filter(|mark| mark[2] == "terminal");
    assert_eq!(Vec::from_iter(terminals.map(cut))[..2], ["𝔸", "b"]);
    assert_eq!(cut(&reply["problems"][0]["range"]), "X");
    assert_eq!(reply["problems"][0]["line"], 2);
}

#[test]
fn a_spec_includes_only_what_the_request_carries() {
    let real = repository().join("specs/expression.raga").canonicalize().unwrap();
    for name in [real.to_str().unwrap(), "../../specs/expression.raga"] {
        let spec = format!("S -> E\n%include {}", json!(name));
        let request = json!({ "op": "show", "view": "grammar", "spec": spec });
        assert!(refusal(&request).contains("only the files that were opened"), "{name}");
    }
    let spec = json!({ "name": "a", "text": "S -> E\n%include \"b\"", "files": { "b": "E -> x" } });
    assert!(
        text(&result(&json!({ "op": "read", "spec": spec }))["size"]).contains("2 productions")
    );
}

#[test]
fn a_bad_request_is_told_what_is_wrong() {
    for request in ["", "[", "[]", "null", &"[".repeat(100_000), r#"{"op": 1}"#] {
        assert!(ragatk::answer(request).contains("the request is malformed"));
    }
    let cases = [
        (json!({ "op": "dance" }), "unknown variant `dance`"),
        (json!({ "op": "catalog", "version": 2 }), "version 2"),
        (json!({ "op": "read" }), "missing field `spec`"),
        (json!({ "op": "read", "spec": SUMS, "path": "x" }), "unknown field `path`"),
        (json!({ "op": "show", "spec": SUMS, "view": "x" }), "there is no view `x`"),
        (json!({ "op": "steps", "spec": SUMS, "input": "", "method": "x" }), "no method `x`"),
        (json!({ "op": "compare", "solution": SUMS, "attempt": "" }), "no rules"),
        (json!({ "op": "sheets", "exercises": [] }), "1 to 200"),
    ];
    for (request, cause) in cases {
        assert!(refusal(&request).contains(cause), "{}", refusal(&request));
    }
}

#[test]
fn work_is_limited() {
    let blow_up = "%scanner\nx -> (a | b)* a (a | b){24}";
    let endless = "%parser\nS -> a :: { while true { } }";
    let cases = [
        (json!({ "op": "read", "spec": "#".repeat(2 << 20) }), "larger than"),
        (json!({ "op": "read", "spec": "#".repeat(5 << 20) }), "the request is larger"),
        (json!({ "op": "show", "view": "raga", "spec": blow_up }), "20000 states"),
        (json!({ "op": "run", "spec": endless, "input": "a" }), "steps"),
        (json!({ "op": "steps", "spec": "S -> S a | ε", "input": "a".repeat(2000) }), "3000 steps"),
        (json!({ "op": "generate", "wanted": { "count": 2000 } }), "1 to 200"),
    ];
    for (request, cause) in cases {
        assert!(refusal(&request).contains(cause), "{}", refusal(&request));
    }
}

#[test]
fn generated_exercises_read_back_with_the_same_facts() {
    for task in ["cyk", "trace ll1", "dfa"] {
        let made = result(&json!({ "op": "generate", "wanted": { "task": task, "count": 2 } }));
        let texts = Vec::from_iter(list(&made["candidates"]).iter().map(|one| &one["text"]));
        let sheets = result(&json!({ "op": "sheets", "exercises": texts }));
        assert_eq!(sheets["candidates"], made["candidates"]);
        assert!(text(&sheets["html"]).contains("Variant 2"));
    }
}

#[test]
fn the_manual_has_a_working_request_for_every_op() {
    let page = include_str!("../../docs/protocol.md");
    let requests = page.lines().filter(|line| line.starts_with(r#"{"op""#));
    let requests =
        Vec::from_iter(requests.map(|line| serde_json::from_str::<Value>(line).unwrap()));
    requests.iter().for_each(|request| _ = result(request));
    let unknown = refusal(&json!({ "op": "" }));
    for op in unknown.split_once("one of").unwrap().1.split('`').skip(1).step_by(2) {
        assert!(requests.iter().any(|request| request["op"] == op), "{op}");
    }
}
