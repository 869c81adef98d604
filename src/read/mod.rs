//! Bytes to measurements.
//!
//! Text, JSON and xlsx become rows of cells (`record`). The first rows show
//! (`collect`) whether they are a table (`matrix`), a vector, a list of pairs or
//! points. A .npy file needs no rows, and goes straight to the triangle (`table`).

mod cell;
mod collect;
mod columns;
mod decode;
mod error;
mod frame;
mod grid;
mod heading;
mod json;
mod json_rows;
mod json_text;
mod labels;
pub mod limits;
mod list;
mod margins;
mod matrix;
mod npy;
mod number;
mod options;
mod pages;
mod pairs;
mod points;
mod preamble;
mod record;
mod repeats;
mod separator;
mod shape;
mod split;
mod summary;
mod table;
mod text;
mod unit;
mod vector;
mod xlsx;

use std::io::{Cursor, Read, Seek, SeekFrom};

pub use cell::Cell;
pub use error::ReadError;
use error::{Result, fail};
pub use options::{Decimal, Labels, Layout, ReadOptions, Separator};
pub use summary::{ReadWarning, Summary};

use crate::Measurements;

/// The measurements in an input, and an account of how it was read.
#[derive(Clone, Debug)]
pub struct Loaded<T> {
    /// What was read.
    pub measurements: Measurements<T>,
    /// The opening of the report.
    pub summary: Summary,
    /// What looked wrong but did not stop the reading.
    pub warnings: Vec<ReadWarning>,
}

impl<T: Cell> Loaded<T> {
    fn new(measurements: Measurements<T>, account: summary::Account) -> Self {
        let summary = Summary { points: measurements.points(), ..account.summary };
        Self { measurements, summary, warnings: account.warnings }
    }
}

/// Reads an input that is already in memory.
///
/// # Errors
/// If it does not hold valid measurements, is ambiguous, or is past one of the [`limits`].
pub fn from_bytes<T: Cell>(bytes: &[u8], options: &ReadOptions) -> Result<Loaded<T>> {
    from_file(Cursor::new(bytes), options)
}

/// Reads a file, without holding it whole.
///
/// # Errors
/// As [`from_bytes`], and if the file cannot be read.
pub fn from_file<T: Cell>(
    mut file: impl Read + Seek + Send,
    options: &ReadOptions,
) -> Result<Loaded<T>> {
    let length = file.seek(SeekFrom::End(0))?;
    limits::check_bytes(length)?;
    file.rewind()?;
    let start = first_bytes(&mut file)?;
    if start.starts_with(ZIP) {
        xlsx::read(&mut file as &mut dyn Seekable, options)
    } else {
        read_on(&start, &mut file, Some(length), options)
    }
}

/// Reads a pipe. Only a workbook is held whole, as its index is at its end.
///
/// # Errors
/// As [`from_file`].
pub fn from_stream<T: Cell>(
    mut stream: impl Read + Send,
    options: &ReadOptions,
) -> Result<Loaded<T>> {
    let mut start = first_bytes(&mut stream)?;
    if start.starts_with(ZIP) {
        stream.take(limits::BYTES).read_to_end(&mut start)?;
        from_bytes(&start, options)
    } else {
        read_on(&start, &mut stream, None, options)
    }
}

const ZIP: &[u8] = b"PK\x03\x04";

/// One copy of each reader serves every kind of source.
trait Seekable: Read + Seek {}
impl<R: Read + Seek> Seekable for R {}

fn first_bytes(reader: &mut impl Read) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    reader.take(8).read_to_end(&mut start)?;
    Ok(start)
}

/// Tells the format from the content, never from the name of the file.
fn read_on<T: Cell>(
    start: &[u8],
    rest: &mut (dyn Read + Send),
    length: Option<u64>,
    options: &ReadOptions,
) -> Result<Loaded<T>> {
    let reader = start.chain(rest);
    match start {
        _ if options.sheet.is_some() => {
            fail!("--sheet is for .xlsx workbooks, and this is not one; leave it out")
        }
        _ if start.starts_with(npy::MAGIC) => return npy::read(reader, length, options),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            fail!("the input is an old .xls workbook, or has a password; save it as plain .xlsx")
        }
        [0x1f, 0x8b, ..] => fail!("the input is compressed; unpack it, or pipe it through zcat"),
        _ => {}
    }
    let mut chunks = decode::Chunks::new(reader, options.encoding);
    let Some(first) = chunks.next()? else {
        fail!("the input is empty; check that this is the right file");
    };
    if options.separator.is_none() && json_text::is_json(&first.text) {
        json::read(first, chunks, options)
    } else {
        text::read(first, chunks, options)
    }
}
