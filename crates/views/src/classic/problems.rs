//! Faults of a grammar that no method can mend.

use raga_grammar::transform::cyclic;
use raga_grammar::{Diagnostic, Grammar, productive, reachable};

/// More would bury the rest of the report.
const MOST_PROBLEMS: usize = 20;

/// Warnings about nonterminals that are useless or derive themselves.
pub fn grammar_problems(grammar: &Grammar) -> Vec<Diagnostic> {
    let (productive, reachable, cyclic) =
        (productive(grammar), reachable(grammar), cyclic(grammar));
    let start = grammar.label(grammar.start());
    let problem = |nonterminal| {
        let (fault, hint) = if !productive[nonterminal] {
            let so = if nonterminal == grammar.start() { ", so the language is empty" } else { "" };
            (format!("derives no word{so}"), "give it an alternative that ends the recursion")
        } else if !reachable[nonterminal] {
            let hint = "use it in a rule, or remove it with `raga transform reduce`";
            (format!("cannot be reached from `{start}`"), hint)
        } else if cyclic[nonterminal] {
            let hint = "`raga transform remove-epsilon` and then `remove-units` break the cycle";
            ("derives itself, so its words have endless numbers of trees".to_owned(), hint)
        } else {
            return None;
        };
        let warning = Diagnostic::warning(format!("`{}` {fault}", grammar.label(nonterminal)));
        Some(warning.at(grammar.span(nonterminal)).hint(hint))
    };
    let mut problems: Vec<_> = grammar.nonterminals().filter_map(problem).collect();
    if let Some(hidden @ 1..) = problems.len().checked_sub(MOST_PROBLEMS) {
        problems.truncate(MOST_PROBLEMS);
        problems.push(Diagnostic::note(format!("more warnings not shown: {hidden}")));
    }
    problems
}
