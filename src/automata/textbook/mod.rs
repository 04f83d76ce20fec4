//! The algorithms as the lecture notes write them, with plain sets and no tricks.
//!
//! Each tells an observer of every step. They serve `explain` and `--algorithm textbook`, and they
//! are what the tuned engine is tested against. Where the notes say "pick", the oldest entry is
//! picked and symbols are tried in their order, so the first counterexample is the least.

mod arden;
mod elimination;
mod expression;
mod inclusion;
mod induction;
mod kleene;
mod moore;
mod pair_table;
mod pairing;
mod sets;
mod sipser;
mod subsets;
mod thompson;

pub(crate) use arden::RightSide;
pub(crate) use elimination::{Bypass, Gnfa};
pub(crate) use expression::{Binding, Expression, Spelling, TOO_LONG};
pub(crate) use inclusion::{Fate, Subsume, Visit, includes, path};
pub(crate) use induction::{Book, Fragment, Rule, has_thompson_rules};
pub(crate) use kleene::PathMatrix;
pub(crate) use moore::minimize;
pub(crate) use pair_table::{Mark, PairTable, StatePair};
pub(crate) use pairing::{Pair, PairStep, bin_op, inters_nfa, search_pairing};
pub(crate) use sets::{StateSet, closure};
pub(crate) use subsets::{SubsetStep, member, nfa_to_dfa};
pub(crate) use thompson::thompson;
