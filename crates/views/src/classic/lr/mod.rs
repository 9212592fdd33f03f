//! `show lr0`, `slr`, `lalr` and `lr1`: item sets, their graph, and ACTION and GOTO.

mod state_json;

use raga_automata::classes::Summary;
use raga_automata::conflicts::Groups;
use raga_automata::lr::{LrAutomaton, LrItem, LrMethod};
use raga_automata::{Action, StateId};
use raga_grammar::{Diagnostic, Grammar, Id, IdVec, Lookahead, Symbol};
use raga_render::{Block, Cell, Document, Edge, Graph, Marked, Node, Row, Table};
use serde_json::Value;

use super::ConflictTags;
use super::summary::{explain_hint, summary_json, summary_line};
use crate::{Method, Subject, View};

/// A table with more cells is abridged: its states show only their kernels and their moves.
const MOST_CELLS: usize = 1_000_000;
/// An entry of a table takes several times the room of an item, once it is written out.
const ITEMS_PER_ENTRY: usize = 4;

pub struct LrView<'a> {
    grammar: &'a Grammar,
    automaton: &'a LrAutomaton,
    item_sets: IdVec<StateId, Vec<LrItem>>,
    is_abridged: bool,
    is_focused: bool,
    tags: ConflictTags<'a>,
}

/// Productions are numbered from 1, as in the Dragon book.
fn action_name(action: Action) -> String {
    match action {
        Action::Shift(target) => format!("s{}", target.index()),
        Action::Reduce(production) => format!("r{}", production.index() + 1),
        Action::Accept => "acc".to_owned(),
    }
}

fn set_name(state: StateId) -> String {
    format!("I{}", state.index())
}

impl<'a> LrView<'a> {
    pub fn new(subject: &'a Subject, method: LrMethod) -> Result<Self, Diagnostic> {
        let (grammar, automaton) = (subject.grammar()?, subject.lr(method)?);
        let rows = &automaton.table.rows;
        let entries = rows.iter().map(|row| row.lookaheads(grammar).len()).sum::<usize>();
        subject.limits.check_items("the listing of the LR table", entries * ITEMS_PER_ENTRY)?;
        let columns = grammar.terminal_count() + grammar.nonterminal_count();
        let is_abridged = rows.len().saturating_mul(columns) > MOST_CELLS;
        let item_sets = if is_abridged {
            let bare = |item| LrItem { item, in_kernel: true, lookaheads: None };
            rows.ids().map(|state| automaton.kernel(state).map(bare).collect()).collect()
        } else {
            automaton.item_sets(grammar, subject.sets()?)
        };
        let tags = ConflictTags::new(&automaton.table.conflicts, Groups::of_lr(grammar, automaton));
        Ok(Self { grammar, automaton, item_sets, is_abridged, is_focused: false, tags })
    }

    /// If only a part will be shown, even an abridged automaton is given as a graph.
    #[must_use]
    pub fn focused(self, is_focused: bool) -> Self {
        Self { is_focused, ..self }
    }

    /// Such as `C → c • C, c/d`.
    fn item_text(&self, LrItem { item, lookaheads, .. }: &LrItem) -> String {
        let text = self.grammar.show_item(item.production, item.dot);
        let Some(lookaheads) = lookaheads.as_ref().filter(|set| !set.is_empty()) else {
            return text;
        };
        let labels: Vec<_> = lookaheads.iter().map(|on| self.grammar.lookahead_label(on)).collect();
        let separator = if labels.iter().any(|label| label.contains('/')) { " " } else { "/" };
        format!("{text}, {}", labels.join(separator))
    }

    /// In the order in which the symbols follow a dot, which is how the states got their numbers.
    fn moves(&self, state: StateId) -> Vec<(Symbol, StateId)> {
        if self.is_abridged {
            return self.automaton.table.rows[state].moves().collect();
        }
        let items = self.item_sets[state].iter();
        let symbols: indexmap::IndexSet<_> =
            items.filter_map(|member| member.item.after_dot(self.grammar)).collect();
        let with_target = |symbol| Some((symbol, self.automaton.target(state, symbol)?));
        symbols.into_iter().filter_map(with_target).collect()
    }

    fn marked<T: Marked>(&self, part: T, state: StateId) -> T {
        let mut tags = indexmap::IndexSet::from([format!("state-{}", state.index())]);
        for production in self.automaton.kernel(state).map(|item| item.production) {
            let lhs = production.map_or(self.grammar.start(), |id| self.grammar.production(id).lhs);
            tags.insert(format!("nonterminal-{}", self.grammar.name(lhs)));
            tags.extend(production.map(|id| format!("production-{}", id.index())));
        }
        part.tags(tags).tags(self.tags.of_state(state))
    }

    fn has_conflict(&self, state: StateId) -> bool {
        !self.tags.of_state(state).is_empty()
    }

    fn move_text(&self, symbol: Symbol, target: StateId) -> String {
        format!("{} : {}", self.grammar.label(symbol), set_name(target))
    }

