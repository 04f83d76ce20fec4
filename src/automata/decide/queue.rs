//! The nodes that a search has yet to expand.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Tickets by three keys, the least first. They are packed into one number, since a heap of tuples
/// branches on each key.
#[derive(Debug, Default)]
pub(super) struct Queue(BinaryHeap<Reverse<u128>>);

impl Queue {
    #[inline]
    pub(super) fn push(&mut self, [a, b, c]: [u32; 3], ticket: usize) {
        let packed =
            [a, b, c, ticket as u32].into_iter().fold(0, |all, part| all << 32 | u128::from(part));
        self.0.push(Reverse(packed));
    }

    /// The first key, and the ticket.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<(u32, usize)> {
        self.0.pop().map(|Reverse(packed)| ((packed >> 96) as u32, packed as u32 as usize))
    }
}
