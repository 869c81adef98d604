//! Bytes to measurements.
