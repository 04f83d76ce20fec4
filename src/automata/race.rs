//! Runs several ways to one answer side by side, each after its own delay. The first to end wins.
//!
//! With one thread they take turns instead. A runner cannot be paused, so each turn starts it
//! afresh with more effort, which costs a small constant factor for each runner.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::thread::{self, Scope};
use std::time::Duration;

use super::cores::Core;
use super::{Budget, Limit, Threshold};

/// Enough for the deepest formula.
const STACK_SIZE: usize = 4 << 20;
/// The effort that stands for a millisecond when runners take turns.
const MILLISECOND: u64 = 200_000;

/// Whether a runner runs beside others, and so must leave them room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Company {
    Alone,
    Racing,
}

impl Company {
    /// Makes a racing runner give up once `size` has reached `threshold`.
    #[inline]
    pub(super) fn allows(
        self,
        threshold: Threshold,
        size: usize,
        budget: &Budget,
    ) -> Result<(), Limit> {
        match self == Self::Alone || budget.is_within(threshold, size) {
            true => Ok(()),
            false => Err(GIVEN_UP),
        }
    }
}

/// A runner that fails with a size leaves the race to the others.
pub(super) const GIVEN_UP: Limit = Limit::Size { what: "steps beside other methods", most: 0 };

struct Race<'a, R, T> {
    run: &'a (dyn Fn(R, &Budget) -> Result<T, Limit> + Sync),
    started: Duration,
    /// That of the first runner.
    core: Option<Core>,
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
    if !budget.has_threads() {
        return take_turns(first, later, run, budget);
    }
    let race = Race {
        run,
        started: budget.now(),
        core: Core::among_several(),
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

fn take_turns<R: Copy, T>(
    first: R,
    later: &[(Duration, R)],
    run: &dyn Fn(R, &Budget) -> Result<T, Limit>,
    budget: &Budget,
) -> Result<T, Limit> {
    let mut runners = [&[(Duration::ZERO, first)], later].concat();
    let (mut effort, mut failure) = (MILLISECOND, None);
    while !runners.is_empty() {
        let mut going = Vec::new();
        for (delay, runner) in runners {
            let has_begun = delay <= Duration::from_millis(effort / MILLISECOND);
            match has_begun.then(|| budget.attempt(effort, |budget| run(runner, budget))) {
                None | Some(Ok(None)) => going.push((delay, runner)),
                Some(Ok(Some(answer))) => return Ok(answer),
                Some(Err(limit @ (Limit::Memory(_) | Limit::Size { .. }))) => {
                    failure = failure.filter(|first| *first != GIVEN_UP).or(Some(limit));
                }
                Some(Err(limit)) => return Err(limit),
            }
        }
        (runners, effort) = (going, effort.saturating_mul(3));
    }
    Err(failure.expect("a runner leaves only by a failure"))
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
            let wait = delay.saturating_sub(budget.now().saturating_sub(self.started));
            drop(
                self.finished
                    .wait_timeout_while(winner, wait, |_| !self.over.load(Ordering::Relaxed)),
            );
            if budget.poll().is_ok() {
                self.core.into_iter().for_each(Core::leave);
                self.start_next(scope, rest, &budget);
                let _ = self.enter(runner, &budget);
            }
        };
        // Where no thread is to be had, the runners that have started go on alone.
        let _ = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, run);
        self.core.into_iter().for_each(Core::lend);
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
    use crate::automata::system_clock;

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
        for budget in [true, false].map(|has_threads| Budget::on(system_clock, has_threads)) {
            assert_eq!(race('∞', &later, &run, &budget), Ok('c'));
            assert_eq!(race('M', &later, &run, &budget), Ok('c'));
            assert_eq!(race('M', &[(Duration::ZERO, 'M')], &run, &budget), Err(Limit::Memory(1)));
        }
    }

    #[test]
    fn a_limit_ends_every_runner() {
        let budget = Budget::default().with_timeout(Duration::from_millis(2));
        let later = [(Duration::ZERO, '∞'), (Duration::MAX, 'd')];
        assert_eq!(race('∞', &later, &run, &budget), Err(Limit::Time(Duration::from_millis(2))));
    }
}
