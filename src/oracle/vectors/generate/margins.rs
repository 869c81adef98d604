//! Whether every reasonable program would keep the same eigenvalues.

use rug::Float;

use crate::oracle::model::Model;
use crate::paper::rank::CONFIDENCE_FACTOR;
use crate::real::{Eigenpair, Field};

/// An eigenvalue must miss its threshold by this factor, which is just above the √2
/// between the printed variance and the right one.
const MARGIN: f64 = 1.42;

/// The paper gives no `Tol`, so ours may be out by this factor.
const OTHER_TOLERANCES: f64 = 1000.0;

fn sizes(model: &Model<'_, Float>) -> Vec<f64> {
    model.pairs.iter().map(|pair| pair.value.to_f64().abs()).collect()
}

/// Whether four eigenvalues stand well above both rounding and the fifth.
pub(super) fn four_stand_clear(model: &Model<'_, Float>) -> bool {
    let sizes = sizes(model);
    sizes[3] > MARGIN * sizes.get(4).unwrap_or(&0.0) + OTHER_TOLERANCES * model.tolerance.to_f64()
}

/// Whether rule (52) decides each of the four leading eigenvalues with room to spare.
pub(super) fn rank_is_clear(model: &Model<'_, Float>) -> bool {
    let (sizes, matrix, variances) = (sizes(model), model.matrix(), model.variances(None));
    let rounding = OTHER_TOLERANCES * model.tolerance.to_f64();
    let guess_squared = model.scaled(model.request.radius_guess).squared();
    let threshold = |value: &Float, vector: &[Float], form: &dyn Fn(&[Float]) -> Float| {
        let variance = variances.of_eigenvalue(value, vector, &guess_squared, form);
        variance.sqrt().to_f64() * CONFIDENCE_FACTOR as f64
    };
    let is_clear = |(k, Eigenpair { value, vector }): (usize, &Eigenpair<Float>)| {
        let size = sizes[k];
        let own = threshold(value, vector, &|squares| matrix.form(squares));
        // Between eigenvalues this close, rounding chooses the eigenvectors.
        let blurred = sizes.iter().filter(|&other| (other - size).abs() < rounding).count() > 1;
        let (least, most) = match blurred {
            true => (own / 100.0, threshold(value, &[value.int(1)], &|_| value.int(1))),
            false => (own, own),
        };
        let kept = size > MARGIN * most + rounding && (k < 3 || four_stand_clear(model));
        let exactly_zero = size < rounding * f64::EPSILON * f64::EPSILON;
        kept || exactly_zero || MARGIN * size + rounding < least
    };
    model.pairs.iter().take(4).enumerate().all(is_clear)
}
