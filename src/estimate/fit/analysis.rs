//! What a finished fit says about its own precision.

use faer::Mat;

use super::adjust::Adjustment;
use super::normal::{Normal, RIDGE, System};
use super::problem::Problem;

use crate::estimate::Stop;
use crate::measurements::Belief;
use crate::measurements::Noise;
use crate::real::{add_scaled, dot, jitter};

/// Columns of the inverse held at a time.
const COLUMNS: usize = 128;

/// An observation with less redundancy than this is checked by no other.
const CHECKED: f64 = 1e-4;

/// Past this much work, traces are averaged over random probes.
const EXACT_TRACE_WORK: usize = 4_000_000;
const PROBES: usize = 64;

pub(super) struct Analysis {
    /// For each observation, the variance of its fitted value over its own.
    leverages: Vec<f64>,
    pub degrees: usize,
    /// The points lie on one circle. Leaving its plane changes no chord at first
    /// order, so the fit has less freedom than the leverages say.
    pub ring: bool,
    /// The variance of the radius at the stated sigmas, or `None` if any radius fits.
    pub variance: Option<f64>,
}

/// Runs `then` on the equations at a fit, and whether they determine the radius.
fn with_normal<U>(
    system: &System<'_>,
    fit: &Adjustment,
    then: impl FnOnce(&Normal<'_>, bool) -> U,
) -> Option<U> {
    let slopes = fit.state.slopes(system.problem);
    let mut normal = system.factor(&slopes, &fit.weights, RIDGE)?;
    // If the points can undo a bend, all that is left of it comes from the
    // ridge, and collapses when they are eliminated a second time.
    let first = normal.information();
    normal.eliminate_points();
    let whole: f64 =
        slopes.iter().zip(&fit.weights).map(|(slopes, weight)| weight * slopes.bend.powi(2)).sum();
    let determined = normal.information() > (first / 4.0).max(whole * f64::EPSILON * RIDGE);
    Some(then(&normal, determined))
}

impl Analysis {
    pub(super) fn of(system: &System<'_>, fit: &Adjustment) -> Self {
        let observations = &system.problem.observations;
        let analysed = with_normal(system, fit, |normal, determined| {
            let mut leverages = fitted_variances(normal);
            let information = normal.information();
            // A radius that is held, or pressed against the plane, absorbs nothing.
            let free = determined && fit.stop != Stop::RadiusHeld && !fit.is_flat(system.problem);
            for ((leverage, reduced), seen) in
                leverages.iter_mut().zip(&normal.reduced).zip(observations)
            {
                let through_radius = if free { reduced * reduced / information } else { 0.0 };
                *leverage = (*leverage + through_radius) / seen.sigma.powi(2);
            }
            (leverages, determined.then(|| fit.state.radius.powi(2) / information))
        });
        let (leverages, variance) =
            analysed.unwrap_or_else(|| (vec![1.0; observations.len()], None));
        let used = leverages.iter().zip(&fit.weights).filter(|&(_, &weight)| weight > 0.0);
        let degrees = used.map(|(leverage, _)| 1.0 - leverage).sum::<f64>().round() as usize;
        Self { leverages, degrees, ring: fit.state.is_ring(), variance }
    }

    /// The most degrees of freedom that the residuals can have.
    pub(super) fn degrees_for_tests(&self, problem: &Problem) -> usize {
        self.degrees + if self.ring { problem.points() - 3 } else { 0 }
    }

    // ANCHOR: standardised
    /// The variance of a residual over that of its observation. Being fitted
    /// shrinks it, and being left out widens it. `None` if nothing checks it.
    pub(super) fn spread(&self, fit: &Adjustment, observation: usize) -> Option<f64> {
        let leverage = self.leverages[observation];
        let spread = match fit.weights[observation] > 0.0 {
            true if self.ring => 1.0,
            true => 1.0 - leverage,
            false => 1.0 + leverage,
        };
        (spread > CHECKED).then_some(spread)
    }

    /// Each residual over its own standard deviation at the stated sigmas.
    pub(super) fn standardised(&self, system: &System<'_>, fit: &Adjustment) -> Vec<Option<f64>> {
        let observations = system.problem.observations.iter().enumerate();
        observations
            .map(|(k, seen)| Some(fit.residuals[k] / seen.sigma / self.spread(fit, k)?.sqrt()))
            .collect()
    }
    // ANCHOR_END: standardised

    /// The variance of the radius, and the noise that it rests on.
    pub(super) fn error_bar(&self, system: &System<'_>, fit: &Adjustment) -> Option<(f64, Belief)> {
        let (problem, variance) = (system.problem, self.variance?);
        if let Some(noise) = problem.stated {
            return Some((variance, Belief::Stated(noise)));
        }
        if self.degrees == 0 {
            // Figures that no sphere can match show at least that much noise.
            let distance = problem.typed.max(fit.cost.sqrt());
            return Some((0.0, Belief::Unknown(Noise { distance, shape: 0.0 })));
        }
        let (noise, per_shape) =
            with_normal(system, fit, |normal, _| components(normal, fit, self.degrees))?;
        let noise = Noise { distance: noise.distance.max(problem.typed), ..noise };
        let degrees = self.degrees.min(problem.points() - 4) as f64;
        let variance = variance * noise.distance.powi(2) + per_shape * noise.shape.powi(2);
        Some((variance, Belief::Estimated(noise, degrees)))
    }
}

/// The diagonal of `J·N⁻¹·Jᵀ`, from the inverse a few columns at a time.
fn fitted_variances(normal: &Normal<'_>) -> Vec<f64> {
    let (system, size) = (normal.system, normal.system.size());
    let mut variances = vec![0.0; normal.slopes.len()];
    for first in (0..size).step_by(COLUMNS) {
        let columns = first..size.min(first + COLUMNS);
        let mut inverse =
            Mat::from_fn(size, columns.len(), |row, column| f64::from(row == first + column));
        normal.solve_columns(inverse.as_mut());
        for (observation, (variance, slopes)) in variances.iter_mut().zip(normal.slopes).enumerate()
        {
            let unknowns = system
                .unknowns(observation)
                .map(|(unknown, [end, axis])| (unknown, slopes.ends[end][axis]));
            for (column, slope) in unknowns.clone().filter(|(column, _)| columns.contains(column)) {
                let inverse = inverse.col_as_slice(column - first);
                *variance +=
                    slope * unknowns.clone().map(|(row, other)| other * inverse[row]).sum::<f64>();
            }
        }
    }
    variances
}

// ANCHOR: components
/// Splits the scatter of an unweighted fit into σs and σm, and returns the
/// variance of the radius for σm = 1 as well.
///
/// A point that stands off the sphere stretches all its distances together, and
/// such errors average out far more slowly than independent ones. With `Z` that
/// stretch, `r` the residuals, `M` the projection on to them and `W = ZᵀMZ`:
/// `E|r|² = σs²·tr M + σm²·tr W` and `E|Zᵀr|² = σs²·tr W + σm²·tr W²`.
fn components(normal: &Normal<'_>, fit: &Adjustment, degrees: usize) -> (Noise, f64) {
    let problem = normal.system.problem;
    let (points, radius) = (problem.points(), fit.state.radius);
    let stretches = || {
        let used = problem.observations.iter().zip(&fit.weights);
        used.map(|(seen, weight)| {
            ([seen.a, seen.b.unwrap_or(seen.a)], weight * seen.value / (2.0 * radius))
        })
    };
    let by_point = |values: &[f64]| {
        let mut totals = vec![0.0; points];
        for ((ends, stretch), value) in stretches().zip(values) {
            ends.into_iter().for_each(|end| totals[end] += stretch * value);
        }
        totals
    };
    let (bends, information) = (by_point(&normal.reduced), normal.information());

    let exact = points * problem.links <= EXACT_TRACE_WORK;
    let (mut trace, mut trace_of_square) = (0.0, 0.0);
    for k in 0..if exact { points } else { PROBES } {
        let entry = |point| {
            if exact {
                f64::from(point == k)
            } else {
                jitter(k * points + point).signum() / (PROBES as f64).sqrt()
            }
        };
        let probe: Vec<f64> = (0..points).map(entry).collect();
        let mut effect: Vec<f64> =
            stretches().map(|([a, b], stretch)| stretch * (probe[a] + probe[b])).collect();
        normal.absorb(&mut effect);
        let mut image = by_point(&effect);
        add_scaled(&mut image, &(-dot(&bends, &probe) / information), &bends);
        trace += dot(&probe, &image);
        trace_of_square += dot(&image, &image);
    }

    let (degrees, shared) = (degrees as f64, by_point(&fit.residuals));
    let determinant = degrees * trace_of_square - trace * trace;
    let separable = determinant > CHECKED * degrees * trace_of_square;
    let shape = if separable {
        (degrees * dot(&shared, &shared) - trace * fit.cost) / determinant
    } else {
        0.0
    };
    let shape = shape.min(fit.cost / trace).max(0.0);
    let distance = ((fit.cost - shape * trace) / degrees).max(0.0);
    (
        Noise { distance: distance.sqrt(), shape: shape.sqrt() },
        dot(&bends, &bends) * (radius / information).powi(2),
    )
}
// ANCHOR_END: components
