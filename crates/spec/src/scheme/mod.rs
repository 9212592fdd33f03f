//! Reads the text of a scheme.
