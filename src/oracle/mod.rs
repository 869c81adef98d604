//! Guaranteed digits, conformance vectors, and the grader.
