//! What the command line chooses for a whole session.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::automata::decide::{Strategy, Wanted};
use crate::automata::{Budget, MemoryLimit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Algorithm {
    Tuned(Strategy),
    Textbook,
}

impl Default for Algorithm {
    fn default() -> Self {
        Self::Tuned(Strategy::Auto)
    }
}

impl Algorithm {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Strategy::ALL.into_iter().map(Self::Tuned).chain([Self::Textbook])
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Tuned(strategy) => strategy.name(),
            Self::Textbook => "textbook",
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) algorithm: Algorithm,
    pub(crate) wanted: Wanted,
    pub(crate) timeout: Option<Duration>,
    pub(crate) memory: Option<MemoryLimit>,
    /// Set by Ctrl-C.
    pub(crate) interrupt: Arc<AtomicBool>,
}

impl Settings {
    /// A budget whose clock starts now.
    pub(crate) fn budget(&self) -> Budget {
        let mut budget = Budget::default().with_interrupt(self.interrupt.clone());
        if let Some(timeout) = self.timeout {
            budget = budget.with_timeout(timeout);
        }
        self.memory.into_iter().fold(budget, Budget::with_memory)
    }
}
