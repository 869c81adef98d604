//! Vectors of `f32` or `f64` on pulp, the SIMD layer of faer's own kernels, so that a loop is
//! written once for both types and for every instruction set.

use std::ops::{Add, Div, Mul, Sub};

use num_traits::Float;
use pulp::Simd;
use pulp::bytemuck::{self, Pod};

use super::Real;

/// A float that the processor has vectors of. pulp names each operation anew for each type.
pub(crate) trait Native: Real + Float + Pod {
    type Register<S: Simd>: Pod;

    fn splat<S: Simd>(simd: S, value: Self) -> Lanes<Self, S>;
    /// Fewer values than there are lanes, and then zeros.
    fn load_some<S: Simd>(simd: S, values: &[Self]) -> Lanes<Self, S>;
    fn store_some<S: Simd>(lanes: Lanes<Self, S>, values: &mut [Self]);
    fn lanewise<S: Simd>(how: Operation<Self, S>, a: Lanes<Self, S>) -> Lanes<Self, S>;
    fn sum_of<S: Simd>(lanes: Lanes<Self, S>) -> Self;
    fn greatest_of<S: Simd>(lanes: Lanes<Self, S>) -> Self;
    fn negated_if_odd(self, other: Self) -> Self;
}

pub(crate) enum Operation<T: Native, S: Simd> {
    Add(Lanes<T, S>),
    Sub(Lanes<T, S>),
    Mul(Lanes<T, S>),
    Div(Lanes<T, S>),
    Max(Lanes<T, S>),
    MulAdd(Lanes<T, S>, Lanes<T, S>),
}

macro_rules! native {
    ($float:ty, $register:ident, $splat:ident, $load:ident, $store:ident, $sum:ident, $top:ident,
     $add:ident, $sub:ident, $mul:ident, $div:ident, $max:ident, $mul_add:ident) => {
        impl Native for $float {
            type Register<S: Simd> = S::$register;

            #[inline(always)]
            fn splat<S: Simd>(simd: S, value: Self) -> Lanes<Self, S> {
                Lanes(simd, simd.$splat(value))
            }
            #[inline(always)]
            fn load_some<S: Simd>(simd: S, values: &[Self]) -> Lanes<Self, S> {
                Lanes(simd, simd.$load(values))
            }
            #[inline(always)]
            fn store_some<S: Simd>(lanes: Lanes<Self, S>, values: &mut [Self]) {
                lanes.0.$store(values, lanes.1);
            }
            #[inline(always)]
            fn lanewise<S: Simd>(how: Operation<Self, S>, a: Lanes<Self, S>) -> Lanes<Self, S> {
                let Lanes(simd, a) = a;
                let result = match how {
                    Operation::Add(b) => simd.$add(a, b.1),
                    Operation::Sub(b) => simd.$sub(a, b.1),
                    Operation::Mul(b) => simd.$mul(a, b.1),
                    Operation::Div(b) => simd.$div(a, b.1),
                    Operation::Max(b) => simd.$max(a, b.1),
                    Operation::MulAdd(b, c) => simd.$mul_add(a, b.1, c.1),
                };
                Lanes(simd, result)
            }
            #[inline(always)]
            fn sum_of<S: Simd>(lanes: Lanes<Self, S>) -> Self {
                lanes.0.$sum(lanes.1)
            }
            #[inline(always)]
            fn greatest_of<S: Simd>(lanes: Lanes<Self, S>) -> Self {
                lanes.0.$top(lanes.1)
            }
            #[inline(always)]
            fn negated_if_odd(self, other: Self) -> Self {
                Self::from_bits(self.to_bits() ^ (other.to_bits() << (8 * size_of::<Self>() - 1)))
            }
        }
    };
}

native! {
    f32, f32s, splat_f32s, partial_load_f32s, partial_store_f32s, reduce_sum_f32s, reduce_max_f32s,
    add_f32s, sub_f32s, mul_f32s, div_f32s, max_f32s, mul_add_e_f32s
}
native! {
    f64, f64s, splat_f64s, partial_load_f64s, partial_store_f64s, reduce_sum_f64s, reduce_max_f64s,
    add_f64s, sub_f64s, mul_f64s, div_f64s, max_f64s, mul_add_e_f64s
}

/// As many floats as one instruction takes. Whatever uses them must be `#[inline(always)]`, up to
/// the `WithSimd` that chose the instruction set.
#[derive(Clone, Copy)]
pub(crate) struct Lanes<T: Native, S: Simd>(S, T::Register<S>);

impl<T: Native, S: Simd> Lanes<T, S> {
    pub(crate) const COUNT: usize = size_of::<T::Register<S>>() / size_of::<T>();

    /// `value` in every lane.
    #[inline(always)]
    pub(crate) fn of(simd: S, value: f64) -> Self {
        T::splat(simd, T::zero().constant(value))
    }

    /// At most `COUNT` values, and then zeros.
    #[inline(always)]
    pub(crate) fn load(simd: S, values: &[T]) -> Self {
        if values.len() == Self::COUNT {
            Self(simd, bytemuck::pod_read_unaligned(bytemuck::cast_slice(values)))
        } else {
            T::load_some(simd, values)
        }
    }

    #[inline(always)]
    pub(crate) fn store(self, values: &mut [T]) {
        if values.len() == Self::COUNT {
            values.copy_from_slice(bytemuck::cast_slice(&[self.1]));
        } else {
            T::store_some(self, values);
        }
    }

    /// `self·factor + term`, in one step where the processor has it.
    #[inline(always)]
    pub(crate) fn mul_add(self, factor: Self, term: Self) -> Self {
        T::lanewise(Operation::MulAdd(factor, term), self)
    }

    /// `−self` in the lanes where the last bit of `other` is set.
    #[inline(always)]
    pub(crate) fn negated_where_odd(mut self, other: Self) -> Self {
        let lanes: &mut [T] = bytemuck::cast_slice_mut(std::slice::from_mut(&mut self.1));
        let others: &[T] = bytemuck::cast_slice(std::slice::from_ref(&other.1));
        for (lane, &other) in lanes.iter_mut().zip(others) {
            *lane = lane.negated_if_odd(other);
        }
        self
    }

    #[inline(always)]
    pub(crate) fn max(self, other: Self) -> Self {
        T::lanewise(Operation::Max(other), self)
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<T: Native, S: Simd> $name for Lanes<T, S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                T::lanewise(Operation::$name(other), self)
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

/// Runs `body` on each `strip` of `0..length` that fills the `lanes`, and then on what is left.
/// It is a macro so that the whole strips are compiled for their known length.
macro_rules! for_strips {
    ($strip:ident in $length:expr, $lanes:expr, $body:block) => {
        let whole = $length / $lanes;
        for step in 0..whole {
            let $strip = step * $lanes..step * $lanes + $lanes;
            $body
        }
        if whole * $lanes < $length {
            let $strip = whole * $lanes..$length;
            $body
        }
    };
}
pub(crate) use for_strips;
