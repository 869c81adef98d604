//! What a finished fit says about its own precision.

use super::descent::Adjustment;
use super::problem::{Observation, Problem};
use crate::measurements::{Belief, Noise};

/// An observation with less redundancy than this is checked by no other.
pub(super) const CHECKED: f64 = 1e-4;

pub(crate) struct Analysis {
    /// For each observation, the variance of its fitted value over its own.
    pub leverages: Vec<f64>,
    pub degrees: usize,
    /// The variance of the bend at the observations' sigmas, or `None` if any bend fits.
    pub variance: Option<f64>,
}

/// The noise, as stated or as the residuals show it.
pub(crate) struct Doubt {
    pub belief: Belief,
    /// What the variance of the bend must be multiplied by: 1 if the noise was stated.
    pub factor: f64,
}

/// A residual over its own standard deviation, given its [spread](Analysis::spread).
#[inline(always)]
pub(super) fn standardise(seen: &Observation, residual: f64, spread: f64) -> Option<f64> {
    (spread > CHECKED).then(|| residual / (seen.sigma * spread.sqrt()))
}

impl Analysis {
    pub(super) fn new(leverages: Vec<f64>, weights: &[f64], variance: Option<f64>) -> Self {
        let used = leverages.iter().zip(weights).filter(|&(_, &weight)| weight > 0.0);
        let degrees = used.map(|(leverage, _)| 1.0 - leverage).sum::<f64>().round() as usize;
        Self { leverages, degrees, variance }
    }

    // ANCHOR: standardised
    /// The variance of a residual over that of its observation. Being fitted
    /// shrinks it, and being left out widens it. `None` if nothing checks it.
    pub(crate) fn spread<S>(&self, fit: &Adjustment<S>, observation: usize) -> Option<f64> {
        let leverage = self.leverages[observation];
        let spread = if fit.uses(observation) { 1.0 - leverage } else { 1.0 + leverage };
        (spread > CHECKED).then_some(spread)
    }

    /// Each residual over its own standard deviation at the observations' sigmas.
    pub(crate) fn standardised<S>(
        &self,
        problem: &Problem,
        fit: &Adjustment<S>,
    ) -> Vec<Option<f64>> {
        let observations = problem.observations.iter().enumerate();
        observations
            .map(|(k, seen)| standardise(seen, fit.residuals[k], self.spread(fit, k)?))
            .collect()
    }
    // ANCHOR_END: standardised

    /// The noise, if there is none to estimate.
    pub(super) fn known_doubt(&self, problem: &Problem, cost: f64) -> Option<Doubt> {
        // With no freedom, figures that no sphere can match still show that much noise.
        let distance = problem.typed.max(cost.sqrt());
        let (belief, factor) = match problem.stated {
            Some(noise) => (Belief::Stated(noise), 1.0),
            None if self.degrees > 0 => return None,
            None => (Belief::Unknown(Noise { distance, shape: 0.0 }), distance * distance),
        };
        Some(Doubt { belief, factor })
    }
}
