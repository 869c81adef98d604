//! Which measurements stand so far out from the rest that they must be blunders.

use std::rc::Rc;

use super::levels::*;
use crate::fit::analysis::Analysis;
use crate::fit::descent::{Adjustment, adjust};
use crate::fit::likelihood::{Likelihood, Minima};
use crate::fit::problem::Problem;
use crate::statistics::{critical_value, ln_chance_of_gain, ln_choose, median};

/// A fit, and what it leaves out.
pub(crate) struct Cleaned<S> {
    pub fit: Adjustment<S>,
    pub analysis: Analysis,
}

impl<S> Cleaned<S> {
    pub(crate) fn new<M: Likelihood<State = S>>(model: &M, fit: Adjustment<S>) -> Self {
        Self { analysis: model.analyse(&fit), fit }
    }

    /// Whether it gains more on a fit than chance would, among all the ways to leave out so many more.
    /// Its own cost counts as higher by the `slack`.
    fn beats(&self, other: &Adjustment<S>, problem: &Problem, tests: usize, slack: f64) -> bool {
        let more = other.used(problem).saturating_sub(self.fit.used(problem)).max(1);
        let left = (self.fit.cost + slack, self.analysis.degrees);
        ln_choose(tests, more) + ln_chance_of_gain(problem.prior(), other.cost, more, left)
            < FALSE_ALARM.ln()
    }

    /// The observations left out, worst first.
    pub(super) fn dropped(&self, problem: &Problem) -> Vec<usize> {
        let sizes = self.analysis.standardised(problem, &self.fit);
        let mut dropped: Vec<usize> = (0..sizes.len()).filter(|&k| !self.fit.uses(k)).collect();
        dropped.sort_by_key(|&k| std::cmp::Reverse(sizes[k].map(|size| size.abs().to_bits())));
        dropped
    }
}

// ANCHOR: snoop
/// Leaves out the blunders, if doing so gains more than chance would. So nothing is blamed while
/// some fold explains everything. `tests` is the number of measurements among which they were sought.
pub(super) fn snoop<M: Likelihood>(
    model: &M,
    minima: &Minima<M::State>,
    tests: usize,
) -> Cleaned<M::State> {
    let (problem, whole) = (model.problem(), &minima.plain[0]);
    let is_sound = |cleaned: &Cleaned<M::State>, slack: f64| {
        !cleaned.fit.weights.contains(&0.0) || cleaned.beats(whole, problem, tests, slack)
    };
    let robust = minima.robust.as_ref().and_then(|state| without_suspects(model, state));
    let robust = (robust.map(|start| settle(model, start, tests)))
        .filter(|it| is_sound(it, model.slack(&it.fit)) && it.fit.cost <= whole.cost);
    let plain = || {
        Some(settle(model, whole.clone(), tests))
            .filter(|cleaned| is_sound(cleaned, 0.0))
            .unwrap_or_else(|| Cleaned::new(model, whole.clone()))
    };
    let Some(robust) = robust else { return plain() };
    // A point that it set aside may only have been misplaced.
    let is_doubtful = problem.well_linked(&robust.fit.weights).contains(&false);
    is_doubtful
        .then(plain)
        .filter(|it| !robust.beats(&it.fit, problem, tests, 0.0))
        .unwrap_or(robust)
}
// ANCHOR_END: snoop

/// Whether the blame is sure: enough checks are left, and no distance that shares an end with one
/// dropped could take its place and leave as good a fit. Only small networks are so in doubt.
pub(super) fn is_located<M: Likelihood>(
    model: &M,
    Cleaned { fit, analysis }: &Cleaned<M::State>,
) -> bool {
    let problem = model.problem();
    let links = if fit.weights.len() <= ONE_AT_A_TIME { problem.links() } else { &[] };
    let ends = |k: usize| links[k].ends();
    let swaps = (0..links.len()).filter(|&k| !fit.uses(k)).flat_map(|k| {
        let is_beside =
            move |&j: &usize| fit.uses(j) && ends(j).iter().any(|end| ends(k).contains(end));
        (0..links.len()).filter(is_beside).map(move |j| (k, j))
    });
    let does_as_well = |(k, j): (usize, usize)| {
        let other = toggled(model, fit, &[k, j]);
        ln_chance_of_gain(problem.prior(), other.cost, 1, (fit.cost, analysis.degrees)) > MISS.ln()
    };
    analysis.degrees >= LOCATING_DEGREES && !swaps.into_iter().any(does_as_well)
}

/// The fit without whatever a robust fit leaves far out, if anything.
fn without_suspects<M: Likelihood>(model: &M, robust: &M::State) -> Option<Adjustment<M::State>> {
    let residuals = model.residuals(robust);
    let limit = SUSPICIOUS * model.typical(&residuals);
    let weights: Rc<[f64]> = (model.problem().weights().into_iter().zip(residuals))
        .map(|(weight, r)| if weight * r * r > limit * limit { 0.0 } else { weight })
        .collect();
    weights.contains(&0.0).then(|| adjust(model, robust.clone(), &weights))
}

/// Drops the worst while it stands out, and then takes back whatever the rest do not condemn.
fn settle<M: Likelihood>(model: &M, fit: Adjustment<M::State>, tests: usize) -> Cleaned<M::State> {
    let problem = model.problem();
    let mut current = Cleaned::new(model, fit);
    for _ in 0..MOST_ROUNDS {
        let worst = worst_apart(problem, &current, &excesses(problem, &current, tests));
        if worst.is_empty() {
            break;
        }
        current = Cleaned::new(model, toggled(model, &current.fit, &worst));
    }
    for _ in 0..MOST_ROUNDS {
        let Some(fuller) = with_acquitted(model, &current, tests) else { break };
        current = Cleaned::new(model, fuller);
    }
    current
}

