//! One reading of a grid as a table: which row and columns are labels, and
//! whether the rest then has a shape.

use std::collections::HashSet;

use super::error::{Result, counted, fail, quote};
use super::grid::Row;
use super::labels::{self, Names};
use super::margins::Margins;
use super::preamble::{self, Preamble};
use super::record::{Class, Record, Syntax, most};
use super::shape::{Body, Line, Shape};
use super::summary::Account;
use super::{Cell, Labels, unit};

/// A grid cut into what is above the table, the table, and the lone words below it.
pub(super) struct Page<'a, T> {
    pub head: &'a [Record<'a>],
    pub preamble: &'a Preamble,
    pub rows: &'a [Row],
    pub footer: &'a [Row],
    pub values: &'a [T],
    pub syntax: Syntax,
}

/// A reading that holds together.
pub(super) struct Frame {
    pub lines: Vec<Line>,
    pub shape: Shape,
    pub names: Vec<Names>,
    /// The edges that have labels, in words.
    pub edges: Vec<&'static str>,
    pub account: Account,
}

impl<T: Cell> Page<'_, T> {
    /// Reads the page with its words as labels, and also the numbers on the edges `numeric`.
    pub fn frame(&self, numeric: Labels, mut account: Account) -> Result<Frame> {
        let top = matches!(numeric, Labels::Top | Labels::Both);
        let start = self.preamble.start + usize::from(top);
        let rows = &self.rows[usize::from(top)..];
        if rows.is_empty() {
            fail!("there are no distances below the labels; check that this is the right file");
        }
        let margins =
            Margins::find(rows, matches!(numeric, Labels::Left | Labels::Both), self.syntax);
        margins.check_cells(&mut account)?;
        let lines = margins.lines(self.values);
        let body = Body::new(&lines, self.values, margins.left);

        let mut header = if top { Some(start - 1) } else { self.header(rows.len()) };
        let readings = header.map_or_else(Vec::new, |k| {
            preamble::readings(&self.head[k], (margins.left, margins.right()), self.syntax)
        });
        let (shape, on_top) = match reordered(&body, &readings) {
            Some((order, names)) => {
                account.note(
                    "The columns are in another order than the rows, and were matched by name."
                        .into(),
                );
                let names = order.iter().map(|column| names[*column].clone()).collect();
                (body.reordered(order)?, vec![names])
            }
            None => (body.shape()?, readings),
        };
        let mut names = vec![Names::default(); shape.points];
        for (names, line) in names[shape.first_row..].iter_mut().zip(&lines) {
            names.side.clone_from(&line.label);
        }
        refuse_totals(&lines)?;
        let mut edges = Vec::new();
        if let Some(k) = header {
            if name_columns(&mut names, (&self.head[k], &on_top), (&body, &shape), self.syntax)? {
                edges.push("on top");
            } else {
                header = None;
            }
        }
        if margins.has_left_labels() {
            edges.push("on the left");
        }
        match margins.right() {
            Some(_) if margins.has_left_labels() => {
                account.skip("the last column, which is text".into())
            }
            Some(_) => edges.push("last"),
            None => {}
        }
        let mut frame = Frame { lines, shape, names, edges, account };
        self.take_outer_rows(&mut frame, (header, start))?;
        Ok(frame)
    }

    /// The last row above the table that is long enough to name its columns.
    pub fn header(&self, rows: usize) -> Option<usize> {
        let is_header = |record: &Record<'_>| match self.syntax.splits_labels() {
            true => record.fields.len() >= rows.max(3) && !preamble::is_prose(record),
            false => record.filled().count() >= 3 && record.count(Class::Word) > 0,
        };
        let above = &self.head[..self.preamble.start];
        // Country codes can look like units, so they are the names if nothing else is.
        let names = above.iter().rposition(|record| is_header(record) && !record.is_units());
        names.or_else(|| above.iter().rposition(is_header))
    }

    /// Takes the label of a triangle's empty row from just above or below it,
    /// and lists the other rows there as skipped.
    fn take_outer_rows(
        &self,
        frame: &mut Frame,
        (header, start): (Option<usize>, usize),
    ) -> Result<()> {
        let Frame { lines, shape, names, account, .. } = frame;
        let has_empty_row = shape.points > lines.len() && lines[0].label.is_some();
        let count = self.preamble.count.map(|(k, _)| k);
        for (k, record) in self.head[..start].iter().enumerate() {
            let is_label =
                k + 1 == start && (self.syntax.splits_labels() || record.filled().count() == 1);
            if [header, count].contains(&Some(k)) {
                continue;
            } else if record.is_units() && !is_label {
                for (column, field) in record.fields.iter().enumerate() {
                    account.unit_of_cell(
                        unit::in_heading(&field.text),
                        (record.origin, column),
                        &field.text,
                    )?;
                }
            } else if has_empty_row && shape.first_row == 1 && is_label {
                names[0].side = Some(record.joined());
            } else {
                account.skip_row(record.origin, &record.joined());
            }
        }
        for (k, row) in self.footer.iter().enumerate() {
            let text = row.text(row.filled.start);
            let last = &names[shape.points - 1];
            let is_named = shape.order.is_none()
                || last.top.as_deref().map(labels::likeness) == Some(labels::likeness(text));
            if has_empty_row && shape.first_row == 0 && k == 0 && row.is_lone_word() && is_named {
                names[shape.points - 1].side = Some(text.into());
            } else {
                account.skip_row(row.origin, text);
            }
        }
        Ok(())
    }
}

