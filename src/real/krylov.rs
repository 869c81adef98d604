//! Block Lanczos with thick restarts, for tables whose fourth eigenvalue lies
//! among those of the noise, where plain subspace iteration crawls.

use faer::traits::RealField;
use faer::{Mat, MatRef};

use super::block::{WIDTH, extend_basis, largest, residual_tolerance};
use super::native::faer_eigen;
use super::{Eigenpair, HalfSquares, Real};

/// Below this many points the full decomposition is quicker.
const FEWEST_POINTS: usize = 200;
/// Vectors held before a restart, and kept after it.
const BASIS: usize = 64;
const KEPT: usize = 24;
/// Pure noise at 20,000 points needs about 60.
const MAX_RESTARTS: usize = 400;

pub(super) fn leading_eigenpairs<T: Real + RealField + Copy>(
    matrix: &HalfSquares<'_, T>,
    start: Vec<T>,
) -> Option<Vec<Eigenpair<T>>> {
    let points = matrix.points;
    if points < FEWEST_POINTS {
        return T::symmetric_eigen(points, &matrix.dense());
    }
    let mut images = matrix.times(&start);
    let mut basis = start;
    let mut next = images.clone();
    for _ in 0..MAX_RESTARTS {
        while basis.len() < BASIS * points {
            for vector in next.chunks_mut(points) {
                extend_basis(&basis, vector);
                basis.extend_from_slice(vector);
            }
            next = matrix.times(&next);
            images.extend_from_slice(&next);
        }
        // The next Lanczos block must be taken before the basis shrinks.
        for vector in next.chunks_mut(points) {
            extend_basis(&basis, vector);
        }

        let tall = |columns| MatRef::from_column_major_slice(columns, points, BASIS);
        let projected = tall(&basis).transpose() * tall(&images);
        let ritz = largest(faer_eigen(projected.as_ref())?, KEPT);
        let rotation = Mat::from_fn(BASIS, KEPT, |row, k| ritz[k].vector[row]);
        let (vectors, products) = (tall(&basis) * &rotation, tall(&images) * &rotation);

        // Restarts add their own rounding to that of one product.
        let tolerance = ritz[0].value.magnitude().approx()
            * residual_tolerance(&matrix.scale, 4 * points).approx();
        let converged = |k: usize| {
            let outside = products.col(k) - vectors.col(k) * faer::Scale(ritz[k].value);
            outside.norm_l2().approx() <= tolerance
        };
        if (0..WIDTH).all(converged) {
            let pair = |k: usize| Eigenpair {
                value: ritz[k].value,
                vector: vectors.col_as_slice(k).to_vec(),
            };
            return Some((0..WIDTH).map(pair).collect());
        }
        let columns = |of: &Mat<T>| (0..KEPT).flat_map(|k| of.col_as_slice(k)).copied().collect();
        (basis, images) = (columns(&vectors), columns(&products));
    }
    None
}
