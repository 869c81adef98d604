//! `check` on replies of every quality, and on programs that misbehave.

#![cfg(feature = "cli")]

mod common;

use serde_json::{Value, json};
use sphere_radius::oracle::vectors::LINES;

/// The cases that `check` sends by default.
fn cases() -> impl Iterator<Item = Value> {
    let cases = LINES.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    cases.filter(|case| case["as_published"] == false)
}

fn number(figure: &Value) -> Option<f64> {
    figure["value"].as_str().map(|value| value.parse().unwrap())
}

fn right_reply(case: &Value) -> Value {
    let (id, expected) = (&case["id"], &case["expected"]);
    match number(&expected["radius"]) {
        Some(radius) => {
            json!({"id": id, "radius": radius, "sigma": number(&expected["sigma"]), "rank": expected["rank"]})
        }
        None => json!({"id": id, "error": "no"}),
    }
}

fn graded(options: &str, replies: &str) -> (i32, Value) {
    let run = common::run(&format!("check --json --replies - {options}"), replies);
    (run.status, serde_json::from_str(&run.stdout).expect(&run.stderr))
}

fn replies(reply: impl Fn(&Value) -> Value) -> String {
    cases().map(|case| reply(&case).to_string() + "\n").collect()
}

#[test]
fn right_replies_pass_in_any_order_and_among_other_lines() {
    let right = replies(right_reply);
    let reversed: Vec<&str> = right.lines().rev().collect();
    let (status, report) =
        graded("", &format!("\u{feff}Welcome!\r\n{}", reversed.join("\r\n\r\n")));
    assert_eq!(
        (status, &report["passed"], &report["failed"]),
        (0, &json!(reversed.len()), &json!(0))
    );
    assert!(report["problems"][0].as_str().unwrap().contains("`Welcome!`, is not a JSON object"));
}

#[test]
fn skipping_everything_is_no_pass() {
    let (status, report) = graded("", &replies(|case| json!({"id": case["id"], "skip": true})));
    assert_eq!((status, &report["passed"], &report["failed"]), (1, &json!(0), &json!(0)));
    assert_eq!(report["skipped"], cases().count());
}

