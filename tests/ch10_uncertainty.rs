//! The standard deviation: equations (11) to (20) and (31) to (37).

mod common;

use common::*;
use sphere_radius::{Kind, Method, estimate};

// ANCHOR: scatter
#[test]
fn the_corrected_sigma_matches_the_real_scatter() {
    for (points, degrees, noise) in [
        (4, 109.0, [1.0, 0.0]),
        (10, 60.0, [1.0, 0.0]),
        (10, 60.0, [0.0, 1.0]),
        (20, 120.0, [2.0, 0.5]),
    ] {
        let directions = Random::new(1).cap(points, degrees);
        let options = sigmas(noise[0], noise[1]).check_residuals(false);
        let predicted = estimate(&chords(exact(Kind::Chord, &directions, 1000.0)), &options)
            .unwrap()
            .sigma
            .unwrap();
        let scatter = rms((0..4000).map(|seed| {
            let cells = Random::new(seed).measure(Kind::Chord, &directions, 1000.0, noise);
            estimate(&chords(cells), &options).unwrap().radius - 1000.0
        }));
        // 4000 trials fix a scatter to 1.1%.
        assert_close(scatter, predicted, 0.035);
    }
}
// ANCHOR_END: scatter

// ANCHOR: derivatives
#[test]
fn sigma_is_the_length_of_the_gradient() {
    fn property(seed: u64) -> bool {
        let random = &mut Random::new(seed);
        let count = random.index(4..9);
        let cells = exact(Kind::Chord, &random.cap(count, 80.0), 1.0);
        let radius = |cells: Vec<f64>| {
            estimate(&chords(cells), &sigmas(0.0, 0.0).check_residuals(false)).unwrap().radius
        };
        let slope = |k: usize| {
            let nudged = |by: f64| {
                cells.iter().enumerate().map(|(j, cell)| cell + by * f64::from(j == k)).collect()
            };
            (radius(nudged(1e-6)) - radius(nudged(-1e-6))) / 2e-6
        };
        let gradient = (0..cells.len()).map(slope).fold(0.0, f64::hypot);
        let sigma = estimate(&chords(cells), &sigmas(1e-6, 0.0)).unwrap().sigma.unwrap();
        (sigma / 1e-6 / gradient - 1.0).abs() < 1e-6
    }
    check(20, property as fn(u64) -> bool);
}
// ANCHOR_END: derivatives

#[test]
fn the_four_point_methods_share_equation_18() {
    let cells = exact(Kind::Chord, &Random::new(2).scattered(4, 180.0), 1000.0);
    let matrix = reference::half_squares(&cells);
    for (as_published, factor) in [(false, 4.0), (true, 2.0)] {
        let expected = reference::spectral_sigma(
            &matrix,
            &reference::weights(&matrix, 4),
            1000.0,
            [0.01, 0.0],
            factor,
        );
        for method in [
            Method::Spectral,
            Method::Inverse,
            Method::Carnot,
            Method::EulerCrelle,
            Method::CayleyMenger,
        ] {
            let options = sigmas(0.01, 0.0).method(method).as_published(as_published);
            assert_close(
                estimate(&chords(cells.clone()), &options).unwrap().sigma.unwrap(),
                expected,
                1e-9,
            );
        }
    }
}

#[test]
fn the_interval_is_symmetric_in_the_curvature() {
    let found = estimate(
        &chords(exact(Kind::Chord, &Random::new(3).cap(6, 25.0), 1000.0)),
        &sigmas(1.0, 1.0),
    )
    .unwrap();
    let (interval, reach) = (found.interval.unwrap(), 1.959_964 * 2.0 * found.sigma.unwrap() / 1e9);
    assert_close(interval.lower.powi(-2), 1e-6 + reach, 1e-7);
    assert_close(interval.upper.unwrap().powi(-2), 1e-6 - reach, 1e-7);
}
