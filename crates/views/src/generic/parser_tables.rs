//! `show tables` of a parser: TRT, RTT and frames.

use raga_automata::StateId;
use raga_automata::conflicts::Groups;
use raga_automata::raga::{Cell as Move, Ending, Entry, EntryId, Raga, Step, Tables};
use raga_grammar::{Diagnostic, Grammar, Id, Lookahead, ProductionId};
use raga_render::{Block, Cell, Document, Marked, Row, Table};
use serde_json::{Value, json};

use super::names::entry_text;
use super::{frame_name, state_name};
use crate::classic::ConflictTags;
use crate::{Subject, View, counted, json};

pub struct TablesView<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) raga: &'a Raga,
    pub(super) tables: Tables,
    pub(super) conflicts: ConflictTags<'a>,
}

pub(super) fn entry_name(entry: EntryId) -> String {
    format!("r{}", entry.index() + 1)
}

pub(super) fn move_name(cell: Move) -> String {
    match cell {
        Move::Shift(target) => state_name(target),
        Move::Accept => "accept".to_owned(),
        Move::Entry(entry) => entry_name(entry),
    }
}

fn reductions(entry: &Entry) -> impl Iterator<Item = ProductionId> {
    entry.steps.iter().filter_map(|step| if let Step::Reduce(id) = *step { Some(id) } else { None })
}

