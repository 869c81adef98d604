//! The radius to any number of digits, with the reason to believe them.

mod arcs;
mod bounds;
mod chords;
pub(crate) mod decimal;
mod enclosure;
mod exact;

use std::f64::consts::LOG2_10;
use std::fmt;

pub use bounds::Bounds;
use decimal::Decimal;
use rug::{Float, Rational};

use crate::estimate::{applies, chosen_method};
use crate::measurements::Data;
use crate::measurements::table::Table;
use crate::real::{Backend, Field, pair_count};
use crate::{Error, Estimate, Kind, Measurements, Method, Number, Options, WarningCode, estimate};

/// Bits beyond those of the digits, which is enough unless the table is ill-conditioned.
const GUARD_BITS: u32 = 96;

/// These methods gain only a few digits a step, so ten times as many would take hours.
const MOST_ITERATED_DIGITS: u32 = 1000;

/// The most memory that one copy of the distances may take. An enclosure holds about five.
const MOST_BYTES: usize = 400 << 20;

/// A radius in decimal, from [`estimate_digits`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Digits {
    /// The radius, rounded to nearest with ties to even. Every digit is
    /// significant, so 6374.6 to two digits is `6.4e3`.
    pub radius: String,
    /// Why the digits can be believed.
    pub guarantee: Guarantee,
    /// The rest of the result, rounded to `f64`.
    pub estimate: Estimate,
}

/// Why the digits of a radius can be believed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guarantee {
    /// R² was computed in rationals, and its root rounded once.
    Exact,
    /// The radius is proved to lie between two bounds that round to the same digits.
    Enclosure,
    /// Two precisions gave the same digits. That is evidence, and not proof.
    Agreement,
}

impl Guarantee {
    /// Its name in reports and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Enclosure => "enclosure",
            Self::Agreement => "agreement",
        }
    }
}

impl fmt::Display for Guarantee {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// As [`estimate`], with the radius correctly rounded to `count` significant
/// digits. The working precision rises as far as the table's conditioning demands.
///
/// These are the digits of the method's answer for exactly these measurements.
/// How well that answer knows the real sphere is still told by its sigma.
///
/// ```
/// use sphere_radius::{Guarantee, Kind, Measurements, Options, estimate_digits, rug::Rational};
///
/// let tetrahedron = Measurements::from_condensed(Kind::Chord, vec![Rational::from(4); 6])?;
/// let digits = estimate_digits(&tetrahedron, &Options::new().sigma_distance(0.01), 25)?;
/// assert_eq!(digits.radius, "2.449489742783178098197284"); // √6
/// assert_eq!(digits.guarantee, Guarantee::Enclosure);
/// # Ok::<(), sphere_radius::Error>(())
/// ```
///
/// # Errors
/// As [`estimate`]; if `count` is not from 1 to 10,000, or to 1000 for the methods that
/// iterate; and [`Error::NotComputed`] if the rank is too close to call, or the digits
/// cannot be vouched for.
pub fn estimate_digits(
    measurements: &Measurements<Rational>,
    options: &Options,
    count: u32,
) -> Result<Digits, Error> {
    if !(1..=super::MAX_DIGITS).contains(&count) {
        return Err(Error::InvalidInput(format!(
            "{count} digits were asked for; ask for 1 to {}",
            super::MAX_DIGITS
        )));
    }
    let method = chosen_method(measurements, options);
    applies(method, measurements)?;
    if matches!(method, Method::Fit | Method::Eberly) && count > MOST_ITERATED_DIGITS {
        return Err(method.refusal(format!(
            "gives at most {MOST_ITERATED_DIGITS} digits; ask for fewer, or use `spectral`"
        )));
    }
    let task = Task { measurements, options, method, count };
    let mut bits = GUARD_BITS + (f64::from(count) * LOG2_10) as u32;
    // The determinants behind a radius have degree eight in the lengths.
    let limit = bits + bits.max(512).max(8 * longest_input(measurements));
    loop {
        let last = bits == limit;
        match task.attempt(bits, last) {
            Ok(digits) => return Ok(digits),
            Err(doubt) if last || doubt.is_final() => return Err(doubt.into_error(bits)),
            Err(Doubt::Precision) => bits = limit.min(2 * bits),
            Err(_) => bits = limit,
        }
    }
}

/// Bounds on the radius by [`Method::Spectral`], from one attempt at `bits` of precision.
///
/// # Errors
/// As [`estimate_digits`], and if that precision is too low.
pub fn enclose(
    measurements: &Measurements<Rational>,
    options: &Options,
    bits: u32,
) -> Result<Bounds, Error> {
    let options = &options.clone().method(Method::Spectral);
    let task = Task { measurements, options, method: Method::Spectral, count: 1 };
    let floats = task.floats(bits)?;
    let square = task.enclose_square(&floats, &estimate(&floats, options)?);
    square.map(|square| square.root()).map_err(|doubt| doubt.into_error(bits))
}

/// The bits in the longest numerator or denominator.
fn longest_input(measurements: &Measurements<Rational>) -> u32 {
    let bits =
        |value: &Rational| value.numer().significant_bits().max(value.denom().significant_bits());
    match measurements.data() {
        Data::Coordinates(points) => points.iter().flatten().map(bits).max(),
        _ => measurements.pairs().map(|pair| bits(&pair.distance)).max(),
    }
    .unwrap_or(0)
}

/// Why one precision gave no digits.
enum Doubt {
    Precision,
    Rank(&'static str),
    Refused(Error),
}

impl From<Error> for Doubt {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl Doubt {
    /// A table that looks flat at one precision may show its curvature at the next.
    fn is_final(&self) -> bool {
        matches!(self, Self::Refused(Error::InvalidInput(_) | Error::NotComputed(_)))
    }

