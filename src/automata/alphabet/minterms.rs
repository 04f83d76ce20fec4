//! Splits the letters by a list of guards, into the classes on which every guard is constant.
//!
//! Up to 64 guards are followed down together, variable by variable. Most are false after a few
//! variables, so this visits each node of the result about once, where pairing the guards one by
//! one would copy it again and again. Longer lists are halved, and the halves are paired.

use super::diagram::{Decision, Decisions, Diagram, Edge};
use crate::automata::store::{Rows, ones};
use crate::automata::{Budget, Limit, Threshold};

/// The coarsest split that respects all `guards`, which are reduced diagrams in `nodes` with the
/// leaves 0 and 1, and for each of its leaves the guards that hold there. Leaves are numbered in
/// the order of their least letters, read level by level.
pub(super) fn split_by(
    nodes: &Decisions,
    guards: &[Edge],
    budget: &Budget,
) -> Result<(Diagram, Vec<Vec<u32>>), Limit> {
    split_from(0, nodes, guards, budget)
}

/// `first` is the number of the first of `guards`.
fn split_from(
    first: usize,
    nodes: &Decisions,
    guards: &[Edge],
    budget: &Budget,
) -> Result<(Diagram, Vec<Vec<u32>>), Limit> {
    let count = guards.len();
    if count <= 1 || (count <= 64 && budget.is_within(Threshold::GuardsAtOnce, count)) {
        let (diagram, leaves) = Descent::run(nodes, guards, budget)?;
        let holding = |&bits: &u64| ones([bits]).map(|guard| (first + guard) as u32).collect();
        return Ok((diagram, leaves.iter().map(holding).collect()));
    }
    let (left, right) = guards.split_at(count / 2);
    let (a, in_a) = split_from(first, nodes, left, budget)?;
    let (b, in_b) = split_from(first + left.len(), nodes, right, budget)?;
    let (diagram, leaves) = a.pair(&b, budget)?;
    let holding = |&[i, j]: &[u32; 2]| {
        let both = [&in_a[i as usize][..], &in_b[j as usize]].concat();
        budget.spend(both.len() + 1).map(|()| both)
    };
    Ok((diagram, leaves.iter().map(holding).collect::<Result<_, _>>()?))
}

/// What is left of the guards once some variables have values is a *row*: a bit for each guard
/// that has become true, and then each guard that is still open, with its node. Distinct rows are
/// distinct functions, so the result is reduced without a unique table.
struct Descent<'a> {
    guards: &'a Decisions,
    /// The rows on the way from the root, end to end.
    path: Vec<u64>,
    rows: Rows<u64>,
    /// What each of `rows` has become.
    edges: Vec<Edge>,
    /// The leaf where no guard holds, which ends half of all edges and so is kept at hand.
    nowhere: Option<Edge>,
    nodes: Decisions,
    /// The guards that hold in each leaf, as bits.
    leaves: Vec<u64>,
    budget: &'a Budget,
}

impl<'a> Descent<'a> {
    fn run(
        guards: &'a Decisions,
        roots: &[Edge],
        budget: &'a Budget,
    ) -> Result<(Diagram, Vec<u64>), Limit> {
        let room = guards.len().min(32 * roots.len());
        let mut this = Self {
            guards,
            path: vec![0],
            rows: Rows::with_capacity(room, 4 * room),
            edges: Vec::with_capacity(room),
            nowhere: None,
            nodes: Decisions::with_capacity(room),
            leaves: Vec::with_capacity(roots.len() + 1),
            budget,
        };
        (0..).zip(roots).for_each(|(guard, &root)| this.enter(0, guard, root));
        let root = this.visit(0)?;
        Ok((Diagram::new(this.nodes, root), this.leaves))
    }

    /// Puts a guard into the last row, which begins at `start`.
    #[inline]
    fn enter(&mut self, start: usize, guard: u64, edge: Edge) {
        match edge.as_leaf() {
            Some(value) => self.path[start] |= u64::from(value) << guard,
            None => self.path.push(guard << 32 | u64::from(edge.bits())),
        }
    }

