//! The `aut` command.

mod heap;

#[global_allocator]
static HEAP: heap::Counting = heap::Counting;

fn main() -> std::process::ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    keep_freed_pages();
    aut::cli::main(heap::in_use)
}

/// Has the allocator keep some megabytes that were freed, such as the text of a file that has been
/// read. Otherwise the search must ask the kernel for each page again, which is 2 to 7 % of the
/// time for an inclusion of some thousands of states.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
fn keep_freed_pages() {
    // SAFETY: these calls only set two numbers, and come before any other thread exists.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, heap::pages::MAPPED_APART);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 16 << 20);
    }
}
