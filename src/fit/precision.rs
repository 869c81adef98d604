//! A network's leverages, and its noise from its residuals.

use std::rc::Rc;

use faer::MatMut;

use super::analysis::{Analysis, Doubt};
use super::components::{self, Components, Traces};
use super::descent::{Adjustment, Model, RIDGE};
use super::lanes::{LANES, Lanes, add_times};
use super::model::State;
use super::network::Network;
use super::normal::Normal;
use super::problem::Problem;
use crate::measurements::Belief;
use crate::real::{add_scaled, dot, jitter};

/// Columns of the inverse held at a time.
const COLUMNS: usize = 128;

/// Past this much work, traces are averaged over random probes, which fix them to a few per cent.
const EXACT_TRACE_WORK: usize = 4_000_000;
const PROBES: usize = 64;

/// The equations at a state, with the bend eliminated.
pub(super) struct Linearised<'a> {
    normal: Rc<Normal<'a>>,
    /// What a unit bend does to each observation that no move of the points can undo.
    reduced: Vec<f64>,
    /// The variance of the bend, or `None` if the points can undo any.
    pub variance: Option<f64>,
}

pub(super) fn linearised<'a>(
    network: &Network<'a>,
    state: &State,
    weights: &Rc<[f64]>,
) -> Option<Linearised<'a>> {
    let normal = network.analysed(state, weights)?;
    let mut reduced: Vec<f64> = normal.jacobian.slopes.iter().map(|slopes| slopes.bend).collect();
    let whole = normal.cost_of(reduced.iter().copied());
    let [once, twice] = [(); 2].map(|()| {
        normal.absorb::<1>(reduced.as_chunks_mut().0);
        normal.cost_of(reduced.iter().copied())
    });
    Some(Linearised { normal, reduced, variance: variance_of_bend(whole, once, twice) })
}

/// From the cost of a unit bend: `whole`, and with the points eliminated `once` and `twice`. If they
/// can undo a bend, all that is left of it comes from the ridge, and collapses the second time.
pub(super) fn variance_of_bend(whole: f64, once: f64, twice: f64) -> Option<f64> {
    (twice > (once / 4.0).max(whole * f64::EPSILON * RIDGE)).then(|| twice.recip())
}

pub(super) fn analyse(network: &Network<'_>, fit: &Adjustment<State>) -> Analysis {
    let observations = &network.problem().observations;
    let analysed = linearised(network, &fit.state, &fit.weights).map(|linear| {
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
        normal.solve(MatMut::from_column_major_slice_mut(&mut inverse, size, columns.len()));
        for (observation, variance) in variances.iter_mut().enumerate() {
            let row = &normal.row(observation)[..normal.row_length()];
            for (column, slope) in row.iter().filter(|(column, _)| columns.contains(column)) {
                let inverse = &inverse[(column - first) * size..];
                *variance += slope * row.iter().map(|&(k, other)| other * inverse[k]).sum::<f64>();
            }
        }
    }
    variances
}

pub(super) fn doubt(network: &Network<'_>, fit: &Adjustment<State>, analysis: &Analysis) -> Doubt {
    let problem = network.problem();
    analysis.known_doubt(problem, fit.cost).unwrap_or_else(|| {
        let linear = linearised(network, &fit.state, &fit.weights);
        let split = linear.map(|linear| components(&linear, fit, analysis.degrees));
        split.unwrap_or_default().doubt(problem, fit, analysis)
    })
}

fn components(linear: &Linearised<'_>, fit: &Adjustment<State>, degrees: usize) -> Components {
    let Linearised { normal, reduced, variance } = linear;
    let (problem, variance) = (normal.system.problem, variance.unwrap_or(0.0));
    let (points, links) = (problem.points(), problem.links());
    let bends = by_point::<1>(problem, &fit.weights, reduced.as_chunks().0).into_flattened();

    let exact = points * links.len() <= EXACT_TRACE_WORK;
    let mut traces = Traces::default();
    for first in (0..if exact { points } else { PROBES }).step_by(LANES) {
        let entry = |point, k| match exact {
            true => f64::from(point == k),
            false => jitter(k * points + point).signum() / (PROBES as f64).sqrt(),
        };
        let lanes = |point| std::array::from_fn(|lane| entry(point, first + lane));
        let (probes, mut through_bend): (Vec<Lanes>, Lanes) =
            ((0..points).map(lanes).collect(), [0.0; LANES]);
        let stretched = |([a, b], stretch): ([usize; 2], f64)| {
            std::array::from_fn(|lane| stretch * (probes[a][lane] + probes[b][lane]))
        };
        let mut effects: Vec<Lanes> = stretches(problem).map(stretched).collect();
        normal.absorb(&mut effects);
        let mut images = by_point(problem, &fit.weights, &effects);
        (0..points)
            .for_each(|point| add_times(&mut through_bend, bends[point] * variance, probes[point]));
        (0..points).for_each(|point| add_times(&mut images[point], -bends[point], through_bend));
        traces.add(probes.as_flattened(), images.as_flattened());
    }
    let shared = by_point::<1>(problem, &fit.weights, fit.residuals.as_chunks().0).into_flattened();
    traces.split(fit.cost, degrees, &shared, &bends, linear.variance)
}

/// The rows of `Z`: each link's ends, and how much it grows as one of them rises by the radius.
fn stretches(problem: &Problem) -> impl Iterator<Item = ([usize; 2], f64)> {
    problem.links().iter().map(|seen| ([seen.a, seen.b.unwrap_or(0)], seen.value / 2.0))
}

/// `ZᵀW·values`, for `K` sets of them.
fn by_point<const K: usize>(
    problem: &Problem,
    weights: &[f64],
    values: &[[f64; K]],
) -> Vec<[f64; K]> {
    let mut totals = vec![[0.0; K]; problem.points()];
    for ((([a, b], stretch), &value), weight) in stretches(problem).zip(values).zip(weights) {
        add_times(&mut totals[a], weight * stretch, value);
        add_times(&mut totals[b], weight * stretch, value);
    }
    totals
}

/// For each point, the weighted sums of its residuals and of its stretches, each times the stretch.
pub(super) fn stretches_by_point(problem: &Problem, fit: &Adjustment<State>) -> Vec<[f64; 2]> {
    let both = stretches(problem).zip(&fit.residuals).map(|((_, stretch), &r)| [r, stretch]);
    by_point(problem, &fit.weights, &both.collect::<Vec<_>>())
}

pub(super) fn offset_sigma(
    network: &Network<'_>,
    fit: &Adjustment<State>,
    belief: Belief,
) -> Option<f64> {
    let (problem, fixed) = (network.problem(), State { offset: None, ..fit.state.clone() });
    let Linearised { normal, reduced, variance } = linearised(network, &fixed, &fit.weights)?;
    let mut ones: Vec<f64> =
        problem.observations.iter().map(|it| f64::from(it.b.is_some())).collect();
    (0..2).for_each(|_| normal.absorb::<1>(ones.as_chunks_mut().0));
    let weighted: Vec<f64> = ones.iter().zip(&*fit.weights).map(|(one, w)| one * w).collect();
    add_scaled(&mut ones, &(-dot(&weighted, &reduced) * variance.unwrap_or(0.0)), &reduced);
    let shared = by_point::<1>(problem, &fit.weights, ones.as_chunks().0).into_flattened();
    components::offset_sigma(
        network,
        normal.cost_of(ones.into_iter()),
        &shared,
        fixed.curvature,
        belief,
    )
}
