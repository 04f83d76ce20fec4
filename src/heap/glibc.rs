//! Tunes the allocator of the GNU C library, so that it asks the kernel for fewer pages.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::pages::HUGE;

/// A block of so many bytes gets a mapping of its own, which goes back to the system with it.
const MAPPED_APART: i32 = 4 << 20;

/// Has the allocator keep some megabytes that were freed, such as the text of a file that has been
/// read. Otherwise the search must ask the kernel for each page again, which is 2 to 7 % of the
/// time for an inclusion of some thousands of states.
pub(crate) fn keep_freed_pages() {
    // SAFETY: these calls only set two numbers, and come before any other thread exists.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, MAPPED_APART);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 16 << 20);
    }
}

/// For a block that is about to be allocated. The first that shows the work to be large moves the
/// growing end of the heap to huge pages. This takes 6 % off an inclusion of thousands of states.
#[inline]
pub(super) fn prepare_for(size: usize) {
    const ROOM: usize = 7 * HUGE;
    static IS_DONE: AtomicBool = AtomicBool::new(false);
    if size < 256 << 10 || IS_DONE.swap(true, Relaxed) || !has_addresses_to_spare() {
        return;
    }
    // SAFETY: the block is ours alone, and is never read or freed. It is cut back to end where a huge
    // page begins, and the advice stays on the rest. `mallopt` only sets a number.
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

/// Under `ulimit -v`, room that is held in advance might be missing elsewhere.
fn has_addresses_to_spare() -> bool {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: the call only writes to `limit`.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &raw mut limit) };
    limit.rlim_cur >= 1 << 30
}
