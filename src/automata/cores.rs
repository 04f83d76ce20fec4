//! Gets a new thread onto another core at once.
//!
//! Some Linux systems start a thread on its parent's core, and spread the two only after 10 ms or
//! more. Work that is shorter would gain nothing from the thread. Elsewhere this changes nothing.

use std::thread;

#[cfg(target_os = "linux")]
use nix::{
    sched::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity},
    unistd::Pid,
};

#[cfg(target_os = "linux")]
const THIS_THREAD: Pid = Pid::from_raw(0);

/// The core of a thread that starts others and then goes on working.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Core {
    #[cfg(target_os = "linux")]
    number: usize,
    /// All that the thread may use.
    #[cfg(target_os = "linux")]
    allowed: CpuSet,
}

impl Core {
    /// That of this thread, unless it is known to be the only one.
    pub(crate) fn among_several() -> Option<Self> {
        #[cfg(target_os = "linux")]
        {
            let (number, allowed) = (sched_getcpu().ok()?, sched_getaffinity(THIS_THREAD).ok()?);
            let is_other = |other| other != number && allowed.is_set(other) == Ok(true);
            (0..CpuSet::count()).any(is_other).then_some(Self { number, allowed })
        }
        #[cfg(not(target_os = "linux"))]
        Some(Self {})
    }

    /// Lets a thread that has just been started here run, so that it can [`Self::leave`].
    pub(crate) fn lend(self) {
        thread::yield_now();
    }

    /// Moves this thread to another core if it is on this one. Afterwards it may run anywhere again.
    pub(crate) fn leave(self) {
        #[cfg(target_os = "linux")]
        if let mut others = self.allowed
            && sched_getcpu() == Ok(self.number)
            && others.unset(self.number).is_ok()
            && sched_setaffinity(THIS_THREAD, &others).is_ok()
        {
            let _ = sched_setaffinity(THIS_THREAD, &self.allowed);
        }
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn a_thread_that_has_left_a_core_may_use_all_that_it_could_before() {
        let before = sched_getaffinity(THIS_THREAD).unwrap();
        Core::among_several().into_iter().for_each(Core::leave);
        assert_eq!(sched_getaffinity(THIS_THREAD), Ok(before));
    }

    #[test]
    fn a_thread_that_is_held_to_one_core_has_none_to_share() {
        let is_alone = || {
            let mut one = CpuSet::new();
            one.set(sched_getcpu().unwrap()).unwrap();
            sched_setaffinity(THIS_THREAD, &one).unwrap();
            Core::among_several().is_none()
        };
        assert!(thread::spawn(is_alone).join().unwrap());
    }
}
