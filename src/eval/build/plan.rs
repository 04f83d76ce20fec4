//! Decides how each term is to be built, and from which others.

use rustc_hash::FxHashMap;

use super::region::Region;
use super::{Detail, Goal, Question};
use crate::automata::Limit;
use crate::automata::ops::BoolOp;
use crate::eval::term::{Op, Term};

/// Up to this depth, regular operations are applied one at a time, as in a textbook. Each copies
/// its operands, so deeper nests are built in one pass.
const STEPWISE_DEPTH: u32 = 32;

#[derive(Debug)]
pub(super) enum Recipe<'t> {
    Cached,
    /// Its own operation on the inputs, which may stand for a whole chain of that operation.
    Apply,
    /// The input is the same term in the other form.
    Convert,
    /// A nest of regular operations, with an input for each of its parts that is not written out.
    Region(Region<'t>),
    /// A union in the table: the inputs, and the words of these sets.
    Union(Vec<&'t Term>),
    /// None of its words has the length that is asked for.
    Nothing,
}

#[derive(Debug)]
pub(super) struct Task<'t> {
    pub(super) term: &'t Term,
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

type Needs<'t> = Vec<(&'t Term, Goal)>;

impl<'t> Plan<'t> {
    pub(super) fn new(root: &'t Term, goal: Goal, question: &Question) -> Result<Self, Limit> {
        let mut plan = Self { tasks: Vec::new(), uses: Vec::new() };
        let mut positions = FxHashMap::default();
        let open = |(term, goal)| {
            let (recipe, needs) = recipe(term, goal, question);
            (Task { term, goal, recipe, inputs: Vec::new() }, needs)
        };
        let mut stack = vec![open((root, goal))];
        while let Some((task, needs)) = stack.last_mut() {
            question.budget.spend(8)?;
            match needs.get(task.inputs.len()) {
                Some(&(term, goal)) => match positions.get(&(term.id(), goal)) {
                    Some(&position) => {
                        task.inputs.push(position);
                        plan.uses[position] += 1;
                    }
                    None => stack.push(open((term, goal))),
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

fn all<'t>(terms: impl IntoIterator<Item = &'t Term>, goal: Goal) -> Needs<'t> {
    terms.into_iter().map(|term| (term, goal)).collect()
}

fn is_union(term: &Term) -> bool {
    matches!(term.op, Op::Boolean(BoolOp::Union))
}

fn recipe<'t>(term: &'t Term, goal: Goal, question: &Question) -> (Recipe<'t>, Needs<'t>) {
    match (goal, term.fixed_length()) {
        _ if question.remembers(term, goal) => (Recipe::Cached, Vec::new()),
        (Goal::Automaton(_), Some(length)) => (Recipe::Convert, vec![(term, Goal::Node(length))]),
        (Goal::Automaton(detail), None) => for_automaton(term, detail),
        (Goal::Node(length), _) => for_node(term, length),
    }
}

fn for_automaton(term: &Term, detail: Detail) -> (Recipe<'_>, Needs<'_>) {
    let (goal, depth) = (Goal::Automaton(detail), term.traits.regular_depth);
    if depth > STEPWISE_DEPTH && detail > Detail::Language && is_union(term) {
        return (
            Recipe::Apply,
            all(term.chain(|link| is_union(link) && !link.traits.is_fixed), goal),
        );
    } else if depth > STEPWISE_DEPTH || (depth > 0 && detail == Detail::Language) {
        let (region, parts) = Region::new(term);
        return (Recipe::Region(region), all(parts, Goal::Automaton(Detail::Language)));
    }
    // The minimal DFA does not depend on the automaton that it is made from.
    let goal =
        if matches!(term.op, Op::Minimize) { Goal::Automaton(Detail::Language) } else { goal };
    (Recipe::Apply, all(&term.operands, goal))
}

/// Taking the words of one length commutes with the Boolean operations, which are cheap in the
/// table. So `fixed(!A & B, n)` determinises neither operand beyond that length.
fn for_node(term: &Term, length: usize) -> (Recipe<'_>, Needs<'_>) {
    let goal = Goal::Node(length);
    let own = |part| (part, Goal::Node(Term::fixed_length(part).unwrap_or_default()));
    match term.op {
        _ if term.traits.length.is_some_and(|own| own != length) => (Recipe::Nothing, Vec::new()),
        Op::Words(_) => (Recipe::Union(vec![term]), Vec::new()),
        Op::Boolean(BoolOp::Union) => {
            let parts = term.chain(|link| {
                is_union(link) || (matches!(link.op, Op::Fixed(own) if own == length))
            });
            let (sets, others): (_, Vec<_>) =
                parts.into_iter().partition(|part| matches!(part.op, Op::Words(_)));
            (Recipe::Union(sets), all(others, goal))
        }
        Op::Fixed(_) | Op::Complement | Op::Boolean(_) => {
            (Recipe::Apply, all(&term.operands, goal))
        }
        Op::Concat if term.traits.is_fixed => (
            Recipe::Apply,
            term.chain(|link| matches!(link.op, Op::Concat)).into_iter().map(own).collect(),
        ),
        Op::Power(_) if term.traits.is_fixed => (Recipe::Apply, vec![own(&term.operands[0])]),
        _ => (Recipe::Convert, vec![(term, Goal::Automaton(Detail::Language))]),
    }
}
