//! CSV, TSV, semicolons and aligned text.

use std::io::Read;

use rayon::prelude::*;

use super::collect::Collector;
use super::decode::{Chunk, Chunks};
use super::error::{Result, counted};
use super::grid::Grid;
use super::record::Syntax;
use super::split::{Comments, Splitter};
use super::{Cell, Loaded, ReadOptions, Separator, separator};

pub(super) fn read<T: Cell>(
    first: Chunk,
    mut chunks: Chunks<impl Read + Send>,
    options: &ReadOptions,
) -> Result<Loaded<T>> {
    let separator = options.separator.unwrap_or_else(|| separator::detect(&first.text));
    let mut collector = Collector::new(Syntax::Text(separator), options);
    let mut comments = Comments::default();
    let mut next = Some(first);
    while let Some(chunk) = next.take() {
        let mut rows = Splitter::new(&chunk, separator);
        while let Some(record) = rows.next()? {
            collector.push(record)?;
        }
        comments.add(rows.comments);
        match collector.grid() {
            Some(grid) => read_in_parallel(&mut chunks, separator, grid, &mut comments)?,
            None => next = chunks.next()?,
        }
    }
    chunks.report(&mut collector.account);
    if let Some(line) = comments.first {
        let count = counted(comments.count, "comment line");
        collector.account.skip(format!("{count} from line {line}"));
    }
    collector.finish(None)
}

/// Parses a batch of chunks on every core while the batch before is stored and
/// the batch after is read, so that the text is never held whole.
fn read_in_parallel<T: Cell>(
    chunks: &mut Chunks<impl Read + Send>,
    separator: Separator,
    grid: &mut Grid<T>,
    comments: &mut Comments,
) -> Result<()> {
    const BATCH: usize = 4;
    let (blank, is_plain) = (grid.blank(), grid.spelling.is_plain());
    let parse = |chunk: Chunk| {
        let (mut part, mut rows) = (blank.blank(), Splitter::new(&chunk, separator));
        let mut tail = Tail::new(separator);
        while let Some(record) = rows.next_start(|text| is_plain && tail.parse(text).is_some())? {
            part.push(record)?;
            part.lengthen(&mut tail.values, std::mem::take(&mut tail.empty));
        }
        Ok((part, rows.comments))
    };
    let mut read = || -> Result<Vec<Chunk>> {
        std::iter::from_fn(|| chunks.next().transpose()).take(BATCH).collect()
    };
    let (mut batch, mut parts) = (read()?, Vec::<Result<(Grid<T>, Comments)>>::new());
    while !batch.is_empty() || !parts.is_empty() {
        let store_and_read = || {
            for part in parts {
                let (part, skipped) = part?;
                grid.append(part)?;
                comments.add(skipped);
            }
            read()
        };
        let parse_all = || batch.into_par_iter().map(parse).collect();
        let (next, parsed) = rayon::join(store_and_read, parse_all);
        (batch, parts) = (next?, parsed);
    }
    Ok(())
}

/// The rest of a row when it is only plain distances, as nearly all of a large
/// table is. Parsing finds where each cell ends, so it need not be split first.
struct Tail<T> {
    separator: Option<u8>,
    values: Vec<T>,
    /// The empty cells after the last value.
    empty: usize,
}

impl<T: Cell> Tail<T> {
    fn new(separator: Separator) -> Self {
        Self { separator: separator.byte(), values: Vec::new(), empty: 0 }
    }

    /// `None`, and nothing is kept, if any cell needs a closer look.
    fn parse(&mut self, text: &[u8]) -> Option<()> {
        let separator = self.separator.unwrap_or(b' ');
        let end = text.iter().rposition(|byte| *byte != separator)? + 1;
        let mut rest = &text[..end];
        loop {
            while let [b' ', after @ ..] = rest {
                rest = after;
            }
            let Some((value, length)) =
                T::from_prefix(rest).filter(|(value, _)| !value.is_missing())
            else {
                break;
            };
            self.values.push(value);
            match &rest[length..] {
                [] => {
                    self.empty = self.separator.map_or(0, |_| text.len() - end);
                    return Some(());
                }
                [next, after @ ..] if *next == separator => rest = after,
                _ => break,
            }
        }
        self.values.clear();
        None
    }
}
