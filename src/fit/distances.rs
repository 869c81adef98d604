//! The likelihood of a table or network of distances.

use super::analysis::{Analysis, Doubt};
use super::descent::{Adjustment, Model, adjust};
use super::likelihood::{Hints, Likelihood, Minima, Relief};
use super::model::{State, direction_of};
pub(crate) use super::network::Network;
use super::normal::System;
use super::problem::Problem;
use super::search::{Search, trial, unfolds};
use super::start::GENTLE_RADIUS;
use super::surface::algebraic;
use super::{polish, precision, robust};
use crate::measurements::Belief;
use crate::real::geometry::{centred, direction, scatter};
use crate::real::jitter;
use crate::real::small::falling_eigenpairs;
use crate::{Error, Kind, Measurements, Real};

/// The largest eigenvalue of the noise is near twice the length of its mean row, and a fit to it
/// spreads the points by up to 1.4 times that.
const NOISE_SPREAD: f64 = 2.8;

/// A real spread soon swamps that of the noise. In simulation, points that are twice as spread need
/// no correction.
const STEEPNESS: i32 = 8;

/// A surface with σm under this share of σs adds under a tenth to any residual's variance.
const SMOOTH: f64 = 0.15;

/// A few points can make a surface seem this many times smoother than it is. Taking it for rougher
/// costs a test of the distances very little.
const GENEROUS: f64 = 2.0;

impl<'a> Network<'a> {
    /// Refuses a network that can flex to fit any radius. Whether it can is a matter of which
    /// pairs were measured, so it is asked of points at random.
    pub(crate) fn new(problem: &'a Problem, kind: Kind) -> Result<Self, Error> {
        let (network, weights) = (Self { system: System::new(problem)?, kind }, problem.weights());
        let random = |point: usize| direction(&[0, 1, 2].map(|axis| jitter(3 * point + axis)));
        let directions: Vec<_> = (0..problem.points()).map(random).collect();
        let (state, even) = (State::on_sphere(&directions, 1.0), vec![1.0; weights.len()]);
        let is_rigid = problem.graph(&weights).is_complete()
            || precision::linearised(&network, &state, &even, |it| it.variance).flatten().is_some();
        is_rigid.then_some(network).ok_or_else(|| {
            Error::Undetermined(
                "the network can flex to fit any radius. Measure more pairs, above all between \
                 far points"
                    .into(),
            )
        })
    }

    /// The radius, or a gentle one for a plane, and the points on it as seen from its centre.
    fn arms(&self, state: &State) -> (f64, Vec<[f64; 3]>) {
        let radius = Self::radius(state.curvature).min(GENTLE_RADIUS * self.problem().longest);
        let arm = |place| direction_of(place, radius).map(|entry| entry * radius);
        (radius, state.places.iter().map(arm).collect())
    }
}

