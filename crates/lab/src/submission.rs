//! A student's folder or file. Nothing outside it is ever read on its behalf.

use std::fs;
use std::path::{Path, PathBuf};

use raga_files::cause;
use raga_spec::Includes;

use crate::class;

/// Unpacking an archive may wrap the files in so many folders.
const MOST_WRAPPERS: usize = 4;
const MOST_FILES: usize = 10_000;

pub struct Submission {
    pub name: String,
    /// Why nothing can be read, if that is so.
    place: Result<Place, String>,
}

/// Each path is free of links.
enum Place {
    Folder { root: PathBuf, top: PathBuf },
    File(PathBuf),
}

/// `name` without `.` and `..`, unless it is absolute or leaves its folder.
pub fn inner_name(name: &str) -> Option<String> {
    let mut parts = Vec::new();
    for part in name.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()?),
            _ => parts.push(part),
        }
    }
    let is_absolute = name.starts_with(['/', '\\']) || name.contains(':');
    (!is_absolute && !parts.is_empty()).then(|| parts.join("/"))
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

fn same_ending(one: &str, other: &str) -> bool {
    let ending = |name: &str| Path::new(name).extension().map(|ending| ending.to_ascii_lowercase());
    ending(one) == ending(other)
}

impl Submission {
    /// An entry of a class's folder. It is the student's, so it may not be a link.
    pub fn in_class(path: &Path) -> Self {
        let name = file_name(path);
        let place = match fs::canonicalize(path) {
            _ if path.is_symlink() => {
                Err(format!("`{name}` is a link that leads out of the submission"))
            }
            Ok(root) if root.is_dir() => Ok(Place::Folder { top: unwrapped(&root), root }),
            Ok(file) => Ok(Place::File(file)),
            Err(error) => Err(format!("cannot read `{name}`: {}", cause(&error).0)),
        };
        Self { name, place }
    }

    /// A folder that the user names may be reached through a link.
    pub fn named(path: &Path) -> Self {
        Self::in_class(
            &fs::canonicalize(path).ok().filter(|real| real.is_dir()).unwrap_or(path.into()),
        )
    }

    /// A file or folder of the lab's own, with nothing unwrapped.
    pub(crate) fn whole(path: &Path) -> Self {
        let place = fs::canonicalize(path).map(|root| Place::Folder { top: root.clone(), root });
        Self { name: file_name(path), place: place.map_err(|error| cause(&error).0) }
    }

    pub(crate) fn is_in(&self, folder: &Path) -> bool {
        let (Ok(Place::Folder { root: path, .. } | Place::File(path)), Ok(folder)) =
            (&self.place, fs::canonicalize(folder))
        else {
            return false;
        };
        path.starts_with(folder)
    }

    /// What the submission calls the file that the lab calls `wanted`. Its capitals may differ,
    /// or all of its name if no other file has the ending. A lone file with an ending that the lab
    /// does not know stands for the main file.
    pub(crate) fn find(&self, wanted: &str, all_wanted: &[&str]) -> Result<String, String> {
        let alike = Vec::from_iter(all_wanted.iter().filter(|name| same_ending(name, wanted)));
        let found = match self.place.as_ref().map_err(String::clone)? {
            Place::File(_) => {
                let by_name = all_wanted.iter().find(|name| name.eq_ignore_ascii_case(&self.name));
                let by_ending = all_wanted.iter().find(|name| same_ending(name, &self.name));
                (by_name.or(by_ending).or(all_wanted.first()) == Some(&wanted))
                    .then(|| self.name.clone())
            }
            Place::Folder { top, .. } if top.join(wanted).symlink_metadata().is_ok() => {
                Some(wanted.into())
            }
            Place::Folder { top, .. } => {
                let files = class::entries(top).unwrap_or_default();
                let names = files.iter().filter(|path| !path.is_dir()).map(|path| file_name(path));
                let names = Vec::from_iter(names.filter(|name| same_ending(name, wanted)));
                let only = names.first().filter(|_| names.len() == 1 && alike.len() == 1);
                names.iter().find(|name| name.eq_ignore_ascii_case(wanted)).or(only).cloned()
            }
        };
        found.ok_or_else(|| format!("`{wanted}` is missing"))
    }

