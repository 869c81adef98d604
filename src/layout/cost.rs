//! What a search minimises: the variance (37) of a layout, and the crowding of
//! its marks. Each comes with its slope at every mark.
//!
//! Marks are on the unit sphere. The variance of the radius is the same on any other.

use super::cap::{Point, centroid};
use crate::paper::variance::{Variances, of_radius};
use crate::real::dot;
use crate::real::geometry::{cross, difference, moved};

/// A number, and its derivative by each coordinate of each mark.
pub(super) struct Sloped {
    pub value: f64,
    pub slopes: Vec<Point>,
}

/// `Σ factor·point`.
fn weighted_sum(factors: impl Iterator<Item = f64>, points: &[Point]) -> Point {
    factors.zip(points).fold([0.0; 3], |total, (factor, point)| moved(&total, &factor, point))
}

/// The marks about their centroid.
struct Frame {
    centroid: Point,
    arms: Vec<Point>,
    /// The adjugate and determinant of the scatter `Σ a·aᵀ`. Cramer's rule does
    /// not mind that a small cap is far wider than it is deep.
    adjugate: [Point; 3],
    determinant: f64,
}

impl Frame {
    fn new(marks: &[Point]) -> Self {
        let centroid = centroid(marks);
        let arms: Vec<Point> = marks.iter().map(|mark| difference(mark, &centroid)).collect();
        let scatter = [0, 1, 2].map(|k| weighted_sum(arms.iter().map(|arm| arm[k]), &arms));
        let adjugate = [0, 1, 2].map(|k| cross(&scatter[(k + 1) % 3], &scatter[(k + 2) % 3]));
        Self { centroid, arms, adjugate, determinant: dot(&adjugate[0], &scatter[0]) }
    }

    fn solve(&self, right: &Point) -> Point {
        self.adjugate.map(|row| dot(&row, right) / self.determinant)
    }
}

/// How far the marks are from lying in a plane: 0 if they do, and 1 if they are
/// balanced and spread alike in every direction.
pub(super) fn roundness(marks: &[Point]) -> f64 {
    Frame::new(marks).determinant * (3.0 / marks.len() as f64).powi(3)
}

// ANCHOR: variance
/// The variance of the radius by (37) and (20), in O(N). It is infinite for
/// marks in one plane.
pub(super) fn variance(marks: &[Point], variances: &Variances<f64>) -> Sloped {
    let (frame, count) = (Frame::new(marks), marks.len() as f64);
    // With the marks known, H⁺b needs no eigenpairs: it is the shortest x with
    // Σx = 1 and Σx·p = 0.
    let tilt = frame.solve(&frame.centroid);
    let weights: Vec<f64> = frame.arms.iter().map(|arm| 1.0 / count - dot(&tilt, arm)).collect();
    // And YᵀHY comes from three moments of Y.
    let squares = || weights.iter().map(|weight| weight * weight);
    let mass: f64 = squares().sum();
    let moment = weighted_sum(squares(), &frame.arms);
    let inertia: f64 = squares().zip(&frame.arms).map(|(y, arm)| y * dot(arm, arm)).sum();
    let form = mass * inertia - dot(&moment, &moment);
    let given = |weights: &[f64], form: f64| {
        of_radius(&1.0, variances.of_curvature(weights, &1.0, |_| form))
    };
    let value = given(&weights, form);
    // ANCHOR_END: variance

    // The variance is linear in the form and in the mass.
    let (by_form, by_mass) = (given(&[0.0], 1.0), given(&[1.0], 0.0));
    let by_weight = |(weight, arm): (&f64, &Point)| {
        let form_by_square = mass * dot(arm, arm) - 2.0 * dot(arm, &moment) + inertia;
        2.0 * weight * (by_form * form_by_square + by_mass)
    };
    let by_weights: Vec<f64> = weights.iter().zip(&frame.arms).map(by_weight).collect();
    // The weights solve a least-squares problem, and so does their adjoint.
    let level = by_weights.iter().sum::<f64>() / count;
    let trend = frame.solve(&weighted_sum(by_weights.iter().copied(), &frame.arms));
    let slope = |k: usize| {
        let (weight, arm) = (weights[k], &frame.arms[k]);
        let residual = by_weights[k] - level - dot(&trend, arm);
        let pull = 2.0 * by_form * weight * weight;
        let factors = [pull * mass, -pull, -residual, -weight];
        weighted_sum(factors.into_iter(), &[*arm, moment, tilt, trend])
    };
    let is_solid = frame.determinant > 0.0 && value > 0.0;
    Sloped {
        value: if is_solid { value } else { f64::INFINITY },
        slopes: (0..marks.len()).map(slope).collect(),
    }
}

/// `Σ (spacing/chord − 1)²` over the pairs that are closer than `spacing`.
pub(super) fn crowding(marks: &[Point], spacing: f64) -> Sloped {
    let mut total = Sloped { value: 0.0, slopes: vec![[0.0; 3]; marks.len()] };
    // In order of x, each mark need look only a little way ahead.
    let mut order: Vec<(Point, usize)> = marks.iter().copied().zip(0..).collect();
    order.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
    for (place, (mark, a)) in order.iter().enumerate() {
        for (other, b) in &order[place + 1..] {
            let gap = [mark[0] - other[0], mark[1] - other[1], mark[2] - other[2]];
            if -gap[0] >= spacing {
                break;
            }
            let square = gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2];
            if square < spacing * spacing {
                let ratio = spacing / square.sqrt();
                let push = 2.0 * (ratio - 1.0) * ratio / square;
                total.value += (ratio - 1.0).powi(2);
                total.slopes[*a] = moved(&total.slopes[*a], &-push, &gap);
                total.slopes[*b] = moved(&total.slopes[*b], &push, &gap);
            }
        }
    }
    total
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::cap::Cap;
    use crate::layout::random::{scattered, stream};

    #[test]
    fn slopes_match_finite_differences() {
        let marks = scattered(Cap::of_degrees(50.0), 9, &mut stream(1, 0));
        let variances = Variances { distance: 2.0, shape: 0.5, as_published: false };
        type Cost<'a> = &'a dyn Fn(&[Point]) -> Sloped;
        let costs: [Cost<'_>; 2] =
            [&|marks| variance(marks, &variances), &|marks| crowding(marks, 0.6)];
        for cost in costs {
            let Sloped { value, slopes } = cost(&marks);
            assert!(value > 0.0);
            for (mark, axis) in (0..27).map(|k| (k / 3, k % 3)) {
                let nudged = |step: f64| {
                    let mut marks = marks.clone();
                    marks[mark][axis] += step;
                    cost(&marks).value
                };
                let measured = (nudged(1e-6) - nudged(-1e-6)) / 2e-6;
                assert!((measured - slopes[mark][axis]).abs() < 1e-6 * value, "{mark}, {axis}");
            }
        }
    }
}
