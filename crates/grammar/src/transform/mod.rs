//! Rewrites a grammar and keeps its language.