    /// Each move stands beside the first item that makes it.
    fn listing(&self) -> Table {
        let mut table = Table::new(["State", "Items", "Moves"]).caption("Item sets");
        for (state, items) in self.item_sets.entries() {
            let mut moves = self.moves(state).into_iter().peekable();
            let beside = items.iter().map(|member| {
                let made =
                    moves.next_if(|&(on, _)| Some(on) == member.item.after_dot(self.grammar));
                made.map(|(on, to)| self.move_text(on, to)).unwrap_or_default()
            });
            let row = Row::new([
                Cell::new(set_name(state)).conflict(self.has_conflict(state)),
                Cell::lines(items.iter().map(|item| self.item_text(item))),
                Cell::lines(beside),
            ]);
            table.push(self.marked(row, state));
        }
        table.answers_from(1)
    }

    fn abridged_listing(&self) -> Block {
        let mut lines = Vec::new();
        for (state, row) in self.automaton.table.rows.entries() {
            lines.push(set_name(state) + if self.has_conflict(state) { " (!)" } else { "" });
            let items = self.item_sets[state].iter().map(|item| self.item_text(item));
            let moves = row.moves().map(|(on, to)| self.move_text(on, to));
            let reductions = row.reductions.iter().map(|(id, on)| {
                let on = Vec::from_iter(on.iter().map(|on| self.grammar.lookahead_label(on)));
                format!("{} : {}", on.join(" "), action_name(Action::Reduce(*id)))
            });
            let accepts = row.accepts.then(|| "$ : acc".to_owned());
            let entries = items.chain(moves).chain(reductions).chain(accepts);
            lines.extend(entries.map(|line| format!("  {line}")));
        }
        Block::Lines(lines)
    }

    fn graph(&self) -> Graph {
        let mut graph = Graph::new();
        for (state, items) in self.item_sets.entries() {
            let (kernel, closure) = items.split_at(items.partition_point(|item| item.in_kernel));
            let node = Node::boxed(set_name(state), kernel.iter().map(|item| self.item_text(item)))
                .closure(closure.iter().map(|item| self.item_text(item)))
                .start(state == StateId::START)
                .accepting(self.automaton.table.rows[state].accepts)
                .conflict(self.has_conflict(state));
            graph.add_node(self.marked(node, state));
            for (symbol, target) in self.moves(state) {
                let edge = Edge::new(state.index(), target.index(), self.grammar.label(symbol));
                graph.add_edge(edge.tag(format!("symbol-{}", self.grammar.name(symbol))));
            }
        }
        graph
    }

    fn cell(&self, state: StateId, lookahead: Lookahead) -> Cell {
        match self.tags.of_cell(state, lookahead) {
            Some((conflict, tag)) => Cell::lines(conflict.actions.iter().copied().map(action_name))
                .conflict(true)
                .tag(tag),
            None => {
                Cell::lines(self.automaton.table.rows[state].actions(lookahead).map(action_name))
            }
        }
    }

    fn action_and_goto(&self) -> Table {
        let grammar = self.grammar;
        let caption = format!("{} table", self.automaton.method.name());
        let mut table = Table::new(["State"]).caption(caption);
        table.add_group("ACTION", grammar.lookaheads().map(|on| grammar.lookahead_label(on)));
        table.add_group("GOTO", grammar.nonterminals().map(|on| grammar.label(on)));
        for (state, actions) in self.automaton.table.rows.entries() {
            let mut row = Row::from([state.index().to_string()]);
            grammar.lookaheads().for_each(|on| row.push(self.cell(state, on)));
            for target in grammar.nonterminals().map(|on| actions.goto(on)) {
                row.push(target.map(|target| target.index().to_string()).unwrap_or_default());
            }
            table.push(row.tag(format!("state-{}", state.index())));
        }
        table.answers_from(1)
    }

    fn productions(&self) -> Block {
        let items = self.grammar.productions().ids().map(|id| self.grammar.show_production(id));
        Block::List { numbered: true, items: items.collect() }
    }
}

impl View for LrView<'_> {
    fn json(&self) -> Value {
        let mut json = summary_json(Summary::of(self.automaton));
        json["method"] = Method::Lr(self.automaton.method).key().into();
        json["abridged"] = self.is_abridged.into();
        json["states"] =
            self.automaton.table.rows.entries().map(|row| self.state_json(row)).collect();
        json["conflicts"] = self.tags.json(self.grammar);
        json
    }

    fn document(&self) -> Document {
        let method = Method::Lr(self.automaton.method);
        let mut summary = summary_line(method, Summary::of(self.automaton));
        if !self.automaton.table.conflicts.is_empty() {
            summary += &format!(" {}", explain_hint(method));
        }
        let mut document = Document::new(format!("{} automaton", method.title()));
        document.push(Block::text_only(Block::Paragraph(summary)));
        if self.is_abridged && self.is_focused {
            return document.with(self.graph().caption("Kernels"));
        }
        if self.is_abridged {
            document
                .paragraph("The table is too large for a grid, so only kernels and moves follow.");
            return document.with(self.productions()).with(self.abridged_listing());
        }
        document
            .with(Block::text_only(self.listing()))
            .with(Block::picture_only(self.graph()))
            .with(self.productions())
            .with(self.action_and_goto())
    }
}
