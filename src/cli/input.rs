//! The options that say what to read, and how.

use std::io::{self, IsTerminal, Read, Seek, SeekFrom};
use std::path::PathBuf;
use std::time::Instant;

use encoding_rs::Encoding;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::progress::PATIENCE;
use crate::read::{self, Cell, Decimal, Labels, Layout, Loaded, ReadError, ReadOptions, Separator};

const HEADING: &str = "Reading (each is told from the file unless given)";

/// The input file and its reading options.
#[derive(Clone, Debug, clap::Args)]
pub struct InputArgs {
    /// The distances or points (text, a workbook, JSON, NumPy, a mesh or a scan), or - for
    /// standard input
    pub file: PathBuf,

    /// The distances run along the surface; the default is straight chords
    #[arg(long, conflicts_with = "coordinates")]
    pub arcs: bool,

    /// The file holds x, y, z points
    #[arg(long, conflicts_with = "layout")]
    pub coordinates: bool,

    /// How the distances are arranged
    #[arg(long, help_heading = HEADING)]
    layout: Option<Layout>,

    /// The edges whose numbers are labels
    #[arg(long, value_name = "EDGES", help_heading = HEADING)]
    labels: Option<Labels>,

    /// The columns FROM,TO,DISTANCE[,SIGMA] of a list of pairs, or X,Y,Z of
    /// coordinates, by name or by number from 1
    #[arg(long, value_delimiter = ',', help_heading = HEADING)]
    columns: Vec<String>,

    /// What stands between the cells of a text
    #[arg(long, help_heading = HEADING)]
    separator: Option<Separator>,

    /// The decimal mark
    #[arg(long, value_name = "MARK", help_heading = HEADING)]
    decimal: Option<Decimal>,

    /// The code page of a text that is not Unicode, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = HEADING)]
    encoding: Option<&'static Encoding>,

    /// The worksheet, or the array or file in an archive, by name or by number from 1
    #[arg(long, help_heading = HEADING)]
    sheet: Option<String>,
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    // Windows numbers for the code pages that the web knows by other names.
    let name = match name.to_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => name,
    };
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("use a name such as windows-1252, windows-1251, shift_jis, gbk or macintosh")
}

impl InputArgs {
    /// Reads the file, and shows progress on a terminal if that takes long.
    ///
    /// # Errors
    /// If it cannot be opened, or does not hold valid measurements.
    pub fn load<T: Cell>(&self) -> Result<Loaded<T>, ReadError> {
        let options = ReadOptions {
            arcs: self.arcs,
            coordinates: self.coordinates,
            layout: self.layout,
            labels: self.labels,
            separator: self.separator,
            decimal: self.decimal,
            encoding: self.encoding,
            sheet: self.sheet.clone(),
            columns: self.columns.clone(),
        };
        if self.file.as_os_str() == "-" {
            // A bar would write over a table that is being typed.
            return match io::stdin() {
                keyboard if keyboard.is_terminal() => read::from_stream(keyboard, &options),
                pipe => read::from_stream(Progress::new(pipe, None), &options),
            };
        }
        match read::open(&self.file)? {
            (file, length @ Some(_)) => read::from_file(Progress::new(file, length), &options),
            (pipe, None) => read::from_stream(Progress::new(pipe, None), &options),
        }
    }
}

/// A reader that draws a bar once it has been at work for a while. The bar is
/// drawn only on a terminal, and is cleared at the end.
struct Progress<R> {
    reader: R,
    length: Option<u64>,
    position: u64,
    started: Instant,
    bar: Option<ProgressBar>,
}

impl<R> Progress<R> {
    fn new(reader: R, length: Option<u64>) -> Self {
        Self { reader, length, position: 0, started: Instant::now(), bar: None }
    }

    fn bar(&self) -> ProgressBar {
        let (bar, template) = match self.length {
            Some(length) => (ProgressBar::new(length), "Reading {wide_bar} {bytes}/{total_bytes}"),
            None => (ProgressBar::no_length(), "Reading {bytes}"),
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        bar.with_style(style).with_finish(ProgressFinish::AndClear)
    }
}

impl<R: Read> Read for Progress<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.position += count as u64;
        match &self.bar {
            Some(bar) => bar.set_position(self.position),
            None if self.started.elapsed() > PATIENCE => self.bar = Some(self.bar()),
            None => {}
        }
        Ok(count)
    }
}

impl<R: Seek> Seek for Progress<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.reader.seek(to)?;
        Ok(self.position)
    }
}
