//! The `aut` command.
#![cfg_attr(all(target_os = "linux", target_env = "gnu"), no_main)]

mod heap;

use std::process::ExitCode;

#[global_allocator]
static HEAP: heap::Counting = heap::Counting;

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn main() -> ExitCode {
    aut::cli::main(heap::in_use)
}

/// Does what Rust's own start does, except that it installs no handler to name a stack overflow.
/// Setting that handler up is a tenth of the start.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
// SAFETY: with `no_main`, nothing else has this name.
#[unsafe(no_mangle)]
extern "C" fn main() -> std::ffi::c_int {
    const PANIC: u8 = 101;
    // SAFETY: no other thread exists yet, and the one pointer is to a constant string.
    unsafe {
        // A reader that has gone is to be an error of the write, not the end of the process.
        libc::signal(libc::SIGPIPE, libc::SIG_IGN);
        // A file must never get the number of a standard stream that the caller has closed.
        for stream in 0..3 {
            if libc::fcntl(stream, libc::F_GETFD) == -1 {
                libc::open(c"/dev/null".as_ptr(), libc::O_RDWR);
            }
        }
        // The allocator is to keep some megabytes that were freed, such as the text of a file. Asking
        // the kernel for each page again is 2 to 7 % of an inclusion of some thousands of states.
        libc::mallopt(libc::M_MMAP_THRESHOLD, 4 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 16 << 20);
        // Without this, the heap of a second thread grows by one system call for each page.
        libc::mallopt(libc::M_TOP_PAD, 1 << 20);
    }
    let code = std::panic::catch_unwind(|| aut::cli::main(heap::in_use)).ok();
    let status = (0..PANIC).find(|&status| code == Some(ExitCode::from(status)));
    // Unlike returning, this flushes standard output.
    std::process::exit(status.unwrap_or(PANIC).into())
}
