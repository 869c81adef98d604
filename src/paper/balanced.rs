//! The radius of a layout whose centroid is the sphere's centre.

use crate::real::{Field, sum};

// ANCHOR: balanced
/// R² by equations (27) and (43): `bᵀHb / N²`. `row_sums` is `Hb`.
pub(crate) fn radius_squared<T: Field>(row_sums: &[T]) -> T {
    sum(row_sums) / &row_sums[0].int(row_sums.len() as i64).squared()
}
// ANCHOR_END: balanced
