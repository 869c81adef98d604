//! Arguments, reports and plots.

mod answer;
mod check;
mod compare;
mod digits;
mod estimate;
pub mod input;
mod json;
mod plan;
pub mod plot;
mod progress;
mod report;
mod reproduce;
mod settings;
mod simulate;
mod text;
mod vectors;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Why a command gave no result. It ends with exit status 1.
type Failure = Box<dyn std::error::Error>;

/// A sphere's radius, with an honest error bar, from the distances between points on it
#[derive(Parser)]
#[command(name = "sphere-radius", version, max_term_width = 100)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find the radius from a table of distances
    Estimate(estimate::Args),
    /// Run every method that applies, side by side
    Compare(compare::Args),
    /// Say where to put the marks, and how good the answer will be
    Plan(plan::Args),
    /// Try the methods on seeded random layouts
    Simulate(simulate::Args),
    /// Print the paper's tables beside ours
    Reproduce(reproduce::Args),
    /// Print the conformance vectors, as JSON Lines
    Vectors(vectors::Args),
    /// Grade another implementation against the vectors
    Check(check::Args),
    /// Reply to requests on standard input, as a program under `check` does
    Answer(answer::Args),
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let out = &mut Heedless(io::stdout().lock());
    let outcome = match command {
        Command::Estimate(args) => estimate::run(&args, out),
        Command::Compare(args) => compare::run(&args, out),
        Command::Plan(args) => plan::run(&args, out),
        Command::Simulate(args) => simulate::run(&args, out),
        Command::Reproduce(args) => reproduce::run(&args, out),
        Command::Vectors(args) => vectors::run(&args, out),
        Command::Check(args) => check::run(&args, out),
        Command::Answer(args) => answer::run(&args, out),
    };
    match outcome.and_then(|()| Ok(out.flush()?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            text::complain("error", &failure.to_string());
            ExitCode::FAILURE
        }
    }
}

/// A reader such as `head` may close the pipe once it has seen all it wants. The command must still
/// give its warnings, its picture and its exit status, so it is not told.
struct Heedless<W>(W);

impl<W: Write> Write for Heedless<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}

fn unless_closed<T>(outcome: io::Result<T>, instead: T) -> io::Result<T> {
    outcome.or_else(|error| {
        (error.kind() == io::ErrorKind::BrokenPipe).then_some(instead).ok_or(error)
    })
}
