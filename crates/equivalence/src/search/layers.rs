//! Compares all the words of two grammars, one length after the other. Nothing is
//! sampled or hashed, so the first difference is a shortest one.

use std::cmp::Reverse;

use raga_grammar::{IdVec, digraph};

use super::Sampler;
use super::diagram::{Diagrams, SetId, empty};
use crate::cfg::{Binary, NodeId, Word};
use crate::work::{Work, Worked};

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    /// The first of the shortest words that only one grammar has.
    Differ(Word),
    /// They have the same words up to this length.
    Agree(usize),
}

/// `max_length` is at most [`MAX_WORD`](crate::cfg::MAX_WORD).
pub(crate) fn compare_by_length(
    grammars: [&Sampler; 2],
    max_length: usize,
    work: &mut Work,
) -> Comparison {
    if grammars[0].binary.has_empty_word != grammars[1].binary.has_empty_word {
        return Comparison::Differ(Word::new());
    }
    let mut diagrams = Diagrams::new();
    let mut layers = grammars.map(Layers::new);
    for length in 1..=max_length {
        match layers.each_mut().map(|layers| layers.sentences(length, &mut diagrams, work)) {
            [Ok(left), Ok(right)] if left == right => {}
            [Ok(left), Ok(right)] => {
                return Comparison::Differ(diagrams.first_difference([left, right]));
            }
            _ => return Comparison::Agree(length - 1),
        }
    }
    Comparison::Agree(max_length)
}

struct Layers<'a> {
    grammar: &'a Sampler,
    /// Nodes that derive each other, with the length of their shortest context.
    /// A group comes after those whose newest words it needs.
    groups: Vec<(usize, Vec<NodeId>)>,
    /// The words of each node, by length.
    words: IdVec<NodeId, Vec<SetId>>,
}

impl<'a> Layers<'a> {
    fn new(grammar: &'a Sampler) -> Self {
        let count = grammar.binary.node_count();
        let mut units = IdVec::filled(Vec::new(), count);
        for rule in grammar.binary.rules().iter().filter(|rule| rule.second.is_none()) {
            units[rule.head].push(rule.first);
        }
        let groups = digraph::components(&units).into_iter();
        let mut groups: Vec<_> =
            groups.filter_map(|group| Some((grammar.context_length(group[0])?, group))).collect();
        groups.sort_by_key(|&(context, _)| Reverse(context));
        Self { grammar, groups, words: IdVec::filled(vec![empty()], count) }
    }

    /// To be called for the lengths 1, 2, 3 and so on. A node only gets the words that
    /// leave room for its context.
    fn sentences(&mut self, total: usize, sets: &mut Diagrams, work: &mut Work) -> Worked<SetId> {
        let binary: &Binary = &self.grammar.binary;
        for (context, group) in self.groups.iter().filter(|(context, _)| *context < total) {
            let length = total - context;
            let known = |node, length: usize| self.words[node].get(length).map_or(empty(), |&s| s);
            let mut all = match binary.letter(group[0]) {
                Some(letter) if length == 1 => sets.letter(letter),
                _ => empty(),
            };
            for rule in group.iter().flat_map(|&node| &self.grammar.rules[node]) {
                work.spend(1 + length / 16)?;
                let Some(second) = rule.second else {
                    all = sets.union(all, known(rule.first, length), work)?;
                    continue;
                };
                for cut in 1..length {
                    let (left, right) = (known(rule.first, cut), known(second, length - cut));
                    let product = sets.concatenate(left, right, work)?;
                    all = sets.union(all, product, work)?;
                }
            }
            group.iter().for_each(|&node| self.words[node].push(all));
        }
        Ok(self.words[binary.start].get(total).map_or(empty(), |&set| set))
    }
}
