//! A network's leverages, and its noise from its residuals.

use super::analysis::{Analysis, CHECKED, Doubt};
use super::descent::{Adjustment, Model, RIDGE};
use super::model::State;
use super::network::Network;
use super::normal::Normal;
use super::problem::Problem;
use crate::measurements::{Belief, Noise};
use crate::real::{add_scaled, dot, jitter};

/// Columns of the inverse held at a time.
const COLUMNS: usize = 128;

/// Past this much work, traces are averaged over random probes, which fix them to a few per cent.
const EXACT_TRACE_WORK: usize = 4_000_000;
const PROBES: usize = 64;

/// The equations at a state, with the bend eliminated.
pub(super) struct Linearised<'a> {
    normal: Normal<'a>,
    /// What a unit bend does to each observation that no move of the points can undo.
    reduced: Vec<f64>,
    /// The variance of the bend, or `None` if the points can undo any.
    pub variance: Option<f64>,
}

pub(super) fn linearised<U>(
    network: &Network<'_>,
    state: &State,
    weights: &[f64],
    then: impl FnOnce(Linearised<'_>) -> U,
) -> Option<U> {
    let jacobian = network.jacobian(state);
    let normal = network.system.factor(&jacobian, weights, RIDGE)?;
    // If the points can undo a bend, all that is left of it comes from the
    // ridge, and collapses when they are eliminated a second time.
    let mut reduced: Vec<f64> = jacobian.slopes.iter().map(|slopes| slopes.bend).collect();
    let whole = normal.cost_of(reduced.iter().copied());
    let [first, information] = [(); 2].map(|()| {
        normal.absorb(&mut reduced);
        normal.cost_of(reduced.iter().copied())
    });
    let is_determined = information > (first / 4.0).max(whole * f64::EPSILON * RIDGE);
    Some(then(Linearised { normal, reduced, variance: is_determined.then(|| information.recip()) }))
}

pub(super) fn analyse(network: &Network<'_>, fit: &Adjustment<State>) -> Analysis {
    let observations = &network.problem().observations;
    let analysed = linearised(network, &fit.state, &fit.weights, |linear| {
        let mut leverages = fitted_variances(&linear.normal);
        for ((leverage, reduced), seen) in
            leverages.iter_mut().zip(&linear.reduced).zip(observations)
        {
            let through_bend = reduced * reduced * linear.variance.unwrap_or(0.0);
            *leverage = (*leverage + through_bend) / seen.sigma.powi(2);
        }
        (leverages, linear.variance)
    });
    let (leverages, variance) = analysed.unwrap_or_else(|| (vec![1.0; observations.len()], None));
    Analysis::new(leverages, &fit.weights, variance)
}

/// The diagonal of `J·N⁻¹·Jᵀ`, from the inverse a few columns at a time.
fn fitted_variances(normal: &Normal<'_>) -> Vec<f64> {
    let size = normal.system.size();
    let mut variances = vec![0.0; normal.weights.len()];
    for first in (0..size).step_by(COLUMNS) {
        let columns = first..size.min(first + COLUMNS);
        let mut inverse = vec![0.0; size * columns.len()];
        columns.clone().for_each(|column| inverse[(column - first) * size + column] = 1.0);
        normal.solve(&mut inverse);
        for (observation, variance) in variances.iter_mut().enumerate() {
            let row = normal.row(observation);
            row.clone().filter(|(column, _)| columns.contains(column)).for_each(
                |(column, slope)| {
                    let inverse = &inverse[(column - first) * size..];
                    *variance +=
                        slope * row.clone().map(|(k, other)| other * inverse[k]).sum::<f64>();
                },
            );
        }
    }
    variances
}

pub(super) fn doubt(network: &Network<'_>, fit: &Adjustment<State>, analysis: &Analysis) -> Doubt {
    let problem = network.problem();
    analysis.known_doubt(problem, fit.cost).unwrap_or_else(|| {
        let split = linearised(network, &fit.state, &fit.weights, |linear| {
            components(&linear, fit, analysis.degrees)
        });
        let Components { distance, stretch, through_bend } = split.unwrap_or_default();
        let distance = distance.max(problem.typed.powi(2));
        // A plane has no radius for a stretch to be a share of.
        let shape = Some(stretch / fit.state.curvature).filter(|shape| shape.is_finite());
        let noise = Noise { distance: distance.sqrt(), shape: shape.unwrap_or(0.0).sqrt() };
        Doubt {
            // The shape is the less well known of the two, from N − 4 residuals.
            belief: Belief::Estimated(noise, analysis.degrees.min(problem.points() - 4) as f64),
            factor: distance + stretch * through_bend,
        }
    })
}

#[derive(Default)]
struct Components {
    /// σs², and (σm/R)².
    distance: f64,
    stretch: f64,
    /// What a stretch of 1 adds to the variance of the bend, over what σs = 1 does.
    through_bend: f64,
}

// ANCHOR: components
/// Splits the scatter of an unweighted fit between the distances and the shape.
///
/// A point that stands off the sphere stretches all its distances together, and
/// such errors average out far more slowly than independent ones. With `Z` that
/// stretch, `r` the residuals, `M` the projection on to them and `W = ZᵀMZ`:
/// `E|r|² = σs²·tr M + (σm/R)²·tr W` and `E|Zᵀr|² = σs²·tr W + (σm/R)²·tr W²`.
fn components(linear: &Linearised<'_>, fit: &Adjustment<State>, degrees: usize) -> Components {
    let Linearised { normal, reduced, variance } = linear;
    let (problem, variance) = (normal.system.problem, variance.unwrap_or(0.0));
    let (points, links) = (problem.points(), problem.links());
    let by_point = |values: &[f64]| by_point(problem, &fit.weights, values);
    let bends = by_point(reduced);

    let exact = points * links.len() <= EXACT_TRACE_WORK;
    let (mut trace, mut trace_of_square) = (0.0, 0.0);
    for k in 0..if exact { points } else { PROBES } {
        let entry = |point| match exact {
            true => f64::from(point == k),
            false => jitter(k * points + point).signum() / (PROBES as f64).sqrt(),
        };
        let probe: Vec<f64> = (0..points).map(entry).collect();
        let mut effect: Vec<f64> =
            stretches(problem).map(|([a, b], stretch)| stretch * (probe[a] + probe[b])).collect();
        normal.absorb(&mut effect);
        add_scaled(&mut effect, &(-dot(&bends, &probe) * variance), reduced);
        let image = by_point(&effect);
        trace += dot(&probe, &image);
        trace_of_square += dot(&image, &image);
    }

    let (degrees, shared) = (degrees as f64, by_point(&fit.residuals));
    let determinant = degrees * trace_of_square - trace * trace;
    let stretch = if determinant > CHECKED * degrees * trace_of_square {
        ((degrees * dot(&shared, &shared) - trace * fit.cost) / determinant).min(fit.cost / trace)
    } else {
        0.0
    };
    Components {
        distance: (fit.cost - stretch.max(0.0) * trace) / degrees,
        stretch: stretch.max(0.0),
        through_bend: dot(&bends, &bends) * variance,
    }
}
// ANCHOR_END: components

/// The rows of `Z`: each link's ends, and how much it grows as one of them rises by the radius.
fn stretches(problem: &Problem) -> impl Iterator<Item = ([usize; 2], f64)> {
    problem.links().iter().map(|seen| ([seen.a, seen.b.unwrap_or(0)], seen.value / 2.0))
}

/// `ZᵀW·values`.
fn by_point(problem: &Problem, weights: &[f64], values: &[f64]) -> Vec<f64> {
    let mut totals = vec![0.0; problem.points()];
    for (((ends, stretch), value), weight) in stretches(problem).zip(values).zip(weights) {
        ends.into_iter().for_each(|end| totals[end] += weight * stretch * value);
    }
    totals
}

/// For each point, how far it seems to stand off the sphere in its own sigmas, and one over that
/// sigma. With no heights in the fit, that is how much its distances are all stretched.
pub(super) fn heights(problem: &Problem, fit: &Adjustment<State>) -> Vec<[f64; 2]> {
    let links = problem.links().len();
    if links < fit.residuals.len() {
        let own = fit.residuals[links..].iter().zip(&fit.weights[links..]);
        return own.map(|(r, weight)| [-r * weight.sqrt(), weight.sqrt()]).collect();
    }
    let stretches: Vec<f64> = stretches(problem).map(|(_, stretch)| stretch).collect();
    let [pulls, sizes] = [&fit.residuals, &stretches].map(|of| by_point(problem, &fit.weights, of));
    let height =
        |(pull, size): (f64, f64)| [pull / size.sqrt().max(f64::MIN_POSITIVE), size.sqrt()];
    pulls.into_iter().zip(sizes).map(height).collect()
}

// ANCHOR: offset
/// The standard deviation of a fit's offset. It is known by the part of a constant in every
/// distance that neither the points nor the curvature can imitate.
pub(super) fn offset_sigma(
    network: &Network<'_>,
    fit: &Adjustment<State>,
    belief: Belief,
) -> Option<f64> {
    let (problem, fixed) = (network.problem(), State { offset: None, ..fit.state.clone() });
    let variance =
        linearised(network, &fixed, &fit.weights, |Linearised { normal, reduced, variance }| {
            let mut ones: Vec<f64> =
                problem.observations.iter().map(|it| f64::from(it.b.is_some())).collect();
            (0..2).for_each(|_| normal.absorb(&mut ones));
            let weighted: Vec<f64> =
                ones.iter().zip(&*fit.weights).map(|(one, w)| one * w).collect();
            add_scaled(&mut ones, &(-dot(&weighted, &reduced) * variance.unwrap_or(0.0)), &reduced);
            let information = normal.cost_of(ones.iter().copied());
            let Belief::Estimated(noise, _) = belief else { return information.recip() };
            let shared = by_point(problem, &fit.weights, &ones);
            let stretch = noise.shape.powi(2) * fit.state.curvature;
            (noise.distance.powi(2) + stretch * dot(&shared, &shared) / information) / information
        });
    variance.map(f64::sqrt).filter(|sigma| sigma.is_finite())
}
// ANCHOR_END: offset
