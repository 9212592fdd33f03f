//! Runs schemes on a parse tree.
//!
//! The walk is that of Aho et al. (2007), section 5.4.3: a scheme runs once the
//! symbols before it are done. An equation that needs an attribute which has no
//! value yet first runs the equations that set it, wherever they stand. So any
//! attribute grammar without a cycle (Knuth, 1968) works, in linear time.

use std::mem::{swap, take};

use raga_grammar::{Diagnostic, IdVec};

use super::annotations::Recorder;
use super::machine::Site;
use super::program::{Alternative, HEAD, Place, Routine};
use super::values::{Fallible, Value};
use super::{Extent, Failure, Translator};
use crate::{Node, NodeId, Tree};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Waiting,
    /// Others are running on its behalf.
    Suspended,
    Done,
}

/// Where a node's share of each of the walk's flat vectors begins.
struct Entry {
    values: usize,
    progress: usize,
    children: usize,
    parent: Option<(NodeId, u32)>,
    extent: Extent,
}

/// An equation of the alternative at a node.
#[derive(Clone, Copy)]
struct Task {
    node: NodeId,
    equation: usize,
}

pub(super) struct Walk<'w, 'a> {
    translator: &'w mut Translator<'a>,
    tree: &'w Tree,
    recorder: Option<&'w mut Recorder>,
    entries: IdVec<NodeId, Entry>,
    /// The attributes of each node, then the variables of its alternative.
    values: Vec<Value<'a>>,
    progress: Vec<Progress>,
    children: Vec<NodeId>,
    /// The suspended tasks, each with the prerequisite that it has reached, and whether it has
    /// waited for that one already.
    suspended: Vec<(Task, usize, bool)>,
}

impl<'w, 'a> Walk<'w, 'a> {
    pub fn new(
        translator: &'w mut Translator<'a>,
        tree: &'w Tree,
        recorder: Option<&'w mut Recorder>,
    ) -> Fallible<Self> {
        let mut walk = Self {
            translator,
            tree,
            recorder,
            entries: Vec::with_capacity(tree.nodes().len()).into(),
            values: Vec::new(),
            progress: Vec::new(),
            children: Vec::new(),
            suspended: Vec::new(),
        };
        walk.lay_out()?;
        Ok(walk)
    }

    fn lay_out(&mut self) -> Fallible<()> {
        let program = self.translator.machine.program;
        let (mut orphans, mut extents, mut reached) = (Vec::<NodeId>::new(), Vec::new(), 0);
        for (id, node) in self.tree.nodes().entries() {
            let (values, progress, children) =
                (self.values.len(), self.progress.len(), self.children.len());
            let extent = match *node {
                Node::Leaf(token) => {
                    self.translator.push_attributes(token)?;
                    self.values.append(&mut self.translator.machine.stack);
                    if let Some(recorder) = &mut self.recorder {
                        recorder.token(
                            id,
                            &program.terminals[token.terminal],
                            &self.values[values..],
                        );
                    }
                    reached = token.end;
                    Extent::of(token)
                }
                Node::Inner(production) => {
                    let Alternative { routine, length, equations, .. } =
                        &program.productions[production];
                    self.values.resize(values + routine.slots - routine.inputs, Value::Unset);
                    self.progress.resize(progress + equations.len(), Progress::Waiting);
                    let first = orphans.len() - length;
                    for (child, place) in orphans.drain(first..).zip(1..) {
                        self.entries[child].parent = Some((id, place));
                        self.children.push(child);
                    }
                    let extent = Extent::around(&extents[first..], reached);
                    extents.truncate(first);
                    extent
                }
            };
            orphans.push(self.entries.push(Entry {
                values,
                progress,
                children,
                parent: None,
                extent,
            }));
            extents.push(extent);
        }
        Ok(())
    }

    pub fn run(mut self) -> Fallible<()> {
        // Each node on the way down, with how many of its children and equations are done.
        let mut path: Vec<_> =
            self.tree.roots().into_iter().rev().map(|root| (root, 0, 0)).collect();
        while let Some((node, position, equation)) = path.pop() {
            let Some(alternative) = self.alternative(node) else { continue };
            if alternative.equations.get(equation).is_some_and(|next| next.position == position) {
                self.demand(Task { node, equation })?;
                path.push((node, position, equation + 1));
            } else if position < alternative.length {
                path.push((node, position + 1, equation));
                path.push((self.occupant(node, position + 1), 0, 0));
            } else {
                // Nothing can ask for the attributes of its children any more, or for its variables.
                let Routine { inputs, slots, .. } = alternative.routine;
                for slot in (0..inputs).chain(inputs + alternative.outputs..slots) {
                    let cell = self.cell(node, alternative, slot);
                    take(&mut self.values[cell]);
                }
            }
        }
        Ok(())
    }

