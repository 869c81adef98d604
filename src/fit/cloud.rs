//! The likelihood of coordinates: the squared heights of the points above a sphere, in O(N).

use std::rc::Rc;

use rayon::prelude::*;

use super::analysis::{Analysis, Doubt, standardise};
use super::clutter;
use super::descent::{Adjustment, Model, RIDGE, Step, adjust, weighted_squares};
use super::lanes::add_times;
use super::likelihood::{Hints, Likelihood, Minima, Relief, distinct};
use super::problem::listing::fair_draw;
use super::problem::{Observation, Problem};
use super::ring::Second;
use super::scan::{self, Given, Points, Unlisted, Window};
use super::surface::{Moments, Surface, algebraic, algebraic_of, algebraic_row, moments};
use crate::measurements::{Belief, Data, Noise};
use crate::paper::orthogonal::{self, Sphere};
use crate::real::dot;
use crate::real::geometry::{centred, difference, direction, moved};
use crate::real::small::solve_semidefinite;
use crate::statistics::{STANDS_OUT, clean_scatter, median};
use crate::{Error, Measurements, Real, Stop, pages};

/// Up to this many points every start is tried. More leave one valley, but for a circle.
const MOST_SEARCHED: usize = 1000;

/// Mixtures of two surfaces that are tried as a start, 3° apart.
const MIXES: usize = 60;

/// A larger scan lists only a fair draw of so many points, and those that stand out.
const MOST_HELD: usize = 20_000;
const DRAWN: usize = 4000;

pub(crate) struct Cloud<'a> {
    problem: Problem,
    /// Those listed, about the centroid and scaled.
    points: Vec<[f64; 3]>,
    centroid: [f64; 3],
    /// The surface that clutter has not bent, if it was wanted.
    robust: Option<Surface>,
    unlisted: Option<Unlisted<'a>>,
}

/// The normal equations, with the bend eliminated last.
#[derive(Clone, Copy)]
struct Normal {
    /// The inverse for the anchor and the normal.
    inverse: [[f64; 3]; 3],
    /// The move of those that best imitates a unit bend.
    follow: [f64; 3],
    information: f64,
}

impl Normal {
    fn new(moments: &Moments, damping: f64) -> Option<Self> {
        let entry =
            |k: usize| moments[k / 3][k % 3] * (1.0 + damping * f64::from(k.is_multiple_of(4)));
        let matrix: Vec<f64> = (0..9).map(entry).collect();
        let mut inverse = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        for row in &mut inverse {
            *row = solve_semidefinite(&matrix, row).ok()?.try_into().ok()?;
        }
        let follow = inverse.map(|row| dot(&row, &moments[3][..3]));
        let information = moments[3][3] * (1.0 + damping) - dot(&follow, &moments[3][..3]);
        Some(Self { inverse, follow, information })
    }

    /// The variance of a point's fitted height, given that of the bend.
    #[inline(always)]
    fn fitted_variance(&self, [a, b, c, bend, _]: [f64; 5], of_bend: Option<f64>) -> f64 {
        let (row, inverse) = ([a, b, c], &self.inverse);
        dot(&row, &[dot(&inverse[0], &row), dot(&inverse[1], &row), dot(&inverse[2], &row)])
            + (bend - dot(&self.follow, &row)).powi(2) * of_bend.unwrap_or(0.0)
    }

    /// That of the bend, or `None` if any bend fits.
    fn variance(&self, moments: &Moments) -> Option<f64> {
        (self.information > 64.0 * f64::EPSILON * moments[3][3]).then(|| self.information.recip())
    }
}

impl<'a> Cloud<'a> {
    /// If blunders will be looked for, it must be `robust`.
    pub(crate) fn new<T: Real>(
        measurements: &Measurements<T>,
        given: &'a [[T; 3]],
        noise: Option<Noise>,
        robust: bool,
    ) -> Self {
        let rough = |point: &[T; 3]| point.each_ref().map(T::approx);
        let is_large = given.len() > MOST_HELD && given[0][0].bits() <= f64::MANTISSA_DIGITS;
        let drawn: Vec<usize> =
            fair_draw(given.len(), if is_large { DRAWN } else { given.len() }).collect();
        let chosen: Vec<[T; 3]> = drawn.iter().map(|&point| given[point].clone()).collect();
        let (points, centroid) = centred(&chosen, measurements.scale());
        let points: Vec<[f64; 3]> = points.iter().map(rough).collect();
        let cloud = Self {
            problem: Problem::of_coordinates(measurements, given, drawn, noise),
            robust: robust.then(|| clutter::surface(&points)).flatten(),
            points,
            centroid: rough(&centroid),
            unlisted: None,
        };
        let (origin, scale) = (cloud.centroid, measurements.scale());
        if is_large {
            cloud.with_the_rest(Box::new(Given { points: given, origin, scale }))
        } else {
            cloud
        }
    }

