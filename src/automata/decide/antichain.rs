//! The nodes that a search has seen, less those that another subsumes.

use rustc_hash::FxHashMap;

use super::chain::{Chain, Entry};
use super::space::{Macrostate, Subsumption};
use crate::automata::{Budget, Limit, Threshold};

/// Each node has a rank, and subsumes only nodes whose rank is no lower. A search for the shortest
/// word uses the depth, since a deeper node must not replace a shallower one.
#[derive(Debug, Default)]
pub(super) struct Antichain {
    chains: Vec<Chain>,
    /// The lowest rank at which a node was offered to a long chain.
    offered: FxHashMap<Macrostate, u32>,
    /// For each ticket, whether its node has been subsumed since.
    is_evicted: Vec<bool>,
}

impl Antichain {
    /// Adds `node` unless it is subsumed. Tickets count the nodes added, from 0.
    #[inline]
    pub(super) fn insert(
        &mut self,
        node: Macrostate,
        rank: u32,
        order: &impl Subsumption,
        budget: &Budget,
    ) -> Result<Option<usize>, Limit> {
        if self.chains.len() <= node.key.index() {
            self.chains.resize_with(node.key.index() + 1, Chain::default);
        }
        let chain = &mut self.chains[node.key.index()];
        // In a long chain, looking a node up is cheaper than finding what subsumed it last time.
        if !budget.is_within(Threshold::ShortChain, chain.cost()) {
            let lowest = self.offered.entry(node).or_insert(u32::MAX);
            if *lowest <= rank {
                return Ok(None);
            }
            *lowest = rank;
        }
        budget.spend(2 + chain.cost() / 2)?;
        // The digest of a dense set is all ones, but one word of its bits still tells. A node
        // from before the sets became bits lacks that word, and so may stay although it is subsumed.
        let sample = order.bits(node.set).map_or(0, |bits| bits[(bits.len() - 1) / 2]);
        let signature = u128::from(sample) << 64 | u128::from(order.signature(node.set));
        if chain.any_within(signature, |entry| {
            entry.rank <= rank && order.subsumes(entry.set, node.set)
        }) {
            return Ok(None);
        }
        chain.remove_around(signature, |entry| {
            let is_subsumed = rank <= entry.rank && order.subsumes(node.set, entry.set);
            self.is_evicted[entry.ticket as usize] = is_subsumed;
            is_subsumed
        });
        let ticket = self.is_evicted.len();
        chain.push(Entry { signature, set: node.set, rank, ticket: ticket as u32 }, budget);
        self.is_evicted.push(false);
        Ok(Some(ticket))
    }

    pub(super) fn is_evicted(&self, ticket: usize) -> bool {
        self.is_evicted[ticket]
    }
}