    fn alternative(&self, node: NodeId) -> Option<&'a Alternative> {
        match self.tree.node(node) {
            Node::Inner(production) => {
                Some(&self.translator.machine.program.productions[production])
            }
            Node::Leaf(_) => None,
        }
    }

    fn alternative_of(&self, task: Task) -> &'a Alternative {
        self.alternative(task.node).expect("a token has no equations")
    }

    fn occupant(&self, node: NodeId, place: Place) -> NodeId {
        if place == HEAD { node } else { self.children[self.entries[node].children + place - 1] }
    }

    fn cell(&self, node: NodeId, alternative: &Alternative, slot: usize) -> usize {
        let slot = &alternative.slots[slot];
        self.entries[self.occupant(node, slot.place)].values + slot.offset
    }

    fn progress(&self, task: Task) -> Progress {
        self.progress[self.entries[task.node].progress + task.equation]
    }

    fn advance(&mut self, task: Task, progress: Progress) {
        self.progress[self.entries[task.node].progress + task.equation] = progress;
    }

    /// Runs a task, after all that it needs.
    fn demand(&mut self, task: Task) -> Fallible<()> {
        if self.progress(task) == Progress::Done {
            return Ok(());
        }
        self.suspended.push((task, 0, false));
        while let Some((task, checked, is_awaited)) = self.suspended.pop() {
            self.advance(task, Progress::Suspended);
            let equation = &self.alternative_of(task).equations[task.equation];
            let needed = (checked..equation.after.len() + equation.reads.len()).find_map(|index| {
                Some((index, self.prerequisite(task, index, is_awaited && index == checked)?))
            });
            let Some((index, first)) = needed else {
                self.execute(task)?;
                continue;
            };
            self.suspended.push((task, index, true));
            if self.progress(first) == Progress::Suspended {
                return Err(self.cycle(first));
            }
            self.suspended.push((first, 0, false));
        }
        Ok(())
    }

    /// What is still to be done before a task, on account of an earlier equation or of
    /// a slot that it reads. An attribute that has been awaited gets all its equations.
    fn prerequisite(&self, task: Task, index: usize, is_awaited: bool) -> Option<Task> {
        let alternative = self.alternative_of(task);
        let equation = &alternative.equations[task.equation];
        let is_due = |task: &Task| self.progress(*task) != Progress::Done;
        if let Some(&earlier) = equation.after.get(index) {
            return Some(Task { equation: earlier, ..task }).filter(is_due);
        }
        let number = equation.reads[index - equation.after.len()];
        let slot = &alternative.slots[number];
        let is_set = self.values[self.cell(task.node, alternative, number)].is_set();
        if slot.attribute.is_none() || (is_set && !is_awaited) {
            return None;
        }
        // An attribute belongs to two alternatives: the one above its node and the one below.
        let other_side = match slot.place {
            HEAD => self.entries[task.node].parent.map(|(parent, place)| (parent, place as Place)),
            place => Some((self.occupant(task.node, place), HEAD)),
        };
        let across = other_side.and_then(|(node, place)| {
            let other = self.alternative(node)?;
            Some((node, &other.slots[other.offsets[place] + slot.offset].writers))
        });
        let only_later = slot.writers.first().is_some_and(|&first| first > task.equation);
        let has_own = only_later && across.is_none_or(|(_, writers)| writers.is_empty());
        let (node, writers) = if has_own { (task.node, &slot.writers) } else { across? };
        writers.iter().map(|&equation| Task { node, equation }).find(is_due)
    }

    fn execute(&mut self, task: Task) -> Fallible<()> {
        let (node, alternative) = (task.node, self.alternative_of(task));
        let equation = &alternative.equations[task.equation];
        let children = &self.children[self.entries[node].children..][..alternative.length];
        let machine = &mut self.translator.machine;
        machine.extents.clear();
        machine.extents.extend(children.iter().map(|&child| self.entries[child].extent));
        machine.stack.resize(alternative.routine.slots, Value::Unset);
        self.exchange(task);
        let site = Site { frame: 0, right_side: 0, head: Some(self.entries[node].extent) };
        self.translator.machine.run(equation.code.clone(), site)?;
        if self.recorder.is_some() {
            self.record(task)?;
        }
        self.exchange(task);
        self.advance(task, Progress::Done);
        self.translator.machine.check_memory(self.values.iter(), self.entries[node].extent)
    }

    /// Swaps the values that a task uses between the tree and the machine's frame.
    fn exchange(&mut self, task: Task) {
        let alternative = self.alternative_of(task);
        for &slot in &alternative.equations[task.equation].touches {
            let cell = self.cell(task.node, alternative, slot);
            swap(&mut self.values[cell], &mut self.translator.machine.stack[slot]);
        }
    }

    fn record(&mut self, task: Task) -> Fallible<()> {
        let alternative = self.alternative_of(task);
        let equation = &alternative.equations[task.equation];
        let nodes: Vec<_> =
            (0..=alternative.length).map(|place| self.occupant(task.node, place)).collect();
        let Some(recorder) = &mut self.recorder else { return Ok(()) };
        let mut given = Vec::new();
        for (place, intrinsic, name) in &equation.intrinsics {
            let value = self
                .translator
                .machine
                .intrinsic(*intrinsic, self.entries[nodes[*place]].extent)?;
            given.push(recorder.given(nodes[*place], name, &value));
        }
        recorder.equation(alternative, equation, &nodes, &self.translator.machine.stack, given)
    }

    #[cold]
    fn cycle(&self, first: Task) -> Box<Failure> {
        let is_first = |(task, ..): &(Task, usize, bool)| {
            task.node == first.node && task.equation == first.equation
        };
        let members = self.suspended.iter().skip_while(|entry| !is_first(entry));
        let span = |task: Task| self.alternative_of(task).equations[task.equation].span;
        let mut error = Diagnostic::error("the attributes depend on each other in a cycle")
            .at(span(first))
            .hint("one of these equations must do without the others' results");
        for &(task, ..) in members {
            let is_new = span(task) != span(first)
                && error.related.iter().all(|(seen, _)| *seen != span(task));
            if is_new && error.related.len() < 8 {
                error = error.related(span(task), "which waits for this");
            }
        }
        let extent = self.entries[first.node].extent;
        let in_input = extent.span(self.translator.machine.file);
        Box::new(Failure::Fault(error.related(in_input, "while translating this")))
    }
}
