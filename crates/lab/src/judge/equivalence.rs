//! Whether a submission has the reference's language.

use raga_equivalence::{Counterexample, Side, Solution, Verdict};
use raga_grammar::{Grammar, quoted};
use raga_simulator::Token;
use raga_simulator::shift_reduce::{self, Automaton};
use raga_views::Subject;

use super::Finding;
use crate::diff::cut;
use crate::observe::Trouble;

/// `sample` runs the submission on sentences of the reference and near misses.
pub fn judge(
    solution: &Solution,
    reference: &Subject,
    answer: &Subject,
    sample: impl FnOnce() -> Result<Finding, Trouble>,
) -> Result<Finding, Trouble> {
    if reference.spec.grammar.is_some() {
        answer.grammar()?;
    }
    if reference.spec.scanner.is_some() && answer.spec.scanner.is_none() {
        return Err(Trouble::Fault("the spec needs a `%scanner` section".to_owned()));
    }
    let doubt = match solution.decide(&answer.spec)? {
        // A proof is about the rules, and precedence can only take sentences away from them.
        Verdict::Equivalent(_) if has_precedence(answer) => return sample(),
        Verdict::Equivalent(_) => return Ok(Finding::pass()),
        Verdict::Different(found) => match doubt_about(&found, reference, answer)? {
            None => return Ok(Finding::fail(vec![difference(&found)])),
            Some(doubt) => doubt.to_owned(),
        },
        Verdict::Undecided { agree_up_to } => format!(
            "no proof was found, and no difference in the sentences up to length {agree_up_to}"
        ),
    };
    let sample = sample()?;
    if sample.possible < sample.whole { Ok(sample) } else { Err(Trouble::Unknown(doubt)) }
}

/// A handout has only the sample.
pub fn judge_at_home(mut sample: Finding, size: usize) -> Finding {
    if sample.sure == sample.whole {
        sample.lines.push(format!("only {size} inputs were compared; grading looks for a proof"));
    }
    sample
}

fn has_precedence(subject: &Subject) -> bool {
    subject.grammar().is_ok_and(|grammar| !grammar.precedence_levels().is_empty())
}

/// A word over terminals need not show a difference between the texts that two specs accept.
fn doubt_about(
    found: &Counterexample,
    reference: &Subject,
    answer: &Subject,
) -> Result<Option<&'static str>, Trouble> {
    let [owner, other] = match found.only_in {
        Side::Solution => [reference, answer],
        Side::Attempt => [answer, reference],
    };
    let (Ok(grammar), Ok(other_grammar)) = (owner.grammar(), other.grammar()) else {
        return Ok(None);
    };
    let has_own_terminal = |one: &Grammar, other: &Grammar| {
        one.terminals().any(|terminal| other.find_terminal(one.name(terminal)).is_none())
    };
    if reference.spec.scanner.is_some()
        && has_own_terminal(grammar, other_grammar)
        && has_own_terminal(other_grammar, grammar)
    {
        return Ok(Some(
            "the tokens have other names than the reference's, so no proof can be made",
        ));
    }
    let word: Option<Vec<_>> = found.word.iter().map(|name| grammar.find_terminal(name)).collect();
    let Some(word) = word.filter(|_| has_precedence(owner) && found.scanned_as.is_none()) else {
        return Ok(None);
    };
    let automaton = Automaton::Raga(owner.raga()?);
    let parse =
        shift_reduce::parse(grammar, automaton, &Token::of_word(&word), true, &owner.limits);
    let parse = parse.map_err(|exceeded| Trouble::Unknown(exceeded.to_string()))?;
    Ok(parse
        .rejection
        .map(|_| "the rules differ, but precedence takes away the sentence that shows it"))
}

fn difference(found: &Counterexample) -> String {
    let word = if found.word.is_empty() { "ε".to_owned() } else { cut(&found.word.join(" ")) };
    match (&found.scanned_as, found.only_in) {
        (Some([wanted, seen]), _) => {
            format!("{} must be {wanted}, but is {seen}", cut(&quoted(&found.word.concat())))
        }
        (None, Side::Solution) => format!("the grammar does not derive `{word}`, but must"),
        (None, Side::Attempt) => format!("the grammar derives `{word}`, but must not"),
    }
}
