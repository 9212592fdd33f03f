//! Turns a diagnostic into text with an excerpt of its source.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use raga_grammar::{Diagnostic, Severity, Span, quoted};

use crate::Sources;

/// Characters of a line that are shown on each side of the start of a span.
const CONTEXT: usize = 90;
/// Characters of a message that are shown. It may quote a huge name.
const LONGEST_MESSAGE: usize = 2000;

impl Sources {
    /// The message, its place, an excerpt and the hint, without a final newline.
    /// A note takes one line, so that it does not drown the result.
    pub fn render(&self, diagnostic: &Diagnostic, colour: bool) -> String {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note if diagnostic.related.is_empty() => {
                let title = Level::NOTE.primary_title(printable(&self.one_line(diagnostic)));
                return renderer.render(&[Group::with_title(title)]);
            }
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(printable(&diagnostic.message)));
        let primary = diagnostic.span.map(|span| (span, AnnotationKind::Primary, ""));
        let related = diagnostic.related.iter();
        let related = related.map(|(span, label)| (*span, AnnotationKind::Context, &label[..]));
        for (span, kind, label) in primary.into_iter().chain(related) {
            let (line, column) = self.position(span.file, span.start);
            let name = printable(self.name(span.file));
            let (source, marked, clipped) = window(self.text(span.file), span);
            let label = (!label.is_empty()).then(|| printable(label));
            let snippet: Snippet<Annotation> =
                Snippet::source(source).line_start(line).annotation(kind.span(marked).label(label));
            // The renderer takes the column from the excerpt, which is wrong for a clipped line.
            group = if clipped {
                group.element(Origin::path(name).line(line).char_column(column)).element(snippet)
            } else {
                group.element(snippet.path(name))
            };
        }
        if let Some(hint) = &diagnostic.hint {
            group = group.element(Level::HELP.message(printable(hint)));
        }
        let text = renderer.term_width(4 * CONTEXT).render(&[group]);
        let has_excerpt = diagnostic.span.is_some() || !diagnostic.related.is_empty();
        if has_excerpt || diagnostic.hint.is_none() {
            return text;
        }
        // With no excerpt, the renderer still draws an empty margin above the hint.
        let margin = printable(&diagnostic.message).split('\n').count();
        let lines = text.lines().enumerate().filter(|&(at, _)| at != margin);
        lines.map(|(_, line)| line).collect::<Vec<_>>().join("\n")
    }

    fn one_line(&self, diagnostic: &Diagnostic) -> String {
        let place = diagnostic.span.map(|span| {
            let (line, column) = self.position(span.file, span.start);
            format!("{}:{line}:{column}: ", self.name(span.file))
        });
        let hint = diagnostic.hint.as_ref().map(|hint| format!(" ({hint})"));
        format!("{}{}{}", place.unwrap_or_default(), diagnostic.message, hint.unwrap_or_default())
    }
}

/// The part of a line around a span, the span's place in it, and whether the
/// line's beginning is missing.
fn window(text: &str, span: Span) -> (String, Range<usize>, bool) {
    let start = (0..=span.start.min(text.len())).rfind(|&at| text.is_char_boundary(at));
    let (before, after) = text.split_at(start.unwrap_or(0));
    let mut left: Vec<char> =
        before.chars().rev().take_while(|&c| c != '\n').take(CONTEXT + 1).collect();
    let clipped = left.len() > CONTEXT;
    if clipped {
        left[CONTEXT] = '…';
    }
    let mut source: String = left.into_iter().rev().map(visible).collect();
    let mut marked = source.len()..source.len();
    let right = after.char_indices().take_while(|&(_, c)| c != '\n').take(CONTEXT + 1);
    for (count, (offset, character)) in right.enumerate() {
        source.push(if count == CONTEXT { '…' } else { visible(character) });
        if before.len() + offset < span.end {
            marked.end = source.len();
        }
    }
    if marked.start == source.len() {
        source.push(' ');
        marked.end += 1;
    }
    (source, marked, clipped)
}

/// One character for one, so that columns stay right.
fn visible(character: char) -> char {
    match character {
        '\t' | '"' | '\\' => character,
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{fffd}'),
        ' '..='~' => character,
        _ if character.is_whitespace() => ' ',
        _ if quoted(&character.to_string()).contains('\\') => '\u{fffd}',
        _ => character,
    }
}

fn printable(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c == '\n' { c } else { visible(c) });
    let mut shown: String = characters.by_ref().take(LONGEST_MESSAGE).collect();
    shown.extend(characters.next().map(|_| '…'));
    shown
}
