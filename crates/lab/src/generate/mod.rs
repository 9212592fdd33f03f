//! Inputs from the reference: some that cover each production and token, random ones, and near
//! misses. These are only proposals. What is expected of each comes from running the reference.

mod lexemes;
mod sentences;

use std::collections::HashSet;

use raga_grammar::words::Word;
use raga_grammar::{Grammar, IdVec, Random, TerminalId, TokenRuleId};
use raga_views::run::Aspect;

use crate::observe::{Observation, Observer, Show};
use lexemes::Lexemes;
use sentences::Sentences;

/// Proposals for one goal. A scheme may refuse a sentence, or an input may be taken.
const TRIES: usize = 40;
const STRAYS: [&str; 8] = ["@", "?", "$", "~", "\\", ".", "_", "!"];

#[derive(Default)]
pub struct Generated {
    pub inputs: Vec<(String, Observation)>,
    /// Productions and tokens that are in no accepted input.
    pub uncovered: Vec<String>,
}

/// The texts of an input's tokens.
type Pieces = Vec<String>;

struct Generator<'a> {
    reference: &'a Observer<'a>,
    random: Random,
    lexemes: Lexemes,
    /// The token of each rule, unless the rule is skipped.
    kinds: IdVec<TokenRuleId, Option<TerminalId>>,
    /// What is put between tokens.
    gap: &'static str,
    avoid: &'a HashSet<String>,
    used: HashSet<String>,
    accepted: Vec<Pieces>,
    result: Generated,
}

/// `count` random inputs come on top of those that cover, and as many near misses as both.
pub fn inputs(reference: &Observer, count: usize, seed: u64, avoid: &HashSet<String>) -> Generated {
    let (setup, mut random) = (reference.setup, Random::new(seed));
    let lexemes = Lexemes::new(setup.engine.dfa, setup.engine.lexicon.rules.len(), &mut random);
    // Only running a rule's scheme tells what it yields.
    let scanner = Observer::new(setup.subject, Show::Run(Aspect::Tokens), setup.method, u32::MAX);
    let scan = |text: &str| {
        let recording = scanner.as_ref().ok()?.run(text).ok()?;
        recording.accepted().then(|| recording.run.tokens.first().map(|token| token.terminal))
    };
    let kinds = lexemes.of_rule.iter().map(|texts| scan(texts.first()?).flatten()).collect();
    let gap = [" ", "\n"].into_iter().find(|gap| scan(gap) == Some(None)).unwrap_or("");
    let (used, accepted, result) = Default::default();
    let mut generator =
        Generator { reference, random, lexemes, kinds, gap, avoid, used, accepted, result };
    match setup.engine.parser {
        Some((grammar, _)) => generator.sentences(grammar, count),
        None => generator.token_runs(count),
    }
    generator.near_misses(setup.subject.spec.scanner.is_some());
    generator.result
}

