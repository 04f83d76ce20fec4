//! Decision diagrams that sort the letters of a bit-vector alphabet into numbered leaves.
//!
//! A letter is an assignment to Boolean variables, which are numbered here in the order of testing.
//! Sixteen variables make 65,536 letters, so they are not listed: a guard is a diagram with the
//! leaves 0 and 1, and a split into classes is a diagram with a leaf for each class. Intervals would
//! be simpler, but a guard on one low bit is thousands of them.

use num_bigint::BigUint;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::symbol::Symbol;
use crate::automata::{Budget, Limit};

/// The recursions here go as deep as there are variables.
pub(crate) const MAX_VARIABLES: usize = 1024;
const MAX_NODES: usize = 1 << 22;

/// An inner node or a leaf.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Edge(u32);

impl Edge {
    const LEAF: u32 = 1 << 31;

    pub(super) const fn leaf(value: u32) -> Self {
        Self(value | Self::LEAF)
    }

    pub(super) fn as_leaf(self) -> Option<u32> {
        (self.0 & Self::LEAF != 0).then_some(self.0 & !Self::LEAF)
    }

    /// For packing it beside something else.
    pub(super) fn bits(self) -> u32 {
        self.0
    }

    pub(super) fn from_bits(bits: u32) -> Self {
        Self(bits)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Decision {
    pub(super) variable: u32,
    pub(super) children: [Edge; 2],
}

/// Decisions in an order that has children before their parents.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Decisions(Vec<Decision>);

impl Decisions {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Self(Vec::with_capacity(capacity))
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn push(&mut self, node: Decision) -> Result<Edge, Limit> {
        if self.0.len() == MAX_NODES {
            return Err(Limit::Size { what: "decision nodes for guards", most: MAX_NODES as u64 });
        }
        self.0.push(node);
        Ok(Edge(self.0.len() as u32 - 1))
    }

    /// The variable that `edge` tests. Leaves come after every variable.
    pub(super) fn variable(&self, edge: Edge) -> u32 {
        self.0.get(edge.0 as usize).map_or(u32::MAX, |node| node.variable)
    }

    /// Where `edge` leads when `variable`, which no node above it tests, is 0 and 1.
    pub(super) fn branch(&self, edge: Edge, variable: u32) -> [Edge; 2] {
        match self.0.get(edge.0 as usize) {
            Some(node) if node.variable == variable => node.children,
            _ => [edge; 2],
        }
    }

    /// A diagram that has in leaf 1 the letter whose variable `v` is `bit(v)`, and the others in leaf 0.
    pub(super) fn push_letter(
        &mut self,
        width: usize,
        bit: impl Fn(usize) -> bool,
    ) -> Result<Edge, Limit> {
        (0..width).rev().try_fold(Edge::leaf(1), |rest, variable| {
            let mut children = [Edge::leaf(0); 2];
            children[usize::from(bit(variable))] = rest;
            self.push(Decision { variable: variable as u32, children })
        })
    }
}

/// A reduced, ordered diagram: a function from letters to leaves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Diagram {
    nodes: Decisions,
    root: Edge,
}

impl Diagram {
    /// `nodes` are those that `root` reaches, and no two of them are the same function.
    pub(super) fn new(nodes: Decisions, root: Edge) -> Self {
        Self { nodes, root }
    }

    /// All letters in leaf 0.
    pub(super) fn whole() -> Self {
        Self { nodes: Decisions::default(), root: Edge::leaf(0) }
    }

    pub(super) fn size(&self) -> usize {
        self.nodes.0.len()
    }

    /// The same function where variable `v` has become `positions[v]`, which must ascend.
    pub(super) fn widened(&self, positions: &[usize]) -> Self {
        let moved = |node: &Decision| Decision {
            variable: positions[node.variable as usize] as u32,
            ..*node
        };
        Self { nodes: Decisions(self.nodes.0.iter().map(moved).collect()), root: self.root }
    }

    /// The same function where variable `v` has become `width - 1 - v`. It lists all letters.
    pub(super) fn mirrored(&self, width: usize) -> Self {
        fn fill(table: &mut [Edge], nodes: &Decisions, edge: Edge, variable: u32) {
            if edge.as_leaf().is_some() {
                return table.fill(edge);
            }
            let [low, high] = nodes.branch(edge, variable);
            let (first, second) = table.split_at_mut(table.len() / 2);
            fill(first, nodes, low, variable + 1);
            fill(second, nodes, high, variable + 1);
        }
        let mut table = vec![self.root; 1 << width];
        fill(&mut table, &self.nodes, self.root, 0);
        // The halves of the table differ in the variable that was tested first, and now is last.
        let (mut nodes, mut unique) = (Vec::new(), FxHashMap::default());
        for variable in (0..width as u32).rev() {
            let second = table.split_off(table.len() / 2);
            for (low, high) in table.iter_mut().zip(second).filter(|(low, high)| *low != high) {
                let node = Decision { variable, children: [*low, high] };
                *low = *unique.entry(node).or_insert_with(|| {
                    nodes.push(node);
                    Edge(nodes.len() as u32 - 1)
                });
            }
        }
        Self { nodes: Decisions(nodes), root: table[0] }
    }

