//! The cost of a network of distances, and a step down it.

use super::descent::{Adjustment, Model, Step};
use super::model::{Figure, Slopes, State};
use super::normal::{Move, System};
use super::problem::Problem;
use crate::real::dot;
use crate::{Kind, Real};

pub(crate) struct Network<'a> {
    pub(super) system: System<'a>,
    pub(super) kind: Kind,
}

impl Network<'_> {
    pub(super) fn slopes<T: Real>(&self, state: &State<T>) -> Vec<Slopes<T>> {
        let figure = Figure::new(state, self.kind);
        self.problem().observations.iter().map(|seen| figure.slopes(seen)).collect()
    }

    /// `Jᵀ·pulls`, for the points and for the bend.
    pub(super) fn gradient<T: Real>(&self, slopes: &[Slopes<T>], pulls: &[T]) -> (Vec<T>, T) {
        let by_bend = (pulls.iter().zip(slopes))
            .fold(pulls[0].int(0), |total, (pull, slopes)| pull.clone() * &slopes.bend + &total);
        (self.system.gather(slopes, pulls.iter().cloned()), by_bend)
    }
}

impl Model for Network<'_> {
    type State = State;

    const POWER: i32 = 2;

    fn problem(&self) -> &Problem {
        self.system.problem
    }

    fn bend(state: &State) -> f64 {
        state.curvature
    }

    fn residuals(&self, state: &State) -> Vec<f64> {
        let figure = Figure::new(state, self.kind);
        self.problem().observations.iter().map(|seen| seen.value - figure.predict(seen)).collect()
    }

    fn step(
        &self,
        from: &Adjustment<State>,
        damping: f64,
        forced: Option<f64>,
    ) -> Option<Step<State>> {
        let slopes = self.slopes(&from.state);
        let normal = self.system.factor(&slopes, &from.weights, damping)?;
        let pulls: Vec<f64> =
            from.residuals.iter().zip(&*from.weights).map(|(r, weight)| weight * r).collect();
        let (by_points, by_bend) = self.gradient(&slopes, &pulls);
        // The plane is the edge of the model, and a step that would cross it stops there.
        let now = from.state.curvature;
        let (least, most) = (-now, (2.0 * self.stride(now)).min(self.tightest() - now).max(0.0));
        let choose = |wanted: f64| forced.unwrap_or(wanted.clamp(least, most));
        let Move { points, bend, information } = normal.answer(&by_points, by_bend, choose);
        let gain = dot(&points, &by_points) + bend * by_bend;
        gain.is_finite().then(|| Step {
            state: from.state.stepped(&points, self.problem().unknowns_per_point(), &bend),
            gain,
            information,
        })
    }
}
