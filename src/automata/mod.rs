//! The mathematics: no files, no source positions, no colour.

pub(crate) mod alphabet;
mod automaton;
mod budget;
mod builder;
mod cores;
pub(crate) mod decide;
mod draft;
pub(crate) mod fixed;
pub(crate) mod grammar;
pub(crate) mod isomorphism;
pub(crate) mod lba;
pub(crate) mod likeness;
pub(crate) mod minimal;
pub(crate) mod names;
pub(crate) mod nerode;
pub(crate) mod nfa;
pub(crate) mod ops;
mod progress;
mod race;
#[cfg(test)]
pub(crate) mod random;
pub(crate) mod regex;
pub(crate) mod repair;
mod run;
pub(crate) mod shape;
pub(crate) mod store;
pub(crate) mod textbook;
mod threshold;
pub(crate) mod transducer;
pub(crate) mod universal;
pub(crate) mod words;

pub use alphabet::{Symbol, Word};
pub(crate) use automaton::Arrow;
pub use automaton::Automaton;
pub use budget::{Budget, Limit};
pub(crate) use budget::{Clock, MemoryLimit, system_clock};
pub use builder::Builder;
pub(crate) use cores::Core;
pub(crate) use draft::{Draft, DraftMove, LabelId};
pub(crate) use progress::{Gauge, Progress};
pub(crate) use run::{Reading, Run};
pub(crate) use threshold::Threshold;
#[cfg(test)]
pub(crate) use threshold::Thresholds;
