//! Sumith's fit: least squares on the squared distances from the centre, which
//! is linear in the centre.

use super::geometry::difference;
use super::orthogonal::Sphere;
use super::spectrum::solve_semidefinite;
use crate::real::{add_scaled, dot};
use crate::{Error, Real};

// ANCHOR: sumith
/// `points` must have their centroid at the origin. If they lie in a plane, the
/// centre is put in that plane.
pub(super) fn sphere<T: Real>(points: &[[T; 3]]) -> Result<Sphere<T>, Error> {
    let zero = points[0][0].int(0);
    let mut moment = vec![zero.clone(); 3];
    for point in points {
        add_scaled(&mut moment, &(dot(point, point) / &zero.int(2)), point);
    }
    let solution = solve_semidefinite(&scatter(points), &moment)?;
    let centre = [0, 1, 2].map(|k| solution[k].clone());
    let squares = points.iter().map(|point| difference(point, &centre)).map(|arm| dot(&arm, &arm));
    let total = squares.fold(zero.clone(), |total, square| total + &square);
    Ok(Sphere { centre, radius: (total / &zero.int(points.len() as i64)).root() })
}
// ANCHOR_END: sumith

/// `Σ p·pᵀ`.
pub(super) fn scatter<T: Real>(points: &[[T; 3]]) -> Vec<T> {
    let mut scatter = vec![points[0][0].int(0); 9];
    for point in points {
        for (row, factor) in scatter.chunks_mut(3).zip(point) {
            add_scaled(row, factor, point);
        }
    }
    scatter
}