impl Likelihood for Network<'_> {
    fn search(&self, hints: &Hints) -> Result<Minima<State>, Error> {
        Search::new(self, &self.problem().weights().into(), None).afresh(hints)
    }

    fn search_beside(&self, known: Adjustment<State>) -> Result<Vec<Adjustment<State>>, Error> {
        Search::new(self, &known.weights, known.state.offset).beside(known)
    }

    fn start_at(&self, bend: f64, like: &Adjustment<State>) -> Result<State, Error> {
        Search::new(self, &like.weights, like.state.offset).place(bend)
    }

    fn typical(&self, residuals: &[f64]) -> f64 {
        robust::typical(self.problem(), residuals)
    }

    fn analyse(&self, fit: &Adjustment<State>) -> Analysis {
        precision::analyse(self, fit)
    }

    fn doubt(&self, fit: &Adjustment<State>, analysis: &Analysis) -> Doubt {
        precision::doubt(self, fit, analysis)
    }

    // ANCHOR: looseness
    /// A step off a circle's plane changes no chord at first order, nor any arc if the circle is a
    /// great one. So noise alone spreads the points about it: by the largest eigenvalue of the noise in the half-squares.
    fn looseness(&self, fit: &Adjustment<State>, belief: Belief) -> f64 {
        let problem = self.problem();
        let (points, links) = (problem.points() as f64, problem.links());
        let (radius, arms) = self.arms(&fit.state);
        let spread = match self.kind {
            Kind::Arc => falling_eigenpairs(3, &scatter(&arms)).map(|axes| axes[2].value),
            Kind::Chord => {
                algebraic(&centred(&arms, 1.0).0, &vec![1.0; arms.len()]).map(|fits| fits[1].0)
            }
        };
        let spread = spread.unwrap_or(0.0);

        let squares = links.iter().map(|link| link.value.min(2.0 * radius).powi(2));
        let mean_row = 2.0 * squares.sum::<f64>() / points;
        let share_measured = 2.0 * links.len() as f64 / (points * (points - 1.0));
        let of_noise = NOISE_SPREAD * belief.noise().distance.max(problem.typed) * mean_row.sqrt()
            / share_measured;
        (points - 3.0) / 2.0 * (of_noise / spread.max(of_noise)).powi(STEEPNESS)
    }
    // ANCHOR_END: looseness

    // ANCHOR: bias
    /// A height does more to the distances on a smaller sphere, so there the heights take up more
    /// of the noise, and draw the fit that way. Each takes up the share `s` that the distances have
    /// in fixing it, which grows as κ. For chords it does so only while it is small, but it also
    /// works through its square, which in simulation doubles the pull.
    fn bias(&self, fit: &Adjustment<State>, analysis: &Analysis) -> f64 {
        let heights = self.problem().links().len()..analysis.leverages.len();
        let shares =
            heights.filter(|&k| fit.uses(k)).map(|k| (1.0 - analysis.leverages[k]).max(0.0));
        let pull: f64 =
            shares.map(|s| if self.kind == Kind::Arc { s } else { 2.0 * s * (1.0 - s) }).sum();
        let relative = analysis.variance.map_or(f64::INFINITY, f64::sqrt) / fit.state.curvature;
        // The pull can gain no more in cost than it has to give.
        (pull * relative / 2.0).min(pull.max(0.0).sqrt())
    }
    // ANCHOR_END: bias

    fn relief(&self, fit: &Adjustment<State>) -> Vec<Relief> {
        let heights = precision::heights(self.problem(), fit);
        let points = self.arms(&fit.state).1.into_iter().zip(heights);
        points.map(|(place, [height, precision])| Relief { place, height, precision }).collect()
    }

    fn with_offset(&self, state: &State, free: bool) -> Option<State> {
        Some(State { offset: free.then(|| state.offset.unwrap_or(0.0)), ..state.clone() })
    }

    fn offset(&self, fit: &Adjustment<State>, belief: Belief) -> Option<(f64, Option<f64>)> {
        let is_known = !matches!(belief, Belief::Unknown(_));
        Some((fit.state.offset?, precision::offset_sigma(self, fit, belief).filter(|_| is_known)))
    }

    fn place(&self, state: &State) -> ([f64; 3], Vec<[f64; 3]>) {
        let (radius, scale) = (Self::radius(state.curvature), self.problem().scale);
        let position = |(place, height): (&[f64; 2], &f64)| {
            direction_of(place, radius).map(|entry| entry * (radius + height) / scale)
        };
        ([0.0; 3], state.places.iter().zip(&state.heights).map(position).collect())
    }

    fn polish<T: Real>(
        &self,
        fit: &Adjustment<State>,
        measurements: &Measurements<T>,
    ) -> Result<T, Error> {
        polish::radius(self, fit, measurements)
    }

    fn roughened(
        &self,
        fit: &Adjustment<State>,
        analysis: &Analysis,
    ) -> Option<(Problem, Adjustment<State>, Analysis)> {
        let Belief::Estimated(noise, _) = self.doubt(fit, analysis).belief else { return None };
        let ratio = Some(noise.shape / noise.distance).filter(|&ratio| ratio > SMOOTH)?;
        let problem = self.problem().roughened(GENEROUS * ratio);
        let rough = Network { system: System::new(&problem).ok()?, kind: self.kind };
        let mut weights = problem.weights();
        weights[..fit.weights.len()].copy_from_slice(&fit.weights);
        let fit = adjust(&rough, fit.state.clone(), &weights.into());
        let analysis = rough.analyse(&fit);
        Some((problem, fit, analysis))
    }

    fn read_otherwise(&self, fit: &Adjustment<State>) -> Option<Adjustment<State>> {
        let kind = if self.kind == Kind::Chord { Kind::Arc } else { Kind::Chord };
        let other = Self { system: self.system.clone(), kind };
        let near = trial(&other, State { offset: None, ..fit.state.clone() }, &fit.weights);
        // A figure that nearly fits one reading is near its fit to the other.
        if unfolds(self, &fit.state) {
            return Some(near);
        }
        other.search_beside(near).ok()?.into_iter().next()
    }
}
