//! Parts the labels at the sides of a table from its distances.

use std::collections::HashSet;
use std::ops::Range;

use crate::read::cells::record::{Syntax, is_cross, most};
use crate::read::cells::value::Cell;
use crate::read::error::Result;
use crate::read::layouts::table::grid::{EDGE, Kept, Row};
use crate::read::layouts::table::shape::Line;
use crate::read::summary::Account;

/// Which columns of the rows are not distances.
pub(crate) struct Margins<'a> {
    rows: &'a [Row],
    /// The first column that is filled in any row.
    first: usize,
    /// The first column of distances.
    pub left: usize,
    /// For each row, the column of the text that follows its distances.
    right: Option<Vec<usize>>,
}

impl<'a> Margins<'a> {
    /// Finds the columns of words. If `numbered`, the column after those on the
    /// left holds labels too.
    pub fn find(rows: &'a [Row], numbered: bool, syntax: Syntax) -> Self {
        let first = rows.iter().map(|row| row.filled.start).min().unwrap_or(0);
        let is_label = |row: &Row, column| {
            row.kept(column).is_some_and(|kept| kept.is_word() && !is_cross(&kept.text))
        };
        let last = |row: &Row| row.filled.end.saturating_sub(1);
        let is_wordy = |column: &usize| {
            most(rows, |row| is_label(row, *column) && (*column == first || *column < last(row)))
        };
        let words_end =
            (first..first + EDGE - 1).rfind(is_wordy).map_or(first, |column| column + 1);
        let left = words_end + usize::from(numbered);

        let is_trailing = |row: &&Row| last(row) >= left && is_label(row, last(row));
        let right = most(rows, |row| is_trailing(&row)).then(|| {
            let mut columns = rows.iter().filter(is_trailing).map(last);
            let column = columns.next().unwrap_or(0);
            let is_fixed = !syntax.splits_labels() && columns.all(|other| other == column);
            rows.iter().map(|row| if is_fixed { column } else { last(row) }).collect()
        });
        Self { rows, first, left, right }
    }

    pub fn has_left_labels(&self) -> bool {
        self.left > self.first
    }

    /// The last column in which text follows the distances.
    pub fn right(&self) -> Option<usize> {
        self.right.as_ref()?.iter().copied().max()
    }

    fn end(&self, row: usize) -> usize {
        self.right.as_ref().map_or(self.rows[row].width, |right| right[row])
    }

    /// The columns of a row from its first distance to its last.
    fn cells(&self, row: usize) -> Range<usize> {
        let filled = &self.rows[row].filled;
        filled.start.max(self.left)..filled.end.min(self.end(row))
    }

    /// The cells of the rows without their labels, as one run.
    pub fn gather<T>(&self, mut values: Vec<T>) -> Vec<T> {
        let mut length = 0;
        for (k, row) in self.rows.iter().enumerate() {
            for column in self.cells(k) {
                values.swap(length, row.start + column - row.filled.start);
                length += 1;
            }
        }
        values.truncate(length);
        values
    }

    /// The texts of the first column that has no words.
    pub fn first_cells(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().map(|row| row.text(self.left))
    }

    /// The cells among the distances whose text was kept.
    fn kept(&self) -> impl Iterator<Item = (&Row, &Kept)> {
        self.rows.iter().enumerate().flat_map(move |(k, row)| {
            let inside = move |kept: &&Kept| (self.left..self.end(k)).contains(&kept.column);
            row.kept.iter().filter(inside).map(move |kept| (row, kept))
        })
    }

    /// Refuses the first cell that is not a distance, and mixed units.
    pub fn check_cells(&self, account: &mut Account) -> Result<()> {
        let crosses = |row: &Row| row.kept.iter().filter(|kept| is_cross(&kept.text)).count();
        let crossed_diagonal = self.rows.len() > 2 && most(self.rows, |row| crosses(row) == 1);
        for (row, kept) in self.kept() {
            match kept.fault {
                Some(_) if crossed_diagonal && is_cross(&kept.text) => {}
                Some(fault) => return Err(row.origin.fault(kept.column, &kept.text, fault)),
                None => account.unit_of_cell(kept.unit, (row.origin, kept.column), &kept.text)?,
            }
        }
        Ok(())
    }

    /// The label of each row: from the last column that tells the rows apart, or
    /// else from all of them together.
    fn labels(&self) -> Vec<String> {
        let texts = |column: usize| self.rows.iter().map(move |row| row.text(column));
        let is_distinct =
            |column: &usize| texts(*column).collect::<HashSet<_>>().len() == self.rows.len();
        let columns = self.first..self.left;
        let repeats_a_word = columns.len() > 1 && !is_distinct(&self.first);
        match columns.clone().rfind(is_distinct).filter(|_| !repeats_a_word) {
            Some(column) => texts(column).map(String::from).collect(),
            None if self.has_left_labels() => {
                let texts = |row: &Row| {
                    columns.clone().map(|column| row.text(column)).collect::<Vec<_>>().join(" ")
                };
                self.rows.iter().map(texts).collect()
            }
            None => {
                let last = |(k, row): (usize, &Row)| {
                    self.right.as_ref().map_or("", |right| row.text(right[k])).into()
                };
                self.rows.iter().enumerate().map(last).collect()
            }
        }
    }

    pub fn lines<T: Cell>(&self, values: &[T]) -> Vec<Line> {
        let line = |((k, row), label): ((usize, &Row), String)| {
            let place = |column: usize| row.start + column - row.filled.start;
            let is_number = |column: &usize| !values[place(*column)].is_missing();
            let cells = self.cells(k);
            let (numbers, start) =
                match (cells.clone().find(is_number), cells.clone().rfind(is_number)) {
                    (Some(first), Some(last)) => {
                        (first - self.left..last + 1 - self.left, place(first))
                    }
                    _ => (0..0, row.start),
                };
            let label = Some(label).filter(|label| !label.trim().is_empty());
            Line {
                origin: row.origin,
                label,
                numbers,
                start,
                width: self.end(k).saturating_sub(self.left),
            }
        };
        self.rows.iter().enumerate().zip(self.labels()).map(line).collect()
    }
}
