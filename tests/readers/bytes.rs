use raga_spec::{ReadOptions, print_spec};

use crate::read_with;
use crate::support::{Scratch, repository};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn variants(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    vec![
        marked.clone().into(),
        text.replace('\n', "\r\n").into(),
        text.trim_end().into(),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
    ]
}

#[test]
fn the_examples_read_the_same_in_every_encoding() {
    let printed =
        |bytes: &[u8]| print_spec(&read_with("spec", bytes, &ReadOptions::default()).spec.unwrap());
    for name in ["calculator", "expression", "json", "postfix", "tokens", "types"] {
        let text =
            std::fs::read_to_string(repository().join(format!("specs/{name}.raga"))).unwrap();
        let mut all = variants(&text);
        all.extend(["\u{a0}->\u{a0}", "\t->\t"].map(|arrow| text.replace(" -> ", arrow).into()));
        all.push(text.replace('\n', "\r").into());
        for variant in all {
            assert_eq!(printed(&variant), printed(text.as_bytes()), "{name}");
        }
    }
}

#[test]
fn windows_1252_is_read_with_a_note() {
    let outcome = Scratch::with("g", b"S\x92\xa0-> \x93\xe9\x94 S\x92 | b").raga(&["convert", "g"]);
    assert!(outcome.stderr.contains("windows-1252"), "{}", outcome.stderr);
    assert_eq!(outcome.success(), "S' -> é S' | b\n");
}

#[test]
fn greek_and_chinese_code_pages_keep_their_epsilon() {
    for bytes in [&b"S -> a S | \xe5\r\n"[..], b"S \xa1\xfa a S | \xa6\xc5"] {
        assert_eq!(Scratch::with("g", bytes).raga(&["convert", "g"]).success(), "S -> a S | ε\n");
    }
}

#[test]
fn an_input_is_decoded_but_never_repaired() {
    let scratch = Scratch::with("g", "S -> é S | b");
    for variant in variants("é\u{a0}é\nb\n") {
        scratch.write("input", variant);
        scratch.raga(&["run", "g", "input"]).success();
    }
    scratch.write("input", b"\n \xe9 b");
    let outcome = scratch.raga(&["run", "g", "input"]);
    assert_eq!(outcome.status, 1);
    assert!(outcome.stderr.contains("0xE9") && outcome.stderr.contains("input:2:2"), "{outcome:?}");
}
