//! Runs a student's own program, in a scratch copy of the submission, with limits on its time
//! and output. This is no sandbox: the program can do whatever the user of Raga can.

use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Child, Command, ExitStatus};
use std::thread::sleep;
use std::time::{Duration, Instant};

use raga_grammar::Diagnostic;
use raga_views::run::Aspect;
use tempfile::TempDir;

use crate::Submission;
use crate::check::lab_name;
use crate::diff::cut;
use crate::manifest::ProgramKeys;
use crate::observe::{Observation, Seen, Show, Trouble, too_much_output};

const SECONDS: f64 = 5.0;
const BUILD_SECONDS: f64 = 60.0;
/// Of all the files of a submission.
const MOST_BYTES: usize = 64 << 20;
const SHOWN_ERROR_LINES: usize = 6;

pub fn validate(keys: &ProgramKeys) -> Result<(), Diagnostic> {
    lab_name(&keys.file)?;
    if keys.command.is_empty() {
        let hint = r#"list a program and its arguments, such as ["python3", "main.py"]"#;
        return Err(Diagnostic::error("`command` is empty").hint(hint));
    }
    if [keys.seconds, keys.build_seconds].iter().flatten().any(|one| !(0.01..=3600.0).contains(one))
    {
        return Err(
            Diagnostic::error("a time limit is out of range").hint("allow 0.01 to 3600 seconds")
        );
    }
    Ok(())
}

pub struct Program<'a> {
    keys: &'a ProgramKeys,
    max_output: usize,
    folder: TempDir,
}

struct Finished {
    status: ExitStatus,
    output: String,
    errors: String,
}

/// A full disk is not the student's fault.
impl From<io::Error> for Trouble {
    fn from(error: io::Error) -> Self {
        Self::Unknown(format!("the program cannot be run on this machine: {error}"))
    }
}

impl<'a> Program<'a> {
    /// Copies and builds. `main` is the submission's name for the lab's file.
    pub fn prepare(
        keys: &'a ProgramKeys,
        submission: &Submission,
        main: &str,
        max_output: u32,
    ) -> Result<Self, Trouble> {
        let folder = tempfile::Builder::new().prefix("raga-lab-").tempdir()?;
        let mut room = MOST_BYTES;
        for name in submission.files().map_err(Trouble::Fault)? {
            let mut bytes = submission.read(&name, room).map_err(Trouble::Fault)?;
            room -= bytes.len();
            if name == main && bytes.trim_ascii().is_empty() {
                return Err(Trouble::Fault(format!("`{name}` is empty")));
            }
            // A shell takes a carriage return for a part of the line.
            if let Some(text) = str::from_utf8(&bytes).ok().filter(|text| !text.contains('\0')) {
                bytes = text.replace("\r\n", "\n").into_bytes();
            }
            let path = folder.path().join(if name == main { &keys.file } else { &name });
            fs::create_dir_all(path.parent().unwrap_or(folder.path()))?;
            fs::write(&path, bytes)?;
            if name == main || submission.is_executable(&name) {
                system::make_executable(&path)?;
            }
        }
        let program = Self { keys, max_output: max_output as usize, folder };
        if !keys.build.is_empty() {
            let seconds = keys.build_seconds.unwrap_or(BUILD_SECONDS);
            let built = program.execute(&keys.build, tempfile::tempfile()?, seconds)?;
            if !built.status.success() {
                let said = program.excerpt(&(built.errors + &built.output));
                return Err(Trouble::Fault(format!("the build failed\n{said}")));
            }
        }
        Ok(program)
    }

    /// Status 0 accepts the input, and any other rejects it.
    pub fn observe(&self, input: &str, show: Show) -> Result<Seen, Trouble> {
        let file = tempfile::Builder::new().prefix("input-").tempfile()?;
        fs::write(&file, input)?;
        let path = file.path().to_string_lossy();
        let words = self.keys.command.iter();
        let words = words.map(|word| word.replace("{show}", show.name()).replace("{input}", &path));
        let seconds = self.keys.seconds.unwrap_or(SECONDS);
        let Finished { status, output, errors } =
            self.execute(&Vec::from_iter(words), file.reopen()?, seconds)?;
        let errors = self.excerpt(&errors.replace(&*path, "input"));
        let Some(code) = status.code() else {
            return Err(Trouble::Fault(format!("the program crashed ({status})\n{errors}")));
        };
        let output = if show == Show::Run(Aspect::Verdict) { "" } else { &output };
        Ok((Observation::new(code == 0, output), format!("exit status {code}\n{errors}")))
    }

