//! Reading specs, the notations that people write, and the files of other tools.

#[path = "../support/mod.rs"]
mod support;

mod bytes;
mod errors;
mod imports;
mod notations;
mod peers;
mod properties;
mod sharing;

use raga_grammar::{Grammar, Severity};
use raga_spec::{NoIncludes, ReadOptions, Reading, Sources};

fn read_with(name: &str, bytes: &[u8], options: &ReadOptions) -> Reading {
    raga_spec::read(&mut Sources::new(), name, bytes, options, &mut NoIncludes)
}

fn read(name: &str, text: &str) -> Reading {
    read_with(name, text.as_bytes(), &ReadOptions::default())
}

/// The productions on one line, as `S: a S b | ε  A: a`.
fn rules(grammar: &Grammar) -> String {
    let groups = grammar.productions().chunk_by(|one, next| one.lhs == next.lhs).map(|group| {
        let sides: Vec<_> = group.iter().map(|one| grammar.show_symbols(&one.rhs)).collect();
        format!("{}: {}", grammar.label(group[0].lhs), sides.join(" | "))
    });
    groups.collect::<Vec<_>>().join("  ")
}

fn grammar(reading: &Reading) -> Option<&Grammar> {
    reading.spec.as_ref()?.grammar.as_ref()
}

fn messages(reading: &Reading, severity: Severity) -> Vec<&str> {
    let chosen = reading.diagnostics.iter().filter(|one| one.severity == severity);
    chosen.map(|one| &one.message[..]).collect()
}
