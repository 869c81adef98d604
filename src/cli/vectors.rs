//! The `vectors` command, and the choice of cases that `check` shares with it.

use std::io::{BufWriter, Write};

use clap::builder::PossibleValuesParser;

use super::Failure;
use crate::oracle::vectors::{self, CLASSES, Case, SCHEMA};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Print only the requests that `check` would send, with no answers
    #[arg(long)]
    requests: bool,
    /// Print the JSON Schema of a line
    #[arg(long, conflicts_with_all = ["requests", "as_published", "class", "case"])]
    schema: bool,
    #[command(flatten)]
    choice: Choice,
    /// Changes nothing: the output is always JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub(super) struct Choice {
    /// Only the cases for programs that follow the paper as printed
    #[arg(long)]
    pub as_published: bool,
    /// Only this class; may be repeated
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(CLASSES))]
    class: Vec<String>,
    /// Only this case; may be repeated
    #[arg(long, value_name = "ID", conflicts_with = "class")]
    case: Vec<String>,
}

impl Choice {
    /// The chosen cases with their lines. Without `--as-published`, those that
    /// follow the paper as printed are left out unless `both` is set.
    pub(super) fn cases(&self, both: bool) -> Result<Vec<(&'static str, Case)>, Failure> {
        let chosen = |(_, case): &(_, Case)| {
            if !self.case.is_empty() {
                return self.case.contains(&case.request.id);
            }
            (case.request.as_published == self.as_published || (both && !self.as_published))
                && (self.class.is_empty() || self.class.contains(&case.class))
        };
        let cases: Vec<_> = vectors::cases().filter(chosen).collect();
        match self.case.iter().find(|&id| cases.iter().all(|(_, case)| case.request.id != *id)) {
            Some(id) => Err(format!("there is no case `{id}`; `vectors` lists them").into()),
            None => Ok(cases),
        }
    }
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<(), Failure> {
    if args.schema {
        return Ok(out.write_all(SCHEMA.as_bytes())?);
    }
    let mut out = BufWriter::new(out);
    for (line, case) in args.choice.cases(!args.requests)? {
        if args.requests {
            writeln!(out, "{}", serde_json::to_string(&case.request)?)?;
        } else {
            writeln!(out, "{line}")?;
        }
    }
    Ok(out.flush()?)
}
