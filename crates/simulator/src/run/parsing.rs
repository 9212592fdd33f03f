//! Gives the result of every method the same form.

use raga_grammar::{Grammar, Id, LimitExceeded, TerminalId, productive};

use super::refusal::{self, Found};
use super::{Engine, Input, Parser, Run};
use crate::cyk::Cyk;
use crate::earley::Earley;
use crate::predictive::{self, Outcome};
use crate::shift_reduce::{self, Ambiguity, Parse};
use crate::{Rejection, Token};

impl Engine<'_> {
    /// Fills in the parse and the verdict of a run that has its tokens.
    pub(super) fn parse(
        &self,
        run: &mut Run,
        grammar: &Grammar,
        parser: Parser,
        input: Input,
    ) -> Result<(), LimitExceeded> {
        let known = run.known_tokens(grammar);
        let complete = run.unmatched.is_none() && known.len() == run.tokens.len();
        // For the parsers that have no other way to be told that no token follows.
        let with_ending = || {
            let terminal = TerminalId::new(grammar.terminal_count());
            let stranger = (!complete).then_some(Token { terminal, start: 0, end: 0 });
            Vec::from_iter(known.iter().copied().chain(stranger))
        };
        let mut parse = match parser {
            Parser::ShiftReduce(automaton) => {
                shift_reduce::parse(grammar, automaton, known, complete, self.limits)?
            }
            Parser::Predictive(table) => {
                let result = predictive::parse(grammar, table, &with_ending(), self.limits)?;
                let rejection = match result.outcome {
                    Outcome::Accepted => None,
                    Outcome::Rejected(rejection) => Some(rejection),
                    Outcome::Undecided(guess) => {
                        run.verdict = refusal::undecided(grammar, input, &run.tokens, guess);
                        run.parse = Parse { tree: result.tree, forked: true, ..Parse::default() };
                        return Ok(());
                    }
                };
                Parse { tree: result.tree, rejection, ..Parse::default() }
            }
            Parser::Earley => self.by_earley(grammar, &with_ending())?,
            Parser::Cyk => {
                let word = Vec::from_iter(known.iter().map(|token| token.terminal));
                let accepted = Cyk::new(grammar, self.limits)?.pyramid(&word)?.accepted();
                // A pyramid tells neither where an error is, nor the tree by the rules as written.
                let parse = self.by_earley(grammar, &with_ending())?;
                debug_assert_eq!(accepted && complete, parse.rejection.is_none());
                parse
            }
        };
        if let Some(rejection) = &mut parse.rejection
            && matches!(parser, Parser::ShiftReduce(_) | Parser::Predictive(_))
            && productive(grammar).contains(&false)
            && let Err(exact) = Earley::new(grammar, self.limits).recognise(&with_ending())?
        {
            drop_dead_ends(rejection, exact);
        }
        run.parse = parse;
        if let Some(Rejection { index, expected }) = &run.parse.rejection {
            let last = index.checked_sub(1).map(|before| run.tokens[before]);
            let found = Found::of(run.tokens.get(*index).copied(), run.unmatched, last);
            run.verdict = refusal::syntax(grammar, self.lexicon, input, found, expected.clone());
        }
        Ok(())
    }

    fn by_earley(&self, grammar: &Grammar, tokens: &[Token]) -> Result<Parse, LimitExceeded> {
        Ok(match Earley::new(grammar, self.limits).parse(tokens)? {
            Ok(parse) => {
                let ambiguity = parse.other_tree.map_or(Ambiguity::None, Ambiguity::Second);
                Parse { tree: parse.tree, ambiguity, ..Parse::default() }
            }
            Err(rejection) => Parse { rejection: Some(rejection), ..Parse::default() },
        })
    }
}

/// A table also takes tokens that lead only into a symbol without sentences. Earley's parser
/// does not, but it knows no precedence, so each of the two can be the stricter.
fn drop_dead_ends(rejection: &mut Rejection, exact: Rejection) {
    if exact.index < rejection.index {
        *rejection = exact;
    } else if exact.index == rejection.index {
        rejection.expected.retain(|lookahead| exact.expected.contains(lookahead));
    }
}
