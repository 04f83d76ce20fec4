//! Sets of states, each stored once.
//!
//! Bitsets are fastest up to some thousands of states. Beyond that, and for automata whose subsets
//! are known to be tiny, they would make memory quadratic, so sorted lists take over. In model checking,
//! a subset often has five of four thousand states, and there a search is 1.7 times as fast with lists.

use super::id_table::{IdTable, hash_of};
use super::rows::Rows;
use crate::automata::nfa::{Nfa, StateId};
use crate::automata::{Budget, Limit, Threshold};

/// The number of a set within one [`Subsets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SetId(u32);

impl SetId {
    #[inline]
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The positions of the bits that are set.
#[inline]
pub(crate) fn ones(words: impl IntoIterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.into_iter().enumerate().flat_map(|(at, mut word)| {
        std::iter::from_fn(move || {
            let bit = (word != 0).then(|| at * 64 + word.trailing_zeros() as usize);
            word &= word.wrapping_sub(1);
            bit
        })
    })
}

#[derive(Clone, Debug)]
enum Storage {
    /// `candidate` is as long as each set, and all zero between two sets.
    Bits { words: Vec<u64>, table: IdTable, candidate: Vec<u64> },
    Lists {
        rows: Rows<StateId>,
        candidate: Vec<StateId>,
        /// The number of states, if the lists are to become bitsets once they prove large.
        may_widen: Option<usize>,
    },
}

/// An arena of distinct sets of states, numbered in the order of arrival.
#[derive(Clone, Debug)]
pub(crate) struct Subsets(Storage);

impl Subsets {
    /// For sets of the states of `nfa`.
    pub(crate) fn new(nfa: &Nfa, budget: &Budget) -> Self {
        let threshold = match nfa.is_deterministic() {
            true => Threshold::DfaBitsetStates,
            false => Threshold::BitsetStates,
        };
        Self::with_bitsets(nfa.state_count(), budget.is_within(threshold, nfa.state_count()))
    }

    /// The same, but with lists for as long as the sets are small. Their numbers outlast the change.
    pub(crate) fn adaptive(nfa: &Nfa, budget: &Budget) -> Self {
        match Self::new(nfa, budget) {
            Self(Storage::Bits { .. })
                if !budget.is_within(Threshold::NarrowBitsetStates, nfa.state_count()) =>
            {
                Self::with_lists(Some(nfa.state_count()))
            }
            usual => usual,
        }
    }

    fn with_lists(may_widen: Option<usize>) -> Self {
        Self(Storage::Lists { rows: Rows::default(), candidate: Vec::new(), may_widen })
    }

    pub(crate) fn with_bitsets(state_count: usize, bitsets: bool) -> Self {
        if !bitsets {
            return Self::with_lists(None);
        }
        let candidate = vec![0; state_count.div_ceil(64).max(1)];
        Self(Storage::Bits { words: Vec::new(), table: IdTable::default(), candidate })
    }

    pub(crate) fn len(&self) -> usize {
        match &self.0 {
            Storage::Bits { table, .. } => table.len(),
            Storage::Lists { rows, .. } => rows.len(),
        }
    }

    /// The set of `states`, which may repeat and come in any order.
    #[inline]
    pub(crate) fn intern(&mut self, states: &[StateId], budget: &Budget) -> Result<SetId, Limit> {
        budget.spend(states.len())?;
        match &mut self.0 {
            Storage::Bits { .. } => self.intern_bits(budget, |bits| {
                states
                    .iter()
                    .for_each(|state| bits[state.index() / 64] |= 1 << (state.index() % 64));
            }),
            Storage::Lists { rows, candidate, may_widen } => {
                states.clone_into(candidate);
                candidate.sort_unstable();
                candidate.dedup();
                let (id, _) = rows.intern(candidate, budget)?;
                // A member of a list costs about as much as three words of a bitset.
                if let Some(count) = *may_widen
                    && 3 * rows.item_count() > (rows.len() + 8) * count.div_ceil(64)
                {
                    *self = Self::widened(rows, count, budget)?;
                }
                Ok(SetId::new(id))
            }
        }
    }

    #[cold]
    fn widened(rows: &Rows<StateId>, state_count: usize, budget: &Budget) -> Result<Self, Limit> {
        let mut wide = Self::with_bitsets(state_count, true);
        (0..rows.len()).try_for_each(|id| wide.intern(rows.get(id), budget).map(drop))?;
        Ok(wide)
    }

