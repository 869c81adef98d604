//! Runs a method that needs every pair, and attaches its error bar and warnings.

use super::diagnostics::suspects;
use crate::closed::{plane, solution::Solution, solve};
use crate::measurements::{Data, Noise, table::Table};
use crate::{Error, Estimate, Kind, Measurements, Method, Options, Real, WarningCode};

pub(super) fn estimate<T: Real>(
    measurements: &Measurements<T>,
    method: Method,
    options: &Options,
) -> Result<Estimate<T>, Error> {
    let table = Table::new(measurements).ok_or_else(|| method.refusal("needs every pair"))?;
    let (noise, note) = table_noise(measurements, options.noise);
    let solution = solve(&table, method, &Options { noise, ..*options }.scaled(table.scale));
    let mut result =
        solution.as_ref().map(|solution| report(&table, method, solution)).map_err(Error::clone);
    if let Ok(estimate) = &mut result {
        estimate.notes.extend(note);
    }
    if options.skip_residual_checks || !matches!(result, Ok(_) | Err(Error::NoSphere(_))) {
        return result;
    }
    suspects::check(measurements, &table, solution.as_ref().ok(), options, result)
}

/// The paper's noise model for these measurements, with a note if it loses something.
fn table_noise<T: Real>(
    measurements: &Measurements<T>,
    stated: Option<Noise>,
) -> (Option<Noise>, Option<String>) {
    match measurements.data() {
        // An error in a coordinate moves a point, and with it all its chords together.
        Data::Coordinates(_) => {
            (stated.map(|noise| Noise { distance: 0.0, shape: noise.total() }), None)
        }
        Data::Table { sigmas: Some(sigmas), .. } => {
            let distance =
                sigmas.iter().copied().fold(0.0, f64::hypot) / (sigmas.len() as f64).sqrt();
            let note = "This method gives every pair one sigma, the root mean square of those \
                        listed. Use --method fit to weigh each pair by its own.";
            (Some(Noise { distance, ..stated.unwrap_or_default() }), Some(note.into()))
        }
        _ => (stated, None),
    }
}

pub(super) fn report<T: Real>(
    table: &Table<'_, T>,
    method: Method,
    solution: &Solution<T>,
) -> Estimate<T> {
    let unscaled = |length: &T| length.clone() / &length.constant(table.scale);
    let mut estimate = Estimate::new(method, table.points, unscaled(&solution.radius));
    estimate.rank = solution.rank;
    estimate.alternatives = solution.alternatives.iter().map(unscaled).collect();
    if let Some(variance) = &solution.variance {
        estimate.set_error_bar(variance.clone().root(), solution.belief, table.scale);
    }

    let rank_dropped = solution.rank.is_some_and(|rank| rank < 4);
    let flat = rank_dropped || plane::is_flat(&solution.spectrum, solution.belief.cautious_noise());
    let smallest = match table.kind {
        Kind::Chord if rank_dropped => solution.radius.approx(),
        kind => kind.smallest_radius(table.longest),
    };
    estimate.warn_if_coplanar(flat, smallest.min(solution.radius.approx()) / table.scale);
    estimate.warn_if_ambiguous();
    if solution.unbalanced {
        estimate.open_interval(estimate.radius.approx());
        estimate.warn(
            WarningCode::Unbalanced,
            "The points' centroid is off the sphere's centre, so `balanced` gives only a lower \
             bound on the radius. Use --method spectral.",
        );
    }
    estimate.warn_if_unconverged(solution.stop);
    estimate
}
