//! Every eigenpair of a matrix of a few rows, by Householder's reflections and the implicit QR
//! method. At these sizes a library's set-up costs several times the arithmetic, and the searches
//! solve hundreds of them. Rows are padded to a fixed length, so each is a few registers.

use num_traits::Float;

use super::lanes::Native;
use super::{Eigenpair, vectorised};

/// The most rows that this is meant for.
pub(super) const FEW_ROWS: usize = 32;

/// An eigenvalue takes two sweeps or so.
const MOST_SWEEPS: usize = 30 * FEW_ROWS;

/// Only the lower triangle is read, by columns. `None` if an entry is not finite.
pub(super) fn eigenpairs<T: Native>(size: usize, matrix: &[T]) -> Option<Vec<Eigenpair<T>>> {
    match size {
        ..=4 => padded::<T, 4>(size, matrix),
        5..=16 => padded::<T, 16>(size, matrix),
        _ => padded::<T, FEW_ROWS>(size, matrix),
    }
}

fn padded<T: Native, const N: usize>(size: usize, matrix: &[T]) -> Option<Vec<Eigenpair<T>>> {
    let lower = |a: usize| &matrix[a * size + a..(a + 1) * size];
    // Magnitudes sort as their bits do. Without its significand the largest is a power of two,
    // which keeps the squares in range and rounds nothing.
    let bits =
        (0..size).flat_map(lower).fold(0, |top, entry| entry.approx().abs().to_bits().max(top));
    let unit = T::zero().constant(f64::from_bits(bits & f64::INFINITY.to_bits()));
    if !unit.is_finite() {
        return None;
    }
    let unit = unit.max(T::min_positive_value());
    let (mut rows, mut vectors, shrink) = ([[T::zero(); N]; N], [[T::zero(); N]; N], unit.recip());
    for a in 0..size {
        vectors[a][a] = T::one();
        for (b, &entry) in (a..).zip(lower(a)) {
            (rows[a][b], rows[b][a]) = (entry * shrink, entry * shrink);
        }
    }
    let values = vectorised(
        #[inline(always)]
        || {
            let (diagonal, beside) = reflect(&mut rows[..size], &mut vectors[..size]);
            rotate(diagonal, beside, &mut vectors[..size])
        },
    )?;
    let pair =
        |k: usize| Eigenpair { value: values[k] * unit, vector: vectors[k][..size].to_vec() };
    Some((0..size).map(pair).collect())
}

/// An entry this small is under the rounding of the largest, which is at least 1.
#[inline(always)]
fn is_negligible<T: Native>(entry: T) -> bool {
    entry.abs() * entry.int(8) <= <T as Float>::epsilon()
}

/// `p·a + q·b`.
#[inline(always)]
fn mix<T: Native, const N: usize>(p: T, mut a: [T; N], q: T, b: &[T; N]) -> [T; N] {
    for k in 0..N {
        a[k] = p * a[k] + q * b[k];
    }
    a
}

/// Makes the matrix tridiagonal, and gives its diagonal and the entries beside that. Each
/// reflection is applied to the `vectors` too.
#[inline(always)]
fn reflect<T: Native, const N: usize>(
    rows: &mut [[T; N]],
    vectors: &mut [[T; N]],
) -> ([T; N], [T; N]) {
    let (size, zero, one) = (rows.len(), T::zero(), T::one());
    let (mut diagonal, mut beside) = ([zero; N], [zero; N]);
    for k in 0..size {
        diagonal[k] = rows[k][k];
        if k + 1 == size {
            break;
        }
        let (mut normal, first) = (rows[k], rows[k][k + 1]);
        let rest = normal[k + 2..size].iter().fold(zero, |total, &entry| total + entry * entry);
        if is_negligible(rest.sqrt()) {
            beside[k] = first;
            continue;
        }
        beside[k] = -(first * first + rest).sqrt().copysign(first);
        normal[..=k].fill(zero);
        normal[k + 1] = first - beside[k];
        // The reflection is I + factor·normal·normalᵀ.
        let factor = (beside[k] * normal[k + 1]).recip();
        let (mut image, mut shadow) = ([zero; N], [zero; N]);
        for a in k + 1..size {
            image = mix(one, image, factor * normal[a], &rows[a]);
            shadow = mix(one, shadow, factor * normal[a], &vectors[a]);
        }
        let along = (k + 1..size).fold(zero, |total, a| total + normal[a] * image[a]);
        image = mix(one, image, along * factor / one.int(2), &normal);
        for a in k + 1..size {
            rows[a] = mix(one, rows[a], one, &mix(normal[a], image, image[a], &normal));
            vectors[a] = mix(one, vectors[a], normal[a], &shadow);
        }
    }
    (diagonal, beside)
}

