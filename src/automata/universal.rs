//! An NFA with the fewest states, as a part of the universal automaton (Conway; Kameda and Weiner).
//!
//! A state of the universal automaton is a set of states of the minimal DFA: all those that accept
//! every word of some set. Each NFA for the language maps into it, so a smallest one is among its
//! parts. Those are tried by ascending size, which takes exponential time.

use super::alphabet::ClassId;
use super::nfa::{Nfa, RowBuilder, StateId};
use super::ops::trim;
use super::store::{Interner, ones};
use super::{Budget, Limit};

const TOO_MANY: Limit =
    Limit::Size { what: "states of a DFA whose smallest NFA is sought", most: 64 };

/// Sets of states are bits.
struct Universal<'a> {
    dfa: &'a Nfa,
    finals: u64,
}

fn bits(states: impl Iterator<Item = StateId>) -> u64 {
    states.fold(0, |all, state| all | 1 << state.index())
}

impl Universal<'_> {
    /// The set of the states that accept w for each word w, and the intersections of those sets.
    fn states(&self, budget: &Budget) -> Result<Vec<u64>, Limit> {
        let (dfa, mut sets, mut next) = (self.dfa, Interner::default(), 0);
        sets.intern(self.finals, budget)?;
        while let Some(&set) = sets.values().get(next) {
            budget.spend(dfa.size() + 4 * next)?;
            for class in ClassId::all(dfa.class_count()) {
                let enters = |&state: &StateId| {
                    dfa.next(state, class).is_some_and(|to| set >> to.index() & 1 == 1)
                };
                sets.intern(bits(dfa.states().filter(enters)), budget)?;
            }
            for earlier in 0..next {
                sets.intern(set & sets.values()[earlier], budget)?;
            }
            next += 1;
        }
        Ok(sets.into_values().into_iter().filter(|&set| set != 0).collect())
    }

    /// The part on these states. It accepts no word outside the language.
    fn part(&self, sets: &[u64], budget: &Budget) -> Result<Nfa, Limit> {
        let around = |inner: u64| {
            (0..sets.len()).filter(move |&at| inner & !sets[at] == 0).map(StateId::new)
        };
        let mut rows = RowBuilder::new(self.dfa.class_count());
        for &set in sets {
            for class in ClassId::all(self.dfa.class_count()) {
                let after = ones([set]).try_fold(0, |all, state| {
                    Some(all | 1 << self.dfa.next(StateId::new(state), class)?.index())
                });
                after.into_iter().flat_map(around).for_each(|target| rows.add(class, target));
            }
            rows.end_state(set & !self.finals == 0, budget)?;
        }
        budget.spend(sets.len() * self.dfa.size())?;
        Ok(rows.finish(around(bits(self.dfa.initial().iter().copied())).collect()))
    }

    fn accepts_all_words(&self, part: &Nfa, budget: &Budget) -> Result<bool, Limit> {
        let (mut pairs, mut next) = (Interner::default(), 0);
        pairs.intern((self.dfa.initial()[0], bits(part.initial().iter().copied())), budget)?;
        while let Some(&(state, set)) = pairs.values().get(next) {
            budget.spend(part.size())?;
            if set == 0 || (self.dfa.is_final(state) && set & bits(part.finals()) == 0) {
                return Ok(false);
            }
            for m in self.dfa.moves(state) {
                let moves = ones([set]).flat_map(|own| part.moves_on(StateId::new(own), m.class));
                pairs.intern((m.target, bits(moves.map(|own| own.target))), budget)?;
            }
            next += 1;
        }
        Ok(true)
    }
}

/// `dfa` must be minimal. The result has no ε-moves, and may have several initial states.
pub(crate) fn minimal_nfa(dfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let dfa = trim::trim(dfa, budget)?.nfa;
    if dfa.state_count() > 64 {
        return Err(TOO_MANY);
    }
    let universal = Universal { dfa: &dfa, finals: bits(dfa.finals()) };
    let sets = universal.states(budget)?;
    for size in 1..dfa.state_count().min(sets.len() + 1) {
        let mut chosen = Vec::from_iter(0..size);
        loop {
            let part =
                universal.part(&Vec::from_iter(chosen.iter().map(|&at| sets[at])), budget)?;
            if universal.accepts_all_words(&part, budget)? {
                return Ok(part);
            }
            // The next choice, in the order of a dictionary.
            let Some(last) = (0..size).rfind(|&at| chosen[at] + size - at < sets.len()) else {
                break;
            };
            let first = chosen[last] + 1;
            chosen[last..].iter_mut().zip(first..).for_each(|(slot, next)| *slot = next);
        }
    }
    Ok(dfa)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::nfa::NfaBuilder;
    use crate::automata::ops::minimize;

    #[test]
    fn it_keeps_the_language_and_is_no_larger_than_any_given_nfa() {
        let (mut rng, budget, mut gains) = (fastrand::Rng::with_seed(5), Budget::default(), 0);
        for _ in 0..400 {
            let (mut builder, count) = (NfaBuilder::new(2), rng.usize(1..5));
            let states = Vec::from_iter((0..count).map(|_| builder.add_state()));
            for _ in 0..2 {
                builder.set_initial(states[rng.usize(..count)]);
            }
            builder.set_final(states[rng.usize(..count)]);
            for at in 0..2 * count + 1 {
                builder.add_move(
                    states[rng.usize(..count)],
                    ClassId::new(at % 2),
                    states[rng.usize(..count)],
                );
            }
            let dfa = minimize(&builder.finish(&budget).unwrap(), &budget).unwrap();
            let least = minimal_nfa(&dfa, &budget).unwrap();
            assert!(least.state_count() <= count);
            assert_eq!(minimize(&least, &budget).unwrap(), dfa);
            gains += usize::from(least.state_count() + 1 < dfa.state_count());
        }
        assert!(gains > 50, "{gains}");
    }
}
