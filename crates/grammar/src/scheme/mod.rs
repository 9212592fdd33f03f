//! Translation schemes: the program fragments written as `:: { … }`.

use crate::Span;

#[derive(Clone, Debug)]
pub struct Scheme {
    /// The text between the braces, as written.
    pub source: String,
    pub span: Span,
}
