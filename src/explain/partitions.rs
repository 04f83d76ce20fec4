//! Minimisation by Moore's rounds.

use std::sync::Arc;

use super::automaton::{MAX_WIDTH, set_name};
use super::explanation::Explanation;
use super::figure::Figure;
use super::table::{Cell, Table};
use crate::automata::nfa::StateId;
use crate::automata::ops::trim;
use crate::automata::textbook::{self, StateSet};
use crate::automata::{Automaton, Budget, Limit};
use crate::diagnostic::counted;
use crate::language::{Detail, Question};

/// `dfa` with one state for each of its `blocks`, which are in the order of their first members.
pub(super) fn merged(
    dfa: &Automaton,
    blocks: &[StateSet],
    budget: &Budget,
) -> Result<Option<Figure>, Limit> {
    if !Figure::has_room_for(blocks.len()) {
        return Ok(None);
    }
    let leader = |state| {
        let block = blocks.iter().find(|block| block.contains(&state));
        *block.and_then(StateSet::first).expect("each state has its block")
    };
    let names = blocks.iter().map(|block| match block.first() {
        Some(&only) if block.len() == 1 => dfa.names.get(only).into_owned(),
        _ => set_name(dfa, block),
    });
    let nfa = trim::merge(&dfa.nfa, leader, budget)?.nfa;
    let result = Automaton::new(dfa.alphabet.clone(), nfa).with_names(Arc::new(names.collect()));
    Ok(Figure::of(&result, "The minimal DFA"))
}

/// The states of `dfa` that can be reached, and a sentence about the others if there are any.
fn reachable_states(
    dfa: &Automaton,
    budget: &Budget,
) -> Result<(Vec<StateId>, Option<String>), Limit> {
    let trim::Reach { order, distance } = trim::reach(&dfa.nfa, budget)?;
    let dropped: StateSet =
        dfa.nfa.states().filter(|state| distance[state.index()] == trim::FAR).collect();
    let note = (!dropped.is_empty())
        .then(|| format!("Left out, since nothing reaches them: {}.", set_name(dfa, &dropped)));
    Ok((order, note))
}

/// The automaton on the states `kept`, in that order and with their names.
pub(super) fn restricted(
    dfa: &Automaton,
    kept: Vec<StateId>,
    budget: &Budget,
) -> Result<Automaton, Limit> {
    let names = Arc::new(kept.iter().map(|&state| dfa.names.get(state)).collect());
    let nfa = trim::restrict(&dfa.nfa, kept, budget)?.nfa;
    Ok(Automaton::new(dfa.alphabet.clone(), nfa).with_names(names))
}

impl Explanation {
    /// Moore's rounds, after whatever it takes to get a complete DFA with only reachable states.
    pub(super) fn partitions(
        &mut self,
        question: &Question,
        automaton: &Automaton,
        title: &str,
    ) -> Result<(), Limit> {
        let (mut legend, mut inputs, budget) = (Vec::new(), Vec::new(), question.budget);
        if automaton.nfa.is_deterministic() {
            inputs.extend(Figure::of(automaton, title));
        } else {
            self.subsets(question, automaton, title, false)?;
        }
        let partial = question.deterministic(automaton, Detail::Names)?;
        let whole = question.completed(&partial, Detail::Names)?;
        if whole.nfa.state_count() > partial.nfa.state_count() {
            let trap = whole.names.get(StateId::new(partial.nfa.state_count()));
            legend.push(format!("The missing moves go to a new state {trap}."));
        }
        let (mut reachable, note) = reachable_states(&whole, budget)?;
        reachable.sort_unstable();
        let dfa = restricted(&whole, reachable, budget)?;
        legend.extend(note);
        legend.push("Round 0 separates the final states from the others. After that, two states stay together only if each symbol leads them into one block.".to_owned());

        let (table, limit) = self.open(Table {
            legend,
            inputs,
            ..Table::new(format!("Minimisation of {title}"), ["round", "blocks"])
        });
        let mut last = Vec::new();
        let mut observe = |blocks: &[Vec<StateId>]| {
            last = blocks.iter().map(|block| StateSet::from_iter(block.iter().copied())).collect();
            let (round, most) = (table.rows.len().to_string(), limit.max(MAX_WIDTH));
            let shown = last.iter().take(most).map(|block| set_name(&dfa, block));
            let shown = shown.chain((blocks.len() > most).then(|| "…".to_owned()));
            table.push(limit, || vec![round.into(), Cell::List(shown.collect())]);
        };
        let minimal = textbook::minimize(&dfa.nfa, &mut observe, budget)?;
        self.conclude(format!(
            "The next round splits nothing, so the minimal DFA has {}.",
            counted(minimal.state_count(), "state")
        ));
        self.illustrate(merged(&dfa, &last, budget)?);
        Ok(())
    }
}
