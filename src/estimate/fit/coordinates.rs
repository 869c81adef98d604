//! The fit to coordinates: the orthogonal least-squares sphere, in O(N).

use super::Examination;
use super::problem::finest_sigma;
use crate::closed::plane;
use crate::estimate::diagnostics::misfit::{Evidence, Scatter, dropping_note};
use crate::estimate::diagnostics::outlier::OutlierTest;
use crate::measurements::Belief;
use crate::measurements::Noise;
use crate::measurements::rounding;
use crate::paper::orthogonal::{FLAT_RADIUS, Sphere, descend};
use crate::paper::sumith;
use crate::real::dot;
use crate::real::geometry::{centred, moved, scatter};
use crate::real::small::solve_semidefinite;
use crate::{
    Error, Estimate, Fit, Measurements, Method, Options, Outlier, Real, Residual, Stop,
    VarianceTest,
};

/// Up to this many points, strictly one is dropped at a time.
const ONE_AT_A_TIME: usize = 50;
const MAX_ROUNDS: usize = 60;

/// The points about their centroid, scaled, and what is known of their noise.
struct Cloud<T> {
    points: Vec<[T; 3]>,
    /// Across the surface, an error in a coordinate and a deviation of shape are the same thing.
    sigma: Option<f64>,
    typed: f64,
}

/// A sphere fitted to the points `used`.
#[derive(Clone)]
struct Fitted<T> {
    used: Vec<usize>,
    sphere: Sphere<T>,
    residuals: Vec<f64>,
    /// Each residual over the root of its share of the redundancy.
    evened: Vec<Option<f64>>,
    cost: f64,
    /// The variance of the radius for a sigma of 1.
    variance: f64,
    belief: Belief,
    flat: bool,
    /// The points are flat and on no circle, so the fit has nothing to go on.
    degenerate: bool,
    steps: usize,
    stop: Stop,
}

impl<T: Real> Cloud<T> {
    fn fit(&self, used: Vec<usize>) -> Result<Fitted<T>, Error> {
        let (points, centroid) =
            centred(&used.iter().map(|&k| self.points[k].clone()).collect::<Vec<_>>(), 1.0);
        let rough: Vec<[f64; 3]> =
            points.iter().map(|point| point.each_ref().map(T::approx)).collect();
        let judge = |sphere: &Sphere<T>| {
            let belief = self.belief(sphere.sum_of_squares(&points).approx(), used.len() - 4);
            (
                belief,
                plane::are_flat(
                    &rough,
                    Noise { distance: 0.0, shape: belief.cautious_noise().total() },
                ),
            )
        };
        let start = Sphere::about(sumith::sphere(&points)?.centre, &points);
        let (mut sphere, mut steps, mut stop) = descend(start, &points)?;
        // In a plane the noise alone sets the centre's height, so the circle is the honest answer.
        let mut degenerate = false;
        let (mut belief, mut flat) = judge(&sphere);
        if flat {
            let circle = Sphere::about(sumith::circle_centre(&points)?, &points);
            let noise = belief.cautious_noise().total();
            if circle.sum_of_squares(&points).approx()
                <= plane::roughness(2.0 * noise, used.len()) + f64::EPSILON
            {
                (sphere, steps, stop) = (circle, 0, Stop::RadiusHeld);
                (belief, flat) = judge(&sphere);
            } else {
                degenerate = plane::are_flat(&rough, Noise::default());
            }
        }

        let (outward, slopes) = sphere.slopes(&points);
        let approx = |point: &[T; 3]| point.each_ref().map(T::approx);
        let slopes: Vec<[f64; 3]> = slopes.iter().map(approx).collect();
        let normal = scatter(&slopes);
        let axes = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        let inverse = axes
            .iter()
            .map(|axis| solve_semidefinite(&normal, axis))
            .collect::<Result<Vec<_>, _>>()?;
        let leverage = |v: &[f64; 3]| {
            1.0 / used.len() as f64 + (0..3).map(|k| v[k] * dot(&inverse[k], v)).sum::<f64>()
        };
        let residuals: Vec<f64> =
            points.iter().map(|point| sphere.residual(point).approx()).collect();
        let even = |(residual, slope): (&f64, _)| {
            Some(1.0 - leverage(slope))
                .filter(|&share| share > 1e-4 && used.len() > 4)
                .map(|share| residual / share.sqrt())
        };
        Ok(Fitted {
            evened: residuals.iter().zip(&slopes).map(even).collect(),
            cost: dot(&residuals, &residuals),
            variance: leverage(&approx(&outward)),
            sphere: Sphere {
                centre: moved(&sphere.centre, &sphere.radius.int(1), &centroid),
                ..sphere
            },
            used,
            residuals,
            belief,
            flat,
            degenerate,
            steps,
            stop,
        })
    }

    fn belief(&self, cost: f64, degrees: usize) -> Belief {
        let noise = |shape| Noise { distance: 0.0, shape };
        match (self.sigma, degrees as f64) {
            (Some(sigma), _) => Belief::Stated(noise(sigma)),
            (None, 0.0) => Belief::Unknown(noise(self.typed)),
            (None, degrees) => {
                Belief::Estimated(noise((cost / degrees).sqrt().max(self.typed)), degrees)
            }
        }
    }

