//! Explains conflicts with examples.
