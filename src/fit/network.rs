//! The cost of a network of distances, and a step down it.

use std::cell::RefCell;
use std::rc::Rc;

use super::descent::{Adjustment, Model, RIDGE, Step};
use super::model::{Figure, State};
use super::normal::{Jacobian, Move, Normal, System};
use super::problem::Problem;
use crate::real::dot;
use crate::{Kind, Real};

pub(crate) struct Network<'a> {
    pub(super) system: Rc<System<'a>>,
    pub(super) kind: Kind,
    /// The equations at the state last analysed. The verdict returns there again and again.
    kept: RefCell<Option<(State, Vec<Rc<Normal<'a>>>)>>,
}

impl<'a> Network<'a> {
    pub(super) fn of(system: Rc<System<'a>>, kind: Kind) -> Self {
        Self { system, kind, kept: RefCell::default() }
    }

    /// One that will only predict, and so needs no ordering of its equations.
    pub(super) fn unsolved(problem: &'a Problem, kind: Kind) -> Self {
        Self::of(System::dense(problem).into(), kind)
    }

    /// `None` if the equations are not positive definite at this damping.
    fn normal(&self, state: &State, weights: &Rc<[f64]>, damping: f64) -> Option<Rc<Normal<'a>>> {
        let factor = |jacobian| self.system.factor(jacobian, weights, damping).map(Rc::new);
        let mut kept = self.kept.borrow_mut();
        let is_here = |(at, normals): &&mut (State, Vec<Rc<Normal<'a>>>)| {
            at == state && normals[0].weights == *weights
        };
        let Some((_, normals)) = kept.as_mut().filter(is_here) else {
            return factor(self.jacobian(state).into());
        };
        if !normals.iter().any(|normal| normal.damping == damping) {
            normals.truncate(1);
            normals.push(factor(normals[0].jacobian.clone())?);
        }
        normals.iter().find(|normal| normal.damping == damping).cloned()
    }

    /// The undamped equations, which are kept.
    pub(super) fn analysed(&self, state: &State, weights: &Rc<[f64]>) -> Option<Rc<Normal<'a>>> {
        let normal = self.normal(state, weights, RIDGE)?;
        self.kept.replace(Some((state.clone(), vec![normal.clone()])));
        Some(normal)
    }

    pub(super) fn figure<T: Real>(&self, state: &State<T>) -> Figure<T> {
        Figure::new(state, self.kind, self.problem().is_rough())
    }

    pub(super) fn jacobian<T: Real>(&self, state: &State<T>) -> Jacobian<T> {
        let figure = self.figure(state);
        let slopes = self.problem().observations.iter().map(|seen| figure.slopes(seen)).collect();
        Jacobian { slopes, offset: state.offset.is_some() }
    }

    /// What a state predicts for each observation, with its offset.
    pub(super) fn predictions<'s, T: Real>(
        &'s self,
        state: &'s State<T>,
    ) -> impl Iterator<Item = T> {
        let figure = self.figure(state);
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

    /// The change of curvature that a step may make towards the one `wanted`. The plane is the edge
    /// of the model, and a step that would cross it stops there.
    pub(super) fn within_reach(&self, State { curvature, .. }: &State, wanted: f64) -> f64 {
        let most = (2.0 * self.stride(*curvature)).min(self.tightest() - curvature).max(0.0);
        wanted.clamp(-curvature, most)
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
        _negligible: f64,
    ) -> Option<Step<State>> {
        let normal = self.normal(&from.state, &from.weights, damping)?;
        let pulls: Vec<f64> =
            from.residuals.iter().zip(&*from.weights).map(|(r, weight)| weight * r).collect();
        let (by_points, by_bend) = self.gradient(&normal.jacobian, &pulls);
        let Move { points, bend } = match forced {
            Some(0.0) => normal.held(&by_points),
            _ => normal.answer(&by_points, by_bend, |wanted| {
                forced.unwrap_or(self.within_reach(&from.state, wanted))
            }),
        };
        let gain = dot(&points, &by_points) + bend * by_bend;
        let width = self.problem().unknowns_per_point();
        gain.is_finite().then(|| Step { state: from.state.stepped(&points, width, &bend), gain })
    }

    fn information(&self, at: &Adjustment<State>) -> Option<f64> {
        Some(self.normal(&at.state, &at.weights, RIDGE)?.bending().information)
    }
}
