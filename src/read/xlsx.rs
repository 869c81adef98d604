//! Excel workbooks, a cell at a time.

use std::fmt::Display;
use std::io::{self, BufReader, Read, Seek};

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};

use super::collect::Collector;
use super::error::{Origin, ReadError, Result, fail, quote, some_of};
use super::record::{Class, Field, Record, Syntax};
use super::summary::Account;
use super::{Cell, Loaded, ReadOptions, limits};

fn damaged(error: impl Display) -> ReadError {
    ReadError(format!("the workbook cannot be read ({error}); save it again as .xlsx or as CSV"))
}

pub(super) fn read<T: Cell>(file: impl Read + Seek, options: &ReadOptions) -> Result<Loaded<T>> {
    let mut file = BufReader::new(file);
    check_sizes(&mut file)?;
    file.rewind()?;
    let mut book = Xlsx::new(file).map_err(damaged)?;
    let mut collector = Collector::new(Syntax::Sheet, options);
    let name = choose_sheet(&mut book, options.sheet.as_deref(), &mut collector.account)?;
    let mut cells = book.worksheet_cells_reader(&name).map_err(damaged)?;
    let Dimensions { start, end } = cells.dimensions();
    check_extent((end.0 - start.0, end.1 - start.1), &name)?;

    let (mut record, mut widest) = (Record::new(Origin::Sheet(1), Vec::new()), 0);
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let ((row, column), field) = (cell.get_position(), field(cell.get_value()));
        if field.text.is_empty() {
            continue;
        }
        widest = widest.max(column);
        check_extent((row, widest), &name)?;
        let (origin, column) = (Origin::Sheet(row as usize + 1), column as usize);
        if origin.number() > record.origin.number() {
            collector.push(&record)?;
            record.fields.clear();
            record.origin = origin;
        }
        if origin != record.origin || column < record.fields.len() {
            return Err(damaged(format_args!("{} is out of order", origin.cell(column))));
        }
        record.fields.resize(column, Field::default());
        record.fields.push(field);
    }
    collector.push(&record)?;
    collector.finish(None)
}

fn field(value: &DataRef<'_>) -> Field<'static> {
    match value {
        DataRef::Empty => Field::default(),
        DataRef::Int(value) => Field::typed(value.to_string()),
        // The shortest decimal of a double is what was typed into the cell.
        DataRef::Float(value) => Field::typed(value.to_string()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Field::trimmed(text)
        }
        DataRef::SharedString(text) => Field::trimmed(text),
        DataRef::Bool(value) => Field::new(value.to_string()),
        // Excel makes dates of some numbers, and what was typed is then lost.
        DataRef::DateTime(date) => Field::new(format!("the date {}", date.as_f64())),
        DataRef::Error(error) => Field::new(error.to_string()),
    }
}

/// Refuses a sheet that reaches the last row and column given, counted from 0.
fn check_extent((row, column): (u32, u32), name: &str) -> Result<()> {
    let (rows, columns) = (u64::from(row) + 1, u64::from(column) + 1);
    if rows.saturating_mul(columns) > limits::CELLS as u64 {
        fail!(
            "the sheet {} claims {rows} rows of {columns} columns, over the limit of {} points; \
             copy the table alone to a new workbook",
            quote(name),
            limits::POINTS
        );
    }
    Ok(())
}

/// Refuses a small archive that unpacks to a huge one, whether or not it says so.
fn check_sizes(file: impl Read + Seek) -> Result<()> {
    /// A sheet of one repeated number packs some thirty times.
    const PACKING: u64 = 200;
    let mut archive = zip::ZipArchive::new(file).map_err(damaged)?;
    if archive.index_for_name("[Content_Types].xml").is_none() {
        fail!(
            "the input is a zip archive but not an .xlsx workbook; save the table as .xlsx, .npy or CSV"
        );
    }
    let mut total = 0u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let (name, size) = (String::from_utf8_lossy(part.name_raw()).to_lowercase(), part.size());
        let streamed = if name.contains("worksheets") {
            part.compressed_size().saturating_mul(PACKING)
        } else {
            0
        };
        if name.contains("media") || name.contains("calcchain") {
            continue;
        } else if size > limits::WORKBOOK_BYTES.max(streamed) {
            fail!(
                "the workbook's part {} unpacks to {size} bytes, over the limit of {} MiB; \
                 save the table as CSV",
                quote(&name),
                limits::WORKBOOK_BYTES >> 20
            );
        }
        total = total.saturating_add(size);
        limits::check_bytes(total)?;
        if io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(damaged)? > size {
            return Err(damaged(format_args!("{} is longer than it claims", quote(&name))));
        }
    }
    Ok(())
}

/// The sheet that the user `wanted`, or else the first visible one with numbers.
fn choose_sheet(
    book: &mut Xlsx<impl Read + Seek>,
    wanted: Option<&str>,
    account: &mut Account,
) -> Result<String> {
    let sheets: Vec<_> = book
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet)
        .cloned()
        .collect();
    let list = |names: Vec<&String>| some_of(names.iter().map(|name| quote(name)), names.len());
    let all = || sheets.iter().map(|sheet| &sheet.name);
    if let Some(wanted) = wanted {
        let named = all().find(|name| name.to_lowercase() == wanted.to_lowercase());
        let numbered = || all().nth(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        return match named.or_else(numbered) {
            Some(name) => Ok(name.clone()),
            None => fail!(
                "there is no sheet {}; give --sheet one of {}",
                quote(wanted),
                list(all().collect())
            ),
        };
    }
    let mut tables = Vec::new();
    for sheet in sheets.iter().filter(|sheet| sheet.visible == SheetVisible::Visible) {
        if sheets.len() > 1 && has_numbers(book, &sheet.name)? {
            tables.push(&sheet.name);
        }
    }
    let Some(chosen) = tables.first().copied().or(all().next()) else {
        fail!("the workbook has no worksheet; check that this is the right file");
    };
    all()
        .filter(|name| *name != chosen)
        .for_each(|name| account.skip(format!("the sheet {}", quote(name))));
    if tables.len() > 1 {
        let (read, others) = (quote(chosen), list(tables.split_off(1)));
        account.warn("sheets", format!("the sheet {read} was read, but there are numbers in {others} too; choose with --sheet"));
    }
    Ok(chosen.clone())
}

/// Whether a sheet starts with as many numbers as the smallest table has.
fn has_numbers(book: &mut Xlsx<impl Read + Seek>, name: &str) -> Result<bool> {
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    let mut numbers = 0;
    for _ in 0..100_000 {
        let Some(cell) = cells.next_cell().map_err(damaged)?.filter(|_| numbers < 6) else { break };
        numbers += usize::from(field(cell.get_value()).class() == Class::Number);
    }
    Ok(numbers >= 6)
}
