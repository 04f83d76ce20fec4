//! Sets of sets, such as the classes of an equivalence or the residuals of a language.

use std::ops::ControlFlow;

use super::question::ask_silently;
use super::runtime::Runtime;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use super::{numbers, states};
use crate::automata::Word;
use crate::automata::decide::WitnessKind;
use crate::language::{Query, Subject};

/// The most sets that are printed, and the most words of each.
const SHOWN: [usize; 2] = [32, 6];

/// Whether one of `members` is the same set as `set`.
pub(super) fn has(rt: &mut Runtime, members: &[Value], set: &Operand) -> Evaluated<bool> {
    for member in members {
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
            return Ok(true);
        }
    }
    Ok(false)
}

/// As in `{{p,q}, {r}}`, with the first words of a language.
pub(super) fn spelled(rt: &mut Runtime, members: &[Value]) -> Evaluated<String> {
    let listed = |mut items: Vec<String>, most: usize| {
        if items.len() > most {
            items.splice(most.., ["…".to_owned()]);
        }
        format!("{{{}}}", items.join(", "))
    };
    let mut sets = Vec::new();
    for member in members.iter().take(SHOWN[0] + 1) {
        sets.push(match member {
            Value::States(names) => format!("{{{}}}", names.join(",")),
            Value::Numbers(all) => numbers::spelled(all),
            Value::Language(term) => {
                let mut words = Vec::new();
                let mut take = |word: Word| {
                    words.push(word.to_string());
                    if words.len() > SHOWN[1] {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                };
                ask_silently(rt, Subject::of(&[term]), None)?.for_each_word(term, &mut take)?;
                listed(words, SHOWN[1])
            }
            _ => unreachable!("a family has only sets"),
        });
    }
    Ok(listed(sets, SHOWN[0]))
}
