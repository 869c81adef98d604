//! Excel's .xls (MS-XLS): the marks of its sheets.

use std::io::Read;

use crate::read::bytes::unpack::Source;
use crate::read::error::{Result, fail};
use crate::read::formats::sheet::marks::{Marks, damaged};

const END_OF_SHEET: u16 = 0x000a;
const COLUMNS: u16 = 0x007d;
const SHEET: u16 = 0x0085;
const MERGED: u16 = 0x00e5;
const ROW: u16 = 0x0208;

/// The marks of each sheet, in the order of the workbook.
pub(crate) fn survey(file: Source<'_>) -> Result<Vec<Marks>> {
    let mut container = cfb::CompoundFile::open(file)
        .map_err(|error| damaged(format_args!("it starts as an .xls file does: {error}")))?;
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| container.is_stream(name)) else {
        fail!(
            "the input has a password, or is an Office document but not a workbook; \
             save the table as plain .xlsx or CSV"
        );
    };
    let mut stream = Vec::new();
    container
        .open_stream(name)
        .and_then(|mut part| part.read_to_end(&mut stream))
        .map_err(damaged)?;
    let mut starts: Vec<_> =
        records(&stream).filter(|(kind, _)| *kind == SHEET).map(|(_, body)| start(body)).collect();
    // Sheets that share their records would each be held.
    let sheets = starts.clone();
    starts.sort_unstable();
    if starts.windows(2).any(|two| two[0] == two[1]) {
        return Err(damaged("two sheets start at one place"));
    }
    Ok(sheets.iter().map(|start| marks(stream.get(*start..).unwrap_or_default())).collect())
}

/// The number of 16 bits at a place in a record; 0 past its end.
fn word(bytes: &[u8], at: usize) -> u32 {
    bytes.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |two| u16::from_le_bytes(*two).into())
}

fn start(sheet: &[u8]) -> usize {
    (word(sheet, 0) | word(sheet, 2) << 16) as usize
}

/// The kind and the body of each record, up to the end of one sheet or of the workbook's own.
fn records(mut bytes: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let kind = word(bytes, 0) as u16;
        let (body, rest) = bytes.get(4..)?.split_at_checked(word(bytes, 2) as usize)?;
        bytes = rest;
        (kind != END_OF_SHEET).then_some((kind, body))
    })
}

fn marks(sheet: &[u8]) -> Marks {
    let mut marks = Marks::default();
    for (kind, body) in records(sheet) {
        match kind {
            ROW if word(body, 12) & 0x20 != 0 => {
                marks.hidden_rows.push(word(body, 0)..word(body, 0) + 1)
            }
            COLUMNS if word(body, 8) & 1 != 0 => {
                marks.hidden_columns.push(word(body, 0)..word(body, 2) + 1);
            }
            MERGED => {
                let ranges = body.get(2..).unwrap_or_default().chunks_exact(8);
                let narrow = ranges.filter(|range| word(range, 4) == word(range, 6));
                marks
                    .merged
                    .extend(narrow.map(|range| ((word(range, 0), word(range, 4)), word(range, 2))));
            }
            _ => {}
        }
    }
    marks
}
