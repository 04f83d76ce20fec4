//! An automaton in a formula. It stays over its own classes until it is known which are needed.

use std::sync::{Arc, OnceLock};

use super::clause::cached;
use crate::automata::alphabet::ClassId;
use crate::automata::nfa::Nfa;
use crate::automata::ops::relabel;
use crate::automata::{Budget, Limit};

#[derive(Debug)]
pub(crate) struct Atom {
    /// Without ε-moves.
    own: Arc<Nfa>,
    /// For each class of the formula, the one of `own` that has it. `None` if they are the same.
    classes: Option<Vec<Option<ClassId>>>,
    whole: OnceLock<Arc<Nfa>>,
}

/// Atoms with one identity have one language.
pub(super) type Identity = (*const Nfa, Option<Vec<Option<ClassId>>>);

impl Atom {
    pub(super) fn new(own: Arc<Nfa>, classes: Option<Vec<Option<ClassId>>>) -> Self {
        Self { own, classes, whole: OnceLock::new() }
    }

    pub(super) fn identity(&self) -> Identity {
        (Arc::as_ptr(&self.own), self.classes.clone())
    }

    pub(super) fn needs_relabelling(&self) -> bool {
        self.classes.is_some()
    }

    /// The automaton over the classes of the formula.
    pub(super) fn nfa(&self, budget: &Budget) -> Result<&Arc<Nfa>, Limit> {
        match &self.classes {
            None => Ok(&self.own),
            Some(classes) => {
                cached(&self.whole, || relabel(&self.own, classes, budget).map(Arc::new))
            }
        }
    }

    /// Like [`Self::nfa`], but it may lack the moves on classes that are not `needed`.
    pub(super) fn nfa_on(&self, needed: &[bool], budget: &Budget) -> Result<Arc<Nfa>, Limit> {
        let Some(classes) = &self.classes else { return Ok(self.own.clone()) };
        let classes = classes.iter().zip(needed).map(|(own, &is_needed)| own.filter(|_| is_needed));
        relabel(&self.own, &Vec::from_iter(classes), budget).map(Arc::new)
    }

    /// Drops from `needed` the classes that no run on words of needed classes reads, and tells
    /// whether such a run reaches a final state.
    fn narrow(&self, needed: &mut [bool], budget: &Budget) -> Result<bool, Limit> {
        let nfa = &*self.own;
        let own = |class: usize| {
            self.classes.as_ref().map_or(Some(class), |own| own[class].map(ClassId::index))
        };
        let (mut is_allowed, mut is_read) =
            (vec![false; nfa.class_count()], vec![false; nfa.class_count()]);
        (0..needed.len())
            .filter(|&class| needed[class])
            .filter_map(own)
            .for_each(|own| is_allowed[own] = true);
        budget.spend(needed.len())?;

        let (mut is_seen, mut pending) = (vec![false; nfa.state_count()], nfa.initial().to_vec());
        let mut accepts = false;
        while let Some(state) = pending.pop() {
            budget.spend(1 + nfa.moves(state).len())?;
            accepts |= nfa.is_final(state);
            for m in nfa.moves(state).iter().filter(|m| is_allowed[m.class.index()]) {
                is_read[m.class.index()] = true;
                if !std::mem::replace(&mut is_seen[m.target.index()], true) {
                    pending.push(m.target);
                }
            }
        }
        for (class, is_needed) in needed.iter_mut().enumerate() {
            *is_needed &= own(class).is_some_and(|own| is_read[own]);
        }
        Ok(accepts)
    }
}

/// The classes that a word of all `atoms` can have, which are often few. `None` if that shows
/// that there is no such word.
pub(super) fn common_classes(
    mut atoms: Vec<&Atom>,
    class_count: usize,
    budget: &Budget,
) -> Result<Option<Vec<bool>>, Limit> {
    atoms.sort_by_key(|atom| atom.own.size());
    let mut needed = vec![true; class_count];
    // The second round lets the small ones learn from the large. More would seldom pay.
    for atom in atoms.iter().chain(&atoms[..atoms.len().saturating_sub(1)]) {
        if !atom.narrow(&mut needed, budget)? {
            return Ok(None);
        }
    }
    Ok(Some(needed))
}
