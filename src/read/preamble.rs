//! What stands above a table: titles, a count of the points, and the names of the columns.

use std::borrow::Cow;

use super::error::Origin;
use super::record::{Class, Record, Syntax, count_up, is_cross, whole_number};

/// The rows before the first distances.
pub(super) struct Preamble {
    /// The index of the first row that holds distances.
    pub start: usize,
    /// The index of a line that counts the points, and its count.
    pub count: Option<(usize, usize)>,
}

impl Preamble {
    pub fn find(head: &[Record<'_>], syntax: Syntax) -> Self {
        let mut count = None;
        for (k, record) in head.iter().enumerate() {
            let next = head.get(k + 1);
            if let Some(number) = counted_points(record, next).filter(|_| count.is_none()) {
                count = Some((k, number));
            } else if holds_distances(record, next, syntax)
                || (count.is_some() && record.count(Class::Number) > 0)
            {
                return Self { start: k, count };
            }
        }
        Self { start: head.len(), count }
    }

    pub fn count_line(&self, head: &[Record<'_>]) -> Option<(Origin, usize)> {
        self.count.map(|(k, count)| (head[k].origin, count))
    }
}

/// A lone whole number counts the points, unless it is the tip of a lower triangle.
fn counted_points(record: &Record<'_>, next: Option<&Record<'_>>) -> Option<usize> {
    let next = next?;
    let grows = next.count(Class::Word) == 0 && next.filled().count() == 2;
    // Some programs write the rows and the columns: `4 4`.
    let is_size =
        record.end() == 2 && record.text(0) == record.text(1) && next.count(Class::Number) >= 4;
    let size = || whole_number(record.text(0)).filter(|_| is_size);
    record.lone_count().filter(|_| !grows).or_else(size)
}

fn holds_distances(record: &Record<'_>, next: Option<&Record<'_>>, syntax: Syntax) -> bool {
    fn cells<'a, 'b>(record: &'a Record<'b>, syntax: Syntax) -> Cow<'a, Record<'b>> {
        if syntax.splits_labels() { record.with_whole_labels() } else { Cow::Borrowed(record) }
    }
    let crosses = record.filled().filter(|text| is_cross(text)).count();
    let (numbers, blanks) = (record.count(Class::Number), record.count(Class::Missing) + crosses);
    let row = cells(record, syntax);
    let words = row.count(Class::Word).saturating_sub(crosses);
    // The first row of a lower triangle is one cell shorter than the second.
    let is_tip = next.map(|next| cells(next, syntax)).is_some_and(|next| {
        next.filled().count() == row.filled().count() + 1
            && next.count(Class::Number) > 0
            && next.count(Class::Word) > 0
    });
    let is_damaged_tip = record.filled().count() == 1
        && next.is_some_and(|next| {
            next.filled().count() == 2
                && next.count(Class::Number) == 2
                && !count_up([next.text(0)])
        });
    if is_damaged_tip {
        true
    } else if numbers == 0 {
        let labels = record.count(Class::Word) - crosses;
        let lacks_label = record.text(0).is_empty()
            && words == 0
            && next.is_some_and(|next| Class::of(next.text(0)) == Class::Word);
        let ends_row = record.filled().last().is_some_and(|text| Class::of(text) == Class::Missing);
        let ends_tip = ends_row || (!syntax.splits_labels() && row.end() == 2);
        !lacks_label && ((blanks > 0 && blanks >= labels) || (is_tip && ends_tip))
    } else {
        words == 0 || is_tip || (numbers + blanks > 2 && words < numbers + blanks)
    }
}

/// The ways to read a row as the names of the columns, the likeliest first.
/// Distances stand in the columns from `left`, and before `right` if that is known.
pub(super) fn readings(
    header: &Record<'_>,
    (left, right): (usize, Option<usize>),
    syntax: Syntax,
) -> Vec<Vec<String>> {
    let all = |header: &Record<'_>| header.filled().map(String::from).collect::<Vec<_>>();
    if !syntax.splits_labels() {
        let end = right.unwrap_or(usize::MAX).min(header.end());
        let in_place = (left..end).map(|column| header.text(column).into()).collect();
        return vec![in_place, all(header)];
    }
    let trimmed = |names: Vec<String>| {
        let before_last = names.len().saturating_sub(1);
        let without_corner = names.get(1..).unwrap_or_default().to_vec();
        let without_last = names[..before_last].to_vec();
        [(true, names), (left > 0, without_corner), (right.is_some(), without_last)]
    };
    let readings = [all(&header.by_gaps()), all(header)].into_iter().flat_map(trimmed);
    readings.filter_map(|(possible, names)| possible.then_some(names)).collect()
}

/// Whether a line of aligned text reads as a sentence rather than as names.
pub(super) fn is_prose(record: &Record<'_>) -> bool {
    const WORDS: [&str; 7] = ["between", "among", "distances", "table", "matrix", "the", "in"];
    let is_prose = |word: &str| WORDS.contains(&word.to_lowercase().as_str()) && word != "IN";
    record.by_gaps().fields.len() == 1 && record.filled().any(is_prose)
}
