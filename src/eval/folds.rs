//! `union(e : clauses)` and its like, which join one value for each case.

use super::operators;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::automata::Budget;
use crate::diagnostic::{Diagnostic, Place};
use crate::language::{Language, Op};
use crate::syntax::ast::{Fold, Operator};

/// `next` joined to what has come `before`.
pub(super) fn join(
    fold: Fold,
    before: Option<Operand>,
    next: Operand,
    budget: &Budget,
) -> Evaluated<Operand> {
    match (fold, &next.value) {
        (Fold::Sum | Fold::Min | Fold::Max, _) => drop(next.number()?),
        (_, Value::States(_) | Value::Definition(_)) => {}
        _ => drop(next.language()?),
    }
    let Some(before) = before else { return Ok(next) };
    let operator = match fold {
        Fold::Union => Operator::Union,
        Fold::Intersection => Operator::Intersection,
        Fold::Concat => Operator::Concat,
        Fold::Sum => Operator::Plus,
        Fold::Min => return Ok(if next.number()? < before.number()? { next } else { before }),
        Fold::Max => return Ok(if next.number()? > before.number()? { next } else { before }),
    };
    let value = operators::infix(operator, next.place.clone(), &before, &next, budget)?;
    Ok(Operand { value, ..next })
}

/// The value if there is no case.
pub(super) fn of_nothing(fold: Fold, place: Place) -> Evaluated<Value> {
    match fold {
        Fold::Union => Ok(Value::of_language(Op::Words([].into()), &place)),
        Fold::Intersection => Ok(Value::Language(Language::everything())),
        Fold::Concat => Ok(Value::Word(Default::default(), place)),
        Fold::Sum => Ok(Value::Number(0.into())),
        Fold::Min | Fold::Max => {
            let error =
                Diagnostic::at(place, "no value meets the conditions, so there is none to choose");
            Err(error.help("widen the range, or ask first with `exists`").into())
        }
    }
}
