//! The four eigenpairs of `H` that equation (30) needs, in O(N²).
//!
//! Subspace iteration multiplies four vectors at once, so an eigenvalue that is
//! repeated, as in every symmetric layout, is found as often as it occurs. Each
//! pass shrinks the error by the ratio of noise to signal. Where that ratio is
//! near 1 the back end's slower method takes over.

use super::{Eigenpair, HalfSquares, Real, add_scaled};

/// The rank of `H` for points on a sphere, and so the width of the block.
pub(super) const WIDTH: usize = 4;

/// A pass must shrink the residual this many times, or the iteration has stalled.
const LEAST_GAIN: i64 = 3;

/// The four eigenpairs of largest magnitude, largest first.
///
/// `discarded` is asked about a pair that is still unsettled when the others
/// have converged, with a generous bound in place of its eigenvalue. If the
/// caller would drop it anyway, no time is spent on it.
pub(crate) fn leading_eigenpairs<T: Real>(
    matrix: &HalfSquares<'_, T>,
    discarded: &dyn Fn(&Eigenpair<T>) -> bool,
) -> Option<Vec<Eigenpair<T>>> {
    let pairs = if matrix.points <= T::DENSE_POINTS {
        T::symmetric_eigen(matrix.points, &matrix.dense())?
    } else if let Some(pairs) = T::refine_eigenpairs(matrix) {
        pairs
    } else {
        iterate(matrix, discarded)?
    };
    Some(largest(pairs, WIDTH))
}

/// The `count` pairs of largest magnitude, largest first.
pub(super) fn largest<T: Real>(mut pairs: Vec<Eigenpair<T>>, count: usize) -> Vec<Eigenpair<T>> {
    pairs.sort_by(|a, b| {
        (b.value.magnitude().partial_cmp(&a.value.magnitude())).unwrap_or(std::cmp::Ordering::Equal)
    });
    pairs.truncate(count);
    pairs
}

/// The residual, relative to the largest eigenvalue, that rounding alone leaves
/// in a sum of `points` terms.
pub(super) fn residual_tolerance<T: Real>(like: &T, points: usize) -> T {
    like.int(16 * points as i64).root() * &like.epsilon()
}

// ANCHOR: iterate
fn iterate<T: Real>(
    matrix: &HalfSquares<'_, T>,
    discarded: &dyn Fn(&Eigenpair<T>) -> bool,
) -> Option<Vec<Eigenpair<T>>> {
    let (points, like) = (matrix.points, &matrix.scale);
    let mut block = starting_block(matrix);
    let mut previous: Option<T> = None;
    loop {
        orthonormalise(&mut block, points);
        let product = matrix.times(&block);
        let projection = Projection::new(&block, &product, points);
        let tolerance = projection.size() * &residual_tolerance(like, points);
        if projection.residual <= tolerance {
            return projection.ritz_pairs(&block);
        }
        if previous.is_some_and(|previous| previous < like.int(LEAST_GAIN) * &projection.residual) {
            return match projection.settle(matrix, &block, &product, discarded)? {
                Settling::Done(pairs) => Some(pairs),
                Settling::Stalled => T::finish_eigenpairs(matrix, block),
            };
        }
        previous = Some(projection.residual);
        block = product;
    }
}
// ANCHOR_END: iterate

enum Settling<T> {
    Done(Vec<Eigenpair<T>>),
    Stalled,
}

/// `H` restricted to the span of an orthonormal block `V`.
struct Projection<T> {
    /// `VᵀHV`.
    matrix: Vec<T>,
    /// The Frobenius norm of `HV − V·VᵀHV`.
    residual: T,
}

impl<T: Real> Projection<T> {
    fn new(block: &[T], product: &[T], points: usize) -> Self {
        let mut matrix = Vec::with_capacity(WIDTH * WIDTH);
        let mut outside = product.to_vec();
        for image in outside.chunks_mut(points) {
            for vector in block.chunks(points) {
                let overlap = T::inner(vector, image);
                add_scaled(image, &-overlap.clone(), vector);
                matrix.push(overlap);
            }
        }
        Self { matrix, residual: T::inner(&outside, &outside).root() }
    }

    fn size(&self) -> T {
        T::inner(&self.matrix, &self.matrix).root()
    }

    /// The eigenvalues of the projection, each with its combination of `block`.
    fn ritz_pairs(&self, block: &[T]) -> Option<Vec<Eigenpair<T>>> {
        let points = block.len() / WIDTH;
        let expand = |small: Eigenpair<T>| {
            let mut vector = vec![small.value.int(0); points];
            for (factor, column) in small.vector.iter().zip(block.chunks(points)) {
                add_scaled(&mut vector, factor, column);
            }
            Eigenpair { value: small.value, vector }
        };
        Some(T::symmetric_eigen(WIDTH, &self.matrix)?.into_iter().map(expand).collect())
    }

