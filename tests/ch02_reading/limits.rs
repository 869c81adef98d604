//! Large inputs: those that span many chunks and bands, and those past a limit.

use std::io::{self, Read};

use sphere_radius::read::{self, ReadOptions, limits};

use crate::inputs::{npy, npy_of_doubles, with_sheet_xml, workbook};
use crate::*;

fn distance(a: usize, b: usize) -> f64 {
    if a == b { 0.0 } else { (1000 * a.min(b) + a.max(b)) as f64 + 0.0625 }
}

fn table(points: usize) -> sphere_radius::Measurements {
    let cells: Vec<_> = common::pairs(points).map(|(a, b)| distance(a, b)).collect();
    common::chords(cells).with_labels((1..=points).map(|k| k.to_string())).unwrap()
}

fn rows(points: usize, separator: &str) -> Vec<String> {
    let row =
        |a| (0..points).map(|b| distance(a, b).to_string()).collect::<Vec<_>>().join(separator);
    (0..points).map(row).collect()
}

#[test]
fn a_large_table_is_read_whole_across_chunks_and_threads() {
    const POINTS: usize = 700;
    let (expected, mut rows) = (table(POINTS), rows(POINTS, ","));
    let is_right = |input: &[u8]| load(input).measurements == expected;
    assert!(is_right(rows.join("\r\n").as_bytes()));
    assert!(is_right(format!("[[{}]]", rows.join("],[")).as_bytes()));
    assert!(is_right(
        &rows.join("\r").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()
    ));
    let padded = |a: usize| {
        (0..POINTS)
            .map(|b| if b <= a { distance(a, b).to_string() } else { String::new() })
            .collect::<Vec<_>>()
            .join(";")
    };
    assert!(is_right((0..POINTS).map(|a| padded(a) + "\n").collect::<String>().as_bytes()));
    assert!(is_right(rows.join(" \n").replace(',', "  ").as_bytes()));
    assert!(is_right(rows.join(" km\n").replace(',', " km ").as_bytes()));
    let condensed: Vec<_> =
        common::pairs(POINTS).map(|(a, b)| distance(a, b).to_string()).collect();
    for separator in [",", " ", "\n"] {
        assert!(is_right(condensed.join(separator).as_bytes()), "{separator:?}");
    }
    // More lines than any table has rows.
    let cells: Vec<_> = rows.iter().flat_map(|row| row.split(',')).collect();
    assert!(is_right(
        cells.chunks(8).map(|line| line.join(" ") + "\n").collect::<String>().as_bytes()
    ));

    let mut square: Vec<_> =
        (0..POINTS * POINTS).map(|k| distance(k / POINTS, k % POINTS)).collect();
    square[650 * POINTS + 70] += 2.0;
    square[70 * POINTS + 650] -= 2.0;
    let loaded = load(npy_of_doubles("700, 700", &square));
    assert!(loaded.measurements == expected);
    warns(&loaded, "asymmetric", "71–651 (70648.0625 and 70652.0625)");

    let text = rows.join(",\n") + ",";
    refused(text.replacen(",70650.0625,", ",-5,", 1), &["line 71, column 651: `-5` is negative"]);
    refused(text.replacen(",70650.0625,", ",", 1), &["line 71 has 699 cells"]);
    rows[650] = rows[650].replace(",70650.0625,", ",oops,");
    refused(rows.join("\r\n"), &["line 651, column 71: `oops`"]);
}

/// Hands out `start` and then `row` for ever, and counts the bytes.
struct Endless {
    text: io::Cursor<Vec<u8>>,
    row: Box<dyn FnMut() -> String + Send>,
    bytes: usize,
}

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.text.position() == self.text.get_ref().len() as u64 {
            self.text = io::Cursor::new((self.row)().into());
        }
        assert!(self.bytes < 10 << 20, "the input was not refused at once");
        self.text.read(buffer).inspect(|count| self.bytes += count)
    }
}

#[track_caller]
fn refusal(row: impl FnMut() -> String + Send + 'static) -> String {
    let input = Endless { text: io::Cursor::default(), row: Box::new(row), bytes: 0 };
    read::from_stream::<f64>(input, &ReadOptions::default()).unwrap_err().to_string()
}

#[test]
fn an_endless_input_is_refused_at_once() {
    let wide = refusal(|| "1.5,".repeat(limits::POINTS) + "1.5\n");
    assert!(wide.contains("line 2 makes 30001 points, and the limit is 30000"), "{wide}");
    let mut point = 0;
    let listed = refusal(move || {
        point += 1;
        format!("P0,P{point},5\n")
    });
    assert!(listed.contains("line 30000, column 2 (`P30000`) makes 30001 points"), "{listed}");
    assert!(refusal(|| "7".repeat(4096)).contains("cell over the limit"));
    assert!(refusal(|| "[ ".repeat(4096)).contains("limit of 64 levels"));
}

#[test]
fn a_header_that_claims_a_huge_size_is_not_believed() {
    for shape in
        ["30001, 30001", "1000000, 1000000", "450045001,", "4294967296, 4294967296, 4294967296"]
    {
        refused(npy("<f8", false, shape, []), &["limit", "30000"]);
    }
    refused(npy("<f8", false, "20000, 20000", []), &["shorter than its header says"]);
    refused(b"\x93NUMPY\x02\0\xff\xff\xff\xff", &["claims 4294967295 bytes"]);
    refused_with(npy("<f8", false, "5000001, 3", []), &coordinates(), &["limit for coordinates"]);

    let book = workbook(&[("Table", "1\t1\t1\t1\t1\t1")]);
    let edited = |from: &str, to: &str| {
        with_sheet_xml(&book, |xml| String::from_utf8(xml).unwrap().replace(from, to).into())
    };
    refused(edited("A1:F1", "A1:XFD1048576"), &["1048576 rows of 16384 columns"]);
    refused(edited("r=\"F1\"", "r=\"XFD1048576\""), &["1048576 rows of 16384 columns"]);
    let padding = " ".repeat(limits::WORKBOOK_BYTES as usize);
    refused(edited("</sheetData>", &padding), &["unpacks to", "64 MiB"]);
}

#[test]
fn a_huge_incomplete_table_is_refused_before_it_is_listed() {
    let points = 3200;
    let mut cells = vec![1f32; points * (points - 1) / 2];
    cells[1] = f32::NAN;
    let file = npy(
        "<f4",
        false,
        &format!("{},", cells.len()),
        cells.iter().flat_map(|cell| cell.to_le_bytes()),
    );
    refused(file, &["lacks 1 pair, first 1–3", "limit of 5000000"]);
}
