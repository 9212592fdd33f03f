//! Takes the markup off rules that were copied from LaTeX, Markdown or a web page.
//!
//! Every line keeps its number, and diagnostics show it as it is read.

use super::spellings::ARROWS;

/// The plain text and the note about it, if the text has markup.
pub(crate) fn strip(text: &str) -> Option<(String, &'static str)> {
    type Pass = fn(&str) -> Option<String>;
    let passes: [(Pass, _); 5] = [
        (latex, "LaTeX markup is skipped"),
        (markdown, "Markdown markup is skipped"),
        (html, "HTML entities are read as the signs that they stand for"),
        (garbled, "signs that were garbled by a wrong encoding are restored"),
        (makeshift_arrows, "no line has an arrow, so the sign after each left side is read as one"),
    ];
    passes.into_iter().find_map(|(pass, note)| Some((pass(text).filter(|new| new != text)?, note)))
}

fn has_arrow(line: &str) -> bool {
    ARROWS.iter().any(|arrow| line.contains(arrow))
}

fn map_lines(text: &str, change: impl Fn(&str) -> String) -> String {
    text.split('\n').map(change).collect::<Vec<_>>().join("\n")
}

fn replace_all(text: &str, pairs: &[(&str, &str)]) -> String {
    pairs.iter().fold(text.to_owned(), |text, (old, new)| text.replace(old, new))
}

/// Whether some line starts with a name and then `arrow`.
fn starts_rule(text: &str, arrow: &str) -> bool {
    let mut lefts = text.lines().filter_map(|line| Some(line.split_once(arrow)?.0));
    let is_name = |left: &str| !left.trim().is_empty() && !left.contains(['#', '"', '/']);
    // One search of the whole text is much quicker than one for each line.
    text.contains(arrow) && lefts.any(|left| is_name(left) && !has_arrow(left))
}

const LATEX_ARROWS: [&str; 5] = ["\\to", "\\rightarrow", "\\longrightarrow", "\\Rightarrow", "::="];
const FONTS: &str =
    "text texttt textbf textit textrm textsf emph mathit mathrm mathbf mathtt mathsf";

#[rustfmt::skip]
const LATEX_SIGNS: [(&str, &str); 24] = [
    ("times", "×"), ("cdot", "·"), ("ast", "*"), ("div", "÷"), ("neg", "¬"), ("lnot", "¬"),
    ("land", "∧"), ("wedge", "∧"), ("lor", "∨"), ("vee", "∨"), ("cup", "∪"), ("emptyset", "∅"),
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("Lambda", "Λ"), ("vert", "|"), ("dots", "…"),
    ("ldots", "…"), ("quad", " "), ("qquad", " "), ("item", ""), ("left", ""), ("right", ""),
];

fn latex(text: &str) -> Option<String> {
    let is_aligned = LATEX_ARROWS.iter().any(|arrow| {
        starts_rule(text, &format!("&{arrow}")) || starts_rule(text, &format!("& {arrow}"))
    });
    let is_latex = is_aligned || LATEX_ARROWS[..4].iter().any(|arrow| starts_rule(text, arrow));
    is_latex.then(|| map_lines(text, |line| latex_line(line, is_aligned)))
}

fn latex_line(line: &str, is_aligned: bool) -> String {
    if ["\\begin{", "\\end{"].iter().any(|frame| line.trim_start().starts_with(frame)) {
        return String::new();
    }
    // A lone `$` is the end marker, and so is one that leaves the arrow outside the formula.
    let is_math = line.find('$') < line.find('\\').or(Some(line.len()))
        && (line.matches('$').count() - line.matches("\\$").count()).is_multiple_of(2);
    let mut plain = String::new();
    // For each open brace, whether it is markup.
    let mut groups = Vec::new();
    let mut rest = line;
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        match first {
            '$' if is_math => {}
            '&' if is_aligned => {}
            '{' => {
                groups.push(plain.ends_with('_'));
                plain.extend((!plain.ends_with('_')).then_some(first));
            }
            '}' if groups.pop() == Some(true) => {}
            '\\' => {
                let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
                let length = letters.max(rest.chars().next().map_or(0, char::len_utf8));
                let name;
                (name, rest) = rest.split_at(length);
                if FONTS.split_whitespace().any(|font| font == name) && rest.starts_with('{') {
                    groups.push(true);
                    rest = &rest[1..];
                } else {
                    plain += &latex_command(name);
                }
            }
            _ => plain.push(first),
        }
    }
    plain
}

fn latex_command(name: &str) -> String {
    let sign = match name {
        "\\" => "  ",
        " " | "," | ";" | ":" => " ",
        "[" | "]" | "(" | ")" | "!" => "",
        "{" | "}" | "$" | "#" | "&" | "%" | "_" => name,
        "langle" => "<",
        "rangle" => ">",
        _ => match LATEX_SIGNS.iter().find(|(command, _)| *command == name) {
            Some((_, sign)) => sign,
            None => return format!("\\{name}"),
        },
    };
    sign.to_owned()
}

/// Rules in code spans, or with their symbols in bold.
fn markdown(text: &str) -> Option<String> {
    let is_code = |line: &str| {
        let line = line.trim_start_matches(|c: char| " \t-*.)".contains(c) || c.is_ascii_digit());
        line.starts_with('`') && line.trim_end().ends_with('`') && line.matches('`').count() == 2
    };
    let is_bold = |line: &str| {
        let first = line.trim_start().strip_prefix("**").and_then(|rest| rest.split_once("**"));
        first.is_some() && has_arrow(line)
    };
    if text.lines().any(|line| is_code(line) && has_arrow(line)) {
        let plain = |line: &str| if is_code(line) { line.replace('`', "") } else { line.into() };
        return Some(map_lines(text, plain));
    }
    text.lines().any(is_bold).then(|| text.replace("**", ""))
}

#[rustfmt::skip]
const ENTITIES: [(&str, &str); 10] = [
    ("&gt;", ">"), ("&lt;", "<"), ("&rarr;", "→"), ("&epsilon;", "ε"), ("&lambda;", "λ"),
    ("&nbsp;", " "), ("&#39;", "'"), ("&quot;", "\""), ("<br>", ""), ("&amp;", "&"),
];

fn html(text: &str) -> Option<String> {
    let is_html = ["-&gt;", "&rarr;", "&gt; ::="].iter().any(|arrow| starts_rule(text, arrow));
    is_html.then(|| replace_all(text, &ENTITIES))
}

/// UTF-8 that an editor took for Windows-1252, and saved again.
fn garbled(text: &str) -> Option<String> {
    let signs = [("â†’", "→"), ("Îµ", "ε"), ("Ïµ", "ϵ"), ("Î»", "λ"), ("â€™", "’")];
    signs.iter().any(|(sign, _)| text.contains(sign)).then(|| replace_all(text, &signs))
}

/// Such as `S-aSb`, `S>aSb` or `S - > aSb`, on every line.
fn makeshift_arrows(text: &str) -> Option<String> {
    let with = |arrow: &str| {
        let lines = text.split('\n').map(|line| {
            if line.trim().is_empty() || line.trim_start().starts_with('|') {
                return Some(line.to_owned());
            }
            let (left, right) = line.split_once(arrow)?;
            let is_name = left.trim().trim_end_matches('\'').len() == 1;
            let is_rule = is_name && left.contains(char::is_uppercase) && !has_arrow(line);
            is_rule.then(|| format!("{left}->{right}"))
        });
        Some(lines.collect::<Option<Vec<_>>>()?.join("\n"))
    };
    ["- >", "-", ">", "–", "—"].into_iter().find_map(with)
}
