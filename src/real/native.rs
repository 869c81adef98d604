//! `f32` and `f64`, on faer.

use faer::{MatRef, Side};
use num_traits::Float;

use super::{Backend, Eigenpair, Field, HalfSquares, Number, Real, kernel, krylov};

/// Every eigenpair of a symmetric matrix, by rising eigenvalue.
pub(super) fn faer_eigen<T>(matrix: MatRef<'_, T>) -> Option<Vec<Eigenpair<T>>>
where
    T: faer::traits::RealField + Copy,
{
    let eigen = matrix.self_adjoint_eigen(Side::Lower).ok()?;
    let pair = |k: usize| Eigenpair {
        value: eigen.S()[k],
        vector: eigen.U().col(k).iter().copied().collect(),
    };
    Some((0..matrix.nrows()).map(pair).collect())
}

macro_rules! native {
    ($float:ty, { $($number:tt)* }, { $($backend:tt)* }) => {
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
            const DENSE_POINTS: usize = 8;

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
                faer_eigen(MatRef::from_column_major_slice(matrix, size, size))
            }
            fn finish_eigenpairs(
                matrix: &HalfSquares<'_, Self>,
                start: Vec<Self>,
            ) -> Option<Vec<Eigenpair<Self>>> {
                krylov::leading_eigenpairs(matrix, start)
            }
            $($backend)*
        }
    };
}

native!(
    f32,
    {
        const LARGEST_LENGTH: f64 = 1e30;
    },
    {}
);

native!(
    f64,
    {
        fn as_doubles(values: &[Self]) -> Option<&[f64]> {
            Some(values)
        }
    },
    {
        fn multiply(matrix: &HalfSquares<'_, Self>, block: &[Self]) -> Vec<Self> {
            kernel::multiply(matrix, block)
        }
        fn sines(values: &[Self], factor: &Self) -> Vec<Self> {
            kernel::sines(values, *factor)
        }
        fn inner(left: &[Self], right: &[Self]) -> Self {
            faer::ColRef::from_slice(left).transpose() * faer::ColRef::from_slice(right)
        }
    }
);
