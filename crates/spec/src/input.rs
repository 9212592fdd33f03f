//! Bytes to text for the input of a run. Inputs may be huge, so UTF-8 is never copied.

use encoding_rs::{UTF_8, UTF_16LE};
use raga_grammar::{Diagnostic, Regex, Span, Spec};

use crate::Sources;
use crate::decode::unicode_encoding;

/// An input that is not Unicode text.
#[derive(Clone, Debug)]
pub struct InvalidInput {
    /// The text before the fault.
    valid: String,
    fault: String,
}

impl InvalidInput {
    /// Adds the readable part to `sources`, and points at its end.
    pub fn report(mut self, sources: &mut Sources, name: &str) -> Diagnostic {
        let start = self.valid.len();
        self.valid.push('\u{fffd}');
        let place = start..self.valid.len();
        Diagnostic::error(self.fault)
            .at(Span::new(sources.add(name, self.valid), place))
            .hint("save the input as UTF-8; it may be in a code page such as Windows-1252")
    }
}

/// Reads UTF-8 or UTF-16, and drops a byte-order mark.
pub fn decode_input(mut bytes: Vec<u8>) -> Result<String, InvalidInput> {
    let (encoding, mark) = unicode_encoding(&bytes);
    if encoding != UTF_8 {
        return decode_utf16(&bytes[mark..], encoding == UTF_16LE);
    }
    bytes.drain(..mark);
    String::from_utf8(bytes).map_err(|error| {
        let end = error.utf8_error().valid_up_to();
        let mut bytes = error.into_bytes();
        let fault = format!("the input has the invalid UTF-8 byte 0x{:02X}", bytes[end]);
        bytes.truncate(end);
        InvalidInput { valid: String::from_utf8(bytes).unwrap_or_default(), fault }
    })
}

fn decode_utf16(bytes: &[u8], little_endian: bool) -> Result<String, InvalidInput> {
    let unit = if little_endian { u16::from_le_bytes } else { u16::from_be_bytes };
    let (pairs, odd) = bytes.as_chunks::<2>();
    let mut valid = String::new();
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        match character {
            Ok(character) => valid.push(character),
            Err(error) => {
                let unit = error.unpaired_surrogate();
                let fault = format!("the input has the invalid UTF-16 unit 0x{unit:04X}");
                return Err(InvalidInput { valid, fault });
            }
        }
    }
    if odd.is_empty() {
        return Ok(valid);
    }
    Err(InvalidInput { valid, fault: "the input ends in half a UTF-16 unit".to_owned() })
}

/// Turns CRLF into LF and no-break spaces into spaces, unless the spec has its
/// own use for these characters. Lines and columns stay as they were.
pub fn fit_input(text: String, spec: &Spec) -> String {
    // `[^"]` lets a carriage return pass, but does not ask for one.
    let line_ends = !has_use_for(spec, '\r', false) && text.contains('\r');
    let spaces = !has_use_for(spec, '\u{a0}', true) && text.contains('\u{a0}');
    if !line_ends && !spaces {
        return text;
    }
    let mut bytes = text.into_bytes();
    let (mut read, mut written) = (0, 0);
    while read < bytes.len() {
        let (byte, length) = match bytes[read..] {
            [b'\r', b'\n', ..] if line_ends => (b'\n', 2),
            [0xc2, 0xa0, ..] if spaces => (b' ', 2),
            _ => (bytes[read], 1),
        };
        bytes[written] = byte;
        read += length;
        written += 1;
    }
    bytes.truncate(written);
    String::from_utf8(bytes).expect("whole characters were replaced")
}

fn has_use_for(spec: &Spec, character: char, count_negated: bool) -> bool {
    let in_terminal = spec.grammar.iter().any(|grammar| {
        grammar.terminals().any(|terminal| grammar.name(terminal).contains(character))
    });
    let definitions = spec.scanner.iter().flat_map(|scanner| scanner.iter());
    let mut alternatives = definitions.flat_map(|definition| &definition.alternatives);
    in_terminal || alternatives.any(|one| mentions(&one.pattern, character, count_negated))
}

fn mentions(pattern: &Regex, character: char, count_negated: bool) -> bool {
    match pattern {
        Regex::Text(text) => text.contains(character),
        Regex::Class(class) => {
            class.contains(character) && (count_negated || !class.contains(char::MAX))
        }
        Regex::Reference(_) => false,
        Regex::Sequence(parts) | Regex::Choice(parts) => {
            parts.iter().any(|part| mentions(part, character, count_negated))
        }
        Regex::Repeat { body, .. } => mentions(body, character, count_negated),
    }
}
