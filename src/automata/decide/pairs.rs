//! The space of pairs (p, S): a state of the required product, and the set of states that the
//! excluded automaton is in. A smaller S under the same p subsumes a larger (De Wulf et al., 2006).

use std::sync::OnceLock;

use super::clause::{Clause, Direction};
use super::product::Product;
use super::space::{Estimate, Macrostate, Sets, Space, Subsumption};
use super::twins::{self, Twins};
use crate::automata::alphabet::ClassId;
use crate::automata::nfa::StateId;
use crate::automata::ops::Simulation;
use crate::automata::ops::trim::FAR;
use crate::automata::store::SetId;
use crate::automata::{Budget, Limit};

#[derive(Debug)]
pub(super) struct Pairs<'a> {
    required: Product<'a>,
    excluded: Sets<'a>,
    /// One for each required operand. They may come from another thread while the search runs.
    simulations: &'a OnceLock<Vec<Simulation>>,
    /// They serve only a search that has few symbols left.
    twins: Option<Twins<'a>>,
}

/// Looking through a larger set for a twin would cost more than all else that is done with it.
const MOST_FOR_TWINS: u32 = 32;

impl<'a> Pairs<'a> {
    pub(super) fn new(
        clause: &'a Clause,
        direction: Direction,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (required, excluded) = clause.views(direction, budget)?;
        // Where all of Σ* is required, twins are too rare.
        let may_pay = clause.excludes() && required.iter().any(|view| view.nfa.state_count() > 1);
        Ok(Self {
            twins: may_pay.then(|| Twins::new([&required[..], &[excluded]].concat())),
            required: Product::new(required),
            excluded: Sets::new(excluded, budget),
            simulations: clause.simulation_cell(direction),
        })
    }

    /// A pair is also hopeless if a state of S simulates p (Abdulla et al., 2010).
    #[inline]
    fn is_hopeless(&self, Macrostate { key, set }: Macrostate) -> bool {
        let is_simulated = |(simulation, &state): (&Simulation, &StateId)| match self
            .excluded
            .bits(set)
        {
            Some(bits) => bits.iter().zip(simulation.simulators(state)).any(|(a, b)| a & b != 0),
            None => self.excluded.states(set).any(|other| simulation.holds(state, other)),
        };
        self.required.distance(key) == FAR
            || self.excluded.facts(set).accepts_all
            || self
                .simulations
                .get()
                .map_or(&[][..], Vec::as_slice)
                .iter()
                .zip(self.required.components(&key))
                .any(is_simulated)
    }
}

impl Subsumption for Pairs<'_> {
    #[inline]
    fn subsumes(&self, set: SetId, other: SetId) -> bool {
        self.excluded.subsumes(set, other)
    }

    #[inline]
    fn signature(&self, set: SetId) -> u64 {
        self.excluded.signature(set)
    }

    #[inline]
    fn bits(&self, set: SetId) -> Option<&[u64]> {
        self.excluded.bits(set)
    }
}

impl Space for Pairs<'_> {
    fn initial(&mut self, budget: &Budget) -> Result<Vec<Macrostate>, Limit> {
        let set = self.excluded.initial(budget)?;
        let nodes = self.required.initial(budget)?.into_iter().map(|key| Macrostate { key, set });
        Ok(nodes.filter(|&node| !self.is_hopeless(node)).collect())
    }

    #[inline]
    fn successors(
        &mut self,
        node: Macrostate,
        out: &mut Vec<(ClassId, Macrostate)>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        self.successors_within(node, FAR, out, budget)
    }

    #[inline]
    fn successors_within(
        &mut self,
        node: Macrostate,
        length: u32,
        out: &mut Vec<(ClassId, Macrostate)>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        self.required.expand(node.key, budget)?;
        let moves = self.required.moves(node.key);
        budget.spend(1 + moves.len())?;
        for moves in moves.chunk_by(|a, b| a.class == b.class) {
            // The subset is the costly part, so it waits for a target that needs it.
            let mut known = None;
            for m in moves.iter().filter(|m| self.required.distance(m.target) <= length) {
                let set = match known {
                    Some(set) => set,
                    None => {
                        *known.insert(self.excluded.next_within(node.set, m.class, length, budget)?)
                    }
                };
                let next = Macrostate { key: m.target, set };
                if self.is_hopeless(next) {
                    continue;
                } else if length <= twins::MAX_DEPTH
                    && let Some(twins) = &mut self.twins
                    && self.excluded.facts(set).size <= MOST_FOR_TWINS
                    && let required = self.required.components(&m.target)
                    && twins.meet(required, || self.excluded.states(set), length, budget)?
                {
                    continue;
                }
                out.push((m.class, next));
            }
        }
        Ok(())
    }

    #[inline]
    fn estimate(&self, node: Macrostate) -> Estimate {
        let (distance, facts) = (self.required.distance(node.key), self.excluded.facts(node.set));
        // Early refutation: p accepts a word that is too short for every state of S.
        let is_sure = distance < facts.distance && (distance == 0 || self.required.is_single());
        Estimate { distance, is_sure, size: facts.size, remoteness: distance }
    }

    fn completes(&self, node: Macrostate, required: &[Vec<StateId>], excluded: &[StateId]) -> bool {
        let components = self.required.components(&node.key);
        components.iter().zip(required).all(|(state, states)| states.binary_search(state).is_ok())
            && !self.excluded.meets(node.set, excluded)
    }
}
