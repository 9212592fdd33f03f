//! A folder of submissions, graded side by side.

use std::fs;
use std::path::{Path, PathBuf};

use raga_grammar::Diagnostic;
use rayon::prelude::*;

use crate::{Grade, Grader, Submission};

/// Reading a spec recurses, within limits that suit the stack of a main thread.
const STACK_BYTES: usize = 16 << 20;

/// In the order of their names, and without what file managers and archivers leave behind.
pub fn entries(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let failed = |error| raga_files::failed("read", folder, &error);
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).map_err(failed)? {
        let name = entry.map_err(failed)?.file_name();
        let is_litter =
            ["__MACOSX", "Thumbs.db", "desktop.ini"].iter().any(|&litter| name == litter);
        if !is_litter && !name.as_encoded_bytes().starts_with(b".") {
            paths.push(folder.join(name));
        }
    }
    paths.sort();
    Ok(paths)
}

/// With no number of `jobs`, there is one for each core. `finished` hears of each grade at once.
pub fn grade_all(
    grader: &Grader,
    submissions: &[PathBuf],
    jobs: Option<usize>,
    finished: impl Fn(&Grade) -> Result<(), Diagnostic> + Sync,
) -> Result<Vec<Grade>, Diagnostic> {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(jobs.unwrap_or(0)).stack_size(STACK_BYTES);
    let pool = pool.build().map_err(|error| {
        Diagnostic::error(format!("cannot start the threads: {error}")).hint("lower --jobs")
    })?;
    let grades = submissions.par_iter().with_max_len(1).map(|path| {
        let grade = grader.grade(&Submission::in_class(path));
        finished(&grade).map(|()| grade)
    });
    pool.install(|| grades.collect())
}
