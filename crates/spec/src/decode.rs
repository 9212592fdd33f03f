//! Bytes of a spec to text with `\n` line ends.

use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1253};

pub(crate) struct Decoded {
    pub text: String,
    /// The encoding, where nothing in the file named it and it is not Unicode.
    pub guessed: Option<&'static str>,
    /// The first byte of `text` that stands for something unreadable.
    pub damage: Option<usize>,
}

pub(crate) fn decode(bytes: &[u8]) -> Decoded {
    let (marked, skip) = unicode_encoding(bytes);
    let body = &bytes[skip..];
    let encoding = if marked == UTF_8 && skip == 0 { unmarked_encoding(body) } else { marked };
    let (text, malformed) = encoding.decode_without_bom_handling(body);
    // DOS editors end a file with Ctrl-Z.
    let mut text = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a').to_owned();
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    let damage = text.find('\0').or_else(|| malformed.then(|| text.find('\u{fffd}')).flatten());
    Decoded { text, guessed: (encoding != marked).then(|| encoding.name()), damage }
}

/// UTF-8 or UTF-16, and the length of the byte-order mark.
pub(crate) fn unicode_encoding(bytes: &[u8]) -> (&'static Encoding, usize) {
    if let Some(marked) = Encoding::for_bom(bytes) {
        return marked;
    }
    // Unmarked UTF-16 of mostly ASCII has a zero in every other byte.
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |side| sample.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |side: usize| {
        sample.len() >= 4
            && zeros(side) * 10 > sample.len() * 3
            && zeros(1 - side) * 8 < zeros(side)
    };
    match bytes.len() % 2 {
        0 if mostly(1) => (UTF_16LE, 0),
        0 if mostly(0) => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    }
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let holds = |pairs: &[&[u8]]| bytes.windows(2).any(|pair| pairs.contains(&pair));
    // The signs are `→` and `ε` in each encoding. They make no sense in Windows-1252.
    if str::from_utf8(bytes).is_ok() || holds(&[b"\xe2\x86", b"\xce\xb5"]) {
        UTF_8
    } else if holds(&[b"\xa1\xfa", b"\xa6\xc5"]) {
        GBK
    } else if has_lone_greek_epsilon(bytes) {
        WINDOWS_1253
    } else {
        WINDOWS_1252
    }
}

/// The byte of `ε` in the Greek code page is `å` in Windows-1252, which is seldom an alternative.
fn has_lone_greek_epsilon(bytes: &[u8]) -> bool {
    let mut alternatives = bytes.split(|byte| b"|>\n".contains(byte));
    alternatives.any(|alternative| alternative.trim_ascii() == b"\xe5")
}
