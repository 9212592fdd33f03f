//! `raga serve`, over a socket.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::support::{command, raga, repository};

struct Server {
    child: Child,
    /// Such as `127.0.0.1:7242`.
    address: String,
}

impl Server {
    fn start(flags: &[&str]) -> Self {
        let mut command = command(&repository());
        command.args(["serve", "--port", "0"]).args(flags);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut url = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut url).unwrap();
        let address = url.trim().strip_prefix("http://").unwrap().trim_end_matches('/').to_owned();
        Self { child, address }
    }

    fn send(&self, request: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.write_all(request.as_bytes()).unwrap();
        stream
    }

    fn get(&self, path: &str) -> (u16, String) {
        finish(self.send(&format!("GET {path} HTTP/1.1\r\nHost: {}\r\n\r\n", self.address)))
    }

    fn post_with(&self, headers: &str, body: &str) -> TcpStream {
        let length = body.len();
        self.send(&format!("POST /api HTTP/1.1\r\n{headers}Content-Length: {length}\r\n\r\n{body}"))
    }

    fn post(&self, body: &Value) -> TcpStream {
        self.post_with(&format!("Host: {}\r\n", self.address), &body.to_string())
    }

    fn port(&self) -> &str {
        self.address.rsplit_once(':').unwrap().1
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

/// The status, and the whole response.
fn finish(mut stream: TcpStream) -> (u16, String) {
    let mut response = String::new();
    stream.read_to_string(&mut response).unwrap();
    (response.split(' ').nth(1).unwrap().parse().unwrap(), response)
}

/// Each of its many schemes stays within the limit on steps, so it runs for hours.
fn endless() -> Value {
    let spec = "%parser\nS -> S a :: { for i in range(100000) { } } | ε";
    json!({ "op": "run", "spec": spec, "input": "a".repeat(500_000) })
}

#[test]
fn it_serves_the_page_and_the_entry_point_on_loopback() {
    let server = Server::start(&[]);
    assert!(server.address.starts_with("127.0.0.1:"));
    let (status, page) = server.get("/?from=slides");
    assert_eq!(status, 200);
    assert!(page.contains("Content-Security-Policy: default-src 'none';"));
    assert!(page.contains("<title>Raga workbench</title>"));
    assert!(server.get("/main.js").1.contains("Content-Type: text/javascript"));

    let request = json!({ "op": "show", "view": "sets", "spec": "S -> a" });
    let (_, response) = finish(server.post(&request));
    let body = response.split_once("\r\n\r\n").unwrap().1;
    assert_eq!(body.trim_end(), ragatk::answer(&request.to_string()));
}

#[test]
fn it_refuses_foreign_hosts_and_origins() {
    let server = Server::start(&["--allow-host", "lectern.test"]);
    let cases = [
        ("Host: localhost:PORT", 200),
        ("Host: [::1]:PORT\r\nOrigin: http://[::1]:PORT", 200),
        ("Host: 127.0.0.1:PORT\r\nOrigin: http://127.0.0.1:PORT", 200),
        ("Host: lectern.test:PORT\r\nOrigin: http://lectern.test:PORT", 200),
        ("Accept: */*", 403),
        ("Host: elsewhere.test:PORT", 403),
        ("Host: localhost.elsewhere.test:PORT", 403),
        ("Host: localhost:PORT.elsewhere.test", 403),
        ("Host: 192.0.2.1:PORT", 403),
        ("Host: elsewhere.test\r\nOrigin: http://elsewhere.test", 403),
        ("Host: localhost:PORT\r\nOrigin: http://elsewhere.test:PORT", 403),
        ("Host: localhost:PORT\r\nOrigin: http://localhost:1", 403),
        ("Host: localhost:PORT\r\nOrigin: null", 403),
        ("Host: localhost:PORT\r\nHost: elsewhere.test", 400),
    ];
    for (headers, status) in cases {
        let headers = headers.replace("PORT", server.port()) + "\r\n";
        assert_eq!(finish(server.post_with(&headers, "{}")).0, status, "{headers}");
        assert_eq!(finish(server.send(&format!("GET / HTTP/1.1\r\n{headers}\r\n"))).0, status);
    }
}

#[test]
fn no_path_leads_to_a_file() {
    let server = Server::start(&[]);
    // The server runs at the top of the repository, where these are real.
    for path in ["/Cargo.toml", "/crates/workbench/eslint.config.js", "/../eslint.config.js"] {
        assert_eq!(server.get(path).0, 404, "{path}");
    }
}

#[test]
fn oversized_and_malformed_requests_are_refused() {
    let server = Server::start(&[]);
    let post =
        |headers: &str| format!("POST /api HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n\r\n");
    let cases = [
        (post("Content-Length: 99999999999"), 413),
        (post("Content-Length: many"), 400),
        (post("Transfer-Encoding: chunked"), 411),
        (post(&format!("Cookie: {}", "x".repeat(200_000))), 431),
        ("\0\0\0\r\n\r\n".to_owned(), 400),
        ("DELETE / HTTP/1.1\r\nHost: localhost\r\n\r\n".to_owned(), 405),
    ];
    for (request, status) in cases {
        assert_eq!(finish(server.send(&request)).0, status);
    }
    assert_eq!(finish(server.post(&json!({ "spec": "x".repeat(5 << 20) }))).0, 413);
    assert_eq!(server.get("/").0, 200);
}

#[test]
fn slow_requests_block_no_other() {
    let server = Server::start(&["--time-limit", "600"]);
    let rules = (0..19_000).map(|n| format!("N{n} -> N{} t{} | u\n", n + 1, n % 500));
    let huge = json!({ "op": "show", "view": "all", "spec": rules.collect::<String>() });
    let _half_sent = server.send("POST /api HTTP/1.1\r\n");
    let (scheme, grammar) = (server.post(&endless()), server.post(&huge));

    let quick = finish(server.post(&json!({ "op": "read", "spec": "S -> a" })));
    assert!(quick.1.contains(r#""ok":true"#));
    scheme.set_nonblocking(true).unwrap();
    assert!(scheme.peek(&mut [0]).is_err(), "the endless request has ended");

    // To hang up stops the work, which would else outlast this test.
    scheme.set_nonblocking(false).unwrap();
    for stream in [&scheme, &grammar] {
        stream.shutdown(std::net::Shutdown::Write).unwrap();
    }
    assert!(finish(scheme).1.contains("the connection was closed"));
    finish(grammar);
}

#[test]
fn a_request_is_stopped_at_the_time_limit() {
    let server = Server::start(&["--time-limit", "1"]);
    assert!(finish(server.post(&endless())).1.contains("this takes more than 1 s"));
}

#[test]
fn a_port_that_is_taken_is_an_error() {
    let server = Server::start(&[]);
    let second = raga(&["serve", "--port", server.port()]);
    assert_eq!(second.status, 2);
    assert!(second.stderr.contains("choose another --port"), "{}", second.stderr);
}
