//! Where the paper is wrong, each with a demonstration. E6 and E9 are with the
//! paper's tables, and E10 with the optimal layouts.

mod common;

use common::*;
use sphere_radius::{Kind, Method, Options, WarningCode, estimate};

// ANCHOR: e1
#[test]
fn e1_the_printed_variance_is_half_the_real_one() {
    let octahedron = [0, 1, 2, 3, 4, 5]
        .map(|k| [0, 1, 2].map(|axis| f64::from(axis == k % 3) * if k < 3 { 1.0 } else { -1.0 }));
    let trials = |as_published| -> Vec<_> {
        let options = sigmas(1.0, 0.0).as_published(as_published).check_residuals(false);
        let measure =
            |seed| Random::new(seed).measure(Kind::Chord, &octahedron, 1000.0, [1.0, 0.0]);
        (0..20_000).map(|seed| estimate(&chords(measure(seed)), &options).unwrap()).collect()
    };
    for (as_published, sigma, coverage) in [(false, 0.167, 0.95), (true, 0.118, 0.835)] {
        let trials = trials(as_published);
        assert_close(rms(trials.iter().map(|trial| trial.radius - 1000.0)), 0.167, 0.015);
        assert_close(trials[0].sigma.unwrap(), sigma, 0.005);
        let covered =
            trials.iter().filter(|trial| trial.interval.unwrap().contains(1000.0)).count();
        assert_close(covered as f64 / 20_000.0, coverage, 0.01);
    }
}
// ANCHOR_END: e1

/// The paper's `A` for the first `cities` cities.
fn sines_squared(cities: usize, radius: f64) -> faer::Mat<f64> {
    reference::square(&example("earth.csv", cities), |arc| (arc / (2.0 * radius)).sin().powi(2))
}

fn earth(cities: usize) -> sphere_radius::Estimate {
    estimate(&arcs(example("earth.csv", cities)), &earth_noise()).unwrap()
}

// ANCHOR: e2
#[test]
fn e2_equation_54_needs_a_pseudo_inverse() {
    let matrix = sines_squared(7, 6374.57);
    assert!(matrix.sum() > 20.0, "bᵀAb is nowhere near 2");
    assert_close(reference::weights(&matrix, 4).iter().sum(), 2.0, 1e-6);
}
// ANCHOR_END: e2

// ANCHOR: e3
#[test]
fn e3_table_8s_sigmas_come_from_converting_to_chords_twice() {
    for (cities, printed) in [(4, 10.8985), (5, 2.63666), (6, 2.59656), (7, 2.00055)] {
        let radius = earth(cities).radius;
        let to_chord = |arc: &f64| 2.0 * radius * (arc / (2.0 * radius)).sin();
        let once: Vec<f64> = example("earth.csv", cities).iter().map(to_chord).collect();
        let twice: Vec<f64> = once.iter().map(to_chord).collect();

        let weights = reference::weights(&reference::half_squares(&twice), 4);
        let slipped = reference::spectral_sigma(
            &reference::half_squares(&once),
            &weights,
            radius,
            [10.0 / 3.0; 2],
            2.0,
        );
        assert_close(slipped, printed, 5e-6);
        assert!((earth(cities).sigma.unwrap() / printed - 1.0).abs() > 1e-3);
    }
}
// ANCHOR_END: e3

// ANCHOR: e4
#[test]
fn e4_seattle_to_anchorage_is_a_blunder() {
    let blunder = &earth(7).outliers[0];
    assert_eq!((blunder.a, blunder.b, blunder.measured), (0, Some(5), 3639.0));
    assert!((blunder.expected - 2314.0).abs() < 2.0);

    let mut flights = example("earth.csv", 7);
    let without =
        estimate(&arcs(flights.clone()), &Options::new().method(Method::Fit).drop_outliers(true))
            .unwrap();
    assert_eq!(format!("{:.2}", without.radius), "6371.43");

    flights[4] = 2314.0;
    let corrected = estimate(&arcs(flights), &earth_noise()).unwrap();
    assert_eq!(format!("{:.2}", corrected.radius), "6370.76");
    assert!(corrected.warnings.is_empty());
}
// ANCHOR_END: e4

// ANCHOR: e5
#[test]
fn e5_four_cities_lie_on_two_spheres_and_a_pole_is_not_a_third() {
    let found = earth(4);
    assert!(found.warns(WarningCode::Ambiguous));
    assert_eq!(format!("{:.3} {:.3?}", found.radius, found.alternatives), "6391.946 [4001.797]");

    let left_side = |radius| reference::weights(&sines_squared(4, radius), 4).iter().sum::<f64>();
    let (below, above) = (left_side(11_540.86), left_side(11_540.88));
    assert!(below * above < -1e6, "it changes sign through infinity");
}
// ANCHOR_END: e5

// ANCHOR: e7
#[test]
fn e7_rule_52_does_not_detect_a_plane() {
    let circle = |random: &mut Random, points| {
        let directions = random.circle(points, 30.0);
        let cells = random.measure(Kind::Chord, &directions, 1000.0, [1.0, 1.0]);
        estimate(&chords(cells), &sigmas(1.0, 1.0).check_residuals(false)).unwrap()
    };
    let full_rank = |points| percent(200, |random| circle(random, points).rank == Some(4));
    assert!(full_rank(4) < 1.0 && full_rank(20) > 95.0);

    // The sphere's radius is 1000. Only the separate test for a plane objects.
    let found = circle(&mut Random::new(0), 20);
    assert!((found.radius - 500.0).abs() < 0.7 && found.sigma.unwrap() < 0.25);
    assert!(found.warns(WarningCode::Coplanar) && found.interval.unwrap().upper.is_none());
}
// ANCHOR_END: e7

// ANCHOR: e8
#[test]
fn e8_table_1_needs_the_unrounded_distances() {
    let by_equation_10 = |file| {
        let found =
            estimate(&chords(example(file, 4)), &Options::new().method(Method::Inverse)).unwrap();
        format!("{:.6}", found.radius)
    };
    assert_eq!(by_equation_10("vasiliev.csv"), "0.587799");
    assert_eq!(by_equation_10("vasiliev-printed.csv"), "0.710160");
}
// ANCHOR_END: e8
