//! Which patterns of a spec are tokens, what each yields, and which wins a tie.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::scheme::{FixedEffect, Scheme};
use crate::{
    CharClass, Definition, DefinitionId, Definitions, Diagnostic, Grammar, Id, IdVec, Regex, Span,
    Spec, TerminalId, define_id,
};

define_id!(
    /// Of two rules that match the same text, the lower wins.
    pub TokenRuleId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenSource {
    /// A terminal of the parser that matches its own text.
    Literal(TerminalId),
    Defined {
        definition: DefinitionId,
        alternative: usize,
    },
    /// The white space that a spec without a scanner skips.
    Blank,
}

#[derive(Clone, Debug)]
pub enum Effect {
    Skip,
    Emit(TerminalId),
    /// Only running the scheme tells.
    Run(Arc<Scheme>),
}

#[derive(Clone, Debug)]
pub struct TokenRule {
    /// The definition's name, or the literal's label.
    pub name: String,
    pub source: TokenSource,
    pub pattern: Regex,
    pub effect: Effect,
    pub span: Option<Span>,
}

impl TokenRule {
    pub fn is_skipped(&self) -> bool {
        matches!(self.effect, Effect::Skip)
    }
}

#[derive(Clone, Debug)]
pub struct Lexicon {
    pub definitions: Definitions,
    pub rules: IdVec<TokenRuleId, TokenRule>,
    /// The grammar's terminals under their own ids, then the kinds of token that it does not know.
    pub kinds: IdVec<TerminalId, String>,
    pub warnings: Vec<Diagnostic>,
    kind_by_name: FxHashMap<String, TerminalId>,
}

impl Lexicon {
    pub fn new(spec: &Spec) -> Self {
        let mut lexicon = Self {
            definitions: spec.scanner.clone().unwrap_or_default(),
            rules: IdVec::new(),
            kinds: IdVec::new(),
            warnings: Vec::new(),
            kind_by_name: FxHashMap::default(),
        };
        if let Some(grammar) = &spec.grammar {
            lexicon.add_literals(grammar);
        }
        match &spec.scanner {
            Some(definitions) => lexicon.add_definitions(definitions, spec.grammar.as_ref()),
            None => lexicon.add_blank(),
        }
        lexicon
    }

    /// The kind that `return(name)` yields.
    pub fn kind(&self, name: &str) -> Option<TerminalId> {
        self.kind_by_name.get(name).copied()
    }

    pub fn has_schemes_to_run(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule.effect, Effect::Run(_)))
    }

    /// Whether two rules are alternatives of one definition that do the same.
    pub fn same_token(&self, one: TokenRuleId, other: TokenRuleId) -> bool {
        let (one, other) = (&self.rules[one], &self.rules[other]);
        one.name == other.name
            && match (&one.effect, &other.effect) {
                (Effect::Skip, Effect::Skip) => true,
                (Effect::Emit(one), Effect::Emit(other)) => one == other,
                (Effect::Run(one), Effect::Run(other)) => Arc::ptr_eq(one, other),
                _ => false,
            }
    }

    /// What a state that accepts by this rule yields, for display.
    pub fn outcome(&self, rule: TokenRuleId) -> String {
        let rule = &self.rules[rule];
        match (&rule.effect, rule.source) {
            (Effect::Skip, _) => format!("skip {}", rule.name),
            (Effect::Emit(kind), TokenSource::Defined { .. }) => self.kinds[*kind].clone(),
            _ => rule.name.clone(),
        }
    }

    fn add_literals(&mut self, grammar: &Grammar) {
        let returned = self.definitions.iter().flat_map(schemes).flat_map(|s| s.returned_kinds());
        let names = self.definitions.iter().map(|definition| definition.name.as_str());
        let defined: FxHashSet<_> = names.chain(returned).collect();
        for terminal in grammar.terminals() {
            let name = grammar.name(terminal);
            self.kinds.push(name.to_owned());
            let verbatim = grammar.is_verbatim(terminal);
            if !verbatim {
                self.kind_by_name.insert(name.to_owned(), terminal);
            }
            if verbatim || !defined.contains(name) {
                self.rules.push(TokenRule {
                    name: grammar.label(terminal).to_owned(),
                    source: TokenSource::Literal(terminal),
                    pattern: Regex::Text(name.to_owned()),
                    effect: Effect::Emit(terminal),
                    span: grammar.span(terminal),
                });
            }
        }
    }

    /// One character at a time, so that a terminal such as `"\n"` is never swallowed.
    fn add_blank(&mut self) {
        let blanks = ('\0'..='\u{3000}').filter(|character| character.is_whitespace());
        self.rules.push(TokenRule {
            name: "white space".to_owned(),
            source: TokenSource::Blank,
            pattern: Regex::Class(CharClass::new(blanks.map(|blank| (blank, blank)))),
            effect: Effect::Skip,
            span: None,
        });
    }

    fn add_definitions(&mut self, definitions: &Definitions, grammar: Option<&Grammar>) {
        let mut used = IdVec::filled(false, definitions.len());
        for alternative in definitions.iter().flat_map(|definition| &definition.alternatives) {
            alternative.pattern.for_each_reference(&mut |id: DefinitionId| used[id] = true);
        }
        let only_skips = (definitions.iter().flat_map(schemes))
            .all(|scheme| scheme.fixed_effect() == Some(FixedEffect::Skip));
        let terminals = self.kinds.len();
        for (id, definition) in definitions.entries() {
            let is_token = schemes(definition).next().is_some()
                || match grammar {
                    Some(_) => self.kind(&definition.name).is_some_and(|k| k.index() < terminals),
                    None => only_skips && !used[id],
                };
            if is_token {
                self.add_token(id, definition);
                self.warn_of_foreign_kinds(definition, grammar);
            } else if !used[id] {
                self.warnings.push(unused(definition, grammar.is_some()));
            }
        }
    }

    fn add_token(&mut self, id: DefinitionId, definition: &Definition) {
        for (index, alternative) in definition.alternatives.iter().enumerate() {
            let scheme = definition.scheme_of(index);
            for kind in yielded_kinds(definition, index) {
                if self.kind(kind).is_none() {
                    self.kind_by_name.insert(kind.to_owned(), self.kinds.push(kind.to_owned()));
                }
            }
            let effect = match scheme.map(|scheme| (scheme, scheme.fixed_effect())) {
                None => Effect::Emit(self.kind_by_name[&definition.name]),
                Some((_, Some(FixedEffect::Skip))) => Effect::Skip,
                Some((_, Some(FixedEffect::Return(kind)))) => {
                    Effect::Emit(self.kind_by_name[&kind])
                }
                Some((scheme, None)) => Effect::Run(Arc::clone(scheme)),
            };
            self.rules.push(TokenRule {
                name: definition.name.clone(),
                source: TokenSource::Defined { definition: id, alternative: index },
                pattern: alternative.pattern.clone(),
                effect,
                span: definition.span,
            });
        }
    }

    fn warn_of_foreign_kinds(&mut self, definition: &Definition, grammar: Option<&Grammar>) {
        let Some(grammar) = grammar else { return };
        let alternatives = 0..definition.alternatives.len();
        let kinds: IndexSet<_> = alternatives.flat_map(|i| yielded_kinds(definition, i)).collect();
        for &kind in &kinds {
            if self.kind_by_name[kind].index() >= grammar.terminal_count() {
                let message = format!("the scanner yields `{kind}`, which no parser rule takes");
                let hint = "use it in a rule, `return` a terminal instead, or `skip` it";
                self.warnings.push(Diagnostic::warning(message).at(definition.span).hint(hint));
            }
        }
    }
}

fn schemes(definition: &Definition) -> impl Iterator<Item = &Arc<Scheme>> {
    definition.alternatives.iter().filter_map(|alternative| alternative.scheme.as_ref())
}

fn yielded_kinds(definition: &Definition, alternative: usize) -> Vec<&str> {
    let Some(scheme) = definition.scheme_of(alternative) else { return vec![&definition.name] };
    let mut kinds = scheme.returned_kinds();
    kinds.extend(scheme.may_fall_through().then_some(definition.name.as_str()));
    kinds
}

fn unused(definition: &Definition, has_parser: bool) -> Diagnostic {
    let name = &definition.name;
    let hint = if has_parser {
        "use it in a parser rule, or drop its text from the input with `:: { skip }`".to_owned()
    } else {
        format!("make it a token with `:: {{ return({name}) }}`")
    };
    let message = format!("`{name}` can never match: it is no token, and no definition uses it");
    Diagnostic::warning(message).at(definition.span).hint(hint)
}
