//! The number types that a file can be read into.

use crate::Number;
use crate::read::limits;

/// A number that can be parsed from decimal text.
pub trait Cell: Number + Default {
    /// The plain decimal that `text` starts with, such as `-1.5e3`, and its
    /// length in bytes. `None` if there is none, or it is out of range.
    fn from_prefix(text: &[u8]) -> Option<(Self, usize)>;

    /// Exactly the finite `value`.
    fn from_double(value: f64) -> Self;

    /// The mark of a missing distance, which is negative.
    fn missing() -> Self {
        Self::from_double(-1.0)
    }

    /// Whether a distance is the mark that [`missing`](Self::missing) gives.
    fn is_missing(&self) -> bool {
        self.approx() < 0.0
    }
}

impl Cell for f64 {
    #[inline]
    fn from_prefix(text: &[u8]) -> Option<(Self, usize)> {
        let (value, length) = fast_float2::parse_partial::<f64, _>(text).ok()?;
        let underflows = || {
            let significand = text[..length].iter().take_while(|byte| !matches!(byte, b'e' | b'E'));
            significand.into_iter().any(|byte| matches!(byte, b'1'..=b'9'))
        };
        let is_in_range = value.is_finite() && (value != 0.0 || !underflows());
        (is_in_range && length <= limits::CELL_LENGTH).then_some((value, length))
    }

    #[inline]
    fn from_double(value: f64) -> Self {
        value
    }
}

#[cfg(feature = "mpfr")]
impl Cell for rug::Rational {
    fn from_prefix(text: &[u8]) -> Option<(Self, usize)> {
        use rug::Integer;
        use rug::ops::Pow;

        // A number in the range of f64 has an exponent of about its length at most.
        let (nearest, length) = f64::from_prefix(text)?;
        if nearest == 0.0 {
            return Some((Self::new(), length));
        }
        let text = std::str::from_utf8(&text[..length]).ok()?;
        let (significand, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = significand.split_once('.').unwrap_or((significand, ""));
        let digits: Integer = format!("{whole}{fraction}").parse().ok()?;
        let exponent = exponent.parse::<i32>().ok()? - i32::try_from(fraction.len()).ok()?;
        Some((Self::from(10).pow(exponent) * digits, length))
    }

    fn from_double(value: f64) -> Self {
        Self::from_f64(value).unwrap_or_default()
    }
}
