//! The coarsest bisimulation of an NFA, by partition refinement.

use super::powerset::ByClass;
use crate::automata::nfa::{Nfa, StateId};
use crate::automata::store::Partition;
use crate::automata::{Budget, Limit};

/// For each state, the least state that is bisimilar to it. `nfa` has no ε-moves.
///
/// Unlike on a DFA, both halves of a split block must serve as splitters again. That is O(m·n) at
/// worst (Kanellakis and Smolka), but with the newest block first it is seldom far from linear.
pub(crate) fn bisimulation(nfa: &Nfa, budget: &Budget) -> Result<Vec<StateId>, Limit> {
    let reverse = nfa.reversed(budget)?;
    let mut blocks = Partition::new(&vec![0; nfa.state_count()]);
    nfa.finals().for_each(|state| blocks.mark(state));
    blocks.split(|_| ());

    let mut pending: Vec<_> = (0..blocks.block_count()).collect();
    let mut is_pending = vec![true; nfa.state_count()];
    let mut sources = ByClass::new(nfa.class_count());
    while let Some(splitter) = pending.pop() {
        is_pending[splitter] = false;
        budget.spend(blocks.members(splitter).len())?;
        sources.gather(&reverse, blocks.members(splitter).iter().copied());
        for (_, states) in sources.iter() {
            budget.spend(states.len())?;
            states.iter().for_each(|&state| blocks.mark(state));
            let first_new = blocks.block_count();
            blocks.split(|old| {
                if !std::mem::replace(&mut is_pending[old], true) {
                    pending.push(old);
                }
            });
            pending.extend(first_new..blocks.block_count());
        }
    }
    let mut leaders = vec![None; blocks.block_count()];
    Ok(nfa.states().map(|state| *leaders[blocks.block_of(state)].get_or_insert(state)).collect())
}