    /// The set that `fill` makes of all zeros.
    ///
    /// # Panics
    /// If sets are not stored as bits.
    #[inline]
    pub(crate) fn intern_bits(
        &mut self,
        budget: &Budget,
        fill: impl FnOnce(&mut [u64]),
    ) -> Result<SetId, Limit> {
        let Storage::Bits { words, table, candidate } = &mut self.0 else {
            panic!("sets are lists")
        };
        let width = candidate.len();
        budget.spend(width / 4)?;
        fill(candidate);
        // One word is common, and too short to be worth calls to `memcmp` and `memset`.
        let (id, _) = if let [only] = &mut candidate[..] {
            let only = std::mem::take(only);
            let found = table.intern(hash_of(&only), |id| words[id] == only, budget)?;
            words.extend(found.1.then_some(only));
            found
        } else {
            let found = table.intern(
                hash_of(&candidate[..]),
                |id| words[id * width..][..width] == candidate[..],
                budget,
            );
            if let Ok((_, true)) = found {
                words.extend_from_slice(candidate);
            }
            candidate.fill(0);
            found?
        };
        Ok(SetId::new(id))
    }

    /// Announces a set of one word that is about to be interned.
    #[inline]
    pub(crate) fn warm(&self, only: u64) {
        if let Storage::Bits { table, .. } = &self.0 {
            table.warm(hash_of(&only));
        }
    }

    /// The set as bits, if sets are stored that way.
    #[inline]
    pub(crate) fn bits(&self, set: SetId) -> Option<&[u64]> {
        match &self.0 {
            Storage::Bits { words, candidate, .. } => {
                Some(&words[set.index() * candidate.len()..][..candidate.len()])
            }
            Storage::Lists { .. } => None,
        }
    }

    #[inline]
    fn list(&self, set: SetId) -> &[StateId] {
        match &self.0 {
            Storage::Bits { .. } => &[],
            Storage::Lists { rows, .. } => rows.get(set.index()),
        }
    }

    /// The states of `set`, ascending. Folds such as `for_each` are faster on it than `for`.
    #[inline]
    pub(crate) fn states(&self, set: SetId) -> impl Iterator<Item = StateId> {
        let bits = self.bits(set).unwrap_or_default();
        ones(bits.iter().copied()).map(StateId::new).chain(self.list(set).iter().copied())
    }

    #[inline]
    pub(crate) fn is_subset(&self, smaller: SetId, bigger: SetId) -> bool {
        if let (Some(smaller), Some(bigger)) = (self.bits(smaller), self.bits(bigger)) {
            // Whole chunks compile to vector instructions, and most tests fail in the first.
            let ((a, a_rest), (b, b_rest)) = (smaller.as_chunks::<4>(), bigger.as_chunks::<4>());
            let inside =
                |a: &[u64], b: &[u64]| a.iter().zip(b).fold(0, |out, (a, b)| out | a & !b) == 0;
            return a.iter().zip(b).all(|(a, b)| inside(a, b)) && inside(a_rest, b_rest);
        }
        let (smaller, bigger) = (self.list(smaller), self.list(bigger));
        let mut rest = bigger.iter();
        smaller.len() <= bigger.len()
            && smaller.iter().all(|state| rest.find(|&other| other >= state) == Some(state))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn bitsets_and_lists_agree_with_plain_sets() {
        let kinds = [
            Subsets::with_bitsets(700, true),
            Subsets::with_lists(None),
            Subsets::with_lists(Some(700)),
        ];
        for (mut subsets, ends_as_bits) in kinds.into_iter().zip([true, false, true]) {
            let mut rng = fastrand::Rng::with_seed(2);
            let mut known: Vec<(SetId, BTreeSet<StateId>)> = Vec::new();
            for round in 0..300 {
                let states: Vec<_> = (0..rng.usize(..4 + round / 10))
                    .map(|_| StateId::new(rng.usize(..9) * 87))
                    .collect();
                let id = subsets.intern(&states, &Budget::default()).unwrap();
                let plain = BTreeSet::from_iter(states);
                assert!(subsets.states(id).eq(plain.iter().copied()));
                for (other_id, other) in &known {
                    assert_eq!(id == *other_id, plain == *other);
                    assert_eq!(subsets.is_subset(id, *other_id), plain.is_subset(other));
                }
                known.push((id, plain));
            }
            assert_eq!(subsets.bits(SetId::new(0)).is_some(), ends_as_bits);
        }
    }
}
