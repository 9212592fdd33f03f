//! Reads the grammar of a yacc or Bison file.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;
use raga_grammar::{Associativity, Diagnostic, FileId, Span, quoted};

use super::yacc_lexer::{Lexeme, Spelling, lex};
use crate::report::{Report, error};
use crate::syntax::{Branch, Element, Form, HostToken, Name, Rule, Statement};

type Located<'a> = (Lexeme<'a>, Span);

/// The directives that may stand inside a rule.
const IN_RULES: [&str; 6] = ["prec", "empty", "merge", "dprec", "expect", "expect-rr"];

pub(crate) fn read(text: &str, file: FileId, report: &mut Report) -> Vec<Statement> {
    let Some(lexemes) = report.take(lex(text, file)) else { return Vec::new() };
    if let Some((_, span)) = lexemes.iter().find(|(lexeme, _)| matches!(lexeme, Lexeme::Code(_))) {
        report.add(Diagnostic::note("actions and other host code are skipped").at(*span));
    }
    let (mut declarations, mut rules) = (Vec::new(), Vec::new());
    let mut rest = &lexemes[..];
    let starts_rule = |rest: &[Located]| {
        matches!(rest, [(Lexeme::Symbol(Spelling::Name(_)), _), (Lexeme::Sign(":"), _), ..])
    };
    let starts_part = |rest: &[Located]| match rest[0].0 {
        Lexeme::Directive(name) => !IN_RULES.contains(&name),
        Lexeme::Sections => true,
        _ => starts_rule(rest),
    };
    while !rest.is_empty() {
        let length = (1..rest.len()).find(|&at| starts_part(&rest[at..])).unwrap_or(rest.len());
        let part;
        (part, rest) = rest.split_at(length);
        let is_idle = |(lexeme, _): &&Located| matches!(lexeme, Lexeme::Code(_) | Lexeme::Sections);
        if let (Lexeme::Directive(name), span) = part[0] {
            declarations.push((name, span, &part[1..]));
        } else if starts_rule(part) {
            rules.push(part);
        } else if let Some((_, span)) = part.iter().find(|lexeme| !is_idle(lexeme)) {
            report.add(error(
                *span,
                "a rule or a declaration was expected",
                "a yacc rule is `name : … ;`",
            ));
        }
    }
    let mut reader =
        Reader { report, symbols: Symbols::default(), statements: Vec::new(), markers: 0 };
    reader.symbols.collect(&declarations, &rules);
    // The marker of an action may come before the first rule. A `%start` comes later, and wins.
    let first = rules.first().and_then(|rule| symbols_in(rule).next());
    reader
        .statements
        .extend(first.map(|(head, span)| Statement::Start(reader.symbols.name(head, span))));
    declarations
        .iter()
        .for_each(|&(name, span, arguments)| reader.declaration(name, span, arguments));
    rules.into_iter().for_each(|rule| reader.rule(rule));
    reader.finish()
}

fn symbols_in<'a>(lexemes: &'a [Located<'a>]) -> impl Iterator<Item = (&'a Spelling, Span)> {
    lexemes.iter().filter_map(|(lexeme, span)| match lexeme {
        Lexeme::Symbol(spelling) => Some((spelling, *span)),
        _ => None,
    })
}

fn associativity(directive: &str) -> Option<Associativity> {
    match directive {
        "left" => Some(Associativity::Left),
        "right" => Some(Associativity::Right),
        "nonassoc" | "binary" => Some(Associativity::Nonassoc),
        "precedence" => Some(Associativity::Unspecified),
        _ => None,
    }
}

/// Gives each symbol one name of its own: the spelling that the rules use first.
#[derive(Default)]
struct Symbols {
    /// From a string to the token that it is an alias of.
    aliases: HashMap<Spelling, Spelling>,
    names: IndexMap<Spelling, (String, Form)>,
    taken: HashSet<String>,
    /// Tokens with the number 0, which is the end of the input.
    ends: HashSet<Spelling>,
    prefix: String,
}

impl Symbols {
    fn collect(&mut self, declarations: &[(&str, Span, &[Located])], rules: &[&[Located]]) {
        for (_, _, arguments) in
            declarations.iter().filter(|(name, ..)| matches!(*name, "token" | "term"))
        {
            let mut token = None;
            for (lexeme, _) in *arguments {
                match lexeme {
                    Lexeme::Symbol(alias @ Spelling::Text(_)) => {
                        self.aliases.extend(token.take().map(|token| (alias.clone(), token)));
                    }
                    Lexeme::Symbol(name) => token = Some(name.clone()),
                    Lexeme::Number("0") => self.ends.extend(token.clone()),
                    _ => {}
                }
            }
        }
        let ranking = declarations
            .iter()
            .filter(|(name, ..)| associativity(name).is_some() || *name == "token");
        let all = rules.iter().copied().chain(ranking.map(|(_, _, arguments)| *arguments));
        let spellings: Vec<_> = all.flat_map(symbols_in).map(|(spelling, _)| spelling).collect();
        self.taken.extend(spellings.iter().filter_map(|spelling| match spelling {
            Spelling::Name(name) => Some(name.clone()),
            _ => None,
        }));
        spellings.into_iter().for_each(|spelling| self.enter(spelling));
    }

    fn enter(&mut self, spelling: &Spelling) {
        let symbol = self.aliases.get(spelling).unwrap_or(spelling);
        if self.names.contains_key(symbol) {
            return;
        }
        let name = match (spelling, symbol) {
            (Spelling::Character(text) | Spelling::Text(text), _)
                if self.taken.insert(text.clone()) =>
            {
                (text.clone(), Form::Quoted)
            }
            (_, Spelling::Name(name)) => (name.clone(), Form::Bare),
            (_, Spelling::Character(text)) => (format!("'{text}'"), Form::Quoted),
            (_, Spelling::Text(text)) => (quoted(text), Form::Quoted),
        };
        self.names.insert(symbol.clone(), name);
    }

