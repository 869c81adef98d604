//! Errors that are not noise: a constant in every distance, blunders, clutter in a scan, and
//! surfaces that are not spheres. This chapter shows that each is named when it is there, that its
//! remedy restores the radius, and that none is named on clean data.
//!
//! The data are made up on a sphere of radius 1000 with errors of 1. `FAULT_TRIALS=10` runs ten
//! times the trials, and with `--nocapture` prints the rates that the book quotes.

mod common;

use std::f64::consts::TAU;

use common::sweep::{Cell, Layout, RADIUS};
use common::*;
use sphere_radius::{Error, Estimate, Kind, Measurements, Method, Options, WarningCode, estimate};

const KINDS: [Kind; 2] = [Kind::Chord, Kind::Arc];

/// As `percent`, and prints the rate under its name.
fn rate(name: String, trials: u64, passes: impl FnMut(&mut Random) -> bool) -> f64 {
    let times = std::env::var("FAULT_TRIALS").map_or(1, |times| times.parse().unwrap());
    let rate = percent(times * trials, passes);
    println!("{name}: {rate:.2}% of {}", times * trials);
    rate
}

fn patch(kind: Kind, points: usize, shape: f64, stated: bool) -> Cell {
    Cell { layout: Layout::Patch(60.0), kind: Some(kind), points, shape, stated }
}

fn with_offset(cell: Cell, offset: f64, random: &mut Random) -> Measurements {
    let (mut pairs, places) = cell.draw(random);
    pairs.iter_mut().for_each(|pair| pair.distance = (pair.distance + offset).abs());
    cell.table((pairs, places))
}

fn holds(found: &Estimate, radius: f64) -> bool {
    found.region.iter().flatten().any(|piece| piece.contains(radius))
}

/// Among 20 points an offset is known to about a third of the noise, so one of five times the noise
/// stands some fifteen sigmas clear. The default must name it, with or without sigmas.
// ANCHOR: offset
#[test]
fn an_offset_of_five_times_the_noise_is_named() {
    for (kind, stated) in
        KINDS.into_iter().zip([true, false]).chain(KINDS.into_iter().zip([false, true]))
    {
        let cell = patch(kind, 20, 1.0, stated);
        let named = rate(format!("offset named, {cell:?}"), 40, |random| {
            let found = estimate(&with_offset(cell, 5.0, random), &cell.options()).unwrap();
            found.warns(WarningCode::Offset) && found.outliers.is_empty()
        });
        assert!(named >= 95.0, "{cell:?}: {named}%");
    }
}
// ANCHOR_END: offset

/// Once the offset is fitted, the interval, the region and the offset's own error bar are those of
/// a linear model, and must cover 95%. With 400 trials a true 95% stays within 3.3 of that.
#[test]
fn a_fitted_offset_restores_the_coverage() {
    for (kind, stated) in [(Kind::Chord, true), (Kind::Arc, false)] {
        let (cell, mut others) = (patch(kind, 20, 1.0, stated), Vec::new());
        let covered = rate(format!("offset fitted, {cell:?}"), 400, |random| {
            let table = with_offset(cell, -5.0, random);
            let found = estimate(&table, &cell.options().fit_offset(true)).unwrap();
            let offset = found.offset.unwrap();
            others.push([
                holds(&found, RADIUS),
                (offset.value + 5.0).abs() < 2.0 * offset.sigma.unwrap(),
            ]);
            found.interval.unwrap().contains(RADIUS)
        });
        let [region, offset] = [0, 1].map(|k| {
            100.0 * others.iter().filter(|both| both[k]).count() as f64 / others.len() as f64
        });
        println!("  region {region:.2}%, offset {offset:.2}%");
        assert!([covered, region, offset].iter().all(|it| (91.7..=98.3).contains(it)), "{cell:?}");
    }
}

/// An offset is one more unknown, so it needs distances, and one of them to spare.
#[test]
fn an_offset_is_refused_where_it_cannot_be_found() {
    let options = Options::new().fit_offset(true);
    let corners = Measurements::from_coordinates(Random::new(1).scattered(9, 180.0)).unwrap();
    for (table, options, remedy) in [
        (chords(example("ball.csv", 4)), options.clone(), "a distance to spare"),
        (corners, options.clone(), "only in distances"),
        (chords(example("ball.csv", 7)), options.method(Method::Spectral), "use the method `fit`"),
    ] {
        let error = estimate(&table, &options).unwrap_err();
        assert!(
            matches!(&error, Error::NotApplicable { reason, .. } if reason.contains(remedy)),
            "{error}"
        );
    }
}

