//! Small valid inputs in every format, and ways to damage them.

use std::io::{Cursor, Read, Write};

use sphere_radius::read::{self, Decimal, Labels, Layout, ReadOptions, Separator};

use crate::common::Random;

/// A .npy file with any header.
pub fn npy(
    descr: &str,
    fortran_order: bool,
    shape: &str,
    data: impl IntoIterator<Item = u8>,
) -> Vec<u8> {
    let order = if fortran_order { "True" } else { "False" };
    let header =
        format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    let start =
        [b"\x93NUMPY\x01\0", &(header.len() as u16).to_le_bytes()[..], header.as_bytes()].concat();
    start.into_iter().chain(data).collect()
}

pub fn npy_of_doubles(shape: &str, values: &[f64]) -> Vec<u8> {
    npy("<f8", false, shape, values.iter().flat_map(|value| value.to_le_bytes()))
}

/// A workbook with a sheet for each name and text. Tabs part the cells, and a
/// cell is stored as a number if it is one and does not start with `'`.
pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    let date = rust_xlsxwriter::ExcelDateTime::from_ymd(2025, 1, 1).unwrap();
    book.set_properties(&rust_xlsxwriter::DocProperties::new().set_creation_datetime(&date));
    for (name, text) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split('\t')) {
                match cell.parse::<f64>().ok().filter(|number| number.is_finite()) {
                    Some(number) => sheet.write(row, column, number).unwrap(),
                    None => {
                        sheet.write(row, column, cell.strip_prefix('\'').unwrap_or(cell)).unwrap()
                    }
                };
            }
        }
    }
    book.save_to_buffer().unwrap()
}

