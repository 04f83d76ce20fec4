//! The search for any word of a clause: smallest subset first, with subsumption.
//!
//! Small subsets subsume the most, so taking them first keeps the antichain from filling up with
//! nodes that would be evicted later. The word that it ends with need not be short.

use super::antichain::Antichain;
use super::queue::Queue;
use super::result::word_to;
use super::space::{Macrostate, Space};
use crate::automata::alphabet::ClassId;
use crate::automata::{Budget, Limit};

/// Where a search stands.
#[derive(Debug)]
pub(super) enum Progress {
    Going,
    Empty,
    Found(Vec<ClassId>),
}

#[derive(Clone, Copy, Debug)]
struct Visit {
    node: Macrostate,
    parent: Option<(u32, ClassId)>,
}

/// It goes a step at a time, so that the clauses of one formula can take turns.
#[derive(Debug)]
pub(super) struct Search<S> {
    space: S,
    seen: Antichain,
    /// By ticket.
    visits: Vec<Visit>,
    /// By size, and then by remoteness.
    queue: Queue,
    sure: Option<usize>,
    successors: Vec<(ClassId, Macrostate)>,
}

impl<S: Space> Search<S> {
    pub(super) fn new(mut space: S, budget: &Budget) -> Result<Self, Limit> {
        let initial = space.initial(budget)?;
        let (seen, visits, queue, sure, successors) = Default::default();
        let mut search = Self { space, seen, visits, queue, sure, successors };
        for node in initial {
            search.offer(Visit { node, parent: None }, budget)?;
        }
        Ok(search)
    }

    pub(super) fn explored(&self) -> usize {
        self.visits.len()
    }

    #[inline]
    fn offer(&mut self, visit: Visit, budget: &Budget) -> Result<(), Limit> {
        if let Some(ticket) = self.seen.insert(visit.node, 0, &self.space, budget)? {
            self.visits.push(visit);
            let estimate = self.space.estimate(visit.node);
            self.queue.push([estimate.size, estimate.remoteness, 0], ticket);
            if estimate.is_sure {
                self.sure.get_or_insert(ticket);
            }
        }
        Ok(())
    }

    /// Expands up to `count` nodes.
    pub(super) fn advance(&mut self, count: usize, budget: &Budget) -> Result<Progress, Limit> {
        for _ in 0..count {
            if let Some(ticket) = self.sure {
                return self.word_through(ticket, budget).map(Progress::Found);
            }
            let Some((_, ticket)) = self.queue.pop() else { return Ok(Progress::Empty) };
            if self.seen.is_evicted(ticket) {
                continue;
            }
            self.successors.clear();
            self.space.successors(self.visits[ticket].node, &mut self.successors, budget)?;
            for at in 0..self.successors.len() {
                let (class, node) = self.successors[at];
                // Neighbouring classes often lead to the same one or two nodes. Skipping them saves
                // a tenth of the work on a product of expressions with ranges, and elsewhere costs 1 %.
                if self.successors[at.saturating_sub(2)..at].iter().any(|seen| seen.1 == node) {
                    continue;
                }
                self.offer(Visit { node, parent: Some((ticket as u32, class)) }, budget)?;
            }
        }
        Ok(Progress::Going)
    }

    /// The word to a sure node, and from there straight on to a goal.
    fn word_through(&mut self, ticket: usize, budget: &Budget) -> Result<Vec<ClassId>, Limit> {
        let mut word = word_to(ticket, |at| {
            self.visits[at].parent.map(|(parent, class)| (parent as usize, class))
        });
        let mut node = self.visits[ticket].node;
        for distance in (0..self.space.estimate(node).distance).rev() {
            self.successors.clear();
            self.space.successors_within(node, distance, &mut self.successors, budget)?;
            let &(class, next) =
                self.successors.first().expect("the distance of a sure node is exact");
            word.push(class);
            node = next;
        }
        Ok(word)
    }
}
