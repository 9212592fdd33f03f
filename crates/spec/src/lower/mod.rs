//! Looks up names, which turns statements into the model.

mod names;
mod rules;
mod scanner;
mod schemes;

use raga_grammar::{Limits, Spec};

use crate::report::Report;
use crate::syntax::Statement;

pub(crate) use scanner::token_names;

/// `start` is the start symbol given on the command line.
pub(crate) fn lower(
    statements: &[Statement],
    start: Option<&str>,
    limits: &Limits,
    report: &mut Report,
) -> Spec {
    let scanner = scanner::lower(statements, limits, report);
    let tokens = scanner.as_ref().map(token_names).unwrap_or_default();
    let names = names::Names::new(statements, tokens);
    let grammar = rules::lower(statements, &names, start, limits, report);
    let code = statements.iter().filter_map(|statement| match statement {
        Statement::Code(block) => schemes::parse_block(block, limits, report),
        _ => None,
    });
    Spec { scanner, grammar, code: code.collect() }
}
