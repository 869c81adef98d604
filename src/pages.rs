//! Faulting in a large vector 4 kB at a time costs more than filling it.

/// On Linux, asks for huge pages under a vector that has not yet been written, as NumPy does. Only
/// the feature `read` brings the means.
pub(crate) fn huge<T>(room: Vec<T>) -> Vec<T> {
    #[cfg(all(target_os = "linux", feature = "read"))]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let skipped = room.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        let length =
            (room.capacity() * size_of::<T>()).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
        if length > 0 {
            let start = room.as_ptr().wrapping_byte_add(skipped).cast_mut().cast();
            #[expect(unsafe_code, reason = "no safe crate gives this advice for a `Vec`")]
            // SAFETY: the range lies inside the vector's allocation, and the advice changes none of
            // its bytes. A refusal leaves ordinary pages.
            unsafe {
                libc::madvise(start, length, libc::MADV_HUGEPAGE);
            }
        }
    }
    room
}

/// Collects millions of items on every core.
pub(crate) fn collect<T: Send>(
    items: impl rayon::iter::IndexedParallelIterator<Item = T>,
) -> Vec<T> {
    let mut all = huge(Vec::with_capacity(items.len()));
    items.collect_into_vec(&mut all);
    all
}
