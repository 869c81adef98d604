//! Memory that cannot be had ends the command with an error, where Rust would abort it.
//!
//! This is part of the command only: a library must leave the allocator to its user.

use std::alloc::{GlobalAlloc, Layout, System};
use std::fmt::Arguments;
use std::io::Write;
use std::sync::Once;

pub struct ExitWhenFull;

/// It allocates nothing. Other threads wait here for the exit, so the message comes once.
#[cold]
fn exit(wanted: Arguments<'_>) {
    static FIRST: Once = Once::new();
    FIRST.call_once(|| {
        let _ = writeln!(
            std::io::stderr(),
            "error: there is not enough memory for {wanted}; \
             use a sample of the points, or allow the program more memory"
        );
        std::process::exit(1)
    });
}

#[inline]
fn granted(block: *mut u8, bytes: usize) -> *mut u8 {
    if block.is_null() {
        exit(format_args!("{} MB more", bytes.div_ceil(1_000_000)));
    }
    block
}

/// Stacks do not come from the allocator, and rayon panics without them. Starting its threads
/// beforehand would show that too, but a small table needs none.
pub fn exit_when_threads_fail() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if panic.payload_as_str().is_some_and(|text| text.contains("ThreadPoolBuildError")) {
            exit(format_args!("its threads (RAYON_NUM_THREADS sets how many)"));
        }
        usual(panic);
    }));
}

#[expect(unsafe_code, reason = "stable Rust has no other hook for a failed allocation")]
// SAFETY: every call goes to `System` with its arguments unchanged, and none unwinds.
unsafe impl GlobalAlloc for ExitWhenFull {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) }, size.saturating_sub(layout.size()))
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
