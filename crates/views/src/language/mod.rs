//! Views of a grammar and its language, and of runs that need no automaton.

mod chart;
mod grammar;
mod input;
mod min_dfa;
mod predictive;
mod pyramid;
mod reasons;
mod sets;
mod transform;
mod words;

pub use chart::ChartView;
pub use grammar::{GrammarView, rule_lines};
pub use min_dfa::MinDfaView;
pub use predictive::LlTraceView;
pub use pyramid::PyramidView;
use raga_grammar::{Grammar, Id, NonterminalId, ProductionId};
pub use sets::SetsView;
pub use transform::TransformView;
pub use words::{WordChoices, WordsView};

use crate::ITEMS_PER_ROW;

/// Such as `{a, b}`, or `∅`.
fn set_text<'a>(members: impl IntoIterator<Item = &'a str>) -> String {
    let quote_comma = |member| if member == "," { "\",\"" } else { member };
    let members: Vec<_> = members.into_iter().map(quote_comma).collect();
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(", ")) }
}

fn nonterminal_tag(grammar: &Grammar, id: NonterminalId) -> String {
    format!("nonterminal-{}", grammar.name(id))
}

fn production_tag(id: ProductionId) -> String {
    format!("production-{}", id.index())
}
