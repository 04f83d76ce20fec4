//! Words, union, concatenation and repetition, in time for the result.
//!
//! The states of the operands come first in each result, in their order, and new ones last.

use crate::automata::alphabet::ClassId;
use crate::automata::nfa::{Nfa, NfaBuilder, RowBuilder, StateId, check_size};
use crate::automata::{Budget, Limit};

/// The tree of the prefixes of `words`, which is a DFA for them.
pub(crate) fn trie(
    class_count: usize,
    mut words: Vec<Vec<ClassId>>,
    budget: &Budget,
) -> Result<Nfa, Limit> {
    words.sort_unstable();
    let mut builder = NfaBuilder::new(class_count);
    let mut path = vec![builder.add_state()];
    builder.set_initial(path[0]);
    let mut previous: &[ClassId] = &[];
    for word in &words {
        budget.spend(1 + word.len())?;
        let shared = word.iter().zip(previous).take_while(|(a, b)| a == b).count();
        path.truncate(shared + 1);
        for &class in &word[shared..] {
            let next = builder.add_state();
            builder.add_move(path[path.len() - 1], class, next);
            path.push(next);
        }
        builder.set_final(path[word.len()]);
        previous = word;
    }
    builder.finish(budget)
}

/// The union, with the automata side by side. A fresh initial state would need care about ε.
pub(crate) fn side_by_side(
    class_count: usize,
    parts: &[&Nfa],
    budget: &Budget,
) -> Result<Nfa, Limit> {
    check_size(parts.iter().map(|part| part.size()).sum())?;
    let (mut rows, mut initial) = (RowBuilder::new(class_count), Vec::new());
    for part in parts {
        let base = rows.len();
        let copy = |state: StateId| StateId::new(base + state.index());
        initial.extend(part.initial().iter().copied().map(copy));
        for state in part.states() {
            part.moves(state).iter().for_each(|m| rows.add(m.class, copy(m.target)));
            rows.end_state(part.is_final(state), budget)?;
        }
    }
    Ok(rows.finish(initial))
}

/// The initial and the final states of a copy of an automaton.
pub(super) struct Ends {
    pub(super) initial: Vec<StateId>,
    pub(super) finals: Vec<StateId>,
}

pub(super) fn copy(builder: &mut NfaBuilder, nfa: &Nfa, budget: &Budget) -> Result<Ends, Limit> {
    let copy = builder.embed(nfa, budget)?;
    Ok(Ends {
        initial: nfa.initial().iter().copied().map(copy).collect(),
        finals: nfa.finals().map(copy).collect(),
    })
}

/// ε-moves from all of `sources` to all of `targets`, through a new state if that takes far fewer.
pub(super) fn link(builder: &mut NfaBuilder, sources: &[StateId], targets: &[StateId]) {
    if sources.len().min(targets.len()) > 2 {
        let hub = [builder.add_state()];
        link(builder, sources, &hub);
        link(builder, &hub, targets);
        return;
    }
    for &source in sources {
        targets.iter().for_each(|&target| builder.add_move(source, ClassId::EPSILON, target));
    }
}

/// Adds paths from `from` to `to` for the words of `nfa`.
pub(crate) fn lay(
    builder: &mut NfaBuilder,
    from: StateId,
    nfa: &Nfa,
    to: StateId,
    budget: &Budget,
) -> Result<(), Limit> {
    let ends = copy(builder, nfa, budget)?;
    link(builder, &[from], &ends.initial);
    link(builder, &ends.finals, &[to]);
    Ok(())
}

/// The parts one after the other. A word may end after the first `required` of them.
fn chain<'a>(
    class_count: usize,
    parts: impl Iterator<Item = &'a Nfa>,
    required: usize,
    budget: &Budget,
) -> Result<Nfa, Limit> {
    let mut builder = NfaBuilder::new(class_count);
    let ends: Vec<_> =
        parts.map(|part| copy(&mut builder, part, budget)).collect::<Result<_, _>>()?;
    for pair in ends.windows(2) {
        link(&mut builder, &pair[0].finals, &pair[1].initial);
    }
    ends.iter()
        .take(1)
        .flat_map(|first| &first.initial)
        .for_each(|&state| builder.set_initial(state));
    let last = ends.iter().skip(required.saturating_sub(1));
    last.flat_map(|part| &part.finals).for_each(|&state| builder.set_final(state));
    if required == 0 {
        add_empty_word(&mut builder);
    }
    builder.finish(budget)
}

fn add_empty_word(builder: &mut NfaBuilder) -> StateId {
    let state = builder.add_state();
    builder.set_initial(state);
    builder.set_final(state);
    state
}

pub(crate) fn concat(class_count: usize, parts: &[&Nfa], budget: &Budget) -> Result<Nfa, Limit> {
    chain(class_count, parts.iter().copied(), parts.len(), budget)
}

/// From `min` to `max` words of `nfa` in a row, where `min <= max`.
pub(crate) fn repeat(nfa: &Nfa, min: usize, max: usize, budget: &Budget) -> Result<Nfa, Limit> {
    let size = (nfa.size() + 1).saturating_mul(max);
    budget.reserve(size.saturating_mul(24))?;
    check_size(size)?;
    chain(nfa.class_count(), std::iter::repeat_n(nfa, max), min, budget)
}

pub(crate) fn star(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let mut builder = NfaBuilder::new(nfa.class_count());
    let ends = copy(&mut builder, nfa, budget)?;
    let hub = [add_empty_word(&mut builder)];
    link(&mut builder, &hub, &ends.initial);
    link(&mut builder, &ends.finals, &hub);
    builder.finish(budget)
}

pub(crate) fn plus(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let mut builder = NfaBuilder::new(nfa.class_count());
    let ends = copy(&mut builder, nfa, budget)?;
    link(&mut builder, &ends.finals, &ends.initial);
    Ok(builder
        .finish(budget)?
        .with_initial(ends.initial)
        .with_finals(|state, _| ends.finals.binary_search(&state).is_ok()))
}
