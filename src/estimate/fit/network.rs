//! The fit to distances: search, snoop, report.

use super::Examination;
use super::evidence::gather;
use super::normal::System;
use super::problem::Problem;
use super::report::Report;
use super::search::search;
use super::snoop::{Snooped, snoop};
use crate::estimate::closed_form;
use crate::estimate::diagnostics::misfit::dropping_note;
use crate::measurements::Belief;
use crate::{
    Error, Estimate, Interval, Kind, Measurements, Method, Options, Real, Stop, WarningCode,
};

/// Noise can put a sound radius a little below the least that holds the longest distance.
const SLACK: f64 = 0.9;

pub(super) fn examine<T: Real>(
    measurements: &Measurements<T>,
    kind: Kind,
    options: &Options,
    tests: Option<usize>,
) -> Result<Examination<T>, Error> {
    let problem = Problem::new(measurements, kind, options.noise)?;
    let system = System::new(&problem)?;
    let quick =
        Options { radius_guess: None, as_published: false, ..*options }.check_residuals(false);
    let closed_form = closed_form::estimate(measurements, Method::Spectral, &quick).ok();
    let radii =
        closed_form.iter().flat_map(|found| [&found.radius].into_iter().chain(&found.alternatives));
    let minima =
        search(&system, &radii.map(|radius| radius.approx() * problem.scale).collect::<Vec<_>>())?;

    let tests = tests.unwrap_or(0).max(problem.observations.len());
    let checked = options.drop_outliers || !options.skip_residual_checks;
    let cleaned = checked.then(|| snoop(&system, &minima, tests));
    let unsnooped;
    let reported = match &cleaned {
        Some(cleaned) if options.drop_outliers || cleaned.dropped.is_empty() => cleaned,
        _ => {
            unsnooped = Snooped::untouched(&system, minima.plain[0].clone());
            &unsnooped
        }
    };
    let report = Report { measurements, system: &system, options };
    let mut result = report.best(reported, &minima);
    if let Some(closed_form) = closed_form.filter(|found| found.warns(WarningCode::Coplanar))
        && closed_form.radius.approx() > SLACK * kind.smallest_radius(measurements.span())
        && reported.dropped.is_empty()
        && !result.as_ref().is_ok_and(|found| bounds_radius(found, &system, reported))
    {
        result = report.held_at(closed_form, reported);
    }
    let (misfit, outliers) = match &cleaned {
        Some(cleaned) => {
            gather(&system, reported, cleaned, options.drop_outliers, tests)?.verdict(measurements)
        }
        None => (None, Vec::new()),
    };
    if let (Ok(estimate), true) = (&mut result, options.drop_outliers) {
        estimate.notes.push(dropping_note(outliers.len(), problem.links));
        if estimate.points < problem.points() {
            estimate.notes.push(
                "Where a drop left a point with too few links, the fault may \
                 lie in another of its distances."
                    .into(),
            );
        }
    }
    Ok(Examination { result, misfit, outliers })
}

/// Whether the fit found an upper bound of its own, whatever the plane test says.
fn bounds_radius<T: Real>(estimate: &Estimate<T>, system: &System<'_>, found: &Snooped) -> bool {
    let own = |(variance, belief): (f64, Belief)| {
        Interval::around(found.fit.state.radius, variance.sqrt(), belief.coverage_factor())
    };
    !estimate.is_unbounded()
        || (estimate.sigma.is_some()
            && found.fit.stop == Stop::Converged
            && found
                .analysis
                .error_bar(system, &found.fit)
                .is_some_and(|bar| own(bar).upper.is_some()))
}
