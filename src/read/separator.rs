//! Tells the separator from the first lines of a text.

use clap::ValueEnum;

use super::decode::Chunk;
use super::number::is_number;
use super::record::{Class, Field, Record, most, whole_number};
use super::split::Splitter;
use super::{Separator, unit};

/// The separator that cuts the most lines into clean cells.
pub(super) fn detect(text: &str) -> Separator {
    let candidates = Separator::value_variants().iter().copied();
    let declared = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    if let Some(declared) = candidates.clone().find(|s| declared.is_some() && s.byte() == declared)
    {
        return declared;
    }
    let sample = sample(text);
    // A line such as `12,5` may be one cell or two, so it counts only if no other does.
    let (doubtful, plain): (Vec<_>, Vec<_>) =
        sample.iter().partition(|line| is_number(line.text.trim()));
    let score = |separator: Separator| {
        let clean = |lines: &[&Chunk]| {
            rows(lines.iter().copied(), separator)
                .iter()
                .filter(|row| is_clean(row, separator))
                .count()
        };
        let (clean, rows) = ([clean(&plain), clean(&doubtful)], rows(&sample, separator));
        let splits = clean != [0, 0] || most(&rows, |row| row.fields.len() > 1);
        // Among equals the first wins, but blanks beat commas only if those are all in numbers.
        let has_comma = |row: &Record<'_>| {
            row.count(Class::Number) > 0
                && row.filled().any(|text| text.contains(',') && !is_number(text))
        };
        (clean, splits, separator != Separator::Space || !rows.iter().any(has_comma))
    };
    let best = candidates.rev().map(|separator| (score(separator), separator)).max_by_key(|s| s.0);
    match best {
        None | Some(((_, false, _), _)) => Separator::Space,
        Some((_, Separator::Tab)) if is_aligned(&rows(&sample, Separator::Tab)) => Separator::Space,
        Some((_, Separator::Comma)) if is_one_column(&rows(&sample, Separator::Comma)) => {
            Separator::Semicolon
        }
        Some((_, separator)) => separator,
    }
}

/// The starts of the first lines, each apart so that a stray quote spoils only one.
fn sample(text: &str) -> Vec<Chunk> {
    let lines = text.split(['\n', '\r']).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let start = |line: &str| {
        let cut = line.floor_char_boundary(400);
        let cut = line[cut..].find([',', ';', '\t', ' ']).map_or(line.len(), |at| cut + at);
        let open_quote = if line[..cut].matches('"').count() % 2 == 1 { "\"" } else { "" };
        Chunk { text: format!("{}{open_quote}", &line[..cut]), line: 1, continues: false }
    };
    lines.take(60).map(start).collect()
}

fn rows<'a>(lines: impl IntoIterator<Item = &'a Chunk>, separator: Separator) -> Vec<Record<'a>> {
    let row = |line| Splitter::new(line, separator).next().ok().flatten().cloned();
    lines.into_iter().filter_map(row).collect()
}

/// Whether the row has a number, and no cell that another separator would split.
fn is_clean(row: &Record<'_>, separator: Separator) -> bool {
    let is_debris = |field: &Field<'_>| {
        let text = field.text.as_ref();
        let mut pieces = text.split([',', ';', '|', '\t', ' ']).filter(|piece| !piece.is_empty());
        let numbers = text.contains([',', ';', '|', '\t', ' '])
            && pieces.all(|piece| is_number(piece) || unit::exact(piece).is_some());
        let glued = separator == Separator::Space
            && !text.starts_with('[')
            && text.contains([',', ';', '|'])
            && (text.contains(|c: char| c.is_ascii_digit())
                || text.split([',', ';', '|']).next().and_then(unit::named).is_some());
        (numbers || glued) && field.class() == Class::Word
    };
    row.fields.len() > 1 && row.count(Class::Number) > 0 && !row.fields.iter().any(is_debris)
}

/// Whether runs of tabs only line up the columns, and stand for no empty cell.
fn is_aligned(rows: &[Record<'_>]) -> bool {
    let rows: Vec<_> = rows.iter().filter(|row| row.count(Class::Number) > 0).collect();
    rows.iter().any(|row| row.end() != rows[0].end())
        && rows.iter().any(|row| row.end() > row.filled().count())
        && rows.iter().all(|row| row.filled().count() == rows[0].filled().count())
}

/// Whether the commas are the decimal marks of a single column.
fn is_one_column(rows: &[Record<'_>]) -> bool {
    let has_two_names = rows.iter().any(|row| row.end() == 2 && row.count(Class::Number) == 0);
    let rows: Vec<_> = rows.iter().filter(|row| row.count(Class::Number) > 0).collect();
    let is_split = |row: &&Record<'_>| is_number(&row.filled().collect::<Vec<_>>().join(","));
    // An index with a row lost or out of place is still an index, and is refused later.
    let is_index = |column: usize| {
        let cells: Vec<_> = rows.iter().filter_map(|row| whole_number(row.text(column))).collect();
        most(cells.windows(2), |two| two[0] + 1 == two[1])
            && (cells.is_sorted() || cells.iter().all(|cell| *cell <= cells.len() + 1))
    };
    !has_two_names
        && !is_index(0)
        && !is_index(1)
        && rows.iter().all(|row| row.fields.len() <= 2 && is_split(row))
}
