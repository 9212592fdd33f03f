//! What to do about a conflict, in words.

use raga_automata::conflicts::{Ambiguity, Cure, Explanation, Remedy};
use raga_automata::lr::LrMethod;
use raga_grammar::{Grammar, ProductionId, TerminalId};

use crate::Method;

/// Whether another method helps, and why.
pub(super) fn remedy_text(method: Method, explanation: &Explanation) -> String {
    let stronger = match explanation.remedy() {
        _ if explanation.witness().is_some() => {
            return "No stronger method removes an ambiguity.".into();
        }
        Remedy::Method(stronger) => stronger,
        Remedy::Unknown => {
            return "Whether LR(1) would help is unknown: it is past a limit.".into();
        }
        Remedy::None if method == Method::Ll1 => return "The grammar is not LR(1) either.".into(),
        Remedy::None if method == Method::Lr(LrMethod::Lr1) => {
            return format!("One token of lookahead cannot decide. {}", search_text(explanation));
        }
        Remedy::None => {
            return format!("Even LR(1) has this conflict. {}", search_text(explanation));
        }
    };
    let (name, key) = (stronger.name(), Method::Lr(stronger).key());
    let reason = match stronger {
        _ if method == Method::Ll1 => {
            return format!("{name} parses this grammar without a conflict (`--method {key}`).");
        }
        LrMethod::Lr0 | LrMethod::Slr => "it reduces only on FOLLOW of the left side",
        LrMethod::Lalr => "it reduces only on what can follow in this state, not on all of FOLLOW",
        LrMethod::Lr1 => "it keeps apart the contexts that share this state",
    };
    format!("{name} removes this conflict (`--method {key}`): {reason}.")
}

fn search_text(explanation: &Explanation) -> &'static str {
    if explanation.findings.iter().all(|finding| finding.ambiguity == Ambiguity::RuledOut) {
        "It is no ambiguity: no sentence has two trees that part here."
    } else {
        "Whether it is an ambiguity is undecided: the search found none within its `--budget`."
    }
}

/// The name of a cure in JSON.
pub(super) fn cure_key(cure: &Cure) -> &'static str {
    match cure {
        Cure::Precedence(_) => "precedence",
        Cure::DanglingElse { .. } => "dangling-else",
        Cure::Juxtaposition(_) => "juxtaposition",
        Cure::SameRightSide(_) => "same-right-side",
        Cure::SeveralEmpty(_) => "several-empty",
        Cure::LeftRecursion(_) => "left-recursion",
        Cure::CommonPrefix(_) => "common-prefix",
        Cure::HiddenPrefix => "hidden-prefix",
        Cure::FirstFollow(_) => "first-follow",
        Cure::Disambiguate => "disambiguate",
        Cure::Postpone => "postpone",
    }
}

/// None where a stronger LR method is all that is needed.
pub(super) fn cure_text(
    grammar: &Grammar,
    method: Method,
    explanation: &Explanation,
) -> Option<String> {
    let has_remedy = matches!(explanation.remedy(), Remedy::Method(_));
    Some(match explanation.cure {
        Cure::Postpone if has_remedy => return None,
        Cure::Precedence(ref operators) => format!(
            "Give the operators {} a precedence and an associativity with `%left`, `%right` or \
             `%nonassoc`, the loosest level first. Or write one nonterminal for each level.",
            grammar.show_symbols(operators)
        ),
        Cure::DanglingElse { tail, short } => dangling_else(grammar, method, tail, short),
        Cure::Juxtaposition(list) => format!(
            "A row of {0} can be bracketed in several ways. Move its other alternatives to a new \
             nonterminal Item, and let the list grow on one side only: {0} → {0} Item.",
            grammar.label(list)
        ),
        Cure::SameRightSide(productions) => {
            let [one, other] = productions.map(|id| grammar.show_production(id));
            format!(
                "{one} and {other} have the same right side. Use one nonterminal for both, or \
                 let the scanner tell them apart."
            )
        }
        Cure::SeveralEmpty(nonterminal) => {
            format!(
                "Several alternatives of {} derive ε. Let only one.",
                grammar.label(nonterminal)
            )
        }
        Cure::LeftRecursion(nonterminal) => format!(
            "Remove the left recursion of {} with `raga transform remove-left-recursion`.",
            grammar.label(nonterminal)
        ),
        Cure::CommonPrefix(ref prefix) => format!(
            "Factor out the common prefix {} with `raga transform left-factor`.",
            grammar.show_symbols(prefix)
        ),
        Cure::HiddenPrefix => "The FIRST sets of the alternatives overlap. Write out the \
            nonterminals that they begin with, then factor out the common prefix."
            .into(),
        Cure::FirstFollow(nonterminal) => format!(
            "{0} can be empty, and the lookahead is in both FIRST({0}) and FOLLOW({0}). Write out \
             {0} where it is used, then factor out the common prefix.",
            grammar.label(nonterminal)
        ),
        Cure::Disambiguate => {
            "Decide which tree is meant, and change the rules so that the other is ruled out."
                .into()
        }
        Cure::Postpone => "The parser must reduce before it has seen what decides. Write out the \
            reduced nonterminal where it is used, so that the choice comes later."
            .into(),
    })
}

fn dangling_else(
    grammar: &Grammar,
    method: Method,
    tail: TerminalId,
    short: ProductionId,
) -> String {
    let (tail, rule) = (grammar.label(tail), grammar.show_production(short));
    let last = grammar.production(short).rhs.iter().rev().find_map(|symbol| symbol.terminal());
    let how = match last.map(|terminal| grammar.label(terminal)) {
        _ if method == Method::Ll1 => format!("drop {rule} from this cell of the table"),
        Some(last) if last == tail => format!("declare `%right {tail}`"),
        Some(last) => format!("declare `%precedence {last}` and below it `%precedence {tail}`"),
        None => format!(
            "declare `%precedence SHORT` and below it `%precedence {tail}`, and end {rule} with \
             `%prec SHORT`"
        ),
    };
    format!("This is a dangling else. To give each {tail} to the nearest open construct, {how}.")
}
