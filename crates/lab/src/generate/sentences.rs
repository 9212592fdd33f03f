//! Sentences that use a chosen production, after Purdom, "A sentence generator for testing
//! parsers" (1972): the way down to its left side, and a short word for everything else.

use std::collections::VecDeque;

use raga_grammar::words::{ShortestWords, Word};
use raga_grammar::{Grammar, IdVec, NonterminalId, ProductionId, Random, Symbol};

/// No longer sentence is used.
const MOST_TOKENS: usize = 500;

pub struct Sentences<'a> {
    grammar: &'a Grammar,
    shortest: ShortestWords<'a>,
    /// A production that brings each nonterminal in, and where.
    parents: IdVec<NonterminalId, Option<(ProductionId, usize)>>,
    /// The productions that take part in some sentence.
    pub useful: Vec<ProductionId>,
}

impl<'a> Sentences<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let parents = IdVec::filled(None, grammar.nonterminal_count());
        let shortest = ShortestWords::new(grammar);
        let mut sentences = Self { grammar, shortest, parents, useful: Vec::new() };
        let mut queue = VecDeque::from([grammar.start()]);
        while let Some(lhs) = queue.pop_front() {
            for id in sentences.productive(lhs) {
                sentences.useful.push(id);
                for (place, symbol) in grammar.production(id).rhs.iter().enumerate() {
                    let Some(inner) = symbol.nonterminal() else { continue };
                    if inner != grammar.start() && sentences.parents[inner].is_none() {
                        sentences.parents[inner] = Some((id, place));
                        queue.push_back(inner);
                    }
                }
            }
        }
        sentences
    }

    fn productive(&self, lhs: NonterminalId) -> Vec<ProductionId> {
        let derives = |&id: &_| self.shortest.length_of(&self.grammar.production(id).rhs).is_some();
        self.grammar.alternatives(lhs).iter().copied().filter(derives).collect()
    }

    /// Besides the production, so many `detours` take a random alternative and not the shortest.
    pub fn through(&self, id: ProductionId, detours: usize, random: &mut Random) -> Option<Word> {
        let production = self.grammar.production(id);
        let (mut form, mut lhs) = (production.rhs.clone(), production.lhs);
        while let Some((parent, place)) = self.parents[lhs] {
            let parent = self.grammar.production(parent);
            form = [&parent.rhs[..place], &form, &parent.rhs[place + 1..]].concat();
            lhs = parent.lhs;
        }
        for _ in 0..detours {
            let open =
                form.iter().enumerate().filter_map(|(at, one)| Some((at, one.nonterminal()?)));
            let open = Vec::from_iter(open);
            if open.is_empty() {
                break;
            }
            let &(place, lhs) = random.pick(&open);
            let rhs: &[Symbol] = &self.grammar.production(*random.pick(&self.productive(lhs))).rhs;
            form.splice(place..=place, rhs.iter().copied());
        }
        self.shortest.word_of(&form, MOST_TOKENS)
    }
}
