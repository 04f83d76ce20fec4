//! The one budget that every loop which can blow up polls: time, memory and Ctrl-C.
//!
//! Loops report their work with [`Budget::spend`], which is an addition and a comparison. The clock
//! and the memory gauge are read only once in a few thousand units.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::progress::{Gauge, Progress};
use super::threshold::Threshold;
#[cfg(test)]
use super::threshold::Thresholds;

/// A unit of work is about one move looked at, so this is well under a millisecond.
const UNITS_BETWEEN_POLLS: u64 = 1 << 13;

/// Why a computation stopped before it had its answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// The time ran out.
    #[error("the time limit of {} s was reached", .0.as_secs_f64())]
    Time(Duration),
    /// More than this many bytes were needed.
    #[error("the memory limit of {} MiB was reached", .0 >> 20)]
    Memory(usize),
    /// The user asked to stop.
    #[error("interrupted")]
    Interrupted,
    /// Something outgrew a fixed bound.
    #[error("the limit of {most} {what} was reached")]
    Size {
        /// What was counted, in the plural.
        what: &'static str,
        /// The bound.
        most: u64,
    },
    /// An attempt used up the effort set aside for it, or lost a race. Whoever set it up goes on
    /// another way, so no public function returns this.
    #[doc(hidden)]
    #[error("the attempt was given up")]
    Effort,
}

/// A bound on the heap, with the gauge that tells how much of it is in use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MemoryLimit {
    pub(crate) bytes: usize,
    pub(crate) in_use: fn() -> usize,
    /// The true bound, if it is slow to find out. It is asked for only once `bytes` are passed.
    pub(crate) later: Option<fn() -> usize>,
}

impl MemoryLimit {
    fn allows(self, more: usize) -> Result<(), Limit> {
        let needed = (self.in_use)().saturating_add(more);
        let most = self.later.filter(|_| needed > self.bytes).map_or(self.bytes, |later| later());
        if needed > most { Err(Limit::Memory(most)) } else { Ok(()) }
    }
}

/// The time since some fixed moment.
pub(crate) type Clock = fn() -> Duration;

pub(crate) fn system_clock() -> Duration {
    static START: OnceLock<Instant> = OnceLock::new();
    START.get_or_init(Instant::now).elapsed()
}

/// What a computation may use. The default has no limits.
///
/// A clone has the same limits and may go to another thread.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    /// The system's, if there is none.
    clock: Option<Clock>,
    /// When it began, and how long it may take.
    time: Option<(Duration, Duration)>,
    is_single_threaded: bool,
    memory: Option<MemoryLimit>,
    interrupt: Option<Arc<AtomicBool>>,
    /// One flag for each race that this work is part of.
    races_over: Vec<Arc<AtomicBool>>,
    progress: Option<Arc<Progress>>,
    on_poll: Option<fn()>,
    last_unit: Option<u64>,
    spent: Cell<u64>,
    next_poll: Cell<u64>,
    #[cfg(test)]
    thresholds: Option<Arc<Thresholds>>,
}

