//! Asks Linux for huge pages, which many systems give only on request. One of them costs as much as
//! 160 faults on small pages, so small work is better off without.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const HUGE: usize = 2 << 20;
/// A block of so many bytes gets a mapping of its own, which goes back to the system with it.
pub(crate) const MAPPED_APART: i32 = 4 << 20;

/// For a block that has just been allocated. Large tables are read at random, and small pages make
/// most of those reads miss the TLB. This takes a fifth off the time for 2²⁰ subsets.
#[inline]
pub(super) fn advise(memory: *mut u8, size: usize) {
    if size < HUGE {
        return;
    }
    // All pages of the block get the advice, or its mapping would split and could not grow in place.
    let before = memory.addr() % 4096;
    // SAFETY: this advice changes no byte of any page, and where it is refused nothing happens.
    unsafe {
        libc::madvise(memory.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE)
    };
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
