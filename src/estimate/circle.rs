//! The circle that some coordinates lie round, as an estimate.

use super::result::Estimate;
use crate::measurements::{Belief, Noise};
use crate::paper::orthogonal::Sphere;
use crate::paper::sumith;
use crate::real::dot;
use crate::real::geometry::{centred, scatter};
use crate::real::small::solve_semidefinite;
use crate::{Method, Real};

/// `belief` is in lengths multiplied by `scale`.
pub(super) fn through<T: Real>(
    given: &[[T; 3]],
    scale: f64,
    belief: Belief,
) -> Option<Estimate<T>> {
    let (points, count) = (centred(given, scale).0, given.len() as f64);
    let circle = Sphere::about(sumith::circle_centre(&points).ok()?, &points);
    // The best surface shows the noise in the direction where it is least.
    let within_plane = (circle.sum_of_squares(&points).approx() / (count - 3.0)).sqrt();
    let belief = match belief {
        Belief::Estimated(noise, degrees) => {
            Belief::Estimated(Noise { shape: noise.shape.max(within_plane), ..noise }, degrees)
        }
        known => known,
    };
    // On part of a circle, a move of the centre passes for a change of the radius.
    let (outward, slopes) = circle.slopes(&points);
    let through_centre = dot(&outward, &solve_semidefinite(&scatter(&slopes), &outward).ok()?);
    let sigma = belief.noise().total() * (count.recip() + through_centre.approx()).sqrt();

    let Sphere { radius, .. } = circle;
    let (sigma, scaled) = (radius.constant(sigma), radius.constant(scale));
    let mut estimate = Estimate::new(Method::Fit, points.len(), radius / &scaled);
    estimate.set_error_bar(sigma, belief, scale);
    Some(estimate)
}
