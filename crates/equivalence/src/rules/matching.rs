//! Finds the matches of a pattern in a grammar by backtracking.
//!
//! A match makes each source clause stand for exactly the productions of its nonterminal.
//! The search takes the first production that is not accounted for, and tries every way
//! to read it as one of the alternatives. It backs up as soon as the rows in hand stand for
//! a production that the grammar lacks, or break a constraint.

use std::ops::ControlFlow;

use raga_grammar::{Id, IdVec, NonterminalId, Symbol};

use super::pattern::{Clause, Constraint, Kind, Pattern, Template, Test, Values, VariableId};
use crate::cfg::{Cfg, Form};
use crate::work::{Work, Worked};

/// The search recurses once for each production of a matched nonterminal.
const MAX_PRODUCTIONS: usize = 64;

type Flow = Worked<ControlFlow<()>>;

impl Pattern {
    /// Up to `most` different grammars that the pattern makes of `cfg`, whose alternatives
    /// must be sorted. Nonterminals keep their ids.
    pub(crate) fn rewrite(&self, cfg: &Cfg, most: usize, work: &mut Work) -> Worked<Vec<Cfg>> {
        let ids = (0..cfg.rules.len() + self.variables.len()).map(NonterminalId::new);
        let symbols: Vec<Symbol> = ids.map(Symbol::from).collect();
        let mut values = IdVec::filled(Vec::new(), self.variables.len());
        let of_kind =
            |kind| self.variables.ids().filter(move |&id| self.variables[id].kind == kind);
        for (variable, symbol) in of_kind(Kind::Fresh).zip(symbols[cfg.rules.len()..].chunks(1)) {
            values[variable].push(symbol);
        }
        let open: Vec<_> = of_kind(Kind::Nonterminal).collect();
        let mut search = Search { pattern: self, cfg, work, most, found: Vec::new() };
        let _ = search.bind(&open, &symbols[..cfg.rules.len()], &mut values)?;
        Ok(search.found)
    }
}

struct Search<'a> {
    pattern: &'a Pattern,
    cfg: &'a Cfg,
    work: &'a mut Work,
    most: usize,
    found: Vec<Cfg>,
}

fn nonterminal(variable: VariableId, values: &Values) -> Option<NonterminalId> {
    values[variable].first()?[0].nonterminal()
}

fn spells(parts: &[&[Symbol]], form: &[Symbol]) -> bool {
    parts.iter().try_fold(form, |rest, part| rest.strip_prefix(*part)).is_some_and(<[_]>::is_empty)
}

impl<'a> Search<'a> {
    /// Gives nonterminals to the `open` variables in every way.
    fn bind(
        &mut self,
        open: &[VariableId],
        symbols: &'a [Symbol],
        values: &mut Values<'a>,
    ) -> Flow {
        let Some((&variable, rest)) = open.split_first() else { return self.cover(values) };
        for symbol in symbols.chunks(1) {
            self.work.spend(1)?;
            if values.iter().any(|known| known.first() == Some(&symbol)) {
                continue;
            }
            values[variable].push(symbol);
            if self.is_promising(values) && self.bind(rest, symbols, values)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            values[variable].clear();
        }
        Ok(ControlFlow::Continue(()))
    }

    /// A quick look: an alternative that must occur needs a production with its nonterminals.
    fn is_promising(&self, values: &Values) -> bool {
        let pattern = self.pattern;
        let must_occur = |alternative: &&Template| {
            alternative.slots.iter().all(|&family| {
                pattern.variables[pattern.families[family][0]].kind != Kind::Indexed
                    || pattern.inhabited.iter().any(|list| list[..] == [family])
            })
        };
        pattern.source.iter().all(|clause| {
            let Some(lhs) = nonterminal(clause.lhs, values) else { return true };
            let forms = &self.cfg.rules[lhs];
            let may_occur = |alternative: &Template| {
                let known =
                    || alternative.items.iter().filter_map(|&(item, _)| values[item].first());
                forms.iter().any(|form| {
                    let mut symbols = form.iter();
                    known().all(|value| symbols.any(|symbol| *symbol == value[0]))
                        && (form.is_empty() || !alternative.items.is_empty())
                })
            };
            forms.len() <= MAX_PRODUCTIONS
                && clause.alternatives.iter().filter(must_occur).all(may_occur)
        })
    }

