//! `raga serve`

mod guard;
mod http;
mod worker;

use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, TcpListener, TcpStream};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use clap::Args;
use raga_grammar::Diagnostic;

use crate::context::Context;
use crate::status::{Failure, Outcome, Status};
use http::{Connection, Response};

/// RAGA on a telephone's keys. A browser keeps the work by port, so the port should stay the same.
const USUAL_PORT: u16 = 7242;
const SPARE_PORTS: u16 = 20;
const MOST_CONNECTIONS: usize = 256;
const MOST_WORKERS: usize = 32;

/// Start the workbench, to see and step through everything in a browser
#[derive(Args)]
#[command(after_help = "Examples:\n  raga serve\n  raga serve --port 8000")]
pub struct Serve {
    /// The port, or 0 for any [default: 7242, or the next that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,

    /// The address to listen on. Whoever can reach it can use this computer's time
    #[arg(long, value_name = "ADDRESS", default_value_t = Ipv4Addr::LOCALHOST.into())]
    host: IpAddr,

    /// Also answer to this host name, besides localhost and the address
    #[arg(long, value_name = "NAME")]
    allow_host: Vec<String>,

    /// Stop a request after so many seconds
    #[arg(long, value_name = "SECONDS", default_value_t = 30)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    time_limit: u32,

    /// Answer the one JSON request in this file, or - for standard input, and start no server
    #[arg(long, value_name = "FILE", conflicts_with_all = ["port", "host", "allow_host"])]
    answer: Option<PathBuf>,
}

impl Serve {
    pub fn run(&self, context: &mut Context) -> Outcome {
        if let Some(path) = &self.answer {
            return worker::answer(path, self.time_limit, context);
        }
        let (listener, mut address) = self.listen()?;
        if !self.host.is_loopback() {
            let warning = Diagnostic::warning("other computers can reach the workbench");
            context.report(
                &warning.hint("it asks for no password; leave out --host to keep them out"),
            );
        }
        match self.host {
            IpAddr::V4(Ipv4Addr::UNSPECIFIED) => address.set_ip(Ipv4Addr::LOCALHOST.into()),
            IpAddr::V6(Ipv6Addr::UNSPECIFIED) => address.set_ip(Ipv6Addr::LOCALHOST.into()),
            _ => {}
        }
        writeln!(io::stdout(), "http://{address}/").map_err(|error| Failure::of_output(&error))?;
        context
            .report(&Diagnostic::note("open this address in a browser; Ctrl-C stops the server"));

        let (connections, workers) = (&Seats::new(MOST_CONNECTIONS), &Seats::new(MOST_WORKERS));
        thread::scope(|scope| {
            for stream in listener.incoming() {
                let Some((stream, seat)) = stream.ok().zip(connections.take()) else {
                    // Without a pause, a lack of file handles would make this loop spin.
                    thread::sleep(Duration::from_millis(10));
                    continue;
                };
                // If no thread can be had, the connection closes, and the page says so.
                let _ = thread::Builder::new().spawn_scoped(scope, move || {
                    self.converse(stream, workers);
                    drop(seat);
                });
            }
        });
        Ok(Status::Yes)
    }

    fn listen(&self) -> Result<(TcpListener, SocketAddr), Failure> {
        let first = self.port.unwrap_or(USUAL_PORT);
        let last = self.port.unwrap_or(USUAL_PORT + SPARE_PORTS);
        let addresses = Vec::from_iter((first..=last).map(|port| SocketAddr::new(self.host, port)));
        let bound = TcpListener::bind(&addresses[..])
            .and_then(|listener| listener.local_addr().map(|address| (listener, address)));
        bound.map_err(|error| {
            let hint = match error.kind() {
                io::ErrorKind::AddrNotAvailable => "--host takes an address of this computer",
                _ => "choose another --port, or --port 0 for any that is free",
            };
            Failure::new(format!("cannot listen on {}: {error}", addresses[0]), hint)
        })
    }

    fn converse(&self, stream: TcpStream, workers: &Seats) {
        let mut connection = Connection::new(stream);
        let response = self.respond(&mut connection, workers).unwrap_or_else(|refusal| refusal);
        connection.close_with(&response);
    }

    fn respond(&self, connection: &mut Connection, workers: &Seats) -> Result<Response, Response> {
        let head = connection.read_head()?;
        guard::check(&head, connection.own_address(), &self.allow_host)?;
        let wrong_method =
            || Response::refusal(405, "this method is not allowed here", "POST to /api, or GET /");
        match (&*head.method, &*head.path) {
            ("POST", "/api") => {
                let request = connection.read_body(&head)?;
                let busy = || Response::refusal(503, "the workbench is busy", "try again shortly");
                let _seat = workers.take().ok_or_else(busy)?;
                worker::ask(&request, self.time_limit, || connection.is_abandoned())
            }
            (_, "/api") => Err(wrong_method()),
            ("GET" | "HEAD", path) => {
                let missing =
                    || Response::refusal(404, "there is no such page", "the page is at /");
                Ok(raga_workbench::asset(path).ok_or_else(missing)?.into())
            }
            _ => Err(wrong_method()),
        }
    }
}

/// Bounds how many of something go on at once, without making anyone wait.
struct Seats {
    free: AtomicUsize,
}

struct Seat<'a>(&'a Seats);

impl Seats {
    fn new(count: usize) -> Self {
        Self { free: count.into() }
    }

    fn take(&self) -> Option<Seat<'_>> {
        let one_less = |free: usize| free.checked_sub(1);
        self.free.fetch_update(Ordering::SeqCst, Ordering::SeqCst, one_less).ok()?;
        Some(Seat(self))
    }
}

impl Drop for Seat<'_> {
    fn drop(&mut self) {
        self.0.free.fetch_add(1, Ordering::SeqCst);
    }
}
