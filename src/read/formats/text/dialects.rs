//! Texts whose cells no separator parts. Each is rewritten, line for line, so that one does.

use crate::read::bytes::decode::{Chunk, Chunks, lines};
use crate::read::cells::number::{is_missing, is_number};
use crate::read::cells::record::most;
use crate::read::error::{Result, fail};
use crate::read::formats::text::split::is_comment;
use crate::read::limits;
use crate::read::options::ReadOptions;
use crate::read::summary::Account;

const MARKS: [char; 5] = [',', ';', '\t', '|', ' '];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Plain,
    /// PHYLIP's own form: a name is ten characters, and the numbers may follow at once.
    Phylip,
    /// `Alton - Brook: 4135 km`.
    Typed,
    /// Points are called `#1`, `#2`, …, so such a line is no comment.
    Numbered,
    /// R and pandas print a wide table as blocks of columns, each with the labels again.
    Blocks,
}

impl Dialect {
    pub fn of(text: &str, options: &ReadOptions) -> Self {
        let filled = lines(text).filter(|line| !line.trim().is_empty());
        let rows: Vec<_> = filled.clone().filter(|line| !is_comment(line)).take(60).collect();
        let starts_with_number =
            |line: &&str| line.trim().split(MARKS).next().is_some_and(is_number);
        if filled.take(1000).any(is_numbered) && !rows.iter().any(starts_with_number) {
            Self::Numbered
        } else if options.separator.is_some() || options.coordinates {
            Self::Plain
        } else if is_phylip(&rows) {
            Self::Phylip
        } else if rows.len() > 2 && most(&rows, |line| typed(line).is_some()) {
            Self::Typed
        } else if blocks(text).is_some() {
            Self::Blocks
        } else {
            Self::Plain
        }
    }

    /// Rewrites the first chunk. Blocks are put together from the whole text.
    pub fn first(self, mut chunk: Chunk, rest: &mut Chunks<'_>) -> Result<Chunk> {
        if self != Self::Blocks {
            return Ok(self.rewrite(chunk));
        }
        while let Some(next) = rest.next()? {
            limits::check_unpacked(
                (chunk.text.len() + next.text.len()) as u64,
                0,
                "the printed table",
            )?;
            chunk.text.push_str(&next.text);
        }
        let Some(text) = blocks(&chunk.text).and_then(|blocks| side_by_side(&chunk.text, &blocks))
        else {
            fail!(
                "the table is printed in blocks of columns, and their rows have different labels; \
                 save it with write.csv or to_csv"
            );
        };
        Ok(Chunk { text, ..chunk })
    }

    pub fn rewrite(self, chunk: Chunk) -> Chunk {
        let rewrite: fn(&str) -> Option<String> = match self {
            Self::Plain | Self::Blocks => return chunk,
            Self::Phylip => {
                |line| phylip(line).map(|(name, rest)| format!("{} {rest}", quoted(name)))
            }
            Self::Typed => |line| typed(line).map(|cells| cells.map(quoted).join("\t")),
            Self::Numbered => |line| {
                let (name, rest) = line.trim_start().split_at(line.trim_start().find(MARKS)?);
                is_numbered(line).then(|| quoted(name) + rest)
            },
        };
        let line = |line: &str| rewrite(line).unwrap_or_else(|| line.into()) + "\n";
        Chunk { text: lines(&chunk.text).map(line).collect(), ..chunk }
    }

    pub fn report(self, account: &mut Account) {
        let note = match self {
            Self::Plain | Self::Typed => return,
            Self::Phylip => "Each name was read as ten characters, as PHYLIP has it.",
            Self::Numbered => "Lines such as `#1 …` were read as rows; start a comment with `# `.",
            Self::Blocks => "The blocks of columns were joined; lines are counted in the first.",
        };
        account.note(note.into());
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.trim().replace('"', "\"\""))
}

/// Whether a line starts with a name such as `#1`, and goes on as a row does and a remark does not.
pub(crate) fn is_numbered(line: &str) -> bool {
    let Some((name, rest)) =
        line.trim_start().find(MARKS).map(|end| line.trim_start().split_at(end))
    else {
        return false;
    };
    let has_cells = rest.matches(&MARKS[..4]).count() > 1 && !rest.starts_with(' ');
    let last = rest.split(MARKS).rfind(|cell| !cell.is_empty());
    name.strip_prefix('#').is_some_and(|number| number.parse::<u32>().is_ok())
        && (has_cells || last.is_some_and(is_number))
}

