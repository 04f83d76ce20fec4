//! What a term remembers of its last build, and when that serves another question.

use std::rc::Rc;

use super::{Built, Detail, Goal, Question, SharedTable};
use crate::automata::alphabet::Alphabet;
use crate::automata::fixed::{Fixed, Root};
use crate::automata::{Automaton, Limit};
use crate::eval::term::{Op, Term};

#[derive(Debug, Default)]
pub(in crate::eval) struct Cache {
    automaton: Option<Entry<(Automaton, Detail)>>,
    node: Option<Entry<(Rc<SharedTable>, Root)>>,
}

#[derive(Clone, Debug)]
struct Entry<T> {
    built: T,
    was_declared: bool,
}

impl Question<'_> {
    /// Whether something built over `alphabet` has the words that `term` has now. The classes may
    /// differ: `term` treats the symbols of each of ours alike, so the least stands for all.
    fn has_same_words(&self, term: &Term, alphabet: &Alphabet, was_declared: bool) -> bool {
        let is_unaffected = !term.traits.uses_sigma && !was_declared && !self.is_declared;
        alphabet.has_symbols_of(&self.alphabet)
            || (is_unaffected && !alphabet.has_guards() && !self.alphabet.has_guards())
    }

    fn cached_automaton(&self, term: &Term, wanted: Detail) -> Option<Automaton> {
        let Entry { built: (automaton, detail), was_declared } =
            term.cache.borrow().as_ref()?.automaton.clone()?;
        let serves = match wanted {
            Detail::Language => self.has_same_words(term, &automaton.alphabet, was_declared),
            _ => detail >= wanted && automaton.alphabet.has_symbols_of(&self.alphabet),
        };
        serves.then_some(automaton)
    }

    /// The node that `term` was last built into, in whichever table that was.
    pub(in crate::eval) fn cached_node(
        &self,
        term: &Term,
        length: usize,
    ) -> Option<(Rc<SharedTable>, Root)> {
        let Entry { built: (shared, root), was_declared } =
            term.cache.borrow().as_ref()?.node.clone()?;
        (root.get().length == length && self.has_same_words(term, &shared.alphabet, was_declared))
            .then_some((shared, root))
    }

    pub(super) fn remembers(&self, term: &Term, goal: Goal) -> bool {
        match goal {
            Goal::Automaton(detail) => self.cached_automaton(term, detail).is_some(),
            Goal::Node(length) => self.cached_node(term, length).is_some(),
        }
    }

    /// What [`Self::remembers`] found, over the classes of this question.
    pub(super) fn recall(&self, term: &Term, goal: Goal) -> Result<Built, Limit> {
        const KEPT: &str = "a build replaces a cache only by one that serves as well";
        let length = match goal {
            Goal::Automaton(detail) => {
                return self
                    .cached_automaton(term, detail)
                    .expect(KEPT)
                    .over(&self.alphabet, self.budget)
                    .map(Built::Automaton);
            }
            Goal::Node(length) => length,
        };
        let (shared, root) = self.cached_node(term, length).expect(KEPT);
        let own = self.table()?;
        if Rc::ptr_eq(&shared, own) {
            return Ok(Built::Node(root));
        }
        let (mut table, classes) =
            (own.table.borrow_mut(), shared.alphabet.classes_for(&self.alphabet));
        let node = table.import(&shared.table.borrow(), root.get().node, &classes, self.budget)?;
        Ok(Built::Node(table.hold(Fixed { node, length })))
    }

    pub(super) fn remember(&self, term: &Term, goal: Goal, built: &Built) -> Result<(), Limit> {
        let was_declared = self.is_declared;
        match (built, goal) {
            // A loaded automaton is at hand already, and one copy of it is enough.
            (Built::Automaton(_), _) if matches!(term.op, Op::Automaton(_)) => {}
            (Built::Automaton(automaton), Goal::Automaton(detail))
                if !self.remembers(term, goal) =>
            {
                let entry = Entry { built: (automaton.clone(), detail), was_declared };
                term.cache.borrow_mut().get_or_insert_default().automaton = Some(entry);
            }
            (Built::Node(root), Goal::Node(length)) if term.traits.length == Some(length) => {
                let entry = Entry { built: (self.table()?.clone(), root.clone()), was_declared };
                term.cache.borrow_mut().get_or_insert_default().node = Some(entry);
            }
            _ => {}
        }
        Ok(())
    }
}
