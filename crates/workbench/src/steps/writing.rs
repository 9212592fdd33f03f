//! When each piece of the output is written. A recording has only the whole, so the schemes run
//! once more, and only the bytes are counted.

use std::cell::Cell;
use std::io::{self, Write};

use raga_grammar::{Effect, TokenSource};
use raga_simulator::scanner::Scanner;
use raga_simulator::translate::{Failure, Translator};
use raga_simulator::{Listener, Node};
use raga_views::run::Recording;

use super::Step;

struct Counter<'a>(&'a Cell<usize>);

impl Write for Counter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.set(self.0.get() + bytes.len());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The bytes that are written by then.
#[derive(Default)]
struct Progress {
    /// After each lexeme, with the character at which it ends.
    lexemes: Vec<(usize, usize)>,
    /// Before the first node of the tree, and after each.
    nodes: Vec<usize>,
}

/// Fills in `written`, in bytes. The last step has all of the output.
pub(super) fn time(recording: &Recording, steps: &mut [Step]) {
    let (total, mut progress) = (recording.output.len(), Progress::default());
    if total > 0 {
        // A scheme that refuses the input stops this run where it stopped the recording.
        let _ = replay(recording, &mut progress);
    }
    let mut written = 0;
    let mut has_just_read = false;
    for index in 0..steps.len() {
        let Step { finished, cells: [read, _], .. } = steps[index];
        if recording.setup.engine.parser.is_some() {
            written = *progress.nodes.get(finished).or(progress.nodes.last()).unwrap_or(&0);
        } else if !has_just_read {
            let taken = progress.lexemes.iter().take_while(|(end, _)| *end <= read);
            written = taken.last().map_or(0, |(_, bytes)| *bytes);
        }
        // A scanner takes a lexeme in a step that does not move on.
        has_just_read = steps.get(index + 1).is_some_and(|next| next.cells[0] > read);
        steps[index].written = if index + 1 == steps.len() { total } else { written.min(total) };
    }
}

fn replay(recording: &Recording, progress: &mut Progress) -> Result<(), Failure> {
    let Recording { setup, input, run, .. } = recording;
    let (engine, count) = (setup.engine, Cell::new(0));
    let mut counter = Counter(&count);
    let mut translator =
        Translator::new(engine.program, input.text, input.file, engine.limits, &mut counter);
    let mut characters = 0;
    for lexeme in Scanner::new(engine.dfa, input.text).map_while(Result::ok) {
        let rule = &engine.lexicon.rules[lexeme.rule];
        if let (Effect::Run(_), TokenSource::Defined { definition, alternative }) =
            (&rule.effect, rule.source)
        {
            translator.scan(definition, alternative, lexeme.start..lexeme.end)?;
        }
        characters += input.text[lexeme.start..lexeme.end].chars().count();
        progress.lexemes.push((characters, count.get()));
    }
    progress.nodes.push(count.get());
    // Schemes that need the whole tree run when the parser is done.
    if engine.program.needs_tree() {
        return Ok(());
    }
    for &node in run.parse.tree.nodes().iter() {
        match node {
            Node::Leaf(token) => translator.shift(token)?,
            Node::Inner(production) => translator.reduce(production)?,
        }
        progress.nodes.push(count.get());
    }
    Ok(())
}
