//! Holds a method's radius and error bar against the region.

use super::finding::Finding;
use super::levels::{FALSE_ALARM, LINEAR_BIAS, MISS, MUCH_TIGHTER, TIGHT};
use super::region::Region;
use crate::fit::likelihood::Likelihood;
use crate::measurements::Belief;
use crate::{Interval, Method};

/// What a method says, in the unit of the measurements.
pub(crate) struct Claim {
    pub method: Method,
    pub radius: f64,
    pub sigma: Option<f64>,
    pub belief: Belief,
    /// The bias that its first-order theory leaves out, in sigmas.
    pub bias: f64,
}

impl Claim {
    pub(crate) fn is_linear(&self) -> bool {
        self.bias < LINEAR_BIAS
    }

    /// The radii that it allows with this chance of a miss. An error bar that reaches the plane
    /// says nothing, so the radius is then judged alone.
    fn interval(&self, chance: f64) -> Interval {
        let around =
            |sigma, chance| Interval::around(self.radius, sigma, self.belief.critical(chance));
        around(
            self.sigma.filter(|&sigma| around(sigma, MISS).upper.is_some()).unwrap_or(0.0),
            chance,
        )
    }

    // ANCHOR: claim
    /// Whether the measurements contradict it beyond doubt: its radius fits far worse than the
    /// best, and its own error bar does not excuse that.
    pub(crate) fn is_refuted<M: Likelihood>(&self, model: &M, region: &Region<M::State>) -> bool {
        let excused = self.interval(FALSE_ALARM);
        !region.pieces(model).iter().any(|piece| piece.meets(&excused))
            && (region.held(model, model.bend_given(self.radius)))
                .is_ok_and(|fit| region.rules_out(&fit))
    }

    /// An honest interval holds the core of the likelihood: halfway from the best fit to each end
    /// of its valley. A linear method is sure to be honest, so it fails only beyond doubt.
    pub(crate) fn shortfall<M: Likelihood>(
        &self,
        model: &M,
        region: &Region<M::State>,
    ) -> Option<Finding> {
        let (pieces, own) = (region.pieces(model), self.interval(self.level()));
        let holds_core = region.valleys.iter().any(|valley| {
            let floor = M::bend(&valley.floors[0].state);
            [valley.low, valley.high]
                .into_iter()
                .all(|end| own.contains(model.radius_given(end.midpoint(floor))))
        });
        let is_inside = pieces.iter().any(|piece| piece.contains(self.radius));
        // The fit shares the bias that its region was widened for.
        let is_biased = self.method == Method::Fit && region.looseness.sqrt() > 2.0 * LINEAR_BIAS;
        if (holds_core && !is_biased) || (is_inside && (self.sigma.is_none() || region.is_open())) {
            return None;
        }
        Some(match is_inside {
            true => Finding::Understated(pieces),
            false => Finding::Contradicted(self.method, pieces),
        })
    }
    // ANCHOR_END: claim

    /// Flat points give a tight error bar only if they lie round a circle, and then every sphere
    /// through it fits. The profile can miss the tightest of them, on which the roughness of the
    /// surface shows that a tilt of the sphere would hide.
    pub(crate) fn floor_of_circle(&self) -> Option<f64> {
        (self.sigma? < TIGHT * self.radius).then(|| self.interval(MISS).lower)
    }

    fn level(&self) -> f64 {
        if self.is_linear() { FALSE_ALARM } else { MISS }
    }

    /// The fit's figures, if they are much tighter.
    pub(crate) fn hint<M: Likelihood>(
        &self,
        model: &M,
        region: &Region<M::State>,
    ) -> Option<Finding> {
        let [radius, sigma] = region.figures(model)?;
        let gain =
            self.sigma? * self.belief.critical(MISS) / (sigma * region.belief.critical(MISS));
        // Between two roundings of exact data there is nothing to choose.
        let is_real = self.sigma? > f64::EPSILON.sqrt() * self.radius && gain.is_finite();
        let points = model.problem().points();
        (gain >= MUCH_TIGHTER && is_real).then_some(Finding::Tighter {
            radius,
            sigma,
            gain,
            points,
        })
    }
}

impl Interval {
    fn meets(&self, other: &Self) -> bool {
        self.contains(other.lower) || other.contains(self.lower)
    }

    pub(crate) fn width(&self) -> f64 {
        self.upper.map_or(f64::INFINITY, |upper| upper - self.lower)
    }
}
