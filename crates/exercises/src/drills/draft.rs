//! A small grammar that the search changes at random.

use raga_automata::lr::LrMethod;
use raga_grammar::words::{Extent, Language, extent};
use raga_grammar::{
    Grammar, GrammarBuilder, Id, Limits, LookaheadSet, NonterminalId, Production, Random, Sets,
    Symbol, TerminalId,
};
use raga_views::Method;

use super::Trap;
use super::climb::Draft;
use super::demands::Goal;
use crate::fingerprint::Fingerprint;
use crate::{Exercise, Task, names};

const MAX_ALTERNATIVES: usize = 4;

/// Too rare to be met by chance, these classes set out from a textbook grammar
/// and walk away from it. Digits are variables, and letters are terminals.
const NOT_LALR: [&str; 2] = ["0a1c 0b2c 0a2d 0b1d 1a 2a", "01a 0b1c 02c 0b2a 1d 2d"];
const LL1_NOT_LALR: &str = "0a1 02b 03c 12c 13b 24 34 4";

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Rule {
    lhs: NonterminalId,
    rhs: Vec<Symbol>,
}

#[derive(Clone)]
pub(super) struct GrammarDraft {
    rules: Vec<Rule>,
    /// The word is drawn from the language with this seed, so it follows changes of the rules.
    word_seed: u64,
}

fn any_variable(goal: &Goal, random: &mut Random) -> NonterminalId {
    NonterminalId::new(random.below(goal.variables))
}

fn any_terminal(goal: &Goal, random: &mut Random) -> TerminalId {
    TerminalId::new(random.below(goal.terminals))
}

fn any_symbol(goal: &Goal, random: &mut Random) -> Symbol {
    match random.chance(1, 2) {
        true => any_variable(goal, random).into(),
        false => any_terminal(goal, random).into(),
    }
}

fn any_rhs(goal: &Goal, random: &mut Random) -> Vec<Symbol> {
    (0..random.between(0, goal.max_rhs)).map(|_| any_symbol(goal, random)).collect()
}

fn textbook_start(goal: &Goal, random: &mut Random) -> Vec<Rule> {
    use LrMethod::{Lalr, Lr1};
    let text = match goal.task {
        Task::Class { inside: Method::Ll1, outside: Method::Lr(Lalr) } => LL1_NOT_LALR,
        Task::Class { outside: Method::Lr(Lalr), .. } => random.pick(&NOT_LALR),
        Task::Lr(Lr1) if goal.wanted.contains(&Trap::Lookahead) => random.pick(&NOT_LALR),
        _ => "",
    };
    let variable = |code: u8| NonterminalId::new(usize::from(code - b'0') % goal.variables);
    let symbol = |code: u8| match code.checked_sub(b'a') {
        Some(letter) => TerminalId::new(usize::from(letter) % goal.terminals).into(),
        None => variable(code).into(),
    };
    let rule = |text: &str| Rule {
        lhs: variable(text.as_bytes()[0]),
        rhs: text.bytes().skip(1).take(goal.max_rhs).map(symbol).collect(),
    };
    text.split_whitespace().map(rule).collect()
}

impl Draft for GrammarDraft {
    fn new(goal: &Goal, random: &mut Random) -> Self {
        let mut rules = textbook_start(goal, random);
        for lhs in (0..goal.variables).map(NonterminalId::new) {
            if rules.iter().all(|rule| rule.lhs != lhs) {
                rules.extend([(); 2].map(|()| Rule { lhs, rhs: any_rhs(goal, random) }));
            }
        }
        Self { rules, word_seed: random.bits() }
    }

    fn change(&mut self, goal: &Goal, random: &mut Random) {
        let (count, chosen) = (self.rules.len(), random.below(self.rules.len()));
        let Rule { lhs, rhs } = &mut self.rules[chosen];
        let place = random.below(rhs.len());
        match random.below(if goal.task.has_word() { 11 } else { 9 }) {
            0..=2 if !rhs.is_empty() => rhs[place] = any_symbol(goal, random),
            3 if !rhs.is_empty() => drop(rhs.remove(place)),
            0..=4 if rhs.len() < goal.max_rhs => {
                rhs.insert(random.between(0, rhs.len()), any_symbol(goal, random));
            }
            5 => *lhs = any_variable(goal, random),
            6 if count > 1 => drop(self.rules.swap_remove(chosen)),
            7 => {
                let lhs = any_variable(goal, random);
                self.rules.push(Rule { lhs, rhs: any_rhs(goal, random) });
            }
            9 | 10 => self.word_seed = random.bits(),
            _ => *rhs = any_rhs(goal, random),
        }
    }

