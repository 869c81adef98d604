//! Finds every root of (54) on a small table, and keeps those whose spheres fit.
//!
//! The excess changes sign at a pole, where an eigenvalue passes through zero,
//! and at a jump, where the fourth and fifth change places. Times the product
//! of the eigenvalues it has no poles, so it shows a root that lies beside one.

use std::cell::OnceCell;
use std::f64::consts::PI;
use std::ops::Range;

use super::Trial;
use crate::Error;
use crate::estimate::embedding::Landmarks;
use crate::estimate::geometry::angle_between;
use crate::estimate::table::Table;
use crate::measurements::Noise;
use crate::real::{pair_count, pairs};

/// Beyond these, in scaled lengths, a refinement has run away.
pub(super) const CURVATURES: Range<f64> = 1e-13..1e6;

/// The least and the greatest angle that the longest arc may span. A measured
/// arc can exceed half the circumference a little.
const ANGLES: Range<f64> = 1e-5..1.1 * PI;
const GRID_STEPS: usize = 96;

/// A misfit that needs no comparison with other radii, as a share of the longest arc.
const SMALL_MISFIT: f64 = 1e-3;

#[derive(Clone, Copy)]
struct Sample {
    curvature: f64,
    excess: f64,
    pole_free: f64,
    is_root: bool,
}

pub(super) struct Search<'a> {
    table: &'a Table<'a, f64>,
    noise: Option<Noise>,
    grid: Vec<f64>,
    best_fit: OnceCell<Result<(f64, f64), Error>>,
}

impl<'a> Search<'a> {
    pub(super) fn new(table: &'a Table<'a, f64>, noise: Option<Noise>) -> Self {
        // With points to spare, one overlong blunder must not hide the true radius.
        let mut lengths = table.cells.to_vec();
        lengths.sort_by(|a, b| b.total_cmp(a));
        let reach = lengths[usize::from(table.points >= 6)].max(table.longest / 100.0);
        let angle = |step| ANGLES.start + ANGLES.end * step as f64 / GRID_STEPS as f64;
        let grid = (0..=GRID_STEPS).map(|step| (angle(step) / reach).powi(2)).collect();
        Self { table, noise, grid, best_fit: OnceCell::new() }
    }

    fn sample(&self, curvature: f64) -> Result<Sample, Error> {
        let trial = Trial::at(self.table, curvature)?;
        let product: f64 = trial.spectrum.pairs.iter().map(|pair| pair.value).product();
        Ok(Sample {
            curvature,
            excess: trial.excess,
            pole_free: trial.excess * product,
            is_root: trial.is_root(),
        })
    }

    // ANCHOR: roots
    /// The curvatures of the roots that fit best, or as well as the noise allows.
    pub(super) fn fitting_roots(&self) -> Result<Vec<f64>, Error> {
        let mut rated = Vec::new();
        for root in self.roots()? {
            rated.push((root, self.misfit(root)?));
        }
        let best = rated.iter().map(|&(_, misfit)| misfit).fold(f64::INFINITY, f64::min);
        if rated.is_empty() || !self.is_acceptable(best)? {
            return Ok(Vec::new());
        }
        let limit = self.allowance().max(1.5 * best);
        Ok(rated.into_iter().filter(|&(_, misfit)| misfit <= limit).map(|(root, _)| root).collect())
    }

    fn roots(&self) -> Result<Vec<f64>, Error> {
        let mut samples =
            self.grid.iter().map(|&at| self.sample(at)).collect::<Result<Vec<_>, _>>()?;
        if samples.iter().filter(|sample| sample.is_root).count() > GRID_STEPS / 4 {
            return Err(Error::Undetermined(
                "the points lie along one line, which can be drawn on a sphere of any size; add a \
                 point away from it"
                    .into(),
            ));
        }
        if self.table.points == 4 {
            self.split_close_roots(&mut samples)?;
        }
        let mut roots = Vec::new();
        for ends in samples.windows(2) {
            let values: [fn(&Sample) -> f64; 2] = [|at| at.pole_free, |at| at.excess];
            // A root on a great circle is double in the first, and simple in the second.
            if let Some(value) =
                values.into_iter().find(|value| (value(&ends[0]) < 0.0) != (value(&ends[1]) < 0.0))
            {
                roots.extend(self.close_in(ends[0], ends[1], value)?);
            }
        }
        Ok(roots)
    }
    // ANCHOR_END: roots

