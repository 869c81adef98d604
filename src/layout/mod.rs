//! Where to put points: solids, caps and optimal layouts.
