//! The conformance vectors: that they are current and right, and that we pass them.

#![cfg(feature = "cli")]

mod common;

use std::collections::HashSet;

use common::{json, run};
use serde_json::{Value, json};
use sphere_radius::oracle::vectors::{CLASSES, LINES};
use sphere_radius::{Error, Kind, Measurements, Method, Number, Options, estimate};

fn parsed(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn table<T: Number>(request: &Value, number: fn(f64) -> T) -> Result<Measurements<T>, Error> {
    let rows: Vec<Vec<f64>> = serde_json::from_value(request["distances"].clone()).unwrap();
    let rows: Vec<Vec<T>> =
        rows.into_iter().map(|row| row.into_iter().map(number).collect()).collect();
    Measurements::from_square(if request["kind"] == "arc" { Kind::Arc } else { Kind::Chord }, &rows)
}

fn options(request: &Value) -> Options {
    let number = |field: &str| request[field].as_f64().unwrap();
    common::sigmas(number("sigma_distance"), number("sigma_shape"))
        .method(*Method::ALL.iter().find(|method| request["method"] == method.name()).unwrap())
        .radius_guess(number("radius_guess"))
        .as_published(request["as_published"] == true)
        .check_residuals(false)
}

// ANCHOR: own
#[test]
fn our_own_doubles_pass_every_case() {
    let reply = |request: Value| {
        let id = &request["id"];
        match table(&request, |x| x).and_then(|table| estimate(&table, &options(&request))) {
            Ok(ours) => {
                json!({"id": id, "radius": ours.radius, "sigma": ours.sigma, "rank": ours.rank})
            }
            Err(error) => json!({"id": id, "error": error.to_string()}),
        }
    };
    for set in ["", "--as-published"] {
        let requests = parsed(&run(&format!("vectors --requests {set}"), "").stdout);
        let count = requests.len();
        let replies: Vec<String> = requests.into_iter().map(|one| reply(one).to_string()).collect();
        let graded = run(&format!("check --replies - --json {set}"), &replies.join("\n"));
        let report: Value = serde_json::from_str(&graded.stdout).unwrap();
        assert_eq!(report["passed"], count, "{:#}", report["failures"]);
        assert!(report["tolerance_used"].as_f64().unwrap() < 0.25, "{}", report["tolerance_used"]);
    }
}
// ANCHOR_END: own

/// To accept a change, run this with `REGENERATE_VECTORS=1`.
#[cfg(feature = "mpfr")]
#[test]
fn the_vectors_are_what_mpfr_generates() {
    let fresh = sphere_radius::oracle::vectors::generate();
    if std::env::var_os("REGENERATE_VECTORS").is_some() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/src/oracle/vectors/vectors.jsonl");
        return std::fs::write(path, fresh).unwrap();
    }
    for (fresh, stored) in fresh.lines().zip(LINES.lines()) {
        assert_eq!(fresh, stored);
    }
    assert_eq!(fresh.lines().count(), LINES.lines().count());
}

/// The generator rounds a full eigendecomposition. This proves its radii another
/// way, and tries the guaranteed digits on every difficulty.
#[cfg(feature = "mpfr")]
#[test]
fn every_radius_is_guaranteed_to_its_thirty_digits() {
    use rayon::prelude::*;
    use sphere_radius::{Guarantee, estimate_digits};

    let disagreement = |case: &Value| {
        let exact = table(case, |x| rug::Rational::from_f64(x).unwrap());
        let found = exact.and_then(|table| estimate_digits(&table, &options(case), 30));
        let agrees = match (&found, case["expected"]["radius"]["value"].as_str()) {
            (Ok(found), Some(radius)) => {
                found.radius == radius && found.guarantee != Guarantee::Agreement
            }
            (found, expected) => found.is_err() && expected.is_none(),
        };
        let found = found.map(|found| found.radius);
        (!agrees).then(|| format!("{} {}: {found:?}", case["id"], case["expected"]))
    };
    let disagreements: Vec<String> = parsed(LINES).par_iter().filter_map(disagreement).collect();
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
}

#[test]
fn there_are_enough_of_every_class_in_little_room() {
    let printed = run("vectors", "").stdout;
    let cases = parsed(&printed);
    let ids: HashSet<_> = cases.iter().map(|case| case["id"].as_str().unwrap()).collect();
    assert_eq!(ids.len(), cases.len());
    assert!(cases.iter().filter(|case| case["as_published"] == false).count() >= 2000);
    assert!(printed.len() < 5_000_000);
    for (class, published) in CLASSES.iter().flat_map(|class| [(class, false), (class, true)]) {
        let belongs = |case: &&Value| case["class"] == *class && case["as_published"] == published;
        assert!(cases.iter().filter(belongs).count() >= 20, "{class}");
    }
    let schema = json("vectors --schema", "");
    assert_eq!(schema["properties"]["class"]["enum"], json!(CLASSES));
    for mistake in schema["properties"]["catches"]["items"]["enum"].as_array().unwrap() {
        let catches = |case: &&Value| case["catches"].as_array().unwrap().contains(mistake);
        assert!(cases.iter().filter(catches).count() >= 20, "{mistake}");
    }
}

#[test]
fn a_request_gives_nothing_away() {
    let fields = "id method kind distances sigma_distance sigma_shape radius_guess as_published";
    for request in parsed(&run("vectors --requests", "").stdout) {
        assert!(request.as_object().unwrap().keys().eq(fields.split(' ')), "{request}");
        assert!(CLASSES.iter().all(|class| !request["id"].as_str().unwrap().contains(class)));
    }
    for case in parsed(LINES) {
        let radius = &case["expected"]["radius"];
        let Some(value) = radius["value"].as_str() else { continue };
        let miss = case["radius_guess"].as_f64().unwrap() / value.parse::<f64>().unwrap() - 1.0;
        assert!(miss.abs() > radius["tolerance"].as_f64().unwrap(), "{}", case["id"]);
    }
}

/// The expected digits are mpmath's, at 70 digits.
#[test]
fn the_papers_cases_hold_the_independent_values() {
    let paper = run("vectors --class paper", "").stdout;
    for value in
        ["6374.5692355971712919953", "4001.7967844897226944045", "0.005590280642", "0.005303388373"]
    {
        assert!(paper.contains(&format!("\"value\":\"{value}")), "{value}");
    }
}

#[cfg(not(feature = "mpfr"))]
#[test]
fn without_mpfr_digits_says_how_to_get_it() {
    let refusal = run("estimate examples/earth.csv --arcs --digits 30", "");
    assert_eq!(refusal.status, 1);
    assert!(refusal.stderr.contains("--features mpfr"), "{}", refusal.stderr);
}

#[test]
fn one_case_can_be_picked_out() {
    let last = LINES.lines().last().unwrap();
    let id = parsed(last)[0]["id"].as_str().unwrap().to_string();
    assert_eq!(run(&format!("vectors --case {id}"), "").stdout.trim_end(), last);
    let unknown = run("vectors --case nothing", "");
    assert_eq!((unknown.status, unknown.stdout.as_str()), (1, ""));
    assert!(unknown.stderr.contains("no case `nothing`"));
    assert_eq!(run("vectors --class nothing", "").status, 2);
}
