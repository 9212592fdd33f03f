//! The least solution of equations over semilinear sets, which is a Parikh image.
//!
//! Newton's method reaches it after one step for each variable (Hopkins and Kozen
//! 1999; Esparza, Kiefer and Luttenberger 2010). It is run on each strongly
//! connected component in turn, and most of those are linear and take one step.

use std::collections::{BTreeMap, BTreeSet};

use raga_grammar::digraph::components;
use raga_grammar::{IdVec, define_id};
use rustc_hash::FxHashMap;

use super::budget::{Budget, Budgeted};
use super::semilinear::{Semilinear, Vector, add, weight};

define_id!(pub(super) VariableId);

/// One alternative of a variable: the sum of its operands, and 1 on an axis if it has one.
#[derive(Default)]
pub(super) struct Summands {
    pub axis: Option<usize>,
    pub operands: Vec<VariableId>,
}

impl Summands {
    fn constant(&self, dimension: usize) -> Vector {
        (0..dimension).map(|axis| u32::from(self.axis == Some(axis))).collect()
    }
}

pub(super) type Equations = IdVec<VariableId, Vec<Summands>>;

pub(super) fn solve(
    equations: &Equations,
    dimension: usize,
    budget: &mut Budget,
) -> Budgeted<IdVec<VariableId, Semilinear>> {
    let values = IdVec::filled(Semilinear::default(), equations.len());
    let mut solver = Solver { equations, dimension, values };
    for component in in_solving_order(equations) {
        solver.solve_component(&component, budget)?;
    }
    Ok(solver.values)
}

/// The vectors of the least solution whose sum is below a bound, by plain iteration.
pub(super) fn solve_below(
    equations: &Equations,
    dimension: usize,
    bound: u64,
    budget: &mut Budget,
) -> Budgeted<IdVec<VariableId, BTreeSet<Vector>>> {
    let mut values = IdVec::filled(BTreeSet::<Vector>::new(), equations.len());
    for component in in_solving_order(equations) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (member, sum) in
                component.iter().flat_map(|&m| equations[m].iter().map(move |s| (m, s)))
            {
                budget.spend(dimension + 1)?;
                let mut totals = vec![sum.constant(dimension)];
                for &operand in &sum.operands {
                    for total in std::mem::take(&mut totals) {
                        budget.spend(values[operand].len() * (2 + dimension / 4))?;
                        for vector in
                            values[operand].iter().filter(|v| weight(v) + weight(&total) < bound)
                        {
                            totals.push(add(&total, vector)?);
                        }
                    }
                }
                for total in totals.into_iter().filter(|total| weight(total) < bound) {
                    changed |= values[member].insert(total);
                }
            }
        }
    }
    Ok(values)
}

fn in_solving_order(equations: &Equations) -> Vec<Vec<VariableId>> {
    let mut uses = IdVec::new();
    for alternatives in equations.iter() {
        uses.push(alternatives.iter().flat_map(|sum| sum.operands.iter().copied()).collect());
    }
    components(&uses)
}

struct Solver<'a> {
    equations: &'a Equations,
    dimension: usize,
    values: IdVec<VariableId, Semilinear>,
}

/// The right side of a linear equation, with variables numbered within their component.
#[derive(Default)]
struct Row {
    constant: Semilinear,
    coefficients: BTreeMap<usize, Semilinear>,
}

impl Solver<'_> {
    fn solve_component(&mut self, members: &[VariableId], budget: &mut Budget) -> Budgeted<()> {
        let places: FxHashMap<_, _> = members.iter().copied().zip(0..).collect();
        let is_linear = members.iter().flat_map(|&member| &self.equations[member]).all(|sum| {
            sum.operands.iter().filter(|operand| places.contains_key(operand)).count() < 2
        });
        for _ in 0..=members.len() {
            let rows = members.iter().map(|&member| self.linearise(member, &places, budget));
            let rows = rows.collect::<Budgeted<_>>()?;
            for (&member, value) in members.iter().zip(eliminate(rows, self.dimension, budget)?) {
                self.values[member] = value;
            }
            if is_linear || budget.optional(|budget| self.is_solved(members, budget)) == Some(true)
            {
                break;
            }
        }
        Ok(())
    }

    fn is_solved(&self, members: &[VariableId], budget: &mut Budget) -> Budgeted<bool> {
        for &member in members {
            for sum in &self.equations[member] {
                if !self.values[member].includes(&self.evaluate(sum, None, budget)?, budget)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The derivative of a variable's equation at the present values.
    fn linearise(
        &self,
        variable: VariableId,
        places: &FxHashMap<VariableId, usize>,
        budget: &mut Budget,
    ) -> Budgeted<Row> {
        let mut row = Row::default();
        for sum in &self.equations[variable] {
            let mut is_constant = true;
            for (index, operand) in sum.operands.iter().enumerate() {
                if let Some(&place) = places.get(operand) {
                    is_constant = false;
                    let rest = self.evaluate(sum, Some(index), budget)?;
                    row.coefficients.entry(place).or_default().unite(rest, budget)?;
                }
            }
            if is_constant {
                row.constant.unite(self.evaluate(sum, None, budget)?, budget)?;
            }
        }
        Ok(row)
    }

    fn evaluate(
        &self,
        sum: &Summands,
        left_out: Option<usize>,
        budget: &mut Budget,
    ) -> Budgeted<Semilinear> {
        budget.spend(self.dimension)?;
        let mut operands = sum.operands.iter().enumerate().filter(|&(i, _)| Some(i) != left_out);
        operands
            .try_fold(Semilinear::point(sum.constant(self.dimension)), |total, (_, &operand)| {
                total.plus(&self.values[operand], budget)
            })
    }
}

/// Gaussian elimination, in which `X = A + X ∪ B` has the solution `A* + B`.
fn eliminate(
    mut rows: Vec<Row>,
    dimension: usize,
    budget: &mut Budget,
) -> Budgeted<Vec<Semilinear>> {
    for pivot in (0..rows.len()).rev() {
        budget.spend(pivot)?;
        let (earlier, rest) = rows.split_at_mut(pivot);
        let row = &mut rest[0];
        if let Some(cycle) = row.coefficients.remove(&pivot) {
            let cycles = cycle.star(dimension, budget)?;
            for set in row.coefficients.values_mut().chain([&mut row.constant]) {
                *set = set.plus(&cycles, budget)?;
            }
        }
        for user in earlier {
            let Some(factor) = user.coefficients.remove(&pivot) else { continue };
            user.constant.unite(factor.plus(&row.constant, budget)?, budget)?;
            for (&place, set) in &row.coefficients {
                let term = factor.plus(set, budget)?;
                user.coefficients.entry(place).or_default().unite(term, budget)?;
            }
        }
    }
    let mut values: Vec<Semilinear> = Vec::new();
    for Row { mut constant, coefficients } in rows {
        for (place, set) in coefficients {
            constant.unite(set.plus(&values[place], budget)?, budget)?;
        }
        values.push(constant);
    }
    Ok(values)
}
