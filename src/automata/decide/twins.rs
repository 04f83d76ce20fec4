//! Bisimulation up to a depth, between the states of several automata.
//!
//! A search for the least word knows how many symbols are left. A pair (p, S) is hopeless if some
//! state of S is a *twin* of p: it has the same runs for that many symbols. Two versions of one model
//! differ only on long words, so there this drops nine pairs in ten, for less than the price of a
//! simulation. Elsewhere it may drop none, so it gets only a share of the search's own effort.

use std::num::NonZeroU32;

use super::clause::View;
use crate::automata::nfa::StateId;
use crate::automata::store::{Paged, Rows};
use crate::automata::{Budget, Limit, Threshold};

/// The recursion goes this deep.
pub(super) const MAX_DEPTH: u32 = 64;
/// The effort for so many tests comes at once. In small sums it would all go into finding the place
/// where the last ran out.
const INSTALMENT: u64 = 64;
/// In the row of a final state. It sorts after every move.
const FINAL: u64 = u64::MAX;

/// Unfolds states into one acyclic automaton, in which equal rows of moves are stored once.
#[derive(Debug)]
pub(super) struct Twins<'a> {
    automata: Vec<View<'a>>,
    /// For each automaton, by depth and then by state, the number of the row plus one. Along a
    /// chain of states, only a few cells of each depth are ever asked for.
    known: Vec<Paged<Option<NonZeroU32>>>,
    /// A move is its class above the number of its target's row.
    rows: Rows<u64>,
    /// The unfinished rows, end to end.
    path: Vec<u64>,
    /// How many more moves may be looked at.
    allowance: u64,
    tests: u64,
}

impl<'a> Twins<'a> {
    pub(super) fn new(automata: Vec<View<'a>>) -> Self {
        let known = vec![Paged::default(); automata.len()];
        Self { automata, known, rows: Rows::default(), path: Vec::new(), allowance: 0, tests: 0 }
    }

    /// Whether one of `required`, which has a state of each automaton but the last, is known to accept
    /// the same words of at most `length` as one of `excluded`, which are states of the last.
    /// `length` must not exceed [`MAX_DEPTH`].
    pub(super) fn meet<I: Iterator<Item = StateId>>(
        &mut self,
        required: &[StateId],
        excluded: impl Fn() -> I,
        length: u32,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        if self.tests.is_multiple_of(INSTALMENT) {
            self.allowance = budget.threshold(Threshold::TwinEffort).saturating_mul(INSTALMENT);
        }
        self.tests += 1;
        let (last, depth) = (required.len(), length as usize);
        for (automaton, &state) in required.iter().enumerate() {
            let Some(row) = self.row(automaton, state, depth, budget)? else { break };
            for other in excluded() {
                if self.row(last, other, depth, budget)? == Some(row) {
                    return Ok(budget.takes_side(Threshold::TwinEffort, true));
                }
            }
        }
        Ok(budget.takes_side(Threshold::TwinEffort, false))
    }

    /// `None` if the allowance has run out. What was finished until then is kept.
    #[inline(always)]
    fn row(
        &mut self,
        automaton: usize,
        state: StateId,
        depth: usize,
        budget: &Budget,
    ) -> Result<Option<NonZeroU32>, Limit> {
        let at = depth * self.automata[automaton].nfa.state_count() + state.index();
        let known = self.known[automaton].get(at);
        if known.is_some() || self.allowance == 0 {
            return Ok(known);
        }
        let start = self.path.len();
        let row = self.unfold(automaton, state, depth, budget)?;
        self.path.truncate(start);
        self.known[automaton].set(at, row);
        Ok(row)
    }

    /// Leaves the row at the end of the path.
    fn unfold(
        &mut self,
        automaton: usize,
        state: StateId,
        depth: usize,
        budget: &Budget,
    ) -> Result<Option<NonZeroU32>, Limit> {
        let View { nfa, distance, .. } = self.automata[automaton];
        let (moves, start) = (nfa.moves(state), self.path.len());
        self.allowance = self.allowance.saturating_sub(1 + moves.len() as u64);
        budget.spend(1 + moves.len())?;
        let mut is_ascending = true;
        for m in moves.iter().filter(|m| (distance[m.target.index()] as usize) < depth) {
            let Some(target) = self.row(automaton, m.target, depth - 1, budget)? else {
                return Ok(None);
            };
            let item = (m.class.index() as u64) << 32 | u64::from(target.get());
            let before = self.path[start..].last().copied().unwrap_or(0);
            is_ascending &= before <= item;
            self.path.extend((before != item).then_some(item));
        }
        if !is_ascending {
            self.path[start..].sort_unstable();
            let mut last = None;
            self.path.extract_if(start.., |&mut it| last.replace(it) == Some(it)).for_each(drop);
        }
        self.path.extend(nfa.is_final(state).then_some(FINAL));
        let (row, _) = self.rows.intern(&self.path[start..], budget)?;
        Ok(NonZeroU32::new(row as u32 + 1))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::automata::Thresholds;
    use crate::automata::alphabet::ClassId;
    use crate::automata::nfa::{Nfa, RowBuilder};
    use crate::automata::ops::trim::distance_to_final;

    /// Whether two states accept the same words of at most `length`, by trying them all.
    fn agree(automata: &[Nfa; 2], sets: [Vec<StateId>; 2], length: u32) -> bool {
        let accepts = |side: usize| sets[side].iter().any(|&state| automata[side].is_final(state));
        let after = |side: usize, class| {
            let moves = sets[side].iter().flat_map(|&state| automata[side].moves_on(state, class));
            moves.map(|m| m.target).collect()
        };
        let goes_on = |class| agree(automata, [after(0, class), after(1, class)], length - 1);
        accepts(0) == accepts(1) && (length == 0 || ClassId::all(2).all(goes_on))
    }

    #[test]
    fn twins_accept_the_same_short_words_however_little_effort_there_is() {
        let (mut twins_found, plain) = ([0; 2], &Budget::default());
        for seed in 0..300 {
            // The same automaton twice, but for one final state.
            let automata = [false, true].map(|is_changed| {
                let (mut rng, mut rows) = (fastrand::Rng::with_seed(seed), RowBuilder::new(2));
                for state in 0..6 {
                    for _ in 0..rng.usize(..4) {
                        rows.add(ClassId::new(rng.usize(..2)), StateId::new(rng.usize(..6)));
                    }
                    rows.end_state(rng.bool() != (is_changed && state == 0), plain).unwrap();
                }
                rows.finish(Vec::new())
            });
            let distances = automata.each_ref().map(|nfa| distance_to_final(nfa, plain).unwrap());
            for (effort, found) in [1, u64::MAX].into_iter().zip(&mut twins_found) {
                let view =
                    |at: usize| View { nfa: &automata[at], distance: &distances[at], needed: None };
                let mut twins = Twins::new(vec![view(0), view(1)]);
                let thresholds = Arc::new(Thresholds::with(Threshold::TwinEffort, effort));
                let budget = &Budget::default().with_thresholds(Some(thresholds));
                for case in 0..6 * 6 * 5 {
                    let (p, q) = (StateId::new(case % 6), StateId::new(case / 6 % 6));
                    let length = 4 - case as u32 / 36;
                    if twins.meet(&[p], || [q].into_iter(), length, budget).unwrap() {
                        assert!(agree(&automata, [vec![p], vec![q]], length), "seed {seed}");
                        *found += usize::from(length > 2 && distances[0][p.index()] <= length);
                    }
                }
            }
        }
        assert!(0 < twins_found[0] && twins_found[0] < twins_found[1], "{twins_found:?}");
    }
}
