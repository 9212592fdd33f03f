//! Names for new nonterminals, and where their rules are printed.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Grammar, Id, IdVec, NonterminalId, Symbol, TerminalId};

/// More primes than this are hard to count.
const MAX_PRIMES: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    First,
    /// With a nonterminal of the source.
    Beside(NonterminalId),
    Last,
}

/// Each of the methods that make a name adds one nonterminal.
#[derive(Clone)]
pub(super) struct Names<'a> {
    source: &'a Grammar,
    entries: IdVec<NonterminalId, (String, Place)>,
    taken: FxHashSet<String>,
    /// The last number that each stem was given.
    counters: FxHashMap<String, usize>,
}

impl<'a> Names<'a> {
    pub fn new(source: &'a Grammar, reserved: &[String]) -> Self {
        let entry = |id| (source.name(id).to_owned(), Place::Beside(id));
        let entries: IdVec<_, _> = source.nonterminals().map(entry).collect();
        let mut taken: FxHashSet<_> = entries.iter().map(|(name, _)| name.clone()).collect();
        taken.extend(source.terminals().map(|terminal| source.name(terminal).to_owned()));
        taken.extend(source.precedence_levels().iter().flat_map(|level| level.names.clone()));
        taken.extend(reserved.iter().cloned());
        Self { source, entries, taken, counters: FxHashMap::default() }
    }

    pub fn name(&self, nonterminal: NonterminalId) -> &str {
        &self.entries[nonterminal].0
    }

    pub fn place(&self, nonterminal: NonterminalId) -> Place {
        self.entries[nonterminal].1
    }

    pub fn label(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Nonterminal(new) if new.index() >= self.source.nonterminal_count() => {
                self.name(new)
            }
            old => self.source.label(old),
        }
    }

    /// `S0` for `S`.
    pub fn start(&mut self, old: NonterminalId) {
        let stem = self.stem(old);
        self.claim([format!("{stem}0")], format!("{stem}0_"), Place::First);
    }

    /// `A'` or `A''` for `A`.
    pub fn primed(&mut self, parent: NonterminalId) {
        let stem = self.stem(parent);
        let primed = (1..=MAX_PRIMES).map(|count| format!("{stem}{}", "'".repeat(count)));
        self.claim(primed, format!("{stem}_"), self.place(parent));
    }

    /// `A_1` or `A_2` for `A`.
    pub fn part(&mut self, parent: NonterminalId) {
        self.claim([], format!("{}_", self.stem(parent)), self.place(parent));
    }

    /// `A_B`, for what remains of an `A` after a `B`.
    pub fn remainder(&mut self, whole: NonterminalId, corner: NonterminalId) {
        let name = format!("{}_{}", self.stem(whole), self.stem(corner));
        self.claim([name.clone()], format!("{name}_"), self.place(whole));
    }

    /// `X1` or `X2`.
    pub fn helper(&mut self) {
        self.claim([], "X".to_owned(), Place::Last);
    }

    /// `T_a` for `a`, and `T_plus` for `+`.
    pub fn proxy(&mut self, terminal: TerminalId) {
        let name = spelled_out(self.source.name(terminal)).map(|word| format!("T_{word}"));
        self.claim(name, "T_".to_owned(), Place::Last);
    }

    /// The name of the source's nonterminal behind `nonterminal`, without its primes.
    fn stem(&self, nonterminal: NonterminalId) -> String {
        let name = match self.place(nonterminal) {
            Place::Beside(original) => self.name(original),
            Place::First | Place::Last => self.name(nonterminal),
        };
        name.trim_end_matches('\'').to_owned()
    }

    /// Takes the first free name of `wishes`, or else `stem` with a number.
    fn claim(&mut self, wishes: impl IntoIterator<Item = String>, stem: String, place: Place) {
        let counter = self.counters.entry(stem.clone()).or_default();
        let mut wishes = wishes.into_iter();
        loop {
            let name = wishes.next().unwrap_or_else(|| {
                *counter += 1;
                format!("{stem}{counter}")
            });
            if self.taken.insert(name.clone()) {
                self.entries.push((name, place));
                return;
            }
        }
    }
}

fn spelled_out(terminal: &str) -> Option<String> {
    if !terminal.is_empty() && terminal.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        return Some(terminal.to_owned());
    }
    const MARKS: &str = "+-*/()[]{},;:.=<>!?&|^%#";
    const WORDS: &str = "plus minus star slash lparen rparen lbracket rbracket lbrace rbrace comma \
        semicolon colon dot eq lt gt bang question amp bar caret percent hash";
    let words = terminal.chars().map(|mark| WORDS.split(' ').nth(MARKS.find(mark)?));
    let words: Vec<_> = words.collect::<Option<_>>()?;
    (1..=3).contains(&words.len()).then(|| words.join("_"))
}
