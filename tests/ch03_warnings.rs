//! Reading the report: the interval and each warning, on a sphere of radius
//! 1000 with both sigmas 1.

mod common;

use common::*;
use sphere_radius::{Error, Estimate, Kind, Measurements, Method, Options, WarningCode, estimate};

const BOTH_METHODS: [Method; 2] = [Method::Spectral, Method::Fit];

fn measured(random: &mut Random, kind: Kind, directions: &[Point]) -> Measurements {
    Measurements::from_condensed(kind, random.measure(kind, directions, 1000.0, [1.0, 1.0]))
        .unwrap()
}

fn on_cap(
    random: &mut Random,
    points: usize,
    degrees: f64,
    options: &Options,
) -> Result<Estimate, Error> {
    let directions = random.cap(points, degrees);
    estimate(&measured(random, Kind::Chord, &directions), options)
}

fn misfit_message(estimate: &Estimate) -> &str {
    &estimate.warnings.iter().find(|warning| warning.code == WarningCode::Misfit).unwrap().message
}

// ANCHOR: coverage
#[test]
fn the_interval_covers_the_truth_95_times_in_100() {
    for method in BOTH_METHODS {
        let options = sigmas(1.0, 1.0).method(method).check_residuals(false);
        for (degrees, points) in [(30.0, 4), (30.0, 15), (60.0, 5), (90.0, 10), (120.0, 7)] {
            let covered = percent(1500, |random| {
                let interval = on_cap(random, points, degrees, &options).unwrap().interval.unwrap();
                assert!(interval.upper.is_some());
                interval.contains(1000.0)
            });
            assert!((93.0..=97.0).contains(&covered), "{method}, {degrees}°, {points}: {covered}%");
        }
    }
}
// ANCHOR_END: coverage

#[test]
fn the_interval_stays_honest_when_the_noise_is_estimated() {
    for method in BOTH_METHODS {
        let options = Options::new().method(method).check_residuals(false);
        for (degrees, points) in [(120.0, 6), (45.0, 12), (120.0, 16)] {
            let covered = percent(600, |random| {
                on_cap(random, points, degrees, &options)
                    .unwrap()
                    .interval
                    .unwrap()
                    .contains(1000.0)
            });
            assert!(covered >= 93.0, "{method}, {degrees}°, {points}: {covered}%");
        }
    }
}

#[test]
fn both_sources_of_noise_are_recovered_from_the_residuals() {
    let random = &mut Random::new(1);
    let directions = random.scattered(120, 100.0);
    for kind in [Kind::Chord, Kind::Arc] {
        let table = Measurements::from_condensed(
            kind,
            random.measure(kind, &directions, 1000.0, [0.5, 0.8]),
        )
        .unwrap();
        for method in BOTH_METHODS {
            let noise = estimate(&table, &Options::new().method(method)).unwrap().noise.unwrap();
            assert!(noise.estimated);
            // For arcs, a little of the shape leaks into the closed form's σs.
            assert_close(
                noise.sigma_distance,
                0.5,
                if (kind, method) == (Kind::Arc, Method::Spectral) { 0.5 } else { 0.05 },
            );
            assert_close(noise.sigma_shape, 0.8, 0.2);
        }
    }
}

#[test]
fn a_small_cap_gives_a_wide_interval_or_a_refusal_but_no_wrong_answer() {
    for method in BOTH_METHODS {
        let options = sigmas(1.0, 1.0).method(method).check_residuals(false);
        for (degrees, points) in [(5.0, 4), (5.0, 12), (10.0, 8), (15.0, 12)] {
            let excluded = percent(200, |random| match on_cap(random, points, degrees, &options) {
                Ok(found) => !found.interval.unwrap().contains(1000.0),
                Err(error) => !matches!(error, Error::NoSphere(_)),
            });
            assert!(excluded <= 7.0, "{method}, {degrees}°, {points}: {excluded}%");
        }
    }
}

// ANCHOR: coplanar
/// Every sphere through a circle fits its chords, and so does the plane. The region must hold them.
#[test]
fn a_circle_is_coplanar_and_has_no_upper_bound() {
    for method in BOTH_METHODS {
        for points in [4, 6, 15] {
            let honest = percent(100, |random| {
                let directions = random.circle(points, 30.0);
                let table = measured(random, Kind::Chord, &directions);
                let found = estimate(&table, &sigmas(1.0, 1.0).method(method)).unwrap();
                let interval = found.interval.unwrap();
                found.warns(WarningCode::Coplanar)
                    && !found.warns(WarningCode::Misfit)
                    && interval.upper.is_none()
                    && interval.contains(1000.0)
            });
            assert!(honest >= 99.0, "{method}, {points}: {honest}%");
        }
    }
}
// ANCHOR_END: coplanar

#[test]
fn clean_data_are_seldom_called_a_misfit() {
    for options in [sigmas(1.0, 1.0), Options::new()] {
        for (degrees, points, trials) in
            [(30.0, 5, 300), (60.0, 8, 300), (120.0, 16, 100), (90.0, 80, 50), (120.0, 1000, 5)]
        {
            let accused = percent(trials, |random| {
                on_cap(random, points, degrees, &options).unwrap().warns(WarningCode::Misfit)
            });
            assert!(accused <= 2.0, "{degrees}°, {points}: {accused}%");
        }
    }
}

