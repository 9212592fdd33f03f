//! The sheets of the exercises that transform a grammar.

use raga_grammar::Diagnostic;
use raga_grammar::transform::{Transformation, left_recursive};
use raga_render::Block;
use raga_views::Subject;
use raga_views::language::TransformView;

use super::worked::{PAGE, Worked, say};

pub(super) fn cnf(subject: &Subject) -> Result<Worked, Diagnostic> {
    let mut worked = Worked::about(subject.grammar()?);
    let question = "Convert G to Chomsky normal form without changing its language. \
                    Name each step, and give the grammar after it.";
    let answer = steps(&mut worked, subject, Transformation::Cnf)?;
    worked.ask(question, PAGE, answer);
    Ok(worked)
}

pub(super) fn left_recursion(subject: &Subject) -> Result<Worked, Diagnostic> {
    let grammar = subject.grammar()?;
    let mut worked = Worked::about(grammar);
    let is_recursive = left_recursive(grammar);
    let recursive = grammar.nonterminals().filter(|&variable| is_recursive[variable]);
    let names: Vec<_> = recursive.map(|variable| grammar.label(variable)).collect();
    let question = "Which variables are left-recursive, whether directly or not?";
    worked.ask(question, 2, vec![say(format!("Left-recursive: {}.", names.join(", ")))]);
    let question =
        "Give a grammar for the same language that has no left recursion. Show your steps.";
    let answer = steps(&mut worked, subject, Transformation::RemoveLeftRecursion)?;
    worked.ask(question, PAGE, answer);
    Ok(worked)
}

fn steps(
    worked: &mut Worked,
    subject: &Subject,
    transformation: Transformation,
) -> Result<Vec<Block>, Diagnostic> {
    let mut blocks = worked.take("transform", &TransformView::new(subject, transformation, true)?);
    blocks
        .push(say("Other answers can be right too. The command raga equiv checks one against G."));
    Ok(blocks)
}
