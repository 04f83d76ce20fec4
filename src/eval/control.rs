//! `for` and `if`, for statements and for the items of literals alike.

use std::sync::Arc;

use super::operators::weight;
use super::question::{ask, fault_of};
use super::runtime::Runtime;
use super::stop::{Evaluated, Stop};
use super::undeclared_sigma::{lacks_sigma, no_sigma};
use super::value::{Operand, Value};
use crate::automata::{Limit, Word};
use crate::diagnostic::abridged;
use crate::language::{Language, Op, Question, Subject};
use crate::syntax::ast::Growth;

/// The values that a loop goes through.
pub(super) enum Turns {
    /// Both ends included.
    Numbers(Operand, Operand),
    Listed(Vec<Operand>),
    /// From 0 on, as far as a word of this length needs.
    Naturals(Growth, usize),
    /// Words, states, numbers or sets.
    Members(Operand),
    /// The subsets of a set of words, states or numbers.
    Subsets(Operand),
}

/// With one more, a quantifier would go through a billion subsets.
const MAX_MEMBERS: usize = 29;

/// Why a walk through words ends early.
enum Halt {
    Found,
    Stop(Stop),
}

impl From<Limit> for Halt {
    fn from(limit: Limit) -> Self {
        Self::Stop(limit.into())
    }
}

impl Turns {
    pub(super) fn run(
        &self,
        rt: &mut Runtime,
        mut body: impl FnMut(&mut Runtime, Value) -> Evaluated<()>,
    ) -> Evaluated<()> {
        self.any(rt, &mut |rt, value| body(rt, value).map(|()| false)).map(drop)
    }

    /// Goes on until `test` holds for a value, and tells whether it did.
    pub(super) fn any(
        &self,
        rt: &mut Runtime,
        test: &mut dyn FnMut(&mut Runtime, Value) -> Evaluated<bool>,
    ) -> Evaluated<bool> {
        let values: Box<dyn Iterator<Item = Value>> = match self {
            Self::Numbers(first, last) => {
                let (first, last) = (first.number()?.clone(), last.number()?);
                let turns = std::iter::successors(Some(first), |turn| Some(turn + 1));
                Box::new(turns.take_while(move |turn| turn <= last).map(Value::Number))
            }
            Self::Listed(members) => Box::new(members.iter().map(|member| member.value.clone())),
            Self::Naturals(growth, length) => {
                Box::new((0..=growth.last_for(*length)).map(|turn| Value::Number(turn.into())))
            }
            Self::Subsets(all) => subsets(rt, all)?,
            Self::Members(Operand { value: Value::Numbers(all), .. }) => {
                Box::new(all.iter().cloned().map(Value::Number))
            }
            Self::Members(Operand { value: Value::Family(family), .. }) => {
                Box::new(family.distinct.iter().map(|set| set.value.clone()))
            }
            Self::Members(Operand { value: Value::States(names), .. }) => {
                Box::new(names.iter().map(|name| Value::States([name.clone()].into())))
            }
            Self::Members(domain) => {
                let (language, question) = finite(rt, domain)?;
                let visit = |word: Word| {
                    let found = test(rt, Value::Word(Arc::new(word), domain.place.clone()));
                    if found.map_err(Halt::Stop)? { Err(Halt::Found) } else { Ok(()) }
                };
                return match question.visit_words(&language, visit) {
                    Err(Halt::Stop(stop)) => Err(stop),
                    ending => Ok(ending.is_err()),
                };
            }
        };
        for value in values {
            rt.budget.spend(4 + weight(&value))?;
            if test(rt, value)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// In the order of counting in binary, with the first member as the lowest bit.
fn subsets(rt: &mut Runtime, all: &Operand) -> Evaluated<Box<dyn Iterator<Item = Value>>> {
    if let Value::Family(_) = all.value {
        return Err(all.mismatch("a set of words, states or numbers").into());
    }
    let (mut words, mut names, mut numbers, mut count) = (Vec::new(), Vec::new(), Vec::new(), 0);
    Turns::Members(all.clone()).run(rt, |_, member| {
        count += 1;
        match member {
            _ if count > MAX_MEMBERS => {
                let what = "members of a set whose subsets are tried";
                return Err(Limit::Size { what, most: MAX_MEMBERS as u64 }.into());
            }
            Value::Word(word, _) => words.push(word),
            Value::States(one) => names.extend_from_slice(&one),
            Value::Number(number) => numbers.push(number),
            _ => unreachable!("members are words, states or numbers"),
        }
        Ok(())
    })?;
    fn chosen<T: Clone>(members: &[T], bits: u32) -> Arc<[T]> {
        (0..members.len()).filter(|at| bits >> at & 1 == 1).map(|at| members[at].clone()).collect()
    }
    let Operand { value, place } = all.clone();
    Ok(Box::new((0..1 << count).map(move |bits| match value {
        Value::States(_) => Value::States(chosen(&names, bits)),
        Value::Numbers(_) => Value::Numbers(chosen(&numbers, bits)),
        _ => Value::of_language(Op::Words(chosen(&words, bits)), &place),
    })))
}

/// The language of `domain` and the question for it, unless it is infinite.
fn finite<'a>(rt: &mut Runtime<'a>, domain: &Operand) -> Evaluated<(Language, Question<'a>)> {
    if let Value::Number(_) = domain.value {
        return Err(domain
            .mismatch("a language")
            .help("to count, write `for i from 1 to n`")
            .into());
    }
    let language = domain.language()?;
    if lacks_sigma(rt, &language)? {
        return Err(no_sigma("a variable here", domain));
    }
    let question = ask(rt, Subject::of(&[&language]))?;
    if question.is_finite(&language)? {
        return Ok((language, question));
    }
    let [x, y, z] =
        question.pump(&language)?.unwrap_or_default().map(|part| abridged(&part.to_string(), 40));
    let error = domain.error(format!(
        "a finite language is needed here, but {} is infinite: it has every word of {x} . {y}* . {z}",
        domain.title()
    ));
    let help = "keep to the short words, as in `w in A up to length 10`";
    Err(fault_of(&language, error.help(help)))
}
