//! Moves an automaton to a finer split of Σ.

use crate::automata::alphabet::ClassId;
use crate::automata::nfa::{Nfa, RowBuilder};
use crate::automata::store::ones;
use crate::automata::{Budget, Limit};

/// The automaton in which class `c` does what `own[c]` does in `nfa`.
pub(crate) fn relabel(nfa: &Nfa, own: &[Option<ClassId>], budget: &Budget) -> Result<Nfa, Limit> {
    // The new classes that follow an old one are a linked list. ε has the last, empty list.
    let (mut first, mut next) = (vec![None; nfa.class_count() + 1], vec![None; own.len()]);
    for (class, old) in ClassId::all(own.len()).zip(own) {
        if let Some(old) = old {
            next[class.index()] = first[old.index()].replace(class);
        }
    }
    budget.spend(own.len())?;

    let mut rows = RowBuilder::new(own.len());
    rows.reserve(nfa.state_count(), nfa.move_count());
    // Marking a state's classes in a bitset brings its moves into order faster than sorting them.
    let (mut read, mut runs) = (vec![0u64; own.len().div_ceil(64)], vec![&[][..]; own.len()]);
    for state in nfa.states() {
        for run in nfa.moves_by_class(state) {
            let head = first[run[0].class.index().min(nfa.class_count())];
            for class in std::iter::successors(head, |class| next[class.index()]) {
                read[class.index() / 64] |= 1 << (class.index() % 64);
                runs[class.index()] = run;
            }
        }
        ones(read.iter_mut().map(std::mem::take)).for_each(|class| {
            runs[class].iter().for_each(|m| rows.add(ClassId::new(class), m.target))
        });
        if nfa.has_epsilon() {
            nfa.moves_on(state, ClassId::EPSILON).iter().for_each(|m| rows.add(m.class, m.target));
        }
        budget.spend(read.len() / 4 + nfa.moves(state).len())?;
        rows.end_state(nfa.is_final(state), budget)?;
    }
    Ok(rows.finish(nfa.initial().to_vec()))
}
