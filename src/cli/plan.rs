//! The `plan` command, and what `simulate` shares with it.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::builder::RangedU64ValueParser;
use serde::Serialize;

use super::settings::{NoiseArgs, positive};
use super::text::{paragraph, rounded, write_table};
use super::{Failure, json, plot, report};
use crate::layout::cap::{Cap, Point, angles, closest, separation};
use crate::layout::plan::{MOST_MARKS, Origin, Plan, RADII, Request, Site};
use crate::measurements::Noise;
use crate::real::pair_count;
use crate::{Error, Kind, WarningCode};

/// The distances between more marks than this are left to the JSON.
const MOST_PRINTED: usize = 30;
/// Columns of distances that fit a terminal.
const COLUMNS: usize = 7;
/// The paper's sigmas over its radius.
const ASSUMED_NOISE: f64 = 1e-3;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("size").required(true))]
pub(super) struct Args {
    /// How many marks, from 4 to 1000
    #[arg(value_name = "N", group = "size", value_parser = mark_count())]
    marks: Option<usize>,
    /// Instead of N: use the fewest marks that give the radius this standard deviation
    #[arg(long, value_name = "S", group = "size", conflicts_with = "arcs")]
    #[arg(value_parser = positive, allow_negative_numbers = true)]
    target_sigma: Option<f64>,
    #[command(flatten)]
    site: SiteArgs,
    /// Draw a random optimal layout of the whole sphere, and not a regular one
    #[arg(long, conflicts_with = "cap")]
    irregular: bool,
    /// Draw the marks
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

/// The sphere, and how it is measured.
#[derive(clap::Args)]
pub(super) struct SiteArgs {
    /// The sphere's radius
    #[arg(long, value_name = "R", value_parser = radius, allow_negative_numbers = true)]
    radius: f64,
    /// Keep the marks within this angle of the pole, +z; from 0.01 to 180
    #[arg(long, value_name = "DEG", default_value_t = 180.0)]
    #[arg(value_parser = cap, allow_negative_numbers = true)]
    pub cap: f64,
    /// The least straight distance between planned marks [default: √(area/N)/4]
    #[arg(long, value_name = "D", value_parser = positive, allow_negative_numbers = true)]
    pub min_spacing: Option<f64>,
    /// The distances run along the surface; the default is straight chords
    #[arg(long)]
    arcs: bool,
    #[command(flatten)]
    noise: NoiseArgs,
    /// The same seed gives the same result
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub seed: u64,
}

pub(super) fn mark_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(4..=MOST_MARKS as u64)
}

fn radius(text: &str) -> Result<f64, &'static str> {
    let radius = positive(text).ok().filter(|radius| RADII.contains(radius));
    radius.ok_or("it must be a length from 1e-150 to 1e150")
}

fn cap(text: &str) -> Result<f64, String> {
    let degrees = positive(text).ok().filter(|degrees| (Cap::SMALLEST..=180.0).contains(degrees));
    degrees.ok_or(format!("it must be an angle from {} to 180 degrees", Cap::SMALLEST))
}

/// The JSON fields that repeat the setting.
#[derive(Serialize)]
pub(super) struct SiteJson {
    radius: f64,
    cap: f64,
    kind: &'static str,
    sigma_distance: f64,
    sigma_shape: f64,
    as_published: bool,
    seed: u64,
}

impl SiteArgs {
    fn is_noise_assumed(&self) -> bool {
        self.noise.sigma_distance.or(self.noise.sigma_shape).is_none()
    }

    pub(super) fn kind(&self) -> Kind {
        if self.arcs { Kind::Arc } else { Kind::Chord }
    }

    pub(super) fn request(&self) -> Result<Request, Failure> {
        let missing = if self.is_noise_assumed() { ASSUMED_NOISE * self.radius } else { 0.0 };
        let noise = Noise {
            distance: self.noise.sigma_distance.unwrap_or(missing),
            shape: self.noise.sigma_shape.unwrap_or(missing),
        };
        if noise.distance.max(noise.shape) > self.radius {
            return Err("a sigma is larger than the radius; give them in the same unit".into());
        }
        let (cap, as_published) = (Cap::of_degrees(self.cap), self.noise.as_published);
        let site = Site { radius: self.radius, cap, noise, as_published };
        Ok(Request { site, spacing: self.min_spacing, irregular: false, seed: self.seed })
    }

