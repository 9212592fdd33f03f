//! From a grammar to a finite automaton, one group of mutually recursive nonterminals at a time.
//!
//! A group that recurses only at the left or only at the right end of its productions is
//! an automaton already (Mohri and Nederhof 2001). Any other group may still be regular, as
//! `S → a S a | b S | S b | ε` is. For those an automaton is guessed and then proved.

use raga_grammar::{IdVec, NonterminalId, Symbol, digraph};
use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::{Dfa, Nfa, StateId};
use super::learn::Learner;
use crate::cfg::{Binary, Cfg, Word, nonterminals_in};
use crate::work::{OutOfWork, Work, Worked};

/// The automaton of the language without the empty word. Running out of work is all
/// that becomes of a language that is not regular.
pub(crate) fn automaton_of(cfg: &Cfg, work: &mut Work) -> Worked<Dfa> {
    build(&cfg.proper(work)?.reachable(), true, work)
}

/// For a proper grammar without useless symbols. It gives up at once where it would have to guess.
pub(super) fn linear_automaton_of(cfg: &Cfg, work: &mut Work) -> Worked<Dfa> {
    build(cfg, false, work)
}

fn build(cfg: &Cfg, may_guess: bool, work: &mut Work) -> Worked<Dfa> {
    let uses = cfg.uses();
    let groups = digraph::components(&uses);
    let mut entries = FxHashSet::from_iter([cfg.start]);
    for group in &groups {
        let members: FxHashSet<_> = group.iter().collect();
        entries.extend(group.iter().flat_map(|&n| &uses[n]).filter(|n| !members.contains(n)));
    }
    let automata = IdVec::filled(None, cfg.rules.len());
    let mut builder = Builder { cfg, letters: cfg.letter_count(), automata, work };
    for group in &groups {
        if !builder.linear_group(group, &entries)? {
            may_guess.then_some(()).ok_or(OutOfWork)?;
            builder.learned_group(group)?;
        }
    }
    Ok(builder.automata[cfg.start].take().expect("the start symbol is an entry"))
}

struct Builder<'a> {
    cfg: &'a Cfg,
    letters: usize,
    automata: IdVec<NonterminalId, Option<Dfa>>,
    work: &'a mut Work,
}

impl Builder<'_> {
    /// Builds the automata of the group's `entries`, if it is left- or right-linear.
    fn linear_group(
        &mut self,
        group: &[NonterminalId],
        entries: &FxHashSet<NonterminalId>,
    ) -> Worked<bool> {
        let mut nfa = Nfa::default();
        let states: FxHashMap<_, _> = group.iter().map(|&member| (member, nfa.state())).collect();
        let outside = nfa.state();
        let is_outer = |form: &[Symbol]| nonterminals_in(form).all(|n| !states.contains_key(&n));
        let state_of = |symbol: Symbol| states.get(&symbol.nonterminal()?).copied();
        let forms = || group.iter().flat_map(|&member| &self.cfg.rules[member]);
        let rightwards = forms().all(|form| is_outer(&form[..form.len() - 1]));
        if !rightwards && !forms().all(|form| is_outer(&form[1..])) {
            return Ok(false);
        }
        for &member in group {
            for form in &self.cfg.rules[member] {
                let last = form.len() - 1;
                let (from, path, to) = match (rightwards, state_of(form[0]), state_of(form[last])) {
                    (true, _, Some(next)) => (states[&member], &form[..last], next),
                    (true, _, None) => (states[&member], &form[..], outside),
                    (false, Some(previous), _) => (previous, &form[1..], states[&member]),
                    (false, None, _) => (outside, &form[..], states[&member]),
                };
                self.add_path(&mut nfa, from, path, to)?;
            }
        }
        for &member in group.iter().filter(|member| entries.contains(member)) {
            let own = states[&member];
            let ends = if rightwards { [own, outside] } else { [outside, own] };
            self.automata[member] = Some(nfa.determinized(ends, self.letters, self.work)?);
        }
        Ok(true)
    }

    /// Read as equations between languages without ε, a proper grammar has exactly one
    /// solution (Autebert, Berstel and Boasson 1997). So guesses that satisfy the equations
    /// are right. If they do not, the shortest word that breaks one corrects the guess.
    fn learned_group(&mut self, group: &[NonterminalId]) -> Worked<()> {
        let binary = Binary::new(self.cfg);
        let mut learner = Learner::new(&binary, group, self.letters);
        loop {
            for (&member, guess) in group.iter().zip(learner.guess(self.work)?) {
                self.automata[member] = Some(guess);
            }
            let mut breaches = Vec::new();
            for &member in group {
                breaches.extend(self.breach(member)?);
            }
            match breaches.iter().min_by_key(|word| word.len()) {
                Some(word) => learner.correct(word),
                None => return Ok(()),
            }
        }
    }

    /// A shortest word on which the two sides of a nonterminal's equation differ.
    fn breach(&mut self, member: NonterminalId) -> Worked<Option<Word>> {
        let mut nfa = Nfa::default();
        let ends = [nfa.state(), nfa.state()];
        for form in &self.cfg.rules[member] {
            self.add_path(&mut nfa, ends[0], form, ends[1])?;
        }
        let right_side = nfa.determinized(ends, self.letters, self.work)?;
        right_side.difference(self.automata[member].as_ref().expect("guessed"), self.work)
    }

    fn add_path(
        &mut self,
        nfa: &mut Nfa,
        mut from: StateId,
        path: &[Symbol],
        to: StateId,
    ) -> Worked<()> {
        for (place, &symbol) in path.iter().enumerate() {
            let next = if place + 1 == path.len() { to } else { nfa.state() };
            match symbol {
                Symbol::Terminal(letter) => nfa.connect(from, Some(letter), next),
                Symbol::Nonterminal(used) => {
                    let dfa = self.automata[used].as_ref().expect("earlier groups come first");
                    nfa.embed(from, dfa, next, self.work)?;
                }
            }
            from = next;
        }
        Ok(())
    }
}
