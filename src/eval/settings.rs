//! What is chosen for a whole session.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::automata::decide::WitnessKind;
use crate::automata::{Budget, MemoryLimit, Progress};
use crate::host::{Host, System};
use crate::language::Algorithm;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) algorithm: Algorithm,
    pub(crate) wanted: WitnessKind,
    /// A page is being made, so failed checks come with pictures.
    pub(crate) wants_figures: bool,
    pub(crate) timeout: Option<Duration>,
    pub(crate) memory: Option<MemoryLimit>,
    /// Set by Ctrl-C.
    pub(crate) interrupt: Arc<AtomicBool>,
    pub(crate) progress: Arc<Progress>,
    /// Called whenever a budget looks at its limits.
    pub(crate) on_poll: Option<fn()>,
    pub(crate) host: Arc<dyn Host>,
}

impl Default for Settings {
    fn default() -> Self {
        let (algorithm, wanted, wants_figures, timeout, memory, interrupt) = Default::default();
        Self {
            algorithm,
            wanted,
            wants_figures,
            timeout,
            memory,
            interrupt,
            progress: Arc::default(),
            on_poll: None,
            host: Arc::new(System),
        }
    }
}

impl Settings {
    /// A budget whose clock starts now.
    pub(crate) fn budget(&self) -> Budget {
        let budget = Budget::on(self.host.clock(), self.host.has_threads());
        let budget = self.timeout.into_iter().fold(budget, Budget::with_timeout);
        self.memory
            .into_iter()
            .fold(budget, Budget::with_memory)
            .with_interrupt(self.interrupt.clone())
            .with_progress(self.progress.clone())
            .with_on_poll(self.on_poll)
    }
}
