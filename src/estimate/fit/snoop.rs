//! Data snooping: drop the worst measurement while it stands out, and fit again.

use super::adjust::{Adjustment, Goal, adjust};
use super::analysis::Analysis;
use super::normal::System;
use super::search::{Minima, typical_sigmas};
use crate::estimate::diagnostics::outlier::{OutlierTest, median};

/// After a robust fit, a residual this many times the typical one is left out
/// from the start. It comes back if the test then passes it.
const SUSPICIOUS: f64 = 15.0;

/// With no noise stated, more than this many outliers that are each within this
/// share of their distance are no blunders but a long tail, such as the Earth's
/// flattening makes.
const LONG_TAIL: usize = 10;
const SLIGHT: f64 = 0.006;

/// Up to this many observations, strictly one is dropped at a time.
const ONE_AT_A_TIME: usize = 200;
const MAX_ROUNDS: usize = 60;

pub(super) struct Snooped {
    pub fit: Adjustment,
    pub analysis: Analysis,
    /// The observations left out, worst first.
    pub dropped: Vec<usize>,
}

impl Snooped {
    /// A fit from which nothing was dropped.
    pub(super) fn untouched(system: &System<'_>, fit: Adjustment) -> Self {
        Self { analysis: Analysis::of(system, &fit), fit, dropped: Vec::new() }
    }
}

// ANCHOR: snoop
/// `tests` is the number of measurements that share the chance of a false alarm.
pub(super) fn snoop(system: &System<'_>, minima: &Minima, tests: usize) -> Snooped {
    let problem = system.problem;
    let count = problem.observations.len();
    let (mut active, mut readmitted) = (vec![true; count], vec![false; count]);
    let refit = |state, active: &[bool]| {
        adjust(system, state, Goal { active: Some(active), ..Goal::LEAST_SQUARES })
    };
    let mut fit = minima.plain[0].clone();
    if let Some(robust) = &minima.robust {
        let limit = SUSPICIOUS * typical_sigmas(problem, robust);
        for (k, residual) in robust.residuals(problem).into_iter().enumerate().take(problem.links) {
            active[k] = residual.abs() <= limit * problem.observations[k].sigma;
        }
        if active.contains(&false) {
            fit = refit(robust.clone(), &active);
        }
    }
    for round in 0.. {
        let analysis = Analysis::of(system, &fit);
        let excess = excesses(system, &fit, &analysis, tests);
        let mut ranked: Vec<usize> =
            (0..count).filter(|&k| excess[k] > 1.0 || !active[k]).collect();
        ranked.sort_by(|&a, &b| excess[b].total_cmp(&excess[a]));

        let cleared = ranked.iter().filter(|&&k| !active[k] && !readmitted[k] && excess[k] <= 1.0);
        let mut changes: Vec<usize> = cleared.copied().collect();
        if changes.is_empty() {
            changes = worst_apart(system, ranked.iter().copied().filter(|&k| active[k]));
            changes.truncate(if count <= ONE_AT_A_TIME { 1 } else { analysis.degrees / 4 + 1 });
        }
        if changes.is_empty() || round == MAX_ROUNDS {
            ranked.retain(|&k| !active[k]);
            return Snooped { fit, analysis, dropped: ranked };
        }
        for k in changes {
            readmitted[k] |= !active[k];
            active[k] = !active[k];
        }
        fit = refit(fit.state, &active);
    }
    unreachable!("the last round returns")
}
// ANCHOR_END: snoop

/// Each standardised residual over the most that the test allows.
fn excesses(system: &System<'_>, fit: &Adjustment, analysis: &Analysis, tests: usize) -> Vec<f64> {
    let problem = system.problem;
    let standardised = analysis.standardised(system, fit);
    let used = standardised.iter().zip(&fit.weights).filter(|&(_, &weight)| weight > 0.0);
    let stated = problem.stated.is_some();
    let test = OutlierTest::new(
        used.filter_map(|(value, _)| *value),
        fit.cost,
        analysis.degrees,
        tests,
        stated,
    );
    let usual = median(problem.observations.iter().map(|seen| seen.value).collect());
    let excess = |(k, value): (usize, &Option<f64>)| {
        // Unknown noise may grow with the distance, so a long one gets more room.
        let room = if stated || usual == 0.0 {
            1.0
        } else {
            ((problem.observations[k].value - fit.residuals[k]) / usual).max(1.0)
        };
        value.map_or(0.0, |value| test.excess(value, fit.weights[k] > 0.0, problem.typed) / room)
    };
    let mut excesses: Vec<f64> = standardised.iter().enumerate().map(excess).collect();
    let is_slight = |&k: &usize| {
        excesses[k] > 1.0 && fit.residuals[k].abs() < SLIGHT * problem.observations[k].value
    };
    let slight: Vec<usize> = (0..excesses.len()).filter(is_slight).collect();
    if !stated && slight.len() > LONG_TAIL {
        slight.into_iter().for_each(|k| excesses[k] = 1.0);
    }
    excesses
}

/// Those of `ranked` that are the worst at both their ends. A blunder spoils the
/// residuals of its neighbours, but hardly those of pairs that share no point with it.
fn worst_apart(system: &System<'_>, ranked: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut touched = vec![false; system.problem.points()];
    let first_at_both_ends = |&k: &usize| {
        let seen = system.problem.observations[k];
        let ends = [seen.a, seen.b.unwrap_or(seen.a)];
        let first = ends.iter().all(|&end| !touched[end]);
        ends.into_iter().for_each(|end| touched[end] = true);
        first
    };
    ranked.filter(first_at_both_ends).collect()
}
