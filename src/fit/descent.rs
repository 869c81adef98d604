//! Levenberg–Marquardt, for any model with a bend.

use std::rc::Rc;

use super::problem::Problem;
use crate::Stop;
use crate::progress::report;

/// The least damping. Turning a whole network changes nothing, and nor does
/// flexing a loose part; this fixes both without a choice of anchor points.
pub(super) const RIDGE: f64 = 1e-10;

/// The damping after a first failure, and that at which a step is a crawl down the gradient.
const LIGHT_DAMPING: f64 = 1e-6;
const HEAVIEST_DAMPING: f64 = 1e4;

/// A gain below this share of one residual's cost, for each point, changes no verdict. Only round a
/// circle do the gains shrink so slowly that they add up, and there the region is widened by more.
const ROUGH: f64 = 2e-4;

/// A gain below this share of the cost moves the radius by a millionth of its sigma or so.
const FINE: f64 = 1e-13;

/// Points count up to this many, where the gain is a twentieth of a variance.
const MOST_COUNTED: usize = 250;

/// Where the steps still gain after so many, points nearly coincide and the last figures never come.
const FINISHING_STEPS: usize = 16;

/// A sound fit takes ten steps or so, and one round a circle fifty. A held fit starts
/// near its end, and gets a quarter of these.
const MOST_STEPS: usize = 200;

/// No fit goes to a sphere on which the longest distance is this many radii. A slip of two
/// decimal places can make it 314.
const TIGHTEST: f64 = 400.0;

/// What is to be minimised.
pub(crate) trait Model {
    type State: Clone;

    /// The bend is `1/R` to this power.
    const POWER: i32;

    fn problem(&self) -> &Problem;

    fn bend(state: &Self::State) -> f64;

    /// Measured less predicted.
    fn residuals(&self, state: &Self::State) -> Vec<f64>;

    /// The weighted sum of the squares of a state's `residuals`, and of any that are not listed.
    fn cost(&self, _state: &Self::State, weights: &Rc<[f64]>, residuals: &[f64]) -> f64 {
        weighted_squares(residuals, weights)
    }

    /// A Gauss–Newton step, with the bend free or else changed by `forced`. It may fall short by
    /// much less than a `negligible` gain. `None` if the equations are singular at this damping.
    fn step(
        &self,
        from: &Adjustment<Self::State>,
        damping: f64,
        forced: Option<f64>,
        negligible: f64,
    ) -> Option<Step<Self::State>>;

    /// The Fisher information on the bend: the cost rises by this times the square of a change.
    fn information(&self, at: &Adjustment<Self::State>) -> Option<f64>;

    /// Infinite for a plane.
    fn radius(bend: f64) -> f64 {
        bend.powf(-1.0 / f64::from(Self::POWER))
    }

    /// The radius's standard deviation, from the bend's.
    fn sigma_of_radius(bend: f64, sigma: f64) -> f64 {
        sigma * Self::radius(bend) / bend / f64::from(Self::POWER)
    }

    /// The radius in the unit of the measurements, and back.
    fn radius_given(&self, bend: f64) -> f64 {
        Self::radius(bend) / self.problem().scale
    }

    fn bend_given(&self, radius: f64) -> f64 {
        (radius * self.problem().scale).powi(-Self::POWER)
    }

    fn tightest(&self) -> f64 {
        (TIGHTEST / self.problem().longest).powi(Self::POWER)
    }

    /// The most that the bend should change at once, for the linear model to hold.
    fn stride(&self, bend: f64) -> f64 {
        (bend + self.problem().longest.powi(-Self::POWER)) / 2.0
    }
}

pub(crate) struct Step<S> {
    pub state: S,
    /// The fall in cost that the linear model predicts.
    pub gain: f64,
}

/// A state with its residuals.
#[derive(Clone)]
pub(crate) struct Adjustment<S> {
    pub state: S,
    /// Zero for an observation that is left out.
    pub weights: Rc<[f64]>,
    pub residuals: Vec<f64>,
    pub cost: f64,
    pub steps: usize,
    pub stop: Stop,
}

impl<S> Adjustment<S> {
    pub(crate) fn at<M: Model<State = S>>(model: &M, state: S, weights: &Rc<[f64]>) -> Self {
        let residuals = model.residuals(&state);
        let cost = model.cost(&state, weights, &residuals);
        let cost = if cost.is_nan() { f64::INFINITY } else { cost };
        Self { state, weights: weights.clone(), residuals, cost, steps: 0, stop: Stop::Converged }
    }

    pub(crate) fn uses(&self, observation: usize) -> bool {
        self.weights[observation] > 0.0
    }

    /// How many observations have weight, listed or not.
    pub(crate) fn used(&self, problem: &Problem) -> usize {
        problem.count() - self.weights.iter().filter(|&&weight| weight == 0.0).count()
    }

