//! The likelihood of coordinates: the squared heights of the points above a sphere, in O(N).

use std::rc::Rc;

use super::analysis::{Analysis, Doubt};
use super::clutter;
use super::descent::{Adjustment, Model, RIDGE, Step, adjust};
use super::likelihood::{Hints, Likelihood, Minima, Relief, distinct};
use super::problem::Problem;
use super::surface::{Surface, algebraic, moments};
use crate::measurements::{Belief, Data, Noise};
use crate::paper::orthogonal::{self, Sphere};
use crate::real::dot;
use crate::real::geometry::{centred, difference, direction, moved};
use crate::real::small::solve_semidefinite;
use crate::statistics::{MISS, median};
use crate::{Error, Measurements, Real, Stop};

/// Up to this many points every start is tried. More leave one valley, but for a circle.
const MOST_SEARCHED: usize = 1000;

/// Mixtures of two surfaces that are tried as a start, 3° apart.
const MIXES: usize = 60;

/// A band is a circle if it is under this many times as wide as the noise. The fit takes the
/// direction of least scatter for the sphere's normal, and noise is seldom the same every way.
const CIRCLE_WIDTH: f64 = 3.0;

pub(crate) struct Cloud {
    problem: Problem,
    /// About their centroid, and scaled.
    points: Vec<[f64; 3]>,
    centroid: [f64; 3],
}

/// The normal equations, with the bend eliminated last.
struct Normal {
    /// The inverse for the anchor and the normal.
    inverse: [[f64; 3]; 3],
    /// The move of those that best imitates a unit bend.
    follow: [f64; 3],
    information: f64,
}

impl Normal {
    fn new<const K: usize>(moments: &[[f64; K]; K], damping: f64) -> Option<Self> {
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
}

impl Cloud {
    pub(crate) fn new<T: Real>(
        measurements: &Measurements<T>,
        given: &[[T; 3]],
        noise: Option<Noise>,
    ) -> Self {
        let rough = |point: &[T; 3]| point.each_ref().map(T::approx);
        let (points, centroid) = centred(given, measurements.scale());
        Self {
            problem: Problem::of_coordinates(measurements, given, noise),
            points: points.iter().map(rough).collect(),
            centroid: rough(&centroid),
        }
    }

    fn minima(
        &self,
        weights: &Rc<[f64]>,
        mut found: Vec<Adjustment<Surface>>,
    ) -> Result<Vec<Adjustment<Surface>>, Error> {
        let tried = if self.points.len() <= MOST_SEARCHED { 3 } else { 1 - found.len() };
        let starts =
            algebraic(&self.points, weights)?.into_iter().filter_map(|(_, surface)| surface);
        found.extend(starts.take(tried).map(|start| adjust(self, start, weights)));
        if found.is_empty() {
            return Err(Error::CoincidentPoints);
        }
        Ok(distinct(self, found))
    }
}

impl Model for Cloud {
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

    fn step(
        &self,
        from: &Adjustment<Surface>,
        damping: f64,
        forced: Option<f64>,
    ) -> Option<Step<Surface>> {
        let Surface { anchor, normal, bend } = from.state;
        let rows = from.state.slopes(&self.points).zip(&from.residuals);
        let sums = moments(rows.map(|([a, b, c, d], &r)| [a, b, c, d, r]), &from.weights);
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
        gain.is_finite().then_some(Step { state, gain, information })
    }
}

impl Likelihood for Cloud {
    fn search(&self, hints: &Hints) -> Result<Minima<Surface>, Error> {
        let plain = self.minima(&self.problem.weights().into(), Vec::new())?;
        Ok(Minima {
            plain,
            ln_untried: None,
            robust: hints.robust.then(|| clutter::surface(&self.points)).flatten(),
        })
    }

    fn search_beside(&self, known: Adjustment<Surface>) -> Result<Vec<Adjustment<Surface>>, Error> {
        self.minima(&known.weights.clone(), vec![known])
    }

