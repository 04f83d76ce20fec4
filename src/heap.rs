//! The system allocator, with a count of the bytes in use. That count is what `--max-memory` bounds.
//!
//! No safe code can see a failed allocation: the runtime aborts, and the process ends in a signal.
//! Here it ends with a message and the status of a limit instead.
#![allow(unsafe_code)]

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
    if size >= 2 << 20 {
        ask_for_huge_pages(memory, size);
    }
    memory
}

/// Large tables are read at random, and small pages make most of those reads miss the TLB. Many
/// systems give huge pages only on request. They take a fifth off the time for 2²⁰ subsets.
#[cfg(target_os = "linux")]
#[cold]
fn ask_for_huge_pages(memory: *mut u8, size: usize) {
    // All pages of the block get the advice, or its mapping would split and could not grow in place.
    let before = memory.addr() % 4096;
    // SAFETY: this advice changes no byte of any page, and where it is refused nothing happens.
    unsafe {
        libc::madvise(memory.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE)
    };
}

/// Once a block of `size` shows that the work is large, moves the growing end of the C library's
/// heap to huge pages. One of them costs as much as 160 faults on small pages, so small work is
/// better off without. It takes 6 % off an inclusion of some thousands of states.
#[inline]
#[cfg_attr(not(all(target_os = "linux", target_env = "gnu")), expect(unused_variables))]
fn prepare_for(size: usize) {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if size >= 256 << 10 {
        const HUGE: usize = 2 << 20;
        const ROOM: usize = 7 * HUGE;
        static IS_DONE: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);
        if IS_DONE.swap(true, Relaxed) {
            return;
        }
        // SAFETY: the block is ours alone, and is never read or freed. It is cut back to end where a
        // huge page begins, and the advice stays on the rest. `mallopt` sets a number under a lock.
        unsafe {
            libc::mallopt(libc::M_MMAP_THRESHOLD, 2 * ROOM as i32);
            let room = libc::malloc(ROOM);
            libc::mallopt(libc::M_MMAP_THRESHOLD, MAPPED_APART);
            if !room.is_null() {
                let gap = HUGE - room.addr() % HUGE;
                libc::madvise(room.wrapping_byte_add(gap), ROOM - HUGE, libc::MADV_HUGEPAGE);
                std::hint::black_box(libc::realloc(room, gap));
            }
        }
    }
}

/// A block of so many bytes gets a mapping of its own, which goes back to the system with it.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(crate) const MAPPED_APART: i32 = 4 << 20;

pub(crate) struct Counting;

// SAFETY: every call goes to `System` with its arguments unchanged, and its result is returned
// unchanged. The counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        prepare_for(layout.size());
        // SAFETY: the caller's promises are those that `System` needs.
        counted(unsafe { System.alloc(layout) }, 0, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        prepare_for(layout.size());
        // SAFETY: as above.
        counted(unsafe { System.alloc_zeroed(layout) }, 0, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        prepare_for(size);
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
