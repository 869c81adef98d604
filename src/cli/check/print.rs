//! What `check` found, for a terminal: first the case to start on, and last the score.

use std::ffi::OsString;
use std::io::{self, Write};

use super::report::{Counts, FailedCase, Group, LikelyMistake, Report, Tally};
use crate::cli::text::{paragraph, printable, rounded, write_table};

const STDERR_LINES_SHOWN: usize = 8;

/// `command` is the program that was graded, if there was one.
pub(super) fn report(
    out: &mut dyn Write,
    report: &Report<'_>,
    command: &[OsString],
) -> io::Result<()> {
    if let Some(smallest) = &report.smallest {
        write_smallest(out, smallest, command)?;
    }
    for problem in report.problems {
        writeln!(out, "{}\n", paragraph(problem))?;
    }
    let lines: Vec<&str> = report.stderr.trim_end().lines().collect();
    if !lines.is_empty() && (report.total.failed > 0 || !report.problems.is_empty()) {
        writeln!(out, "The end of its standard error:")?;
        for line in &lines[lines.len().saturating_sub(STDERR_LINES_SHOWN)..] {
            writeln!(out, "  {}", printable(line))?;
        }
        writeln!(out)?;
    }
    for LikelyMistake { mistake, explains, message } in &report.mistakes {
        let failed = report.total.failed;
        writeln!(out, "Likely mistake: {mistake}, in {explains} of the {failed} failures")?;
        writeln!(out, "{}\n", paragraph(message))?;
    }
    if !report.groups.is_empty() {
        write_groups(out, &report.groups)?;
    }

    let mut rows = vec![["class", "passed", "failed", "skipped"].map(String::from).to_vec()];
    let classes = report.classes.iter().map(|class| (class.class, class.tally));
    for (name, Tally { passed, failed, skipped }) in classes.chain([("all", report.total)]) {
        let counts = [passed, failed, skipped].map(|count| count.to_string());
        rows.push([name.into()].into_iter().chain(counts).collect());
    }
    write_table(out, &rows, 1)?;
    let Counts { radius, sigma, rank } = report.graded;
    writeln!(out, "\nGraded: {radius} radii, {sigma} sigmas and {rank} ranks.")?;
    report
        .notes
        .iter()
        .try_for_each(|note| writeln!(out, "{}", paragraph(&format!("Note: {note}"))))
}

fn write_smallest(
    out: &mut dyn Write,
    case: &FailedCase<'_>,
    command: &[OsString],
) -> io::Result<()> {
    let FailedCase { id, class, method, kind, points, message, .. } = case;
    let heading = format!(
        "Smallest failing case: {id} ({class}; {method}, {kind}, {points} points): {message}"
    );
    writeln!(out, "{}", paragraph(&heading))?;
    let request = format!("  sphere-radius vectors --case {id} --requests");
    writeln!(out, "To see its steps:\n{request} | sphere-radius answer --steps")?;
    let words: Vec<String> = command.iter().map(shell_word).collect();
    match words.is_empty() {
        true => writeln!(out, "To see its request:\n{request}\n"),
        false => writeln!(out, "To replay it:\n{request} | {}\n", printable(&words.join(" "))),
    }
}

fn write_groups(out: &mut dyn Write, groups: &[Group<'_>]) -> io::Result<()> {
    let mut rows =
        vec![["method", "kind", "fault", "smallest", "failed", "of"].map(String::from).to_vec()];
    if groups.iter().any(|group| group.factor.is_some()) {
        rows[0].push("all off by".into());
    }
    for &Group { method, kind, fault, failed, of, smallest, factor } in groups {
        let fault = format!("{fault:?}").to_lowercase();
        let mut row = [method, kind, &fault, smallest].map(String::from).to_vec();
        row.extend([failed, of].map(|count| count.to_string()));
        // Enough figures to show how it differs from 1.
        let figures = |factor: f64| (5.0 - (factor - 1.0).abs().log10()).clamp(5.0, 17.0) as usize;
        row.extend(factor.map(|factor| format!("× {}", rounded(factor, figures(factor)))));
        rows.push(row);
    }
    write_table(out, &rows, 4)?;
    writeln!(out)
}

/// A word as a POSIX shell would need it.
fn shell_word(word: &OsString) -> String {
    let word = word.to_string_lossy();
    let plain = |c: char| c.is_ascii_alphanumeric() || "+,-./:=@_".contains(c);
    if !word.is_empty() && word.chars().all(plain) {
        return word.into_owned();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}
