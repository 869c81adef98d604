//! Levenberg–Marquardt.

use super::model::{Slopes, State};
use super::normal::{RIDGE, System};
use super::problem::Problem;
use crate::estimate::Stop;
use crate::real::dot;
use crate::{Error, Kind, Real};

/// A radius this many times the longest distance bends it by 4e-8 at most, and
/// is a plane. So is a quarter of it, unless the fit has converged there.
const FLAT_RADIUS: f64 = 1e3;

/// A gain below this share of the cost moves the radius by a millionth of its sigma or so.
const NEGLIGIBLE_GAIN: f64 = 1e-13;

/// Damping at which a step is a crawl down the gradient.
const HEAVIEST_DAMPING: f64 = 1e4;

/// Round a circle or between points that nearly coincide, the steps stay damped
/// and never quite end. They are stopped when this many gain under this share of
/// one residual's cost. Chords of a circle fix no radius, so less is spent on them.
const PATIENCE: usize = 6;
const CRAWL: f64 = 0.01;
const RING_CRAWL: f64 = 2.0;

/// One step may quadruple or quarter the radius.
const BENDS: (f64, f64) = (-0.75, 3.0);

/// What to minimise.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    /// Which observations count; all if `None`.
    pub active: Option<&'a [bool]>,
    /// Residuals beyond this many sigmas lose their pull, by Cauchy's loss.
    pub robust_scale: Option<f64>,
    pub hold_radius: bool,
    pub max_steps: usize,
}

impl Goal<'_> {
    pub(super) const LEAST_SQUARES: Self =
        Self { active: None, robust_scale: None, hold_radius: false, max_steps: 200 };

    /// The loss of a residual that is `sigmas` standard deviations, and its weight.
    pub(super) fn loss(&self, sigmas: f64) -> (f64, f64) {
        let square = sigmas * sigmas;
        self.robust_scale.map_or((square, 1.0), |scale| {
            let ratio = square / (scale * scale);
            (scale * scale * ratio.ln_1p(), 1.0 / (1.0 + ratio))
        })
    }

    /// The cost, and each observation's weight.
    pub(super) fn weigh(&self, problem: &Problem, residuals: &[f64]) -> (f64, Vec<f64>) {
        let mut cost = 0.0;
        let weights =
            problem.observations.iter().zip(residuals).enumerate().map(|(k, (seen, residual))| {
                if self.active.is_some_and(|active| !active[k]) {
                    return 0.0;
                }
                let (loss, weight) = self.loss(residual / seen.sigma);
                cost += loss;
                weight / seen.sigma.powi(2)
            });
        let weights = weights.collect();
        (cost, weights)
    }
}

/// A state with its residuals.
#[derive(Clone)]
pub(super) struct Adjustment {
    pub state: State,
    pub residuals: Vec<f64>,
    pub weights: Vec<f64>,
    pub cost: f64,
    pub steps: usize,
    pub stop: Stop,
}

impl Adjustment {
    pub(super) fn at(problem: &Problem, state: State, goal: Goal<'_>) -> Self {
        let residuals = state.residuals(problem);
        let (cost, weights) = goal.weigh(problem, &residuals);
        Self { state, residuals, weights, cost, steps: 0, stop: Stop::IterationLimit }
    }

    pub(super) fn is_flat(&self, problem: &Problem) -> bool {
        let share = if self.stop == Stop::NoFurtherGain { 0.25 } else { 1.0 };
        self.state.radius > share * FLAT_RADIUS * problem.longest
    }
}

// ANCHOR: adjust
pub(super) fn adjust(system: &System<'_>, start: State, goal: Goal<'_>) -> Adjustment {
    let problem = system.problem;
    let mut current = Adjustment::at(problem, start, goal);
    let mut slopes = current.state.slopes(problem);
    let (mut damping, mut earlier_cost) = (RIDGE, f64::INFINITY);
    while current.steps < goal.max_steps {
        let rounding =
            current.weights.iter().sum::<f64>() * (4.0 * f64::EPSILON * problem.longest).powi(2);
        let negligible = NEGLIGIBLE_GAIN * current.cost + rounding;
        let step = step(system, &current, &slopes, damping, goal);
        let arrived = step.as_ref().is_some_and(|&(_, gain)| gain <= negligible);
        match step.map(|(state, _)| Adjustment::at(problem, state, goal)) {
            Some(next)
                if next.cost < current.cost
                    || (arrived && next.cost <= current.cost + negligible) =>
            {
                current = Adjustment { steps: current.steps + 1, ..next };
                if arrived && damping == RIDGE {
                    return Adjustment { stop: Stop::Converged, ..current };
                }
                if current.steps.is_multiple_of(PATIENCE) {
                    let gain = std::mem::replace(&mut earlier_cost, current.cost) - current.cost;
                    let ring = problem.kind == Kind::Chord && current.state.is_ring();
                    let crawl = if ring { RING_CRAWL } else { CRAWL };
                    if damping > RIDGE && gain < crawl * current.cost / problem.links as f64 {
                        return Adjustment { stop: Stop::NoFurtherGain, ..current };
                    }
                }
                slopes = current.state.slopes(problem);
                damping = if damping > RIDGE.sqrt() / 1e3 { damping / 10.0 } else { RIDGE };
            }
            _ => damping = (damping * 30.0).max(RIDGE.sqrt() / 10.0),
        }
        if arrived || damping > HEAVIEST_DAMPING || current.is_flat(problem) {
            let stop = if arrived { Stop::Converged } else { Stop::NoFurtherGain };
            return Adjustment { stop, ..current };
        }
    }
    current
}
// ANCHOR_END: adjust

