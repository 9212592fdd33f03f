//! The chains of rules behind nullable, FIRST and FOLLOW, in words.

use raga_grammar::reasons::{Link, Reasons, SetName};
use raga_grammar::words::ShortestWords;
use raga_grammar::{Diagnostic, Grammar, Limits, Lookahead, NonterminalId, ProductionId, Sets};
use raga_render::{Cell, Marked, Row, Table};
use serde_json::{Value, json};

use super::{ITEMS_PER_ROW, production_tag};
use crate::json;

enum Entry {
    /// By a production whose symbols have shorter derivations of ε.
    Nullable(NonterminalId, ProductionId),
    Member(SetName, Lookahead, Vec<Link>),
}

pub(super) struct Explanation<'a> {
    grammar: &'a Grammar,
    entries: Vec<Entry>,
}

impl<'a> Explanation<'a> {
    pub fn new(
        grammar: &'a Grammar,
        sets: &Sets,
        only: Option<NonterminalId>,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let (reasons, shortest) =
            (Reasons::new(grammar, sets, limits)?, ShortestWords::new(grammar));
        let chosen = || grammar.nonterminals().filter(|&id| only.is_none_or(|only| only == id));
        let nullable = chosen().filter(|&id| sets.nullable[id]);
        let nullable =
            nullable.filter_map(|id| Some(Entry::Nullable(id, shortest.production(id)?)));
        let mut entries: Vec<_> = nullable.collect();
        let firsts = chosen().map(|id| (SetName::First(id), &sets.first[id]));
        let follows = chosen().map(|id| (SetName::Follow(id), &sets.follow[id]));
        let mut size = 0;
        for (name, set) in firsts.chain(follows) {
            for lookahead in set.iter() {
                let chain = reasons.chain(name, lookahead);
                size += chain.len() * ITEMS_PER_ROW;
                limits.check_items("the list of reasons", size).map_err(|exceeded| {
                    let hint = "pick one nonterminal with --of, or raise --max-items";
                    Diagnostic::from(exceeded).hint(hint)
                })?;
                entries.push(Entry::Member(name, lookahead, chain));
            }
        }
        Ok(Self { grammar, entries })
    }

    fn set_text(&self, set: SetName) -> String {
        let (kind, nonterminal) = parts(set);
        format!("{}({})", kind.to_uppercase(), self.grammar.label(nonterminal))
    }

    fn link_text(&self, link: &Link, lookahead: Lookahead) -> String {
        let (grammar, into) = (self.grammar, self.set_text(link.into));
        let Some(id) = link.production else {
            return format!(
                "{} is the start symbol, so $ ∈ {into}",
                grammar.label(grammar.start())
            );
        };
        let consequence = match link.from {
            Some(from) => format!("{} goes into {into}", self.set_text(from)),
            None => format!("{} ∈ {into}", grammar.lookahead_label(lookahead)),
        };
        self.argument(id, link.vanishing, &consequence)
    }

    /// Such as `A → B c and B ⇒* ε, so c ∈ FIRST(A)`.
    fn argument(
        &self,
        id: ProductionId,
        (start, end): (usize, usize),
        consequence: &str,
    ) -> String {
        let mut text = self.grammar.show_production(id);
        if start < end {
            let vanishing = self.grammar.show_symbols(&self.grammar.production(id).rhs[start..end]);
            text += &format!(" and {vanishing} ⇒* ε");
        }
        format!("{text}, so {consequence}")
    }

    pub fn table(&self) -> Table {
        let grammar = self.grammar;
        let mut table = Table::new(["Entry", "Reason"]).answers_from(1);
        for entry in &self.entries {
            table.push(match *entry {
                Entry::Nullable(nonterminal, id) => {
                    let claim = format!("{} is nullable", grammar.label(nonterminal));
                    let reason = self.argument(id, (0, grammar.production(id).rhs.len()), &claim);
                    Row::new([claim, reason].map(Cell::new)).tag(production_tag(id))
                }
                Entry::Member(set, lookahead, ref chain) => {
                    let claim =
                        format!("{} ∈ {}", grammar.lookahead_label(lookahead), self.set_text(set));
                    let lines = chain.iter().map(|link| self.link_text(link, lookahead));
                    let tags = chain.iter().filter_map(|link| link.production).map(production_tag);
                    Row::new([Cell::new(claim), Cell::lines(lines)]).tags(tags)
                }
            });
        }
        table
    }

    pub fn json(&self) -> Value {
        let grammar = self.grammar;
        let entry = |entry: &Entry| match *entry {
            Entry::Nullable(nonterminal, id) => json!({
                "set": "nullable",
                "nonterminal": grammar.name(nonterminal),
                "chain": [{ "production": json::production(grammar, id) }],
            }),
            Entry::Member(set, lookahead, ref chain) => {
                let links = chain.iter().map(|link| {
                    let production = link.production.map(|id| json::production(grammar, id));
                    json!({ "production": production, "text": self.link_text(link, lookahead) })
                });
                json!({
                    "set": parts(set).0,
                    "nonterminal": grammar.name(parts(set).1),
                    "terminal": grammar.lookahead_name(lookahead),
                    "chain": Value::from_iter(links),
                })
            }
        };
        self.entries.iter().map(entry).collect()
    }
}

fn parts(set: SetName) -> (&'static str, NonterminalId) {
    match set {
        SetName::First(nonterminal) => ("first", nonterminal),
        SetName::Follow(nonterminal) => ("follow", nonterminal),
    }
}
