//! Set notation, such as `{ a^n b^(n+1) | n ≥ 1 }`.

use raga_grammar::Grammar;

use super::BoundedLanguage;
use super::budget::{Budget, Budgeted};
use super::cover::{Block, Target};
use super::product::{Product, Rules};
use super::semilinear::{Linear, Semilinear, Vector, weight};
use super::term::Term;
use super::witness::factoriser;

/// A longer description explains no more than the grammar does.
const MAX_CHARACTERS: usize = 240;
const MAX_PARTS: usize = 400;
const VARIABLE_NAMES: &str = "nmkpqrijstuvxyz";

/// `None` if the language is not bounded or has no short description.
pub fn set_notation(grammar: &Grammar, budget: &mut Budget) -> Budgeted<Option<String>> {
    let Some(BoundedLanguage { witness, counts }) = BoundedLanguage::new(grammar, budget)? else {
        return Ok(None);
    };
    let machine = factoriser(witness.letters(), &witness.words, budget)?;
    let exponents = Product::new(&Rules::new(grammar), &machine, budget)?.counts(budget)?;
    let target = Target {
        whole: &counts,
        meaning: &|set, budget| witness.automaton.counts_of_powers(&witness.words, set, budget),
    };
    describe(&exponents, &target, &Shape::Powers(&witness.factors()), witness.letters(), budget)
}

/// How a vector is written.
pub(super) enum Shape<'a> {
    /// As the exponents of these factors.
    Powers(&'a [String]),
    Tuple,
}

/// The shortest description found, after a proof that its sets mean just the target.
pub(super) fn describe(
    vectors: &Semilinear,
    target: &Target,
    shape: &Shape,
    terminals: &[String],
    budget: &mut Budget,
) -> Budgeted<Option<String>> {
    if vectors.parts.len() > MAX_PARTS {
        return Ok(None);
    }
    let names = VARIABLE_NAMES.chars().map(String::from).filter(|name| !terminals.contains(name));
    let names: Vec<_> = names.collect();
    let mut covers = vec![target.cover(&vectors.parts, false, budget)?];
    if covers[0].len() > 1 || covers[0].iter().any(|block| !block.ranges.is_empty()) {
        covers.extend(budget.optional(|budget| target.cover(&vectors.parts, true, budget)));
    }
    let mut texts = Vec::new();
    for blocks in covers {
        let text = shape.write(&blocks, &names, budget)?;
        texts.extend(text.map(|text| (text.chars().count(), text, blocks)));
    }
    let shortest = texts.into_iter().min_by_key(|(length, ..)| *length);
    let Some((..=MAX_CHARACTERS, text, blocks)) = shortest else { return Ok(None) };
    let is_exact = target.is_described_by(&blocks, budget)?;
    debug_assert!(is_exact, "{text} is not the set that it was made from");
    Ok(is_exact.then_some(text))
}

impl Shape<'_> {
    /// `None` if there are too many variables.
    fn write(
        &self,
        blocks: &[Block],
        names: &[String],
        budget: &mut Budget,
    ) -> Budgeted<Option<String>> {
        let mut blocks: Vec<_> = blocks.iter().collect();
        blocks.sort_by_key(|block| (weight(&block.set.base), std::cmp::Reverse(&block.set)));
        let mut terms: Vec<(Vec<&str>, Term)> = Vec::new();
        for block in blocks {
            let (factors, term) = match self {
                Self::Powers(factors) => {
                    let (factors, block) = join_equal_factors(factors, block, budget)?;
                    (factors, Term::new(&block))
                }
                Self::Tuple => (Vec::new(), Term::new(block)),
            };
            // More variables than counts obscure what the counts can be.
            let is_obscure =
                matches!(self, Self::Tuple) && term.variable_count() > block.set.base.len() + 1;
            if is_obscure || term.variable_count() > names.len() {
                return Ok(None);
            }
            let mut alike = terms.iter_mut().filter(|(others, _)| *others == factors);
            match alike.find_map(|(_, other)| Some((other.either_order(&term)?, other))) {
                Some((union, other)) => *other = union,
                None => terms.push((factors, term)),
            }
        }
        let (mut sets, mut singles) = (Vec::new(), Vec::new());
        for (factors, term) in terms {
            let member = self.member(&factors, &term.entries(names));
            match term.variable_count() {
                0 => singles.push(member),
                _ => sets.push(format!("{{ {member} | {} }}", term.conditions(names))),
            }
        }
        if !singles.is_empty() {
            sets.push(format!("{{ {} }}", singles.join(", ")));
        }
        Ok(Some(if sets.is_empty() { "∅".to_owned() } else { sets.join(" ∪ ") }))
    }

    fn member(&self, factors: &[&str], entries: &[String]) -> String {
        let power = |(factor, exponent): (&&str, &String)| match &exponent[..] {
            "1" => factor.to_string(),
            _ if exponent.len() == 1 || exponent.parse::<u64>().is_ok() => {
                format!("{factor}^{exponent}")
            }
            _ => format!("{factor}^({exponent})"),
        };
        match (self, entries) {
            (Self::Tuple, [only]) => only.clone(),
            (Self::Tuple, _) => format!("({})", entries.join(", ")),
            (Self::Powers(_), []) => "ε".to_owned(),
            _ => factors.iter().zip(entries).map(power).collect::<Vec<_>>().join(" "),
        }
    }
}

/// Drops the factors whose exponent is always 0, and joins equal ones that then meet.
fn join_equal_factors<'a>(
    factors: &'a [String],
    Block { set, ranges }: &Block,
    budget: &mut Budget,
) -> Budgeted<(Vec<&'a str>, Block)> {
    let occurs = |&axis: &usize| {
        set.base[axis] > 0 || set.varies(axis) || ranges.iter().any(|(step, _)| step[axis] > 0)
    };
    let axes: Vec<_> = (0..factors.len()).filter(occurs).collect();
    let groups: Vec<_> = axes.chunk_by(|&one, &next| factors[one] == factors[next]).collect();
    let join = |vector: &Vector| -> Vector {
        groups.iter().map(|group| group.iter().map(|&axis| vector[axis]).sum()).collect()
    };
    let set = Linear::new(join(&set.base), set.periods.iter().map(join).collect(), budget)?;
    let ranges = ranges.iter().map(|(step, times)| (join(step), *times)).collect();
    Ok((groups.iter().map(|group| &factors[group[0]][..]).collect(), Block { set, ranges }))
}
