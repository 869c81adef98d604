//! What the fit of a complete table says about its own precision.

use std::rc::Rc;

use super::equations::{Bend, Column, Damped, Products};
use super::model::Whole;
use super::sweep::Sweep;
use crate::fit::analysis::{Analysis, Doubt, standardise};
use crate::fit::components::{self, Components, Traces};
use crate::fit::descent::{Adjustment, Model, RIDGE};
use crate::fit::model::{Figure, State};
use crate::fit::precision::variance_of_bend;
use crate::fit::problem::Observation;
use crate::measurements::Belief;
use crate::pages;
use crate::real::{dot, jitter};

/// An error bar leaves this share of its variance unsolved, which the softest moves of two clusters
/// can make a thousand times as much.
const LEFT: f64 = 1e-6;

/// One probe fixes a trace to a per cent or two, since the matrix is nearly diagonal. More are taken
/// only where the shape makes most of the scatter, and σs is a small difference.
const MOST_PROBES: usize = 16;
const LEFT_OF_PROBE: f64 = 1e-3;

/// The equations at a state, with the bend eliminated.
struct Linearised<'a> {
    sweep: &'a Sweep<'a>,
    damped: Damped<'a>,
    bend: &'a Bend,
}

fn linearised<U>(
    whole: &Whole<'_>,
    state: &State,
    weights: &Rc<[f64]>,
    then: impl FnOnce(Linearised<'_>) -> U,
) -> U {
    whole.at(state, weights, |sweep, equations| {
        let damped = equations.damped(RIDGE);
        let bend = equations.bend_in_full.get_or_init(|| {
            let (mut reduced, _) = whole.reduced_bend(sweep, &damped, state, LEFT);
            let products = equations.products(sweep, &reduced);
            let again = damped.absorb(sweep, &mut reduced, products.clone(), LEFT);
            let variance = variance_of_bend(equations.whole_bend, products.cost, again);
            Bend { reduced, products, variance }
        });
        then(Linearised { sweep, damped, bend })
    })
}

impl Linearised<'_> {
    /// The products of what neither the points nor the bend can explain of a column.
    fn unexplained(&self, mut column: Column, share: f64) -> Products {
        let products = |column: &Column| self.damped.equations.products(self.sweep, column);
        let whole = products(&column);
        let shared = whole.by_bend - dot(&self.bend.reduced.absorbed, &whole.by_unknowns);
        self.damped.absorb(self.sweep, &mut column, whole, share);
        column.add(-shared * self.bend.variance.unwrap_or(0.0), &self.bend.reduced);
        products(&column)
    }
}

/// The variance of an observation's fitted value over its own. Its ends' own blocks give that to
/// within 0.02, which moves a standardised residual by a per cent at most.
#[inline(always)]
fn leverage(figure: &Figure, inverses: &[[[f64; 3]; 3]], seen: &Observation) -> f64 {
    let [near, far] = figure.slopes(seen).ends;
    let through = |[x, y, z]: [f64; 3], [a, b, c]: &[[f64; 3]; 3]| {
        x * (a[0] * x + 2.0 * (a[1] * y + a[2] * z))
            + y * (b[1] * y + 2.0 * b[2] * z)
            + c[2] * z * z
    };
    let of_far = seen.b.map_or(0.0, |b| through(far, &inverses[b]));
    (through(near, &inverses[seen.a]) + of_far) / seen.sigma.powi(2)
}

pub(super) fn analyse(whole: &Whole<'_>, fit: &Adjustment<State>) -> Analysis {
    let problem = whole.problem();
    linearised(whole, &fit.state, &fit.weights, |Linearised { sweep, damped, bend }| {
        let leverage = |seen| leverage(&sweep.layout.figure, &damped.inverses, seen);
        // Three turns of the whole figure change nothing.
        let unknowns = problem.points() * problem.unknowns_per_point() - 3
            + usize::from(bend.variance.is_some())
            + usize::from(fit.state.offset.is_some());
        Analysis {
            leverages: problem.observations.iter().map(leverage).collect(),
            degrees: fit.used(problem).saturating_sub(unknowns),
            variance: bend.variance,
        }
    })
}

/// What `describe` makes of every distance in use, from its residual and that standardised.
pub(super) fn every_distance<U>(
    whole: &Whole<'_>,
    fit: &Adjustment<State>,
    describe: impl Fn(Observation, f64, Option<f64>) -> U,
) -> Vec<U> {
    let mut all = pages::huge(Vec::with_capacity(whole.problem().distances()));
    whole.at(&fit.state, &fit.weights, |sweep, equations| {
        let (inverses, mut row) = (equations.damped(RIDGE).inverses, sweep.empty_row());
        for a in 0..whole.problem().points() - 1 {
            let [lengths, weights, residuals] = sweep.row(a, &mut row);
            for k in (0..lengths.len()).filter(|&k| weights[k] > 0.0) {
                let sigma = weights[k].sqrt().recip();
                let seen = Observation { a, b: Some(a + 1 + k), value: lengths[k], sigma };
                let spread = 1.0 - leverage(&sweep.layout.figure, &inverses, &seen);
                all.push(describe(seen, residuals[k], standardise(&seen, residuals[k], spread)));
            }
        }
    });
    all
}

pub(super) fn doubt(whole: &Whole<'_>, fit: &Adjustment<State>, analysis: &Analysis) -> Doubt {
    let problem = whole.problem();
    analysis.known_doubt(problem, fit.cost).unwrap_or_else(|| {
        let split = linearised(whole, &fit.state, &fit.weights, |linear| {
            let shared: Vec<f64> =
                linear.damped.equations.stretches.iter().map(|it| it[0]).collect();
            let (bends, points) = (&linear.bend.products.by_stretches, problem.points());
            let (mut traces, mut split) = (Traces::default(), Components::default());
            for k in 0..MOST_PROBES {
                let probe: Vec<f64> =
                    (0..points).map(|at| jitter(k * points + at).signum()).collect();
                let column = Column { stretches: probe.clone(), ..Column::zero(points) };
                traces.add(&probe, &linear.unexplained(column, LEFT_OF_PROBE).by_stretches);
                let mean = traces.over(k + 1);
                split =
                    mean.split(fit.cost, analysis.degrees, &shared, bends, linear.bend.variance);
                let of_distances = split.distance * analysis.degrees as f64;
                if fit.cost < 3.0 * of_distances * ((k + 1) as f64).sqrt() {
                    break;
                }
            }
            split
        });
        split.doubt(problem, fit, analysis)
    })
}

/// For each point, the weighted sums of its residuals and of its stretches, each times the stretch.
pub(super) fn stretches(whole: &Whole<'_>, fit: &Adjustment<State>) -> Vec<[f64; 2]> {
    whole.at(&fit.state, &fit.weights, |_, equations| equations.stretches.clone())
}

pub(super) fn offset_sigma(
    whole: &Whole<'_>,
    fit: &Adjustment<State>,
    belief: Belief,
) -> Option<f64> {
    let fixed = State { offset: None, ..fit.state.clone() };
    let Products { cost, by_stretches, .. } = linearised(whole, &fixed, &fit.weights, |linear| {
        linear.unexplained(Column { offset: 1.0, ..Column::zero(fixed.places.len()) }, LEFT)
    });
    components::offset_sigma(&whole.listed, cost, &by_stretches, fixed.curvature, belief)
}
