//! Threads that only long work needs, such as the one that waits for Ctrl-C. Starting and ending two
//! of them is a tenth of the time of a small check, so they start once the process has run a while.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use crate::automata::system_clock;

/// Until then, Ctrl-C ends the process as it ends any other.
const DELAY: Duration = Duration::from_millis(25);

type Start = Box<dyn FnOnce() + Send>;

static WAITING: Mutex<Vec<Start>> = Mutex::new(Vec::new());
static HAS_STARTED: AtomicBool = AtomicBool::new(false);

/// Calls `start` when the helpers start, or now if they have.
pub(super) fn add(start: impl FnOnce() + Send + 'static) {
    WAITING.lock().unwrap_or_else(PoisonError::into_inner).push(Box::new(start));
    if HAS_STARTED.load(Relaxed) {
        start_now();
    }
}

/// For whoever is about to wait for something, and cannot look at a budget meanwhile.
pub(super) fn start_now() {
    HAS_STARTED.store(true, Relaxed);
    WAITING.lock().unwrap_or_else(PoisonError::into_inner).drain(..).for_each(|start| start());
}

/// Every budget calls this when it looks at its limits.
pub(super) fn start_if_due() {
    if !HAS_STARTED.load(Relaxed) && system_clock() >= DELAY {
        start_now();
    }
}
