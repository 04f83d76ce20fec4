//! The tuned engine. Every check on languages comes down to one question: what is the least word
//! of a Boolean combination of automata, if it has any?
//!
//! A [`Formula`] is split into clauses, "in all of these automata and not in that one", and each is
//! searched on the fly: first for any word, which settles the verdict, and then for the least.

mod antichain;
mod atom;
mod chain;
mod clause;
mod congruence;
mod derivative;
mod dfa;
mod formula;
mod least;
mod normal_form;
mod pairs;
mod portfolio;
mod product;
mod race;
mod relaxation;
mod search;
mod space;
mod tuples;

use super::alphabet::ClassId;
use super::ops::BoolOp;
use super::{Budget, Limit};

pub(crate) use derivative::accepts;
pub(crate) use dfa::tell_apart;
pub(crate) use formula::{Formula, Node, NodeId};

/// How the engine searches. The verdict and the least word do not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// The cheapest first, and the others beside it if it drags on.
    #[default]
    Auto,
    /// Pairs of a state and a subset, from the initial states.
    Forward,
    /// The same from the final states.
    Backward,
    /// A subset for each operand of a product, from the initial states.
    Tuples,
    /// The same from the final states.
    BackwardTuples,
    /// `Forward`, without the pairs that a simulation settles.
    Simulation,
    /// The same from the final states.
    BackwardSimulation,
    /// Each two operands of a product on their own, and then `BackwardTuples`.
    Relaxation,
    /// Bisimulation up to congruence for equality, and `Forward` for all else.
    Congruence,
    /// Breadth first over the derivatives of the whole formula.
    Derivatives,
}

impl Strategy {
    pub(crate) const ALL: [Self; 10] = [
        Self::Auto,
        Self::Forward,
        Self::Backward,
        Self::Tuples,
        Self::BackwardTuples,
        Self::Simulation,
        Self::BackwardSimulation,
        Self::Relaxation,
        Self::Congruence,
        Self::Derivatives,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Forward => "forward",
            Self::Backward => "backward",
            Self::Tuples => "tuples",
            Self::BackwardTuples => "backward-tuples",
            Self::Simulation => "simulation",
            Self::BackwardSimulation => "backward-simulation",
            Self::Relaxation => "relaxation",
            Self::Congruence => "congruence",
            Self::Derivatives => "derivatives",
        }
    }
}

/// Which word a search should end with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Wanted {
    #[default]
    Least,
    Any,
}

/// A word of a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Witness {
    pub(crate) classes: Vec<ClassId>,
    /// False if any word was wanted, or if a limit ended the search for the least.
    pub(crate) is_least: bool,
    /// That limit.
    pub(crate) cut_short_by: Option<Limit>,
}

/// What a search found, and how.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub(crate) witness: Option<Witness>,
    /// The search that gave the verdict.
    pub(crate) method: &'static str,
    /// The number of nodes that it stored.
    pub(crate) explored: usize,
}

impl Finding {
    /// The result of a search that goes in shortlex order.
    pub(crate) fn least(word: Option<Vec<ClassId>>, method: &'static str, explored: usize) -> Self {
        Self {
            witness: word.map(|classes| Witness { classes, is_least: true, cut_short_by: None }),
            method,
            explored,
        }
    }

    /// The word, for a caller that has no way to say that a limit kept it from being the least.
    pub(crate) fn into_least(self) -> Result<Option<Vec<ClassId>>, Limit> {
        self.witness
            .map(|witness| witness.cut_short_by.map_or(Ok(witness.classes), Err))
            .transpose()
    }
}

/// Looks for a word of `root`. PSPACE-complete in general.
pub(crate) fn find_word(
    formula: &Formula,
    root: NodeId,
    strategy: Strategy,
    wanted: Wanted,
    budget: &Budget,
) -> Result<Finding, Limit> {
    let equated = formula.as_difference_of_atoms(root, budget)?;
    if strategy == Strategy::Auto
        && let Some([a, b]) = equated.filter(|both| both.iter().all(|nfa| nfa.is_deterministic()))
    {
        return dfa::least_word(BoolOp::SymmetricDifference, a, b, budget);
    }
    let clauses = match strategy {
        Strategy::Derivatives => None,
        _ => normal_form::clauses(formula, root, budget)?,
    };
    let Some(clauses) = clauses else { return derivative::least_word(formula, root, budget) };
    if let (Strategy::Auto, [clause]) = (strategy, &clauses[..])
        && let Some([smaller, bigger]) = clause.as_inclusion_of_dfas()
    {
        return dfa::least_word(BoolOp::Difference, smaller, bigger, budget);
    }
    portfolio::find_word(&clauses, equated, strategy, wanted, budget)
}

/// The word that leads to `node` in a search tree. `step` gives a node's parent and class.
pub(super) fn word_to(
    node: usize,
    step: impl Fn(usize) -> Option<(usize, ClassId)>,
) -> Vec<ClassId> {
    let steps = std::iter::successors(step(node), |&(parent, _)| step(parent));
    let mut word: Vec<_> = steps.map(|(_, class)| class).collect();
    word.reverse();
    word
}
