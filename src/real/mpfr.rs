//! MPFR floats and exact rationals, on rug.

use rug::{Float, Rational};

use super::{Backend, Eigenpair, Field, HalfSquares, Number, Real, jacobi};

/// A full decomposition takes minutes at this size, and grows as the cube.
const JACOBI_POINTS: usize = 300;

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
    const DENSE_POINTS: usize = 20;

    fn bits(&self) -> u32 {
        self.prec()
    }

    fn epsilon(&self) -> Self {
        self.int(1) >> (self.prec() - 1)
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

    fn finish_eigenpairs(
        matrix: &HalfSquares<'_, Self>,
        _: Vec<Self>,
    ) -> Option<Vec<Eigenpair<Self>>> {
        (matrix.points <= JACOBI_POINTS)
            .then(|| jacobi::eigenpairs(matrix.points, &matrix.dense()))?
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
