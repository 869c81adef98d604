//! The rank rule, equations (49) to (52): an eigenvalue counts only if it
//! stands clear of what noise could have made.

use super::variance::Variances;
use crate::Real;
use crate::real::{Eigenpair, HalfSquares};

/// The paper's `K_p`, in standard deviations.
pub(crate) const CONFIDENCE_FACTOR: i64 = 4;

pub(crate) struct RankRule<'a, T> {
    pub matrix: &'a HalfSquares<'a, T>,
    pub variances: Variances<T>,
    /// R0.
    pub radius_guess: T,
    pub longest_chord: T,
}

impl<T: Real> RankRule<'_, T> {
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
