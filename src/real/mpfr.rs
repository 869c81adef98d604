//! MPFR floats and exact rationals, on rug.

use rayon::prelude::*;
use rug::{Assign, Float, Rational};

use super::{Backend, Eigenpair, Field, HalfSquares, Number, Real, jacobi, refine};

/// A full decomposition takes minutes at this size, and grows as the cube.
const JACOBI_POINTS: usize = 300;

/// Up to here an operation costs little more than its call, so halving the bits gains nothing.
const FEW_BITS: u32 = 512;

/// Fewer than this do not repay handing them over.
const SINES_PER_THREAD: usize = 32;

impl Field for Float {
    fn int(&self, value: i64) -> Self {
        Float::with_val(self.prec(), value)
    }
}

impl Number for Float {
    fn approx(&self) -> f64 {
        self.to_f64()
    }

    fn constant(&self, value: f64) -> Self {
        Float::with_val(self.prec(), value)
    }

    // An operation has the precision of its left operand, so one short number
    // would silently spoil the rest.
    fn share_precision<'a>(values: impl Iterator<Item = &'a mut Self>) {
        let values: Vec<_> = values.collect();
        let highest = values.iter().map(|value| value.prec()).fold(f32::MANTISSA_DIGITS, u32::max);
        for value in values {
            value.set_prec(highest);
        }
    }
}

impl Real for Float {}

impl Backend for Float {
    const DENSE_POINTS: usize = 8;

    fn bits(&self) -> u32 {
        self.prec()
    }

    fn epsilon(&self) -> Self {
        self.int(1) >> (self.prec() - 1)
    }

    fn halfway(&self) -> Option<Self> {
        let bits = self.prec() / 2 + f64::MANTISSA_DIGITS;
        (self.prec() > FEW_BITS).then(|| Float::with_val(bits, self))
    }

    fn root(self) -> Self {
        self.sqrt()
    }

    fn sine(self) -> Self {
        self.sin()
    }

    fn angle(self, x: &Self) -> Self {
        self.atan2(x)
    }

    fn symmetric_eigen(size: usize, matrix: &[Self]) -> Option<Vec<Eigenpair<Self>>> {
        jacobi::eigenpairs(size, matrix)
    }

    // Its start in doubles grows as the cube of the points, and subspace iteration as their square
    // times the bits. The two cost the same at about three points to a bit.
    fn refine_eigenpairs(matrix: &HalfSquares<'_, Self>) -> Option<Vec<Eigenpair<Self>>> {
        (matrix.points <= JACOBI_POINTS.max(3 * matrix.scale.prec() as usize))
            .then(|| refine::leading_eigenpairs(matrix.points, matrix.dense()))?
    }

    fn finish_eigenpairs(
        matrix: &HalfSquares<'_, Self>,
        _: Vec<Self>,
    ) -> Option<Vec<Eigenpair<Self>>> {
        (matrix.points <= JACOBI_POINTS)
            .then(|| jacobi::eigenpairs(matrix.points, &matrix.dense()))?
    }

    fn write_sines(values: &[Self], factor: &Self, sines: &mut Vec<Self>) {
        let sine = |value: &Self| (value.clone() * factor).sin();
        values.par_iter().with_min_len(SINES_PER_THREAD).map(sine).collect_into_vec(sines);
    }

    fn inner(left: &[Self], right: &[Self]) -> Self {
        let (mut total, mut term) = (left[0].int(0), left[0].int(0));
        for (left, right) in left.iter().zip(right) {
            term.assign(left * right);
            total += &term;
        }
        total
    }
}

impl Field for Rational {
    fn int(&self, value: i64) -> Self {
        Rational::from(value)
    }
}

impl Number for Rational {
    // rug's own conversion truncates.
    fn approx(&self) -> f64 {
        Float::with_val(f64::MANTISSA_DIGITS, self).to_f64()
    }

    fn constant(&self, value: f64) -> Self {
        Rational::from_f64(value).expect("constants are finite")
    }
}
