//! Reading one word: where it leads, and one run that shows how.

use rustc_hash::FxHashMap;

use super::alphabet::{ClassId, Word};
use super::nfa::StateId;
use super::ops::Closure;
use super::{Automaton, Budget, Limit};

/// How far an automaton gets with a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reading {
    /// How many symbols were read before every run died, or the word ended.
    pub(crate) read: usize,
    /// The states after those symbols, ascending.
    pub(crate) states: Vec<StateId>,
    pub(crate) accepted: bool,
}

/// One path through an automaton: an accepting run if there is one, and else one that gets furthest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    /// First to last. Each two in a row are joined by a move, which may be an ε-move.
    pub(crate) states: Vec<StateId>,
    pub(crate) accepted: bool,
}

impl Automaton {
    /// Follows all runs at once, in O(|word|·m) time.
    pub(crate) fn read(&self, word: &Word, budget: &Budget) -> Result<Reading, Limit> {
        let mut closure = Closure::default();
        let mut states = self.nfa.initial().to_vec();
        closure.close(&self.nfa, &mut states);
        let mut read = 0;
        for class in word.symbols().iter().map_while(|symbol| self.class_of(symbol)) {
            let next = closure.step(&self.nfa, &states, class);
            budget.spend(states.len() + next.len())?;
            if next.is_empty() {
                break;
            }
            (states, read) = (next, read + 1);
        }
        states.sort_unstable();
        let accepted = read == word.len() && states.iter().any(|&state| self.nfa.is_final(state));
        Ok(Reading { read, states, accepted })
    }

    /// The run to highlight for `word`.
    pub(crate) fn run(&self, word: &Word, budget: &Budget) -> Result<Run, Limit> {
        let Reading { read, states: ends, accepted } = self.read(word, budget)?;
        let Some(&end) = ends.iter().find(|&&state| !accepted || self.nfa.is_final(state)) else {
            return Ok(Run { states: Vec::new(), accepted });
        };
        // Breadth first over states and positions, so that no ε-move is taken without need.
        let mut queue: Vec<_> = self.nfa.initial().iter().map(|&state| (state, 0)).collect();
        let mut parent: FxHashMap<_, _> = queue.iter().map(|&node| (node, None)).collect();
        let mut next = 0;
        while let Some(&(state, position)) = queue.get(next) {
            next += 1;
            let class =
                word.symbols()[position..read].first().and_then(|symbol| self.class_of(symbol));
            let reading = class.map_or(&[][..], |class| self.nfa.moves_on(state, class));
            for m in reading.iter().chain(self.nfa.moves_on(state, ClassId::EPSILON)) {
                budget.spend(4)?;
                let node = (m.target, position + usize::from(m.class != ClassId::EPSILON));
                parent.entry(node).or_insert_with(|| {
                    queue.push(node);
                    Some((state, position))
                });
            }
        }
        let path = std::iter::successors(Some((end, read)), |node| parent[node]);
        let mut states: Vec<_> = path.map(|(state, _)| state).collect();
        states.reverse();
        Ok(Run { states, accepted })
    }
}