/// The fit with these observations left out if they were used, and used if they were left out.
fn toggled<M: Likelihood>(
    model: &M,
    fit: &Adjustment<M::State>,
    changes: &[usize],
) -> Adjustment<M::State> {
    let (mut weights, seen) = (fit.weights.to_vec(), &model.problem().observations);
    for &k in changes {
        weights[k] = if fit.uses(k) { 0.0 } else { seen[k].sigma.powi(-2) };
    }
    adjust(model, fit.state.clone(), &weights.into())
}

/// The fit with those back that the rest do not condemn, if there are any. The rest cannot condemn
/// the distances of a point that they do not place, so those must also agree with one another.
fn with_acquitted<M: Likelihood>(
    model: &M,
    current: &Cleaned<M::State>,
    tests: usize,
) -> Option<Adjustment<M::State>> {
    let (problem, fit) = (model.problem(), &current.fit);
    let with = |back: &[usize]| (!back.is_empty()).then(|| toggled(model, fit, back));
    let mut back = acquitted(model, current, tests);
    let (fuller, count) = (with(&back)?, back.len());
    let placed = problem.well_linked(&fit.weights);
    back.retain(|&k| problem.observations[k].ends().iter().all(|&end| placed[end]));
    let disagree = back.len() < count && current.beats(&fuller, problem, tests, 0.0);
    if disagree { with(&back) } else { Some(fuller) }
}

// ANCHOR: excess
/// Each residual over the most that is allowed. It must stand out from the other residuals, and
/// from the stated noise or else the rounding.
fn excesses<S>(
    problem: &Problem,
    Cleaned { fit, analysis }: &Cleaned<S>,
    tests: usize,
) -> Vec<f64> {
    let (degrees, floor) = (analysis.degrees as f64, problem.least_scatter());
    let critical = |degrees: f64| {
        critical_value(FALSE_ALARM / tests as f64, problem.stated.is_none().then_some(degrees))
    };
    let sizes = analysis.standardised(problem, fit);
    let by_median = if analysis.degrees >= MEDIAN_DEGREES {
        let used = (0..sizes.len()).filter(|&k| fit.uses(k) && problem.is_fair(k));
        let used: Vec<f64> = used.filter_map(|k| sizes[k].map(f64::abs)).collect();
        let worth = MEDIAN_EFFICIENCY * degrees.min(used.len() as f64);
        let scatter = median(used) / critical_value(0.5, None);
        critical(worth) * scatter.max(floor)
    } else {
        f64::INFINITY
    };
    let [if_left_out, if_fitted] = [degrees, degrees - 1.0].map(critical);
    let usual = median(problem.fair().iter().map(|link| link.value).collect());
    let excess = |(k, size): (usize, Option<f64>)| {
        let size = size.map_or(0.0, f64::abs);
        let (critical, cost, others) = match fit.uses(k) {
            true => (if_fitted, fit.cost - size * size, degrees - 1.0),
            false => (if_left_out, fit.cost, degrees),
        };
        // Unknown noise may grow with the distance, so a long one gets more room.
        let length = problem.observations[k].value - fit.residuals[k];
        let room = if problem.stated.is_none() && usual > 0.0 { length / usual } else { 1.0 };
        let by_mean = critical * (cost.max(0.0) / others).sqrt().max(floor);
        if others < 1.0 { 0.0 } else { size / by_mean.min(by_median) / room.max(1.0) }
    };
    let mut excesses: Vec<f64> = sizes.into_iter().enumerate().map(excess).collect();
    let is_slight = |&k: &usize| {
        excesses[k] > 1.0 && fit.residuals[k].abs() < SLIGHT * problem.observations[k].value
    };
    let slight: Vec<usize> = (0..excesses.len()).filter(is_slight).collect();
    if problem.stated.is_none() && slight.len() > LONG_TAIL {
        slight.into_iter().for_each(|k| excesses[k] = 1.0);
    }
    excesses
}
// ANCHOR_END: excess

/// Those that stand out and are the worst at both their ends. A blunder spoils the residuals of
/// its neighbours, but hardly those of pairs that share no point with it.
fn worst_apart<S>(problem: &Problem, current: &Cleaned<S>, excesses: &[f64]) -> Vec<usize> {
    let mut ranked: Vec<usize> =
        (0..excesses.len()).filter(|&k| current.fit.uses(k) && excesses[k] > 1.0).collect();
    ranked.sort_by(|&a, &b| excesses[b].total_cmp(&excesses[a]));
    let mut touched = vec![false; problem.points()];
    ranked.retain(|&k| {
        let ends = problem.observations[k].ends();
        let first = ends.iter().all(|&end| !touched[end]);
        ends.into_iter().for_each(|end| touched[end] = true);
        first
    });
    let together = if excesses.len() <= ONE_AT_A_TIME { 0 } else { current.analysis.degrees / 4 };
    ranked.truncate(1 + together);
    ranked
}

/// Those left out that do not stand out after all, once the rest have shown how rough the surface
/// is. The distance between two bumps is long with no fault of its own.
fn acquitted<M: Likelihood>(model: &M, current: &Cleaned<M::State>, tests: usize) -> Vec<usize> {
    let mut left_out: Vec<usize> =
        (0..current.fit.weights.len()).filter(|&k| !current.fit.uses(k)).collect();
    if left_out.is_empty() {
        return left_out;
    }
    let excesses = match model.roughened(&current.fit, &current.analysis) {
        Some((rough, fit, analysis)) => excesses(&rough, &Cleaned { fit, analysis }, tests),
        None => excesses(model.problem(), current, tests),
    };
    left_out.retain(|&k| excesses[k] <= 1.0);
    left_out
}
