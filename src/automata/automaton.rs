//! An automaton with its alphabet and state names: what files, literals and results hold.

use std::sync::Arc;

use num_bigint::BigUint;

use super::alphabet::{Alphabet, ClassId, Symbol, SymbolSet};
use super::names::StateNames;
use super::nfa::{Nfa, StateId};
use super::ops::relabel;
use super::{Budget, Limit};

/// A finite automaton over named symbols. Clones share their storage.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(crate) alphabet: Arc<Alphabet>,
    /// It may have one class more than `alphabet`, which stands for all other symbols of whatever
    /// Σ it is used with. Only a literal with a negated class does, never the result of a question.
    pub(crate) nfa: Arc<Nfa>,
    pub(crate) names: Arc<StateNames>,
    /// The symbols that some move reads on their own, not through a class.
    pub(crate) singles: Arc<SymbolSet>,
}

/// All moves from one state to another, as one arrow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Arrow {
    pub(crate) source: StateId,
    pub(crate) target: StateId,
    /// Ascending, and without ε.
    pub(crate) classes: Vec<ClassId>,
    pub(crate) has_epsilon: bool,
}

impl Automaton {
    /// With numbered states.
    pub(crate) fn new(alphabet: Arc<Alphabet>, nfa: Nfa) -> Self {
        Self { alphabet, nfa: Arc::new(nfa), names: Arc::default(), singles: Arc::default() }
    }

    pub(crate) fn with_names(self, names: Arc<StateNames>) -> Self {
        Self { names, ..self }
    }

    /// Whether some move reads symbols that the automaton does not name.
    pub(crate) fn is_open(&self) -> bool {
        self.nfa.class_count() > self.alphabet.len()
    }

    /// The class that reads `symbol`.
    pub(crate) fn class_of(&self, symbol: &Symbol) -> Option<ClassId> {
        self.alphabet.class_of(symbol).or(self.class_of_others())
    }

    fn class_of_others(&self) -> Option<ClassId> {
        self.is_open().then(|| ClassId::new(self.alphabet.len()))
    }

    /// The same states over `alphabet`, none of whose classes this automaton tells apart inside.
    /// Moves on symbols that `alphabet` lacks are dropped.
    pub(crate) fn over(&self, alphabet: &Arc<Alphabet>, budget: &Budget) -> Result<Self, Limit> {
        let nfa = match self.classes_for(alphabet) {
            None => self.nfa.clone(),
            Some(own) => Arc::new(relabel(&self.nfa, &own, budget)?),
        };
        Ok(Self { alphabet: alphabet.clone(), nfa, ..self.clone() })
    }

    /// For each class of `alphabet`, the class here that reads it. `None` if they are the same.
    pub(super) fn classes_for(&self, alphabet: &Arc<Alphabet>) -> Option<Vec<Option<ClassId>>> {
        if Arc::ptr_eq(&self.alphabet, alphabet) && !self.is_open() {
            return None;
        }
        let mut own = self.alphabet.classes_for(alphabet);
        own.iter_mut().for_each(|class| *class = class.or(self.class_of_others()));
        let is_same = own.iter().copied().eq(ClassId::all(self.nfa.class_count()).map(Some));
        (!is_same).then_some(own)
    }

    /// The number of moves if each symbol has its own.
    pub(crate) fn transition_count(&self) -> BigUint {
        let mut moves = vec![0usize; self.alphabet.len() + 1];
        self.nfa
            .all_moves()
            .for_each(|(_, m)| moves[m.class.index().min(self.alphabet.len())] += 1);
        let on_symbols: BigUint =
            self.alphabet.sizes().iter().zip(&moves).map(|(size, &moves)| size * moves).sum();
        on_symbols + moves[self.alphabet.len()]
    }

    /// The arrows out of `source`, in the order of their least symbols.
    pub(crate) fn arrows_from(&self, source: StateId) -> Vec<Arrow> {
        let mut moves = self.nfa.moves(source).to_vec();
        moves.sort_by_key(|m| m.target);
        let mut runs: Vec<_> = moves.chunk_by(|a, b| a.target == b.target).collect();
        runs.sort_by_key(|run| run[0]);
        let arrows = runs.into_iter().map(|run| {
            let mut classes: Vec<_> = run.iter().map(|m| m.class).collect();
            let has_epsilon = classes.pop_if(|class| *class == ClassId::EPSILON).is_some();
            Arrow { source, target: run[0].target, classes, has_epsilon }
        });
        arrows.collect()
    }

    /// Every arrow, by source.
    pub(crate) fn arrows(&self) -> impl Iterator<Item = Arrow> {
        self.nfa.states().flat_map(|state| self.arrows_from(state))
    }
}
