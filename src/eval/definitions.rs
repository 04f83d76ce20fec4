//! Operations on languages that are given by conditions. They wait until some words are wanted.

use std::rc::Rc;
use std::sync::Arc;

use super::runtime::{MAX_DEPTH, Runtime, TOO_DEEP};
use super::stop::Evaluated;
use super::value::{Definition, Operand, Value, Wanted};
use crate::automata::Word;
use crate::language::{Language, Op};

/// `op` on `operands`. They may be definitions if the short words of the result come from short words.
pub(super) fn operate(op: Op, operands: &[&Operand]) -> Evaluated<Value> {
    let is_definition = |operand: &&Operand| matches!(operand.value, Value::Definition(_));
    let can_wait = match op {
        Op::Boolean(_) | Op::Complement | Op::Reverse | Op::Shuffle => true,
        Op::Concat | Op::Star | Op::Plus | Op::Power(_) | Op::Repeat(..) => true,
        Op::LeftQuotient | Op::RightQuotient => operands[1].is_word(),
        _ => false,
    };
    let waits = can_wait && operands.iter().any(is_definition);
    let at_hand = operands.iter().filter(|operand| !waits || !is_definition(operand));
    let languages = at_hand.map(|operand| operand.language()).collect::<Evaluated<Vec<_>>>()?;
    if !waits {
        return Ok(Value::Language(Language::new(op, languages)));
    }
    let depth = 1 + operands.iter().map(|operand| operand.value.depth()).max().unwrap_or(0);
    if depth > MAX_DEPTH {
        return Err(TOO_DEEP.into());
    }
    let operands = operands.iter().copied().cloned().collect();
    Ok(Value::Definition(Rc::new(Definition::Operation { op, operands, depth })))
}

/// A language that agrees with `operand` on what is `wanted`.
pub(super) fn part(rt: &mut Runtime, operand: &Operand, wanted: Wanted) -> Evaluated<Language> {
    let Value::Definition(definition) = &operand.value else { return operand.language() };
    let value = (rt.evaluator.part_of)(rt, definition, wanted, &operand.place)?;
    Operand { value, place: operand.place.clone() }.language()
}

/// The same for an operation that has waited.
pub(super) fn part_of_operation(
    rt: &mut Runtime,
    op: &Op,
    operands: &[Operand],
    wanted: Wanted,
) -> Evaluated<Value> {
    let is_quotient = matches!(op, Op::LeftQuotient | Op::RightQuotient);
    let cut = if is_quotient { operands[1].word(rt.budget)? } else { Arc::default() };
    let source: Arc<Word>;
    let wanted = match (wanted, op) {
        (Wanted::All, _) | (Wanted::Word(_), Op::Boolean(_) | Op::Complement) => wanted,
        (Wanted::Word(word), Op::Reverse | Op::LeftQuotient | Op::RightQuotient) => {
            let (word, cut) = (word.symbols().iter().cloned(), cut.symbols().iter().cloned());
            source = Arc::new(match op {
                Op::Reverse => word.rev().collect(),
                Op::LeftQuotient => cut.chain(word).collect(),
                _ => word.chain(cut).collect(),
            });
            Wanted::Word(&source)
        }
        (Wanted::Word(word), _) => Wanted::UpTo(word.len()),
        (Wanted::UpTo(most), _) => Wanted::UpTo(most + cut.len()),
    };
    rt.budget.spend(16)?;
    let parts = operands.iter().map(|operand| part(rt, operand, wanted));
    Ok(Value::Language(Language::new(op.clone(), parts.collect::<Evaluated<Vec<_>>>()?)))
}
