//! The four eigenpairs of `H` that equation (30) needs, in O(N²).
//!
//! Subspace iteration multiplies four vectors at once, so an eigenvalue that is
//! repeated, as in every symmetric layout, is found as often as it occurs. Each
//! pass shrinks the error by the ratio of noise to signal. Where that ratio is
//! near 1 the back end's slower method takes over.

use super::tasks::is_shared;
use super::{Eigenpair, HalfSquares, Real, add_scaled};

/// The rank of `H` for points on a sphere, and so the width of the block.
pub(super) const WIDTH: usize = 4;

/// A pass must shrink the residual this many times, or the iteration has stalled.
const LEAST_GAIN: i64 = 3;

/// The noise's strongest directions come to rule the error, so a pass may gain less than the one
/// before it: about √2 times less at first. This allows for more.
const SLOWING: i64 = 3;

/// A vector, and `H` times it.
pub(crate) struct Product<T> {
    vector: Vec<T>,
    image: Vec<T>,
}

impl<T: Real> Product<T> {
    /// `vᵀHv` with no pass over the table, if `v` is this vector to half the digits. For
    /// `v = u + d` it is `(u + 2d)ᵀHu + dᵀHd`, and the last term is then rounding.
    pub(crate) fn form(&self, near: &[T]) -> Option<T> {
        let (like, mut change) = (&near[0], near.to_vec());
        add_scaled(&mut change, &like.int(-1), &self.vector);
        (T::inner(&change, &change) <= T::inner(near, near) * &like.epsilon())
            .then(|| T::inner(near, &self.image) + &T::inner(&change, &self.image))
    }
}

/// Makes a vector from eigenpairs.
type Rider<'a, T> = &'a dyn Fn(Vec<Eigenpair<T>>) -> Vec<T>;

/// The search for the eigenpairs, with the ways in which a caller can spare it passes.
pub(crate) struct Iteration<'a, T> {
    pub matrix: &'a HalfSquares<'a, T>,
    /// It is asked about a pair that is still unsettled when the others have converged, with a
    /// generous bound in place of its eigenvalue. If the caller would drop the pair anyway, no
    /// time is spent on it.
    pub discarded: &'a dyn Fn(&Eigenpair<T>) -> bool,
    /// Four vectors, end to end, that nearly span the answer.
    pub start: Option<Vec<T>>,
    /// A vector that the caller will multiply by `H` afterwards. On a large table it is made as
    /// soon as the pairs have half their digits, and rides along with the next pass.
    pub rider: Option<Rider<'a, T>>,
    /// The rider, if it rode.
    pub product: Option<Product<T>>,
}

impl<'a, T: Real> Iteration<'a, T> {
    pub(crate) fn new(matrix: &'a HalfSquares<'a, T>) -> Self {
        Self { matrix, discarded: &|_| false, start: None, rider: None, product: None }
    }

    /// The four of largest magnitude, largest first.
    pub(crate) fn eigenpairs(&mut self) -> Option<Vec<Eigenpair<T>>> {
        let pairs = if self.matrix.points <= T::DENSE_POINTS {
            T::symmetric_eigen(self.matrix.points, &self.matrix.dense())?
        } else if let Some(pairs) = T::refine_eigenpairs(self.matrix) {
            pairs
        } else {
            self.iterate()?
        };
        Some(largest(pairs, WIDTH))
    }

    // ANCHOR: iterate
    fn iterate(&mut self) -> Option<Vec<Eigenpair<T>>> {
        let (matrix, points, like) = (self.matrix, self.matrix.points, &self.matrix.scale);
        let mut block = self.start.take().unwrap_or_else(|| starting_block(matrix));
        let (mut previous, mut rider): (Option<T>, _) = (None, None);
        loop {
            orthonormalise(&mut block, points);
            let product = self.pass(&block, rider.take());
            let projection = Projection::new(&block, &product, points);
            let (residual, size) = (projection.residual.clone(), projection.size());
            let tolerance = residual_tolerance(like, points) * &size;
            if residual <= tolerance {
                return projection.ritz_pairs(&block);
            }
            if let Some(previous) = previous {
                if previous < like.int(LEAST_GAIN) * &residual {
                    return projection.settle(matrix, &block, &product, self.discarded);
                }
                // The product is a step ahead of the block, and needs no pass to confirm it. That
                // can cost a digit, so it is taken only where passes are dear.
                let is_dear = is_shared(matrix.cells.len());
                let foreseen = residual.squared() / &previous * &like.int(SLOWING);
                if is_dear
                    && foreseen <= tolerance
                    && let Some(pairs) = projection.pairs_ahead(&product, &like.epsilon())
                {
                    return Some(pairs);
                }
                if is_dear && foreseen <= like.epsilon().root() * &size {
                    let ahead = || projection.pairs_ahead(&product, &like.epsilon().root());
                    rider = self.rider.and_then(|make| ahead().map(make));
                }
            }
            (previous, block) = (Some(residual), product);
        }
    }
    // ANCHOR_END: iterate

    /// `H` times the block, and times the rider if there is one.
    fn pass(&mut self, block: &[T], rider: Option<Vec<T>>) -> Vec<T> {
        let Some(vector) = rider else { return self.matrix.times(block) };
        let mut product = self.matrix.times(&[block, &vector].concat());
        self.product = Some(Product { vector, image: product.split_off(block.len()) });
        self.rider = None;
        product
    }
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

    /// The Ritz values, each with the image of its vector in place of the vector. These are out by
    /// the square of the residual over the value, so it is `None` if that is more than `error`.
    fn pairs_ahead(&self, product: &[T], error: &T) -> Option<Vec<Eigenpair<T>>> {
        let mut pairs = self.ritz_pairs(product)?;
        for Eigenpair { value, vector } in &mut pairs {
            if self.residual.squared() >= value.squared() * error {
                return None;
            }
            let factor = value.int(1) / &*value;
            vector.iter_mut().for_each(|entry| *entry *= factor.clone());
        }
        Some(pairs)
    }

    /// Goes on iterating for as long as only discarded pairs are stalled, and otherwise hands
    /// over to the back end.
    fn settle(
        &self,
        matrix: &HalfSquares<'_, T>,
        block: &[T],
        product: &[T],
        discarded: &dyn Fn(&Eigenpair<T>) -> bool,
    ) -> Option<Vec<Eigenpair<T>>> {
        let (points, like) = (matrix.points, &matrix.scale);
        let tolerance = self.size() * &residual_tolerance(like, points);
        let mut pairs = self.ritz_pairs(block)?;
        let mut images = self.ritz_pairs(product)?;
        let mut previous: Option<T> = None;
        loop {
            let worst = worst_kept_residual(&pairs, &images, discarded);
            if worst <= tolerance {
                return Some(pairs);
            }
            let mut block: Vec<T> =
                largest(images, WIDTH).into_iter().flat_map(|image| image.vector).collect();
            orthonormalise(&mut block, points);
            if previous.is_some_and(|previous| previous < like.int(LEAST_GAIN) * &worst) {
                return T::finish_eigenpairs(matrix, block);
            }
            previous = Some(worst);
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

/// A fixed number in ±½ that looks random in `k`.
pub(crate) fn jitter(k: usize) -> f64 {
    f64::from((scrambled(0, k) >> 32) as u32) / f64::from(u32::MAX) - 0.5
}

/// Output `k` of SplitMix64 from this seed. Two seeds never give the same one.
#[inline(always)]
pub(crate) fn scrambled(seed: u64, k: usize) -> u64 {
    let mut bits = (k as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(seed);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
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
