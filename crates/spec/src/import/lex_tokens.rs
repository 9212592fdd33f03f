//! Turns the rules of a lex file into definitions that yield the parser's terminals.

use std::collections::{BTreeSet, HashMap, HashSet};

use indexmap::IndexMap;
use raga_grammar::{CharClass, Diagnostic, FileId, Limits, quoted};

use super::lex::{self, LexRule};
use super::lex_action::Action;
use super::lex_macros::Macros;
use super::lex_pattern::unsupported;
use crate::report::Report;
use crate::strict::text::inside;
use crate::syntax::{Block, Count, Definition, Form, Name, Pattern, Statement, symbols_of};

/// Without a parser, `return yytext[0]` is written out for at most this many characters.
const MOST_CHARACTERS: usize = 128;
const FAIL: &str = "error(\"invalid input\")";

/// Patterns, each with the text of its scheme.
type Alternatives = Vec<(Pattern, String)>;

/// `parser` is all that was read from other files.
pub(crate) fn read(
    text: &str,
    file: FileId,
    parser: &[Statement],
    limits: &Limits,
    report: &mut Report,
) -> Vec<Statement> {
    let file = lex::parse(text, file, limits, report);
    let mut tokens = Tokens::new(parser);
    let returned = file.rules.iter().filter_map(|rule| match &rule.action {
        Some(Action::Return(code)) => Some(code.trim_matches('\'')),
        _ => None,
    });
    let taken = tokens.terminals.keys().copied().chain(returned).map(str::to_owned).collect();
    let mut macros = Macros::new(&file.macros, taken);
    let returns =
        |rule: &LexRule| matches!(rule.action, Some(Action::Return(_) | Action::ReturnOwn));
    let only_prints = !file.rules.iter().any(returns) && tokens.terminals.is_empty();
    if let Some(rule) = file.rules.iter().find(|rule| rule.action != Some(Action::Nothing)) {
        let hint = if only_prints {
            "each rule with an action is a token"
        } else {
            "only what an action returns is read"
        };
        report.add(Diagnostic::note("host code is skipped").at(rule.span).hint(hint));
    }
    let mut actions = vec![&Action::Nothing];
    for rule in file.rules.iter().rev() {
        actions.push(rule.action.as_ref().unwrap_or(actions[actions.len() - 1]));
    }
    let mut rules = Vec::new();
    for ((number, rule), action) in (1..).zip(&file.rules).zip(actions.into_iter().rev()) {
        let pattern = macros.resolve(&rule.pattern, 0, report);
        let name = macros.fresh(&match (action, &rule.pattern) {
            (Action::Return(code), _) if code.starts_with(char::is_alphabetic) => {
                format!("{code}_rule")
            }
            (_, Pattern::Name(name)) => format!("{}_rule", name.text),
            _ => format!("rule_{number}"),
        });
        let is_last = number == file.rules.len();
        let alternatives = match (action, macros.characters(&rule.pattern, 0)) {
            (Action::Other | Action::Fail, _) if only_prints => {
                vec![(pattern, tokens.yielding(&name))]
            }
            (Action::Nothing | Action::Other, _) => vec![(pattern, "skip".to_owned())],
            // Text that no rule matches is refused anyway, and with a better message.
            (Action::Fail, Some(_)) if is_last => Vec::new(),
            (Action::Fail, _) => vec![(pattern, FAIL.to_owned())],
            (Action::Return(code), _) => vec![tokens.returning(pattern, code)],
            (Action::ReturnOwn, Some(class)) => tokens.own_characters(&class, is_last),
            (Action::ReturnOwn, None) => {
                report.add(unsupported(rule.span, "`yytext[0]` as the token of a longer text"));
                Vec::new()
            }
        };
        let block = |scheme| Some(Block { source: format!(" {scheme} "), span: rule.span });
        let alternatives: Vec<_> =
            alternatives.into_iter().map(|(pattern, scheme)| (pattern, block(scheme))).collect();
        if !alternatives.is_empty() {
            rules.push(Definition { name: Name::new(name, Form::Bare, rule.span), alternatives });
        }
    }
    macros
        .used
        .into_values()
        .chain(rules)
        .chain(tokens.silent())
        .map(Statement::Definition)
        .collect()
}

