//! Splits the scatter of an unweighted fit between the distances and the shape.
//!
//! A point that stands off the sphere stretches all its distances together, and
//! such errors average out far more slowly than independent ones. With `Z` that
//! stretch, `r` the residuals, `M` the projection on to them and `W = ZᵀMZ`:
//! `E|r|² = σs²·tr M + (σm/R)²·tr W` and `E|Zᵀr|² = σs²·tr W + (σm/R)²·tr W²`.

use super::analysis::{Analysis, CHECKED, Doubt};
use super::descent::{Adjustment, Model};
use super::model::State;
use super::network::Network;
use super::problem::Problem;
use crate::Kind;
use crate::measurements::{Belief, Noise};
use crate::real::dot;

/// A chord between two heights slants, and so is longer by σm²/C on average. That never averages
/// out, and passes for an offset of 4 to 6 times σm² over the typical chord, on caps of 18° to 180°.
const SLANT: f64 = 6.0;

/// Of `W`, and of `W²`.
#[derive(Clone, Copy, Default)]
pub(super) struct Traces(f64, f64);

#[derive(Default)]
pub(super) struct Components {
    /// σs², and (σm/R)².
    pub distance: f64,
    stretch: f64,
    /// What a stretch of 1 adds to the variance of the bend, over what σs = 1 does.
    through_bend: f64,
}

impl Traces {
    /// `image` is `W·probe`.
    pub(super) fn add(&mut self, probe: &[f64], image: &[f64]) {
        *self = Self(self.0 + dot(probe, image), self.1 + dot(image, image));
    }

    pub(super) fn over(self, probes: usize) -> Self {
        Self(self.0 / probes as f64, self.1 / probes as f64)
    }

    // ANCHOR: components
    /// `shared` is `Zᵀr`, and `bends` is `Zᵀ` times the bend that the points cannot undo.
    pub(super) fn split(
        self,
        cost: f64,
        degrees: usize,
        shared: &[f64],
        bends: &[f64],
        variance: Option<f64>,
    ) -> Components {
        let (Self(trace, trace_of_square), degrees) = (self, degrees as f64);
        let determinant = degrees * trace_of_square - trace * trace;
        let stretch = if determinant > CHECKED * degrees * trace_of_square {
            ((degrees * dot(shared, shared) - trace * cost) / determinant).min(cost / trace)
        } else {
            0.0
        };
        Components {
            distance: (cost - stretch.max(0.0) * trace) / degrees,
            stretch: stretch.max(0.0),
            through_bend: dot(bends, bends) * variance.unwrap_or(0.0),
        }
    }
    // ANCHOR_END: components
}

impl Components {
    pub(super) fn doubt(
        self,
        problem: &Problem,
        fit: &Adjustment<State>,
        analysis: &Analysis,
    ) -> Doubt {
        let distance = self.distance.max(problem.typed.powi(2));
        // A plane has no radius for a stretch to be a share of.
        let shape = Some(self.stretch / fit.state.curvature).filter(|shape| shape.is_finite());
        let noise = Noise { distance: distance.sqrt(), shape: shape.unwrap_or(0.0).sqrt() };
        Doubt {
            // The shape is the less well known of the two, from N − 4 residuals.
            belief: Belief::Estimated(noise, analysis.degrees.min(problem.points() - 4) as f64),
            factor: distance + self.stretch * self.through_bend,
        }
    }
}

// ANCHOR: offset
/// The standard deviation of an offset. It is known by the part of a constant in every distance that
/// neither the points nor the curvature can imitate: `information` is the cost of that part, and
/// `shared` is `Zᵀ` times it.
pub(super) fn offset_sigma(
    network: &Network<'_>,
    information: f64,
    shared: &[f64],
    curvature: f64,
    belief: Belief,
) -> Option<f64> {
    let variance = match belief {
        Belief::Estimated(Noise { distance, shape }, _) => {
            let stretch = shape.powi(2) * curvature * dot(shared, shared) / information;
            let slant = SLANT * shape.powi(2) / network.problem().typical_length();
            let slant = if network.kind == Kind::Chord { slant } else { 0.0 };
            (distance.powi(2) + stretch) / information + slant * slant
        }
        _ => information.recip(),
    };
    Some(variance.sqrt()).filter(|sigma| sigma.is_finite())
}
// ANCHOR_END: offset
