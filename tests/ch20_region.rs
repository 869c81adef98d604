//! The 95% region: every radius that the measurements allow. This chapter shows that it agrees
//! with an independent profile of the likelihood, that it holds the truth on layouts that nobody
//! planned, and that the warnings and the choice of method follow from it.

mod common;

use common::sweep::{Cell, LAYOUTS, Layout, RADIUS, cells};
use common::*;
use sphere_radius::{
    Error, Estimate, Kind, Measurements, Method, Options, Pair, WarningCode, estimate,
};

fn ends(found: &Estimate) -> Vec<(f64, Option<f64>)> {
    found.region.iter().flatten().map(|piece| (piece.lower, piece.upper)).collect()
}

fn holds(found: &Estimate, radius: f64) -> bool {
    found.region.iter().flatten().any(|piece| piece.contains(radius))
}

fn cell(layout: Layout, kind: Option<Kind>, points: usize) -> Cell {
    Cell { layout, kind, points, shape: 0.0, stated: true }
}

/// The paper's first four cities lie on two spheres, and each has its own piece. The ends are from
/// Brent's method on a profile in SciPy, and the tolerance is a thousandth of a piece's width.
// ANCHOR: four_cities
#[test]
fn four_cities_have_a_region_of_two_pieces() {
    let found = estimate(&arcs(example("earth.csv", 4)), &sigmas(10.0 / 3.0, 0.0)).unwrap();
    let [(a, Some(b)), (c, Some(d))] = ends(&found)[..] else { panic!("{found:?}") };
    for (end, expected) in [(a, 4000.3153), (b, 4003.2784), (c, 6348.0761), (d, 6436.9802)] {
        assert_close(end, expected, 1e-6);
    }
    assert!(found.warns(WarningCode::Ambiguous) && !found.warns(WarningCode::Coplanar));
}
// ANCHOR_END: four_cities

/// Where the layout is good the profile is a parabola in the curvature, so the region is the fit's
/// own interval, which the Cramér–Rao bound gives. A hundredth of its width is the search's aim.
#[test]
fn on_a_good_layout_the_region_is_the_fits_interval() {
    for kind in [Some(Kind::Chord), Some(Kind::Arc), None] {
        for (shape, stated) in [(0.0, true), (1.0, true), (1.0, false)] {
            let cell = Cell { shape, stated, ..cell(Layout::Spread(90.0), kind, 12) };
            let table = cell.table(cell.draw(&mut Random::new(1)));
            let found = estimate(&table, &cell.options().method(Method::Fit)).unwrap();
            let (own, [(lower, Some(upper))]) = (found.interval.unwrap(), &ends(&found)[..]) else {
                panic!("{found:?}")
            };
            let off = (lower - own.lower).abs().max((upper - own.upper.unwrap()).abs());
            assert!(off < 0.01 * (upper - lower), "{cell:?}: {found:?}");
        }
    }
}

/// The region is a property of the measurements, so every method reports the same one.
#[test]
fn the_region_does_not_depend_on_the_method() {
    let table = chords(example("ball.csv", 7));
    let by = |method| ends(&estimate(&table, &sigmas(0.1, 0.0).method(method)).unwrap())[0];
    for method in [Method::Spectral, Method::Balanced, Method::Eberly, Method::Sumith] {
        assert_close(by(method).0, by(Method::Fit).0, 1e-6);
        assert_close(by(method).1.unwrap(), by(Method::Fit).1.unwrap(), 1e-6);
    }
}

/// There is a region unless nothing is known of the noise or the checks are off, as the JSON's
/// contract says.
#[test]
fn the_region_is_absent_only_with_no_noise_or_no_checks() {
    let (four, seven) = (chords(example("ball.csv", 4)), chords(example("ball.csv", 7)));
    for method in [Method::Spectral, Method::Fit] {
        let has_region = |table, options: Options| {
            estimate(table, &options.method(method)).unwrap().region.is_some()
        };
        assert!(has_region(&four, sigmas(0.1, 0.0)) && has_region(&seven, Options::new()));
        assert!(!has_region(&four, Options::new()));
        assert!(!has_region(&seven, sigmas(0.1, 0.0).check_residuals(false)));
    }
}

