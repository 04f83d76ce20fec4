//! Guards: Boolean formulas over the bits of a letter, kept as binary decision diagrams.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::diagram::{Decision, Decisions, Diagram, Edge, MAX_VARIABLES};
use super::minterms::split_by;
use super::symbol::natural_order;
use crate::automata::{Budget, Limit};

/// The names of the bits of a letter, first to last: `a2` comes before `a10`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Variables(Vec<Arc<str>>);

impl Variables {
    pub(crate) fn new(names: impl IntoIterator<Item = Arc<str>>) -> Result<Self, Limit> {
        let mut names: Vec<_> = names.into_iter().collect();
        names.sort_by(|a, b| natural_order(a, b));
        names.dedup();
        if names.len() > MAX_VARIABLES {
            return Err(Limit::Size { what: "variables in guards", most: MAX_VARIABLES as u64 });
        }
        Ok(Self(names))
    }

    pub(crate) fn names(&self) -> &[Arc<str>] {
        &self.0
    }

    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.0.binary_search_by(|known| natural_order(known, name)).ok()
    }

    /// Where each of these variables stands in `wider`, if all do.
    pub(crate) fn positions_in(&self, wider: &Self) -> Option<Vec<usize>> {
        if self == wider {
            return Some((0..self.0.len()).collect());
        }
        self.0.iter().map(|name| wider.position(name)).collect()
    }

    /// Whether `name` is a letter over these variables.
    pub(crate) fn spell(&self, name: &str) -> bool {
        name.len() == self.0.len() && name.bytes().all(|bit| matches!(bit, b'0' | b'1'))
    }
}

/// A set of letters. Two guards of one [`Guards`] are equal exactly if their sets are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Guard(Edge);

impl Guard {
    pub(crate) const FALSE: Self = Self(Edge::leaf(0));
    pub(crate) const TRUE: Self = Self(Edge::leaf(1));
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Connective {
    And,
    Or,
    Xor,
}

/// The store in which the guards of one automaton are built.
#[derive(Debug)]
pub(crate) struct Guards {
    variables: Variables,
    nodes: Decisions,
    unique: FxHashMap<Decision, Edge>,
    computed: FxHashMap<(Connective, Edge, Edge), Edge>,
    /// The operands of the last long conjunction, each with the result so far. The guards of
    /// characters agree in their high bits, and then share half of the steps.
    last_steps: Vec<(Guard, Guard)>,
}

impl Guards {
    /// With room for so many `decisions`.
    pub(crate) fn with_capacity(variables: Variables, decisions: usize) -> Self {
        let nodes = Decisions::with_capacity(decisions);
        let unique = FxHashMap::with_capacity_and_hasher(decisions, Default::default());
        let computed = FxHashMap::with_capacity_and_hasher(decisions / 2, Default::default());
        Self { variables, nodes, unique, computed, last_steps: Vec::new() }
    }

    pub(crate) fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The letters whose bit at `position` is `value`.
    pub(crate) fn literal(&mut self, position: usize, value: bool) -> Result<Guard, Limit> {
        let children = [!value, value].map(|holds| Edge::leaf(holds.into()));
        self.make(position as u32, children).map(Guard)
    }

    pub(crate) fn not(&mut self, guard: Guard, budget: &Budget) -> Result<Guard, Limit> {
        self.apply(Connective::Xor, guard.0, Guard::TRUE.0, budget).map(Guard)
    }

    pub(crate) fn all(&mut self, guards: &mut [Guard], budget: &Budget) -> Result<Guard, Limit> {
        self.fold(Connective::And, Guard::TRUE, guards, budget)
    }

    pub(crate) fn any(&mut self, guards: &mut [Guard], budget: &Budget) -> Result<Guard, Limit> {
        self.fold(Connective::Or, Guard::FALSE, guards, budget)
    }

    /// The classes that `guards` tell apart, as [`split_by`] gives them.
    pub(super) fn split(
        &self,
        guards: &[Guard],
        budget: &Budget,
    ) -> Result<(Diagram, Vec<Vec<u32>>), Limit> {
        split_by(&self.nodes, &Vec::from_iter(guards.iter().map(|guard| guard.0)), budget)
    }

    fn fold(
        &mut self,
        connective: Connective,
        neutral: Guard,
        guards: &mut [Guard],
        budget: &Budget,
    ) -> Result<Guard, Limit> {
        // From the last variable up, each literal of a cube or a clause costs one step.
        let key = |guard: &Guard| Reverse(self.nodes.variable(guard.0));
        if !guards.is_sorted_by_key(key) {
            guards.sort_by_key(key);
        }
        let is_long = connective == Connective::And && guards.len() > 4;
        let (mut result, mut known) = (neutral, 0);
        if is_long {
            known = self.last_steps.iter().zip(&*guards).take_while(|(a, b)| a.0 == **b).count();
            self.last_steps.truncate(known);
            result = self.last_steps.last().map_or(neutral, |step| step.1);
        }
        for &guard in &guards[known..] {
            result = Guard(self.apply(connective, result.0, guard.0, budget)?);
            self.last_steps.extend(is_long.then_some((guard, result)));
        }
        Ok(result)
    }

    fn make(&mut self, variable: u32, children: [Edge; 2]) -> Result<Edge, Limit> {
        if children[0] == children[1] {
            return Ok(children[0]);
        }
        let node = Decision { variable, children };
        Ok(match self.unique.entry(node) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(slot) => *slot.insert(self.nodes.push(node)?),
        })
    }

    fn apply(&mut self, op: Connective, a: Edge, b: Edge, budget: &Budget) -> Result<Edge, Limit> {
        let (no, yes) = (Guard::FALSE.0, Guard::TRUE.0);
        let (neutral, absorbing) = match op {
            Connective::And => (yes, Some(no)),
            Connective::Or => (no, Some(yes)),
            Connective::Xor => (no, None),
        };
        if a == b {
            return Ok(if op == Connective::Xor { no } else { a });
        } else if a == neutral || Some(b) == absorbing {
            return Ok(b);
        } else if b == neutral || Some(a) == absorbing {
            return Ok(a);
        }
        // A literal above all of `a` is the common step, and not worth remembering.
        let top = self.nodes.variable(b);
        if top < self.nodes.variable(a)
            && let Some(absorbing) = absorbing
            && let children = self.nodes.branch(b, top)
            && children.iter().all(|&child| child == no || child == yes)
        {
            return self
                .make(top, children.map(|child| if child == absorbing { child } else { a }));
        } else if let Some(&edge) = self.computed.get(&(op, a, b)) {
            return Ok(edge);
        }
        budget.spend(8)?;
        let variable = self.nodes.variable(a).min(self.nodes.variable(b));
        let (left, right) = (self.nodes.branch(a, variable), self.nodes.branch(b, variable));
        let low = self.apply(op, left[0], right[0], budget)?;
        let high = self.apply(op, left[1], right[1], budget)?;
        let edge = self.make(variable, [low, high])?;
        self.computed.insert((op, a, b), edge);
        Ok(edge)
    }
}
