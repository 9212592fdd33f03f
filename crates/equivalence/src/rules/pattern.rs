//! Transformations given by a pattern (Schmellenkamp et al., section 3).
//!
//! Variables that share an index within one alternative, like those of `a_i X b_i`, are a
//! *family*. A match gives each family a list of rows, with one value for each of its
//! variables. A variable without an index is a family of its own with exactly one row.

use raga_grammar::{IdVec, Span, Symbol, define_id};

use crate::cfg::Form;

define_id!(pub(super) VariableId);
define_id!(pub(super) FamilyId);

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub family: FamilyId,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Different variables stand for different nonterminals.
    Nonterminal,
    /// A nonterminal that the transformation makes.
    Fresh,
    Form,
    Indexed,
}

/// A string of variables. Each slot ranges over the rows of one family.
#[derive(Clone, Debug, Default)]
pub(super) struct Template {
    pub items: Vec<(VariableId, usize)>,
    pub slots: Vec<FamilyId>,
}

/// All the productions of one nonterminal.
#[derive(Clone, Debug)]
pub(super) struct Clause {
    pub lhs: VariableId,
    pub alternatives: Vec<Template>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Test {
    Equals,
    Contains,
    StartsWith,
    EndsWith,
    Terminal,
    Nonterminal,
    Start,
    /// It occurs only in the productions that were matched.
    Local,
}

/// It must hold for every choice of rows. The template has both sides, one after the other.
#[derive(Clone, Debug)]
pub(super) struct Constraint {
    pub sides: Template,
    pub left_items: usize,
    pub test: Test,
    pub wanted: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Pattern {
    pub name: String,
    /// What to tell a student whose attempt it repairs.
    pub advice: Option<String>,
    pub(super) span: Option<Span>,
    pub(super) variables: IdVec<VariableId, Variable>,
    pub(super) families: IdVec<FamilyId, Vec<VariableId>>,
    /// In the order in which they are best matched.
    pub(super) source: Vec<Clause>,
    pub(super) constraints: Vec<Constraint>,
    /// In each of these lists some family must have a row.
    pub(super) inhabited: Vec<Vec<FamilyId>>,
    /// These families must have no row.
    pub(super) vacant: Vec<FamilyId>,
    pub(super) target: Vec<Clause>,
    pub(super) replacements: Vec<Clause>,
}

/// The values of each variable, one for each row of its family.
pub(super) type Values<'a> = IdVec<VariableId, Vec<&'a [Symbol]>>;

impl Pattern {
    pub(super) fn rows(&self, family: FamilyId, values: &Values) -> usize {
        values[self.families[family][0]].len()
    }

    /// Whether `holds` is true of the template's parts for every choice of rows.
    pub(super) fn for_all(
        &self,
        template: &Template,
        values: &Values,
        mut holds: impl FnMut(&[&[Symbol]]) -> bool,
    ) -> bool {
        if template.slots.iter().any(|&family| self.rows(family, values) == 0) {
            return true;
        }
        let mut rows = vec![0; template.slots.len()];
        let mut parts = Vec::with_capacity(template.items.len());
        loop {
            parts.clear();
            parts.extend(
                template.items.iter().map(|&(variable, slot)| values[variable][rows[slot]]),
            );
            if !holds(&parts) {
                return false;
            }
            let has_next = |&slot: &usize| rows[slot] + 1 < self.rows(template.slots[slot], values);
            let Some(slot) = (0..rows.len()).find(has_next) else { return true };
            rows[..slot].fill(0);
            rows[slot] += 1;
        }
    }

    /// How many choices of rows a template has.
    pub(super) fn choices(&self, template: &Template, values: &Values) -> usize {
        template.slots.iter().fold(1, |all, &family| all.saturating_mul(self.rows(family, values)))
    }

    /// The right sides that a clause stands for, sorted.
    pub(super) fn instantiate(&self, clause: &Clause, values: &Values) -> Vec<Form> {
        let mut forms = Vec::new();
        for alternative in &clause.alternatives {
            self.for_all(alternative, values, |parts| {
                forms.push(parts.concat());
                true
            });
        }
        forms.sort_unstable();
        forms.dedup();
        forms
    }
}
