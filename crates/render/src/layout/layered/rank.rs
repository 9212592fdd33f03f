//! Gives each node a rank, so that most links point forward and all are short.

use super::simplex::{Constraint, Simplex};
use crate::layout::{Link, Problem};

pub fn ranks(problem: &Problem) -> Vec<usize> {
    let (links, depths) = breadth_first(problem);
    let count = problem.bodies.len();
    let forward = solve(count, links.iter().map(|link| (link.from, link.to)));
    if problem.bodies.iter().any(|body| body.round) {
        return forward;
    }
    // The item sets of many operators all lead to each other, and would form one long row.
    let outward = |link: &&Link| match depths[link.to] < depths[link.from] {
        true => (link.to, link.from),
        false => (link.from, link.to),
    };
    let folded = solve(count, links.iter().map(outward));
    let length = |ranks: &[usize]| -> usize {
        links.iter().map(|link| ranks[link.from].abs_diff(ranks[link.to])).sum()
    };
    if 2 * length(&folded) < length(&forward) { folded } else { forward }
}

/// A pair that would close a cycle with those before it is turned around.
fn solve(count: usize, pairs: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut successors = vec![Vec::new(); count];
    let mut constraints = Vec::new();
    for (from, to) in pairs {
        let (tail, head) = if reaches(&successors, to, from) { (to, from) } else { (from, to) };
        successors[tail].push(head);
        constraints.push(Constraint { tail, head, least: 1, weight: 1 });
    }
    Simplex::solve(count, constraints).values[..count].iter().map(|&rank| rank as usize).collect()
}

/// The links that decide ranks, and the depth of each node. The links of a search from the start
/// come first, so an automaton reads from left to right along its shortest words.
fn breadth_first(problem: &Problem) -> (Vec<&Link>, Vec<Option<usize>>) {
    let count = problem.bodies.len();
    let mut leaving = vec![Vec::new(); count];
    for link in problem.links.iter().filter(|link| link.from != link.to && !link.loose) {
        leaving[link.from].push(link);
    }
    let (mut tree, mut others) = (Vec::new(), Vec::new());
    let mut depths = vec![None; count];
    for root in (0..count).filter(|&node| problem.bodies[node].start).chain(0..count) {
        if depths[root].is_some() {
            continue;
        }
        depths[root] = Some(0);
        let mut queue = std::collections::VecDeque::from([root]);
        while let Some(node) = queue.pop_front() {
            for &link in &leaving[node] {
                if depths[link.to].is_some() {
                    others.push(link);
                } else {
                    depths[link.to] = depths[node].map(|depth| depth + 1);
                    tree.push(link);
                    queue.push_back(link.to);
                }
            }
        }
    }
    tree.extend(others);
    (tree, depths)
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
