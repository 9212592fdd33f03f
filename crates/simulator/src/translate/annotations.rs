//! The attributes of a tree's nodes, and what each was computed from.

use raga_grammar::{IdVec, Limits, define_id};
use rustc_hash::FxHashMap;

use super::Failure;
use super::program::{Alternative, Attribute, Equation, HEAD};
use super::values::{Fallible, Value, abridged};
use crate::NodeId;

define_id!(pub InstanceId);

/// How many bytes of a value are kept.
const LONGEST_VALUE: usize = 200;

/// In the order in which they were first computed.
pub type Annotations = IdVec<InstanceId, Instance>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Comes from the input or from the scanner.
    Given,
    Synthesized,
    Inherited,
    /// A call such as `print(…)`, which the textbook draws as a dummy attribute.
    Effect,
}

/// One attribute of one node.
#[derive(Clone, Debug)]
pub struct Instance {
    pub node: NodeId,
    pub name: String,
    pub role: Role,
    /// As a scheme would write it, when it was last set. An effect has none.
    pub value: Option<String>,
    /// What its equations read, directly or through local variables.
    pub sources: Vec<InstanceId>,
}

pub(super) struct Recorder {
    limits: Limits,
    instances: Annotations,
    attributes: FxHashMap<(NodeId, String), InstanceId>,
    /// The sources of each local variable, by node and slot.
    variables: FxHashMap<(NodeId, usize), Vec<InstanceId>>,
}

impl Recorder {
    pub fn new(limits: &Limits) -> Self {
        Self {
            limits: *limits,
            instances: IdVec::new(),
            attributes: FxHashMap::default(),
            variables: FxHashMap::default(),
        }
    }

    pub fn finish(mut self) -> Annotations {
        for id in self.instances.ids() {
            let sources = &mut self.instances[id].sources;
            sources.retain(|&source| source != id);
            sources.sort_unstable();
            sources.dedup();
        }
        self.instances
    }

    pub fn token(&mut self, node: NodeId, attributes: &[Attribute], values: &[Value]) {
        for (attribute, value) in attributes.iter().zip(values).filter(|(_, value)| value.is_set())
        {
            self.given(node, &attribute.name, value);
        }
    }

    pub fn given(&mut self, node: NodeId, name: &str, value: &Value) -> InstanceId {
        self.set(node, name, Role::Given, value)
    }

    fn set(&mut self, node: NodeId, name: &str, role: Role, value: &Value) -> InstanceId {
        let id = *self.attributes.entry((node, name.to_owned())).or_insert_with(|| {
            let name = name.to_owned();
            self.instances.push(Instance { node, name, role, value: None, sources: Vec::new() })
        });
        self.instances[id].value = Some(abridged(value, LONGEST_VALUE));
        id
    }

    /// `nodes` stand at the places of the alternative, and `frame` is as the equation left it.
    pub fn equation(
        &mut self,
        alternative: &Alternative,
        equation: &Equation,
        nodes: &[NodeId],
        frame: &[Value],
        mut sources: Vec<InstanceId>,
    ) -> Fallible<()> {
        let head = nodes[HEAD];
        for &number in &equation.reads {
            let slot = &alternative.slots[number];
            match &slot.attribute {
                Some(name) => {
                    sources.extend(self.attributes.get(&(nodes[slot.place], name.clone())))
                }
                None => sources.extend(self.variables.get(&(head, number)).into_iter().flatten()),
            }
        }
        sources.sort_unstable();
        sources.dedup();
        let mut sets_attribute = false;
        for &number in equation.writes.iter().filter(|&&number| frame[number].is_set()) {
            let slot = &alternative.slots[number];
            let Some(name) = &slot.attribute else {
                self.variables.insert((head, number), sources.clone());
                continue;
            };
            // Changing a table that came from elsewhere is an effect, not a definition.
            if !slot.writers.is_empty() {
                let role = if slot.place == HEAD { Role::Synthesized } else { Role::Inherited };
                let id = self.set(nodes[slot.place], name, role, &frame[number]);
                self.instances[id].sources.extend(&sources);
                sets_attribute = true;
            }
        }
        if let Some(name) =
            equation.effect.clone().filter(|_| !sets_attribute && !sources.is_empty())
        {
            self.instances.push(Instance {
                node: head,
                name,
                role: Role::Effect,
                value: None,
                sources,
            });
        }
        // An instance takes the room of about ten items of a parser.
        let checked = self.limits.check_items("showing the attributes", self.instances.len() * 10);
        checked.map_err(|exceeded| Failure::Fault(exceeded.into()).into())
    }
}
