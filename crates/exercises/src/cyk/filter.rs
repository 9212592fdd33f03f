//! The thesis's way to good exercises: draw many, and keep the best that are usable.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use raga_grammar::{Diagnostic, Random};

use super::constraints::NearMisses;
use super::instance::{Instance, Letter};
use super::pool::{Pool, too_few, too_low};
use super::pyramid::Pyramid;
use super::score::Profile;
use super::{CykRequest, thesis};
use crate::Exercise;

/// Drawing goes on past `samples` while too few are usable, but not past this.
const PATIENCE: usize = 1 << 19;

/// The order in which groups of equally difficult samples are preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_positive: bool,
    /// The thesis's generators may leave a variable or a terminal out.
    has_every_symbol: bool,
    total: i64,
    profile: Profile,
}

pub(super) fn generate(
    request: &CykRequest,
    count: usize,
    random: &mut Random,
) -> Result<Vec<Exercise>, Diagnostic> {
    let mut sieve =
        Sieve { request, count, groups: BTreeMap::new(), misses: NearMisses::default() };
    let mut drawn = 0;
    while drawn < request.samples || (drawn < PATIENCE && !sieve.is_satisfied()) {
        let batch = drawn.max(request.samples).min(PATIENCE.max(request.samples) - drawn);
        (0..batch).for_each(|_| sieve.draw(random));
        drawn += batch;
    }
    sieve.finish()
}

struct Sieve<'a> {
    request: &'a CykRequest,
    count: usize,
    groups: BTreeMap<Reverse<Rank>, Pool>,
    misses: NearMisses,
}

impl Sieve<'_> {
    fn draw(&mut self, random: &mut Random) {
        let request = self.request;
        let mut instance = thesis::sample(request, random);
        let Some(pyramid) = usable(&mut instance, request, random) else { return };
        let measures = pyramid.measure(&instance);
        if !request.constraints.hold(&measures) {
            return self.misses.record(&request.constraints, &measures);
        }
        let profile = request.scoring.profile(&measures);
        let total = request.scoring.total(&profile);
        let has_every_symbol = instance.mentioned().count_ones() as usize == request.variables
            && instance.letters().count_ones() as usize == request.terminals;
        let rank = Rank { is_positive: total > 0, has_every_symbol, total, profile };
        let pool = self.groups.entry(Reverse(rank)).or_default();
        if pool.grammars() < self.count && pool.len() < 4 * self.count {
            pool.add(&instance);
        }
    }

    fn is_satisfied(&self) -> bool {
        let good = self.groups.iter().filter(|(Reverse(rank), _)| {
            rank.is_positive && self.request.scores_enough(&rank.profile)
        });
        let sizes = good.map(|(_, pool)| pool.len());
        self.count <= if self.request.best { sizes.sum() } else { sizes.max().unwrap_or(0) }
    }

    fn finish(mut self) -> Result<Vec<Exercise>, Diagnostic> {
        let Some(best) = self.groups.keys().map(|rank| rank.0.total).max() else {
            return Err(self.misses.advice().unwrap_or_else(|| {
                let algorithm = self.request.algorithm;
                Diagnostic::error(format!("{algorithm} made no usable exercise of this size"))
                    .hint("lower --variables or --terminals, or leave --algorithm out to search")
            }));
        };
        self.groups.retain(|rank, _| self.request.scores_enough(&rank.0.profile));
        let Some(most) = self.groups.values().map(Pool::len).max() else {
            return Err(too_low(self.request, best));
        };
        let mut pools = self.groups.into_values();
        if self.request.best {
            return Ok(pools.flat_map(|pool| pool.take(self.count)).take(self.count).collect());
        }
        let pool = pools.find(|pool| pool.len() >= self.count);
        pool.map(|pool| pool.take(self.count)).ok_or_else(|| too_few(most, self.count))
    }
}

/// The pyramid of a sample that derives its word and has no useless symbol.
/// For `--outside`, a letter of the word is then changed, and must take it out of the language.
fn usable(instance: &mut Instance, request: &CykRequest, random: &mut Random) -> Option<Pyramid> {
    let mut pyramid = Pyramid::new(instance);
    if !pyramid.accepts(instance) || instance.useful() != instance.mentioned() {
        return None;
    }
    if request.outside {
        let letter = random.below(request.terminals) as Letter;
        instance.word[random.below(request.length)] = letter;
        pyramid.fill(instance);
        if pyramid.accepts(instance) || instance.letters() & 1 << letter == 0 {
            return None;
        }
    }
    Some(pyramid)
}
