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

    /// For each class of the formula, whether some move reads it.
    pub(super) fn reads(&self) -> Vec<bool> {
        let mut is_read = vec![false; self.own.class_count()];
        self.own.all_moves().for_each(|(_, m)| is_read[m.class.index()] = true);
        match &self.classes {
            None => is_read,
            Some(classes) => {
                classes.iter().map(|own| own.is_some_and(|own| is_read[own.index()])).collect()
            }
        }
    }
}
