//! A network's radius beyond double precision. The gradient is taken at the precision of the
//! measurements and the equations solved in `f64`, which gains a few digits a step.

use super::descent::{Adjustment, Model, RIDGE};
use super::model::{Slopes, State};
use super::network::Network;
use super::normal::{Jacobian, Move};
use super::problem::{Problem, STIFFEST};
use crate::progress::report;
use crate::real::dot;
use crate::{Error, Measurements, Real};

pub(super) fn radius<T: Real>(
    network: &Network<'_>,
    found: &Adjustment<State>,
    measurements: &Measurements<T>,
) -> Result<T, Error> {
    let (problem, like) = (network.problem(), measurements.like());
    if like.bits() <= f64::MANTISSA_DIGITS {
        return Ok(like.constant(Network::radius(found.state.curvature)));
    }
    let observed = exact_observations(problem, found, measurements);
    let (mut state, mut last_gain) = (found.state.widened(like), None::<T>);
    for step in 1..=like.bits() {
        report(format_args!("Refining the fit, step {step}"));
        let jacobian = network.jacobian(&state);
        let pulls: Vec<T> = (network.predictions(&state).zip(&observed))
            .map(|(predicted, (value, weight))| (value.clone() - &predicted) * weight)
            .collect();
        let (by_points, by_bend) = network.gradient(&jacobian, &pulls);
        // The gradient soon falls below the range of a double.
        let size = (dot(&by_points, &by_points) + &by_bend.squared()).root();
        if size == like.int(0) {
            return Ok(like.int(1) / &state.curvature.root());
        }
        let unit: Vec<f64> =
            by_points.iter().map(|slope| (slope.clone() / &size).approx()).collect();
        let rough = |slopes: &Slopes<T>| Slopes {
            ends: slopes.ends.each_ref().map(|end| end.each_ref().map(T::approx)),
            bend: slopes.bend.approx(),
        };
        let rough = Jacobian {
            slopes: jacobian.slopes.iter().map(rough).collect(),
            offset: jacobian.offset,
        };
        let Some(normal) = network.system.factor(rough.into(), &found.weights, RIDGE) else {
            break;
        };
        let Move { points, bend } =
            normal.answer(&unit, (by_bend.clone() / &size).approx(), |bend| bend);
        let widen = |step: f64| like.constant(step) * &size;
        let moves: Vec<T> = points.into_iter().map(widen).collect();
        let gain = dot(&moves, &by_points) + &(widen(bend) * &by_bend);
        if last_gain.is_some_and(|last| gain >= last) {
            // The gain stops shrinking at the rounding, or else where the steps diverge.
            if (widen(bend) / &state.curvature).squared() <= like.epsilon() * &like.epsilon().root()
            {
                return Ok(like.int(1) / &state.curvature.root());
            }
            break;
        }
        last_gain = Some(gain);
        state = state.stepped(&moves, problem.unknowns_per_point(), &widen(bend));
        if state.curvature.approx() <= 0.0 {
            break;
        }
    }
    Err(Error::unsettled_fit())
}

/// Each observation's value and weight, at the precision of the measurements.
fn exact_observations<T: Real>(
    problem: &Problem,
    found: &Adjustment<State>,
    measurements: &Measurements<T>,
) -> Vec<(T, T)> {
    let (like, shape) = (measurements.like(), problem.stated.map_or(0.0, |noise| noise.shape));
    let scale = like.constant(problem.scale);
    let typed = |sigma: f64| as_typed(like, sigma / problem.scale) * &scale;
    let given: Vec<T> = measurements.pairs().map(|pair| pair.distance).collect();
    let observe = |k: usize| {
        let value = problem.sources.get(k).map_or(like.int(0), |at| given[at.0].clone() * &scale);
        let sigma = match problem.observations[k].sigma {
            _ if problem.stated.is_none() => like.int(1),
            raised if raised == shape / STIFFEST => typed(shape) / &like.constant(STIFFEST),
            sigma => typed(sigma),
        };
        (value, like.int(found.uses(k).into()) / &sigma.squared())
    };
    (0..problem.observations.len()).map(observe).collect()
}

/// The shortest decimal that rounds to `value`. A sigma of 0.1 means a tenth, and not the double
/// nearest to it, or else sigmas of 0.1 and 0.3 would give other digits than 1 and 3 do.
fn as_typed<T: Real>(like: &T, value: f64) -> T {
    let text = format!("{value:e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let digits = mantissa.replace('.', "");
    let exponent = exponent.parse::<i32>().unwrap_or(0) + 1 - digits.len() as i32;
    let whole = like.int(digits.parse().unwrap_or(1));
    let power = (0..exponent.abs()).fold(like.int(1), |power, _| power * &like.int(10));
    if exponent < 0 { whole / &power } else { whole * &power }
}
