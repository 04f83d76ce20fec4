//! The coarsest bisimulation of an NFA, by partition refinement.

use super::powerset::ByClass;
use crate::automata::nfa::{Nfa, StateId};
use crate::automata::store::Partition;
use crate::automata::{Budget, Limit};

/// For each state, the least state that is bisimilar to it. `nfa` has no ε-moves.
///
/// Unlike on a DFA, both halves of a split block must serve as splitters again. That is O(m·n) at
/// worst (Kanellakis and Smolka), but with the newest block first it is seldom far from linear.
pub(crate) fn bisimulation(nfa: &Nfa, budget: &Budget) -> Result<Vec<StateId>, Limit> {
    let reverse = nfa.reversed(budget)?;
    let mut blocks = Partition::new(&vec![0; nfa.state_count()]);
    nfa.finals().for_each(|state| blocks.mark(state));
    blocks.split(|_| ());

    let mut pending: Vec<_> = (0..blocks.block_count()).collect();
    let mut is_pending = vec![true; nfa.state_count()];
    let mut sources = ByClass::new(nfa.class_count());
    while let Some(splitter) = pending.pop() {
        is_pending[splitter] = false;
        budget.spend(blocks.members(splitter).len())?;
        sources.gather(&reverse, blocks.members(splitter).iter().copied());
        for (_, states) in sources.iter() {
            budget.spend(states.len())?;
            states.iter().for_each(|&state| blocks.mark(state));
            let first_new = blocks.block_count();
            blocks.split(|old| {
                if !std::mem::replace(&mut is_pending[old], true) {
                    pending.push(old);
                }
            });
            pending.extend(first_new..blocks.block_count());
        }
    }
    let mut leaders = vec![None; blocks.block_count()];
    Ok(nfa.states().map(|state| *leaders[blocks.block_of(state)].get_or_insert(state)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::alphabet::ClassId;
    use crate::automata::nfa::RowBuilder;

    /// The definition: drops pairs until each move of one is answered by the other.
    fn plain(nfa: &Nfa) -> Vec<StateId> {
        let pairs = nfa.states().flat_map(|p| nfa.states().map(move |q| (p, q)));
        let mut related: Vec<_> =
            pairs.filter(|&(p, q)| nfa.is_final(p) == nfa.is_final(q)).collect();
        for _ in nfa.states() {
            let before = related.clone();
            let answers = |p, q| {
                nfa.moves(p).iter().all(|m| {
                    nfa.moves_on(q, m.class).iter().any(|n| before.contains(&(m.target, n.target)))
                })
            };
            related.retain(|&(p, q)| answers(p, q) && answers(q, p));
        }
        nfa.states().map(|p| related.iter().find(|pair| pair.0 == p).unwrap().1).collect()
    }

    #[test]
    fn refinement_agrees_with_the_definition() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(7), Budget::default());
        for round in 0..500 {
            let (count, classes) = (2 + round % 11, 1 + round % 2);
            let mut rows = RowBuilder::new(classes);
            for _ in 0..count {
                for _ in 0..rng.usize(..4) {
                    rows.add(ClassId::new(rng.usize(..classes)), StateId::new(rng.usize(..count)));
                }
                rows.end_state(rng.usize(..4) == 0, &budget).unwrap();
            }
            let nfa = rows.finish(Vec::new());
            assert_eq!(bisimulation(&nfa, &budget), Ok(plain(&nfa)), "{nfa:?}");
        }
    }
}
