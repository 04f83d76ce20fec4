//! A smaller NFA for the same language, by simulation. The smallest is PSPACE-hard to find.

use super::epsilon::remove_epsilon;
use super::minimize::minimize_partial;
use super::simulation::Simulation;
use super::trim::{merge, trim};
use crate::automata::nfa::{Nfa, RowBuilder, StateId};
use crate::automata::store::ones;
use crate::automata::{Budget, Limit};

/// Merges states that simulate each other, and drops moves to states that a sibling simulates,
/// forwards and backwards in turn until neither helps. The result has no ε-moves.
pub(crate) fn reduce(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let mut nfa = trim(&remove_epsilon(nfa, budget)?, budget)?.nfa;
    loop {
        let size = nfa.size() + nfa.initial().len();
        nfa = reduce_forwards(&nfa, budget)?.reversed(budget)?;
        nfa = reduce_forwards(&nfa, budget)?.reversed(budget)?;
        if nfa.size() + nfa.initial().len() == size {
            return Ok(nfa);
        }
    }
}

fn reduce_forwards(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    // On a DFA the result is the same, without the quadratic matrix.
    if nfa.is_deterministic() {
        return minimize_partial(nfa, budget);
    }
    let reversed = nfa.reversed(budget)?;
    let simulation = Simulation::new(&reversed, &reversed, budget)?;
    let leader = |state: StateId| {
        let simulators = ones(simulation.simulators(state).iter().copied()).map(StateId::new);
        simulators.into_iter().find(|&other| simulation.holds(other, state)).unwrap_or(state)
    };
    let merged = merge(nfa, leader, budget)?;

    let keep_greatest = |siblings: &[StateId]| {
        let is_below = |p: StateId, q: StateId| {
            p != q && simulation.holds(merged.kept[p.index()], merged.kept[q.index()])
        };
        let mut greatest = Vec::new();
        for &state in siblings {
            budget.spend(siblings.len())?;
            if !siblings.iter().any(|&other| is_below(state, other)) {
                greatest.push(state);
            }
        }
        Ok(greatest)
    };
    let mut rows = RowBuilder::new(nfa.class_count());
    for state in merged.nfa.states() {
        for moves in merged.nfa.moves_by_class(state) {
            let targets: Vec<_> = moves.iter().map(|m| m.target).collect();
            keep_greatest(&targets)?
                .into_iter()
                .for_each(|target| rows.add(moves[0].class, target));
        }
        rows.end_state(merged.nfa.is_final(state), budget)?;
    }
    let pruned = rows.finish(keep_greatest(merged.nfa.initial())?);
    Ok(trim(&pruned, budget)?.nfa)
}
