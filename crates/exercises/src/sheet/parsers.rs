//! The sheets of the exercises that build a parser or run one.

use raga_automata::lr::LrMethod;
use raga_grammar::{Diagnostic, FileId, Id, TerminalId};
use raga_render::Block;
use raga_simulator::run::Input;
use raga_views::language::SetsView;
use raga_views::run::{Aspect, Recording, Setup};
use raga_views::{Method, Subject};

use super::worked::{PAGE, Worked, say, spell};

const SETS: &str = "For each variable, say whether it is nullable, and give FIRST and FOLLOW. \
                    The end of the input is written $.";
const SPARE_ROWS: usize = 2;
const SPARE: &str = "You may not need every row.";

pub(super) fn first_follow(subject: &Subject) -> Result<Worked, Diagnostic> {
    let (grammar, sets) = (subject.grammar()?, subject.sets()?);
    let mut worked = Worked::about(grammar);
    ask_for_sets(&mut worked, subject)?;
    let view = SetsView::new(grammar, sets).with_reasons(None, &subject.limits)?;
    if let Some(Block::Table(mut reasons)) = worked.take("sets", &view).pop() {
        // The earlier links of each chain of reasons have rows of their own.
        for cell in reasons.rows.iter_mut().flat_map(|row| &mut row.cells) {
            cell.lines.drain(..cell.lines.len().saturating_sub(1));
        }
        worked.parts[0].answer.push(reasons.into());
    }
    worked.parts[0].room.push(Block::AnswerSpace(14));
    Ok(worked)
}

fn ask_for_sets(worked: &mut Worked, subject: &Subject) -> Result<(), Diagnostic> {
    let answer = worked.show("sets", subject)?;
    worked.ask_to_fill(SETS, 0, answer);
    Ok(())
}

fn ask_for_verdict(worked: &mut Worked, method: Method, conflicts: usize) {
    let class = method.title();
    let answer = match conflicts {
        0 => "Yes: no cell of the table has more than one entry.".to_owned(),
        1 => "No: one cell of the table has more than one entry.".to_owned(),
        _ => format!("No: {conflicts} cells of the table have more than one entry."),
    };
    worked.ask(format!("Is G an {class} grammar? Say how you can tell."), 2, vec![say(answer)]);
}

/// The table of a method's view, and what comes with it: its states, as a list and as a graph.
fn table_and_states(
    worked: &mut Worked,
    subject: &Subject,
    method: Method,
) -> Result<(Vec<Block>, Vec<Block>), Diagnostic> {
    let blocks =
        worked.show(if method == Method::Raga { "tables" } else { method.key() }, subject)?;
    let figures =
        blocks.into_iter().filter(|b| matches!(b.inner(), Block::Table(_) | Block::Graph(_)));
    let (states, mut tables): (_, Vec<_>) = figures.partition(|b| matches!(b, Block::Only(..)));
    // The numbered rules are in the statement already.
    tables.retain(|table| table.clone().blank());
    Ok((tables, states))
}

/// An LR table names productions by number.
fn number_rules(worked: &mut Worked, subject: &Subject) -> Result<(), Diagnostic> {
    let grammar = subject.grammar()?;
    let ids = grammar.productions().ids();
    let rules: Vec<_> =
        ids.map(|id| format!("({}) {}", id.index() + 1, grammar.show_production(id))).collect();
    let width = rules.iter().map(|rule| rule.chars().count()).max().unwrap_or(0) + 4;
    let line = |row: &[String]| {
        let padded = row.iter().fold(String::new(), |line, rule| line + &format!("{rule:width$}"));
        padded.trim_end().to_owned()
    };
    worked.statement.blocks.pop();
    worked.statement.lines(rules.chunks((64 / width).max(1)).map(line));
    Ok(())
}

fn augmentation(subject: &Subject) -> Result<String, Diagnostic> {
    let grammar = subject.grammar()?;
    Ok(format!("{} → {}", grammar.augmented_start_name(), grammar.label(grammar.start())))
}

pub(super) fn ll1(subject: &Subject) -> Result<Worked, Diagnostic> {
    let mut worked = Worked::about(subject.grammar()?);
    ask_for_sets(&mut worked, subject)?;
    let (table, _) = table_and_states(&mut worked, subject, Method::Ll1)?;
    worked.ask_to_fill("Fill in the LL(1) table of G.", 0, table);
    ask_for_verdict(&mut worked, Method::Ll1, subject.ll()?.conflicts.len());
    Ok(worked)
}

