//! Languages that are described but not built: operations over automata.

use std::sync::Arc;

use crate::automata::nfa::Nfa;
use crate::automata::ops::epsilon_free;
use crate::automata::{Budget, Limit};

/// The number of a node of a [`Formula`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(super) usize);

#[derive(Clone, Debug)]
pub(crate) enum Node {
    /// Only [`Formula::atom`] makes these, so they have no ε-moves.
    Atom(Arc<Nfa>),
    Not(NodeId),
    /// The intersection. Without operands it is Σ*.
    All(Vec<NodeId>),
    /// The union. Without operands it is ∅.
    Any(Vec<NodeId>),
    /// The symmetric difference.
    Differ(NodeId, NodeId),
    Concat(NodeId, NodeId),
    Star(NodeId),
}

/// Nodes that may share operands. Walks recurse, so whoever builds one keeps it shallow.
#[derive(Debug)]
pub(crate) struct Formula {
    class_count: usize,
    /// Operands come before their users.
    nodes: Vec<Node>,
}

impl Formula {
    pub(crate) fn new(class_count: usize) -> Self {
        Self { class_count, nodes: Vec::new() }
    }

    pub(crate) fn atom(&mut self, nfa: &Arc<Nfa>, budget: &Budget) -> Result<NodeId, Limit> {
        Ok(self.add(Node::Atom(epsilon_free(nfa, budget)?)))
    }

    pub(crate) fn add(&mut self, node: Node) -> NodeId {
        if let Node::Not(operand) = node
            && let Node::Not(inner) = self.node(operand)
        {
            return *inner;
        }
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    /// The words of `left` that `right` lacks.
    pub(crate) fn minus(&mut self, left: NodeId, right: NodeId) -> NodeId {
        let outside = self.add(Node::Not(right));
        self.add(Node::All(vec![left, outside]))
    }

    pub(super) fn class_count(&self) -> usize {
        self.class_count
    }

    pub(super) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub(super) fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }

    pub(super) fn as_atom(&self, id: NodeId) -> Option<&Arc<Nfa>> {
        match self.node(id) {
            Node::Atom(nfa) => Some(nfa),
            _ => None,
        }
    }

    /// The two automata, if `id` is empty exactly when they are equal.
    pub(super) fn as_difference_of_atoms(&self, id: NodeId) -> Option<[&Nfa; 2]> {
        let &Node::Differ(a, b) = self.node(id) else { return None };
        let (a, b) = match (self.node(a), self.node(b)) {
            (&Node::Not(a), &Node::Not(b)) => (a, b),
            _ => (a, b),
        };
        Some([self.as_atom(a)?, self.as_atom(b)?])
    }
}