    /// Drops points while they stand out. Returns the last fit and those dropped.
    fn snoop(&self, mut fitted: Fitted<T>) -> Result<(Fitted<T>, Vec<usize>), Error> {
        let (unit, mut dropped) = (self.sigma.unwrap_or(1.0), Vec::new());
        for _ in 0..MAX_ROUNDS {
            let (count, sizes) =
                (fitted.used.len(), fitted.evened.iter().map(|value| value.unwrap_or(0.0) / unit));
            let test = OutlierTest::new(
                sizes.clone(),
                fitted.cost / unit.powi(2),
                count - 4,
                self.points.len(),
                self.sigma.is_some(),
            );
            let excess: Vec<f64> = sizes.map(|size| test.excess(size, true, self.typed)).collect();
            let worst = excess.iter().copied().fold(0.0, f64::max);
            if worst <= 1.0 {
                break;
            }
            // Among many points, one half as bad as the worst is no mere echo of it.
            let limit = if count <= ONE_AT_A_TIME { worst } else { (worst / 2.0).max(1.0) };
            let (mut out, mut kept) = (Vec::new(), Vec::new());
            for (&point, &excess) in fitted.used.iter().zip(&excess) {
                if excess >= limit && out.len() + 5 < count { &mut out } else { &mut kept }
                    .push(point);
            }
            dropped.extend(out);
            fitted = self.fit(kept)?;
        }
        let miss = |point: usize| fitted.sphere.residual(&self.points[point]).approx().abs();
        dropped.sort_by(|&a, &b| miss(b).total_cmp(&miss(a)));
        Ok((fitted, dropped))
    }
}

pub(super) fn examine<T: Real>(
    measurements: &Measurements<T>,
    given: &[[T; 3]],
    options: &Options,
) -> Result<Examination<T>, Error> {
    let scale = measurements.scale();
    let (points, centroid) = centred(given, scale);
    let sigma = options.noise.map(|noise| (noise.total() * scale).max(finest_sigma(&given[0][0])));
    let typed = rounding::typed(given.iter().flatten().map(T::approx), measurements.span()) * scale;
    let cloud = Cloud { points, sigma, typed };
    let mut fitted = cloud.fit((0..given.len()).collect())?;

    let (mut misfit, mut outliers) = (None, Vec::new());
    if options.drop_outliers || !options.skip_residual_checks {
        let (cleaned, dropped) = cloud.snoop(fitted.clone())?;
        let outlier = |from: &Fitted<T>, a: usize, dropped: bool| {
            let (radius, height) =
                (from.sphere.radius.approx(), from.sphere.residual(&cloud.points[a]).approx());
            Outlier {
                a,
                b: None,
                measured: (radius + height) / scale,
                expected: radius / scale,
                dropped,
            }
        };
        let listed =
            dropped.iter().map(|&point| outlier(&cleaned, point, options.drop_outliers)).collect();
        if options.drop_outliers {
            fitted = cleaned;
        }
        let (degrees, size) = (fitted.used.len() - 4, |k: usize| fitted.residuals[k].abs());
        let worst = (0..fitted.used.len()).max_by(|&a, &b| size(a).total_cmp(&size(b)));
        let evidence = Evidence {
            scatter: Scatter::new(
                fitted.cost / sigma.map_or(1.0, |sigma| sigma * sigma),
                degrees,
                sigma.is_some(),
                measurements.span() * scale,
            ),
            degrees,
            outliers: listed,
            worst: worst.map(|k| outlier(&fitted, fitted.used[k], false)),
            better_as: None,
        };
        (misfit, outliers) = evidence.verdict(measurements);
    }
    let mut result = report(measurements, &cloud, &fitted, &centroid, options.noise);
    if let (Ok(estimate), true) = (&mut result, options.drop_outliers) {
        estimate.notes.push(dropping_note(outliers.len(), given.len()));
    }
    Ok(Examination { result, misfit, outliers })
}

fn report<T: Real>(
    measurements: &Measurements<T>,
    cloud: &Cloud<T>,
    fitted: &Fitted<T>,
    centroid: &[T; 3],
    stated: Option<Noise>,
) -> Result<Estimate<T>, Error> {
    let (scale, sphere, degrees) = (measurements.scale(), &fitted.sphere, fitted.used.len() - 4);
    let radius = sphere.radius.approx();
    if radius >= FLAT_RADIUS || fitted.degenerate {
        return Err(Error::NoSphere(
            "the points lie in a plane or on a line; spread them more widely".into(),
        ));
    }
    let unit = sphere.radius.constant(1.0 / scale);
    let in_frame = |point: &[T; 3]| moved(centroid, &unit, point).map(|entry| entry.approx());
    let sigma = fitted.belief.noise().total();
    let mut estimate = Estimate::new(Method::Fit, fitted.used.len(), sphere.radius.clone() * &unit);
    let belief = stated.map_or(fitted.belief, |noise| Belief::Stated(noise.scaled(scale)));
    estimate.set_error_bar(unit.constant(sigma * fitted.variance.sqrt()), belief, scale);
    estimate.warn_if_coplanar(fitted.flat, (measurements.span() / 2.0).min(radius / scale));
    estimate.warn_if_unconverged(fitted.stop);

    let residual = |k: usize| Residual {
        a: fitted.used[k],
        b: None,
        measured: (radius + fitted.residuals[k]) / scale,
        fitted: radius / scale,
        standardised: fitted.evened[k].map(|value| value / sigma.max(f64::EPSILON)),
    };
    estimate.fit = Some(Fit {
        degrees_of_freedom: degrees,
        variance_test: cloud
            .sigma
            .filter(|_| degrees > 0)
            .map(|sigma| VarianceTest::of(fitted.cost / sigma.powi(2), degrees)),
        iterations: fitted.steps,
        stop: fitted.stop,
        centre: in_frame(&sphere.centre),
        positions: cloud.points.iter().map(|point| Some(in_frame(point))).collect(),
        residuals: (0..fitted.used.len()).map(residual).collect(),
    });
    Ok(estimate)
}
