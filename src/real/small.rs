//! Symmetric matrices of a few rows, stored in full.

use super::{Eigenpair, Real, add_scaled};
use crate::Error;

/// Every eigenpair of a small symmetric matrix, by falling eigenvalue.
pub(crate) fn falling_eigenpairs<T: Real>(
    size: usize,
    matrix: &[T],
) -> Result<Vec<Eigenpair<T>>, Error> {
    let mut pairs = T::symmetric_eigen(size, matrix).ok_or_else(Error::unconverged_eigenpairs)?;
    pairs.sort_by(|a, b| b.value.approx().total_cmp(&a.value.approx()));
    Ok(pairs)
}

/// Solves a small positive semi-definite system. Directions that the matrix
/// does not fix, to within rounding, are left at zero.
pub(crate) fn solve_semidefinite<T: Real>(matrix: &[T], right: &[T]) -> Result<Vec<T>, Error> {
    let pairs = falling_eigenpairs(right.len(), matrix)?;
    let floor = pairs[0].value.epsilon() * &pairs[0].value * &right[0].int(32);
    let mut solution = vec![floor.int(0); right.len()];
    for Eigenpair { value, vector } in pairs.iter().filter(|pair| pair.value > floor) {
        add_scaled(&mut solution, &(T::inner(vector, right) / value), vector);
    }
    Ok(solution)
}
