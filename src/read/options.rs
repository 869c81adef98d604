//! What the user can say about an input.

use crate::Kind;

/// What the input holds, and how to read it. What is `None` is told from the input.
///
/// Fields may be added, so end a literal with `..ReadOptions::default()`.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// The distances run along the surface.
    pub arcs: bool,
    /// The input holds x, y, z points. A format made for points needs no telling.
    pub coordinates: bool,
    /// How the distances are arranged.
    pub layout: Option<Layout>,
    /// Which edges hold labels, even if they look like numbers.
    pub labels: Option<Labels>,
    /// What stands between the cells of a text.
    pub separator: Option<Separator>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// The code page of a text that has no byte-order mark.
    pub encoding: Option<&'static encoding_rs::Encoding>,
    /// The name or number of a worksheet, or of an array or a file in an archive.
    pub sheet: Option<String>,
    /// The names or numbers of the columns from, to, distance and perhaps
    /// sigma, or of x, y and z. Empty if they are to be found.
    pub columns: Vec<String>,
}

impl ReadOptions {
    pub(crate) fn kind(&self) -> Kind {
        if self.arcs { Kind::Arc } else { Kind::Chord }
    }
}

/// The ways to arrange distances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Layout {
    /// A square table or one triangle of it
    Table,
    /// The upper triangle by rows, as one run of numbers
    Condensed,
    /// One pair on each row
    Pairs,
}

/// The edges of a table that hold labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Labels {
    /// Every number is a distance
    None,
    /// The first row
    Top,
    /// The first column
    Left,
    /// The first row and the first column
    Both,
}

/// What stands between cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Separator {
    /// One tab
    Tab,
    /// ;
    Semicolon,
    /// |
    Bar,
    /// Any run of spaces and tabs
    Space,
    /// ,
    Comma,
}

/// The mark before the fraction of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}