    /// Of the surfaces that mix the two best algebraic fits, the one nearest this bend. For points
    /// round a circle, those are the spheres through it.
    fn start_at(&self, bend: f64, like: &Adjustment<Surface>) -> Result<Surface, Error> {
        let surfaces =
            algebraic(&self.points, &like.weights)?.into_iter().filter_map(|(_, surface)| surface);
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
        let sizes = residuals.iter().map(|residual| residual.abs()).collect();
        (median(sizes) / self.problem.observations[0].sigma).max(self.problem.least_scatter() / 3.0)
    }

    fn analyse(&self, fit: &Adjustment<Surface>) -> Analysis {
        let sums = moments(fit.state.slopes(&self.points), &fit.weights);
        let Some(Normal { inverse, follow, information }) = Normal::new(&sums, 0.0) else {
            return Analysis::new(vec![1.0; self.points.len()], &fit.weights, None);
        };
        let variance =
            (information > 64.0 * f64::EPSILON * sums[3][3]).then(|| information.recip());
        let weight = self.problem.observations[0].sigma.powi(-2);
        let leverage = |row: [f64; 4]| {
            let through_bend = (row[3] - dot(&follow, &row[..3])).powi(2) * variance.unwrap_or(0.0);
            weight * (dot(&row[..3], &inverse.map(|line| dot(&line, &row[..3]))) + through_bend)
        };
        Analysis::new(
            fit.state.slopes(&self.points).map(leverage).collect(),
            &fit.weights,
            variance,
        )
    }

    fn doubt(&self, fit: &Adjustment<Surface>, analysis: &Analysis) -> Doubt {
        analysis.known_doubt(&self.problem, fit.cost).unwrap_or_else(|| {
            let degrees = analysis.degrees as f64;
            let shape = (fit.cost / degrees).sqrt().max(self.problem.typed);
            let belief = Belief::Estimated(Noise { distance: 0.0, shape }, degrees);
            Doubt { belief, factor: shape * shape }
        })
    }

    /// Points round a circle lie on two surfaces at right angles, whose costs only noise parts. If
    /// it could have, then every sphere through the circle must be allowed.
    fn looseness(&self, fit: &Adjustment<Surface>, belief: Belief) -> f64 {
        let used: Vec<f64> = fit.weights.iter().map(|&weight| f64::from(weight > 0.0)).collect();
        let (points, Ok(fits)) = (used.iter().sum::<f64>(), algebraic(&self.points, &used)) else {
            return 0.0;
        };
        let variance = belief.noise().total().max(self.problem.typed).powi(2);
        let gap = (fits[1].0 - fits[0].0) / variance;
        // Mauchly's test. A few residuals can make the noise seem far smaller than it is.
        let by_chance = belief.degrees().is_some_and(|degrees| {
            let evenness = 4.0 * degrees * (degrees + gap) / (2.0 * degrees + gap).powi(2);
            evenness.powf(degrees / 2.0) > MISS / 2.0
        });
        let is_circle = by_chance || gap < CIRCLE_WIDTH.powi(2) * points;
        if is_circle { 1.0 + gap / belief.critical(MISS).powi(2) } else { points / gap }
    }

    fn relief(&self, fit: &Adjustment<Surface>) -> Vec<Relief> {
        let Surface { anchor, normal, bend } = fit.state;
        let relief = |k: usize| {
            let outward = direction(&moved(&normal, &bend, &difference(&self.points[k], &anchor)));
            let precision = fit.weights[k].sqrt();
            let place = moved(&self.points[k], &fit.residuals[k], &outward);
            Relief { place, height: -fit.residuals[k] * precision, precision }
        };
        (0..self.points.len()).filter(|&k| fit.uses(k)).map(relief).collect()
    }

    fn place(&self, surface: &Surface) -> ([f64; 3], Vec<[f64; 3]>) {
        let in_frame = |point: &[f64; 3]| moved(&self.centroid, &self.problem.scale.recip(), point);
        (in_frame(&surface.centre()), self.points.iter().map(in_frame).collect())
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
