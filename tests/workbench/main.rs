//! The workbench without a browser. The tests of the page are in `crates/workbench/browser`.

mod protocol;
mod server;
mod steps;
#[path = "../support/mod.rs"]
mod support;

use serde_json::Value;

fn ask(request: &Value) -> Value {
    serde_json::from_str(&ragatk::answer(&request.to_string())).unwrap()
}

#[track_caller]
fn result(request: &Value) -> Value {
    let reply = ask(request);
    assert_eq!(reply["ok"], true, "{request}\n{}", reply["problems"]);
    reply
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}
