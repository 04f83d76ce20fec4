//! Finiteness, in linear time, with the three words of the pumping lemma as the proof against it.

use std::sync::Arc;

use crate::automata::alphabet::ClassId;
use crate::automata::decide::word_to;
use crate::automata::nfa::{Nfa, StateId};
use crate::automata::ops::{epsilon_free, trim};
use crate::automata::{Budget, Limit};

/// Words x, y and z, y not empty, with every xyⁿz in the language. `None` if it is finite.
pub(crate) fn pump(nfa: &Arc<Nfa>, budget: &Budget) -> Result<Option<[Vec<ClassId>; 3]>, Limit> {
    let nfa = trim::trim(&*epsilon_free(nfa, budget)?, budget)?.nfa;
    // Peel off the states that reach no cycle. Each of the rest has a move to one of the rest.
    let reverse = nfa.reversed(budget)?;
    let mut ways_on: Vec<_> = nfa.states().map(|state| nfa.moves(state).len()).collect();
    let mut peeled: Vec<_> = nfa.states().filter(|state| ways_on[state.index()] == 0).collect();
    while let Some(state) = peeled.pop() {
        for m in reverse.moves(state) {
            budget.spend(1)?;
            ways_on[m.target.index()] -= 1;
            peeled.extend((ways_on[m.target.index()] == 0).then_some(m.target));
        }
    }
    let remains = |state: &StateId| ways_on[state.index()] > 0;
    let mut is_visited = vec![false; nfa.state_count()];
    let onward = |&state: &StateId| nfa.moves(state).iter().map(|m| m.target).find(remains);
    let mut walk = std::iter::successors(nfa.initial().iter().copied().find(remains), onward);
    let Some(knot) = walk.find(|state| std::mem::replace(&mut is_visited[state.index()], true))
    else {
        return Ok(None);
    };

    let x = path(&nfa, nfa.initial(), |state, _| state == knot, budget)?;
    let y = path(&nfa, &[knot], |state, has_moved| state == knot && has_moved, budget)?;
    let z = path(&nfa, &[knot], |state, _| nfa.is_final(state), budget)?;
    Ok(Some([x, y, z]))
}

/// A shortest word from one of `sources` to a goal, which must exist.
fn path(
    nfa: &Nfa,
    sources: &[StateId],
    is_goal: impl Fn(StateId, bool) -> bool,
    budget: &Budget,
) -> Result<Vec<ClassId>, Limit> {
    let mut visits: Vec<_> = sources.iter().map(|&state| (state, None)).collect();
    let mut is_entered = vec![false; nfa.state_count()];
    let mut at = 0;
    while !is_goal(visits[at].0, at >= sources.len()) {
        for m in nfa.moves(visits[at].0) {
            budget.spend(1)?;
            if !std::mem::replace(&mut is_entered[m.target.index()], true) {
                visits.push((m.target, Some((at, m.class))));
            }
        }
        at += 1;
    }
    Ok(word_to(at, |at| visits[at].1))
}
