//! The tables about one automaton: its moves, a word on it, its subsets.

use std::sync::Arc;

use super::explanation::{Explanation, Side};
use super::figure::Figure;
use super::table::{Cell, Table};
use crate::automata::alphabet::{Alphabet, ClassId, natural_order};
use crate::automata::nfa::StateId;
use crate::automata::ops;
use crate::automata::textbook::{self, StateSet};
use crate::automata::{Automaton, Budget, Limit, Word};
use crate::diagnostic::abridged;
use crate::language::{Detail, Question};

/// The most characters in the name of a set.
pub(super) const MAX_WIDTH: usize = 200;

pub(super) fn class_name(alphabet: &Alphabet, class: ClassId) -> String {
    if class == ClassId::EPSILON {
        "ε".to_owned()
    } else {
        abridged(&alphabet.describe(&[class]), 40)
    }
}

/// The heads of a table with a column for each class between the others.
pub(super) fn columns(before: &[&str], alphabet: &Alphabet, after: &[&str]) -> Vec<String> {
    let own = |names: &[&str]| Vec::from_iter(names.iter().map(|&name| name.to_owned()));
    [own(before), alphabet.classes().map(|class| class_name(alphabet, class)).collect(), own(after)]
        .concat()
}

pub(super) fn set_name(automaton: &Automaton, set: &StateSet) -> String {
    abridged(&automaton.names.of_set(set.iter().copied()), MAX_WIDTH)
}

/// `states` in the order in which people list their names.
pub(super) fn in_natural_order(
    automaton: &Automaton,
    mut states: Vec<StateId>,
    budget: &Budget,
) -> Result<Vec<StateId>, Limit> {
    budget.spend(64 * states.len())?;
    match &automaton.names {
        names if names.are_given() => {
            states.sort_by(|&p, &q| natural_order(&names.get(p), &names.get(q)))
        }
        _ => states.sort_unstable(),
    }
    Ok(states)
}

/// A row for each state and a column for each class.
pub(crate) fn transition_table(
    automaton: &Automaton,
    title: &str,
    limit: usize,
    budget: &Budget,
) -> Result<Table, Limit> {
    let Automaton { alphabet, nfa, names, .. } = automaton;
    let after =
        if nfa.has_epsilon() { &["ε", "initial", "final"][..] } else { &["initial", "final"] };
    let mut table = Table::new(format!("Moves of {title}"), columns(&["state"], alphabet, after));
    for state in nfa.states().take(limit + 1) {
        budget.spend(32 * (1 + alphabet.len() + nfa.moves(state).len()))?;
        let targets = |class| match nfa.moves_on(state, class) {
            [only] if nfa.is_deterministic() => names.get(only.target).into_owned().into(),
            moves => set_name(automaton, &moves.iter().map(|m| m.target).collect()).into(),
        };
        let cells =
            alphabet.classes().chain(nfa.has_epsilon().then_some(ClassId::EPSILON)).map(targets);
        let flags = [nfa.is_initial(state), nfa.is_final(state)].map(Cell::Flag);
        table.push(limit, || {
            [names.get(state).into_owned().into()].into_iter().chain(cells).chain(flags).collect()
        });
    }
    Ok(table)
}

impl Explanation {
    pub(crate) fn membership(
        &mut self,
        question: &Question,
        word: &Word,
        side: &Side,
    ) -> Result<(), Limit> {
        let run = |this: &mut Self, question: &Question, copy: &[Side]| {
            let automaton = question.automaton(&copy[0].term, Detail::Names)?;
            let (table, limit) = this.open(Table::new(
                format!("Membership in {}", side.title),
                ["prefix read", "states"],
            ));
            table.legend.extend(
                automaton.nfa.has_epsilon().then(|| "Each set is closed under ε-moves.".to_owned()),
            );
            table.inputs.extend(Figure::of_run(&automaton, &side.title, word, question.budget)?);
            let mut observe = |states: &StateSet| {
                let prefix = word.symbols()[..table.rows.len()].iter().cloned();
                table.push(limit, || {
                    vec![Cell::Word(prefix.collect()), set_name(&automaton, states).into()]
                });
            };
            let is_accepted = textbook::member(
                &automaton.nfa,
                &question.encode(word)?,
                &mut observe,
                question.budget,
            )?;
            this.conclude(match is_accepted {
                true => "The last set has a final state, so the word is accepted.",
                false => "The last set has no final state, so the word is rejected.",
            });
            Ok(())
        };
        self.within_reason(question, &[side], run).map(drop)
    }

