//! Distances along the surface: equations (53) and (54).

mod common;

use std::f64::consts::PI;

use common::*;
use sphere_radius::{Error, Kind, Measurements, Method, Options, Real, WarningCode, estimate};

// ANCHOR: table_8
fn table_8<T: Real + std::fmt::LowerExp>(cities: impl Fn(usize) -> Measurements<T>) -> String {
    let double = |value: T| format!("{value:e}").parse::<f64>().unwrap();
    let row = |count: usize| {
        let earth = estimate(&cities(count), &earth_noise()).unwrap();
        format!(
            "{count} cities  {:.2} ± {:.5}\n",
            double(earth.radius),
            double(earth.sigma.unwrap())
        )
    };
    (4..=7).map(row).collect()
}

#[test]
fn table_8s_radii_come_out_as_printed() {
    let table = table_8(|count| arcs(example("earth.csv", count)));
    snapshot("table-8", &table);
    #[cfg(feature = "mpfr")]
    assert_eq!(table_8(|count| example_in_mpfr(Kind::Arc, "earth.csv", count)), table);
}
// ANCHOR_END: table_8

#[test]
fn the_earth_table_matches_the_reference_values() {
    // From mpmath at 70 digits.
    let expected = [
        (4, "6391.94630567254785389952", "23.6637"),
        (5, "6375.07710387282387393775", "2.62998"),
        (6, "6376.23576154174172330588", "2.63899"),
        (7, "6374.56923559717129199531", "1.58006"),
    ];
    for (count, radius, sigma) in expected {
        let earth = estimate(&arcs(example("earth.csv", count)), &earth_noise()).unwrap();
        assert_close(earth.radius, radius.parse().unwrap(), 1e-13);
        assert!(format!("{:.*}", 7 - sigma.find('.').unwrap() - 1, earth.sigma.unwrap()) == sigma);
        assert_eq!(earth.alternatives.len(), usize::from(count == 4));
        #[cfg(feature = "mpfr")]
        {
            let earth =
                estimate(&example_in_mpfr(Kind::Arc, "earth.csv", count), &earth_noise()).unwrap();
            assert_digits(&earth.radius, radius);
            assert_digits(&earth.sigma.unwrap(), sigma);
            earth
                .alternatives
                .iter()
                .for_each(|other| assert_digits(other, "4001.79678448972269440453"));
        }
    }
}

// ANCHOR: no_guess
#[test]
fn exact_arcs_give_back_their_sphere_with_no_guess() {
    fn property(seed: u64) -> bool {
        let random = &mut Random::new(seed);
        let (count, degrees) =
            ([4, 4, 5, 7, 12, 40][random.index(0..6)], random.between(10.0, 180.0));
        let table = arcs(exact(Kind::Arc, &random.scattered(count, degrees), 3.0));
        let found = estimate(&table, &sigmas(0.0, 0.0).check_residuals(false)).unwrap();
        let is_true = |radius: &f64| (radius - 3.0).abs() < 1e-7;
        // Only four points can lie on a second sphere.
        is_true(&found.radius) || (count == 4 && found.alternatives.iter().any(is_true))
    }
    check(400, property as fn(u64) -> bool);
}
// ANCHOR_END: no_guess

#[test]
fn a_root_beside_a_pole_is_not_missed() {
    let answered = percent(300, |random| {
        let (count, polar, width) = (
            random.index(4..10),
            random.between(0.3, 1.57),
            10f64.powf(random.between(-5.0, -1.0)),
        );
        let band: Vec<Point> = (0..count)
            .map(|_| on_sphere(polar + width * random.normal(), random.between(0.0, 2.0 * PI)))
            .collect();
        let found = estimate(&arcs(exact(Kind::Arc, &band, 100.0)), &sigmas(1e-9, 0.0));
        let Ok(found) = found else { return false };
        let is_true = |radius: &f64| (radius - 100.0).abs() < 1e-3;
        assert!(
            is_true(&found.radius)
                || found.alternatives.iter().any(is_true)
                || found.warns(WarningCode::Misfit),
            "{band:?}"
        );
        is_true(&found.radius) || found.alternatives.iter().any(is_true)
    });
    // The thinnest bands are circles to within rounding, and are refused.
    assert!(answered >= 85.0, "{answered}%");
}

#[test]
fn a_guess_picks_the_nearest_sphere() {
    let earth =
        estimate(&arcs(example("earth.csv", 4)), &Options::new().radius_guess(4500.0)).unwrap();
    assert_close(earth.radius, 4_001.796_784_489_72, 1e-12);
    assert_close(earth.alternatives[0], 6_391.946_305_672_55, 1e-12);
}

