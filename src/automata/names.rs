//! The names of states, kept apart from the automaton because only output needs them.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::alphabet::natural_order;
use super::nfa::StateId;

/// Distinct names for the states of one automaton, in one buffer. Without any, state 3 is `q3`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct StateNames {
    text: String,
    ends: Vec<usize>,
}

impl StateNames {
    pub(crate) fn get(&self, state: StateId) -> Cow<'_, str> {
        match state.index() < self.ends.len() {
            true => self.given(state).into(),
            false => format!("q{}", state.index()).into(),
        }
    }

    #[inline]
    fn given(&self, state: StateId) -> &str {
        let start = state.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[state.index()]]
    }

    /// Names the next state. No other may have this name.
    pub(crate) fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }

    /// The same for a name that ends in a number.
    pub(crate) fn push_numbered(&mut self, prefix: &str, number: usize) {
        self.text.push_str(prefix);
        self.push(itoa::Buffer::new().format(number));
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether the states have names of their own rather than numbers.
    pub(crate) fn are_given(&self) -> bool {
        !self.ends.is_empty()
    }

    /// The names of `states` in the order in which people list them.
    pub(crate) fn sorted(&self, states: impl IntoIterator<Item = StateId>) -> Vec<Cow<'_, str>> {
        let mut names: Vec<_> = states.into_iter().map(|state| self.get(state)).collect();
        names.sort_by(|a, b| natural_order(a, b));
        names
    }

    /// `{q0,q1}`, or `∅`.
    pub(crate) fn of_set(&self, states: impl IntoIterator<Item = StateId>) -> String {
        set_name(&self.sorted(states))
    }
}

/// `{q0,q1}`, or `∅`.
pub(crate) fn set_name(members: &[impl std::borrow::Borrow<str>]) -> String {
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
}

/// Names that repeat are told apart by a suffix.
impl<S: AsRef<str>> FromIterator<S> for StateNames {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut table = NameTable::default();
        for name in names {
            table.fresh(name.as_ref());
        }
        table.finish()
    }
}

/// Numbers states in the order in which their names first appear.
#[derive(Debug, Default)]
pub(crate) struct NameTable {
    names: StateNames,
    /// Part of the hash stands beside each state, so that growing does not read the names again.
    /// After [`Self::of_distinct`] or [`Self::push`], it catches up with `names` at the first look-up.
    index: HashTable<(u32, StateId)>,
}

fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

fn hash_of(name: &str) -> u32 {
    FxBuildHasher.hash_one(name.as_bytes()) as u32
}

impl NameTable {
    /// The names are indexed only if one is looked up.
    pub(crate) fn of_distinct(names: StateNames) -> Self {
        Self { names, index: HashTable::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn name(&self, state: StateId) -> &str {
        self.names.given(state)
    }

    pub(crate) fn has(&mut self, name: &str) -> bool {
        self.find(name, hash_of(name)).is_some()
    }

    #[inline(always)]
    fn find(&mut self, name: &str, hash: u32) -> Option<StateId> {
        while self.index.len() < self.len() {
            self.index_next(hash_of(self.name(StateId::new(self.index.len()))));
        }
        let is_it =
            |&(other, state): &(u32, StateId)| other == hash && self.names.given(state) == name;
        self.index.find(spread(hash), is_it).map(|&(_, state)| state)
    }

    /// The state of this name, which is new if the name is.
    #[inline]
    pub(crate) fn state(&mut self, name: &str) -> StateId {
        let hash = hash_of(name);
        if let Some(state) = self.find(name, hash) {
            return state;
        }
        self.names.push(name);
        self.index_next(hash)
    }

    /// A new state, whose name is made of `parts` and is not taken.
    #[inline]
    pub(crate) fn push<const N: usize>(&mut self, parts: [&str; N]) -> StateId {
        self.names.text.extend(parts);
        self.names.push("");
        StateId::new(self.len() - 1)
    }

    /// Enters the first state that the index lacks, whose name has `hash`.
    fn index_next(&mut self, hash: u32) -> StateId {
        let state = StateId::new(self.index.len());
        self.index.insert_unique(spread(hash), (hash, state), |&(hash, _)| spread(hash));
        state
    }

    /// A new state, named `name` or, if that is taken, `name_2` or `name_` and its own number.
    pub(crate) fn fresh(&mut self, name: &str) -> StateId {
        let new = StateId::new(self.len());
        let mut suffixes = [2].into_iter().chain(new.index().max(3)..);
        let mut state = self.state(name);
        while state != new {
            state = self.state(&format!("{name}_{}", suffixes.next().unwrap_or_default()));
        }
        new
    }

    pub(crate) fn finish(self) -> StateNames {
        self.names
    }
}

/// `[p,q]`, with ∅ for a side that had no move.
pub(crate) fn pair_name(names: [&StateNames; 2], pair: [Option<StateId>; 2]) -> String {
    let [p, q] = [0, 1].map(|side| pair[side].map_or("∅".into(), |state| names[side].get(state)));
    format!("[{p},{q}]")
}