/// The order of the columns and their names, if they are the rows' names in another order.
fn reordered<'a, T: Cell>(
    body: &Body<'_, T>,
    readings: &'a [Vec<String>],
) -> Option<(Vec<usize>, &'a [String])> {
    let rows: Vec<_> =
        body.lines.iter().map(|line| line.label.as_deref()).collect::<Option<_>>()?;
    let of_length = |length| readings.iter().find(|names| names.len() == length);
    let names = of_length(rows.len()).or_else(|| of_length(rows.len() + 1))?;
    let is_diagonal = |line, column| body.value(line, column) == Some(0.0);
    Some((labels::column_order(&rows, names, is_diagonal)?, names))
}

fn refuse_totals(lines: &[Line]) -> Result<()> {
    const TOTALS: [&str; 6] = ["total", "totals", "grandtotal", "sum", "mean", "average"];
    if let Some(Line { label: Some(label), origin, .. }) = lines.last()
        && TOTALS.contains(&labels::likeness(label).as_str())
    {
        fail!("{origin}: {} is a summary of the rows above, not a point; remove it", quote(label));
    }
    Ok(())
}

/// Gives the points their names from the reading of the header that agrees best
/// with the rows. Returns false if the row is only a title.
fn name_columns<T: Cell>(
    names: &mut Vec<Names>,
    (header, readings): (&Record<'_>, &[Vec<String>]),
    (body, shape): (&Body<'_, T>, &Shape),
    syntax: Syntax,
) -> Result<bool> {
    let points = shape.points;
    // A triangle without its diagonal has no use for its first or its last column.
    let named = |reading: &Vec<String>| {
        let lacking =
            points.checked_sub(reading.len()).filter(|n| *n <= usize::from(!shape.has_zeros))?;
        let mut names = names.clone();
        for (names, top) in names[lacking * shape.first_column..].iter_mut().zip(reading) {
            names.top = Some(top.clone()).filter(|top| !top.is_empty());
        }
        let agreement: i64 =
            names.iter().filter_map(Names::agree).map(|same| if same { 1 } else { -1 }).sum();
        Some(((agreement > 0, agreement.max(0), reading.len()), names))
    };
    let sides: Vec<_> = body.lines.iter().filter_map(|line| line.label.as_deref()).collect();
    let is_same = |reading: &Vec<String>| reading.iter().eq(&sides);
    let best = readings.iter().rev().filter_map(named).max_by_key(|(score, _)| *score);
    let text = labels::likeness(&header.joined());
    match best {
        Some(((true, ..), best)) => *names = best,
        // A column and a row of one name meet on the diagonal.
        _ if points > sides.len() && !shape.has_zeros && readings.iter().any(is_same) => {
            return Err(body.on_diagonal(0, 0));
        }
        // Names with spaces in them, which nothing but the rows can tell apart.
        _ if syntax.splits_labels()
            && sides.len() == points
            && text.ends_with(&labels::likeness(&sides.concat())) => {}
        Some((_, best)) => *names = best,
        None if syntax.splits_labels()
            && !most(&sides, |side| header.filled().any(|word| word == *side)) =>
        {
            return Ok(false);
        }
        None => fail!(
            "{} names {} ({}), but the table below it has {}; look for a lost or extra row or name",
            header.origin,
            counted(readings[0].len(), "column"),
            quote(&header.joined()),
            counted(points, "point")
        ),
    }
    let rows: HashSet<_> = sides.iter().map(|side| labels::likeness(side)).collect();
    let differing = names.iter().filter(|names| names.agree() != Some(true));
    let mut on_top = differing.filter_map(|names| names.top.as_deref());
    if let Some(name) = on_top.find(|name| rows.contains(&labels::likeness(name))) {
        fail!(
            "{}: the column {} is out of step with the row of that name; \
             give the rows and the columns the same names",
            header.origin,
            quote(name)
        );
    }
    Ok(true)
}
