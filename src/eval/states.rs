//! The states of an automaton as values, so that a script can carry out a construction itself.
//! A state goes by its name, and one state is a set of one.

use std::sync::Arc;

use super::question::ask;
use super::runtime::Runtime;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::automata::alphabet::natural_order;
use crate::automata::nfa::{Nfa, StateId};
use crate::automata::ops::Closure;
use crate::automata::{Automaton, Budget};
use crate::diagnostic::{Diagnostic, Place, abridged};
use crate::language::{Detail, Language, Op, Subject};
use crate::syntax::Scalar;
use crate::syntax::ast::{Operator, Relation};

pub(super) fn set_of(mut names: Vec<String>, budget: &Budget) -> Evaluated<Arc<[String]>> {
    budget.spend(32 * names.len())?;
    names.sort_by(|p, q| natural_order(p, q));
    names.dedup();
    Ok(names.into())
}

fn has(set: &[String], name: &str) -> bool {
    set.binary_search_by(|other| natural_order(other, name)).is_ok()
}

/// `p`, `{p,q}` or `∅`.
pub(super) fn spelled(names: &[String]) -> String {
    match names {
        [] => "∅".to_owned(),
        [only] => only.clone(),
        _ => format!("{{{}}}", names.join(",")),
    }
}

/// The states that `operand` names: `"q0"`, `3` and `{"p", "q"}` do so too.
pub(super) fn named(operand: &Operand, budget: &Budget) -> Evaluated<Arc<[String]>> {
    let names = match &operand.value {
        Value::States(names) => return Ok(names.clone()),
        Value::Number(number) => vec![number.to_string()],
        Value::Numbers(all) => all.iter().map(ToString::to_string).collect(),
        _ if operand.is_word() => Scalar::Word(operand.word(budget)?).names(),
        Value::Language(term) if let Op::Words(words) = term.op() => {
            words.iter().flat_map(|word| Scalar::Word(word.clone()).names()).collect()
        }
        _ => {
            let help = "write its name in quotes, as in `\"q0\"`, or `start(A)` or `final(A)`";
            return Err(operand.mismatch("a state").help(help).into());
        }
    };
    set_of(names, budget)
}

fn automaton(rt: &mut Runtime, operand: &Operand) -> Evaluated<Automaton> {
    let term = operand.language()?;
    Ok(ask(rt, Subject::of(&[&term]))?.automaton(&term, Detail::Names)?)
}

fn chosen(
    rt: &mut Runtime,
    operand: &Operand,
    choose: impl FnOnce(&Automaton, &Budget) -> Evaluated<Vec<StateId>>,
) -> Evaluated<Value> {
    let automaton = automaton(rt, operand)?;
    rt.budget.spend(automaton.nfa.state_count())?;
    let states = choose(&automaton, rt.budget)?;
    let names = states.into_iter().map(|state| automaton.names.get(state).into_owned());
    Ok(Value::States(set_of(names.collect(), rt.budget)?))
}

pub(super) fn all(rt: &mut Runtime, operand: &Operand) -> Evaluated<Value> {
    chosen(rt, operand, |automaton, _| Ok(automaton.nfa.states().collect()))
}

/// Whether a construction for NFAs without ε-moves would lose the empty word. It loses nothing else.
fn hides_empty_word(nfa: &Nfa) -> bool {
    let mut closed = nfa.initial().to_vec();
    Closure::default().close(nfa, &mut closed);
    let accepts = |states: &[StateId]| states.iter().any(|&state| nfa.is_final(state));
    accepts(&closed) && !accepts(nfa.initial())
}

pub(super) fn start(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    let is_meant =
        matches!(arguments[0].language()?.unmarked().op(), Op::Automaton(_) | Op::Thompson(_));
    let mut is_doubtful = false;
    let start = chosen(rt, &arguments[0], |Automaton { nfa, .. }, _| {
        is_doubtful = !is_meant && hides_empty_word(nfa);
        Ok(nfa.initial().to_vec())
    })?;
    if is_doubtful {
        let message = format!(
            "the automaton that was built for {} accepts the empty word only through ε-moves, which `start` does not follow",
            arguments[0].title()
        );
        rt.warn(arguments[0].error(message).help(
            "if your construction expects no ε-moves, give it `remove_eps(…)` of the automaton",
        ))?;
    }
    Ok(start)
}

pub(super) fn finals(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    chosen(rt, &arguments[0], |automaton, _| Ok(automaton.nfa.finals().collect()))
}

/// The states of `automaton`, which `whole` gave, that `states` names.
fn found(
    automaton: &Automaton,
    [whole, states]: [&Operand; 2],
    budget: &Budget,
) -> Evaluated<Vec<StateId>> {
    let find =
        |name: &String| state_named(automaton, || whole.title(), name, &states.place, budget);
    named(states, budget)?.iter().map(find).collect()
}

/// The state `name` of the automaton that is called `title`. The name stands at `place`.
pub(super) fn state_named(
    automaton: &Automaton,
    title: impl FnOnce() -> String,
    name: &str,
    place: &Place,
    budget: &Budget,
) -> Evaluated<StateId> {
    budget.spend(automaton.nfa.state_count())?;
    automaton.nfa.states().find(|&state| automaton.names.get(state) == name).ok_or_else(|| {
        let message = format!("{} has no state `{}`", title(), abridged(name, 60));
        Diagnostic::at(place.clone(), message)
            .help("`show table` lists the states of an automaton")
            .into()
    })
}

