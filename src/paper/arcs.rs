//! Distances along the surface: equations (53) and (54).
//!
//! A trial radius turns the arcs into chords, and (30) turns those back into a
//! radius. A root of (54) is a radius that comes back unchanged.

use std::ops::Range;

use super::spectrum::Spectrum;
use crate::measurements::table::Table;
use crate::real::{HalfSquares, Iteration, add_scaled};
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
        Self::solved_by(table, curvature, &mut Vec::new(), Spectrum::of)
    }

    // ANCHOR: trial
    pub(super) fn solved_by(
        table: &Table<'_, T>,
        curvature: T,
        sines: &mut Vec<T>,
        eigenpairs: impl FnOnce(&HalfSquares<'_, T>) -> Result<Spectrum<T>, Error>,
    ) -> Result<Self, Error> {
        let diameter = curvature.int(2) / &curvature.clone().root();
        T::write_sines(&table.cells, &(curvature.constant(table.scale) / &diameter), sines);
        let spectrum = eigenpairs(&HalfSquares::new(table.points, sines, diameter))?;
        Ok(Self { excess: spectrum.curvature() - &curvature, curvature, spectrum })
    }
    // ANCHOR_END: trial

    /// Vectors that nearly span the eigenvectors at a `curvature` near this one: these, carried
    /// on along the line from those of an `earlier` trial. `None` if the step is long enough for
    /// another eigenvalue to overtake the fourth, which vectors this good would never show.
    fn vectors_at(&self, curvature: &T, earlier: Option<&Self>) -> Option<Vec<T>> {
        let (pairs, step) = (&self.spectrum.pairs, curvature.clone() - &self.curvature);
        let is_short = |step: &T, trial: &Self| match &trial.spectrum.pairs[..] {
            [first, _, _, fourth] => {
                (step.clone() * &first.value * &step.int(16)).magnitude() < fourth.value.magnitude()
            }
            _ => false,
        };
        if !is_short(&step, self) {
            return None;
        }
        let mut block = Vec::new();
        for pair in pairs {
            let mut vector = pair.vector.clone();
            if let Some(earlier) = earlier
                && let last_step = self.curvature.clone() - &earlier.curvature
                && is_short(&last_step, earlier)
                && last_step != step.int(0)
            {
                // Signs and order may have changed, but the span has only turned a little.
                let mut turn = vector.clone();
                for old in &earlier.spectrum.pairs {
                    add_scaled(&mut turn, &-T::inner(&old.vector, &vector), &old.vector);
                }
                add_scaled(&mut vector, &(step.clone() / &last_step), &turn);
            }
            block.append(&mut vector);
        }
        Some(block)
    }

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

/// The secant method in the curvature, at the table's own precision. Each trial starts from the
/// eigenvectors of those before it.
pub(crate) fn refine<T: Real>(table: &Table<'_, T>, seed: f64) -> Result<Option<Trial<T>>, Error> {
    let (like, sines) = (table.like(), &mut Vec::new());
    let mut current = Trial::solved_by(table, like.constant(seed), sines, Spectrum::of)?;
    let mut earlier = None;
    let nudge = f64::EPSILON.max(like.epsilon().approx()).sqrt() * seed.max(1.0);
    let mut next = like.constant(seed + nudge);
    for step in 0..MAX_STEPS {
        // The rounding bound is a worst case, and a sixteenth of it is usual.
        if current.excess.magnitude() * &like.int(16) <= current.spectrum.curvature_rounding() {
            break;
        }
        let start = (table.points > T::DENSE_POINTS)
            .then(|| current.vectors_at(&next, earlier.as_ref()))
            .flatten();
        let mut trial = Trial::solved_by(table, next, sines, |matrix| {
            Spectrum::found_by(&mut Iteration { start, ..Iteration::new(matrix) })
        })?;
        let stalled = step > 0 && trial.excess.magnitude() >= current.excess.magnitude();
        if (stalled && current.is_root()) || trial.excess == current.excess {
            break;
        }
        next = root_beyond(&trial, &current, earlier.as_ref());
        if step > 0 || trial.excess.magnitude() < current.excess.magnitude() {
            std::mem::swap(&mut current, &mut trial);
        }
        earlier = Some(trial);
        if !CURVATURES.contains(&next.approx()) {
            break;
        }
    }
    Ok(current.is_root().then_some(current))
}

/// Where the secant through two trials meets zero. A third bends it into a parabola, which saves a
/// trial, but is believed only as a small correction.
fn root_beyond<T: Real>(new: &Trial<T>, old: &Trial<T>, oldest: Option<&Trial<T>>) -> T {
    let run_per_rise = |a: &Trial<T>, b: &Trial<T>| {
        (a.curvature.clone() - &b.curvature) / &(a.excess.clone() - &b.excess)
    };
    let mut slope = run_per_rise(new, old);
    if let Some(oldest) = oldest {
        let bend = (slope.clone() - &run_per_rise(old, oldest)) * &old.excess
            / &(new.excess.clone() - &oldest.excess);
        if bend.magnitude() * &bend.int(100) < slope.magnitude() {
            slope -= bend;
        }
    }
    new.curvature.clone() - &(slope * &new.excess)
}
