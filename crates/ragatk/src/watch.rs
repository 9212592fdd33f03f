//! `--watch`: does a command again whenever one of the files that it read changes.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::{Duration, SystemTime};
use std::{fs, thread};

use raga_grammar::Diagnostic;

use crate::commands::Command;
use crate::context::Context;
use crate::files::STANDARD_INPUT;
use crate::status::{Failure, Status};

/// Polling also works on network drives, and with editors that save by renaming.
const INTERVAL: Duration = Duration::from_millis(100);

/// Returns only if there is nothing to watch, or nobody to show the results to.
pub fn watch(command: &Command) -> Status {
    loop {
        if io::stdout().is_terminal() {
            let _ = write!(io::stdout(), "\x1b[2J\x1b[H").and_then(|()| io::stdout().flush());
        }
        let started = SystemTime::now();
        let mut context = Context::default();
        let outcome = command.run(&mut context);
        let files = &context.files_read;
        if matches!(outcome, Err(Failure::ClosedPipe)) {
            return context.conclude(outcome);
        }
        if files.is_empty() || files.iter().any(|path| path == Path::new(STANDARD_INPUT)) {
            let note =
                Diagnostic::note("--watch needs files, and cannot read standard input twice");
            context.report(&note.hint("name an input file, or use --input"));
            return context.conclude(outcome);
        }
        let stamps = || Vec::from_iter(files.iter().map(|path| stamp(path)));
        let (before, ended) = (stamps(), SystemTime::now());
        context.conclude(outcome);
        context.report(&Diagnostic::note("watching for changes; Ctrl-C stops"));
        let saved_meanwhile =
            before.iter().flatten().any(|(time, _)| (started..ended).contains(time));
        while !saved_meanwhile && stamps() == before {
            thread::sleep(INTERVAL);
        }
        // An editor may still be writing.
        thread::sleep(INTERVAL);
    }
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
