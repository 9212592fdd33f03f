//! The scheme language and the mini compiler.
