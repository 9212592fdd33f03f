//! Counterexamples that are too long for an exhaustive search: sample the sentences of
//! each grammar, parse them with the other, and shrink what it rejects
//! (after Madhavan et al. 2015, "Automating grammar comparison").

use raga_grammar::{Id, Random, TerminalId};

use super::Sampler;
use crate::cfg::{MAX_WORD, NodeId, Word, bits, spliced};
use crate::work::{Work, Worked};

/// A word that only one of the grammars has. They are known to agree up to `agreed`.
pub(crate) fn sample_difference(
    [left, right]: [&Sampler; 2],
    agreed: usize,
    steps: usize,
) -> Option<Word> {
    let found = [(left, right), (right, left)].into_iter().filter_map(|(has, lacks)| {
        let mut search = Search { has, lacks, random: Random::new(0), work: Work::new(steps) };
        let mut word = search.sample(agreed).ok()?;
        search.work = Work::new(steps);
        while let Ok(Some(shorter)) = search.shrink(&word, agreed) {
            word = shorter;
        }
        Some(word)
    });
    found.min_by_key(Vec::len)
}

struct Search<'a> {
    has: &'a Sampler,
    lacks: &'a Sampler,
    random: Random,
    work: Work,
}

impl Search<'_> {
    /// Every node gets its turn, so that rules deep in a large grammar are tried as
    /// often as those at the top. The words grow as the rounds go by.
    fn sample(&mut self, agreed: usize) -> Worked<Word> {
        let Self { has, lacks, random, work } = self;
        let mut slack = 1;
        loop {
            for node in (0..has.binary.node_count()).map(NodeId::new) {
                work.spend(64)?;
                let Some(context) = has.context_length(node) else { continue };
                let lengths = bits(has.lengths(node)).filter(|length| length + context > agreed);
                let fitting = lengths.take_while(|length| length + context <= MAX_WORD);
                let lengths: Vec<_> = fitting.take(slack.min(24)).collect();
                if lengths.is_empty() {
                    continue;
                }
                // A habit may lead round a cycle of unit rules, so that kind of draw has a small budget.
                let length = *random.pick(&lengths);
                let lopsided = random
                    .chance(1, 3)
                    .then(|| has.lopsided_word(node, length, random, &mut Work::new(2_000)));
                work.spend(if matches!(lopsided, Some(Err(_))) { 2_000 } else { length })?;
                let part = match lopsided {
                    Some(Ok(part)) => part,
                    _ => has.word(node, length, random, work)?,
                };
                let word = has.in_context(node, part, random, work)?;
                if !accepts(lacks, &word, work)? {
                    return Ok(word);
                }
            }
            slack += 1;
        }
    }

    /// A shorter counterexample: one part deleted, or replaced by a shortest word of its node,
    /// or two single terminals deleted, as a pair of brackets must be.
    fn shrink(&mut self, word: &[TerminalId], agreed: usize) -> Worked<Option<Word>> {
        let Self { has, lacks, random, work } = self;
        let chart = has.binary.chart(word);
        let nodes = (0..has.binary.node_count()).map(NodeId::new);
        for width in (1..=word.len()).rev() {
            for from in 0..=word.len() - width {
                let to = from + width;
                let mut middles = vec![Word::new()];
                work.spend(nodes.len() / 8)?;
                let deriving = nodes.clone().filter(|&node| chart.derives(node, from, to));
                for node in deriving.filter(|&node| has.shortest(node) < width) {
                    middles.push(has.word(node, has.shortest(node), random, work)?);
                }
                middles.extend((width >= 2).then(|| word[from + 1..to - 1].to_vec()));
                middles.sort_unstable();
                middles.dedup();
                for middle in middles {
                    let shorter = spliced(word, from..to, &middle);
                    if shorter.len() > agreed
                        && accepts(has, &shorter, work)?
                        && !accepts(lacks, &shorter, work)?
                    {
                        return Ok(Some(shorter));
                    }
                }
            }
        }
        Ok(None)
    }
}

fn accepts(grammar: &Sampler, word: &[TerminalId], work: &mut Work) -> Worked<bool> {
    let chart = grammar.binary.chart(word);
    work.spend(chart.steps + 1)?;
    Ok(grammar.binary.accepted(&chart))
}
