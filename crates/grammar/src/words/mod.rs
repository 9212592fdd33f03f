//! The words of a language: the shortest, the first in order, random ones, and how many.

mod binary;
mod extent;
mod language;
mod lengths;
mod listing;
mod shortest;
#[cfg(test)]
mod tests;

pub use extent::{Extent, extent};
pub use language::{Count, Language, MAX_LENGTH};
pub use num_bigint::BigUint;
pub use shortest::ShortestWords;

pub type Word = Vec<crate::TerminalId>;
