//! The maximum-likelihood fit, and the two baselines on coordinates.

mod common;

use common::routes::{EARTH_RADIUS, routes};
use common::*;
use faer::Mat;
use sphere_radius::{
    Error, Kind, Measurements, Method, Options, Pair, Stop, WarningCode, estimate,
};

fn fit() -> Options {
    sigmas(1.0, 1.0).method(Method::Fit)
}

fn network(
    kind: Kind,
    points: usize,
    cells: &[f64],
    keep: impl Fn(usize, usize) -> bool,
) -> Measurements {
    let list = pairs(points)
        .zip(cells)
        .filter(|&((a, b), _)| keep(a, b))
        .map(|((a, b), &cell)| Pair::new(a, b, cell));
    Measurements::from_pairs(kind, points, list.collect()).unwrap()
}

/// The Cramér–Rao bound for R = 1000 and sigmas of 1, from numerical derivatives
/// in Cartesian coordinates: nothing here is shared with the crate.
fn cramer_rao(kind: Kind, directions: &[Point], links: &[(usize, usize)]) -> f64 {
    let observe = |unknowns: &[f64]| -> Vec<f64> {
        let polar = |point: usize| {
            let place = [0, 1, 2].map(|k| unknowns[1 + 3 * point + k]);
            let radius = distance(place, [0.0; 3]);
            (place.map(|x| x / radius), radius)
        };
        let distances = links.iter().map(|&(a, b)| separation(kind, polar(a), polar(b)));
        distances.chain((0..directions.len()).map(|point| polar(point).1 - unknowns[0])).collect()
    };
    let truth: Vec<f64> =
        [1.0].iter().chain(directions.iter().flatten()).map(|x| 1000.0 * x).collect();
    let nudged = |k: usize, by: f64| {
        observe(
            &truth.iter().enumerate().map(|(j, x)| x + by * f64::from(j == k)).collect::<Vec<_>>(),
        )
    };
    let columns: Vec<_> = (0..truth.len()).map(|k| (nudged(k, 1e-3), nudged(k, -1e-3))).collect();
    let jacobian = Mat::from_fn(columns[0].0.len(), truth.len(), |row, k| {
        (columns[k].0[row] - columns[k].1[row]) / 2e-3
    });
    let information = reference::eigenpairs(&(jacobian.transpose() * &jacobian));
    // The three smallest belong to turning the whole figure.
    information[..truth.len() - 3]
        .iter()
        .map(|(value, vector)| vector[0].powi(2) / value)
        .sum::<f64>()
        .sqrt()
}

// ANCHOR: cramer_rao
#[test]
fn the_fit_reaches_the_cramer_rao_bound() {
    for (kind, points, degrees, missing) in
        [(Kind::Chord, 10, 30.0, 0.0), (Kind::Arc, 10, 120.0, 0.0), (Kind::Chord, 20, 45.0, 0.3)]
    {
        let random = &mut Random::new(1);
        let directions = random.cap(points, degrees);
        let links: Vec<_> = pairs(points).filter(|_| random.between(0.0, 1.0) >= missing).collect();
        let solve = |cells: Vec<f64>| {
            let table = network(kind, points, &cells, |a, b| links.binary_search(&(a, b)).is_ok());
            estimate(&table, &fit().check_residuals(false)).unwrap()
        };
        let bound = cramer_rao(kind, &directions, &links);
        assert_close(solve(exact(kind, &directions, 1000.0)).sigma.unwrap(), bound, 1e-5);
        let errors = (0..1200)
            .map(|_| solve(random.measure(kind, &directions, 1000.0, [1.0, 1.0])).radius - 1000.0);
        assert_close(rms(errors), bound, 0.05);
    }
}
// ANCHOR_END: cramer_rao

#[test]
fn a_small_thin_network_is_not_left_in_a_false_minimum() {
    let lost = percent(25, |random| {
        let directions = random.cap(9, 120.0);
        let kept: Vec<_> = pairs(9).filter(|_| random.index(0..10) >= 3).collect();
        let table = network(Kind::Chord, 9, &exact(Kind::Chord, &directions, 1000.0), |a, b| {
            kept.contains(&(a, b))
        });
        let found = estimate(&table, &sigmas(0.01, 0.0)).unwrap();
        !found
            .alternatives
            .iter()
            .chain([&found.radius])
            .any(|radius| (radius - 1000.0).abs() < 1e-6)
    });
    assert_eq!(lost, 0.0);
}

#[test]
fn the_residuals_are_those_of_the_fitted_points() {
    let random = &mut Random::new(2);
    let directions = random.cap(30, 70.0);
    let found =
        estimate(&chords(random.measure(Kind::Chord, &directions, 1000.0, [1.0, 1.0])), &fit())
            .unwrap();
    let details = found.fit.unwrap();
    assert_eq!((details.degrees_of_freedom, details.stop), (435 - 2 * 30 + 3 - 1, Stop::Converged));
    assert_close(details.variance_test.unwrap().ratio, 1.0, 0.2);
    assert_close(
        rms(details.residuals.iter().map(|residual| residual.standardised.unwrap())),
        1.0,
        0.1,
    );
    for residual in &details.residuals {
        let ends = [residual.a, residual.b.unwrap()].map(|point| details.positions[point].unwrap());
        assert_close(residual.fitted, distance(ends[0], ends[1]), 1e-12);
    }
}

