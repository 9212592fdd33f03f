//! The core commands, run as a user runs them.
