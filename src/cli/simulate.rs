//! The `simulate` command, and what `reproduce` shares with it.

use std::io::{self, Write};

use clap::ValueEnum;
use clap::builder::RangedU64ValueParser;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::{Serialize, Serializer};

use super::plan::{SiteArgs, SiteJson, mark_count, row};
use super::text::{paragraph, rounded, write_table};
use super::{Failure, json, settings};
use crate::Method;
use crate::real::pair_count;
use crate::simulate::tally::Summary;
use crate::simulate::trials::{Experiment, Layout, MOST_DISTANCES, MOST_TRIALS};

#[derive(clap::Args)]
pub(super) struct Args {
    /// How many marks, from 4 to 1000
    #[arg(long, value_name = "N", value_parser = mark_count())]
    points: usize,
    /// How many trials, up to a million
    #[arg(long, value_name = "T", default_value_t = 1000)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_TRIALS as u64))]
    trials: usize,
    /// Where the marks go
    #[arg(long, value_enum, default_value_t = Choice::Paper)]
    layout: Choice,
    /// The methods to try, with commas between [default: all that apply]
    #[arg(long, value_name = "M", value_delimiter = ',', value_parser = settings::method())]
    method: Vec<Method>,
    #[command(flatten)]
    site: SiteArgs,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
enum Choice {
    /// The pole, three on the rim, and the rest at random: Tables III to VI
    Paper,
    /// A random optimal layout of the whole sphere: Table II
    Irregular,
    /// The layout that `plan` gives
    Planned,
}

#[derive(Serialize)]
struct SimulationJson {
    points: usize,
    trials: usize,
    layout: Choice,
    #[serde(flatten)]
    site: SiteJson,
    #[serde(serialize_with = "by_name")]
    methods: Vec<(Method, Summary)>,
}

fn by_name<S: Serializer>(methods: &[(Method, Summary)], out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(methods.iter().map(|(method, summary)| (method.name(), summary)))
}

/// Runs `work` under a progress bar, which shows only on a terminal.
pub(super) fn with_progress<T>(steps: usize, work: impl FnOnce(&ProgressBar) -> T) -> T {
    // The trials fill the cores, and faer's own threads would make its rounding
    // depend on how many there are.
    faer::set_global_parallelism(faer::Par::Seq);
    let style = ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left");
    let bar = ProgressBar::new(steps as u64).with_finish(ProgressFinish::AndClear);
    work(&bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar())))
}

/// A mean and its standard error, to the second figure of that error.
pub(super) fn with_error(mean: f64, error: Option<f64>) -> String {
    let Some(error) = error.filter(|&error| error > 0.0) else { return rounded(mean, 4) };
    match error.log10().floor() as i32 {
        leading @ -7..=0 => format!("{mean:.0$} ± {error:.0$}", (1 - leading) as usize),
        _ => format!("{} ± {}", rounded(mean, 3), rounded(error, 2)),
    }
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let experiment = experiment(args)?;
    args.method.iter().try_for_each(|&method| experiment.admits(method))?;
    let is_wanted = |method: &Method| match args.method[..] {
        [] => experiment.admits(*method).is_ok(),
        _ => args.method.contains(method),
    };
    let methods: Vec<Method> = Method::ALL.iter().copied().filter(is_wanted).collect();
    let tallies = with_progress(args.trials, |bar| experiment.run(&methods, &|| bar.inc(1)));
    let result = SimulationJson {
        points: args.points,
        trials: args.trials,
        layout: args.layout,
        site: args.site.json(&experiment.site),
        methods: methods.into_iter().zip(tallies.iter().map(|tally| tally.summary())).collect(),
    };
    if args.json {
        return Ok(json::write(out, &result)?);
    }
    write_setting(out, args, &experiment)?;
    Ok(write_results(out, &result)?)
}

fn experiment(args: &Args) -> Result<Experiment, Failure> {
    let (request, points) = (args.site.request()?, args.points);
    let most = MOST_DISTANCES / pair_count(points);
    if args.trials > most {
        return Err(format!(
            "a run measures at most {MOST_DISTANCES} distances, which is {most} trials of {points} \
             marks; lower --trials or --points"
        )
        .into());
    }
    if args.layout != Choice::Planned && args.site.min_spacing.is_some() {
        return Err("random marks keep no spacing; use --min-spacing with --layout planned".into());
    }
    let layout = match args.layout {
        Choice::Paper => Layout::Paper,
        Choice::Irregular if args.site.cap < 180.0 => {
            return Err("an irregular layout needs the whole sphere; leave out --cap".into());
        }
        Choice::Irregular => Layout::Irregular,
        Choice::Planned => Layout::Fixed(request.plan(points)?.marks),
    };
    let (site, kind) = (request.site, args.site.kind());
    Ok(Experiment { site, kind, points, layout, trials: args.trials, seed: args.site.seed })
}

fn write_setting(out: &mut dyn Write, args: &Args, experiment: &Experiment) -> io::Result<()> {
    let layout = match args.layout {
        Choice::Paper => "the paper's: the pole, three on the rim, and the rest at random",
        Choice::Irregular => "optimal and irregular, drawn afresh for each trial",
        Choice::Planned => "the one that `plan` gives",
    };
    let kind = if experiment.kind == crate::Kind::Arc { "arcs" } else { "chords" };
    let rows = [
        row("Marks", format!("{} on {}, measured by {kind}", args.points, args.site.place())),
        row("Layout", layout.into()),
        args.site.noise_row(&experiment.site),
        row("Trials", format!("{}, from seed {}", args.trials, experiment.seed)),
    ];
    write_table(out, &rows, 2)?;
    writeln!(out)
}

fn write_results(out: &mut dyn Write, result: &SimulationJson) -> io::Result<()> {
    let headings =
        ["method", "mean |error|", "bias", "rms", "sigma", "covered", "warned", "failed"];
    let mut rows = vec![headings.map(String::from).to_vec()];
    let figure = |value: Option<f64>| value.map_or("-".into(), |value| rounded(value, 3));
    for (method, summary) in &result.methods {
        rows.push(vec![
            method.to_string(),
            summary.mae.map_or("-".into(), |mae| with_error(mae, summary.mae_error)),
            figure(summary.bias),
            figure(summary.rms),
            figure(summary.sigma),
            summary.coverage.map_or("-".into(), |share| format!("{:.1}%", 100.0 * share)),
            summary.warned.to_string(),
            summary.failures.to_string(),
        ]);
    }
    write_table(out, &rows, 1)?;
    let open = result.methods.iter().filter(|(_, summary)| summary.coverage.is_some());
    let open: Vec<String> = (open.filter(|(_, summary)| summary.unbounded > 0))
        .map(|(method, summary)| format!("{} of {method}", summary.unbounded))
        .collect();
    if !open.is_empty() {
        let note = format!("Intervals with no upper end cover easily: {}.", open.join(", "));
        writeln!(out, "\n{}", paragraph(&note))?;
    }
    for (method, summary) in &result.methods {
        if let Some(reason) = &summary.first_failure {
            let note = format!(
                "{method} gave no radius in {} of {} trials, and its figures are for the rest. The \
                 first time: {reason}.",
                summary.failures, result.trials
            );
            writeln!(out, "\n{}", paragraph(&note))?;
        }
    }
    Ok(())
}
