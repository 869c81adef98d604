//! What a set of points on a sphere predicts, and its derivatives.

use super::problem::{Observation, Problem};
use crate::closed::plane;
use crate::measurements::Noise;
use crate::real::dot;
use crate::real::geometry::{angle_between, cross, difference, direction, length, mean, moved};
use crate::{Kind, Real};

/// A ring's scatter in height, over the depth of the cap that it bounds.
const RING_HEIGHT: f64 = 0.04;

/// The unknowns.
#[derive(Clone)]
pub(super) struct State<T = f64> {
    /// Unit vectors from the centre.
    pub directions: Vec<[T; 3]>,
    /// How far each point stands off the sphere.
    pub heights: Vec<T>,
    pub radius: T,
}

/// The derivatives of one observation. A point moves along its two tangents
/// and outwards, in units of length.
#[derive(Clone)]
pub(super) struct Slopes<T = f64> {
    pub ends: [[T; 3]; 2],
    /// By the relative change in 1/R. On a small cap the radius can grow while
    /// every angle shrinks, and that valley is straight in 1/R but not in R.
    pub bend: T,
}

impl<T: Real> State<T> {
    // ANCHOR: predict
    pub(super) fn predict(&self, kind: Kind, observation: &Observation) -> T {
        let (a, Some(b)) = (observation.a, observation.b) else {
            return self.heights[observation.a].clone();
        };
        let [near, far] = [a, b].map(|point| self.radius.clone() + &self.heights[point]);
        let (from, to) = (&self.directions[a], &self.directions[b]);
        match kind {
            Kind::Chord => {
                let (gap, rise) =
                    (difference(from, to), self.heights[a].clone() - &self.heights[b]);
                (dot(&gap, &gap) * &(near * &far).magnitude() + &rise.squared()).root()
            }
            Kind::Arc => angle_between(from, to) * &(near + &far) / &self.radius.int(2),
        }
    }
    // ANCHOR_END: predict

    pub(super) fn slopes(&self, problem: &Problem) -> Vec<Slopes<T>> {
        let tangents: Vec<_> = self.directions.iter().map(tangents).collect();
        problem
            .observations
            .iter()
            .map(|observation| self.slopes_of(problem.kind, observation, &tangents))
            .collect()
    }

    fn slopes_of(
        &self,
        kind: Kind,
        observation: &Observation,
        tangents: &[[[T; 3]; 2]],
    ) -> Slopes<T> {
        let int = |value| self.radius.int(value);
        let (a, Some(b)) = (observation.a, observation.b) else {
            return Slopes { ends: [[0, 0, 1].map(int), [0; 3].map(int)], bend: int(0) };
        };
        // At coincident points, and at antipodes for arcs, no way is downhill.
        let over = |top: T, bottom: &T| if *bottom > int(0) { top / bottom } else { int(0) };
        let [near, far] = [a, b].map(|point| self.radius.clone() + &self.heights[point]);
        let (from, to) = (&self.directions[a], &self.directions[b]);
        let (gap, value) = (difference(from, to), self.predict(kind, observation));
        let (pull, outward) = match kind {
            Kind::Chord => {
                let (half_gap, rise) = (dot(&gap, &gap) / &int(2), near.clone() - &far);
                let outward = [far.clone() * &half_gap + &rise, near.clone() * &half_gap - &rise];
                (over(near * &far, &value), outward.map(|slope| over(slope, &value)))
            }
            Kind::Arc => {
                let (both, twice_sine) =
                    (near + &far, length(&gap) * &length(&moved(from, &int(1), to)));
                let half_angle = over(value, &both);
                (over(both, &twice_sine), [half_angle.clone(), half_angle])
            }
        };
        let pull = pull / &self.radius;
        let along = |point: usize, k: usize| dot(&gap, &tangents[point][k]) * &pull;
        let [out_a, out_b] = outward;
        Slopes {
            bend: -(out_a.clone() + &out_b) * &self.radius,
            ends: [[along(a, 0), along(a, 1), out_a], [-along(b, 0), -along(b, 1), out_b]],
        }
    }

    /// The state after a step of `width` unknowns a point.
    pub(super) fn stepped(&self, moves: &[T], width: usize, bend: &T) -> Self {
        let mut next = self.clone();
        for (point, step) in moves.chunks(width).enumerate() {
            let [first, second] = tangents(&self.directions[point]);
            let turn = |k: usize| step[k].clone() / &self.radius;
            next.directions[point] = direction(&moved(
                &moved(&self.directions[point], &turn(0), &first),
                &turn(1),
                &second,
            ));
            if let Some(rise) = step.get(2) {
                next.heights[point] += rise.clone();
            }
        }
        next.radius /= bend.int(1) + bend;
        next
    }
}

impl State {
    pub(super) fn on_sphere(directions: Vec<[f64; 3]>, radius: f64) -> Self {
        Self { heights: vec![0.0; directions.len()], directions, radius }
    }

    /// Measured less predicted.
    pub(super) fn residuals(&self, problem: &Problem) -> Vec<f64> {
        problem
            .observations
            .iter()
            .map(|seen| seen.value - self.predict(problem.kind, seen))
            .collect()
    }

    pub(super) fn position(&self, point: usize) -> [f64; 3] {
        self.directions[point].map(|entry| entry * (self.radius + self.heights[point]))
    }

    /// Points that fill a cap vary in height by about the cap's own depth, however
    /// shallow it is. Points on a circle vary by far less.
    pub(super) fn is_ring(&self) -> bool {
        let positions: Vec<_> = (0..self.heights.len()).map(|point| self.position(point)).collect();
        let depth = self.radius - length(&mean(positions.iter().copied()));
        plane::are_flat(&positions, Noise { distance: 0.0, shape: RING_HEIGHT * depth })
    }

    /// A nearly flat figure, at the same size on a smaller sphere.
    pub(super) fn bent_to(&self, radius: f64) -> Self {
        let middle = direction(&mean(self.directions.iter().copied()));
        let spread =
            |unit| direction(&moved(&middle, &(self.radius / radius), &difference(unit, &middle)));
        Self::on_sphere(self.directions.iter().map(spread).collect(), radius)
    }

    /// The same state at the precision of `like`.
    pub(super) fn widened<T: Real>(&self, like: &T) -> State<T> {
        let widen = |value: f64| like.constant(value);
        State {
            directions: self.directions.iter().map(|unit| direction(&unit.map(widen))).collect(),
            heights: self.heights.iter().copied().map(widen).collect(),
            radius: widen(self.radius),
        }
    }
}

/// Two unit vectors at right angles to `unit` and to each other.
fn tangents<T: Real>(unit: &[T; 3]) -> [[T; 3]; 2] {
    let axis = if unit[0].approx().abs() < 0.6 { [1, 0, 0] } else { [0, 1, 0] };
    let first = direction(&cross(unit, &axis.map(|entry| unit[0].int(entry))));
    let second = cross(unit, &first);
    [first, second]
}
