//! Eberly's fixed-point iteration for the orthogonal least-squares sphere.

use super::orthogonal::{self, Sphere};
use crate::Stop;
use crate::real::geometry::{difference, direction, mean};
use crate::{Error, Real};

/// Where the paper's runs stopped.
const PUBLISHED_STEPS: usize = 100;

// ANCHOR: eberly
/// `points` must have their centroid at the origin, where the iteration starts.
///
/// On a cap it needs many thousands of steps, so after the first hundred
/// Gauss–Newton carries it to the same fixed point.
pub(crate) fn sphere<T: Real>(
    points: &[[T; 3]],
    as_published: bool,
) -> Result<(Sphere<T>, Stop), Error> {
    let mut sphere = Sphere::about([0; 3].map(|zero| points[0][0].int(zero)), points);
    for _ in 0..PUBLISHED_STEPS {
        let inward = mean(points.iter().map(|point| direction(&difference(&sphere.centre, point))));
        sphere = Sphere::about(inward.map(|entry| entry * &sphere.radius), points);
    }
    let (converged, stop) = orthogonal::descend(sphere.clone(), points)?;
    if !as_published {
        return Ok((converged, stop));
    }
    let gap = (converged.radius.approx() / sphere.radius.approx() - 1.0).abs();
    let arrived = gap <= sphere.radius.epsilon().approx().max(f64::EPSILON).sqrt();
    Ok((sphere, if arrived { stop } else { Stop::IterationLimit }))
}
// ANCHOR_END: eberly
