//! Numbers as people spell them: decimal commas, thousands separators and units.

use std::fmt::{self, Display};

use super::error::{Origin, Result, quote};
use super::record::{Field, Record, Syntax};
use super::summary::Account;
use super::{Cell, Decimal, Separator, limits, unit};

/// Whether the text stands for a distance that was not measured.
pub(super) fn is_missing(text: &str) -> bool {
    const WORDS: [&str; 11] =
        ["na", "n/a", "n.a.", "#n/a", "<na>", "nan", "-nan", "null", "none", "?", "."];
    WORDS.iter().any(|word| text.eq_ignore_ascii_case(word))
        || text.chars().all(|c| matches!(c, '-' | '‐'..='―' | '−'))
}

fn is_infinite(text: &str) -> bool {
    let text = text.trim_start_matches(['+', '-']);
    ["inf", "infinity", "∞"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// Whether the text is a number, good or bad, under either decimal mark.
pub(super) fn is_number(text: &str) -> bool {
    f64::from_prefix(text.as_bytes()).is_some_and(|(_, length)| length == text.len())
        || is_infinite(text)
        || Spelled::new(text).is_some_and(|number| number.readings() != [None, None])
}

/// A number in ASCII, with `_` for any space or apostrophe between its digits.
struct Spelled {
    body: String,
    unit: Option<&'static str>,
}

impl Spelled {
    fn new(text: &str) -> Option<Self> {
        let ascii = |c: char| match c {
            '0'..='9' | '.' | ',' | '+' | '-' | 'e' | 'E' => Some(c),
            // Fortran's exponent.
            'd' | 'D' => Some('e'),
            '−' => Some('-'),
            ' ' | '\u{a0}' | '\u{2009}' | '\u{202f}' | '\'' | '’' => Some('_'),
            '０'..='９' | '．' | '，' | '－' => char::from_u32(u32::from(c) - 0xfee0),
            _ => None,
        };
        let (last, digit) =
            text.char_indices().rfind(|c| matches!(c.1, '0'..='9' | '０'..='９'))?;
        let end = last + digit.len_utf8();
        let end = end + usize::from(text[end..].starts_with('.'));
        let body = text[..end].chars().map(ascii).collect::<Option<_>>()?;
        let unit = match text[end..].trim_start() {
            "" => None,
            suffix => Some(unit::named(suffix)?),
        };
        Some(Self { body, unit })
    }

    /// The plain decimal, if the number is well formed with that decimal mark.
    fn plain(&self, decimal: Decimal) -> Option<String> {
        let (mark, grouping) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
        let unsigned = |text: &str| usize::from(text.starts_with(['+', '-']));
        let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let (sign, rest) = self.body.split_at(unsigned(&self.body));
        let (significand, exponent) = rest.split_once(['e', 'E']).unwrap_or((rest, "0"));
        let (whole, fraction) = significand.split_once(mark).unwrap_or((significand, ""));
        let groups: Vec<_> =
            whole.split(if whole.contains('_') { '_' } else { grouping }).collect();
        let grouped = (1..=3).contains(&groups[0].len())
            && !whole.starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3);
        let valid = (groups.len() == 1 || grouped)
            && groups.iter().all(|group| digits(group))
            && digits(fraction)
            && (!whole.is_empty() || (!fraction.is_empty() && decimal == Decimal::Point))
            && exponent.len() > unsigned(exponent)
            && digits(&exponent[unsigned(exponent)..]);
        valid.then(|| format!("{sign}0{}.{fraction}0e{exponent}", groups.concat()))
    }

    /// The plain decimals under a point and under a comma.
    fn readings(&self) -> [Option<String>; 2] {
        [self.plain(Decimal::Point), self.plain(Decimal::Comma)]
    }
}

/// What is wrong with a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    NotNumber,
    Negative,
    Infinite,
    OutOfRange,
    TooLong,
    Ambiguous,
    OtherMark,
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotNumber => "is not a number; correct it, or write NA for a missing distance",
            Self::Negative => "is negative; correct it, or write NA for a missing distance",
            Self::Infinite => "is infinite; correct it, or write NA for a missing distance",
            Self::OutOfRange => "is outside the range 1e-308 to 1e308; use another unit",
            Self::TooLong => {
                return write!(f, "is over the limit of {} characters", limits::CELL_LENGTH);
            }
            Self::Ambiguous => {
                "may have a decimal mark or a thousands separator; \
                 say which mark is the decimal one with --decimal point or --decimal comma"
            }
            Self::OtherMark => {
                "does not have the decimal mark of the other numbers; \
                 correct it, or name the mark with --decimal point or --decimal comma"
            }
        })
    }
}