#[test]
fn a_pairs_own_sigma_and_a_repeat_both_count() {
    let cells = exact(Kind::Chord, &Random::new(3).cap(6, 100.0), 1000.0);
    let list: Vec<Pair> =
        pairs(6).zip(&cells).map(|((a, b), &cell)| Pair::new(a, b, cell).with_sigma(1.0)).collect();
    let solve = |list: Vec<Pair>| {
        estimate(
            &Measurements::from_pairs(Kind::Chord, 6, list).unwrap(),
            &Options::new().method(Method::Fit),
        )
        .unwrap()
    };
    let once = solve(list.clone()).sigma.unwrap();
    assert_close(solve([&list[..], &list[..]].concat()).sigma.unwrap(), once / 2f64.sqrt(), 1e-9);

    let mut rough = list;
    rough[4] = Pair::new(rough[4].a, rough[4].b, rough[4].distance + 100.0).with_sigma(1000.0);
    let found = solve(rough);
    assert!((found.radius - 1000.0).abs() < 1e-3 && found.warnings.is_empty());
}

#[test]
fn points_with_too_few_links_are_set_aside_by_name() {
    let cells = exact(Kind::Arc, &Random::new(4).scattered(8, 90.0), 1000.0);
    // H hangs on two links, and without it so does G.
    let table = network(Kind::Arc, 8, &cells, |a, b| {
        b < 6 || [(0, 6), (1, 6), (6, 7), (2, 7)].contains(&(a, b))
    });
    let found = estimate(&table.with_labels("ABCDEFGH".chars()).unwrap(), &Options::new()).unwrap();
    assert_close(found.radius, 1000.0, 1e-10);
    assert_eq!((found.method, found.points), (Method::Fit, 6));
    assert!(found.notes[0].ends_with("G, H."));
    assert!(found.fit.unwrap().set_aside().eq([6, 7]));
}

// ANCHOR: undetermined
#[test]
fn a_network_that_fits_any_radius_is_refused() {
    let cells = exact(Kind::Chord, &Random::new(5).scattered(8, 90.0), 1000.0);
    let chain = network(Kind::Chord, 8, &cells, |a, b| b - a <= 2);
    let cube = network(Kind::Chord, 8, &cells, |a, b| (a ^ b).is_power_of_two());
    for table in [chain, cube] {
        assert!(matches!(estimate(&table, &fit()), Err(Error::Undetermined(_))));
    }
}
// ANCHOR_END: undetermined

#[test]
fn a_flat_map_gives_only_a_lower_bound() {
    // Taking the heights off twice makes the chords too short even for a plane.
    let places = Random::new(6).cap(8, 5.0);
    let short = |(a, b): (usize, usize)| {
        1000.0
            * (distance(places[a], places[b]).powi(2) - 2.0 * (places[a][2] - places[b][2]).powi(2))
                .sqrt()
    };
    let cells: Vec<f64> = pairs(8).map(short).collect();
    let table = network(Kind::Chord, 8, &cells, |a, b| (a, b) != (4, 5));
    let found = estimate(&table, &sigmas(1.0, 0.0)).unwrap();
    assert!(found.warns(WarningCode::Coplanar) && found.sigma.is_none(), "{found:?}");
    assert_eq!(
        (found.interval.unwrap().lower, found.interval.unwrap().upper),
        (found.radius, None)
    );
    assert!((150.0..1000.0).contains(&found.radius), "{}", found.radius);
}

#[test]
fn precise_arcs_show_the_earths_curvature_across_twenty_kilometres() {
    let cells = exact(Kind::Arc, &Random::new(6).cap(8, 0.1), EARTH_RADIUS);
    assert_close(
        estimate(&arcs(cells), &sigmas(1e-8, 0.0).method(Method::Fit)).unwrap().radius,
        EARTH_RADIUS,
        1e-6,
    );
}

#[test]
fn the_fit_is_never_held_at_a_radius_too_small_for_its_chords() {
    let found =
        estimate(&chords(example("vasiliev.csv", 4)), &Options::new().method(Method::Fit)).unwrap();
    assert!(found.radius > 1.0 && found.warns(WarningCode::Coplanar), "{found:?}");
}

#[test]
fn separate_networks_share_one_radius() {
    let cells = exact(Kind::Chord, &Random::new(6).scattered(12, 120.0), 1000.0);
    let found = estimate(&network(Kind::Chord, 12, &cells, |a, b| a % 2 == b % 2), &fit()).unwrap();
    assert_close(found.radius, 1000.0, 1e-10);
    assert!(found.notes[0].contains("2 parts"));
}

