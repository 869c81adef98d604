//! A sphere held by a point on it, its outward normal there, and `1/R`. Those pass smoothly
//! through the plane, as a centre and a radius do not.

use crate::Error;
use crate::real::geometry::{cross, difference, direction, length, moved};
use crate::real::small::falling_eigenpairs;
use crate::real::{Eigenpair, add_scaled, dot};

#[derive(Clone, Copy)]
pub(crate) struct Surface {
    pub(super) anchor: [f64; 3],
    pub(super) normal: [f64; 3],
    pub(super) bend: f64,
}

impl Surface {
    /// The surface `a·|p|² + n·p + d = 0`, held at its point nearest the origin.
    pub(super) fn of_equation(a: f64, n: [f64; 3], d: f64) -> Option<Self> {
        let size = (dot(&n, &n) - 4.0 * a * d).sqrt().copysign(a);
        let normal = direction(&n.map(|entry| entry / size));
        let height = 2.0 * d / size / (1.0 + length(&n) / size.abs());
        let anchor = normal.map(|entry| -height * entry);
        height.is_finite().then_some(Self { anchor, normal, bend: 2.0 * a / size })
    }

    // ANCHOR: height
    /// A point's height above the surface, and its distance from the centre over the radius.
    #[inline]
    pub(super) fn height(&self, arm: &[f64; 3]) -> (f64, f64) {
        let level = dot(&self.normal, arm) + self.bend * dot(arm, arm) / 2.0;
        let lift = (1.0 + 2.0 * self.bend * level).max(0.0).sqrt();
        (2.0 * level / (1.0 + lift), lift)
    }
    // ANCHOR_END: height

    pub(super) fn tangents(&self) -> [[f64; 3]; 2] {
        let axis = if self.normal[0].abs() < 0.6 { [1.0, 0.0, 0.0] } else { [0.0, 1.0, 0.0] };
        let first = direction(&cross(&self.normal, &axis));
        [first, cross(&self.normal, &first)]
    }

    /// For each point, the derivatives of its height: by a rise of the anchor, by two tilts of
    /// the normal, and by the bend.
    pub(super) fn slopes<'a>(&'a self, points: &'a [[f64; 3]]) -> impl Iterator<Item = [f64; 4]> {
        let [first, second] = self.tangents();
        points.iter().map(move |point| {
            let arm = difference(point, &self.anchor);
            let (height, lift) = self.height(&arm);
            let rise = -1.0 - self.bend * dot(&self.normal, &arm);
            let bend = (dot(&arm, &arm) - height * height) / 2.0;
            // A point at the very centre pulls no way in particular.
            let inverse = lift.max(f64::EPSILON.sqrt()).recip();
            [rise, dot(&first, &arm), dot(&second, &arm), bend].map(|slope| slope * inverse)
        })
    }

    /// `a`, `n` and `d`.
    pub(super) fn equation(&self) -> [f64; 5] {
        let [x, y, z] = moved(&self.normal, &-self.bend, &self.anchor);
        let d = self.bend * dot(&self.anchor, &self.anchor) / 2.0 - dot(&self.normal, &self.anchor);
        [self.bend / 2.0, x, y, z, d]
    }

    pub(super) fn centre(&self) -> [f64; 3] {
        moved(&self.anchor, &-self.bend.recip(), &self.normal)
    }
}

/// `Σ weight·row·rowᵀ`.
pub(super) fn moments<const K: usize>(
    rows: impl Iterator<Item = [f64; K]>,
    weights: &[f64],
) -> [[f64; K]; K] {
    let mut total = [[0.0; K]; K];
    for (row, weight) in rows.zip(weights) {
        for (line, entry) in total.iter_mut().zip(row) {
            add_scaled(line, &(weight * entry), &row);
        }
    }
    total
}

/// Taubin's algebraic fits, best first: four surfaces at right angles to one another, each
/// with about the weighted sum of the squared heights above it.
pub(super) fn algebraic(
    points: &[[f64; 3]],
    weights: &[f64],
) -> Result<Vec<(f64, Option<Surface>)>, Error> {
    let rows = points.iter().map(|&[x, y, z]| [x, y, z, x * x + y * y + z * z, 1.0]);
    let sums = moments(rows, weights);
    let mean = sums[4].map(|sum| sum / sums[4][4]);
    // About the mean, the gradient of the equation has the mean square |n|² + (size·a)².
    let size = (4.0 * (mean[3] - dot(&mean[..3], &mean[..3]))).max(f64::EPSILON).sqrt();
    let terms = |k: usize| match k {
        3 => [-2.0 * mean[0], -2.0 * mean[1], -2.0 * mean[2], 1.0].map(|entry| entry / size),
        _ => std::array::from_fn(|axis| f64::from(axis == k)),
    };
    let about_mean = |k: usize| [0, 1, 2, 3].map(|j| sums[k][j] - sums[k][4] * mean[j]);
    let entry =
        |k: usize| dot(&terms(k / 4), &[0, 1, 2, 3].map(|j| dot(&about_mean(j), &terms(k % 4))));
    let surface = |Eigenpair { value, vector }: Eigenpair<f64>| {
        let [x, y, z, a] = [0, 1, 2, 3].map(|j| (0..4).map(|k| vector[k] * terms(k)[j]).sum());
        (value, Surface::of_equation(a, [x, y, z], -dot(&[x, y, z, a], &mean[..4])))
    };
    let pairs = falling_eigenpairs(4, &(0..16).map(entry).collect::<Vec<_>>())?;
    Ok(pairs.into_iter().rev().map(surface).collect())
}
