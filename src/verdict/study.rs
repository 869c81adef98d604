//! Everything that the measurements say, whatever the method: first the blunders, then the region
//! that the rest allow.

use super::blunders::{Cleaned, snoop};
use super::claim::Claim;
use super::finding::{Finding, Outlier, Scatter};
use super::levels::{LOCATING_DEGREES, SUSPECT_PAIRS};
use super::misfit;
use super::region::Region;
use crate::Error;
use crate::fit::descent::Adjustment;
use crate::fit::likelihood::{Likelihood, distinct};

pub(crate) struct Question {
    /// Scaled radii that a closed form suggests.
    pub radii: Vec<f64>,
    /// Whether the layout is so good that no other sphere can come near fitting.
    pub is_plain: bool,
    /// What a closed form makes of the points, if it takes them for a circle.
    pub circle: Option<Claim>,
    /// Whether to look for faults, and whether blunders are to be left out of the radius.
    pub check: bool,
    pub drop: bool,
    /// The pairs in the whole table, if the model has only a sample.
    pub sampled_from: Option<usize>,
}

pub(crate) struct Study<S> {
    /// What the measurements allow, blunders aside.
    pub region: Region<S>,
    /// The minima with the blunders in, if there are any.
    spoilt: Vec<Adjustment<S>>,
    /// Worst first.
    pub outliers: Vec<Outlier>,
    /// What is wrong with the measurements, if anything is.
    pub fault: Option<Finding>,
}

impl<S: Clone> Study<S> {
    // ANCHOR: study
    pub(crate) fn of<M: Likelihood<State = S>>(
        model: &M,
        question: &Question,
    ) -> Result<Self, Error> {
        let problem = model.problem();
        problem.check_noise()?;
        let minima = model.search(&question.radii, question.is_plain)?;
        let tests = question.sampled_from.unwrap_or(0).max(problem.observations.len());
        let cleaned = match question.check {
            true => snoop(model, &minima, tests),
            false => Cleaned::new(model, minima.plain[0].clone()),
        };
        let dropped = cleaned.dropped(problem);
        let (mut fits, spoilt) = match dropped.is_empty() {
            true => (minima.plain, Vec::new()),
            false => (model.search_beside(cleaned.fit.clone())?, minima.plain),
        };
        fits.push(cleaned.fit.clone());
        let fits = distinct(model, fits);
        let best = match fits[0].cost < cleaned.fit.cost {
            true => Cleaned::new(model, fits[0].clone()),
            false => cleaned,
        };

        // The sample holds the worst pairs, and the worst point.
        let picked = question.sampled_from.map_or(0, |_| SUSPECT_PAIRS + 1);
        let scatter = misfit::scatter(problem, &best, picked);
        let outlier =
            |&k: &usize| Outlier { dropped: question.drop, ..misfit::outlier(model, &best, k) };
        let mut outliers: Vec<Outlier> = dropped.iter().map(outlier).collect();
        let fault = question
            .check
            .then(|| fault(model, &best, spoilt.first(), scatter, &outliers))
            .flatten();
        if matches!(fault, Some(Finding::OtherReading(_))) && !question.drop {
            outliers.clear();
        }
        let excess =
            if let Some(Scatter::TimesStated(times)) = scatter { times * times } else { 1.0 };
        let mut region = Region::new(model, &best, fits, excess);
        if let Some(floor) = question.circle.as_ref().and_then(Claim::floor_of_circle) {
            region.open_from(model.bend_given(floor));
        }
        Ok(Self { region, spoilt, outliers, fault })
    }
    // ANCHOR_END: study

    /// What the measurements would allow if the blunders were believed. `None` if there are none.
    pub(crate) fn with_blunders<M: Likelihood<State = S>>(&self, model: &M) -> Option<Region<S>> {
        let best = Cleaned::new(model, self.spoilt.first()?.clone());
        Some(Region::new(model, &best, self.spoilt.clone(), 1.0))
    }
}

/// The likeliest cause of whatever is wrong. A wrong reading makes good distances stand out, and
/// a blunder swells the scatter, so they are asked about in that order.
fn fault<M: Likelihood>(
    model: &M,
    best: &Cleaned<M::State>,
    spoilt: Option<&Adjustment<M::State>>,
    scatter: Option<Scatter>,
    outliers: &[Outlier],
) -> Option<Finding> {
    let is_located = best.analysis.degrees + outliers.len() >= LOCATING_DEGREES;
    let is_explained = model.problem().stated.is_some() && scatter.is_none() && outliers.is_empty();
    let blunder = || {
        let worst = outliers.first().filter(|worst| !worst.dropped)?.clone();
        Some(Finding::Blunder { worst, more: outliers.len() - 1, is_located })
    };
    let reading = || {
        let degrees = best.analysis.degrees;
        let of_all =
            spoilt.and_then(|fit| misfit::other_reading(model, fit, degrees + outliers.len()));
        of_all.or_else(|| misfit::other_reading(model, &best.fit, degrees))
    };
    (!is_explained).then(reading)?.or_else(blunder).or_else(|| {
        let worst = misfit::worst(model, best);
        scatter.map(|scatter| Finding::Scatter { scatter, worst, is_located })
    })
}