/// The next state, and the fall in cost that the linear model predicts.
fn step(
    system: &System<'_>,
    current: &Adjustment,
    slopes: &[Slopes],
    damping: f64,
    goal: Goal<'_>,
) -> Option<(State, f64)> {
    let normal = system.factor(slopes, &current.weights, damping)?;
    let (by_points, by_bend) = gradient(system, slopes, &current.residuals, &current.weights);
    let bend = if goal.hold_radius {
        0.0
    } else {
        normal.bend(&by_points, by_bend).clamp(BENDS.0, BENDS.1)
    };
    let moves = normal.moves(&by_points, bend);
    let gain = dot(&moves, &by_points) + bend * by_bend;
    gain.is_finite()
        .then(|| (current.state.stepped(&moves, system.problem.unknowns_per_point(), &bend), gain))
}

/// `JᵀWr`, for the points and for the bend.
fn gradient<T: Real>(
    system: &System<'_>,
    slopes: &[Slopes<T>],
    residuals: &[T],
    weights: &[f64],
) -> (Vec<T>, T) {
    let weighted = || {
        residuals
            .iter()
            .zip(weights)
            .map(|(residual, &weight)| residual.constant(weight) * residual)
    };
    let by_bend = weighted()
        .zip(slopes)
        .fold(residuals[0].int(0), |total, (pull, slopes)| pull * &slopes.bend + &total);
    (system.gather(slopes, weighted()), by_bend)
}

/// The radius at the precision of `values`, the exact observations. The
/// gradient is taken at that precision and the equations solved in `f64`, which
/// gains a few digits a step.
pub(super) fn polish<T: Real>(
    system: &System<'_>,
    found: &Adjustment,
    values: &[T],
) -> Result<T, Error> {
    let (problem, like) = (system.problem, &values[0]);
    let mut state = found.state.widened(like);
    if like.bits() <= f64::MANTISSA_DIGITS {
        return Ok(state.radius);
    }
    let mut last_gain: Option<T> = None;
    for _ in 0..like.bits() {
        let slopes = state.slopes(problem);
        let residual = |(seen, value): (_, &T)| value.clone() - &state.predict(problem.kind, seen);
        let residuals: Vec<T> = problem.observations.iter().zip(values).map(residual).collect();
        let (by_points, by_bend) = gradient(system, &slopes, &residuals, &found.weights);
        // The gradient soon falls below the range of a double.
        let size = (dot(&by_points, &by_points) + &by_bend.squared()).root();
        if size == like.int(0) {
            return Ok(state.radius);
        }
        let unit: Vec<f64> =
            by_points.iter().map(|slope| (slope.clone() / &size).approx()).collect();
        let rough = |slopes: &Slopes<T>| Slopes {
            ends: slopes.ends.each_ref().map(|end| end.each_ref().map(T::approx)),
            bend: slopes.bend.approx(),
        };
        let slopes: Vec<Slopes> = slopes.iter().map(rough).collect();
        let Some(normal) = system.factor(&slopes, &found.weights, RIDGE) else { break };
        let bend = normal.bend(&unit, (by_bend.clone() / &size).approx());
        let widen = |step: f64| like.constant(step) * &size;
        let moves: Vec<T> = normal.moves(&unit, bend).into_iter().map(widen).collect();
        let gain = dot(&moves, &by_points) + &(widen(bend) * &by_bend);
        if last_gain.is_some_and(|last| gain >= last) {
            // The gain stops shrinking at the rounding, or else where the steps diverge.
            if widen(bend).squared() <= like.epsilon() * &like.epsilon().root() {
                return Ok(state.radius);
            }
            break;
        }
        last_gain = Some(gain);
        state = state.stepped(&moves, problem.unknowns_per_point(), &widen(bend));
    }
    Err(Error::NotComputed(
        "the fit does not settle beyond double precision; ask for fewer \
         digits, or drop the outliers"
            .into(),
    ))
}
