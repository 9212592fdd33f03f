//! The sheets of the exercise that turns a regular expression into a minimal DFA.

use raga_grammar::{Diagnostic, Id};
use raga_render::{Block, Cell, Row, Table};
use raga_views::generic::{AgaView, class_label, state_name};
use raga_views::language::MinDfaView;
use raga_views::{Part, Subject};

use super::worked::{PAGE, Worked, say};
use crate::drills::expression_of;

pub(super) fn work(subject: &Subject) -> Result<Worked, Diagnostic> {
    let mut worked = Worked::default();
    worked.statement.paragraph("The language L is given by this regular expression:");
    worked.statement.lines([expression_of(&subject.spec)]);

    let mut answer =
        vec![say("Thompson's construction gives this NFA. Any other for L is right too.")];
    answer.extend(worked.take("nfa", &AgaView::new(subject, Part::Scanner)?));
    worked.ask("Give an NFA for L. It may have ε-moves.", 9, answer);

    worked.show("raga", subject)?;
    let question = "Turn it into a DFA by the subset construction. Mark the accepting states.";
    worked.ask(question, PAGE, vec![subsets(subject)?.into()]);
    worked.turn_page();

    let mut answer = worked.take("min-dfa", &MinDfaView::new(subject, None, true)?);
    // The view begins with the DFA that is to be minimized, which stands just above.
    answer.retain(|block| !matches!(block, Block::Table(table) if table.caption.is_some()));
    worked.ask("Minimize the DFA. Show which states you merge, and draw the result.", PAGE, answer);
    Ok(worked)
}

fn subsets(subject: &Subject) -> Result<Table, Diagnostic> {
    let (aga, dfa) = (subject.scanner_aga()?, subject.dfa()?);
    let mut table = Table::new(["State", "States of the NFA", "Accepts"]);
    table.add_group("Next letter", dfa.alphabet.letters.iter().map(class_label));
    for ((id, state), members) in dfa.states.entries().zip(aga.closures(&dfa.kernels)) {
        let members: Vec<_> = members.iter().map(|member| member.index().to_string()).collect();
        let mut row = Row::from([state_name(id)]);
        row.push(Cell::lines(members.chunks(14).map(|line| line.join(" "))));
        row.push(if state.accepts().is_some() { "yes" } else { "no" });
        for letter in dfa.alphabet.letters.ids() {
            row.push(state.next(letter).map(state_name).unwrap_or_default());
        }
        table.push(row);
    }
    Ok(table)
}