    /// The leaf of the letter whose variable `v` is `bit(v)`.
    pub(super) fn leaf_of(&self, bit: impl Fn(usize) -> bool) -> usize {
        let mut edge = self.root;
        while let Some(node) = self.nodes.0.get(edge.0 as usize) {
            edge = node.children[usize::from(bit(node.variable as usize))];
        }
        (edge.0 & !Edge::LEAF) as usize
    }

    /// The coarsest split that refines both, and for each of its leaves the two that it lies in.
    /// Leaves are numbered in the order of their least letters.
    pub(super) fn pair(
        &self,
        other: &Self,
        budget: &Budget,
    ) -> Result<(Self, Vec<[u32; 2]>), Limit> {
        let size = self.nodes.0.len() + other.nodes.0.len();
        let mut pairing = Pairing {
            operands: [&self.nodes, &other.nodes],
            nodes: Decisions(Vec::with_capacity(size)),
            leaves: Vec::with_capacity(size / 8),
            first: vec![None; self.nodes.0.len()],
            later: FxHashMap::with_capacity_and_hasher(other.nodes.0.len(), Default::default()),
            budget,
        };
        let root = pairing.pair([self.root, other.root])?;
        Ok((Self { nodes: pairing.nodes, root }, pairing.leaves))
    }

    /// Each leaf with its least letter, in the order of those letters.
    pub(super) fn least_letters(&self, width: usize) -> Vec<(usize, Symbol)> {
        struct Walk<'a> {
            nodes: &'a [Decision],
            node_seen: Vec<bool>,
            leaf_seen: Vec<bool>,
            letter: Vec<u8>,
            found: Vec<(usize, Symbol)>,
        }
        fn visit(walk: &mut Walk, edge: Edge) {
            if let Some(leaf) = edge.as_leaf() {
                if !std::mem::replace(&mut walk.leaf_seen[leaf as usize], true) {
                    let letter = str::from_utf8(&walk.letter).expect("it has only 0 and 1");
                    walk.found.push((leaf as usize, Symbol::new(letter)));
                }
            } else if !std::mem::replace(&mut walk.node_seen[edge.0 as usize], true) {
                let Decision { variable, children } = walk.nodes[edge.0 as usize];
                visit(walk, children[0]);
                walk.letter[variable as usize] = b'1';
                visit(walk, children[1]);
                walk.letter[variable as usize] = b'0';
            }
        }
        let nodes = &self.nodes.0;
        let mut walk = Walk {
            nodes,
            node_seen: vec![false; nodes.len()],
            leaf_seen: vec![false; nodes.len() + 2],
            letter: vec![b'0'; width],
            found: Vec::with_capacity(nodes.len() / 8),
        };
        visit(&mut walk, self.root);
        walk.found
    }

    /// The least letter of each leaf, and that leaf, ascending. Here a letter is a number whose bit `v`
    /// is variable `v`, so there must be fewer than 32.
    pub(super) fn least_numbers(&self) -> Vec<(u32, usize)> {
        // Whatever is tested later adds the same to all paths to a node, so the least one will do.
        let (count, unreached) = (self.size(), u32::MAX);
        let mut least = vec![unreached; 2 * count + 2];
        let slot = |edge: Edge| edge.as_leaf().map_or(edge.0, |leaf| count as u32 + leaf) as usize;
        least[slot(self.root)] = 0;
        for (at, node) in self.nodes.0.iter().enumerate().rev() {
            for (bit, child) in (0..).zip(node.children.map(slot)) {
                least[child] = least[child].min(least[at] | bit << node.variable);
            }
        }
        let leaves = least.drain(count..).zip(0..).filter(|&(number, _)| number != unreached);
        let mut leaves = Vec::from_iter(leaves);
        leaves.sort_unstable();
        leaves
    }

    /// The number of letters in each of the first `leaves` leaves.
    pub(super) fn leaf_sizes(&self, width: usize, leaves: usize) -> Vec<BigUint> {
        let mut at_leaf = vec![BigUint::zero(); leaves];
        let mut at_node = vec![BigUint::zero(); self.nodes.0.len()];
        let mut send = |at_node: &mut [BigUint], edge: Edge, letters: &BigUint| match edge.as_leaf()
        {
            Some(leaf) => at_leaf[leaf as usize] += letters,
            None => at_node[edge.0 as usize] += letters,
        };
        send(&mut at_node, self.root, &(BigUint::one() << width));
        for (i, node) in self.nodes.0.iter().enumerate().rev() {
            let half = std::mem::take(&mut at_node[i]) >> 1;
            node.children.iter().for_each(|&child| send(&mut at_node, child, &half));
        }
        at_leaf
    }