    fn name(&mut self, spelling: &Spelling, span: Span) -> Name {
        self.enter(spelling);
        let (text, form) = &self.names[self.aliases.get(spelling).unwrap_or(spelling)];
        Name::new(text, *form, span)
    }
}

struct Reader<'a> {
    report: &'a mut Report,
    symbols: Symbols,
    statements: Vec<Statement>,
    /// How many actions have stood in the middle of a rule.
    markers: usize,
}

impl Reader<'_> {
    fn declaration(&mut self, directive: &str, span: Span, arguments: &[Located]) {
        let mut names = || {
            symbols_in(arguments)
                .map(|(spelling, span)| self.symbols.name(spelling, span))
                .collect::<Vec<_>>()
        };
        match (directive, arguments) {
            ("token" | "term", _) => self.statements.push(Statement::Tokens(names())),
            ("start", _) => {
                self.statements.extend(names().into_iter().take(1).map(Statement::Start))
            }
            (
                "define",
                [(Lexeme::Symbol(Spelling::Name(key)), _), (Lexeme::Code(value), _), ..],
            ) if key == "api.token.prefix" => {
                self.symbols.prefix = value.trim_matches(['{', '}', ' ']).to_owned();
            }
            ("no-default-prec", _) => {
                let hint = "remove it, or rank only the tokens that should lend their precedence";
                self.report.add(error(span, "`%no-default-prec` is not supported", hint));
            }
            _ => self
                .statements
                .extend(associativity(directive).map(|level| Statement::Level(level, names()))),
        }
    }

    fn rule(&mut self, lexemes: &[Located]) {
        let Some((head, span)) = symbols_in(lexemes).next() else { return };
        let head = self.symbols.name(head, span);
        let mut opener = 1;
        for alternative in lexemes[2..].split(|(lexeme, _)| *lexeme == Lexeme::Sign("|")) {
            let first = alternative.first().unwrap_or(&lexemes[opener]).1;
            opener += alternative.len() + 1;
            let branch = self.branch(alternative, first);
            if let Some(branch) = self.report.take(branch) {
                self.statements
                    .push(Statement::Rule(Rule { head: head.clone(), branches: vec![branch] }));
            }
        }
    }

    fn branch(&mut self, lexemes: &[Located], mut span: Span) -> Result<Branch, Diagnostic> {
        let mut elements = Vec::new();
        let (mut action, mut is_ended) = (None, false);
        let mut lexemes = lexemes.iter();
        while let Some(&(ref lexeme, place)) = lexemes.next() {
            if matches!(lexeme, Lexeme::Symbol(_) | Lexeme::Code(_)) && !is_ended {
                elements.extend(action.take().map(|action| self.marker(action)));
            }
            match lexeme {
                Lexeme::Sign(";") => is_ended = true,
                _ if is_ended => {
                    return Err(error(
                        place,
                        "a rule was expected after `;`",
                        "a yacc rule is `name : … ;`",
                    ));
                }
                Lexeme::Symbol(spelling) => {
                    if self
                        .symbols
                        .ends
                        .contains(self.symbols.aliases.get(spelling).unwrap_or(spelling))
                    {
                        let warning = Diagnostic::warning(
                            "the end-of-input token is read as an ordinary terminal",
                        );
                        self.report
                            .add(warning.at(place).hint("the end of the input needs no rule"));
                    }
                    elements.push(Element::Symbol(self.symbols.name(spelling, place)));
                    span.end = place.end;
                }
                Lexeme::Code(_) => action = Some(place),
                Lexeme::Directive("prec") => {
                    let Some((Lexeme::Symbol(spelling), place)) = lexemes.next() else {
                        return Err(error(place, "`%prec` needs a token", "write `%prec NAME`"));
                    };
                    elements.push(Element::Prec(self.symbols.name(spelling, *place)));
                }
                Lexeme::Directive("dprec" | "expect" | "expect-rr") => _ = lexemes.next(),
                Lexeme::Directive(_) => {}
                // The oldest yacc has `=` before an action.
                Lexeme::Sign("=")
                    if matches!(lexemes.as_slice().first(), Some((Lexeme::Code(_), _))) => {}
                _ => {
                    return Err(error(
                        place,
                        "this cannot stand in a yacc rule",
                        "quote a terminal, as in '+'",
                    ));
                }
            }
        }
        Ok(Branch { elements, span })
    }

    /// As in Bison, an action inside a rule is a new nonterminal that derives ε.
    fn marker(&mut self, span: Span) -> Element {
        self.markers += 1;
        let head = Name::new(format!("$@{}", self.markers), Form::Bare, span);
        let branches = vec![Branch { elements: Vec::new(), span }];
        self.statements.push(Statement::Rule(Rule { head: head.clone(), branches }));
        Element::Symbol(head)
    }

    /// Adds what a lex file needs to know of the tokens.
    fn finish(self) -> Vec<Statement> {
        let Symbols { names, ends, prefix, .. } = self.symbols;
        let mut statements = self.statements;
        for (spelling, (terminal, _)) in names {
            let terminal = (!ends.contains(&spelling)).then_some(terminal);
            let codes = match spelling {
                Spelling::Name(name) => vec![format!("{prefix}{name}"), name],
                Spelling::Character(text) => vec![format!("'{text}'")],
                Spelling::Text(_) => Vec::new(),
            };
            let tokens =
                codes.into_iter().map(|code| HostToken { code, terminal: terminal.clone() });
            statements.extend(tokens.map(Statement::HostToken));
        }
        statements
    }
}
