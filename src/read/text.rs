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
    const BATCH: usize = 6;
    let blank = grid.blank();
    let parse = |chunk: Chunk| {
        let (mut part, mut rows) = (blank.blank(), Splitter::new(&chunk, separator));
        while let Some(record) = rows.next()? {
            part.push(record)?;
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
