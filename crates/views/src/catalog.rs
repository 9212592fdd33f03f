//! The views of a spec, by the names that users type.

use raga_automata::lr::LrMethod;
use raga_grammar::Diagnostic;
use raga_render::Document;
use serde_json::{Map, Value, json};

use crate::classic::{ConflictsView, DEFAULT_BUDGET, LlView, LrView};
use crate::generic::{AgaView, RagaView, ScannerTableView, ScannerView, TablesView};
use crate::language::{GrammarView, MinDfaView, SetsView, WordChoices, WordsView};
use crate::{Method, Part, Subject, View};

/// What can be chosen about a view. Each view reads the choices that apply to it.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    pub part: Option<Part>,
    pub method: Method,
    /// Whether the entries of the sets are explained.
    pub why: bool,
    /// The one nonterminal whose sets are explained.
    pub of: Option<String>,
    pub steps: bool,
    /// Whether the document will be cut down to a few states.
    pub focused: bool,
    pub words: WordChoices,
    /// Steps of search for the examples of conflicts, if not the usual number.
    pub budget: Option<usize>,
}

pub type Built<'a> = Result<Box<dyn View + 'a>, Diagnostic>;

#[derive(Clone, Copy)]
pub struct Listing {
    pub name: &'static str,
    pub about: &'static str,
    /// The sections of a spec that have this view.
    pub parts: &'static [Part],
    build: for<'a> fn(&'a Subject, &Choices) -> Built<'a>,
}

const BOTH: &[Part] = &[Part::Scanner, Part::Parser];

pub const VIEWS: &[Listing] = &[
    Listing {
        name: "grammar",
        about: "The productions and symbols, as they were read",
        parts: &[Part::Parser],
        build: |subject, _| boxed(GrammarView::new(subject.grammar()?)),
    },
    Listing {
        name: "sets",
        about: "Nullable, FIRST and FOLLOW",
        parts: &[Part::Parser],
        build: |subject, choices| {
            let view = SetsView::new(subject.grammar()?, subject.sets()?);
            match choices.why || choices.of.is_some() {
                true => boxed(view.with_reasons(choices.of.as_deref(), &subject.limits)?),
                false => boxed(view),
            }
        },
    },
    Listing {
        name: "aga",
        about: "The generic automaton",
        parts: BOTH,
        build: |subject, choices| boxed(AgaView::new(subject, subject.part(choices.part))?),
    },
    Listing {
        name: "raga",
        about: "The reduced generic automaton",
        parts: BOTH,
        build: |subject, choices| match subject.part(choices.part) {
            Part::Scanner => boxed(ScannerView::new(subject)?),
            Part::Parser => boxed(RagaView(TablesView::new(subject)?)),
        },
    },
    Listing {
        name: "tables",
        about: "The RAGA's tables: TRT, RTT and frames",
        parts: BOTH,
        build: |subject, choices| match subject.part(choices.part) {
            Part::Scanner => boxed(ScannerTableView(ScannerView::new(subject)?)),
            Part::Parser => match choices.method {
                Method::Raga => boxed(TablesView::new(subject)?),
                Method::Ll1 => boxed(LlView::new(subject)?),
                Method::Lr(method) => boxed(LrView::new(subject, method)?),
                other => Err(Diagnostic::error(format!("{} has no table", other.title()))
                    .hint("`raga run --show trace` shows its work on an input")),
            },
        },
    },
    Listing {
        name: "min-dfa",
        about: "The minimal DFA of the scanner, or of a regular grammar",
        parts: BOTH,
        build: |subject, choices| boxed(MinDfaView::new(subject, choices.part, choices.steps)?),
    },
    Listing {
        name: "words",
        about: "Shortest or random sentences, and counts by length",
        parts: &[Part::Parser],
        build: |subject, choices| boxed(WordsView::new(subject, choices.words)?),
    },
    Listing {
        name: "ll1",
        about: "The LL(1) table",
        parts: &[Part::Parser],
        build: |subject, _| boxed(LlView::new(subject)?),
    },
    Listing {
        name: "lr0",
        about: "The LR(0) item sets and table",
        parts: &[Part::Parser],
        build: |subject, choices| lr_view(subject, LrMethod::Lr0, choices),
    },
    Listing {
        name: "slr",
        about: "The SLR(1) item sets and table",
        parts: &[Part::Parser],
        build: |subject, choices| lr_view(subject, LrMethod::Slr, choices),
    },
    Listing {
        name: "lalr",
        about: "The LALR(1) item sets and table",
        parts: &[Part::Parser],
        build: |subject, choices| lr_view(subject, LrMethod::Lalr, choices),
    },
    Listing {
        name: "lr1",
        about: "The canonical LR(1) item sets and table",
        parts: &[Part::Parser],
        build: |subject, choices| lr_view(subject, LrMethod::Lr1, choices),
    },
    Listing {
        name: "conflicts",
        about: "A method's conflicts, with examples and cures",
        parts: &[Part::Parser],
        build: |subject, choices| {
            let budget = choices.budget.unwrap_or(DEFAULT_BUDGET);
            boxed(ConflictsView::new(subject, choices.method, budget)?)
        },
    },
    Listing { name: "all", about: "Every view, as one report", parts: &[], build: report },
];

