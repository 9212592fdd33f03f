//! Markdown with GitHub's tables. Figures are set as in a terminal, in fenced blocks.

use crate::escape::{self, put, visible};
use crate::{Align, Block, Document, Medium, Options, Table, text};

pub fn write(document: &Document, options: &Options) -> String {
    let mut parts = Vec::new();
    if !document.title.is_empty() && !options.fragment {
        parts.push(format!("# {}\n", inline(&document.title)));
    }
    add_blocks(&mut parts, &document.blocks);
    parts.join("\n")
}

fn add_blocks(parts: &mut Vec<String>, blocks: &[Block]) {
    for block in Medium::Text.select(blocks) {
        parts.extend(block.caption().map(|caption| format!("**{}**\n", inline(caption))));
        match block {
            Block::Heading { level, text } => {
                parts.push(format!("#{} {}\n", "#".repeat(usize::from(*level)), inline(text)));
            }
            Block::Paragraph(text) => parts.push(format!("{}\n", paragraph(text))),
            Block::List { numbered, items } => {
                let item = |(index, item): (usize, &String)| match numbered {
                    true => format!("{}. {}\n", index + 1, paragraph(item)),
                    false => format!("- {}\n", paragraph(item)),
                };
                parts.push(items.iter().enumerate().map(item).collect());
            }
            Block::Lines(lines) => {
                let lines: String = escape::preformatted(lines).map(|line| line + "\n").collect();
                parts.push(fenced(&lines));
            }
            Block::Table(content) => parts.push(table(content)),
            Block::Graph(_) | Block::Tree(_) | Block::Pyramid(_) => {
                parts.push(fenced(&text::figure(block)));
            }
            Block::Frames(frames) => {
                for frame in frames {
                    parts.push(format!("**{}**\n", inline(&frame.caption)));
                    add_blocks(parts, &frame.blocks);
                }
            }
            Block::PageBreak => parts.push("---\n".into()),
            Block::AnswerSpace(lines) => parts.push(format!("{}\n", "<br>".repeat(*lines))),
            Block::NameLines(labels) => {
                let rule = |label: &String| format!("{}: {}", inline(label), r"\_".repeat(24));
                parts.push(labels.iter().map(rule).collect::<Vec<_>>().join(" ") + "\n");
            }
            Block::Only(..) => {}
        }
    }
}

/// The fence is longer than any run of backticks inside it.
fn fenced(lines: &str) -> String {
    let longest = lines.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{lines}{fence}\n")
}

fn table(table: &Table) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let mut headers: Vec<_> = table.columns.iter().map(|column| inline(&column.header)).collect();
    // A table has one header row, so a group is named above its first column.
    for span in table.spans(&table.all_columns()).iter().filter(|span| !span.title.is_empty()) {
        for column in span.columns.clone() {
            let title = if column == span.columns.start { span.title } else { "" };
            headers[column] = format!("{}<br>{}", inline(title), headers[column]);
        }
    }
    let rules = table.columns.iter().map(|column| match column.align {
        Align::Left => "---".into(),
        Align::Center => ":-:".into(),
        Align::Right => "--:".into(),
    });
    let mut out = line(headers) + &line(rules.collect());
    for row in table.rows.iter().filter(|row| !row.marks.is_hidden()) {
        let cell = |column: usize| {
            let lines: Vec<_> = row.shown(column).iter().map(|line| inline(line)).collect();
            let marks = &row.cell(column).marks;
            let strong = marks.conflict || marks.is_highlighted() || row.marks.is_highlighted();
            let text = lines.join("<br>");
            if strong && !text.is_empty() { format!("**{text}**") } else { text }
        };
        put!(out, "{}", line((0..table.columns.len()).map(cell).collect()));
    }
    out
}

fn inline(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text).chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => {
                escaped.extend(['\\', character]);
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

/// Text at the start of a line, where it could also open a list.
fn paragraph(text: &str) -> String {
    let mut text = inline(text.trim_start());
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let openers: &[char] = if digits == 0 { &['-', '+', '='] } else { &['.', ')'] };
    if text[digits..].starts_with(openers) {
        text.insert(digits, '\\');
    }
    text
}
