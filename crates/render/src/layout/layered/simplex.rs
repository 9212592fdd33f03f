//! The network simplex method (Gansner et al., 1993), which gives both ranks and positions.

/// Asks for `value[head] - value[tail] >= least`, and charges `weight` for each unit of it.
#[derive(Clone, Copy)]
pub struct Constraint {
    pub tail: usize,
    pub head: usize,
    pub least: i64,
    pub weight: i64,
}

/// After this many steps the values are taken as they are: valid, though not the cheapest.
const MOST_WORK: usize = 30_000_000;

/// A spanning tree of tight constraints. Its root is an extra variable, below all others.
pub struct Simplex {
    constraints: Vec<Constraint>,
    touching: Vec<Vec<usize>>,
    pub values: Vec<i64>,
    /// The constraint that leads towards the root.
    upward: Vec<usize>,
    /// The weight that leaves each subtree, less the weight that enters it.
    outflow: Vec<i64>,
    /// The subtree that was last collected, as a list and as a set.
    subtree: Vec<usize>,
    inside: Vec<bool>,
    work: usize,
}

impl Simplex {
    /// The constraints must form no cycle.
    pub fn solve(count: usize, mut constraints: Vec<Constraint>) -> Self {
        constraints.extend((0..count).map(|head| Constraint {
            tail: count,
            head,
            least: 0,
            weight: 0,
        }));
        let mut simplex = Self::longest_paths(count, constraints);
        let (mut variable, mut settled) = (0, 0);
        while settled < count && simplex.work < MOST_WORK {
            settled += 1;
            simplex.work += 1;
            if simplex.cut_value(variable) < 0
                && let Some(entering) = simplex.tightest_opposite(variable)
            {
                simplex.shift(variable, simplex.slack(entering));
                simplex.exchange(variable, entering);
                settled = 0;
            }
            variable = (variable + 1) % count;
        }
        simplex
    }

    /// Centres whatever can move at no cost.
    pub fn balance(&mut self) {
        self.work = 0;
        for variable in 0..self.root() {
            if self.work < MOST_WORK
                && self.cut_value(variable) == 0
                && let Some(opposite) = self.tightest_opposite(variable)
            {
                self.shift(variable, self.slack(opposite) / 2);
            }
        }
    }

    fn longest_paths(root: usize, constraints: Vec<Constraint>) -> Self {
        let mut touching = vec![Vec::new(); root + 1];
        let (mut waiting, mut outflow) = (vec![0; root + 1], vec![0; root + 1]);
        for (index, constraint) in constraints.iter().enumerate() {
            touching[constraint.tail].push(index);
            touching[constraint.head].push(index);
            waiting[constraint.head] += 1;
            outflow[constraint.tail] += constraint.weight;
            outflow[constraint.head] -= constraint.weight;
        }
        let (mut values, mut upward) = (vec![0; root + 1], vec![usize::MAX; root + 1]);
        let (mut sorted, mut next) = (vec![root], 0);
        while let Some(&tail) = sorted.get(next) {
            next += 1;
            for &index in touching[tail].iter().filter(|&&index| constraints[index].tail == tail) {
                let Constraint { head, least, .. } = constraints[index];
                if values[tail] + least >= values[head] {
                    (values[head], upward[head]) = (values[tail] + least, index);
                }
                waiting[head] -= 1;
                sorted.extend((waiting[head] == 0).then_some(head));
            }
        }
        for &variable in sorted[1..].iter().rev() {
            outflow[constraints[upward[variable]].tail] += outflow[variable];
        }
        let (subtree, inside) = (Vec::new(), vec![false; root + 1]);
        Self { constraints, touching, values, upward, outflow, subtree, inside, work: 0 }
    }

    fn root(&self) -> usize {
        self.values.len() - 1
    }

    fn other_end(&self, constraint: usize, end: usize) -> usize {
        self.constraints[constraint].tail + self.constraints[constraint].head - end
    }

