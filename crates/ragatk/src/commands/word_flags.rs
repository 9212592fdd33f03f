//! The flags of `raga show words`.

use clap::Args;
use raga_views::language::WordChoices;

#[derive(Args)]
#[command(next_help_heading = "Words")]
pub struct WordFlags {
    /// How many sentences to list [default: 20]
    #[arg(long, value_name = "N")]
    count: Option<usize>,

    /// Only sentences of this many terminals
    #[arg(long, value_name = "N", conflicts_with_all = ["min_length", "max_length"])]
    length: Option<usize>,

    /// Only sentences of at least this many terminals
    #[arg(long, value_name = "N")]
    min_length: Option<usize>,

    /// Only sentences of at most this many terminals
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,

    /// Draw sentences at random, instead of listing the shortest
    #[arg(long)]
    random: bool,

    /// The seed of the draw, which implies --random [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl WordFlags {
    pub fn choices(&self) -> WordChoices {
        WordChoices {
            count: self.count,
            min_length: self.length.or(self.min_length).unwrap_or(0),
            max_length: self.length.or(self.max_length),
            seed: self.seed.or(self.random.then_some(0)),
        }
    }
}
