//! Scanners are equivalent if they cut every text into the same tokens. The longest match
//! wins, so it is enough that they make the same of every single lexeme, and a search
//! through the product of their automata decides that.

mod product;
mod spelling;
#[cfg(test)]
mod tests;

use raga_automata::StateId;
use raga_automata::aga::{Aga, AgaStateId, EdgeKind, Reduction};
use raga_automata::dfa::Dfa;
use raga_grammar::scheme::StatementKind;
use raga_grammar::{
    CharClass, Diagnostic, Effect, Id, IdVec, Lexicon, Limits, Spec, TokenRule, TokenRuleId,
    TokenSource,
};
use raga_simulator::scanner::Scanner;

use crate::work::Work;
use crate::{Method, Verdict};
use product::Product;

/// What a scanner makes of a text as one lexeme.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Yield {
    Nothing,
    Skip,
    /// A kind is `private` if it is merely the name of a definition, which no parser takes.
    Token {
        kind: String,
        private: bool,
    },
    /// Only running the scheme tells.
    Computed,
}

pub(crate) struct Lexer {
    aga: Aga,
    dfa: Dfa,
    yields: IdVec<TokenRuleId, Yield>,
    /// The whole spec, printed.
    text: String,
}

impl Lexer {
    /// `None` for a spec without a scanner section.
    pub fn of(spec: &Spec, limits: &Limits) -> Result<Option<Self>, Diagnostic> {
        if spec.scanner.is_none() {
            return Ok(None);
        }
        let lexicon = Lexicon::new(spec);
        let aga = Aga::of_lexicon(&lexicon, limits)?;
        let dfa = Dfa::new(&aga, limits)?;
        let yields = lexicon.rules.iter().map(|rule| yield_of(spec, &lexicon, rule)).collect();
        Ok(Some(Self { aga, dfa, yields, text: raga_spec::print_spec(spec) }))
    }

    pub fn compare(&self, attempt: &Lexer, effort: usize) -> Verdict {
        if self.text == attempt.text {
            return Verdict::Equivalent(Method::Isomorphism);
        }
        let classes = [self, attempt].map(|lexer| lexer.dfa.alphabet.letters.iter());
        let letters = representatives(classes.into_iter().flatten(), |character| {
            [self, attempt].map(|lexer| lexer.dfa.alphabet.letter(character))
        });
        let product = Product { lexers: [self, attempt], letters };
        let mut work = Work::new(effort.saturating_mul(50_000_000));
        product.verdict(&mut work).unwrap_or(Verdict::Undecided { agree_up_to: 0 })
    }

    fn yield_in(&self, state: Option<StateId>) -> &Yield {
        let rule = state.and_then(|state| self.dfa.states[state].accepts());
        rule.map_or(&Yield::Nothing, |rule| &self.yields[rule])
    }

    /// Whether the pattern of some token matches the empty text.
    fn has_empty_token(&self) -> bool {
        let rules = &self.dfa.states[StateId::new(0)].matches;
        rules.iter().any(|&rule| self.yields[rule] != Yield::Skip)
    }

    /// Runs the AGA and not the DFA, as a second opinion.
    fn simulate(&self, text: &str) -> &Yield {
        let edges = |states: Vec<AgaStateId>| {
            self.aga.closure(&states).into_iter().flat_map(|state| &self.aga.states[state].edges)
        };
        let states = text.chars().fold(vec![AgaStateId::START], |states, character| {
            let fits = |kind| matches!(kind, EdgeKind::Class(id) if self.aga.classes[id].contains(character));
            edges(states).filter(|edge| fits(edge.kind)).map(|edge| edge.target).collect()
        });
        let rules = edges(states).filter_map(|edge| match edge.kind {
            EdgeKind::Reduce(Reduction::Token(rule)) => Some(rule),
            _ => None,
        });
        let counts = |rule: &TokenRuleId| !text.is_empty() || self.yields[*rule] != Yield::Skip;
        rules.filter(counts).min().map_or(&Yield::Nothing, |rule| &self.yields[rule])
    }

    /// Whether scanning the text is sure to give a token or an error.
    fn notices(&self, text: &str) -> bool {
        Scanner::new(&self.dfa, text)
            .any(|lexeme| lexeme.map_or(true, |lexeme| self.yields[lexeme.rule].is_token()))
    }
}

impl Yield {
    fn is_token(&self) -> bool {
        matches!(self, Self::Token { .. })
    }

    fn describe(&self) -> String {
        match self {
            Self::Nothing => "no single token".to_owned(),
            Self::Skip => "text to skip".to_owned(),
            Self::Token { kind, .. } => format!("the token {kind}"),
            Self::Computed => "what its scheme decides".to_owned(),
        }
    }
}

fn yield_of(spec: &Spec, lexicon: &Lexicon, rule: &TokenRule) -> Yield {
    let token = |kind: &str, private| Yield::Token { kind: kind.to_owned(), private };
    match (&rule.effect, rule.source) {
        (Effect::Skip, _) => Yield::Skip,
        (Effect::Emit(kind), TokenSource::Defined { definition, alternative }) => {
            let is_bare = lexicon.definitions[definition].scheme_of(alternative).is_none();
            token(&lexicon.kinds[*kind], is_bare && spec.grammar.is_none())
        }
        (Effect::Emit(_), _) => token(&rule.name, false),
        (Effect::Run(scheme), _) => {
            let mut kinds = scheme.returned_kinds();
            kinds.extend(scheme.may_fall_through().then_some(rule.name.as_str()));
            kinds.dedup();
            let mut statements = scheme.flatten(&scheme.body);
            match (&kinds[..], statements.any(|one| matches!(one.kind, StatementKind::Skip))) {
                ([], true) => Yield::Skip,
                ([kind], false) => token(kind, false),
                _ => Yield::Computed,
            }
        }
    }
}

/// One character for each value of `key`, which changes only at the edges of `classes`.
/// Letters and digits are preferred, and then other characters that can be seen.
fn representatives<'a, Key: Ord>(
    classes: impl Iterator<Item = &'a CharClass>,
    key: impl Fn(char) -> Key,
) -> Vec<char> {
    let edges = classes
        .flat_map(CharClass::ranges)
        .flat_map(|&(low, high)| [Some(low), CharClass::after(high)]);
    let readable = ('a'..='z').chain('A'..='Z').chain('0'..='9').chain('!'..='~').chain([' ']);
    let mut seen = std::collections::BTreeSet::new();
    readable.chain(edges.flatten()).filter(|&character| seen.insert(key(character))).collect()
}
