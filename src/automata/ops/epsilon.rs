//! ε-moves: closure, removal, and merging the states that they only pass through.

use std::sync::Arc;

use super::trim::{merge, trim};
use crate::automata::alphabet::ClassId;
use crate::automata::nfa::{Move, Nfa, RowBuilder, StateId};
use crate::automata::store::UnionFind;
use crate::automata::{Budget, Limit};

/// Closes sets of states under ε-moves, in time for the result.
#[derive(Debug, Default)]
pub(crate) struct Closure {
    /// All false between calls.
    seen: Vec<bool>,
}

impl Closure {
    /// Adds what ε-moves reach from `states`, and drops repeats.
    pub(crate) fn close(&mut self, nfa: &Nfa, states: &mut Vec<StateId>) {
        self.seen.resize(nfa.state_count(), false);
        let mut is_new = |state: StateId| !std::mem::replace(&mut self.seen[state.index()], true);
        states.retain(|&state| is_new(state));
        let mut next = if nfa.has_epsilon() { 0 } else { states.len() };
        while let Some(&state) = states.get(next) {
            next += 1;
            let targets = nfa.moves_on(state, ClassId::EPSILON).iter().map(|m| m.target);
            states.extend(targets.filter(|&target| is_new(target)));
        }
        states.iter().for_each(|state| self.seen[state.index()] = false);
    }

    /// The closed set that `states` lead to on `class`.
    pub(crate) fn step(&mut self, nfa: &Nfa, states: &[StateId], class: ClassId) -> Vec<StateId> {
        let moves = states.iter().flat_map(|&state| nfa.moves_on(state, class));
        let mut next = moves.map(|m| m.target).collect();
        self.close(nfa, &mut next);
        next
    }
}

/// An automaton for the same language without ε-moves, on whichever states are convenient.
pub(crate) fn epsilon_free(nfa: &Arc<Nfa>, budget: &Budget) -> Result<Arc<Nfa>, Limit> {
    if !nfa.has_epsilon() {
        return Ok(nfa.clone());
    }
    let free = remove_epsilon(&contract_epsilon(nfa, budget)?, budget)?;
    Ok(Arc::new(trim(&free, budget)?.nfa))
}

/// Merges the two ends of each ε-move that is the only way out of its source or the only way into
/// its target. Removal alone would give the star of n words n² moves.
pub(crate) fn contract_epsilon(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    fn only_ways_out(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
        let mut groups = UnionFind::new(nfa.state_count());
        for state in nfa.states().filter(|&state| !nfa.is_final(state)) {
            budget.spend(1)?;
            if let [Move { class: ClassId::EPSILON, target }] = nfa.moves(state) {
                groups.join(state.index(), target.index());
            }
        }
        let leader = |state: StateId| StateId::new(groups.find(state.index()));
        merge(nfa, leader, budget)?.nfa.reversed(budget)
    }
    if !nfa.has_epsilon() {
        return Ok(nfa.clone());
    }
    only_ways_out(&only_ways_out(nfa, budget)?, budget)
}

/// The same states without ε-moves: each takes on the moves and the finality of its closure.
///
/// Closures are shared along the strongly connected components of the ε-moves, so a long chain
/// takes linear time. The result can have quadratically many moves.
pub(crate) fn remove_epsilon(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    if !nfa.has_epsilon() {
        return Ok(nfa.clone());
    }
    let (order, component) = epsilon_components(nfa, budget)?;
    let mut shared: Vec<(std::ops::Range<usize>, bool)> = Vec::new();
    let (mut moves, mut row) = (Vec::new(), Vec::new());
    for members in order.chunk_by(|a, b| component[a.index()] == component[b.index()]) {
        let mut is_final = members.iter().any(|&state| nfa.is_final(state));
        for m in members.iter().flat_map(|&state| nfa.moves(state)) {
            if m.class != ClassId::EPSILON {
                row.push(*m);
            } else if let Some((range, below_is_final)) =
                shared.get(component[m.target.index()] as usize)
            {
                budget.spend(range.len())?;
                row.extend_from_slice(&moves[range.clone()]);
                is_final |= below_is_final;
            }
        }
        row.sort();
        row.dedup();
        shared.push((moves.len()..moves.len() + row.len(), is_final));
        moves.append(&mut row);
    }
    let mut rows = RowBuilder::new(nfa.class_count());
    for &own in &component {
        let (range, is_final) = &shared[own as usize];
        moves[range.clone()].iter().for_each(|m| rows.add(m.class, m.target));
        rows.end_state(*is_final, budget)?;
    }
    Ok(rows.finish(nfa.initial().to_vec()))
}

/// Tarjan's algorithm on the ε-moves: the states component by component, and the component of each
/// state. A component comes after all that it reaches.
fn epsilon_components(nfa: &Nfa, budget: &Budget) -> Result<(Vec<StateId>, Vec<u32>), Limit> {
    const UNSET: u32 = u32::MAX;
    let mut component = vec![UNSET; nfa.state_count()];
    let mut low = vec![UNSET; nfa.state_count()];
    let (mut order, mut open, mut path) = (Vec::new(), Vec::new(), Vec::new());
    let mut components = 0;
    for root in nfa.states() {
        let mut entering = (low[root.index()] == UNSET).then_some(root);
        loop {
            budget.spend(1)?;
            if let Some(state) = entering.take() {
                low[state.index()] = open.len() as u32;
                path.push((state, open.len(), nfa.moves_on(state, ClassId::EPSILON)));
                open.push(state);
            }
            let Some((state, position, moves)) = path.last_mut() else { break };
            match moves.first().map(|m| m.target) {
                Some(target) if low[target.index()] == UNSET => entering = Some(target),
                Some(target) => {
                    if component[target.index()] == UNSET {
                        low[state.index()] = low[state.index()].min(low[target.index()]);
                    }
                    *moves = &moves[1..];
                }
                None => {
                    if low[state.index()] as usize == *position {
                        open[*position..]
                            .iter()
                            .for_each(|member| component[member.index()] = components);
                        order.extend(open.drain(*position..));
                        components += 1;
                    }
                    path.pop();
                }
            }
        }
    }
    Ok((order, component))
}
