//! The worked examples: Tables I, VII and VIII.

use std::f64::consts::{FRAC_PI_2, PI};

use super::printed::{CITIES, FLIGHTS, Printed, VASILIEV_ROUNDED};
use super::{Cell, Explanation, Figure, Row, Table, Verdict, slip};
use crate::layout::cap::{Point, ring};
use crate::real::geometry::distance;
use crate::real::pairs;
use crate::{Error, Estimate, Kind, Measurements, Method, Options, estimate};

/// Vasiliev's four points stand this far from the poles, in radians.
const POLAR_ANGLE: f64 = 0.0988;
/// The relative error of each of his distances.
const RELATIVE_ERRORS: [f64; 6] = [0.01, 0.01, 0.0, 0.0, 0.0, 0.01];
/// The geodesic from Seattle to Anchorage, in kilometres.
const SEATTLE_TO_ANCHORAGE: f64 = 2314.0;
/// Both σs and σm in Table VIII, in kilometres.
const FLIGHT_SIGMA: f64 = 10.0 / 3.0;

fn both_sigmas(sigma: f64) -> Options {
    Options::new().sigma_distance(sigma).sigma_shape(sigma)
}

/// Table I.
pub(super) fn vasiliev(printed: &Printed) -> Result<Table, Error> {
    let points: Vec<Point> =
        ring(POLAR_ANGLE, 2, 0.0).chain(ring(PI - POLAR_ANGLE, 2, FRAC_PI_2)).collect();
    let measure =
        |((a, b), error): ((usize, usize), f64)| distance(&points[a], &points[b]) * (1.0 + error);
    let exact: Vec<f64> = pairs(4).zip(RELATIVE_ERRORS).map(measure).collect();
    let solve = |chords: &[f64], method: Method| {
        let table = Measurements::from_condensed(Kind::Chord, chords.to_vec())?;
        estimate(&table, &both_sigmas(0.01).radius_guess(1.5).method(method))
    };
    let mut cells = Vec::new();
    for (method, printed) in printed.vasiliev {
        let ours = Figure::exact(solve(&exact, method)?.radius);
        cells.push(Cell::new(method.name(), Some(printed), ours));
    }
    let mut notes = vec![format!(
        "E8: these come from the unrounded construction. From the five-figure distances that the \
         paper prints, equation (10) gives {:.6}.",
        solve(&VASILIEV_ROUNDED, Method::Inverse)?.radius
    )];
    match solve(&exact, Method::Fit) {
        Ok(fit) => {
            notes.extend(doubts("fit", &fit));
            cells[0].fit = Some(Figure::exact(fit.radius));
        }
        Err(error) => notes.push(format!("fit gives no radius: {error}.")),
    }
    Ok(Table {
        table: "I".into(),
        title: "Vasiliev's four points near a diameter of the unit sphere".into(),
        heading: "N",
        rows: vec![Row { row: "4".into(), cells }],
        notes,
    })
}

/// A sentence on the warnings of an estimate, if it has any.
fn doubts(subject: &str, found: &Estimate) -> Option<String> {
    let codes: Vec<&str> = found.warnings.iter().map(|warning| warning.code.name()).collect();
    (!codes.is_empty()).then(|| format!("{subject} warns: {}.", codes.join(", ")))
}

fn flight(a: usize, b: usize) -> &'static str {
    FLIGHTS[a][b - a - 1]
}

/// Whether this is the pair of E4.
fn is_blunder(a: usize, b: usize) -> bool {
    (CITIES[a], CITIES[b]) == ("SEA", "ANC")
}

/// The arcs between the first cities, with the blunder mended or not.
fn first_cities(count: usize, is_mended: bool) -> Result<Measurements, Error> {
    let arc = |(a, b): (usize, usize)| match is_mended && is_blunder(a, b) {
        true => SEATTLE_TO_ANCHORAGE,
        false => flight(a, b).parse().unwrap_or(f64::NAN),
    };
    Measurements::from_condensed(Kind::Arc, pairs(count).map(arc).collect())
}

