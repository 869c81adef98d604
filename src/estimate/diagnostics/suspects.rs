//! Residual checks for the closed forms, in O(N²).
//!
//! A closed form's own residuals are not independent, and a blunder smears over
//! them. So they only nominate suspects. The verdict comes from a fit to a
//! sample of fixed size, which holds the suspects and is otherwise well spread.

use super::misfit::TOLERATED_SCATTER;
use crate::closed::{remainder::Remainder, solution::Solution};
use crate::estimate::closed_form;
use crate::estimate::fit::{self, Examination};
use crate::figures::rounded;
use crate::measurements::table::Table;

use crate::real::pair_count;
use crate::{Error, Estimate, Kind, Measurements, Method, Options, Real, WarningCode};

const SAMPLE: usize = 32;
const SUSPECT_PAIRS: usize = 8;

/// The observations that are in a sample for fitting badly: those pairs, and one point.
pub(crate) const PICKED: usize = SUSPECT_PAIRS + 1;

/// `fit` is worth a hint when the closed form's sigma is this many times its own.
const WORTHWHILE: f64 = 1.2;

/// Two radii this many of their sigmas apart do not describe the same sphere.
const DISAGREEMENT: f64 = 6.0;

/// Adds the `misfit` warning, the outliers and the hints to a closed form's result.
pub(crate) fn check<T: Real>(
    measurements: &Measurements<T>,
    table: &Table<'_, T>,
    solution: Option<&Solution<T>>,
    options: &Options,
    mut result: Result<Estimate<T>, Error>,
) -> Result<Estimate<T>, Error> {
    let options = Options { method: None, ..*options };
    let points = match measurements.kind() {
        Some(_) if table.points > SAMPLE => table.spread(suspects(table, solution), SAMPLE),
        _ => (0..table.points).collect(),
    };
    let sample = measurements.select(&points)?;
    let tests = measurements.kind().map(|_| pair_count(table.points));
    // If even the fit cannot start, the closed form's own verdict is all there is.
    let Ok(Examination { result: fitted, mut misfit, mut outliers }) =
        fit::examine(&sample, &options, tests)
    else {
        return result;
    };
    for outlier in &mut outliers {
        let (a, b) = (points[outlier.a], outlier.b.map(|b| points[b]));
        (outlier.a, outlier.b) = (b.map_or(a, |b| a.min(b)), b.map(|b| a.max(b)));
    }
    match (&mut result, &fitted) {
        (Ok(estimate), _) if misfit.is_none() => {
            if let Ok(fitted) = &fitted {
                add_near_misses(estimate, fitted);
            }
            misfit = impossibility(estimate, measurements, fitted.as_ref().ok());
            if let (None, Ok(fitted)) = (&misfit, &fitted) {
                estimate.notes.extend(hint(estimate.method, &sample, fitted, &options));
            }
        }
        (Err(Error::NoSphere(cause)), Ok(fitted)) if misfit.is_none() => {
            *cause += &match fitted.interval.filter(|interval| {
                interval.upper.is_none()
                    && fitted.sigma.is_none_or(|sigma| sigma > fitted.radius / 4.0)
            }) {
                Some(interval) => format!(
                    ". The method `fit` shows only that the radius is above {}",
                    rounded(interval.lower, 3)
                ),
                None => format!(
                    ". The method `fit` does better, and finds about {}",
                    rounded(fitted.radius, 3)
                ),
            };
        }
        _ => {}
    }
    fit::annotate(result, misfit, outliers)
}

/// Noise can lift a double root of (54) clear of zero. Its sphere still fits.
fn add_near_misses<T: Real>(estimate: &mut Estimate<T>, fitted: &Estimate) {
    if fitted.alternatives.is_empty() || !estimate.alternatives.is_empty() {
        return;
    }
    let radius = estimate.radius.approx();
    let mut radii: Vec<f64> = fitted.alternatives.iter().copied().chain([fitted.radius]).collect();
    radii.sort_by(|a, b| (a - radius).abs().total_cmp(&(b - radius).abs()));
    radii[1..].sort_by(|a, b| b.total_cmp(a));
    estimate.alternatives =
        radii[1..].iter().map(|&other| estimate.radius.constant(other)).collect();
    estimate.warn_if_ambiguous();
}

/// Why the radius cannot be right, though the distances do lie on some sphere.
fn impossibility<T: Real>(
    estimate: &Estimate<T>,
    measurements: &Measurements<T>,
    fitted: Option<&Estimate>,
) -> Option<String> {
    let (radius, sigma) = (estimate.radius.approx(), estimate.sigma.as_ref().map(T::approx));
    let doubted = [WarningCode::Unbalanced, WarningCode::Ambiguous, WarningCode::Unconverged];
    if doubted.into_iter().any(|code| estimate.warns(code)) {
        return None;
    }
    let noise = estimate.noise.map_or(0.0, |noise| noise.sigma_distance + 2.0 * noise.sigma_shape);
    let overhang =
        (measurements.span() - 2.0 * radius - DISAGREEMENT * noise) / measurements.span();
    if measurements.kind() == Some(Kind::Chord) && overhang > TOLERATED_SCATTER {
        return Some(
            "The longest chord would not fit inside this sphere, so noise has swamped the formula. \
             Use --method spectral with --sigma-distance."
                .into(),
        );
    }
    let fitted =
        fitted.filter(|fitted| !fitted.is_unbounded() && fitted.alternatives.is_empty())?;
    let allowed = DISAGREEMENT * (sigma? + fitted.sigma?) + f64::from(f32::EPSILON).sqrt() * radius;
    ((radius - fitted.radius).abs() > allowed && !estimate.is_unbounded()).then(|| {
        format!(
            "The distances fit a sphere of radius about {} better than this one. Use --method fit.",
            rounded(fitted.radius, 4)
        )
    })
}

fn hint(
    method: Method,
    sample: &Measurements,
    fitted: &Estimate,
    options: &Options,
) -> Option<String> {
    if method != Method::Spectral
        || fitted.is_unbounded()
        || fitted.noise?.estimated && sample.points() < 8
    {
        return None;
    }
    let own =
        closed_form::estimate(sample, method, &options.clone().check_residuals(false)).ok()?;
    let gain = own.sigma? / fitted.sigma?;
    (gain >= WORTHWHILE && gain.is_finite() && own.sigma? > f64::EPSILON.sqrt() * own.radius).then(
        || {
            format!(
                "--method fit would make the error bar about {} times smaller.",
                rounded(gain, 2)
            )
        },
    )
}

/// The ends of the pairs that fit worst, and the point that does.
fn suspects<T: Real>(table: &Table<'_, T>, solution: Option<&Solution<T>>) -> Vec<usize> {
    // A blunder large enough to capture an eigenvector leaves no residual, but it is the longest.
    let longest = table.longest_pair();
    let mut pairs = vec![longest];
    let mut points = Vec::new();
    if let Some(solution) = solution {
        let arc_radius = (table.kind == Kind::Arc).then(|| solution.radius.approx());
        let remainder = Remainder::new(table, &solution.spectrum, arc_radius);
        pairs.extend(remainder.worst_pairs(SUSPECT_PAIRS, &solution.row_sums));
        let outside = remainder.outside();
        points.extend(
            (0..table.points).max_by(|&a, &b| outside[a].abs().total_cmp(&outside[b].abs())),
        );
    }
    points.extend(pairs.into_iter().flatten());
    points.sort_unstable();
    points.dedup();
    points
}