/// A slipped decimal point wrecks every formula, and used to be reported as its effects. It must be
/// the first outlier and the first warning, whichever way it slipped.
// ANCHOR: slip
#[test]
fn a_tenfold_slip_is_named_first() {
    for (kind, points, stated) in [
        (Kind::Chord, 8, false),
        (Kind::Arc, 8, true),
        (Kind::Arc, 8, false),
        (Kind::Chord, 12, true),
        (Kind::Arc, 50, false),
    ] {
        let cell = patch(kind, points, 0.0, stated);
        let named =
            rate(format!("slip named, {cell:?}"), if points < 20 { 60 } else { 20 }, |random| {
                let (mut pairs, places) = cell.draw(random);
                let (place, slip) = (random.index(0..pairs.len()), [10.0, 0.1][random.index(0..2)]);
                pairs[place].distance *= slip;
                let ends = (pairs[place].a, Some(pairs[place].b));
                let found = estimate(&cell.table((pairs, places)), &cell.options()).unwrap();
                found.outliers.first().is_some_and(|worst| (worst.a, worst.b) == ends)
                    && found.warnings[0].code == WarningCode::Misfit
            });
        assert!(named >= 95.0, "{cell:?}: {named}%");
    }
}
// ANCHOR_END: slip

/// Clean data, rough balls among them, must pass every test for a fault: the aim is 99% for each,
/// and here all of them together get that.
#[test]
fn clean_data_raise_no_alarm() {
    let mut rates = Vec::new();
    for kind in [Some(Kind::Chord), Some(Kind::Arc), None] {
        for (points, shape, stated) in
            [(8, 0.0, true), (8, 7.0, false), (16, 0.0, false), (30, 7.0, false)]
        {
            let cell = Cell { layout: Layout::Spread(100.0), kind, points, shape, stated };
            let mut blamed = 0;
            rates.push(rate(format!("false alarm, {cell:?}"), 50, |random| {
                let found = estimate(&cell.table(cell.draw(random)), &cell.options()).unwrap();
                blamed += usize::from(!found.outliers.is_empty());
                found.warns(WarningCode::Misfit) || found.warns(WarningCode::Offset)
            }));
            println!("  {blamed} had an outlier");
        }
    }
    assert!(rates.iter().sum::<f64>() <= rates.len() as f64, "{rates:?}");
}

/// What else a scanner sees.
#[derive(Clone, Copy, Debug)]
enum Clutter {
    /// Inside and round the rim of a dome.
    Floor,
    /// Under a ball.
    Table,
    /// A rod of a fifth of the radius, which holds the ball up.
    Stem,
}

fn scan(clutter: Clutter, points: usize, share: f64, random: &mut Random) -> Measurements {
    let strays = (share * points as f64) as usize;
    let cap = if let Clutter::Floor = clutter { 80.0 } else { 120.0 };
    let mut places = random.scattered(points - strays, cap);
    for _ in 0..strays {
        let (reach, (y, x)) = (random.between(0.0, 1.0).sqrt(), random.between(0.0, TAU).sin_cos());
        places.push(match clutter {
            Clutter::Floor => [1.5 * reach * x, 1.5 * reach * y, cap.to_radians().cos()],
            Clutter::Table => [2.0 * reach * x, 2.0 * reach * y, -1.0],
            Clutter::Stem => [0.2 * x, 0.2 * y, -0.98 - random.between(0.0, 1.5)],
        });
    }
    let measure = |unit: Point| unit.map(|entry| RADIUS * entry + random.normal());
    Measurements::from_coordinates(places.into_iter().map(measure).collect()).unwrap()
}

/// With up to 45% of clutter, dropping must give the radius to 1%, and not dropping must warn and
/// say what dropping would give.
// ANCHOR: clutter
#[test]
fn clutter_is_dropped_or_else_warned_of() {
    for clutter in [Clutter::Floor, Clutter::Table, Clutter::Stem] {
        for (points, share) in [(60, 0.05), (60, 0.45), (400, 0.25), (400, 0.45)] {
            let right = rate(format!("{clutter:?}, {share} of {points}"), 20, |random| {
                let table = scan(clutter, points, share, random);
                let [plain, cleaned] = [false, true]
                    .map(|drop| estimate(&table, &Options::new().drop_outliers(drop)).unwrap());
                (cleaned.radius / RADIUS - 1.0).abs() < 0.01
                    && plain.points == points
                    && plain.warnings[0].message.contains("the radius is")
            });
            assert!(right >= 98.0, "{clutter:?}, {share} of {points}: {right}%");
        }
    }
}
// ANCHOR_END: clutter

/// An ellipsoid whose axes differ by ten times the noise leaves residuals that are small beside the
/// radius, but smooth. Both coordinates and chords must show it.
#[test]
fn an_ellipsoid_is_not_taken_for_a_rough_sphere() {
    for points in [30, 200] {
        let named = rate(format!("ellipsoid of {points}"), 10, |random| {
            let stretched = |[x, y, z]: Point| [1010.0 * x, 1000.0 * y, 990.0 * z];
            let places: Vec<Point> =
                random.scattered(points, 120.0).into_iter().map(stretched).collect();
            let cells: Vec<f64> = pairs(points)
                .map(|(a, b)| (distance(places[a], places[b]) + random.normal()).abs())
                .collect();
            let seen = places.iter().map(|place| place.map(|entry| entry + random.normal()));
            [chords(cells), Measurements::from_coordinates(seen.collect()).unwrap()].iter().all(
                |table| {
                    let found = estimate(table, &Options::new()).unwrap();
                    found.warnings.iter().any(|warning| warning.message.contains("not a sphere"))
                },
            )
        });
        assert!(named >= 95.0, "{points}: {named}%");
    }
}

