//! The search through the product of two scanners' automata.

use raga_automata::StateId;
use raga_grammar::{Id, TerminalId};

use super::{Lexer, Yield};
use crate::regular::first_disagreement;
use crate::work::{Work, Worked};
use crate::{Counterexample, Method, Side, Verdict};

type Pair = [Option<StateId>; 2];

fn start() -> Option<StateId> {
    Some(StateId::new(0))
}

pub(super) struct Product<'a> {
    pub lexers: [&'a Lexer; 2],
    /// One character for all those that both scanners treat alike.
    pub letters: Vec<char>,
}

impl Product<'_> {
    pub fn verdict(&self, work: &mut Work) -> Worked<Verdict> {
        let [solution, attempt] = self.lexers;
        let token = self.token_difference(work)?;
        let doubt = self.skip_difference(work)?;
        // One scanner may skip in several lexemes what the other skips in one.
        let is_real = |text: &&String| match self.lexers.map(|lexer| lexer.simulate(text)) {
            [Yield::Skip, Yield::Nothing] => attempt.notices(text),
            [Yield::Nothing, Yield::Skip] => solution.notices(text),
            _ => false,
        };
        let length = |text: &String| text.chars().count();
        let first =
            token.iter().chain(doubt.iter().filter(is_real)).min_by_key(|text| length(text));
        let Some(text) = first else {
            let undecided = |text| Verdict::Undecided { agree_up_to: length(&text) - 1 };
            return Ok(doubt.map_or(Verdict::Equivalent(Method::Automata), undecided));
        };
        let yields = self.lexers.map(|lexer| lexer.simulate(text));
        let only_in = match yields {
            [Yield::Nothing, Yield::Nothing] => return Ok(Verdict::Undecided { agree_up_to: 0 }),
            [Yield::Nothing, _] | [Yield::Skip, Yield::Token { .. }] => Side::Attempt,
            _ => Side::Solution,
        };
        Ok(Verdict::Different(Counterexample {
            word: text.chars().map(String::from).collect(),
            only_in,
            is_shortest: doubt.as_ref().is_none_or(|doubt| length(doubt) >= length(text)),
            method: Method::Automata,
            scanned_as: Some(yields.map(Yield::describe)),
        }))
    }

    /// A shortest text that is a token for one scanner, and not that token for the other.
    /// Private kinds that only one side has are paired off as they are met.
    fn token_difference(&self, work: &mut Work) -> Worked<Option<String>> {
        let [solution, attempt] = self.lexers;
        if solution.has_empty_token() != attempt.has_empty_token() {
            return Ok(Some(String::new()));
        }
        let is_free = |one: &Yield, other: &Lexer| {
            let Yield::Token { kind, private: true } = one else { return false };
            !other.yields.iter().any(|any| matches!(any, Yield::Token { kind: k, .. } if k == kind))
        };
        let mut paired: Vec<[&Yield; 2]> = Vec::new();
        self.search(&[], work, |yields| match yields {
            [Yield::Computed, _] | [_, Yield::Computed] => false,
            [one, other] if is_free(one, attempt) && is_free(other, solution) => {
                let earlier =
                    paired.iter().find(|pair| pair[0] == one || pair[1] == other).copied();
                paired.extend(earlier.is_none().then_some(yields));
                earlier.is_some_and(|pair| pair != yields)
            }
            [Yield::Token { kind: one, .. }, Yield::Token { kind: other, .. }] => one != other,
            [one, other] => one.is_token() || other.is_token(),
        })
    }

    /// A shortest lexeme that only one scanner skips, or whose fate a scheme decides.
    fn skip_difference(&self, work: &mut Work) -> Worked<Option<String>> {
        self.search(&self.blanks(work)?, work, |yields| {
            yields.contains(&&Yield::Computed)
                || (yields.contains(&&Yield::Skip) && yields.contains(&&Yield::Nothing))
        })
    }

    /// The largest set of characters that both scanners skip singly, and that begin only
    /// skipped lexemes made of such characters. Both then skip any run of them, and no more.
    fn blanks(&self, work: &mut Work) -> Worked<Vec<char>> {
        let is_skipped =
            |&blank: &char| self.yields(self.step([start(); 2], blank)) == [&Yield::Skip; 2];
        let mut blanks: Vec<_> = self.letters.iter().copied().filter(is_skipped).collect();
        loop {
            let mut kept = Vec::new();
            for &blank in &blanks {
                let step = |&(pair, _): &(Pair, bool), letter: TerminalId| {
                    let character = self.letters[letter.index()];
                    (self.step(pair, character), blanks.contains(&character))
                };
                let strays = |&(pair, is_blank): &(Pair, bool)| {
                    let is_quiet = |one: &&Yield| matches!(one, Yield::Skip | Yield::Nothing);
                    pair != [None; 2] && !(is_blank && self.yields(pair).iter().all(is_quiet))
                };
                let first = (self.step([start(); 2], blank), true);
                let stray = first_disagreement(first, self.letters.len(), step, strays, work)?;
                kept.extend(stray.is_none().then_some(blank));
            }
            if std::mem::replace(&mut blanks, kept) == blanks {
                return Ok(blanks);
            }
        }
    }

    /// The first non-empty text that does not begin with one of `left_out` and on which the scanners `differ`.
    fn search<'s>(
        &'s self,
        left_out: &[char],
        work: &mut Work,
        mut differ: impl FnMut([&'s Yield; 2]) -> bool,
    ) -> Worked<Option<String>> {
        let first = [start(); 2];
        let step = |&pair: &Pair, letter: TerminalId| match self.letters[letter.index()] {
            character if pair == first && left_out.contains(&character) => [None; 2],
            character => self.step(pair, character),
        };
        let disagree = |&pair: &Pair| pair != first && differ(self.yields(pair));
        let word = first_disagreement(first, self.letters.len(), step, disagree, work)?;
        Ok(word.map(|word| word.iter().map(|letter| self.letters[letter.index()]).collect()))
    }

    fn step(&self, pair: Pair, character: char) -> Pair {
        [0, 1].map(|side| self.lexers[side].dfa.step(pair[side]?, character))
    }

    fn yields(&self, pair: Pair) -> [&Yield; 2] {
        [0, 1].map(|side| self.lexers[side].yield_in(pair[side]))
    }
}
