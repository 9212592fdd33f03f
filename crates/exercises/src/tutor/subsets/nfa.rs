//! The two automata on which students do the subset construction: LR(0) items, and an AGA.

use indexmap::IndexSet;
use raga_automata::Item;
use raga_automata::aga::{Aga, EdgeKind};
use raga_grammar::{Grammar, Id, Symbol};

use crate::tutor::notation::{
    ARROWS, EPSILONS, Set, Vocabulary, excerpt, spellings, symbol_spellings, without_braces,
};

/// State 0 is the start.
#[derive(Default)]
pub(super) struct Nfa {
    /// The edges that a closure follows.
    pub silent: Vec<Vec<usize>>,
    /// Edges that it must not follow, although students do.
    pub tempting: Vec<Vec<usize>>,
    /// Letters with their targets.
    pub moves: Vec<Vec<(usize, usize)>>,
    pub letters: Vocabulary,
    /// The names of the states, unless they go by number.
    pub items: Option<Vocabulary>,
}

/// The letters of a parser are its terminals, then its nonterminals.
pub(super) fn letter_of(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Nonterminal(nonterminal) => grammar.terminal_count() + nonterminal.index(),
    }
}

pub(super) fn symbols(grammar: &Grammar) -> Vocabulary {
    let mut letters = Vocabulary::default();
    for symbol in
        grammar.terminals().map(Symbol::from).chain(grammar.nonterminals().map(Symbol::from))
    {
        letters.add(vec![symbol_spellings(grammar, symbol)]);
    }
    letters
}

/// Every item of the augmented grammar. Of productions that are written twice, only the first.
pub(super) fn all_items(grammar: &Grammar) -> IndexSet<Item> {
    let mut seen = IndexSet::new();
    let distinct =
        grammar.productions().entries().filter(|(_, one)| seen.insert((one.lhs, &one.rhs)));
    let productions =
        [(None, 1)].into_iter().chain(distinct.map(|(id, one)| (Some(id), one.rhs.len())));
    productions
        .flat_map(|(production, length)| (0..=length).map(move |dot| Item { production, dot }))
        .collect()
}

impl Nfa {
    pub fn of_items(grammar: &Grammar, items: &IndexSet<Item>) -> Self {
        let mut nfa = Self { letters: symbols(grammar), ..Self::default() };
        let mut names = Vocabulary::default();
        let initial = |symbols: &[Symbol]| {
            let productions = symbols
                .iter()
                .filter_map(|one| one.nonterminal())
                .flat_map(|lhs| grammar.alternatives(lhs));
            Vec::from_iter(
                productions
                    .filter_map(|&id| items.get_index_of(&Item { production: Some(id), dot: 0 })),
            )
        };
        for (index, item) in items.iter().enumerate() {
            let rhs = item.rhs(grammar);
            let (next, later) = rhs[item.dot..].split_at(usize::from(item.dot < rhs.len()));
            nfa.silent.push(initial(next));
            nfa.tempting.push(initial(later));
            nfa.moves
                .push(next.iter().map(|&symbol| (letter_of(grammar, symbol), index + 1)).collect());

            let start = grammar.augmented_start_name();
            let lhs = match item.production {
                Some(id) => symbol_spellings(grammar, grammar.production(id).lhs.into()),
                None => spellings(&[&start, &start.replace('\'', "′"), &start.replace('\'', "’")]),
            };
            let mut tokens = vec![lhs, spellings(&ARROWS)];
            tokens.extend(rhs.iter().map(|&symbol| symbol_spellings(grammar, symbol)));
            tokens.insert(2 + item.dot, spellings(&["•", "·", ".", "∙"]));
            names.add(tokens.clone());
            for place in (2..4).filter(|_| rhs.is_empty()) {
                let mut tokens = tokens.clone();
                tokens.insert(place, spellings(&EPSILONS));
                names.add_synonym(index, tokens);
            }
        }
        Self { items: Some(names), ..nfa }
    }

    /// `letters_of` names the letters on which an edge is taken.
    pub fn of_aga(
        aga: &Aga,
        letters: Vocabulary,
        letters_of: impl Fn(EdgeKind) -> Vec<usize>,
    ) -> Self {
        let mut nfa = Self { letters, ..Self::default() };
        for state in aga.states.iter() {
            let targets = |wanted: fn(EdgeKind) -> bool| {
                Vec::from_iter(
                    state
                        .edges
                        .iter()
                        .filter(|edge| wanted(edge.kind))
                        .map(|edge| edge.target.index()),
                )
            };
            nfa.silent.push(targets(|kind| matches!(kind, EdgeKind::Epsilon | EdgeKind::Call)));
            nfa.tempting
                .push(targets(|kind| matches!(kind, EdgeKind::Reduce(_) | EdgeKind::Return)));
            let moves = state.edges.iter().flat_map(|edge| {
                letters_of(edge.kind).into_iter().map(|on| (on, edge.target.index()))
            });
            nfa.moves.push(moves.collect());
        }
        nfa
    }

    pub fn closure(&self, kernel: &Set) -> Set {
        self.reach(kernel, &[&self.silent])
    }

    pub fn reach(&self, from: &Set, edges: &[&Vec<Vec<usize>>]) -> Set {
        let mut reached = from.clone();
        let mut pending = Vec::from_iter(from.iter().copied());
        while let Some(state) = pending.pop() {
            pending.extend(
                edges.iter().flat_map(|edges| &edges[state]).filter(|&&next| reached.insert(next)),
            );
        }
        reached
    }

    /// The members of `set` that can move on `letter`, each with its target.
    pub fn moving(&self, set: &Set, letter: usize) -> Vec<(usize, usize)> {
        let moves = set
            .iter()
            .flat_map(|&from| self.moves[from].iter().map(move |&(on, to)| (from, on, to)));
        moves.filter(|&(_, on, _)| on == letter).map(|(from, _, to)| (from, to)).collect()
    }

    pub fn label(&self, state: usize) -> String {
        self.items.as_ref().map_or_else(|| state.to_string(), |items| items.label(state).to_owned())
    }

    pub fn show(&self, set: &Set) -> String {
        format!("{{{}}}", Vec::from_iter(set.iter().map(|&state| self.label(state))).join(", "))
    }

    pub fn read_set(&self, text: &str) -> Result<Set, String> {
        if let Some(items) = &self.items {
            return items.read_set(text, "an item of the grammar, such as `A -> a . B`");
        }
        let mut set = Set::new();
        let pieces = without_braces(text).split([',', ' ', ';', '\n']);
        for piece in pieces.filter(|piece| !["", "∅"].contains(piece)) {
            let (low, high) =
                piece.split_once(['-', '–']).or(piece.split_once("..")).unwrap_or((piece, piece));
            match (low.parse::<usize>(), high.parse()) {
                (Ok(low), Ok(high)) if low <= high && high < self.moves.len() => {
                    set.extend(low..=high)
                }
                _ => {
                    return Err(format!(
                        "{} is not a state of the AGA, which has 0 to {}.",
                        excerpt(piece),
                        self.moves.len() - 1
                    ));
                }
            }
        }
        Ok(set)
    }
}
