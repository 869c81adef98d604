//! An arctangent with no branch and no call. The library's does not vectorise, and would be most
//! of the cost of fitting arcs.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_8};

const COS_PI_8: f64 = 0.923_879_532_511_286_7;
const SIN_PI_8: f64 = 0.382_683_432_365_089_8;

/// The cosine and sine of each multiple of π/8, and the tangent from which it is the nearest.
const TURNS: [[f64; 3]; 4] = [
    [COS_PI_8, SIN_PI_8, 0.199],
    [FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.668],
    [SIN_PI_8, COS_PI_8, 1.497],
    [0.0, 1.0, 5.027],
];

/// Terms of Gregory's series after the first. The next is 2e-17 of the sum at π/16.
const TERMS: usize = 10;

/// The angle of the point (`x`, `y`), for two finite numbers that are neither negative nor both zero.
#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "fixed bounds unroll into registers")]
pub(super) fn arctangent(y: f64, x: f64) -> f64 {
    let (mut cosine, mut sine, mut turned) = (1.0, 0.0, 0.0);
    for k in 0..TURNS.len() {
        if y > TURNS[k][2] * x {
            (cosine, sine, turned) = (TURNS[k][0], TURNS[k][1], (k + 1) as f64 * FRAC_PI_8);
        }
    }
    let tangent = (y * cosine - x * sine) / (x * cosine + y * sine);
    let (square, mut series) = (tangent * tangent, 0.0);
    for k in 0..TERMS {
        series = (1.0 / (2 * (TERMS - k) + 1) as f64 - series) * square;
    }
    turned + (tangent - tangent * series)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::jitter;

    /// It is within four units of the last place of the standard library's `atan2`, on both axes
    /// and at angles that crowd towards each. The turn by π/8 rounds twice, and costs about three.
    #[test]
    fn the_branchless_arctangent_equals_the_librarys() {
        let size = |k: usize| (0.5 + jitter(k)).powi(5);
        let points = (0..50_000).map(|k| (size(2 * k), size(2 * k + 1)));
        for (y, x) in points.chain([(0.0, 1.0), (1.0, 0.0), (1e-200, 1.0)]) {
            let error = (arctangent(y, x) - y.atan2(x)).abs();
            assert!(error <= 4.0 * f64::EPSILON * y.atan2(x), "({x}, {y}) is off by {error:e}");
        }
    }
}
