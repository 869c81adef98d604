//! Distances along the surface: equations (53) and (54).
//!
//! A trial radius turns the arcs into chords, and (30) turns those back into a
//! radius. A root of (54) is a radius that comes back unchanged.

use std::ops::Range;

use super::spectrum::Spectrum;
use crate::measurements::table::Table;
use crate::real::HalfSquares;
use crate::{Error, Real};

/// Secant steps multiply the right digits by 1.6, so this is ample at any precision.
pub(crate) const MAX_STEPS: usize = 60;

/// Beyond these, in scaled lengths, a refinement has run away.
const CURVATURES: Range<f64> = 1e-13..1e6;

/// Equation (54) at one trial curvature.
pub(crate) struct Trial<T> {
    pub curvature: T,
    /// The eigenpairs of the half-squares of the chords (53).
    pub spectrum: Spectrum<T>,
    /// `bᵀH⁺b − 1/R²`, which is `(bᵀA⁺b − 2)/2R²`.
    pub excess: T,
}

impl<T: Real> Trial<T> {
    pub(crate) fn at(table: &Table<'_, T>, curvature: T) -> Result<Self, Error> {
        Self::solved_by(table, curvature, Spectrum::of)
    }

    // ANCHOR: trial
    pub(super) fn solved_by(
        table: &Table<'_, T>,
        curvature: T,
        eigenpairs: impl FnOnce(&HalfSquares<'_, T>) -> Result<Spectrum<T>, Error>,
    ) -> Result<Self, Error> {
        let diameter = curvature.int(2) / &curvature.clone().root();
        let sines = T::sines(&table.cells, &(curvature.constant(table.scale) / &diameter));
        let spectrum = eigenpairs(&HalfSquares::new(table.points, &sines, diameter))?;
        Ok(Self { excess: spectrum.curvature() - &curvature, curvature, spectrum })
    }
    // ANCHOR_END: trial

    pub(crate) fn radius(&self) -> T {
        self.curvature.int(1) / &self.curvature.clone().root()
    }

    /// Whether the excess is small enough for a root, as it is not at a pole or a
    /// jump. Right beside a pole, rounding alone can make it large.
    pub(crate) fn is_root(&self) -> bool {
        let half_the_digits =
            self.curvature.epsilon().root() * &(self.curvature.int(1) + &self.curvature);
        self.excess.magnitude() <= half_the_digits + &self.spectrum.curvature_rounding()
    }
}

/// The secant method in the curvature, at the table's own precision.
pub(crate) fn refine<T: Real>(table: &Table<'_, T>, seed: f64) -> Result<Option<Trial<T>>, Error> {
    let like = table.like();
    let mut current = Trial::at(table, like.constant(seed))?;
    let nudge = f64::EPSILON.max(like.epsilon().approx()).sqrt() * seed.max(1.0);
    let mut next = like.constant(seed + nudge);
    for step in 0..MAX_STEPS {
        // The rounding bound is a worst case, and a sixteenth of it is usual.
        if current.excess.magnitude() * &like.int(16) <= current.spectrum.curvature_rounding() {
            break;
        }
        let trial = Trial::at(table, next)?;
        let stalled = step > 0 && trial.excess.magnitude() >= current.excess.magnitude();
        let rise = trial.excess.clone() - &current.excess;
        if (stalled && current.is_root()) || rise == like.int(0) {
            break;
        }
        let run = trial.curvature.clone() - &current.curvature;
        next = trial.curvature.clone() - &(trial.excess.clone() * &run / &rise);
        if step > 0 || trial.excess.magnitude() < current.excess.magnitude() {
            current = trial;
        }
        if !CURVATURES.contains(&next.approx()) {
            break;
        }
    }
    Ok(current.is_root().then_some(current))
}
