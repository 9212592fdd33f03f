//! Strongly connected components, and unions along the edges of a relation.
//!
//! Nothing here recurses, so a chain of a million rules is no danger.

use crate::{Id, IdVec, LookaheadSet};

/// Tarjan's algorithm (1972). A component comes after all those that it reaches.
pub fn components<I: Id>(edges: &IdVec<I, Vec<I>>) -> Vec<Vec<I>> {
    let mut found = Vec::new();
    for_each_component(edges, |component| found.push(component.to_vec()));
    found
}

/// Which nodes can reach themselves by one edge or more.
pub fn on_cycle<I: Id>(edges: &IdVec<I, Vec<I>>) -> IdVec<I, bool> {
    let mut cyclic = IdVec::filled(false, edges.len());
    for_each_component(edges, |component| {
        for &node in component {
            cyclic[node] = component.len() > 1 || edges[node].contains(&node);
        }
    });
    cyclic
}

/// Adds to each set the sets of all the nodes that its node reaches, with one
/// union for each edge: the "digraph" algorithm of DeRemer and Pennello (1982).
pub fn propagate<I: Id>(edges: &IdVec<I, Vec<I>>, sets: &mut IdVec<I, LookaheadSet>) {
    propagate_with(edges, sets, LookaheadSet::union_with);
}

/// [`propagate`] for sets of any form. `unite` adds its second set to its first.
pub fn propagate_with<I: Id, Set>(
    edges: &IdVec<I, Vec<I>>,
    sets: &mut IdVec<I, Set>,
    unite: impl Fn(&mut Set, &Set),
) {
    let mut absorb = |into: I, from: I| {
        if let Ok([into, from]) = sets.get_disjoint_mut([into.index(), from.index()]) {
            unite(into, from);
        }
    };
    for_each_component(edges, |component| {
        let leader = component[0];
        // On a cycle every member is some member's target, so its own set is taken in too.
        for &target in component.iter().flat_map(|&member| &edges[member]) {
            absorb(leader, target);
        }
        for &member in &component[1..] {
            absorb(member, leader);
        }
    });
}

#[derive(Clone, Copy)]
enum Visit {
    New,
    /// On the stack, and known to reach the node at this depth.
    Open(usize),
    Done,
}

fn for_each_component<I: Id>(edges: &IdVec<I, Vec<I>>, mut report: impl FnMut(&[I])) {
    let mut visits = IdVec::filled(Visit::New, edges.len());
    let mut stack = Vec::new();
    // A node being explored, its depth in `stack`, and its next edge.
    let mut path = Vec::new();
    for root in edges.ids() {
        if let Visit::New = visits[root] {
            visits[root] = Visit::Open(0);
            stack.push(root);
            path.push((root, 0, 0));
        }
        while let Some((node, depth, next_edge)) = path.last_mut() {
            let Visit::Open(lowest) = visits[*node] else { unreachable!("the path is open") };
            let Some(&target) = edges[*node].get(*next_edge) else {
                if lowest == *depth {
                    report(&stack[lowest..]);
                    stack.drain(lowest..).for_each(|member| visits[member] = Visit::Done);
                }
                path.pop();
                continue;
            };
            match visits[target] {
                Visit::New => {
                    visits[target] = Visit::Open(stack.len());
                    path.push((target, stack.len(), 0));
                    stack.push(target);
                }
                Visit::Open(reached) => {
                    visits[*node] = Visit::Open(lowest.min(reached));
                    *next_edge += 1;
                }
                Visit::Done => *next_edge += 1,
            }
        }
    }
}
