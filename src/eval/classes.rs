//! The Myhill–Nerode classes of a language as values, and the smallest NFA that they give.

use std::sync::Arc;

use super::question::{ask_with_word, note_sigma};
use super::runtime::Runtime;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::automata::{Automaton, Word, nerode, universal};
use crate::diagnostic::Place;
use crate::language::{Detail, Language, Op, Subject};

/// Over a Σ that has the symbols of `word` too. The classes depend on Σ, so the answer names it.
fn minimal_dfa(
    rt: &mut Runtime,
    arguments: &[Operand],
    word: Option<&Word>,
) -> Evaluated<Automaton> {
    let term = Language::new(Op::Minimize, [arguments[0].language()?]);
    let subject = Subject { terms: &[&term], word, is_tabulated: false };
    let question = ask_with_word(rt, subject, arguments.get(1).map(|word| &word.place))?;
    note_sigma(rt, &question);
    Ok(question.automaton(&term, Detail::Shape)?)
}

pub(super) fn class(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let word = arguments[1].word(rt.budget)?;
    let dfa = minimal_dfa(rt, arguments, Some(&word))?;
    let ends = dfa.read(&word, rt.budget)?.states;
    let nfa = Arc::new(Arc::unwrap_or_clone(dfa.nfa).with_finals(|state, _| ends.contains(&state)));
    Ok(Value::Language(Language::with_origin(Automaton { nfa, ..dfa }.into(), [], place.clone())))
}

pub(super) fn representatives(
    rt: &mut Runtime,
    arguments: &[Operand],
    place: &Place,
) -> Evaluated<Value> {
    let dfa = minimal_dfa(rt, arguments, None)?;
    let least = nerode::representatives(&dfa.nfa, usize::MAX, rt.budget)?;
    let words = least.iter().map(|(_, word)| Arc::new(dfa.alphabet.spell(word))).collect();
    Ok(Value::Language(Language::with_origin(Op::Words(words), [], place.clone())))
}

pub(super) fn minimal_nfa(
    rt: &mut Runtime,
    arguments: &[Operand],
    place: &Place,
) -> Evaluated<Value> {
    let dfa = minimal_dfa(rt, arguments, None)?;
    let nfa = universal::minimal_nfa(&dfa.nfa, rt.budget)?;
    Ok(Value::Language(Language::with_origin(
        Automaton::new(dfa.alphabet, nfa).into(),
        [],
        place.clone(),
    )))
}
