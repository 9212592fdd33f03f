//! `sample`: an input to try a spec on.

use std::collections::{HashSet, VecDeque};

use raga_automata::StateId;
use raga_grammar::words::{Language, MAX_LENGTH, ShortestWords};
use raga_grammar::{Diagnostic, Effect, IdVec, Random, TerminalId};
use raga_simulator::run::Input;
use raga_views::run::{Recording, Setup};
use raga_views::{Method, Subject};
use serde::Deserialize;

use crate::reply::{Outcome, Reply};
use crate::source::Source;

/// Long enough to show something, and short enough for a slide.
const LENGTHS: [usize; 2] = [5, 8];
const TRIES: usize = 12;
/// The characters of a token, from the most readable on.
const LETTERS: [[char; 2]; 4] = [['a', 'z'], ['1', '9'], ['A', 'Z'], [' ', '~']];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sample {
    spec: Source,
    #[serde(default)]
    seed: u64,
}

impl Sample {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        let subject = self.spec.subject(reply)?;
        let setup = Setup::new(&subject, Method::Earley, None)?;
        let (random, file) = (&mut Random::new(self.seed), reply.sources.add("<input>", ""));
        for word in words(&subject, random)? {
            let spell = |&kind: &TerminalId| spellings(&setup, random)[kind].take();
            let Some(texts) = word.iter().map(spell).collect::<Option<Vec<_>>>() else { continue };
            // The scanner may have no blanks, and a scheme may refuse what the grammar allows.
            let works = |text: &String| {
                Recording::new(setup, Input { text, file }).is_ok_and(|run| run.accepted())
            };
            if let Some(text) = [" ", ""].map(|gap| texts.join(gap)).into_iter().find(works) {
                reply.set("input", text);
                return Ok(());
            }
        }
        Err(Diagnostic::error("no input was found that the spec accepts").hint("type one").into())
    }
}

fn words(subject: &Subject, random: &mut Random) -> Outcome<Vec<Vec<TerminalId>>> {
    let [short, long] = LENGTHS;
    let Some(grammar) = &subject.spec.grammar else {
        let kinds = Vec::from_iter(subject.lexicon().kinds.ids());
        let word = |_| (0..short.min(kinds.len())).map(|_| *random.pick(&kinds)).collect();
        return Ok((0..TRIES).map(word).collect());
    };
    let shortest = ShortestWords::new(grammar).length(grammar.start());
    let Some(shortest) = shortest.filter(|&length| length < (MAX_LENGTH / 10) as u64) else {
        return Ok(Vec::new());
    };
    let (shortest, mut language) = (shortest as usize, Language::new(grammar, &subject.limits));
    let mut words =
        language.sample(TRIES, short.max(shortest)..=long + shortest / 2 * 2, random)?;
    words.extend(language.first(1, shortest..=shortest)?);
    Ok(words)
}

/// A shortest text for each kind of token, by a breadth-first search of the scanner's DFA.
fn spellings(setup: &Setup, random: &mut Random) -> IdVec<TerminalId, Option<String>> {
    let (lexicon, dfa) = (setup.engine.lexicon, setup.engine.dfa);
    let mut letters = Vec::new();
    for [first, last] in LETTERS {
        let start = letters.len();
        letters.extend(first..=last);
        random.shuffle(&mut letters[start..]);
    }
    letters.extend(lexicon.kinds.iter().flat_map(|name| name.chars()).filter(|c| !c.is_ascii()));
    letters.push('\n');

    let mut texts = IdVec::filled(None, lexicon.kinds.len());
    let mut seen = HashSet::new();
    let mut pending = VecDeque::from([(StateId::START, String::new())]);
    while let Some((state, text)) = pending.pop_front() {
        let rule = dfa.states[state].accepts().map(|rule| &lexicon.rules[rule]);
        let kind = rule.filter(|_| !text.is_empty()).and_then(|rule| match rule.effect {
            Effect::Emit(kind) => Some(kind),
            _ => lexicon.kind(&rule.name),
        });
        if let Some(kind) = kind {
            texts[kind].get_or_insert_with(|| text.clone());
        }
        for &letter in &letters {
            if let Some(next) = dfa.step(state, letter).filter(|&next| seen.insert(next)) {
                pending.push_back((next, format!("{text}{letter}")));
            }
        }
    }
    texts
}
