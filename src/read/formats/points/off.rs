//! Geomview's OFF: a keyword, the counts, and the vertices before the faces.
//!
//! `off-rs` rounds the coordinates to 32 bits, so they are read here.

use crate::read::bytes::decode::Lines;
use crate::read::cells::value::Cell;
use crate::read::error::{Result, counted, fail, quote};
use crate::read::formats::points::cloud::Cloud;
use crate::read::options::ReadOptions;
use crate::read::summary::Loaded;

/// What stands before and after `OFF`. The letters `ST`, `C` and `N` announce more values after
/// each vertex, and `4` and `n` another dimension. Some programs run the counts on after it.
fn keyword(line: &str) -> Option<(&str, &str)> {
    let (before, after) = line.split_once("OFF")?;
    let dimension =
        ["ST", "C", "N"].iter().fold(before, |rest, mark| rest.strip_prefix(mark).unwrap_or(rest));
    let after = after.trim();
    let has_counts = after.split_whitespace().count() <= 3
        && after.chars().all(|c| c.is_ascii_digit() || c.is_whitespace());
    (["", "4", "n", "4n"].contains(&dimension) && (has_counts || after.starts_with("BINARY")))
        .then_some((dimension, after))
}

pub(crate) fn is_declared(opening: &[&str]) -> bool {
    opening.first().is_some_and(|line| keyword(line).is_some())
}

pub(crate) fn read<T: Cell>(mut lines: Lines<'_>, options: &ReadOptions) -> Result<Loaded<T>> {
    let mut cloud = Cloud::new("OFF", options)?;
    let mut counts = match lines.next()?.and_then(|(_, line)| keyword(line)) {
        Some(("", after)) if !after.starts_with("BINARY") => after.to_string(),
        _ => fail!(
            "this OFF file is binary or not in three dimensions, which is not read; \
             save it as plain OFF or PLY"
        ),
    };
    if counts.is_empty() {
        counts = lines.next()?.map_or("", |(_, line)| line).into();
    }
    let numbers: Option<Vec<usize>> = counts.split_whitespace().map(|n| n.parse().ok()).collect();
    let (vertices, faces, edges) = match numbers.as_deref() {
        Some(&[vertices, faces]) => (vertices, faces, 0),
        Some(&[vertices, faces, edges]) => (vertices, faces, edges),
        _ => fail!(
            "{} does not count the vertices, faces and edges of this OFF file; correct it",
            quote(&counts)
        ),
    };
    cloud.expect(vertices)?;
    let mut width = None;
    cloud.read_lines(&mut lines, |words| {
        (*width.get_or_insert(words.len()) == words.len()).then_some([0, 1, 2])
    })?;
    cloud.skip_lines(lines, &[faces, faces.saturating_add(edges)])?;
    if width > Some(3) {
        cloud.account.skip("the values after x, y and z".into());
    }
    if faces > 0 {
        cloud.account.skip(counted(faces, "face"));
    }
    cloud.finish()
}
