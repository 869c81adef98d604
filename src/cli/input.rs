//! The options that say what to read, and how.

use std::io::Read;
use std::path::PathBuf;

use crate::read::{self, Cell, Loaded, ReadError, ReadOptions};

/// The input file and its reading options.
#[derive(Clone, Debug, clap::Args)]
pub struct InputArgs {
    /// The table of distances, or - for standard input
    pub file: PathBuf,

    /// The distances run along the surface; the default is straight chords
    #[arg(long, conflicts_with = "coordinates")]
    pub arcs: bool,

    /// The file holds x, y, z points
    #[arg(long)]
    pub coordinates: bool,
}

impl InputArgs {
    /// Reads the file.
    ///
    /// # Errors
    /// If it cannot be opened, or does not hold valid measurements.
    pub fn load<T: Cell>(&self) -> Result<Loaded<T>, ReadError> {
        let bytes = if self.file.as_os_str() == "-" {
            let mut bytes = Vec::new();
            std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
        } else {
            std::fs::read(&self.file)
        };
        let bytes =
            bytes.map_err(|error| ReadError(format!("{}: {error}", self.file.display())))?;
        read::from_bytes(&bytes, &ReadOptions { arcs: self.arcs, coordinates: self.coordinates })
    }
}
