//! The sphere through four points.

mod common;

use common::*;
use quickcheck::TestResult;
use sphere_radius::{Kind, Measurements, Method, Options, Real, estimate};

// ANCHOR: classical
#[test]
fn equation_9_agrees_with_the_classical_formulas() {
    fn property(seed: u64) -> TestResult {
        let random = &mut Random::new(seed);
        let (corners, radius) = (random.scattered(4, 180.0), random.between(0.1, 100.0));
        let edges = exact(Kind::Chord, &corners, radius);
        let eigenvalues = reference::eigenpairs(&reference::half_squares(&edges));
        let condition = (eigenvalues[0].0 / eigenvalues[3].0).abs();
        if condition > 1e5 {
            return TestResult::discard();
        }
        let methods = [
            Method::Inverse,
            Method::Carnot,
            Method::EulerCrelle,
            Method::CayleyMenger,
            Method::Spectral,
            Method::Sumith,
            Method::Eberly,
            Method::Fit,
        ];
        TestResult::from_bool(methods.into_iter().all(|method| {
            let found = estimate(&chords(edges.clone()), &Options::new().method(method)).unwrap();
            (found.radius / radius - 1.0).abs() < 1e-13 * condition
        }))
    }
    check(200, property as fn(u64) -> TestResult);
}
// ANCHOR_END: classical

// ANCHOR: table_1
fn table_1<T: Real + std::fmt::LowerExp>(vasiliev: &Measurements<T>) -> String {
    let methods = [
        Method::Carnot,
        Method::EulerCrelle,
        Method::CayleyMenger,
        Method::Inverse,
        Method::Balanced,
        Method::Spectral,
    ];
    let row = |method: Method| {
        let radius = estimate(vasiliev, &vasiliev_settings().method(method)).unwrap().radius;
        let six_figures: f64 =
            format!("{:.5e}", format!("{radius:e}").parse::<f64>().unwrap()).parse().unwrap();
        format!("{method:14} {six_figures}\n")
    };
    methods.map(row).concat()
}

#[test]
fn table_1_comes_out_as_printed() {
    let table = table_1(&chords(example("vasiliev.csv", 4)));
    snapshot("table-1", &table);
    #[cfg(feature = "mpfr")]
    assert_eq!(table_1(&example_in_mpfr(Kind::Chord, "vasiliev.csv", 4)), table);
}
// ANCHOR_END: table_1

/// From mpmath at 70 digits: (10), (27), (30), and sigma as printed and corrected.
const VASILIEV: [(&str, [&str; 5]); 2] = [
    (
        "vasiliev.csv",
        [
            "0.587799019414689929489249",
            "1.00254592800530908850874",
            "1.00257074401049045090571",
            "0.00530338837386",
            "0.00559028064227",
        ],
    ),
    (
        "vasiliev-printed.csv",
        [
            "0.710160302365599651627030",
            "1.00253744210004446097784",
            "1.00256238038636928028881",
            "0.00530338880645",
            "0.00559028118951",
        ],
    ),
];

fn vasiliev_values<T: Real>(table: &Measurements<T>) -> [T; 5] {
    let by = |method, as_published| {
        estimate(table, &vasiliev_settings().method(method).as_published(as_published)).unwrap()
    };
    assert_eq!(by(Method::Spectral, false).rank, Some(2));
    [
        by(Method::Inverse, false).radius,
        by(Method::Balanced, false).radius,
        by(Method::Spectral, false).radius,
        by(Method::Spectral, true).sigma.unwrap(),
        by(Method::Spectral, false).sigma.unwrap(),
    ]
}

#[test]
fn vasilievs_example_matches_the_reference_values() {
    for (file, expected) in VASILIEV {
        for (value, expected) in
            vasiliev_values(&chords(example(file, 4))).into_iter().zip(expected)
        {
            assert_close(value, expected.parse().unwrap(), 1e-10);
        }
        #[cfg(feature = "mpfr")]
        for (value, expected) in
            vasiliev_values(&example_in_mpfr(Kind::Chord, file, 4)).iter().zip(expected)
        {
            assert_digits(value, expected);
        }
    }
}

#[test]
fn the_example_file_is_vasilievs_construction() {
    let tilt = 0.0988f64;
    let (x, z) = (tilt.sin(), tilt.cos());
    let corners = [[x, 0.0, z], [-x, 0.0, z], [0.0, x, -z], [0.0, -x, -z]];
    let errors = [0.01, 0.01, 0.0, 0.0, 0.0, 0.01];
    for ((edge, error), typed) in
        exact(Kind::Chord, &corners, 1.0).into_iter().zip(errors).zip(example("vasiliev.csv", 4))
    {
        assert_close(typed, edge * (1.0 + error), 1e-15);
    }
}