    fn into_error(self, bits: u32) -> Error {
        match self {
            Self::Precision => Error::NotComputed(format!(
                "its digits are still in doubt at {bits} bits, so the layout is degenerate or \
                 nearly so; ask for fewer digits, or add a point"
            )),
            Self::Rank(reason) => Error::NotComputed(format!(
                "the rank is too close to call: {reason}. No digits can be guaranteed; state \
                 other sigmas, or use the method `fit`"
            )),
            Self::Refused(error) => error,
        }
    }
}

struct Task<'a> {
    measurements: &'a Measurements<Rational>,
    options: &'a Options,
    method: Method,
    count: u32,
}

impl Task<'_> {
    fn floats(&self, bits: u32) -> Result<Measurements<Float>, Error> {
        let (points, data) = (self.measurements.points(), self.measurements.data());
        let numbers = match (self.method, data) {
            (Method::Fit, Data::Coordinates(_)) => 3 * points,
            (_, Data::Network { pairs, .. }) => pairs.len(),
            _ => pair_count(points),
        };
        if numbers.saturating_mul(size_of::<Float>() + bits as usize / 8) > MOST_BYTES {
            return Err(Error::NotComputed(format!(
                "{points} points at {bits} bits would take gigabytes of memory; ask for fewer \
                 digits, or use fewer points"
            )));
        }
        Ok(self.measurements.map(|value| Float::with_val(bits, value)))
    }

    /// `last` says that no higher precision will follow.
    fn attempt(&self, bits: u32, last: bool) -> Result<Digits, Doubt> {
        let floats = self.floats(bits)?;
        let rough = estimate(&floats, self.options)?;
        match self.method {
            Method::Spectral => self.by_enclosure(&floats, rough, last),
            Method::Eberly | Method::Sumith | Method::Fit => self.by_agreement(&rough, last),
            _ => {
                let square = exact::radius_squared(self.measurements, self.method);
                self.exactly(&square.ok_or(Doubt::Precision)?, rough)
            }
        }
    }

    fn exactly(&self, square: &Rational, rough: Estimate<Float>) -> Result<Digits, Doubt> {
        self.finish(&Decimal::root_of(square, self.count), Guarantee::Exact, square, rough)
    }

