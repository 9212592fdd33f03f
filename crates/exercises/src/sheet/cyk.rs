//! The sheets of a CYK exercise: grammar, word, pyramid and derivation tree.

use raga_grammar::{Diagnostic, Grammar, Symbol, TerminalId};
use raga_render::Marked;
use raga_simulator::cyk::{Cyk, Pyramid};
use raga_views::language::PyramidView;
use raga_views::run::{tree_json, tree_picture};
use raga_views::{Subject, View};
use serde_json::Value;

use super::worked::{PAGE, Worked, say, spell};
use crate::Assessment;
use crate::cyk::Entry;

/// The pyramid of a longer word leaves too little room for the tree.
const LONGEST_ON_ONE_PAGE: usize = 9;

pub(super) fn work(
    subject: &Subject,
    word: &[TerminalId],
    assessment: &Assessment,
) -> Result<Worked, Diagnostic> {
    let grammar = subject.grammar()?;
    let (forced, neighbour) = match assessment {
        Assessment::Cyk(rating) => (rating.forced.last(), rating.neighbour.as_ref()),
        Assessment::Drill(_) => (None, None),
    };
    let mut worked = Worked::about(grammar);
    let view = PyramidView::of_word(grammar, word, &subject.limits)?;
    worked.data.insert("pyramid".to_owned(), view.json()["rows"].take());
    let question = format!(
        "Run the CYK algorithm on the word w = {}. Write into each cell every variable that \
         derives the part of w above it, or ∅ if there is none.",
        grammar.show_symbols(word),
    );

    let cyk = Cyk::new(grammar, &subject.limits)?;
    let (pyramid, (text, tokens)) = (cyk.pyramid(word)?, spell(grammar, word));
    let tree = cyk.tree(&pyramid, &tokens);
    let tree_data = tree.as_ref().map_or(Value::Null, |tree| tree_json(grammar, tree, &text));
    worked.data.insert("tree".to_owned(), tree_data);
    let mut figure = view.figure();
    if let Some(&Entry { start, length, .. }) = forced {
        let cell = &mut figure.rows[length - 1][start];
        *cell = std::mem::take(cell).highlight(true);
    }
    worked.ask_to_fill(question, 0, vec![figure.into()]);
    if word.len() > LONGEST_ON_ONE_PAGE {
        worked.turn_page();
    }

    let start = grammar.label(grammar.start());
    let answer = match tree {
        Some(tree) => vec![
            say(format!("Yes: the last cell holds {start}. This is one derivation tree:")),
            tree_picture(grammar, &tree, &[tree.root()], None).into(),
        ],
        None => {
            let near = neighbour.map(|other| grammar.show_symbols(other));
            let near = near.map(|other| format!(" The word {other}, one letter away, is in L(G)."));
            vec![say(format!(
                "No: the last cell does not hold {start}.{}",
                near.unwrap_or_default()
            ))]
        }
    };
    worked.ask(
        "Is w in L(G)? Say how you can tell. If it is, draw a derivation tree.",
        PAGE,
        answer,
    );
    worked.pitfalls.extend(forced.and_then(|entry| explain(grammar, &pyramid, entry)));
    Ok(worked)
}

fn explain(grammar: &Grammar, pyramid: &Pyramid, entry: &Entry) -> Option<String> {
    let (start, end) = (entry.start, entry.start + entry.length);
    grammar.alternatives(entry.variable).iter().find_map(|&id| {
        let [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] =
            grammar.production(id).rhs[..]
        else {
            return None;
        };
        let split = pyramid.split(left, right, start, end)?;
        Some(format!(
            "The marked cell gets {} from {}, cut after letter {split}. \
             The two cells just above do not give it.",
            grammar.label(entry.variable),
            grammar.show_production(id),
        ))
    })
}
