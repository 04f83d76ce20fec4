//! The mathematics: no files, no source positions, no colour.

pub(crate) mod alphabet;
mod automaton;
mod budget;
mod draft;
pub(crate) mod names;
pub(crate) mod nfa;
pub(crate) mod ops;
pub(crate) mod regex;
mod run;
mod store;

pub use alphabet::{Symbol, Word};
pub(crate) use automaton::Arrow;
pub use automaton::Automaton;
pub(crate) use budget::MemoryLimit;
pub use budget::{Budget, Limit};
pub(crate) use draft::{Draft, LabelId};
pub(crate) use run::{Reading, Run};