impl Generator<'_> {
    /// Keeps the first fresh proposal with the wanted verdict. Tells whether any had that verdict,
    /// since one that is not fresh is tested elsewhere.
    fn find(
        &mut self,
        accept: bool,
        mut propose: impl FnMut(&mut Self, usize) -> Option<Pieces>,
    ) -> bool {
        let mut is_met = false;
        for attempt in 0..TRIES {
            let Some(pieces) = propose(self, attempt) else { continue };
            let text = pieces.join(self.gap);
            let Ok((seen, _)) = self.reference.observe(&text) else { continue };
            is_met |= seen.accepted == accept;
            if seen.accepted == accept
                && !self.avoid.contains(&text)
                && self.used.insert(text.clone())
            {
                self.result.inputs.push((text, seen));
                self.accepted.extend(accept.then_some(pieces));
                break;
            }
        }
        is_met
    }

    fn rules(&self) -> Vec<TokenRuleId> {
        self.kinds.ids().filter(|&rule| !self.lexemes.of_rule[rule].is_empty()).collect()
    }

    fn text_of(&mut self, rule: TokenRuleId) -> String {
        self.random.pick(&self.lexemes.of_rule[rule]).clone()
    }

    fn any_token(&mut self) -> Option<String> {
        let rules = Vec::from_iter(self.kinds.ids().filter(|&rule| self.kinds[rule].is_some()));
        let rule = *rules.get(self.random.below(rules.len().max(1)))?;
        Some(self.text_of(rule))
    }

    /// Where several rules yield a terminal, `preferred` is taken if it is one of them.
    fn spell(&mut self, word: &Word, preferred: Option<TokenRuleId>) -> Option<Pieces> {
        let spell = |&terminal: &TerminalId| {
            let yields = |rule: &TokenRuleId| self.kinds[*rule] == Some(terminal);
            let rules = Vec::from_iter(self.kinds.ids().filter(yields));
            let preferred = preferred.filter(yields);
            let any = rules.get(self.random.below(rules.len().max(1)));
            Some(self.text_of(preferred.or(any.copied())?))
        };
        word.iter().map(spell).collect()
    }

    fn note_rule(&mut self, rule: TokenRuleId, is_covered: bool) {
        let name = &self.reference.setup.engine.lexicon.rules[rule].name;
        self.result.uncovered.extend((!is_covered).then(|| format!("the token {name}")));
    }

    fn sentences(&mut self, grammar: &Grammar, count: usize) {
        let sentences = Sentences::new(grammar);
        for id in grammar.productions().ids() {
            let is_covered = sentences.useful.contains(&id)
                && self.find(true, |this, attempt| {
                    let word = sentences.through(id, attempt, &mut this.random)?;
                    this.spell(&word, None)
                });
            self.result.uncovered.extend((!is_covered).then(|| grammar.show_production(id)));
        }
        if sentences.useful.is_empty() {
            return;
        }
        // A terminal with one rule has been covered with its productions.
        let has_scanner = self.reference.setup.subject.spec.scanner.is_some();
        for rule in self.rules().into_iter().filter(|_| has_scanner) {
            let kind = self.kinds[rule];
            let uses =
                |&id: &_| kind.is_none_or(|kind| grammar.production(id).rhs.contains(&kind.into()));
            let users = Vec::from_iter(sentences.useful.iter().copied().filter(uses));
            if users.is_empty()
                || (kind.is_some() && self.kinds.iter().filter(|&&k| k == kind).count() == 1)
            {
                continue;
            }
            let is_covered = self.find(true, |this, attempt| {
                let word =
                    sentences.through(*this.random.pick(&users), attempt, &mut this.random)?;
                let mut pieces = this.spell(&word, Some(rule))?;
                if kind.is_none() {
                    pieces.push(this.text_of(rule));
                }
                Some(pieces)
            });
            self.note_rule(rule, is_covered);
        }
        for _ in 0..count {
            self.find(true, |this, _| {
                let (id, detours) =
                    (*this.random.pick(&sentences.useful), this.random.between(6, 30));
                let word = sentences.through(id, detours, &mut this.random)?;
                this.spell(&word, None)
            });
        }
    }

    fn token_runs(&mut self, count: usize) {
        for rule in self.rules() {
            let is_covered = self.find(true, |this, attempt| {
                let mut pieces = this.lexemes.of_rule[rule].clone();
                if attempt > 0 {
                    pieces = vec![this.any_token()?, this.text_of(rule)];
                }
                Some(pieces)
            });
            self.note_rule(rule, is_covered);
        }
        // Tokens that touch put the longest match to the test.
        for _ in 0..count {
            self.find(true, |this, _| {
                (0..2).map(|_| Some(this.any_token()? + &this.any_token()?)).collect()
            });
        }
    }

    /// Each is an accepted input after one edit, and is kept only if the reference rejects it.
    fn near_misses(&mut self, has_scanner: bool) {
        let originals = std::mem::take(&mut self.accepted);
        let mut unfinished = std::mem::take(&mut self.lexemes.unfinished);
        unfinished.retain(|text| {
            has_scanner && self.reference.observe(text).is_ok_and(|(seen, _)| !seen.accepted)
        });
        self.random.shuffle(&mut unfinished);
        for (index, original) in originals.iter().enumerate() {
            let broken = if index % 2 == 0 { unfinished.pop() } else { None };
            self.find(false, |this, attempt| {
                let mut pieces = original.clone();
                let place = this.random.below(pieces.len().max(1));
                match (this.random.below(if has_scanner { 6 } else { 5 }), &broken) {
                    (_, Some(text)) if attempt == 0 => *pieces.last_mut()? = text.clone(),
                    _ if pieces.is_empty() => pieces.push(this.any_token()?),
                    (0, _) => drop(pieces.remove(place)),
                    (1, _) => pieces.insert(this.random.below(pieces.len() + 1), this.any_token()?),
                    (2, _) => pieces[place] = this.any_token()?,
                    (3, _) => pieces.swap(place, (place + 1) % original.len()),
                    (4, _) => pieces.insert(place, original[place].clone()),
                    _ => pieces[place] += STRAYS[this.random.below(STRAYS.len())],
                }
                Some(pieces)
            });
        }
    }
}
