//! The four-point formula, equations (9) and (10).

use crate::real::{HalfSquares, Number, dot};

// ANCHOR: inverse
/// Solves `Hx = b`, equation (13), by elimination with row pivoting. The sum of
/// the weights is `1/R²`. `None` if a pivot is no larger than `floor`.
pub(crate) fn weights<T: Number>(matrix: &HalfSquares<'_, T>, floor: &T) -> Option<Vec<T>> {
    let size = matrix.points;
    let mut rows: Vec<Vec<T>> =
        (0..size).map(|row| matrix.column(row).chain([floor.int(1)]).collect()).collect();
    for k in 0..size {
        let larger = |a: usize, b: usize| {
            if rows[b][k].magnitude() > rows[a][k].magnitude() { b } else { a }
        };
        let best = (k..size).fold(k, larger);
        rows.swap(k, best);
        let pivot = rows[k].clone();
        if pivot[k].magnitude() <= *floor {
            return None;
        }
        for row in &mut rows[k + 1..] {
            let factor = row[k].clone() / &pivot[k];
            for (entry, above) in row.iter_mut().zip(&pivot) {
                *entry = entry.clone() - &(factor.clone() * above);
            }
        }
    }
    let mut weights = vec![floor.int(0); size];
    for (k, row) in rows.iter().enumerate().rev() {
        weights[k] = (row[size].clone() - &dot(&row[..size], &weights)) / &row[k];
    }
    Some(weights)
}
// ANCHOR_END: inverse
