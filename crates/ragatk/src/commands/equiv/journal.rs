//! The file behind `--cache`. It is only appended to, so a kill leaves all but its last line intact.

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use raga_equivalence::Cache;
use raga_grammar::Diagnostic;
use raga_views::counted;

use crate::context::Context;
use crate::files;

pub struct Journal<'a> {
    path: &'a Path,
    file: Mutex<File>,
}

impl<'a> Journal<'a> {
    /// Makes the file if there is none, and loads it into `cache`.
    pub fn open(path: &'a Path, cache: &mut Cache, context: &Context) -> Result<Self, Diagnostic> {
        let (name, mut bytes) = (files::display_name(path), Vec::new());
        let opened = File::options().read(true).append(true).create(true).open(path);
        let mut file = opened.map_err(|error| files::failed("open", path, &error))?;
        if !file.metadata().is_ok_and(|data| data.is_file()) {
            return Err(
                Diagnostic::error(format!("{name} is not a plain file")).hint("name a new file")
            );
        }
        file.read_to_end(&mut bytes).map_err(|error| files::failed("read", path, &error))?;
        *cache = Cache::load(&name, &bytes)?;
        if cache.damaged_lines > 0 {
            let lines = counted(cache.damaged_lines, "damaged line");
            context.report(&Diagnostic::note(format!("skipped {lines} of {name}")));
        }
        Ok(Self { path, file: Mutex::new(file) })
    }

    pub fn save(&self, cache: &Cache) -> Result<(), Diagnostic> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        let written = file.write_all(cache.take_unwritten().as_bytes());
        written.map_err(|error| files::failed("write", self.path, &error))
    }

    pub fn close(self, cache: &Cache) -> Result<(), Diagnostic> {
        self.save(cache)?;
        let file = self.file.into_inner().unwrap_or_else(PoisonError::into_inner);
        file.sync_all().map_err(|error| files::failed("write", self.path, &error))
    }
}