    /// The diagram for the last row, which begins at `start`.
    fn visit(&mut self, start: usize) -> Result<Edge, Limit> {
        let (end, guards) = (self.path.len(), self.guards);
        let (id, is_new) = self.rows.intern(&self.path[start..], self.budget)?;
        if !is_new {
            return Ok(self.edges[id]);
        }
        self.budget.spend(2 * (end - start))?;
        self.edges.push(Edge::leaf(self.leaves.len() as u32));
        let node_of = |entry: u64| Edge::from_bits(entry as u32);
        let open = self.path[start + 1..].iter();
        let Some(variable) = open.map(|&entry| guards.variable(node_of(entry))).min() else {
            self.nowhere = self.nowhere.or((self.path[start] == 0).then_some(self.edges[id]));
            self.leaves.push(self.path[start]);
            return Ok(self.edges[id]);
        };
        let mut children = [Edge::leaf(0); 2];
        for (value, child) in children.iter_mut().enumerate() {
            self.path.push(self.path[start]);
            for at in start + 1..end {
                let entry = self.path[at];
                self.enter(end, entry >> 32, guards.branch(node_of(entry), variable)[value]);
            }
            *child = match (&self.path[end..], self.nowhere) {
                ([0], Some(leaf)) => leaf,
                _ => self.visit(end)?,
            };
            self.path.truncate(end);
        }
        self.edges[id] = self.nodes.push(Decision { variable, children })?;
        Ok(self.edges[id])
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::automata::Thresholds;
    use crate::automata::alphabet::{Guard, Guards, Variables};

    const WIDTH: usize = 6;

    /// With its truth table, in which the first level is the highest bit of a letter.
    fn literal(store: &mut Guards, level: usize, value: bool) -> (Guard, u64) {
        let letters = (0..64).filter(|letter| (letter >> (WIDTH - 1 - level) & 1 == 1) == value);
        (store.literal(level, value).unwrap(), letters.map(|at| 1 << at).sum())
    }

    fn guard(store: &mut Guards, depth: u32, rng: &mut fastrand::Rng) -> (Guard, u64) {
        let budget = &Budget::default();
        if depth == 0 {
            return literal(store, rng.usize(..WIDTH), rng.bool());
        }
        let (mut parts, tables): (Vec<_>, Vec<_>) =
            (0..2).map(|_| guard(store, rng.u32(..depth), rng)).unzip();
        if rng.u8(..3) == 0 {
            return (store.any(&mut parts, budget).unwrap(), tables[0] | tables[1]);
        }
        (store.all(&mut parts, budget).unwrap(), tables[0] & tables[1])
    }

    #[test]
    fn the_classes_are_those_of_the_truth_tables_in_the_order_of_their_least_letters() {
        let rng = &mut fastrand::Rng::with_seed(14);
        let thresholds =
            [0, u64::MAX].map(|most| Arc::new(Thresholds::with(Threshold::GuardsAtOnce, most)));
        for count in (0..200).map(|round| [round % 9, 62 + round % 5, round][round % 11 / 5]) {
            let names = (0..WIDTH).map(|at| format!("a{at}").into());
            let mut store = Guards::with_capacity(Variables::new(names).unwrap(), 0);
            let (guards, tables): (Vec<_>, Vec<_>) =
                (0..count).map(|_| guard(&mut store, 5, rng)).unzip();
            let [paired, together] = thresholds.clone().map(|thresholds| {
                store.split(&guards, &Budget::default().with_thresholds(Some(thresholds))).unwrap()
            });
            assert_eq!(paired, together);

            let mut classes = Vec::new();
            for letter in 0..64 {
                let holding =
                    (0..count as u32).filter(|&at| tables[at as usize] >> letter & 1 == 1);
                let holding = Vec::from_iter(holding);
                let leaf = together.0.leaf_of(|variable| letter >> (WIDTH - 1 - variable) & 1 == 1);
                assert_eq!(together.1[leaf], holding);
                classes.extend((!classes.contains(&holding)).then_some(holding));
            }
            assert_eq!(together.1, classes);
        }
        assert!(thresholds[0].sides()[0] && thresholds[1].sides()[1]);
    }
}
