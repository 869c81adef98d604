//! OpenDocument's .ods: the marks of its sheets, and what they come to once unrolled.

use std::io;

use crate::read::bytes::unpack::{self, Archive};
use crate::read::error::{Result, fail};
use crate::read::formats::sheet::marks::{Marks, Survey, attribute, each_tag, number};
use crate::read::limits;

pub(crate) fn survey(archive: &mut Archive<'_>) -> Result<Survey> {
    let mut walk = Walk::default();
    for (index, name) in unpack::names(archive)?.iter().enumerate() {
        if name == "content.xml" {
            let end = each_tag(unpack::member(archive, index)?, |tag, at| walk.visit(tag, at))?;
            walk.pass(end)?;
        } else if name.ends_with(".xml") || name == "mimetype" {
            io::copy(&mut unpack::member(archive, index)?, &mut io::sink())?;
        }
    }
    Ok(walk.sheets.into_iter().collect())
}

/// A few bytes can repeat a cell over a whole sheet, and `calamine` makes every copy.
#[derive(Default)]
struct Walk {
    sheets: Vec<(String, Marks)>,
    rows: std::ops::Range<u32>,
    column: u32,
    declared_columns: u32,
    /// The rows and the columns of this sheet up to its last value, and the cells of those before.
    extent: (u64, u64),
    earlier_cells: u64,
    /// The copies of the cell in hand, how far the XML is read, and its length with every copy.
    copies: u64,
    position: u64,
    unrolled: u64,
}

impl Walk {
    fn visit(&mut self, tag: &quick_xml::events::BytesStart<'_>, position: u64) -> Result<()> {
        self.pass(position)?;
        let repeats = |name| number(tag, name).unwrap_or(1).max(1);
        let after = |first: u32, name| first..first.saturating_add(repeats(name));
        let is_hidden = || attribute(tag, "visibility").is_some_and(|state| state != "visible");
        let name = tag.local_name();
        if name.as_ref() == "table" {
            self.sheets.push((attribute(tag, "name").unwrap_or_default(), Marks::default()));
            self.earlier_cells += self.extent.0 * self.extent.1;
            (self.rows, self.declared_columns, self.extent) = (0..0, 0, (0, 0));
        }
        let Some((_, marks)) = self.sheets.last_mut() else { return Ok(()) };
        match name.as_ref() {
            "table-column" => {
                let columns = after(self.declared_columns, "number-columns-repeated");
                self.declared_columns = columns.end;
                marks.hidden_columns.extend(is_hidden().then_some(columns));
            }
            "table-row" => {
                (self.rows, self.column) = (after(self.rows.end, "number-rows-repeated"), 0);
                marks.hidden_rows.extend(is_hidden().then(|| self.rows.clone()));
                self.copies = 0;
            }
            "table-cell" | "covered-table-cell" => {
                let columns = after(self.column, "number-columns-repeated");
                let spanned = after(self.rows.start, "number-rows-spanned");
                if spanned.len() > 1 && repeats("number-columns-spanned") == 1 {
                    marks.merged.insert((spanned.start, columns.start), spanned.end - 1);
                }
                (self.column, self.copies) = (columns.end, 0);
                if tag.attributes_raw().contains("value")
                    || tag.attributes_raw().contains("formula")
                {
                    self.copies = (self.rows.len() as u64) * (columns.len() as u64);
                    self.extent = (self.rows.end.into(), self.extent.1.max(columns.end.into()));
                }
            }
            // A run of blanks is written as a count too.
            "s" => self.grow(repeats("c").into())?,
            _ => {}
        }
        if (self.extent.0 * self.extent.1).saturating_add(self.earlier_cells)
            > limits::HELD_CELLS as u64
        {
            fail!(
                "the .ods workbook spans over the limit of {} cells; save the table as CSV or .xlsx",
                limits::HELD_CELLS
            );
        }
        Ok(())
    }

    /// Counts the XML up to `position` as part of the cell in hand.
    fn pass(&mut self, position: u64) -> Result<()> {
        let bytes = position - std::mem::replace(&mut self.position, position);
        self.grow(bytes)
    }

    fn grow(&mut self, bytes: u64) -> Result<()> {
        /// A cell with a number takes about half of this.
        const CELL_BYTES: u64 = 200;
        self.unrolled = self.unrolled.saturating_add(bytes.saturating_mul(self.copies.max(1)));
        if self.unrolled > CELL_BYTES * limits::HELD_CELLS as u64 {
            fail!(
                "the .ods workbook unpacks to more text than the limit of {} cells takes; \
                 save the table as CSV or .xlsx",
                limits::HELD_CELLS
            );
        }
        Ok(())
    }
}
