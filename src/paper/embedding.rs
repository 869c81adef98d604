//! Coordinates recovered from distances.

use super::spectrum::Spectrum;
use crate::real::geometry::direction;
use crate::real::small::falling_eigenpairs;
use crate::real::{Eigenpair, HalfSquares, dot};
use crate::{Error, Real};

// ANCHOR: coordinates
/// The points about their centroid, along their axes of inertia: classical
/// scaling. An axis along which no real spread fits the chords stays at zero.
/// Eigenvalues under `negligible` belong to no axis.
pub(crate) fn coordinates<T: Real>(
    matrix: &HalfSquares<'_, T>,
    negligible: f64,
) -> Result<Vec<[T; 3]>, Error> {
    let zero = matrix.scale.int(0);
    let spectrum =
        Spectrum::unless_discarded(&matrix.centred(), &|pair| pair.value.approx() < negligible)?;
    let mut points = vec![[zero.clone(), zero.clone(), zero.clone()]; matrix.points];
    for (axis, pair) in spectrum.pairs.iter().filter(|pair| pair.value < zero).take(3).enumerate() {
        let spread = (-pair.value.clone()).root();
        for (point, entry) in points.iter_mut().zip(&pair.vector) {
            point[axis] = entry.clone() * &spread;
        }
    }
    Ok(points)
}
// ANCHOR_END: coordinates

/// Places points on the unit sphere by their angles to a few landmarks, through
/// the Gram identity (3).
pub(crate) struct Landmarks {
    axes: Vec<Eigenpair<f64>>,
}

impl Landmarks {
    /// `angle` gives the angle between two of the `count` landmarks.
    pub(crate) fn new(count: usize, angle: impl Fn(usize, usize) -> f64) -> Result<Self, Error> {
        let mut gram = vec![0.0; count * count];
        for (a, b) in (0..count).flat_map(|a| (a..count).map(move |b| (a, b))) {
            gram[a * count + b] = angle(a, b).cos();
            gram[b * count + a] = gram[a * count + b];
        }
        let mut axes = falling_eigenpairs(count, &gram)?;
        let floor = axes[0].value * count as f64 * f64::EPSILON;
        axes.truncate(3);
        axes.retain(|axis| axis.value > floor);
        Ok(Self { axes })
    }

    /// The direction of the point whose angle to each landmark is `angle`.
    pub(crate) fn place(&self, angle: impl Fn(usize) -> f64) -> [f64; 3] {
        let cosines: Vec<f64> = (0..self.axes[0].vector.len()).map(|k| angle(k).cos()).collect();
        // The main axis goes last, so that a cap is centred on a pole.
        direction(&[2, 1, 0].map(|k| {
            self.axes.get(k).map_or(0.0, |axis| {
                let upward = axis.vector.iter().sum::<f64>().signum();
                upward * dot(&axis.vector, &cosines) / axis.value.sqrt()
            })
        }))
    }
}
