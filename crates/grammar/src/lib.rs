//! The model that every other crate works on: grammars, regular definitions
//! and schemes, with the analyses that need nothing but the model.
//!
//! This crate is internal to Raga and has no stable API.

mod builder;
mod diagnostic;
pub mod digraph;
mod grammar;
mod ids;
mod lexicon;
mod lookahead;
mod positions;
mod random;
pub mod reasons;
mod regular;
pub mod scheme;
mod sets;
mod spec;
mod spelling;
pub mod testing;
pub mod transform;
mod usefulness;
pub mod words;

pub use builder::GrammarBuilder;
pub use diagnostic::{Diagnostic, FileId, LimitExceeded, Limits, Severity, Span};
pub use grammar::{
    Associativity, Grammar, NonterminalId, PlacedScheme, Precedence, PrecedenceLevel, Production,
    ProductionId, Symbol, TerminalId, quoted,
};
pub use ids::{Id, IdVec};
pub use lexicon::{Effect, Lexicon, TokenRule, TokenRuleId, TokenSource};
pub use lookahead::{Lookahead, LookaheadSet};
pub use positions::Positions;
pub use random::Random;
pub use regular::{Alternative, CharClass, Definition, DefinitionId, Definitions, Regex};
pub use sets::Sets;
pub use spec::Spec;
pub use spelling::nearest;
pub use usefulness::{nullable, productive, reachable};