    /// Lists the points that stand out from the surface of those drawn, and sums the others.
    fn with_the_rest(mut self, every_point: Box<dyn Points + 'a>) -> Self {
        let problem = &self.problem;
        let plain = || algebraic(&self.points, &problem.weights()).ok()?[0].1;
        let mut suspects = self.robust.or_else(plain).map_or(Vec::new(), |surface| {
            let scatter = clean_scatter(self.residuals(&surface).iter().map(|r| r.abs()).collect());
            let least = problem.least_scatter() * problem.observations[0].sigma;
            scan::standing_out(&*every_point, &surface, STANDS_OUT * scatter.max(least))
        });
        suspects.sort_unstable();
        suspects.dedup();
        suspects.retain(|point| problem.originals.binary_search(point).is_err());
        self.problem.list_points(&suspects);
        self.points = self.problem.originals.iter().map(|&point| every_point.at(point)).collect();
        Self { unlisted: Some(Unlisted::new(every_point, self.problem.originals.clone())), ..self }
    }

    /// `Σ weight·row·rowᵀ` over every point. Those unlisted have the weight `full`.
    fn sums(
        &self,
        row: impl Fn(&[f64; 3]) -> [f64; 5],
        (weights, full): (&[f64], f64),
        unlisted: impl Fn(&Unlisted<'_>) -> Moments,
    ) -> Moments {
        let mut sums = moments(self.points.iter().map(row), weights);
        for (line, more) in sums.iter_mut().zip(self.unlisted.iter().flat_map(unlisted)) {
            add_times(line, full, more);
        }
        sums
    }

    fn full_weight(&self) -> f64 {
        self.problem.observations[0].sigma.powi(-2)
    }

    fn moments(&self, fit: &Adjustment<Surface>) -> Moments {
        let (surface, tangents) = (&fit.state, fit.state.tangents());
        let weights = (&*fit.weights, self.full_weight());
        self.sums(|point| surface.row(&tangents, point), weights, |rest| rest.moments(surface))
    }

    /// The algebraic fits of the points that have weight, each of which counts once.
    fn algebraic(&self, weights: &[f64]) -> Result<Vec<(f64, Option<Surface>)>, Error> {
        let used: Vec<f64> = weights.iter().map(|&weight| f64::from(weight > 0.0)).collect();
        algebraic_of(self.sums(algebraic_row, (&used, 1.0), |rest| rest.algebraic))
    }

    fn second(&self, fit: &Adjustment<Surface>) -> Option<Second> {
        Some(Second::of(&self.algebraic(&fit.weights).ok()?, fit.used(&self.problem) as f64))
    }

    fn minima(
        &self,
        weights: &Rc<[f64]>,
        mut found: Vec<Adjustment<Surface>>,
    ) -> Result<Vec<Adjustment<Surface>>, Error> {
        let tried = if self.points.len() <= MOST_SEARCHED { 3 } else { 1 - found.len() };
        let starts = self.algebraic(weights)?.into_iter().filter_map(|(_, surface)| surface);
        found.extend(starts.take(tried).map(|start| adjust(self, start, weights)));
        if found.is_empty() {
            return Err(Error::CoincidentPoints);
        }
        Ok(distinct(self, found))
    }
}

impl Model for Cloud<'_> {
    type State = Surface;

    const POWER: i32 = 1;

    fn problem(&self) -> &Problem {
        &self.problem
    }

    fn bend(surface: &Surface) -> f64 {
        surface.bend
    }

    fn residuals(&self, surface: &Surface) -> Vec<f64> {
        self.points.iter().map(|at| -surface.height(&difference(at, &surface.anchor)).0).collect()
    }

    fn cost(&self, surface: &Surface, weights: &Rc<[f64]>, residuals: &[f64]) -> f64 {
        let unlisted = self.unlisted.as_ref().map_or(0.0, |rest| rest.moments(surface)[4][4]);
        weighted_squares(residuals, weights) + unlisted * self.full_weight()
    }