    /// The subset table. With `is_complemented`, it also shows which sets the complement accepts.
    pub(super) fn subsets(
        &mut self,
        question: &Question,
        automaton: &Automaton,
        title: &str,
        is_complemented: bool,
    ) -> Result<(), Limit> {
        if automaton.nfa.has_epsilon() {
            self.closures(automaton, title, question.budget)?;
        }
        let after =
            if is_complemented { &["final", "final in the complement"][..] } else { &["final"] };
        let heads = columns(&["set"], &automaton.alphabet, after);
        let (table, limit) =
            self.open(Table::new(format!("Subset construction on {title}"), heads));
        table
            .legend
            .push("The first set is initial. A set is final if one of its states is.".to_owned());
        if !automaton.names.are_given() {
            table.legend.push("The states are those that `show` prints for it.".to_owned());
        }
        if automaton.nfa.has_epsilon() {
            table.legend.push("Each set is closed under ε-moves.".to_owned());
        } else {
            table.inputs.extend(Figure::of(automaton, title));
        }
        let mut observe = |step: textbook::SubsetStep| {
            let sets = [step.set]
                .into_iter()
                .chain(step.successors)
                .map(|set| set_name(automaton, set).into());
            let flags =
                [step.is_final, !step.is_final].map(Cell::Flag).into_iter().take(after.len());
            table.push(limit, || sets.chain(flags).collect());
        };
        let (dfa, sets) = textbook::nfa_to_dfa(&automaton.nfa, &mut observe, question.budget)?;
        let states = automaton.nfa.state_count();
        let all = if states < 20 { (1 << states).to_string() } else { format!("2^{states}") };
        self.conclude(format!("Reachable: {} of the {all} subsets.", dfa.state_count()));
        if Figure::has_room_for(sets.len()) {
            let names = Arc::new(sets.iter().map(|set| set_name(automaton, set)).collect());
            let (dfa, caption) = match is_complemented {
                true => (ops::complement(dfa), "The DFA for the complement"),
                false => (dfa, "The DFA of the reachable subsets"),
            };
            let dfa = Automaton::new(automaton.alphabet.clone(), dfa).with_names(names);
            self.illustrate(Figure::of(&dfa, caption));
        }
        Ok(())
    }

    fn closures(
        &mut self,
        automaton: &Automaton,
        title: &str,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let Automaton { nfa, names, .. } = automaton;
        let (table, limit) =
            self.open(Table::new(format!("ε-closures in {title}"), ["state", "ε-closure"]));
        table.legend.push(
            "The closure of a state has all that ε-moves lead to from it, and the state itself."
                .to_owned(),
        );
        table.has_closures = true;
        table.inputs.extend(Figure::of(automaton, title));
        for state in
            in_natural_order(automaton, nfa.states().collect(), budget)?.into_iter().take(limit + 1)
        {
            let closure = textbook::closure(nfa, [state]);
            budget.spend(16 * closure.len())?;
            let cells = [names.get(state).into_owned(), set_name(automaton, &closure)];
            table.push(limit, || cells.map(Cell::from).into());
        }
        let initial = set_name(automaton, &nfa.initial().iter().copied().collect());
        self.conclude(format!(
            "Start with the closure of {initial}. On a symbol, follow its moves and take the closures of their targets."
        ));
        Ok(())
    }
}
