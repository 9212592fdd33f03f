//! `check`: a grammar's classes side by side, or the verdict of one method.

use raga_automata::classes::{Classes, Summary};
use raga_automata::lr::LrMethod;
use raga_grammar::transform::left_recursive;
use raga_grammar::{Diagnostic, Grammar};
use raga_render::{Align, Column, Document, Table};
use serde_json::{Map, Value, json};

use super::conflicts::Cells;
use super::summary::{explain_hint, summary_json};
use crate::{Method, Subject, View, counted};

/// Of longer lists, `check` shows the beginning.
const MOST_LISTED: usize = 10;

pub struct CheckView<'a> {
    grammar: Option<&'a Grammar>,
    scanner_states: Option<usize>,
    verdicts: Vec<Verdict>,
    /// The conflicts of the one method that was asked for.
    chosen: Option<Cells<'a>>,
    method: Option<Method>,
}

struct Verdict {
    method: Method,
    holds: Option<bool>,
    /// Or else why the table was not built.
    counts: Result<Counts, String>,
}

#[derive(Clone, Copy)]
enum Counts {
    Ll { conflicts: usize },
    Lr(Summary),
}

impl Verdict {
    fn new(method: Method, counts: Result<Counts, String>) -> Self {
        let holds = counts.as_ref().ok().map(|counts| match *counts {
            Counts::Ll { conflicts } | Counts::Lr(Summary { conflicts, .. }) => conflicts == 0,
        });
        Self { method, holds, counts }
    }

    fn summary(&self) -> Option<Summary> {
        if let Ok(Counts::Lr(summary)) = self.counts { Some(summary) } else { None }
    }

    fn row(&self, with_settled: bool) -> Vec<String> {
        let holds = match self.holds {
            Some(true) if self.summary().is_some_and(|one| one.settled > 0) => "yes, by precedence",
            Some(true) => "yes",
            Some(false) => "no",
            None => "unknown",
        };
        let counts = match self.counts {
            Ok(Counts::Ll { conflicts }) => vec![None, Some(conflicts)],
            Ok(Counts::Lr(Summary { states, conflicts, settled, .. })) => {
                vec![Some(states), Some(conflicts), Some(settled)]
            }
            Err(_) => Vec::new(),
        };
        let counts =
            counts.into_iter().map(|count| count.map(|n| n.to_string()).unwrap_or_default());
        let names = [self.method.title(), holds].map(String::from);
        names.into_iter().chain(counts.take(if with_settled { 3 } else { 2 })).collect()
    }
}

impl<'a> CheckView<'a> {
    /// With a method, only its table is built, and a limit is an error.
    pub fn new(subject: &'a Subject, method: Option<Method>) -> Result<Self, Diagnostic> {
        let grammar = subject.spec.grammar.as_ref();
        let dfa = subject.spec.scanner.as_ref().map(|_| subject.dfa()).transpose()?;
        let scanner_states = dfa.map(|dfa| dfa.states.len());
        let mut view = Self { grammar, scanner_states, verdicts: Vec::new(), chosen: None, method };
        match (method, grammar) {
            (None | Some(Method::Raga), None) => {}
            (None, Some(grammar)) => view.verdicts = all_verdicts(subject, grammar),
            (Some(Method::Earley | Method::Cyk), _) => _ = subject.grammar()?,
            (Some(method), _) => {
                let cells = Cells::new(subject, method)?;
                let ll = Counts::Ll { conflicts: cells.count() };
                view.verdicts =
                    vec![Verdict::new(method, Ok(cells.summary().map_or(ll, Counts::Lr)))];
                view.chosen = Some(cells);
            }
        }
        Ok(view)
    }

    /// False if the method that was asked for has a conflict.
    pub fn passes(&self) -> bool {
        self.chosen.as_ref().is_none_or(|cells| cells.count() == 0)
    }

    fn sizes(&self) -> Vec<String> {
        let scanner = self.scanner_states.map(|n| format!("Scanner: {}.", counted(n, "state")));
        let grammar = self.grammar.map(|grammar| {
            format!(
                "Grammar: {}, {}, {}.",
                counted(grammar.nonterminal_count(), "nonterminal"),
                counted(grammar.terminal_count(), "terminal"),
                counted(grammar.productions().len(), "production"),
            )
        });
        scanner.into_iter().chain(grammar).collect()
    }