impl Listing {
    pub fn find(name: &str) -> Option<Self> {
        VIEWS.iter().copied().find(|listing| listing.name == name)
    }

    pub fn build<'a>(&self, subject: &'a Subject, choices: &Choices) -> Built<'a> {
        if let (Some(part), [only]) = (choices.part, self.parts)
            && part != *only
        {
            let message = format!("`{}` is a view of the {} only", self.name, only.key());
            return Err(Diagnostic::error(message).hint("leave out --part"));
        }
        (self.build)(subject, choices)
    }
}

fn lr_view<'a>(subject: &'a Subject, method: LrMethod, choices: &Choices) -> Built<'a> {
    boxed(LrView::new(subject, method)?.focused(choices.focused))
}

fn boxed<'a>(view: impl View + 'a) -> Built<'a> {
    Ok(Box::new(view))
}

/// A view that is past a limit leaves its reason in the report, and stops no other.
struct Report<'a>(Vec<(Part, Listing, Built<'a>)>);

fn report<'a>(subject: &'a Subject, choices: &Choices) -> Built<'a> {
    let written = |part: &Part| match part {
        Part::Scanner => subject.spec.scanner.is_some(),
        Part::Parser => subject.spec.grammar.is_some(),
    };
    let parts = choices.part.map_or(BOTH.iter().copied().filter(written).collect(), |p| vec![p]);
    if parts.contains(&Part::Parser) {
        subject.grammar()?;
    }
    let mut sections = Vec::new();
    for part in parts {
        let choices = Choices { part: Some(part), ..choices.clone() };
        for listing in VIEWS.iter().filter(|listing| listing.parts.contains(&part)) {
            let method = if listing.name == "conflicts" { choices.method } else { Method::Raga };
            let built = listing.build(subject, &Choices { method, ..choices.clone() });
            // That a grammar is not regular is nothing to report.
            if built.is_ok() || (listing.name, part) != ("min-dfa", Part::Parser) {
                sections.push((part, *listing, built));
            }
        }
    }
    boxed(Report(sections))
}

impl View for Report<'_> {
    /// By view for the last part, and under `scanner` for a scanner that comes before it.
    fn json(&self) -> Value {
        let mut all = Value::Object(Map::new());
        let main = self.0.last().map(|section| section.0);
        for (part, listing, built) in &self.0 {
            let place = if Some(*part) == main { &mut all } else { &mut all[part.key()] };
            place[listing.name] = match built {
                Ok(view) => view.json(),
                Err(refusal) => json!({ "error": refusal.message }),
            };
        }
        all
    }

    fn document(&self) -> Document {
        let mut report = Document::new("Report");
        for (_, listing, built) in &self.0 {
            match built {
                Ok(view) => report.section(view.document()),
                Err(refusal) => report
                    .heading(listing.about)
                    .paragraph(format!("Left out: {}.", refusal.message)),
            };
        }
        report
    }
}