    pub(super) fn json(&self, site: &Site) -> SiteJson {
        SiteJson {
            radius: self.radius,
            cap: self.cap,
            kind: if self.arcs { "arc" } else { "chord" },
            sigma_distance: site.noise.distance,
            sigma_shape: site.noise.shape,
            as_published: site.as_published,
            seed: self.seed,
        }
    }

    /// Where the marks are, in words.
    pub(super) fn place(&self) -> String {
        let radius = rounded(self.radius, 7);
        if self.cap == 180.0 {
            format!("a sphere of radius {radius}")
        } else {
            format!("a {}° cap of radius {radius}", self.cap)
        }
    }

    pub(super) fn noise_row(&self, site: &Site) -> Vec<String> {
        let [distance, shape] = [site.noise.distance, site.noise.shape].map(|s| rounded(s, 3));
        let source = if self.is_noise_assumed() { "none given, so R/1000" } else { "as given" };
        let formulas = if site.as_published { "; formulas as published" } else { "" };
        row("Noise", format!("distance {distance}, shape {shape} ({source}){formulas}"))
    }
}

pub(super) fn row(name: &str, value: String) -> Vec<String> {
    vec![name.into(), value]
}

#[derive(Serialize)]
struct PlanJson {
    points: usize,
    sigma: f64,
    bound: Option<f64>,
    layout: &'static str,
    min_spacing: f64,
    closest: f64,
    warnings: Vec<Doubt>,
    #[serde(flatten)]
    site: SiteJson,
    coordinates: Vec<Point>,
    distances: Vec<Vec<f64>>,
}

#[derive(Serialize)]
struct Doubt {
    code: &'static str,
    message: String,
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let request = Request { irregular: args.irregular, ..args.site.request()? };
    let plan = match args.target_sigma {
        Some(target) => request.fewest(target)?,
        None => request.plan(args.marks.ok_or("give N or --target-sigma")?)?,
    };
    let result = predict(&args.site, &request.site, &plan)?;
    // A closed pipe must not cost the warnings or the picture.
    let written = write(out, args, &request.site, &result);
    for doubt in &result.warnings {
        report::warn(doubt.code, &doubt.message);
    }
    let Some(path) = &args.plot else { return written };
    let title = format!("{} marks on {}", result.points, args.site.place());
    let mut details = format!("Predicted sigma of the radius: {}.", rounded(result.sigma, 4));
    details.extend(result.warnings.iter().map(|doubt| format!(" Warning: {}.", doubt.code)));
    plot::save_plan(path, &plan.marks, request.site.cap, &title, &details).and(written)
}

fn write(out: &mut dyn Write, args: &Args, site: &Site, plan: &PlanJson) -> Result<(), Failure> {
    if args.json {
        json::write(out, plan)?;
        return Ok(());
    }
    let out = &mut BufWriter::new(out);
    write_summary(out, args, site, plan)?;
    write_marks(out, plan)?;
    write_distances(out, plan)?;
    Ok(out.flush()?)
}

/// Rehearses the measurement without errors, to see what `estimate` will say of it.
fn predict(args: &SiteArgs, site: &Site, plan: &Plan) -> Result<PlanJson, Error> {
    let (marks, kind) = (&plan.marks, args.kind());
    let from = |a| marks.iter().map(|b| site.radius * separation(kind, a, b)).collect();
    let distances: Vec<Vec<f64>> = marks.iter().map(from).collect();
    let rehearsal = site.rehearse(kind, marks);

    let mut warnings = Vec::new();
    let mut doubt = |code: WarningCode, message: &str| {
        warnings.push(Doubt { code: code.name(), message: message.into() });
    };
    if !rehearsal.as_ref().is_ok_and(|found| !found.warns(WarningCode::Coplanar)) {
        doubt(
            WarningCode::Coplanar,
            "At this noise the marks cannot be told from a plane, so the error may be far larger \
             than predicted. Use a wider cap or more marks, or measure more finely.",
        );
    }
    if rehearsal.as_ref().is_ok_and(|found| found.warns(WarningCode::Ambiguous)) {
        doubt(WarningCode::Ambiguous, "These arcs will fit more than one sphere. Add a mark.");
    }
    // Equations (37) and (44) are for chords. Arcs have their own formula (E3).
    let (sigma, bound) = match kind {
        Kind::Chord => (plan.sigma, Some(site.bound(marks.len()))),
        Kind::Arc => (rehearsal?.sigma.ok_or_else(no_sigma)?, None),
    };
    Ok(PlanJson {
        points: marks.len(),
        sigma,
        bound,
        layout: match plan.origin {
            Origin::Solid(solid) => solid.name(),
            Origin::Spread => "spread",
            Origin::Irregular => "irregular",
            Origin::Search => "searched",
        },
        min_spacing: plan.spacing,
        closest: closest(marks) * site.radius,
        warnings,
        site: args.json(site),
        coordinates: site.coordinates(marks),
        distances,
    })
}

