//! The operators, on numbers and on languages.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::definitions::operate;
use super::states;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::automata::ops::BoolOp;
use crate::automata::{Budget, Limit};
use crate::diagnostic::{Diagnostic, Place};
use crate::language::Op;
use crate::syntax::ast::{Expr, Operator, Postfix};

/// One multiplication cannot be interrupted, and at this size it takes some tens of milliseconds.
pub(super) const MAX_BITS: u64 = 1 << 21;
pub(super) const TOO_LARGE: Limit = Limit::Size { what: "bits in a number", most: MAX_BITS };

/// About the work that it took to make `value`.
pub(super) fn weight(value: &Value) -> usize {
    if let Value::Number(number) = value { 4 + number.bits() as usize / 16 } else { 4 }
}

pub(super) fn infix(
    operator: Operator,
    sign: Place,
    left: &Operand,
    right: &Operand,
    budget: &Budget,
) -> Evaluated<Value> {
    if let Some(states) = states::combine(operator, [left, right], budget)? {
        return Ok(states);
    }
    // Beside a number, the state `3` or the symbol `1` is a number too, as in `2 * q + b`.
    let is_arithmetic = matches!(operator, Operator::Plus | Operator::Times | Operator::Remainder);
    if let Some([left, right]) = is_arithmetic.then(|| as_numbers([left, right])).flatten() {
        return infix(operator, sign, &left, &right, budget);
    }
    let refuse = |help: &str| {
        let message = format!(
            "`{}` between two values works on numbers, but {} is {}",
            sign.text(),
            left.title(),
            left.kind()
        );
        Err(Diagnostic::at(sign.clone(), message).help(help).into())
    };
    let op = match (operator, &left.value) {
        (
            Operator::Plus | Operator::Minus | Operator::Times | Operator::Remainder,
            Value::Number(a),
        ) => {
            let result = Value::Number(arithmetic(operator, a, right)?);
            budget.spend(weight(&left.value) + weight(&result))?;
            return Ok(result);
        }
        (Operator::Plus, _) if left.numeral().is_some() && right.numeral().is_some() => {
            return refuse("write `0 + x + y` to add them as numbers, or `x . y` to concatenate");
        }
        (Operator::Plus, Value::Word(..)) => {
            return refuse("the concatenation is `u . v`, and the union is `u | v`");
        }
        (Operator::Plus, _) => {
            return refuse("the union is `A | B`; for one or more A and then B, write `A+ . B`");
        }
        (Operator::Times, _) => {
            return refuse("concatenation is `A . B`, as in `A* . B`, and n copies are `A ** n`");
        }
        (Operator::Remainder, Value::Word(..)) => {
            return refuse("`length(w)` and `value(w, 2)` are numbers");
        }
        (Operator::Remainder, _) => return refuse("`states(A)` and `count(A)` are numbers"),
        (Operator::Union, _) => Op::Boolean(BoolOp::Union),
        (Operator::SymmetricDifference, Value::Number(_)) => {
            return Err(Diagnostic::at(sign, "`^` is the symmetric difference of languages")
                .help("a power is `2 ** n`")
                .into());
        }
        (Operator::SymmetricDifference, _) if matches!(right.value, Value::Number(_)) => {
            let error = Diagnostic::at(sign, "`^` is the symmetric difference of languages");
            return Err(error.help("n copies of A in a row are `A ** n`").into());
        }
        (Operator::SymmetricDifference, _) => Op::Boolean(BoolOp::SymmetricDifference),
        (Operator::Intersection, _) => Op::Boolean(BoolOp::Intersection),
        (Operator::Minus, _) => Op::Boolean(BoolOp::Difference),
        (Operator::Concat, _) => Op::Concat,
    };
    operate(op, &[left, right])
}

/// Both as numbers, if one is a number and the other only names one.
pub(super) fn as_numbers(sides: [&Operand; 2]) -> Option<[Operand; 2]> {
    let other = 1 - sides.iter().position(|side| side.is_number())?;
    let (value, mut numbers) = (Value::Number(sides[other].numeral()?), sides.map(Operand::clone));
    numbers[other].value = value;
    Some(numbers)
}

fn arithmetic(operator: Operator, a: &BigInt, right: &Operand) -> Evaluated<BigInt> {
    let b = right.number()?;
    match operator {
        Operator::Plus => Ok(a + b),
        Operator::Minus => Ok(a - b),
        Operator::Times if a.bits() + b.bits() > MAX_BITS => Err(TOO_LARGE.into()),
        Operator::Times => Ok(a * b),
        _ if b.is_zero() => {
            let error = right.error("the remainder of a division by 0 does not exist");
            Err(error.help("guard it, as in `if n != 0 { … }`").into())
        }
        _ => Ok(a.mod_floor(b)),
    }
}

pub(super) fn postfix(
    operator: &Postfix,
    operand: &Operand,
    evaluate: impl FnOnce(&Expr) -> Evaluated<Operand>,
) -> Evaluated<Value> {
    let op = match (operator, &operand.value) {
        (Postfix::Power(exponent), Value::Number(base)) => {
            return power(base, &evaluate(exponent)?).map(Value::Number);
        }
        (Postfix::Power(exponent), _) => Op::Power(evaluate(exponent)?.count()?),
        (Postfix::Star, _) => Op::Star,
        (Postfix::Plus, _) => Op::Plus,
        (Postfix::Optional, _) => Op::Repeat(0, 1),
    };
    operate(op, &[operand])
}

fn power(base: &BigInt, exponent: &Operand) -> Evaluated<BigInt> {
    let times = exponent.number()?;
    if times.is_negative() {
        return Err(exponent.error("an exponent must not be negative").into());
    } else if base.bits() <= 1 {
        // The powers of 0, 1 and -1 repeat.
        return Ok(base.pow(if times.is_zero() { 0 } else { 2 - u32::from(times.is_odd()) }));
    }
    let bits_each = base
        .to_f64()
        .filter(|base| base.is_finite())
        .map_or(base.bits() as f64, |base| base.abs().log2());
    let times = times.to_u32().filter(|&times| f64::from(times) * bits_each <= MAX_BITS as f64);
    Ok(base.pow(times.ok_or(TOO_LARGE)?))
}
