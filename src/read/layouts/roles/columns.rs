//! Which columns number the rows, and which of many are the positions of points.

use std::collections::HashSet;

use crate::read::cells::heading;
use crate::read::cells::record::{Class, most, whole_number};

/// Whether the cells number their rows: 0, 1, 2, … or from 1, or from 2 as in
/// a triangle that lacks its first row.
pub(crate) fn count_up<'a>(cells: impl IntoIterator<Item = &'a str>) -> bool {
    let mut numbers = cells.into_iter().map(whole_number);
    let first = numbers.next().flatten().filter(|first| *first <= 2);
    first.is_some_and(|first| numbers.zip(first + 1..).all(|(found, next)| found == Some(next)))
}

/// Whether most cells are one more than the cell before. An index with a row lost or out of
/// place is still an index.
pub(crate) fn steps_by_one(cells: &[&str]) -> bool {
    most(cells.windows(2), |two| {
        whole_number(two[0]).is_some_and(|k| whole_number(two[1]) == Some(k + 1))
    })
}

/// Whether the cells number their rows, but for a few.
pub(crate) fn is_index(cells: &[&str]) -> bool {
    cells.windows(2).take(2).any(|two| count_up(two.iter().copied())) && steps_by_one(cells)
}

/// Whether a cell could name a point.
pub(crate) fn is_code(text: &str) -> bool {
    whole_number(text).is_some() || Class::of(text) == Class::Word
}

/// Whether the cells could name as many different points.
pub(crate) fn are_codes(cells: &[&str]) -> bool {
    cells.len() > 2
        && cells.iter().filter(|text| is_code(text)).collect::<HashSet<_>>().len() == cells.len()
}

pub(crate) fn is_whole(column: &[f64]) -> bool {
    column.iter().all(|value| value.fract() == 0.0)
}

fn is_distinct(column: &[f64]) -> bool {
    column.iter().map(|value| value.to_bits()).collect::<HashSet<_>>().len() == column.len()
}

/// Whether the first of some columns is more like a time or a point's number than an axis.
pub(crate) fn is_key(columns: &[Vec<f64>]) -> bool {
    let [first, others @ ..] = columns else { return false };
    let stands_out =
        is_whole(first) && is_distinct(first) && !others.iter().any(|other| is_whole(other));
    first.len() > 5 && is_within(first, f64::MAX) && (is_time(first) || stands_out)
}

pub(crate) fn is_key_name(name: &str) -> bool {
    const WORDS: [&str; 8] = ["t", "time", "timestamp", "id", "no", "number", "point", "index"];
    heading::words(name).iter().any(|word| WORDS.contains(&word.as_str()))
}

/// Where x, y and z may start among columns of numbers. Each column before them must be a time or
/// a point's number, and those after them an intensity, a code, a colour or a normal.
pub(crate) fn positions(columns: &[Vec<f64>]) -> Vec<usize> {
    // Only beside fractions are whole numbers seen to be something else.
    let is_measured =
        |first: &usize| !columns[*first..*first + 3].iter().any(|axis| is_whole(axis));
    let fits = |first: &usize| {
        let stands_out = |column: &[f64]| is_measured(first) && is_whole(column);
        let after = &columns[first + 3..];
        // What follows a colour or a normal may be anything.
        let single = after.windows(3).position(|three| is_colour(three) || is_normal(three));
        columns[..*first]
            .iter()
            .all(|column| is_time(column) || (stands_out(column) && is_distinct(column)))
            && after[..single.unwrap_or(after.len())]
                .iter()
                .all(|column| stands_out(column) || is_within(column, 1.0))
    };
    let found: Vec<_> = (0..columns.len().saturating_sub(2)).filter(fits).collect();
    let measured: Vec<_> = found.iter().copied().filter(is_measured).collect();
    if measured.is_empty() { found } else { measured }
}

fn is_within(column: &[f64], largest: f64) -> bool {
    column.iter().all(|value| (0.0..=largest).contains(value))
}

/// Whether a column rises in nearly even steps, as sorted coordinates do not.
fn is_time(column: &[f64]) -> bool {
    let steps = || column.windows(2).map(|two| two[1] - two[0]);
    let mean = steps().sum::<f64>() / steps().len() as f64;
    steps().all(|step| step > 0.0) && most(steps(), |step| (step - mean).abs() < mean / 4.0)
}

fn is_colour(three: &[Vec<f64>]) -> bool {
    three.iter().all(|channel| is_whole(channel) && is_within(channel, 255.0))
}

fn is_normal(three: &[Vec<f64>]) -> bool {
    let square = |row: usize| three.iter().map(|column| column[row].powi(2)).sum::<f64>();
    most(0..three[0].len(), |row| (square(row) - 1.0).abs() < 0.02)
}
