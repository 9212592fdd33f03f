//! The feedback on one attempt, in sentences.

use raga_equivalence::{Counterexample, Feedback, Method, Side, Verdict};
use raga_grammar::words::Extent;
use raga_grammar::{Grammar, quoted};
use raga_render::Document;

use super::Item;

/// A name as it is, unless it could be mistaken for something else or act on a terminal.
pub(super) fn printable(name: &str) -> String {
    let quoted = quoted(name);
    let is_plain = !name.is_empty() && name != "ε" && quoted.len() == name.len() + 2;
    if is_plain || (name.contains('\\') && !name.contains(char::is_control)) {
        name.to_owned()
    } else {
        quoted
    }
}

fn show_word(word: &[String]) -> String {
    let label = |name: &String| if name.contains(' ') { quoted(name) } else { printable(name) };
    if word.is_empty() { "ε".to_owned() } else { Vec::from_iter(word.iter().map(label)).join(" ") }
}

pub(super) fn show_counterexample(found: &Counterexample) -> String {
    if found.scanned_as.is_some() { quoted(&found.word.concat()) } else { show_word(&found.word) }
}

pub(super) fn feedback(item: &Item, document: &mut Document) {
    let Some(assessment) = item.assessment() else {
        let attempt = &item.entry.attempt;
        let error = attempt.diagnostics.iter().find(|one| one.is_error());
        let place = attempt.position(error.and_then(|error| error.span));
        let place = place
            .map(|(line, column)| format!("line {line}, column {column}: "))
            .unwrap_or_default();
        let cause = error
            .map_or("it cannot be read", |error| &error.message)
            .replace(char::is_control, " ");
        document.paragraph(format!("Invalid: {place}{cause}."));
        return;
    };
    document.paragraph(match (&assessment.verdict, item.counterexample()) {
        (Verdict::Equivalent(method), _) => format!("Equivalent: {}.", proof(*method)),
        (Verdict::Different(_), None) => "Different.".to_owned(),
        (Verdict::Different(_), Some(found)) => difference(found),
        (Verdict::Undecided { agree_up_to }, _) => {
            format!("Undecided: the two have the same words up to length {agree_up_to}, but no proof was found.")
        }
    });
    if let Some(ruling) = item.entry.ruling {
        document.paragraph(format!(
            "Ruled {} by staff. That is a ruling, and no proof.",
            ruling.name()
        ));
    }
    if let Some((grammar, forms)) = item.derivation() {
        let step = |(index, form): (usize, &Vec<_>)| {
            format!("{} {}", if index == 0 { "   " } else { "  ⇒" }, grammar.show_symbols(form))
        };
        document.lines(forms.iter().enumerate().map(step));
    }
    if let Some(grammar) = item.grammar(Side::Attempt) {
        language(&assessment.feedback, document);
        fault(item, grammar, &assessment.feedback, document);
    }
}

fn proof(method: Method) -> &'static str {
    match method {
        Method::Isomorphism => "the rules are the same but for names, order and useless ones",
        Method::Normalization => {
            "transformations that keep the language turn both into one grammar"
        }
        Method::Automata => "both are regular, and their automata accept the same words",
        Method::Bounded => "both are bounded, and their exponents satisfy the same conditions",
        Method::Counting => "both derive all the words that have certain counts of letters",
        _ => "each derives the words of the other, by induction on their length",
    }
}

fn difference(found: &Counterexample) -> String {
    let word = show_counterexample(found);
    let caveat = if found.is_shortest { "" } else { " There may be a shorter such word." };
    match &found.scanned_as {
        Some([solution, attempt]) => {
            format!(
                "Different: {word} is {solution} for the solution, and {attempt} for the attempt.{caveat}"
            )
        }
        None => {
            let [has, lacks] = [found.only_in, found.only_in.other()].map(Side::name);
            format!("Different: the {has} derives {word}, and the {lacks} does not.{caveat}")
        }
    }
}

fn language(feedback: &Feedback, document: &mut Document) {
    let amount = |extent| match extent {
        Extent::Empty => "no word",
        Extent::Finite { .. } => "finitely many words",
        Extent::Infinite => "infinitely many words",
    };
    let mut sentences = Vec::new();
    if let Some([solution, attempt]) = feedback.extents.map(|extents| extents.map(amount)) {
        sentences.push(format!("The attempt derives {attempt}, and the solution {solution}."));
    }
    if let Some((witness, word)) = &feedback.stray {
        let word = show_word(word);
        sentences.push(format!(
            "The solution's words have the form {witness}, and the attempt's word {word} does not."
        ));
    }
    sentences.extend(
        feedback.language.iter().map(|language| format!("The attempt's language is {language}.")),
    );
    sentences.extend(feedback.frequencies.clone());
    for sentence in sentences {
        document.paragraph(sentence);
    }
}

fn fault(item: &Item, grammar: &Grammar, feedback: &Feedback, document: &mut Document) {
    let located = feedback.faults.iter().map(|&id| {
        let place = item.entry.attempt.position(grammar.production(id).span);
        let line = place.map(|(line, _)| format!(" (line {line})"));
        grammar.show_production(id) + &line.unwrap_or_default()
    });
    let located = Vec::from_iter(located).join(", ");
    let mut sentences = Vec::new();
    if !located.is_empty() {
        sentences.push(format!(
            "{}: {located}.",
            if feedback.is_fault_certain { "At fault" } else { "Likely at fault" }
        ));
    }
    sentences.extend(
        feedback
            .incomplete
            .iter()
            .map(|&lhs| format!("{} lacks an alternative.", grammar.label(lhs))),
    );
    sentences.extend(feedback.fix.as_ref().and_then(|fix| fix.advice.clone()));
    if !sentences.is_empty() {
        document.paragraph(sentences.join(" "));
    }
    if let Some(fix) = item.fix() {
        document.paragraph(format!("Fix: {fix}."));
    }
}
