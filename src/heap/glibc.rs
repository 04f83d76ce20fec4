//! Tunes the allocator of the GNU C library, so that it asks the kernel for fewer pages.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use nix::sys::resource::{Resource, getrlimit};

use super::pages::HUGE;

/// A block of so many bytes gets a mapping of its own, which goes back to the system with it.
pub(crate) const MAPPED_APART: i32 = 4 << 20;

/// For a block that is about to be allocated. The first that shows the work to be large moves the
/// growing end of the heap to huge pages. This takes 6 % off an inclusion of thousands of states.
#[inline]
pub(super) fn prepare_for(size: usize) {
    const ROOM: usize = 7 * HUGE;
    if size < 256 << 10 || !is_first_of_an_early_thread() || !has_addresses_to_spare() {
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

/// Each thread has a heap of its own. Only two get huge pages, since each leaves a gap behind.
fn is_first_of_an_early_thread() -> bool {
    static THREADS: AtomicUsize = AtomicUsize::new(0);
    thread_local! {
        static HAS_ASKED: Cell<bool> = const { Cell::new(false) };
    }
    !HAS_ASKED.replace(true) && THREADS.fetch_add(1, Relaxed) < 2
}

/// Under `ulimit -v`, room that is held in advance might be missing elsewhere.
fn has_addresses_to_spare() -> bool {
    getrlimit(Resource::RLIMIT_AS).is_ok_and(|(limit, _)| limit >= 1 << 30)
}
