//! The flags of `raga exercise cyk`.

use clap::Args;
use raga_exercises::cyk::{
    Algorithm, Band, Constraints, Criterion, CykRequest, Scoring, Stop, success_rates,
};
use raga_exercises::store::Overrides;
use raga_exercises::{Kind, Named, Range, Request};

use super::set::{SetFlags, named};
use crate::context::Context;
use crate::status::{Outcome, Status};

const BEST_COUNT: usize = 10;
const CONSTRAINTS: &str = "Constraints and score";
const THESIS: &str = "The generators of the thesis";

#[derive(Args)]
#[command(after_help = "Examples:
  raga exercise cyk --variables 4 --terminals 2 --length 8 --best
  raga exercise cyk --count 30 --seed 7 -o exam.pdf --solutions key.pdf")]
pub struct Cyk {
    /// Variables in the grammar
    #[arg(long, value_name = "N", default_value_t = CykRequest::default().variables)]
    variables: usize,

    /// Terminals in the grammar
    #[arg(long, value_name = "N", default_value_t = CykRequest::default().terminals)]
    terminals: usize,

    /// Letters in the word
    #[arg(long, value_name = "N", default_value_t = CykRequest::default().length)]
    length: usize,

    /// Make a word that is not in the language, but one letter away from it
    #[arg(long)]
    outside: bool,

    /// List the best candidates (10, or --count), however much their difficulty differs
    #[arg(long)]
    best: bool,

    /// Rules in the grammar
    #[arg(long, value_name = "N", help_heading = CONSTRAINTS)]
    #[arg(default_value_t = Constraints::default().max_rules)]
    max_rules: usize,

    /// Variables in one cell
    #[arg(long, value_name = "N", help_heading = CONSTRAINTS)]
    #[arg(default_value_t = Constraints::default().max_per_cell)]
    max_per_cell: usize,

    /// Variables in the whole pyramid
    #[arg(long, value_name = "N", help_heading = CONSTRAINTS)]
    #[arg(default_value_t = Constraints::default().max_entries)]
    max_entries: usize,

    /// Variables that a student misses who combines only the two cells above
    #[arg(long, value_name = "N", help_heading = CONSTRAINTS)]
    #[arg(default_value_t = Constraints::default().min_forced)]
    min_forced: usize,

    /// The lowest score to accept. The best is 1
    #[arg(long, value_name = "X", help_heading = CONSTRAINTS, allow_negative_numbers = true)]
    min_score: Option<f64>,

    /// Such as forced=3. The criteria are forced, entries, per-cell, rules and unique
    #[arg(long, value_name = "CRITERION=N", help_heading = CONSTRAINTS, value_delimiter = ',')]
    #[arg(value_parser = weight)]
    weight: Vec<(Criterion, usize)>,

    /// The points that some values earn, from -100 to 10, such as rules=11..12:8
    #[arg(long, value_name = "CRITERION=RANGE:N", help_heading = CONSTRAINTS)]
    #[arg(value_delimiter = ',', value_parser = band)]
    points: Vec<Band>,

    /// The generator
    #[arg(long, value_name = "NAME", help_heading = THESIS, value_parser = named::<Algorithm>())]
    #[arg(default_value_t = Algorithm::Search, ignore_case = true)]
    algorithm: Algorithm,

    /// When to stop adding rules
    #[arg(long, value_name = "WHEN", help_heading = THESIS, value_parser = named::<Stop>())]
    #[arg(default_value_t = Stop::RootNotEmpty, ignore_case = true)]
    stop: Stop,

    /// How many grammars are drawn to choose from
    #[arg(long, value_name = "N", help_heading = THESIS)]
    #[arg(default_value_t = CykRequest::default().samples)]
    samples: usize,

    /// To how many variables each terminal is given
    #[arg(long, value_name = "RANGE", help_heading = THESIS)]
    #[arg(default_value_t = CykRequest::default().terminal_spread)]
    terminal_spread: Range,

    /// To how many variables each pair of variables is given
    #[arg(long, value_name = "RANGE", help_heading = THESIS)]
    #[arg(default_value_t = CykRequest::default().pair_spread)]
    pair_spread: Range,

    /// Show how many samples are usable, instead of exercises
    #[arg(long, help_heading = THESIS)]
    #[arg(conflicts_with_all = ["from", "count", "best", "outside", "save", "solutions", "sheet"])]
    rates: bool,

    #[command(flatten)]
    set: SetFlags,
}

fn criterion_and(text: &str) -> Result<(Criterion, &str), String> {
    let (name, rest) = text.split_once('=').ok_or("there is no `=`")?;
    let names = Criterion::ALL.map(Criterion::name).join(", ");
    Ok((Criterion::from_name(name).ok_or(format!("the criteria are {names}"))?, rest))
}

fn weight(text: &str) -> Result<(Criterion, usize), String> {
    let (criterion, weight) = criterion_and(text)?;
    Ok((criterion, weight.parse().map_err(|_| "a weight is a whole number, such as 2")?))
}

fn band(text: &str) -> Result<Band, String> {
    let (criterion, rest) = criterion_and(text)?;
    let (values, points) = rest.split_once(':').ok_or("write it like rules=11..12:8")?;
    let points = points.parse().map_err(|_| "the points are a whole number, such as 8")?;
    Ok(Band { criterion, values: values.parse()?, points })
}

impl Cyk {
    fn request(&self) -> CykRequest {
        let Self { max_rules, max_per_cell, max_entries, min_forced, .. } = *self;
        let weights = self.weight.iter().copied().collect();
        CykRequest {
            variables: self.variables,
            terminals: self.terminals,
            length: self.length,
            outside: self.outside,
            best: self.best,
            min_score: self.min_score,
            constraints: Constraints { max_rules, max_per_cell, max_entries, min_forced },
            scoring: Scoring { weights, bands: self.points.clone() },
            algorithm: self.algorithm,
            stop: self.stop,
            samples: self.samples,
            terminal_spread: self.terminal_spread,
            pair_spread: self.pair_spread,
        }
    }

    pub fn run(&self, context: &mut Context) -> Outcome {
        let (cyk, seed) = (self.request(), self.set.seed);
        if self.rates {
            self.set.output.show(&success_rates(&cyk, seed)?)?;
            return Ok(Status::Yes);
        }
        let count = self.set.count.unwrap_or(if self.best { BEST_COUNT } else { 1 });
        let overrides = Overrides { kind: Some(Kind::Cyk), ..Overrides::default() };
        self.set.run(&Request { count, seed, cyk, ..Request::default() }, overrides, context)
    }
}
