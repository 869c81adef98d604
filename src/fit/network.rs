//! The cost of a network of distances, and a step down it.

use super::descent::{Adjustment, Model, Step};
use super::model::{Figure, State};
use super::normal::{Jacobian, Move, System};
use super::problem::Problem;
use crate::real::dot;
use crate::{Kind, Real};

pub(crate) struct Network<'a> {
    pub(super) system: System<'a>,
    pub(super) kind: Kind,
}

impl Network<'_> {
    pub(super) fn jacobian<T: Real>(&self, state: &State<T>) -> Jacobian<T> {
        let figure = Figure::new(state, self.kind);
        let slopes = self.problem().observations.iter().map(|seen| figure.slopes(seen)).collect();
        Jacobian { slopes, offset: state.offset.is_some() }
    }

    /// What a state predicts for each observation, with its offset.
    pub(super) fn predictions<'s, T: Real>(
        &'s self,
        state: &'s State<T>,
    ) -> impl Iterator<Item = T> {
        let figure = Figure::new(state, self.kind);
        self.problem().observations.iter().map(move |seen| match (&state.offset, seen.b) {
            (Some(offset), Some(_)) => figure.predict(seen) + offset,
            _ => figure.predict(seen),
        })
    }

    /// `Jᵀ·pulls`, for the other unknowns and for the bend.
    pub(super) fn gradient<T: Real>(&self, jacobian: &Jacobian<T>, pulls: &[T]) -> (Vec<T>, T) {
        let by_bend = (pulls.iter().zip(&jacobian.slopes))
            .fold(pulls[0].int(0), |total, (pull, slopes)| pull.clone() * &slopes.bend + &total);
        (self.system.gather(jacobian, pulls.iter().cloned()), by_bend)
    }

    pub(super) fn stepped<T: Real>(&self, state: &State<T>, moves: &[T], bend: &T) -> State<T> {
        let offset = state.offset.clone().map(|offset| offset + &moves[moves.len() - 1]);
        State { offset, ..state.stepped(moves, self.problem().unknowns_per_point(), bend) }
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
        let predicted = self.problem().observations.iter().zip(self.predictions(state));
        predicted.map(|(seen, predicted)| seen.value - predicted).collect()
    }

    fn step(
        &self,
        from: &Adjustment<State>,
        damping: f64,
        forced: Option<f64>,
    ) -> Option<Step<State>> {
        let jacobian = self.jacobian(&from.state);
        let normal = self.system.factor(&jacobian, &from.weights, damping)?;
        let pulls: Vec<f64> =
            from.residuals.iter().zip(&*from.weights).map(|(r, weight)| weight * r).collect();
        let (by_points, by_bend) = self.gradient(&jacobian, &pulls);
        // The plane is the edge of the model, and a step that would cross it stops there.
        let now = from.state.curvature;
        let (least, most) = (-now, (2.0 * self.stride(now)).min(self.tightest() - now).max(0.0));
        let choose = |wanted: f64| forced.unwrap_or(wanted.clamp(least, most));
        let Move { points, bend, information } = normal.answer(&by_points, by_bend, choose);
        let gain = dot(&points, &by_points) + bend * by_bend;
        gain.is_finite().then(|| Step {
            state: self.stepped(&from.state, &points, &bend),
            gain,
            information,
        })
    }
}
