//! The workbench without its server: one function from JSON to JSON, and the files of the page.
//!
//! ```text
//! page ── request ── answer ── ops ── views ── output ── reply ── page
//! ```
//!
//! Nothing here keeps state, or touches a file, a socket or a clock. `docs/protocol.md` lists the
//! requests.
//!
//! This crate is internal to Raga and has no stable API.

mod examples;
mod names;
mod ops;
mod output;
mod page;
mod reply;
mod source;
mod steps;

pub use page::{Asset, asset};
use raga_grammar::{Diagnostic, Limits};
use reply::{Outcome, Reply};
use serde_json::{Map, Value};

/// Of requests and replies.
const VERSION: u64 = 1;

pub const MAX_REQUEST_BYTES: usize = 4 << 20;

/// Lower than those of the command line, since someone is typing.
const LIMITS: Limits = Limits {
    max_file_size: 1 << 20,
    max_nesting: 200,
    max_repeat: 1_000,
    max_states: 20_000,
    max_rules: 20_000,
    max_steps: 2_000_000,
    max_items: 5_000_000,
};

/// Answers one request of the workbench's protocol. Both texts are JSON.
///
/// The same request always gets the same reply. If there is no result, also because the request
/// is malformed, the reply has `"ok": false` and says why under `problems`.
pub fn answer(request: &str) -> String {
    let mut reply = Reply::default();
    let outcome = dispatch(request, &mut reply);
    reply.finish(outcome)
}

/// The reply of a host that will not, or could not, get a request answered.
pub fn refusal(message: &str, hint: &str) -> String {
    Reply::default().finish(Err(Diagnostic::error(message).hint(hint).into()))
}

fn dispatch(request: &str, reply: &mut Reply) -> Outcome {
    if request.len() > MAX_REQUEST_BYTES {
        let message = format!("the request is larger than {MAX_REQUEST_BYTES} bytes");
        return Err(Diagnostic::error(message).hint("the `raga` command takes more").into());
    }
    let malformed = |error: serde_json::Error| {
        Diagnostic::error(format!("the request is malformed: {error}"))
            .hint(r#"a request is an object such as {"op": "catalog"}"#)
    };
    let mut fields: Map<String, Value> = serde_json::from_str(request).map_err(malformed)?;
    if let Some(version) = fields.shift_remove("version").filter(|version| *version != VERSION) {
        let error = Diagnostic::error(format!("the request is in version {version}"));
        return Err(error.hint(format!("this release of Raga reads version {VERSION}")).into());
    }
    serde_json::from_value::<ops::Request>(fields.into()).map_err(malformed)?.answer(reply)
}
