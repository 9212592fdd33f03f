//! Runs translation schemes.
