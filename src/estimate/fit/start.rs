//! First places for the points, and better ones for those that a fit has
//! trapped on the wrong side of their neighbours.

use std::f64::consts::PI;

use super::adjust::Goal;
use super::graph::Graph;
use super::model::State;
use super::problem::Problem;
use crate::paper::embedding::Landmarks;
use crate::real::dot;
use crate::real::geometry::{cross, direction, moved};
use crate::{Error, Kind};

/// Enough to average out the detours in shortest paths.
const LANDMARKS: usize = 64;

/// Pairs of links tried for each trapped point.
const CROSSINGS: usize = 16;

/// The distances from a few landmarks to every point of one part of the
/// network, with shortest paths where none was measured.
struct Part {
    points: Vec<usize>,
    landmarks: Vec<usize>,
    /// For each landmark and point.
    reaches: Vec<Vec<Reach>>,
}

#[derive(Clone, Copy)]
enum Reach {
    Measured(f64),
    Path(f64),
}

pub(super) struct Completion {
    kind: Kind,
    parts: Vec<Part>,
    points: usize,
    /// The longest shortest path.
    pub diameter: f64,
}

impl Completion {
    pub(super) fn new(problem: &Problem, graph: &Graph) -> Self {
        let mut diameter: f64 = 0.0;
        let mut complete = |points: Vec<usize>| {
            let mut nearest = vec![f64::INFINITY; points.len()];
            let (mut landmarks, mut reaches) = (Vec::new(), Vec::new());
            for _ in 0..points.len().min(LANDMARKS) {
                // Far from the other landmarks, and well linked, so that its paths are direct.
                let merit = |k: usize| {
                    nearest[k].min(problem.longest) * graph.neighbours[points[k]].len() as f64
                };
                let next =
                    (0..points.len()).max_by(|&a, &b| merit(a).total_cmp(&merit(b))).unwrap_or(0);
                let paths = graph.paths(points[next], |link| problem.observations[link].value);
                let farthest = points.iter().map(|&point| paths[point]).fold(0.0, f64::max);
                diameter = diameter.max(farthest);
                let mut reach: Vec<_> =
                    points.iter().map(|&point| Reach::Path(paths[point])).collect();
                for &(other, link) in &graph.neighbours[points[next]] {
                    // A shorter path may run through a blunder, so it wins only over the absurd.
                    let value = problem.observations[link].value;
                    if value <= 2.0 * farthest {
                        reach[points.partition_point(|&point| point < other)] =
                            Reach::Measured(value);
                    }
                }
                for (nearest, &point) in nearest.iter_mut().zip(points.iter()) {
                    *nearest = nearest.min(paths[point]);
                }
                nearest[next] = -1.0;
                landmarks.push(next);
                reaches.push(reach);
            }
            Part { points, landmarks, reaches }
        };
        let parts = graph.parts().into_iter().map(&mut complete).collect();
        Self {
            kind: problem.kind,
            parts,
            points: problem.points(),
            diameter: diameter.max(problem.longest * f64::EPSILON.sqrt()),
        }
    }

    /// The points laid on a sphere of this radius.
    pub(super) fn place(&self, radius: f64) -> Result<State, Error> {
        self.place_with_shortcuts(radius, |_| 1.0)
    }

    /// The same with each path cut to a share of its length, for a path is only
    /// an upper bound on a distance. `share` is given a number for each pair.
    pub(super) fn place_with_shortcuts(
        &self,
        radius: f64,
        share: impl Fn(usize) -> f64,
    ) -> Result<State, Error> {
        let mut directions = vec![[0.0; 3]; self.points];
        for Part { points, landmarks, reaches } in &self.parts {
            let reach = |landmark: usize, k: usize| match reaches[landmark][k] {
                Reach::Measured(distance) => angle(self.kind, distance, radius),
                Reach::Path(length) => {
                    let (a, b) = (landmarks[landmark], k);
                    angle(Kind::Arc, length * share(a.min(b) * points.len() + a.max(b)), radius)
                }
            };
            let frame = Landmarks::new(landmarks.len(), |a, b| reach(a, landmarks[b]))?;
            for (k, &point) in points.iter().enumerate() {
                directions[point] = frame.place(|landmark| reach(landmark, k));
            }
        }
        Ok(State::on_sphere(directions, radius))
    }
}

fn angle(kind: Kind, distance: f64, radius: f64) -> f64 {
    match kind {
        Kind::Chord => 2.0 * (distance / (2.0 * radius)).min(1.0).asin(),
        Kind::Arc => (distance / radius).min(PI),
    }
}

// ANCHOR: reseat
/// Moves each point that fits badly to the crossing of two of its links that
/// fits all of them best, which no small step could do. Returns how many moved.
pub(super) fn reseat(problem: &Problem, graph: &Graph, state: &mut State, scale: f64) -> usize {
    let goal = Goal { robust_scale: Some(scale), ..Goal::LEAST_SQUARES };
    let mut count = 0;
    for (point, links) in graph.neighbours.iter().enumerate() {
        let cost = |state: &State| -> f64 {
            let seen = links.iter().map(|&(_, link)| &problem.observations[link]);
            seen.map(|seen| {
                goal.loss((seen.value - state.predict(problem.kind, seen)) / seen.sigma).0
            })
            .sum()
        };
        let (home, start) = (state.directions[point], cost(state));
        // A move must gain as much as one link that is well out.
        let (mut best, mut least) = (home, start - scale * scale);
        if start < scale * scale * (1.0 + links.len() as f64 / 4.0) {
            continue;
        }
        for k in 0..CROSSINGS.min(links.len() * (links.len() - 1) / 2) {
            let first = k * links.len().div_ceil(CROSSINGS);
            let [one, other] = [first, first + 1 + k / links.len()].map(|which| {
                let (neighbour, link) = links[which % links.len()];
                (
                    state.directions[neighbour],
                    angle(problem.kind, problem.observations[link].value, state.radius),
                )
            });
            for candidate in crossings(one, other).into_iter().flatten() {
                state.directions[point] = candidate;
                let cost = cost(state);
                if cost < least {
                    (best, least) = (candidate, cost);
                }
            }
        }
        state.directions[point] = best;
        count += usize::from(best != home);
    }
    count
}
// ANCHOR_END: reseat

/// Where two circles on the unit sphere cross, or come nearest.
fn crossings((a, from_a): ([f64; 3], f64), (b, from_b): ([f64; 3], f64)) -> Option<[[f64; 3]; 2]> {
    let (normal, cosine) = (cross(&a, &b), dot(&a, &b));
    let sine_squared = Some(dot(&normal, &normal)).filter(|&square| square > f64::EPSILON)?;
    let (to_a, to_b) = (from_a.cos(), from_b.cos());
    let (x, y) = ((to_a - cosine * to_b) / sine_squared, (to_b - cosine * to_a) / sine_squared);
    let foot = moved(&a.map(|entry| entry * x), &y, &b);
    let off = ((1.0 - x * to_a - y * to_b).max(0.0) / sine_squared).sqrt();
    Some([off, -off].map(|off| direction(&moved(&foot, &off, &normal))))
}
