//! The parsing methods that a user can name.

use raga_automata::lr::LrMethod;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    Raga,
    Ll1,
    Lr(LrMethod),
    Earley,
    Cyk,
}

impl Method {
    /// Each as written after `--method`.
    pub const NAMED: [(&str, Self); 8] = [
        ("raga", Self::Raga),
        ("ll1", Self::Ll1),
        ("lr0", Self::Lr(LrMethod::Lr0)),
        ("slr", Self::Lr(LrMethod::Slr)),
        ("lalr", Self::Lr(LrMethod::Lalr)),
        ("lr1", Self::Lr(LrMethod::Lr1)),
        ("earley", Self::Earley),
        ("cyk", Self::Cyk),
    ];

    /// As written after `--method`.
    pub fn key(self) -> &'static str {
        crate::name_of(&Self::NAMED, self)
    }

    /// As the textbook writes it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Raga => "RAGA",
            Self::Ll1 => "LL(1)",
            Self::Lr(method) => method.name(),
            Self::Earley => "Earley",
            Self::Cyk => "CYK",
        }
    }
}