    fn cover(&mut self, values: &Values<'a>) -> Flow {
        let pattern = self.pattern;
        if pattern.vacant.iter().any(|&family| pattern.rows(family, values) > 0) {
            return Ok(ControlFlow::Continue(()));
        }
        let mut next = None;
        for clause in &pattern.source {
            let Some(left) = self.left_over(clause, values)? else {
                return Ok(ControlFlow::Continue(()));
            };
            next = next.or(left.first().map(|&form| (clause, form)));
        }
        for constraint in &pattern.constraints {
            self.work.spend(pattern.choices(&constraint.sides, values))?;
            if !pattern
                .for_all(&constraint.sides, values, |parts| self.meets(constraint, parts, values))
            {
                return Ok(ControlFlow::Continue(()));
            }
        }
        let Some((clause, form)) = next else { return self.finish(values) };
        for alternative in &clause.alternatives {
            let rows = vec![None; alternative.slots.len()];
            let mut reader =
                Reader { pattern, alternative, rows, values: values.clone(), found: Vec::new() };
            reader.read(0, form, self.work)?;
            for extended in reader.found {
                if self.cover(&extended)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    /// The productions that a clause does not stand for yet. `None` if it stands for one too many.
    fn left_over(&mut self, clause: &Clause, values: &Values) -> Worked<Option<Vec<&'a Form>>> {
        let forms =
            &self.cfg.rules[nonterminal(clause.lhs, values).expect("bound before covering")];
        let mut covered = 0_u64;
        for alternative in &clause.alternatives {
            self.work.spend(self.pattern.choices(alternative, values).saturating_add(1))?;
            let exists = |parts: &[&[Symbol]]| {
                let place = forms.iter().position(|form| spells(parts, form));
                place.inspect(|place| covered |= 1 << place).is_some()
            };
            if !self.pattern.for_all(alternative, values, exists) {
                return Ok(None);
            }
        }
        let left = forms.iter().enumerate().filter(|(place, _)| covered >> place & 1 == 0);
        Ok(Some(left.map(|(_, form)| form).collect()))
    }

    fn meets(&self, constraint: &Constraint, parts: &[&[Symbol]], values: &Values) -> bool {
        let (left, right) = parts.split_at(constraint.left_items);
        let (left, right) = (left.concat(), right.concat());
        let is_matched =
            |lhs| self.pattern.source.iter().any(|c| nonterminal(c.lhs, values) == Some(lhs));
        let holds = match constraint.test {
            Test::Equals => left == right,
            Test::Contains => {
                right.is_empty() || left.windows(right.len()).any(|part| part == right)
            }
            Test::StartsWith => left.starts_with(&right),
            Test::EndsWith => left.ends_with(&right),
            Test::Terminal => matches!(left[..], [Symbol::Terminal(_)]),
            Test::Nonterminal => matches!(left[..], [Symbol::Nonterminal(_)]),
            Test::Start => left == [self.cfg.start.into()],
            Test::Local => (self.cfg.productions()).all(|(lhs, form)| {
                !left.iter().any(|symbol| form.contains(symbol)) || is_matched(lhs)
            }),
        };
        holds == constraint.wanted
    }

    /// Every production is accounted for. Builds the target, if nothing else is missing.
    fn finish(&mut self, values: &Values) -> Flow {
        let pattern = self.pattern;
        let has_value = |(id, known): (VariableId, &Vec<_>)| {
            !known.is_empty() || pattern.variables[id].kind == Kind::Indexed
        };
        let has_row = |list: &Vec<_>| list.iter().any(|&family| pattern.rows(family, values) > 0);
        if !values.entries().all(has_value) || !pattern.inhabited.iter().all(has_row) {
            return Ok(ControlFlow::Continue(()));
        }
        for template in
            pattern.target.iter().chain(&pattern.replacements).flat_map(|c| &c.alternatives)
        {
            self.work.spend(pattern.choices(template, values))?;
        }
        self.work.spend(self.cfg.production_count())?;
        let lhs =
            |clause: &Clause| nonterminal(clause.lhs, values).expect("left sides are nonterminals");
        let mut cfg = self.cfg.clone();
        for _ in pattern.variables.iter().filter(|variable| variable.kind == Kind::Fresh) {
            cfg.rules.push(Vec::new());
        }
        pattern.source.iter().for_each(|clause| cfg.rules[lhs(clause)].clear());
        for clause in &pattern.target {
            cfg.rules[lhs(clause)] = pattern.instantiate(clause, values);
        }
        for clause in &pattern.replacements {
            let options = pattern.instantiate(clause, values);
            cfg.substitute(lhs(clause), &options, self.work)?;
            // The start symbol has one use that no production shows.
            if lhs(clause) == cfg.start && cfg.rules[cfg.start].is_empty() {
                cfg.rules[cfg.start] = options;
            }
        }
        if cfg != *self.cfg && !self.found.contains(&cfg) {
            self.found.push(cfg);
        }
        Ok(if self.found.len() < self.most {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        })
    }
}

/// Reads one production as one alternative, in every way.
struct Reader<'a> {
    pattern: &'a Pattern,
    alternative: &'a Template,
    /// The row that each slot has taken.
    rows: Vec<Option<usize>>,
    values: Values<'a>,
    found: Vec<Values<'a>>,
}

impl<'a> Reader<'a> {
    fn read(&mut self, item: usize, rest: &'a [Symbol], work: &mut Work) -> Worked<()> {
        work.spend(1)?;
        let Some(&(variable, slot)) = self.alternative.items.get(item) else {
            if rest.is_empty() && self.has_sound_rows() {
                self.found.push(self.values.clone());
            }
            return Ok(());
        };
        let known = self.values[variable].len();
        match self.rows[slot] {
            None => {
                let may_grow = known == 0 || self.pattern.variables[variable].kind == Kind::Indexed;
                for row in 0..known + usize::from(may_grow) {
                    self.rows[slot] = Some(row);
                    self.read(item, rest, work)?;
                }
                self.rows[slot] = None;
            }
            Some(row) if row < known => {
                if let Some(rest) = rest.strip_prefix(self.values[variable][row]) {
                    self.read(item + 1, rest, work)?;
                }
            }
            Some(row) if row == known => {
                let is_last = item + 1 == self.alternative.items.len();
                for cut in if is_last { rest.len() } else { 0 }..=rest.len() {
                    self.values[variable].push(&rest[..cut]);
                    self.read(item + 1, &rest[cut..], work)?;
                    self.values[variable].pop();
                }
            }
            Some(_) => {}
        }
        Ok(())
    }

    /// Whether each family's last row is complete, and repeats no other.
    fn has_sound_rows(&self) -> bool {
        self.alternative.slots.iter().all(|&family| {
            let columns =
                || self.pattern.families[family].iter().map(|&member| &self.values[member]);
            let rows = self.pattern.rows(family, &self.values);
            columns().all(|column| column.len() == rows)
                && (1..rows).all(|row| columns().any(|column| column[row - 1] != column[rows - 1]))
        })
    }
}
