//! The facts that a proof starts from: both grammars as one proper grammar.

use raga_grammar::{Id, IdVec, NonterminalId, Symbol, TerminalId};

use crate::cfg::{Cfg, Form};
use crate::regular::Inclusion;
use crate::work::{OutOfWork, Work, Worked};

/// Sets of nonterminals are held in one mask.
const MAX_NONTERMINALS: usize = 128;

/// The ways in which a nonterminal may be split into cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Splits {
    Productions,
    /// By its first and by its last letter too. That takes a new nonterminal for what
    /// may follow each first letter or precede each last one: a quotient (Brzozowski 1964).
    AlsoEndLetters,
}

pub(super) struct System {
    /// No symbol derives the empty word.
    pub cfg: Cfg,
    /// For each nonterminal, lists of forms. Each list has exactly the nonterminal's words.
    pub splits: IdVec<NonterminalId, Vec<Vec<Form>>>,
    pub starts: [NonterminalId; 2],
    /// The nonterminals below this index come from the grammars. The others are quotients.
    pub written: usize,
    /// For the nonterminals that are plainly regular, the test of what they derive.
    pub regular: IdVec<NonterminalId, Option<Inclusion>>,
}

impl System {
    pub fn new([left, right]: [&Cfg; 2], splits: Splits, work: &mut Work) -> Worked<Self> {
        let mut cfg = left.proper(work)?.reachable();
        let starts = [cfg.start, cfg.absorb(&right.proper(work)?.reachable())];
        let written = cfg.rules.len();
        if written > MAX_NONTERMINALS {
            return Err(OutOfWork);
        }
        let mut extra = Vec::new();
        if splits == Splits::AlsoEndLetters {
            work.spend(cfg.size() * cfg.letter_count())?;
            extra.extend([false, true].map(|at_end| add_quotients(&mut cfg, written, at_end)));
            cfg = cfg.productive().without_units(work)?;
        }
        let twins = cfg.twins();
        let kept: Vec<_> = cfg.rules.ids().filter(|&n| twins[n] == n).collect();
        if kept.len() > MAX_NONTERMINALS {
            return Err(OutOfWork);
        }
        let name = |old| NonterminalId::new(kept.partition_point(|&n| n < twins[old]));
        let mut splits = IdVec::filled(Vec::new(), kept.len());
        let is_productive = |form: &&Form| {
            crate::cfg::nonterminals_in(form).all(|used| !cfg.rules[used].is_empty())
        };
        for table in [&cfg.rules].into_iter().chain(&extra) {
            for (old, forms) in table.entries().filter(|&(old, _)| twins[old] == old) {
                let forms = forms.iter().filter(is_productive);
                let mut forms: Vec<_> = forms.map(|form| crate::cfg::renamed(form, name)).collect();
                forms.sort_unstable();
                forms.dedup();
                if !splits[name(old)].contains(&forms) {
                    splits[name(old)].push(forms);
                }
            }
        }
        let rules = splits.iter().map(|splits| splits[0].clone()).collect();
        let starts = starts.map(name);
        let written = kept.partition_point(|n| n.index() < written);
        let cfg = Cfg { rules, start: starts[0] };
        let inclusion = |head| Inclusion::new(&cfg, head, &mut Work::new(20_000)).ok();
        let regular = cfg.rules.ids().map(inclusion).collect();
        Ok(Self { cfg, splits, starts, written, regular })
    }
}

/// For each of the first `count` nonterminals `X` and each letter `a`, adds a nonterminal for
/// the non-empty `w` with `a w` in `X`, or `w a` if `at_end`. Returns `X` in terms of these.
fn add_quotients(cfg: &mut Cfg, count: usize, at_end: bool) -> IdVec<NonterminalId, Vec<Form>> {
    let (letters, first) = (cfg.letter_count(), cfg.rules.len());
    let quotient = |of: NonterminalId, letter: usize| -> Symbol {
        NonterminalId::new(first + of.index() * letters + letter).into()
    };
    let joined = |outer: Symbol, rest: &[Symbol]| {
        if at_end { [rest, &[outer]].concat() } else { [&[outer], rest].concat() }
    };
    let mut splits = IdVec::new();
    for whole in (0..count).map(NonterminalId::new) {
        let mut cases = Vec::new();
        for index in 0..letters {
            let letter = Symbol::Terminal(TerminalId::new(index));
            let mut forms = Vec::new();
            for form in &cfg.rules[whole] {
                let parts = if at_end { form.split_last() } else { form.split_first() };
                let (&outer, rest) = parts.expect("a proper grammar has no empty right side");
                let mut is_letter = outer == letter;
                if let Symbol::Nonterminal(inner) = outer {
                    forms.push(joined(quotient(inner, index), rest));
                    is_letter = cfg.rules[inner].contains(&vec![letter]);
                }
                match rest {
                    [] if is_letter => cases.push(vec![letter]),
                    _ if is_letter => forms.push(rest.to_vec()),
                    _ => {}
                }
            }
            cfg.rules.push(forms);
            cases.push(joined(letter, &[quotient(whole, index)]));
        }
        splits.push(cases);
    }
    splits
}
