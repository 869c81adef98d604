//! The paper's noise model, and what is known of it.

use crate::statistics::{MISS, critical_value};

/// Two independent, centred sources of error, as standard deviations.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Noise {
    /// σs: the error of one measured distance.
    pub distance: f64,
    /// σm: how far the surface stands from the ideal sphere at a point.
    pub shape: f64,
}

impl Noise {
    /// The same noise in another unit.
    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { distance: self.distance * factor, shape: self.shape * factor }
    }

    /// Both sources together.
    pub(crate) fn total(self) -> f64 {
        self.distance.hypot(self.shape)
    }
}

/// What is known of the noise.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Belief {
    Stated(Noise),
    /// From residuals with this many degrees of freedom.
    Estimated(Noise, f64),
    /// There are no residuals. This is only the rounding of the figures given.
    Unknown(Noise),
}

impl Belief {
    pub(crate) fn noise(self) -> Noise {
        let (Self::Stated(noise) | Self::Estimated(noise, _) | Self::Unknown(noise)) = self;
        noise
    }

    /// The freedom behind the noise, if it is an estimate.
    pub(crate) fn degrees(self) -> Option<f64> {
        if let Self::Estimated(_, degrees) = self { Some(degrees) } else { None }
    }

    /// How many standard deviations an error exceeds with this chance.
    pub(crate) fn critical(self, chance: f64) -> f64 {
        critical_value(chance, self.degrees())
    }

    /// The noise, widened for the doubt in an estimate of it.
    pub(crate) fn cautious_noise(self) -> Noise {
        self.noise().scaled(self.critical(MISS) / critical_value(MISS, None))
    }
}
