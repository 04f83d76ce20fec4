//! From an expression to a DFA, by Brzozowski's derivatives.

use super::automaton::{MAX_WIDTH, columns};
use super::explanation::{Explanation, Side};
use super::figure::Figure;
use super::notation::{Readable, shortest_expression};
use super::table::{Cell, Table};
use crate::automata::nfa::{RowBuilder, StateId};
use crate::automata::textbook::{Expression, has_thompson_rules};
use crate::automata::{Automaton, Limit};
use crate::diagnostic::{abridged, counted};
use crate::language::{Detail, Question};

const RULES: [&str; 2] = [
    "The derivative of r by a has the words w for which aw is in r. Here + is union.",
    "With ′ for it: a′ = ε, b′ = ε′ = ∅, (r+s)′ = r′+s′, (r*)′ = r′r*, and (rs)′ = r′s, plus s′ if r has ε.",
];

impl Explanation {
    pub(crate) fn derivatives(&mut self, question: &Question, side: &Side) -> Result<(), Limit> {
        self.with_expressions(question, side, Self::derive)
    }

    fn derive(&mut self, question: &Question, Side { term, title }: &Side) -> Result<(), Limit> {
        let (alphabet, budget) = (&question.alphabet, question.budget);
        let first = match term.as_regex().filter(|regex| has_thompson_rules(regex)) {
            Some(regex) => Expression::of_regex(regex, alphabet, budget)?,
            None => shortest_expression(&question.automaton(term, Detail::Names)?, budget)?,
        };
        let heads = columns(&["state", "derivative"], alphabet, &["final"]);
        let (table, limit) = self.open(Table::new(format!("Derivatives of {title}"), heads));
        table.legend.extend(RULES.map(str::to_owned));
        let (mut found, mut rows) = (vec![first], RowBuilder::new(alphabet.len()));
        let (writer, name) = (Readable::new(alphabet), |at: usize| Cell::Text(format!("q{at}")));
        while let Some(own) = found.get(rows.len()).cloned() {
            let mut cells =
                vec![name(rows.len()), abridged(&writer.text(own.as_ref()), MAX_WIDTH).into()];
            for class in alphabet.classes() {
                let next = own.as_ref().map_or(Ok(None), |own| own.derivative(class, budget))?;
                budget.spend(found.len() * (1 + next.as_ref().map_or(0, Expression::size) / 4))?;
                let is_next = |known: &Option<Expression>| match (known, &next) {
                    (Some(known), Some(next)) => known.is_like(next),
                    _ => *known == next,
                };
                let at = found.iter().position(is_next).unwrap_or(found.len());
                found.extend((at == found.len()).then_some(next));
                rows.add(class, StateId::new(at));
                cells.push(name(at));
            }
            let is_final = own.as_ref().is_some_and(Expression::has_empty_word);
            rows.end_state(is_final, budget)?;
            table.push(limit, || [cells, vec![Cell::Flag(is_final)]].concat());
        }
        self.conclude(format!(
            "No new derivative comes up, so the DFA has {}. One is final if it has ε.",
            counted(found.len(), "state")
        ));
        let dfa = Automaton::new(alphabet.clone(), rows.finish(vec![StateId::new(0)]));
        self.illustrate(Figure::of(&dfa, "The DFA of the derivatives"));
        Ok(())
    }
}
