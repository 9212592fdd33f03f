//! Reads JFLAP's grammars, and its automata and regular expressions as right-linear grammars.

use std::collections::{HashMap, HashSet};

use raga_grammar::{Diagnostic, FileId, Limits, Span};
use roxmltree::{Document, Node};

use super::jflap_regex;
use crate::report::{Report, error};
use crate::syntax::{Branch, Element, Form, Name, Rule, Statement};

const SAVE_AGAIN: &str = "save the file again from JFLAP";

pub(crate) fn read(
    text: &str,
    file: FileId,
    limits: &Limits,
    report: &mut Report,
) -> Result<Vec<Statement>, Diagnostic> {
    check_depth(text, file)?;
    let document = Document::parse(text).map_err(|failure| {
        let (row, column) = (failure.pos().row as usize, failure.pos().col as usize);
        let line: usize =
            text.split_inclusive('\n').take(row.saturating_sub(1)).map(str::len).sum();
        let at = line
            + text[line..]
                .chars()
                .take(column.saturating_sub(1))
                .map(char::len_utf8)
                .sum::<usize>();
        error(Span::new(file, at..at), format!("this is not a JFLAP file: {failure}"), SAVE_AGAIN)
    })?;
    let reader = Reader { file };
    let root = document.root_element();
    let (kind, span) = reader.text(root, "type")?;
    match kind.trim() {
        "grammar" => reader.grammar(root, report),
        "fa" => reader.automaton(root, report),
        "re" => {
            let (expression, span) = reader.text(root, "expression")?;
            jflap_regex::read(expression, span, limits, report)
        }
        other => Err(error(
            span,
            format!("JFLAP files of the type `{other}` are not supported"),
            "grammars, regular expressions and finite automata are; JFLAP can convert a PDA to a grammar",
        )),
    }
}

/// The XML parser recurses on elements, and JFLAP's files are shallow.
fn check_depth(text: &str, file: FileId) -> Result<(), Diagnostic> {
    let mut depth = 0_usize;
    for (at, _) in text.match_indices(['<', '/']) {
        match text.as_bytes()[at..] {
            [b'<', b'/', ..] | [b'/', b'>', ..] => depth = depth.saturating_sub(1),
            [b'<', b'!' | b'?', ..] | [b'/', ..] => {}
            _ => depth += 1,
        }
        if depth > 64 {
            return Err(error(
                Span::new(file, at..at + 1),
                "this is not a JFLAP file: it nests too deeply",
                SAVE_AGAIN,
            ));
        }
    }
    Ok(())
}

pub(super) fn rule(head: &str, symbols: impl IntoIterator<Item = Name>, span: Span) -> Statement {
    let branches =
        vec![Branch { elements: symbols.into_iter().map(Element::Symbol).collect(), span }];
    Statement::Rule(Rule { head: Name::new(head, Form::Bare, span), branches })
}

/// JFLAP saves the empty word as nothing, but people type its sign too.
fn characters(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|&c| !matches!(c, 'λ' | 'ε'))
}

