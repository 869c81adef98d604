//! The leading eigenpairs of `H`, and the weights `H⁺b` that come from them.
//! The pseudo-inverse itself is never formed.

use crate::real::{Eigenpair, HalfSquares, Iteration, Product, add_scaled, approximate};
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
        Self::found_by(&mut Iteration { discarded, ..Iteration::new(matrix) })
    }

    /// Likewise, and with `H` times the squared weights of (37) if that came on the way.
    pub(crate) fn with_product(
        matrix: &HalfSquares<'_, T>,
        discarded: &dyn Fn(&Eigenpair<T>) -> bool,
    ) -> Result<(Self, Option<Product<T>>), Error> {
        let squared_weights = |pairs| {
            let early = Self { pairs, tolerance: matrix.scale.int(0) };
            early.weights(matrix.points).iter().map(T::squared).collect()
        };
        let mut iteration =
            Iteration { discarded, rider: Some(&squared_weights), ..Iteration::new(matrix) };
        Ok((Self::found_by(&mut iteration)?, iteration.product))
    }

    pub(super) fn found_by(iteration: &mut Iteration<'_, T>) -> Result<Self, Error> {
        let matrix = iteration.matrix;
        let mut pairs = iteration.eigenpairs().ok_or_else(Error::unconverged_eigenpairs)?;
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
            add_scaled(&mut weights, &(T::total(vector) / value), vector);
        }
        weights
    }

    /// `bᵀH⁺b`, which is `1/R²` by equation (30).
    pub(crate) fn curvature(&self) -> T {
        let term = |pair: &Eigenpair<T>| T::total(&pair.vector).squared() / &pair.value;
        self.pairs.iter().fold(self.tolerance.int(0), |total, pair| total + &term(pair))
    }
    // ANCHOR_END: weights

    /// How far rounding can move the curvature, by equation (16).
    pub(crate) fn curvature_rounding(&self) -> T {
        let term = |pair: &Eigenpair<T>| (T::total(&pair.vector) / &pair.value).squared();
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
