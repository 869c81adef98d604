//! The simulations: Tables II to VI.
//!
//! Each cell is run as its caption says. One that differs is run again in the
//! setting of each known cause, and is explained only if that gives the printed figure.

use std::f64::consts::FRAC_PI_2;

use super::printed::{ERRORS, Errors};
use super::{Cell, Effort, Figure, NUMERALS, Row, Table};
use crate::layout::cap::{Cap, ring};
use crate::layout::plan::Site;
use crate::measurements::Noise;
use crate::simulate::tally::Tally;
use crate::simulate::trials::{Experiment, Layout};
use crate::{Kind, Method};

/// `fit` costs far more than the other methods, so above this many points its
/// trials are cut in proportion.
const CHEAP_FIT: usize = 5;
const FEWEST_FITS: usize = 10;
/// Enough trials to see a heavy tail.
const TAIL_TRIALS: usize = 4000;

/// A reason why a printed figure may differ from ours.
struct Cause {
    name: &'static str,
    applies: fn(&Experiment, Method) -> bool,
    /// Turns the stated experiment into the one that the paper would then have run.
    setting: fn(&mut Experiment),
    note: &'static str,
}

// ANCHOR: causes
const CAUSES: [Cause; 4] = [
    Cause {
        name: "E6",
        applies: |experiment, _| matches!(experiment.layout, Layout::Irregular),
        setting: |experiment| experiment.site.noise.shape = 0.0,
        note: "the caption says σm = 1, but the table has no shape deviation in it. The figure \
               after the colon is with --sigma-shape 0.",
    },
    Cause {
        name: "flat",
        applies: |experiment, method| {
            matches!(experiment.layout, Layout::Irregular)
                && experiment.points == 4
                && matches!(method, Method::Sumith | Method::Carnot)
        },
        setting: |experiment| {
            experiment.site.noise.shape = 0.0;
            experiment.trials = experiment.trials.max(TAIL_TRIALS);
            experiment.layout = Layout::Fixed(ring(FRAC_PI_2, 4, 0.0).collect());
        },
        note: "an optimal tetrahedron can be flat, by equation (48), and a sphere forced through \
               its corners is then now and again far off. The paper does not give its tetrahedra, \
               so this cause is likely, not certain. The figure after the colon is for a square \
               on the equator, with σm = 0 (E6).",
    },
    Cause {
        name: "E9",
        applies: |_, method| method == Method::Eberly,
        setting: |experiment| experiment.site.as_published = true,
        note: "the paper stops Eberly's iteration at 100 steps, and ours converges. The figure \
               after the colon is with --as-published.",
    },
    Cause {
        name: "E1",
        applies: |_, method| method == Method::Spectral,
        setting: |experiment| experiment.site.as_published = true,
        note: "with the variance as printed, rule (52) more often keeps an eigenvalue that is only \
               noise. The figure after the colon is with --as-published.",
    },
];
// ANCHOR_END: causes

/// The last resort, for a cell in which every trial warned or failed.
const DEGENERATE: &str = "degenerate";
const DEGENERATE_NOTE: &str = "the three marks of the rim meet at the south pole, so the marks lie \
    in a line or a plane and every trial warns or fails. The mean is then set by the worst few \
    trials, and by what a program does when no real sphere fits.";

/// The experiment as the paper's caption states it.
fn stated(cap: Option<f64>, points: usize, effort: Effort<'_>) -> Experiment {
    let site = Site {
        radius: 1000.0,
        cap: cap.map_or(Cap::WHOLE, Cap::of_degrees),
        noise: Noise { distance: 1.0, shape: 1.0 },
        as_published: false,
    };
    let layout = if cap.is_some() { Layout::Paper } else { Layout::Irregular };
    Experiment { site, kind: Kind::Chord, points, layout, trials: effort.trials, seed: effort.seed }
}

fn tally(experiment: &Experiment, method: Method) -> Tally {
    experiment.run(&[method], &|| ()).remove(0)
}

