//! Sumith's fit: least squares on the squared distances from the centre, which
//! is linear in the centre.

use super::orthogonal::Sphere;
use crate::real::geometry::{difference, moved, scatter};
use crate::real::small::{falling_eigenpairs, solve_semidefinite};
use crate::real::{add_scaled, dot};
use crate::{Error, Real};

// ANCHOR: sumith
/// `points` must have their centroid at the origin. If they lie in a plane, the
/// centre is put in that plane.
pub(crate) fn sphere<T: Real>(points: &[[T; 3]]) -> Result<Sphere<T>, Error> {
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

/// The centre of the circle through the points as projected on their best plane.
pub(crate) fn circle_centre<T: Real>(points: &[[T; 3]]) -> Result<[T; 3], Error> {
    let axes = falling_eigenpairs(3, &scatter(points))?;
    let normal = std::array::from_fn(|k| axes[2].vector[k].clone());
    let flatten = |point| moved(point, &-dot(point, &normal), &normal);
    Ok(sphere(&points.iter().map(flatten).collect::<Vec<_>>())?.centre)
}
