//! The 95% interval, and what is believed about the noise.

use super::result::{Estimate, Interval, NoiseLevel, Stop, WarningCode};
use crate::Real;
use crate::measurements::Belief;

impl<T: Real> Estimate<T> {
    /// Sets the sigma, the interval and the noise. `sigma` and `belief` are in
    /// lengths multiplied by `scale`, as the estimate itself is not.
    pub(crate) fn set_error_bar(&mut self, sigma: T, belief: Belief, scale: f64) {
        if let Belief::Unknown(_) = belief {
            self.notes.push(
                "These measurements leave no residuals to judge the noise by, so there is no error \
                 bar. Give --sigma-distance to get one."
                    .into(),
            );
            return;
        }
        let sigma = sigma / &self.radius.constant(scale);
        let noise = belief.noise().scaled(1.0 / scale);
        self.noise = Some(NoiseLevel {
            sigma_distance: noise.distance,
            sigma_shape: noise.shape,
            estimated: matches!(belief, Belief::Estimated(..)),
        });
        self.interval =
            Some(Interval::around(self.radius.approx(), sigma.approx(), belief.coverage_factor()));
        self.sigma = Some(sigma);
    }

    /// Takes the upper end off the interval. `floor` is the lower end if there is none yet.
    pub(crate) fn open_interval(&mut self, floor: f64) {
        let lower = self.interval.map_or(floor, |interval| interval.lower);
        self.interval = Some(Interval { lower, upper: None });
    }

    pub(crate) fn is_unbounded(&self) -> bool {
        self.interval.is_some_and(|interval| interval.upper.is_none())
    }

    /// Warns if the points are `flat`, or the interval has no upper end anyway.
    pub(crate) fn warn_if_coplanar(&mut self, flat: bool, floor: f64) {
        if flat || self.is_unbounded() {
            self.open_interval(floor);
            self.warn(
                WarningCode::Coplanar,
                "The points cannot be told from a plane, so any larger sphere may fit them too. \
                 Add a point well away from that plane, or spread the points more widely.",
            );
        }
    }

    pub(crate) fn warn_if_unconverged(&mut self, stop: Stop) {
        if stop == Stop::IterationLimit {
            self.warn(
                WarningCode::Unconverged,
                "The iteration stopped before it converged, so the radius may be far off. Check it \
                 against the other methods with `compare`.",
            );
        }
    }

    pub(crate) fn warn_if_ambiguous(&mut self) {
        let all = [&self.radius].into_iter().chain(&self.alternatives);
        let radii: Vec<String> =
            all.map(|radius| crate::figures::rounded(radius.approx(), 7)).collect();
        if radii.len() > 1 {
            self.warn(
                WarningCode::Ambiguous,
                format!(
                    "More than one sphere fits, with radii {}. Add a point to tell them apart, or \
                     choose one with --radius-guess.",
                    radii.join(" and ")
                ),
            );
        }
    }
}
