//! The product of any number of automata, built only as far as it is asked about.

use std::ops::Range;

use super::clause::View;
use crate::automata::nfa::{Move, StateId};
use crate::automata::ops::trim::FAR;
use crate::automata::store::Rows;
use crate::automata::{Budget, Limit};

/// Its states are interned tuples. A product of one automaton is that automaton, at no cost.
#[derive(Debug)]
pub(super) struct Product<'a> {
    operands: Vec<View<'a>>,
    tuples: Tuples,
    moves: Vec<Move>,
    /// The moves of each tuple that has been expanded.
    expanded: Vec<Option<Range<usize>>>,
    choices: Vec<&'a [Move]>,
    last_choices: Vec<&'a [Move]>,
}

#[derive(Debug, Default)]
struct Tuples {
    rows: Rows<StateId>,
    /// The greatest distance of a component.
    distances: Vec<u32>,
    picks: Vec<usize>,
    tuple: Vec<StateId>,
}

impl<'a> Product<'a> {
    pub(super) fn new(operands: Vec<View<'a>>) -> Self {
        let (tuples, moves, expanded, choices, last_choices) = Default::default();
        Self { operands, tuples, moves, expanded, choices, last_choices }
    }

    /// Whether [`Self::distance`] is exact rather than a lower bound.
    pub(super) fn is_single(&self) -> bool {
        self.operands.len() == 1
    }

    /// At least this many moves lead from `state` to a final state. It is 0 just for those.
    #[inline]
    pub(super) fn distance(&self, state: StateId) -> u32 {
        match &self.operands[..] {
            [only] => only.distance[state.index()],
            _ => self.tuples.distances[state.index()],
        }
    }

    /// The state of each operand.
    #[inline]
    pub(super) fn components<'s>(&'s self, state: &'s StateId) -> &'s [StateId] {
        if self.is_single() {
            std::slice::from_ref(state)
        } else {
            self.tuples.rows.get(state.index())
        }
    }

    pub(super) fn initial(&mut self, budget: &Budget) -> Result<Vec<StateId>, Limit> {
        let choices: Vec<_> = self.operands.iter().map(|operand| operand.nfa.initial()).collect();
        if self.is_single() {
            return Ok(choices[0].to_vec());
        }
        let mut initial = Vec::new();
        self.tuples.combine(
            &self.operands,
            &choices,
            |&state| state,
            |state| initial.push(state),
            budget,
        )?;
        Ok(initial)
    }

    /// Makes [`Self::moves`] ready for `state`.
    #[inline]
    pub(super) fn expand(&mut self, state: StateId, budget: &Budget) -> Result<(), Limit> {
        if self.is_single() || self.expanded.get(state.index()).is_some_and(Option::is_some) {
            return Ok(());
        }
        let start = self.moves.len();
        let tuple = self.tuples.rows.get(state.index());
        let mut rest: Vec<_> =
            self.operands.iter().zip(tuple).map(|(o, &state)| o.nfa.moves(state)).collect();
        let fewest = rest.iter().copied().min_by_key(|moves| moves.len()).unwrap_or_default();
        budget.spend(rest.len() + fewest.len())?;
        let mut last = 0..0;
        'classes: for class in
            fewest.chunk_by(|a, b| a.class == b.class).map(|moves| moves[0].class)
        {
            self.choices.clear();
            for moves in &mut rest {
                *moves = &moves[moves.iter().take_while(|m| m.class < class).count()..];
                match moves.iter().take_while(|m| m.class == class).count() {
                    0 => continue 'classes,
                    count => self.choices.push(&moves[..count]),
                }
            }
            // Neighbouring classes mostly lead to the same states.
            let targets = |moves: &'a [Move]| moves.iter().map(|m| m.target);
            let is_repeat = !last.is_empty()
                && self
                    .choices
                    .iter()
                    .zip(&self.last_choices)
                    .all(|(a, b)| targets(a).eq(targets(b)));
            let from = self.moves.len();
            if is_repeat {
                budget.spend(last.len())?;
                self.moves.extend_from_within(last);
                self.moves[from..].iter_mut().for_each(|m| m.class = class);
            } else {
                let add = |target| self.moves.push(Move { class, target });
                self.tuples.combine(&self.operands, &self.choices, |m| m.target, add, budget)?;
                std::mem::swap(&mut self.choices, &mut self.last_choices);
            }
            last = from..self.moves.len();
        }
        self.expanded.resize(self.tuples.rows.len(), None);
        self.expanded[state.index()] = Some(start..self.moves.len());
        Ok(())
    }

    /// The moves of an expanded state, by ascending class.
    #[inline]
    pub(super) fn moves(&self, state: StateId) -> &[Move] {
        match &self.operands[..] {
            [only] => only.nfa.moves(state),
            _ => &self.moves[self.expanded[state.index()].clone().unwrap_or_default()],
        }
    }
}

impl Tuples {
    /// Interns every way to pick one of each of `choices`, except those with a dead component.
    #[inline]
    fn combine<T>(
        &mut self,
        operands: &[View],
        choices: &[&[T]],
        state_of: impl Fn(&T) -> StateId,
        mut found: impl FnMut(StateId),
        budget: &Budget,
    ) -> Result<(), Limit> {
        if choices.iter().any(|choice| choice.is_empty()) {
            return Ok(());
        }
        self.picks.clear();
        self.picks.resize(choices.len(), 0);
        loop {
            budget.spend(4 + choices.len())?;
            self.tuple.clear();
            self.tuple.extend(
                choices.iter().zip(&self.picks).map(|(choice, &pick)| state_of(&choice[pick])),
            );
            let distances =
                operands.iter().zip(&self.tuple).map(|(o, state)| o.distance[state.index()]);
            let distance = distances.max().unwrap_or(0);
            if distance != FAR {
                let (id, is_new) = self.rows.intern(&self.tuple, budget)?;
                if is_new {
                    self.distances.push(distance);
                }
                found(StateId::new(id));
            }
            // Count upwards, with each choice as one digit.
            let Some(digit) = (0..choices.len()).find(|&at| self.picks[at] + 1 < choices[at].len())
            else {
                return Ok(());
            };
            self.picks[..digit].fill(0);
            self.picks[digit] += 1;
        }
    }
}