    fn exercise(&self, goal: &Goal) -> (Exercise, usize) {
        let grammar = self.grammar(goal);
        let word = if goal.task.has_word() { self.word(&grammar, goal) } else { Some(Vec::new()) };
        let blemishes = blemishes(&grammar, goal) + usize::from(word.is_none());
        (Exercise::new(goal.task, grammar, word.unwrap_or_default()), blemishes)
    }

    /// Two variants differ in their rules, and not only in their words.
    fn fingerprint(&self, goal: &Goal) -> Fingerprint {
        Fingerprint::new(&self.grammar(goal), &[])
    }
}

impl GrammarDraft {
    /// Symbols are named in the order in which they appear, as a person would name them.
    fn grammar(&self, goal: &Goal) -> Grammar {
        let mut rules = self.rules.clone();
        rules.sort_by(|a, b| b.rhs.len().cmp(&a.rhs.len()).then(a.cmp(b)));
        rules.dedup();
        let mut variables = vec![NonterminalId::new(0)];
        let mut terminals = Vec::new();
        let mut builder = GrammarBuilder::new();
        for index in 0..goal.variables {
            names::variable(&mut builder, index);
        }
        for index in 0..goal.variables {
            if index == variables.len() {
                let mut all = (0..goal.variables).map(NonterminalId::new);
                variables.extend(all.find(|variable| !variables.contains(variable)));
            }
            let lhs = variables[index];
            for rule in rules.iter().filter(|rule| rule.lhs == lhs) {
                let rhs = rule.rhs.iter().map(|&symbol| match symbol {
                    Symbol::Nonterminal(v) => NonterminalId::new(rank(&mut variables, v)).into(),
                    Symbol::Terminal(t) => {
                        names::letter(&mut builder, rank(&mut terminals, t)).into()
                    }
                });
                let production = Production::new(NonterminalId::new(index), rhs.collect());
                builder.add(production);
            }
        }
        builder.build(NonterminalId::new(0))
    }

    fn word(&self, grammar: &Grammar, goal: &Goal) -> Option<Vec<TerminalId>> {
        let random = &mut Random::new(self.word_seed);
        let mut word =
            Language::new(grammar, &Limits::default()).draw(goal.length, random).ok()??;
        if goal.wanted.contains(&Trap::Error) {
            let place = random.between(goal.length / 2, goal.length - 1);
            word[place] = TerminalId::new(random.below(grammar.terminal_count()));
        }
        Some(word)
    }
}

/// The place of `item` in `seen`, to which it is added if it is new.
fn rank<T: PartialEq>(seen: &mut Vec<T>, item: T) -> usize {
    seen.iter().position(|other| *other == item).unwrap_or_else(|| {
        seen.push(item);
        seen.len() - 1
    })
}

/// Counts what would make a grammar look odd on an exam, though it is no fault.
fn blemishes(grammar: &Grammar, goal: &Goal) -> usize {
    let sets = Sets::new(grammar);
    // It takes variables that derive only ε for an LL(1) grammar to miss the LR classes.
    let is_exotic = matches!(goal.task, Task::Class { inside: Method::Ll1, outside }
        if outside != Method::Lr(LrMethod::Lr0));
    let is_odd = |&variable: &NonterminalId| {
        let alternatives = grammar.alternatives(variable);
        let rhs = |&id| &grammar.production(id).rhs[..];
        let is_alias =
            matches!(alternatives, [only] if matches!(rhs(only), [Symbol::Nonterminal(_)]));
        !(1..=MAX_ALTERNATIVES.max(goal.rules.min.div_ceil(goal.variables)))
            .contains(&alternatives.len())
            || alternatives.iter().any(|id| rhs(id) == [variable.into()])
            || (!is_exotic && (is_alias || sets.first[variable].is_empty()))
    };
    grammar.nonterminals().filter(is_odd).count()
        + (goal.terminals - grammar.terminal_count())
        + usize::from(extent(grammar) != Extent::Infinite)
        + if goal.task == Task::FirstFollow { guessable(&sets) } else { 0 }
}

/// Where the sets are much the same, a student can guess them. Three different ones are enough.
fn guessable(sets: &Sets) -> usize {
    let lacking = |all: &[LookaheadSet]| {
        let different = (0..all.len()).filter(|&index| !all[..index].contains(&all[index]));
        all.len().min(3).saturating_sub(different.count())
    };
    lacking(&sets.first) + lacking(&sets.follow)
}
