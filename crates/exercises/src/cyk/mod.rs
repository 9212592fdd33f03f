//! CYK exercises, after Braun, *A Constrained CYK Instances Generator* (2017),
//! which is "the thesis" throughout.

mod constraints;
mod filter;
mod instance;
mod pool;
mod pyramid;
mod rates;
mod rating;
mod request;
mod score;
mod search;
#[cfg(test)]
mod tests;
mod thesis;
mod variants;

pub use constraints::Constraints;
use raga_grammar::{Diagnostic, Random};
pub use rates::{SuccessRates, success_rates};
pub use rating::{Entry, Rating};
pub use request::{Algorithm, CykRequest, Stop};
pub use score::{Band, Criterion, Measures, Scoring};

use crate::Exercise;

/// The longest word. Its pyramid has 210 cells, far more than anyone fills in by hand.
pub const MAX_LENGTH: usize = 20;

pub(crate) fn generate(
    request: &CykRequest,
    count: usize,
    random: &mut Random,
) -> Result<Vec<Exercise>, Diagnostic> {
    request.validate()?;
    match request.algorithm {
        Algorithm::Search => variants::generate(request, count, random),
        _ => filter::generate(request, count, random),
    }
}