#[test]
fn four_cities_may_lie_on_just_one_sphere() {
    let earth =
        estimate(&arcs([4135.0, 8308.0, 4202.0, 7410.0, 3300.0, 4529.0]), &Options::new()).unwrap();
    assert_close(earth.radius, 6321.8587, 1e-8);
    assert!(earth.alternatives.is_empty() && earth.warnings.is_empty());
}

#[test]
fn an_arc_may_exceed_half_the_circumference_a_little() {
    let mut directions = Random::new(1).scattered(6, 180.0);
    directions[1] = directions[0].map(|x| -x);
    let mut cells = exact(Kind::Arc, &directions, 1000.0);
    cells[0] += 2.0;
    let found = estimate(&arcs(cells.clone()), &sigmas(1.0, 0.0)).unwrap();
    assert!(PI * found.radius < cells[0]);
    assert_close(found.radius, 1000.0, 1e-6);
}

/// Arcs round a great circle add up to its circumference, so unlike chords they fix the sphere.
#[test]
fn arcs_round_a_great_circle_give_its_radius() {
    let cells = exact(Kind::Arc, &Random::new(2).circle(6, 90.0), 1000.0);
    let found = estimate(&arcs(cells), &Options::new()).unwrap();
    assert_close(found.radius, 1000.0, 1e-9);
    assert!(!found.warns(WarningCode::Coplanar), "{found:?}");
}

/// A line can be drawn on any sphere that is large enough, and a flat map on none. So (54) has
/// every root or no root, and the errors say which.
#[test]
fn arcs_along_a_line_or_on_a_plane_have_no_root() {
    let spectral = Options::new().method(Method::Spectral);
    let line = pairs(5).map(|(a, b)| (b * b - a * a) as f64).collect::<Vec<_>>();
    assert!(matches!(estimate(&arcs(line), &spectral), Err(Error::Undetermined(_))));

    let map = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [0.0, 3.0, 0.0], [5.0, 6.0, 0.0], [2.0, 2.0, 0.0]];
    let flat = pairs(5).map(|(a, b)| distance(map[a], map[b])).collect::<Vec<_>>();
    assert!(matches!(estimate(&arcs(flat), &spectral), Err(Error::NoSphere(_))));
}

/// Round a small circle `A` loses rank at the true radius, so (54) has no root there. The arcs fix
/// the sphere all the same, and the default gets it from the fit. It was made with R = 1000.
#[test]
fn arcs_round_a_small_circle_are_sent_to_the_fit() {
    let random = &mut Random::new(3);
    let directions = random.circle(9, 30.0);
    let table = arcs(random.measure(Kind::Arc, &directions, 1000.0, [0.1, 0.0]));
    let found = estimate(&table, &Options::new()).unwrap();
    assert!(found.method == Method::Fit && found.interval.unwrap().contains(1000.0));
    assert!(found.sigma.unwrap() < 1.0 && found.warnings.is_empty());
}

#[test]
fn a_large_table_solves_equation_54() {
    let random = &mut Random::new(4);
    let directions = random.scattered(600, 180.0);
    let cells = random.measure(Kind::Arc, &directions, 1000.0, [1.0, 1.0]);
    let radius = estimate(&arcs(cells.clone()), &sigmas(1.0, 1.0)).unwrap().radius;
    let sines = reference::square(&cells, |arc| (arc / (2.0 * radius)).sin().powi(2));
    assert_close(reference::weights(&sines, 4).iter().sum(), 2.0, 1e-13);
}

// ANCHOR: arc_scatter
#[test]
fn the_sigma_for_arcs_matches_the_real_scatter() {
    let directions = Random::new(5).cap(6, 80.0);
    for noise in [[1.0, 0.0], [0.0, 1.0]] {
        let options = sigmas(noise[0], noise[1]).check_residuals(false);
        let predicted = estimate(&arcs(exact(Kind::Arc, &directions, 1000.0)), &options)
            .unwrap()
            .sigma
            .unwrap();
        let scatter = rms((0..800).map(|seed| {
            let cells = Random::new(seed).measure(Kind::Arc, &directions, 1000.0, noise);
            estimate(&arcs(cells), &options).unwrap().radius - 1000.0
        }));
        assert_close(scatter, predicted, 0.07);
    }
}
// ANCHOR_END: arc_scatter
