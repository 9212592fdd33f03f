//! Keeps other sites out. A page from elsewhere can send requests to this computer, which shows in
//! `Origin`, or have its own name resolve to it (DNS rebinding), which shows in `Host`.

use std::net::IpAddr;

use super::http::{Head, Response};

/// `own` is the address at which the request came in.
pub fn check(head: &Head, own: Option<IpAddr>, allowed: &[String]) -> Result<(), Response> {
    let is_own = |name: &str| {
        let bare = name.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(name);
        match bare.parse::<IpAddr>() {
            Ok(address) if address.is_loopback() || Some(address) == own => true,
            _ => {
                let mut names = allowed.iter().map(String::as_str).chain(["localhost"]);
                names.any(|known| known.eq_ignore_ascii_case(name))
            }
        }
    };
    let Some((_, port)) = head.header("host")?.map(split).filter(|(name, _)| is_own(name)) else {
        let hint = "open the address that `raga serve` printed, or start it with --allow-host";
        return Err(Response::refusal(403, "the request is for another host", hint));
    };
    let Some(origin) = head.header("origin")? else { return Ok(()) };
    let authority = origin.strip_prefix("http://").or(origin.strip_prefix("https://"));
    if authority.map(split).is_some_and(|(name, its_port)| is_own(name) && its_port == port) {
        return Ok(());
    }
    Err(Response::refusal(403, "the request comes from another site", "use the workbench's page"))
}

/// The name, and the port if there is one.
fn split(authority: &str) -> (&str, Option<u16>) {
    let parts =
        authority.rsplit_once(':').and_then(|(name, port)| Some((name, port.parse().ok()?)));
    parts.map_or((authority, None), |(name, port)| (name, Some(port)))
}
