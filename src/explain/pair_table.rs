//! Whether a DFA is minimal, by the table of its pairs of states.

use super::automaton::{in_natural_order, set_name};
use super::explanation::{Explanation, Side};
use super::figure::Figure;
use super::partitions::{merged, restricted};
use super::table::{Cell, Table};
use crate::automata::nfa::StateId;
use crate::automata::ops::trim;
use crate::automata::textbook::{Mark, PairTable, StatePair, StateSet};
use crate::automata::{Automaton, Budget, Limit};
use crate::diagnostic::{abridged, counted};
use crate::language::{Detail, Question};

/// A DFA and its filled table.
struct Pairs<'a> {
    dfa: &'a Automaton,
    marks: PairTable<'a>,
}

impl Pairs<'_> {
    fn name(&self, state: StateId) -> String {
        abridged(&self.dfa.names.get(state), 80)
    }

    fn suffix(&self, pair: StatePair) -> Cell {
        let suffix = self.marks.suffix(pair);
        suffix.map_or("=".to_owned().into(), |suffix| Cell::Word(self.dfa.alphabet.spell(&suffix)))
    }

    fn triangle(&self, title: &str, limit: usize) -> Table {
        let states = self.dfa.nfa.states();
        let columns = states.clone().take(limit.min(self.dfa.nfa.state_count().saturating_sub(1)));
        let heads =
            ["state".to_owned()].into_iter().chain(columns.map(|p| format!("vs {}", self.name(p))));
        let mut table = Table::new(format!("Pairs of states of {title}"), heads);
        for q in states.clone().skip(1) {
            let cells = states.clone().take(q.index()).map(|p| self.suffix([Some(p), Some(q)]));
            table.push(limit, || [self.name(q).into()].into_iter().chain(cells).collect());
        }
        table
    }

    /// The pairs that need more than the empty word, in the order in which they are marked.
    fn rounds(&self, limit: usize, budget: &Budget) -> Result<Table, Limit> {
        let mut marked = Vec::new();
        for q in self.dfa.nfa.states() {
            budget.spend(4 * q.index())?;
            for p in self.dfa.nfa.states().take(q.index()) {
                let mark = self.marks.mark([Some(p), Some(q)]).filter(|mark| mark.round > 0);
                marked.extend(mark.map(|Mark { round, class }| (round, [p, q], class)));
            }
        }
        marked.sort_unstable();
        let heads = ["round", "pair", "on", "goes to", "told apart by", "suffix"];
        let mut table = Table::new("How the table is filled", heads);
        table.legend.push(
            "Round 0 marks each pair of a final and another state with the empty word.".to_owned(),
        );
        table.legend.push("Each later round marks the pairs that a symbol leads to a marked pair, and puts that symbol in front.".to_owned());
        let text = |pair: StatePair| {
            let [p, q] = pair.map(|state| state.map_or("–".to_owned(), |state| self.name(state)));
            Cell::Text(format!("{p}, {q}"))
        };
        let mut has_missing_move = false;
        for &(round, pair, class) in marked.iter().take(limit + 1) {
            let (pair, symbol) = (pair.map(Some), self.dfa.alphabet.least(class));
            let after = self.marks.after(pair, class);
            table.push(limit, || {
                has_missing_move |= after.contains(&None);
                let (round, symbol) = (round.to_string().into(), symbol.to_string().into());
                vec![round, text(pair), symbol, text(after), self.suffix(after), self.suffix(pair)]
            });
        }
        table.legend.extend(
            has_missing_move
                .then(|| "A dash is a missing move, after which nothing is accepted.".to_owned()),
        );
        Ok(table)
    }

    /// The states that accept the same words, in the order of their first members.
    fn blocks(&self) -> Vec<StateSet> {
        let mut blocks = Vec::<StateSet>::new();
        for q in self.dfa.nfa.states() {
            let is_home = |block: &&mut StateSet| {
                self.marks.mark([block.first().copied(), Some(q)]).is_none()
            };
            match blocks.iter_mut().find(is_home) {
                Some(block) => drop(block.insert(q)),
                None => blocks.push([q].into()),
            }
        }
        blocks
    }
}

impl Explanation {
    pub(crate) fn minimality(&mut self, question: &Question, side: &Side) -> Result<(), Limit> {
        let run = |this: &mut Self, question: &Question, copy: &[Side]| {
            let automaton = question.automaton(&copy[0].term, Detail::Names)?;
            if automaton.nfa.is_deterministic() {
                return this.pairs_of(&automaton, &side.title, question.budget);
            }
            this.conclude("Only a DFA has a table of pairs. `determinize` makes one.");
            Ok(())
        };
        self.within_reason(question, &[side], run).map(drop)
    }

    fn pairs_of(&mut self, given: &Automaton, title: &str, budget: &Budget) -> Result<(), Limit> {
        let all = in_natural_order(given, given.nfa.states().collect(), budget)?;
        let dfa = restricted(given, all, budget)?;
        let distance = trim::reach(&dfa.nfa, budget)?.distance;
        let (reachable, others): (Vec<_>, _) =
            dfa.nfa.states().partition(|state| distance[state.index()] != trim::FAR);
        let note = (!others.is_empty()).then(|| {
            format!("Nothing reaches {}.", set_name(&dfa, &others.iter().copied().collect()))
        });
        let pairs = Pairs { dfa: &dfa, marks: PairTable::fill(&dfa.nfa, budget)? };
        let (table, limit) = self.open(pairs.triangle(title, self.limit));
        table.legend.extend(note);
        table.inputs.extend(Figure::of(given, title));
        if dfa.nfa.state_count() < 2 {
            self.conclude("There are no two states to tell apart.");
            return Ok(());
        }
        table.legend.push("Each entry is the least suffix that just one of the two states accepts, or = if there is none.".to_owned());
        let rounds = pairs.rounds(limit, budget)?;
        self.tables.extend((!rounds.rows.is_empty()).then_some(rounds));

        let blocks = pairs.blocks();
        let merges = Vec::from_iter(
            blocks.iter().filter(|block| block.len() > 1).map(|block| set_name(&dfa, block)),
        );
        if merges.is_empty() {
            self.conclude("Every pair is marked, so no two of these states can be merged.");
            return Ok(());
        }
        let dfa = restricted(&dfa, reachable.clone(), budget)?;
        let renamed = |block: StateSet| {
            StateSet::from_iter(
                block
                    .iter()
                    .filter_map(|state| reachable.binary_search(state).ok())
                    .map(StateId::new),
            )
        };
        let mut blocks =
            Vec::from_iter(blocks.into_iter().map(renamed).filter(|block| !block.is_empty()));
        blocks.sort();
        self.conclude(format!(
            "No suffix tells the states apart within {}. Merging them{} leaves {}.",
            abridged(&merges.join(" or "), 400),
            if others.is_empty() { "" } else { ", and dropping what is not reached," },
            counted(blocks.len(), "state")
        ));
        self.illustrate(merged(&dfa, &blocks, budget)?);
        Ok(())
    }
}