impl<'a> TablesView<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self, Diagnostic> {
        let (grammar, raga) = (subject.grammar()?, subject.raga()?);
        let cells = raga.state_count.saturating_mul(grammar.terminal_count());
        subject.limits.check_items("the RAGA's transition table", cells)?;
        let conflicts = ConflictTags::new(&raga.table.conflicts, Groups::of_raga(grammar, raga));
        Ok(Self { grammar, raga, tables: Tables::new(grammar, raga, &subject.limits)?, conflicts })
    }

    pub(super) fn summary(&self) -> Block {
        let conflicts = match self.raga.table.conflicts.len() {
            0 => "no conflict".to_owned(),
            count => counted(count, "conflict"),
        };
        Block::text_only(Block::Paragraph(format!(
            "RAGA: {}, {}, {}, {conflicts}.",
            counted(self.raga.state_count, "state"),
            counted(self.tables.rtt.len(), "RTT entry"),
            counted(self.framed_states().count(), "frame"),
        )))
    }

    pub(super) fn has_conflict(&self, state: StateId) -> bool {
        self.raga.table.conflicts.binary_search_by_key(&state, |conflict| conflict.state).is_ok()
    }

    fn framed_states(&self) -> impl Iterator<Item = StateId> {
        self.raga.pushes.ids().filter(|&state| self.raga.pushes[state])
    }

    fn trt(&self) -> Table {
        let mut table = Table::new(["State"]).caption("TRT");
        table.add_group(
            "Lookahead",
            self.grammar.lookaheads().map(|on| self.grammar.lookahead_label(on)),
        );
        table.add_column("A shift pushes");
        for state in self.raga.states() {
            let mut row = Row::from([state_name(state)]).tag(format!("state-{}", state.index()));
            for lookahead in self.grammar.lookaheads() {
                let cell = Cell::lines(self.tables.cell(state, lookahead).map(move_name));
                let tag = self.conflicts.of_cell(state, lookahead).map(|(_, tag)| tag);
                row.push(cell.conflict(tag.is_some()).tags(tag));
            }
            let pushes = self.raga.pushes[state] && !self.raga.table.rows[state].shifts.is_empty();
            row.push(if pushes { frame_name(state) } else { String::new() });
            table.push(row);
        }
        table.answers_from(1)
    }

    pub(super) fn rtt(&self) -> Table {
        let with_schemes = self.grammar.has_schemes();
        let mut table = Table::new(["Entry", "Actions"]).caption("RTT");
        if with_schemes {
            table.add_column("Schemes");
        }
        for (id, entry) in self.tables.rtt.entries() {
            let mut row = Row::from([entry_name(id), entry_text(self.grammar, self.raga, entry)]);
            if with_schemes {
                row.push(Cell::lines(self.schemes(entry).map(|source| format!("{{ {source} }}"))));
            }
            table.push(row.tags(reductions(entry).map(|id| format!("production-{}", id.index()))));
        }
        table.answers_from(1)
    }

    /// Each on one line, and cut short if it is a long one.
    fn schemes(&self, entry: &Entry) -> impl Iterator<Item = String> {
        const LONGEST: usize = 60;
        let schemes = reductions(entry).flat_map(|id| &self.grammar.production(id).schemes);
        schemes.map(|placed| {
            let line = Vec::from_iter(placed.scheme.source.lines().map(str::trim)).join(" ");
            match line.trim().char_indices().nth(LONGEST) {
                Some((cut, _)) => format!("{}…", &line.trim()[..cut]),
                None => line.trim().to_owned(),
            }
        })
    }

    pub(super) fn frames(&self) -> Option<Table> {
        let heads: Vec<_> = self.grammar.nonterminals().filter(|&n| self.raga.is_head(n)).collect();
        let mut table = Table::new(["Frame"]).caption("Frames");
        table.add_group("Return state", heads.iter().map(|&head| self.grammar.label(head)));
        for state in self.framed_states() {
            let targets = heads.iter().map(|&head| self.raga.table.rows[state].goto(head));
            let names = targets.map(|target| target.map(state_name).unwrap_or_default());
            let cells = [frame_name(state)].into_iter().chain(names).map(Cell::new);
            table.push(Row::new(cells).tag(format!("state-{}", state.index())));
        }
        (!heads.is_empty()).then(|| table.answers_from(1))
    }

    fn entry_json(&self, id: EntryId, entry: &Entry) -> Value {
        let steps = entry.steps.iter().map(|step| match *step {
            Step::Push(state) => json!({ "action": "push", "frame": state.index() }),
            Step::Reduce(id) => json!({
                "action": "reduce",
                "production": json::production(self.grammar, id),
                "pops": self.raga.pops[id],
            }),
        });
        let ending = match entry.ending {
            Ending::Shift(target) => json!({ "action": "shift", "state": target.index() }),
            Ending::Goto(target) => json!({ "action": "goto", "state": target.index() }),
            Ending::Return(head) => json!({ "action": "return", "head": self.grammar.name(head) }),
            Ending::Accept => json!({ "action": "accept" }),
            Ending::Error => json!({ "action": "error" }),
        };
        json!({
            "name": entry_name(id),
            "text": entry_text(self.grammar, self.raga, entry),
            "steps": Value::from_iter(steps.chain([ending])),
        })
    }

    fn state_json(&self, state: StateId, members: Value) -> Value {
        let transition = |&(on, cell): &(Lookahead, Move)| json!({ "on": self.grammar.lookahead_name(on), "to": move_name(cell) });
        let items = self.raga.items(state).into_iter();
        json!({
            "id": state.index(),
            "name": state_name(state),
            "aga": members,
            "items": Value::from_iter(items.map(|item| self.grammar.show_item(item.production, item.dot))),
            "pushes": self.raga.pushes[state],
            "transitions": Value::from_iter(self.tables.trt[state].iter().map(transition)),
        })
    }
}

impl View for TablesView<'_> {
    fn json(&self) -> Value {
        let states = self.raga.states().zip(self.raga.aga.closures(&self.raga.kernels));
        let states = states.map(|(state, members)| {
            self.state_json(state, members.into_iter().map(Id::index).collect())
        });
        let frames = self.framed_states().map(|state| {
            let returns =
                self.raga.frame(state).map(|(head, to)| (self.grammar.name(head), to.index()));
            json!({ "frame": state.index(), "returns": Value::from_iter(returns) })
        });
        json!({
            "start": 0,
            "states": Value::from_iter(states),
            "rtt": Value::from_iter(self.tables.rtt.entries().map(|(id, entry)| self.entry_json(id, entry))),
            "frames": Value::from_iter(frames),
            "conflicts": self.conflicts.json(self.grammar),
        })
    }

    fn document(&self) -> Document {
        let mut document = Document::new("RAGA tables").with(self.summary());
        document.push(self.trt()).push(self.rtt());
        document.blocks.extend(self.frames().map(Block::from));
        document
    }
}
