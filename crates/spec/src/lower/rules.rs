//! Parser rules to productions: EBNF is expanded, and included rules are overlaid.

use raga_grammar::{
    Diagnostic, Grammar, GrammarBuilder, Limits, NonterminalId, PlacedScheme, PrecedenceLevel,
    Production, Span, Symbol, nearest,
};
use rustc_hash::FxHashMap;

use super::labels::{Labelled, attach, overlay};
use super::names::{Kind, Names};
use super::schemes::parse_block;
use crate::report::{Report, error};
use crate::syntax::{Branch, Count, Element, Form, Name, Rule, Statement};

pub(super) fn lower(
    statements: &[Statement],
    names: &Names,
    start: Option<&str>,
    limits: &Limits,
    report: &mut Report,
) -> Option<Grammar> {
    let mut builder = GrammarBuilder::new();
    for (name, head) in &names.heads {
        let id = builder.nonterminal(name);
        builder.locate(id, head.span);
    }
    let ranked = declare_precedence(statements, names, &mut builder, report);
    let mut lowering = Lowering {
        names,
        limits,
        report,
        builder,
        ranked,
        productions: Vec::new(),
        helpers: Vec::new(),
        helper_counts: FxHashMap::default(),
    };
    for statement in statements {
        if let Statement::Rule(rule) = statement {
            lowering.rule(rule);
        }
    }
    let Lowering { mut builder, productions, helpers, report, .. } = lowering;
    let mut productions = overlay(productions);
    attach(statements, &mut productions, limits, report);
    for production in productions.into_iter().map(|one| one.production).chain(helpers) {
        builder.add(production);
    }
    let start = report.take(start_symbol(statements, names, start))??;
    let start = builder.nonterminal(start);
    Some(builder.build(start))
}

fn start_symbol<'a>(
    statements: &[Statement],
    names: &Names<'a>,
    flag: Option<&str>,
) -> Result<Option<&'a str>, Diagnostic> {
    let declared = statements.iter().rev().find_map(|statement| match statement {
        Statement::Start(name) => Some((&name.text[..], Some(name.span))),
        _ => None,
    });
    let Some((name, span)) = flag.map(|name| (name, None)).or(declared) else {
        return Ok(names.heads.keys().next().copied());
    };
    let find = |name: &str| names.heads.get_key_value(name).map(|(&name, _)| Some(name));
    find(name).or_else(|| find(name.strip_prefix('<')?.strip_suffix('>')?)).ok_or_else(|| {
        let hint = match nearest(name, names.heads.keys().copied()) {
            Some(known) => format!("did you mean `{known}`?"),
            None => "name the left side of a parser rule".to_owned(),
        };
        Diagnostic::error(format!("the start symbol `{name}` has no rule")).at(span).hint(hint)
    })
}

/// Returns the names that have a precedence.
fn declare_precedence<'a>(
    statements: &'a [Statement],
    names: &Names,
    builder: &mut GrammarBuilder,
    report: &mut Report,
) -> FxHashMap<&'a str, Span> {
    let mut ranked = FxHashMap::default();
    for statement in statements {
        let Statement::Level(associativity, members) = statement else { continue };
        for Name { text, form, span } in members {
            if names.kind(text, *form) == Kind::Nonterminal {
                let hint = "rank a terminal, or a new name that a rule uses after `%prec`";
                report.add(error(*span, format!("`{text}` is a nonterminal"), hint));
            } else if let Some(first) = ranked.insert(&text[..], *span) {
                let hint = "for a second meaning, rank a new name and use it after `%prec`";
                let twice = error(*span, format!("`{text}` has a precedence already"), hint);
                report.add(twice.related(first, "declared here"));
            }
        }
        let names = members.iter().map(|name| name.text.clone()).collect();
        builder.add_precedence(PrecedenceLevel { associativity: *associativity, names });
    }
    ranked
}

struct Lowering<'a> {
    names: &'a Names<'a>,
    limits: &'a Limits,
    report: &'a mut Report,
    builder: GrammarBuilder,
    ranked: FxHashMap<&'a str, Span>,
    productions: Vec<Labelled<'a>>,
    /// The productions that EBNF's operators expand to.
    helpers: Vec<Production>,
    helper_counts: FxHashMap<&'a str, usize>,
}

impl<'a> Lowering<'a> {
    fn rule(&mut self, rule: &'a Rule) {
        let lhs = self.builder.nonterminal(&rule.head.text);
        for branch in &rule.branches {
            let production = self.production(lhs, &rule.head.text, branch);
            let labels = branch.elements.iter().filter_map(|element| match element {
                Element::Label(name) => Some(&name.text[..]),
                _ => None,
            });
            self.productions.push(Labelled { production, labels: labels.collect() });
        }
    }

