//! Decides how each term is to be built, and from which others.

use rustc_hash::FxHashMap;

use super::goal::Goal;
use super::nest::{Nest, is_written_out};
use super::recall::Cached;
use crate::automata::ops::BoolOp;
use crate::automata::{Budget, Limit, Threshold};
use crate::language::{Detail, Language, Op, Question};

#[derive(Debug)]
pub(super) enum TableOp {
    Same,
    Complement,
    Boolean(BoolOp),
    Concat,
    Power(usize),
}

#[derive(Debug)]
pub(super) enum Recipe<'t> {
    Recall(Cached),
    /// Its own operation on the inputs, which may stand for a whole chain of that operation.
    Apply,
    /// The input is the same term in the other form.
    Convert,
    /// A nest of regular operations, with an input for each of its parts that is not written out.
    Nest(Nest<'t>),
    InTable(TableOp),
    /// A union in the table: the inputs, and the words of these sets.
    Union(Vec<&'t Language>),
    /// None of its words has the length that is asked for.
    Nothing,
}

#[derive(Debug)]
pub(super) struct Task<'t> {
    pub(super) term: &'t Language,
    pub(super) goal: Goal,
    pub(super) recipe: Recipe<'t>,
    /// Positions of earlier tasks.
    pub(super) inputs: Vec<usize>,
}

#[derive(Debug)]
pub(super) struct Plan<'t> {
    /// The root comes last.
    pub(super) tasks: Vec<Task<'t>>,
    /// How often each is an input.
    pub(super) uses: Vec<usize>,
}

type Needs<'t> = Vec<(&'t Language, Goal)>;

impl<'t> Plan<'t> {
    pub(super) fn new(root: &'t Language, goal: Goal, question: &Question) -> Result<Self, Limit> {
        let mut plan = Self { tasks: Vec::new(), uses: Vec::new() };
        let mut positions = FxHashMap::default();
        let open = |(term, goal)| {
            let (recipe, needs) = recipe(term, goal, question)?;
            Ok::<_, Limit>((Task { term, goal, recipe, inputs: Vec::new() }, needs))
        };
        let mut stack = vec![open((root, goal))?];
        while let Some((task, needs)) = stack.last_mut() {
            question.budget.spend(8)?;
            match needs.get(task.inputs.len()) {
                Some(&(term, goal)) => match positions.get(&(term.id(), goal)) {
                    Some(&position) => {
                        task.inputs.push(position);
                        plan.uses[position] += 1;
                    }
                    None => stack.push(open((term, goal))?),
                },
                None => {
                    positions.insert((task.term.id(), task.goal), plan.tasks.len());
                    plan.tasks.extend(stack.pop().map(|(task, _)| task));
                    plan.uses.push(0);
                }
            }
        }
        Ok(plan)
    }
}

fn all<'t>(terms: impl IntoIterator<Item = &'t Language>, goal: Goal) -> Needs<'t> {
    terms.into_iter().map(|term| (term, goal)).collect()
}

fn is_union(term: &Language) -> bool {
    matches!(term.op(), Op::Boolean(BoolOp::Union))
}

fn recipe<'t>(
    term: &'t Language,
    goal: Goal,
    question: &Question,
) -> Result<(Recipe<'t>, Needs<'t>), Limit> {
    Ok(match (question.cached(term, goal), goal, term.fixed_length()) {
        (Some(cached), ..) => (Recipe::Recall(cached), Vec::new()),
        (_, Goal::Automaton(_), Some(length)) => {
            (Recipe::Convert, vec![(term, Goal::Node(length))])
        }
        (_, Goal::Automaton(detail), None) => for_automaton(term, detail, question.budget)?,
        (_, Goal::Node(length), _) => for_node(term, length),
    })
}

fn for_automaton<'t>(
    term: &'t Language,
    detail: Detail,
    budget: &Budget,
) -> Result<(Recipe<'t>, Needs<'t>), Limit> {
    let (goal, depth) = (Goal::Automaton(detail), term.attributes().nest_depth as usize);
    let is_seen = detail > Detail::Language;
    if depth == 0 || (is_seen && budget.is_within(Threshold::StepwiseDepth, depth)) {
        // The minimal DFA does not depend on the automaton that it is made from.
        let goal =
            if *term.op() == Op::Minimize { Goal::Automaton(Detail::Language) } else { goal };
        return Ok((Recipe::Apply, all(term.operands(), goal)));
    } else if is_seen && is_union(term) {
        let parts = term.chain(|parent, at| {
            let link = &parent.operands()[at];
            is_union(link)
                && !link.attributes().is_fixed
                && is_written_out(parent, at, detail, budget)
        });
        return Ok((Recipe::Apply, all(parts, goal)));
    }
    let (nest, parts) = Nest::new(term, detail, budget)?;
    Ok((Recipe::Nest(nest), all(parts, Goal::Automaton(detail.min(Detail::Shape)))))
}

/// Taking the words of one length commutes with the Boolean operations, which are cheap in the
/// table. So `fixed(!A & B, n)` determinises neither operand beyond that length.
fn for_node(term: &Language, length: usize) -> (Recipe<'_>, Needs<'_>) {
    use Op::*;
    let (goal, is_fixed) = (Goal::Node(length), term.attributes().is_fixed);
    let own = |part| (part, Goal::Node(Language::fixed_length(part).unwrap_or_default()));
    let on_operands = |op| (Recipe::InTable(op), all(term.operands(), goal));
    if term.attributes().length.is_some_and(|own| own != length) {
        return (Recipe::Nothing, Vec::new());
    }
    match *term.op() {
        Words(_) => (Recipe::Union(vec![term]), Vec::new()),
        Boolean(BoolOp::Union) => {
            let parts = term.private_chain(|link| is_union(link) || *link.op() == Fixed(length));
            let (sets, others): (_, Vec<_>) =
                parts.into_iter().partition(|part| matches!(part.op(), Words(_)));
            (Recipe::Union(sets), all(others, goal))
        }
        Fixed(_) => on_operands(TableOp::Same),
        Complement => on_operands(TableOp::Complement),
        Boolean(op) => on_operands(TableOp::Boolean(op)),
        Concat if is_fixed => {
            let parts = term.private_chain(|link| *link.op() == Concat);
            (Recipe::InTable(TableOp::Concat), parts.into_iter().map(own).collect())
        }
        Power(count) if is_fixed => {
            (Recipe::InTable(TableOp::Power(count)), vec![own(&term.operands()[0])])
        }
        Regex(_) | Automaton(_) | Nonruns(..) | Concat | Star | Plus | Power(_) | Repeat(..)
        | Determinize | Minimize | Trim | Complete | RemoveEps | Reduce | Thompson(_) | Reverse
        | Prefixes | Suffixes | Shuffle | LeftQuotient | RightQuotient | Substitute(_)
        | Image(_) | Marked => (Recipe::Convert, vec![(term, Goal::Automaton(Detail::Language))]),
    }
}