pub(super) fn lr(subject: &Subject, method: LrMethod) -> Result<Worked, Diagnostic> {
    let mut worked = Worked::about(subject.grammar()?);
    number_rules(&mut worked, subject)?;
    if method == LrMethod::Slr {
        ask_for_sets(&mut worked, subject)?;
    }
    let (table, states) = table_and_states(&mut worked, subject, Method::Lr(method))?;
    let automaton = if method == LrMethod::Slr { LrMethod::Lr0 } else { method }.name();
    let question = format!(
        "Add the rule {}, and build the {automaton} automaton. Give all items of each state.",
        augmentation(subject)?,
    );
    worked.ask(question, PAGE, states);
    worked.turn_page();
    let question = format!(
        "Fill in the {} table. Write s3 to shift and go to state 3, and r2 to reduce by rule 2. {SPARE}",
        method.name(),
    );
    worked.ask_to_fill(question, SPARE_ROWS, table);
    ask_for_verdict(&mut worked, Method::Lr(method), subject.lr(method)?.table.conflicts.len());
    Ok(worked)
}

pub(super) fn raga(subject: &Subject) -> Result<Worked, Diagnostic> {
    let (grammar, raga) = (subject.grammar()?, subject.raga()?);
    let mut worked = Worked::about(grammar);
    let list = |is_head| {
        let chosen = grammar.nonterminals().filter(|&variable| raga.is_head(variable) == is_head);
        let names: Vec<_> = chosen.map(|variable| grammar.label(variable)).collect();
        if names.is_empty() { "none".to_owned() } else { names.join(", ") }
    };
    let answer = format!(
        "Heads: {}. Inlined: {}. A head occurs more than once, and being the start symbol counts as once.",
        list(true),
        list(false),
    );
    worked.ask("Which variables are heads, and which are inlined?", 2, vec![say(answer)]);
    let answer = worked.show("raga", subject)?;
    let question = "Build the RAGA of G, folding the reductions of inlined variables. \
                    Give the positions that each state stands for.";
    worked.ask(question, PAGE, answer);
    worked.turn_page();
    let (tables, _) = table_and_states(&mut worked, subject, Method::Raga)?;
    worked.ask("Give its tables: TRT, RTT and frames. Mark any conflict.", PAGE, tables);
    Ok(worked)
}

pub(super) fn class(
    subject: &Subject,
    inside: Method,
    outside: Method,
) -> Result<Worked, Diagnostic> {
    let mut worked = Worked::about(subject.grammar()?);
    number_rules(&mut worked, subject)?;
    let mut has_sets = false;
    for (method, verdict, conclusion) in [
        (outside, "is not", "A marked cell has more than one entry"),
        (inside, "is", "No cell has more than one entry"),
    ] {
        worked.turn_page();
        let mut answer = Vec::new();
        if matches!(method, Method::Ll1 | Method::Lr(LrMethod::Slr)) && !has_sets {
            has_sets = true;
            answer = worked.show("sets", subject)?;
        }
        let (table, states) = table_and_states(&mut worked, subject, method)?;
        let claim = format!("G {verdict} {}", method.title());
        answer.extend(
            states.into_iter().chain(table).chain([say(format!("{conclusion}, so {claim}."))]),
        );
        worked.ask(format!("Show that {claim}."), PAGE, answer);
    }
    Ok(worked)
}

pub(super) fn trace(
    subject: &Subject,
    method: Method,
    word: &[TerminalId],
) -> Result<Worked, Diagnostic> {
    let grammar = subject.grammar()?;
    let mut worked = Worked::about(grammar);
    if matches!(method, Method::Lr(_)) {
        number_rules(&mut worked, subject)?;
    }
    let (table, _) = table_and_states(&mut worked, subject, method)?;
    worked.statement.blocks.extend(table);

    let setup = Setup::new(subject, method, None).map_err(|mut errors| errors.swap_remove(0))?;
    let text = spell(grammar, word).0;
    let recording = Recording::new(setup, Input { text: &text, file: FileId::new(0) })?;
    let mut trace = worked.take("trace", &recording.view(Aspect::Trace)?);
    trace.retain(|block| matches!(block, Block::Table(_)));
    let question = format!(
        "Trace the {} parser on the word w = {}, until it accepts or finds an error. {SPARE}",
        method.title(),
        grammar.show_symbols(word),
    );
    worked.ask_to_fill(question, SPARE_ROWS, trace);

    let (side, aspect) = match method {
        Method::Ll1 => ("leftmost", Aspect::Leftmost),
        _ => ("rightmost", Aspect::Rightmost),
    };
    let mut answer = vec![say("No: the parser finds an error.")];
    if recording.accepted() {
        answer = vec![say("Yes: the parser accepts.")];
        answer.extend(recording.view(aspect).map(|view| raga_views::View::document(&view).blocks)?);
    }
    worked.ask(format!("Is w in L(G)? If it is, give its {side} derivation."), 4, answer);
    Ok(worked)
}
