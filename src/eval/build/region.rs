//! A nest of unions, concatenations and repetitions, built in one pass like a regular expression.

use super::Question;
use crate::automata::alphabet::ClassId;
use crate::automata::nfa::{Nfa, NfaBuilder, StateId};
use crate::automata::ops::{BoolOp, contract_epsilon, regular};
use crate::automata::{Automaton, Limit};
use crate::eval::term::{Op, Term};

/// States are numbered as they are needed: 0 is initial, and 1 is final.
#[derive(Debug)]
pub(super) struct Region<'t> {
    state_count: usize,
    skips: Vec<[usize; 2]>,
    /// The sets of words, with the states that each lies between.
    sets: Vec<([usize; 2], &'t Term)>,
    /// The states that each input lies between.
    inputs: Vec<[usize; 2]>,
}

impl<'t> Region<'t> {
    /// With the terms that must be built first: those that are shared, or are no regular operation.
    pub(super) fn new(root: &'t Term) -> (Self, Vec<&'t Term>) {
        let mut region =
            Self { state_count: 2, skips: Vec::new(), sets: Vec::new(), inputs: Vec::new() };
        let (mut parts, mut pending) = (Vec::new(), vec![(root, [0, 1])]);
        while let Some((term, ends @ [from, to])) = pending.pop() {
            let is_own =
                term.id() == root.id() || (term.holders() == 1 && term.cache.borrow().is_none());
            let fresh = region.state_count;
            let inner = match (&term.op, is_own && term.traits.regular_depth > 0) {
                (Op::Words(words), _) if is_own || words.len() == 1 => {
                    region.sets.push((ends, term));
                    continue;
                }
                (_, false) => {
                    region.inputs.push(ends);
                    parts.push(term);
                    continue;
                }
                (Op::Boolean(BoolOp::Union), _) => [ends, ends],
                (Op::Concat, _) => {
                    region.state_count += 1;
                    [[from, fresh], [fresh, to]]
                }
                (Op::Star | Op::Plus, _) => {
                    let last = fresh + usize::from(matches!(term.op, Op::Plus));
                    region.state_count = last + 1;
                    region.skips.extend([[from, fresh], [last, fresh], [last, to]]);
                    [[fresh, last]; 2]
                }
                _ => {
                    region.skips.push(ends);
                    [ends; 2]
                }
            };
            pending.extend(term.operands.iter().zip(inner).rev());
        }
        region.sets.sort_by_key(|set| set.0);
        (region, parts)
    }

    pub(super) fn assemble(&self, inputs: &[Automaton], question: &Question) -> Result<Nfa, Limit> {
        let (classes, budget) = (question.alphabet.len(), question.budget);
        let mut builder = NfaBuilder::new(classes);
        let states: Vec<StateId> = (0..self.state_count).map(|_| builder.add_state()).collect();
        builder.set_initial(states[0]);
        builder.set_final(states[1]);
        self.skips
            .iter()
            .for_each(|&[from, to]| builder.add_move(states[from], ClassId::EPSILON, states[to]));
        let mut lay = |[from, to]: [usize; 2], nfa: &Nfa| {
            regular::lay(&mut builder, states[from], nfa, states[to], budget)
        };
        for (&ends, input) in self.inputs.iter().zip(inputs) {
            lay(ends, &input.nfa)?;
        }
        for sets in self.sets.chunk_by(|a, b| a.0 == b.0) {
            let words = question.words_of(sets.iter().map(|set| set.1), None)?;
            lay(sets[0].0, &regular::trie(classes, words, budget)?)?;
        }
        contract_epsilon(&builder.finish(budget)?, budget)
    }
}
