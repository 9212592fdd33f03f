//! Finds the attempts that the command line names, and reads them.

use std::fs;
use std::path::{Path, PathBuf};

use raga_equivalence::{Attempt, Solution};
use raga_grammar::Diagnostic;
use raga_spec::{Includes, ReadOptions};

use crate::files;

pub struct Submission<'a> {
    pub path: PathBuf,
    /// The folder that it was found in. It may include no file from outside, such as the solution.
    folder: Option<&'a Path>,
}

/// A folder stands for the files in it and below it, by name, but for hidden ones and `left_out`.
pub fn find<'a>(
    paths: &'a [PathBuf],
    left_out: &[&Path],
) -> Result<Vec<Submission<'a>>, Diagnostic> {
    let is_left_out = |path: &Path| {
        let is_same = |other: &&Path| {
            other.file_name() == path.file_name()
                && fs::canonicalize(other).ok() == fs::canonicalize(path).ok()
        };
        path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
            || left_out.iter().any(is_same)
    };
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push(Submission::named(path));
            continue;
        }
        let (mut inside, mut folders) = (Vec::new(), vec![path.clone()]);
        while let Some(folder) = folders.pop() {
            let entries = fs::read_dir(&folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
            let entries = match entries {
                Ok(entries) => entries,
                Err(error) if folder == *path => {
                    return Err(files::failed("read", &folder, &error));
                }
                // It is listed as an invalid attempt, so that nobody is overlooked.
                Err(_) => {
                    inside.push(folder);
                    continue;
                }
            };
            for entry in entries.into_iter().filter(|entry| !is_left_out(&entry.path())) {
                let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
                if is_folder { &mut folders } else { &mut inside }.push(entry.path());
            }
        }
        inside.sort_unstable();
        found.extend(inside.into_iter().map(|file| Submission { path: file, folder: Some(path) }));
    }
    if found.is_empty() {
        return Err(Diagnostic::error("there is no attempt to judge")
            .hint("the folder has no files, or only hidden ones"));
    }
    Ok(found)
}

impl Submission<'_> {
    pub fn named(path: &Path) -> Self {
        Self { path: path.to_owned(), folder: None }
    }

    pub fn read(&self, solution: &Solution, options: &ReadOptions) -> Attempt {
        let (name, limit) = (files::display_name(&self.path), options.limits.max_file_size);
        // Opening a pipe would wait for ever.
        if self.folder.is_some() && fs::metadata(&self.path).is_ok_and(|data| !data.is_file()) {
            return Attempt::unreadable(
                &name,
                Diagnostic::error(format!("`{name}` is not a readable file")),
            );
        }
        match files::read(&self.path, limit) {
            Ok(bytes) => Attempt::read(
                solution,
                &name,
                &bytes,
                options,
                &mut Within { folder: self.folder, limit },
            ),
            Err(error) => Attempt::unreadable(&name, error),
        }
    }
}

struct Within<'a> {
    folder: Option<&'a Path>,
    limit: usize,
}

impl Includes for Within<'_> {
    fn load(&mut self, from: &str, name: &str) -> Result<(String, Vec<u8>), String> {
        let path = Path::new(from).parent().unwrap_or(Path::new("")).join(name);
        let cause = |error| files::cause(&error).0;
        // A file that the command line names has no `from`.
        if let Some(folder) = self.folder.filter(|_| !from.is_empty()) {
            let real = fs::canonicalize(&path).map_err(cause)?;
            if !real.starts_with(fs::canonicalize(folder).map_err(cause)?) || !real.is_file() {
                return Err("it is no file in the folder of attempts".to_owned());
            }
        }
        Ok((files::display_name(&path), files::read_file(&path, self.limit).map_err(cause)?))
    }
}
