//! The functions that give a number without asking about a language.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::operators::{MAX_BITS, TOO_LARGE};
use super::runtime::Runtime;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::automata::Symbol;
use crate::diagnostic::{Place, abridged};

pub(super) fn length(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    Ok(Value::Number(arguments[0].word(rt.budget)?.len().into()))
}

pub(super) fn div(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    let (dividend, divisor) = (arguments[0].number()?, arguments[1].number()?);
    if divisor.is_zero() {
        let error = arguments[1].error("the quotient of a division by 0 does not exist");
        return Err(error.help("guard it, as in `if n != 0 { … }`").into());
    }
    rt.budget.spend(dividend.bits() as usize / 8)?;
    Ok(Value::Number(dividend.div_floor(divisor)))
}

pub(super) fn occurrences(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    let (word, part) = (arguments[0].word(rt.budget)?, arguments[1].word(rt.budget)?);
    let mut count = 0usize;
    for start in 0..(word.len() + 1).saturating_sub(part.len()) {
        let common =
            word.symbols()[start..].iter().zip(part.symbols()).take_while(|(a, b)| a == b).count();
        rt.budget.spend(1 + common)?;
        count += usize::from(common == part.len());
    }
    Ok(Value::Number(count.into()))
}

/// A letter counts from 10, and a symbol such as `59` is the digit that it spells.
fn digit(symbol: &Symbol) -> Option<u64> {
    match symbol.as_char() {
        Some(c) => c.to_digit(36).map(u64::from),
        None => symbol.name().parse().ok(),
    }
}

pub(super) fn value(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    let (word, base) = (arguments[0].word(rt.budget)?, arguments[1].count()? as u64);
    if base < 2 {
        let error = arguments[1].error("a base must be at least 2");
        return Err(error.help("the value of a unary word is `length(w)`").into());
    }
    let mut number = BigInt::zero();
    for symbol in word.symbols() {
        let digit = digit(symbol).filter(|&digit| digit < base).ok_or_else(|| {
            let word = abridged(&word.to_string(), 40);
            let error = arguments[0]
                .error(format!("{word} has `{symbol}`, which is no digit in base {base}"));
            error.help("the digits are 0 to 9 and then a to z, and each must be below the base")
        })?;
        number = number * base + digit;
        rt.budget.spend(4 + number.bits() as usize / 64)?;
        if number.bits() > MAX_BITS {
            return Err(TOO_LARGE.into());
        }
    }
    Ok(Value::Number(number))
}

/// `{1, 2}`.
pub(super) fn spelled(numbers: &[BigInt]) -> String {
    format!("{{{}}}", Vec::from_iter(numbers.iter().map(BigInt::to_string)).join(", "))
}

/// `min` or `max`.
pub(super) fn choose(
    arguments: &[Operand],
    pick: fn(BigInt, BigInt) -> BigInt,
) -> Evaluated<Value> {
    Ok(Value::Number(pick(arguments[0].number()?.clone(), arguments[1].number()?.clone())))
}
