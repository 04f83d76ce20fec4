//! A line on the terminal that shows that a long computation is alive.

use std::io::Write;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, HumanCount, ProgressBar};

use crate::automata;

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

#[derive(Default)]
struct State {
    /// Since when nothing has been printed, while something runs.
    since: Option<Instant>,
    spinner: Option<ProgressBar>,
}

pub(super) struct Progress(Arc<Mutex<State>>);

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A further line for each method that is building an automaton.
fn states_by_method(work: &automata::Progress) -> String {
    let line = |(method, states)| format!("\n  {method}: {} states", HumanCount(states as u64));
    work.methods().into_iter().map(line).collect()
}

impl Progress {
    pub(super) fn new(work: Arc<automata::Progress>, heap_in_use: fn() -> usize) -> Self {
        let state = Arc::<Mutex<State>>::default();
        let watched = Arc::downgrade(&state);
        let watch = move || {
            while let Some(state) = watched.upgrade() {
                let mut state = lock(&state);
                if let Some(elapsed) =
                    state.since.map(|since| since.elapsed()).filter(|&elapsed| elapsed >= DELAY)
                {
                    let spinner = state.spinner.get_or_insert_with(ProgressBar::new_spinner);
                    let memory = HumanBytes(heap_in_use() as u64);
                    spinner.set_message(format!(
                        "working: {:.0} s, {memory}; Ctrl-C stops it{}",
                        elapsed.as_secs_f64(),
                        states_by_method(&work)
                    ));
                    spinner.tick();
                    // At the end of the line, an echoed ^C would wrap, and the wrong line be cleared.
                    if !spinner.is_hidden() {
                        let _ = std::io::stderr().write_all(b"\r");
                    }
                }
                drop(state);
                std::thread::sleep(TICK);
            }
        };
        // Progress is a courtesy, so it may do without a thread.
        let _ = std::thread::Builder::new().spawn(watch);
        Self(state)
    }

    pub(super) fn set_running(&self, is_running: bool) {
        self.suspend(|| ());
        lock(&self.0).since = is_running.then(Instant::now);
    }

    /// Clears the line, and keeps it clear while `print` runs and for a second after.
    pub(super) fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        let mut state = lock(&self.0);
        state.spinner.take().iter().for_each(ProgressBar::finish_and_clear);
        let result = print();
        state.since = state.since.map(|_| Instant::now());
        result
    }
}
