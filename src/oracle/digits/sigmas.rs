//! Sigmas whose ratios are exactly those of the decimals typed.
//!
//! A fit depends on the ratios of its sigmas, and on nothing else about them. Sigmas are doubles,
//! in which 0.1 and 0.3 are not as 1 to 3. But they can all be moved by one factor, very near 1,
//! to doubles that are.

use rug::{Float, Integer, Rational};

use super::decimal;
use crate::measurements::Noise;
use crate::{Measurements, Number, Options, Pair};

/// The least that the common unit keeps, so that the factor is within 0.1% of 1.
const UNIT_BITS: u32 = 10;

pub(super) enum Sigmas {
    /// The doubles already have the ratios of their decimals.
    Exact,
    Moved(Box<(Measurements<Rational>, Options)>),
    /// No doubles have those ratios.
    TooLong,
}

pub(super) fn as_typed(measurements: &Measurements<Rational>, options: &Options) -> Sigmas {
    // For coordinates there is one sigma, which weighs nothing.
    let Some(kind) = measurements.kind() else { return Sigmas::Exact };
    let Noise { distance, shape } = options.noise.unwrap_or_default();
    let mut sigmas: Vec<f64> = measurements.pairs().map_while(|pair| pair.sigma).collect();
    let has_own = !sigmas.is_empty();
    sigmas.extend([if has_own { 0.0 } else { distance }, shape]);
    sigmas.retain(|&sigma| sigma > 0.0);

    // The shortest decimal that gives a double is the one typed, if that had up to 15 figures.
    let typed = |sigma: f64| decimal::parse(&format!("{sigma:e}")).unwrap_or_default();
    let error = |&sigma: &f64| typed(sigma) / Rational::new().constant(sigma);
    if sigmas.windows(2).all(|two| error(&two[0]) == error(&two[1])) {
        return Sigmas::Exact;
    }
    let common_unit = |unit: Rational, &sigma: &f64| {
        let (numerator, denominator) = typed(sigma).into_numer_denom();
        Rational::from((numerator.gcd(unit.numer()), denominator.lcm(unit.denom())))
    };
    let unit = sigmas.iter().fold(Rational::new(), common_unit);
    let multiple = |sigma: f64| -> Integer { (typed(sigma) / &unit).into_numer_denom().0 };
    let taken = multiple(sigmas.iter().copied().fold(0.0, f64::max)).significant_bits();
    if taken + UNIT_BITS > f64::MANTISSA_DIGITS {
        return Sigmas::TooLong;
    }
    let short_unit = Float::with_val(f64::MANTISSA_DIGITS - taken, &unit).to_f64();
    let moved = |sigma: f64| multiple(sigma).to_f64() * short_unit;

    let noise = options.noise.map(|_| Noise {
        distance: if has_own { distance } else { moved(distance) },
        shape: moved(shape),
    });
    let pairs = measurements.pairs().map(|pair| Pair { sigma: pair.sigma.map(moved), ..pair });
    let labels = (0..measurements.points()).map(|point| measurements.label(point));
    Measurements::from_pairs(kind, measurements.points(), pairs.collect())
        .and_then(|table| table.with_labels(labels))
        .map_or(Sigmas::TooLong, |table| {
            Sigmas::Moved(Box::new((table, Options { noise, ..options.clone() })))
        })
}
