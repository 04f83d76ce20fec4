//! The Myhill–Nerode classes of a language, which are the states of its minimal DFA.

use super::alphabet::ClassId;
use super::decide::tell_apart;
use super::nfa::{Nfa, StateId};
use super::{Budget, Limit};

/// One class of words that no suffix tells apart.
#[derive(Debug)]
pub(crate) struct NerodeClass {
    pub(crate) least: Vec<ClassId>,
    pub(crate) is_accepted: bool,
    /// For each earlier class, the least suffix that leads just one of the two into the language.
    pub(crate) suffixes: Vec<Vec<ClassId>>,
}

/// The first `count` states of the minimal complete `dfa`, in the order of their least words, and
/// with those words.
pub(crate) fn representatives(
    dfa: &Nfa,
    count: usize,
    budget: &Budget,
) -> Result<Vec<(StateId, Vec<ClassId>)>, Limit> {
    let mut found: Vec<_> = dfa.initial().iter().map(|&state| (state, Vec::new())).collect();
    let mut is_seen: Vec<_> = dfa.states().map(|state| dfa.is_initial(state)).collect();
    let mut next = 0;
    while next < found.len() && found.len() < count {
        for m in dfa.moves(found[next].0) {
            budget.spend(1)?;
            if !std::mem::replace(&mut is_seen[m.target.index()], true) {
                budget.spend(found[next].1.len())?;
                found.push((m.target, [&found[next].1[..], &[m.class]].concat()));
            }
        }
        next += 1;
    }
    found.truncate(count);
    Ok(found)
}

/// The classes of those states.
pub(crate) fn first_classes(
    dfa: &Nfa,
    count: usize,
    budget: &Budget,
) -> Result<Vec<NerodeClass>, Limit> {
    let (mut states, mut classes) = (Vec::new(), Vec::new());
    for (state, least) in representatives(dfa, count, budget)? {
        let mut suffixes = Vec::new();
        for &earlier in &states {
            suffixes.push(tell_apart(dfa, [earlier, state], budget)?.expect("the DFA is minimal"));
        }
        states.push(state);
        classes.push(NerodeClass { least, is_accepted: dfa.is_final(state), suffixes });
    }
    Ok(classes)
}
