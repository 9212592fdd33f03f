//! Gives each node a rank, so that most links point forward and all are short.

use super::simplex::{Constraint, Simplex};
use crate::layout::{Link, Problem};

pub fn ranks(problem: &Problem) -> Vec<usize> {
    let count = problem.bodies.len();
    let mut successors = vec![Vec::new(); count];
    let mut constraints = Vec::new();
    for link in breadth_first(problem) {
        let closes_cycle = reaches(&successors, link.to, link.from);
        let (tail, head) = if closes_cycle { (link.to, link.from) } else { (link.from, link.to) };
        successors[tail].push(head);
        constraints.push(Constraint { tail, head, least: 1, weight: 1 });
    }
    Simplex::solve(count, constraints).values[..count].iter().map(|&rank| rank as usize).collect()
}

/// The links that decide ranks. Those of a search from the start come first, and so are never
/// turned around: an automaton reads from left to right along its shortest words.
fn breadth_first(problem: &Problem) -> Vec<&Link> {
    let count = problem.bodies.len();
    let mut leaving = vec![Vec::new(); count];
    for link in problem.links.iter().filter(|link| link.from != link.to && !link.loose) {
        leaving[link.from].push(link);
    }
    let (mut tree, mut others) = (Vec::new(), Vec::new());
    let mut seen = vec![false; count];
    for root in (0..count).filter(|&node| problem.bodies[node].start).chain(0..count) {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let mut queue = std::collections::VecDeque::from([root]);
        while let Some(node) = queue.pop_front() {
            for &link in &leaving[node] {
                if std::mem::replace(&mut seen[link.to], true) {
                    others.push(link);
                } else {
                    tree.push(link);
                    queue.push_back(link.to);
                }
            }
        }
    }
    tree.extend(others);
    tree
}

fn reaches(successors: &[Vec<usize>], from: usize, to: usize) -> bool {
    let mut seen = vec![false; successors.len()];
    let mut pending = vec![from];
    while let Some(node) = pending.pop() {
        if node == to {
            return true;
        }
        let is_new = |next: &&usize| !std::mem::replace(&mut seen[**next], true);
        pending.extend(successors[node].iter().filter(is_new));
    }
    false
}
