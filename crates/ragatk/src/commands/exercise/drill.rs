//! The flags of every kind but `cyk`.

use clap::Args;
use clap::builder::TypedValueParser;
use raga_exercises::drills::{Demands, Trap};
use raga_exercises::store::Overrides;
use raga_exercises::{Kind, Named, Range, Request, Task};
use raga_views::Method;

use super::set::{SetFlags, named};
use crate::context::Context;
use crate::flags::one_of;
use crate::status::Outcome;

fn method_of(kind: Kind) -> impl TypedValueParser<Value = Method> {
    one_of(kind.methods().map(|method| (method.key(), method)))
}

#[derive(Args)]
pub struct Lr {
    /// The table to build [default: slr]
    #[arg(long, value_parser = method_of(Kind::Lr))]
    pub method: Option<Method>,

    #[command(flatten)]
    pub drill: Drill,
}

#[derive(Args)]
pub struct Class {
    /// The class that the grammar is in [default: lalr, or the next above --not-in]
    #[arg(long = "in", value_name = "CLASS", value_parser = method_of(Kind::Class))]
    pub inside: Option<Method>,

    /// The class that it is not in [default: the next below --in]
    #[arg(long, value_name = "CLASS", value_parser = method_of(Kind::Class))]
    pub not_in: Option<Method>,

    #[command(flatten)]
    pub drill: Drill,
}

#[derive(Args)]
pub struct Trace {
    /// The parser to trace [default: slr]
    #[arg(long, value_parser = method_of(Kind::Trace))]
    pub method: Option<Method>,

    #[command(flatten)]
    pub drill: Drill,
}

#[derive(Args)]
#[command(next_help_heading = "Size and traps")]
pub struct Drill {
    /// Variables in the grammar
    #[arg(long, value_name = "N")]
    variables: Option<usize>,

    /// Terminals in the grammar or the expression
    #[arg(long, value_name = "N")]
    terminals: Option<usize>,

    /// Rules in the grammar, such as 7 or 6..8 [default: about two for each variable]
    #[arg(long, value_name = "RANGE")]
    rules: Option<Range>,

    /// Symbols in the longest right side [default: 3]
    #[arg(long, value_name = "N")]
    max_rhs: Option<usize>,

    /// Letters in the word of a trace, or in a regular expression [default: 6]
    #[arg(long, value_name = "N")]
    length: Option<usize>,

    /// The size of the solution, such as 8..10
    #[arg(long, value_name = "RANGE")]
    size: Option<Range>,

    /// Set these traps instead of the usual ones. With no name, none is required
    #[arg(long, value_name = "TRAP", num_args = 0.., value_delimiter = ',')]
    #[arg(value_parser = named::<Trap>(), hide_possible_values = true)]
    trap: Option<Vec<Trap>>,

    /// Set none of these traps
    #[arg(long, value_name = "TRAP", num_args = 1.., value_delimiter = ',')]
    #[arg(value_parser = named::<Trap>(), hide_possible_values = true)]
    avoid: Vec<Trap>,

    #[command(flatten)]
    set: SetFlags,
}

/// What `--size` and `--trap` mean for one kind.
pub fn help(kind: Kind, example: &str) -> String {
    let line = |trap: &Trap| format!("  {trap:19}{}\n", trap.description());
    let (unit, traps) = (kind.size_unit(), kind.traps().iter().map(line).collect::<String>());
    format!(
        "--size counts {unit}.\n\nTraps:\n{traps}\n\
         Example:\n  raga exercise {kind} {example} -o exam.pdf --solutions key.pdf"
    )
}

impl Drill {
    pub fn run(
        &self,
        kind: Kind,
        method: Option<Method>,
        outside: Option<Method>,
        context: &mut Context,
    ) -> Outcome {
        let Self { variables, terminals, rules, max_rhs, length, size, .. } = *self;
        let traps = self.trap.as_ref().map(|traps| traps.iter().copied().collect());
        let avoid = self.avoid.iter().copied().collect();
        let request = Request {
            task: Task::new(kind, method, outside)?,
            count: self.set.count.unwrap_or(1),
            seed: self.set.seed,
            demands: Demands { variables, terminals, rules, max_rhs, length, size, traps, avoid },
            ..Request::default()
        };
        self.set.run(&request, Overrides { kind: Some(kind), method, outside, word: None }, context)
    }
}
