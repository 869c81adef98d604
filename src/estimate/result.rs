//! What an estimate holds.

use crate::Method;
pub use crate::paper::interval::Interval;

/// A radius with its error bar, and everything that should temper trust in it.
///
/// The radius and its sigma are computed in `T`. Diagnostics are statistics of
/// a few figures, and are always `f64`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate<T = f64> {
    /// The method that gave it.
    pub method: Method,
    /// How many points were used.
    pub points: usize,
    /// How many eigenvalues [`Method::Spectral`] kept.
    pub rank: Option<usize>,
    /// The radius, in the unit of the measurements.
    pub radius: T,
    /// Its standard deviation. `None` if the noise is unknown, or the method has no formula.
    pub sigma: Option<T>,
    /// The 95% interval, wherever there is a sigma or the data give a lower bound only.
    pub interval: Option<Interval>,
    /// Other radii that fit as well, largest first.
    pub alternatives: Vec<T>,
    /// The noise behind the error bar.
    pub noise: Option<NoiseLevel>,
    /// Measurements that stand far out from the rest, worst first.
    pub outliers: Vec<Outlier>,
    /// Reasons to doubt the radius.
    pub warnings: Vec<Warning>,
    /// Advice and facts that cast no doubt on it.
    pub notes: Vec<String>,
    /// What [`Method::Fit`] found besides.
    pub fit: Option<Fit>,
}

impl<T> Estimate<T> {
    pub(crate) fn new(method: Method, points: usize, radius: T) -> Self {
        Self {
            method,
            points,
            rank: None,
            radius,
            sigma: None,
            interval: None,
            alternatives: Vec::new(),
            noise: None,
            outliers: Vec::new(),
            warnings: Vec::new(),
            notes: Vec::new(),
            fit: None,
        }
    }

    /// Whether there is a warning with this code.
    pub fn warns(&self, code: WarningCode) -> bool {
        self.warnings.iter().any(|warning| warning.code == code)
    }

    /// The same estimate in another number type.
    #[cfg(feature = "mpfr")]
    pub(crate) fn map<U>(self, convert: impl Fn(&T) -> U) -> Estimate<U> {
        Estimate {
            method: self.method,
            points: self.points,
            rank: self.rank,
            radius: convert(&self.radius),
            sigma: self.sigma.as_ref().map(&convert),
            interval: self.interval,
            alternatives: self.alternatives.iter().map(&convert).collect(),
            noise: self.noise,
            outliers: self.outliers,
            warnings: self.warnings,
            notes: self.notes,
            fit: self.fit,
        }
    }

    pub(crate) fn warn(&mut self, code: WarningCode, message: impl Into<String>) {
        self.warnings.push(Warning { code, message: message.into() });
    }
}

/// The noise that an error bar rests on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct NoiseLevel {
    /// σs, the standard deviation of one distance.
    pub sigma_distance: f64,
    /// σm, the standard deviation of the surface.
    pub sigma_shape: f64,
    /// Whether they were estimated from the residuals, and not given.
    pub estimated: bool,
}

/// A measurement that disagrees with the others.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outlier {
    /// One end, counted from 0.
    pub a: usize,
    /// The other end. `None` if the point itself lies off the sphere, when the
    /// two values are distances from the centre.
    pub b: Option<usize>,
    /// The value given.
    pub measured: f64,
    /// The value that the others imply.
    pub expected: f64,
    /// Whether it was left out of the estimate.
    pub dropped: bool,
}

/// A reason to doubt the radius, and what to do about it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Warning {
    /// Its kind.
    pub code: WarningCode,
    /// Plain words, which may change between releases.
    pub message: String,
}

/// The kinds of [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WarningCode {
    /// The points cannot be told from a plane, so any larger sphere may fit too.
    Coplanar,
    /// The distances do not lie on a sphere within the noise, or one stands far out.
    Misfit,
    /// More than one radius fits.
    Ambiguous,
    /// [`Method::Balanced`] was used on points whose centroid is off the centre.
    Unbalanced,
    /// An iteration stopped before it converged.
    Unconverged,
}

impl WarningCode {
    /// Its name in reports and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Coplanar => "coplanar",
            Self::Misfit => "misfit",
            Self::Ambiguous => "ambiguous",
            Self::Unbalanced => "unbalanced",
            Self::Unconverged => "unconverged",
        }
    }
}

/// The details of a maximum-likelihood fit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// Measurements, less the unknowns that they determine.
    pub degrees_of_freedom: usize,
    /// The scatter against the stated noise; `None` if none was stated or there are no residuals.
    pub variance_test: Option<VarianceTest>,
    /// Steps taken by the last adjustment.
    pub iterations: usize,
    /// Why it stopped.
    pub stop: Stop,
    /// The centre: in the frame of the input for coordinates, and otherwise the origin.
    pub centre: [f64; 3],
    /// Where each point lies, or `None` if it was set aside for having too few links.
    pub positions: Vec<Option<[f64; 3]>>,
    /// One for each measurement used.
    pub residuals: Vec<Residual>,
}

impl Fit {
    /// The points, counted from 0, that took no part for having too few links.
    pub fn set_aside(&self) -> impl Iterator<Item = usize> {
        (0..self.positions.len()).filter(|&point| self.positions[point].is_none())
    }
}

/// The chi-squared test of the residuals against the stated noise.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct VarianceTest {
    /// The variance found over the variance stated; near 1 when they agree.
    pub ratio: f64,
    /// The chance of a ratio at least this large if the stated noise is right.
    pub p_value: f64,
}

/// What is left of one measurement after a fit.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Residual {
    /// One end, counted from 0.
    pub a: usize,
    /// The other end, or `None` for a point's distance from the centre.
    pub b: Option<usize>,
    /// The value given.
    pub measured: f64,
    /// The value on the fitted sphere.
    pub fitted: f64,
    /// The difference over its own standard deviation; `None` if nothing checks this measurement.
    pub standardised: Option<f64>,
}

/// Why a fit stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The last step was negligible.
    Converged,
    /// No step lowers the sum of squares: it is at its minimum to within rounding.
    NoFurtherGain,
    /// The points cannot fix the radius, so it was held at the closed form's
    /// value or at its lower bound.
    RadiusHeld,
    /// It ran out of steps, and the estimate carries [`WarningCode::Unconverged`].
    IterationLimit,
}

impl Stop {
    /// Its name in reports and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Converged => "converged",
            Self::NoFurtherGain => "no-further-gain",
            Self::RadiusHeld => "radius-held",
            Self::IterationLimit => "iteration-limit",
        }
    }
}
