//! The finished subset construction (Rabin and Scott, 1959), which a student's work is held against.

use indexmap::IndexSet;
use raga_automata::aga::{Aga, AgaStateId, EdgeKind, Reduction};
use raga_automata::lr::LrMethod;
use raga_grammar::{CharClass, Diagnostic, Id, IdVec};
use raga_views::generic::{class_label, frame_name, state_name};
use raga_views::{Part, Subject};

use super::nfa::{Nfa, all_items, letter_of, symbols};
use crate::tutor::notation::{Set, Vocabulary};
use crate::tutor::{check_size, grammar_lines};

const MAX_MOVES: usize = 600;
const MAX_NFA_STATES: usize = 2_000;

/// A state and a letter, or nothing for the way into the start state.
pub(super) type Origin = Option<(usize, usize)>;

pub(super) struct Construction {
    pub nfa: Nfa,
    pub states: IndexSet<Set>,
    /// Each with its target. The first leads into the start state.
    pub moves: Vec<(Origin, usize)>,
    /// What `raga show` calls the states.
    pub names: Vec<String>,
    pub given: Vec<String>,
    /// Before the number of a state.
    pub prefix: char,
}

impl Construction {
    pub fn of_items(subject: &Subject) -> Result<Self, Diagnostic> {
        let grammar = subject.grammar()?;
        let items = all_items(grammar);
        check_size(items.len(), MAX_NFA_STATES, "items")?;
        let start =
            format!("{} → {}", grammar.augmented_start_name(), grammar.label(grammar.start()));
        let given = [vec![start], grammar_lines(grammar)].concat();
        let mut built = Self::new(Nfa::of_items(grammar, &items), given, 'I')?;
        for (state, kernel) in subject.lr(LrMethod::Lr0)?.kernels().entries() {
            let kernel = kernel.iter().filter_map(|item| items.get_index_of(item)).collect();
            built.call(&kernel, format!("I{}", state.index()));
        }
        Ok(built)
    }

    pub fn of_aga(subject: &Subject, part: Option<Part>) -> Result<Self, Diagnostic> {
        if subject.part(part) == Part::Scanner {
            return Self::of_scanner(subject);
        }
        let grammar = subject.grammar()?;
        let aga = Aga::of_grammar(grammar);
        check_size(aga.states.len(), MAX_NFA_STATES, "AGA states")?;
        let symbol_on = |kind| match kind {
            EdgeKind::Terminal(terminal) => Some(terminal.into()),
            EdgeKind::Across(nonterminal) => Some(nonterminal.into()),
            _ => None,
        };
        let nfa = Nfa::of_aga(&aga, symbols(grammar), |kind| {
            Vec::from_iter(symbol_on(kind).map(|on| letter_of(grammar, on)))
        });
        let edges = edge_lines(&aga, |kind| match kind {
            EdgeKind::Reduce(Reduction::Production(id)) => {
                Some(format!("reduce {}", grammar.show_production(id)))
            }
            _ => symbol_on(kind).map(|symbol| grammar.label(symbol).to_owned()),
        });
        let mut built = Self::new(nfa, [grammar_lines(grammar), edges].concat(), 'q')?;
        let raga = subject.raga()?;
        built.call_all(&raga.kernels, |state| {
            if raga.is_folded(state) { frame_name(state) } else { state_name(state) }
        });
        Ok(built)
    }

    fn of_scanner(subject: &Subject) -> Result<Self, Diagnostic> {
        let aga = subject.scanner_aga()?;
        check_size(aga.states.len(), MAX_NFA_STATES, "AGA states")?;
        let dfa = subject.dfa()?;
        let classes = &dfa.alphabet.letters;
        let sample = |class: &CharClass| class.ranges()[0].0;
        let mut letters = Vocabulary::default();
        for class in classes.iter() {
            letters.add(vec![vec![
                class_label(class),
                class.to_string(),
                sample(class).to_string(),
            ]]);
        }
        let nfa = Nfa::of_aga(aga, letters, |kind| {
            let EdgeKind::Class(on) = kind else { return Vec::new() };
            (0..classes.len())
                .filter(|&letter| aga.classes[on].contains(sample(&classes[Id::new(letter)])))
                .collect()
        });
        let edges = edge_lines(aga, |kind| match kind {
            EdgeKind::Class(on) => Some(class_label(&aga.classes[on])),
            _ => None,
        });
        let mut built = Self::new(nfa, edges, 'q')?;
        built.call_all(&dfa.kernels, state_name);
        Ok(built)
    }

    fn new(nfa: Nfa, given: Vec<String>, prefix: char) -> Result<Self, Diagnostic> {
        let mut states = IndexSet::from([nfa.closure(&[0].into())]);
        let mut moves = vec![(None, 0)];
        let mut next = 0;
        while let Some(members) = states.get_index(next).cloned() {
            let edges = members.iter().flat_map(|&member| &nfa.moves[member]);
            for letter in IndexSet::<_>::from_iter(edges.map(|&(letter, _)| letter)) {
                let kernel = nfa.moving(&members, letter).iter().map(|&(_, to)| to).collect();
                moves.push((Some((next, letter)), states.insert_full(nfa.closure(&kernel)).0));
            }
            check_size(moves.len(), MAX_MOVES, "transitions")?;
            next += 1;
        }
        let names = (0..states.len()).map(|index| format!("{prefix}{index}")).collect();
        Ok(Self { nfa, states, moves, names, given, prefix })
    }

    fn call(&mut self, kernel: &Set, name: String) {
        if let Some(state) = self.states.get_index_of(&self.nfa.closure(kernel)) {
            self.names[state] = name;
        }
    }

    fn call_all<I: Id>(&mut self, kernels: &IdVec<I, Vec<AgaStateId>>, name: impl Fn(I) -> String) {
        for (state, kernel) in kernels.entries() {
            self.call(&kernel.iter().map(|member| member.index()).collect(), name(state));
        }
    }

    pub fn find(&self, origin: Origin) -> Option<usize> {
        self.moves.iter().position(|&(known, _)| known == origin)
    }

    /// The members that the move carries over, each after the member that it comes from.
    pub fn carried(&self, origin: Origin) -> Vec<(usize, usize)> {
        origin.map_or(vec![(0, 0)], |(state, letter)| self.nfa.moving(&self.states[state], letter))
    }

    pub fn kernel(&self, origin: Origin) -> Set {
        self.carried(origin).iter().map(|&(_, to)| to).collect()
    }
}

/// One line for each AGA state. `label` names the edges that read something.
fn edge_lines(aga: &Aga, label: impl Fn(EdgeKind) -> Option<String>) -> Vec<String> {
    let line = |(id, state): (AgaStateId, &raga_automata::aga::AgaState)| {
        let edges = state.edges.iter().map(|edge| {
            let on = label(edge.kind).unwrap_or_else(|| {
                match edge.kind {
                    EdgeKind::Epsilon => "ε",
                    EdgeKind::Call => "call",
                    EdgeKind::Return => "return",
                    _ => "reduce",
                }
                .to_owned()
            });
            format!("{} on {on}", edge.target.index())
        });
        let edges = Vec::from_iter(edges).join(", to ");
        format!(
            "AGA state {}: {}{edges}",
            id.index(),
            if edges.is_empty() { "no edge" } else { "to " }
        )
    };
    aga.states.entries().map(line).collect()
}
