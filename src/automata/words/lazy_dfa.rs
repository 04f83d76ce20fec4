//! An NFA seen as a DFA, determinised only where it is walked.

use std::ops::Range;
use std::sync::Arc;

use super::Paths;
use crate::automata::nfa::{Move, Nfa, StateId};
use crate::automata::ops::trim::{FAR, distance_to_final};
use crate::automata::ops::{ByClass, epsilon_free};
use crate::automata::store::{SetId, Subsets};
use crate::automata::{Budget, Limit};

/// Its states are the non-empty subsets of the NFA's states that accept something.
#[derive(Debug)]
pub(crate) struct LazyDfa {
    nfa: Arc<Nfa>,
    to_final: Vec<u32>,
    subsets: Subsets,
    /// For each subset: its distance, and its moves once they are known.
    states: Vec<(u32, Option<Range<usize>>)>,
    moves: Vec<Move>,
    by_class: ByClass,
    live: Vec<StateId>,
}

impl LazyDfa {
    pub(crate) fn new(nfa: &Arc<Nfa>, budget: &Budget) -> Result<Self, Limit> {
        let nfa = epsilon_free(nfa, budget)?;
        let mut dfa = Self {
            to_final: distance_to_final(&nfa, budget)?,
            subsets: Subsets::new(&nfa),
            states: Vec::new(),
            moves: Vec::new(),
            by_class: ByClass::new(nfa.class_count()),
            live: Vec::new(),
            nfa: nfa.clone(),
        };
        dfa.state_of(nfa.initial(), budget)?;
        Ok(dfa)
    }

    fn state_of(&mut self, states: &[StateId], budget: &Budget) -> Result<Option<StateId>, Limit> {
        self.live.clear();
        self.live.extend(states.iter().filter(|state| self.to_final[state.index()] != FAR));
        let Some(distance) = self.live.iter().map(|state| self.to_final[state.index()]).min()
        else {
            return Ok(None);
        };
        let set = self.subsets.intern(&self.live, budget)?;
        self.states.resize(self.subsets.len(), (distance, None));
        Ok(Some(StateId::new(set.index())))
    }
}

impl Paths for LazyDfa {
    fn start(&self) -> Option<StateId> {
        (!self.states.is_empty()).then_some(StateId::new(0))
    }

    fn moves(&mut self, state: StateId, budget: &Budget) -> Result<&[Move], Limit> {
        if let Some(known) = self.states[state.index()].1.clone() {
            return Ok(&self.moves[known]);
        }
        let start = self.moves.len();
        let mut by_class = std::mem::replace(&mut self.by_class, ByClass::new(0));
        by_class.gather(&self.nfa, self.subsets.states(SetId::new(state.index())));
        for (class, targets) in by_class.iter() {
            let target = self.state_of(targets, budget)?;
            self.moves.extend(target.map(|target| Move { class, target }));
        }
        self.by_class = by_class;
        self.states[state.index()].1 = Some(start..self.moves.len());
        Ok(&self.moves[start..])
    }

    fn distance(&self, state: StateId) -> usize {
        self.states[state.index()].0 as usize
    }
}
