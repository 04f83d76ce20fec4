//! What the constructions of an ε-NFA by induction on an expression share.

use std::ops::Range;

use crate::automata::alphabet::{Alphabet, ClassId, Label};
use crate::automata::nfa::{Move, NfaBuilder, StateId, check_size};
use crate::automata::regex::Regex;
use crate::automata::{Budget, Limit};

/// Whose rules are followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Book {
    AhoSethiUllman,
    Sipser,
}

/// The rule for one subexpression. Its operands are the last one or two that no rule has used yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule<'a> {
    Step(&'a Label),
    Epsilon,
    Empty,
    Union,
    Concat,
    Star,
    Plus,
    Optional,
}

/// The automaton of one subexpression. Its moves are its own and those of its operands.
#[derive(Clone, Debug)]
pub(crate) struct Fragment<'a> {
    pub(crate) rule: Rule<'a>,
    /// The first is the initial one.
    pub(crate) states: Range<usize>,
    pub(crate) finals: Vec<StateId>,
    pub(crate) own_moves: Vec<(StateId, Move)>,
}

/// Whether the construction has a rule for every part of `regex`. It has none for assertions.
pub(crate) fn has_thompson_rules(regex: &Regex) -> bool {
    !matches!(regex, Regex::Edge(_) | Regex::Look { .. })
        && regex.parts().iter().all(has_thompson_rules)
}

/// The rule for copy number `at` of the body of a repetition, unless it is the body as it stands.
/// r{2,} is rr+, and r{2,4} is rrr?r?.
pub(super) fn rule_of_copy(at: usize, min: u32, max: Option<u32>) -> Option<Rule<'static>> {
    match max {
        None if min == 0 => Some(Rule::Star),
        None if at + 1 == min as usize => Some(Rule::Plus),
        _ if at < min as usize => None,
        _ => Some(Rule::Optional),
    }
}

/// An automaton that grows rule by rule, and tells an observer of each.
pub(super) struct Site<'a, 'c> {
    pub(super) builder: NfaBuilder,
    pub(super) alphabet: &'c Alphabet,
    budget: &'c Budget,
    observe: &'c mut dyn FnMut(Fragment<'a>),
    state_count: usize,
    /// Since the last rule was done.
    moves: Vec<(StateId, Move)>,
}

impl<'a, 'c> Site<'a, 'c> {
    pub(super) fn new(
        alphabet: &'c Alphabet,
        observe: &'c mut dyn FnMut(Fragment<'a>),
        budget: &'c Budget,
    ) -> Self {
        let builder = NfaBuilder::new(alphabet.len());
        Self { builder, alphabet, budget, observe, state_count: 0, moves: Vec::new() }
    }

    pub(super) fn add_state(&mut self) -> StateId {
        self.state_count += 1;
        self.builder.add_state()
    }

    pub(super) fn add_move(&mut self, source: StateId, class: ClassId, target: StateId) {
        self.builder.add_move(source, class, target);
        self.moves.push((source, Move { class, target }));
    }

    pub(super) fn skip(&mut self, source: StateId, target: StateId) {
        self.add_move(source, ClassId::EPSILON, target);
    }

    /// Ends a rule, whose automaton has the states from `start` on.
    pub(super) fn done(
        &mut self,
        rule: Rule<'a>,
        start: StateId,
        finals: &[StateId],
    ) -> Result<(), Limit> {
        self.budget.spend(8 + self.moves.len() + finals.len())?;
        check_size(4 * self.state_count)?;
        let (states, own_moves) =
            (start.index()..self.state_count, std::mem::take(&mut self.moves));
        (self.observe)(Fragment { rule, states, finals: finals.to_vec(), own_moves });
        Ok(())
    }
}
