//! Hands terms to the engine unbuilt: their Boolean structure becomes a formula over automata.

use rustc_hash::FxHashMap;

use super::cache::Detail;
use super::operator::{Kind, Op};
use super::question::Question;
use super::term::{Language, TermId};
use crate::automata::decide::{Formula, FormulaId, Subformula};
use crate::automata::ops::BoolOp;
use crate::automata::{Limit, Threshold};

pub(super) struct Translation<'q> {
    question: &'q Question<'q>,
    pub(super) formula: Formula,
    done: FxHashMap<TermId, FormulaId>,
}

impl<'q> Translation<'q> {
    pub(super) fn new(question: &'q Question) -> Self {
        Self {
            question,
            formula: Formula::new(question.alphabet.clone()),
            done: FxHashMap::default(),
        }
    }

    pub(super) fn add(&mut self, term: &Language) -> Result<FormulaId, Limit> {
        self.node(term, 0)
    }

    fn node(&mut self, term: &Language, depth: usize) -> Result<FormulaId, Limit> {
        if let Some(&known) = self.done.get(&term.id()) {
            return Ok(known);
        }
        let node = self.translate(term, depth + 1)?;
        self.done.insert(term.id(), node);
        Ok(node)
    }

    fn all(&mut self, terms: &[&Language], depth: usize) -> Result<Vec<FormulaId>, Limit> {
        terms.iter().map(|term| self.node(term, depth)).collect()
    }

    fn built(&mut self, term: &Language) -> Result<FormulaId, Limit> {
        let automaton = if let Op::Automaton(given) = term.op() {
            given
        } else {
            &self.question.automaton(term, Detail::Language)?
        };
        self.formula.atom(automaton, self.question.budget)
    }

    fn translate(&mut self, term: &Language, depth: usize) -> Result<FormulaId, Limit> {
        let is = |op| {
            move |link: &Language| *link.op() == Op::Boolean(op) && !link.attributes().is_fixed
        };
        let budget = self.question.budget;
        if term.attributes().is_fixed || !budget.is_within(Threshold::FormulaDepth, depth) {
            return self.built(term);
        }
        let node = match *term.op() {
            Op::Marked => return self.node(&term.operands()[0], depth),
            Op::Complement => {
                let links = std::iter::successors(Some(term), |link| link.operands().first());
                let mut links =
                    links.enumerate().skip_while(|(_, link)| matches!(link.op(), Op::Complement));
                let (count, operand) = links.next().expect("a complement has an operand");
                let inner = self.node(operand, depth)?;
                if count % 2 == 0 {
                    return Ok(inner);
                }
                Subformula::Not(inner)
            }
            Op::Boolean(BoolOp::Intersection) => {
                Subformula::All(self.all(&term.private_chain(is(BoolOp::Intersection)), depth)?)
            }
            Op::Boolean(BoolOp::Difference) => {
                let (mut kept, mut removed) = (term, Vec::new());
                while removed.is_empty() || (is(BoolOp::Difference)(kept) && kept.is_private()) {
                    removed.push(&kept.operands()[1]);
                    kept = &kept.operands()[0];
                }
                let (kept, removed) =
                    (self.node(kept, depth)?, Subformula::Any(self.all(&removed, depth)?));
                let removed = self.formula.add(removed);
                return Ok(self.formula.minus(kept, removed));
            }
            Op::Boolean(BoolOp::SymmetricDifference) => Subformula::Differ(
                self.node(&term.operands()[0], depth)?,
                self.node(&term.operands()[1], depth)?,
            ),
            Op::Boolean(BoolOp::Union) => {
                let parts = term.private_chain(is(BoolOp::Union));
                if !parts.iter().any(|part| {
                    part.attributes().determinizes || matches!(part.op(), Op::Boolean(_))
                }) {
                    return self.built(term);
                }
                Subformula::Any(self.all(&parts, depth)?)
            }
            Op::Concat
            | Op::Star
            | Op::Plus
            | Op::Power(_)
            | Op::Repeat(..)
            | Op::Trim
            | Op::Complete
            | Op::RemoveEps
                if term.attributes().determinizes =>
            {
                let build =
                    |budget: &_| self.question.under(budget).automaton(term, Detail::Language);
                return match budget.attempt_within(Threshold::ComplementEffort, 1, build)? {
                    Some(automaton) => self.formula.atom(&automaton, budget),
                    None => self.unbuilt(term, depth),
                };
            }
            Op::Words(_)
            | Op::Regex(_)
            | Op::Automaton(_)
            | Op::Nonruns(..)
            | Op::Concat
            | Op::Star
            | Op::Plus
            | Op::Power(_)
            | Op::Repeat(..)
            | Op::Determinize
            | Op::Minimize
            | Op::Trim
            | Op::Complete
            | Op::RemoveEps
            | Op::Reduce
            | Op::Thompson(_)
            | Op::Reverse
            | Op::Prefixes
            | Op::Suffixes
            | Op::Shuffle
            | Op::LeftQuotient
            | Op::RightQuotient
            | Op::Substitute(_)
            | Op::Image(_)
            | Op::Fixed(_) => return self.built(term),
        };
        Ok(self.formula.add(node))
    }

    /// For a term with a complement inside that is too large to build.
    fn unbuilt(&mut self, term: &Language, depth: usize) -> Result<FormulaId, Limit> {
        let operands = self.all(&Vec::from_iter(term.operands()), depth)?;
        let first = operands[0];
        let node = match *term.op() {
            Op::Concat => Subformula::Concat(first, operands[1]),
            Op::Star => Subformula::Star(first),
            Op::Plus => Subformula::Concat(first, self.formula.add(Subformula::Star(first))),
            Op::Power(count) => return self.power(first, count),
            Op::Repeat(min, max) => {
                let optional = Subformula::Any(vec![first, self.power(first, 0)?]);
                let optional = self.formula.add(optional);
                Subformula::Concat(self.power(first, min)?, self.power(optional, max - min)?)
            }
            ref conversion => {
                debug_assert_eq!(conversion.kind(), Kind::Conversion);
                return Ok(first);
            }
        };
        Ok(self.formula.add(node))
    }

    /// By squaring, which keeps the formula shallow.
    fn power(&mut self, node: FormulaId, count: usize) -> Result<FormulaId, Limit> {
        if count == 0 {
            let nothing = self.formula.add(Subformula::Any(Vec::new()));
            return Ok(self.formula.add(Subformula::Star(nothing)));
        } else if count == 1 {
            return Ok(node);
        }
        let half = self.power(node, count / 2)?;
        let even = self.formula.add(Subformula::Concat(half, half));
        Ok(if count % 2 == 1 { self.formula.add(Subformula::Concat(node, even)) } else { even })
    }
}
