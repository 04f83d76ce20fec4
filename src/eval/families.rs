//! Sets of sets, such as the classes of an equivalence or the residuals of a language.

use std::ops::ControlFlow;

use super::question::ask_silently;
use super::report::Printed;
use super::runtime::Runtime;
use super::stop::Evaluated;
use super::value::{Family, Operand, Value};
use super::{numbers, states};
use crate::automata::Word;
use crate::automata::decide::WitnessKind;
use crate::language::{Language, Op, Query, Subject};

/// The most sets that are printed, and the most words of each.
const SHOWN: [usize; 2] = [32, 6];

/// Whether one of `members` is the same set as `set`.
pub(super) fn has(rt: &mut Runtime, members: &[Value], set: &Operand) -> Evaluated<bool> {
    Ok(position(rt, members, set)?.is_some())
}

pub(super) fn position(
    rt: &mut Runtime,
    members: &[Value],
    set: &Operand,
) -> Evaluated<Option<usize>> {
    for (at, member) in members.iter().enumerate() {
        rt.budget.spend(8)?;
        let is_same = match member {
            Value::States(names) => *names == states::named(set, rt.budget)?,
            Value::Numbers(own) => matches!(&set.value, Value::Numbers(other) if own == other),
            Value::Language(own) => {
                let other = set.language()?;
                let question = ask_silently(rt, Subject::of(&[own, &other]), None)?;
                question.search(Query::Equality(own, &other), WitnessKind::Any)?.witness.is_none()
            }
            _ => unreachable!("a family has only sets"),
        };
        if is_same {
            return Ok(Some(at));
        }
    }
    Ok(None)
}

pub(super) fn add(rt: &mut Runtime, family: &mut Family, set: Operand) -> Evaluated<()> {
    if !has(rt, &family.distinct, &set)? {
        family.distinct.push(set.value.clone());
    }
    family.members.push(set);
    Ok(())
}

/// `{A, B, …}`. Among languages, a word stands for the set of that word.
pub(super) fn listed(rt: &mut Runtime, items: Vec<Operand>) -> Evaluated<Value> {
    let mut family = Family { is_listed: true, ..Family::default() };
    let are_numbers = items.iter().all(|item| matches!(item.value, Value::Numbers(_)));
    for item in items {
        let value = if are_numbers { item.value } else { Value::Language(item.language()?) };
        add(rt, &mut family, Operand { value, place: item.place })?;
    }
    Ok(Value::Family(family.into()))
}

fn abridged(mut items: Vec<String>, most: usize) -> Vec<String> {
    if items.len() > most {
        items.splice(most.., ["…".to_owned()]);
    }
    items
}

fn in_braces(items: Vec<String>) -> String {
    format!("{{{}}}", items.join(", "))
}

/// With `…` after them if there are more.
pub(super) fn first_words(
    rt: &mut Runtime,
    term: &Language,
    spell: fn(Word) -> String,
) -> Evaluated<Vec<String>> {
    let mut words = Vec::new();
    let mut take = |word: Word| {
        words.push(spell(word));
        if words.len() > SHOWN[1] { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    ask_silently(rt, Subject::of(&[term]), None)?.for_each_word(term, &mut take)?;
    Ok(abridged(words, SHOWN[1]))
}

fn by_first_words(rt: &mut Runtime, term: &Language) -> Evaluated<String> {
    first_words(rt, term, |word| word.to_string()).map(in_braces)
}

/// As in `{{p,q}, {r}}`, with the first words of a language.
pub(super) fn spelled(rt: &mut Runtime, members: &[Value]) -> Evaluated<String> {
    let spell = |member: &Value| match member {
        Value::States(names) => Ok(format!("{{{}}}", names.join(","))),
        Value::Numbers(all) => Ok(numbers::spelled(all)),
        Value::Language(term) => by_first_words(rt, term),
        _ => unreachable!("a family has only sets"),
    };
    let sets = members.iter().take(SHOWN[0] + 1).map(spell).collect::<Evaluated<_>>()?;
    Ok(in_braces(abridged(sets, SHOWN[0])))
}

/// The `value` of a variable, for a witness. A language goes by its text if it is among `written`.
pub(super) fn printed(
    rt: &mut Runtime,
    value: Value,
    written: &[Operand],
) -> Evaluated<Option<Printed>> {
    Ok(Some(Printed::Summary(match value {
        Value::Number(number) => return Ok(Some(Printed::Number(number))),
        Value::Word(word, _) => return Ok(Some(Printed::Word(word))),
        Value::States(names) => states::spelled(&names),
        Value::Numbers(all) => numbers::spelled(&all),
        Value::Language(term) => {
            let is_it =
                |member: &&Operand| matches!(&member.value, Value::Language(own) if own.is(&term));
            match (written.iter().find(is_it).and_then(|it| it.place.short_text(60)), term.op()) {
                (Some(text), _) => text,
                (None, Op::Words(words)) => {
                    in_braces(words.iter().map(ToString::to_string).collect())
                }
                (None, _) => by_first_words(rt, &term)?,
            }
        }
        _ => return Ok(None),
    })))
}