#[test]
fn each_field_is_graded_at_its_tolerance() {
    let case = cases().next().unwrap();
    let (id, expected) = (case["id"].as_str().unwrap(), &case["expected"]);
    let off = |field: &str, share: f64| {
        number(&expected[field]).unwrap()
            * (1.0 + share * expected[field]["tolerance"].as_f64().unwrap())
    };
    let radius = off("radius", 0.0);
    let verdicts = [
        (format!(r#""radius": {}"#, off("radius", 0.9)), None),
        (format!(r#""radius": {}"#, off("radius", -1.1)), Some("radius")),
        (format!(r#""radius": {}"#, -radius), Some("radius")),
        (format!(r#""radius": {}"#, expected["radius"]["value"]), None),
        (format!(r#""radius": {radius}, "sigma": {}"#, off("sigma", -0.9)), None),
        (format!(r#""radius": {radius}, "sigma": {}"#, off("sigma", 1.1)), Some("sigma")),
        (format!(r#""radius": {radius}, "sigma": null, "rank": 2.0, "error": null"#), None),
        (format!(r#""radius": {radius}, "rank": 4"#), Some("rank")),
        (format!(r#""radius": {radius}, "rank": 2.5"#), Some("malformed")),
        (format!(r#""radius": {radius}, "sigma": NaN"#), Some("malformed")),
        (format!(r#""radius": {radius}, "error": "both""#), Some("malformed")),
        (r#""radius": -Infinity, "rank": 2"#.into(), Some("malformed")),
        (r#""radius": 1e999"#.into(), Some("malformed")),
        (r#""radius": [1]"#.into(), Some("malformed")),
        (r#""skip": false"#.into(), Some("malformed")),
        (r#""error": "no""#.into(), Some("refused")),
        (r#""radius": "#.into(), Some("missing")),
    ];
    for (fields, fault) in verdicts {
        let (status, report) =
            graded(&format!("--case {id}"), &format!(r#"{{"id": "{id}", {fields}}}"#));
        assert_eq!(report["failures"][0]["fault"].as_str(), fault, "{fields}");
        assert_eq!(status, i32::from(fault.is_some()));
    }
    let twice = format!("{0}\n{0}\n", right_reply(&case));
    assert_eq!(graded(&format!("--case {id}"), &twice).1["failures"][0]["fault"], "malformed");
}

#[test]
fn nonsense_fails_and_is_given_no_name() {
    let constant = |case: &Value| match case["class"].as_str() {
        Some("refusals") => right_reply(case),
        _ => json!({"id": case["id"], "radius": 42}),
    };
    let refusal = |case: &Value| json!({"id": case["id"], "error": "no"});
    let empty = |case: &Value| json!({"id": case["id"]});
    for replies in [replies(constant), replies(refusal), replies(empty), String::new()] {
        let (status, report) = graded("", &replies);
        assert_eq!((status, &report["mistakes"]), (1, &json!([])));
        assert!(report["failed"].as_u64().unwrap() > 1900);
    }
}

#[test]
fn the_report_names_the_mistake_and_the_way_to_replay_it() {
    let printed = |case: &Value| {
        let mut reply = right_reply(case);
        match reply["sigma"].as_f64() {
            Some(sigma) if case["kind"] == "chord" && case["sigma_shape"] == 0.0 => {
                reply["sigma"] = json!(sigma / std::f64::consts::SQRT_2);
            }
            _ => {}
        }
        reply
    };
    let run = common::run("check --replies -", &replies(printed));
    assert_eq!(run.status, 1);
    assert!(run.stdout.contains("Sigma is low by √2 where shape deviation is 0"), "{}", run.stdout);
    let command = "$ sphere-radius check --replies - < replies.jsonl";
    common::snapshot("check_printed_variance", &format!("{command}\n{}{}", run.stdout, run.stderr));

    let replay = run.stdout.lines().find(|line| line.ends_with("--requests")).unwrap();
    let request = common::run(replay.trim().trim_start_matches("sphere-radius"), "").stdout;
    assert_eq!(serde_json::from_str::<Value>(&request).unwrap()["sigma_shape"], 0.0);
}

#[test]
fn wrong_usage_and_missing_files_are_explained() {
    assert_eq!(common::run("check", "").status, 2);
    assert_eq!(common::run("check --timeout 0 -- true", "").status, 2);
    for (line, cause) in
        [("check -- ./no-such-program", "cannot run"), ("check --replies nowhere", "cannot read")]
    {
        let run = common::run(line, "");
        assert!(run.status == 1 && run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[cfg(unix)]
mod programs {
    use super::*;

    fn shell(timeout: &str, script: &str) -> (i32, Value) {
        let run = common::run_with(
            &["check", "--json", "--timeout", timeout, "--", "sh", "-c", script],
            b"",
        );
        (run.status, serde_json::from_str(&run.stdout).expect(&run.stderr))
    }

    /// Refuses each case as it comes.
    const REFUSER: &str = r#"sed 's/,.*/,"error":"no"}/'"#;

    #[test]
    fn a_program_may_answer_as_it_reads_or_at_the_end_or_without_reading() {
        let refusals = cases().filter(|case| case["class"] == "refusals").count();
        for script in [REFUSER.to_string(), format!("sort | {REFUSER}")] {
            let (_, report) = shell("1e300", &script);
            assert_eq!((&report["passed"], &report["problems"]), (&json!(refusals), &json!([])));
        }
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, replies(right_reply)).unwrap();
        assert_eq!(shell("60", &format!("cat '{}'", file.path().display())).0, 0);
    }

    #[test]
    fn a_program_that_misbehaves_gets_a_report() {
        let misbehaviours = [
            ("60", "true", "ended after 0 of"),
            ("60", &format!("head -n 3 | {REFUSER}; exit 7"), "failed after 3 of"),
            ("60", "kill -9 $$", "signal: 9"),
            ("60", "exec yes", "flood"),
            ("60", "exec yes ''", "flood"),
            ("60", "exec cat /dev/zero", "over a megabyte"),
            ("60", r"printf '\377\376\n'", "ended after 0 of"),
            ("0.3", "exec sleep 100", "raise --timeout"),
            ("0.3", "exec yes >&2", "stopped"),
            ("0.3", "while echo busy; do sleep 0.05; done", "raise --timeout"),
            ("0.3", "exec sleep 100 >&-", "stopped"),
            // Its child outlives it, and holds the pipes open.
            ("0.3", "while echo busy; do sleep 0.05; done &", "after 0 of"),
        ];
        for (timeout, script, problem) in misbehaviours {
            let (status, report) = shell(timeout, script);
            assert_eq!(status, 1, "{script}");
            assert!(
                report["problems"].to_string().contains(problem),
                "{script}: {}",
                report["problems"]
            );
        }
    }

    #[test]
    fn a_crash_is_shown_with_its_last_words_made_harmless() {
        let script = r"printf 'it \033[2Jbroke\n' >&2; exit 3";
        let run = common::run_with(&["check", "--class", "paper", "--", "sh", "-c", script], b"");
        assert!(run.stdout.contains(r"it \u{1b}[2Jbroke"), "{}", run.stdout);
        assert!(run.stdout.contains(r"--requests | sh -c 'printf '\''it"), "{}", run.stdout);
    }
}
