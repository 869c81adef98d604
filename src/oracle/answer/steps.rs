//! The numbers on the way to a radius, in the unit of the request, for a user to set beside theirs.

use serde::Serialize;

use crate::closed::roots::Search;
use crate::closed::{self, arcs};
use crate::measurements::Noise;
use crate::measurements::table::Table;
use crate::oracle::model::noise_threshold;
use crate::paper::arcs::refine;
use crate::paper::rank::RankRule;
use crate::paper::spectrum::Spectrum;
use crate::real::{Eigenpair, HalfSquares, Iteration};
use crate::{Estimate, Kind, Measurements, Method, Options};

/// A radius that the estimator gives is one of the roots listed if it is this near to it.
const SAME_ROOT: f64 = 1e-6;

#[derive(Default, Serialize)]
pub(super) struct Steps {
    #[serde(flatten)]
    spectrum: Option<SpectrumSteps>,
    #[serde(flatten)]
    roots: Option<RootSteps>,
    #[serde(flatten)]
    fit: Option<FitSteps>,
    #[serde(skip_serializing_if = "Option::is_none")]
    curvature: Option<f64>,
}

#[derive(Serialize)]
struct SpectrumSteps {
    eigenvalues: Vec<f64>,
    thresholds: Vec<f64>,
    kept: Vec<bool>,
    weights: Vec<f64>,
}

#[derive(Serialize)]
struct RootSteps {
    roots: Vec<f64>,
    misfits: Vec<f64>,
    fits: Vec<bool>,
}

#[derive(Serialize)]
struct FitSteps {
    centre: [f64; 3],
    positions: Vec<Option<[f64; 3]>>,
    degrees_of_freedom: usize,
}

/// As many of the steps as can be taken. There is no `estimate` if the request is refused.
pub(super) fn of(
    measurements: &Measurements,
    options: &Options,
    estimate: Option<&Estimate>,
) -> Steps {
    let method = estimate.map(|estimate| estimate.method).or(options.method);
    let mut steps = Steps {
        curvature: estimate.map(|estimate| estimate.radius.powi(-2)),
        fit: estimate.and_then(|estimate| estimate.fit.as_ref()).map(|fit| FitSteps {
            centre: fit.centre,
            positions: fit.positions.clone(),
            degrees_of_freedom: fit.degrees_of_freedom,
        }),
        ..Steps::default()
    };
    let has_none =
        matches!(method, Some(Method::Fit | Method::Balanced | Method::Eberly | Method::Sumith));
    // Coordinates that were refused may be too many to turn into chords.
    let is_at_hand = estimate.is_some() || measurements.kind().is_some();
    if has_none || !is_at_hand || options.validate(measurements.span()).is_err() {
        return steps;
    }
    let Some(table) = Table::new(measurements) else { return steps };
    let options = options.scaled(table.scale);
    let found = match table.kind {
        Kind::Chord if method.is_none_or(|method| method == Method::Spectral) => {
            by_the_rule(&table, &options, estimate)
        }
        Kind::Chord => judged(&table.half_squares(), table.scale, |_| 0.0),
        Kind::Arc => {
            steps.roots = Some(roots(&table, &options, estimate));
            estimate.and_then(|estimate| {
                let diameter = 2.0 * estimate.radius;
                let sines: Vec<f64> =
                    table.cells.iter().map(|arc| (arc / diameter).sin()).collect();
                let matrix = HalfSquares::new(table.points, &sines, diameter * table.scale);
                judged(&matrix, table.scale, |_| 0.0)
            })
        }
    };
    if let Some((spectrum, curvature)) = found {
        (steps.spectrum, steps.curvature) = (Some(spectrum), Some(curvature));
    }
    steps
}

fn by_the_rule(
    table: &Table<'_, f64>,
    options: &Options,
    estimate: Option<&Estimate>,
) -> Option<(SpectrumSteps, f64)> {
    let (matrix, level) = (table.half_squares(), estimate.and_then(|estimate| estimate.noise));
    let reported = level.map(|it| Noise { distance: it.sigma_distance, shape: it.sigma_shape });
    let noise = match reported.map(|noise| noise.scaled(table.scale)).or(options.noise) {
        Some(noise) => noise,
        None => closed::solve(table, Method::Spectral, options).ok()?.belief.noise(),
    };
    let estimated = level.filter(|level| level.estimated).and_then(|_| Spectrum::of(&matrix).ok());
    let rule = RankRule::new(table, &matrix, options, noise, estimated.map(|all| all.curvature()));
    judged(&matrix, table.scale, |pair| {
        noise_threshold(&rule, pair, |squares| matrix.form(squares))
    })
}

/// The four leading eigenvalues against `Tol` plus the `noise` in each, and the curvature.
fn judged(
    matrix: &HalfSquares<'_, f64>,
    scale: f64,
    noise: impl Fn(&Eigenpair<f64>) -> f64,
) -> Option<(SpectrumSteps, f64)> {
    let (all, tolerance) =
        (Iteration::new(matrix).eigenpairs()?, Spectrum::of(matrix).ok()?.tolerance);
    let thresholds: Vec<f64> = all.iter().map(|pair| noise(pair) + tolerance).collect();
    let kept: Vec<bool> =
        all.iter().zip(&thresholds).map(|(it, &bar)| it.value.abs() > bar).collect();
    let pairs = all.iter().zip(&kept).filter(|(_, kept)| **kept).map(|(pair, _)| pair.clone());
    let spectrum = Spectrum { pairs: pairs.collect(), tolerance };
    let (area, per_area) = (|value: f64| value / scale / scale, |value: f64| value * scale * scale);
    let steps = SpectrumSteps {
        eigenvalues: all.iter().map(|pair| area(pair.value)).collect(),
        thresholds: thresholds.into_iter().map(area).collect(),
        kept,
        weights: spectrum.weights(matrix.points).into_iter().map(per_area).collect(),
    };
    Some((steps, per_area(spectrum.curvature())))
}

/// The roots that the estimator accepted, and every other that its scan shows, largest first.
fn roots(table: &Table<'_, f64>, options: &Options, estimate: Option<&Estimate>) -> RootSteps {
    let sample = arcs::sample(table);
    let search = Search::new(&sample, options.noise);
    let accepted = estimate.into_iter().flat_map(|it| it.alternatives.iter().chain([&it.radius]));
    let mut roots: Vec<(f64, bool)> = accepted.map(|&radius| (radius, true)).collect();
    for seed in search.every_root().unwrap_or_default() {
        let Ok(Some(root)) = refine(table, seed) else { continue };
        let radius = root.radius();
        if roots.iter().all(|(other, _)| (other * table.scale / radius - 1.0).abs() > SAME_ROOT) {
            roots.push((radius / table.scale, false));
        }
    }
    roots.sort_by(|a, b| b.0.total_cmp(&a.0));
    let misfit = |radius: f64| search.misfit((radius * table.scale).powi(-2)).unwrap_or(f64::NAN);
    let (roots, fits): (Vec<f64>, _) = roots.into_iter().unzip();
    RootSteps { misfits: roots.iter().map(|&at| misfit(at) / table.scale).collect(), roots, fits }
}