    fn locate(&self, name: &str) -> Result<PathBuf, String> {
        let outside = || "it is outside the submission".to_owned();
        let path = match self.place.as_ref().map_err(String::clone)? {
            Place::File(path) if name == self.name => path.clone(),
            Place::File(_) => return Err("the submission is a single file".to_owned()),
            Place::Folder { root, top } => {
                let path = top.join(inner_name(name).ok_or_else(outside)?);
                match fs::canonicalize(&path) {
                    Ok(real) if real.starts_with(root) => real,
                    Err(error) if !path.is_symlink() => return Err(cause(&error).0),
                    _ => return Err("it is a link that leads out of the submission".to_owned()),
                }
            }
        };
        // Reading a pipe or a device might never end.
        if path.is_file() { Ok(path) } else { Err("it is not an ordinary file".to_owned()) }
    }

    fn bytes(&self, name: &str, limit: usize) -> Result<Vec<u8>, String> {
        let bytes =
            raga_files::read_file(&self.locate(name)?, limit).map_err(|error| cause(&error).0)?;
        if bytes.len() > limit {
            Err(format!("it is larger than {limit} bytes"))
        } else {
            Ok(bytes)
        }
    }

    pub(crate) fn read(&self, name: &str, limit: usize) -> Result<Vec<u8>, String> {
        self.bytes(name, limit).map_err(|cause| format!("cannot read `{name}`: {cause}"))
    }

    pub(crate) fn is_executable(&self, name: &str) -> bool {
        self.locate(name).is_ok_and(|path| crate::program::is_executable(&path))
    }

    /// Every file but those whose names, or whose folders' names, begin with a dot.
    pub(crate) fn files(&self) -> Result<Vec<String>, String> {
        let top = match self.place.as_ref().map_err(String::clone)? {
            Place::File(_) => return Ok(vec![self.name.clone()]),
            Place::Folder { top, .. } => top,
        };
        let (mut files, mut folders, mut seen) = (Vec::new(), vec![String::new()], 0);
        while let Some(folder) = folders.pop() {
            let entries = class::entries(&top.join(&folder));
            for path in entries.map_err(|_| format!("cannot read the folder `{folder}`"))? {
                let name = format!("{folder}{}", file_name(&path));
                match path.is_dir() && !path.is_symlink() {
                    true => folders.push(name + "/"),
                    false => files.push(name),
                }
                seen += 1;
            }
            if seen > MOST_FILES {
                return Err(format!("the submission has more than {MOST_FILES} files"));
            }
        }
        Ok(files)
    }

    /// The same, seen from the innermost folder that has one of `names`, which may hold folders.
    pub(crate) fn around(&self, names: &[&str]) -> Self {
        let place = self.place.as_ref().map_err(String::clone).map(|place| match place {
            Place::File(path) => Place::File(path.clone()),
            Place::Folder { root, top } => {
                let mut folders = top.ancestors().take_while(|folder| folder.starts_with(root));
                let found =
                    folders.find(|folder| names.iter().any(|name| folder.join(name).exists()));
                Place::Folder { root: root.clone(), top: found.unwrap_or(top).to_owned() }
            }
        });
        Self { name: self.name.clone(), place }
    }
}

fn unwrapped(root: &Path) -> PathBuf {
    let mut top = root.to_owned();
    for _ in 0..MOST_WRAPPERS {
        match &class::entries(&top).unwrap_or_default()[..] {
            [only] if only.is_dir() && !only.is_symlink() => top.clone_from(only),
            _ => break,
        }
    }
    top
}

/// Finds included files within one submission.
pub struct Within<'a> {
    pub submission: &'a Submission,
    pub limit: usize,
}

impl Includes for Within<'_> {
    fn load(&mut self, from: &str, name: &str) -> Result<(String, Vec<u8>), String> {
        let path = Path::new(from).parent().unwrap_or(Path::new("")).join(name);
        let name = inner_name(&path.to_string_lossy()).ok_or("it is outside the submission")?;
        let bytes = self.submission.bytes(&name, self.limit)?;
        Ok((name, bytes))
    }
}