/// A small sweep: two cells of every layout, picked by a seed. Sixty trials cannot resolve the
/// aims of the full sweep, so each cell may miss in 15%, which a true 5% passes 999 times in
/// 1000, and all together must meet the aims.
// ANCHOR: sweep
#[test]
fn the_region_holds_the_truth_on_layouts_that_nobody_planned() {
    let (random, mut all) = (&mut Random::new(1), Vec::new());
    for layout in LAYOUTS {
        let mut cells = cells(layout);
        cells.retain(|cell| cell.points <= 10);
        for _ in 0..2 {
            let cell = cells.swap_remove(random.index(0..cells.len()));
            let rates = cell.rates(0..60);
            assert!(rates.missed < 16.0 && rates.silent < 16.0, "{cell:?}: {rates:?}");
            assert_eq!(rates.refused, 0.0, "{cell:?}");
            all.push(rates);
        }
    }
    let mean =
        |rate: fn(&sweep::Rates) -> f64| all.iter().map(rate).sum::<f64>() / all.len() as f64;
    assert!(mean(|rates| rates.missed) < 6.0 && mean(|rates| rates.silent) < 5.0);
}
// ANCHOR_END: sweep

/// Caution must cost nothing on good data: the paper's own layouts keep the closed form, and get
/// a warning in at most 3% of trials.
#[test]
fn well_spread_tables_are_left_alone() {
    for (kind, points, stated) in
        [(Kind::Chord, 5, false), (Kind::Chord, 12, true), (Kind::Arc, 8, true)]
    {
        let cell = Cell { shape: 1.0, stated, ..cell(Layout::Spread(60.0), Some(kind), points) };
        let rates = cell.rates(0..200);
        assert!(rates.warned <= 3.0 && rates.gave_way == 0.0, "{cell:?}: {rates:?}");
    }
}

/// Many points round a circle can mimic a slight curvature out of noise alone, by far more than
/// 3.84 in χ². The region must still reach from the circle to the plane.
#[test]
fn many_points_round_a_circle_allow_every_sphere_through_it() {
    for (kind, points) in [(Some(Kind::Chord), 40), (None, 300)] {
        let cell = Cell { shape: 1.0, ..cell(Layout::Band(30.0, 0.0), kind, points) };
        for seed in 0..5 {
            let found =
                estimate(&cell.table(cell.draw(&mut Random::new(seed))), &cell.options()).unwrap();
            assert!(
                [510.0, RADIUS, f64::INFINITY].iter().all(|&radius| holds(&found, radius)),
                "{found:?}"
            );
        }
    }
}

/// A thin network has many folds, and a search could end in another of them if the rows came in
/// another order. Renaming the points and shuffling the pairs must change nothing at all.
#[test]
fn the_order_of_the_rows_does_not_matter_to_a_thin_network() {
    for (seed, spare) in [(0, 0), (1, 1), (2, 2), (3, 0), (4, 1), (5, 2)] {
        let (cell, random) =
            (cell(Layout::Thin(spare), Some(Kind::Arc), 12), &mut Random::new(seed));
        let (pairs, _) = cell.draw(random);
        let mut names: Vec<usize> = (0..12).collect();
        names.sort_by_cached_key(|_| random.index(0..1 << 30));
        let mut shuffled: Vec<Pair> = pairs
            .iter()
            .map(|pair| Pair::new(names[pair.b], names[pair.a], pair.distance))
            .collect();
        shuffled.sort_by_cached_key(|_| random.index(0..1 << 30));
        let [first, second] = [pairs, shuffled]
            .map(|pairs| estimate(&cell.table((pairs, Vec::new())), &cell.options()).unwrap());
        assert_eq!((first.radius, ends(&first)), (second.radius, ends(&second)));
    }
}

