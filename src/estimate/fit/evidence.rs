//! Collects from a network's residuals the evidence of a misfit.

use super::adjust::Adjustment;
use super::normal::System;
use super::problem::Problem;
use super::search::{search, typical_sigmas};
use super::snoop::{Snooped, snoop};
use crate::estimate::diagnostics::misfit::{Evidence, Scatter};
use crate::estimate::diagnostics::suspects::PICKED;
use crate::statistics::{FALSE_ALARM, critical_value};
use crate::{Error, Kind, Outlier};

/// Above this many distances the other reading is tried only if it could do better.
const CHEAP_LINKS: usize = 100;

/// The wrong reading leaves a relative scatter of ten times this or more, times
/// the square of the angle that the points span.
const WRONG_READING: f64 = 5e-4;

/// No wrong reading leaves a relative scatter as large as this.
const HOPELESS: f64 = 0.25;

/// The other reading must leave at most this share of the variance.
const MUCH_BETTER: f64 = 0.7;

/// `reported` is the fit behind the radius, and `cleaned` the one without outliers.
pub(super) fn gather(
    system: &System<'_>,
    reported: &Snooped,
    cleaned: &Snooped,
    dropped: bool,
    tests: usize,
) -> Result<Evidence, Error> {
    let problem = system.problem;
    let outlier = |found: &Snooped, k: usize| {
        let left_out = found.fit.weights[k] == 0.0;
        let shrinkage =
            if left_out { 1.0 } else { found.analysis.spread(&found.fit, k).unwrap_or(1.0) };
        let (a, b, measured, expected) =
            as_given(problem, &found.fit, k, found.fit.residuals[k] / shrinkage);
        Outlier { a, b, measured, expected, dropped: dropped && left_out }
    };
    let standardised =
        reported.analysis.standardised(system, &reported.fit).into_iter().enumerate();
    let sizes = standardised
        .filter_map(|(k, value)| Some((k, value?.abs())))
        .filter(|&(k, _)| reported.fit.weights[k] > 0.0);
    let worst = sizes.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(k, _)| outlier(reported, k));

    let squares: f64 = problem.observations.iter().map(|seen| seen.value.powi(2)).sum();
    let typical = (squares / problem.links as f64).sqrt();
    // A sample's worst residuals were picked for being so, and would swell its scatter.
    let picked = if tests > problem.observations.len() { PICKED } else { 0 };
    let scatter_of = |found: &Snooped| {
        let mut costs: Vec<f64> = found
            .fit
            .residuals
            .iter()
            .zip(&found.fit.weights)
            .map(|(r, weight)| weight * r * r)
            .collect();
        costs.sort_by(|a, b| b.total_cmp(a));
        let degrees = found.analysis.degrees_for_tests(problem).saturating_sub(picked);
        Scatter::new(costs.iter().skip(picked).sum(), degrees, problem.stated.is_some(), typical)
    };
    let missed = (cleaned.fit.residuals.iter().zip(&cleaned.fit.weights))
        .filter(|&(_, &weight)| weight > 0.0);
    let hopeless =
        missed.map(|(residual, _)| residual * residual).sum::<f64>() > HOPELESS.powi(2) * squares;
    let doubtful = match scatter_of(cleaned) {
        _ if hopeless => false,
        // Chords of a circle are also arcs of a very large sphere.
        _ if cleaned.analysis.ring && problem.kind == Kind::Chord => false,
        Scatter::Relative(_) if problem.links <= CHEAP_LINKS => true,
        Scatter::Relative(share) => {
            share > WRONG_READING * (problem.longest / cleaned.fit.state.radius).powi(2)
        }
        scatter => scatter.complaint().is_some() || !cleaned.dropped.is_empty(),
    };
    Ok(Evidence {
        scatter: scatter_of(reported),
        degrees: reported.analysis.degrees,
        outliers: cleaned.dropped.iter().map(|&k| outlier(cleaned, k)).collect(),
        worst,
        better_as: if doubtful { better_reading(problem, cleaned, tests)? } else { None },
    })
}

/// An observation's ends among the measurements, its value, and that value less
/// `residual`. A height becomes a distance from the centre.
pub(super) fn as_given(
    problem: &Problem,
    fit: &Adjustment,
    k: usize,
    residual: f64,
) -> (usize, Option<usize>, f64, f64) {
    let seen = problem.observations[k];
    let (measured, fitted) = match seen.b {
        Some(_) => (seen.value, seen.value - residual),
        None => (fit.state.radius - residual, fit.state.radius),
    };
    (
        problem.originals[seen.a],
        seen.b.map(|b| problem.originals[b]),
        measured / problem.scale,
        fitted / problem.scale,
    )
}

// ANCHOR: reading
/// Arcs for chords or chords for arcs, if the likelihood clearly prefers that.
fn better_reading(problem: &Problem, own: &Snooped, tests: usize) -> Result<Option<Kind>, Error> {
    if problem.spare_links() == 0 {
        return Ok(None);
    }
    let kind = if problem.kind == Kind::Chord { Kind::Arc } else { Kind::Chord };
    let own_typical = typical_sigmas(problem, &own.fit.state);
    let problem = Problem { kind, ..problem.clone() };
    let system = System::new(&problem)?;

    let minima = search(&system, &[])?;
    if minima.robust.as_ref().is_some_and(|robust| typical_sigmas(&problem, robust) > own_typical) {
        return Ok(None);
    }
    let other = snoop(&system, &minima, tests);
    let degrees = other.analysis.degrees.max(1) as f64;
    let floor =
        if problem.stated.is_some() { 1.0 } else { problem.typed.powi(2).max(f64::EPSILON) };
    let variance = (other.fit.cost / degrees).max(floor);
    let critical =
        critical_value(FALSE_ALARM / 5.0, problem.stated.is_none().then_some(degrees)).powi(2);
    // Each reading pays for a dropped measurement as for one on the edge of the test.
    let penalty = (own.dropped.len() as f64 - other.dropped.len() as f64) * critical * variance;
    let own_cost = own.fit.cost + penalty;
    let clearly =
        own_cost - other.fit.cost > critical * variance && other.fit.cost < MUCH_BETTER * own_cost;
    Ok((clearly && !other.fit.is_flat(&problem)).then_some(kind))
}
// ANCHOR_END: reading
