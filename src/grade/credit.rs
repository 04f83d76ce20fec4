//! How near a wrong answer comes to the solution, and what that earns.
//!
//! Each search is bounded by its effort and never by time, so that it ends alike on every machine.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::automata::likeness::likeness;
use crate::automata::ops::{BoolOp, minimize, trim};
use crate::automata::repair::Repair;
use crate::automata::{Automaton, Budget, Limit};
use crate::eval::{Solution, Written};
use crate::language::{Detail, Language, Op, Query, Question, Solver, Subject, Unsettled};

/// In per cent.
const FOR_ONE_EDIT: u8 = 80;
const FOR_TWO_EDITS: u8 = 50;
const MOST_FOR_LIKENESS: f64 = 70.0;

/// Two edits make a smaller DFA out of almost any other.
const LEAST_STATES_FOR_TWO_EDITS: usize = 3;

const ONE_EDIT_EFFORT: u64 = 1 << 28;
const TWO_EDITS_EFFORT: u64 = 1 << 19;
const DFA_EFFORT: u64 = 1 << 21;
/// For each other search.
const EFFORT: u64 = 1 << 24;

#[derive(Debug, Default)]
pub(super) struct Nearness {
    pub(super) percent: u8,
    /// `Some(true)` if it accepts every word, and `Some(false)` if it accepts none.
    pub(super) trivial: Option<bool>,
    /// The state at which one edit mends the student's own automaton.
    pub(super) hint: Option<String>,
}

/// The answer that is measured.
#[derive(Clone, Copy)]
pub(super) struct Attempt<'a> {
    pub(super) language: &'a Language,
    pub(super) written: Written,
    pub(super) stays_deterministic: bool,
}

fn ask<'a>(
    terms: &[&Language],
    solution: Option<&Solution>,
    budget: &'a Budget,
) -> Result<Option<Question<'a>>, Limit> {
    let sigma = solution.and_then(|solution| solution.sigma.as_deref());
    match Solver::default().ask(Subject::of(terms), sigma, budget) {
        Ok(question) => Ok(Some(question)),
        Err(Unsettled::Limit(limit)) => Err(limit),
        Err(Unsettled::NotInTerm(_) | Unsettled::NotInWord(_)) => Ok(None),
    }
}

fn minimal_dfa(question: &Question, answer: &Language) -> Result<Option<Automaton>, Limit> {
    question.afresh(DFA_EFFORT, &[answer], |question, copy| {
        let nfa = question.automaton(&copy[0], Detail::Language)?.nfa;
        Ok(Automaton::new(question.alphabet.clone(), minimize(&nfa, question.budget)?))
    })
}

/// Only the hint is looked for unless it `is_partial`.
pub(super) fn measure(
    answer: Attempt,
    solution: &Solution,
    is_partial: bool,
    budget: &Budget,
) -> Result<Nearness, Limit> {
    let is_drawn = answer.written == Written::Automaton;
    let question = ask(&[answer.language, &solution.minimal], Some(solution), budget)?;
    let Some(question) = question.filter(|_| is_partial || is_drawn) else {
        return Ok(Nearness::default());
    };
    let wanted = &*question.automaton(&solution.minimal, Detail::Shape)?.nfa;
    let dfa = if is_partial { minimal_dfa(&question, answer.language)? } else { None };
    // An expression has no states of its own, so its minimal DFA is edited.
    let (edited, stays_deterministic) = match answer.written {
        Written::Automaton | Written::Grammar => {
            (Some(question.automaton(answer.language, Detail::Names)?), answer.stays_deterministic)
        }
        Written::Regex | Written::LookAround | Written::Computed => (dfa.clone(), true),
    };
    let mut nearness = Nearness::default();
    if let Some(Automaton { nfa, names, .. }) = &edited {
        let one =
            |budget: &Budget| Repair::new(nfa, wanted, stays_deterministic, budget).by_one_edit();
        let two =
            |budget: &Budget| Repair::new(nfa, wanted, stays_deterministic, budget).by_two_edits();
        let effort = if is_drawn && is_partial { ONE_EDIT_EFFORT } else { EFFORT };
        if let Some(&state) = budget.attempt(effort, one)?.unwrap_or_default().first() {
            nearness.hint = is_drawn.then(|| names.get(state).into_owned());
            nearness.percent = FOR_ONE_EDIT;
        } else if is_partial
            && wanted.state_count() >= LEAST_STATES_FOR_TWO_EDITS
            && budget.attempt(TWO_EDITS_EFFORT, two)? == Some(true)
        {
            nearness.percent = FOR_TWO_EDITS;
        }
    }
    if !is_partial {
        return Ok(Nearness { percent: 0, ..nearness });
    }
    nearness.trivial = match &dfa {
        Some(dfa) => (dfa.nfa.state_count() == 1).then(|| dfa.nfa.finals().next().is_some()),
        None => trivial(&question, answer.language)?,
    };
    if nearness.trivial.is_some() {
        nearness.percent = 0;
    } else if let Some(dfa) = dfa.filter(|_| nearness.percent < FOR_ONE_EDIT) {
        let alike =
            budget.attempt(EFFORT, |budget| likeness(&dfa.nfa, wanted, &dfa.alphabet, budget))?;
        nearness.percent = nearness.percent.max((alike.unwrap_or(0.0) * MOST_FOR_LIKENESS) as u8);
    }
    Ok(nearness)
}

/// For an answer whose DFA is too large, which must not be a way to hide that it is `sigma*`.
fn trivial(question: &Question, answer: &Language) -> Result<Option<bool>, Limit> {
    let everything = Language::everything();
    let rejected = Language::new(Op::Boolean(BoolOp::Difference), [everything, answer.clone()]);
    for (term, accepts) in [(answer, false), (&rejected, true)] {
        let search =
            |question: &Question, copy: &[Language]| question.least(Query::Emptiness(&copy[0]));
        if question.afresh(EFFORT, &[term], search)? == Some(None) {
            return Ok(Some(accepts));
        }
    }
    Ok(None)
}

/// A digest of the minimal DFA. It has an arrow for each pair of states, so it does not depend on
/// how Σ was split into classes.
pub(super) fn digest(
    answer: &Language,
    solution: Option<&Solution>,
    budget: &Budget,
) -> Result<Option<u64>, Limit> {
    let terms = Vec::from_iter([answer].into_iter().chain(solution.map(|own| &own.minimal)));
    let Some(question) = ask(&terms, solution, budget)? else { return Ok(None) };
    let Some(dfa) = minimal_dfa(&question, answer)? else { return Ok(None) };
    let dfa = Automaton::new(dfa.alphabet, trim::trim(&dfa.nfa, budget)?.nfa);
    let mut hasher = DefaultHasher::new();
    dfa.nfa.finals().for_each(|state| state.hash(&mut hasher));
    for arrow in dfa.arrows() {
        budget.spend(arrow.classes.len())?;
        (arrow.source, arrow.target, dfa.alphabet.describe(&arrow.classes)).hash(&mut hasher);
    }
    Ok(Some(hasher.finish()))
}
