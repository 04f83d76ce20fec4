//! The equations of an automaton, solved by Arden's lemma: X = rX + s has the least solution r*s.

use std::collections::BTreeMap;

use super::expression::Expression;
use crate::automata::nfa::{Nfa, StateId};
use crate::automata::{Budget, Limit};

/// A sum with a coefficient for each unknown, and under `None` its constant. Unknown q is the
/// language that is accepted from state q.
#[derive(Clone, Debug, Default)]
pub(crate) struct RightSide(pub(crate) BTreeMap<Option<StateId>, Expression>);

impl RightSide {
    pub(crate) fn of(nfa: &Nfa, state: StateId, budget: &Budget) -> Result<Self, Limit> {
        let mut sum = Self::default();
        for m in nfa.moves(state) {
            sum.add(Some(m.target), &Expression::class(m.class), budget)?;
        }
        sum.0.extend(nfa.is_final(state).then(|| (None, Expression::epsilon())));
        Ok(sum)
    }

    fn add(
        &mut self,
        unknown: Option<StateId>,
        more: &Expression,
        budget: &Budget,
    ) -> Result<(), Limit> {
        self.0.insert(unknown, Expression::extended(self.0.get(&unknown), more, budget)?);
        Ok(())
    }

    fn add_product(
        &mut self,
        factor: &Expression,
        sum: &Self,
        budget: &Budget,
    ) -> Result<(), Limit> {
        sum.0.iter().try_for_each(|(&unknown, own)| {
            self.add(unknown, &Expression::concat([factor, own]), budget)
        })
    }

    /// Applies the lemma if the `left` side occurs here, and tells whether it did.
    pub(crate) fn solve(&mut self, left: StateId, budget: &Budget) -> Result<bool, Limit> {
        let Some(own) = self.0.remove(&Some(left)) else { return Ok(false) };
        let rest = std::mem::take(self);
        self.add_product(&own.star(), &rest, budget).map(|()| true)
    }

    /// Puts `value` in place of `unknown`, and tells whether that occurred.
    pub(crate) fn substitute(
        &mut self,
        unknown: StateId,
        value: &Self,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let Some(factor) = self.0.remove(&Some(unknown)) else { return Ok(false) };
        self.add_product(&factor, value, budget).map(|()| true)
    }
}