/// Thirty points with three pairs to spare fold in millions of ways, and a search finds the true one
/// about half the time. Some false fold then fits as well, so the result must not pick a radius.
#[test]
fn a_network_with_too_many_folds_rules_nothing_out() {
    let cell = Cell { stated: false, ..cell(Layout::Thin(3), Some(Kind::Arc), 30) };
    for seed in 0..4 {
        let found =
            estimate(&cell.table(cell.draw(&mut Random::new(seed))), &cell.options()).unwrap();
        assert!(holds(&found, RADIUS) && found.outliers.is_empty(), "{found:?}");
        assert!(found.warnings[0].message.contains("more ways than could be tried"));
    }
}

/// The model passes smoothly through zero curvature, so exactly flat data need no path of their
/// own: the default gives a lower bound, and a named closed form still refuses.
#[test]
fn an_exact_plane_gives_a_lower_bound() {
    let map = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [0.0, 3.0, 0.0], [5.0, 6.0, 0.0], [2.0, 2.0, 0.0]];
    let flat: Vec<f64> = pairs(5).map(|(a, b)| distance(map[a], map[b])).collect();
    let placed = Measurements::from_coordinates(map.to_vec()).unwrap();
    for table in [arcs(flat.clone()), chords(flat.clone()), placed] {
        let found = estimate(&table, &sigmas(0.001, 0.0)).unwrap();
        let [(lower, None)] = ends(&found)[..] else { panic!("{found:?}") };
        assert!(lower > 20.0 && found.warns(WarningCode::Coplanar), "{found:?}");
        assert!(!found.warns(WarningCode::Unconverged) && !found.warns(WarningCode::Misfit));
    }
    let refused = estimate(&arcs(flat), &Options::new().method(Method::Spectral));
    assert!(matches!(refused, Err(Error::NoSphere(_))));
}

/// A large table is checked on a sample, which knows less than the closed form does. Where that
/// is linear its interval is the region; where it is not, the sample's region stands, with a note.
#[test]
fn a_sample_stands_in_for_a_large_table() {
    let run = |layout| {
        let cell = cell(layout, Some(Kind::Chord), 300);
        estimate(&cell.table(cell.draw(&mut Random::new(2))), &cell.options()).unwrap()
    };
    let wide = run(Layout::Spread(120.0));
    assert_eq!(wide.region.as_deref(), Some(wide.interval.as_slice()));
    assert!(wide.notes.is_empty() && wide.warnings.is_empty());

    let narrow = run(Layout::Patch(10.0));
    assert!(holds(&narrow, RADIUS) && !narrow.warnings.is_empty() || narrow.method == Method::Fit);
    assert!(narrow.notes.iter().any(|note| note.contains("128 of the 300 points")));
}

/// Tables made up to mislead a single error bar, through the command.
#[cfg(feature = "cli")]
mod misleading_tables {
    use serde_json::Value;

    use super::*;

    fn case(line: &str) -> Value {
        json(&format!("estimate tests/cases/{line}"), "")
    }

    fn region(report: &Value) -> Vec<(f64, Option<f64>)> {
        serde_json::from_value(report["region"].clone()).unwrap()
    }

    /// The ends are from profiles in NumPy and SciPy, which were asked for within 2%.
    #[test]
    fn their_regions_match_an_independent_profile() {
        let check = |line: &str, expected: &[(f64, Option<f64>)], codes: &[&str]| {
            let report = case(line);
            assert_eq!(region(&report).len(), expected.len(), "{line}");
            for (found, expected) in region(&report).into_iter().zip(expected) {
                assert_close(found.0, expected.0, 0.02);
                assert_close(found.1.unwrap_or(1.0), expected.1.unwrap_or(1.0), 0.02);
            }
            assert_eq!(warning_codes(&report), codes, "{line}");
        };
        let two_pieces = [(274.4, Some(277.0)), (1066.0, None)];
        check("four_towns.csv --arcs --sigma-distance 3", &two_pieces, &["coplanar", "ambiguous"]);
        check("five_towns.csv --arcs --sigma-distance 3", &[(649.0, None)], &["coplanar"]);
        check("two_clusters_arcs.csv --arcs --sigma-distance 1", &[(813.0, None)], &["coplanar"]);
        check(
            "flat_noisy.csv --arcs --sigma-distance 1",
            &[(2503.0, None)],
            &["coplanar", "misfit"],
        );
        check("no_root.csv --arcs --sigma-distance 1", &[(981.0, Some(1018.7))], &[]);
        check("two_clusters_chords.csv --sigma-distance 1", &[(998.0, Some(1011.0))], &["misfit"]);
    }

