//! Text to model and back.
//!
//! ```text
//! bytes → decode ─┬─ strict (full specs) ─┬─ statements → lower → Spec → print, export
//!                 ├─ infer  (bare rules) ─┤
//!                 └─ import (.y .l …)    ─┘
//! ```
//!
//! Only `infer` guesses, and it says so each time that it does.
//!
//! This crate is internal to Raga and has no stable API.

mod decode;
mod empty;
mod excerpt;
mod export;
mod highlight;
mod import;
mod infer;
mod input;
mod lower;
mod options;
mod print;
mod read;
mod report;
mod scheme;
mod sources;
mod strict;
mod syntax;

pub use export::export;
pub use highlight::{Highlights, Role};
pub use import::FileKind;
pub use input::{InvalidInput, decode_input, fit_input};
pub use options::{Includes, NoIncludes, Notation, ReadOptions};
pub use print::{print_grammar, print_spec};
pub use read::{Reading, read, read_text};
pub use sources::Sources;
