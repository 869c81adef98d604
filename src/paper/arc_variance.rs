//! How noise reaches a root of (54). The radius stands on both sides there, so
//! (37) does not apply, and the derivatives come from implicit differentiation:
//!
//! `∂R/∂L_ij = R·x_i·x_j·sin(L_ij/R) / Σ_{k<l} x_k·x_l·L_kl·sin(L_kl/R)`

use super::arcs::Trial;
use crate::Real;
use crate::measurements::Noise;
use crate::measurements::table::Table;
use crate::real::tasks::in_bands;
use crate::real::{add_scaled, added, dot, row_of, vectorised};

pub(crate) struct Response<T> {
    /// `Σ_j x_j·L_ij·sin(L_ij/R)` for each point.
    moments: Vec<T>,
    /// The variance of the radius for σs = 1, and for σm = 1.
    per_distance: T,
    per_shape: T,
}

impl<T: Real> Response<T> {
    /// `None` if the equation is flat at its root.
    pub(crate) fn new(table: &Table<'_, T>, root: &Trial<T>) -> Option<Self> {
        Self::of_weights(table, root.radius(), &root.spectrum.weights(table.points))
    }

    // ANCHOR: response
    pub(super) fn of_weights(table: &Table<'_, T>, radius: T, weights: &[T]) -> Option<Self> {
        let (points, scale) = (table.points, radius.constant(table.scale));
        let band = |rows| {
            let (mut moments, mut squares) = (vec![radius.int(0); points], radius.int(0));
            let (mut sines, mut slopes, mut levers) = (Vec::new(), Vec::new(), Vec::new());
            for a in rows {
                let (arcs, others) = (row_of(&table.cells, points, a), &weights[a + 1..]);
                T::write_sines(arcs, &(scale.clone() / &radius), &mut sines);
                write_products(others, &weights[a], &sines, &mut slopes);
                write_products(arcs, &scale, &sines, &mut levers);
                squares += T::inner(&slopes, &slopes);
                moments[a] += T::inner(&levers, others);
                add_scaled(&mut moments[a + 1..], &weights[a], &levers);
            }
            (moments, squares)
        };
        let (moments, squares) = in_bands(points, band, |a, b| (added(a.0, b.0), a.1 + &b.1));
        // Each pair is in two moments, so this is twice the denominator above.
        let total = dot(weights, &moments);
        if total.approx().powi(2) < f64::from(f32::MIN_POSITIVE).sqrt() * squares.approx()
            || total == total.int(0)
        {
            return None;
        }
        // A point that stands Δr off the sphere stretches each of its arcs by Δr/2R.
        let shares: Vec<T> =
            weights.iter().zip(&moments).map(|(x, moment)| x.clone() * moment / &total).collect();
        let per_distance = squares * &(radius.int(2) * &radius / &total).squared();
        Some(Self { moments, per_distance, per_shape: dot(&shares, &shares) })
    }

    pub(crate) fn variance(&self, noise: Noise) -> T {
        let square = |sigma| self.per_shape.constant(sigma).squared();
        square(noise.distance) * &self.per_distance + &(square(noise.shape) * &self.per_shape)
    }
    // ANCHOR_END: response

    /// How much each entry of `Hx` grows when its point stands 1 off the sphere.
    pub(crate) fn stretches(&self) -> Vec<f64> {
        self.moments.iter().map(|moment| moment.approx() / 2.0).collect()
    }
}

/// Makes `products` hold each of `left` times `factor` and its sine.
fn write_products<T: Real>(left: &[T], factor: &T, sines: &[T], products: &mut Vec<T>) {
    products.resize(left.len(), factor.clone());
    let (products, factor) = (&mut products[..], factor.clone());
    vectorised(
        #[inline(always)]
        move || {
            for ((product, left), sine) in products.iter_mut().zip(left).zip(sines) {
                *product = left.clone() * &factor * sine;
            }
        },
    );
}
