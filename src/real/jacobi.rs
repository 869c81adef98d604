//! Cyclic Jacobi rotations. The reference back end shares no eigen-solver with
//! faer, so that each is a check on the other.

use rug::{Assign, Float};

use super::{Backend, Eigenpair, Field, dot, pairs};

/// Convergence is quadratic, so each sweep past the first few doubles the digits.
const MAX_SWEEPS: usize = 100;

pub(super) fn eigenpairs(size: usize, matrix: &[Float]) -> Option<Vec<Eigenpair<Float>>> {
    let like = &matrix[0];
    let mut rows: Vec<Vec<Float>> = matrix.chunks(size).map(<[Float]>::to_vec).collect();
    let mut vectors: Vec<Vec<Float>> =
        (0..size).map(|a| (0..size).map(|b| like.int(i64::from(a == b))).collect()).collect();
    let negligible = dot(matrix, matrix).sqrt() * like.epsilon() / (4 * size as u64);

    for _ in 0..MAX_SWEEPS {
        let mut rotated = false;
        for (p, q) in pairs(size) {
            if *rows[p][q].as_abs() > negligible {
                annihilate(&mut rows, &mut vectors, p, q);
                rotated = true;
            }
        }
        if !rotated {
            let pair = |(k, vector): (usize, _)| Eigenpair { value: rows[k][k].clone(), vector };
            return Some(vectors.into_iter().enumerate().map(pair).collect());
        }
    }
    None
}

/// Zeroes the entry (`p`, `q`) by the smaller of the two rotations that do.
fn annihilate(rows: &mut [Vec<Float>], vectors: &mut [Vec<Float>], p: usize, q: usize) {
    let entry = rows[p][q].clone();
    let cotangent: Float = (rows[q][q].clone() - &rows[p][p]) / &entry / 2;
    let hypotenuse = (cotangent.squared() + 1u32).sqrt().copysign(&cotangent);
    let tangent = (cotangent + hypotenuse).recip();
    let cosine = (tangent.squared() + 1u32).recip_sqrt();
    let sine = tangent.clone() * &cosine;
    let shift = tangent * &entry;
    let diagonal = (rows[p][p].clone() - &shift, rows[q][q].clone() + &shift);

    rotate(rows, p, q, &cosine, &sine);
    rotate(vectors, p, q, &cosine, &sine);
    (rows[p][p], rows[q][q]) = diagonal;
    (rows[p][q], rows[q][p]) = (entry.int(0), entry.int(0));
    for k in (0..rows.len()).filter(|&k| k != p && k != q) {
        (rows[k][p], rows[k][q]) = (rows[p][k].clone(), rows[q][k].clone());
    }
}

fn rotate(rows: &mut [Vec<Float>], p: usize, q: usize, cosine: &Float, sine: &Float) {
    let (head, tail) = rows.split_at_mut(q);
    let mut turned = cosine.int(0);
    for (left, right) in head[p].iter_mut().zip(&mut tail[0]) {
        turned.assign(cosine * &*left - sine * &*right);
        right.mul_add_mul_mut(cosine, sine, left);
        std::mem::swap(left, &mut turned);
    }
}
