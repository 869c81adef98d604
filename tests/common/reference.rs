//! The paper's formulas done the slow, obvious way, to hold the crate against.

use faer::{Mat, Side};

/// The full matrix whose upper triangle by rows is `cells`, with `entry` applied to each.
pub fn square(cells: &[f64], entry: impl Fn(f64) -> f64) -> Mat<f64> {
    let points = (2 * cells.len()).isqrt() + 1;
    let mut matrix = Mat::zeros(points, points);
    for ((a, b), &cell) in super::pairs(points).zip(cells) {
        (matrix[(a, b)], matrix[(b, a)]) = (entry(cell), entry(cell));
    }
    matrix
}

/// The paper's `H`.
pub fn half_squares(chords: &[f64]) -> Mat<f64> {
    square(chords, |chord| chord * chord / 2.0)
}

/// Every eigenvalue and eigenvector, largest magnitude first.
pub fn eigenpairs(matrix: &Mat<f64>) -> Vec<(f64, Vec<f64>)> {
    let eigen = matrix.self_adjoint_eigen(Side::Lower).unwrap();
    let mut pairs: Vec<_> = (0..matrix.nrows())
        .map(|k| (eigen.S()[k], eigen.U().col(k).iter().copied().collect()))
        .collect();
    pairs.sort_by(|a: &(f64, _), b| b.0.abs().total_cmp(&a.0.abs()));
    pairs
}

/// The largest eigenvalue over the smallest, in magnitude.
pub fn condition(matrix: &Mat<f64>) -> f64 {
    let pairs = eigenpairs(matrix);
    (pairs[0].0 / pairs[pairs.len() - 1].0).abs()
}

/// The pseudo-inverse at this rank, times the vector of ones.
pub fn weights(matrix: &Mat<f64>, rank: usize) -> Vec<f64> {
    let pairs = eigenpairs(matrix);
    let term =
        |k: usize, point: usize| pairs[k].1.iter().sum::<f64>() * pairs[k].1[point] / pairs[k].0;
    (0..matrix.nrows()).map(|point| (0..rank).map(|k| term(k, point)).sum()).collect()
}

/// Equation (30).
pub fn spectral_radius(chords: &[f64], rank: usize) -> f64 {
    weights(&half_squares(chords), rank).iter().sum::<f64>().sqrt().recip()
}

/// The paper's `A`, for a trial radius.
pub fn sines_squared(arcs: &[f64], radius: f64) -> Mat<f64> {
    square(arcs, |arc| (arc / (2.0 * radius)).sin().powi(2))
}

/// `bᵀA⁺b`, which is 2 at a root of (54).
pub fn left_side_of_54(arcs: &[f64], radius: f64) -> f64 {
    weights(&sines_squared(arcs, radius), 4).iter().sum()
}

/// Equations (37) and (20). `factor` is 4, or 2 as the paper prints it.
pub fn spectral_sigma(
    matrix: &Mat<f64>,
    weights: &[f64],
    radius: f64,
    [distance, shape]: [f64; 2],
    factor: f64,
) -> f64 {
    let squares = faer::Col::from_fn(weights.len(), |k| weights[k].powi(2));
    let form: f64 = squares.transpose() * matrix * &squares;
    let variance =
        factor * distance.powi(2) * form + 4.0 * (shape / radius).powi(2) * squares.sum();
    radius.powi(3) / 2.0 * variance.sqrt()
}

/// The rank that rule (52) allows, and the weights at that rank.
pub fn weights_by_rule_52(
    matrix: &Mat<f64>,
    [distance, shape]: [f64; 2],
    guess: f64,
) -> (usize, Vec<f64>) {
    let (points, pairs) = (matrix.nrows(), eigenpairs(matrix));
    let tolerance = 16.0 * (points as f64).sqrt() * f64::EPSILON * pairs[0].0.abs();
    let (mut rank, mut weights) = (0, vec![0.0; points]);
    for (value, vector) in &pairs[..4] {
        let squares = faer::Col::from_fn(points, |k| vector[k].powi(2));
        let form: f64 = squares.transpose() * matrix * &squares;
        let variance = 4.0 * distance.powi(2) * form
            + (2.0 * shape * value / guess * squares.norm_l2()).powi(2);
        if value.abs() > 4.0 * variance.sqrt() + tolerance {
            rank += 1;
            let factor = vector.iter().sum::<f64>() / value;
            weights.iter_mut().zip(vector).for_each(|(weight, entry)| *weight += factor * entry);
        }
    }
    (rank, weights)
}
