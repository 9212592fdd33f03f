//! Shift-reduce parsing. Where the grammar leaves a choice, every move that leads to a parse is right.

mod distance;
mod parser;
mod read;

use std::rc::Rc;

use parser::{Configuration, Move, Parser};
use raga_grammar::{Diagnostic, TerminalId};
use raga_strategy::{Bug, Domain, Rule, Soundness, Strategy, Term};
use raga_views::Subject;

use super::notation::{ARROWS, EPSILONS, Vocabulary, spellings, symbol_spellings};
use super::{Grid, GridCell, GridRow, Presented, Shape, grammar_lines};

pub(super) struct ShiftReduce {
    parser: Rc<Parser>,
    terminals: Vocabulary,
    symbols: Vocabulary,
    productions: Vocabulary,
}

/// The moves so far.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Trace(Vec<Move>);

impl Term for Trace {}

impl Trace {
    fn has_ended(&self) -> bool {
        matches!(self.0.last(), Some(Move::Accept | Move::Reject))
    }

    /// One trace for each move that `next` offers in the configuration at the end.
    fn extended(&self, parser: &Parser, next: impl Fn(&Configuration) -> Vec<Move>) -> Vec<Self> {
        let moves = if self.has_ended() { Vec::new() } else { next(&parser.replay(&self.0)) };
        moves.into_iter().map(|made| Self([&self.0[..], &[made]].concat())).collect()
    }
}

type Kind = (&'static str, &'static str, fn(&Move) -> bool);

const KINDS: [Kind; 4] = [
    ("shift", "Shift while the top of the stack is no handle.", |made| *made == Move::Shift),
    ("reduce", "A handle is on top of the stack: reduce it.", |made| {
        matches!(made, Move::Reduce(_))
    }),
    (
        "accept",
        "Accept when the input is used up and only the start symbol is on the stack.",
        |made| *made == Move::Accept,
    ),
    ("error", "Report an error when no move fits the next token.", |made| *made == Move::Reject),
];

impl ShiftReduce {
    pub fn new(subject: &Subject, word: Vec<TerminalId>) -> Result<Self, Diagnostic> {
        let parser = Rc::new(Parser::new(subject, word)?);
        let grammar = &parser.grammar;
        let mut terminals = Vocabulary::default();
        grammar
            .terminals()
            .for_each(|one| _ = terminals.add(vec![symbol_spellings(grammar, one.into())]));
        let mut symbols = terminals.clone();
        grammar
            .nonterminals()
            .for_each(|one| _ = symbols.add(vec![symbol_spellings(grammar, one.into())]));
        let mut productions = Vocabulary::default();
        for production in parser.productions().map(|id| grammar.production(id)) {
            let mut tokens =
                vec![symbol_spellings(grammar, production.lhs.into()), spellings(&ARROWS)];
            tokens.extend(production.rhs.iter().map(|&symbol| symbol_spellings(grammar, symbol)));
            let member = productions.add(tokens.clone());
            if production.rhs.is_empty() {
                productions.add_synonym(member, [tokens, vec![spellings(&EPSILONS)]].concat());
            }
        }
        Ok(Self { parser, terminals, symbols, productions })
    }

    /// The rules, each for the moves of its kind among the first `most` right ones.
    fn rules_within(&self, most: usize) -> impl Iterator<Item = Rule<Trace>> {
        KINDS.into_iter().map(move |(name, text, is_kind)| {
            let parser = self.parser.clone();
            Rule::new(name, text, move |trace: &Trace| {
                trace.extended(&parser, |at| {
                    parser.allowed(at).into_iter().take(most).filter(is_kind).collect()
                })
            })
        })
    }

    fn sides(&self, at: &Configuration) -> [String; 2] {
        let grammar = &self.parser.grammar;
        let stack = ["$"].into_iter().chain(at.stack.iter().map(|&symbol| grammar.label(symbol)));
        let input =
            self.parser.word[at.read..].iter().map(|&token| grammar.label(token)).chain(["$"]);
        [Vec::from_iter(stack).join(" "), Vec::from_iter(input).join(" ")]
    }

