//! Numbers, labels and tables for a terminal.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

pub(super) use crate::figures::rounded;

/// Reports are folded to fit an ordinary terminal.
const WIDTH: usize = 80;

/// Text from a file, with anything that could steer a terminal spelt out.
pub(super) fn printable(text: &str) -> String {
    let steers = |c: char| {
        c.is_control()
            || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}')
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.chars()
        .map(|c| if steers(c) { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}

/// `text` made printable and folded at spaces, with later lines indented.
pub(super) fn paragraph(text: &str) -> String {
    let (mut folded, mut column) = (String::new(), 0);
    for word in printable(text).split(' ') {
        if column > 0 && column + 1 + word.width() > WIDTH {
            folded.push_str("\n  ");
            column = 2;
        } else if column > 0 {
            folded.push(' ');
            column += 1;
        }
        folded.push_str(word);
        column += word.width();
    }
    folded
}

/// Writes one line to standard error. It is not folded, so that scripts can search it.
pub(super) fn complain(heading: &str, message: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{heading}: {}", printable(message));
}

/// Writes rows in columns. The first `left` columns are set left and the rest right.
pub(super) fn write_table(
    out: &mut dyn Write,
    rows: &[Vec<String>],
    left: usize,
) -> io::Result<()> {
    let rows: Vec<Vec<String>> =
        rows.iter().map(|row| row.iter().map(|cell| printable(cell)).collect()).collect();
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max()
    };
    let widths: Vec<usize> = (0..columns).filter_map(widest).collect();
    for row in &rows {
        let cell = |(column, cell): (usize, &String)| {
            let padding = " ".repeat(widths[column] - cell.width());
            if column < left { format!("{cell}{padding}") } else { format!("{padding}{cell}") }
        };
        writeln!(
            out,
            "{}",
            row.iter().enumerate().map(cell).collect::<Vec<_>>().join("  ").trim_end()
        )?;
    }
    Ok(())
}

/// `value` to the decimal place of the third figure of `sigma`, or to seven
/// figures if there is none: digits beyond the error bar mean nothing.
pub(super) fn to_error_bar(value: f64, sigma: Option<f64>) -> String {
    let Some(sigma) = sigma.filter(|&sigma| sigma > 0.0 && value != 0.0) else {
        return rounded(value, 7);
    };
    let leading = |of: f64| of.abs().log10().floor() as i32;
    let figures = (leading(value) - leading(sigma) + 3).clamp(3, 15);
    if (-4..12).contains(&leading(value)) {
        format!("{value:.*}", (figures - 1 - leading(value)).max(0) as usize)
    } else {
        format!("{value:.*e}", figures as usize - 1)
    }
}
