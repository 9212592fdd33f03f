//! Tokens that can never match, which only the finished DFA reveals.

use raga_grammar::{Diagnostic, IdVec, Lexicon, TokenRuleId, TokenSource};

use super::Dfa;
use crate::StateId;

#[derive(Clone, Copy)]
enum Fate {
    MatchesNothing,
    LosesTo(TokenRuleId),
    Wins,
}

impl Dfa {
    pub fn warnings(&self, lexicon: &Lexicon) -> Vec<Diagnostic> {
        let mut fates = IdVec::filled(Fate::MatchesNothing, lexicon.rules.len());
        for state in self.states.iter().skip(1) {
            let Some((&winner, losers)) = state.matches.split_first() else { continue };
            fates[winner] = Fate::Wins;
            for &loser in losers {
                if let Fate::MatchesNothing = fates[loser] {
                    fates[loser] = Fate::LosesTo(winner);
                }
            }
        }
        let mut warnings = Vec::new();
        let rules: Vec<_> = lexicon.rules.ids().collect();
        // Alternatives that do the same thing stand or fall together.
        for token in rules.chunk_by(|&a, &b| lexicon.same_token(a, b)) {
            let rule = &lexicon.rules[token[0]];
            let matches_empty = |id| self.states[StateId::START].matches.contains(id);
            // yacc's `error` is imported as a token that matches nothing.
            let is_yaccs = rule.name == "error" && matches!(fates[token[0]], Fate::MatchesNothing);
            if rule.source == TokenSource::Blank || is_yaccs {
                continue;
            } else if !token.iter().any(|&id| matches!(fates[id], Fate::Wins)) {
                warnings.push(never_matches(lexicon, token[0], fates[token[0]]));
            } else if token.iter().any(matches_empty) && !rule.is_skipped() {
                let message = format!("token `{}` matches the empty text", rule.name);
                let hint = "an empty match is never taken; write `+` instead of `*`, or drop a `?`";
                warnings.push(Diagnostic::warning(message).at(rule.span).hint(hint));
            }
        }
        warnings
    }
}

fn never_matches(lexicon: &Lexicon, id: TokenRuleId, fate: Fate) -> Diagnostic {
    let rule = &lexicon.rules[id];
    let warning =
        Diagnostic::warning(format!("token `{}` can never match", rule.name)).at(rule.span);
    let Fate::LosesTo(winner) = fate else {
        return warning.hint("a token must match at least one character");
    };
    let winner = &lexicon.rules[winner];
    let hint = match winner.source {
        TokenSource::Defined { .. } => {
            format!("of equally long matches the earlier wins: move it above `{}`", winner.name)
        }
        _ => format!("the parser's literal `{}` wins over a definition", winner.name),
    };
    match winner.span {
        Some(span) => warning.related(span, "this takes its text").hint(hint),
        None => warning.hint(hint),
    }
}