    /// The default gives way where (54) has no root, or only one that the arcs refute. A method
    /// that is named never does. The radius of 261.35 is that root, from NumPy.
    #[test]
    fn only_the_default_gives_way() {
        for file in ["no_root.csv", "five_towns.csv"] {
            let report = case(&format!("{file} --arcs --sigma-distance 3"));
            assert_eq!(report["method"], "fit");
            assert!(report["notes"][0].as_str().unwrap().contains("The paper's formula"));
        }
        let named = case("five_towns.csv --arcs --sigma-distance 3 --method spectral");
        assert_close(named["radius"].as_f64().unwrap(), 261.35, 1e-4);
        assert!(warning_codes(&named).contains(&"misfit"));
        let refused = run("estimate tests/cases/no_root.csv --arcs --method spectral", "");
        assert!(refused.status == 1 && refused.stderr.contains("`fit` puts the radius at"));
    }

    /// The least-squares radii are from SciPy, started from the true places.
    #[test]
    fn the_fit_ends_in_the_right_minimum_and_blames_nothing() {
        for (line, radius) in [
            ("thin_network.csv --arcs", 1015.28),
            ("thin_network_blamed.csv --arcs --sigma-distance 1", 962.82),
            ("rough_points.csv --coordinates", 86.34),
            ("false_unconverged.xyz --coordinates", 100.13995),
        ] {
            let report = case(line);
            assert_close(report["radius"].as_f64().unwrap(), radius, 5e-5);
            assert_eq!(report["outliers"], serde_json::json!([]), "{line}");
            assert_eq!(report["fit"]["stop"], "converged", "{line}");
        }
        let flat = case("flat_precise.csv --arcs --method fit");
        assert_eq!((warning_codes(&flat), region(&flat)[0].1), (vec!["coplanar"], None));
    }

    /// The first line of figures is what the data support, and not the method's one radius.
    #[test]
    fn the_report_leads_with_the_region() {
        let towns = transcript(
            "region-towns",
            "estimate tests/cases/four_towns.csv --arcs --sigma-distance 3",
        );
        assert!(towns.stdout.contains("Radius        274.4 to 277.1, or 1066 or more"));
        let clusters = transcript(
            "region-clusters",
            "estimate tests/cases/two_clusters_chords.csv --sigma-distance 1",
        );
        assert!(clusters.stdout.contains("--method fit gives 1004.2 ± 3.3"));
    }

    /// With four points and no sigma the note names the error that would let a plane fit. So a
    /// sigma a tenth above it must open the region, and one a tenth below must not.
    #[test]
    fn four_points_say_how_large_an_error_would_matter() {
        let line = "four_towns.csv --arcs";
        let note = case(line)["notes"][0].as_str().unwrap().to_owned();
        let error: f64 =
            note.split("Errors of ").last().unwrap().split(' ').next().unwrap().parse().unwrap();
        let is_open = |share: f64| {
            warning_codes(&case(&format!("{line} --sigma-distance {}", share * error)))
                .contains(&"coplanar")
        };
        assert_eq!([0.9, 1.1].map(is_open), [false, true], "{note}");
    }

    /// The picture shades each piece of the region, and reaches the plane if the region does.
    #[test]
    fn the_plot_shows_the_profile() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("towns.svg");
        let line = "estimate tests/cases/four_towns.csv --arcs --sigma-distance 3 --plot";
        let arguments: Vec<&str> = line.split(' ').chain(path.to_str()).collect();
        assert_eq!(run_with(&arguments, b"").status, 0);
        let svg = std::fs::read_to_string(path).unwrap();
        assert_eq!(svg.matches("#CCE3F0").count(), 2);
        assert!(svg.contains("\nplane\n") && svg.contains("1066 or more"));
    }
}
