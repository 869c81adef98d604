//! Is this row or column a title, a header, an index, a total or data? Every layout and format
//! asks here, and the answer comes from how it differs from its neighbours.

pub(crate) mod columns;
pub(crate) mod rows;
