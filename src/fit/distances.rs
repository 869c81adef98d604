//! The likelihood of a table or network of distances.

use super::analysis::{Analysis, Doubt};
use super::descent::{Adjustment, Model, adjust, approach, weighted_squares};
use super::likelihood::{Hints, Likelihood, Minima, Relief};
use super::model::{State, direction_of};
pub(crate) use super::network::Network;
use super::normal::System;
use super::problem::Problem;
use super::search::{Search, at_once, trial, unfolds};
use super::start::GENTLE_RADIUS;
use super::surface::algebraic;
use super::{polish, precision, robust};
use crate::measurements::Belief;
use crate::real::geometry::{centred, direction, scatter};
use crate::real::jitter;
use crate::real::small::falling_eigenpairs;
use crate::{Error, Kind, Measurements, Real, Stop};

/// The largest eigenvalue of the noise is near twice the length of its mean row, and a fit to it
/// spreads the points by up to 1.4 times that.
const NOISE_SPREAD: f64 = 2.8;

/// A real spread soon swamps that of the noise. In simulation, points that are twice as spread need
/// no correction.
const STEEPNESS: i32 = 8;

/// The other reading is fitted to all the points only if a few of them do not rule it out, by costing
/// this many times what they should. They have fourteen distances to spare, so chance gives under three.
const RULED_OUT: f64 = 30.0;

impl<'a> Network<'a> {
    /// Refuses a network that can flex to fit any radius. Whether it can is a matter of which
    /// pairs were measured, so it is asked of points at random.
    pub(crate) fn new(problem: &'a Problem, kind: Kind) -> Result<Self, Error> {
        let network = Self::of(System::new(problem)?.into(), kind);
        let is_rigid = problem.is_complete || {
            let random = |point: usize| direction(&[0, 1, 2].map(|axis| jitter(3 * point + axis)));
            let directions: Vec<_> = (0..problem.points()).map(random).collect();
            let (state, even) = (State::on_sphere(&directions, 1.0), vec![1.0; problem.count()]);
            precision::linearised(&network, &state, &even.into())
                .is_some_and(|it| it.variance.is_some())
        };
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

    /// With no heights in the fit, a point's height shows in how much its distances are all stretched.
    pub(super) fn relief_by(
        &self,
        fit: &Adjustment<State>,
        stretches: impl FnOnce() -> Vec<[f64; 2]>,
    ) -> Vec<Relief> {
        let own = fit.residuals.iter().zip(&*fit.weights).skip(self.problem().links().len());
        let sums = match self.problem().is_rough() {
            true => own.map(|(r, &weight)| [-r * weight, weight]).collect(),
            false => stretches(),
        };
        let relief = |(place, [pull, size]): ([f64; 3], [f64; 2])| Relief {
            place,
            height: pull / size.sqrt().max(f64::MIN_POSITIVE),
            precision: size.sqrt(),
        };
        self.arms(&fit.state).1.into_iter().zip(sums).map(relief).collect()
    }
}

/// The fit of a model with heights, from one of the same distances without.
pub(super) fn fit_with_heights<M: Likelihood<State = State>>(
    rough: &M,
    smooth: &Adjustment<State>,
) -> (Adjustment<State>, Analysis) {
    let mut weights = rough.problem().weights();
    weights[..smooth.weights.len()].copy_from_slice(&smooth.weights);
    let fit = adjust(rough, smooth.state.clone(), &weights.into());
    let analysis = rough.analyse(&fit);
    (fit, analysis)
}

/// The other kind of distance and a start for it, unless a few points show that it cannot fit better.
pub(super) fn read_otherwise(
    network: &Network<'_>,
    fit: &Adjustment<State>,
) -> Option<(Kind, State)> {
    let (problem, start) = (network.problem(), State { offset: None, ..fit.state.clone() });
    let kind = if network.kind == Kind::Chord { Kind::Arc } else { Kind::Chord };
    if let Some((core, sources)) = problem.core().filter(|_| unfolds(network, &fit.state)) {
        let [weights, residuals] = [&*fit.weights, &fit.residuals]
            .map(|all| sources.iter().map(|&k| all[k]).collect::<Vec<_>>());
        let usual = fit.cost / problem.count() as f64 * sources.len() as f64;
        let own = weighted_squares(&residuals, &weights).max(usual);
        let few = State {
            places: core.originals.iter().map(|&point| start.places[point]).collect(),
            heights: core.originals.iter().map(|&point| start.heights[point]).collect(),
            ..start
        };
        let other = approach(&Network::unsolved(&core, kind), few, &weights.into(), |cost| {
            cost / RULED_OUT
        });
        if other.stop != Stop::IterationLimit && other.cost > RULED_OUT * own {
            return None;
        }
    }
    Some((kind, start))
}

impl Likelihood for Network<'_> {
    fn search(&self, hints: &Hints) -> Result<Minima<State>, Error> {
        match at_once(self, hints) {
            Some(minimum) => Ok(minimum),
            None => Search::new(self, &self.problem().weights().into(), None).afresh(hints),
        }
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
        let (points, links) = (problem.points() as f64, problem.distances() as f64);
        let (radius, arms) = self.arms(&fit.state);
        let spread = match self.kind {
            Kind::Arc => falling_eigenpairs(3, &scatter(&arms)).map(|axes| axes[2].value),
            Kind::Chord => {
                algebraic(&centred(&arms, 1.0).0, &vec![1.0; arms.len()]).map(|fits| fits[1].0)
            }
        };
        let spread = spread.unwrap_or(0.0);

        let squares = problem.fair().iter().map(|link| link.value.min(2.0 * radius).powi(2));
        let mean_row = 2.0 * links / points * squares.sum::<f64>() / problem.fair().len() as f64;
        let share_measured = 2.0 * links / (points * (points - 1.0));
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
        self.relief_by(fit, || precision::stretches_by_point(self.problem(), fit))
    }

    fn with_offset(&self, state: &State, free: bool) -> Option<State> {
        Some(State { offset: free.then(|| state.offset.unwrap_or(0.0)), ..state.clone() })
    }

    fn offset_of(state: &State) -> Option<f64> {
        state.offset
    }

    fn offset_sigma(&self, fit: &Adjustment<State>, belief: Belief) -> Option<f64> {
        precision::offset_sigma(self, fit, belief)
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
        let problem = self.problem().roughened(self.doubt(fit, analysis).belief)?;
        let rough = Network::of(System::new(&problem).ok()?.into(), self.kind);
        let (fit, analysis) = fit_with_heights(&rough, fit);
        drop(rough);
        Some((problem, fit, analysis))
    }

    fn read_otherwise(&self, fit: &Adjustment<State>) -> Option<Adjustment<State>> {
        let (kind, start) = read_otherwise(self, fit)?;
        let other = Self::of(self.system.clone(), kind);
        let near = trial(&other, start, &fit.weights);
        // A figure that nearly fits one reading is near its fit to the other.
        if unfolds(self, &fit.state) {
            return Some(near);
        }
        other.search_beside(near).ok()?.into_iter().next()
    }
}
