//! The Myhill–Nerode classes of a language, the suffixes that tell them apart, and its residuals.

use super::automaton::{MAX_WIDTH, columns};
use super::notation::{Readable, shortest_expression};
use super::table::{Cell, Table};
use crate::automata::nerode::{self, Observed};
use crate::automata::{Automaton, Budget, Limit, Word};
use crate::diagnostic::{abridged, counted};
use crate::language::Question;

/// For the expression of one residual: some tens of milliseconds.
const RESIDUAL_EFFORT: u64 = 1 << 22;

/// A class's least word, whether that is accepted, and a suffix for each earlier class.
type ClassRow = (Word, bool, Vec<Word>);

/// A row for each Myhill–Nerode class, and a column for each earlier one.
pub(crate) fn class_table(
    question: &Question,
    dfa: &Automaton,
    title: &str,
    limit: usize,
) -> Result<Table, Limit> {
    let spell = |word: &Vec<_>| question.alphabet.spell(word);
    let rows = nerode::first_classes(&dfa.nfa, limit, question.budget)?.into_iter().map(|class| {
        (spell(&class.least), class.is_accepted, class.suffixes.iter().map(spell).collect())
    });
    Ok(table_of_classes(rows.collect(), dfa.nfa.state_count(), "", title))
}

/// The same for the classes that short suffixes show.
pub(crate) fn observed_table(
    observed: &Observed,
    title: &str,
    limit: usize,
    budget: &Budget,
) -> Result<Table, Limit> {
    let mut rows = Vec::new();
    for (at, (word, answers)) in observed.classes.iter().enumerate().take(limit) {
        budget.spend(at * answers.len())?;
        let suffixes = (0..at).map(|earlier| observed.suffix_between(earlier, at).clone());
        rows.push((word.clone(), answers[0], suffixes.collect()));
    }
    Ok(table_of_classes(rows, observed.classes.len(), "At least ", title))
}

fn table_of_classes(rows: Vec<ClassRow>, total: usize, hedge: &str, title: &str) -> Table {
    let earlier = rows.iter().take(rows.len().saturating_sub(1)).map(|row| format!("vs {}", row.0));
    let columns = ["least word".to_owned(), "accepted".to_owned()].into_iter().chain(earlier);
    let mut table = Table::new(format!("Myhill–Nerode classes of {title}"), columns);
    table.legend.push("Under `vs` stands the least suffix that leads just one of the two words into the language.".to_owned());
    table.is_cut = rows.len() < total;
    for (least, is_accepted, suffixes) in rows {
        let first = [Cell::Word(least), Cell::Flag(is_accepted)];
        table.rows.push(first.into_iter().chain(suffixes.into_iter().map(Cell::Word)).collect());
    }
    let count = if total == 1 { "1 class".to_owned() } else { format!("{total} classes") };
    table.conclusions.push(format!(
        "{hedge}{count}, so every complete DFA for {title} has at least {}.",
        counted(total, "state")
    ));
    table
}

/// A row for each residual of the language of the minimal `dfa`, with its moves as a state. The
/// expressions come from the `given` automaton if it is small, since they then look like its own.
pub(crate) fn residual_table(
    question: &Question,
    [given, dfa]: [&Automaton; 2],
    title: &str,
    limit: usize,
) -> Result<Table, Limit> {
    let (nfa, budget, writer) = (&dfa.nfa, question.budget, Readable::new(&dfa.alphabet));
    let heads = columns(&["state", "least w", "residual"], &dfa.alphabet, &["final"]);
    let mut table = Table::new(format!("Residuals of {title}"), heads);
    table.legend.push(
        "The residual by w has the words v for which wv is in the language. In it, + is union."
            .to_owned(),
    );
    table.legend.push(
        "The residuals are the states of the minimal DFA. One is final if it has the empty word."
            .to_owned(),
    );
    let name = |state| Cell::Text(dfa.names.get(state).into_owned());
    let source = if given.nfa.size() <= 100 + nfa.size() { given } else { dfa };
    for (state, least) in nerode::representatives(nfa, limit, budget)? {
        budget.spend(source.nfa.size())?;
        let reading = source.read(&dfa.alphabet.spell(&least), budget)?;
        let starts = if reading.read == least.len() { reading.states } else { Vec::new() };
        let rest = Automaton::new(dfa.alphabet.clone(), (*source.nfa).clone().with_initial(starts));
        let text =
            match budget.attempt(RESIDUAL_EFFORT, |budget| shortest_expression(&rest, budget)) {
                Ok(Some(expression)) => abridged(&writer.text(expression.as_ref()), MAX_WIDTH),
                Ok(None) | Err(Limit::Size { .. }) => "too long to show".to_owned(),
                Err(limit) => return Err(limit),
            };
        let first = [name(state), Cell::Word(dfa.alphabet.spell(&least)), text.into()];
        let moves = nfa.moves(state).iter().map(|m| name(m.target));
        table.rows.push(
            first.into_iter().chain(moves).chain([Cell::Flag(nfa.is_final(state))]).collect(),
        );
    }
    table.is_cut = table.rows.len() < nfa.state_count();
    table.conclusions.push(format!("{title} has {}.", counted(nfa.state_count(), "residual")));
    Ok(table)
}
