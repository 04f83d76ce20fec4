//! Kleene's algorithm, as McNaughton and Yamada give it. R(i, j) describes the paths from state i to
//! state j, and each round allows one more state between the two.

use super::expression::Expression;
use crate::automata::nfa::{Nfa, StateId};
use crate::automata::{Budget, Limit};

/// R(i, j) at `[i][j]`, where `None` is ∅.
#[derive(Debug)]
pub(crate) struct PathMatrix(pub(crate) Vec<Vec<Option<Expression>>>);

impl PathMatrix {
    /// With no state between the ends.
    pub(crate) fn new(nfa: &Nfa, budget: &Budget) -> Result<Self, Limit> {
        let mut rows = Vec::new();
        for state in nfa.states() {
            budget.spend(nfa.state_count())?;
            let mut row = vec![None; nfa.state_count()];
            row[state.index()] = Some(Expression::epsilon());
            for m in nfa.moves(state) {
                let entry = &mut row[m.target.index()];
                *entry = Some(Expression::extended(
                    entry.as_ref(),
                    &Expression::class(m.class),
                    budget,
                )?);
            }
            rows.push(row);
        }
        Ok(Self(rows))
    }

    /// Also with `k` between the ends: R(i, j) + R(i, k) R(k, k)* R(k, j).
    pub(crate) fn allow(&mut self, k: StateId, budget: &Budget) -> Result<(), Limit> {
        let (k, leaving) = (k.index(), self.0[k.index()].clone());
        let around = leaving[k].as_ref().expect("it has the empty word").star();
        for (i, row) in self.0.iter_mut().enumerate() {
            budget.spend(row.len())?;
            let Some(entering) = row[k].clone() else { continue };
            for (j, entry) in row.iter_mut().enumerate() {
                let Some(leaving) = &leaving[j] else { continue };
                // R(k, k) has ε, so its star takes in both itself and the old paths from or to k.
                let parts =
                    [(i != k).then_some(&entering), Some(&around), (j != k).then_some(leaving)];
                let old = entry.as_ref().filter(|_| i != k && j != k);
                let through = Expression::concat(parts.into_iter().flatten());
                *entry = Some(Expression::extended(old, &through, budget)?);
            }
        }
        Ok(())
    }
}
