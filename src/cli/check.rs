//! The `check` command.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use serde::Serialize;

use super::text::{paragraph, printable, rounded, write_table};
use super::vectors::Choice;
use super::{Failure, json, settings};
use crate::oracle::grade::{self, Fault, Graded, Replies, Reply, relative_error};
use crate::oracle::vectors::{CLASSES, Case, Expected, Figure, VERSION};

/// The JSON lists the rest.
const WORST_SHOWN: usize = 5;
const STDERR_LINES_SHOWN: usize = 8;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    choice: Choice,
    /// Grade a file of replies to `vectors --requests`, or - for standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["command", "timeout"])]
    replies: Option<PathBuf>,
    /// Stop the program when it has given no new reply for this long
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = settings::positive)]
    timeout: f64,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// The program to grade, and its arguments
    #[arg(last = true, required_unless_present = "replies")]
    command: Vec<OsString>,
}

#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    total: Tally,
    version: u32,
    as_published: bool,
    classes: Vec<Class>,
    mistakes: Vec<LikelyMistake>,
    failures: Vec<FailedCase<'a>>,
    /// The largest share of its tolerance that a passing case used.
    tolerance_used: f64,
    problems: &'a [String],
    stderr: &'a str,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize)]
struct Tally {
    passed: usize,
    failed: usize,
    skipped: usize,
}

#[derive(Serialize)]
struct Class {
    class: &'static str,
    #[serde(flatten)]
    tally: Tally,
}

#[derive(Serialize)]
struct LikelyMistake {
    mistake: String,
    explains: usize,
    message: &'static str,
}

#[derive(Serialize)]
struct FailedCase<'a> {
    id: &'a str,
    class: &'a str,
    fault: Fault,
    message: String,
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    let cases: Vec<Case> = args.choice.cases(false)?.into_iter().map(|(_, case)| case).collect();
    let (replies, stderr) = match &args.replies {
        Some(path) => (read_replies(path, &cases)?, String::new()),
        None => ask_program(args, &cases)?,
    };
    let graded: Vec<_> = cases.iter().map(|case| grade::grade(case, replies.of(case))).collect();
    let report = Report::new(&graded, args.choice.as_published, &replies.problems, &stderr);
    let written = if args.json { json::write(out, &report) } else { report.write(out, args) };
    // The verdict comes first, so that a closed pipe cannot pass for success.
    match report.total {
        Tally { passed: 0, failed: 0, .. } => Err("every case was skipped".into()),
        Tally { failed: 0, .. } => Ok(written?),
        Tally { failed, .. } => Err(format!("{failed} of {} cases failed", cases.len()).into()),
    }
}

fn read_replies(path: &Path, cases: &[Case]) -> Result<Replies, Failure> {
    let mut replies = Replies::to(cases);
    let read = if path.as_os_str() == "-" {
        replies.read(io::stdin().lock())
    } else {
        File::open(path).and_then(|file| replies.read(BufReader::new(file)))
    };
    read.map_err(|error| format!("cannot read the replies in {}: {error}", path.display()))?;
    Ok(replies)
}

fn ask_program(args: &Args, cases: &[Case]) -> Result<(Replies, String), Failure> {
    let patience = Duration::try_from_secs_f64(args.timeout).unwrap_or(Duration::MAX);
    let mut command = Command::new(&args.command[0]);
    grade::run(command.args(&args.command[1..]), cases, patience).map_err(|error| {
        let program = args.command[0].display();
        format!("cannot run `{program}`: {error}; give it and its arguments as separate words")
            .into()
    })
}

impl Tally {
    fn of<'a>(graded: impl Iterator<Item = &'a Graded<'a>>) -> Self {
        let mut tally = Self::default();
        for one in graded {
            *match one.fault {
                Some(_) => &mut tally.failed,
                None if one.is_skipped() => &mut tally.skipped,
                None => &mut tally.passed,
            } += 1;
        }
        tally
    }
}

