//! FIRST and FOLLOW. The cells are all FIRST sets, all FOLLOW sets, and the nullable nonterminals.

use raga_grammar::digraph::components;
use raga_grammar::{Diagnostic, Grammar, Id, IdVec, NonterminalId, ProductionId, Symbol};
use raga_strategy::{Rule, Strategy};
use raga_views::Subject;

use super::set_slips::{self, BUGS};
use super::{Cell, Filling, MAX_CELLS, Sheet, Table};
use crate::tutor::notation::{
    EPSILONS, Set, Vocabulary, excerpt, spellings, strip_keyword, symbol_spellings,
};
use crate::tutor::{Grid, GridCell, GridRow, Shape, check_size, grammar_lines, rule_line};

/// The members of sets are the terminals, `$`, ε, and then the nonterminals.
pub(in crate::tutor) struct Sets {
    pub(super) grammar: Grammar,
    /// With ε for a nullable nonterminal.
    pub(super) first: IdVec<NonterminalId, Set>,
    pub(super) follow: IdVec<NonterminalId, Set>,
    nonterminals: Vocabulary,
}

enum Place {
    First(NonterminalId),
    Follow(NonterminalId),
    Nullable,
}

impl Table<Sets> {
    pub(in crate::tutor) fn new(subject: &Subject) -> Result<Self, Diagnostic> {
        let grammar = subject.grammar()?;
        check_size(2 * grammar.nonterminal_count(), MAX_CELLS, "sets")?;
        check_size(grammar.productions().len(), 1_000, "productions")?;
        let sets = subject.sets()?;
        let mut vocabulary = Vocabulary::default();
        for terminal in grammar.terminals() {
            vocabulary.add(vec![symbol_spellings(grammar, terminal.into())]);
        }
        vocabulary.add(vec![spellings(&["$", "⊣", "eof", "EOF", "#"])]);
        let epsilon = vocabulary.add(vec![spellings(&EPSILONS)]);
        let mut nonterminals = Vocabulary::default();
        for nonterminal in grammar.nonterminals() {
            vocabulary.add(vec![symbol_spellings(grammar, nonterminal.into())]);
            nonterminals.add(vec![symbol_spellings(grammar, nonterminal.into())]);
        }
        let members = |set: &raga_grammar::LookaheadSet| {
            Set::from_iter(set.iter().map(|one| grammar.column(one)))
        };
        let mut first: IdVec<_, _> = sets.first.iter().map(members).collect();
        grammar
            .nonterminals()
            .filter(|&n| sets.nullable[n])
            .for_each(|n| _ = first[n].insert(epsilon));
        let follow = sets.follow.iter().map(members).collect();
        let sheet = Sets { grammar: grammar.clone(), first, follow, nonterminals };

        let mut cells = Vec::new();
        for (name, answers, slips) in [
            ("FIRST", &sheet.first, set_slips::in_first(&sheet)),
            ("FOLLOW", &sheet.follow, set_slips::in_follow(&sheet)),
        ] {
            cells.extend(answers.entries().zip(slips).map(|((id, answer), slips)| {
                let head = format!("{name}({})", grammar.label(id));
                Cell { head, answer: answer.clone(), is_required: true, slips }
            }));
        }
        let answer =
            grammar.nonterminals().filter(|&n| sets.nullable[n]).map(|n| sheet.member(n.into()));
        cells.push(Cell {
            head: "nullable".to_owned(),
            answer: answer.collect(),
            is_required: false,
            slips: vec![],
        });
        Ok(Self { sheet, cells: cells.into(), vocabulary })
    }
}

impl Sets {
    pub(super) fn end(&self) -> usize {
        self.grammar.terminal_count()
    }

    pub(super) fn epsilon(&self) -> usize {
        self.end() + 1
    }

