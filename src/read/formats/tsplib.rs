//! TSPLIB, after G. Reinelt's TSPLIB 95: a table in any of its nine orders, or points in space.
//!
//! It is read here so that its numbers keep every digit as typed.

use crate::read::bytes::decode::Lines;
use crate::read::cells::record::{Field, whole_number};
use crate::read::cells::spelling::Spelling;
use crate::read::cells::value::Cell;
use crate::read::error::{Result, counted, fail, quote};
use crate::read::formats::points::cloud::Cloud;
use crate::read::layouts::labels;
use crate::read::layouts::vector::{Run, Written};
use crate::read::limits;
use crate::read::options::{Decimal, ReadOptions};
use crate::read::summary::{Account, Loaded};

/// The keyword and the value of a line of the specification.
fn entry(line: &str) -> (&str, &str) {
    line.split_once(':').map_or((line, ""), |(key, value)| (key.trim(), value.trim()))
}

pub(crate) fn is_declared(opening: &[&str]) -> bool {
    let has =
        |wanted: &dyn Fn((&str, &str)) -> bool| opening.iter().any(|line| wanted(entry(line)));
    has(&|(key, _)| key == "DIMENSION")
        && has(&|(key, value)| {
            key == "EDGE_WEIGHT_FORMAT" || (key == "EDGE_WEIGHT_TYPE" && value != "EXPLICIT")
        })
}

pub(crate) fn read<T: Cell>(mut lines: Lines<'_>, options: &ReadOptions) -> Result<Loaded<T>> {
    let (mut points, mut kind, mut order) = (0, String::from("EXPLICIT"), String::new());
    let mut account = Account::default();
    while let Some((origin, line)) = lines.next()? {
        match entry(line) {
            ("DIMENSION", value) => match whole_number(value) {
                Some(count) => points = count,
                None => fail!("{origin}: {} is not a number of points; correct it", quote(value)),
            },
            ("EDGE_WEIGHT_TYPE", value) => kind = value.into(),
            ("EDGE_WEIGHT_FORMAT", value) => order = value.into(),
            ("NODE_COORD_SECTION", _) if kind == "EUC_3D" => return nodes(lines, points, options),
            ("EDGE_WEIGHT_SECTION", _) if options.coordinates => {
                fail!("{origin}: this TSPLIB file holds distances; leave out --coordinates")
            }
            ("EDGE_WEIGHT_SECTION", _) => return weights(lines, points, &order, account, options),
            (key, _) if key.ends_with("_SECTION") => account.skip_row(origin, key),
            _ => {}
        }
    }
    fail!(
        "this TSPLIB file of type {} has neither an EDGE_WEIGHT_SECTION nor points of type EUC_3D; \
         give the measured distances, or x, y and z",
        quote(&kind)
    )
}

fn ends_section(line: &str) -> bool {
    line == "EOF" || entry(line).0.ends_with("_SECTION")
}

fn weights<T: Cell>(
    mut lines: Lines<'_>,
    points: usize,
    order: &str,
    mut account: Account,
    options: &ReadOptions,
) -> Result<Loaded<T>> {
    limits::check_points(points, "the DIMENSION")?;
    // One triangle by columns is the other by rows.
    let written = match order {
        "FULL_MATRIX" => Written::Square,
        "UPPER_ROW" | "LOWER_COL" => Written::Upper { diagonal: false },
        "LOWER_ROW" | "UPPER_COL" => Written::Lower { diagonal: false },
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => Written::Upper { diagonal: true },
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => Written::Lower { diagonal: true },
        _ => fail!(
            "{} is no EDGE_WEIGHT_FORMAT of a table; use one such as FULL_MATRIX",
            quote(order)
        ),
    };
    let (mut cells, needed) = (Vec::new(), written.length(points));
    let spelling = Spelling::Known(options.decimal.unwrap_or(Decimal::Point));
    while let Some((origin, line)) = lines.next()?.filter(|_| cells.len() <= needed) {
        if ends_section(line) {
            if line != "EOF" {
                account.skip(format!("the text from {origin} on ({})", quote(line)));
            }
            break;
        }
        for (column, text) in line.split_whitespace().enumerate() {
            let cell = spelling.distance(&Field::new(text));
            let cell = cell.map_err(|fault| origin.fault(column, text, fault))?;
            cells.try_reserve(1)?;
            cells.push(cell.map_or_else(T::missing, |(value, _)| value));
        }
    }
    if cells.len() != needed {
        fail!(
            "{order} takes {} for {}, and the EDGE_WEIGHT_SECTION has {}; \
             correct the DIMENSION, or look for a lost or extra number",
            counted(needed, "number"),
            counted(points, "point"),
            if cells.len() > needed { "more".into() } else { cells.len().to_string() }
        );
    }
    let table = Run(cells).fold(written, points)?;
    let (layout, description) = table.layout();
    account.layout(layout, format!("{description} in TSPLIB's format"));
    let measurements = table.finish(options.kind(), labels::numbered(points), &mut account)?;
    Ok(account.close(measurements))
}

fn nodes<T: Cell>(mut lines: Lines<'_>, points: usize, options: &ReadOptions) -> Result<Loaded<T>> {
    let mut cloud = Cloud::new("TSPLIB", options)?;
    cloud.expect(points)?;
    while let Some((origin, line)) = lines.next()?.filter(|(_, line)| !ends_section(line)) {
        cloud.push_words(origin, &line.split_whitespace().collect::<Vec<_>>(), [1, 2, 3])?;
    }
    cloud.finish()
}