impl<'a> Report<'a> {
    fn new(
        graded: &'a [Graded<'a>],
        as_published: bool,
        problems: &'a [String],
        stderr: &'a str,
    ) -> Self {
        let classes = CLASSES.into_iter().map(|class| Class {
            class,
            tally: Tally::of(graded.iter().filter(|one| one.case.class == class)),
        });
        let mistakes = grade::diagnose(graded).into_iter().map(|found| LikelyMistake {
            mistake: found.mistake.name(),
            explains: found.explains,
            message: found.mistake.advice(),
        });
        let (mut failed, passed): (Vec<_>, Vec<_>) =
            graded.iter().partition(|one| one.fault.is_some());
        failed.sort_by(|a, b| a.fault.cmp(&b.fault).then(b.share.total_cmp(&a.share)));
        let failures = failed.into_iter().filter_map(|one| {
            let (id, class) = (&one.case.request.id, &one.case.class);
            Some(FailedCase { id, class, fault: one.fault?, message: describe(one) })
        });
        Self {
            total: Tally::of(graded.iter()),
            version: VERSION,
            as_published,
            classes: classes.filter(|class| class.tally != Tally::default()).collect(),
            mistakes: mistakes.collect(),
            failures: failures.collect(),
            tolerance_used: passed.iter().map(|one| one.share).fold(0.0, f64::max),
            problems,
            stderr,
        }
    }

    fn write(&self, out: &mut dyn Write, args: &Args) -> io::Result<()> {
        let mut rows = vec![["class", "passed", "failed", "skipped"].map(String::from).to_vec()];
        let classes = self.classes.iter().map(|class| (class.class, class.tally));
        for (name, Tally { passed, failed, skipped }) in classes.chain([("all", self.total)]) {
            rows.push(vec![
                name.into(),
                passed.to_string(),
                failed.to_string(),
                skipped.to_string(),
            ]);
        }
        write_table(out, &rows, 1)?;

        for problem in self.problems {
            writeln!(out, "\n{}", paragraph(problem))?;
        }
        let lines: Vec<&str> = self.stderr.trim_end().lines().collect();
        if !lines.is_empty() && (self.total.failed > 0 || !self.problems.is_empty()) {
            writeln!(out, "\nThe end of its standard error:")?;
            for line in &lines[lines.len().saturating_sub(STDERR_LINES_SHOWN)..] {
                writeln!(out, "  {}", printable(line))?;
            }
        }
        for LikelyMistake { mistake, explains, message } in &self.mistakes {
            let failed = self.total.failed;
            writeln!(out, "\nLikely mistake: {mistake}, in {explains} of the {failed} failures")?;
            writeln!(out, "{}", paragraph(message))?;
        }
        let Some(worst) = self.failures.first() else { return Ok(()) };
        writeln!(out, "\nWorst cases:")?;
        for FailedCase { id, class, message, .. } in self.failures.iter().take(WORST_SHOWN) {
            writeln!(out, "{}", paragraph(&format!("{id} ({class}): {message}")))?;
        }
        let words: Vec<String> = args.command.iter().map(shell_word).collect();
        let program =
            if words.is_empty() { String::new() } else { format!(" | {}", words.join(" ")) };
        writeln!(out, "\nTo replay the first, and to see its answer:")?;
        writeln!(
            out,
            "  sphere-radius vectors --case {} --requests{}",
            worst.id,
            printable(&program)
        )?;
        writeln!(out, "  sphere-radius vectors --case {}", worst.id)
    }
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

fn describe(graded: &Graded<'_>) -> String {
    let missed = |name: &str, value: f64, right: &Figure| {
        let (expected, tolerance) = (right.nearest(), right.tolerance);
        let error = relative_error(value, expected);
        // Enough figures to show where the two part.
        let figures = (4.0 - error.log10()).clamp(5.0, 17.0) as usize;
        format!(
            "{name} is {}, not {} ± {:.0e}",
            rounded(value, figures),
            rounded(expected, figures),
            tolerance * expected
        )
    };
    match (graded.reply, &graded.case.expected) {
        (Reply::Malformed(fault), _) => format!("the reply is malformed: {fault}"),
        (Reply::Error(error), _) => format!("it has a radius, but was refused with `{error}`"),
        (Reply::Answer { radius, .. }, Expected::Refusal { error }) => {
            format!("radius is {}, but the case must be refused: {error}", rounded(*radius, 7))
        }
        (
            &Reply::Answer { radius, sigma, rank },
            Expected::Answer { radius: right_radius, sigma: right_sigma, rank: right_rank },
        ) => {
            let figure = match (graded.fault, sigma.zip(right_sigma.as_ref())) {
                (Some(Fault::Radius), _) => Some(missed("radius", radius, right_radius)),
                (Some(Fault::Sigma), Some((sigma, right))) => Some(missed("sigma", sigma, right)),
                _ => None,
            };
            let ranks = rank.zip(*right_rank).filter(|(rank, right)| rank != right);
            let rank = ranks.map(|(rank, right)| format!("rank is {rank}, not {right}"));
            figure.into_iter().chain(rank).collect::<Vec<_>>().join("; ")
        }
        (Reply::Skip | Reply::Missing, _) => "there was no reply".into(),
    }
}
