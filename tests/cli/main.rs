//! The core commands, run as a user runs them.

mod corpus;
mod docs;
mod examples;
mod install;
mod json;
mod library;
mod run;
mod show;
mod stored;
#[path = "../support/mod.rs"]
mod support;