fn children<'a, 'x>(node: Node<'a, 'x>, tag: &str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

struct Reader {
    file: FileId,
}

impl Reader {
    fn span(&self, node: Node) -> Span {
        Span::new(self.file, node.range())
    }

    fn text<'a>(&self, node: Node<'a, '_>, tag: &str) -> Result<(&'a str, Span), Diagnostic> {
        let child = children(node, tag).next();
        let missing = || error(self.span(node), format!("`<{tag}>` is missing here"), SAVE_AGAIN);
        child.map(|child| (child.text().unwrap_or_default(), self.span(child))).ok_or_else(missing)
    }

    /// Each character is a symbol, and the capitals are the nonterminals.
    fn grammar(&self, root: Node, report: &mut Report) -> Result<Vec<Statement>, Diagnostic> {
        let (mut statements, mut variables, mut blank) = (Vec::new(), Vec::new(), None);
        for production in children(root, "production") {
            let ((left, place), (right, span)) =
                (self.text(production, "left")?, self.text(production, "right")?);
            if left.is_empty() && right.is_empty() {
                continue;
            }
            if !left.trim().parse().is_ok_and(char::is_uppercase) {
                let hint = "the grammar must be context-free, and JFLAP's nonterminals are single capitals";
                report.add(error(
                    place,
                    format!("the left side `{left}` is not one nonterminal"),
                    hint,
                ));
            }
            blank = blank.or(right.contains(' ').then_some(span));
            if right.contains('|') {
                let note = Diagnostic::note("`|` is a terminal here, as it is in JFLAP").at(span);
                report.add(note.hint("give each alternative its own row"));
            }
            let symbol = |c: char| {
                Name::new(c, if c.is_uppercase() { Form::Bare } else { Form::Quoted }, span)
            };
            let symbols: Vec<_> = characters(right).filter(|&c| c != ' ').map(symbol).collect();
            variables.extend(symbols.iter().filter(|name| name.form == Form::Bare).cloned());
            statements.push(rule(left.trim(), symbols, span));
        }
        if let Some(span) = blank {
            let note = Diagnostic::note("blanks in a right side are skipped").at(span);
            report.add(note.hint("for a blank terminal, convert the file and write \" \""));
        }
        statements.extend((!variables.is_empty()).then_some(Statement::Nonterminals(variables)));
        Ok(statements)
    }

    /// A state is a nonterminal, a transition is `p → a q`, and a final state derives ε.
    fn automaton(&self, root: Node, report: &mut Report) -> Result<Vec<Statement>, Diagnostic> {
        let automaton = children(root, "automaton").next().unwrap_or(root);
        let (mut places, mut taken) = (HashMap::new(), HashSet::new());
        let (mut states, mut rules, mut start) = (Vec::new(), Vec::new(), None);
        for state in children(automaton, "state") {
            let id = state.attribute("id").unwrap_or_default();
            let named = state.attribute("name").filter(|name| !name.is_empty());
            let mut name = named.map_or_else(|| format!("q{id}"), str::to_owned);
            while !taken.insert(name.clone()) {
                name = format!("{name}_{}", taken.len());
            }
            let name = Name::new(name, Form::Bare, self.span(state));
            start = start.or(children(state, "initial").next().map(|_| name.clone()));
            rules.push(Vec::from_iter(
                children(state, "final").next().map(|_| rule(&name.text, [], name.span)),
            ));
            places.insert(id, states.len());
            states.push(name);
        }
        let Some(start) = start else {
            return Err(error(
                self.span(automaton),
                "the automaton has no initial state",
                "mark one in JFLAP",
            ));
        };
        for transition in children(automaton, "transition") {
            let state = |tag| {
                let (id, span) = self.text(transition, tag)?;
                places
                    .get(id.trim())
                    .copied()
                    .ok_or_else(|| error(span, format!("there is no state {id}"), SAVE_AGAIN))
            };
            let (from, to, (read, span)) =
                (state("from")?, state("to")?, self.text(transition, "read")?);
            let label = |c: char| Name::new(c, Form::Quoted, span);
            let words: Vec<Vec<Name>> = match read.as_bytes() {
                &[b'[', low, b'-', high, b']'] => {
                    (low..=high).map(|byte| vec![label(byte.into())]).collect()
                }
                _ => vec![characters(read).map(label).collect()],
            };
            if read.len() > 2 && read.contains(',') {
                let note = Diagnostic::note(format!(
                    "`{read}` is one word with a comma in it, as it is in JFLAP"
                ));
                report.add(note.at(span).hint("draw one transition for each symbol"));
            }
            let moving = |word: Vec<Name>| {
                rule(&states[from].text, word.into_iter().chain([states[to].clone()]), span)
            };
            rules[from].extend(words.into_iter().map(moving));
        }
        let declarations =
            [Statement::Start(start), Statement::Nonterminals(states), Statement::Automaton];
        Ok(rules.into_iter().flatten().chain(declarations).collect())
    }
}
