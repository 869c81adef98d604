//! The rank rule, equations (49) to (52): an eigenvalue counts only if it
//! stands clear of what noise could have made.

use super::table::Table;
use super::variance::Variances;
use crate::measurements::Noise;
use crate::real::{Eigenpair, HalfSquares};
use crate::{Options, Real};

/// The paper's `K_p`, in standard deviations.
pub(crate) const CONFIDENCE_FACTOR: i64 = 4;

pub(crate) struct RankRule<'a, T> {
    pub matrix: &'a HalfSquares<'a, T>,
    pub variances: Variances<T>,
    /// R0.
    pub radius_guess: T,
    pub longest_chord: T,
}

impl<'a, T: Real> RankRule<'a, T> {
    /// `options` must be scaled as the table is. `estimated_at` is the curvature at
    /// which the noise was estimated, if it was: an estimated σm is in proportion to
    /// the radius that it implies, so only that radius will do for R0.
    pub(crate) fn new(
        table: &Table<'_, T>,
        matrix: &'a HalfSquares<'a, T>,
        options: &Options,
        noise: Noise,
        estimated_at: Option<f64>,
    ) -> Self {
        let guess = match estimated_at {
            Some(curvature) if curvature > 0.0 => curvature.sqrt().recip(),
            _ => options.radius_guess.unwrap_or(table.longest / 2.0),
        };
        Self {
            matrix,
            variances: Variances::new(noise, options.as_published, table.like()),
            radius_guess: table.like().constant(guess),
            longest_chord: table.like().constant(table.longest),
        }
    }

    // ANCHOR: rule
    /// Rule (52), with `tolerance` as its `Tol`.
    pub(crate) fn keeps(&self, pair: &Eigenpair<T>, tolerance: &T) -> bool {
        let clears = |form: &dyn Fn(&[T]) -> T| {
            let guess_squared = self.radius_guess.squared();
            let variance =
                self.variances.of_eigenvalue(&pair.value, &pair.vector, &guess_squared, form);
            pair.value.magnitude() > variance.root() * &tolerance.int(CONFIDENCE_FACTOR) + tolerance
        };
        // γ sums to 1, so γᵀHγ is below the longest chord squared. That settles
        // most pairs without a pass over the table.
        clears(&|_| self.longest_chord.squared()) || clears(&|squares| self.matrix.form(squares))
    }
    // ANCHOR_END: rule
}
