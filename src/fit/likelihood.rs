//! What distances and coordinates have in common, so that one verdict serves both.

use super::analysis::{Analysis, Doubt};
use super::descent::{Adjustment, Model};
use super::problem::{Observation, Problem};
use crate::measurements::Belief;
use crate::{Error, Measurements, Real};

pub(crate) struct Minima<S> {
    /// The least-squares fits from every start, best first. There is at least one.
    pub plain: Vec<Adjustment<S>>,
    /// The best fit that blunders have not bent, if there is enough redundancy to tell.
    pub robust: Option<S>,
    /// The logarithm of about how many folds there are, if they were too many to try.
    pub ln_untried: Option<f64>,
}

pub(crate) struct Hints {
    /// Scaled radii that a closed form suggests.
    pub radii: Vec<f64>,
    /// Whether the layout is so good that no other sphere can come near fitting.
    pub trusted: bool,
    /// Whether blunders will be looked for, so that a robust fit is wanted.
    pub robust: bool,
}

/// A point as the pattern of the residuals sees it.
pub(crate) struct Relief {
    /// Its place on the surface.
    pub place: [f64; 3],
    /// How far it seems to stand off that in its own sigmas, and one over that sigma.
    pub height: f64,
    pub precision: f64,
}

pub(crate) trait Likelihood: Model {
    /// Searches from the plane to the smallest sphere.
    fn search(&self, hints: &Hints) -> Result<Minima<Self::State>, Error>;

    /// The minima of the observations that `known` uses, best first, with it among them.
    fn search_beside(
        &self,
        known: Adjustment<Self::State>,
    ) -> Result<Vec<Adjustment<Self::State>>, Error>;

    /// First places at this bend for the observations that `like` uses, which owe it nothing.
    fn start_at(&self, bend: f64, like: &Adjustment<Self::State>) -> Result<Self::State, Error>;

    /// The typical size of these residuals in their own sigmas, whatever blunders are among them.
    fn typical(&self, residuals: &[f64]) -> f64;

    fn analyse(&self, fit: &Adjustment<Self::State>) -> Analysis;

    fn doubt(&self, fit: &Adjustment<Self::State>, analysis: &Analysis) -> Doubt;

    /// Near a circle the points have a freedom that noise alone fills, and the cost strays from
    /// its usual law. This is the share by which its mean then rises, which is
    /// Bartlett's correction. It is near zero for any other layout.
    fn looseness(&self, fit: &Adjustment<Self::State>, belief: Belief) -> f64;

    /// The rise in cost that proves nothing against this fit. If the points that it uses lie round a
    /// circle, noise chose the sphere through it, and those that tell the true one pass for blunders.
    fn slack(&self, _fit: &Adjustment<Self::State>) -> f64 {
        0.0
    }

    /// About how many of its sigmas the best bend is biased by.
    fn bias(&self, _fit: &Adjustment<Self::State>, _analysis: &Analysis) -> f64 {
        0.0
    }

    fn relief(&self, fit: &Adjustment<Self::State>) -> Vec<Relief>;

    /// The state with a constant in every distance `free` to be fitted, or with none. `None` if
    /// there are no distances.
    fn with_offset(&self, _state: &Self::State, _free: bool) -> Option<Self::State> {
        None
    }

    /// That constant, if it is free.
    fn offset_of(_state: &Self::State) -> Option<f64> {
        None
    }

    fn offset_sigma(&self, _fit: &Adjustment<Self::State>, _belief: Belief) -> Option<f64> {
        None
    }

    /// The constant, and its standard deviation if the noise is known and the fit fixes it.
    fn offset(&self, fit: &Adjustment<Self::State>, belief: Belief) -> Option<(f64, Option<f64>)> {
        let (value, is_known) =
            (Self::offset_of(&fit.state)?, !matches!(belief, Belief::Unknown(_)));
        Some((value, is_known.then(|| self.offset_sigma(fit, belief)).flatten()))
    }

    /// Where the problem leaves measurements unlisted, what `describe` makes of every one in use, in
    /// the order given, from its residual and that standardised.
    fn every_measurement<U: Send>(
        &self,
        _fit: &Adjustment<Self::State>,
        _describe: impl Fn(Observation, f64, Option<f64>) -> U + Sync,
    ) -> Vec<U> {
        Vec::new()
    }

    /// The centre, and where each point of a network lies, in the unit of the measurements.
    fn place(&self, state: &Self::State) -> ([f64; 3], Vec<[f64; 3]>);

    /// The scaled radius of a minimum, at the precision of the measurements.
    fn polish<T: Real>(
        &self,
        fit: &Adjustment<Self::State>,
        measurements: &Measurements<T>,
    ) -> Result<T, Error>;

    /// If the residuals of `fit` show a rough surface that it has no heights for, a fit with them.
    fn roughened(
        &self,
        _fit: &Adjustment<Self::State>,
        _analysis: &Analysis,
    ) -> Option<(Problem, Adjustment<Self::State>, Analysis)> {
        None
    }

    /// The fit of the same distances as chords if they were read as arcs, or the reverse.
    fn read_otherwise(&self, _fit: &Adjustment<Self::State>) -> Option<Adjustment<Self::State>> {
        None
    }
}

/// Best first, with each minimum once.
pub(crate) fn distinct<M: Model>(
    model: &M,
    mut fits: Vec<Adjustment<M::State>>,
) -> Vec<Adjustment<M::State>> {
    fits.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let mut kept: Vec<Adjustment<M::State>> = Vec::new();
    for fit in fits {
        // Two descents to one minimum stop this near each other.
        let (bend, near) = (M::bend(&fit.state), 10.0 * fit.negligible(model.problem()));
        let is_same = |other: &Adjustment<M::State>| {
            fit.cost - other.cost < near
                && (bend - M::bend(&other.state)).abs() < 1e-4 * model.stride(bend)
        };
        // Rounding decides which of them is lower, and must not decide the steps reported.
        match kept.iter_mut().find(|other| is_same(other)) {
            Some(other) => other.steps = other.steps.min(fit.steps),
            None => kept.push(fit),
        }
    }
    kept
}
