//! Each request is answered by a process of its own: `raga serve --answer -`. Unlike a thread, it
//! can be stopped at any point, and whatever it does to itself leaves the server as it was.

use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use raga_workbench::{MAX_REQUEST_BYTES, refusal};

use super::http::Response;
use crate::context::Context;
use crate::status::{Failure, Outcome, Status};

const MOST_REPLY_BYTES: u64 = 64 << 20;
/// How often the server looks whether anyone still waits for a reply.
const GLANCE: Duration = Duration::from_millis(25);
/// Reading a spec recurses, within limits that suit the stack of a main thread.
const STACK_BYTES: usize = 16 << 20;

/// The worker's side. It keeps the time itself, so it ends even if the server is gone.
pub fn answer(path: &Path, seconds: u32, context: &mut Context) -> Outcome {
    let request = context.read(path, MAX_REQUEST_BYTES)?;
    let (sender, receiver) = mpsc::channel();
    let work = move || match str::from_utf8(&request) {
        Ok(request) => sender.send(raga_workbench::answer(request)),
        Err(_) => sender.send(refusal("the request is not UTF-8", "JSON is always UTF-8")),
    };
    let started = thread::Builder::new().stack_size(STACK_BYTES).spawn(work);
    started
        .map_err(|error| Failure::new(format!("cannot start a thread: {error}"), "try again"))?;
    let reply = match receiver.recv_timeout(Duration::from_secs(seconds.into())) {
        Ok(reply) => reply,
        Err(RecvTimeoutError::Timeout) => refusal(
            &format!("this takes more than {seconds} s"),
            "use the `raga` command, or start `raga serve` with a higher --time-limit",
        ),
        Err(RecvTimeoutError::Disconnected) => {
            refusal("Raga has failed on this request", "please report it, with the spec")
        }
    };
    writeln!(io::stdout(), "{reply}").map_err(|error| Failure::of_output(&error))?;
    Ok(Status::Yes)
}

/// The server's side.
pub fn ask(
    request: &[u8],
    seconds: u32,
    is_abandoned: impl Fn() -> bool,
) -> Result<Response, Response> {
    let failed = |error: io::Error| {
        let message = format!("the request got no answer: {error}");
        Response::refusal(500, &message, "try a smaller spec, or start `raga serve` again")
    };
    let mut child = start(seconds).map_err(failed)?;
    let reply = converse(&mut child, request, is_abandoned);
    // It may have ended by itself.
    let _ = child.kill().and_then(|()| child.wait());
    Ok(Response::json(200, reply.map_err(failed)?))
}

fn start(seconds: u32) -> io::Result<Child> {
    Command::new(std::env::current_exe()?)
        .args(["serve", "--answer", "-", "--time-limit", &seconds.to_string()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
}

fn converse(
    child: &mut Child,
    request: &[u8],
    is_abandoned: impl Fn() -> bool,
) -> io::Result<Vec<u8>> {
    let (mut stdin, stdout) = child.stdin.take().zip(child.stdout.take()).expect("both are piped");
    // The worker writes nothing until it has read all of this.
    stdin.write_all(request)?;
    drop(stdin);
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let mut reply = Vec::new();
        sender.send(stdout.take(MOST_REPLY_BYTES).read_to_end(&mut reply).map(|_| reply))
    })?;
    let reply = loop {
        match receiver.recv_timeout(GLANCE) {
            Ok(reply) => break reply?,
            Err(RecvTimeoutError::Timeout) if !is_abandoned() => {}
            Err(_) => return Err(io::Error::other("the connection was closed")),
        }
    };
    // A reply is one line.
    match reply.ends_with(b"\n") {
        true => Ok(reply),
        false => Err(io::Error::other("it needs too much memory")),
    }
}
