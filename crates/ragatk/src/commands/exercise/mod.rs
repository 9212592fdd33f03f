//! `raga exercise`

mod cyk;
mod drill;
mod set;

use clap::{Args, Subcommand};
use raga_exercises::{Kind, Named};

use crate::context::Context;
use crate::status::Outcome;
use drill::{Class, Drill, Lr, Trace};

/// Make exam exercises, with question and solution sheets
#[derive(Args)]
#[command(
    subcommand_value_name = "KIND",
    subcommand_help_heading = "Kinds",
    disable_help_subcommand = true,
    after_help = "Example:\n  raga exercise cyk --count 30 -o exam.pdf --solutions key.pdf"
)]
pub struct Exercise {
    #[command(subcommand)]
    kind: ByKind,
}

#[derive(Subcommand)]
enum ByKind {
    #[command(about = Kind::Cyk.description())]
    Cyk(Box<cyk::Cyk>),
    #[command(about = Kind::FirstFollow.description(), alias = "sets")]
    #[command(after_help = drill::help(Kind::FirstFollow, "--trap follow-cycle"))]
    FirstFollow(Drill),
    #[command(about = Kind::Ll1.description())]
    #[command(after_help = drill::help(Kind::Ll1, "--trap follow-conflict"))]
    Ll1(Drill),
    #[command(about = Kind::Lr.description())]
    #[command(after_help = drill::help(Kind::Lr, "--method lalr --size 8..10"))]
    Lr(Lr),
    #[command(about = Kind::Raga.description())]
    #[command(after_help = drill::help(Kind::Raga, "--trap folding,two-heads"))]
    Raga(Drill),
    #[command(about = Kind::Class.description())]
    #[command(after_help = drill::help(Kind::Class, "--in lalr --not-in slr"))]
    Class(Class),
    #[command(about = Kind::Trace.description())]
    #[command(after_help = drill::help(Kind::Trace, "--method ll1 --trap error"))]
    Trace(Trace),
    #[command(about = Kind::Cnf.description())]
    #[command(after_help = drill::help(Kind::Cnf, "--trap unit-cycle"))]
    Cnf(Drill),
    #[command(about = Kind::LeftRecursion.description(), alias = "remove-left-recursion")]
    #[command(after_help = drill::help(Kind::LeftRecursion, "--avoid indirect"))]
    LeftRecursion(Drill),
    #[command(about = Kind::Dfa.description(), alias = "regex")]
    #[command(after_help = drill::help(Kind::Dfa, "--terminals 3 --length 7"))]
    Dfa(Drill),
}

impl Exercise {
    pub fn run(&self, context: &mut Context) -> Outcome {
        let (drill, kind, method, outside) = match &self.kind {
            ByKind::Cyk(cyk) => return cyk.run(context),
            ByKind::FirstFollow(drill) => (drill, Kind::FirstFollow, None, None),
            ByKind::Ll1(drill) => (drill, Kind::Ll1, None, None),
            ByKind::Lr(Lr { method, drill }) => (drill, Kind::Lr, *method, None),
            ByKind::Raga(drill) => (drill, Kind::Raga, None, None),
            ByKind::Class(Class { inside, not_in, drill }) => {
                (drill, Kind::Class, *inside, *not_in)
            }
            ByKind::Trace(Trace { method, drill }) => (drill, Kind::Trace, *method, None),
            ByKind::Cnf(drill) => (drill, Kind::Cnf, None, None),
            ByKind::LeftRecursion(drill) => (drill, Kind::LeftRecursion, None, None),
            ByKind::Dfa(drill) => (drill, Kind::Dfa, None, None),
        };
        drill.run(kind, method, outside, context)
    }
}
