//! Sets of sets, such as the classes of an equivalence or the residuals of a language.

use std::ops::ControlFlow;

use super::question::{ask, ask_silently};
use super::report::Printed;
use super::runtime::Runtime;
use super::stop::Evaluated;
use super::value::{Family, Operand, Value};
use super::{numbers, states};
use crate::automata::decide::WitnessKind;
use crate::automata::{Budget, Word};
use crate::language::{Language, Op, Query, Question, Subject};

/// The most sets that are printed, and the most words of each.
const SHOWN: [usize; 2] = [32, 6];

/// The question in which `sets` are compared. Each pair on its own might infer another Σ.
fn question<'a, 'v>(
    rt: &mut Runtime<'a>,
    sets: impl Iterator<Item = &'v Operand>,
) -> Evaluated<Question<'a>> {
    let terms = Vec::from_iter(sets.filter_map(|set| set.language().ok()));
    ask(rt, Subject::of(&Vec::from_iter(&terms)))
}

fn are_equal(
    question: &Question,
    budget: &Budget,
    [member, set]: [&Operand; 2],
) -> Evaluated<bool> {
    budget.spend(8)?;
    Ok(match &member.value {
        Value::States(names) => *names == states::named(set, budget)?,
        Value::Numbers(own) => matches!(&set.value, Value::Numbers(other) if own == other),
        _ => {
            let (own, other) = (member.language()?, set.language()?);
            question.search(Query::Equality(&own, &other), WitnessKind::Any)?.witness.is_none()
        }
    })
}

fn first_equal(
    question: &Question,
    budget: &Budget,
    members: &[Operand],
    set: &Operand,
) -> Evaluated<Option<usize>> {
    for (at, member) in members.iter().enumerate() {
        if are_equal(question, budget, [member, set])? {
            return Ok(Some(at));
        }
    }
    Ok(None)
}

/// Which of `members` is the same set as `set`.
pub(super) fn position(
    rt: &mut Runtime,
    members: &[Operand],
    set: &Operand,
) -> Evaluated<Option<usize>> {
    first_equal(&question(rt, members.iter().chain([set]))?, rt.budget, members, set)
}

/// Among languages, a word stands for the set of that word.
pub(super) fn of(rt: &mut Runtime, mut members: Vec<Operand>, is_listed: bool) -> Evaluated<Value> {
    let is_language = |member: &Operand| member.language().is_ok();
    if members.iter().any(is_language) || members.iter().any(Operand::is_number) {
        for member in &mut members {
            member.value = Value::Language(member.language()?);
        }
    }
    let (question, mut distinct) = (question(rt, members.iter())?, Vec::new());
    for member in &members {
        if first_equal(&question, rt.budget, &distinct, member)?.is_none() {
            distinct.push(member.clone());
        }
    }
    Ok(Value::Family(Family { members, distinct, is_listed }.into()))
}

fn cut(mut items: Vec<String>, most: usize) -> Vec<String> {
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
    Ok(cut(words, SHOWN[1]))
}

fn by_first_words(rt: &mut Runtime, term: &Language) -> Evaluated<String> {
    first_words(rt, term, |word| word.to_string()).map(in_braces)
}

/// As in `{{p,q}, {r}}`, with the first words of a language.
pub(super) fn spelled(rt: &mut Runtime, members: &[Operand]) -> Evaluated<String> {
    let spell = |member: &Operand| match &member.value {
        Value::States(names) => Ok(format!("{{{}}}", names.join(","))),
        Value::Numbers(all) => Ok(numbers::spelled(all)),
        Value::Language(term) => by_first_words(rt, term),
        _ => Err(member.mismatch("a set").into()),
    };
    let sets = members.iter().take(SHOWN[0] + 1).map(spell).collect::<Evaluated<_>>()?;
    Ok(in_braces(cut(sets, SHOWN[0])))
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
