//! Everything that a spec file says.

use std::sync::Arc;

use crate::scheme::Scheme;
use crate::{Definitions, Grammar};

/// It has a scanner, a grammar, or both.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub scanner: Option<Definitions>,
    pub grammar: Option<Grammar>,
    /// The `%code` blocks, which run before the input is read. They declare
    /// functions and global variables.
    pub code: Vec<Arc<Scheme>>,
}

impl From<Grammar> for Spec {
    fn from(grammar: Grammar) -> Self {
        Self { grammar: Some(grammar), ..Self::default() }
    }
}
