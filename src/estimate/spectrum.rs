//! The leading eigenpairs of `H`, and the weights `H⁺b` that come from them.
//! The pseudo-inverse itself is never formed.

use crate::real::{Eigenpair, HalfSquares, add_scaled, approximate, leading_eigenpairs, sum};
use crate::{Error, Real};

/// At most four eigenpairs, largest magnitude first.
#[derive(Clone, Debug)]
pub(crate) struct Spectrum<T> {
    pub pairs: Vec<Eigenpair<T>>,
    /// `Tol` of rule (52): eigenvalues up to this are rounding, and are left out.
    pub tolerance: T,
}

impl<T: Real> Spectrum<T> {
    pub(crate) fn of(matrix: &HalfSquares<'_, T>) -> Result<Self, Error> {
        Self::unless_discarded(matrix, &|_| false)
    }

    /// A pair that the caller would discard may come back unconverged.
    pub(crate) fn unless_discarded(
        matrix: &HalfSquares<'_, T>,
        discarded: &dyn Fn(&Eigenpair<T>) -> bool,
    ) -> Result<Self, Error> {
        let mut pairs = leading_eigenpairs(matrix, discarded).ok_or_else(unconverged)?;
        let largest = pairs[0].value.magnitude();
        // ANCHOR: tolerance
        // Four times the residual at which the eigen-solver stops: 16·√N·ε·|λ₁|.
        let tolerance =
            largest.int(256 * matrix.points as i64).root() * &largest.epsilon() * &largest;
        // ANCHOR_END: tolerance
        pairs.retain(|pair| pair.value.magnitude() > tolerance);
        Ok(Self { pairs, tolerance })
    }

    // ANCHOR: weights
    /// `x = H⁺b`, the solution of (29).
    pub(crate) fn weights(&self, points: usize) -> Vec<T> {
        let mut weights = vec![self.tolerance.int(0); points];
        for Eigenpair { value, vector } in &self.pairs {
            add_scaled(&mut weights, &(sum(vector) / value), vector);
        }
        weights
    }

    /// `bᵀH⁺b`, which is `1/R²` by equation (30).
    pub(crate) fn curvature(&self) -> T {
        let term = |pair: &Eigenpair<T>| sum(&pair.vector).squared() / &pair.value;
        self.pairs.iter().fold(self.tolerance.int(0), |total, pair| total + &term(pair))
    }
    // ANCHOR_END: weights

    /// How far rounding can move the curvature, by equation (16).
    pub(crate) fn curvature_rounding(&self) -> T {
        let term = |pair: &Eigenpair<T>| (sum(&pair.vector) / &pair.value).squared();
        self.pairs.iter().fold(self.tolerance.int(0), |total, pair| total + &term(pair))
            * &self.tolerance
    }

    pub(crate) fn approx(&self) -> Spectrum<f64> {
        let pair = |pair: &Eigenpair<T>| Eigenpair {
            value: pair.value.approx(),
            vector: approximate(&pair.vector),
        };
        Spectrum {
            pairs: self.pairs.iter().map(pair).collect(),
            tolerance: self.tolerance.approx(),
        }
    }
}

/// Every eigenpair of a small symmetric matrix, by falling eigenvalue.
pub(crate) fn falling_eigenpairs<T: Real>(
    size: usize,
    matrix: &[T],
) -> Result<Vec<Eigenpair<T>>, Error> {
    let mut pairs = T::symmetric_eigen(size, matrix).ok_or_else(unconverged)?;
    pairs.sort_by(|a, b| b.value.approx().total_cmp(&a.value.approx()));
    Ok(pairs)
}

/// Solves a small positive semi-definite system. Directions that the matrix
/// does not fix, to within rounding, are left at zero.
pub(crate) fn solve_semidefinite<T: Real>(matrix: &[T], right: &[T]) -> Result<Vec<T>, Error> {
    let pairs = falling_eigenpairs(right.len(), matrix)?;
    let floor = pairs[0].value.epsilon() * &pairs[0].value * &right[0].int(32);
    let mut solution = vec![floor.int(0); right.len()];
    for Eigenpair { value, vector } in pairs.iter().filter(|pair| pair.value > floor) {
        add_scaled(&mut solution, &(T::inner(vector, right) / value), vector);
    }
    Ok(solution)
}

fn unconverged() -> Error {
    Error::NotComputed(
        "the fourth eigenvalue could not be told from those of the noise; use fewer points, or \
         the method `fit`"
            .into(),
    )
}