fn flight_noise() -> Options {
    both_sigmas(FLIGHT_SIGMA)
}

fn fit_cities(count: usize) -> Result<Estimate, Error> {
    estimate(&first_cities(count, false)?, &flight_noise().method(Method::Fit).drop_outliers(true))
}

/// Table VII is data, so ours is each distance on the sphere that fits them best.
pub(super) fn flights() -> Result<Table, Error> {
    let found = fit_cities(CITIES.len())?;
    let residuals = found.fit.iter().flat_map(|fit| &fit.residuals);
    let cell = |a: usize, b: usize| {
        let is_this = |one: usize, other: Option<usize>| (one, other) == (a, Some(b));
        let outlier = found.outliers.iter().find(|outlier| is_this(outlier.a, outlier.b));
        let fitted = residuals.clone().find(|residual| is_this(residual.a, residual.b));
        let value = outlier.map(|outlier| outlier.expected).or(fitted.map(|pair| pair.fitted));
        let cell = Cell::new(CITIES[b], Some(flight(a, b)), Figure { value, sampling: None });
        let verdict = Some(outlier.map_or(Verdict::Data, |_| Verdict::Outlier));
        let erratum = outlier.filter(|_| is_blunder(a, b));
        let explanation = erratum.map(|_| Explanation { cause: "E4", gives: None });
        Cell { verdict, explanation, ..cell }
    };
    let row = |a: usize| Row {
        row: CITIES[a].into(),
        cells: (a + 1..CITIES.len()).map(|b| cell(a, b)).collect(),
    };
    let mended = estimate(&first_cities(CITIES.len(), true)?, &flight_noise())?.radius;
    Ok(Table {
        table: "VII".into(),
        title: "flight distances in km, and the same on the fitted sphere".into(),
        heading: "from",
        rows: (0..FLIGHTS.len()).map(row).collect(),
        notes: vec![
            "These are the input of Table VIII, so there is nothing to reproduce. Ours is from \
             --method fit --drop-outliers with both sigmas 10/3 km."
                .into(),
            format!(
                "E4: Seattle to Anchorage is a blunder; the geodesic is {SEATTLE_TO_ANCHORAGE} km. \
                 With that, equation (54) gives a radius of {mended:.2} km."
            ),
        ],
    })
}

/// Table VIII.
pub(super) fn earth(printed: &Printed) -> Result<Table, Error> {
    let mut rows = Vec::new();
    let mut notes = vec![
        "E3: the printed sigmas are a slip: equation (37), which is for chords, on arcs that were \
         turned into chords twice. Ours follow the error through equation (54). The figure after \
         the colon repeats the slip, which no option of estimate does."
            .to_string(),
        "fit is run with --drop-outliers, so that it leaves out Seattle to Anchorage (E4).".into(),
    ];
    for (count, radius, sigma) in printed.earth {
        let arcs = first_cities(count, false)?;
        let (ours, fit) = (estimate(&arcs, &flight_noise())?, fit_cities(count)?);
        let cell = |column, printed, read: fn(&Estimate) -> Option<f64>| {
            let figure = |found| Figure { value: read(found), sampling: None };
            Cell { fit: Some(figure(&fit)), ..Cell::new(column, Some(printed), figure(&ours)) }
        };
        let mut sigma = cell("sigma", sigma, |found| found.sigma);
        let slipped = slip::sigma(&arcs, ours.radius, FLIGHT_SIGMA)?;
        sigma.try_cause("E3", || Figure::exact(slipped));
        let cells = vec![cell("radius", radius, |found| Some(found.radius)), sigma];
        rows.push(Row { row: count.to_string(), cells });
        notes.extend(ours.alternatives.iter().map(|other| {
            format!("E5: the first {count} cities also lie on a sphere of radius {other:.2} km.")
        }));
    }
    Ok(Table {
        table: "VIII".into(),
        title: "the Earth's radius in km, from the first N cities of Table VII".into(),
        heading: "N",
        rows,
        notes,
    })
}
