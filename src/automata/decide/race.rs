//! Runs several ways to one answer side by side, each after its own delay. The first to end wins.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::thread::{self, Scope};
use std::time::{Duration, Instant};

use crate::automata::{Budget, Limit};

/// Enough for the deepest formula.
const STACK_SIZE: usize = 4 << 20;

struct Race<'a, R, T> {
    run: &'a (dyn Fn(R, &Budget) -> Result<T, Limit> + Sync),
    started: Instant,
    over: Arc<AtomicBool>,
    winner: Mutex<Option<T>>,
    finished: Condvar,
}

/// Calls `run` on `first` in this thread, and on each of `later` in a thread of its own once its
/// delay has passed. It fails only if all of them do, with the error of `first`.
pub(super) fn race<R: Copy + Send + Sync, T: Send>(
    first: R,
    later: &[(Duration, R)],
    run: &(dyn Fn(R, &Budget) -> Result<T, Limit> + Sync),
    budget: &Budget,
) -> Result<T, Limit> {
    let race = Race {
        run,
        started: Instant::now(),
        over: Arc::default(),
        winner: Mutex::new(None),
        finished: Condvar::new(),
    };
    let budget = budget.for_race(race.over.clone());
    let own = thread::scope(|scope| {
        race.start_next(scope, later, &budget);
        race.enter(first, &budget)
    });
    match (race.winner.into_inner().unwrap_or_else(PoisonError::into_inner), own) {
        (Some(answer), _) => Ok(answer),
        (None, own) => Err(own.expect_err("a runner that ends leaves a winner")),
    }
}

impl<R: Copy + Send + Sync, T: Send> Race<'_, R, T> {
    /// Each runner starts the next, so a short race costs one thread that never wakes.
    fn start_next<'s>(
        &'s self,
        scope: &'s Scope<'s, '_>,
        later: &'s [(Duration, R)],
        budget: &Budget,
    ) {
        let Some((&(delay, runner), rest)) = later.split_first() else { return };
        let budget = budget.clone();
        let run = move || {
            let winner = self.winner.lock().unwrap_or_else(PoisonError::into_inner);
            let wait = delay.saturating_sub(self.started.elapsed());
            drop(
                self.finished
                    .wait_timeout_while(winner, wait, |_| !self.over.load(Ordering::Relaxed)),
            );
            if budget.poll().is_ok() {
                self.start_next(scope, rest, &budget);
                let _ = self.enter(runner, &budget);
            }
        };
        // Where no thread is to be had, the runners that have started go on alone.
        let _ = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, run);
    }

    fn enter(&self, runner: R, budget: &Budget) -> Result<(), Limit> {
        let result = (self.run)(runner, budget);
        // A runner that is out of memory has given it back, which may let another finish.
        if !matches!(result, Err(Limit::Memory(_) | Limit::Size { .. })) {
            let mut winner = self.winner.lock().unwrap_or_else(PoisonError::into_inner);
            self.over.store(true, Ordering::Relaxed);
            self.finished.notify_all();
            winner.get_or_insert(result?);
            return Ok(());
        }
        result.map(drop)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(runner: char, budget: &Budget) -> Result<char, Limit> {
        match runner {
            '∞' => loop {
                budget.spend(1)?;
            },
            'M' => Err(Limit::Memory(1)),
            _ => Ok(runner),
        }
    }

    #[test]
    fn a_later_runner_can_win_and_stops_the_others() {
        let later = [(Duration::ZERO, '∞'), (Duration::from_millis(1), 'c'), (Duration::MAX, 'd')];
        assert_eq!(race('∞', &later, &run, &Budget::default()), Ok('c'));
        assert_eq!(race('M', &later, &run, &Budget::default()), Ok('c'));
    }

    #[test]
    fn a_limit_ends_every_runner() {
        let budget = Budget::default().with_timeout(Duration::from_millis(2));
        let later = [(Duration::ZERO, '∞'), (Duration::MAX, 'd')];
        assert_eq!(race('∞', &later, &run, &budget), Err(Limit::Time(Duration::from_millis(2))));
    }
}
