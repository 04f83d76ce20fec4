//! Minimisation by Hopcroft's partition refinement, in O(m log n) for m moves and n states.
//!
//! Missing moves cost nothing (Valmari and Lehtinen; Béal and Crochemore): it is enough to drop the
//! states that accept nothing, and to let every first block be a splitter, not just the smaller.

use super::determinize::{EmptySet, complete, determinize};
use super::powerset::ByClass;
use super::trim::{FAR, reach, trim};
use crate::automata::nfa::{Nfa, RowBuilder, StateId};
use crate::automata::store::Partition;
use crate::automata::{Budget, Limit};

/// The minimal complete DFA. Its states are in breadth-first order, with the dead one last.
pub(crate) fn minimize(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let dfa = minimize_partial(nfa, budget)?;
    if dfa.is_complete_dfa() { Ok(dfa) } else { complete(&dfa, budget) }
}

/// The minimal DFA without its dead state, so without any state for the empty language.
pub(crate) fn minimize_partial(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    if !nfa.is_deterministic() {
        let useful = trim(nfa, budget)?.nfa;
        let dfa = determinize(&useful, EmptySet::Omit, budget)?.dfa;
        // If no two states accept a common word, no two subsets accept the same words (Brzozowski).
        let is_minimal = useful.state_count() > 0 && useful.reversed(budget)?.is_deterministic();
        return if is_minimal { Ok(dfa) } else { minimize_partial(&dfa, budget) };
    }
    let dfa = nfa;
    let reverse = dfa.reversed(budget)?;
    let distance = reach(&reverse, budget)?.distance;
    let is_live = |state: StateId| distance[state.index()] != FAR;

    let mut blocks = Partition::new(dfa.state_count());
    dfa.states().filter(|&state| is_live(state)).for_each(|state| blocks.mark(state));
    blocks.split(|_| ());
    dfa.finals().for_each(|state| blocks.mark(state));
    blocks.split(|_| ());

    // A split leaves the larger half under the old number, so going through the numbers in order
    // is Hopcroft's rule. Dead states have no move into a live one, and stay in one block.
    let mut sources = ByClass::new(dfa.class_count());
    let mut splitter = 0;
    while splitter < blocks.block_count() && blocks.block_count() < dfa.state_count() {
        let members = blocks.members(splitter);
        splitter += 1;
        if !is_live(members[0]) {
            continue;
        }
        budget.spend(members.len())?;
        sources.gather(&reverse, members.iter().copied());
        for (_, states) in sources.iter() {
            for chunk in states.chunks(1024) {
                budget.spend(chunk.len())?;
                chunk.iter().for_each(|&state| blocks.mark(state));
            }
            blocks.split(|_| ());
        }
    }
    drop((reverse, sources));

    let mut numbers = vec![FAR; blocks.block_count()];
    let mut found = Vec::new();
    let mut number_of = |found: &mut Vec<StateId>, state: StateId| {
        let number = &mut numbers[blocks.block_of(state)];
        if *number == FAR {
            *number = found.len() as u32;
            found.push(state);
        }
        StateId::new(*number as usize)
    };
    let live_initial = dfa.initial().iter().filter(|&&state| is_live(state));
    let initial = live_initial.map(|&state| number_of(&mut found, state)).collect();
    let mut rows = RowBuilder::new(dfa.class_count());
    while let Some(&state) = found.get(rows.len()) {
        for m in dfa.moves(state).iter().filter(|m| is_live(m.target)) {
            rows.add(m.class, number_of(&mut found, m.target));
        }
        rows.end_state(dfa.is_final(state), budget)?;
    }
    Ok(rows.finish(initial))
}
