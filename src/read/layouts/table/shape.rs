//! Tells a square from the triangles, with or without a diagonal, and checks every row.

use std::ops::Range;

use crate::read::cells::record::{commonest, most};
use crate::read::cells::value::Cell;
use crate::read::error::{Origin, ReadError, Result, brief, counted, fail, quote};

/// A row without its labels. Its columns are counted from the first that holds distances.
pub(crate) struct Line {
    pub origin: Origin,
    pub label: Option<String>,
    /// The columns from its first number to its last.
    pub numbers: Range<usize>,
    /// Where the values of those columns start.
    pub start: usize,
    /// How many cells it has, empty ones included.
    pub width: usize,
}

impl Line {
    #[inline]
    pub fn get<'a, T: Cell>(&self, values: &'a [T], column: usize) -> Option<&'a T> {
        let value = self
            .numbers
            .contains(&column)
            .then(|| &values[self.start + column - self.numbers.start]);
        value.filter(|value| !value.is_missing())
    }

    fn name(&self) -> String {
        match &self.label {
            Some(label) => format!("{} ({})", self.origin, quote(label)),
            None => self.origin.to_string(),
        }
    }
}

/// Where the cells of each line belong in the square table.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shape {
    pub points: usize,
    /// The point of the first line: 1 if a lower triangle lacks its empty first row.
    pub first_row: usize,
    /// The point of the first line's first cell: 1 if an upper triangle lacks its empty first column.
    pub first_column: usize,
    /// Each line starts one point later than the line before.
    pub packed: bool,
    /// The column of each point, if the columns are in another order than the rows.
    pub order: Option<Vec<usize>>,
    /// The zeros of the diagonal are written out.
    pub has_zeros: bool,
}

impl Shape {
    /// The column in which the line of that index has its distance to `point`.
    #[inline]
    pub fn column(&self, line: usize, point: usize) -> Option<usize> {
        match &self.order {
            Some(order) => Some(order[point]),
            None => point.checked_sub(self.first_column + if self.packed { line } else { 0 }),
        }
    }
}

/// The rows of a table, without titles or labels.
pub(crate) struct Body<'a, T> {
    pub lines: &'a [Line],
    pub values: &'a [T],
    /// The column of the file that holds the first distances.
    left: usize,
    /// What rounding may leave of a zero.
    floor: f64,
}

impl<'a, T: Cell> Body<'a, T> {
    pub fn new(lines: &'a [Line], values: &'a [T], left: usize) -> Self {
        let cells =
            |line: &'a Line| line.numbers.clone().filter_map(|column| line.get(values, column));
        let outer = lines.first().into_iter().chain(lines.last());
        Self {
            lines,
            values,
            left,
            floor: rounded_zero(outer.flat_map(cells).map(T::approx), f64::EPSILON),
        }
    }

    /// A cell, as far as the shape is concerned.
    pub fn value(&self, line: usize, column: usize) -> Option<f64> {
        let value = self.lines[line].get(self.values, column)?.approx();
        Some(if value <= self.floor { 0.0 } else { value })
    }

    fn most(&self, test: impl Fn(usize, &Line) -> bool) -> bool {
        most(self.lines.iter().enumerate(), |(k, line)| test(k, line))
    }

    fn has_zeros(&self, column: impl Fn(usize) -> usize) -> bool {
        self.most(|k, _| self.value(k, column(k)) == Some(0.0))
    }

    fn has_distances(&self, column: impl Fn(usize) -> usize) -> bool {
        self.most(|k, _| self.value(k, column(k)) > Some(0.0))
    }

    /// The shape of a square whose columns are in the given `order`.
    pub fn reordered(&self, order: Vec<usize>) -> Result<Shape> {
        let (points, has_zeros) = (order.len(), self.has_zeros(|k| order[k]));
        self.check_lengths(|_| points..points)?;
        self.checked(Shape { points, order: Some(order), has_zeros, ..Shape::default() })
    }

    /// Goes by what most rows show, so that a row which differs is named as the fault.
    pub fn shape(&self) -> Result<Shape> {
        let rows = self.lines.len();
        let has_zeros = self.has_zeros(|k| k);
        let square = Shape { points: rows, has_zeros, ..Shape::default() };
        let without_diagonal = Shape { points: rows + 1, ..Shape::default() };
        let shrinks = self.most(|k, line| line.numbers.start <= 1 && line.numbers.end == rows - k);
        let lower = self.most(|k, line| line.numbers.end <= k + 1);
        let upper = self.most(|k, line| line.numbers.is_empty() || line.numbers.start >= k);

        let shape = if shrinks && !has_zeros {
            self.check_lengths(|k| rows - k..rows - k)?;
            if self.has_distances(|_| 0) {
                self.refuse_zeros_at(|k| rows - k - 1)?;
                Shape { packed: true, first_column: 1, ..without_diagonal }
            } else {
                Shape { packed: true, has_zeros: self.has_zeros(|_| 0), ..square }
            }
        } else if lower && self.has_distances(|k| k) {
            self.check_lengths(|k| k + 1..k + 1)?;
            self.refuse_zeros_at(|_| 0)?;
            Shape { first_row: 1, ..without_diagonal }
        } else if lower {
            let padded = self.lines[0].width >= rows;
            self.refuse_zeros_at(|k| if has_zeros { rows } else { k.wrapping_sub(1) })?;
            self.check_lengths(|k| k + usize::from(has_zeros)..if padded { rows } else { k + 1 })?;
            square
        } else if upper && self.has_distances(|k| k) {
            self.check_lengths(|_| rows..rows)?;
            self.refuse_zeros_at(|_| rows - 1)?;
            Shape { first_column: 1, ..without_diagonal }
        } else if upper && self.most(|_, line| line.numbers.end == rows + 1) {
            self.check_lengths(|_| rows + 1..rows + 1)?;
            Shape { has_zeros, ..without_diagonal }
        } else {
            // The blank cell that ends a diagonal is often left out.
            self.check_lengths(|k| rows - usize::from(k + 1 == rows && !has_zeros)..rows)?;
            square
        };
        self.checked(shape)
    }

