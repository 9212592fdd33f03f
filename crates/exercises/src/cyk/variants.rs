//! Turns climbs of the search into a set of variants of equal difficulty.
//!
//! A survey first finds out which profiles can be reached at this size. Then
//! the best profile that yields new exercises often enough is filled.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::ControlFlow::{Break, Continue};

use raga_grammar::{Diagnostic, Random};

use super::CykRequest;
use super::constraints::NearMisses;
use super::instance::Instance;
use super::pool::{Pool, too_few, too_low};
use super::score::{Criterion, Profile};
use super::search::{Landscape, climb};
use crate::Exercise;

const SURVEY_CLIMBS: usize = 32;
/// A survey that finds nothing to fill is repeated this many times.
const SURVEYS: usize = 8;
const PROFILES_TRIED: usize = 16;
/// The steps that a profile gets to begin with, and for each variant that it yields.
const HEAD_START: usize = 200_000;
const STEPS_PER_VARIANT: usize = 25_000;

pub(super) fn generate(
    request: &CykRequest,
    count: usize,
    random: &mut Random,
) -> Result<Vec<Exercise>, Diagnostic> {
    let mut survey = Survey { request, peaks: BTreeMap::new(), misses: NearMisses::default() };
    let for_score = Landscape::for_score(request);
    for _ in 0..SURVEYS {
        survey.explore(&for_score, SURVEY_CLIMBS, random);
        if survey.peaks.is_empty() {
            survey.explore_relaxed(random);
        }
        if survey.peaks.is_empty() || !survey.profiles().is_empty() {
            break;
        }
    }
    let Some(best) = survey.peaks.keys().map(|peak| request.scoring.total(peak)).max() else {
        return Err(survey.misses.advice().unwrap_or_else(|| impossible_sizes(request)));
    };
    if survey.profiles().is_empty() {
        return Err(too_low(request, best));
    }
    if request.best {
        return Ok(survey.best(&for_score, count, random));
    }
    survey.equal(count, random)
}

fn impossible_sizes(request: &CykRequest) -> Diagnostic {
    let error = Diagnostic::error("no exercise of this size was found");
    if request.outside && request.terminals == 1 {
        return error.hint("--outside changes one letter of a word, so raise --terminals to 2");
    }
    error.hint("lower --variables or --terminals")
}

struct Survey<'a> {
    request: &'a CykRequest,
    /// The best exercise of each climb.
    peaks: BTreeMap<Profile, Vec<Instance>>,
    misses: NearMisses,
}

impl Survey<'_> {
    fn explore(&mut self, landscape: &Landscape, climbs: usize, random: &mut Random) {
        let CykRequest { constraints, scoring, .. } = self.request;
        for _ in 0..climbs {
            let mut peak: Option<(Profile, Instance)> = None;
            climb(self.request, landscape, random, |instance, measures| {
                if constraints.hold(measures) {
                    let profile = scoring.profile(measures);
                    if peak.as_ref().is_none_or(|(p, _)| scoring.total(p) < scoring.total(&profile))
                    {
                        peak = Some((profile, instance.clone()));
                    }
                } else if self.peaks.is_empty() {
                    self.misses.record(constraints, measures);
                }
                Continue(())
            });
            if let Some((profile, instance)) = peak {
                self.peaks.entry(profile).or_default().push(instance);
            }
        }
    }

    /// Looks for any exercise at all, and failing that for near misses.
    fn explore_relaxed(&mut self, random: &mut Random) {
        let one_each = Criterion::ALL.map(|criterion| vec![criterion]);
        for relaxed in one_each.into_iter().chain([Criterion::ALL.to_vec()]) {
            self.explore(&Landscape::for_relaxing(self.request, &relaxed), 8, random);
        }
    }

    /// The profiles that score enough: the best first, and then the most common.
    fn profiles(&self) -> Vec<Profile> {
        let mut profiles: Vec<_> = self.peaks.keys().copied().collect();
        profiles.retain(|profile| self.request.scores_enough(profile));
        profiles.sort_by_key(|p| Reverse((self.request.scoring.total(p), self.peaks[p].len())));
        profiles
    }

    /// The highest peaks, whatever their profiles.
    fn best(mut self, landscape: &Landscape, count: usize, random: &mut Random) -> Vec<Exercise> {
        self.explore(landscape, 2 * count, random);
        let mut pool = Pool::default();
        for profile in self.profiles() {
            self.peaks[&profile].iter().for_each(|peak| pool.add(peak));
        }
        pool.take(count)
    }

    fn equal(self, count: usize, random: &mut Random) -> Result<Vec<Exercise>, Diagnostic> {
        let scoring = &self.request.scoring;
        let mut profiles = self.profiles();
        let mut tries = BTreeMap::new();
        profiles
            .retain(|p| *tries.entry(scoring.total(p)).and_modify(|n| *n += 1).or_insert(1) <= 2);
        profiles.truncate(PROFILES_TRIED);
        let mut most = 0;
        // Among profiles that score about the same, one that gives each student
        // a grammar of their own beats one where some differ only in their words.
        let mut rest = &profiles[..];
        while let Some(best) = rest.first() {
            let is_close =
                |p: &_| (scoring.total(best) - scoring.total(p)) * 10 <= scoring.full_total();
            let (close, later) = rest.split_at(rest.partition_point(is_close));
            let mut pools: Vec<_> = close.iter().map(|_| Pool::default()).collect();
            for size in [Pool::grammars as fn(&Pool) -> usize, Pool::len] {
                for (profile, pool) in close.iter().zip(&mut pools) {
                    self.fill(pool, size, profile, count, random);
                    if size(pool) >= count {
                        return Ok(std::mem::take(pool).take(count));
                    }
                    most = most.max(pool.len());
                }
            }
            rest = later;
        }
        Err(too_few(most, count))
    }

    /// Collects exercises with this profile for as long as the `size` of the pool keeps growing.
    fn fill(
        &self,
        pool: &mut Pool,
        size: fn(&Pool) -> usize,
        profile: &Profile,
        count: usize,
        random: &mut Random,
    ) {
        let CykRequest { constraints, scoring, .. } = self.request;
        let landscape = Landscape::for_profile(self.request, profile);
        self.peaks[profile].iter().for_each(|peak| pool.add(peak));
        let (mut steps, before) = (0, size(pool));
        while size(pool) < count && steps < HEAD_START + (size(pool) - before) * STEPS_PER_VARIANT {
            steps += climb(self.request, &landscape, random, |instance, measures| {
                if !constraints.hold(measures) || scoring.profile(measures) != *profile {
                    return Continue(());
                }
                // Going on from here would give exercises that look much the same.
                pool.add(instance);
                Break(())
            });
        }
    }
}