    /// The letters of one leaf, as a function from a rank to the letter of that rank.
    pub(super) fn letters(&self, width: usize, leaf: usize) -> impl Fn(BigUint) -> String {
        // Shares are in units of 2^-width, so that they stay whole numbers.
        let share = move |shares: &[BigUint], edge: Edge| match edge.as_leaf() {
            Some(value) => BigUint::from(value as usize == leaf) << width,
            None => shares[edge.0 as usize].clone(),
        };
        let mut shares = Vec::with_capacity(self.nodes.0.len());
        for Decision { children: [low, high], .. } in &self.nodes.0 {
            shares.push((share(&shares, *low) + share(&shares, *high)) >> 1);
        }
        move |mut rank| {
            let mut edge = self.root;
            let next_bit = |variable: usize| {
                let [low, high] = self.nodes.branch(edge, variable as u32);
                let with_zero = share(&shares, low) >> (variable + 1);
                if rank < with_zero {
                    edge = low;
                    '0'
                } else {
                    rank -= with_zero;
                    edge = high;
                    '1'
                }
            };
            (0..width).map(next_bit).collect()
        }
    }

    /// The letters whose leaf is `wanted`, as a union of cubes: lists of variables with a value.
    pub(super) fn cubes(
        &self,
        wanted: &dyn Fn(usize) -> bool,
        budget: &Budget,
    ) -> Result<Vec<Vec<(usize, bool)>>, Limit> {
        // Folding each node to 0, 1 or "mixed" first keeps the walk to paths that matter.
        let value = |values: &[Option<bool>], edge: Edge| match edge.as_leaf() {
            Some(leaf) => Some(wanted(leaf as usize)),
            None => values[edge.0 as usize],
        };
        let mut values = Vec::with_capacity(self.nodes.0.len());
        for node in &self.nodes.0 {
            let [low, high] = node.children.map(|child| value(&values, child));
            values.push(low.filter(|_| low == high));
        }
        let (mut cubes, mut stack) = (Vec::new(), vec![(self.root, Vec::new())]);
        while let Some((edge, cube)) = stack.pop() {
            budget.spend(cube.len() + 1)?;
            match value(&values, edge) {
                Some(true) => cubes.push(cube),
                Some(false) => {}
                None => {
                    let Decision { variable, children } = self.nodes.0[edge.0 as usize];
                    for bit in [true, false] {
                        let longer = [&cube[..], &[(variable as usize, bit)]].concat();
                        stack.push((children[usize::from(bit)], longer));
                    }
                }
            }
        }
        Ok(cubes)
    }
}

/// Distinct pairs of edges are distinct functions, so the result is reduced without a unique table.
struct Pairing<'a> {
    operands: [&'a Decisions; 2],
    nodes: Decisions,
    leaves: Vec<[u32; 2]>,
    /// For each node on the left, the first edge that it was paired with, and the result. Most
    /// meet only one, and this is cheaper than hashing.
    first: Vec<Option<(Edge, Edge)>>,
    later: FxHashMap<u64, Edge>,
    budget: &'a Budget,
}

impl Pairing<'_> {
    fn pair(&mut self, [a, b]: [Edge; 2]) -> Result<Edge, Limit> {
        let key = u64::from(a.0) << 32 | u64::from(b.0);
        let first = self.first.get(a.0 as usize).copied();
        if let Some(Some((partner, edge))) = first
            && partner == b
        {
            return Ok(edge);
        } else if first != Some(None)
            && let Some(&edge) = self.later.get(&key)
        {
            return Ok(edge);
        }
        self.budget.spend(4)?;
        let edge = if let (Some(a), Some(b)) = (a.as_leaf(), b.as_leaf()) {
            self.leaves.push([a, b]);
            Edge::leaf(self.leaves.len() as u32 - 1)
        } else {
            let [left, right] = self.operands;
            let variable = left.variable(a).min(right.variable(b));
            let (a, b) = (left.branch(a, variable), right.branch(b, variable));
            let children = [self.pair([a[0], b[0]])?, self.pair([a[1], b[1]])?];
            self.nodes.push(Decision { variable, children })?
        };
        match self.first.get_mut(a.0 as usize) {
            Some(first @ None) => *first = Some((b, edge)),
            _ => drop(self.later.insert(key, edge)),
        }
        Ok(edge)
    }
}
