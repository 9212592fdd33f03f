//! The traps of transforming a grammar.

use raga_grammar::digraph::components;
use raga_grammar::transform::{Transformation, left_recursive};
use raga_grammar::{Diagnostic, Grammar, IdVec, NonterminalId, Symbol};
use raga_views::Subject;

use super::{Findings, Trap};

pub(super) fn cnf(subject: &Subject, findings: &mut Findings) -> Result<usize, Diagnostic> {
    let (grammar, sets) = (subject.grammar()?, subject.sets()?);
    let unit = |id| match grammar.production(id).rhs[..] {
        [Symbol::Nonterminal(only)] => Some(only),
        _ => None,
    };
    for (id, production) in grammar.productions().entries() {
        if production.rhs.len() > 2 {
            let note = || format!("{} must be cut into pairs.", grammar.show_production(id));
            findings.set(Trap::LongRule, note);
        }
        let onward = unit(id).into_iter().flat_map(|next| grammar.alternatives(next));
        if let Some(&next) = onward.into_iter().find(|&&next| unit(next).is_some()) {
            findings.set(Trap::UnitChain, || {
                let (first, next) = (grammar.show_production(id), grammar.show_production(next));
                format!("{first} and {next} form a chain.")
            });
        }
    }
    if sets.nullable[grammar.start()] {
        findings.set(Trap::EmptyWord, || "The language holds ε, which must be kept.".to_owned());
    }
    resulting_rules(Transformation::Cnf, subject, findings)
}

pub(super) fn left_recursion(
    subject: &Subject,
    findings: &mut Findings,
) -> Result<usize, Diagnostic> {
    let (grammar, sets) = (subject.grammar()?, subject.sets()?);
    let mut begins_with = IdVec::filled(Vec::new(), grammar.nonterminal_count());
    let mut corners = begins_with.clone();
    for production in grammar.productions().iter() {
        begins_with[production.lhs].extend(production.rhs.first().and_then(|s| s.nonterminal()));
        let vanishing = production.rhs.iter().take_while(|&&s| sets.is_nullable(s)).count();
        let exposed = production.rhs.iter().take(vanishing + 1);
        corners[production.lhs].extend(exposed.filter_map(|symbol| symbol.nonterminal()));
    }
    for (variable, firsts) in begins_with.entries() {
        let name = grammar.label(variable);
        let direct = firsts.iter().filter(|&&first| first == variable).count();
        if direct > 0 {
            findings.set(Trap::Direct, || format!("{name} is directly left-recursive."));
        }
        if direct > 1 {
            findings.set(Trap::Several, || format!("{direct} alternatives begin with {name}."));
        }
    }
    for component in components(&corners) {
        if let [one, other, ..] = component[..] {
            let (one, other) = (grammar.label(one), grammar.label(other));
            findings
                .set(Trap::Indirect, || format!("{one} and {other} can begin with each other."));
        }
        find_hidden(grammar, &sets.nullable, &component, findings);
    }
    // An ε-production matters only where the recursion is removed.
    let is_recursive = left_recursive(grammar);
    findings.traps.remove(&Trap::Epsilon);
    let mut rules = grammar.productions().iter();
    if let Some(empty) = rules.find(|rule| rule.rhs.is_empty() && is_recursive[rule.lhs]) {
        let name = grammar.label(empty.lhs);
        findings.set(Trap::Epsilon, || format!("The left-recursive {name} has an ε-production."));
    }
    resulting_rules(Transformation::RemoveLeftRecursion, subject, findings)
}

/// `component` holds variables that can begin with one another.
fn find_hidden(
    grammar: &Grammar,
    nullable: &IdVec<NonterminalId, bool>,
    component: &[NonterminalId],
    findings: &mut Findings,
) {
    for &id in component.iter().flat_map(|&variable| grammar.alternatives(variable)) {
        let leading = grammar.production(id).rhs.iter().map_while(|symbol| symbol.nonterminal());
        let leading: Vec<_> = leading.collect();
        let mut exposed = leading.windows(2).take_while(|pair| nullable[pair[0]]);
        if exposed.any(|pair| component.contains(&pair[1])) {
            let rule = grammar.show_production(id);
            findings.set(Trap::Hidden, || format!("{rule} recurs behind a nullable symbol."));
        }
    }
}

fn resulting_rules(
    transformation: Transformation,
    subject: &Subject,
    findings: &mut Findings,
) -> Result<usize, Diagnostic> {
    let grammar = subject.grammar()?;
    if transformation.is_done(grammar) {
        findings.obstruct(1, || format!("the grammar is already {}", transformation.goal()));
    }
    Ok(transformation.apply(grammar, &subject.limits)?.productions().len())
}
