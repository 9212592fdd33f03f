//! Lab assignments: a folder of checks and snapshots, and the grades that it gives.
//!
//! ```text
//! lab.toml → manifest → check ─┬─ record (generate, observe) → snapshot
//!                              ├─ judge (submission, program, table) → report
//!                              └─ handout
//! ```
//!
//! A check ends in one of three ways. It passes or fails only on evidence, and whatever
//! Raga cannot settle is set aside for review.
//!
//! This crate is internal to Raga and has no stable API.

mod canonical;
mod check;
mod class;
mod diff;
mod form;
mod generate;
mod handout;
mod judge;
mod lab;
mod manifest;
mod observe;
mod points;
mod program;
mod record;
mod report;
mod rulings;
mod snapshot;
mod submission;
mod table;

use std::fs;
use std::path::{Path, PathBuf};

pub use class::{entries, grade_all};
pub use handout::Handout;
pub use judge::Grader;
pub use lab::Lab;
use raga_grammar::Diagnostic;
pub use record::{Change, Recorded};
pub use report::{Audience, Grade, Report, ReportFormat, Standing};
pub use rulings::Rulings;
pub use submission::Submission;

/// Writes a file atomically, and makes its folder if need be.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).map_err(|error| raga_files::failed("create", folder, &error))?;
    }
    raga_files::write_atomically(path, bytes)
}

/// Fills a new or empty folder, so that nothing from earlier can be among the files.
pub fn write_folder(folder: &Path, files: &[(PathBuf, Vec<u8>)]) -> Result<(), Diagnostic> {
    if fs::read_dir(folder).map_or(folder.exists(), |mut entries| entries.next().is_some()) {
        return Err(Diagnostic::error(format!("`{}` is already there", folder.display()))
            .hint("name a new or empty folder"));
    }
    files.iter().try_for_each(|(name, bytes)| write_file(&folder.join(name), bytes))
}
