//! Which measurements stand so far out from the rest that they must be blunders.

use std::rc::Rc;

use super::levels::*;
use crate::fit::analysis::{Analysis, Doubt};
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

    /// The rise in cost that proves nothing against this fit. If what is left is a circle, noise
    /// chose the sphere through it, and the points that tell the true one would pass for blunders.
    fn slack<M: Likelihood<State = S>>(&self, model: &M) -> f64 {
        let Doubt { belief, factor } = model.doubt(&self.fit, &self.analysis);
        factor * belief.critical(MISS).powi(2) * model.looseness(&self.fit, belief)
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
/// Leaves out the blunders, if doing so gains more than chance would among all the ways to leave
/// out so many. So nothing is blamed while some fold explains everything. `tests` is the number
/// of measurements among which they were sought.
pub(super) fn snoop<M: Likelihood>(
    model: &M,
    minima: &Minima<M::State>,
    tests: usize,
) -> Cleaned<M::State> {
    let (problem, whole) = (model.problem(), &minima.plain[0]);
    let is_sound = |cleaned: &Cleaned<M::State>, excused: f64| {
        let dropped = (0..whole.weights.len()).filter(|&k| !cleaned.fit.uses(k)).count();
        let left = (cleaned.fit.cost, cleaned.analysis.degrees);
        let ln_chance = ln_chance_of_gain(problem.prior(), whole.cost - excused, dropped, left);
        dropped == 0 || ln_choose(tests, dropped) + ln_chance < FALSE_ALARM.ln()
    };
    let robust = minima.robust.as_ref().and_then(|state| without_suspects(model, state));
    let robust = robust.map(|start| settle(model, start, tests));
    if let Some(cleaned) = robust.filter(|it| is_sound(it, it.slack(model)))
        && cleaned.fit.cost <= whole.cost
    {
        return cleaned;
    }
    Some(settle(model, whole.clone(), tests))
        .filter(|cleaned| is_sound(cleaned, 0.0))
        .unwrap_or_else(|| Cleaned::new(model, whole.clone()))
}
// ANCHOR_END: snoop

/// Whether the blame is sure: enough checks are left, and no distance that shares an end with one
/// dropped could take its place and leave as good a fit. Only small networks are so in doubt.
pub(super) fn is_located<M: Likelihood>(
    model: &M,
    Cleaned { fit, analysis }: &Cleaned<M::State>,
) -> bool {
    let (problem, full) = (model.problem(), model.problem().weights());
    let links = if full.len() <= ONE_AT_A_TIME { problem.links() } else { &[] };
    let ends = |k: usize| [Some(links[k].a), links[k].b];
    let swaps = (0..links.len()).filter(|&k| !fit.uses(k)).flat_map(|k| {
        let is_beside =
            move |&j: &usize| fit.uses(j) && ends(j).iter().any(|end| ends(k).contains(end));
        (0..links.len()).filter(is_beside).map(move |j| (k, j))
    });
    let does_as_well = |(k, j): (usize, usize)| {
        let mut weights = fit.weights.to_vec();
        (weights[k], weights[j]) = (full[k], 0.0);
        let other = adjust(model, fit.state.clone(), &weights.into());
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
    let (problem, full) = (model.problem(), model.problem().weights());
    let mut current = Cleaned::new(model, fit);
    for dropping in [true, false] {
        if !dropping && !current.fit.weights.contains(&0.0) {
            break;
        }
        for _ in 0..MOST_ROUNDS {
            let excesses = excesses(problem, &current, tests);
            let changes = match dropping {
                true => worst_apart(problem, &current, &excesses),
                false => acquitted(model, &current, &excesses, tests),
            };
            if changes.is_empty() {
                break;
            }
            let mut weights = current.fit.weights.to_vec();
            changes.into_iter().for_each(|k| weights[k] = if dropping { 0.0 } else { full[k] });
            current = Cleaned::new(model, adjust(model, current.fit.state, &weights.into()));
        }
    }
    current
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
        let seen = problem.observations[k];
        let ends = [seen.a, seen.b.unwrap_or(seen.a)];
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
fn acquitted<M: Likelihood>(
    model: &M,
    current: &Cleaned<M::State>,
    excesses: &[f64],
    tests: usize,
) -> Vec<usize> {
    let left_out: Vec<usize> = (0..excesses.len()).filter(|&k| !current.fit.uses(k)).collect();
    let rough = left_out.first().and_then(|_| model.roughened(&current.fit, &current.analysis));
    let when_rough = rough.map(|(problem, fit, analysis)| {
        self::excesses(&problem, &Cleaned { fit, analysis }, tests)
    });
    let excesses = when_rough.as_deref().unwrap_or(excesses);
    left_out.into_iter().filter(|&k| excesses[k] <= 1.0).collect()
}
