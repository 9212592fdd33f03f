//! `raga show`

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use raga_views::catalog::{Choices, Listing, VIEWS};
use raga_views::classic::DEFAULT_BUDGET;
use raga_views::{Method, Part};

use super::word_flags::WordFlags;
use crate::context::Context;
use crate::flags::{ReadFlags, one_of};
use crate::output::OutputFlags;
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

    /// The method whose conflicts are explained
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

    /// For min-dfa: show the rounds of the minimization
    #[arg(long)]
    steps: bool,

    #[command(flatten)]
    words: WordFlags,

    #[command(flatten)]
    output: OutputFlags,

    #[command(flatten)]
    read: ReadFlags,
}

fn view_by_name() -> impl TypedValueParser<Value = Listing> {
    let names = VIEWS.iter().map(|listing| PossibleValue::new(listing.name).help(listing.about));
    PossibleValuesParser::new(names).try_map(|name| Listing::find(&name).ok_or("unknown view"))
}

impl Show {
    pub fn run(&self, context: &mut Context) -> Outcome {
        let subject = context.load(&self.spec, &self.read.options())?;
        let choices = Choices {
            part: self.part,
            method: self.method,
            budget: Some(self.budget),
            why: self.why,
            of: self.of.clone(),
            steps: self.steps,
            words: self.words.choices(),
        };
        self.output.show(&*self.view.build(&subject, &choices)?)?;
        Ok(Status::Yes)
    }
}