    /// The cost that the arithmetic's rounding alone leaves.
    fn rounding(&self, problem: &Problem) -> f64 {
        let mean_weight = self.weights.iter().sum::<f64>() / self.weights.len() as f64;
        mean_weight * problem.count() as f64 * (4.0 * f64::EPSILON * problem.longest).powi(2)
    }

    /// A change of cost that is too small to matter to any verdict.
    pub(super) fn negligible(&self, problem: &Problem) -> f64 {
        let variance = (self.cost / problem.count() as f64).max(problem.least_scatter().powi(2));
        // Coordinates have no unknowns of their own.
        let points = if problem.kind.is_some() { problem.points().min(MOST_COUNTED) } else { 1 };
        ROUGH * points as f64 * variance
    }
}

pub(super) fn weighted_squares(values: &[f64], weights: &[f64]) -> f64 {
    values.iter().zip(weights).map(|(value, weight)| weight * value * value).sum()
}

// ANCHOR: descend
/// Steps downhill until the gain is `enough`, or `most_steps` are taken.
fn descend<M: Model>(
    model: &M,
    mut current: Adjustment<M::State>,
    hold: bool,
    most_steps: usize,
    enough: impl Fn(&Adjustment<M::State>) -> f64,
) -> Adjustment<M::State> {
    let (rounding, points) = (current.rounding(model.problem()), model.problem().all_points());
    let (mut damping, last) = (RIDGE, current.steps + most_steps);
    while current.steps < last {
        report(format_args!("Fitting {points} points, step {}", current.steps + 1));
        let negligible = enough(&current) + rounding;
        let step = model.step(&current, damping, hold.then_some(0.0), negligible);
        if step.as_ref().is_some_and(|step| step.gain <= rounding) {
            return Adjustment { stop: Stop::Converged, ..current };
        }
        let arrived = step.as_ref().is_some_and(|step| step.gain <= negligible);
        match step.map(|step| Adjustment::at(model, step.state, &current.weights)) {
            Some(next) if next.cost < current.cost + if arrived { negligible } else { 0.0 } => {
                current = Adjustment { steps: current.steps + 1, ..next };
                damping = if damping > LIGHT_DAMPING / 100.0 { damping / 5.0 } else { RIDGE };
            }
            _ => damping = (damping * 20.0).max(LIGHT_DAMPING),
        }
        if arrived || damping > HEAVIEST_DAMPING {
            let stop = if arrived { Stop::Converged } else { Stop::NoFurtherGain };
            return Adjustment { stop, ..current };
        }
    }
    Adjustment { stop: Stop::IterationLimit, ..current }
}
// ANCHOR_END: descend

/// At most `steps` steps towards the nearest minimum.
pub(super) fn improve<M: Model>(
    model: &M,
    start: Adjustment<M::State>,
    steps: usize,
) -> Adjustment<M::State> {
    descend(model, start, false, steps, |fit| fit.negligible(model.problem()))
}

/// Towards the nearest minimum, but only while a step gains `enough`, given the cost that it starts from.
pub(crate) fn approach<M: Model>(
    model: &M,
    state: M::State,
    weights: &Rc<[f64]>,
    enough: impl Fn(f64) -> f64,
) -> Adjustment<M::State> {
    let enough = |fit: &Adjustment<M::State>| enough(fit.cost).max(fit.negligible(model.problem()));
    descend(model, Adjustment::at(model, state, weights), false, MOST_STEPS, enough)
}

/// The nearest minimum, closely enough to judge by.
pub(crate) fn adjust<M: Model>(
    model: &M,
    state: M::State,
    weights: &Rc<[f64]>,
) -> Adjustment<M::State> {
    improve(model, Adjustment::at(model, state, weights), MOST_STEPS)
}

/// The nearest minimum at the start's own bend.
pub(crate) fn hold<M: Model>(
    model: &M,
    state: M::State,
    weights: &Rc<[f64]>,
) -> Adjustment<M::State> {
    let start = Adjustment::at(model, state, weights);
    descend(model, start, true, MOST_STEPS / 4, |fit| fit.negligible(model.problem()))
}

/// Carries a fit along its valley to another bend, and holds it there.
pub(crate) fn bend_to<M: Model>(
    model: &M,
    from: &Adjustment<M::State>,
    bend: f64,
) -> Option<Adjustment<M::State>> {
    let (change, negligible) = (bend - M::bend(&from.state), from.negligible(model.problem()));
    let step = model.step(from, LIGHT_DAMPING, Some(change), negligible)?;
    Some(hold(model, step.state, &from.weights))
}

/// A minimum to the last figures, for the report. Running out of steps now is no failure.
pub(crate) fn finish<M: Model>(model: &M, rough: Adjustment<M::State>) -> Adjustment<M::State> {
    let was_found = rough.stop != Stop::IterationLimit;
    let fine = descend(model, rough, false, FINISHING_STEPS, |fit| FINE * fit.cost);
    match fine.stop {
        Stop::IterationLimit if was_found => Adjustment { stop: Stop::NoFurtherGain, ..fine },
        _ => fine,
    }
}