    fn slack(&self, constraint: usize) -> i64 {
        let Constraint { tail, head, least, .. } = self.constraints[constraint];
        self.values[head] - self.values[tail] - least
    }

    /// The way that the subtree moves if the constraint above it is stretched.
    fn sign(&self, top: usize) -> i64 {
        if self.constraints[self.upward[top]].head == top { 1 } else { -1 }
    }

    /// What it costs to stretch the constraint above a subtree by one.
    fn cut_value(&self, top: usize) -> i64 {
        -self.sign(top) * self.outflow[top]
    }

    /// Collects a subtree, and finds the first constraint that would stop it from moving.
    fn tightest_opposite(&mut self, top: usize) -> Option<usize> {
        self.subtree.drain(..).for_each(|variable| self.inside[variable] = false);
        self.subtree.push(top);
        let mut next = 0;
        while let Some(&variable) = self.subtree.get(next) {
            next += 1;
            self.inside[variable] = true;
            self.work += self.touching[variable].len();
            for &constraint in &self.touching[variable] {
                let other = self.other_end(constraint, variable);
                if self.upward[other] == constraint {
                    self.subtree.push(other);
                }
            }
        }
        let rises = self.sign(top) > 0;
        let opposes = |&constraint: &usize| {
            let Constraint { tail, head, .. } = self.constraints[constraint];
            self.inside[tail] == rises && self.inside[head] != rises
        };
        let around = self.subtree.iter().flat_map(|&variable| &self.touching[variable]).copied();
        around.filter(opposes).min_by_key(|&constraint| self.slack(constraint))
    }

    fn shift(&mut self, top: usize, distance: i64) {
        let change = self.sign(top) * distance;
        self.subtree.iter().for_each(|&variable| self.values[variable] += change);
    }

    /// Hangs the collected subtree from another constraint.
    fn exchange(&mut self, top: usize, entering: usize) {
        let Constraint { tail, head, .. } = self.constraints[entering];
        let (inner, outer) = if self.inside[tail] { (tail, head) } else { (head, tail) };
        let total = self.outflow[top];
        self.add_outflow(self.other_end(self.upward[top], top), -total);
        self.add_outflow(outer, total);
        let (mut variable, mut upward, mut outflow) = (inner, entering, total);
        loop {
            upward = std::mem::replace(&mut self.upward[variable], upward);
            outflow = total - std::mem::replace(&mut self.outflow[variable], outflow);
            if variable == top {
                break;
            }
            variable = self.other_end(upward, variable);
        }
    }

    fn add_outflow(&mut self, mut variable: usize, change: i64) {
        while variable != self.root() {
            self.outflow[variable] += change;
            self.work += 1;
            variable = self.other_end(self.upward[variable], variable);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cost_is_that_of_exhaustive_search() {
        const COUNT: usize = 4;
        let pairs = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
        let kinds = [None, Some((1, 1)), Some((2, 0)), Some((0, 3))];
        let digit =
            |number: usize, base: usize, place: usize| number / base.pow(place as u32) % base;
        for case in (0..4096).step_by(7) {
            let constraint = |(place, &(tail, head))| {
                let (least, weight) = kinds[digit(case, 4, place)]?;
                Some(Constraint { tail, head, least, weight })
            };
            let constraints: Vec<_> = pairs.iter().enumerate().filter_map(constraint).collect();
            let cost = |values: &[i64]| {
                let lengths = constraints.iter().map(|c| (c, values[c.head] - values[c.tail]));
                lengths.map(|(c, length)| (length >= c.least).then_some(length * c.weight)).sum()
            };
            let values = |choice| [0, 1, 2, 3].map(|place| digit(choice, 7, place) as i64);
            let best: Option<i64> = (0..2401).filter_map(|choice| cost(&values(choice))).min();
            let mut simplex = Simplex::solve(COUNT, constraints.clone());
            simplex.balance();
            assert_eq!(cost(&simplex.values), best, "case {case}");
        }
    }
}