// ANCHOR: routes
#[test]
fn blunders_are_dropped_from_a_route_network() {
    let (table, blunders) = routes(1, 400, 3300);
    let found = estimate(&table, &Options::new().drop_outliers(true)).unwrap();
    assert_close(found.radius, EARTH_RADIUS, 2e-5);
    let dropped = found.outliers.iter().map(|outlier| (outlier.a, outlier.b.unwrap())).collect();
    assert_eq!(blunders, dropped);
    assert!(found.warnings.is_empty());
}
// ANCHOR_END: routes

#[test]
fn a_point_off_the_surface_is_named() {
    let directions = Random::new(7).scattered(15, 180.0);
    let radius = |point| if point == 4 { 1030.0 } else { 1000.0 };
    let cells: Vec<f64> = pairs(15)
        .map(|(a, b)| {
            separation(Kind::Chord, (directions[a], radius(a)), (directions[b], radius(b)))
        })
        .collect();
    let found = estimate(&chords(cells), &fit().drop_outliers(true)).unwrap();
    assert_close(found.radius, 1000.0, 1e-9);
    let [outlier] = &found.outliers[..] else { panic!("{:?}", found.outliers) };
    assert_eq!((outlier.a, outlier.b), (4, None));
    assert_close(outlier.measured, 1030.0, 1e-9);
}

#[cfg(feature = "mpfr")]
#[test]
fn the_fit_converges_at_any_precision() {
    let radius = |bits: u32| {
        let cells =
            example("earth.csv", 7).into_iter().map(|km| rug::Float::with_val(bits, km)).collect();
        estimate(&Measurements::from_condensed(Kind::Arc, cells).unwrap(), &fit()).unwrap().radius
    };
    assert!((radius(300) - radius(150)).abs() < 1e-38);
    assert_close(
        radius(150).to_f64(),
        estimate(&arcs(example("earth.csv", 7)), &fit()).unwrap().radius,
        1e-9,
    );
}

const CENTRE: Point = [4e6, -2e6, 300.0];

fn scan(random: &mut Random, directions: &[Point]) -> Vec<Point> {
    directions
        .iter()
        .map(|unit| [0, 1, 2].map(|k| CENTRE[k] + 1000.0 * unit[k] + random.normal()))
        .collect()
}

// ANCHOR: coordinates
#[test]
fn coordinates_give_the_orthogonal_least_squares_sphere() {
    let random = &mut Random::new(8);
    let directions = random.scattered(200, 40.0);
    let points = scan(random, &directions);
    let table = Measurements::from_coordinates(points.clone()).unwrap();
    let found = estimate(&table, &Options::new()).unwrap();
    let centre = found.fit.unwrap().centre;

    // At the minimum the residuals pull neither on the radius nor on the centre.
    let residual = |point: &Point| distance(*point, centre) - found.radius;
    assert!(points.iter().map(residual).sum::<f64>().abs() < 1e-6);
    for k in 0..3 {
        let pull =
            |point: &Point| residual(point) * (point[k] - centre[k]) / distance(*point, centre);
        assert!(points.iter().map(pull).sum::<f64>().abs() < 1e-6);
    }
    // Eberly's iteration has the same fixed point; Sumith's algebraic fit is only near it.
    let by = |method| estimate(&table, &Options::new().method(method)).unwrap().radius;
    assert_close(by(Method::Eberly), found.radius, 1e-10);
    assert!((1e-3..3.0).contains(&(by(Method::Sumith) - found.radius).abs()));
}
// ANCHOR_END: coordinates

#[test]
fn the_interval_for_coordinates_covers_the_truth() {
    for options in [sigmas(1.0, 0.0), Options::new()] {
        let covered = percent(1500, |random| {
            let directions = random.cap(12, 45.0);
            let found = estimate(
                &Measurements::from_coordinates(scan(random, &directions)).unwrap(),
                &options,
            )
            .unwrap();
            found.interval.unwrap().contains(1000.0)
        });
        assert!((93.0..=97.0).contains(&covered), "{covered}%");
    }
}

#[test]
fn coordinates_on_a_circle_are_coplanar_and_a_stray_point_is_dropped() {
    let random = &mut Random::new(9);
    let directions = random.circle(40, 30.0);
    let ring = estimate(
        &Measurements::from_coordinates(scan(random, &directions)).unwrap(),
        &Options::new(),
    )
    .unwrap();
    assert!(ring.warns(WarningCode::Coplanar) && ring.interval.unwrap().contains(1000.0));
    assert_close(ring.radius, 500.0, 2e-3);

    let directions = random.scattered(100, 90.0);
    let mut points = scan(random, &directions);
    points[17] = CENTRE;
    let found = estimate(
        &Measurements::from_coordinates(points).unwrap(),
        &Options::new().drop_outliers(true),
    )
    .unwrap();
    assert_eq!((found.points, found.outliers[0].a), (99, 17));
    assert!(found.interval.unwrap().contains(1000.0));
}
