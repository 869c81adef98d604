//! Leica's PTS: for each scan a count, then x, y and z, perhaps an intensity, and perhaps a colour.
//!
//! It is too plain to need a crate, and has no mark but that form.

use crate::read::bytes::decode::Lines;
use crate::read::cells::value::Cell;
use crate::read::error::{Result, fail, quote};
use crate::read::formats::points::cloud::Cloud;
use crate::read::layouts::roles::columns;
use crate::read::options::ReadOptions;
use crate::read::summary::Loaded;

pub(crate) fn is_declared(opening: &[&str], options: &ReadOptions) -> bool {
    let is_free = !options.arcs && options.layout.is_none() && options.labels.is_none();
    let Some(count) = opening.first().and_then(|line| line.parse::<usize>().ok()) else {
        return false;
    };
    let numbers = |line: &&str| line.split_whitespace().take(8).map(|n| n.parse().ok()).collect();
    let rows: Option<Vec<Vec<f64>>> = opening[1..].iter().take(count).map(numbers).collect();
    let Some(rows) = rows.filter(|rows| rows.len() >= 4) else { return false };
    let width = rows[0].len();
    if ![3, 4, 6, 7].contains(&width) || rows.iter().any(|row| row.len() != width) {
        return false;
    }
    let column = |k: usize| rows.iter().map(|row| row[k]).collect::<Vec<_>>();
    let columns: Vec<_> = (0..width).map(column).collect();
    // A counted table has about as many rows as columns, or else wraps them and starts with its
    // diagonal. A counted list of pairs starts with whole numbers.
    let negatives = columns[..3].iter().flatten().filter(|value| **value < 0.0).count();
    let may_be_table = negatives < 2 && (count <= width + 1 || rows[0][0] == 0.0);
    is_free
        && options.columns.is_empty()
        && !may_be_table
        && !columns::is_whole(&columns[0])
        && columns::positions(&columns) == [0]
}

pub(crate) fn read<T: Cell>(mut lines: Lines<'_>, options: &ReadOptions) -> Result<Loaded<T>> {
    let mut cloud = Cloud::new("PTS", options)?;
    let mut has_more = false;
    while let Some((origin, line)) = lines.next()? {
        let Ok(count) = line.parse() else {
            if line.starts_with(char::is_alphabetic) {
                cloud.account.skip_row(origin, line);
                continue;
            }
            fail!(
                "{origin} ({}) is past the points that this PTS file counts; correct the count",
                quote(line)
            );
        };
        cloud.expect(count)?;
        let mut width = None;
        cloud.read_lines(&mut lines, |words| {
            (*width.get_or_insert(words.len()) == words.len()).then_some([0, 1, 2])
        })?;
        has_more |= width > Some(3);
    }
    if has_more {
        cloud.account.skip("the values after x, y and z".into());
    }
    cloud.finish()
}
