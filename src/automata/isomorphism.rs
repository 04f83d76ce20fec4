//! Whether two automata differ only in the names of their states.
//!
//! States are matched in breadth-first order, each among the successors of its parent's match, with
//! backtracking. So a DFA whose states are all reachable leaves no choice, and takes linear time.

use super::alphabet::ClassId;
use super::nfa::{Move, Nfa, StateId};
use super::{Budget, Limit};

/// Every state, after the state and the class by which it is first reached if there is one.
fn search_order(nfa: &Nfa) -> Vec<(StateId, Option<(StateId, ClassId)>)> {
    let (mut order, mut is_seen, mut next) = (Vec::new(), vec![false; nfa.state_count()], 0);
    for root in nfa.initial().iter().copied().chain(nfa.states()) {
        order
            .extend((!std::mem::replace(&mut is_seen[root.index()], true)).then_some((root, None)));
        while let Some(&(state, _)) = order.get(next) {
            next += 1;
            for m in nfa.moves(state) {
                if !std::mem::replace(&mut is_seen[m.target.index()], true) {
                    order.push((m.target, Some((state, m.class))));
                }
            }
        }
    }
    order
}

/// For each state of `a` its counterpart in `b`, if there is such a renaming.
pub(crate) fn isomorphism(
    a: &Nfa,
    b: &Nfa,
    budget: &Budget,
) -> Result<Option<Vec<StateId>>, Limit> {
    let directions = [[a, b], [&a.reversed(budget)?, &b.reversed(budget)?]];
    let kind = |side: usize, state| {
        directions.map(|both| (both[side].is_final(state), both[side].moves(state).len()))
    };
    budget.spend(16 * (a.size() + b.size()))?;
    let [mut kinds, mut others] =
        [0, 1].map(|side| Vec::from_iter([a, b][side].states().map(|state| kind(side, state))));
    kinds.sort_unstable();
    others.sort_unstable();
    if kinds != others {
        return Ok(None);
    }

    let (order, mut image) = (search_order(a), vec![None::<StateId>; a.state_count()]);
    let mut is_taken = vec![false; b.state_count()];
    // For each state that is matched or being matched, how many candidates it has tried.
    let mut tried = vec![0];
    while let Some(&(state, parent)) = tried.len().checked_sub(1).and_then(|at| order.get(at)) {
        image[state.index()].take().into_iter().for_each(|old| is_taken[old.index()] = false);
        let at = tried.len() - 1;
        let candidate = match parent {
            Some((parent, class)) => {
                let parent = image[parent.index()].expect("it comes earlier");
                b.moves_on(parent, class).get(tried[at]).map(|m| m.target)
            }
            None => b.states().nth(tried[at]),
        };
        tried[at] += 1;
        let Some(candidate) = candidate else {
            tried.pop();
            continue;
        };
        budget.spend(8 + directions.iter().map(|[a, _]| a.moves(state).len()).sum::<usize>())?;
        if is_taken[candidate.index()] || kind(0, state) != kind(1, candidate) {
            continue;
        }
        (image[state.index()], is_taken[candidate.index()]) = (Some(candidate), true);
        // Both have equally many moves, so it is enough that those of `a` are in `b`.
        let keeps_moves = |[a, b]: &[&Nfa; 2]| {
            let mut moves = a
                .moves(state)
                .iter()
                .filter_map(|m| Some(Move { target: image[m.target.index()]?, ..*m }));
            moves.all(|m| b.moves(candidate).binary_search(&m).is_ok())
        };
        if directions.iter().all(keeps_moves) {
            tried.push(0);
        }
    }
    Ok((!tried.is_empty()).then(|| image.into_iter().flatten().collect()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::nfa::NfaBuilder;

    fn renamed(nfa: &Nfa, names: &[usize]) -> Nfa {
        let mut builder = NfaBuilder::new(nfa.class_count());
        nfa.states().for_each(|_| _ = builder.add_state());
        let new = |old: StateId| StateId::new(names[old.index()]);
        nfa.initial().iter().for_each(|&state| builder.set_initial(new(state)));
        nfa.finals().for_each(|state| builder.set_final(new(state)));
        nfa.all_moves().for_each(|(p, m)| builder.add_move(new(p), m.class, new(m.target)));
        builder.finish(&Budget::default()).unwrap()
    }

    #[test]
    fn it_agrees_with_trying_every_renaming() {
        let (mut rng, mut answers) = (fastrand::Rng::with_seed(4), [0; 2]);
        let all = (0..256).map(|code| [0, 2, 4, 6].map(|shift| code >> shift & 3));
        let renamings =
            Vec::from_iter(all.filter(|names| (0..4).all(|name| names.contains(&name))));
        for _ in 0..2000 {
            // Each state has one move in and one out on each class, so counting tells little.
            let [a, b] = [(); 2].map(|()| {
                let mut builder = NfaBuilder::new(2);
                let states = [(); 4].map(|()| builder.add_state());
                builder.set_initial(states[rng.usize(..4)]);
                builder.set_final(states[rng.usize(..4)]);
                for _ in 0..2 {
                    let (class, targets) =
                        (ClassId::new(rng.usize(..3) / 2), rng.choice(&renamings).unwrap());
                    (0..4).for_each(|at| builder.add_move(states[at], class, states[targets[at]]));
                }
                builder.finish(&Budget::default()).unwrap()
            });
            for b in [b, renamed(&a, rng.choice(&renamings).unwrap())] {
                let found = isomorphism(&a, &b, &Budget::default()).unwrap();
                assert_eq!(found.is_some(), renamings.iter().any(|names| renamed(&a, names) == b));
                answers[usize::from(found.is_some())] += 1;
                if let Some(image) = found {
                    assert_eq!(
                        renamed(&a, &Vec::from_iter(image.into_iter().map(StateId::index))),
                        b
                    );
                }
            }
        }
        assert!(answers[0] > 1000 && answers[1] > 2000, "{answers:?}");
    }
}
