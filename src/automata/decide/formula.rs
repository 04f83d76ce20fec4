//! Languages that are described but not built: operations over automata.

use std::sync::Arc;

use super::atom::Atom;
use crate::automata::alphabet::Alphabet;
use crate::automata::nfa::Nfa;
use crate::automata::ops::epsilon_free;
use crate::automata::{Automaton, Budget, Limit};

/// The number of a node of a [`Formula`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(super) usize);

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Atom(Arc<Atom>),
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
    alphabet: Arc<Alphabet>,
    /// Operands come before their users.
    nodes: Vec<Node>,
}

impl Formula {
    pub(crate) fn new(alphabet: Arc<Alphabet>) -> Self {
        Self { alphabet, nodes: Vec::new() }
    }

    /// No class of the formula's Σ may be one that `automaton` tells apart inside.
    pub(crate) fn atom(&mut self, automaton: &Automaton, budget: &Budget) -> Result<NodeId, Limit> {
        let atom =
            Atom::new(epsilon_free(&automaton.nfa, budget)?, automaton.classes_for(&self.alphabet));
        Ok(self.add(Node::Atom(Arc::new(atom))))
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
        self.alphabet.len()
    }

    pub(super) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub(super) fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }

    /// The two automata, if `id` is empty exactly when they are equal.
    pub(super) fn as_difference_of_atoms(
        &self,
        id: NodeId,
        budget: &Budget,
    ) -> Result<Option<[&Nfa; 2]>, Limit> {
        let &Node::Differ(a, b) = self.node(id) else { return Ok(None) };
        let (a, b) = match (self.node(a), self.node(b)) {
            (&Node::Not(a), &Node::Not(b)) => (a, b),
            _ => (a, b),
        };
        let (Node::Atom(a), Node::Atom(b)) = (self.node(a), self.node(b)) else { return Ok(None) };
        Ok(Some([a.nfa(budget)?, b.nfa(budget)?]))
    }
}
