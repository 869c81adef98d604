//! The paper's tables, computed again and judged cell by cell.

mod examples;
mod experiments;
mod figure;
mod printed;
mod slip;

use serde::{Serialize, Serializer};

pub(crate) use self::figure::Figure;
pub(crate) use self::printed::{PAPER, Printed};
use crate::Error;

/// The tables' numbers, as the paper writes them.
pub(crate) const NUMERALS: [&str; 8] = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII"];

/// How the simulated tables are run.
#[derive(Clone, Copy)]
pub(crate) struct Effort<'a> {
    pub trials: usize,
    pub seed: u64,
    /// Told the share of one table's work that has just been done.
    pub progress: &'a (dyn Fn(f64) + Sync),
}

#[derive(Debug, Serialize)]
pub(crate) struct Table {
    pub table: String,
    pub title: String,
    /// What the rows are.
    #[serde(skip)]
    pub heading: &'static str,
    pub rows: Vec<Row>,
    pub notes: Vec<String>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Row {
    pub row: String,
    pub cells: Vec<Cell>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Cell {
    pub column: &'static str,
    /// With the paper's own number of figures.
    #[serde(serialize_with = "as_number")]
    pub printed: Option<&'static str>,
    /// What the crate gives by default, in the setting that the paper states.
    pub ours: Figure,
    /// The same by the method `fit`.
    pub fit: Option<Figure>,
    /// `None` where the paper prints nothing.
    pub verdict: Option<Verdict>,
    pub explanation: Option<Explanation>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Verdict {
    /// To every printed figure, or within the noise of both simulations.
    Agrees,
    /// Ours is another figure, but computing with a known cause gives the printed one.
    Explained,
    /// Not reproduced.
    Differs,
    /// An input, which nothing could reproduce.
    Data,
    /// An input that the others contradict.
    Outlier,
}

#[derive(Debug, Serialize)]
pub(crate) struct Explanation {
    /// An erratum's name, or a word that the table's notes define.
    pub cause: &'static str,
    /// What the crate gives in the setting that the cause implies. It matches the printed figure.
    /// `None` for an input, which is not computed.
    pub gives: Option<Figure>,
}

impl Cell {
    fn new(column: &'static str, printed: Option<&'static str>, ours: Figure) -> Self {
        let verdict = printed.map(|printed| match ours.matches(printed) && !ours.is_loose() {
            true => Verdict::Agrees,
            false => Verdict::Differs,
        });
        Self { column, printed, ours, fit: None, verdict, explanation: None }
    }

    /// The cause that explains the printed figure, and what computing with it gives.
    pub(crate) fn computed_cause(&self) -> Option<(&'static str, &Figure)> {
        self.explanation.as_ref().and_then(|it| Some((it.cause, it.gives.as_ref()?)))
    }

    /// Accepts the cause only if the cell still differs, and computing with the cause gives the
    /// printed figure. There is no other way to be explained.
    fn try_cause(&mut self, cause: &'static str, compute: impl FnOnce() -> Figure) {
        let (Some(Verdict::Differs), Some(printed)) = (self.verdict, self.printed) else { return };
        let gives = compute();
        if gives.matches(printed) {
            self.verdict = Some(Verdict::Explained);
            self.explanation = Some(Explanation { cause, gives: Some(gives) });
        }
    }
}

fn as_number<S: Serializer>(printed: &Option<&str>, out: S) -> Result<S::Ok, S::Error> {
    printed.and_then(|printed| printed.parse::<f64>().ok()).serialize(out)
}

/// Whether the table with this number, from 1 to 8, takes trials.
pub(crate) fn is_simulated(number: usize) -> bool {
    (2..=6).contains(&number)
}

/// The table with this number, from 1 to 8. Table VI brings the paper's remedy with it.
pub(crate) fn reproduce(
    number: usize,
    printed: &Printed,
    effort: Effort<'_>,
) -> Result<Vec<Table>, Error> {
    let simulated = || experiments::table(NUMERALS[number - 1], printed.errors[number - 2], effort);
    Ok(match number {
        1 => vec![examples::vasiliev(printed)?],
        6 => vec![simulated(), experiments::remedy(printed.errors[number - 2], effort)],
        7 => vec![examples::flights()?],
        8 => vec![examples::earth(printed)?],
        _ => vec![simulated()],
    })
}
