//! Every root and pole of equation (54), by a fine scan that shares nothing with
//! the estimator's search. It works in `f64`: it only chooses cases and seeds.

use std::f64::consts::PI;

use crate::oracle::mistakes::Mistake;
use crate::oracle::model::{Model, excess};
use crate::oracle::vectors::Request;

/// The angle that the longest arc spans runs up to this, beyond where programs must look.
const WIDEST: f64 = 1.25 * PI;
const STEPS: usize = 300;

/// A root must be this far, as a share of itself, from any other root, pole or jump.
const ISOLATION: f64 = 0.03;

#[derive(Clone, Copy)]
struct Sample {
    radius: f64,
    excess: f64,
    /// The product of the four eigenvalues, which changes sign at a pole.
    product: f64,
    /// One is positive and three are negative, as for points on a real sphere.
    is_real: bool,
}

impl Sample {
    fn at(request: &Request, radius: f64) -> Option<Self> {
        let model = Model::of_arcs(request, &radius)?;
        let values = || model.pairs[..4].iter().map(|pair| pair.value);
        Some(Self {
            radius,
            excess: excess(&model, &radius),
            product: values().product(),
            is_real: values().filter(|&value| value > 0.0).count() == 1,
        })
    }

    fn pole_free(&self) -> f64 {
        self.excess * self.product
    }
}

pub(super) struct Scan {
    roots: Vec<Sample>,
    /// Poles and jumps, each with whether the equation is seen to change sign there.
    breaks: Vec<(f64, bool)>,
    least_excess: f64,
}

impl Scan {
    pub(super) fn of(request: &Request) -> Option<Self> {
        let radius = |step: usize| request.longest() / (WIDEST * step as f64 / STEPS as f64);
        let samples: Option<Vec<_>> = (1..=STEPS).map(|k| Sample::at(request, radius(k))).collect();
        let samples = samples?;
        let least_excess = samples.iter().map(|at| at.excess.abs()).fold(f64::INFINITY, f64::min);
        let mut scan = Self { roots: Vec::new(), breaks: Vec::new(), least_excess };
        for ends in samples.windows(2) {
            let changes = |value: fn(&Sample) -> f64| value(&ends[0]) * value(&ends[1]) < 0.0;
            if changes(|at| at.product) {
                scan.breaks.push((ends[0].radius, changes(|at| at.excess)));
            }
            if changes(Sample::pole_free) {
                let found = bisect(request, ends[0], ends[1])?;
                let height = (ends[0].pole_free() - ends[1].pole_free()).abs();
                if found.pole_free().abs() < 1e-3 * height {
                    scan.roots.push(found);
                } else {
                    scan.breaks.push((found.radius, false));
                }
            }
        }
        Some(scan)
    }

    /// Nor anything that comes near to one.
    pub(super) fn has_no_root(&self) -> bool {
        self.roots.is_empty() && self.least_excess > 0.1
    }

    /// The roots whose spheres hold four points exactly.
    pub(super) fn spheres(&self, request: &Request) -> Vec<f64> {
        let holds = |root: &&Sample| root.is_real && request.longest() < PI * root.radius;
        self.roots.iter().filter(holds).map(|root| root.radius).collect()
    }

    pub(super) fn poles(&self) -> impl Iterator<Item = f64> {
        self.breaks.iter().filter(|(_, seen)| *seen).map(|(radius, _)| *radius)
    }

    /// The root nearest the guess, and the mistakes that would miss it. `None` unless
    /// it is plainly the nearest, and its sphere plainly fits.
    pub(super) fn answer(&self, request: &Request, drawn: f64) -> Option<(f64, Vec<Mistake>)> {
        let miss = |radius: f64| (radius - request.radius_guess).abs();
        let root = self.roots.iter().min_by(|a, b| miss(a.radius).total_cmp(&miss(b.radius)))?;
        let others = || self.roots.iter().map(|at| at.radius).filter(|&at| at != root.radius);
        let is_near = |radius: f64| (radius / root.radius - 1.0).abs() < ISOLATION;

        let plain = others().all(|other| miss(other) > 1.3 * miss(root.radius) && !is_near(other))
            && !self.breaks.iter().any(|&(radius, _)| is_near(radius));
        let fits = match request.distances.len() {
            4 => self.spheres(request).contains(&root.radius),
            _ => root.is_real && is_near(drawn),
        };
        let mut catches = Vec::new();
        if self.poles().any(|pole| 1.3 * miss(pole) < miss(root.radius)) {
            catches.push(Mistake::PoleForRoot);
        }
        if request.distances.len() == 4 && self.spheres(request).iter().any(|&at| at > root.radius)
        {
            catches.push(Mistake::GuessIgnored);
        }
        (plain && fits).then_some((root.radius, catches))
    }
}

fn bisect(request: &Request, mut from: Sample, mut to: Sample) -> Option<Sample> {
    for _ in 0..24 {
        let middle = Sample::at(request, (from.radius + to.radius) / 2.0)?;
        *if middle.pole_free() * from.pole_free() > 0.0 { &mut from } else { &mut to } = middle;
    }
    Some(from)
}
