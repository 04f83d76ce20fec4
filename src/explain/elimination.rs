//! From an automaton to an expression, one removed state at a time.

use super::automaton::{in_natural_order, set_name};
use super::explanation::{Explanation, Side};
use super::figure::Figure;
use super::notation::Readable;
use super::table::{Cell, Table};
use crate::automata::names::StateNames;
use crate::automata::nfa::StateId;
use crate::automata::ops::trim;
use crate::automata::textbook::{Bypass, Expression, Gnfa, StateSet};
use crate::automata::{Automaton, Limit};
use crate::diagnostic::{abridged, counted};
use crate::language::{Detail, Question};
use crate::picture::{Sketch, SketchedState};

/// The most characters of a label in a table. The result is always whole.
const MAX_WIDTH: usize = 200;
/// For the two new states: the first two names that the automaton has not taken.
const NEW_NAMES: [[&str; 2]; 3] = [["s", "f"], ["start", "end"], ["S", "F"]];

/// Writes the states and labels of a generalised NFA.
struct Board<'a> {
    names: StateNames,
    writer: Readable<'a>,
}

impl<'a> Board<'a> {
    fn new(automaton: &'a Automaton, kept: &[StateId]) -> Self {
        let old = |state| automaton.names.get(state);
        let is_free = |new: &&[&str; 2]| {
            automaton.nfa.states().all(|state| !new.contains(&old(state).as_ref()))
        };
        let new = NEW_NAMES.iter().find(is_free).unwrap_or(&NEW_NAMES[0]).map(Into::into);
        let names = kept.iter().copied().map(old).chain(new).collect();
        Self { names, writer: Readable::new(&automaton.alphabet) }
    }

    fn name(&self, state: usize) -> String {
        self.names.get(StateId::new(state)).into_owned()
    }

    fn label(&self, label: Option<&Expression>) -> String {
        abridged(&self.writer.text(label), MAX_WIDTH)
    }

    fn row(&self, ends: [usize; 2], labels: &[Option<&Expression>]) -> Vec<Cell> {
        let labels = labels.iter().map(|&label| self.label(label));
        ends.map(|state| self.name(state)).into_iter().chain(labels).map(Cell::from).collect()
    }

    /// With the state that goes `next` and the arrows that have `changed` in blue.
    fn figure(&self, gnfa: &Gnfa, next: Option<usize>, changed: &[Bypass]) -> Option<Figure> {
        let states = Vec::from_iter(gnfa.states());
        Figure::has_room_for(states.len()).then_some(())?;
        let place = |state| states.iter().position(|&it| it == state).expect("it is still there");
        let sketch = Sketch::new(
            states.iter().map(|&state| SketchedState {
                name: self.name(state),
                is_initial: state == gnfa.start,
                is_final: state == gnfa.end,
            }),
            gnfa.arrows().map(|(ends, label)| (ends.map(place), self.label(Some(label)))),
        )?;
        let changed = changed.iter().map(|bypass| bypass.ends.map(place)).collect();
        Some(Figure {
            caption: next.map_or(String::new(), |next| format!("{} goes next.", self.name(next))),
            sketch: sketch.noting(next.map(place).into_iter().collect(), changed),
            automaton: None,
            word: None,
        })
    }
}

impl Explanation {
    /// The states of `first` are removed before the others.
    pub(crate) fn elimination(
        &mut self,
        question: &Question,
        side: &Side,
        first: &[StateId],
    ) -> Result<(), Limit> {
        self.with_expressions(question, side, |this, question, side| {
            this.eliminate(
                question,
                &question.automaton(&side.term, Detail::Names)?,
                &side.title,
                first,
            )
        })
    }

    fn eliminate(
        &mut self,
        question: &Question,
        automaton: &Automaton,
        title: &str,
        first: &[StateId],
    ) -> Result<(), Limit> {
        let budget = question.budget;
        let useful = trim::trim(&automaton.nfa, budget)?.kept;
        let order = in_natural_order(automaton, useful.clone(), budget)?;
        let trim::Restricted { nfa, kept } = trim::restrict(&automaton.nfa, order, budget)?;
        let (board, mut gnfa) = (Board::new(automaton, &kept), Gnfa::new(&nfa, budget)?);
        let [start, end] = [gnfa.start, gnfa.end].map(|state| board.name(state));
        budget.spend(first.len() * kept.len())?;
        let first =
            Vec::from_iter(first.iter().filter_map(|state| kept.iter().position(|it| it == state)));
        let mut next = gnfa.next(&first, budget)?;

        let (table, limit) =
            self.open(Table::new(format!("State elimination on {title}"), ["from", "to", "label"]));
        let useless: StateSet =
            automaton.nfa.states().filter(|state| useful.binary_search(state).is_err()).collect();
        table.legend.extend((!useless.is_empty()).then(|| {
            format!(
                "Left out, since no accepting run visits them: {}.",
                set_name(automaton, &useless)
            )
        }));
        table.legend.push(format!(
            "Add a new initial state {start} and a new final state {end}, and join them to the old ones by ε."
        ));
        table.legend.push("Each arrow reads an expression, in which + is union.".to_owned());
        for (ends, label) in gnfa.arrows() {
            table.push(limit, || board.row(ends, &[Some(label)]));
        }
        table.results.extend(board.figure(&gnfa, next, &[]));

        let mut removed = 0;
        while let Some(state) = next.filter(|_| removed < limit) {
            let (name, bypasses) = (board.name(state), gnfa.remove(state, budget)?);
            (next, removed) = (gnfa.next(&first, budget)?, removed + 1);
            // Writing the labels takes longer than making them.
            budget.spend(gnfa.arrows().map(|(_, label)| 16 * label.size()).sum())?;
            let (table, _) = self.open(Table::new(
                format!("Step {removed}: remove {name}"),
                ["from", "to", "old", "in", "loop", "out", "new"],
            ));
            table.legend.extend((removed == 1).then(|| {
                format!(
                    "Each path through {name} becomes an arrow around it: new = old + in loop* out."
                )
            }));
            for Bypass { ends, old, entering, own, leaving, new } in &bypasses {
                let labels = [old.as_ref(), Some(entering), own.as_ref(), Some(leaving), Some(new)];
                table.push(limit, || board.row(*ends, &labels));
            }
            table.results.extend(board.figure(&gnfa, next, &bypasses));
        }
        if removed < kept.len() {
            self.conclude(format!(
                "… and so on for {}; add `limit {}` to the statement to see every step.",
                counted(kept.len() - removed, "more state"),
                kept.len()
            ));
        }
        let result = gnfa.finish(&first, budget)?;
        self.conclude(match result {
            Some(_) => format!(
                "Only the arrow from {start} to {end} is left, so its label describes {title}:"
            ),
            None => format!("No arrow leads from {start} to {end}, so {title} is empty:"),
        });
        self.last_table().expression = Some(board.writer.text(result.as_ref()));
        Ok(())
    }
}
