//! `f32` and `f64`, on faer and the vector kernels.

use faer::{MatRef, Side};
use num_traits::Float;
use pulp::Arch;

use super::kernel::{self, Inner};
use super::lanes::Native;
use super::tridiagonal::{self, FEW_ROWS};
use super::{Backend, Eigenpair, Field, HalfSquares, Number, Real, approximate, krylov};

/// Every eigenpair of a symmetric matrix, found in doubles.
fn faer_eigen<T: Native>(size: usize, matrix: &[T]) -> Option<Vec<Eigenpair<T>>> {
    let (doubles, like) = (approximate(matrix), T::zero());
    let matrix = MatRef::from_column_major_slice(&doubles, size, size);
    let eigen = matrix.self_adjoint_eigen(Side::Lower).ok()?;
    let pair = |k: usize| Eigenpair {
        value: like.constant(eigen.S()[k]),
        vector: eigen.U().col(k).iter().map(|&entry| like.constant(entry)).collect(),
    };
    Some((0..size).map(pair).collect())
}

macro_rules! native {
    ($float:ty, { $($number:tt)* }) => {
        impl Field for $float {
            #[inline]
            fn int(&self, value: i64) -> Self {
                value as $float
            }
        }

        impl Number for $float {
            #[inline]
            fn approx(&self) -> f64 {
                f64::from(*self)
            }
            #[inline]
            fn constant(&self, value: f64) -> Self {
                value as $float
            }
            $($number)*
        }

        impl Real for $float {}

        impl Backend for $float {
            const DENSE_POINTS: usize = 16;

            fn bits(&self) -> u32 {
                <$float>::MANTISSA_DIGITS
            }
            fn epsilon(&self) -> Self {
                <$float as Float>::epsilon()
            }
            #[inline]
            fn root(self) -> Self {
                Float::sqrt(self)
            }
            #[inline]
            fn sine(self) -> Self {
                Float::sin(self)
            }
            #[inline]
            fn angle(self, x: &Self) -> Self {
                Float::atan2(self, *x)
            }
            fn symmetric_eigen(size: usize, matrix: &[Self]) -> Option<Vec<Eigenpair<Self>>> {
                match size {
                    ..=FEW_ROWS => tridiagonal::eigenpairs(size, matrix),
                    _ => faer_eigen(size, matrix),
                }
            }
            fn finish_eigenpairs(
                matrix: &HalfSquares<'_, Self>,
                start: Vec<Self>,
            ) -> Option<Vec<Eigenpair<Self>>> {
                krylov::leading_eigenpairs(matrix, &start)
            }
            fn multiply(matrix: &HalfSquares<'_, Self>, block: &[Self]) -> Vec<Self> {
                kernel::multiply(matrix, block)
            }
            fn write_sines(values: &[Self], factor: &Self, sines: &mut Vec<Self>) {
                kernel::write_sines(values, *factor, sines);
            }
            fn total(values: &[Self]) -> Self {
                Arch::new().dispatch(Inner(values, None))
            }
            fn inner(left: &[Self], right: &[Self]) -> Self {
                Arch::new().dispatch(Inner(left, Some(right)))
            }
        }
    };
}

native!(f32, {
    const LARGEST_LENGTH: f64 = 1e30;
});

native!(f64, {
    fn as_doubles(values: &[Self]) -> Option<&[f64]> {
        Some(values)
    }
});
