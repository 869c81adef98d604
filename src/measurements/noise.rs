//! The paper's noise model.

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
