//! The likelihood, which the paper does not have: the points and the sphere that best explain
//! every measurement, and how much worse each other sphere does. Numbers in, numbers out.
//!
//! | Word | Meaning |
//! | --- | --- |
//! | cost | χ², the weighted sum of squared residuals |
//! | bend | `1/R²` for distances and `1/R` for coordinates: zero on a plane, and smooth there |
//! | held | with the bend fixed, and everything else at its best |
//! | profile | the held cost, as a function of the bend |
//! | fold | one way to lay out a network, each point on one side of its neighbours or the other |
//!
//! Lengths are scaled so that the longest is near 1.

pub(crate) mod analysis;
mod arctangent;
mod cholesky;
pub(crate) mod cloud;
mod clutter;
mod components;
pub(crate) mod descent;
pub(crate) mod distances;
mod folds;
mod graph;
mod lanes;
pub(crate) mod likelihood;
mod model;
mod network;
mod normal;
mod polish;
mod precision;
pub(crate) mod problem;
pub(crate) mod profile;
mod recent;
mod ring;
mod robust;
mod scan;
mod search;
mod start;
mod surface;
pub(crate) mod whole;
