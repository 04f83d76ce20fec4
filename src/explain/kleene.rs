//! From an automaton to an expression, by allowing one more state on the way in each round.

use super::automaton::{MAX_WIDTH, in_natural_order};
use super::explanation::{Explanation, Side};
use super::figure::Figure;
use super::notation::Readable;
use super::table::{Cell, Table};
use crate::automata::textbook::{Expression, PathMatrix};
use crate::automata::{Automaton, Budget, Limit};
use crate::diagnostic::{abridged, counted};
use crate::language::{Detail, Question};

impl Explanation {
    pub(crate) fn kleene(&mut self, question: &Question, side: &Side) -> Result<(), Limit> {
        self.with_expressions(question, side, |this, question, side| {
            this.rounds(
                &question.automaton(&side.term, Detail::Names)?,
                &side.title,
                question.budget,
            )
        })
    }

    fn rounds(&mut self, automaton: &Automaton, title: &str, budget: &Budget) -> Result<(), Limit> {
        let (nfa, writer) = (&automaton.nfa, &Readable::new(&automaton.alphabet));
        let order = in_natural_order(automaton, nfa.states().collect(), budget)?;
        let name = |state| abridged(&automaton.names.get(state), 60);
        let show = |this: &mut Self, heading: String, paths: &PathMatrix| {
            let (table, limit) = this.open(Table::new(heading, ["i", "j", "R(i,j)"]));
            for (&i, &j) in order
                .iter()
                .flat_map(|i| order.iter().map(move |j| (i, j)))
                .take(limit.saturating_add(1))
            {
                let entry = paths.0[i.index()][j.index()].as_ref();
                budget.spend(16 * entry.map_or(1, Expression::size))?;
                let cells = || [name(i), name(j), abridged(&writer.text(entry), MAX_WIDTH)];
                table.push(limit, || cells().map(Cell::from).into());
            }
            Ok(())
        };

        let mut paths = PathMatrix::new(nfa, budget)?;
        show(self, format!("Kleene's algorithm on {title}"), &paths)?;
        self.last_table().inputs.extend(Figure::of(automaton, title));
        self.last_table().legend.extend([
            "R(i,j) has the words that lead from i to j through the states that are allowed. Here + is union.".to_owned(),
            "At first, no state is allowed between the two ends.".to_owned(),
        ]);
        for (round, &state) in (1..).zip(&order) {
            paths.allow(state, budget)?;
            if round <= self.limit {
                let k = name(state);
                show(self, format!("Round {round}: allow {k}"), &paths)?;
                self.last_table()
                    .legend
                    .push(format!("R(i,j) becomes R(i,j) + R(i,{k}) R({k},{k})* R({k},j)."));
            }
        }
        if order.len() > self.limit {
            self.conclude(format!(
                "… and so on for {}.",
                counted(order.len() - self.limit, "more state")
            ));
        }
        let finals = || order.iter().filter(|&&state| nfa.is_final(state));
        let ends =
            Vec::from_iter(nfa.initial().iter().flat_map(|&i| finals().map(move |&j| (i, j))));
        let sum = Vec::from_iter(ends.iter().map(|&(i, j)| format!("R({},{})", name(i), name(j))));
        self.conclude(match &sum[..] {
            [] => format!("{title} lacks an initial or a final state, so it is empty:"),
            _ => format!("The language of {title} is {}:", abridged(&sum.join(" + "), MAX_WIDTH)),
        });
        let entries = ends.iter().filter_map(|(i, j)| paths.0[i.index()][j.index()].as_ref());
        budget.spend(ends.len() * entries.clone().map(Expression::size).sum::<usize>())?;
        self.last_table().expression = Some(writer.text(Expression::union(entries).as_ref()));
        Ok(())
    }
}
