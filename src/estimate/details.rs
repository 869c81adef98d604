//! A fit's points and residuals, in the unit of the measurements.

use rayon::prelude::*;

use super::result::{Fit, Residual};
use crate::fit::analysis::Analysis;
use crate::fit::descent::Adjustment;
use crate::fit::likelihood::Likelihood;
use crate::fit::problem::Observation;
use crate::measurements::Data;
use crate::verdict::finding::VarianceTest;
use crate::{Measurements, Real, pages};

impl Fit {
    pub(super) fn new<T: Real, M: Likelihood>(
        model: &M,
        fit: &Adjustment<M::State>,
        analysis: &Analysis,
        measurements: &Measurements<T>,
        lists_residuals: bool,
    ) -> Self {
        let (problem, radius) = (model.problem(), M::radius(M::bend(&fit.state)));
        let ((centre, places), placed) =
            (model.place(&fit.state), problem.well_linked(&fit.weights));
        let position = |point: &[T; 3]| Some(point.each_ref().map(T::approx));
        let positions = match measurements.data() {
            Data::Coordinates(given) if problem.unlisted > 0 => {
                pages::collect(given.par_iter().map(position))
            }
            Data::Coordinates(given) => given.iter().map(position).collect(),
            _ => {
                let mut positions = vec![None; measurements.points()];
                for point in (0..problem.points()).filter(|&point| placed[point]) {
                    positions[problem.originals[point]] = Some(places[point]);
                }
                positions
            }
        };
        let scatter = (fit.cost / analysis.degrees.max(1) as f64).sqrt().max(problem.typed);
        let unit = if problem.stated.is_some() { 1.0 } else { scatter };
        let standardised = analysis.standardised(problem, fit);
        let is_used = |&k: &usize| {
            fit.uses(k) && problem.observations[k].ends().iter().all(|&end| placed[end])
        };
        let describe = |(a, b), seen: &Observation, residual, standardised: Option<f64>| {
            let [measured, fitted] = problem.as_given(seen, radius, residual);
            Residual { a, b, measured, fitted, standardised: standardised.map(|it| it / unit) }
        };
        let listed = |k: usize| {
            describe(problem.ends(k), &problem.observations[k], fit.residuals[k], standardised[k])
        };
        let used: Vec<usize> = problem.in_order_given().into_iter().filter(is_used).collect();
        let sizes = used.iter().filter_map(|&k| Some((k, standardised[k]?.abs())));
        let worst = sizes.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(k, _)| listed(k));
        let count = used.len() + problem.unlisted;
        let mut residuals = match (lists_residuals, problem.unlisted) {
            (false, _) => Vec::new(),
            (true, 0) => used.into_iter().map(listed).collect(),
            (true, _) => model.every_measurement(fit, |seen, residual, standardised| {
                describe((seen.a, seen.b), &seen, residual, standardised)
            }),
        };
        if problem.unlisted > 0 && placed.contains(&false) {
            residuals.retain(|it| placed[it.a] && placed[it.b.unwrap_or(it.a)]);
        }
        let tested = problem.stated.is_some() && analysis.degrees > 0;
        Self {
            degrees_of_freedom: analysis.degrees,
            variance_test: tested.then(|| VarianceTest::of(fit.cost, analysis.degrees)),
            iterations: fit.steps,
            stop: fit.stop,
            centre,
            positions,
            residuals,
            distances: problem.kind.map_or(0, |_| count),
            worst,
        }
    }
}
