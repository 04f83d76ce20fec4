//! The Myhill–Nerode classes of a language, which are the states of its minimal DFA.

use super::alphabet::ClassId;
use super::decide::{tell_apart, word_to};
use super::nfa::Nfa;
use super::{Budget, Limit};

/// One class of words that no suffix tells apart.
#[derive(Debug)]
pub(crate) struct NerodeClass {
    pub(crate) least: Vec<ClassId>,
    pub(crate) is_accepted: bool,
    /// For each earlier class, the least suffix that leads just one of the two into the language.
    pub(crate) suffixes: Vec<Vec<ClassId>>,
}

/// The first `count` classes in the order of their least words. `dfa` is minimal and complete.
pub(crate) fn first_classes(
    dfa: &Nfa,
    count: usize,
    budget: &Budget,
) -> Result<Vec<NerodeClass>, Limit> {
    let mut visits: Vec<_> = dfa.initial().iter().map(|&state| (state, None)).collect();
    let mut is_seen: Vec<_> = dfa.states().map(|state| dfa.is_initial(state)).collect();
    let mut classes = Vec::new();
    while let Some(&(state, _)) = visits.get(classes.len()).filter(|_| classes.len() < count) {
        let at = classes.len();
        for m in dfa.moves(state) {
            if !std::mem::replace(&mut is_seen[m.target.index()], true) {
                visits.push((m.target, Some((at, m.class))));
            }
        }
        let mut suffixes = Vec::new();
        for &(earlier, _) in &visits[..at] {
            suffixes.push(tell_apart(dfa, [earlier, state], budget)?.expect("the DFA is minimal"));
        }
        let least = word_to(at, |at| visits[at].1);
        classes.push(NerodeClass { least, is_accepted: dfa.is_final(state), suffixes });
    }
    Ok(classes)
}