    /// `owner` is the rule that the branch stands in, after which helpers are named.
    fn production(&mut self, lhs: NonterminalId, owner: &'a str, branch: &Branch) -> Production {
        let mut production = Production::new(lhs, Vec::with_capacity(branch.elements.len()));
        production.span = Some(branch.span);
        let mut position = 0;
        for element in &branch.elements {
            match element {
                Element::Scheme(block) => {
                    let scheme = parse_block(block, self.limits, self.report);
                    production.schemes.extend(scheme.map(|s| PlacedScheme { position, scheme: s }));
                }
                Element::Prec(name) => self.prec(name, &mut production),
                Element::Label(_) => {}
                Element::Symbol(_) | Element::Group { .. } => position += 1,
            }
        }
        for element in &branch.elements {
            let symbol = match element {
                Element::Symbol(name) => self.occurrence(name, &mut production),
                Element::Group { branches, count, span } => {
                    self.group(owner, branches, *count, *span).into()
                }
                Element::Scheme(_) | Element::Prec(_) | Element::Label(_) => continue,
            };
            production.rhs.push(symbol);
        }
        production
    }

    fn prec(&mut self, Name { text, span, .. }: &Name, production: &mut Production) {
        if !self.ranked.contains_key(&text[..]) {
            let warning = Diagnostic::warning(format!("`{text}` has no precedence"));
            self.report.add(warning.at(*span).hint("declare it with %left, %right or %precedence"));
        }
        if production.prec.replace(text.clone()).is_some() {
            self.report.add(error(*span, "this alternative has two `%prec`", "keep one"));
        }
    }

    fn occurrence(&mut self, name: &Name, production: &mut Production) -> Symbol {
        let is_mentioned = name.form != Form::Quoted
            && production.schemes.iter().any(|placed| placed.scheme.mentions(&name.text));
        let base = is_mentioned.then(|| self.names.base_of(&name.text)).flatten();
        if base.is_some() {
            production.aliases.push((production.rhs.len(), name.text.clone()));
        }
        let text = base.as_deref().unwrap_or(&name.text);
        let symbol: Symbol = match self.names.kind(text, name.form) {
            Kind::Nonterminal => self.builder.nonterminal(text).into(),
            Kind::Terminal => self.builder.terminal(text).into(),
            Kind::Verbatim => self.builder.verbatim_terminal(text).into(),
        };
        self.builder.locate(symbol, name.span);
        symbol
    }

    /// A new nonterminal `H` for a group with alternatives `α`:
    /// `(α)` is `H → α`, `α?` is `H → α | ε`, `α*` is `H → H α | ε`, and `α+` is `H → H α | α`.
    fn group(
        &mut self,
        owner: &'a str,
        branches: &[Branch],
        count: Count,
        span: Span,
    ) -> NonterminalId {
        let helper = self.helper(owner, span);
        // Rightward, `α+` is `α α*`, so that no two alternatives start alike.
        let looping =
            if count.rightward && count.min > 0 { self.helper(owner, span) } else { helper };
        let bodies: Vec<_> = branches.iter().map(|b| self.production(helper, owner, b)).collect();
        let repeats = bodies.iter().map(|body| with_recursion(body, looping, count.rightward));
        let empty = Production { span: Some(span), ..Production::new(looping, Vec::new()) };
        if count.max.is_none() {
            self.helpers.extend(repeats.clone());
        }
        if looping != helper {
            self.helpers.extend(repeats.map(|body| Production { lhs: looping, ..body }));
        } else if count.max.is_some() || count.min > 0 {
            self.helpers.extend(bodies);
        }
        if count.min == 0 || looping != helper {
            self.helpers.push(empty);
        }
        helper
    }

    fn helper(&mut self, owner: &'a str, span: Span) -> NonterminalId {
        let count = self.helper_counts.entry(owner).or_default();
        loop {
            *count += 1;
            let name = format!("{}_{count}", owner.trim_end_matches('\''));
            if !self.names.is_taken(&name) && !self.builder.has_name(&name) {
                let helper = self.builder.nonterminal(&name);
                self.builder.locate(helper, span);
                return helper;
            }
        }
    }
}

fn with_recursion(body: &Production, again: NonterminalId, rightward: bool) -> Production {
    let mut production = body.clone();
    if rightward {
        production.rhs.push(again.into());
    } else {
        production.rhs.insert(0, again.into());
        production.schemes.iter_mut().for_each(|placed| placed.position += 1);
        production.aliases.iter_mut().for_each(|(position, _)| *position += 1);
    }
    production
}
