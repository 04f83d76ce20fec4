//! Hands terms to the engine unbuilt: their Boolean structure becomes a formula over automata.

use rustc_hash::FxHashMap;

use super::build::{Detail, Question};
use super::term::{self, Op, Term};
use crate::automata::Limit;
use crate::automata::decide::{Formula, Node, NodeId};
use crate::automata::ops::BoolOp;

/// Formulas are walked by recursion, so whatever lies deeper in a term is built.
const MAX_DEPTH: usize = 64;
/// The effort, some tens of milliseconds, for building a complement that stands under another
/// operation. If it is built, the searches with subsumption can be used.
const EFFORT: u64 = 1 << 21;

pub(super) struct Translation<'q> {
    question: &'q Question<'q>,
    pub(super) formula: Formula,
    done: FxHashMap<*const term::Node, NodeId>,
}

impl<'q> Translation<'q> {
    pub(super) fn new(question: &'q Question) -> Self {
        Self {
            question,
            formula: Formula::new(question.alphabet.clone()),
            done: FxHashMap::default(),
        }
    }

    pub(super) fn add(&mut self, term: &Term) -> Result<NodeId, Limit> {
        self.node(term, 0)
    }

    fn node(&mut self, term: &Term, depth: usize) -> Result<NodeId, Limit> {
        if let Some(&known) = self.done.get(&term.id()) {
            return Ok(known);
        }
        let node = self.translate(term, depth + 1)?;
        self.done.insert(term.id(), node);
        Ok(node)
    }

    fn all(&mut self, terms: &[&Term], depth: usize) -> Result<Vec<NodeId>, Limit> {
        terms.iter().map(|term| self.node(term, depth)).collect()
    }

    fn built(&mut self, term: &Term) -> Result<NodeId, Limit> {
        let automaton = match &term.op {
            Op::Automaton(automaton) => automaton,
            _ => &self.question.automaton(term, Detail::Language)?,
        };
        self.formula.atom(automaton, self.question.budget)
    }

    fn translate(&mut self, term: &Term, depth: usize) -> Result<NodeId, Limit> {
        let is = |op| {
            move |link: &Term| {
                matches!(link.op, Op::Boolean(own) if own == op) && !link.traits.is_fixed
            }
        };
        let node = match term.op {
            _ if term.traits.is_fixed || depth > MAX_DEPTH => return self.built(term),
            Op::Submission => return self.node(&term.operands[0], depth),
            Op::Complement => {
                let links = std::iter::successors(Some(term), |link| link.operands.first());
                let mut links =
                    links.enumerate().skip_while(|(_, link)| matches!(link.op, Op::Complement));
                let (count, operand) = links.next().expect("a complement has an operand");
                let inner = self.node(operand, depth)?;
                if count % 2 == 0 {
                    return Ok(inner);
                }
                Node::Not(inner)
            }
            Op::Boolean(BoolOp::Intersection) => {
                Node::All(self.all(&term.chain(is(BoolOp::Intersection)), depth)?)
            }
            Op::Boolean(BoolOp::Difference) => {
                let (mut kept, mut removed) = (term, Vec::new());
                while removed.is_empty() || (is(BoolOp::Difference)(kept) && kept.holders() == 1) {
                    removed.push(&kept.operands[1]);
                    kept = &kept.operands[0];
                }
                let (kept, removed) =
                    (self.node(kept, depth)?, Node::Any(self.all(&removed, depth)?));
                let removed = self.formula.add(removed);
                return Ok(self.formula.minus(kept, removed));
            }
            Op::Boolean(BoolOp::SymmetricDifference) => Node::Differ(
                self.node(&term.operands[0], depth)?,
                self.node(&term.operands[1], depth)?,
            ),
            Op::Boolean(BoolOp::Union) => {
                let parts = term.chain(is(BoolOp::Union));
                if !parts
                    .iter()
                    .any(|part| part.traits.determinizes || matches!(part.op, Op::Boolean(_)))
                {
                    return self.built(term);
                }
                Node::Any(self.all(&parts, depth)?)
            }
            _ if !term.traits.determinizes => return self.built(term),
            _ => match self
                .question
                .attempt(EFFORT, |question| question.automaton(term, Detail::Language))?
            {
                Some(automaton) => return self.formula.atom(&automaton, self.question.budget),
                None => return self.unbuilt(term, depth),
            },
        };
        Ok(self.formula.add(node))
    }

    /// For a term with a complement inside that is too large to build.
    fn unbuilt(&mut self, term: &Term, depth: usize) -> Result<NodeId, Limit> {
        if !matches!(
            term.op,
            Op::Concat
                | Op::Star
                | Op::Plus
                | Op::Power(_)
                | Op::Repeat(..)
                | Op::Trim
                | Op::Complete
                | Op::RemoveEps
        ) {
            return self.built(term);
        }
        let operands = self.all(&Vec::from_iter(&term.operands), depth)?;
        let first = operands[0];
        let node = match term.op {
            Op::Concat => Node::Concat(first, operands[1]),
            Op::Star => Node::Star(first),
            Op::Plus => Node::Concat(first, self.formula.add(Node::Star(first))),
            Op::Power(count) => return self.power(first, count),
            Op::Repeat(min, max) => {
                let optional = Node::Any(vec![first, self.power(first, 0)?]);
                let optional = self.formula.add(optional);
                Node::Concat(self.power(first, min)?, self.power(optional, max - min)?)
            }
            _ => return Ok(first),
        };
        Ok(self.formula.add(node))
    }

    /// By squaring, which keeps the formula shallow.
    fn power(&mut self, node: NodeId, count: usize) -> Result<NodeId, Limit> {
        if count == 0 {
            let nothing = self.formula.add(Node::Any(Vec::new()));
            return Ok(self.formula.add(Node::Star(nothing)));
        } else if count == 1 {
            return Ok(node);
        }
        let half = self.power(node, count / 2)?;
        let even = self.formula.add(Node::Concat(half, half));
        Ok(if count % 2 == 1 { self.formula.add(Node::Concat(node, even)) } else { even })
    }
}