    /// Goes on iterating for as long as only discarded pairs are stalled.
    fn settle(
        &self,
        matrix: &HalfSquares<'_, T>,
        block: &[T],
        product: &[T],
        discarded: &dyn Fn(&Eigenpair<T>) -> bool,
    ) -> Option<Settling<T>> {
        let (points, like) = (matrix.points, &matrix.scale);
        let tolerance = self.size() * &residual_tolerance(like, points);
        let mut pairs = self.ritz_pairs(block)?;
        let mut images = self.ritz_pairs(product)?;
        let mut previous: Option<T> = None;
        loop {
            let worst = worst_kept_residual(&pairs, &images, discarded);
            if worst <= tolerance {
                return Some(Settling::Done(pairs));
            }
            if previous.is_some_and(|previous| previous < like.int(LEAST_GAIN) * &worst) {
                return Some(Settling::Stalled);
            }
            previous = Some(worst);
            let mut block: Vec<T> =
                largest(images, WIDTH).into_iter().flat_map(|image| image.vector).collect();
            orthonormalise(&mut block, points);
            let product = matrix.times(&block);
            let projection = Self::new(&block, &product, points);
            (pairs, images) = (projection.ritz_pairs(&block)?, projection.ritz_pairs(&product)?);
        }
    }
}

fn worst_kept_residual<T: Real>(
    pairs: &[Eigenpair<T>],
    images: &[Eigenpair<T>],
    discarded: &dyn Fn(&Eigenpair<T>) -> bool,
) -> T {
    let mut worst = pairs[0].value.int(0);
    for (pair, image) in pairs.iter().zip(images) {
        let mut outside = image.vector.clone();
        add_scaled(&mut outside, &-pair.value.clone(), &pair.vector);
        let residual = T::inner(&outside, &outside).root();
        // A vector of pure noise is stretched by at least half the noise's
        // largest eigenvalue, so three times its stretch is a safe bound.
        let value = T::inner(&image.vector, &image.vector).root() * &worst.int(3);
        if residual > worst && !discarded(&Eigenpair { value, vector: pair.vector.clone() }) {
            worst = residual;
        }
    }
    worst
}

/// Columns of `H` for points far apart, which span the answer up to the noise.
fn starting_block<T: Real>(matrix: &HalfSquares<'_, T>) -> Vec<T> {
    let points = matrix.points;
    let mut block: Vec<T> = Vec::with_capacity(WIDTH * points);
    let mut nearest = vec![f64::INFINITY; points];
    let mut next = 0;
    for _ in 0..WIDTH {
        block.extend(matrix.column(next));
        for (nearest, entry) in nearest.iter_mut().zip(&block[block.len() - points..]) {
            *nearest = nearest.min(entry.approx());
        }
        next = (0..points).max_by(|&a, &b| nearest[a].total_cmp(&nearest[b])).unwrap_or(0);
    }
    // In a symmetric layout the columns can miss an eigenvector altogether.
    for (k, entry) in block.iter_mut().enumerate() {
        *entry += entry.constant(jitter(k) / 65536.0);
    }
    block
}

/// A fixed number in ±½ that looks random in `k` (the SplitMix64 finaliser).
pub(crate) fn jitter(k: usize) -> f64 {
    let mut bits = (k as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    f64::from((bits >> 32) as u32) / f64::from(u32::MAX) - 0.5
}

fn orthonormalise<T: Real>(block: &mut [T], points: usize) {
    for k in 0..WIDTH {
        let (basis, rest) = block.split_at_mut(k * points);
        extend_basis(basis, &mut rest[..points]);
    }
}

/// Makes `vector` a unit vector at right angles to the orthonormal `basis`, by
/// Gram–Schmidt repeated until it cancels little. A vector that vanishes, as
/// happens when the rank is below four, is replaced by a random one.
pub(super) fn extend_basis<T: Real>(basis: &[T], vector: &mut [T]) {
    let (points, like) = (vector.len(), vector[0].clone());
    let mut before = T::inner(vector, vector);
    for attempt in 1.. {
        for column in basis.chunks(points) {
            add_scaled(vector, &-T::inner(column, vector), column);
        }
        let after = T::inner(vector, vector);
        if after > before / &like.int(4) && after > like.epsilon().squared().squared() {
            let factor = like.int(1) / &after.root();
            vector.iter_mut().for_each(|entry| *entry *= factor.clone());
            return;
        }
        before = after;
        if attempt % 3 == 0 {
            for (k, entry) in vector.iter_mut().enumerate() {
                *entry = like.constant(jitter(attempt * basis.len() + attempt * points + k));
            }
            before = T::inner(vector, vector);
        }
    }
}
