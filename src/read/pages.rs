//! Memory for a large table.

use crate::read::error::Result;

/// `count` default values. Faulting in a large table 4 kB at a time costs more
/// than reading it, so on Linux this asks for huge pages, as NumPy does.
pub(crate) fn zeroed<T: Clone + Default>(count: usize) -> Result<Vec<T>> {
    // `vec!` gets zeroed pages for nothing, but aborts if it cannot, so ask first.
    Vec::<T>::new().try_reserve_exact(count)?;
    let cells = vec![T::default(); count];
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let skipped = cells.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        let length = size_of_val(cells.as_slice()).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
        if length > 0 {
            let start = cells.as_ptr().wrapping_byte_add(skipped).cast_mut().cast();
            #[expect(unsafe_code, reason = "no safe crate gives this advice for a `Vec`")]
            // SAFETY: the range lies inside `cells`, and the advice changes none of its
            // bytes. A refusal leaves ordinary pages.
            unsafe {
                libc::madvise(start, length, libc::MADV_HUGEPAGE);
            }
        }
    }
    Ok(cells)
}
