//! The `answer` command.

use std::collections::HashSet;
use std::io::{self, BufRead, Write};

use serde_json::{Map, Value, json};

use super::{Failure, digits, text};
use crate::oracle::answer::{self, Extras};
use crate::oracle::wire::in_utf8;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Add the eigenvalues, thresholds, weights and roots to each reply
    #[arg(long)]
    steps: bool,
    /// Compute in MPFR, and give each radius as text of N significant digits
    #[arg(long, value_name = "N", value_parser = digits::count)]
    digits: Option<u32>,
    /// Changes nothing: the output is always JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    if args.digits.is_some() && !cfg!(feature = "mpfr") {
        return Err(digits::NO_MPFR.into());
    }
    let extras = Extras { steps: args.steps, digits: args.digits };
    let (mut unreadable, mut ignored) = (Vec::new(), HashSet::new());
    for (line, number) in in_utf8(io::stdin().lock())?.split(b'\n').zip(1..) {
        let line = line?;
        let line = String::from_utf8_lossy(&line);
        let line = line.trim_start_matches('\u{feff}').trim();
        if line.is_empty() {
            continue;
        }
        let reply = match serde_json::from_str::<Map<String, Value>>(line) {
            Ok(request) => {
                for name in
                    answer::ignored(&request).into_iter().filter(|it| ignored.insert(it.clone()))
                {
                    text::complain(
                        "warning",
                        &format!("line {number}: `{name}` is no field of a request"),
                    );
                }
                answer::reply(&request, extras)
            }
            Err(error) => {
                unreadable.push(number);
                let cause = error.to_string().replace("line 1 ", "");
                json!({"id": null, "error": format!("line {number} is not a JSON object: {cause}")})
            }
        };
        writeln!(out, "{reply}")?;
        // The caller may wait for each reply before it sends the next request.
        out.flush()?;
    }
    match unreadable[..] {
        [] => Ok(()),
        [first, ..] => Err(format!(
            "lines that are not JSON objects: {}, the first being line {first}; write each \
             request on one line",
            unreadable.len()
        )
        .into()),
    }
}
