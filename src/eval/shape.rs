//! What is asked of an automaton itself rather than of its language.

use super::question::{ask, fault_of};
use super::report::Evidence;
use super::runtime::Runtime;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::automata::Symbol;
use crate::automata::alphabet::{ClassId, natural_order};
use crate::automata::isomorphism::isomorphism;
use crate::automata::nfa::StateId;
use crate::automata::shape::{self, Surplus};
use crate::automata::textbook::Book;
use crate::automata::textbook::has_thompson_rules;
use crate::automata::{Automaton, Budget, Limit};
use crate::diagnostic::{Place, abridged};
use crate::explain::Side;
use crate::language::{Detail, Language, Op, Subject};

const MAX_LISTED_STATES: usize = 8;

pub(super) fn listed(automaton: &Automaton, states: &[StateId]) -> Vec<String> {
    let names = automaton.names.sorted(states.iter().copied());
    let shown = names.iter().take(MAX_LISTED_STATES).map(|name| abridged(name, 80));
    shown.chain((states.len() > MAX_LISTED_STATES).then(|| "…".to_owned())).collect()
}

/// The first place where `automaton` has a choice.
pub(crate) fn choice(automaton: &Automaton) -> Evidence {
    let nfa = &automaton.nfa;
    if nfa.initial().len() > 1 {
        return Evidence::SeveralStarts(listed(automaton, nfa.initial()));
    }
    let mut runs =
        nfa.states().flat_map(|state| nfa.moves_by_class(state).map(move |moves| (state, moves)));
    runs.find(|(_, moves)| moves.len() > 1 || moves[0].class == ClassId::EPSILON).map_or(
        Evidence::None,
        |(state, moves)| {
            let class = Some(moves[0].class).filter(|&class| class != ClassId::EPSILON);
            Evidence::Choice {
                state: automaton.names.get(state).into_owned(),
                symbol: class.map(|class| automaton.alphabet.least(class).to_string()),
                targets: listed(automaton, &Vec::from_iter(moves.iter().map(|m| m.target))),
            }
        },
    )
}

/// The first move that `automaton` lacks.
pub(super) fn gap(automaton: &Automaton, budget: &Budget) -> Result<Evidence, Limit> {
    Ok(shape::missing_move(&automaton.nfa, budget)?.map_or(Evidence::None, |(state, class)| {
        Evidence::MissingMove {
            state: automaton.names.get(state).into_owned(),
            symbol: automaton.alphabet.least(class).to_string(),
        }
    }))
}

/// The first reason why `automaton` is no minimal DFA.
pub(super) fn surplus(automaton: &Automaton, budget: &Budget) -> Result<Evidence, Limit> {
    if !automaton.nfa.is_deterministic() {
        return Ok(choice(automaton));
    }
    let name = |state| automaton.names.get(state).into_owned();
    Ok(match shape::surplus(&automaton.nfa, budget)? {
        None => Evidence::None,
        Some(Surplus::Unreachable(state)) => Evidence::Unreachable(name(state)),
        Some(Surplus::Equivalent(states)) => {
            let mut names = states.map(name);
            names.sort_by(|p, q| natural_order(p, q));
            Evidence::Equivalent(names)
        }
    })
}

/// How the states of the first automaton are named in the second, if they are isomorphic.
pub(super) fn renaming(rt: &mut Runtime, sides: &[Side; 2]) -> Evaluated<Evidence> {
    let question = ask(rt, Subject::of(&[&sides[0].term, &sides[1].term]))?;
    let [a, b] = sides.each_ref().map(|side| question.automaton(&side.term, Detail::Names));
    let (a, b) = (a?, b?);
    let Some(image) = isomorphism(&a.nfa, &b.nfa, rt.budget)? else {
        let size = |at: usize, own: &Automaton| (sides[at].title.clone(), own.nfa.state_count());
        return Ok(Evidence::NoRenaming([size(0, &a), size(1, &b)]));
    };
    let pairs = a.nfa.states().zip(&image).take(MAX_LISTED_STATES);
    let pairs =
        pairs.map(|(p, &q)| abridged(&format!("{} to {}", a.names.get(p), b.names.get(q)), 80));
    let more = (image.len() > MAX_LISTED_STATES).then(|| "…".to_owned());
    Ok(Evidence::Renaming(pairs.chain(more).collect()))
}

/// The builtin `thompson`.
pub(super) fn thompson(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    let book = match arguments.get(1) {
        None => Book::AhoSethiUllman,
        Some(name) if name.text(rt.budget)?.eq_ignore_ascii_case("sipser") => Book::Sipser,
        Some(name) => {
            let help = "write \"sipser\", or leave it out for the rules of Aho, Sethi and Ullman";
            return Err(name
                .error("this is no book whose rules `thompson` knows")
                .help(help)
                .into());
        }
    };
    let (operand, term) = (&arguments[0], arguments[0].language()?);
    let error = match term.as_regex() {
        Some(regex) if has_thompson_rules(regex) => {
            return Ok(Value::Language(Language::new(Op::Thompson(book), [term])));
        }
        Some(_) => operand
            .error("Thompson's construction has no rule for look-around, `\\b`, or an anchor inside an expression")
            .help("`show regex` gives an expression for the same words without them"),
        None => operand
            .error(format!("`thompson` takes one regular expression, and {} is not one", operand.title()))
            .help(match operand.value {
                Value::Word(..) => "write it as in `thompson(/(a|b)*/)` or `thompson(textbook(\"(a+b)*\"))`",
                _ => "write it as in `thompson(/(a|b)*/)`; `show regex` gives an expression for any language",
            }),
    };
    Err(fault_of(&term, error))
}

/// A symbol that one of `states` has a move on, and whose name goes on where that of `symbol` ends.
pub(super) fn longer_symbol(
    automaton: &Automaton,
    states: &[StateId],
    symbol: &Symbol,
) -> Option<Symbol> {
    let (names, begun) = (automaton.alphabet.listed().names(), symbol.name());
    let candidates = names[names.partition_point(|other| other <= symbol)..].iter();
    let is_read = |other: &&Symbol| {
        let class = automaton.alphabet.class_of(other);
        class.is_some_and(|class| {
            states.iter().any(|&state| automaton.nfa.next(state, class).is_some())
        })
    };
    candidates.take_while(|other| other.name().starts_with(&begun)).take(100).find(is_read).cloned()
}
