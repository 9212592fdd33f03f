//! What states, edges and table entries are called.

use raga_automata::StateId;
use raga_automata::aga::{Aga, AgaStateId, Occurrence, Role};
use raga_automata::raga::{Ending, Entry, Raga, Step};
use raga_grammar::{CharClass, Grammar, Id, Lexicon, quoted};

pub fn state_name(state: StateId) -> String {
    format!("q{}", state.index())
}

/// A folded state is never entered, so only its frame has a name.
pub fn frame_name(state: StateId) -> String {
    format!("f{}", state.index())
}

/// One character as itself, and more as a class. A class of hundreds of ranges is cut short.
pub fn class_label(class: &CharClass) -> String {
    const LONGEST: usize = 40;
    if let [(only, high)] = *class.ranges()
        && only == high
    {
        let is_plain = (only.is_ascii_graphic() && !",\"".contains(only)) || only.is_alphanumeric();
        return if is_plain && only != 'ε' { only.to_string() } else { quoted(&only.to_string()) };
    }
    let text = class.to_string();
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}…]", &text[..cut]),
        None => text,
    }
}

/// The rules that an AGA was built from.
#[derive(Clone, Copy)]
pub enum AgaNames<'a> {
    Parser(&'a Grammar),
    Scanner(&'a Lexicon),
}

impl AgaNames<'_> {
    pub fn occurrence(self, aga: &Aga, occurrence: Occurrence) -> String {
        match (self, occurrence) {
            (_, Occurrence::Class(class)) => class_label(&aga.classes[class]),
            (Self::Parser(grammar), Occurrence::Symbol(symbol)) => grammar.label(symbol).to_owned(),
            (Self::Scanner(lexicon), Occurrence::Definition(id)) => {
                lexicon.definitions[id].name.clone()
            }
            (Self::Scanner(lexicon), Occurrence::Literal(rule)) => lexicon.rules[rule].name.clone(),
            _ => unreachable!("an AGA is named by the rules that it was built from"),
        }
    }

    /// Such as `Eⁱ`. A junction stands for no symbol.
    pub fn role(self, aga: &Aga, state: AgaStateId) -> Option<String> {
        match aga.states[state].role {
            Role::Initial(of) => Some(format!("{}ⁱ", self.occurrence(aga, of))),
            Role::Final(of) => Some(format!("{}ᶠ", self.occurrence(aga, of))),
            Role::Junction => None,
        }
    }
}

/// Ascending numbers with runs joined, such as `0, 2-5`.
pub(crate) fn number_runs(members: &[AgaStateId]) -> String {
    let runs = members.chunk_by(|a, b| a.index() + 1 == b.index()).map(|run| match run {
        [first, _, .., last] => format!("{}-{}", first.index(), last.index()),
        _ => Vec::from_iter(run.iter().map(|member| member.index().to_string())).join(", "),
    });
    runs.collect::<Vec<_>>().join(", ")
}

/// Such as `R(X → c, A → B X); shift q3`.
pub fn entry_text(grammar: &Grammar, raga: &Raga, entry: &Entry) -> String {
    let mut parts = Vec::new();
    let pops = |step: &Step| if let Step::Reduce(id) = *step { Some(raga.pops[id]) } else { None };
    for steps in entry.steps.chunk_by(|one, next| pops(one) == Some(0) && pops(next).is_some()) {
        let mut reductions = Vec::new();
        for &step in steps {
            match step {
                Step::Push(state) => parts.push(format!("push {}", frame_name(state))),
                Step::Reduce(id) => reductions.push(grammar.show_production(id)),
            }
        }
        if let Some(count) = steps.last().and_then(pops) {
            parts.push(format!("R({})", reductions.join(", ")));
            parts.extend((count > 0).then(|| format!("pop {count}")));
        }
    }
    parts.push(match entry.ending {
        Ending::Shift(target) => format!("shift {}", state_name(target)),
        Ending::Return(head) => format!("return {}", grammar.label(head)),
        Ending::Goto(target) => format!("go to {}", state_name(target)),
        Ending::Accept => "accept".to_owned(),
        Ending::Error => "error".to_owned(),
    });
    parts.join("; ")
}
