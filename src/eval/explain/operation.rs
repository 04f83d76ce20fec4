//! Explains the outermost operation of an expression.

use super::Notebook;
use super::tables::transition_table;
use crate::automata::Limit;
use crate::automata::fixed::{Table as NodeTable, Watch};
use crate::automata::ops::{BoolOp, remove_epsilon};
use crate::diagnostic::{Place, counted};
use crate::eval::build::{Detail, Question};
use crate::eval::expression::Scope;
use crate::eval::question::Subject;
use crate::eval::seek::Side;
use crate::eval::session::Interpreter;
use crate::eval::stop::Evaluated;
use crate::eval::term::{Op, Term};
use crate::syntax::ast::{Expr, ExprKind};

impl Interpreter<'_> {
    pub(super) fn explain_operation(
        &mut self,
        expr: &Expr,
        scope: Scope,
        notebook: &mut Notebook,
    ) -> Evaluated<()> {
        let operand = self.evaluate(expr, scope)?;
        let term = &operand.language()?;
        // The operands go by their text if the operation is written here, and not behind a name.
        let mut places: Vec<_> =
            expr.children().iter().map(|child| scope.place(child.span)).collect();
        match &expr.kind {
            ExprKind::Chain(..) => {
                let last = places.len() - 1;
                places = vec![
                    Place::new(scope.source, places[0].span.to(places[last - 1].span)),
                    places[last].clone(),
                ];
            }
            ExprKind::Call(name, _) if self.own_function(&name.text, scope).is_some() => {
                places.clear()
            }
            ExprKind::Complement(2.., _) => places.clear(),
            _ => {}
        }
        let fallbacks = if term.operands.len() == 1 {
            ["the operand"; 2]
        } else {
            ["the left operand", "the right operand"]
        };
        let side = |(at, term): (usize, &Term)| {
            let title = places
                .get(at)
                .and_then(|place| place.short_text(40))
                .unwrap_or_else(|| fallbacks[at].to_owned());
            Side { term: term.clone(), title }
        };
        let sides: Vec<_> = term.operands.iter().enumerate().map(side).collect();
        let whole = crate::eval::check::side(&operand, "the result")?;
        let question = self.ask(Subject { is_tabulated: true, ..Subject::of(&[term]) })?;
        notebook.within_reason(&question, |notebook, question| match term.fixed_length() {
            Some(length) => notebook.fixed_operation(question, term, &sides, length),
            None => notebook.operation(question, &whole, &sides),
        })?;
        Ok(())
    }
}

impl Notebook {
    fn operation(
        &mut self,
        question: &Question,
        whole: &Side,
        sides: &[Side],
    ) -> Result<(), Limit> {
        let operand = |at: usize| question.automaton(&sides[at].term, Detail::Names);
        let construction = match &whole.term.op {
            Op::Determinize => return self.subsets(question, &operand(0)?, &sides[0].title, false),
            Op::Minimize => return self.partitions(question, &operand(0)?, &sides[0].title),
            Op::Complement if !operand(0)?.nfa.is_deterministic() => {
                return self.subsets(question, &operand(0)?, &sides[0].title, true);
            }
            &Op::Boolean(op) => {
                let operands = [operand(0)?, operand(1)?];
                if op != BoolOp::Union || operands.iter().all(|side| side.nfa.is_deterministic()) {
                    for (automaton, side) in operands.iter().zip(sides) {
                        if op != BoolOp::Intersection && !automaton.nfa.is_deterministic() {
                            self.subsets(question, automaton, &side.title, false)?;
                        }
                    }
                    let paired = question.for_pairing(op, operands.each_ref(), Detail::Names)?;
                    return self.pairing(
                        question,
                        op,
                        paired.each_ref(),
                        [&sides[0].title, &sides[1].title],
                    );
                }
                "The two automata stand side by side, with all their initial and final states."
            }
            Op::Complement => {
                "A DFA needs no subsets: missing moves go to a new state, and then final and other states are swapped."
            }
            Op::Concat => {
                "ε-moves lead from the final states of the first automaton to the initial states of the second."
            }
            Op::Star => {
                "A new state is initial and final, with ε-moves to the old initial states and from the old final ones."
            }
            Op::Plus => "ε-moves lead from the final states back to the initial ones.",
            Op::Power(_) | Op::Repeat(..) => {
                "Copies of the automaton stand in a row, each starting where the one before accepts."
            }
            Op::Trim => "Only the states on a path from an initial to a final state are kept.",
            Op::Complete => "Every missing move goes to a new state that accepts nothing.",
            Op::RemoveEps => {
                "Each state takes on the moves of all states that its ε-moves reach, and is final if one of them is."
            }
            Op::Reduce => {
                "States that simulate each other are merged, and moves to a state that a sibling simulates are dropped."
            }
            Op::Reverse => "Every move is turned round, and initial and final states are swapped.",
            Op::Prefixes => "Every state from which a final state can be reached becomes final.",
            Op::Suffixes => "Every reachable state becomes initial.",
            Op::Shuffle => {
                "The states are pairs, and on each symbol one side moves while the other waits."
            }
            Op::LeftQuotient => {
                "The states that words of the second language lead to become the initial ones."
            }
            Op::RightQuotient => {
                "The states that accept a word of the second language become the final ones."
            }
            Op::Substitute(_) => {
                "Each move on the symbol is replaced by a copy of the second automaton."
            }
            Op::Nonruns(..) => {
                "Four NFAs stand side by side: not well formed, wrong start, wrong successor, no accepting end."
            }
            Op::Words(_) => "The states are the prefixes of the words.",
            Op::Regex(_) => {
                "Each part of the expression is laid between two states, and then ε-moves are removed."
            }
            Op::Automaton(_) | Op::Submission | Op::Fixed(_) => {
                "This is an automaton as it was given, with no operation to follow."
            }
        };
        let result = question.automaton(&whole.term, Detail::Names)?;
        let (table, _) = self.open(transition_table(&result, &whole.title, self.limit));
        table.legend.push(construction.to_owned());
        self.conclude(format!("The result has {}.", counted(result.nfa.state_count(), "state")));
        Ok(())
    }

    fn fixed_operation(
        &mut self,
        question: &Question,
        term: &Term,
        sides: &[Side],
        length: usize,
    ) -> Result<(), Limit> {
        let budget = question.budget;
        if let Op::Fixed(_) = term.op {
            let source = question.automaton(&sides[0].term, Detail::Names)?;
            let nfa = remove_epsilon(&source.nfa, budget)?.into();
            return self
                .calls(question, &[], Some(&source), |table, _, watch| {
                    table.of_nfa(&nfa, length, watch, budget)
                })
                .map(drop);
        }
        self.calls(question, &Vec::from_iter(sides), None, |table, values, mut watch: Watch| {
            match term.op {
                Op::Boolean(op) => table.boolean(op, values[0].node, values[1].node, watch, budget),
                Op::Concat => table.concat(values[0].node, values[1].node, watch, budget),
                Op::Power(count) => (0..count).try_fold(NodeTable::EPSILON, |rest, _| {
                    table.concat(
                        values[0].node,
                        rest,
                        Some(&mut |event| {
                            watch.iter_mut().for_each(|watch| watch(Clone::clone(&event)))
                        }),
                        budget,
                    )
                }),
                _ => table.complement(values[0], watch, budget),
            }
        })
        .map(drop)
    }
}