/// The eigenvalues of a tridiagonal matrix. Each rotation is applied to the `vectors` too.
#[inline(always)]
fn rotate<T: Native, const N: usize>(
    mut diagonal: [T; N],
    mut beside: [T; N],
    vectors: &mut [[T; N]],
) -> Option<[T; N]> {
    let (mut end, two) = (vectors.len().saturating_sub(1), T::one().int(2));
    for _ in 0..MOST_SWEEPS {
        // No shift can resolve an entry under the rounding of its neighbours on the diagonal.
        let splits = |k: usize| {
            let neighbours = diagonal[k].abs() + diagonal[k + 1].abs();
            is_negligible(beside[k]) || beside[k].abs() <= neighbours * <T as Float>::epsilon()
        };
        while end > 0 && splits(end - 1) {
            end -= 1;
        }
        if end == 0 {
            return Some(diagonal);
        }
        let start = (0..end).rfind(|&k| splits(k)).map_or(0, |k| k + 1);
        // Wilkinson's shift: the eigenvalue of the last two rows that is nearer the last entry.
        let (gap, square) = ((diagonal[end - 1] - diagonal[end]) / two, beside[end - 1].squared());
        let shift = diagonal[end] - square / (gap + (gap * gap + square).sqrt().copysign(gap));
        let (mut kept, mut bulge) = (diagonal[start] - shift, beside[start]);
        for k in start..end {
            let square = kept * kept + bulge * bulge;
            if square < T::min_positive_value() {
                break;
            }
            let length = square.sqrt();
            let (cosine, sine) = (kept / length, bulge / length);
            if k > start {
                beside[k - 1] = length;
            }
            let turn = sine * (diagonal[k + 1] - diagonal[k]) + two * beside[k] * cosine;
            diagonal[k] += sine * turn;
            diagonal[k + 1] -= sine * turn;
            (kept, bulge) = (cosine * turn - beside[k], sine * beside[k + 1]);
            beside[k] = kept;
            beside[k + 1] *= cosine;
            let (upper, lower) = (vectors[k], vectors[k + 1]);
            vectors[k] = mix(cosine, upper, sine, &lower);
            vectors[k + 1] = mix(cosine, lower, -sine, &upper);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::{approximate, dot, jitter};

    /// Full, of rank two, with every eigenvalue but one the same, graded either way, the identity
    /// to within the rounding of each type, diagonal, and zero.
    const ENTRIES: [fn(usize, usize) -> f64; 9] = [
        |a, b| jitter(100 * a + b),
        |a, b| jitter(a) * jitter(b) - jitter(a + 50) * jitter(b + 50),
        |a, b| f64::from(a != b),
        |a, b| jitter(100 * a + b) * 0.2f64.powi((a + b) as i32),
        |a, b| jitter(100 * a + b) * 0.2f64.powi((2 * FEW_ROWS - a - b) as i32 - 2),
        |a, b| f64::from(a == b) + 1e-15 * jitter(100 * a + b),
        |a, b| f64::from(a == b) + 1e-6 * jitter(100 * a + b),
        |a, b| f64::from(a == b) * jitter(a),
        |_, _| 0.0,
    ];

    fn assert_decomposes<T: Native>(unit: f64) {
        for (size, entry) in (1..=FEW_ROWS).flat_map(|size| ENTRIES.map(|entry| (size, entry))) {
            let cell = |k: usize| entry((k / size).min(k % size), (k / size).max(k % size));
            let matrix: Vec<T> =
                (0..size * size).map(|k| T::zero().constant(cell(k) * unit)).collect();
            let pairs = eigenpairs(size, &matrix).unwrap();
            let rounding = 8.0 * size as f64 * <T as Float>::epsilon().approx();
            let vectors: Vec<_> = pairs.iter().map(|pair| approximate(&pair.vector)).collect();
            for (a, b) in (0..size * size).map(|k| (k / size, k % size)) {
                let term =
                    |k: usize| pairs[k].value.approx() / unit * vectors[k][a] * vectors[k][b];
                let rebuilt: f64 = (0..size).map(term).sum();
                assert!((rebuilt - cell(a * size + b)).abs() <= rounding, "{size} rows");
                assert!((dot(&vectors[a], &vectors[b]) - f64::from(a == b)).abs() <= rounding);
            }
        }
    }

    /// By the definition of an eigendecomposition: the vectors are orthonormal, and Σ λ·v·vᵀ is
    /// the matrix. That holds to rounding in units whose squares would overflow or vanish.
    #[test]
    fn the_eigenpairs_rebuild_the_matrix() {
        [1e-200, 1.0, 1e200].into_iter().for_each(assert_decomposes::<f64>);
        [1e-25, 1.0, 1e25].into_iter().for_each(assert_decomposes::<f32>);
    }

    /// A matrix with an entry that is not finite has no eigenpairs.
    #[test]
    fn what_is_not_finite_is_refused() {
        for entry in [f64::NAN, f64::NEG_INFINITY] {
            assert!(eigenpairs(2, &[1.0, entry, entry, 1.0]).is_none());
        }
    }
}
