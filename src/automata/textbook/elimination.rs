//! State elimination, on an automaton whose arrows read expressions.

use std::collections::{BTreeMap, BTreeSet};

use super::expression::Expression;
use crate::automata::nfa::Nfa;
use crate::automata::{Budget, Limit};

/// A generalised NFA. Its states are numbered like those of the NFA that it was made from, and then
/// come a new initial state, which no arrow enters, and a new final state, which none leaves.
#[derive(Debug)]
pub(crate) struct Gnfa {
    /// The old states that are still there.
    inner: BTreeSet<usize>,
    /// By source and target. A missing arrow reads ∅.
    arrows: BTreeMap<[usize; 2], Expression>,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// An arrow that takes over the paths through a removed state: `new = old + entering own* leaving`.
#[derive(Debug)]
pub(crate) struct Bypass {
    pub(crate) ends: [usize; 2],
    pub(crate) old: Option<Expression>,
    pub(crate) entering: Expression,
    /// The loop at the removed state.
    pub(crate) own: Option<Expression>,
    pub(crate) leaving: Expression,
    pub(crate) new: Expression,
}

impl Gnfa {
    pub(crate) fn new(nfa: &Nfa, budget: &Budget) -> Result<Self, Limit> {
        let (start, end) = (nfa.state_count(), nfa.state_count() + 1);
        let mut gnfa = Self { inner: (0..start).collect(), arrows: BTreeMap::new(), start, end };
        for state in nfa.initial() {
            gnfa.add([start, state.index()], &Expression::epsilon(), budget)?;
        }
        for (source, m) in nfa.all_moves() {
            gnfa.add([source.index(), m.target.index()], &Expression::class(m.class), budget)?;
        }
        for state in nfa.finals() {
            gnfa.add([state.index(), end], &Expression::epsilon(), budget)?;
        }
        Ok(gnfa)
    }

    /// Gives the label as it is afterwards.
    fn add(
        &mut self,
        ends: [usize; 2],
        more: &Expression,
        budget: &Budget,
    ) -> Result<Expression, Limit> {
        let label = Expression::extended(self.arrows.get(&ends), more, budget)?;
        self.arrows.insert(ends, label.clone());
        Ok(label)
    }

    /// The states that are left, from the initial to the final one.
    pub(crate) fn states(&self) -> impl Iterator<Item = usize> {
        [self.start].into_iter().chain(self.inner.iter().copied()).chain([self.end])
    }

    /// Those of the initial state come first.
    pub(crate) fn arrows(&self) -> impl Iterator<Item = ([usize; 2], &Expression)> {
        let (first, others) = ([self.start, 0].., ..[self.start, 0]);
        let arrows = self.arrows.range(first).chain(self.arrows.range(others));
        arrows.map(|(&ends, label)| (ends, label))
    }

    /// The first of `order` that is still there, or else the [cheapest](Self::cheapest).
    pub(crate) fn next(&self, order: &[usize], budget: &Budget) -> Result<Option<usize>, Limit> {
        budget.spend(order.len())?;
        match order.iter().find(|state| self.inner.contains(state)) {
            Some(&state) => Ok(Some(state)),
            None => self.cheapest(budget),
        }
    }

    /// The state with the fewest paths through it, and of those the one with the least text.
    fn cheapest(&self, budget: &Budget) -> Result<Option<usize>, Limit> {
        budget.spend(self.end + 2 * self.arrows.len())?;
        let (mut entering, mut leaving, mut text) =
            (vec![0usize; self.end + 1], vec![0usize; self.end + 1], vec![0; self.end + 1]);
        for (&[source, target], label) in &self.arrows {
            leaving[source] += usize::from(source != target);
            entering[target] += usize::from(source != target);
            text[source] += label.size();
            text[target] += label.size();
        }
        let cost = |&state: &usize| (entering[state].saturating_mul(leaving[state]), text[state]);
        Ok(self.inner.iter().copied().min_by_key(cost))
    }

    pub(crate) fn remove(&mut self, state: usize, budget: &Budget) -> Result<Vec<Bypass>, Limit> {
        let own = self.arrows.remove(&[state, state]);
        let around = own.as_ref().map_or_else(Expression::epsilon, Expression::star);
        let at = |side: usize| {
            let arrows = self.arrows().filter(|(ends, _)| ends[side] == state);
            Vec::from_iter(arrows.map(|(ends, label)| (ends[1 - side], label.clone())))
        };
        let (targets, sources) = (at(0), at(1));
        self.arrows.retain(|ends, _| !ends.contains(&state));
        self.inner.remove(&state);
        let mut bypasses = Vec::new();
        for (source, entering) in &sources {
            for (target, leaving) in &targets {
                let ends = [*source, *target];
                let old = self.arrows.get(&ends).cloned();
                let new =
                    self.add(ends, &Expression::concat([entering, &around, leaving]), budget)?;
                let (entering, own, leaving) = (entering.clone(), own.clone(), leaving.clone());
                bypasses.push(Bypass { ends, old, entering, own, leaving, new });
            }
        }
        Ok(bypasses)
    }

    /// Removes all old states that are left, first those of `order`. `None` is ∅.
    pub(crate) fn finish(
        mut self,
        order: &[usize],
        budget: &Budget,
    ) -> Result<Option<Expression>, Limit> {
        while let Some(state) = self.next(order, budget)? {
            self.remove(state, budget)?;
        }
        Ok(self.arrows.remove(&[self.start, self.end]))
    }
}
