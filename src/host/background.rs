//! Keeps the limits during work that cannot look at them, such as a call into a parsing library.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use crate::automata::{Budget, Limit};

const PATIENCE: Duration = Duration::from_millis(10);
/// Enough for the deepest text that a parser takes.
pub(crate) const STACK_SIZE: usize = 16 << 20;

/// Runs `work`, on another thread if it `may_be_slow`, and leaves it behind once a limit is reached.
/// It then ends at its own next look at its budget.
pub(crate) fn in_background<T: Send + 'static>(
    may_be_slow: bool,
    budget: &Budget,
    work: impl FnOnce(&Budget) -> T + Send + 'static,
) -> Result<T, Limit> {
    if !may_be_slow || !budget.has_threads() {
        return Ok(work(budget));
    }
    let (is_left, (sender, receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    // If no thread is to be had, the work has to come back.
    let work = Arc::new(Mutex::new(Some(work)));
    let take = |work: &Mutex<Option<_>>| work.lock().ok()?.take();
    let (own_budget, own_work) = (budget.for_race(is_left.clone()), work.clone());
    let run = move || take(&own_work).map(|work| sender.send(work(&own_budget)).is_ok());
    let Ok(worker) = thread::Builder::new().stack_size(STACK_SIZE).spawn(run) else {
        return Ok(take(&work).expect("no thread has taken it")(budget));
    };
    loop {
        match receiver.recv_timeout(PATIENCE) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => {
                budget.poll().inspect_err(|_| is_left.store(true, Relaxed))?
            }
            Err(RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(worker.join().expect_err("only a panic sends nothing"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_never_looks_at_its_budget_is_left_behind() {
        let (release, blocked) = mpsc::channel::<()>();
        let budget = Budget::default().with_interrupt(Arc::new(AtomicBool::new(true)));
        assert_eq!(in_background(true, &budget, move |_| blocked.recv()), Err(Limit::Interrupted));
        drop(release);
        assert_eq!(in_background(true, &Budget::default(), |_| 7), Ok(7));
    }
}