fn no_sigma() -> Error {
    Error::NotComputed("these arcs give no error bar; plan for chords".into())
}

fn write_summary(out: &mut dyn Write, args: &Args, site: &Site, plan: &PlanJson) -> io::Result<()> {
    let mut rows = vec![row("Marks", format!("{} on {}", plan.points, args.site.place()))];
    if let Some(target) = args.target_sigma {
        let wanted =
            format!("a sigma of {}, which takes {} marks", rounded(target, 6), plan.points);
        rows.push(row("Wanted", wanted));
    }
    rows.push(row("Sigma", format!("{}, predicted for the radius", rounded(plan.sigma, 4))));
    let bound = plan.bound.map_or("none: equation (44) is for chords".into(), |bound| {
        format!("{}, the least for {} marks anywhere on the sphere", rounded(bound, 4), plan.points)
    });
    rows.push(row("Bound", bound));
    rows.push(args.site.noise_row(site));
    let source = if args.site.min_spacing.is_some() { "as given" } else { "the default" };
    let [least, closest] = [plan.min_spacing, plan.closest].map(|length| rounded(length, 4));
    rows.push(row(
        "Spacing",
        format!("at least {least} ({source}); the closest pair is {closest}"),
    ));
    rows.push(row("Layout", plan.layout.into()));
    write_table(out, &rows, 2)
}

/// A length to the sixth figure of the longest distance, so that columns line up.
fn lengths(plan: &PlanJson) -> impl Fn(f64) -> String {
    let longest = plan.distances.iter().flatten().copied().fold(0.0, f64::max);
    let leading = longest.log10().floor() as i32;
    move |length| {
        // Nothing prints as −0.
        let length = if length.abs() < 5.0 * 10f64.powi(leading - 6) { 0.0 } else { length };
        match leading {
            -3..=8 => format!("{length:.*}", (5 - leading).max(0) as usize),
            _ => format!("{length:.5e}"),
        }
    }
}

fn write_marks(out: &mut dyn Write, plan: &PlanJson) -> io::Result<()> {
    let length = lengths(plan);
    let decimals = if plan.site.cap < 1.0 { 6 } else { 3 };
    let mut rows = vec![["mark", "x", "y", "z", "polar°", "azimuth°"].map(String::from).to_vec()];
    for (number, mark) in (1..).zip(&plan.coordinates) {
        let (polar, azimuth) = angles(mark);
        let polar = format!("{:.decimals$}", polar.to_degrees());
        // At a pole the azimuth is only rounding.
        let at_pole = length(mark[0].hypot(mark[1])) == length(0.0);
        let turn = if at_pole { 0.0 } else { (1e3 * azimuth.to_degrees()).round() };
        let azimuth = format!("{:.3}", (turn + 360e3) % 360e3 / 1e3);
        let [x, y, z] = mark.map(&length);
        rows.push(vec![format!("{number}"), x, y, z, polar, azimuth]);
    }
    writeln!(out)?;
    write_table(out, &rows, 0)
}

fn write_distances(out: &mut dyn Write, plan: &PlanJson) -> io::Result<()> {
    let (count, kind) = (plan.points, plan.site.kind);
    if count > MOST_PRINTED {
        let note =
            format!("There are {} {kind}s to measure, which --json lists.", pair_count(count));
        return writeln!(out, "\n{}", paragraph(&note));
    }
    writeln!(out, "\nThe {} {kind}s to expect:", pair_count(count))?;
    let length = lengths(plan);
    for first in (0..count - 1).step_by(COLUMNS) {
        let columns = first..(first + COLUMNS).min(count - 1);
        let heading = columns.clone().map(|b| format!("{}", b + 1));
        let mut rows = vec![[String::new()].into_iter().chain(heading).collect()];
        for a in first + 1..count {
            let cells = columns.clone().filter(|&b| b < a).map(|b| length(plan.distances[a][b]));
            rows.push([format!("{}", a + 1)].into_iter().chain(cells).collect());
        }
        writeln!(out)?;
        write_table(out, &rows, 0)?;
    }
    Ok(())
}