/// A number and the unit after it, or `None` for a missing one.
pub(super) type Parsed<T> = std::result::Result<Option<(T, Option<&'static str>)>, Fault>;

/// How the numbers of one input are spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling {
    Known(Decimal),
    /// Nothing shows the decimal mark. `1.234` is a decimal, and `1,234` is refused.
    LikelyPoint,
    /// Nothing shows the decimal mark, and both are refused.
    Unknown,
}

impl Spelling {
    /// Whether a number that a program could have written means what it seems to.
    #[inline]
    pub fn is_plain(self) -> bool {
        matches!(self, Self::Known(Decimal::Point) | Self::LikelyPoint)
    }

    /// Any finite number.
    #[inline]
    pub fn number<T: Cell>(self, field: &Field<'_>) -> Parsed<T> {
        let text = field.text.as_ref();
        if text.is_empty() {
            return Ok(None);
        }
        let quick = if field.typed || self.is_plain() || !text.contains(['.', ',']) {
            whole_text(text.as_bytes())
        } else if self == Self::Known(Decimal::Comma) && !text.contains('.') {
            whole_text(text.replace(',', ".").as_bytes())
                .filter(|_| !text.starts_with(',') && !text.ends_with(','))
        } else {
            None
        };
        quick.map_or_else(|| self.respell(text), |value| Ok(Some((value, None))))
    }

    /// A finite number that is not negative.
    #[inline]
    pub fn distance<T: Cell>(self, field: &Field<'_>) -> Parsed<T> {
        match self.number::<T>(field)? {
            Some((value, _)) if value.is_missing() => Err(Fault::Negative),
            other => Ok(other),
        }
    }

    fn respell<T: Cell>(self, text: &str) -> Parsed<T> {
        if is_missing(text) {
            return Ok(None);
        } else if is_infinite(text) {
            return Err(Fault::Infinite);
        } else if text.len() > limits::CELL_LENGTH {
            return Err(Fault::TooLong);
        }
        let number = Spelled::new(text).ok_or(Fault::NotNumber)?;
        let plain = match self {
            Self::Known(mark) => number
                .plain(mark)
                .ok_or_else(|| if is_number(text) { Fault::OtherMark } else { Fault::NotNumber })?,
            _ => match number.readings() {
                [Some(_), Some(_)] if text.contains(',') => return Err(Fault::Ambiguous),
                [Some(point), Some(comma)] if point != comma && self == Self::Unknown => {
                    return Err(Fault::Ambiguous);
                }
                [point, comma] => point.or(comma).ok_or(Fault::NotNumber)?,
            },
        };
        let value = whole_text(plain.as_bytes()).ok_or(Fault::OutOfRange)?;
        Ok(Some((value, number.unit)))
    }

