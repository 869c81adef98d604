//! The Lanczos method, for tables whose fourth eigenvalue lies among those of the noise, where
//! subspace iteration crawls.
//!
//! It finds one pair at a time, at right angles to those before. So the pairs that stand clear
//! cost a step or two, and only the last pays for the crowd. Each starts from a vector of its own,
//! so a repeated eigenvalue is still found as often as it occurs.

use super::block::{extend_basis, residual_tolerance};
use super::lanes::Native;
use super::tridiagonal::FEW_ROWS;
use super::{Eigenpair, HalfSquares, add_scaled, dot};

/// Pure noise takes about 14·∛N.
const MOST_STEPS: usize = 2000;

pub(super) fn leading_eigenpairs<T: Native>(
    matrix: &HalfSquares<'_, T>,
    start: &[T],
) -> Option<Vec<Eigenpair<T>>> {
    if matrix.points <= FEW_ROWS {
        return T::symmetric_eigen(matrix.points, &matrix.dense());
    }
    let mut pairs = Vec::new();
    for vector in start.chunks(matrix.points) {
        pairs.push(next_pair(matrix, &pairs, vector.to_vec())?);
    }
    Some(pairs)
}

/// The eigenpair of largest magnitude that is not among those `found`.
fn next_pair<T: Native>(
    matrix: &HalfSquares<'_, T>,
    found: &[Eigenpair<T>],
    mut vector: Vec<T>,
) -> Option<Eigenpair<T>> {
    let (points, like) = (matrix.points, matrix.scale);
    let mut basis: Vec<T> = found.iter().flat_map(|pair| &pair.vector).copied().collect();
    extend_basis(&basis, &mut vector);
    // `H` in the basis of the steps is tridiagonal.
    let (mut diagonal, mut beside, mut next_look) = (Vec::new(), Vec::<f64>::new(), 1);
    for steps in 1..=MOST_STEPS {
        let image = matrix.times(&vector);
        let (along, mut next) = (T::inner(&vector, &image), image.clone());
        add_scaled(&mut next, &-along, &vector);
        if let Some(&last) = beside.last() {
            add_scaled(&mut next, &like.constant(-last), &basis[basis.len() - points..]);
        }
        basis.append(&mut vector);
        let is_complete = found.len() + steps == points;
        if !is_complete {
            extend_basis(&basis, &mut next);
        }
        diagonal.push(along.approx());
        beside.push(if is_complete { 0.0 } else { T::inner(&next, &image).approx() });
        vector = next;
        if steps < next_look && !is_complete {
            continue;
        }
        next_look = steps + 1 + steps / 12;

        let [low, high] = [-1.0, 1.0].map(|side| outermost(side, &diagonal, &beside));
        let (best, rival) =
            if low.value.abs() > high.value.abs() { (low, high) } else { (high, low) };
        let largest = found.first().map_or(best.value, |pair| pair.value.approx()).abs();
        let tolerance = largest * residual_tolerance(&like, points).approx();
        let residual = |pair: &Eigenpair<f64>| (pair.vector[steps - 1] * beside[steps - 1]).abs();
        // The other end of the spectrum must not be about to overtake.
        let lead = best.value.abs() - rival.value.abs();
        if residual(&best) <= tolerance && residual(&rival) <= tolerance.max(lead) {
            let mut vector = vec![T::zero(); points];
            for (&factor, step) in best.vector.iter().zip(basis.chunks(points).skip(found.len())) {
                add_scaled(&mut vector, &like.constant(factor), step);
            }
            return Some(Eigenpair { value: like.constant(best.value), vector });
        }
    }
    None
}

/// The eigenpair of a tridiagonal matrix `T` that lies farthest to one `side`, 1 or −1.
///
/// `shift − side·T` has positive pivots just when the shift is beyond that eigenvalue. Bisection
/// finds the least such shift, and solving with those pivots brings out the vector.
fn outermost(side: f64, diagonal: &[f64], beside: &[f64]) -> Eigenpair<f64> {
    let size = diagonal.len();
    let mut pivots = vec![0.0; size];
    let mut is_beyond = |shift: f64| {
        let mut carried = 0.0;
        (0..size).all(|k| {
            pivots[k] = shift - side * diagonal[k] - carried;
            carried = beside[k] * beside[k] / pivots[k];
            pivots[k] > 0.0
        })
    };
    let largest =
        diagonal.iter().chain(beside).fold(f64::EPSILON.powi(2), |top, x| x.abs().max(top));
    let (mut within, mut beyond) = (-4.0 * largest, 4.0 * largest);
    for _ in 0..f64::MANTISSA_DIGITS + 3 {
        let middle = within.midpoint(beyond);
        *(if is_beyond(middle) { &mut beyond } else { &mut within }) = middle;
    }
    is_beyond(beyond);

    let mut vector = vec![0.0; size];
    vector[0] = 1.0;
    for _ in 0..3 {
        for k in 1..size {
            vector[k] += side * beside[k - 1] / pivots[k - 1] * vector[k - 1];
        }
        let mut below = 0.0;
        for k in (0..size).rev() {
            below = (vector[k] + side * beside[k] * below) / pivots[k];
            vector[k] = below;
        }
        let length = dot(&vector, &vector).sqrt();
        vector.iter_mut().for_each(|entry| *entry /= length);
    }
    Eigenpair { value: side * beyond, vector }
}