/// The workbook with the XML of its first sheet changed, and its checksums made good.
pub fn with_sheet_xml(book: &[u8], mut change: impl FnMut(Vec<u8>) -> Vec<u8>) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(book)).unwrap();
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let (mut part, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        let name = String::from_utf8(part.name_raw().into()).unwrap();
        if !name.ends_with("/sheet1.xml") {
            writer.raw_copy_file(part).unwrap();
            continue;
        }
        part.read_to_end(&mut bytes).unwrap();
        writer.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(&change(bytes)).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

const TEXTS: [&str; 22] = [
    ",A,B,C,D\nA,0,12,13,14\nB,12,0,23,24\nC,13,23,0,34\nD,14,24,34,0\n",
    "Title\r\n# note\r\n;D;C;B;A;\r\nA;1.400,5;13;12;0;\r\nB;24;2,3;0;;\r\nC;34;0;;;\r\nD;0;;;;\r\n",
    "0 12 13 14 15\n12 0 23 24 25\n13 23 0 NA 35\n14 24 - 0 45\n15 25 35 46 0\n",
    "4\nA\nB 12\nC 13 23\nD 14 24\n 34\n",
    "0 Port Ash\n12 km 0 Elm\n13 km 23 km 0 Oak\n14 km 24 km 34 km 0 Yew\n",
    "\tB\tC\tD\nA\t12\t13\t14\nB\t\t23\t24\nC\t\t\t34\n",
    ",0,1,2,3\n0,0,12,13,14\n1,,0,23,24\n2,,,0,34\n3,,,,0\n",
    "  1 2 3\n2 12\n3 13 23\n4 14 24 34\n",
    "12 13 14\n23 24\n34\n",
    "NAME: x\n0 12 0 13 23\n0 14 24 34 0\nEOF\n",
    "\"\",\"x\"\n\"1\",12\n\"2\",13\n\"3\",14\n\"4\",23\n\"5\",24\n\"6\",34\n",
    "4\n12\n13\n14\n23\n24\n34\n",
    "from,to,distance (m),sigma,unit\nA,B,12,1,m\nA,C,13,1,m\n\"D\",A,14,2,m\nB,C,23,1,m\nB,D,24,1,m\nB,A,11,3,m\n",
    "1 2 12\n1 3 13\n1 4 14\n2 3 23\n2 4 24\n3 4 34\n4 3 0\n",
    "Port A   Port B   12\nPort A   Elm   13\nOak   Elm   14\nOak   Port B   15\n",
    "4\nring\nC 1 0 0\nC 0 1 0\nC 0 0 1\nC -1 0 0\n",
    "id,x,y,z\n1,1,0,0\n2,0,1,0\n3,0,0,1\n4,-1,0,0.5\n",
    "{\"unit\": \"km\", \"labels\": [\"A\",\"B\",\"C\",\"D\"],\n\"distances\": [[0,12,13,14],[12,0,NaN,24],[13,23,0,34],[14,null,34,0]]}",
    "[{\"from\":\"A\",\"to\":\"B\",\"d\":1},{\"to\":\"C\",\"from\":\"A\",\"d\":2},{\"from\":\"C\",\"to\":\"D\",\"d\":3},]",
    "// note\n{\"A\":{\"B\":12,\"C\":13,\"D\":14},\"B\":{\"C\":23,\"D\":24},\"C\":{\"D\":34}}",
    "{\"x\":[1,0,0,-1],\"y\":[0,1,0,0],\"z\":[0,0,1,0]}",
    "[0]\n[12,0]\n[13,23,0]\n[14,24,34,0]\n",
];

/// What damage is made of, with a space between each piece.
const PIECES: &str = "\n \r \r\n , ; \t | \" \"\" # // - . e 0 1 2 4 7 -1 NA NaN inf 1e999 1e308 5e-324 \
    99999999999999999999 1,234 1.234 km mi A B x from to distance sigma z [ ] { } : ( ) null \\ \\u \
    é \u{a0} \u{feff} ５ \0 'shape' \"data\": \"points\": r=\"XFD1048576\" <row> </c> t=\"s\"";

pub fn valid_inputs() -> Vec<Vec<u8>> {
    let square = [0., 12., 13., 14., 12., 0., 23., 24., 13., 23., 0., 34., 14., 24., 34., 0.];
    let binary = [
        npy_of_doubles("4, 4", &square),
        npy_of_doubles("4, 3", &square[..12]),
        npy(">i2", true, "6,", [0, 12, 0, 13, 0, 14, 0, 23, 0, 24, 0, 34]),
        workbook(&[("Table", &TEXTS[0].replace(',', "\t")), ("Notes", "none")]),
        format!("\u{feff}{}", TEXTS[1]).encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    TEXTS.iter().map(|text| text.as_bytes().to_vec()).chain(binary).collect()
}

fn pick<T: Copy>(random: &mut Random, items: &[T]) -> T {
    items[random.index(0..items.len())]
}

/// The input after a few random edits, which may splice in a piece of `other`.
pub fn damage(random: &mut Random, input: &[u8], other: &[u8]) -> Vec<u8> {
    let pieces: Vec<_> = PIECES.split(' ').chain([" ", "  "]).collect();
    let mut bytes = input.to_vec();
    for _ in 0..pick(random, &[1, 1, 2, 3, 8]) {
        let mut span = |bytes: &[u8]| {
            let start = random.index(0..bytes.len() + 1);
            start..bytes.len().min(start + pick(random, &[0, 0, 1, 1, 2, 5, 20, 1000]))
        };
        let (place, copied, borrowed) = (span(&bytes), span(&bytes), span(other));
        let new = match random.index(0..20) {
            0..4 => Vec::new(),
            4..6 => vec![random.index(0..256) as u8],
            6..8 => bytes[copied].repeat(pick(random, &[1, 1, 1, 2, 5, 40])),
            8..10 => other[borrowed].to_vec(),
            _ => pick(random, &pieces).into(),
        };
        bytes.splice(place, new);
    }
    bytes
}

/// No options half of the time, and otherwise any.
pub fn options(random: &mut Random) -> ReadOptions {
    fn rarely<T: Copy>(random: &mut Random, items: &[T]) -> Option<T> {
        (random.index(0..5) == 0).then(|| pick(random, items))
    }
    if random.index(0..2) == 0 {
        return ReadOptions::default();
    }
    let columns = rarely(random, &["1,2,3", "3,1,2,4", "from,to,4", "x,y,z"]);
    ReadOptions {
        coordinates: random.index(0..3) == 0,
        layout: rarely(random, &[Layout::Table, Layout::Condensed, Layout::Pairs]),
        labels: rarely(random, &[Labels::None, Labels::Top, Labels::Left, Labels::Both]),
        separator: rarely(random, &[Separator::Comma, Separator::Space, Separator::Tab]),
        decimal: rarely(random, &[Decimal::Point, Decimal::Comma]),
        columns: columns
            .map_or_else(Vec::new, |names| names.split(',').map(String::from).collect()),
        ..ReadOptions::default()
    }
}

/// Reads the input, and checks what must hold of any result. Returns the
/// summary or the error.
pub fn exercise(input: &[u8], options: &ReadOptions) -> String {
    let loaded = match read::from_bytes::<f64>(input, options) {
        Ok(loaded) => loaded,
        Err(error) => return error.to_string(),
    };
    let summary = &loaded.summary;
    if let Some(pairs) = summary.pairs {
        assert_eq!(pairs + summary.missing_pairs, summary.points * (summary.points - 1) / 2);
        assert_eq!(summary.missing.len(), summary.missing_pairs.min(100));
    }
    #[cfg(feature = "mpfr")]
    if let Ok(exact) = read::from_bytes::<sphere_radius::rug::Rational>(input, options) {
        assert_eq!(exact.summary, *summary);
    }
    summary.to_string()
}
