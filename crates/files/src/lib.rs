//! Reading and writing files, with errors that name the file.
//!
//! This crate is internal to Raga and has no stable API.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use raga_grammar::Diagnostic;
use raga_spec::Includes;

/// The path that stands for standard input.
pub const STANDARD_INPUT: &str = "-";

/// What messages call a file.
pub fn display_name(path: &Path) -> String {
    if path == Path::new(STANDARD_INPUT) {
        "<stdin>".to_owned()
    } else {
        path.display().to_string()
    }
}

/// Reads one byte more than `limit` at most, so that the caller can refuse a
/// longer file without holding it.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>, Diagnostic> {
    let result = if path == Path::new(STANDARD_INPUT) {
        read_up_to(io::stdin().lock(), 0, limit)
    } else {
        read_file(path, limit)
    };
    result.map_err(|error| failed("read", path, &error))
}

/// As [`read`], but `-` is a name like any other.
pub fn read_file(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
    read_up_to(file, size, limit)
}

fn read_up_to(source: impl Read, expected: usize, limit: usize) -> io::Result<Vec<u8>> {
    let most = limit.saturating_add(1);
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected.min(most))?;
    source.take(most as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Whenever the program is stopped, the file holds its old contents or all of the new.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    // A link is followed, so that it stays a link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    replace(&target, bytes).map_err(|error| failed("write", path, &error))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe has no contents to lose, and must not be replaced by a file.
        return fs::write(path, bytes);
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    // Made by `File`, since the crate's own temporary files are private to their owner.
    let mut temporary = tempfile::Builder::new()
        .prefix(".raga-")
        .make_in(folder.unwrap_or(Path::new(".")), |name| File::create_new(name))?;
    temporary.write_all(bytes)?;
    if let Some(old) = old {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    temporary.as_file().sync_all()?;
    temporary.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Such as "cannot read `x`: there is no such file or folder".
pub fn failed(verb: &str, path: &Path, error: &io::Error) -> Diagnostic {
    let (cause, hint) = cause(error);
    Diagnostic::error(format!("cannot {verb} `{}`: {cause}", path.display())).hint(hint)
}

/// The cause in plain words, and a hint.
pub fn cause(error: &io::Error) -> (String, &'static str) {
    match error.kind() {
        io::ErrorKind::NotFound => {
            ("there is no such file or folder".to_owned(), "check the name and the folder")
        }
        io::ErrorKind::IsADirectory => ("it is a folder".to_owned(), "name a file in it"),
        _ => (error.to_string(), "check the permissions and the free space"),
    }
}

/// Finds an included file beside the file that names it.
pub struct Neighbours<'a> {
    /// Gets every file that is asked for.
    pub files_read: &'a mut Vec<PathBuf>,
    pub limit: usize,
}

impl Includes for Neighbours<'_> {
    fn load(&mut self, from: &str, name: &str) -> Result<(String, Vec<u8>), String> {
        let path = Path::new(from).parent().unwrap_or(Path::new("")).join(name);
        self.files_read.push(path.clone());
        let bytes = read_file(&path, self.limit).map_err(|error| cause(&error).0)?;
        Ok((display_name(&path), bytes))
    }
}
