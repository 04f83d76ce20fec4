//! Guards: Boolean formulas over the bits of a letter, kept as binary decision diagrams.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::diagram::{Decision, Decisions, Diagram, Edge};
use super::minterms::split_by;
use super::variables::Variables;
use crate::automata::{Budget, Limit};

/// A set of letters. Two guards of one [`Guards`] are equal exactly if their sets are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Guard(Edge);

impl Guard {
    pub(crate) const FALSE: Self = Self(Edge::leaf(0));
    pub(crate) const TRUE: Self = Self(Edge::leaf(1));
}

/// The levels at which a letter must have 0, and those at which it must have 1, as bits.
pub(super) type Cube = [u64; 2];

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
}

impl Guards {
    /// With room for so many `decisions`.
    pub(crate) fn with_capacity(variables: Variables, decisions: usize) -> Self {
        let nodes = Decisions::with_capacity(decisions);
        let unique = FxHashMap::with_capacity_and_hasher(decisions, Default::default());
        let computed = FxHashMap::with_capacity_and_hasher(decisions / 2, Default::default());
        Self { variables, nodes, unique, computed }
    }

    pub(crate) fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The letters whose bit at `level` is `value`.
    pub(super) fn literal(&mut self, level: usize, value: bool) -> Result<Guard, Limit> {
        self.above(Guard::TRUE.0, level as u32, value).map(Guard)
    }

    /// The letters of `guard` that lie in `cube`.
    pub(super) fn within(
        &mut self,
        guard: Guard,
        cube: Cube,
        budget: &Budget,
    ) -> Result<Guard, Limit> {
        let levels = cube[0] | cube[1];
        if levels == 0 {
            return Ok(guard);
        } else if cube[0] & cube[1] != 0 {
            return Ok(Guard::FALSE);
        }
        let lower = u64::MAX.unbounded_shl(self.nodes.variable(guard.0));
        let below = self.chain(Guard::TRUE.0, levels & lower, cube[1])?;
        let joined = self.apply(Connective::And, guard.0, below, budget)?;
        self.chain(joined, levels & !lower, cube[1]).map(Guard)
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
        guards.sort_by_key(|guard| Reverse(self.nodes.variable(guard.0)));
        let join = |result, guard: &Guard| self.apply(connective, result, guard.0, budget);
        guards.iter().try_fold(neutral.0, join).map(Guard)
    }

    /// Puts a literal for each of `levels` above `edge`. Those of `ones` are positive.
    fn chain(&mut self, mut edge: Edge, mut levels: u64, ones: u64) -> Result<Edge, Limit> {
        while let Some(level) = levels.checked_ilog2() {
            levels ^= 1 << level;
            edge = self.above(edge, level, ones >> level & 1 == 1)?;
        }
        Ok(edge)
    }

    fn above(&mut self, edge: Edge, level: u32, value: bool) -> Result<Edge, Limit> {
        self.make(level, if value { [Guard::FALSE.0, edge] } else { [edge, Guard::FALSE.0] })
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