    fn step(
        &self,
        from: &Adjustment<Surface>,
        damping: f64,
        forced: Option<f64>,
        _negligible: f64,
    ) -> Option<Step<Surface>> {
        let Surface { anchor, normal, bend } = from.state;
        let sums = self.moments(from);
        let Normal { inverse, follow, information } = Normal::new(&sums, damping - RIDGE)?;
        let (pulls, pull) = (&sums[4][..3], sums[4][3]);
        let wanted = (pull - dot(&follow, pulls)) / information.max(RIDGE * sums[3][3]);
        // Beyond the plane lie the spheres on its other side, so a step may cross it.
        let most = 2.0 * self.stride(bend);
        let change = forced.unwrap_or(wanted.clamp(-most, most));
        let moves = moved(&inverse.map(|row| dot(&row, pulls)), &-change, &follow);
        let [first, second] = from.state.tangents();
        let tilted = direction(&moved(&moved(&normal, &moves[1], &first), &moves[2], &second));
        let state = Surface {
            anchor: moved(&anchor, &moves[0], &normal),
            normal: tilted.map(|entry| if bend + change < 0.0 { -entry } else { entry }),
            bend: (bend + change).abs(),
        };
        let gain = dot(&moves, pulls) + change * pull;
        gain.is_finite().then_some(Step { state, gain })
    }

    fn information(&self, at: &Adjustment<Surface>) -> Option<f64> {
        Some(Normal::new(&self.moments(at), 0.0)?.information)
    }
}

