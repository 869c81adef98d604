//! The methods for a complete table of chords.

use super::solution::Solution;
use super::{balance, plane, remainder};
use crate::figures::rounded;
use crate::measurements::table::Table;
use crate::measurements::{Belief, Noise};
use crate::paper::classical::{self, Quotient};
use crate::paper::orthogonal::FLAT_RADIUS;
use crate::paper::rank::RankRule;
use crate::paper::spectrum::Spectrum;
use crate::paper::variance::{self, Variances};
use crate::paper::{balanced, eberly, embedding, inverse, sumith};
use crate::real::{HalfSquares, Product, sum};
use crate::statistics::MISS;
use crate::{Error, Method, Options, Real, Stop};

/// What the chord methods share.
struct Chords<'a, T: Real> {
    table: &'a Table<'a, T>,
    matrix: HalfSquares<'a, T>,
    options: &'a Options,
    /// Spares the variance its pass over the table.
    product: Option<Product<T>>,
}

pub(super) fn solve<T: Real>(
    table: &Table<'_, T>,
    method: Method,
    options: &Options,
) -> Result<Solution<T>, Error> {
    let mut chords = Chords { table, matrix: table.half_squares(), options, product: None };
    let zero = table.like().int(0);
    let rule = options.noise.map(|noise| chords.rank_rule(noise, None));
    let discarded = |pair: &_| rule.as_ref().is_some_and(|rule| !rule.keeps(pair, &zero));
    let spectrum;
    (spectrum, chords.product) = Spectrum::with_product(&chords.matrix, &discarded)?;
    let rough = spectrum.approx();
    let (belief, row_sums) = match options.noise {
        Some(noise) => (Belief::Stated(noise), Vec::new()),
        None => remainder::of_chords(table, &rough),
    };
    let mut solution = Solution {
        radius: zero,
        variance: None,
        rank: None,
        alternatives: Vec::new(),
        belief,
        spectrum: rough,
        row_sums,
        unbalanced: false,
        stop: Stop::Converged,
    };
    match method {
        Method::Spectral => chords.spectral(spectrum, &mut solution)?,
        Method::Balanced => chords.balanced(&mut solution),
        Method::Eberly | Method::Sumith => chords.on_coordinates(method, &mut solution)?,
        _ => chords.four_points(method, &spectrum, &mut solution)?,
    }
    Ok(solution)
}

