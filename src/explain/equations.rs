//! From an automaton to an expression, by solving one equation for each state.

use super::automaton::in_natural_order;
use super::explanation::{Explanation, Side};
use super::figure::Figure;
use super::notation::Readable;
use super::table::Table;
use crate::automata::nfa::StateId;
use crate::automata::textbook::{Binding, Expression, RightSide};
use crate::automata::{Automaton, Budget, Limit};
use crate::diagnostic::abridged;
use crate::language::{Detail, Question};

/// The most characters of an equation in a table. The result is always whole.
const MAX_WIDTH: usize = 300;

struct Board<'a> {
    automaton: &'a Automaton,
    writer: Readable<'a>,
}

impl Board<'_> {
    /// A capital stands for itself. Any other name could be taken for symbols.
    fn unknown(&self, state: StateId) -> String {
        let name = abridged(&self.automaton.names.get(state), 60);
        let is_plain = name.starts_with(char::is_uppercase)
            && self
                .automaton
                .alphabet
                .listed()
                .iter()
                .take(1000)
                .all(|it| !name.starts_with(&it.name()));
        if is_plain { name } else { format!("L({name})") }
    }

    fn equation(&self, left: StateId, right: &RightSide) -> String {
        let terms = right.0.iter().filter_map(|(unknown, factor)| {
            let factor = (*factor != Expression::epsilon())
                .then(|| self.writer.text_for(Binding::Concat, factor) + " ");
            Some(factor.unwrap_or_default() + &self.unknown((*unknown)?))
        });
        let constant = right.0.get(&None);
        let constant =
            (constant.is_some() || right.0.is_empty()).then(|| self.writer.text(constant));
        let sum = Vec::from_iter(terms.chain(constant)).join(" + ");
        abridged(&format!("{} = {sum}", self.unknown(left)), MAX_WIDTH)
    }
}

impl Explanation {
    pub(crate) fn equations(&mut self, question: &Question, side: &Side) -> Result<(), Limit> {
        self.with_expressions(question, side, |this, question, side| {
            this.solve(
                &question.automaton(&side.term, Detail::Names)?,
                &side.title,
                question.budget,
            )
        })
    }

    fn solve(&mut self, automaton: &Automaton, title: &str, budget: &Budget) -> Result<(), Limit> {
        let (nfa, board) =
            (&automaton.nfa, Board { automaton, writer: Readable::new(&automaton.alphabet) });
        let mut order = in_natural_order(automaton, nfa.states().collect(), budget)?;
        order.sort_by_key(|&state| !nfa.is_initial(state));
        let sides = order.iter().map(|&state| RightSide::of(nfa, state, budget));
        let mut sides = sides.collect::<Result<Vec<_>, _>>()?;

        let (table, limit) = self.open(Table::new(format!("Equations of {title}"), ["equation"]));
        table.legend.push(
            "Each unknown is the language that is accepted from one state, and + is union."
                .to_owned(),
        );
        table.inputs.extend(Figure::of(automaton, title));
        for (&state, side) in order.iter().zip(&sides) {
            table.push(limit, || vec![board.equation(state, side).into()]);
        }

        let (table, _) = self.open(Table::new("Solving them", ["step", "gives"]));
        table
            .legend
            .push("By Arden's lemma, the least solution of X = r X + s is X = r*s.".to_owned());
        // The last unknown goes first. Then the solutions are put back in, from the first to the last.
        let down = (0..order.len()).rev().map(|at| (at, 0..at));
        for (at, others) in down.chain((0..order.len()).map(|at| (at, at + 1..order.len()))) {
            budget.spend(4 * others.len())?;
            if sides[at].solve(order[at], budget)? {
                table.push(limit, || {
                    vec![
                        "Arden's lemma".to_owned().into(),
                        board.equation(order[at], &sides[at]).into(),
                    ]
                });
            }
            let value = sides[at].clone();
            for other in others {
                if sides[other].substitute(order[at], &value, budget)? {
                    let step = format!("put in {}", board.unknown(order[at]));
                    table.push(limit, || {
                        vec![step.into(), board.equation(order[other], &sides[other]).into()]
                    });
                }
            }
        }
        let starts = sides[..nfa.initial().len()].iter().filter_map(|side| side.0.get(&None));
        let unknowns =
            Vec::from_iter(order[..nfa.initial().len()].iter().map(|&state| board.unknown(state)));
        self.conclude(match &unknowns[..] {
            [] => format!("{title} has no initial state, so it is empty:"),
            _ => format!(
                "The language of {title} is {}:",
                abridged(&unknowns.join(" + "), MAX_WIDTH)
            ),
        });
        self.last_table().expression = Some(board.writer.text(Expression::union(starts).as_ref()));
        Ok(())
    }
}
