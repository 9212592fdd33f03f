//! Warns of what is allowed, but is seldom meant.

use raga_grammar::{
    Diagnostic, Grammar, IdVec, NonterminalId, Production, Severity, Symbol, TerminalId, nearest,
    productive, reachable,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::names::Names;
use crate::report::Report;

/// Pairs of names that are compared in the search for slips, so that reading stays linear.
const MOST_COMPARISONS: usize = 300_000;

pub(super) fn check(grammar: &Grammar, names: &Names, report: &mut Report) {
    unmarked_schemes(grammar, report);
    misspelt(grammar, names, report);
    useless(grammar, names, report);
    repeated(grammar, report);
}

/// Yacc and the textbooks write an action in bare braces, which are terminals here.
fn unmarked_schemes(grammar: &Grammar, report: &mut Report) {
    let looks_like_code = |production: &&Production| {
        let head = grammar.name(production.lhs);
        let words = Vec::from_iter(production.rhs.iter().map(|&symbol| grammar.name(symbol)));
        (0..words.len()).any(|at| match words[at..] {
            ["{", "$$", ..] | ["{", "print" | "write", "(", _, ".", ..] => true,
            ["{", "print" | "write", "(", _, ..] => production.rhs[at + 3].terminal().is_some(),
            ["{", owner, ".", _, "=" | ":=", ..] => owner == head,
            _ => false,
        })
    };
    if let Some(production) = grammar.productions().iter().find(looks_like_code) {
        let message = "these braces, and the code in them, are read as terminals";
        let hint = "write `::` before the `{` of each scheme";
        report.add(Diagnostic::warning(message).at(production.span).hint(hint));
    }
}

fn useless(grammar: &Grammar, names: &Names, report: &mut Report) {
    let (reachable, productive) = (reachable(grammar), productive(grammar));
    let start = grammar.label(grammar.start());
    let uses_start = |id: NonterminalId| {
        let mut productions = grammar.alternatives(id).iter().map(|&one| grammar.production(one));
        productions.any(|production| production.rhs.contains(&grammar.start().into()))
    };
    // The helpers of EBNF share the fate of their rule.
    for id in grammar.nonterminals().filter(|&id| names.heads.contains_key(grammar.name(id))) {
        let name = grammar.label(id);
        let (message, hint) = if !reachable[id] {
            let hint = if uses_start(id) || name == "S" {
                format!("if it is the start symbol, put its rule first or write `%start {name}`")
            } else {
                "use it in a rule, or remove it".to_owned()
            };
            (format!("`{name}` is unreachable from the start symbol `{start}`"), hint)
        } else if !productive[id] {
            let end = if id == grammar.start() { ", so the language is empty" } else { "" };
            let hint = "give it an alternative that ends the recursion, such as a terminal or `ε`";
            (format!("`{name}` is unproductive: it derives no word{end}"), hint.to_owned())
        } else {
            continue;
        };
        report.add(Diagnostic::warning(message).at(grammar.span(id)).hint(hint));
    }
}

fn repeated(grammar: &Grammar, report: &mut Report) {
    let mut seen = FxHashSet::default();
    for (id, production) in grammar.productions().entries() {
        if !seen.insert((production.lhs, &production.rhs)) {
            let message = format!("`{}` is stated twice", grammar.show_production(id));
            let hint = "remove one, since two make the grammar ambiguous";
            report.add(Diagnostic::warning(message).at(production.span).hint(hint));
        }
    }
}

fn misspelt(grammar: &Grammar, names: &Names, report: &mut Report) {
    let mut uses = IdVec::<TerminalId, usize>::filled(0, grammar.terminal_count());
    let symbols = grammar.productions().iter().flat_map(|production| &production.rhs);
    symbols.copied().filter_map(Symbol::terminal).for_each(|terminal| uses[terminal] += 1);
    let mut speller = Speller::new(names);
    for terminal in grammar.terminals() {
        let name = grammar.name(terminal);
        if report.is_full(Severity::Warning) || !names.is_undeclared(name) {
            continue;
        }
        if let Some(hint) = speller.suspicion(name, uses[terminal]) {
            let message = format!("`{name}` has no rule, so it is a terminal");
            report.add(Diagnostic::warning(message).at(grammar.span(terminal)).hint(hint));
        }
    }
}

struct Speller<'a> {
    names: &'a Names<'a>,
    /// The nonterminals and tokens by their initial, which a slip seldom changes.
    by_initial: FxHashMap<char, Vec<&'a str>>,
    has_capital_heads: bool,
    comparisons: usize,
}

fn initial(name: &str) -> char {
    name.chars().next().unwrap_or_default().to_ascii_lowercase()
}

fn is_capitals(name: &str) -> bool {
    !name.contains(char::is_lowercase) && name.contains(char::is_uppercase)
}

impl<'a> Speller<'a> {
    fn new(names: &'a Names<'a>) -> Self {
        let mut tokens: Vec<_> = names.tokens.iter().map(String::as_str).collect();
        tokens.sort_unstable();
        let mut by_initial: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for name in names.heads.keys().copied().chain(tokens) {
            by_initial.entry(initial(name)).or_default().push(name);
        }
        let has_capital_heads = names.heads.keys().all(|head| head.starts_with(char::is_uppercase));
        Self { names, by_initial, has_capital_heads, comparisons: 0 }
    }

    /// What to do about a terminal that was probably meant to be something else.
    fn suspicion(&mut self, name: &str, uses: usize) -> Option<String> {
        let or_quote = format!("write \"{name}\" if the terminal is meant");
        let is_angled = self.names.is_angled(name);
        if let Some(known) = self.slip_for(name, uses == 1 || is_angled) {
            return Some(format!("did you mean `{known}`? If not, {or_quote}"));
        }
        let stem = name.trim_end_matches(|c: char| c.is_numeric() || c == '\'' || c == '_');
        let is_head = |name: &str| self.names.heads.contains_key(name);
        if stem != name && is_head(stem) && !name.ends_with('\'') {
            return Some(format!(
                "it is an occurrence of `{stem}` only where a scheme mentions it"
            ));
        }
        let is_capital = stem.chars().count() == 1 && is_capitals(stem) && self.has_capital_heads;
        if is_capital || is_angled && self.names.is_bnf || name.ends_with('\'') && is_head(stem) {
            return Some(format!("add a rule for it, or {or_quote}"));
        }
        let is_difference = name.contains('-') && name.split('-').all(is_head);
        is_difference.then(|| format!("put spaces around `-`, or {or_quote}"))
    }

    fn slip_for(&mut self, name: &str, is_rare: bool) -> Option<&'a str> {
        let known = self.by_initial.get(&initial(name))?;
        self.comparisons += known.len();
        if self.comparisons > MOST_COMPARISONS || name.chars().count() < 3 {
            return None;
        }
        // `IF` beside `if`, or `If -> if …`, is a convention and no slip.
        let in_capitals = is_capitals(name);
        let is_same_style = |other: &&str| {
            is_capitals(other) == in_capitals
                && (other.starts_with(char::is_uppercase) == name.starts_with(char::is_uppercase)
                    || name.starts_with(char::is_uppercase))
        };
        let found = nearest(name, known.iter().copied().filter(is_same_style))?;
        // `Stmts -> Stmt Stmts` and `digits -> digit digits` leave the singular to the scanner.
        let is_singular =
            found.strip_suffix('s') == Some(name) && !name.starts_with(char::is_uppercase);
        (is_rare && !is_singular || found.eq_ignore_ascii_case(name)).then_some(found)
    }
}
