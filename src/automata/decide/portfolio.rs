//! Chooses among the searches. No one of them wins everywhere, so the cheapest gets a head start
//! and the others join on further threads as it drags on.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use super::clause::{Clause, Direction};
use super::least::{self, Bound};
use super::pairs::Pairs;
use super::result::{SearchResult, Witness, WitnessKind};
use super::search::{Progress, Search};
use super::space::Space;
use super::strategy::Strategy;
use super::tuples::Tuples;
use super::{congruence, relaxation};
use crate::automata::alphabet::ClassId;
use crate::automata::nfa::Nfa;
use crate::automata::race::{Company, GIVEN_UP, race};
use crate::automata::{Budget, Limit, Threshold};

/// For how many nodes each clause has its turn.
const TURN: usize = 64;

/// About how fast a simulation is worked out on automata of some thousands of states.
const MOVES_IN_A_MILLISECOND: u64 = 2500;

/// A clause, and whether some search has shown that it is empty.
struct Goal<'a> {
    clause: &'a Clause,
    is_empty: AtomicBool,
    settled: relaxation::Settled,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Task {
    Verdict { is_equality: bool },
    LeastWord { length: u32 },
}

impl Task {
    fn may_relax(self, goals: &[Goal]) -> bool {
        let is_open = |goal: &Goal| goal.clause.can_be_relaxed() && !goal.settled.is_all();
        matches!(self, Self::Verdict { .. }) && goals.iter().any(is_open)
    }
}

/// `equated` are two automata whose symmetric difference the clauses are.
pub(super) fn find_word(
    clauses: &[Clause],
    equated: Option<[&Nfa; 2]>,
    strategy: Strategy,
    wanted: WitnessKind,
    budget: &Budget,
) -> Result<SearchResult, Limit> {
    let goals: Vec<_> = clauses
        .iter()
        .map(|clause| Goal { clause, is_empty: false.into(), settled: Default::default() })
        .collect();
    let (mut result, mut source) = (SearchResult::least(None, "rewriting", 0), 0);
    let is_one_batch = budget.is_within(Threshold::ClausesAtOnce, goals.len());
    let at_once = match is_one_batch {
        true => goals.len().max(1),
        false => budget.threshold(Threshold::ClausesAtOnce).max(1) as usize,
    };
    for (number, batch) in goals.chunks(at_once).enumerate() {
        let run = |strategy, company, budget: &Budget| {
            any_word(strategy, company, batch, equated, budget)
        };
        let (found, goal) = choose(
            strategy,
            batch,
            Task::Verdict { is_equality: equated.is_some() },
            &run,
            budget,
        )?;
        result = SearchResult { explored: result.explored + found.explored, ..found };
        source = number * at_once + goal;
        if result.witness.is_some() {
            break;
        }
    }
    if let Some(witness) = &mut result.witness
        && wanted == WitnessKind::Least
        && !witness.is_least
    {
        match improve(witness, &goals, source, strategy, budget) {
            Ok(()) => witness.is_least = true,
            Err(limit @ (Limit::Time(_) | Limit::Memory(_) | Limit::Size { .. })) => {
                witness.cut_short_by = Some(limit)
            }
            Err(stop) => return Err(stop),
        }
    }
    Ok(result)
}

/// Turns `witness`, which is in the clause at `source`, into the least word of all clauses.
fn improve(
    witness: &mut Witness,
    goals: &[Goal],
    source: usize,
    strategy: Strategy,
    budget: &Budget,
) -> Result<(), Limit> {
    let word = &mut witness.classes;
    let others = (0..goals.len()).filter(|&at| at != source && !goals[at].is_empty.load(Relaxed));
    for at in [source].into_iter().chain(others) {
        let bound = Bound { length: word.len() as u32, is_met: at == source };
        let run =
            |strategy, _, budget: &Budget| least_word(strategy, goals[at].clause, bound, budget);
        if let Some(least) = choose(
            strategy,
            &goals[at..=at],
            Task::LeastWord { length: bound.length },
            &run,
            budget,
        )? && (least.len(), &least) < (word.len(), word)
        {
            (*word, witness.is_in_second) = (least, goals[at].clause.is_in_second);
        }
    }
    Ok(())
}

