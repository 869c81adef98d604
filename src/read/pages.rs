//! Memory for a large table.

use crate::pages::huge;
use crate::read::error::Result;

/// `count` default values.
pub(crate) fn zeroed<T: Clone + Default>(count: usize) -> Result<Vec<T>> {
    // `vec!` gets zeroed pages for nothing, but aborts if it cannot, so ask first.
    Vec::<T>::new().try_reserve_exact(count)?;
    Ok(huge(vec![T::default(); count]))
}
