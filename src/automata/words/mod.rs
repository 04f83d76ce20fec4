//! The words of a language: listing, counting and sampling them, and whether they ever end.

mod count;
mod lazy_dfa;
mod list;
mod pump;
mod sample;

use super::nfa::{Move, StateId};
use super::{Budget, Limit};

pub(crate) use count::{count_all, count_of_length};
pub(crate) use lazy_dfa::LazyDfa;
pub(crate) use list::first_words;
pub(crate) use pump::pump;
pub(crate) use sample::sample;

/// A deterministic automaton, in which each word has one path. It may be built as it is walked.
pub(crate) trait Paths {
    /// `None` for the empty language.
    fn start(&self) -> Option<StateId>;

    /// The moves to states that accept something, by ascending class.
    fn moves(&mut self, state: StateId, budget: &Budget) -> Result<&[Move], Limit>;

    /// The length of the shortest word that `state` accepts. It is 0 just for final states.
    fn distance(&self, state: StateId) -> usize;
}