impl Budget {
    /// Stops with [`Limit::Time`] once `timeout` has passed, counted from now.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.time = Some((self.now(), timeout));
        self
    }

    /// Stops with [`Limit::Interrupted`] soon after `flag` is set.
    #[must_use]
    pub fn with_interrupt(mut self, flag: Arc<AtomicBool>) -> Self {
        self.interrupt = Some(flag);
        self
    }

    /// One without limits, on another clock and perhaps without further threads.
    pub(crate) fn on(clock: Clock, has_threads: bool) -> Self {
        Self { clock: Some(clock), is_single_threaded: !has_threads, ..Self::default() }
    }

    pub(crate) fn now(&self) -> Duration {
        self.clock.unwrap_or(system_clock)()
    }

    /// Whether work may go to other threads. Not within an attempt, where effort must add up to
    /// the same in every run.
    pub(crate) fn has_threads(&self) -> bool {
        !self.is_single_threaded && self.last_unit.is_none()
    }

    #[cfg(test)]
    pub(crate) fn with_thresholds(self, thresholds: Option<Arc<Thresholds>>) -> Self {
        Self { thresholds, ..self }
    }

    #[inline]
    pub(crate) fn threshold(&self, threshold: Threshold) -> u64 {
        #[cfg(test)]
        if let Some(thresholds) = &self.thresholds {
            return thresholds.value(threshold);
        }
        threshold.value()
    }

    /// Whether `value` is below `threshold`.
    #[inline]
    pub(crate) fn is_within(&self, threshold: Threshold, value: usize) -> bool {
        self.takes_side(threshold, (value as u64) < self.threshold(threshold))
    }

    /// Gives back `is_within`, and lets a test see which side of `threshold` was taken.
    #[inline]
    #[cfg_attr(not(test), expect(unused_variables))]
    pub(crate) fn takes_side(&self, threshold: Threshold, is_within: bool) -> bool {
        #[cfg(test)]
        self.thresholds.iter().for_each(|thresholds| thresholds.record(threshold, is_within));
        is_within
    }

    /// An [`Self::attempt`] with `factor` times the effort of `threshold`.
    pub(crate) fn attempt_within<T>(
        &self,
        threshold: Threshold,
        factor: u64,
        work: impl FnOnce(&Budget) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        let result = self.attempt(self.threshold(threshold).saturating_mul(factor), work)?;
        self.takes_side(threshold, result.is_some());
        Ok(result)
    }

    pub(crate) fn with_memory(mut self, limit: MemoryLimit) -> Self {
        self.memory = Some(limit);
        self
    }

    /// A copy for one runner of a race, which stops with [`Limit::Effort`] once `over` is set.
    pub(crate) fn for_race(&self, over: Arc<AtomicBool>) -> Self {
        let mut own = self.clone();
        own.races_over.push(over);
        own
    }

    /// Runs `work`, and gives `None` if `flag` is set before it ends.
    pub(crate) fn until<T>(
        &self,
        flag: Arc<AtomicBool>,
        work: impl FnOnce(&Budget) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        self.run_under(self.for_race(flag), work)
    }

    pub(crate) fn with_progress(self, progress: Arc<Progress>) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// Has `on_poll` called at each look at the limits.
    pub(crate) fn with_on_poll(self, on_poll: Option<fn()>) -> Self {
        Self { on_poll, ..self }
    }

    /// Where `method` tells how many states it has built.
    pub(crate) fn gauge(&self, method: &'static str) -> Gauge {
        self.progress.as_ref().map_or_else(Gauge::default, |progress| progress.gauge(method))
    }

    /// The same budget with no end to its time.
    pub(crate) fn without_timeout(&self) -> Self {
        Self { time: None, ..self.clone() }
    }

    /// The same budget for work that keeps to this thread.
    pub(crate) fn without_threads(self) -> Self {
        Self { is_single_threaded: true, ..self }
    }

    /// The same budget, which stops with [`Limit::Effort`] after `units` more.
    pub(crate) fn with_effort(self, units: u64) -> Self {
        let last = self.spent.get().saturating_add(units);
        Self {
            last_unit: Some(self.last_unit.map_or(last, |outer| outer.min(last))),
            next_poll: Cell::new(self.next_poll.get().min(last)),
            ..self
        }
    }

    /// Runs `work` with at most `units` to spend, and gives `None` if that was too little.
    /// Effort is counted, not timed, so the outcome is the same on every machine.
    pub(crate) fn attempt<T>(
        &self,
        units: u64,
        work: impl FnOnce(&Budget) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        self.run_under(self.clone().with_effort(units), work)
    }

    fn run_under<T>(
        &self,
        capped: Self,
        work: impl FnOnce(&Budget) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        let result = work(&capped);
        self.spent.set(capped.spent.get());
        match result {
            Err(Limit::Effort) => self.poll().map(|()| None),
            other => other.map(Some),
        }
    }

    /// Records `units` of work, and now and then looks at the limits.
    #[inline]
    pub(crate) fn spend(&self, units: usize) -> Result<(), Limit> {
        let spent = self.spent.get().saturating_add(units as u64);
        self.spent.set(spent);
        if spent < self.next_poll.get() { Ok(()) } else { self.poll() }
    }

    /// The units of work so far.
    pub(crate) fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Fails if `bytes` more would pass the memory limit. Call it before one large allocation.
    pub(crate) fn reserve(&self, bytes: usize) -> Result<(), Limit> {
        self.memory.map_or(Ok(()), |limit| limit.allows(bytes))
    }

    /// Looks at the limits now.
    #[cold]
    pub(crate) fn poll(&self) -> Result<(), Limit> {
        self.on_poll.iter().for_each(|on_poll| on_poll());
        let is_set = |flag: &Arc<AtomicBool>| flag.load(Ordering::Relaxed);
        if self.interrupt.iter().any(is_set) {
            return Err(Limit::Interrupted);
        }
        if let Some((started, timeout)) = self.time
            && self.now().saturating_sub(started) >= timeout
        {
            return Err(Limit::Time(timeout));
        }
        self.reserve(0)?;
        let last = self.last_unit.unwrap_or(u64::MAX);
        if self.races_over.iter().any(is_set)
            || (self.last_unit.is_some() && self.spent.get() >= last)
        {
            return Err(Limit::Effort);
        }
        self.next_poll.set(self.spent.get().saturating_add(UNITS_BETWEEN_POLLS).min(last));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forever(budget: &Budget) -> Result<(), Limit> {
        loop {
            budget.spend(1)?;
        }
    }

    #[test]
    fn an_attempt_gives_up_without_failing_its_caller() {
        let budget = Budget::default();
        assert_eq!(budget.attempt(100, forever), Ok(None));
        assert_eq!(budget.attempt(100, |b| b.spend(99)), Ok(Some(())));
    }

    #[test]
    fn an_inner_attempt_cannot_outspend_the_outer_one() {
        let outer = Budget::default().attempt(10, |b| b.attempt(1 << 40, forever));
        assert_eq!(outer, Ok(None));
    }

    #[test]
    fn real_limits_pass_through_an_attempt() {
        let budget = Budget::default().with_interrupt(Arc::new(AtomicBool::new(true)));
        assert_eq!(budget.attempt(u64::MAX, forever), Err(Limit::Interrupted));
        let budget =
            Budget::default().with_memory(MemoryLimit { bytes: 10, in_use: || 7, later: None });
        assert_eq!((budget.reserve(3), budget.reserve(4)), (Ok(()), Err(Limit::Memory(10))));
        let budget = budget.with_memory(MemoryLimit { bytes: 8, in_use: || 7, later: Some(|| 10) });
        assert_eq!((budget.reserve(3), budget.reserve(4)), (Ok(()), Err(Limit::Memory(10))));
    }
}
