//! The reachable pairing of two automata, with at most n₁·n₂ states.

use std::hash::Hash;

use crate::automata::alphabet::ClassId;
use crate::automata::nfa::{Move, Nfa, RowBuilder, StateId};
use crate::automata::store::Interner;
use crate::automata::{Budget, Limit};

/// A Boolean operation on two languages. None takes in a word that both lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum BoolOp {
    Intersection,
    Union,
    Difference,
    SymmetricDifference,
}

impl BoolOp {
    /// Whether the result has a word, given whether the operands do.
    pub(crate) fn apply(self, left: bool, right: bool) -> bool {
        match self {
            Self::Intersection => left && right,
            Self::Union => left || right,
            Self::Difference => left && !right,
            Self::SymmetricDifference => left != right,
        }
    }

    /// Whether the result can have words when only the operands marked `true` have any.
    pub(crate) fn can_hold(self, left: bool, right: bool) -> bool {
        self.apply(left, right) || self.apply(left, false) || self.apply(false, right)
    }
}

/// An automaton with the pair that each of its states stands for.
#[derive(Debug)]
pub(crate) struct Paired<S> {
    pub(crate) nfa: Nfa,
    pub(crate) pairs: Vec<[S; 2]>,
}

/// Builds the part that `initial` reaches. `expand` lists the moves of a pair, and tells whether
/// it is final.
pub(super) fn explore<S: Copy + Eq + Hash>(
    class_count: usize,
    initial: impl Iterator<Item = [S; 2]>,
    mut expand: impl FnMut(
        [S; 2],
        &mut dyn FnMut(ClassId, [S; 2]) -> Result<(), Limit>,
    ) -> Result<bool, Limit>,
    budget: &Budget,
) -> Result<Paired<S>, Limit> {
    let mut pairs = Interner::default();
    let number = |pairs: &mut Interner<_>, pair| {
        budget.spend(2)?;
        pairs.intern(pair, budget).map(|(id, _)| StateId::new(id))
    };
    let initial = initial.map(|pair| number(&mut pairs, pair)).collect::<Result<_, _>>()?;
    let mut rows = RowBuilder::new(class_count);
    while let Some(&pair) = pairs.values().get(rows.len()) {
        let is_final = expand(pair, &mut |class, next| {
            number(&mut pairs, next).map(|id| rows.add(class, id))
        })?;
        rows.end_state(is_final, budget)?;
    }
    Ok(Paired { nfa: rows.finish(initial), pairs: pairs.into_values() })
}

pub(super) fn initial_pairs(a: &Nfa, b: &Nfa) -> impl Iterator<Item = [StateId; 2]> {
    a.initial().iter().flat_map(|&p| b.initial().iter().map(move |&q| [p, q]))
}

/// The intersection of any two automata. An ε-move is taken by one side while the other waits.
pub(crate) fn intersect(a: &Nfa, b: &Nfa, budget: &Budget) -> Result<Paired<StateId>, Limit> {
    let expand = |[p, q]: [StateId; 2], add: &mut dyn FnMut(_, _) -> _| {
        for left in a.moves_by_class(p) {
            let class = left[0].class;
            if class == ClassId::EPSILON {
                left.iter().try_for_each(|m| add(class, [m.target, q]))?;
                continue;
            }
            let right = b.moves_on(q, class);
            left.iter().try_for_each(|m| {
                right.iter().try_for_each(|n| add(class, [m.target, n.target]))
            })?;
        }
        b.moves_on(q, ClassId::EPSILON).iter().try_for_each(|m| add(m.class, [p, m.target]))?;
        Ok(a.is_final(p) && b.is_final(q))
    };
    explore(a.class_count(), initial_pairs(a, b), expand, budget)
}

/// Any Boolean operation on two DFAs. They need not be complete: `None` stands for a side that had
/// no move, and a pair is left out if that alone keeps it from ever accepting.
pub(crate) fn pair_dfas(
    op: BoolOp,
    a: &Nfa,
    b: &Nfa,
    budget: &Budget,
) -> Result<Paired<Option<StateId>>, Limit> {
    debug_assert!(a.is_deterministic() && b.is_deterministic());
    let expand = |[p, q]: [Option<StateId>; 2], add: &mut dyn FnMut(_, _) -> _| {
        joint_moves(op, [a, b], [p, q]).try_for_each(|(class, next)| add(class, next))?;
        Ok(op.apply(p.is_some_and(|p| a.is_final(p)), q.is_some_and(|q| b.is_final(q))))
    };
    let start = [a, b].map(|dfa| dfa.initial().first().copied());
    explore(a.class_count(), [start].into_iter(), expand, budget)
}

/// The moves of a pair in [`pair_dfas`], by ascending class.
#[inline]
pub(crate) fn joint_moves(
    op: BoolOp,
    dfas: [&Nfa; 2],
    pair: [Option<StateId>; 2],
) -> impl Iterator<Item = (ClassId, [Option<StateId>; 2])> {
    let moves = [0, 1].map(|side| pair[side].map_or(&[][..], |at| dfas[side].moves(at)));
    merged_moves(moves).filter(move |(_, [p, q])| op.can_hold(p.is_some(), q.is_some()))
}

/// Each class that one of two deterministic rows reads, ascending, with the target in each.
#[inline]
pub(crate) fn merged_moves(
    rows: [&[Move]; 2],
) -> impl Iterator<Item = (ClassId, [Option<StateId>; 2])> {
    let mut sides = rows.map(|row| row.iter().peekable());
    std::iter::from_fn(move || {
        let class = sides.iter_mut().filter_map(|side| side.peek().map(|m| m.class)).min()?;
        Some((
            class,
            sides.each_mut().map(|side| side.next_if(|m| m.class == class).map(|m| m.target)),
        ))
    })
}