    fn by_enclosure(
        &self,
        floats: &Measurements<Float>,
        mut rough: Estimate<Float>,
        last: bool,
    ) -> Result<Digits, Doubt> {
        let rank = rough.rank.unwrap_or(4);
        let square = self.enclose_square(floats, &rough);
        if self.measurements.kind() == Some(Kind::Arc) {
            // Sines have no exact rank, so an eigenvalue must stay under `Tol` to the last.
            if rank < 4 && !last {
                return Err(Doubt::Precision);
            }
            return self.within(&square?, Guarantee::Enclosure, rough, last);
        }
        let matrix = || exact::Matrix::of(self.measurements);
        match square {
            Ok(square) => {
                self.within(&square, Guarantee::Enclosure, rough.clone(), false).or_else(|_| {
                    // No enclosure settles a tie, but the tables that give one are rational.
                    let matrix = matrix();
                    match matrix.radius_squared_if_balanced().or(matrix.radius_squared_at(rank)) {
                        Some(exact) => self.exactly(&exact, rough),
                        None => self.within(&square, Guarantee::Enclosure, rough, last),
                    }
                })
            }
            Err(Doubt::Rank(reason)) => {
                let exact = matrix().radius_squared_if_balanced().ok_or(Doubt::Rank(reason))?;
                rough.notes.push(format!(
                    "The rank is too close to call: {reason}. The layout is exactly balanced, so \
                     the radius is the same either way."
                ));
                self.exactly(&exact, rough)
            }
            Err(doubt) => Err(doubt),
        }
    }

    /// Bounds on R², in the unit of the measurements.
    fn enclose_square(
        &self,
        floats: &Measurements<Float>,
        rough: &Estimate<Float>,
    ) -> Result<Bounds, Doubt> {
        let table = Table::new(floats).ok_or_else(|| self.method.refusal("needs every pair"))?;
        let curvature = match table.kind {
            Kind::Chord => {
                let matrix = exact::Matrix::of(self.measurements);
                chords::curvature(&matrix, &table, self.options, rough)?
            }
            Kind::Arc => {
                arcs::curvature(self.measurements, &table, &rough.radius, rough.rank.unwrap_or(4))?
            }
        };
        let scale = Bounds::around(curvature.bits(), table.scale);
        let square = curvature.int(1) / &curvature / &scale.squared();
        if square.is_positive() { Ok(square) } else { Err(Doubt::Precision) }
    }

    fn by_agreement(&self, rough: &Estimate<Float>, last: bool) -> Result<Digits, Doubt> {
        let fine = estimate(&self.floats(2 * rough.radius.prec())?, self.options)?;
        // Two runs cut short at the same step agree, and are both wrong. Only
        // Eberly's method as published is defined by its number of steps.
        let by_steps = self.method == Method::Eberly && self.options.as_published;
        if fine.warns(WarningCode::Unconverged) && !by_steps {
            return Err(Doubt::Refused(Error::NotComputed(format!(
                "the iteration stopped short of {} digits; ask for fewer, or use the method \
                 `spectral`",
                self.count
            ))));
        }
        let error =
            (fine.radius.clone() - &rough.radius).abs() + rough.radius.epsilon() * &rough.radius;
        let radius = Bounds::exactly(&fine.radius).widened(&Bounds::exactly(&error));
        self.within(&radius.squared(), Guarantee::Agreement, fine, last)
    }

    /// The digits that every R² within the bounds shares.
    fn within(
        &self,
        square: &Bounds,
        guarantee: Guarantee,
        mut rough: Estimate<Float>,
        last: bool,
    ) -> Result<Digits, Doubt> {
        let ends = square.low.to_rational().zip(square.high.to_rational());
        let (low, high) = ends.filter(|_| square.is_positive()).ok_or(Doubt::Precision)?;
        let shared = |count| {
            Some(Decimal::root_of(&low, count)).filter(|low| *low == Decimal::root_of(&high, count))
        };
        if let Some(decimal) = shared(self.count) {
            return self.finish(&decimal, guarantee, &low, rough);
        }
        let tie = shared(self.count + TIE_DIGITS).filter(|_| last).ok_or(Doubt::Precision)?;
        rough.notes.push(format!(
            "The radius lies halfway between two roundings to {TIE_DIGITS} more digits than were \
             asked for, and is rounded as a tie."
        ));
        self.finish(&Decimal::root_of(&tie.square(), self.count), Guarantee::Agreement, &low, rough)
    }

    /// The sigma comes from `rough`, so that too must be as good as a double.
    fn finish(
        &self,
        radius: &Decimal,
        guarantee: Guarantee,
        square: &Rational,
        rough: Estimate<Float>,
    ) -> Result<Digits, Doubt> {
        if (rough.radius.squared() / square - 1u32).abs() > f64::EPSILON / 1024.0 {
            return Err(Doubt::Precision);
        }
        Ok(Digits { radius: radius.to_string(), guarantee, estimate: rough.map(Number::approx) })
    }
}

/// A radius this many digits from telling which way it rounds is taken for a tie.
const TIE_DIGITS: u32 = 50;