/// Calls `run` with `strategy`, or under [`Strategy::Auto`] with whichever ends first.
fn choose<T: Send>(
    strategy: Strategy,
    goals: &[Goal],
    task: Task,
    run: &(dyn Fn(Strategy, Company, &Budget) -> Result<T, Limit> + Sync),
    budget: &Budget,
) -> Result<T, Limit> {
    if strategy != Strategy::Auto {
        return run(strategy, Company::Alone, budget);
    }
    let (first, later) = schedule(goals, task);
    // Every search needs the distances, so they are not charged to the head start.
    goals.iter().try_for_each(|goal| goal.clause.views(direction_of(first), budget).map(drop))?;
    let has_product = goals.iter().any(|goal| goal.clause.required.len() > 1);
    let may_relax = task.may_relax(goals);
    // Even an easy word takes effort in proportion to its length.
    let factor = if let Task::LeastWord { length } = task { 1 + length / 256 } else { 1 };
    let head_start = budget.threshold(Threshold::HeadStart).saturating_mul(factor.into());
    // A race begins afresh, so a head start is wasted where the first runner is left alone anyway.
    // A long word outlasts that time however easy it is, so it keeps its head start.
    let is_alone_long = factor == 1 && later.first().is_some_and(|&(delay, _)| delay >= 2);
    let openings = [
        (true, if has_product || is_alone_long { head_start / 32 } else { head_start }, first),
        (may_relax, head_start.saturating_mul(4), Strategy::Relaxation),
        (has_product && !may_relax, head_start.saturating_mul(4), Strategy::BackwardTuples),
    ];
    for (_, effort, opening) in openings.into_iter().filter(|entry| entry.0) {
        if let Some(answer) =
            budget.attempt(effort, |budget| run(opening, Company::Alone, budget))?
        {
            budget.takes_side(Threshold::HeadStart, true);
            return Ok(answer);
        }
    }
    budget.takes_side(Threshold::HeadStart, false);
    let later = later.into_iter().map(|(ms, runner)| (Duration::from_millis(ms), runner));
    let run = |strategy, budget: &Budget| match strategy {
        // The search in that direction is running already, and takes the simulation up from here.
        Strategy::Simulation | Strategy::BackwardSimulation => {
            for goal in goals.iter().filter(|goal| !goal.is_empty.load(Relaxed)) {
                goal.clause.simulations(direction_of(strategy), budget)?;
            }
            Err(GIVEN_UP)
        }
        _ => run(strategy, Company::Racing, budget),
    };
    race(first, &Vec::from_iter(later), &run, budget)
}

/// The search that begins, and those that join it after so many milliseconds. With few cores, each
/// that joins slows the others, so the likeliest winner comes first.
fn schedule(goals: &[Goal], task: Task) -> (Strategy, Vec<(u64, Strategy)>) {
    use Strategy::*;
    let any = |test: fn(&Clause) -> bool| goals.iter().any(|goal| test(goal.clause));
    let (first, mut later) = if any(|clause| clause.required.len() > 1) {
        let later =
            [(0, BackwardTuples), (2, Relaxation), (5, Backward), (20, Tuples), (25, Simulation)];
        (Forward, [&later[..], &[(500, BackwardSimulation)]].concat())
    } else if task == (Task::Verdict { is_equality: true }) {
        let later = [
            (0, BackwardTuples),
            (10, Congruence),
            (50, Backward),
            (60, Simulation),
            (200, Tuples),
        ];
        (Forward, [&later[..], &[(500, BackwardSimulation)]].concat())
    } else if any(|clause| clause.required[0].nfa().state_count() > 1) {
        schedule_of_inclusion(goals)
    } else {
        (Forward, vec![(0, Backward), (500, BackwardSimulation)])
    };
    later.retain(|(_, runner)| match runner {
        Simulation | BackwardSimulation => any(Clause::excludes),
        Relaxation => task.may_relax(goals),
        _ => true,
    });
    (first, later)
}

/// A search from the end with fewer states has smaller subsets, and mostly fewer of them. It is left
/// alone for about as long as a simulation would take.
fn schedule_of_inclusion(goals: &[Goal]) -> (Strategy, Vec<(u64, Strategy)>) {
    use Strategy::*;
    let automata = || {
        goals
            .iter()
            .flat_map(|goal| [&goal.clause.required[0], &goal.clause.excluded])
            .map(|operand| operand.nfa())
    };
    let starts: usize = automata().map(|nfa| nfa.initial().len()).sum();
    let ends: usize = automata().map(|nfa| nfa.finals().count()).sum();
    let mut ways = [[Forward, Simulation, Tuples], [Backward, BackwardSimulation, BackwardTuples]];
    if starts > 2 * ends {
        ways.reverse();
    }
    let [[first, its_simulation, its_tuples], [second, other_simulation, other_tuples]] = ways;
    let alone = automata().map(|nfa| nfa.move_count() as u64).sum::<u64>() / MOVES_IN_A_MILLISECOND;
    let (alone, then) = (alone.min(25), 2 * alone.min(25) + 4);
    let later = [
        (alone, its_simulation),
        (then, second),
        (then, other_simulation),
        (then + 60, other_tuples),
        (then + 200, its_tuples),
    ];
    (first, later.into())
}

