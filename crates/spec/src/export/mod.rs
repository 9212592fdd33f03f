//! Writes grammars as the files of other tools.

mod jflap;
mod yacc;

use raga_grammar::{Diagnostic, Spec};

use crate::{FileKind, print_spec};

/// The text of the file, and notes on what was renamed or left out.
pub fn export(spec: &Spec, kind: FileKind) -> Result<(String, Vec<Diagnostic>), Diagnostic> {
    let grammar = || {
        let missing = Diagnostic::error("the spec has no parser rules");
        spec.grammar.as_ref().ok_or(missing.hint("a scanner converts only to a spec"))
    };
    let mut notes = Vec::new();
    let text = match kind {
        FileKind::Spec => return Ok((print_spec(spec), notes)),
        FileKind::Yacc => yacc::write(grammar()?)?,
        FileKind::Jflap => jflap::write(grammar()?, &mut notes)?,
        FileKind::Lex | FileKind::Ebnf => {
            let refusal = Diagnostic::error("lex and EBNF files can be read, but not written");
            return Err(refusal.hint("convert to a spec, to yacc or to JFLAP"));
        }
    };
    if spec.scanner.is_some() || grammar()?.has_schemes() {
        notes.push(Diagnostic::note("only the grammar is written, without scanner or schemes"));
    }
    Ok((text, notes))
}
