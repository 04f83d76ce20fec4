//! The `aut` command.

mod heap;

#[global_allocator]
static HEAP: heap::Counting = heap::Counting;

fn main() -> std::process::ExitCode {
    aut::cli::main(heap::in_use)
}
