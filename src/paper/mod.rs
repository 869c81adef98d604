//! The paper's equations and nothing else: numbers in, numbers out. Each is written once, and
//! is generic over the scalar.
//!
//! | Equations | File |
//! | --- | --- |
//! | (8), the half-squares | `real/triangle.rs`, beside the kernel that multiplies by them |
//! | (9), (10), (13): four points | `inverse.rs` |
//! | (18) to (20), (37), (41), (44), (51): variances | `variance.rs` |
//! | (19) as an interval | `interval.rs` |
//! | (27), (43): balanced layouts | `balanced.rs` |
//! | (29), (30): N points | `spectrum.rs` |
//! | (52): the rank rule | `rank.rs` |
//! | (53), (54): arcs, and their variance | `arcs.rs`, `arc_variance.rs` |
//! | Table I's classical formulas | `classical.rs` |
//! | Tables II to VI's methods on coordinates | `embedding.rs`, `sumith.rs`, `eberly.rs`, `orthogonal.rs` |
//!
//! | Here | In the paper |
//! | --- | --- |
//! | half-squares, `H` | `C_N²`, with entries `C_ij²/2` |
//! | ones, `b` | `b̄` |
//! | weights | `x̄ = H⁺b` |
//! | curvature | `1/R²`, the sum of the weights |
//! | distance and shape sigmas | σs and σm |
//!
//! Inside, lengths are scaled by a power of two so that the longest is near 1.

pub(crate) mod arc_variance;
pub(crate) mod arcs;
pub(crate) mod balanced;
pub(crate) mod classical;
pub(crate) mod eberly;
pub(crate) mod embedding;
pub(crate) mod interval;
pub(crate) mod inverse;
pub(crate) mod orthogonal;
pub(crate) mod rank;
pub(crate) mod spectrum;
pub(crate) mod sumith;
#[cfg(test)]
mod trace;
pub(crate) mod variance;
