//! The subset construction, and the completion and complement that rest on it.

use super::epsilon::Closure;
use super::powerset::ByClass;
use crate::automata::alphabet::ClassId;
use crate::automata::nfa::{Nfa, RowBuilder, StateId};
use crate::automata::store::{SetId, Subsets};
use crate::automata::{Budget, Limit};

/// Whether ∅ becomes a state when it is reached, which makes the DFA complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EmptySet {
    Keep,
    Omit,
}

/// A DFA with the subset that each of its states stands for.
#[derive(Debug)]
pub(crate) struct Determinized {
    pub(crate) dfa: Nfa,
    pub(crate) subsets: Subsets,
}

/// The reachable subsets, in breadth-first order. There can be 2ⁿ.
pub(crate) fn determinize(
    nfa: &Nfa,
    empty_set: EmptySet,
    budget: &Budget,
) -> Result<Determinized, Limit> {
    let mut subsets = Subsets::new(nfa);
    let (mut closure, mut closed) = (Closure::default(), Vec::new());
    let mut state_of = |subsets: &mut Subsets, states: &[StateId]| {
        if nfa.has_epsilon() {
            states.clone_into(&mut closed);
            closure.close(nfa, &mut closed);
        }
        let states = if nfa.has_epsilon() { &closed } else { states };
        subsets.intern(states, budget).map(|set| StateId::new(set.index()))
    };
    let initial = state_of(&mut subsets, nfa.initial())?;

    let mut rows = RowBuilder::new(nfa.class_count());
    let mut moves = ByClass::new(nfa.class_count());
    while rows.len() < subsets.len() {
        let mut is_final = false;
        let states = subsets.states(SetId::new(rows.len()));
        moves.gather(nfa, states.inspect(|&state| is_final |= nfa.is_final(state)));
        let mut add = |(class, targets)| {
            state_of(&mut subsets, targets).map(|target| rows.add(class, target))
        };
        match empty_set {
            EmptySet::Omit => moves.iter().try_for_each(&mut add)?,
            EmptySet::Keep => {
                ClassId::all(nfa.class_count()).try_for_each(|c| add((c, moves.targets(c))))?
            }
        }
        rows.end_state(is_final, budget)?;
    }
    Ok(Determinized { dfa: rows.finish(vec![initial]), subsets })
}

/// Sends every missing move to a new last state that rejects, if any is missing.
pub(crate) fn complete(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let sink = StateId::new(nfa.state_count());
    let classes = ClassId::all(nfa.class_count());
    let mut rows = RowBuilder::new(nfa.class_count());
    let mut needs_sink = nfa.initial().is_empty();
    for state in nfa.states() {
        let mut present = nfa.moves_by_class(state).peekable();
        for class in classes.clone().chain([ClassId::EPSILON]) {
            match present.next_if(|moves| moves[0].class == class) {
                Some(moves) => moves.iter().for_each(|m| rows.add(class, m.target)),
                None if class == ClassId::EPSILON => {}
                None => {
                    rows.add(class, sink);
                    needs_sink = true;
                }
            }
        }
        rows.end_state(nfa.is_final(state), budget)?;
    }
    if needs_sink {
        classes.for_each(|class| rows.add(class, sink));
        rows.end_state(false, budget)?;
    }
    Ok(rows.finish(if nfa.initial().is_empty() { vec![sink] } else { nfa.initial().to_vec() }))
}

/// Swaps the final states of a complete DFA with the others.
pub(crate) fn complement(dfa: Nfa) -> Nfa {
    debug_assert!(dfa.is_complete_dfa());
    dfa.with_finals(|_, was_final| !was_final)
}
