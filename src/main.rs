//! The `aut` command.

mod heap;

#[global_allocator]
static HEAP: heap::Counting = heap::Counting;

fn main() -> std::process::ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    heap::glibc::keep_freed_pages();
    aut::cli::main(heap::in_use)
}
