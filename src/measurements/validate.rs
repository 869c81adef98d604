//! The checks behind the constructors.

use super::{Data, Pair};
use crate::Error;
use crate::real::{Number, pair_at, pair_count, pairs, place_of_longest};

/// Keeps the arithmetic on indices in range.
const MAX_POINTS: usize = 1 << 30;

fn invalid<T>(message: String) -> Result<T, Error> {
    Err(Error::InvalidInput(message))
}

pub(super) fn point_count(points: usize) -> Result<(), Error> {
    match points {
        0..4 => Err(Error::TooFewPoints { found: points }),
        4..MAX_POINTS => Ok(()),
        _ => invalid(format!("{points} points are too many; use fewer than {MAX_POINTS}")),
    }
}

/// The number of points that make `cells` pairs.
pub(super) fn triangle_side(cells: usize) -> Result<usize, Error> {
    let points = (8 * cells + 1).isqrt().div_ceil(2);
    if pair_count(points) == cells {
        return Ok(points);
    }
    invalid(format!(
        "{cells} distances do not fill a triangle: {points} points need {}, and {} need {}",
        pair_count(points),
        points + 1,
        pair_count(points + 1)
    ))
}

fn is_length(value: f64) -> bool {
    (0.0..f64::INFINITY).contains(&value)
}

fn length<T: Number>(a: usize, b: usize, value: &T) -> Result<f64, Error> {
    let value = value.approx();
    if is_length(value) {
        return Ok(value);
    }
    invalid(format!(
        "the distance between points {} and {} is {value}; it must be finite and not negative",
        a + 1,
        b + 1
    ))
}

pub(super) fn upper_triangle<T: Number>(rows: &[impl AsRef<[T]>]) -> Result<Vec<T>, Error> {
    let points = rows.len();
    for (k, row) in rows.iter().map(AsRef::as_ref).enumerate() {
        let (number, found) = (k + 1, row.len());
        if found != points {
            return invalid(format!(
                "row {number} has {found} cells, but a square table of {points} rows needs {points}"
            ));
        }
        if row[k].approx() != 0.0 {
            return invalid(format!(
                "the distance from point {number} to itself is {}; the diagonal must be zero",
                row[k].approx()
            ));
        }
    }
    let cell = |(a, b): (usize, usize)| {
        let (upper, lower) = (&rows[a].as_ref()[b], &rows[b].as_ref()[a]);
        let (there, back) = (length(a, b, upper)?, length(b, a, lower)?);
        // The coarsest rounding that a computed table can have been through.
        if (there - back).abs() > 4.0 * f64::from(f32::EPSILON) * there {
            return invalid(format!(
                "the distance between points {} and {} is {there} one way and {back} the other; \
                 correct or average them",
                a + 1,
                b + 1
            ));
        }
        Ok((lower.clone() - upper) / &upper.int(2) + upper)
    };
    pairs(points).map(cell).collect()
}

pub(super) fn pair_list<T>(points: usize, pairs: &[Pair<T>]) -> Result<(), Error> {
    point_count(points)?;
    for (k, pair) in pairs.iter().enumerate() {
        let fault = if pair.a.max(pair.b) >= points {
            format!("has an end outside the {points} points, which are counted from 0")
        } else if pair.a == pair.b {
            "joins a point to itself; leave it out".into()
        } else if pair.sigma.is_some() != pairs[0].sigma.is_some() {
            "differs from the first in having a sigma; give one to every pair or to none".into()
        } else if pair.sigma.is_some_and(|sigma| !is_length(sigma) || sigma == 0.0) {
            "has a sigma that is not a finite, positive number".into()
        } else {
            continue;
        };
        return invalid(format!("pair {} {fault}", k + 1));
    }
    if pairs.is_empty() {
        return invalid("there are no distances; list at least six pairs".into());
    }
    Ok(())
}

/// Checks every number, and returns the longest distance or the widest extent. For a complete
/// table it also says where that is.
pub(super) fn span<T: Number>(
    points: usize,
    data: &Data<T>,
) -> Result<(f64, Option<usize>), Error> {
    let mut longest_place = None;
    let span = match data {
        Data::Table { cells, .. } => {
            let place = *longest_place.insert(place_of_longest(cells));
            let (a, b) = pair_at(points, place);
            length(a, b, &cells[place])?
        }
        Data::Network { pairs, .. } => pairs.iter().try_fold(0.0, |longest: f64, pair| {
            length(pair.a, pair.b, &pair.distance).map(|length| longest.max(length))
        })?,
        Data::Coordinates(points) => widest_extent(points)?,
    };
    let (shortest, longest) = (1.0 / T::LARGEST_LENGTH, T::LARGEST_LENGTH);
    if span == 0.0 {
        Err(Error::CoincidentPoints)
    } else if (shortest..=longest).contains(&span) {
        Ok((span, longest_place))
    } else {
        invalid(format!(
            "the points span {span:e}, outside {shortest:.0e} to {longest:.0e}; use another unit"
        ))
    }
}

fn widest_extent<T: Number>(points: &[[T; 3]]) -> Result<f64, Error> {
    let mut widest: f64 = 0.0;
    for (k, point) in points.iter().enumerate() {
        for (value, first) in point.iter().zip(&points[0]) {
            if !(..=T::LARGEST_LENGTH).contains(&value.approx().abs()) {
                return invalid(format!(
                    "point {} has the coordinate {:e}; it must be finite and at most {:.0e}",
                    k + 1,
                    value.approx(),
                    T::LARGEST_LENGTH
                ));
            }
            widest = widest.max((value.clone() - first).approx().abs());
        }
    }
    Ok(widest)
}
