//! Every run of an automaton or a transducer on one word.

use rustc_hash::FxHashSet;

use super::table::{Cell, Table};
use crate::automata::alphabet::ClassId;
use crate::automata::names::StateNames;
use crate::automata::nfa::StateId;
use crate::automata::transducer::Transducer;
use crate::automata::{Automaton, Budget, Limit, Symbol, Word};
use crate::diagnostic::{abridged, counted};

/// The most characters of a run in its row.
const MAX_WIDTH: usize = 400;

/// A move that can be taken, with the number of symbols that have been read after it.
struct Step<'a> {
    label: String,
    output: &'a [Symbol],
    state: StateId,
    read: usize,
}

struct Machine<'a> {
    names: &'a StateNames,
    initial: &'a [StateId],
    is_final: &'a dyn Fn(StateId) -> bool,
    steps: &'a dyn Fn(StateId, usize) -> Vec<Step<'a>>,
    writes: bool,
}

fn spelled(symbols: &[Symbol]) -> String {
    match symbols {
        [] => "ε".to_owned(),
        [only] => only.to_string(),
        _ => Word::from_iter(symbols.iter().cloned()).to_string(),
    }
}

pub(crate) fn run_table(
    automaton: &Automaton,
    title: &str,
    word: &Word,
    limit: usize,
    budget: &Budget,
) -> Result<Table, Limit> {
    let nfa = &automaton.nfa;
    let steps = |state, read: usize| {
        let class = word.symbols().get(read).and_then(|symbol| automaton.class_of(symbol));
        let moves = class
            .into_iter()
            .chain([ClassId::EPSILON])
            .flat_map(|class| nfa.moves_on(state, class));
        Vec::from_iter(moves.map(|m| {
            let end = read + usize::from(m.class != ClassId::EPSILON);
            Step {
                label: spelled(&word.symbols()[read..end]),
                output: &[],
                state: m.target,
                read: end,
            }
        }))
    };
    let (names, initial, is_final) =
        (&*automaton.names, nfa.initial(), &|state| nfa.is_final(state));
    Machine { names, initial, is_final, steps: &steps, writes: false }
        .table(title, word, limit, budget)
}

pub(crate) fn transduction_table(
    transducer: &Transducer,
    title: &str,
    word: &Word,
    limit: usize,
    budget: &Budget,
) -> Result<Table, Limit> {
    let steps = |state, read: usize| {
        let later = &transducer.transitions
            [transducer.transitions.partition_point(|it| it.source < state)..];
        let own = later.iter().take_while(|it| it.source == state);
        Vec::from_iter(own.filter(|it| word.symbols()[read..].starts_with(it.input.symbols())).map(
            |it| Step {
                label: format!("{}/{}", spelled(it.input.symbols()), spelled(it.output.symbols())),
                output: it.output.symbols(),
                state: it.target,
                read: read + it.input.len(),
            },
        ))
    };
    let (names, initial) = (&*transducer.names, &transducer.initial[..]);
    let is_final = &|state| transducer.finals.binary_search(&state).is_ok();
    Machine { names, initial, is_final, steps: &steps, writes: true }
        .table(title, word, limit, budget)
}

impl Machine<'_> {
    /// Depth first. A run ends where the word does, or where no move is left.
    fn table(
        &self,
        title: &str,
        word: &Word,
        limit: usize,
        budget: &Budget,
    ) -> Result<Table, Limit> {
        let heads = if self.writes { &["run", "output", "result"][..] } else { &["run", "result"] };
        let title = format!("Runs of {title} on {}", abridged(&word.to_string(), 60));
        let mut table = Table::new(title, heads.iter().copied());
        let start = |&state| (0, Step { label: String::new(), output: &[], state, read: 0 });
        let mut pending = Vec::from_iter(self.initial.iter().rev().map(start));
        let (mut path, mut visited) = (Vec::<Step>::new(), FxHashSet::default());
        let (mut accepting, mut has_cycle) = (0, false);
        while let Some((depth, step)) = pending.pop().filter(|_| !table.is_cut) {
            path.drain(depth..).for_each(|old| _ = visited.remove(&(old.state, old.read)));
            visited.insert((step.state, step.read));
            let mut next = (self.steps)(step.state, step.read);
            budget.spend(32 * (1 + next.len()))?;
            has_cycle |=
                next.extract_if(.., |it| visited.contains(&(it.state, it.read))).count() > 0;
            let (is_whole, is_final) = (step.read == word.len(), (self.is_final)(step.state));
            let result = match word.symbols().get(step.read) {
                Some(symbol) => format!("stuck: no move on {symbol}"),
                None => (if is_final { "accepts" } else { "rejects" }).to_owned(),
            };
            path.push(step);
            if is_whole || next.is_empty() {
                budget.spend(16 * path.len())?;
                accepting += usize::from(is_whole && is_final);
                table.push(limit, || self.row(&path, result));
            }
            pending.extend(next.into_iter().rev().map(|step| (depth + 1, step)));
        }
        table.legend.extend(
            has_cycle
                .then(|| "Runs that go round a cycle without reading are left out.".to_owned()),
        );
        if !table.is_cut {
            table
                .conclusions
                .push(format!("{}, {accepting} accepting.", counted(table.rows.len(), "run")));
        }
        Ok(table)
    }

    fn row(&self, path: &[Step], result: String) -> Vec<Cell> {
        let steps =
            path[1..].iter().map(|it| format!(" -{}-> {}", it.label, self.names.get(it.state)));
        let run = self.names.get(path[0].state).into_owned() + &String::from_iter(steps);
        let output = path.iter().flat_map(|step| step.output).cloned();
        let output = self.writes.then(|| Cell::Word(output.collect()));
        [abridged(&run, MAX_WIDTH).into()]
            .into_iter()
            .chain(output)
            .chain([result.into()])
            .collect()
    }
}