    fn side_by_side(&self, grammar: &Grammar, document: &mut Document) {
        let with_settled = self.verdicts.iter().filter_map(Verdict::summary).any(|s| s.settled > 0);
        let mut table = Table::new(["Method", "Fits"]);
        for header in ["States", "Conflicts"].into_iter().chain(with_settled.then_some("Settled")) {
            table.add_column(Column::new(header).align(Align::Right));
        }
        self.verdicts.iter().for_each(|verdict| table.push(verdict.row(with_settled)));
        document.push(table.answers_from(1));
        for Verdict { method, counts, .. } in &self.verdicts {
            if let Err(reason) = counts {
                document.paragraph(format!("{}: {reason}.", method.title()));
            }
        }
        let recursive = left_recursive(grammar);
        let mut names =
            Vec::from_iter(recursive.ids().filter(|&n| recursive[n]).map(|n| grammar.label(n)));
        if names.len() > MOST_LISTED {
            names.splice(MOST_LISTED.., ["…"]);
        }
        if !names.is_empty() {
            document.paragraph(format!("Left-recursive: {}", names.join(", ")));
        }
    }
}

fn all_verdicts(subject: &Subject, grammar: &Grammar) -> Vec<Verdict> {
    let classes = Classes::new(grammar, &subject.limits);
    let ll = Verdict::new(Method::Ll1, Ok(Counts::Ll { conflicts: classes.ll1_conflicts }));
    let lr = LrMethod::ALL.map(|method| {
        let class = classes.lr(method);
        let counts = class.summary.clone().map(Counts::Lr).map_err(|exceeded| match class.holds {
            Some(_) => {
                "the verdict follows from LALR(1); `--method lr1` builds the automaton".into()
            }
            None => format!("{exceeded}; {} raises the limit", exceeded.flag),
        });
        Verdict { method: Method::Lr(method), holds: class.holds, counts }
    });
    let raga = subject.raga().map(|raga| Counts::Lr(Summary::new(raga.state_count, &raga.table)));
    let raga = Verdict::new(Method::Raga, raga.map_err(|refusal| refusal.message));
    [ll].into_iter().chain(lr).chain([raga]).collect()
}

impl View for CheckView<'_> {
    fn json(&self) -> Value {
        let (mut classes, mut methods) = (Map::new(), Map::new());
        for Verdict { method, holds, counts } in &self.verdicts {
            // A RAGA has no conflict exactly when the grammar is SLR(1), so it is no class of its own.
            let class = if *method == Method::Raga { Method::Lr(LrMethod::Slr) } else { *method };
            classes.entry(class.key()).or_insert(json!(holds));
            let counts = match *counts {
                Ok(Counts::Ll { conflicts }) => json!({ "conflicts": conflicts }),
                Ok(Counts::Lr(summary)) => summary_json(summary),
                Err(_) => Value::Null,
            };
            methods.insert(method.key().into(), counts);
        }
        let mut json = json!({ "classes": classes, "methods": methods });
        if let Some(states) = self.scanner_states {
            json["scanner"] = json!({ "states": states });
        }
        if let Some(cells) = &self.chosen {
            json["conflicts"] = cells.json();
        }
        json
    }

    fn document(&self) -> Document {
        let mut document = Document::new("Check");
        match (&self.chosen, self.method, self.grammar) {
            (Some(cells), ..) => {
                document.paragraph(cells.summary_line());
                let groups = &cells.groups.members;
                let line = |members: &Vec<usize>| match members.len() - 1 {
                    0 => cells.headline(members[0]),
                    more => {
                        format!("{}, and {more} with the same cause", cells.headline(members[0]))
                    }
                };
                if !groups.is_empty() {
                    document.numbered(groups.iter().take(MOST_LISTED).map(line));
                    let hidden = groups.len().saturating_sub(MOST_LISTED);
                    let more = (hidden > 0).then(|| format!("Causes not listed: {hidden}. "));
                    document.paragraph(more.unwrap_or_default() + &explain_hint(cells.method));
                }
            }
            (None, Some(method), Some(_)) => {
                document.paragraph(format!("{} parses with any grammar.", method.title()));
            }
            (None, _, grammar) => {
                document.paragraph(self.sizes().join(" "));
                grammar.inspect(|grammar| self.side_by_side(grammar, &mut document));
            }
        }
        document
    }
}