    pub(super) fn member(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => self.epsilon() + 1 + nonterminal.index(),
        }
    }

    /// With ε if all the symbols can vanish.
    pub(super) fn first_of(&self, symbols: &[Symbol]) -> Set {
        let mut set = Set::from([self.epsilon()]);
        for &symbol in symbols {
            if !set.remove(&self.epsilon()) {
                break;
            }
            match symbol {
                Symbol::Terminal(terminal) => _ = set.insert(terminal.index()),
                Symbol::Nonterminal(nonterminal) => set.extend(&self.first[nonterminal]),
            }
        }
        set
    }

    /// The productions in which a nonterminal stands, each with what comes after it there.
    pub(super) fn uses(
        &self,
        used: NonterminalId,
    ) -> impl Iterator<Item = (ProductionId, &[Symbol])> {
        self.grammar.productions().entries().flat_map(move |(id, production)| {
            let places = production.rhs.iter().enumerate().filter(move |(_, s)| **s == used.into());
            places.map(move |(index, _)| (id, &production.rhs[index + 1..]))
        })
    }

    fn place(&self, cell: usize) -> Place {
        let count = self.grammar.nonterminal_count();
        match cell / count {
            0 => Place::First(NonterminalId::new(cell)),
            1 => Place::Follow(NonterminalId::new(cell - count)),
            _ => Place::Nullable,
        }
    }

    /// The cells from `offset` on, each after those that it `needs`, as far as cycles allow.
    fn in_order(
        &self,
        offset: usize,
        needs: impl Fn(NonterminalId) -> Vec<NonterminalId>,
    ) -> Vec<usize> {
        let groups = components(&self.grammar.nonterminals().map(needs).collect());
        groups.into_iter().flatten().map(|id: NonterminalId| offset + id.index()).collect()
    }

    fn can_vanish(&self, symbols: &[Symbol]) -> bool {
        self.first_of(symbols).contains(&self.epsilon())
    }

    /// The use that shows best why `member` follows `used`: one that needs no other FOLLOW set.
    fn why_follows(&self, used: NonterminalId, member: usize) -> Option<String> {
        let (grammar, name) = (&self.grammar, self.grammar.label(used));
        if used == grammar.start() && member == self.end() {
            return Some(format!("{name} is the start symbol"));
        }
        if let Some((id, rest)) =
            self.uses(used).find(|(_, rest)| self.first_of(rest).contains(&member))
        {
            return Some(format!(
                "in {}, it can begin {}",
                grammar.show_production(id),
                grammar.show_symbols(rest)
            ));
        }
        let (id, _) = self.uses(used).find(|&(id, rest)| {
            let lhs = grammar.production(id).lhs;
            lhs != used && self.can_vanish(rest) && self.follow[lhs].contains(&member)
        })?;
        let lhs = grammar.label(grammar.production(id).lhs);
        Some(format!("it is in FOLLOW({lhs}), and {name} can end {}", grammar.show_production(id)))
    }
}

impl Sheet for Sets {
    const BUGS: &[(&str, &str)] = BUGS;
    const MEMBER: &str = "a symbol of the grammar, `$` or ε";

