//! A run of distances with no rows of its own: a condensed vector, or a table
//! whose lines were wrapped anywhere.

use super::error::{Origin, Result, counted, fail};
use super::grid::Row;
use super::list::List;
use super::margins::Margins;
use super::matrix::check_count;
use super::number::Spelling;
use super::record::{Record, whole_number};
use super::summary::Account;
use super::table::{Order, Table};
use super::{Cell, labels, limits};
use crate::real::{pair_count, pair_index};

pub(super) const CONDENSED: &str = "a condensed vector (the upper triangle by rows)";

/// The number of points that make at least `pairs` pairs.
fn points_for(pairs: usize) -> usize {
    let points = (2 * pairs).isqrt();
    (points..).find(|points| pair_count(*points) >= pairs).unwrap_or(points)
}

/// The points of a condensed vector of that length.
pub(super) fn condensed_points(length: usize) -> Result<usize> {
    let points = points_for(length);
    limits::check_points(points, format_args!("a condensed vector of {length} numbers"))?;
    if pair_count(points) != length {
        fail!(
            "a run of {} is not a condensed vector: {} points need {}, and {points} need {}; \
             look for a lost or extra number",
            counted(length, "number"),
            points - 1,
            pair_count(points - 1),
            pair_count(points)
        );
    }
    Ok(points)
}

/// The ways to write out a table with its diagonal.
#[derive(Clone, Copy)]
enum Written {
    Square,
    Lower,
    Upper,
}

impl Written {
    fn place(self, points: usize, row: usize, column: usize) -> Option<usize> {
        match self {
            Self::Square => Some(row * points + column),
            Self::Lower => (column <= row).then(|| pair_count(row + 1) + column),
            Self::Upper => (column >= row).then(|| pair_index(points + 1, row, column + 1)),
        }
    }
}

/// Distances in the order of the file.
pub(super) struct Run<T>(pub Vec<T>);

impl<T: Cell> Run<T> {
    /// The cells of the rows, without their labels.
    pub fn of_rows(rows: &[Row], margins: &Margins<'_>, mut values: Vec<T>) -> Self {
        let mut length = 0;
        for (k, row) in rows.iter().enumerate() {
            for column in margins.cells(k) {
                values.swap(length, row.start + column - row.filled.start);
                length += 1;
            }
        }
        values.truncate(length);
        Self(values)
    }

    /// The table that has a zero wherever its diagonal would fall, and few elsewhere.
    fn table(&self) -> Option<(Written, usize)> {
        let (length, is_zero) = (self.0.len(), |value: &T| value.approx() == 0.0);
        let side = points_for(length).saturating_sub(1);
        let fits = |&(written, points): &(Written, usize)| {
            let diagonal = |k| written.place(points, k, k);
            points >= 4
                && diagonal(points - 1) == Some(length - 1)
                && (0..points).filter_map(diagonal).all(|place| is_zero(&self.0[place]))
                && self.0.iter().filter(|value| is_zero(value)).count() < length / 2 + points / 2
        };
        [(Written::Square, length.isqrt()), (Written::Lower, side), (Written::Upper, side)]
            .into_iter()
            .find(fits)
    }

    /// Whether it is a table whose rows are not the `lines` it came in.
    pub fn is_wrapped_table(&self, lines: usize) -> bool {
        self.table().is_some_and(|(_, points)| points != lines)
    }

    pub fn finish(
        self,
        count: Option<(Origin, usize)>,
        account: &mut Account,
    ) -> Result<(Table<T>, Vec<String>)> {
        let Some((written, points)) = self.table() else {
            let points = condensed_points(self.0.len())?;
            check_count(count.filter(|(_, count)| *count != self.0.len()), points)?;
            account.layout("condensed", CONDENSED);
            return Ok((Table::from_condensed(points, self.0), labels::numbered(points)));
        };
        check_count(count, points)?;
        limits::check_points(points, "the table")?;
        let cell = |row, column| {
            written.place(points, row, column).map_or_else(T::missing, |k| self.0[k].clone())
        };
        let mut table = Table::new(points);
        table.absorb(0..points, Order::Downwards, cell);
        let (layout, description) = table.layout();
        account.layout(layout, format!("{description}, wrapped over lines of any length"));
        Ok((table, labels::numbered(points)))
    }
}

/// Reads a run from one column of a list.
pub(super) struct Column<T> {
    run: Run<T>,
    column: usize,
    /// The column that numbers the rows, and the number of the first.
    index: Option<(usize, usize)>,
    spelling: Spelling,
}

impl<T: Cell> Column<T> {
    pub fn new(column: usize, index: Option<(usize, usize)>, spelling: Spelling) -> Self {
        Self { run: Run(Vec::new()), column, index, spelling }
    }

    pub fn push(&mut self, record: &Record<'_>, account: &mut Account) -> Result<()> {
        let values = &mut self.run.0;
        if let Some((column, first)) = self.index
            && whole_number(record.text(column)) != Some(first + values.len())
        {
            let complaint =
                format!("should be {}; restore the rows and their order", first + values.len());
            return Err(record.origin.fault(column, record.text(column), complaint));
        }
        if values.len() == limits::CELLS {
            limits::check_points(points_for(values.len()), record.origin)?;
        }
        let value = self.spelling.cell(Spelling::distance, (record, self.column), account)?;
        values.push(value.unwrap_or_else(T::missing));
        Ok(())
    }

    pub fn finish(mut self, list: &List, account: &mut Account) -> Result<(Table<T>, Vec<String>)> {
        // In a single column, only the length shows that the first number is a count.
        let values = &mut self.run.0;
        let rest = values.len().saturating_sub(1);
        let counts =
            |first: &T| [rest, points_for(rest)].map(|n| n as f64).contains(&first.approx());
        if self.index.is_none() && rest >= 6 && condensed_points(rest).is_ok() && counts(&values[0])
        {
            values.remove(0);
            account.note("The first number was read as a count.".into());
        }
        self.run.finish(list.count, account)
    }
}