    /// Where the curve dips towards zero between grid points, looks for a
    /// crossing by ternary search, so that two close roots are both bracketed.
    fn split_close_roots(&self, samples: &mut Vec<Sample>) -> Result<(), Error> {
        let mut crossings = Vec::new();
        for three in samples.windows(3) {
            let height = |at: &Sample| at.pole_free * three[1].pole_free.signum();
            if height(&three[0]).min(height(&three[2])) < height(&three[1]) {
                continue;
            }
            let (mut low, mut high) = (three[0].curvature, three[2].curvature);
            while high - low > f64::EPSILON.sqrt() * high.max(1.0) {
                let third = (high - low) / 3.0;
                let (left, right) = (self.sample(low + third)?, self.sample(high - third)?);
                if let Some(crossing) = [left, right].into_iter().find(|at| height(at) < 0.0) {
                    crossings.push(crossing);
                    break;
                }
                if height(&left) < height(&right) {
                    high = right.curvature
                } else {
                    low = left.curvature
                }
            }
        }
        samples.extend(crossings);
        samples.sort_by(|a, b| a.curvature.total_cmp(&b.curvature));
        Ok(())
    }

    /// The Illinois method. `None` if the change of sign is a pole or a jump.
    fn close_in(
        &self,
        mut old: Sample,
        mut new: Sample,
        value: fn(&Sample) -> f64,
    ) -> Result<Option<f64>, Error> {
        let mut old_value = value(&old);
        for _ in 0..super::MAX_STEPS {
            let width = new.curvature - old.curvature;
            let curvature = new.curvature - value(&new) * width / (value(&new) - old_value);
            let inside = (curvature - old.curvature) * (curvature - new.curvature) < 0.0;
            if !inside {
                break;
            }
            let next = self.sample(curvature)?;
            if (value(&next) < 0.0) == (value(&new) < 0.0) {
                old_value /= 2.0;
            } else {
                (old, old_value) = (new, value(&new));
            }
            new = next;
        }
        let nearer = if old.excess.abs() < new.excess.abs() { old } else { new };
        Ok(nearer.is_root.then_some(nearer.curvature))
    }

    /// The mean error in the arcs when the points are laid on this sphere. A
    /// root can fail here: its sphere may be imaginary, or fit four eigenvalues
    /// and nothing else.
    pub(super) fn misfit(&self, curvature: f64) -> Result<f64, Error> {
        let (points, inverse_radius) = (self.table.points, curvature.sqrt());
        let angle = |a, b| self.table.between(a, b) * inverse_radius;
        let landmarks = Landmarks::new(points, angle)?;
        let placed: Vec<_> = (0..points).map(|a| landmarks.place(|b| angle(a, b))).collect();
        let error =
            |(a, b): (usize, usize)| (angle_between(&placed[a], &placed[b]) - angle(a, b)).abs();
        Ok(pairs(points).map(error).sum::<f64>() / inverse_radius / pair_count(points) as f64)
    }

    /// The misfit that noise alone would explain. Five points or fewer say too
    /// little about their own noise for the best root to be the measure.
    fn allowance(&self) -> f64 {
        let unstated = if self.table.points <= 5 { SMALL_MISFIT * self.table.longest } else { 0.0 };
        self.noise.map_or(unstated, |noise| 2.0 * noise.total()).max(f64::from(f32::EPSILON))
    }

    /// Whether no radius, root or not, fits much better.
    pub(super) fn is_acceptable(&self, misfit: f64) -> Result<bool, Error> {
        let small = self.allowance().max(SMALL_MISFIT * self.table.longest);
        Ok(misfit <= small || misfit <= 4.0 * self.best_fit()?.1)
    }

    /// The curvature on the grid with the least misfit, and that misfit.
    pub(super) fn best_fit(&self) -> Result<(f64, f64), Error> {
        let best = || {
            self.grid[1..].iter().try_fold((self.grid[1], f64::INFINITY), |best, &at| {
                self.misfit(at).map(|misfit| if misfit < best.1 { (at, misfit) } else { best })
            })
        };
        self.best_fit.get_or_init(best).clone()
    }
}