    fn read_head<'a>(&self, text: &'a str, _: &Filling) -> Result<(usize, &'a str), String> {
        let count = self.grammar.nonterminal_count();
        if let Some(rest) = strip_keyword(text, "nullable") {
            return Ok((2 * count, rest));
        }
        let keywords = [("first", 0), ("follow", count), ("fi", 0), ("fo", count)];
        let found = keywords.iter().find_map(|&(word, at)| Some((at, strip_keyword(text, word)?)));
        let (offset, rest) = found.ok_or("Write `FIRST(A) = {…}` or `FOLLOW(A) = {…}`.")?;
        let rest = rest.trim_start_matches(['(', '[', '_', ' ']);
        let (index, after) = self
            .nonterminals
            .take(rest)
            .filter(|(_, after)| !after.starts_with(|c: char| c.is_alphanumeric() || c == '\''))
            .ok_or_else(|| {
                format!(
                    "{} is not a nonterminal.",
                    excerpt(rest.split([')', '=']).next().unwrap_or(rest))
                )
            })?;
        Ok((offset + index, after.trim_start_matches([')', ']', ' '])))
    }

    /// Who lists the nullable nonterminals may leave ε out of FIRST, as some books do.
    fn implied(&self, cell: usize, filled: &Filling) -> Option<usize> {
        let Place::First(id) = self.place(cell) else { return None };
        let is_listed = filled.is_done(2 * self.grammar.nonterminal_count());
        (is_listed && self.can_vanish(&[id.into()])).then(|| self.epsilon())
    }

    fn why_missing(&self, cell: usize, member: usize) -> String {
        let grammar = &self.grammar;
        let reason = match self.place(cell) {
            Place::First(id) => {
                let gives = |id: &&ProductionId| {
                    self.first_of(&grammar.production(**id).rhs).contains(&member)
                };
                // A left-recursive production would only beg the question.
                let is_circular =
                    |p: &&ProductionId| grammar.production(**p).rhs.first() == Some(&id.into());
                let production =
                    grammar.alternatives(id).iter().filter(gives).min_by_key(is_circular);
                production.map(|&id| format!("look at {}", grammar.show_production(id)))
            }
            Place::Follow(id) => self.why_follows(id, member),
            Place::Nullable => None,
        };
        reason.unwrap_or_else(|| "it derives ε".to_owned())
    }

    fn why_extra(&self, cell: usize, member: usize) -> String {
        match self.place(cell) {
            Place::Nullable if member > self.epsilon() => "it does not derive ε".to_owned(),
            Place::Nullable => "it is no nonterminal".to_owned(),
            _ if member > self.epsilon() => "it is a nonterminal".to_owned(),
            Place::First(id) if member == self.epsilon() => {
                format!("{} does not derive ε", self.grammar.label(id))
            }
            Place::First(id) => {
                format!("nothing that {} derives begins with it", self.grammar.label(id))
            }
            Place::Follow(_) if member == self.epsilon() => {
                "only a terminal or $ can come next".to_owned()
            }
            Place::Follow(id) => format!("it never comes right after {}", self.grammar.label(id)),
        }
    }

    fn hints(&self, cell: usize) -> Vec<String> {
        let grammar = &self.grammar;
        match self.place(cell) {
            Place::Nullable => Vec::new(),
            Place::First(id) => vec![
                format!("Find FIRST({}).", grammar.label(id)),
                format!("See what each alternative of {} can begin with.", rule_line(grammar, id)),
            ],
            Place::Follow(id) => {
                let name = grammar.label(id);
                let mut uses =
                    Vec::from_iter(self.uses(id).map(|(id, _)| grammar.show_production(id)));
                uses.dedup();
                let start = if id == grammar.start() {
                    format!("{name} is the start symbol. ")
                } else {
                    String::new()
                };
                let places = match uses.is_empty() {
                    true => format!("{start}No right side has {name}."),
                    false => format!(
                        "{start}See what can come after {name} in {}.",
                        uses.join(" and in ")
                    ),
                };
                vec![format!("Find FOLLOW({name})."), places]
            }
        }
    }

    fn rules(table: &Table<Self>) -> Vec<Rule<Filling>> {
        let (sheet, grammar) = (&table.sheet, &table.sheet.grammar);
        let count = grammar.nonterminal_count();
        let firsts = sheet.in_order(0, |lhs| {
            let sides = grammar.alternatives(lhs).iter().map(|&id| &grammar.production(id).rhs);
            let exposed = sides.flat_map(|rhs| {
                rhs.iter().take(1 + rhs.iter().take_while(|&&one| sheet.can_vanish(&[one])).count())
            });
            exposed.filter_map(|symbol| symbol.nonterminal()).collect()
        });
        let follows = sheet.in_order(count, |used| {
            let endings = sheet.uses(used).filter(|(_, rest)| sheet.can_vanish(rest));
            endings.map(|(id, _)| grammar.production(id).lhs).collect()
        });
        vec![
            table.rule(
                "first",
                "FIRST(A) holds what an alternative of A can begin with, also behind symbols that \
                 can vanish, and ε if A can vanish.",
                move |_| firsts.clone(),
            ),
            table.rule(
                "follow",
                "In B → α A β, FOLLOW(A) takes FIRST(β) without ε, and all of FOLLOW(B) if β can \
                 vanish. The start symbol has $.",
                move |_| follows.clone(),
            ),
            table.rule("nullable", "List the nonterminals that derive ε.", move |_| {
                vec![2 * count]
            }),
        ]
    }

    fn strategy(table: &Table<Self>) -> Strategy<Filling> {
        let mut rules = Self::rules(table).into_iter().map(Strategy::from);
        let labels = [
            ("first-sets", "Work out the FIRST sets."),
            ("follow-sets", "Work out the FOLLOW sets."),
        ];
        let mut parts = Vec::from_iter(
            labels
                .iter()
                .zip(&mut rules)
                .map(|((name, text), rule)| rule.repeat().label(name, text)),
        );
        parts.extend(rules.map(|optional| optional.or(Strategy::succeed())));
        Strategy::parallel(parts).label("all-sets", "Work out all the sets.")
    }

    fn grid(&self, cell: impl Fn(usize) -> GridCell) -> Grid {
        let rows = self.grammar.nonterminals().map(|id| GridRow {
            header: self.grammar.label(id).to_owned(),
            cells: vec![cell(id.index()), cell(self.grammar.nonterminal_count() + id.index())],
        });
        Grid { shape: Shape::Table, columns: spellings(&["FIRST", "FOLLOW"]), rows: rows.collect() }
    }

    fn task(&self) -> String {
        "Find FIRST and FOLLOW of each nonterminal. FIRST holds ε if the nonterminal can vanish, \
         and $ is the end of the input."
            .to_owned()
    }

    fn given(&self) -> Vec<String> {
        grammar_lines(&self.grammar)
    }

    fn conclusion(&self) -> String {
        "All the sets are complete.".to_owned()
    }
}