/// Runs every method that takes the experiment's tables, and `fit` beside the first.
fn row(experiment: &Experiment, methods: &[Method], printed: &'static str) -> Row {
    let admitted = |method: &Method| experiment.admits(*method).is_ok();
    let methods: Vec<Method> = methods.iter().copied().filter(admitted).collect();
    let mut printed = printed.split_whitespace();
    let cell = |(&method, tally): (&Method, &Tally)| {
        let ours = Figure::sampled(tally, experiment.seed);
        let mut cell = Cell::new(method.name(), printed.next(), ours);
        seek_cause(&mut cell, experiment, method);
        cell
    };
    let tallies = experiment.run(&methods, &|| ());
    let mut cells: Vec<Cell> = methods.iter().zip(&tallies).map(cell).collect();
    let trials =
        (experiment.trials * CHEAP_FIT / experiment.points.max(CHEAP_FIT)).max(FEWEST_FITS);
    let fit = tally(&Experiment { trials, ..experiment.clone() }, Method::Fit);
    cells[0].fit = Some(Figure::paired(&fit, &tallies[0], experiment.seed));
    Row { row: experiment.points.to_string(), cells }
}

fn seek_cause(cell: &mut Cell, stated: &Experiment, method: Method) {
    let Some(printed) = cell.printed.filter(|_| cell.differs()) else { return };
    for cause in CAUSES.iter().filter(|cause| (cause.applies)(stated, method)) {
        let mut experiment = stated.clone();
        (cause.setting)(&mut experiment);
        let figure = Figure::sampled(&tally(&experiment, method), experiment.seed);
        if figure.matches(printed) {
            return cell.explain(cause.name, Some(figure));
        }
    }
    if stated.site.cap == Cap::WHOLE && cell.ours.is_always_doubted() {
        cell.explain(DEGENERATE, None);
    }
}

/// One of Tables II to VI.
pub(super) fn table(number: usize, effort: Effort<'_>) -> Table {
    let Errors { cap, methods, rows } = ERRORS[number - 2];
    let points: usize = rows.iter().map(|row| row.0).sum();
    let run = |&(count, printed): &(usize, &'static str)| {
        let row = row(&stated(cap, count, effort), methods, printed);
        (effort.progress)(count as f64 / points as f64);
        row
    };
    let rows: Vec<Row> = rows.iter().map(run).collect();

    let explanations = rows.iter().flat_map(|row| &row.cells).flat_map(|cell| &cell.explanation);
    let causes = CAUSES.iter().map(|cause| (cause.name, cause.note));
    let notes = (causes.chain([(DEGENERATE, DEGENERATE_NOTE)]))
        .filter(|(name, _)| explanations.clone().any(|explanation| explanation.cause == *name))
        .map(|(name, note)| format!("{name}: {note}"))
        .collect();
    let place = cap.map_or("optimal layouts".into(), |cap| format!("a {cap}° cap"));
    Table {
        table: NUMERALS[number - 1].into(),
        title: format!("mean absolute error on {place}; R = 1000, σs = σm = 1"),
        heading: "N",
        rows,
        notes,
    }
}

/// Table VI's first two rows with one mark moved from the south pole to the
/// north. The paper prints no figures, and says that (30) is then the best.
pub(super) fn remedy(effort: Effort<'_>) -> Table {
    let Errors { cap, methods, rows } = ERRORS[4];
    let run = |(count, as_published): (usize, bool)| {
        let mut experiment = Experiment { layout: Layout::Remedy, ..stated(cap, count, effort) };
        experiment.site.as_published = as_published;
        let name = format!("{count}{}", if as_published { " as published" } else { "" });
        Row { row: name, ..row(&experiment, methods, "") }
    };
    let settings = rows[..2].iter().flat_map(|row| [(row.0, false), (row.0, true)]);
    Table {
        table: "VI, remedy".into(),
        title: "the first two rows, with one mark moved to the north pole".into(),
        heading: "N",
        rows: settings.map(run).collect(),
        notes: vec![
            "The paper prints no figures for this, and says that equation (30) is then the best. \
             The marks still lie in a line or a plane, so every estimate warns."
                .into(),
        ],
    }
}
