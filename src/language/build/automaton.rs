//! One step of building an automaton: a term's own operation, on the automata of its operands.

use std::sync::Arc;

use super::goal::Built;
use super::naming::{after_parts, named};
use super::plan::Recipe;
use crate::automata::names::pair_name;
use crate::automata::nfa::{Nfa, StateId};
use crate::automata::ops::{self, BoolOp, EmptySet, Paired, regular, trim};
use crate::automata::store::SetId;
use crate::automata::{Automaton, Budget, Limit, Threshold, minimal, regex, textbook};
use crate::language::{Algorithm, Detail, Language, Op, Question};

impl Question<'_> {
    pub(super) fn make_automaton(
        &self,
        term: &Language,
        recipe: &Recipe,
        mut inputs: Vec<Built>,
        detail: Detail,
        is_shared: bool,
    ) -> Result<Automaton, Limit> {
        if let Recipe::Convert = recipe {
            let node = inputs.remove(0).into_root().get().node;
            return Ok(self.numbered(self.table()?.lock().to_dfa(node, self.budget)?));
        }
        let inputs: Vec<_> = inputs.into_iter().map(Built::into_automaton).collect();
        let automaton = match recipe {
            Recipe::Nest(nest) => self.numbered(nest.assemble(&inputs, self)?),
            _ => self.apply(term, inputs, detail)?,
        };
        // Sizes multiply through products and through sharing, so a loop of them needs a brake.
        let may_grow = is_shared
            || matches!(
                term.op(),
                Op::Boolean(
                    BoolOp::Intersection | BoolOp::Difference | BoolOp::SymmetricDifference
                )
            );
        if detail > Detail::Language
            || !may_grow
            || term.operands().is_empty()
            || *term.op() == Op::Minimize
        {
            return Ok(automaton);
        }
        let minimize = |budget: &_| ops::minimize_partial(&automaton.nfa, budget);
        let size = 128 + automaton.nfa.size() as u64;
        let minimal = self.budget.attempt_within(Threshold::ShrinkingEffort, size, minimize)?;
        Ok(minimal
            .filter(|dfa| dfa.size() <= automaton.nfa.size())
            .map_or(automaton, |dfa| self.numbered(dfa)))
    }

    fn numbered(&self, nfa: Nfa) -> Automaton {
        Automaton::new(self.alphabet.clone(), nfa)
    }

    fn is_textbook(&self) -> bool {
        self.algorithm == Algorithm::Textbook
    }

    fn apply(
        &self,
        term: &Language,
        mut inputs: Vec<Automaton>,
        detail: Detail,
    ) -> Result<Automaton, Limit> {
        let (classes, budget) = (self.alphabet.len(), self.budget);
        let nfa = |at: usize| &*inputs[at].nfa;
        let same_states = |nfa| self.numbered(nfa).with_names(inputs[0].names.clone());
        let joined = |nfa| after_parts(self.numbered(nfa), detail, &inputs, "new");
        Ok(match term.op() {
            Op::Words(_) => {
                self.numbered(regular::trie(classes, self.words_of([term], None)?, budget)?)
            }
            Op::Regex(regex) => self.numbered(regex::compile(regex, &self.alphabet, budget)?),
            Op::Automaton(automaton) => automaton.over(&self.alphabet, budget)?,
            Op::Nonruns(machine, input) => {
                self.numbered(machine.nonruns(input, &self.alphabet, budget)?)
            }
            Op::Complement => {
                let dfa = self.completed(&self.deterministic(&inputs[0], detail)?, detail)?;
                self.numbered(ops::complement(Arc::unwrap_or_clone(dfa.nfa))).with_names(dfa.names)
            }
            Op::Boolean(BoolOp::Union) => self.union(inputs, detail)?,
            Op::Boolean(op) => self.pairing(*op, &inputs[0], &inputs[1], detail)?,
            Op::Concat => joined(regular::concat(classes, &[nfa(0), nfa(1)], budget)?),
            Op::Star => joined(regular::star(nfa(0), budget)?),
            Op::Plus => joined(regular::plus(nfa(0), budget)?),
            Op::Repeat(0, 1) => joined(regular::repeat(nfa(0), 0, 1, budget)?),
            Op::Repeat(min, max) => self.numbered(ops::contract_epsilon(
                &regular::repeat(nfa(0), *min, *max, budget)?,
                budget,
            )?),
            Op::Power(count) => self.numbered(ops::contract_epsilon(
                &regular::repeat(nfa(0), *count, *count, budget)?,
                budget,
            )?),
            Op::Determinize => self.determinized(&inputs[0], detail)?,
            Op::Minimize if self.is_textbook() => {
                let dfa = self.determinized(&inputs[0], Detail::Shape)?.nfa;
                self.numbered(textbook::minimize(&dfa, &mut |_| (), budget)?)
            }
            Op::Minimize => {
                self.numbered(minimal::minimize(nfa(0), self.algorithm.method(), budget)?)
            }
            Op::Trim => {
                let trim::Restricted { nfa, kept } = trim::trim(nfa(0), budget)?;
                match inputs[0].names.are_given() {
                    true => named(self.numbered(nfa), detail, |state| {
                        inputs[0].names.get(kept[state.index()]).into_owned()
                    }),
                    false => self.numbered(nfa),
                }
            }
            Op::Complete => self.completed(&inputs[0], detail)?,
            Op::RemoveEps => same_states(ops::remove_epsilon(nfa(0), budget)?),
            Op::Reduce => self.numbered(ops::reduce(nfa(0), budget)?),
            Op::Thompson(book) => {
                let regex = term.operands()[0].as_regex().expect("it is made of nothing else");
                self.numbered(textbook::thompson(
                    regex,
                    *book,
                    &self.alphabet,
                    &mut |_| (),
                    budget,
                )?)
            }
            Op::Reverse => same_states(nfa(0).reversed(budget)?),
            Op::Prefixes => same_states(ops::prefixes(nfa(0), budget)?),
            Op::Suffixes => same_states(ops::suffixes(nfa(0), budget)?),
            Op::LeftQuotient => same_states(ops::left_quotient(nfa(0), nfa(1), budget)?),
            Op::RightQuotient => same_states(ops::right_quotient(nfa(0), nfa(1), budget)?),
            Op::Shuffle => self.of_pairs(
                ops::shuffle(nfa(0), nfa(1), budget)?,
                [&inputs[0], &inputs[1]],
                detail,
            ),
            Op::Image(transducer) => {
                self.numbered(transducer.image(nfa(0), &self.alphabet, budget)?)
            }
            Op::Substitute(symbols) => {
                let class_of =
                    |symbol| self.alphabet.class_of(symbol).expect("the question named it");
                let replacements = Vec::from_iter(symbols.iter().map(class_of).zip((1..).map(nfa)));
                after_parts(
                    self.numbered(ops::substitute(nfa(0), &replacements, budget)?),
                    detail,
                    &inputs[..1],
                    "new",
                )
            }
            Op::Marked | Op::Fixed(_) => inputs.remove(0),
        })
    }

    fn determinized(&self, input: &Automaton, detail: Detail) -> Result<Automaton, Limit> {
        if self.is_textbook() {
            let (dfa, sets) = textbook::nfa_to_dfa(&input.nfa, &mut |_| (), self.budget)?;
            return Ok(named(self.numbered(dfa), detail, |state| {
                input.names.of_set(sets[state.index()].iter().copied())
            }));
        }
        let result = ops::determinize(&input.nfa, EmptySet::Keep, self.budget)?;
        let name_of =
            |state: StateId| input.names.of_set(result.subsets.states(SetId::new(state.index())));
        Ok(named(self.numbered(result.dfa), detail, name_of))
    }

    /// `input` itself if it is a DFA, and else its subset automaton.
    pub(crate) fn deterministic(
        &self,
        input: &Automaton,
        detail: Detail,
    ) -> Result<Automaton, Limit> {
        if input.nfa.is_deterministic() {
            return Ok(input.clone());
        } else if detail > Detail::Language || self.is_textbook() {
            return self.determinized(input, detail);
        }
        let plain = |budget: &Budget| self.under(budget).determinized(input, detail);
        let passes = (1 << 16) + input.nfa.size() as u64;
        let method = self.algorithm.method();
        match self.budget.attempt_within(Threshold::AnyDfaEffort, passes, plain)? {
            Some(dfa) => Ok(dfa),
            None => Ok(self.numbered(minimal::minimize(&input.nfa, method, self.budget)?)),
        }
    }

    pub(crate) fn completed(&self, input: &Automaton, detail: Detail) -> Result<Automaton, Limit> {
        if input.nfa.is_complete_dfa() {
            return Ok(input.clone());
        }
        let complete = self.numbered(ops::complete(&input.nfa, self.budget)?);
        Ok(after_parts(complete, detail, std::slice::from_ref(input), "∅"))
    }

    fn of_pairs<S: Copy + Into<Option<StateId>>>(
        &self,
        Paired { nfa, pairs }: Paired<S>,
        sides: [&Automaton; 2],
        detail: Detail,
    ) -> Automaton {
        named(self.numbered(nfa), detail, |state| {
            pair_name(sides.map(|side| &*side.names), pairs[state.index()].map(Into::into))
        })
    }

    /// The operands as the pairing for `op` needs them: deterministic where it asks for a rejection.
    pub(crate) fn for_pairing(
        &self,
        op: BoolOp,
        [a, b]: [&Automaton; 2],
        detail: Detail,
    ) -> Result<[Automaton; 2], Limit> {
        match op {
            BoolOp::Intersection | BoolOp::Union => Ok([a.clone(), b.clone()]),
            _ => Ok([self.deterministic(a, detail)?, self.deterministic(b, detail)?]),
        }
    }

    fn pairing(
        &self,
        op: BoolOp,
        a: &Automaton,
        b: &Automaton,
        detail: Detail,
    ) -> Result<Automaton, Limit> {
        if op == BoolOp::Difference && detail == Detail::Language && !a.nfa.is_deterministic() {
            let outside =
                ops::complement(ops::determinize(&b.nfa, EmptySet::Keep, self.budget)?.dfa);
            return self.pairing(BoolOp::Intersection, a, &self.numbered(outside), detail);
        }
        let [a, b] = &self.for_pairing(op, [a, b], detail)?;
        let (nfas, budget) = ([&*a.nfa, &*b.nfa], self.budget);
        Ok(match (op, self.is_textbook()) {
            (BoolOp::Intersection, false) => {
                self.of_pairs(ops::intersect(nfas[0], nfas[1], budget)?, [a, b], detail)
            }
            (BoolOp::Intersection, true) => {
                self.of_pairs(textbook::inters_nfa(nfas, &mut |_| (), budget)?, [a, b], detail)
            }
            (_, false) => {
                self.of_pairs(ops::pair_dfas(op, nfas[0], nfas[1], budget)?, [a, b], detail)
            }
            (_, true) => {
                self.of_pairs(textbook::bin_op(op, nfas, &mut |_| (), budget)?, [a, b], detail)
            }
        })
    }

    /// Pairs the DFAs that come first, and puts the rest beside them.
    fn union(&self, mut parts: Vec<Automaton>, detail: Detail) -> Result<Automaton, Limit> {
        let beside = |parts: &[Automaton]| {
            regular::side_by_side(
                self.alphabet.len(),
                &Vec::from_iter(parts.iter().map(|part| &*part.nfa)),
                self.budget,
            )
        };
        let dfas = parts.iter().take_while(|part| part.nfa.is_deterministic()).count();
        let paired = match &parts[..dfas] {
            [] | [_] => None,
            [a, b] => Some(self.pairing(BoolOp::Union, a, b, detail)?),
            // The reachable subsets of DFAs side by side are their reachable tuples.
            many => Some(
                self.numbered(ops::determinize(&beside(many)?, EmptySet::Omit, self.budget)?.dfa),
            ),
        };
        if let Some(paired) = paired {
            parts.splice(..dfas, [paired]);
        }
        if parts.len() == 1 {
            Ok(parts.remove(0))
        } else {
            Ok(after_parts(self.numbered(beside(&parts)?), detail, &parts, ""))
        }
    }
}
