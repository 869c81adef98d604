//! The `estimate` command, and what `compare` shares with it.

use std::io::Write;
use std::path::PathBuf;

use super::digits::{self, Digits, Typed};
use super::input::InputArgs;
use super::json::{self, EstimateJson};
use super::settings::{self, NoiseArgs};
use super::{Failure, plot, progress, report};
use crate::read::Loaded;
use crate::{Error, Estimate, Method, Options, estimate};

#[derive(clap::Args)]
pub(super) struct Args {
    /// How to find the radius [default: spectral, or fit for coordinates and incomplete tables]
    #[arg(long, value_name = "M", value_parser = settings::method())]
    method: Option<Method>,
    /// Draw the points on the sphere, the residuals, and the profile of the likelihood
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    shared: SharedArgs,
}

#[derive(clap::Args)]
pub(super) struct SharedArgs {
    #[command(flatten)]
    noise: NoiseArgs,
    /// R0 of the rank rule [default: half the longest chord]; for arcs, picks the nearest root
    #[arg(long, value_name = "R", value_parser = settings::positive, allow_negative_numbers = true)]
    radius_guess: Option<f64>,
    /// With the method fit: remove blunders, and list them
    #[arg(long)]
    pub drop_outliers: bool,
    /// Also estimate one constant that is in every distance; implies the method fit
    #[arg(long, conflicts_with = "coordinates")]
    pub fit_offset: bool,
    /// Compute in MPFR from the decimals as typed, and print N significant digits
    #[arg(long, value_name = "N", value_parser = digits::count)]
    digits: Option<u32>,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// With --json: list a fit's residuals even beyond five million distances
    #[arg(long, requires = "json")]
    residuals: bool,
    #[command(flatten)]
    input: InputArgs,
}

/// A file that has been read, with its decimals as typed if `--digits` wants them.
pub(super) struct Source {
    pub loaded: Loaded<f64>,
    typed: Option<(Typed, u32)>,
}

pub(super) struct Outcome {
    pub estimate: Estimate,
    pub digits: Option<Digits>,
}

impl SharedArgs {
    pub(super) fn options(&self, source: &Source, is_plotted: bool) -> Options {
        // The text report needs the residuals only for the form error of coordinates.
        let is_read = self.json || is_plotted || source.loaded.measurements.kind().is_none();
        let list_residuals = (self.residuals || !is_read).then_some(self.residuals);
        let options =
            self.noise.options().drop_outliers(self.drop_outliers).fit_offset(self.fit_offset);
        let options = Options { list_residuals, trace_profile: is_plotted, ..options };
        match self.radius_guess {
            Some(guess) => options.radius_guess(guess),
            None => options,
        }
    }

    /// Reads the file, and warns of whatever was odd in it.
    pub(super) fn read(&self) -> Result<Source, Failure> {
        let source = match self.digits {
            None => Source { loaded: self.input.load()?, typed: None },
            Some(count) => {
                let (loaded, typed) = digits::load(&self.input)?;
                Source { loaded, typed: Some((typed, count)) }
            }
        };
        for warning in &source.loaded.warnings {
            report::warn(warning.code, &warning.message);
        }
        Ok(source)
    }
}

impl Source {
    pub(super) fn estimate(&self, options: &Options) -> Result<Outcome, Error> {
        Ok(match &self.typed {
            None => {
                Outcome { estimate: estimate(&self.loaded.measurements, options)?, digits: None }
            }
            Some((typed, count)) => {
                let (estimate, digits) = typed.estimate(options, *count)?;
                Outcome { estimate, digits: Some(digits) }
            }
        })
    }
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let source = args.shared.read()?;
    let options =
        Options { method: args.method, ..args.shared.options(&source, args.plot.is_some()) };
    if !args.shared.json {
        report::write_input(out, &source.loaded)?;
    }
    let outcome = progress::watch("Estimating", || source.estimate(&options))?;
    if args.shared.json {
        json::write(out, &EstimateJson::new(&source.loaded, &outcome))?;
    } else {
        report::write_estimate(out, &source.loaded, &outcome)?;
    }
    for warning in &outcome.estimate.warnings {
        report::warn(warning.code.name(), &warning.message);
    }
    match &args.plot {
        Some(path) => {
            plot::save_estimate(path, &source.loaded.measurements, &options, &outcome.estimate)
        }
        None => Ok(()),
    }
}
