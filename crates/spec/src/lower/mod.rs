//! Looks up names, which turns statements into the model.

mod labels;
mod lint;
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
    let names = names::Names::new(statements, scanner.as_ref());
    let grammar = rules::lower(statements, &names, start, limits, report);
    // After an error, rules are missing, and what is left would draw false warnings.
    let is_automaton = statements.iter().any(|one| matches!(one, Statement::Automaton));
    if let Some(grammar) = grammar.as_ref().filter(|_| !report.has_errors() && !is_automaton) {
        lint::check(grammar, &names, report);
    }
    let code = statements.iter().filter_map(|statement| match statement {
        Statement::Code(block) => schemes::parse_block(block, limits, report),
        _ => None,
    });
    Spec { scanner, grammar, code: code.collect() }
}
