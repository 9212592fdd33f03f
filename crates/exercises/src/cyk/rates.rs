//! How often a generator of the thesis gives a usable exercise (section 2.7.1).

use raga_grammar::{Diagnostic, Random};
use raga_render::{Align, Column, Document, Table};
use raga_views::View;
use serde::Serialize;
use serde_json::{Value, json};

use super::pyramid::Pyramid;
use super::{Algorithm, Criterion, CykRequest, thesis};

/// Each field counts the samples that pass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct SuccessRates {
    pub samples: usize,
    /// `producible`, `rules` and `pyramid` at once.
    pub success: usize,
    /// The word is in the language.
    pub producible: usize,
    pub rules: usize,
    /// `forced`, `per_cell` and `entries` at once.
    pub pyramid: usize,
    pub forced: usize,
    pub per_cell: usize,
    pub entries: usize,
    /// Successes that reach the request's `min_score`. Counting them is the least
    /// work that filtering takes, and so the yardstick for the search.
    pub scoring: usize,
}

impl View for SuccessRates {
    fn json(&self) -> Value {
        json!(self)
    }

    fn document(&self) -> Document {
        let right = |header| Column::new(header).align(Align::Right);
        let mut table = Table::new(["Check".into(), right("Samples"), right("Rate")]);
        for (name, count) in [
            ("The word is in the language", self.producible),
            ("Few enough rules", self.rules),
            ("Enough forced variables", self.forced),
            ("Few enough variables in a cell", self.per_cell),
            ("Few enough variables in the pyramid", self.entries),
            ("All three checks of the pyramid", self.pyramid),
            ("Success: all checks", self.success),
            ("Success, and the score is high enough", self.scoring),
        ] {
            let rate = format!("{:.1}%", 100.0 * count as f64 / self.samples as f64);
            table.push([name.to_owned(), count.to_string(), rate]);
        }
        Document::new("Success rates").with(table)
    }
}

/// Judges `request.samples` raw samples of the request's algorithm.
pub fn success_rates(request: &CykRequest, seed: u64) -> Result<SuccessRates, Diagnostic> {
    request.validate()?;
    if request.algorithm == Algorithm::Search {
        return Err(Diagnostic::error("the search has no success rate: it returns no failures")
            .hint("choose one of the thesis's generators, such as --algorithm split-and-fill"));
    }
    let mut random = Random::new(seed);
    let mut rates = SuccessRates { samples: request.samples, ..SuccessRates::default() };
    let mut pyramid = Pyramid::default();
    for _ in 0..request.samples {
        let instance = thesis::sample(request, &mut random);
        pyramid.fill(&instance);
        let measures = pyramid.measure(&instance);
        let holds = |c| usize::from(request.constraints.allowed(c).contains(measures.get(c)));
        let producible = usize::from(pyramid.accepts(&instance));
        let good_pyramid =
            holds(Criterion::Forced) & holds(Criterion::PerCell) & holds(Criterion::Entries);
        let success = producible & holds(Criterion::Rules) & good_pyramid;
        let scores_enough = request.scores_enough(&request.scoring.profile(&measures));
        rates.success += success;
        rates.scoring += success & usize::from(scores_enough);
        rates.producible += producible;
        rates.rules += holds(Criterion::Rules);
        rates.pyramid += good_pyramid;
        rates.forced += holds(Criterion::Forced);
        rates.per_cell += holds(Criterion::PerCell);
        rates.entries += holds(Criterion::Entries);
    }
    Ok(rates)
}
