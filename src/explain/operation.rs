//! Explains the outermost operation of an expression.

use super::automaton::transition_table;
use super::explanation::{Explanation, Side};
use super::figure::Figure;
use super::thompson::Notation;
use crate::automata::Limit;
use crate::automata::fixed::{Observer, Table as NodeTable};
use crate::automata::ops::{BoolOp, remove_epsilon};
use crate::diagnostic::counted;
use crate::language::{Detail, Language, Op, Question};

impl Explanation {
    /// `titles` are those of the operands, where they have any.
    pub(crate) fn of_operation(
        &mut self,
        question: &Question,
        whole: &Side,
        titles: &[Option<String>],
    ) -> Result<(), Limit> {
        let explain = |this: &mut Self, question: &Question, copy: &[Side]| {
            let term = &copy[0].term;
            let fallbacks = match term.operands().len() {
                1 => ["the operand"; 2],
                _ => ["the left operand", "the right operand"],
            };
            let side = |(at, term): (usize, &Language)| {
                let title = titles.get(at).cloned().flatten();
                Side {
                    term: term.clone(),
                    title: title.unwrap_or_else(|| fallbacks[at.min(1)].to_owned()),
                }
            };
            let sides = Vec::from_iter(term.operands().iter().enumerate().map(side));
            if let (Op::Thompson(book), [operand]) = (term.op(), whole.term.operands())
                && let Some(regex) = operand.as_regex()
            {
                let title = titles.first().cloned().flatten();
                let title = title.as_deref().unwrap_or("the expression");
                return this.thompson(question, regex, *book, Notation::of(operand), title);
            }
            match term.fixed_length() {
                Some(length) => this.fixed_operation(question, term, &sides, length),
                None => this.operation(question, &copy[0], &sides),
            }
        };
        self.within_reason(question, &[whole], explain).map(drop)
    }

    fn operation(
        &mut self,
        question: &Question,
        whole: &Side,
        sides: &[Side],
    ) -> Result<(), Limit> {
        let operand = |at: usize| question.automaton(&sides[at].term, Detail::Names);
        let construction = match whole.term.op() {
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
            Op::Image(_) => {
                "The automaton and the transducer run side by side, and each pair of their states gets a number. A move reads what the transducer writes."
            }
            Op::Substitute(_) => {
                "Each move on a replaced symbol gives way to a copy of the automaton for that symbol."
            }
            Op::Nonruns(..) => {
                "Four NFAs stand side by side: not well formed, wrong start, wrong successor, no accepting end."
            }
            Op::Thompson(_) => unreachable!("it has an explanation of its own"),
            Op::Words(_) => "The states are the prefixes of the words.",
            Op::Regex(_) => {
                "Each part of the expression is laid between two states, and then ε-moves are removed."
            }
            Op::Automaton(_) | Op::Marked | Op::Fixed(_) => {
                "This is an automaton as it was given, with no operation to follow."
            }
        };
        let result = question.automaton(&whole.term, Detail::Names)?;
        let (table, _) =
            self.open(transition_table(&result, &whole.title, self.limit, question.budget)?);
        table.legend.push(construction.to_owned());
        table.results.extend(Figure::of(&result, ""));
        self.conclude(format!("The result has {}.", counted(result.nfa.state_count(), "state")));
        Ok(())
    }

    fn fixed_operation(
        &mut self,
        question: &Question,
        term: &Language,
        sides: &[Side],
        length: usize,
    ) -> Result<(), Limit> {
        let budget = question.budget;
        if let Op::Fixed(_) = term.op() {
            let source = question.automaton(&sides[0].term, Detail::Names)?;
            let nfa = remove_epsilon(&source.nfa, budget)?;
            return self
                .calls(question, &[], Some(&source), |table, _, observer| {
                    table.of_nfa(&nfa, length, observer, budget)
                })
                .map(drop);
        }
        self.calls(
            question,
            &Vec::from_iter(sides),
            None,
            |table, values, mut observer: Observer| match *term.op() {
                Op::Boolean(op) => {
                    table.boolean(op, values[0].node, values[1].node, observer, budget)
                }
                Op::Concat => table.concat(values[0].node, values[1].node, observer, budget),
                Op::Power(count) => (0..count).try_fold(NodeTable::EPSILON, |rest, _| {
                    table.concat(
                        values[0].node,
                        rest,
                        Some(&mut |event| {
                            observer.iter_mut().for_each(|observer| observer(Clone::clone(&event)))
                        }),
                        budget,
                    )
                }),
                _ => table.complement(values[0], observer, budget),
            },
        )
        .map(drop)
    }
}
