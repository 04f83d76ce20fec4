//! The worklist of pairs: BinOp and InclDFA on DFAs, and IntersNFA.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use crate::automata::alphabet::ClassId;
use crate::automata::decide::word_to;
use crate::automata::nfa::{Nfa, RowBuilder, StateId};
use crate::automata::ops::{BoolOp, Paired};
use crate::automata::{Budget, Limit};

/// A state of each operand. `None` is the trap state that completes a DFA with missing moves.
pub(crate) type Pair = [Option<StateId>; 2];

/// One pair, picked from the worklist.
#[derive(Debug)]
pub(crate) struct PairStep<'a> {
    pub(crate) pair: Pair,
    /// Whether each side is final.
    pub(crate) finals: [bool; 2],
    pub(crate) successors: &'a [(ClassId, Pair)],
    /// The pairs that wait after this step.
    pub(crate) worklist: &'a [Pair],
}

/// BinOp\[⊙\] on two DFAs. Pairs that a trap state keeps from ever accepting are left out.
pub(crate) fn bin_op(
    op: BoolOp,
    dfas: [&Nfa; 2],
    observe: &mut dyn FnMut(PairStep),
    budget: &Budget,
) -> Result<Paired<Option<StateId>>, Limit> {
    let search = Worklist::of_dfas(op, dfas, false);
    Ok(search
        .run(&|pair| dfa_successors(op, dfas, pair), observe, budget)?
        .continue_value()
        .expect("it never stops early"))
}

/// InclDFA, and its like for any ⊙: the least word of the pairing, without building it further.
pub(crate) fn search_pairing(
    op: BoolOp,
    dfas: [&Nfa; 2],
    observe: &mut dyn FnMut(PairStep),
    budget: &Budget,
) -> Result<Option<Vec<ClassId>>, Limit> {
    let search = Worklist::of_dfas(op, dfas, true);
    Ok(search.run(&|pair| dfa_successors(op, dfas, pair), observe, budget)?.break_value())
}

/// IntersNFA. An ε-move is taken by one side while the other waits.
pub(crate) fn inters_nfa(
    [a, b]: [&Nfa; 2],
    observe: &mut dyn FnMut(PairStep),
    budget: &Budget,
) -> Result<Paired<Option<StateId>>, Limit> {
    let successors = |pair: Pair| {
        let [Some(p), Some(q)] = pair else { return Vec::new() };
        let mut successors = Vec::new();
        for class in ClassId::all(a.class_count()) {
            for m in a.moves_on(p, class) {
                successors.extend(
                    b.moves_on(q, class).iter().map(|n| (class, [m.target, n.target].map(Some))),
                );
            }
        }
        successors.extend(
            a.moves_on(p, ClassId::EPSILON).iter().map(|m| (m.class, [m.target, q].map(Some))),
        );
        successors.extend(
            b.moves_on(q, ClassId::EPSILON).iter().map(|m| (m.class, [p, m.target].map(Some))),
        );
        successors
    };
    budget.spend(a.initial().len().saturating_mul(b.initial().len()))?;
    let initial =
        a.initial().iter().flat_map(|&p| b.initial().iter().map(move |&q| [Some(p), Some(q)]));
    let search = Worklist {
        op: BoolOp::Intersection,
        automata: [a, b],
        pairs: initial.collect(),
        stops_at_final: false,
    };
    Ok(search.run(&successors, observe, budget)?.continue_value().expect("it never stops early"))
}

fn dfa_successors(op: BoolOp, dfas: [&Nfa; 2], pair: Pair) -> Vec<(ClassId, Pair)> {
    let next = |class| (class, [0, 1].map(|side| dfas[side].next(pair[side]?, class)));
    ClassId::all(dfas[0].class_count())
        .map(next)
        .filter(|(_, [p, q])| op.can_hold(p.is_some(), q.is_some()))
        .collect()
}

struct Worklist<'a> {
    op: BoolOp,
    automata: [&'a Nfa; 2],
    /// Q and then W.
    pairs: Vec<Pair>,
    stops_at_final: bool,
}

impl<'a> Worklist<'a> {
    fn of_dfas(op: BoolOp, automata: [&'a Nfa; 2], stops_at_final: bool) -> Self {
        Self {
            op,
            automata,
            pairs: vec![automata.map(|dfa| dfa.initial().first().copied())],
            stops_at_final,
        }
    }

    fn run(
        self,
        successors_of: &dyn Fn(Pair) -> Vec<(ClassId, Pair)>,
        observe: &mut dyn FnMut(PairStep),
        budget: &Budget,
    ) -> Result<ControlFlow<Vec<ClassId>, Paired<Option<StateId>>>, Limit> {
        let Self { op, automata, mut pairs, stops_at_final } = self;
        let initial: Vec<_> = (0..pairs.len()).map(StateId::new).collect();
        let mut numbers: BTreeMap<_, _> =
            pairs.iter().copied().zip(initial.iter().copied()).collect();
        let mut parents = vec![None; pairs.len()];
        let mut rows = RowBuilder::new(automata[0].class_count());
        while let Some(&pair) = pairs.get(rows.len()) {
            let at = rows.len();
            let finals =
                [0, 1].map(|side| pair[side].is_some_and(|state| automata[side].is_final(state)));
            let is_final = op.apply(finals[0], finals[1]);
            if is_final && stops_at_final {
                observe(PairStep { pair, finals, successors: &[], worklist: &pairs[at + 1..] });
                return Ok(ControlFlow::Break(word_to(at, |at| parents[at])));
            }
            let successors = successors_of(pair);
            budget.spend(automata[0].class_count() + 16 * successors.len())?;
            for &(class, next) in &successors {
                let target = *numbers.entry(next).or_insert_with(|| {
                    pairs.push(next);
                    parents.push(Some((at, class)));
                    StateId::new(pairs.len() - 1)
                });
                rows.add(class, target);
            }
            observe(PairStep { pair, finals, successors: &successors, worklist: &pairs[at + 1..] });
            rows.end_state(is_final, budget)?;
        }
        Ok(ControlFlow::Continue(Paired { nfa: rows.finish(initial), pairs }))
    }
}