struct Tokens<'a> {
    terminals: IndexMap<&'a str, &'a Name>,
    /// The terminal for each name in host code, or none for the end of the input.
    codes: HashMap<&'a str, Option<&'a str>>,
    returned: HashSet<String>,
}

impl<'a> Tokens<'a> {
    fn new(parser: &'a [Statement]) -> Self {
        let (mut heads, mut codes) = (HashSet::new(), HashMap::new());
        for statement in parser {
            match statement {
                Statement::Rule(rule) => _ = heads.insert(&rule.head.text),
                Statement::HostToken(token) => {
                    _ = codes.insert(&token.code[..], token.terminal.as_deref())
                }
                _ => {}
            }
        }
        let terminals = symbols_of(parser)
            .into_iter()
            .filter(|name| name.form == Form::Quoted || !heads.contains(&name.text));
        Self {
            terminals: terminals.map(|name| (&name.text[..], name)).collect(),
            codes,
            returned: HashSet::new(),
        }
    }

    fn yielding(&mut self, terminal: &str) -> String {
        self.returned.insert(terminal.to_owned());
        format!("return({})", quoted(terminal))
    }

    fn returning(&mut self, pattern: Pattern, code: &str) -> (Pattern, String) {
        let terminal = match self.codes.get(code) {
            Some(known) => *known,
            None if matches!(code, "0" | "EOF") || code.ends_with("YYEOF") => None,
            None if code.starts_with('\'') => Some(inside(code)),
            None => Some(code),
        };
        if let Some(terminal) = terminal {
            return (pattern, self.yielding(terminal));
        }
        // The end of the input: nothing after it is read.
        let rest =
            Pattern::Repeat(Box::new(Pattern::Class(CharClass::default().negated())), Count::ANY);
        (Pattern::Sequence(vec![pattern, rest]), "skip".to_owned())
    }

    /// An alternative for each character that is a token, and one that refuses the others.
    fn own_characters(&mut self, class: &CharClass, is_last: bool) -> Alternatives {
        let members = || class.ranges().iter().flat_map(|&(low, high)| low..=high);
        let candidates: BTreeSet<char> = if !self.terminals.is_empty() {
            let unquoted = self.terminals.keys().map(|&name| {
                if name.len() == 3 && name.starts_with('\'') { inside(name) } else { name }
            });
            unquoted.filter_map(|name| name.parse().ok()).collect()
        } else if members().nth(MOST_CHARACTERS).is_none() {
            members().collect()
        } else {
            ('!'..='~').filter(char::is_ascii_punctuation).collect()
        };
        let mut alternatives = Vec::new();
        let mut done = class.negated().ranges().to_vec();
        for character in candidates.into_iter().filter(|&c| class.contains(c)) {
            alternatives.push(
                self.returning(Pattern::Text(character.to_string()), &format!("'{character}'")),
            );
            done.push((character, character));
        }
        let others = CharClass::new(done).negated();
        let has_others = !others.ranges().is_empty() && !is_last;
        alternatives.extend(has_others.then(|| (Pattern::Class(others), FAIL.to_owned())));
        alternatives
    }

    /// A token of yacc that no rule returns, such as `error`, must not match its own name.
    fn silent(&self) -> impl Iterator<Item = Definition> {
        let silent = self.terminals.values().filter(|name| {
            name.form == Form::Bare && !self.codes.is_empty() && !self.returned.contains(&name.text)
        });
        let nothing = || vec![(Pattern::Class(CharClass::default()), None)];
        silent.map(move |&name| Definition { name: name.clone(), alternatives: nothing() })
    }
}
