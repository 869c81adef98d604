//! The `reproduce` command.

use std::io::{self, Write};

use clap::builder::RangedU64ValueParser;
use serde::Serialize;

use super::simulate::{with_error, with_progress};
use super::text::{paragraph, rounded, write_table};
use super::{Failure, json};
use crate::simulate::paper::{self, Cell, Effort, Figure, NUMERALS, Table, Verdict};

/// Steps of the progress bar for each simulated table.
const STEPS: usize = 1000;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Which table: I to VIII, or 1 to 8 [default: all]
    #[arg(value_parser = table_number)]
    table: Option<usize>,
    /// Trials for each cell of Tables II to VI, from 10 to 100000
    #[arg(long, value_name = "T", default_value_t = 1000)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(10..=100_000))]
    trials: usize,
    /// The same seed gives the same result
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

fn table_number(text: &str) -> Result<usize, &'static str> {
    let names = |&number: &usize| {
        text.eq_ignore_ascii_case(NUMERALS[number - 1]) || text == number.to_string()
    };
    (1..=NUMERALS.len()).find(names).ok_or("the paper has Tables I to VIII, or 1 to 8")
}

#[derive(Serialize)]
struct Reproduction {
    trials: usize,
    seed: u64,
    agrees: usize,
    explained: usize,
    differs: usize,
    tables: Vec<Table>,
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let numbers = args.table.map_or(1..=NUMERALS.len(), |number| number..=number);
    let simulated = numbers.clone().filter(|&number| paper::is_simulated(number)).count();
    let tables = with_progress(simulated * STEPS, |bar| {
        let progress = &|share: f64| bar.inc((share * STEPS as f64) as u64);
        let effort = Effort { trials: args.trials, seed: args.seed, progress };
        numbers.map(|number| paper::reproduce(number, effort)).collect::<Result<Vec<_>, _>>()
    })?;
    let tables: Vec<Table> = tables.into_iter().flatten().collect();
    let [agrees, explained, differs] =
        [Verdict::Agrees, Verdict::Explained, Verdict::Differs].map(|verdict| {
            tables.iter().flat_map(cells).filter(|(_, cell)| cell.verdict == Some(verdict)).count()
        });
    if args.json {
        let (trials, seed) = (args.trials, args.seed);
        let result = Reproduction { trials, seed, agrees, explained, differs, tables };
        return Ok(json::write(out, &result)?);
    }

    for table in &tables {
        write_one(out, table)?;
    }
    if simulated > 0 {
        let method = format!(
            "Ours is the mean of {} trials from seed {}, ± its standard error. A cell agrees if a \
             run of 100 trials could give the printed figure. Above five points fit runs 5/N of \
             the trials, and its figure is spectral's plus their mean difference in those.",
            args.trials, args.seed
        );
        writeln!(out, "{}\n", paragraph(&method))?;
    }
    Ok(writeln!(out, "Printed figures: {agrees} agree, {explained} explained, {differs} differ.")?)
}

/// Each cell, with the name of its row.
fn cells(table: &Table) -> impl Iterator<Item = (&str, &Cell)> {
    table.rows.iter().flat_map(|row| row.cells.iter().map(|cell| (row.row.as_str(), cell)))
}

fn write_one(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    writeln!(out, "{}\n", paragraph(&format!("Table {}: {}", table.table, table.title)))?;
    let mut rows =
        vec![[table.heading, "", "printed", "ours", "fit", "verdict"].map(String::from).to_vec()];
    let mut last = "";
    for (row, cell) in cells(table) {
        let name = if std::mem::replace(&mut last, row) == row { "" } else { row };
        let show = |figure: &Figure| show(figure, cell.printed);
        let verdict = match (&cell.explanation, cell.verdict) {
            (Some(reason), _) => reason.gives.as_ref().map_or(reason.cause.into(), |figure| {
                format!("{}: {}", reason.cause, show(figure))
            }),
            (None, Some(Verdict::Agrees)) => "agrees".into(),
            (None, Some(_)) => "DIFFERS".into(),
            (None, None) => String::new(),
        };
        rows.push(vec![
            name.into(),
            cell.column.into(),
            cell.printed.unwrap_or_default().into(),
            show(&cell.ours),
            cell.fit.as_ref().map_or(String::new(), show),
            verdict,
        ]);
    }
    for column in (0..rows[0].len()).rev() {
        if rows[1..].iter().all(|row| row[column].is_empty()) {
            rows.iter_mut().for_each(|row| drop(row.remove(column)));
        }
    }
    write_table(out, &rows, usize::MAX)?;
    writeln!(out)?;
    let notes: Vec<_> =
        table.notes.iter().cloned().chain(cells(table).flat_map(footnotes)).collect();
    for note in &notes {
        writeln!(out, "{}", paragraph(note))?;
    }
    if notes.is_empty() { Ok(()) } else { writeln!(out) }
}

/// A computed figure is shown to as many decimals as the paper's.
fn show(figure: &Figure, printed: Option<&str>) -> String {
    let Some(value) = figure.value else { return "none*".into() };
    let Some(sampling) = &figure.sampling else {
        let decimals = printed.and_then(|text| text.split_once('.')).map_or(0, |(_, d)| d.len());
        return format!("{value:.decimals$}");
    };
    if footnote(figure).is_some() {
        format!("{}*", rounded(value, 3))
    } else {
        with_error(value, sampling.error)
    }
}

fn footnotes((row, cell): (&str, &Cell)) -> Vec<String> {
    let reason = cell.explanation.as_ref();
    let other = reason.and_then(|reason| {
        Some((format!("{} ({})", cell.column, reason.cause), reason.gives.as_ref()?))
    });
    let fit = cell.fit.as_ref().map(|fit| ("fit".to_string(), fit));
    let figures = [Some((cell.column.to_string(), &cell.ours)), other, fit].into_iter().flatten();
    figures
        .filter_map(|(name, figure)| Some(format!("* N = {row}, {name}: {}.", footnote(figure)?)))
        .collect()
}

/// Why a mean should not be taken at its face.
fn footnote(figure: &Figure) -> Option<String> {
    let sampling = figure.sampling.as_ref()?;
    let mut parts = Vec::new();
    if sampling.failures > 0 {
        parts.push(format!("{} of {} trials failed", sampling.failures, sampling.trials));
    }
    if let (true, Some(median), Some(range)) =
        (sampling.heavy_tailed, sampling.median, sampling.range)
    {
        let [low, high] = range.map(|end| rounded(end, 2));
        parts.push(format!("median {}, means from {low} to {high}", rounded(median, 2)));
    }
    (!parts.is_empty()).then(|| parts.join("; "))
}
