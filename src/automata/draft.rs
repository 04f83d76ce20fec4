//! An automaton as it is being read from a literal or a file: named states and labelled moves.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::alphabet::{Alphabet, ClassId, Guard, Guards, Label, Splitter, Symbol, SymbolSet};
use super::automaton::Automaton;
use super::names::{NameTable, StateNames};
use super::nfa::{Move, Nfa, StateId};
use super::{Budget, Limit};

/// The number of a label within one [`Draft`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct LabelId(u32);

impl LabelId {
    pub(crate) const EPSILON: Self = Self(u32::MAX);

    /// A stand-in for what [`Draft::renumber_labels`] or [`Draft::finish_with_guards`] gets at `index`.
    pub(crate) fn numbered(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Source, label and target.
pub(crate) type DraftMove = (StateId, LabelId, StateId);

/// States, labels and moves in any order.
#[derive(Debug, Default)]
pub(crate) struct Draft {
    states: NameTable,
    initial: Vec<StateId>,
    /// Whether a state is final. The last entry for it counts.
    finals: Vec<(StateId, bool)>,
    labels: Vec<Label>,
    label_ids: FxHashMap<Label, LabelId>,
    moves: Vec<DraftMove>,
    declared: Vec<SymbolSet>,
}

impl Draft {
    /// The state of this name, which is new if the name is.
    #[inline]
    pub(crate) fn state(&mut self, name: &str) -> StateId {
        self.states.state(name)
    }

    /// A new state, whose name is made of `parts`. The caller knows that it is not taken.
    #[inline]
    pub(crate) fn new_state<const N: usize>(&mut self, parts: [&str; N]) -> StateId {
        self.states.push(parts)
    }

    /// A new state. It gets a suffix if `name` is taken.
    pub(crate) fn fresh_state(&mut self, name: &str) -> StateId {
        self.states.fresh(name)
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    pub(crate) fn name(&self, state: StateId) -> &str {
        self.states.name(state)
    }

    pub(crate) fn set_initial(&mut self, state: StateId) {
        self.initial.push(state);
    }

    pub(crate) fn has_initial(&self) -> bool {
        !self.initial.is_empty()
    }

    pub(crate) fn set_final(&mut self, state: StateId) {
        self.finals.push((state, true));
    }

    pub(crate) fn unset_final(&mut self, state: StateId) {
        self.finals.push((state, false));
    }

    pub(crate) fn label(&mut self, label: Label) -> LabelId {
        let next = LabelId(self.labels.len() as u32);
        *self.label_ids.entry(label).or_insert_with_key(|label| {
            self.labels.push(label.clone());
            next
        })
    }

    pub(crate) fn symbol(&mut self, name: &str) -> LabelId {
        self.label(Label::Symbol(Symbol::new(name)))
    }

    #[inline]
    pub(crate) fn add_move(&mut self, source: StateId, label: LabelId, target: StateId) {
        self.moves.push((source, label, target));
    }

    /// Takes over the memory of `moves`, which are expected to be most of all.
    pub(crate) fn add_moves(&mut self, mut moves: Vec<DraftMove>) {
        moves.append(&mut self.moves);
        self.moves = moves;
    }

    /// Replaces each [`LabelId::numbered`] by the label at its index.
    pub(crate) fn renumber_labels(&mut self, labels: &[LabelId]) {
        self.moves.iter_mut().for_each(|(_, label, _)| *label = labels[label.index()]);
    }

    /// For a draft that was given stand-ins for states.
    pub(crate) fn name_states(&mut self, names: StateNames) {
        self.states = NameTable::of_distinct(names);
    }

    /// `state_of` tells which state each stand-in is.
    pub(crate) fn replace_states(&mut self, state_of: impl Fn(StateId) -> StateId) {
        let ends = self.moves.iter_mut().flat_map(|(source, _, target)| [source, target]);
        ends.chain(&mut self.initial)
            .chain(self.finals.iter_mut().map(|(state, _)| state))
            .for_each(|state| *state = state_of(*state));
    }

    /// Makes `symbols` part of the alphabet although no move may read them.
    pub(crate) fn declare(&mut self, symbols: SymbolSet) {
        self.declared.push(symbols);
    }

    pub(crate) fn finish(self, budget: &Budget) -> Result<Automaton, Limit> {
        let mut splitter = Splitter::default();
        self.labels.iter().for_each(|label| splitter.add_label(label));
        splitter.add_set(&SymbolSet::union(&self.declared));
        let alphabet = splitter.split(None, budget)?;

        let (mut classes, mut singles, mut is_open) = (Vec::new(), Vec::new(), false);
        for label in &self.labels {
            let mut read = alphabet.classes_of(label);
            match label {
                Label::Symbol(symbol) => singles.push(symbol.clone()),
                Label::Class(_) => budget.spend(alphabet.len())?,
                Label::Except { .. } => {
                    budget.spend(alphabet.len())?;
                    read.push(ClassId::new(alphabet.len()));
                    is_open = true;
                }
            }
            classes.push(read);
        }
        let automaton = self.assemble(alphabet, is_open, &classes, budget)?;
        Ok(Automaton { singles: Arc::new(singles.into_iter().collect()), ..automaton })
    }

    /// For a draft whose labels all come from [`LabelId::numbered`].
    pub(crate) fn finish_with_guards(
        self,
        store: &Guards,
        guards: &[Guard],
        budget: &Budget,
    ) -> Result<Automaton, Limit> {
        let (alphabet, classes) = Alphabet::of_guards(store, guards, budget)?;
        self.assemble(alphabet, false, &classes, budget)
    }

    fn assemble(
        self,
        alphabet: Alphabet,
        is_open: bool,
        classes: &[Vec<ClassId>],
        budget: &Budget,
    ) -> Result<Automaton, Limit> {
        let mut is_final = vec![false; self.states.len()];
        self.finals.iter().for_each(|&(state, is)| is_final[state.index()] = is);
        let class_count = alphabet.len() + usize::from(is_open);
        // Large files mostly have one class for each label, and then no move needs a loop.
        let nfa = if classes.iter().all(|read| read.len() == 1) {
            let classes = classes.concat();
            let moves = self.moves.iter().map(|&(source, label, target)| {
                let class = classes.get(label.index()).copied().unwrap_or(ClassId::EPSILON);
                (source, std::iter::once(Move { class, target }))
            });
            Nfa::from_moves(class_count, is_final, self.initial, moves, budget)?
        } else {
            let moves = self.moves.iter().map(|&(source, label, target)| {
                let read =
                    classes.get(label.index()).map_or(&[ClassId::EPSILON][..], Vec::as_slice);
                (source, read.iter().map(move |&class| Move { class, target }))
            });
            Nfa::from_moves(class_count, is_final, self.initial, moves, budget)?
        };
        let automaton = Automaton::new(Arc::new(alphabet), nfa);
        Ok(automaton.with_names(Arc::new(self.states.finish())))
    }
}
