//! The shortlex-least word of a clause, searched from either end.
//!
//! Both ways begin with A*, which finds the least length. Breadth-first search would find the word
//! at once, but it must first visit every node at a smaller depth. A word is known already, so a
//! subset keeps only the states that can still accept in time, which lets it subsume more.

use super::antichain::Antichain;
use super::clause::Clause;
use super::queue::Queue;
use super::space::{Macrostate, Space};
use crate::automata::alphabet::ClassId;
use crate::automata::nfa::StateId;
use crate::automata::ops::Closure;
use crate::automata::{Budget, Limit};

/// How long the word may be.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub(super) length: u32,
    /// The clause is known to have a word of that length.
    pub(super) is_met: bool,
}

/// A* by depth plus distance, in which a node subsumes only nodes that are no shallower.
struct Shortest<S> {
    space: S,
    /// A node at depth d has rank 2d + 1. That leaves 2d for [`forward`], whose nodes must give
    /// way to these only when they are strictly deeper.
    seen: Antichain,
    /// Each node with its depth, by ticket.
    visits: Vec<(Macrostate, u32)>,
    /// By the least length through the node, then by size, and then by remoteness.
    queue: Queue,
    /// The length of the shortest word known, or else the most that is allowed.
    bound: Bound,
    /// Whether to go on with words that are as long as one that is known.
    wants_ties: bool,
    successors: Vec<(ClassId, Macrostate)>,
}

impl<S: Space> Shortest<S> {
    fn new(mut space: S, bound: Bound, wants_ties: bool, budget: &Budget) -> Result<Self, Limit> {
        let initial = space.initial(budget)?;
        let (seen, visits, queue, successors) = Default::default();
        let mut search = Self { space, seen, visits, queue, bound, wants_ties, successors };
        initial.into_iter().try_for_each(|node| search.offer(node, 0, budget))?;
        Ok(search)
    }

    /// The least length that is of no interest.
    fn end(&self) -> u32 {
        self.bound.length + u32::from(self.wants_ties || !self.bound.is_met)
    }

    #[inline]
    fn offer(&mut self, node: Macrostate, depth: u32, budget: &Budget) -> Result<(), Limit> {
        let estimate = self.space.estimate(node);
        let length = depth.saturating_add(estimate.distance);
        if length < self.end()
            && let Some(ticket) = self.seen.insert(node, 2 * depth + 1, &self.space, budget)?
        {
            self.visits.push((node, depth));
            self.queue.push([length, estimate.size, estimate.remoteness], ticket);
            if estimate.is_sure {
                self.bound = Bound { length, is_met: true };
            }
        }
        Ok(())
    }

    /// Expands the nodes that may lie on a word of interest, and gives the least length.
    fn run(&mut self, budget: &Budget) -> Result<Option<u32>, Limit> {
        while let Some((length, ticket)) = self.queue.pop() {
            if length >= self.end() {
                break;
            }
            if self.seen.is_evicted(ticket) {
                continue;
            }
            let (node, depth) = self.visits[ticket];
            let Some(left) = self.end().checked_sub(depth + 2) else { continue };
            self.successors.clear();
            self.space.successors_within(node, left, &mut self.successors, budget)?;
            for at in 0..self.successors.len() {
                self.offer(self.successors[at].1, depth + 1, budget)?;
            }
        }
        Ok(self.bound.is_met.then_some(self.bound.length))
    }
}

/// Tries the words of the least length in their order, depth first, each with all its nodes.
///
/// A node is dropped if one that subsumes it was reached by a smaller word: that word, followed by
/// the same rest, would be a smaller answer.
pub(super) fn forward<S: Space>(
    space: S,
    bound: Bound,
    budget: &Budget,
) -> Result<Option<Vec<ClassId>>, Limit> {
    let mut search = Shortest::new(space, bound, false, budget)?;
    let Some(length) = search.run(budget)? else { return Ok(None) };
    let Shortest { mut space, mut seen, mut successors, .. } = search;

    // The words still to try, least on top: depth, last class, and where its nodes begin.
    let mut stack = vec![(0u32, None, 0)];
    let mut nodes = space.initial(budget)?;
    let (mut word, mut kept) = (Vec::new(), Vec::new());
    while let Some((depth, class, start)) = stack.pop() {
        word.truncate((depth as usize).saturating_sub(1));
        word.extend(class);
        if nodes[start..].iter().any(|&node| space.estimate(node).is_goal()) {
            return Ok(Some(word));
        }
        successors.clear();
        for node in nodes.drain(start..).filter(|_| depth < length) {
            space.successors_within(node, length - depth - 1, &mut successors, budget)?;
        }
        successors.sort_unstable();
        successors.dedup();
        kept.clear();
        for &(class, node) in &successors {
            if seen.insert(node, 2 * (depth + 1), &space, budget)?.is_some() {
                kept.push((class, node));
            }
        }
        for group in kept.chunk_by(|a, b| a.0 == b.0).rev() {
            stack.push((depth + 1, Some(group[0].0), nodes.len()));
            nodes.extend(group.iter().map(|&(_, node)| node));
        }
    }
    unreachable!("a word of the least length exists")
}

/// Collects what the suffixes of the shortest words lead to, in a space that runs backward. The
/// word is then spelled from the front without a wrong turn.
pub(super) fn backward<S: Space>(
    space: S,
    clause: &Clause,
    bound: Bound,
    budget: &Budget,
) -> Result<Option<Vec<ClassId>>, Limit> {
    let mut search = Shortest::new(space, bound, true, budget)?;
    let Some(length) = search.run(budget)? else { return Ok(None) };
    let mut layers = vec![Vec::new(); length as usize];
    for (ticket, &(node, depth)) in search.visits.iter().enumerate() {
        if depth < length && !search.seen.is_evicted(ticket) {
            layers[depth as usize].push(node);
        }
    }

    let automata: Vec<_> =
        clause.required.iter().chain([&clause.excluded]).map(|operand| operand.nfa()).collect();
    let mut closures: Vec<_> = automata.iter().map(|_| Closure::default()).collect();
    let mut reached: Vec<Vec<StateId>> =
        automata.iter().map(|nfa| nfa.initial().to_vec()).collect();
    let mut word = Vec::new();
    'positions: for layer in layers.iter().rev() {
        let mut classes: Vec<_> = reached[0]
            .iter()
            .flat_map(|&state| automata[0].moves(state))
            .map(|m| m.class)
            .collect();
        classes.sort_unstable();
        classes.dedup();
        for class in classes {
            let mut next = Vec::new();
            for ((nfa, closure), states) in automata.iter().zip(&mut closures).zip(&reached) {
                budget.spend(4 * states.len() + layer.len())?;
                let mut states = closure.step(nfa, states, class);
                states.sort_unstable();
                next.push(states);
            }
            let (required, excluded) = next.split_at(clause.required.len());
            if layer.iter().any(|&node| search.space.completes(node, required, &excluded[0])) {
                word.push(class);
                reached = next;
                continue 'positions;
            }
        }
        unreachable!("the prefix so far begins a word of the least length");
    }
    Ok(Some(word))
}
