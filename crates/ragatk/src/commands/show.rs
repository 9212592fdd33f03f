//! `raga show`

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use raga_grammar::Diagnostic;
use raga_simulator::run::{Input, Verdict};
use raga_views::catalog::{Choices, Listing, VIEWS};
use raga_views::classic::DEFAULT_BUDGET;
use raga_views::figure::{Walk, view_steps};
use raga_views::language::WordChoices;
use raga_views::{Method, Part};

use super::word_flags::WordFlags;
use crate::context::Context;
use crate::flags::{ReadFlags, one_of};
use crate::output::{FigureFlags, OutputFlags};
use crate::status::{Outcome, Status};

/// Show an automaton, a table or another view of a spec
#[derive(Args)]
#[command(after_help = "Example:\n  raga show raga specs/postfix.raga -o raga.svg")]
pub struct Show {
    #[arg(value_parser = view_by_name())]
    view: Listing,

    /// The spec file, or - for standard input
    spec: PathBuf,

    /// The section to show [default: the parser, if there is one]
    #[arg(long, value_parser = one_of(Part::NAMED))]
    part: Option<Part>,

    /// For conflicts and tables: the parsing method
    #[arg(long, value_parser = one_of(Method::NAMED), default_value = "raga")]
    method: Method,

    /// For conflicts: steps of search for examples
    #[arg(long, value_name = "N", default_value_t = DEFAULT_BUDGET)]
    budget: usize,

    /// For sets: give the chain of rules behind each entry
    #[arg(long, visible_alias = "explain")]
    why: bool,

    /// For sets: give the chains for this nonterminal only
    #[arg(long, value_name = "NAME")]
    of: Option<String>,

    #[command(flatten)]
    words: WordFlags,

    #[command(flatten)]
    output: OutputFlags,

    #[command(flatten)]
    figure: FigureFlags,

    /// Highlight the way of this input through the automaton
    #[arg(long, value_name = "INPUT", allow_hyphen_values = true, help_heading = "Figures")]
    path: Option<String>,

    #[command(flatten)]
    read: ReadFlags,
}

fn view_by_name() -> impl TypedValueParser<Value = Listing> {
    let names = VIEWS.iter().map(|listing| PossibleValue::new(listing.name).help(listing.about));
    PossibleValuesParser::new(names).try_map(|name| Listing::find(&name).ok_or("unknown view"))
}

impl Show {
    /// A flag that has no effect must not pass for one that had.
    fn idle_flags(&self) -> Vec<Diagnostic> {
        let has_method = self.method != Method::Raga && self.method.key() != self.view.name;
        let flags: [(&str, bool, &[&str]); 4] = [
            ("--method applies", has_method, &["conflicts", "tables"]),
            ("--budget applies", self.budget != DEFAULT_BUDGET, &["conflicts"]),
            ("--why and --of apply", self.why || self.of.is_some(), &["sets"]),
            (
                "the flags for words apply",
                self.words.choices() != WordChoices::default(),
                &["words"],
            ),
        ];
        let is_idle = |views: &[&str]| self.view.name != "all" && !views.contains(&self.view.name);
        let idle = flags.into_iter().filter(|(_, is_given, views)| *is_given && is_idle(views));
        idle.map(|(subject, _, views)| {
            Diagnostic::warning(format!("{subject} only to `show {}`", views.join("` and `show ")))
        })
        .collect()
    }

    pub fn run(&self, context: &mut Context) -> Outcome {
        let subject = context.load(&self.spec, &self.read.options())?;
        let choices = Choices {
            part: self.part,
            method: self.method,
            budget: Some(self.budget),
            why: self.why,
            of: self.of.clone(),
            steps: self.figure.steps,
            focused: !self.figure.focus.is_empty(),
            words: self.words.choices(),
        };
        context.report_all(&self.idle_flags());
        let view = self.view.build(&subject, &choices)?;
        // The rounds of a minimization are tables, which that view gives by itself.
        let has_own_steps = self.figure.steps && self.view.name == "min-dfa";
        if (self.figure.is_plain() || has_own_steps) && self.path.is_none() {
            self.output.show(&*view)?;
            return Ok(Status::Yes);
        }
        let mut document = view.document();
        let mut status = Status::Yes;
        if let Some(text) = &self.path {
            let file = context.sources.add("<input>".to_owned(), text.clone());
            let input = Input { text, file };
            let (walk, verdict) = Walk::through(self.view, &subject, &choices, input)?;
            context.report_all(verdict.reason());
            status = Status::from(verdict == Verdict::Accepted);
            match self.figure.steps {
                true => document = walk.steps(&document)?,
                false => walk.highlight(&mut document),
            }
        } else if self.figure.steps {
            document = view_steps(self.view, &subject, &choices, &document)?;
        }
        self.output.show_document(&self.figure.trim(document)?)?;
        Ok(status)
    }
}
