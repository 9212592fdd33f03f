//! From lexemes to tokens.

use raga_grammar::{Effect, TerminalId, TokenRuleId, TokenSource};

use super::{Engine, Input};
use crate::Token;
use crate::scanner::{Lexeme, Scanner, Unmatched};
use crate::translate::{Failure, Scanned, Translator};

impl Engine<'_> {
    /// Hands each token to `take`, and tells where the scanner got stuck, if it did.
    pub(super) fn scan(
        &self,
        input: Input,
        translator: &mut Translator,
        mut take: impl FnMut(Token) -> Result<(), Failure>,
    ) -> Result<Option<Unmatched>, Failure> {
        for lexeme in Scanner::new(self.dfa, input.text) {
            let Lexeme { rule, start, end } = match lexeme {
                Ok(lexeme) => lexeme,
                Err(unmatched) => return Ok(Some(unmatched)),
            };
            let rule = &self.lexicon.rules[rule];
            let kind = match (&rule.effect, rule.source) {
                (Effect::Run(_), TokenSource::Defined { definition, alternative }) => {
                    match translator.scan(definition, alternative, start..end)? {
                        Scanned::Skip => None,
                        Scanned::Kind(name) => self.lexicon.kind(name),
                        Scanned::FallThrough => self.lexicon.kind(&rule.name),
                    }
                }
                (Effect::Emit(kind), _) => Some(*kind),
                _ => None,
            };
            if let Some(terminal) = kind {
                take(Token { terminal, start, end })?;
            }
        }
        Ok(None)
    }

    /// The tokens of a scanner that has no scheme to run.
    #[inline]
    pub(super) fn plain_tokens<'t>(
        &'t self,
        text: &'t str,
    ) -> impl Iterator<Item = Result<Token, Unmatched>> {
        let kind =
            |effect: &Effect| if let Effect::Emit(kind) = *effect { Some(kind) } else { None };
        let kinds: raga_grammar::IdVec<TokenRuleId, Option<TerminalId>> =
            self.lexicon.rules.iter().map(|rule| kind(&rule.effect)).collect();
        Scanner::new(self.dfa, text).filter_map(move |lexeme| match lexeme {
            Ok(Lexeme { rule, start, end }) => {
                kinds[rule].map(|terminal| Ok(Token { terminal, start, end }))
            }
            Err(unmatched) => Some(Err(unmatched)),
        })
    }
}