    /// Refuses ragged rows. `length` gives the fewest and the most cells of each line.
    fn check_lengths(&self, length: impl Fn(usize) -> Range<usize>) -> Result<()> {
        let lines = || self.lines.iter().enumerate().map(|(k, line)| (line, length(k)));
        // A trailing separator on every line must not hide a cell that one line has lost.
        let full = lines().filter(|(line, length)| line.numbers.end == length.start);
        let spare = full.map(|(line, length)| line.width.saturating_sub(length.start)).min();
        let spare = spare.unwrap_or(0).min(1);
        let is_long = |line: &Line, length: &Range<usize>| line.numbers.end > length.end;
        let is_ragged = |(line, length): &(&Line, Range<usize>)| {
            is_long(line, length)
                || (length.start > line.numbers.end && line.width < length.start + spare)
        };
        let Some((line, length)) = lines().find(is_ragged) else { return Ok(()) };
        let usual = commonest(self.lines.iter().map(|line| line.numbers.end));
        if most(lines(), |line| is_ragged(&line)) && self.most(|_, line| line.numbers.end == usual)
        {
            fail!(
                "from {} there are {} of {}, which is neither a square nor a triangle; look for a \
                 lost or extra row or column, or say what this is with --layout or --labels",
                self.lines[0].origin,
                counted(self.lines.len(), "row"),
                counted(usual, "number")
            );
        }
        if is_long(line, &length) {
            let last = line.get(self.values, line.numbers.end - 1).map_or(0.0, T::approx);
            let complaint = format!(
                "is past the end of the row, which has {} where {} expected; \
                 remove the extra cell, or put quotes around a label",
                counted(line.numbers.end, "cell"),
                are(length.end)
            );
            return Err(line.origin.fault(
                self.left + line.numbers.end - 1,
                &brief(last),
                complaint,
            ));
        }
        let found = line.width.saturating_sub(spare).max(line.numbers.end);
        fail!(
            "{} has {} where {} expected, and stops before column {}; \
             add the lost cell, or write NA for a missing distance",
            line.name(),
            counted(found, "cell"),
            are(length.start),
            self.left + found + 1
        )
    }

    /// Refuses a triangle whose zeros run along an edge that is not its diagonal.
    fn refuse_zeros_at(&self, column: impl Fn(usize) -> usize) -> Result<()> {
        let last = self.lines.len() - 1;
        if self.has_zeros(&column) && self.floor > 0.0 {
            let complaint = "is one of a line of zeros that is not the triangle's diagonal; \
                             put the columns in the order of the rows, or name both";
            let line = (0..=last).find(|k| self.value(*k, column(*k)) == Some(0.0)).unwrap_or(last);
            return Err(self.lines[line].origin.fault(self.left + column(line), "0", complaint));
        }
        Ok(())
    }

    /// Checks the diagonal, which shows a row that has slipped sideways.
    fn checked(&self, shape: Shape) -> Result<Shape> {
        for (k, line) in self.lines.iter().enumerate() {
            let Some(column) = shape.column(k, k + shape.first_row) else { continue };
            let zero_at = |column: usize| self.value(k, column) == Some(0.0);
            let slipped = [column.wrapping_sub(1), column + 1].into_iter().find(|c| zero_at(*c));
            match (self.value(k, column), slipped) {
                (Some(value), _) if value > 0.0 => {
                    return Err(self.on_diagonal(k, column));
                }
                (None, Some(found)) if shape.has_zeros => {
                    let complaint = "is beside the diagonal, which is blank in this row; \
                                     look for a lost or extra cell before it";
                    return Err(line.origin.fault(self.left + found, "0", complaint));
                }
                _ => {}
            }
        }
        let last = self.lines.len() - 1;
        let unmeasured = |column| (0..=last).all(|k| self.value(k, column).is_none());
        if shape.has_zeros && shape.column(last, last).is_some_and(unmeasured) {
            fail!(
                "{} has no zero on the diagonal and no column of its own; \
                 remove the row if it is not a point, or add the zero",
                self.lines[last].name()
            );
        }
        Ok(shape)
    }

    pub fn on_diagonal(&self, line: usize, column: usize) -> ReadError {
        let text = brief(self.value(line, column).unwrap_or(0.0));
        self.lines[line].origin.fault(self.left + column, &text, ON_DIAGONAL)
    }
}

pub(crate) const ON_DIAGONAL: &str = "is on the diagonal, where a point's distance to itself must \
    be zero or blank; correct it, or look for a lost cell or a column out of order";

/// The most that rounding leaves of a zero beside these distances. Those made
/// from dot products, or by the arc cosine, leave the square root of the epsilon.
pub(crate) fn rounded_zero(distances: impl Iterator<Item = f64>, epsilon: f64) -> f64 {
    16.0 * epsilon.sqrt() * distances.fold(0.0, f64::max)
}

fn are(count: usize) -> String {
    format!("{count} {}", if count == 1 { "is" } else { "are" })
}
