//! Tests a rule that claims to keep the language. Hardly any random grammar matches a given
//! pattern, so the grammars are made from the pattern, with random values for its variables.

use raga_grammar::{Diagnostic, Id, IdVec, NonterminalId, Random, Symbol, TerminalId};

use super::pattern::{Kind, Pattern, Test, Values, VariableId};
use crate::cfg::{Cfg, Form, Word, form_of};
use crate::search::{Comparison, Sampler, compare_by_length};
use crate::work::Work;

const GRAMMARS: u64 = 20_000;
pub(super) const ENOUGH_REWRITES: usize = 1_000;
/// A rule is not trusted on fewer.
const LEAST_REWRITES: usize = 50;
const LETTERS: [&str; 3] = ["a", "b", "c"];

/// Stops after `enough` rewrites.
pub(super) fn test(pattern: &Pattern, enough: usize) -> Result<(), Diagnostic> {
    let name = &pattern.name;
    let mut rewrites = 0;
    for seed in 0..GRAMMARS {
        let before = instance(pattern, &mut Random::new(seed));
        for after in pattern.rewrite(&before, 4, &mut Work::new(20_000)).unwrap_or_default() {
            let samplers = [&before, &after].map(|cfg| Sampler::new(&cfg.trimmed()));
            if let Comparison::Differ(word) =
                compare_by_length(samplers.each_ref(), 16, &mut Work::new(2_000))
            {
                let message = format!(
                    "the rule `{name}` changes the language: it turns {} into {}, and only one of them derives {}",
                    show(&before),
                    show(&after),
                    show_word(&word)
                );
                let hint = "add the condition that it lacks, or declare it with `fix`";
                return Err(Diagnostic::error(message).at(pattern.span).hint(hint));
            }
            rewrites += usize::from(before.trimmed() != after.trimmed());
        }
        if rewrites >= enough {
            break;
        }
    }
    if rewrites >= LEAST_REWRITES {
        return Ok(());
    }
    let message = format!(
        "the rule `{name}` cannot be tested: it made {rewrites} changes to {GRAMMARS} grammars"
    );
    let hint = "check that its conditions can hold together, and that it changes something";
    Err(Diagnostic::error(message).at(pattern.span).hint(hint))
}

/// A grammar that has the source clauses, and one nonterminal more for a context.
fn instance(pattern: &Pattern, random: &mut Random) -> Cfg {
    let is_head = |&id: &VariableId| pattern.variables[id].kind == Kind::Nonterminal;
    let heads: Vec<_> = pattern.variables.ids().filter(is_head).collect();
    let count = heads.len() + 1;
    let nonterminal_share = *random.pick(&[0, 1, 1, 3]);
    let symbol = |random: &mut Random, share| match random.chance(share, 10) {
        true => Symbol::from(NonterminalId::new(random.below(count))),
        false => TerminalId::new(random.below(LETTERS.len())).into(),
    };
    let form = |random: &mut Random, share| -> Form {
        (0..*random.pick(&[0, 1, 1, 1, 2, 2, 3])).map(|_| symbol(random, share)).collect()
    };
    let must_be = |variable, test| {
        let mut constraints =
            pattern.constraints.iter().filter(|one| one.test == test && one.wanted);
        constraints.any(|one| one.sides.items[..] == [(variable, 0)])
    };
    let mut owned: IdVec<VariableId, Vec<Form>> =
        IdVec::filled(Vec::new(), pattern.variables.len());
    for members in pattern.families.iter() {
        let is_indexed = pattern.variables[members[0]].kind == Kind::Indexed;
        for _ in 0..if is_indexed { *random.pick(&[0, 1, 1, 1, 2, 2, 3]) } else { 1 } {
            for &member in members {
                owned[member].push(match heads.iter().position(|&head| head == member) {
                    Some(place) => vec![NonterminalId::new(place).into()],
                    None if must_be(member, Test::Terminal) => vec![symbol(random, 0)],
                    None if must_be(member, Test::Nonterminal) => vec![symbol(random, 10)],
                    None => form(random, nonterminal_share),
                });
            }
        }
    }
    let values: Values =
        owned.iter().map(|forms| forms.iter().map(Vec::as_slice).collect()).collect();
    let mut rules = IdVec::new();
    for place in 0..count {
        rules.push(
            match pattern.source.iter().find(|clause| heads.get(place) == Some(&clause.lhs)) {
                Some(clause)
                    if clause
                        .alternatives
                        .iter()
                        .all(|one| pattern.choices(one, &values) < 100) =>
                {
                    pattern.instantiate(clause, &values)
                }
                _ => (0..random.between(1, 3)).map(|_| form(random, 4)).collect(),
            },
        );
    }
    Cfg { rules, start: NonterminalId::new(random.below(count)) }.tidied()
}

fn show_form(form: &[Symbol], start: NonterminalId) -> String {
    let name = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(letter) => LETTERS[letter.index()].to_owned(),
        Symbol::Nonterminal(nonterminal) if nonterminal == start => "S".to_owned(),
        Symbol::Nonterminal(nonterminal) => format!("N{}", nonterminal.index()),
    };
    if form.is_empty() { "ε".to_owned() } else { Vec::from_iter(form.iter().map(name)).join(" ") }
}

fn show_word(word: &Word) -> String {
    format!("`{}`", show_form(&form_of(word), NonterminalId::new(0)))
}

fn show(cfg: &Cfg) -> String {
    let cfg = cfg.reachable();
    let rules = cfg.rules.entries().filter(|(_, forms)| !forms.is_empty()).map(|(lhs, forms)| {
        let forms: Vec<_> = forms.iter().map(|form| show_form(form, cfg.start)).collect();
        format!("{} -> {}", show_form(&[lhs.into()], cfg.start), forms.join(" | "))
    });
    format!("`{}`", Vec::from_iter(rules).join("; "))
}
