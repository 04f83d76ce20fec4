//! The subset automaton of an NFA, one move at a time, for searches that follow few of them.

use rustc_hash::FxHashMap;

use super::successor_table::SuccessorTable;
use crate::automata::alphabet::ClassId;
use crate::automata::nfa::{Nfa, StateId};
use crate::automata::store::{SetId, Subsets, ones};
use crate::automata::{Budget, Limit, Threshold};

/// A lazy DFA whose states are interned subsets, with cached successors.
#[derive(Debug)]
pub(crate) struct Powerset<'a> {
    nfa: &'a Nfa,
    /// Otherwise `sparse` has the successors.
    has_table: bool,
    sets: Subsets,
    /// Successors plus one, a row for each set. 0 is "not known yet".
    table: Vec<u32>,
    sparse: FxHashMap<(SetId, ClassId), SetId>,
    /// For each class, the bitset of the states that read it. It is filled on first use.
    readers: Vec<u64>,
    successor_tables: Vec<SuccessorTable>,
    targets: Vec<StateId>,
}

impl<'a> Powerset<'a> {
    /// `nfa` must have no ε-moves.
    pub(crate) fn new(nfa: &'a Nfa, budget: &Budget) -> Self {
        debug_assert!(!nfa.has_epsilon());
        let (table, sparse, readers, successor_tables, targets) = Default::default();
        let has_table = budget.is_within(Threshold::SuccessorTableClasses, nfa.class_count());
        Self {
            sets: Subsets::adaptive(nfa, budget),
            nfa,
            has_table,
            table,
            sparse,
            readers,
            successor_tables,
            targets,
        }
    }

    pub(crate) fn sets(&self) -> &Subsets {
        &self.sets
    }

    pub(crate) fn initial(&mut self, budget: &Budget) -> Result<SetId, Limit> {
        self.sets.intern(self.nfa.initial(), budget)
    }

    pub(crate) fn of_states(
        &mut self,
        states: &[StateId],
        budget: &Budget,
    ) -> Result<SetId, Limit> {
        self.sets.intern(states, budget)
    }

    pub(crate) fn is_final(&self, set: SetId) -> bool {
        self.sets.states(set).any(|state| self.nfa.is_final(state))
    }

    pub(crate) fn is_empty(&self, set: SetId) -> bool {
        self.sets.states(set).next().is_none()
    }

    #[inline]
    pub(crate) fn next(
        &mut self,
        set: SetId,
        class: ClassId,
        budget: &Budget,
    ) -> Result<SetId, Limit> {
        let classes = self.nfa.class_count();
        if !self.has_table {
            if let Some(&next) = self.sparse.get(&(set, class)) {
                return Ok(next);
            }
            let next = self.compute(set, class, budget)?;
            self.sparse.insert((set, class), next);
            return Ok(next);
        }
        let cell = set.index() * classes + class.index();
        if let Some(known) = self.table.get(cell).and_then(|known| known.checked_sub(1)) {
            return Ok(SetId::new(known as usize));
        }
        let next = self.compute(set, class, budget)?;
        self.table.resize(self.sets.len() * classes, 0);
        self.table[cell] = next.index() as u32 + 1;
        Ok(next)
    }

    fn compute(&mut self, set: SetId, class: ClassId, budget: &Budget) -> Result<SetId, Limit> {
        let (nfa, targets) = (self.nfa, &mut self.targets);
        targets.clear();
        let mut looked_at = 0;
        let follow = |state: StateId| {
            looked_at += 1;
            targets.extend(nfa.moves_on(state, class).iter().map(|m| m.target));
        };
        match self.sets.bits(set) {
            Some(bits) if self.has_table => {
                if self.readers.is_empty() {
                    self.readers = readers(nfa, bits.len());
                    self.successor_tables.resize_with(nfa.class_count(), SuccessorTable::default);
                }
                let reading = bits
                    .iter()
                    .zip(&self.readers[class.index() * bits.len()..])
                    .map(|(a, b)| a & b);
                let count = reading.clone().map(u64::count_ones).sum::<u32>() as usize;
                let table = &mut self.successor_tables[class.index()];
                if count > bits.len() && table.pays(count, nfa, class) {
                    budget.spend(count + 2 * bits.len())?;
                    table.spread(reading, nfa, class);
                    return self.sets.intern_bits(budget, |bits| table.collect(bits));
                }
                ones(reading).map(StateId::new).for_each(follow);
            }
            _ => self.sets.states(set).for_each(follow),
        }
        budget.spend(4 + looked_at)?;
        self.sets.intern(&self.targets, budget)
    }
}

fn readers(nfa: &Nfa, width: usize) -> Vec<u64> {
    let mut readers = vec![0; nfa.class_count() * width];
    nfa.all_moves().for_each(|(state, m)| {
        readers[m.class.index() * width + state.index() / 64] |= 1 << (state.index() % 64);
    });
    readers
}

/// The targets of the moves of some states, sorted by class in time for those moves alone.
#[derive(Debug)]
pub(crate) struct ByClass {
    targets: Vec<Vec<StateId>>,
    read: Vec<ClassId>,
}

impl ByClass {
    pub(crate) fn new(class_count: usize) -> Self {
        Self { targets: vec![Vec::new(); class_count], read: Vec::new() }
    }

    /// Forgets the last call, and takes in the moves of `states` other than ε-moves.
    #[inline]
    pub(crate) fn gather(&mut self, nfa: &Nfa, states: impl Iterator<Item = StateId>) {
        self.read.drain(..).for_each(|class| self.targets[class.index()].clear());
        states.for_each(|state| {
            for m in nfa.moves(state) {
                let Some(targets) = self.targets.get_mut(m.class.index()) else { break };
                if targets.is_empty() {
                    self.read.push(m.class);
                }
                targets.push(m.target);
            }
        });
        self.read.sort_unstable();
    }

    /// Each class that some move reads, ascending, with the targets, which may repeat.
    #[inline]
    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = (ClassId, &[StateId])> {
        self.read.iter().map(|&class| (class, self.targets(class)))
    }

    #[inline]
    pub(crate) fn targets(&self, class: ClassId) -> &[StateId] {
        &self.targets[class.index()]
    }
}
