//! Minimisation round by round, after Moore, in O(k·n²).

use std::collections::BTreeMap;

use crate::automata::nfa::{Nfa, StateId};
use crate::automata::ops::{complete, trim};
use crate::automata::{Budget, Limit};

/// The minimal DFA of a complete DFA whose states are all reachable. The observer sees the blocks
/// of each round, from the split by finality to the last that differs from the one before.
pub(crate) fn minimize(
    dfa: &Nfa,
    observe: &mut dyn FnMut(&[Vec<StateId>]),
    budget: &Budget,
) -> Result<Nfa, Limit> {
    debug_assert!(dfa.is_complete_dfa());
    let mut blocks = group(dfa, |state| vec![usize::from(dfa.is_final(state))]);
    let mut block_of = vec![0; dfa.state_count()];
    loop {
        observe(&blocks);
        budget.spend(16 * dfa.size())?;
        for (number, block) in blocks.iter().enumerate() {
            block.iter().for_each(|state| block_of[state.index()] = number);
        }
        // Two states stay together if they are together now, and so are their successors.
        let finer = group(dfa, |state| {
            let successors = dfa.moves(state).iter().map(|m| m.target);
            [state].into_iter().chain(successors).map(|state| block_of[state.index()]).collect()
        });
        if finer.len() == blocks.len() {
            break;
        }
        blocks = finer;
    }
    let merged = trim::merge(dfa, |state| blocks[block_of[state.index()]][0], budget)?.nfa;
    // Numbered as the tuned algorithm does: breadth first, with the dead state last.
    complete(&trim::in_search_order(&merged, budget)?.nfa, budget)
}

/// The states with equal keys, in the order of their first members.
fn group(dfa: &Nfa, key: impl Fn(StateId) -> Vec<usize>) -> Vec<Vec<StateId>> {
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    dfa.states().for_each(|state| groups.entry(key(state)).or_default().push(state));
    let mut blocks: Vec<_> = groups.into_values().collect();
    blocks.sort();
    blocks
}
