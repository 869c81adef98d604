//! Decimals: read exactly, and rounded once from the square root of a rational.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;
use std::fmt;

use rug::ops::Pow;
use rug::{Integer, Rational};

/// The exact value of a decimal such as `-1.25e-3`. `None` for anything else, and far beyond the
/// range of a double.
#[cfg(feature = "cli")]
pub(crate) fn parse(text: &str) -> Option<Rational> {
    text.parse::<f64>().ok()?;
    let (figures, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = figures.split_once('.').unwrap_or((figures, ""));
    let exponent = i32::from(exponent.parse::<i16>().ok()?) - i32::try_from(fraction.len()).ok()?;
    Some(Rational::from(10).pow(exponent) * format!("{whole}{fraction}").parse::<Integer>().ok()?)
}

/// The number `digits · 10^exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    digits: Integer,
    exponent: i32,
}

impl Decimal {
    /// The root of a positive `square` to `count` digits. A tie goes to the even digit.
    pub(crate) fn root_of(square: &Rational, count: u32) -> Self {
        let bits = |part: &Integer| f64::from(part.significant_bits());
        let size = (bits(square.numer()) - bits(square.denom())) * LOG10_2 / 2.0;
        let too_long = Integer::from(10).pow(count);
        // This starts with digits to spare, and drops one at a time.
        let mut exponent = size.floor() as i32 - count as i32 - 1;
        loop {
            let shifted = Rational::from(100).pow(-exponent) * square;
            let below = Integer::from(shifted.floor_ref()).sqrt();
            let halfway = (Rational::from((1, 2)) + &below).square();
            let up = match shifted.cmp(&halfway) {
                Ordering::Equal => below.is_odd(),
                order => order.is_gt(),
            };
            let digits = below + u32::from(up);
            if digits < too_long {
                return Self { digits, exponent };
            }
            exponent += 1;
        }
    }

    pub(super) fn square(&self) -> Rational {
        (Rational::from(10).pow(self.exponent) * &self.digits).square()
    }
}

/// Every digit shown is significant, so 6400 to two digits is `6.4e3`.
impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.digits.to_string();
        let pointed = |whole: usize| match digits.split_at(whole) {
            (whole, "") => whole.to_string(),
            (whole, fraction) => format!("{whole}.{fraction}"),
        };
        match digits.len() as i32 + self.exponent {
            whole @ 1.. if self.exponent <= 0 => formatter.write_str(&pointed(whole as usize)),
            whole @ -4..=0 => write!(formatter, "0.{}{digits}", "0".repeat(-whole as usize)),
            whole => write!(formatter, "{}e{}", pointed(1), whole - 1),
        }
    }
}