    fn show(&self, at: &Configuration) -> String {
        self.sides(at).join(" | ")
    }

    fn show_move(&self, made: Move) -> String {
        match made {
            Move::Shift | Move::Leap => "shift".to_owned(),
            Move::Reduce(id) => format!("reduce {}", self.parser.grammar.show_production(id)),
            Move::Accept => "accept".to_owned(),
            Move::Reject => "error".to_owned(),
        }
    }

    fn refute(&self, at: &Configuration, made: Move) -> String {
        let (parser, here) = (&self.parser, self.show(at));
        match (made, parser.after(at, made)) {
            (Move::Leap, _) => format!("No move leads there from `{here}`."),
            (Move::Shift, None) => "The input is used up, so there is nothing to shift.".to_owned(),
            (_, None) => format!("The stack of `{here}` does not end with that right side."),
            (Move::Accept, _) => format!("The parser cannot accept at `{here}`."),
            (Move::Reject, _) => format!("The parser can still go on from `{here}`."),
            (_, Some(next)) if parser.distance(&next).is_some() => {
                "The precedence declarations rule this move out.".to_owned()
            }
            (_, Some(next)) if parser.distance(at).is_some() => {
                format!("From `{}` no moves lead to the start symbol.", self.show(&next))
            }
            _ => format!(
                "The {} table has no such move at `{here}`.",
                parser.automaton.method.name()
            ),
        }
    }
}

/// The mistake that a wrong move shows, if it is a known one.
fn mistake(parser: &Parser, at: &Configuration, made: Move) -> Option<&'static str> {
    let allowed = parser.allowed(at);
    let should_reduce = matches!(allowed.first(), Some(Move::Reduce(_)));
    match (made, parser.after(at, made)) {
        _ if allowed.contains(&made) => None,
        (Move::Accept, _) => (at.stack == [parser.grammar.start().into()]
            || at.read == parser.word.len())
        .then_some("accept-too-early"),
        (Move::Reduce(id), None) => {
            let rhs = &parser.grammar.production(id).rhs;
            at.stack.windows(rhs.len()).any(|window| window == rhs).then_some("reduce-below-top")
        }
        (_, None) => None,
        (_, Some(next)) if parser.distance(&next).is_some() => Some("against-precedence"),
        (Move::Shift, _) => should_reduce.then_some("missed-handle"),
        _ if should_reduce => Some("wrong-handle"),
        _ => allowed.contains(&Move::Shift).then_some("reduce-too-early"),
    }
}

const BUGS: [(&str, &str); 6] = [
    (
        "reduce-too-early",
        "A right side on top of the stack is not always a handle. Look at the next token first.",
    ),
    (
        "missed-handle",
        "There is a handle on top of the stack. Once a token lies on it, it can never be reduced.",
    ),
    (
        "wrong-handle",
        "Several right sides fit the top of the stack, and this one is not the handle.",
    ),
    ("reduce-below-top", "A reduction takes only the top of the stack."),
    (
        "accept-too-early",
        "Accept only when the input is used up and the start symbol is alone on the stack.",
    ),
    (
        "against-precedence",
        "This leads to a tree, but not to the one that precedence and associativity ask for.",
    ),
];

impl Domain for ShiftReduce {
    type Term = Trace;
    const GROWS: bool = true;

    fn start(&self) -> Trace {
        Trace::default()
    }

    /// The moves of a shortest parse come first, so that hints never lead round a cycle.
    fn strategy(&self, _from: &Trace) -> Strategy<Trace> {
        let rules = self.rules_within(1).chain(self.rules());
        let step = Strategy::choice(rules.map(Strategy::from));
        let step = step.label(
            "move",
            "Compare the top of the stack with the right sides, and look at the next token.",
        );
        step.repeat().label("parse", "Parse the word.")
    }

    fn rules(&self) -> Vec<Rule<Trace>> {
        self.rules_within(usize::MAX).collect()
    }

