//! The system allocator, with a count of the bytes in use. That count is what `--max-memory` bounds.
//!
//! No safe code can see a failed allocation: the runtime aborts, and the process ends in a signal.
//! Here it ends with a message and the status of a limit instead.
#![allow(unsafe_code)]

#[cfg(target_os = "linux")]
mod pages;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Write;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

/// A thread adds to the shared count only in steps this large, so small allocations need no atomics.
const BATCH: isize = 32 << 10;

static IN_USE: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNCOUNTED: Cell<isize> = const { Cell::new(0) };
}

pub(crate) fn in_use() -> usize {
    IN_USE.load(Relaxed).max(0) as usize
}

#[inline]
fn count(bytes: isize) {
    let uncounted = UNCOUNTED.get() + bytes;
    if uncounted.abs() < BATCH {
        UNCOUNTED.set(uncounted);
    } else {
        UNCOUNTED.set(0);
        IN_USE.fetch_add(uncounted, Relaxed);
    }
}

#[inline]
fn counted(memory: *mut u8, old_size: usize, size: usize) -> *mut u8 {
    if memory.is_null() {
        let message = "limit: the system's memory limit was reached\nhelp: raise it (`ulimit -v`), or stop sooner with `--max-memory MIB`\n";
        let _ = std::io::stderr().write_all(message.as_bytes());
        std::process::exit(3);
    }
    count(size as isize - old_size as isize);
    #[cfg(target_os = "linux")]
    pages::advise(memory, size);
    memory
}

pub(crate) struct Counting;

// SAFETY: every call goes to `System` with its arguments unchanged, and its result is returned
// unchanged. The counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        counted(unsafe { System.alloc(layout) }, 0, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        counted(unsafe { System.alloc_zeroed(layout) }, 0, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above; `memory` came from `System` through this allocator.
        counted(unsafe { System.realloc(memory, layout, size) }, layout.size(), size)
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: as above.
        unsafe { System.dealloc(memory, layout) }
    }
}
