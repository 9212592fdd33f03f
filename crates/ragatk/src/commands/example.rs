//! `raga example`

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use include_dir::{Dir, DirEntry, File, include_dir};
use raga_grammar::Diagnostic;

use crate::context::Context;
use crate::files;
use crate::status::{Failure, Outcome, Status};

pub static EXAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/../../specs");

/// List, print or save the examples that come with Raga
#[derive(Args)]
#[command(after_help = "Examples:\n  raga example postfix\n  raga example all -o specs")]
pub struct Example {
    /// An example, a folder of them, or `all` [default: list them]
    name: Option<String>,

    /// Save it as this file or folder. No file is ever replaced
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
}

impl Example {
    pub fn run(&self, context: &mut Context) -> Outcome {
        let name = self.name.as_deref().unwrap_or("all").trim_end_matches('/');
        let name = name.strip_prefix("specs/").unwrap_or(name);
        let root = DirEntry::Dir(EXAMPLES.clone());
        let found = [name.to_owned(), format!("{name}.raga")].map(|path| EXAMPLES.get_entry(path));
        let entry = found.into_iter().flatten().next().or((name == "all").then_some(&root));
        let entry = entry.ok_or_else(|| {
            Failure::new(format!("there is no example `{name}`"), "`raga example` lists them")
        })?;
        match (entry, &self.output) {
            (DirEntry::File(file), None) => print(file.contents())?,
            (DirEntry::File(file), Some(path)) => save(&[(path.clone(), file)])?,
            (DirEntry::Dir(folder), None) => {
                print(listing(folder).as_bytes())?;
                let hint = format!("`raga example {name} -o FOLDER` saves these");
                context.report(&Diagnostic::note(format!(
                    "`raga example NAME` prints one, and {hint}"
                )));
            }
            (DirEntry::Dir(folder), Some(path)) => {
                let place = |file: &File| {
                    path.join(file.path().strip_prefix(folder.path()).unwrap_or(file.path()))
                };
                save(&Vec::from_iter(
                    all_files(folder).into_iter().map(|file| (place(file), file)),
                ))?;
            }
        }
        Ok(Status::Yes)
    }
}

pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    std::io::stdout().write_all(bytes).map_err(|error| Failure::of_output(&error))
}

pub fn all_files<'a>(folder: &'a Dir) -> Vec<&'a File<'a>> {
    folder.files().chain(folder.dirs().flat_map(all_files)).collect()
}

/// Each spec with the first sentence of its opening comment, and each folder.
fn listing(folder: &Dir) -> String {
    let files = folder.files().map(|file| {
        let first_line = file.contents_utf8().and_then(|text| text.lines().next());
        let comment = first_line.and_then(|line| line.strip_prefix("# ")).unwrap_or_default();
        let sentence = comment.split_inclusive(". ").next().unwrap_or_default();
        (file.path().to_string_lossy().trim_end_matches(".raga").to_owned(), sentence.to_owned())
    });
    let folders = folder.dirs().map(|inner| {
        (
            format!("{}/", inner.path().display()),
            raga_views::counted(all_files(inner).len(), "file"),
        )
    });
    let rows = Vec::from_iter(files.chain(folders));
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let line =
        |(name, about): &(String, String)| format!("{name:width$}  {about}").trim_end().to_owned();
    rows.iter().map(|row| line(row) + "\n").collect()
}

/// Writes nothing if any of the files is there with other contents.
fn save(targets: &[(PathBuf, &File)]) -> Result<(), Failure> {
    let differs = |path: &Path, file: &File| {
        path.is_file() && fs::read(path).is_ok_and(|old| !old.is_empty() && old != file.contents())
    };
    if let Some((path, _)) = targets.iter().find(|(path, file)| differs(path, file)) {
        let message = format!("`{}` is already there", path.display());
        return Err(Failure::new(message, "choose another name after -o, or remove the file"));
    }
    for (path, file) in targets {
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder).map_err(|error| files::failed("create", folder, &error))?;
        }
        files::write_atomically(path, file.contents())?;
    }
    Ok(())
}