    /// The streams are files, since a pipe stays open as long as any descendant lives.
    fn execute(&self, words: &[String], input: File, seconds: f64) -> Result<Finished, Trouble> {
        let (output, errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
        let is_own = words[0].contains(['/', '\\']) && Path::new(&words[0]).is_relative();
        let mut command = Command::new(if is_own {
            self.folder.path().join(&words[0])
        } else {
            (&words[0]).into()
        });
        command.args(&words[1..]).current_dir(&self.folder);
        command.stdin(input).stdout(output.try_clone()?).stderr(errors.try_clone()?);
        let mut running = Running::start(&mut command, seconds).map_err(|error| {
            let message = format!("cannot start `{}`: {}", words[0], raga_files::cause(&error).0);
            if is_own { Trouble::Fault(message) } else { Trouble::Unknown(message) }
        })?;
        let started = Instant::now();
        let status = loop {
            let status = running.0.try_wait()?;
            if output.metadata()?.len().max(errors.metadata()?.len()) > self.max_output as u64 {
                return Err(too_much_output(self.max_output));
            }
            match status {
                Some(status) => break status,
                None if started.elapsed().as_secs_f64() > seconds => {
                    return Err(Trouble::Runaway(format!("it runs for more than {seconds} s")));
                }
                None => sleep(
                    (started.elapsed() / 8)
                        .clamp(Duration::from_micros(200), Duration::from_millis(10)),
                ),
            }
        };
        drop(running);
        Ok(Finished { status, output: self.contents(output)?, errors: self.contents(errors)? })
    }

    fn contents(&self, mut file: File) -> io::Result<String> {
        let mut bytes = Vec::new();
        file.rewind()?;
        file.take(self.max_output as u64).read_to_end(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned())
    }

    /// The first and the last lines, without the scratch folder, whose name changes with each run.
    fn excerpt(&self, errors: &str) -> String {
        let errors = errors.replace(&*self.folder.path().to_string_lossy(), ".");
        let mut lines = Vec::from_iter(errors.trim().lines().map(cut));
        if lines.len() > SHOWN_ERROR_LINES {
            let half = SHOWN_ERROR_LINES / 2;
            lines.splice(half..lines.len() - half, ["…".to_owned()]);
        }
        lines.join("\n")
    }
}

/// Dropping it ends the process and those that it started.
struct Running(Child);

impl Running {
    fn start(command: &mut Command, seconds: f64) -> io::Result<Self> {
        // A process that another thread is starting may hold a fresh copy open for a moment.
        for _ in 0..100 {
            match system::spawn(command, seconds) {
                Err(error) if error.kind() == io::ErrorKind::ExecutableFileBusy => {
                    sleep(Duration::from_millis(20));
                }
                result => return result.map(Self),
            }
        }
        Err(io::ErrorKind::ExecutableFileBusy.into())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // Each of these fails only if there is nothing left to end.
        system::end_group(&self.0);
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub use system::is_executable;

#[cfg(unix)]
mod system {
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::CommandExt;

    use rustix::process::{Pid, Signal, kill_process_group};

    use super::{Child, Command, Path, fs, io};

    pub fn spawn(command: &mut Command, seconds: f64) -> io::Result<Child> {
        let child = command.process_group(0).spawn()?;
        bound(&child, seconds);
        Ok(child)
    }

    /// These limits are far above Raga's own. They end a runaway if Raga is killed first.
    #[cfg(target_os = "linux")]
    fn bound(child: &Child, seconds: f64) {
        use rustix::process::{Resource, Rlimit, prlimit};

        let cores = std::thread::available_parallelism().map_or(1, |cores| cores.get() as u64);
        for (resource, most) in
            [(Resource::Cpu, (seconds as u64 + 2) * cores), (Resource::Fsize, 1 << 30)]
        {
            let limit = Rlimit { current: Some(most), maximum: Some(most) };
            let _ = prlimit(Some(Pid::from_child(child)), resource, limit);
        }
    }

    #[cfg(not(target_os = "linux"))]
    fn bound(_: &Child, _: f64) {}

    pub fn end_group(child: &Child) {
        let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }

    pub fn is_executable(path: &Path) -> bool {
        fs::metadata(path).is_ok_and(|file| file.permissions().mode() & 0o100 != 0)
    }

    pub fn make_executable(path: &Path) -> io::Result<()> {
        fs::set_permissions(path, fs::Permissions::from_mode(0o700))
    }
}

#[cfg(not(unix))]
mod system {
    use super::{Child, Command, Path, io};

    pub fn spawn(command: &mut Command, _: f64) -> io::Result<Child> {
        command.spawn()
    }

    pub fn end_group(_: &Child) {}

    pub fn is_executable(_: &Path) -> bool {
        false
    }

    pub fn make_executable(_: &Path) -> io::Result<()> {
        Ok(())
    }
}
