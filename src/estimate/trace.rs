//! Runs the closed forms on symbols, to write the definitions that the proofs speak of.
