//! What an exercise asks the student to do.

use std::fmt;
use std::str::FromStr;

use raga_automata::lr::LrMethod;
use raga_grammar::Diagnostic;
use raga_views::Method;
use serde::{Deserialize, Serialize};

use crate::Named;

named_enum! {
    pub enum Kind {
        Cyk = "cyk": "Fill in a CYK pyramid and draw a derivation tree",
        FirstFollow = "first-follow": "Compute FIRST and FOLLOW",
        Ll1 = "ll1": "Build an LL(1) table",
        Lr = "lr": "Build an LR automaton and its table",
        Raga = "raga": "Build a RAGA and its tables",
        Class = "class": "Show that a grammar is in one class but not in another",
        Trace = "trace": "Trace a parser on a word",
        Cnf = "cnf": "Convert a grammar to Chomsky normal form",
        LeftRecursion = "left-recursion": "Remove left recursion",
        Dfa = "dfa": "Turn a regular expression into a minimal DFA",
    }
}

/// A [`Kind`] with its methods. In files and in JSON it is written `cyk`,
/// `lr slr`, `trace ll1` or `class lalr not slr`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum Task {
    #[default]
    Cyk,
    FirstFollow,
    Ll1,
    Lr(LrMethod),
    Raga,
    Class {
        inside: Method,
        outside: Method,
    },
    Trace(Method),
    Cnf,
    LeftRecursion,
    Dfa,
}

impl Kind {
    /// The methods that a task of this kind can name.
    pub fn methods(self) -> impl Iterator<Item = Method> {
        Method::NAMED.into_iter().map(|(_, method)| method).filter(move |method| {
            matches!(
                (self, method),
                (Self::Lr, Method::Lr(_))
                    | (Self::Class | Self::Trace, Method::Lr(_) | Method::Ll1)
                    | (Self::Trace, Method::Raga)
            )
        })
    }
}

impl Task {
    /// Only a class has a method to be `outside` of. What is left out gets its default.
    pub fn new(
        kind: Kind,
        method: Option<Method>,
        outside: Option<Method>,
    ) -> Result<Self, Diagnostic> {
        let fits = |method: Option<_>| method.is_none_or(|m| kind.methods().any(|own| own == m));
        if !fits(method) || !fits(outside) || (outside.is_some() && kind != Kind::Class) {
            return Err(Diagnostic::error(format!("`{kind}` does not take this method"))
                .hint(format!("see `raga exercise {kind} --help`")));
        }
        Ok(match (kind, method) {
            (Kind::Cyk, _) => Self::Cyk,
            (Kind::FirstFollow, _) => Self::FirstFollow,
            (Kind::Ll1, _) => Self::Ll1,
            (Kind::Lr, Some(Method::Lr(method))) => Self::Lr(method),
            (Kind::Lr, _) => Self::Lr(LrMethod::Slr),
            (Kind::Raga, _) => Self::Raga,
            (Kind::Class, _) => Self::class(method, outside)?,
            (Kind::Trace, _) => Self::Trace(method.unwrap_or(Method::Lr(LrMethod::Slr))),
            (Kind::Cnf, _) => Self::Cnf,
            (Kind::LeftRecursion, _) => Self::LeftRecursion,
            (Kind::Dfa, _) => Self::Dfa,
        })
    }

    /// A class that is left out is the neighbour of the other.
    fn class(inside: Option<Method>, outside: Option<Method>) -> Result<Self, Diagnostic> {
        use LrMethod::{Lalr, Lr0, Lr1, Slr};
        use Method::{Ll1, Lr};
        let inside = inside.unwrap_or(match outside {
            Some(Ll1 | Lr(Lr0)) => Lr(Slr),
            Some(Lr(Lalr)) => Lr(Lr1),
            _ => Lr(Lalr),
        });
        let outside = outside.unwrap_or(match inside {
            Lr(Lr0) => Ll1,
            Lr(Slr) => Lr(Lr0),
            Lr(Lr1) => Lr(Lalr),
            _ => Lr(Slr),
        });
        let is_included = match (inside, outside) {
            (Lr(weaker), Lr(stronger)) => weaker <= stronger,
            _ => inside == outside || outside == Lr(Lr1),
        };
        if is_included {
            let message = format!("every {} grammar is {}", inside.title(), outside.title());
            return Err(Diagnostic::error(message)
                .hint("give --in the larger class, as in --in lalr --not-in slr"));
        }
        Ok(Self::Class { inside, outside })
    }

    pub fn kind(self) -> Kind {
        match self {
            Self::Cyk => Kind::Cyk,
            Self::FirstFollow => Kind::FirstFollow,
            Self::Ll1 => Kind::Ll1,
            Self::Lr(_) => Kind::Lr,
            Self::Raga => Kind::Raga,
            Self::Class { .. } => Kind::Class,
            Self::Trace(_) => Kind::Trace,
            Self::Cnf => Kind::Cnf,
            Self::LeftRecursion => Kind::LeftRecursion,
            Self::Dfa => Kind::Dfa,
        }
    }

    pub fn has_word(self) -> bool {
        matches!(self, Self::Cyk | Self::Trace(_))
    }

    /// What heads a sheet.
    pub fn title(self) -> String {
        match self {
            Self::Cyk => "The CYK algorithm".to_owned(),
            Self::FirstFollow => "FIRST and FOLLOW".to_owned(),
            Self::Ll1 => "The LL(1) table".to_owned(),
            Self::Lr(method) => format!("The {} construction", method.name()),
            Self::Raga => "The RAGA construction".to_owned(),
            Self::Class { inside, outside } => {
                format!("{} but not {}", inside.title(), outside.title())
            }
            Self::Trace(method) => format!("Parsing with {}", method.title()),
            Self::Cnf => "Chomsky normal form".to_owned(),
            Self::LeftRecursion => "Removing left recursion".to_owned(),
            Self::Dfa => "From a regular expression to a DFA".to_owned(),
        }
    }
}

impl fmt::Display for Task {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.kind().name())?;
        match *self {
            Self::Lr(method) => write!(out, " {}", Method::Lr(method).key()),
            Self::Trace(method) => write!(out, " {}", method.key()),
            Self::Class { inside, outside } => {
                write!(out, " {} not {}", inside.key(), outside.key())
            }
            _ => Ok(()),
        }
    }
}

impl FromStr for Task {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let unknown = || format!("`{text}` is no task");
        let (kind, method, outside) = match text.split_whitespace().collect::<Vec<_>>()[..] {
            [kind] => (kind, None, None),
            [kind, method] => (kind, Some(method), None),
            [kind, method, "not", outside] => (kind, Some(method), Some(outside)),
            _ => return Err(unknown()),
        };
        let named = |key: &str| {
            let found = Method::NAMED.into_iter().find(|(name, _)| *name == key);
            found.map(|(_, method)| method).ok_or_else(unknown)
        };
        let kind = Kind::from_name(kind).ok_or_else(unknown)?;
        Self::new(kind, method.map(named).transpose()?, outside.map(named).transpose()?)
            .map_err(|error| error.message)
    }
}

impl TryFrom<String> for Task {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Task> for String {
    fn from(task: Task) -> Self {
        task.to_string()
    }
}
