//! From an automaton to a short expression, by state elimination.
//!
//! The next state to go is the one that adds the least text (Delgado and Morais, 2004). The result
//! depends much on the automaton, so several for the same language are tried: `(a|b)*abb` is long
//! from its minimal DFA, and comes back unchanged from the minimal DFA of its reverse.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::print;
use super::simplify::{ClassRegex, Shape};
use crate::automata::minimal::{Method, minimize_partial};
use crate::automata::nfa::Nfa;
use crate::automata::ops::{epsilon_free, reduce, trim};
use crate::automata::{Automaton, Budget, Limit};

/// The longest expression that is given, in characters.
const MAX_LENGTH: usize = 20_000;
/// Well below what the parsers take, so that it reads back.
const MAX_NESTING: usize = 200;
/// The effort for each automaton that is tried.
const EFFORT: u64 = 1 << 24;

/// Makes an automaton to eliminate the states of.
type Candidate<'a> = &'a dyn Fn(&Budget) -> Result<Nfa, Limit>;

/// What `write` makes of each expression that is found for the language of `automaton`. It is given
/// `None` for the empty language.
pub(crate) fn expressions_for<T>(
    automaton: &Automaton,
    write: impl Fn(Option<&ClassRegex>) -> Result<T, Limit>,
    budget: &Budget,
) -> Result<Vec<T>, Limit> {
    let nfa = trim::trim(&*epsilon_free(&automaton.nfa, budget)?, budget)?.nfa;
    let candidates: [Candidate; 4] = [
        &|_| Ok(nfa.clone()),
        &|budget| reduce(&nfa, budget),
        &|budget| minimize_partial(&nfa, Method::Auto, budget),
        &|budget| minimize_partial(&nfa.reversed(budget)?, Method::Auto, budget)?.reversed(budget),
    ];
    let mut texts = Vec::new();
    for candidate in candidates {
        texts.extend(budget.attempt(EFFORT, |budget| {
            let candidate = Automaton { nfa: Arc::new(candidate(budget)?), ..automaton.clone() };
            write(eliminate(&candidate, budget)?.as_ref())
        })?);
    }
    Ok(texts)
}

/// An expression for the language of `automaton` in the syntax of scripts.
pub(crate) fn expression_for(automaton: &Automaton, budget: &Budget) -> Result<String, Limit> {
    let texts =
        expressions_for(automaton, |regex| print::text(regex, &automaton.alphabet), budget)?;
    let shortest =
        texts.into_iter().min_by_key(|text| (text.chars().count(), text.matches('(').count()));
    let too_long =
        Limit::Size { what: "characters in a regular expression", most: MAX_LENGTH as u64 };
    shortest.filter(|text| text.chars().count() <= MAX_LENGTH).ok_or(too_long)
}

/// An automaton whose moves read expressions.
struct Graph {
    leaving: Vec<BTreeMap<usize, ClassRegex>>,
    entering: Vec<BTreeSet<usize>>,
}

impl Graph {
    /// Gives up by [`Limit::Effort`] once the expression is too long.
    fn add(
        &mut self,
        source: usize,
        mut expr: ClassRegex,
        target: usize,
        budget: &Budget,
    ) -> Result<(), Limit> {
        if let Some(known) = self.leaving[source].get(&target) {
            expr = known.or(&expr);
        }
        budget.spend(16 + expr.size() / 4)?;
        if expr.size() > MAX_LENGTH || expr.depth() > MAX_NESTING {
            return Err(Limit::Effort);
        }
        self.leaving[source].insert(target, expr);
        self.entering[target].insert(source);
        Ok(())
    }

    /// How much text eliminating `state` adds, and then how much it handles.
    fn weight(&self, state: usize) -> (usize, usize) {
        let others = |other: &usize| *other != state;
        let ins: Vec<_> = self.entering[state]
            .iter()
            .copied()
            .filter(others)
            .map(|p| self.leaving[p][&state].size())
            .collect();
        let outs: Vec<_> = self.leaving[state]
            .iter()
            .filter(|(q, _)| others(q))
            .map(|(_, expr)| expr.size())
            .collect();
        let own = self.leaving[state].get(&state).map_or(0, ClassRegex::size);
        let (text_in, text_out) = (ins.iter().sum::<usize>(), outs.iter().sum::<usize>());
        let after = text_in * outs.len() + text_out * ins.len() + own * ins.len() * outs.len();
        (after.saturating_sub(text_in + text_out + own), text_in + text_out)
    }
}

/// `None` for the empty language.
fn eliminate(automaton: &Automaton, budget: &Budget) -> Result<Option<ClassRegex>, Limit> {
    let nfa = &automaton.nfa;
    budget.spend(32 * nfa.size())?;
    let (start, end) = (nfa.state_count(), nfa.state_count() + 1);
    let mut graph =
        Graph { leaving: vec![BTreeMap::new(); end + 1], entering: vec![BTreeSet::new(); end + 1] };
    for arrow in automaton.arrows() {
        graph.add(
            arrow.source.index(),
            ClassRegex::new(Shape::Classes(arrow.classes)),
            arrow.target.index(),
            budget,
        )?;
    }
    nfa.initial()
        .iter()
        .try_for_each(|state| graph.add(start, ClassRegex::epsilon(), state.index(), budget))?;
    nfa.finals()
        .try_for_each(|state| graph.add(state.index(), ClassRegex::epsilon(), end, budget))?;

    let mut weights: Vec<_> = (0..start).map(|state| graph.weight(state)).collect();
    let mut queue: BTreeSet<_> = weights.iter().copied().zip(0..).collect();
    while let Some((_, state)) = queue.pop_first() {
        let mut leaving = std::mem::take(&mut graph.leaving[state]);
        let mut sources = std::mem::take(&mut graph.entering[state]);
        sources.remove(&state);
        let own = leaving.remove(&state).map_or_else(ClassRegex::epsilon, |expr| expr.star());
        for &target in leaving.keys() {
            graph.entering[target].remove(&state);
        }
        for &source in &sources {
            let into = graph.leaving[source].remove(&state).expect("the two maps agree");
            for (&target, out) in &leaving {
                graph.add(source, ClassRegex::concat([&into, &own, out]), target, budget)?;
            }
        }
        for &neighbour in
            sources.iter().chain(leaving.keys()).filter(|&&neighbour| neighbour < start)
        {
            budget.spend(graph.leaving[neighbour].len() + graph.entering[neighbour].len())?;
            queue.remove(&(weights[neighbour], neighbour));
            weights[neighbour] = graph.weight(neighbour);
            queue.insert((weights[neighbour], neighbour));
        }
    }
    Ok(graph.leaving[start].remove(&end))
}