/// The automaton of the first argument, after `change` has been told the states of the second.
fn changed(
    rt: &mut Runtime,
    arguments: &[Operand],
    place: &Place,
    change: fn(Nfa, Vec<StateId>) -> Nfa,
) -> Evaluated<Value> {
    let old = automaton(rt, &arguments[0])?;
    let mut states = found(&old, [&arguments[0], &arguments[1]], rt.budget)?;
    states.sort_unstable();
    rt.budget.spend(old.nfa.size())?;
    let new = Automaton { nfa: Arc::new(change((*old.nfa).clone(), states)), ..old };
    Ok(Value::of_language(new, place))
}

pub(super) fn start_at(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    changed(rt, arguments, place, Nfa::with_initial)
}

pub(super) fn end_at(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    changed(rt, arguments, place, |nfa, ends| {
        nfa.with_finals(|state, _| ends.binary_search(&state).is_ok())
    })
}

/// The words that lead from `start` to one of `ends`, if `whole` is deterministic from there.
pub(super) fn paths(
    rt: &mut Runtime,
    [whole, start, ends]: [&Operand; 3],
) -> Evaluated<Option<Language>> {
    let old = automaton(rt, whole)?;
    let (start, ends) = (found(&old, [whole, start], rt.budget)?, named(ends, rt.budget)?);
    rt.budget.spend(old.nfa.size())?;
    if start.len() != 1 {
        return Ok(None);
    }
    let nfa = (*old.nfa).clone().with_initial(start);
    let nfa = Arc::new(nfa.with_finals(|state, _| has(&ends, &old.names.get(state))));
    let is_deterministic = nfa.is_deterministic();
    Ok(is_deterministic
        .then(|| Language::with_origin(Automaton { nfa, ..old }.into(), [], whole.place.clone())))
}

/// The extended transition function. It follows ε-moves before and after each symbol.
pub(super) fn delta(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    if let (Value::Language(words), false) = (&arguments[2].value, arguments[2].is_word()) {
        // The initial states of a quotient are those that the words lead to.
        let from = Operand { value: start_at(rt, arguments, place)?, place: place.clone() };
        let value =
            Value::Language(Language::new(Op::LeftQuotient, [from.language()?, words.clone()]));
        return chosen(rt, &Operand { value, ..from }, |automaton, _| {
            let mut states = automaton.nfa.initial().to_vec();
            Closure::default().close(&automaton.nfa, &mut states);
            Ok(states)
        });
    }
    let word = arguments[2].word(rt.budget)?;
    chosen(rt, &arguments[0], |automaton, budget| {
        let nfa = &automaton.nfa;
        let mut states = found(automaton, [&arguments[0], &arguments[1]], budget)?;
        let mut closure = Closure::default();
        closure.close(nfa, &mut states);
        for symbol in word.symbols() {
            budget.spend(1 + states.len())?;
            let class = automaton.class_of(symbol);
            states = class.map_or(Vec::new(), |class| closure.step(nfa, &states, class));
        }
        Ok(states)
    })
}

/// Refuses a number where several states can stand. It may be their number, from `Q = states(A)`.
pub(super) fn refuse_number(operand: &Operand) -> Evaluated<()> {
    if !operand.is_number() {
        return Ok(());
    }
    let help = "write `states(A)` right here for all states, or `{ p : p in states(A) }` to give them a name; one state is written `\"3\"`";
    Err(operand.mismatch("a set of states").help(help).into())
}

/// Whether `operator` works on sets here, and is no arithmetic.
pub(super) fn is_on_sets(operator: Operator, sides: [&Operand; 2]) -> bool {
    match operator {
        Operator::Union | Operator::Intersection => true,
        Operator::Minus | Operator::SymmetricDifference => {
            !sides.iter().all(|side| side.is_number())
        }
        Operator::Plus | Operator::Concat | Operator::Times | Operator::Remainder => false,
    }
}

/// `None` unless one side has states and `operator` is Boolean.
pub(super) fn combine(
    operator: Operator,
    sides: [&Operand; 2],
    budget: &Budget,
) -> Evaluated<Option<Value>> {
    let keeps: fn(bool, bool) -> bool = match operator {
        _ if !sides.iter().any(|side| side.has_states()) => return Ok(None),
        Operator::Union => |a, b| a || b,
        Operator::Intersection => |a, b| a && b,
        Operator::Minus => |a, b| a && !b,
        Operator::SymmetricDifference => |a, b| a != b,
        _ => return Ok(None),
    };
    sides.into_iter().try_for_each(refuse_number)?;
    let (left, right) = (named(sides[0], budget)?, named(sides[1], budget)?);
    let kept = left.iter().chain(&*right).filter(|it| keeps(has(&left, it), has(&right, it)));
    Ok(Some(Value::States(set_of(kept.cloned().collect(), budget)?)))
}

pub(super) fn are_related(left: &[String], right: &[String], relation: Relation) -> bool {
    let is_within = |smaller: &[String], bigger| smaller.iter().all(|name| has(bigger, name));
    match relation {
        Relation::Equal => left == right,
        Relation::NotEqual => left != right,
        Relation::AtMost => is_within(left, right),
        Relation::AtLeast => is_within(right, left),
        Relation::Less => left != right && is_within(left, right),
        Relation::Greater => left != right && is_within(right, left),
    }
}

/// Whether `state` is one of `set`. Where a missing move has left no state, it is not.
pub(super) fn is_among(state: &Operand, names: &[String], set: &[String]) -> Evaluated<bool> {
    if names.len() > 1 {
        let error = state.error(format!(
            "one state is needed here, but {} is {}",
            state.title(),
            abridged(&spelled(names), 60)
        ));
        return Err(error
            .help("write `not empty P & F` for some of them, or `P <= F` for all")
            .into());
    }
    Ok(names.iter().any(|name| has(set, name)))
}
