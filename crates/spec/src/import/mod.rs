//! Reads the files of other tools.

mod ebnf;
mod ebnf_lexer;
mod host;
mod jflap;
mod jflap_regex;
mod lex;
mod lex_action;
mod lex_macros;
mod lex_pattern;
mod lex_tokens;
mod yacc;
mod yacc_lexer;

pub(crate) use ebnf::split as split_ebnf;
pub(crate) use jflap::read as read_jflap;
pub(crate) use lex_tokens::read as read_lex;
pub(crate) use yacc::read as read_yacc;

/// The kinds of file that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Spec,
    Yacc,
    Lex,
    Jflap,
    Ebnf,
}

impl FileKind {
    /// By the extension. Any that is not another tool's is a spec's.
    pub fn of_name(name: &str) -> Self {
        match &name.rsplit_once('.').unwrap_or_default().1.to_ascii_lowercase()[..] {
            "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" | "bison" => Self::Yacc,
            "l" | "ll" | "lpp" | "lxx" | "l++" | "lex" | "flex" => Self::Lex,
            "jff" => Self::Jflap,
            "ebnf" => Self::Ebnf,
            _ => Self::Spec,
        }
    }

    /// Pasted text has no extension, but no spec starts as XML, or has a line `%%` or an
    /// action of yacc.
    pub(crate) fn of(name: &str, text: &str) -> Self {
        let has_line = |start| text.lines().any(|line| line.trim_end() == start);
        let opens_with_arrow = || {
            let opening = text.split(['{', ':']).next().unwrap_or_default();
            opening.contains("->") || opening.contains('→')
        };
        match Self::of_name(name) {
            Self::Spec if text.trim_start().starts_with("<?xml") => Self::Jflap,
            Self::Spec if has_line("%%") && !has_line("%parser") && !has_line("%scanner") => {
                let rules = text.split("%%").nth(1).unwrap_or_default();
                match rules.split_once(':') {
                    Some((head, _)) if !head.contains(['"', '[', '{', ';']) => Self::Yacc,
                    _ if text.contains("%token") || rules.contains(" -> ") => Self::Spec,
                    _ => Self::Lex,
                }
            }
            Self::Spec
                if text.contains("{ $$ =") && !text.contains("::") && !opens_with_arrow() =>
            {
                Self::Yacc
            }
            kind => kind,
        }
    }
}
