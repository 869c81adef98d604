//! The `compare` command.

use std::io::Write;

use serde::Serialize;

use super::estimate::{Outcome, SharedArgs};
use super::json::{self, EstimateJson};
use super::text::{paragraph, rounded, write_table};
use super::{Failure, progress, report};
use crate::estimate::applies;
use crate::verdict::words;
use crate::{Error, Method};

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    shared: SharedArgs,
}

#[derive(Serialize)]
struct Comparison<'a> {
    results: Vec<Entry<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Entry<'a> {
    Estimate(Box<EstimateJson<'a>>),
    Error { method: &'static str, error: String },
}

type Results = [(Method, Result<Outcome, Error>)];

pub(super) fn run(Args { shared }: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let source = shared.read()?;
    let run = |&method: &Method| {
        let options = shared
            .options(&source, false)
            .method(method)
            .drop_outliers(shared.drop_outliers && method == Method::Fit)
            .fit_offset(shared.fit_offset && method == Method::Fit);
        (method, progress::watch(&format!("Estimating by {method}"), || source.estimate(&options)))
    };
    let methods =
        Method::ALL.iter().filter(|&&method| applies(method, &source.loaded.measurements).is_ok());
    let results: Vec<_> = methods.map(run).collect();

    if shared.json {
        let entries = results.iter().map(|(method, result)| match result {
            Ok(outcome) => Entry::Estimate(Box::new(EstimateJson::new(&source.loaded, outcome))),
            Err(error) => Entry::Error { method: method.name(), error: error.to_string() },
        });
        json::write(out, &Comparison { results: entries.collect() })?;
    } else {
        report::write_input(out, &source.loaded)?;
        write_results(out, &results)?;
    }

    let mut warned = Vec::new();
    for outcome in results.iter().filter_map(|(_, result)| result.as_ref().ok()) {
        for warning in &outcome.estimate.warnings {
            if !warned.contains(&warning.code) {
                warned.push(warning.code);
                report::warn(warning.code.name(), &warning.message);
            }
        }
    }
    if results.iter().all(|(_, result)| result.is_err()) {
        return Err("no method found a radius".into());
    }
    Ok(())
}

fn write_results(out: &mut dyn Write, results: &Results) -> std::io::Result<()> {
    let mut rows =
        vec![["method", "radius", "sigma", "95% interval", "warnings"].map(String::from).to_vec()];
    for (method, result) in results {
        rows.push(match result {
            Ok(Outcome { estimate, digits }) => vec![
                method.to_string(),
                digits.as_ref().map_or_else(|| rounded(estimate.radius, 7), ToString::to_string),
                estimate.sigma.map_or(String::new(), |sigma| rounded(sigma, 3)),
                report::interval(estimate),
                report::warning_codes(estimate),
            ],
            Err(_) => vec![method.to_string(), "none".into()],
        });
    }
    write_table(out, &rows, 5)?;
    // The fit comes last, and has seen every measurement.
    let mut found = results.iter().rev().filter_map(|(_, result)| result.as_ref().ok());
    if let Some(pieces) = found.find_map(|outcome| outcome.estimate.region.as_ref()) {
        writeln!(out, "\nThe measurements allow {} (95% region).", words::region(pieces))?;
    }
    for (method, result) in results {
        if let Err(error) = result {
            writeln!(out, "\n{}", paragraph(&format!("{method}: {error}")))?;
        }
    }
    Ok(())
}
