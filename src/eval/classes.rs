//! The Myhill–Nerode classes of a language as values, and the automata that they give.

use std::sync::Arc;

use super::definitions::part;
use super::question::{ask_silently, ask_with_word, note_sigma, settle};
use super::runtime::Runtime;
use super::stop::{Evaluated, Stop};
use super::undeclared_sigma::no_sigma;
use super::value::{Operand, Value, Wanted};
use crate::automata::nerode::{self, Observed};
use crate::automata::{Automaton, Limit, Word, universal};
use crate::diagnostic::{Diagnostic, Place};
use crate::language::{Detail, Language, Op, Subject};
use crate::syntax::Scalar;

/// Each symbol is tried after each class.
const MAX_SYMBOLS: usize = 256;
/// So many words are tried for a new class, besides those next to the known classes.
const FIRST_WORDS: usize = 32;

/// Over a Σ that has the symbols of `word` too. The classes depend on Σ, so the answer names it.
fn minimal_dfa(
    rt: &mut Runtime,
    arguments: &[Operand],
    word: Option<&Word>,
) -> Evaluated<Automaton> {
    if let Value::Definition(_) = arguments[0].value {
        return Err(needs_suffixes(&arguments[0]));
    }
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
    Ok(Value::of_language(Automaton { nfa, ..dfa }, place))
}

pub(super) fn representatives(
    rt: &mut Runtime,
    arguments: &[Operand],
    place: &Place,
) -> Evaluated<Value> {
    let dfa = minimal_dfa(rt, arguments, None)?;
    let least = nerode::representatives(&dfa.nfa, usize::MAX, rt.budget)?;
    let words = least.iter().map(|(_, word)| Arc::new(dfa.alphabet.spell(word))).collect();
    Ok(Value::of_language(Op::Words(words), place))
}

pub(super) fn minimal_nfa(
    rt: &mut Runtime,
    arguments: &[Operand],
    place: &Place,
) -> Evaluated<Value> {
    let dfa = minimal_dfa(rt, arguments, None)?;
    let nfa = universal::minimal_nfa(&dfa.nfa, rt.budget)?;
    Ok(Value::of_language(Automaton::new(dfa.alphabet, nfa), place))
}

/// For a definition whose classes are asked for without a bound on the suffixes.
pub(super) fn needs_suffixes(definition: &Operand) -> Stop {
    let help = "`show classes L up to length 6` tries the suffixes up to that length, and `guess_dfa(L, 6)` makes a DFA of those classes";
    definition.mismatch("a regular language").help(help).into()
}

/// The classes of `language` that suffixes up to `length` tell apart. Unless it `is_thorough`, they
/// are only those that a DFA made of them can reach.
pub(super) fn observe(
    rt: &mut Runtime,
    language: &Operand,
    length: usize,
    is_thorough: bool,
) -> Evaluated<Observed> {
    let short = part(rt, language, Wanted::UpTo(length))?;
    let question = ask_silently(rt, Subject::of(&[&short]), None)?;
    note_sigma(rt, &question);
    let members = question.alphabet.classes().flat_map(|class| question.alphabet.members(class));
    let mut symbols = Vec::from_iter(members.take(MAX_SYMBOLS + 1));
    if symbols.len() > MAX_SYMBOLS {
        return Err(
            Limit::Size { what: "symbols for suffixes to try", most: MAX_SYMBOLS as u64 }.into()
        );
    }
    if symbols.is_empty() {
        return Err(no_sigma("the search for classes", language));
    }
    symbols.sort_unstable();
    let (budget, sigmas) = (rt.budget, rt.sigmas.clone());
    let is_member = |word| {
        let word = Arc::new(word);
        let term = part(rt, language, Wanted::Word(&word))?;
        let subject = Subject { terms: &[&term], word: Some(&word), is_tabulated: false };
        Evaluated::Ok(settle(rt, subject, None)?.accepts(&term, &word)?)
    };
    let observed = Observed::new(
        symbols,
        (length, if is_thorough { FIRST_WORDS } else { 0 }),
        is_member,
        budget,
    )?;
    rt.sigmas = sigmas;
    Ok(observed)
}

pub(super) fn guess_dfa(
    rt: &mut Runtime,
    arguments: &[Operand],
    place: &Place,
) -> Evaluated<Value> {
    let length = arguments[1].count()?;
    let observed = observe(rt, &arguments[0], length, false)?;
    let later = observe(rt, &arguments[0], length + 1, true)?.classes.len();
    if later > observed.classes.len() {
        let message = format!(
            "this guess is wrong: suffixes of length {} show {later} classes, not {}",
            length + 1,
            observed.classes.len()
        );
        rt.warn(Diagnostic::at(place.clone(), message).help(
            "try longer suffixes; if the number of states never stops growing, the language is not regular",
        ))?;
    }
    let name = |word: &Word| Scalar::Word(Arc::new(word.clone())).names().remove(0);
    Ok(Value::of_language(observed.dfa(name, rt.budget)?, place))
}
