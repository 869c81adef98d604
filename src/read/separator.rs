//! Tells the separator from the first lines of a text.

use clap::ValueEnum;

use super::Separator;
use super::decode::Chunk;
use super::record::{Class, Field, Record, most};
use super::split::Splitter;

/// The separator that cuts the most lines into clean cells. Among equals the
/// comma comes last, as it may be a decimal mark, and the space next to last.
pub(super) fn detect(text: &str) -> Separator {
    let candidates = Separator::value_variants().iter().copied();
    let declared = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    if let Some(declared) = candidates.clone().find(|s| declared.is_some() && s.byte() == declared)
    {
        return declared;
    }
    let sample = sample(text);
    let score = |separator: &Separator| {
        let rows = rows(&sample, *separator);
        let clean = rows.iter().filter(|row| is_clean(row, *separator)).count();
        (clean, clean == 0 && most(&rows, |row| row.fields.len() > 1))
    };
    let best = candidates.rev().map(|separator| (score(&separator), separator)).max_by_key(|s| s.0);
    match best {
        None | Some(((0, false), _)) => Separator::Space,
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

fn rows(sample: &[Chunk], separator: Separator) -> Vec<Record<'_>> {
    let row = |line| Splitter::new(line, separator).next().ok().flatten().cloned();
    sample.iter().filter_map(row).collect()
}

/// Whether the row has a number, and no cell that another separator would split.
fn is_clean(row: &Record<'_>, separator: Separator) -> bool {
    let is_debris = |field: &Field<'_>| {
        let text = field.text.as_ref();
        let numbers = text.contains([',', ';', '|', '\t', ' '])
            && text.bytes().all(|byte| b"0123456789.+-eE,;|\t ".contains(&byte));
        let glued = separator == Separator::Space
            && text.contains([',', ';', '|'])
            && text.contains(|c: char| c.is_ascii_digit());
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
    let rows: Vec<_> = rows.iter().filter(|row| row.count(Class::Number) > 0).collect();
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_split = |row: &&Record<'_>| row.fields.iter().all(|field| digits(&field.text));
    rows.iter().all(|row| row.fields.len() <= 2 && is_split(row))
        && !most(rows.windows(2), |two| {
            let step = |row: &Record<'_>| row.text(0).parse::<u64>().ok();
            step(two[0]).and_then(|index| index.checked_add(1)) == step(two[1])
        })
}