    fn bugs(&self) -> Vec<Bug<Trace>> {
        let bug = |(name, text): (&'static str, &str)| {
            let parser = self.parser.clone();
            Bug::rule(name, text, move |trace: &Trace| {
                trace.extended(&parser, |at| {
                    let moves = [Move::Shift, Move::Accept]
                        .into_iter()
                        .chain(parser.productions().map(Move::Reduce));
                    moves.filter(|&made| mistake(&parser, at, made) == Some(name)).collect()
                })
            })
        };
        BUGS.map(bug).to_vec()
    }

    fn read(&self, current: &Trace, text: &str) -> Result<Trace, String> {
        self.read_moves(current, text)
    }

    fn write(&self, before: &Trace, after: &Trace) -> String {
        Vec::from_iter(after.0.iter().skip(before.0.len()).map(|&made| self.show_move(made)))
            .join("; ")
    }

    fn judge(&self, before: &Trace, after: &Trace) -> Soundness {
        for (index, &made) in after.0.iter().enumerate().skip(before.0.len()) {
            if Trace(after.0[..index].to_vec()).has_ended() {
                return Soundness::Unsound(
                    "The parse has ended, so there are no more moves.".to_owned(),
                );
            }
            let at = self.parser.replay(&after.0[..index]);
            if !self.parser.allowed(&at).contains(&made) {
                return Soundness::Unsound(self.refute(&at, made));
            }
        }
        Soundness::Sound
    }

    fn is_finished(&self, trace: &Trace) -> bool {
        trace.has_ended()
    }

    fn is_part_of(&self, part: &Trace, whole: &Trace) -> bool {
        whole.0.starts_with(&part.0)
    }

    fn explain(&self, before: &Trace, after: &Trace) -> Vec<String> {
        let (at, next) = (self.parser.replay(&before.0), self.parser.replay(&after.0));
        let lookahead = self.parser.grammar.lookahead_label(self.parser.lookahead(&at));
        vec![match after.0.last() {
            Some(Move::Accept) => "Only the start symbol is left.".to_owned(),
            Some(Move::Reject) => {
                format!("At `{}` the parser cannot go on with {lookahead}.", self.show(&at))
            }
            _ => format!("The move leads to `{}`.", self.show(&next)),
        }]
    }
}

impl Presented for ShiftReduce {
    fn task(&self) -> String {
        "Give the moves of a shift-reduce parser on the word.".to_owned()
    }

    fn given(&self) -> Vec<String> {
        let Parser { grammar, word, .. } = &*self.parser;
        let levels = grammar.precedence_levels().iter().enumerate().map(|(index, level)| {
            let associativity = format!("{:?}", level.associativity).to_lowercase();
            format!("Precedence {} ({associativity}): {}", index + 1, level.names.join(" "))
        });
        grammar_lines(grammar)
            .into_iter()
            .chain(levels)
            .chain([format!("Word: {}", grammar.show_symbols(word))])
            .collect()
    }

    fn state(&self, trace: &Trace) -> Vec<String> {
        vec![self.show(&self.parser.replay(&trace.0))]
    }

    fn grid(&self, trace: &Trace) -> Option<Grid> {
        let made = trace.0.iter().map(|&made| GridCell::fixed(self.show_move(made)));
        let rows = made.chain((!trace.has_ended()).then(|| GridCell::open(""))).enumerate().map(
            |(index, action)| {
                let [stack, input] =
                    self.sides(&self.parser.replay(&trace.0[..index])).map(GridCell::fixed);
                GridRow { header: (index + 1).to_string(), cells: vec![stack, input, action] }
            },
        );
        Some(Grid {
            shape: Shape::Table,
            columns: spellings(&["Stack", "Input", "Move"]),
            rows: rows.collect(),
        })
    }

    fn conclusion(&self, trace: &Trace) -> String {
        let verb = if trace.0.last() == Some(&Move::Accept) { "accepts" } else { "rejects" };
        format!("The parser {verb} the word.")
    }
}