impl Likelihood for Cloud<'_> {
    fn search(&self, _: &Hints) -> Result<Minima<Surface>, Error> {
        let plain = self.minima(&self.problem.weights().into(), Vec::new())?;
        Ok(Minima { plain, ln_untried: None, robust: self.robust })
    }

    fn search_beside(&self, known: Adjustment<Surface>) -> Result<Vec<Adjustment<Surface>>, Error> {
        self.minima(&known.weights.clone(), vec![known])
    }

    /// Of the surfaces that mix the two best algebraic fits, the one nearest this bend. For points
    /// round a circle, those are the spheres through it.
    fn start_at(&self, bend: f64, like: &Adjustment<Surface>) -> Result<Surface, Error> {
        let surfaces =
            self.algebraic(&like.weights)?.into_iter().filter_map(|(_, surface)| surface);
        let equations: Vec<[f64; 5]> = surfaces.take(2).map(|it| it.equation()).collect();
        let mixes = (0..MIXES).filter_map(|k| {
            let (sine, cosine) = (std::f64::consts::PI * k as f64 / MIXES as f64).sin_cos();
            let [a, x, y, z, d] =
                [0, 1, 2, 3, 4].map(|j| cosine * equations[0][j] + sine * equations[1][j]);
            Surface::of_equation(a, [x, y, z], d)
        });
        let nearest = (equations.len() == 2)
            .then(|| mixes.min_by(|a, b| (a.bend - bend).abs().total_cmp(&(b.bend - bend).abs())));
        nearest.flatten().map(|surface| Surface { bend, ..surface }).ok_or(Error::CoincidentPoints)
    }

    fn typical(&self, residuals: &[f64]) -> f64 {
        let sizes =
            residuals[..self.problem.fair().len()].iter().map(|residual| residual.abs()).collect();
        (median(sizes) / self.problem.observations[0].sigma).max(self.problem.least_scatter() / 3.0)
    }

    fn analyse(&self, fit: &Adjustment<Surface>) -> Analysis {
        let (sums, tangents) = (self.moments(fit), fit.state.tangents());
        let Some(normal) = Normal::new(&sums, 0.0) else {
            return Analysis::new(vec![1.0; self.points.len()], &fit.weights, None);
        };
        let (variance, weight) = (normal.variance(&sums), self.full_weight());
        let leverage =
            |point| weight * normal.fitted_variance(fit.state.row(&tangents, point), variance);
        let analysis =
            Analysis::new(self.points.iter().map(leverage).collect(), &fit.weights, variance);
        match self.unlisted {
            None => analysis,
            Some(_) => Analysis {
                degrees: fit.used(&self.problem) - 3 - usize::from(variance.is_some()),
                ..analysis
            },
        }
    }

    fn every_measurement<U: Send>(
        &self,
        fit: &Adjustment<Surface>,
        describe: impl Fn(Observation, f64, Option<f64>) -> U + Sync,
    ) -> Vec<U> {
        let Some(Unlisted { every_point, .. }) = &self.unlisted else { return Vec::new() };
        let (surface, tangents, sums) = (fit.state, fit.state.tangents(), self.moments(fit));
        // Without an inverse, no residual can be standardised.
        let unknown = Normal { inverse: [[f64::NAN; 3]; 3], follow: [0.0; 3], information: 0.0 };
        let (normal, seen) =
            (Normal::new(&sums, 0.0).unwrap_or(unknown), self.problem.observations[0]);
        let (variance, weight) = (normal.variance(&sums), self.full_weight());
        let mut dropped: Vec<usize> = (0..self.points.len())
            .filter(|&k| !fit.uses(k))
            .map(|k| self.problem.originals[k])
            .collect();
        dropped.sort();
        // How many points in use come before each that is dropped.
        dropped.iter_mut().enumerate().for_each(|(earlier, point)| *point -= earlier);
        let rate = move |point: &[f64; 3]| {
            let row = surface.row(&tangents, point);
            let leverage = weight * normal.fitted_variance(row, variance);
            [row[4], standardise(&seen, row[4], 1.0 - leverage).unwrap_or(f64::NAN)]
        };
        let each = |window: &mut Box<Window>, place: usize| {
            let a = place + dropped.partition_point(|&before| before <= place);
            let [residual, standardised] = window.at(&**every_point, a, rate);
            describe(
                Observation { a, ..seen },
                residual,
                Some(standardised).filter(|it| !it.is_nan()),
            )
        };
        pages::collect((0..fit.used(&self.problem)).into_par_iter().map_init(Window::new, each))
    }

    fn doubt(&self, fit: &Adjustment<Surface>, analysis: &Analysis) -> Doubt {
        analysis.known_doubt(&self.problem, fit.cost).unwrap_or_else(|| {
            let degrees = analysis.degrees as f64;
            let shape = (fit.cost / degrees).sqrt().max(self.problem.typed);
            let belief = Belief::Estimated(Noise { distance: 0.0, shape }, degrees);
            Doubt { belief, factor: shape * shape }
        })
    }

    fn looseness(&self, fit: &Adjustment<Surface>, belief: Belief) -> f64 {
        let to_plane = || self.information(fit).map(|it| it * fit.state.bend.powi(2));
        self.second(fit).map_or(0.0, |it| it.looseness(belief, self.problem.typed, to_plane))
    }

    fn slack(&self, fit: &Adjustment<Surface>) -> f64 {
        self.second(fit).map_or(0.0, |it| it.slack() * self.full_weight())
    }

    fn relief(&self, fit: &Adjustment<Surface>) -> Vec<Relief> {
        let Surface { anchor, normal, bend } = fit.state;
        let relief = |k: usize| {
            let outward = direction(&moved(&normal, &bend, &difference(&self.points[k], &anchor)));
            let precision = fit.weights[k].sqrt();
            let place = moved(&self.points[k], &fit.residuals[k], &outward);
            Relief { place, height: -fit.residuals[k] * precision, precision }
        };
        (0..self.problem.fair().len()).filter(|&k| fit.uses(k)).map(relief).collect()
    }

    fn place(&self, surface: &Surface) -> ([f64; 3], Vec<[f64; 3]>) {
        (moved(&self.centroid, &self.problem.scale.recip(), &surface.centre()), Vec::new())
    }

    fn polish<T: Real>(
        &self,
        fit: &Adjustment<Surface>,
        measurements: &Measurements<T>,
    ) -> Result<T, Error> {
        let like = measurements.like();
        let (Data::Coordinates(given), true) =
            (measurements.data(), like.bits() > f64::MANTISSA_DIGITS)
        else {
            return Ok(like.constant(fit.state.bend.recip()));
        };
        let points = centred(given, self.problem.scale).0.into_iter().enumerate();
        let used: Vec<_> = points.filter(|&(k, _)| fit.uses(k)).map(|(_, point)| point).collect();
        let start = Sphere::about(fit.state.centre().map(|entry| like.constant(entry)), &used);
        match orthogonal::descend(start, &used)? {
            (sphere, Stop::Converged) => Ok(sphere.radius),
            _ => Err(Error::unsettled_fit()),
        }
    }
}
