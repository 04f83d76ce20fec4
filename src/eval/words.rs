//! The functions that take words apart.

use std::sync::Arc;

use super::runtime::Runtime;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::automata::{Symbol, Word};
use crate::diagnostic::{Diagnostic, Place, abridged, counted};

pub(super) fn symbol(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let (word, position) = (arguments[0].word(rt.budget)?, arguments[1].count()?);
    let symbol =
        position.checked_sub(1).and_then(|at| word.symbols().get(at)).ok_or_else(|| {
            let word = abridged(&word.to_string(), 40);
            let error = arguments[1].error(format!("{word} has no position {position}"));
            error.help("positions go from 1 to `length(w)`; a guard goes first, as in `i < length(w) and …`")
        })?;
    Ok(Value::Word(Arc::new(Word::from_iter([symbol.clone()])), place.clone()))
}

pub(super) fn subword(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let word = arguments[0].word(rt.budget)?;
    let (first, last) = (arguments[1].count()?, arguments[2].count()?);
    let symbols = first.checked_sub(1).and_then(|at| word.symbols().get(at..last));
    let symbols = symbols.ok_or_else(|| {
        let word = abridged(&word.to_string(), 40);
        let error =
            arguments[0].error(format!("{word} has no part from position {first} to {last}"));
        error.help(
            "positions go from 1 to `length(w)`, and `subword(w, i, i - 1)` is the empty word",
        )
    })?;
    rt.budget.spend(symbols.len())?;
    Ok(Value::Word(Arc::new(symbols.iter().cloned().collect()), place.clone()))
}

pub(super) fn zip(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let (first, second) = (arguments[0].word(rt.budget)?, arguments[1].word(rt.budget)?);
    if first.len() != second.len() {
        let message = format!(
            "`zip` takes two words of one length, but these have {} and {}",
            first.len(),
            second.len()
        );
        return Err(Diagnostic::at(place.clone(), message)
            .help("add the condition `length(u) == length(v)`")
            .into());
    }
    rt.budget.spend(2 * first.len())?;
    let pairs = first.symbols().iter().zip(second.symbols());
    Ok(Value::Word(
        Arc::new(pairs.flat_map(|(a, b)| [a.clone(), b.clone()]).collect()),
        place.clone(),
    ))
}

pub(super) fn row(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let (word, row) = (arguments[0].word(rt.budget)?, arguments[1].count()?);
    let mut symbols = Vec::new();
    for column in word.symbols() {
        rt.budget.spend(16)?;
        let name = column.name();
        let Some(entries) = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
            let error = arguments[0].error(format!("the symbol `{column}` is no tuple"));
            return Err(error.help("a move reads a tuple if it is written `p -(0, 1)-> q`").into());
        };
        let entries = Vec::from_iter(entries.split(','));
        let entry = row.checked_sub(1).and_then(|at| entries.get(at)).ok_or_else(|| {
            let has = counted(entries.len(), "row");
            let error = arguments[1].error(format!("`{column}` has {has}, and no row {row}"));
            error.help("rows are counted from 1")
        })?;
        symbols.extend((!matches!(*entry, "" | "ε")).then(|| Symbol::new(entry)));
    }
    Ok(Value::Word(Arc::new(Word::from_iter(symbols)), place.clone()))
}