/// The name and the numbers of a line of PHYLIP that starts a row.
fn phylip(line: &str) -> Option<(&str, &str)> {
    let (name, rest) = line.split_at(line.char_indices().nth(10).map_or(line.len(), |(at, _)| at));
    let is_row = !name.starts_with(char::is_whitespace)
        && !is_comment(line)
        && !is_number(name.trim())
        && !name.contains(&MARKS[..4]);
    (is_row && !name.is_empty() && rest.split_whitespace().all(is_number)).then_some((name, rest))
}

/// Whether a count is followed by rows in which some name runs into its first number.
fn is_phylip(rows: &[&str]) -> bool {
    let [count, rows @ ..] = rows else { return false };
    let starts = rows.iter().filter(|line| !line.starts_with(char::is_whitespace));
    let Some(rows) = starts.map(|line| phylip(line)).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let is_run_on = |(name, rest): &(&str, &str)| {
        let last = name.rsplit(char::is_whitespace).next().unwrap_or("");
        let first = rest.split(char::is_whitespace).next().unwrap_or("");
        !last.contains('.') && first.contains('.') && !is_number(&format!("{last}{first}"))
    };
    // The first row starts with the zero of the diagonal, or has no numbers.
    let starts_table = |(_, rest): &(&str, &str)| {
        rest.split_whitespace().next().is_none_or(|cell| cell.parse() == Ok(0.0))
    };
    count.trim().parse::<usize>().is_ok()
        && rows.first().is_some_and(starts_table)
        && rows.iter().any(is_run_on)
}

/// The two names and the distance of a typed pair.
fn typed(line: &str) -> Option<[&str; 3]> {
    const LINKS: [&str; 11] =
        [" - ", " -- ", " <-> ", " -> ", " to ", "–", "—", "→", "↔", "->", "-"];
    let (names, distance) = line.rsplit_once([':', '=']).filter(|_| !is_comment(line))?;
    let link = LINKS.into_iter().find(|link| names.contains(link))?;
    let (from, to) = names.split_once(link).filter(|(_, to)| !to.contains(link))?;
    let has_distance = is_number(distance.trim()) || is_missing(distance.trim());
    (has_distance && !names.contains([';', '\t', '|']) && !distance.trim().is_empty())
        .then_some([from, to, distance])
}

/// The header and the rows of each block. A header starts with blanks, where a row has its label.
fn blocks(text: &str) -> Option<Vec<Vec<(usize, &str)>>> {
    let mut blocks: Vec<Vec<_>> = Vec::new();
    let label = |block: &[(usize, &str)]| {
        block.get(1).and_then(|row| row.1.split(' ').next()).map(String::from)
    };
    for (k, line) in
        lines(text).enumerate().filter(|(_, line)| !line.trim().is_empty() && !is_comment(line))
    {
        match blocks.last_mut() {
            Some(block) if !line.starts_with(' ') => block.push((k, line)),
            None if !line.starts_with(' ') && k < limits::TITLE_LINES => {}
            // A block has the rows of at least four points.
            last if line.starts_with(' ') && last.as_ref().is_none_or(|block| block.len() > 3) => {
                blocks.push(vec![(k, line)]);
            }
            _ => return None,
        }
    }
    (blocks.len() > 1 && label(&blocks[0]) == label(&blocks[1])).then_some(blocks)
}

/// The text up to the end of its first block, with the other blocks at the right of that.
fn side_by_side(text: &str, blocks: &[Vec<(usize, &str)>]) -> Option<String> {
    let (first, later) = blocks.split_first()?;
    // The labels end at a place where every line is blank, and up to which the blocks agree.
    let at = |line: &str, place: usize| line.chars().nth(place).unwrap_or(' ');
    let column = |block: &[(usize, &str)], place| {
        block.iter().map(|row| at(row.1, place)).collect::<String>()
    };
    let agrees =
        |place: &usize| later.iter().all(|block| column(block, *place) == column(first, *place));
    let width = (0..200)
        .take_while(agrees)
        .filter(|place| column(first, *place).trim().is_empty())
        .last()?;

    let mut rows: Vec<_> = lines(text).take(first.last()?.0 + 1).map(String::from).collect();
    for (row, (k, _)) in first.iter().enumerate() {
        // pandas ends the header of a block with a backslash.
        let cells = |line: &str, from| {
            line.chars().skip(from).collect::<String>().trim_end_matches([' ', '\\']).to_string()
        };
        let parts = blocks
            .iter()
            .zip(0..)
            .map(|(block, b)| cells(block[row].1, if b == 0 { 0 } else { width }));
        rows[*k] = parts.collect::<Vec<_>>().join("  ");
    }
    Some(rows.join("\n"))
}
