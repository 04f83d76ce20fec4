//! Ctrl-C. It sets the flag that budgets poll, so that a computation ends by an ordinary error.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::helpers;
use super::status::Status;

/// How long a script has to stop by itself. It cannot while it waits for input or frees gigabytes.
const GRACE: Duration = Duration::from_millis(60);
/// At the prompt names would be lost, so it takes a second Ctrl-C, at least this much later.
const PATIENCE: Duration = Duration::from_secs(1);

pub(super) fn install(interrupt: Arc<AtomicBool>, has_prompt: bool) {
    let mut first = Instant::now();
    let handler = move || {
        if !interrupt.swap(true, Relaxed) {
            first = Instant::now();
        }
        if has_prompt && first.elapsed() < PATIENCE {
            return;
        }
        std::thread::sleep(GRACE);
        let _ = std::io::stderr().write_all(b"limit: interrupted\n");
        std::process::exit(Status::Limit as i32);
    };
    // Without a handler, Ctrl-C still ends the process.
    helpers::add(|| _ = ctrlc::set_handler(handler));
}