    /// Reads one column of a list's row with [`number`](Self::number) or
    /// [`distance`](Self::distance), and records its unit.
    pub fn cell<T: Cell>(
        self,
        parse: impl Fn(Self, &Field<'_>) -> Parsed<T>,
        (record, column): (&Record<'_>, usize),
        account: &mut Account,
    ) -> Result<Option<T>> {
        let Some(field) = record.fields.get(column) else { return Ok(None) };
        let parsed = parse(self, field).map_err(|e| record.origin.fault(column, &field.text, e))?;
        let Some((value, unit)) = parsed else { return Ok(None) };
        account.unit_of_cell(unit, (record.origin, column), &field.text)?;
        Ok(Some(value))
    }

    /// Tells the decimal mark from a sample of the cells that hold lengths.
    pub fn detect<'a>(
        sample: impl Iterator<Item = (Origin, &'a Field<'a>)>,
        syntax: Syntax,
        account: &mut Account,
    ) -> Self {
        let seen = Evidence::gather(sample);
        let otherwise = match syntax {
            Syntax::Text(Separator::Semicolon) | Syntax::Sheet => Self::Unknown,
            _ => Self::LikelyPoint,
        };
        if seen.points + seen.commas > 0 {
            let mark = if seen.commas > seen.points { Decimal::Comma } else { Decimal::Point };
            return Self::Known(mark);
        }
        let Some((origin, text)) = seen.doubtful else { return otherwise };
        let (own, other) = match text.contains(',') {
            true => (Decimal::Comma, Decimal::Point),
            false => (Decimal::Point, Decimal::Comma),
        };
        // Whoever groups 1,234 also groups 5678, and rarely has 587 beside a mere 1.234.
        if seen.largest_bare >= 1000 {
            return Self::Known(own);
        }
        let thousands = seen.largest_bare >= 100.max(5 * seen.largest_leading);
        let mark = match (syntax, own) {
            (Syntax::Text(Separator::Comma) | Syntax::Json, Decimal::Point) => return otherwise,
            (Syntax::Text(Separator::Comma) | Syntax::Json, Decimal::Comma) => other,
            _ if thousands => other,
            (Syntax::Text(Separator::Tab), Decimal::Point) => own,
            _ => return otherwise,
        };
        let meaning = if mark == own { "a decimal mark" } else { "a thousands separator" };
        let option = if mark == Decimal::Point { "comma" } else { "point" };
        let message = format!(
            "{} on {origin} and the numbers like it were read as having {meaning}; \
             if that is wrong, add --decimal {option}",
            quote(text)
        );
        account.warn("decimal", message);
        Self::Known(mark)
    }
}

#[inline]
fn whole_text<T: Cell>(text: &[u8]) -> Option<T> {
    T::from_prefix(text).filter(|(_, length)| *length == text.len()).map(|(value, _)| value)
}

/// What a sample of cells shows of the decimal mark.
#[derive(Default)]
struct Evidence<'a> {
    /// The cells that are numbers only if the mark is a point.
    points: usize,
    /// The same for a comma.
    commas: usize,
    /// The first cell that is a different number under each, such as `1,234`.
    doubtful: Option<(Origin, &'a str)>,
    /// The largest first group of digits in such cells.
    largest_leading: usize,
    /// The largest number that has no mark at all.
    largest_bare: usize,
}

impl<'a> Evidence<'a> {
    fn gather(sample: impl Iterator<Item = (Origin, &'a Field<'a>)>) -> Self {
        /// So many cells settle the matter.
        const ENOUGH: usize = 200;
        let mut seen = Self::default();
        for (origin, field) in sample {
            let Some(number) = Spelled::new(&field.text) else { continue };
            let mut groups = number.body.trim_start_matches('-').split(['.', ',']);
            let leading = groups.next().and_then(|digits| digits.parse().ok()).unwrap_or(0);
            if groups.next().is_none() || field.typed {
                seen.largest_bare = seen.largest_bare.max(leading);
                continue;
            }
            match number.readings() {
                [Some(_), None] => seen.points += 1,
                [None, Some(_)] => seen.commas += 1,
                [Some(_), Some(_)] => {
                    seen.doubtful.get_or_insert((origin, &field.text));
                    seen.largest_leading = seen.largest_leading.max(leading);
                }
                [None, None] => {}
            }
            if seen.points + seen.commas == ENOUGH {
                break;
            }
        }
        seen
    }
}
