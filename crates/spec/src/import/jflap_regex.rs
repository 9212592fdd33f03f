//! JFLAP's regular expressions, as right-linear grammars: the usual construction
//! of an ε-automaton, with a nonterminal for each state.

use raga_grammar::{Diagnostic, Limits, Span};

use super::jflap::rule;
use crate::report::Report;
use crate::strict::token::{Token, parse_pattern};
use crate::syntax::{Count, Form, Name, Pattern, Statement};

pub(super) fn read(
    expression: &str,
    span: Span,
    limits: &Limits,
    report: &mut Report,
) -> Result<Vec<Statement>, Diagnostic> {
    let bar_is_union = !expression.contains('+');
    if expression.contains('|') {
        let message = if bar_is_union {
            "`|` is read as union, although JFLAP itself takes it for a character"
        } else {
            "`|` is a character here, as it is in JFLAP"
        };
        report.add(Diagnostic::note(message).at(span).hint("JFLAP writes union as `+`"));
    }
    let tokens =
        expression.chars().filter(|c| !c.is_whitespace()).map(|character| match character {
            '+' => Token::Bar,
            '|' if bar_is_union => Token::Bar,
            '*' => Token::Repeat(Count::ANY),
            '(' => Token::Open(Count::ONCE),
            ')' => Token::Close(Count::ONCE),
            '!' | 'λ' | 'ε' => Token::Atom(Pattern::Text(String::new())),
            'ø' | '∅' => Token::Atom(Pattern::Choice(Vec::new())),
            _ => Token::Atom(Pattern::Text(character.to_string())),
        });
    let pattern = parse_pattern(tokens.map(|token| (token, span)).collect(), span, limits)?;
    let mut automaton = Automaton { moves: Vec::new(), states: 1 };
    automaton.connect(&pattern, 0, None);
    automaton.moves.sort_by_key(|&(from, ..)| from);
    let name = |state| Name::new(format!("q{state}"), Form::Bare, span);
    let mut statements = vec![Statement::Start(name(0)), Statement::Automaton];
    statements.push(Statement::Nonterminals((0..automaton.states).map(name).collect()));
    for (from, text, to) in automaton.moves {
        let terminal = (!text.is_empty()).then(|| Name::new(text, Form::Quoted, span));
        statements.push(rule(&name(from).text, terminal.into_iter().chain(to.map(name)), span));
    }
    Ok(statements)
}

/// A move to `None` ends the word.
struct Automaton<'a> {
    moves: Vec<(usize, &'a str, Option<usize>)>,
    states: usize,
}

impl<'a> Automaton<'a> {
    fn state(&mut self) -> usize {
        self.states += 1;
        self.states - 1
    }

    fn connect(&mut self, pattern: &'a Pattern, mut from: usize, to: Option<usize>) {
        match pattern {
            Pattern::Text(text) => self.moves.push((from, text, to)),
            Pattern::Choice(parts) => parts.iter().for_each(|part| self.connect(part, from, to)),
            Pattern::Sequence(parts) => {
                let Some((last, others)) = parts.split_last() else { return };
                for part in others {
                    let next = self.state();
                    self.connect(part, from, Some(next));
                    from = next;
                }
                self.connect(last, from, to);
            }
            Pattern::Repeat(body, _) => {
                let again = self.state();
                self.moves.push((from, "", Some(again)));
                self.connect(body, again, Some(again));
                self.moves.push((again, "", to));
            }
            Pattern::Class(_) | Pattern::Name(_) => {
                unreachable!("JFLAP has neither classes nor names")
            }
        }
    }
}
