//! Cyclic Jacobi rotations. The reference back end shares no eigen-solver with
//! faer, so that each is a check on the other.

use rug::{Assign, Float};

use super::{Eigenpair, Real, dot, pairs};

/// Convergence is quadratic, so each sweep past the first few doubles the digits.
const MAX_SWEEPS: usize = 100;

/// The steps that MPFR can take with one rounding.
pub(super) trait Rotate: Real {
    fn reciprocal_root(self) -> Self;
    fn rotate(left: &mut [Self], right: &mut [Self], cosine: &Self, sine: &Self);
}

pub(super) fn eigenpairs<T: Rotate>(size: usize, matrix: &[T]) -> Option<Vec<Eigenpair<T>>> {
    let like = &matrix[0];
    let mut rows: Vec<Vec<T>> = matrix.chunks(size).map(<[T]>::to_vec).collect();
    let mut vectors: Vec<Vec<T>> =
        (0..size).map(|a| (0..size).map(|b| like.int(i64::from(a == b))).collect()).collect();
    let negligible = dot(matrix, matrix).root() * &like.epsilon() / &like.int(4 * size as i64);

    for _ in 0..MAX_SWEEPS {
        let mut rotated = false;
        for (p, q) in pairs(size) {
            if rows[p][q].magnitude() > negligible {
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
fn annihilate<T: Rotate>(rows: &mut [Vec<T>], vectors: &mut [Vec<T>], p: usize, q: usize) {
    let entry = rows[p][q].clone();
    let [zero, one, two] = [0, 1, 2].map(|value| entry.int(value));
    let cotangent = (rows[q][q].clone() - &rows[p][p]) / &entry / &two;
    let hypotenuse = (cotangent.squared() + &one).root();
    let hypotenuse = if cotangent.approx().is_sign_negative() { -hypotenuse } else { hypotenuse };
    let tangent = one.clone() / &(cotangent + &hypotenuse);
    let cosine = (tangent.squared() + &one).reciprocal_root();
    let sine = tangent.clone() * &cosine;
    let shift = tangent * &entry;
    let diagonal = (rows[p][p].clone() - &shift, rows[q][q].clone() + &shift);

    for turned in [&mut *rows, vectors] {
        let (head, tail) = turned.split_at_mut(q);
        T::rotate(&mut head[p], &mut tail[0], &cosine, &sine);
    }
    (rows[p][p], rows[q][q]) = diagonal;
    (rows[p][q], rows[q][p]) = (zero.clone(), zero);
    for k in (0..rows.len()).filter(|&k| k != p && k != q) {
        (rows[k][p], rows[k][q]) = (rows[p][k].clone(), rows[q][k].clone());
    }
}

impl Rotate for Float {
    fn reciprocal_root(self) -> Self {
        self.recip_sqrt()
    }

    fn rotate(left: &mut [Self], right: &mut [Self], cosine: &Self, sine: &Self) {
        let mut turned = Float::new(cosine.prec());
        for (left, right) in left.iter_mut().zip(right) {
            turned.assign(cosine * &*left - sine * &*right);
            right.mul_add_mul_mut(cosine, sine, left);
            std::mem::swap(left, &mut turned);
        }
    }
}

impl Rotate for f64 {
    fn reciprocal_root(self) -> Self {
        self.sqrt().recip()
    }

    fn rotate(left: &mut [Self], right: &mut [Self], cosine: &Self, sine: &Self) {
        for (left, right) in left.iter_mut().zip(right) {
            (*left, *right) = (cosine * *left - sine * *right, cosine * *right + sine * *left);
        }
    }
}
