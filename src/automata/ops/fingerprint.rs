//! A head start for minimisation: a few of Moore's rounds, on hashes instead of blocks.
//!
//! Hopcroft's algorithm waits for one cache miss after another. The reads of a round here do not
//! depend on each other, and in most large DFAs short words tell nearly all states apart.

use crate::automata::nfa::{BATCH, Nfa, StateId};
use crate::automata::store::Interner;
use crate::automata::{Budget, Limit};

/// A number for each state, counted from 0 in the order of first use. States that accept the same
/// words have the same one. Final, other live and dead states never share one.
pub(super) fn fingerprints(
    dfa: &Nfa,
    is_live: &[bool],
    budget: &Budget,
) -> Result<Vec<u32>, Limit> {
    let kind = |state: StateId| u32::from(is_live[state.index()]) + u32::from(dfa.is_final(state));
    // A dead state has the hash 0, and a move to it counts no more than a missing one.
    let next_hash = |hashes: &[u32], state: StateId| {
        let of_moves = dfa.moves(state).iter().map(|m| {
            let hash = u64::from(hashes[m.target.index()]);
            mix(hash.wrapping_mul((1 << 32) + 2 * m.class.index() as u64 + 1))
        });
        mix(of_moves.fold(hashes[state.index()].into(), u64::wrapping_add))
    };
    // Enough rounds to look at some 256 words from each state.
    let degree = dfa.move_count() / dfa.state_count().max(1);
    let rounds = 8 / degree.max(2).ilog2().min(4);
    let mut hashes: Vec<_> = dfa.states().map(kind).collect();
    let mut next = Vec::with_capacity(hashes.len());
    for _ in 1..rounds {
        for state in dfa.states() {
            budget.spend(1 + degree)?;
            next.push((next_hash(&hashes, state) >> 32) as u32);
        }
        std::mem::swap(&mut hashes, &mut next);
        next.clear();
    }

    let (mut numbers, mut known, mut batch) = (next, Interner::default(), Vec::new());
    let mut states = dfa.states();
    while numbers.len() < dfa.state_count() {
        budget.spend(BATCH * degree)?;
        let last_hash = |state| next_hash(&hashes, state) << 2 | u64::from(kind(state));
        batch.extend(states.by_ref().take(BATCH).map(last_hash));
        batch.iter().for_each(|hash| known.warm(hash));
        for hash in batch.drain(..) {
            numbers.push(known.intern(hash, budget)?.0 as u32);
        }
    }
    Ok(numbers)
}

/// It leaves 0 as it is.
#[inline]
fn mix(value: u64) -> u64 {
    let product = u128::from(value) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}
