//! The flags that several commands share.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use raga_grammar::Limits;
use raga_spec::{Notation, ReadOptions};

/// Parses a value by a table of names, which the help lists too.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    named: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let named = Vec::from_iter(named);
    PossibleValuesParser::new(named.iter().map(|&(name, _)| name)).try_map(move |chosen| {
        named
            .iter()
            .find(|(name, _)| *name == chosen)
            .map(|&(_, value)| value)
            .ok_or("unknown name")
    })
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Reading the spec")]
pub struct ReadFlags {
    /// How symbols are told apart: spaced, compact or letters
    #[arg(long)]
    notation: Option<Notation>,

    /// The symbol that stands for the empty word
    #[arg(long, value_name = "TOKEN", allow_hyphen_values = true)]
    epsilon: Option<String>,

    /// Read ( ) [ ] { } * + ? in parser rules as EBNF
    #[arg(long)]
    ebnf: bool,

    /// The start symbol
    #[arg(long, value_name = "NAME")]
    start: Option<String>,

    /// Take the scanner from another file
    #[arg(long, value_name = "FILE")]
    scanner: Option<String>,

    #[command(flatten)]
    limits: LimitFlags,
}

impl ReadFlags {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            limits: self.limits.limits(),
            notation: self.notation,
            epsilon: self.epsilon.clone(),
            ebnf: self.ebnf,
            start: self.start.clone(),
            scanner: self.scanner.clone(),
            ..ReadOptions::default()
        }
    }
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Limits")]
pub struct LimitFlags {
    /// Bytes in one spec file
    #[arg(long, value_name = "N", hide_short_help = true, default_value_t = Limits::default().max_file_size)]
    max_file_size: usize,

    /// Depth of brackets in a spec, up to 2000
    #[arg(long, value_name = "N", hide_short_help = true, default_value_t = Limits::default().max_nesting)]
    max_nesting: usize,

    /// The largest count in {m,n}
    #[arg(long, value_name = "N", hide_short_help = true, default_value_t = Limits::default().max_repeat)]
    max_repeat: usize,

    /// States in one automaton
    #[arg(long, value_name = "N", hide_short_help = true, default_value_t = Limits::default().max_states)]
    max_states: usize,

    /// Productions that a transformation may produce
    #[arg(long, value_name = "N", hide_short_help = true, default_value_t = Limits::default().max_rules)]
    max_rules: usize,

    /// Steps of one run of one scheme
    #[arg(long, value_name = "N", hide_short_help = true, default_value_t = Limits::default().max_steps)]
    max_steps: usize,

    /// Items in a chart, a tree or a table
    #[arg(long, value_name = "N", hide_short_help = true, default_value_t = Limits::default().max_items)]
    max_items: usize,
}

impl LimitFlags {
    pub fn limits(&self) -> Limits {
        // Ids have 32 bits, so no limit can be raised past what they can count.
        let countable = |limit: usize| limit.min(1 << 30);
        Limits {
            max_file_size: countable(self.max_file_size),
            // Brackets are walked by recursion, and the stack has room for this many.
            max_nesting: self.max_nesting.min(2000),
            max_repeat: self.max_repeat,
            max_states: countable(self.max_states),
            max_rules: countable(self.max_rules),
            max_steps: self.max_steps,
            max_items: countable(self.max_items),
        }
    }
}