fn direction_of(strategy: Strategy) -> Direction {
    match strategy {
        Strategy::Backward
        | Strategy::BackwardTuples
        | Strategy::BackwardSimulation
        | Strategy::Relaxation => Direction::Backward,
        _ => Direction::Forward,
    }
}

/// The space of pairs, with the simulation that `strategy` needs, if any.
fn pairs<'a>(strategy: Strategy, clause: &'a Clause, budget: &Budget) -> Result<Pairs<'a>, Limit> {
    if matches!(strategy, Strategy::Simulation | Strategy::BackwardSimulation) {
        clause.simulations(direction_of(strategy), budget)?;
    }
    Pairs::new(clause, direction_of(strategy), budget)
}

/// The verdict on `goals` together, and the position of the one that has the word.
fn any_word(
    strategy: Strategy,
    company: Company,
    goals: &[Goal],
    equated: Option<[&Nfa; 2]>,
    budget: &Budget,
) -> Result<(SearchResult, usize), Limit> {
    match (strategy, equated) {
        (Strategy::Congruence, Some([a, b])) => {
            Ok((congruence::least_difference(a, b, budget)?, 0))
        }
        (Strategy::Tuples | Strategy::BackwardTuples, _) => take_turns(
            strategy,
            goals,
            |clause| Tuples::new(clause, direction_of(strategy), budget),
            budget,
        ),
        (Strategy::Relaxation, _) => {
            let mut explored = 0;
            for goal in goals.iter().filter(|goal| goal.clause.can_be_relaxed()) {
                if relaxation::shows_empty(goal.clause, &goal.settled, &mut explored, budget)? {
                    goal.is_empty.store(true, Relaxed);
                }
            }
            // In a race, the search that would follow is running already.
            if company == Company::Racing && goals.iter().any(|goal| !goal.is_empty.load(Relaxed)) {
                return Err(GIVEN_UP);
            }
            let space_of = |clause| Tuples::new(clause, Direction::Backward, budget);
            let (found, source) = take_turns(strategy, goals, space_of, budget)?;
            Ok((SearchResult { explored: explored + found.explored, ..found }, source))
        }
        _ => take_turns(strategy, goals, |clause| pairs(strategy, clause, budget), budget),
    }
}

/// Searches the clauses in turns, so that a hard empty one does not hide an easy word in another.
fn take_turns<'a, S: Space>(
    strategy: Strategy,
    goals: &[Goal<'a>],
    space_of: impl Fn(&'a Clause) -> Result<S, Limit>,
    budget: &Budget,
) -> Result<(SearchResult, usize), Limit> {
    let mut searches: Vec<Option<Search<S>>> = goals.iter().map(|_| None).collect();
    let (mut witness, mut source) = (None, 0);
    'turns: while goals.iter().any(|goal| !goal.is_empty.load(Relaxed)) {
        for (at, goal) in goals.iter().enumerate().filter(|(_, goal)| !goal.is_empty.load(Relaxed))
        {
            let search = match &mut searches[at] {
                Some(search) => search,
                unstarted => unstarted.insert(Search::new(space_of(goal.clause)?, budget)?),
            };
            match search.advance(TURN, budget)? {
                Progress::Going => {}
                Progress::Empty => goal.is_empty.store(true, Relaxed),
                Progress::Found(mut classes) => {
                    if direction_of(strategy) == Direction::Backward {
                        classes.reverse();
                    }
                    let is_in_second = goal.clause.is_in_second;
                    (witness, source) = (
                        Some(Witness {
                            classes,
                            is_least: false,
                            cut_short_by: None,
                            is_in_second,
                        }),
                        at,
                    );
                    break 'turns;
                }
            }
        }
    }
    let explored = searches.iter().flatten().map(Search::explored).sum();
    Ok((SearchResult { witness, method: strategy.name(), explored }, source))
}

fn least_word(
    strategy: Strategy,
    clause: &Clause,
    bound: Bound,
    budget: &Budget,
) -> Result<Option<Vec<ClassId>>, Limit> {
    let direction = direction_of(strategy);
    let tuples = || Tuples::new(clause, direction, budget);
    let pairs = || pairs(strategy, clause, budget);
    match (strategy, direction) {
        (Strategy::Tuples, _) => least::forward(tuples()?, bound, budget),
        (Strategy::BackwardTuples | Strategy::Relaxation, _) => {
            least::backward(tuples()?, clause, bound, budget)
        }
        (_, Direction::Forward) => least::forward(pairs()?, bound, budget),
        (_, Direction::Backward) => least::backward(pairs()?, clause, bound, budget),
    }
}
