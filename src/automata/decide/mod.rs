//! The tuned engine. Every check on languages comes down to one question: what is the least word
//! of a Boolean combination of automata, if it has any?
//!
//! A [`Formula`] is split into clauses, "in all of these automata and not in that one", and each is
//! searched on the fly: first for any word, which settles the verdict, and then for the least.

mod antichain;
mod atom;
mod chain;
mod clause;
mod congruence;
mod derivative;
mod dfa;
mod dispatch;
mod formula;
mod least;
mod normal_form;
mod pairs;
mod portfolio;
mod product;
mod queue;
mod relaxation;
mod result;
mod search;
mod space;
mod strategy;
mod tuples;
mod twins;

pub(crate) use derivative::accepts;
pub(crate) use dfa::tell_apart;
pub(crate) use dispatch::find_word;
pub(crate) use formula::{Formula, FormulaId, Subformula};
pub(crate) use result::{SearchResult, WitnessKind, word_to};
pub(crate) use strategy::Strategy;