/// Tables made up with one fault each, through the command. The right values are from SciPy.
#[cfg(feature = "cli")]
mod faulty_tables {
    use serde_json::Value;

    use super::*;

    fn case(line: &str) -> Value {
        json(&format!("estimate tests/cases/{line}"), "")
    }

    #[track_caller]
    fn assert_near(value: &Value, expected: f64, tolerance: f64) {
        assert!(
            (value.as_f64().unwrap() - expected).abs() <= tolerance,
            "{value} is not {expected}"
        );
    }

    /// A caliper that reads 0.19 too long, and mileages that were rounded down, are both named by
    /// default. Fitting the offset gives the figures of SciPy's fit with that one more unknown.
    #[test]
    fn a_zero_error_is_named_and_then_fitted() {
        transcript("warning-offset", "estimate tests/cases/caliper_zero_error.csv");
        assert_eq!(warning_codes(&case("caliper_zero_error.csv --method fit")), ["offset"]);
        let fitted = case("caliper_zero_error.csv --fit-offset");
        assert_near(&fitted["radius"], 100.09, 0.005);
        assert_near(&fitted["offset"]["value"], 0.191, 0.0005);
        assert_near(&fitted["offset"]["sigma"], 0.004, 0.001);
        assert!(warning_codes(&fitted).is_empty());

        let miles = case("miles_rounded_down.csv --arcs");
        assert!(warning_codes(&miles) == ["offset"] && miles.get("offset").is_none());
        let fitted = case("miles_rounded_down.csv --arcs --fit-offset");
        assert_near(&fitted["radius"], 3957.0, 1.0);
        assert_near(&fitted["offset"]["value"], -0.485, 0.001);
    }

    /// P2–P7 is ten times too long. It is the one warning, and the region is that of the rest,
    /// which give 997.0 ± 1.4.
    #[test]
    fn a_slipped_decimal_is_the_only_thing_reported() {
        let found = case("slipped_decimal.csv");
        assert_eq!(warning_codes(&found), ["misfit"]);
        assert_eq!(
            (&found["outliers"][0]["a"], &found["outliers"][0]["b"]),
            (&"P2".into(), &"P7".into())
        );
        assert!(found["warnings"][0]["message"].as_str().unwrap().contains("997.0 ± 1."));
    }

    /// Two of these fifteen distances were swapped, which leaves too few checks to say which. The
    /// result of dropping must warn, and dropping must not be advised.
    #[test]
    fn a_drop_with_too_few_checks_warns() {
        let line = "two_swaps.csv --method fit --sigma-distance 1";
        let advice = case(line)["warnings"][0]["message"].as_str().unwrap().to_owned();
        assert!(
            advice.contains("too few checks") && !advice.contains("--drop-outliers"),
            "{advice}"
        );
        let dropped = case(&format!("{line} --drop-outliers"));
        assert!(dropped["warnings"][0]["message"].as_str().unwrap().contains("too few checks"));
    }

    /// The ball was made with σs = 0.3 and σm = 2, and with no blunder.
    #[test]
    fn a_rough_ball_has_no_outlier() {
        let ball = case("rough_ball.csv");
        assert!(warning_codes(&ball).is_empty() && ball["outliers"] == serde_json::json!([]));
    }

    /// The dome has a radius of 1000, known here to 2.3, and the ball's 40 points give 50.13. The last 20 are the table.
    #[test]
    fn a_floor_and_a_table_are_dropped() {
        assert_eq!(warning_codes(&case("dome_with_floor.csv --coordinates")), ["misfit"]);
        assert_near(
            &case("dome_with_floor.csv --coordinates --drop-outliers")["radius"],
            1000.0,
            5.0,
        );
        let line = "ball_on_table.xyz --coordinates --drop-outliers";
        transcript("estimate-clutter", &format!("estimate tests/cases/{line}"));
        let ball = case(line);
        assert_near(&ball["radius"], 50.13, 0.01);
        let number = |outlier: &Value| outlier["a"].as_str().unwrap().parse::<usize>().unwrap();
        assert!(ball["outliers"].as_array().unwrap().iter().map(number).all(|point| point > 40));
    }

    /// The form error is the root mean square and the range of the heights that the JSON lists.
    #[test]
    fn an_ellipsoid_is_a_misfit_with_a_form_error() {
        let found = case("ellipsoid.csv --coordinates");
        assert!(found["warnings"][0]["message"].as_str().unwrap().contains("not a sphere"));
        let listed = found["fit"]["residuals"].as_array().unwrap().iter();
        let mut heights: Vec<f64> = listed.map(|it| it["residual"].as_f64().unwrap()).collect();
        heights.sort_by(f64::total_cmp);
        let form = &found["fit"]["form"];
        assert_near(&form["peak_to_valley"], heights[heights.len() - 1] - heights[0], 1e-9);
        assert_near(&form["rms"], rms(heights), 1e-9);
    }
}
