//! Ends a script whose time is up, but which cannot look at its budget: it is freeing gigabytes,
//! or spelling out a huge result. It is used only where the limit would end the process anyway.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::helpers;
use super::status::Status;
use crate::automata::Limit;
use crate::diagnostic::{Diagnostic, Place};

/// How long a statement has to stop by itself, which gives the more exact place.
const GRACE: Duration = Duration::from_millis(40);
const TICK: Duration = Duration::from_millis(10);

#[derive(Default)]
struct State {
    /// The statement that is running, and when it began.
    running: Option<(Place, Instant)>,
    last_output: Option<Instant>,
    is_within_line: bool,
}

#[derive(Clone)]
pub(super) struct Watchdog(Arc<Mutex<State>>);

impl Watchdog {
    /// `tell` prints the limit.
    pub(super) fn start(
        timeout: Duration,
        tell: impl FnOnce(&Diagnostic) + Send + 'static,
    ) -> Self {
        let watchdog = Self(Arc::default());
        let own = watchdog.clone();
        let watch = move || {
            loop {
                std::thread::sleep(TICK);
                let state = own.lock();
                if let Some((place, began)) = &state.running
                    && began.elapsed() >= timeout.saturating_add(GRACE)
                    && state.last_output.is_none_or(|last| last.elapsed() >= GRACE)
                    && !state.is_within_line
                {
                    tell(&Diagnostic::of_limit(&Limit::Time(timeout), Some(place.clone())));
                    std::process::exit(Status::Limit as i32);
                }
            }
        };
        // Without a thread, the statement still stops at its next look at the budget.
        helpers::add(|| _ = std::thread::Builder::new().spawn(watch));
        watchdog
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn watch(&self, statement: Option<Place>) {
        self.lock().running = statement.map(|place| (place, Instant::now()));
    }

    /// Runs `write`, which puts out `text`, without being cut off in it.
    pub(super) fn while_writing<T>(&self, text: &str, write: impl FnOnce() -> T) -> T {
        let mut state = self.lock();
        let result = write();
        (state.last_output, state.is_within_line) = (Some(Instant::now()), !text.ends_with('\n'));
        result
    }
}
