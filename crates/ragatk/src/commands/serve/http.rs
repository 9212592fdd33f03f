//! One request and one response on a connection, with bounds on size and time.

use std::borrow::Cow;
use std::io::{self, Read, Write};
use std::net::{IpAddr, Shutdown, TcpStream};
use std::time::{Duration, Instant};

use raga_workbench::{Asset, MAX_REQUEST_BYTES};

const MOST_HEAD_BYTES: usize = 64 << 10;
const MOST_HEADERS: usize = 100;
/// For a request to arrive, and for each piece of a response to leave.
const PATIENCE: Duration = Duration::from_secs(15);
const LINGER: Duration = Duration::from_secs(2);

/// The page may load its own files and ask its own server, and nothing else. Documents give
/// sizes in `style` attributes.
const COMMON_HEADERS: &str = "\
    Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; \
    style-src-attr 'unsafe-inline'; img-src 'self'; connect-src 'self'; base-uri 'none'; \
    form-action 'none'; frame-ancestors 'none'\r\n\
    Cross-Origin-Resource-Policy: same-origin\r\n\
    X-Content-Type-Options: nosniff\r\n\
    Referrer-Policy: same-origin\r\n\
    Cache-Control: no-cache\r\n\
    Connection: close\r\n";

pub struct Head {
    pub method: String,
    /// Without the query.
    pub path: String,
    headers: Vec<(String, String)>,
}

impl Head {
    /// A header that is given twice could mean either, and is refused.
    pub fn header(&self, name: &str) -> Result<Option<&str>, Response> {
        let mut found = self.headers.iter().filter(|(own, _)| own.eq_ignore_ascii_case(name));
        match (found.next(), found.next()) {
            (first, None) => Ok(first.map(|(_, value)| value.trim())),
            _ => Err(malformed()),
        }
    }
}

pub struct Response {
    status: u16,
    content: Asset,
}

impl From<Asset> for Response {
    fn from(content: Asset) -> Self {
        Self { status: 200, content }
    }
}

impl Response {
    pub fn json(status: u16, text: Vec<u8>) -> Self {
        Self { status, content: Asset { media_type: "application/json", bytes: Cow::Owned(text) } }
    }

    /// In the shape of every other reply, so that the page can show it.
    pub fn refusal(status: u16, message: &str, hint: &str) -> Self {
        Self::json(status, raga_workbench::refusal(message, hint).into())
    }
}

fn malformed() -> Response {
    Response::refusal(400, "the request is not well-formed HTTP", "use a browser")
}

fn too_large(status: u16, limit: usize) -> Response {
    let message = format!("the request is larger than {limit} bytes");
    Response::refusal(status, &message, "the `raga` command takes larger specs and inputs")
}

pub struct Connection {
    stream: TcpStream,
    /// What has arrived and is not yet used.
    buffer: Vec<u8>,
    deadline: Instant,
    wants_body: bool,
}

impl Connection {
    pub fn new(stream: TcpStream) -> Self {
        Self { stream, buffer: Vec::new(), deadline: Instant::now() + PATIENCE, wants_body: true }
    }

    pub fn own_address(&self) -> Option<IpAddr> {
        self.stream.local_addr().ok().map(|address| address.ip().to_canonical())
    }

    fn receive(&mut self) -> Result<(), Response> {
        let mut chunk = [0; 16 << 10];
        let left = self.deadline.saturating_duration_since(Instant::now());
        // A timeout of zero is an error too.
        match self.stream.set_read_timeout(Some(left)).and_then(|()| self.stream.read(&mut chunk)) {
            Ok(count @ 1..) => {
                self.buffer.extend(&chunk[..count]);
                Ok(())
            }
            _ => Err(Response::refusal(408, "the request did not arrive in full", "try again")),
        }
    }

    pub fn read_head(&mut self) -> Result<Head, Response> {
        while self.buffer.len() <= MOST_HEAD_BYTES {
            self.receive()?;
            let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
            let mut request = httparse::Request::new(&mut headers);
            let status = request.parse(&self.buffer).map_err(|_| malformed())?;
            let httparse::Status::Complete(length) = status else { continue };
            let owned = |header: &httparse::Header| {
                (header.name.to_owned(), String::from_utf8_lossy(header.value).into_owned())
            };
            let target = request.path.unwrap_or_default();
            let head = Head {
                method: request.method.unwrap_or_default().to_owned(),
                path: target.split_once('?').map_or(target, |(path, _)| path).to_owned(),
                headers: request.headers.iter().map(owned).collect(),
            };
            self.buffer.drain(..length);
            self.wants_body = head.method != "HEAD";
            return Ok(head);
        }
        Err(too_large(431, MOST_HEAD_BYTES))
    }

    pub fn read_body(&mut self, head: &Head) -> Result<Vec<u8>, Response> {
        let (Some(length), None) =
            (head.header("content-length")?, head.header("transfer-encoding")?)
        else {
            let hint = "send a Content-Length, and no Transfer-Encoding";
            return Err(Response::refusal(411, "the request does not tell its length", hint));
        };
        let length: usize = length.parse().map_err(|_| malformed())?;
        if length > MAX_REQUEST_BYTES {
            return Err(too_large(413, MAX_REQUEST_BYTES));
        }
        if head.header("expect")?.is_some() {
            // If this fails, so does the reading.
            let _ = self.stream.write_all(b"HTTP/1.1 100 Continue\r\n\r\n");
        }
        while self.buffer.len() < length {
            self.receive()?;
        }
        Ok(self.buffer.drain(..length).collect())
    }

    /// A page hangs up on a request as soon as the user has typed on.
    pub fn is_abandoned(&self) -> bool {
        let peeked = self.stream.set_nonblocking(true).and_then(|()| self.stream.peek(&mut [0]));
        let is_open = peeked.map_or_else(|e| e.kind() == io::ErrorKind::WouldBlock, |n| n > 0);
        self.stream.set_nonblocking(false).is_err() || !is_open
    }

    pub fn close_with(mut self, response: &Response) {
        // To close with bytes unread would reset the connection, and the response could be lost.
        if self.send(response).is_ok() {
            self.deadline = Instant::now() + LINGER;
            while self.receive().is_ok() {
                self.buffer.clear();
            }
        }
    }

    fn send(&mut self, Response { status, content }: &Response) -> io::Result<()> {
        let reason = if *status == 200 { "OK" } else { "Refused" };
        let (media_type, length) = (content.media_type, content.bytes.len());
        let head = format!(
            "HTTP/1.1 {status} {reason}\r\nContent-Type: {media_type}\r\n\
             Content-Length: {length}\r\n{COMMON_HEADERS}\r\n"
        );
        self.stream.set_nodelay(true)?;
        self.stream.set_write_timeout(Some(PATIENCE))?;
        self.stream.write_all(head.as_bytes())?;
        if self.wants_body {
            self.stream.write_all(&content.bytes)?;
        }
        self.stream.shutdown(Shutdown::Write)
    }
}