#[test]
fn a_blunder_is_named_with_the_value_that_the_others_imply() {
    for (kind, points, error) in [
        (Kind::Chord, 9, 40.0),
        (Kind::Arc, 9, -90.0),
        (Kind::Chord, 300, 15.0),
        (Kind::Arc, 300, 15.0),
        (Kind::Chord, 70, 9000.0),
    ] {
        let random = &mut Random::new(2);
        let directions = random.scattered(points, 110.0);
        let mut cells = random.measure(kind, &directions, 1000.0, [1.0, 1.0]);
        let place = 2 * cells.len() / 3;
        let (right, (a, b)) = (cells[place], pairs(points).nth(place).unwrap());
        cells[place] += error;

        let table = Measurements::from_condensed(kind, cells).unwrap();
        for options in [sigmas(1.0, 1.0), Options::new()] {
            let found = estimate(&table, &options).unwrap();
            assert!(found.warns(WarningCode::Misfit), "{kind:?}, {points}: {found:?}");
            let [worst] = &found.outliers[..] else { panic!("{:?}", found.outliers) };
            assert_eq!((worst.a, worst.b), (a, Some(b)));
            assert!((worst.expected - right).abs() < 5.0);
        }
    }
}

#[test]
fn a_sigma_that_is_too_small_is_a_misfit() {
    for points in [15, 300] {
        let found = on_cap(&mut Random::new(3), points, 90.0, &sigmas(0.6, 1.0)).unwrap();
        assert!(misfit_message(&found).contains("times the stated noise"));
    }
}

#[test]
fn distances_on_no_sphere_are_a_misfit_with_no_sigma_given() {
    let random = &mut Random::new(4);
    let directions = random.scattered(20, 180.0);
    let found = estimate(
        &chords(random.measure(Kind::Chord, &directions, 1000.0, [80.0, 0.0])),
        &Options::new(),
    )
    .unwrap();
    assert!(misfit_message(&found).contains("may not lie on a sphere"));
}

#[test]
fn the_wrong_reading_is_pointed_out() {
    for (points, degrees) in [(8, 180.0), (20, 60.0), (25, 180.0), (100, 120.0)] {
        let random = &mut Random::new(5);
        let directions = random.scattered(points, degrees);
        let mut noisy = |kind| random.measure(kind, &directions, 1000.0, [0.3, 0.0]);
        for (table, remedy) in [
            (chords(noisy(Kind::Arc)), "add --arcs"),
            (arcs(noisy(Kind::Chord)), "leave out --arcs"),
        ] {
            for options in [sigmas(0.3, 0.0), Options::new(), Options::new().method(Method::Fit)] {
                // Read wrongly, the distances may fit no sphere at all.
                let message = estimate(&table, &options)
                    .map_or_else(|error| error.to_string(), |found| misfit_message(&found).into());
                assert!(message.contains(remedy), "{points}, {degrees}°: {message}");
            }
        }
    }
}

#[test]
fn balanced_warns_when_the_centroid_is_off_the_centre() {
    let balanced = sigmas(1.0, 1.0).method(Method::Balanced);
    let lopsided = on_cap(&mut Random::new(6), 10, 90.0, &balanced).unwrap();
    assert!(lopsided.radius < 950.0 && lopsided.warns(WarningCode::Unbalanced));
    assert!(lopsided.interval.unwrap().contains(1000.0));

    let regular = (-1.0f64 / 3.0).acos().to_degrees();
    assert!(
        percent(300, |random| on_cap(random, 4, regular, &balanced)
            .unwrap()
            .warns(WarningCode::Unbalanced))
            <= 1.0
    );
}

#[test]
fn the_fit_is_suggested_only_where_it_helps() {
    let suggested = |kind, degrees| {
        let random = &mut Random::new(7);
        let directions = random.cap(20, degrees);
        let found = estimate(&measured(random, kind, &directions), &sigmas(1.0, 1.0)).unwrap();
        found.notes.iter().any(|note| note.contains("--method fit"))
    };
    assert!(suggested(Kind::Arc, 30.0));
    assert!(!suggested(Kind::Chord, 120.0));
}

#[cfg(feature = "cli")]
#[test]
fn each_warning_as_it_is_printed() {
    let cases = [
        ("coplanar", "examples/vasiliev.csv --sigma-distance 0.01 --sigma-shape 0.01"),
        (
            "ambiguous",
            "examples/earth-four.csv --arcs --sigma-distance 3.3333 --sigma-shape 3.3333",
        ),
        ("unbalanced", "examples/ball.csv --method balanced --sigma-distance 0.1"),
        ("misfit", "examples/ball.csv --arcs --sigma-distance 0.1"),
    ];
    for (code, arguments) in cases {
        let run = transcript(&format!("warning-{code}"), &format!("estimate {arguments}"));
        assert!(run.stderr.contains(&format!("warning ({code})")), "{}", run.stderr);
    }
}
