//! Asks Linux for huge pages, which many systems give only on request. One of them costs as much as
//! 160 faults on small pages, and about 7 ms in a virtual machine that has handed its free memory
//! back. So small work is better off without.

const HUGE: usize = 2 << 20;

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
