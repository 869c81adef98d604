//! `check` against an independent implementation in NumPy, right and wrong.

#![cfg(feature = "cli")]

mod common;

use std::process::Command;

use serde_json::Value;

fn python() -> String {
    std::env::var("SPHERE_RADIUS_PYTHON").unwrap_or_else(|_| "python3".into())
}

/// The exit status and the report of `check OPTIONS -- python SCRIPT`.
fn check(options: &str, script: &str) -> (i32, Value) {
    let python = python();
    let mut arguments = vec!["check", "--json", "--timeout", "600"];
    arguments.extend(options.split_whitespace().chain(["--", &python]).chain(script.split(' ')));
    let run = common::run_with(&arguments, b"");
    let report: Value = serde_json::from_str(&run.stdout).expect(&run.stderr);
    assert_eq!(report["problems"], serde_json::json!([]), "{script}: {}", report["stderr"]);
    (run.status, report)
}

fn named(report: &Value) -> Vec<&str> {
    let mistakes = report["mistakes"].as_array().unwrap();
    mistakes.iter().map(|found| found["mistake"].as_str().unwrap()).collect()
}

#[track_caller]
fn assert_passes(options: &str, script: &str, at_least: u64) {
    let (status, report) = check(options, script);
    assert_eq!(status, 0, "{script}: {:#}", report["failures"]);
    assert!(report["passed"].as_u64().unwrap() >= at_least);
    // No tolerance is so tight that a right program only just meets it.
    assert!(report["tolerance_used"].as_f64().unwrap() < 0.25, "{}", report["tolerance_used"]);
}

#[test]
#[ignore = "needs Python with NumPy"]
fn the_example_passes_every_case_that_it_attempts() {
    assert_passes("", "examples/adapter.py", 1800);
    assert_passes("--as-published", "examples/adapter.py", 450);
}

#[test]
#[ignore = "needs Python with NumPy"]
fn other_eigen_solvers_and_other_roundings_pass_too() {
    for variant in ["qr-iteration", "representations", "pseudo-inverse", "four-points", "reordered"]
    {
        assert_passes("", &format!("tests/planted.py {variant}"), 1800);
    }
}

// ANCHOR: planted
#[test]
#[ignore = "needs Python with NumPy"]
fn every_planted_mistake_fails_and_is_named() {
    let schema = common::json("vectors --schema", "");
    for mistake in schema["properties"]["catches"]["items"]["enum"].as_array().unwrap() {
        let mistake = mistake.as_str().unwrap();
        let options = if mistake == "corrected-variance" { "--as-published" } else { "" };
        let (status, report) = check(options, &format!("tests/planted.py {mistake}"));
        assert_eq!((status, named(&report)), (1, vec![mistake]));
    }
}
// ANCHOR_END: planted

#[test]
#[ignore = "needs Python with NumPy"]
fn two_mistakes_at_once_are_both_named() {
    let (_, report) = check("", "tests/planted.py printed-variance no-rank-rule");
    assert_eq!(named(&report), ["printed-variance", "no-rank-rule"]);
}

#[test]
#[ignore = "needs Python with NumPy"]
fn every_vector_meets_the_schema_and_a_spoilt_one_does_not() {
    let script = r#"
import json, jsonschema
schema = json.load(open("src/oracle/vectors/schema.json"))
jsonschema.Draft202012Validator.check_schema(schema)
validator = jsonschema.Draft202012Validator(schema)
for line in open("src/oracle/vectors/vectors.jsonl", encoding="utf-8"):
    validator.validate(case := json.loads(line))
for spoilt in [{"version": 2}, {"extra": 1}, {"expected": {}}, {"catches": ["luck"]}]:
    assert not validator.is_valid(case | spoilt), spoilt
"#;
    let mut python = Command::new(python());
    let output =
        python.args(["-c", script]).current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
