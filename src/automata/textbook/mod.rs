//! The algorithms as the lecture notes write them, with plain sets and no tricks.
//!
//! Each tells an observer of every step. They serve `explain` and `--algorithm textbook`, and they
//! are what the tuned engine is tested against. Where the notes say "pick", the oldest entry is
//! picked and symbols are tried in their order, so the first counterexample is the least.

mod inclusion;
mod moore;
mod pairing;
mod subsets;

use std::collections::BTreeSet;

use super::alphabet::ClassId;
use super::nfa::{Nfa, StateId};

pub(crate) use inclusion::{Fate, Subsume, Visit, includes, path};
pub(crate) use moore::minimize;
pub(crate) use pairing::{Pair, PairStep, bin_op, inters_nfa, search_pairing};
pub(crate) use subsets::{SubsetStep, member, nfa_to_dfa};

pub(crate) type StateSet = BTreeSet<StateId>;

/// `states` and all that ε-moves lead to from them.
fn closure(nfa: &Nfa, states: impl IntoIterator<Item = StateId>) -> StateSet {
    let (mut closed, mut pending) = (StateSet::new(), Vec::from_iter(states));
    while let Some(state) = pending.pop() {
        if closed.insert(state) {
            pending.extend(nfa.moves_on(state, ClassId::EPSILON).iter().map(|m| m.target));
        }
    }
    closed
}

fn start(nfa: &Nfa) -> StateSet {
    closure(nfa, nfa.initial().iter().copied())
}

/// δ(S, a).
fn delta(nfa: &Nfa, states: &StateSet, class: ClassId) -> StateSet {
    closure(nfa, states.iter().flat_map(|&state| nfa.moves_on(state, class)).map(|m| m.target))
}

fn has_final(nfa: &Nfa, states: &StateSet) -> bool {
    states.iter().any(|&state| nfa.is_final(state))
}
