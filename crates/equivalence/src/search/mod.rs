//! The search for a word that only one of two grammars has.

mod diagram;
mod layers;
mod narrow;
mod sampler;
mod sampling;

pub(crate) use layers::{Comparison, compare_by_length};
pub(crate) use narrow::narrow_difference;
pub(crate) use sampler::Sampler;
pub(crate) use sampling::sample_difference;
