//! Numbers eight at a time, which is one register of the widest instructions.
//!
//! These are plain arrays, for the compiler to vectorise. The model's formulas branch and are generic
//! over the float type, so they cannot run on the registers of `real::lanes`.

pub(super) const LANES: usize = 8;
pub(super) type Lanes = [f64; LANES];

/// Their sum, in an order that no instruction set changes.
#[inline(always)]
pub(super) fn across([a, b, c, d, e, f, g, h]: Lanes) -> f64 {
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}

/// `target += factor·source`.
#[inline(always)]
pub(super) fn add_times<const K: usize>(target: &mut [f64; K], factor: f64, source: [f64; K]) {
    let mut total = *target;
    for k in 0..K {
        total[k] += factor * source[k];
    }
    *target = total;
}

/// `target += left·right`, lane by lane.
#[inline(always)]
pub(super) fn add_products(target: &mut Lanes, left: Lanes, right: Lanes) {
    for k in 0..LANES {
        target[k] += left[k] * right[k];
    }
}

/// Keeps the compiler from vectorising a loop over whole lanes across its turns, which it would do
/// with gathers and scatters, several times as slowly.
#[inline(always)]
pub(super) fn by_itself() {
    std::hint::black_box(());
}

/// Lanes that straddle two cache lines take twice as long to fetch.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Aligned<T>(pub T);