impl<T: Real> Chords<'_, T> {
    fn variances(&self, noise: Noise) -> Variances<T> {
        Variances::new(noise, self.options.as_published, self.table.like())
    }

    fn rank_rule(&self, noise: Noise, estimated_at: Option<f64>) -> RankRule<'_, T> {
        RankRule::new(self.table, &self.matrix, self.options, noise, estimated_at)
    }

    fn form(&self, vector: &[T]) -> T {
        let known = self.product.as_ref().and_then(|product| product.form(vector));
        known.unwrap_or_else(|| self.matrix.form(vector))
    }

    // ANCHOR: spectral
    /// Equation (30), at the rank that rule (52) allows.
    fn spectral(&self, mut spectrum: Spectrum<T>, solution: &mut Solution<T>) -> Result<(), Error> {
        let estimated = matches!(solution.belief, Belief::Estimated(..));
        let rule = self
            .rank_rule(solution.belief.noise(), estimated.then(|| solution.spectrum.curvature()));
        spectrum.pairs.retain(|pair| rule.keeps(pair, &spectrum.tolerance));
        if spectrum.pairs.len() < 2 {
            return Err(Error::swamped_by_noise());
        }
        solution.rank = Some(spectrum.pairs.len());
        let weights = spectrum.weights(self.table.points);
        self.accept(spectrum.curvature(), &spectrum.curvature_rounding(), &weights, solution)
    }

    /// The radius from a curvature, and its variance by (37) and (20).
    fn accept(
        &self,
        curvature: T,
        rounding: &T,
        weights: &[T],
        solution: &mut Solution<T>,
    ) -> Result<(), Error> {
        let variances = self.variances(solution.belief.noise());
        let form = |squares: &[T]| self.form(squares);
        if curvature <= *rounding {
            let spread = variances
                .of_curvature(weights, &curvature.constant(f64::from(f32::MAX)), form)
                .root();
            return Err(self.not_curved(
                curvature.approx(),
                spread.approx() + rounding.approx(),
                solution.belief,
            ));
        }
        let radius_squared = curvature.int(1) / &curvature;
        let spread = variances.of_curvature(weights, &radius_squared, form);
        solution.variance = Some(variance::of_radius(&radius_squared, spread));
        solution.radius = radius_squared.root();
        Ok(())
    }
    // ANCHOR_END: spectral

    fn not_curved(&self, curvature: f64, sigma: f64, belief: Belief) -> Error {
        let greatest = curvature + belief.critical(MISS) * sigma;
        Error::NoSphere(if greatest > 0.0 {
            format!(
                "the points lie in a plane to within the noise, and show only that the radius is \
                 above {}. Spread them more widely, or measure more finely",
                rounded(greatest.sqrt().recip() / self.table.scale, 3)
            )
        } else {
            "1/R² comes out negative, so the points are flat or these are not the chords of a \
             sphere. Check the distances, and spread the points more widely"
                .into()
        })
    }

    /// Equation (10) or a classical formula. All are one function of the chords,
    /// so all take their variance from (37).
    fn four_points(
        &self,
        method: Method,
        spectrum: &Spectrum<T>,
        solution: &mut Solution<T>,
    ) -> Result<(), Error> {
        let in_a_plane = || method.refusal("cannot take four points in one plane; use `spectral`");
        let weights = inverse::weights(&self.matrix, &spectrum.tolerance).ok_or_else(in_a_plane)?;
        let classical: fn(&[T; 6]) -> Quotient<T> = match method {
            Method::Carnot => classical::carnot,
            Method::EulerCrelle => classical::euler_crelle,
            Method::CayleyMenger => classical::cayley_menger,
            _ => {
                return self.accept(
                    sum(&weights),
                    &spectrum.curvature_rounding(),
                    &weights,
                    solution,
                );
            }
        };
        let chords = std::array::from_fn(|k| self.table.cells[k].clone() * &self.matrix.scale);
        let Quotient { numerator, denominator } = classical(&chords);
        // These formulas subtract terms near 1, and lose more than elimination does.
        if numerator.magnitude()
            <= spectrum.tolerance.clone() * &spectrum.pairs[1].value.magnitude()
        {
            return Err(in_a_plane());
        }
        self.accept(denominator / &numerator, &spectrum.curvature_rounding(), &weights, solution)
    }

    /// Equations (43) and (44).
    fn balanced(&self, solution: &mut Solution<T>) {
        let row_sums = self.matrix.times(&vec![self.table.like().int(1); self.table.points]);
        let noise = solution.belief.noise();
        solution.radius = balanced::radius_squared(&row_sums).root();
        solution.variance = Some(self.variances(noise).least_of_radius(self.table.points));
        solution.unbalanced = balance::is_off_centre(&row_sums, solution.belief.cautious_noise());
    }

    fn on_coordinates(&self, method: Method, solution: &mut Solution<T>) -> Result<(), Error> {
        let points =
            embedding::coordinates(&self.matrix, plane::thickness(&solution.spectrum) / 2.0)?;
        let sphere;
        (sphere, solution.stop) = match method {
            Method::Eberly => eberly::sphere(&points, self.options.as_published)?,
            _ => (sumith::sphere(&points)?, Stop::Converged),
        };
        if sphere.radius.approx() >= FLAT_RADIUS {
            return Err(Error::NoSphere(
                "the points lie in a plane; spread them more widely".into(),
            ));
        }
        solution.radius = sphere.radius;
        Ok(())
    }
}

impl<'a, T: Real> RankRule<'a, T> {
    /// `options` must be scaled as the table is. `estimated_at` is the curvature at
    /// which the noise was estimated, if it was: an estimated σm is in proportion to
    /// the radius that it implies, so only that radius will do for R0.
    pub(crate) fn new(
        table: &Table<'_, T>,
        matrix: &'a HalfSquares<'a, T>,
        options: &Options,
        noise: Noise,
        estimated_at: Option<f64>,
    ) -> Self {
        let guess = match estimated_at {
            Some(curvature) if curvature > 0.0 => curvature.sqrt().recip(),
            _ => options.radius_guess.unwrap_or(table.longest / 2.0),
        };
        Self {
            matrix,
            variances: Variances::new(noise, options.as_published, table.like()),
            radius_guess: table.like().constant(guess),
            longest_chord: table.like().constant(table.longest),
        }
    }
}
