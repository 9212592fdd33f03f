//! The traps of turning a regular expression into a DFA.

use raga_automata::aga::EdgeKind;
use raga_automata::minimize::Machine;
use raga_grammar::{Definition, Diagnostic, GrammarBuilder, Id, Limits, Production, Regex, Spec};
use raga_views::Subject;
use raga_views::generic::{class_label, state_name};

use super::{Findings, Trap};
use crate::fingerprint::Fingerprint;

/// Far more than anyone builds by hand.
const MAX_STATES: usize = 200;

fn definition(spec: &Spec) -> Option<&Definition> {
    let definitions = spec.scanner.as_ref().filter(|_| spec.grammar.is_none())?;
    definitions.first().filter(|_| definitions.len() == 1)
}

pub(super) fn dfa(subject: &Subject, findings: &mut Findings) -> Result<usize, Diagnostic> {
    let definition = definition(&subject.spec).ok_or_else(|| {
        Diagnostic::error("`dfa` needs one regular definition and no parser rules")
            .hint("write `%scanner`, and below it a line such as `r -> (\"a\" | \"b\")* \"a\"`")
    })?;
    let (aga, dfa) = (subject.scanner_aga()?, subject.dfa()?);
    if dfa.states.len().max(aga.states.len() / 5) > MAX_STATES {
        return Err(Diagnostic::error("the expression is too large for an exercise")
            .hint("`raga show min-dfa` takes expressions of any size"));
    }
    if definition.alternatives.iter().any(|one| star_height(&one.pattern) > 1) {
        findings.set(Trap::NestedStar, || "A star stands inside a star.".to_owned());
    }
    for ((id, state), members) in dfa.states.entries().zip(aga.closures(&dfa.kernels)) {
        let name = || state_name(id);
        let edges = members.iter().flat_map(|&member| &aga.states[member].edges);
        let reading = edges.filter(|edge| matches!(edge.kind, EdgeKind::Class(_)));
        if reading.count() > state.moves.len() {
            let note =
                || format!("From {}, one letter leads to several states of the NFA.", name());
            findings.set(Trap::Overlap, note);
        }
        if let Some((_, class)) =
            dfa.alphabet.letters.entries().find(|(l, _)| state.next(*l).is_none())
        {
            let note = || format!("{} has no move on {}.", name(), class_label(class));
            findings.set(Trap::MissingMove, note);
        }
    }
    let minimal = Machine::of_scanner(dfa, subject.lexicon()).minimal();
    if let Some(&[one, other, ..]) =
        minimal.members.iter().map(|block| &block[..]).find(|b| b.len() > 1)
    {
        let note =
            || format!("{} and {} cannot be told apart.", state_name(one), state_name(other));
        findings.set(Trap::Merge, note);
    }
    Ok(dfa.states.len())
}

fn star_height(regex: &Regex) -> usize {
    match regex {
        Regex::Text(_) | Regex::Class(_) | Regex::Reference(_) => 0,
        Regex::Sequence(parts) | Regex::Choice(parts) => {
            parts.iter().map(star_height).max().unwrap_or(0)
        }
        Regex::Repeat { body, max, .. } => star_height(body) + usize::from(max.is_none()),
    }
}

/// That of the minimal DFA, written as a right-linear grammar.
/// Expressions that are too large for an exercise all have the same.
pub(super) fn language_fingerprint(spec: Spec) -> Fingerprint {
    let subject = Subject::new(spec, Limits { max_states: 5 * MAX_STATES, ..Limits::default() });
    let Ok(dfa) = subject.dfa() else { return Fingerprint::default() };
    let machine = Machine::of_scanner(dfa, subject.lexicon()).minimal().machine;
    let mut builder = GrammarBuilder::new();
    let variables: Vec<_> =
        machine.states.ids().map(|id| builder.nonterminal(&state_name(id))).collect();
    for (&lhs, state) in variables.iter().zip(machine.states.iter()) {
        for &(letter, target) in &state.moves {
            let rhs = vec![
                builder.terminal(&letter.to_string()).into(),
                variables[target.index()].into(),
            ];
            builder.add(Production::new(lhs, rhs));
        }
        if state.output.is_some() {
            builder.add(Production::new(lhs, Vec::new()));
        }
    }
    Fingerprint::new(&builder.build(variables[0]), &[])
}

/// As a textbook writes it, such as `(a|b)*ab`.
pub(crate) fn expression_of(spec: &Spec) -> String {
    let alternatives = definition(spec).into_iter().flat_map(|definition| &definition.alternatives);
    written(&Regex::Choice(alternatives.map(|one| one.pattern.clone()).collect()), Binding::Choice)
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Repeat,
    Atom,
}

fn written(regex: &Regex, context: Binding) -> String {
    let all =
        |parts: &[Regex], binding| Vec::from_iter(parts.iter().map(|part| written(part, binding)));
    let (text, binding) = match regex {
        Regex::Text(text) if text.is_empty() => ("ε".to_owned(), Binding::Atom),
        Regex::Text(text) if !text.chars().all(|c| c.is_ascii_alphanumeric()) => {
            (raga_grammar::quoted(text), Binding::Atom)
        }
        Regex::Text(text) => {
            (text.clone(), if text.len() == 1 { Binding::Atom } else { Binding::Sequence })
        }
        Regex::Class(class) => (class.to_string(), Binding::Atom),
        Regex::Reference(_) => unreachable!("a lone definition has none to refer to"),
        Regex::Sequence(parts) => (all(parts, Binding::Sequence).concat(), Binding::Sequence),
        Regex::Choice(parts) => (all(parts, Binding::Choice).join("|"), Binding::Choice),
        Regex::Repeat { body, min, max } => {
            let sign = match (min, max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            (written(body, Binding::Atom) + &sign, Binding::Repeat)
        }
    };
    if binding < context { format!("({text})") } else { text }
}
