//! Homomorphisms and transducers as functions.

use std::sync::Arc;

use super::question::ask_silently;
use super::runtime::Runtime;
use super::sets::parts_of;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::automata::names::NameTable;
use crate::automata::transducer::{Transducer, Transition};
use crate::automata::{Budget, Symbol, Word};
use crate::diagnostic::Place;
use crate::format::transducer::as_automaton;
use crate::language::{Language, Op, Query, Subject};

/// The symbol that `operand` names, which must not be among those that are replaced `already`.
pub(super) fn replaced(
    operand: &Operand,
    already: &[Symbol],
    budget: &Budget,
) -> Evaluated<Symbol> {
    budget.spend(already.len())?;
    let word = operand.word(budget)?;
    let [symbol] = word.symbols() else {
        let error =
            operand.error(format!("one symbol is replaced, but this word has {}", word.len()));
        return Err(error.help("write `\"a\"`, or `[req]` for a symbol with a longer name").into());
    };
    if already.contains(symbol) {
        let error = operand.error(format!("`{symbol}` is replaced twice"));
        return Err(error
            .help("name it once; `substitute` takes the union `B | C` of its replacements")
            .into());
    }
    Ok(symbol.clone())
}

/// The transducer with one state.
pub(super) fn homomorphism(rt: &mut Runtime, arguments: &[Operand], _: &Place) -> Evaluated<Value> {
    let (mut names, mut symbols, mut moves) = (NameTable::default(), Vec::new(), Vec::new());
    let state = names.state("q");
    for [symbol, image] in arguments.as_chunks().0 {
        let symbol = replaced(symbol, &symbols, rt.budget)?;
        if matches!(image.value, Value::Language(_)) && !image.is_word() {
            let help = "`substitute(A, \"a\", B)` replaces a symbol by a language";
            return Err(image.mismatch("a word").help(help).into());
        }
        let (input, output) = (Arc::new(Word::from_iter([symbol.clone()])), image.word(rt.budget)?);
        moves.push(Transition { source: state, input, output, target: state });
        symbols.push(symbol);
    }
    Ok(Value::Transducer(Arc::new(Transducer::new(names, vec![state], vec![state], moves))))
}

fn image_under(transducer: Arc<Transducer>, place: &Place, of: &Operand) -> Evaluated<Language> {
    Ok(Language::with_origin(Op::Image(transducer), [of.language()?], place.clone()))
}

/// Warns if a transducer with one state, such as a homomorphism, reads no symbol like one that
/// `input` names, since that drops the words which have it.
fn doubt_domain(rt: &mut Runtime, transducer: &Transducer, input: &Operand) -> Evaluated<()> {
    if transducer.state_count > 1 {
        return Ok(());
    }
    let is_unread = |symbol: &&Symbol| {
        !transducer.transitions.iter().any(|transition| transition.input.symbols().contains(symbol))
    };
    let all = input.language()?;
    // What is named may occur in no word, as in the image under another homomorphism.
    let mut unread = Vec::from_iter(all.named_symbols(rt.budget)?.filter(is_unread));
    unread.sort_unstable();
    let words = unread.into_iter().map(|symbol| Arc::new(Word::from_iter([symbol.clone()])));
    let unread: Arc<[_]> = words.collect();
    if unread.is_empty() {
        return Ok(());
    }
    let used = parts_of(Language::with_origin(Op::Words(unread), [], input.place.clone()), all);
    let Some(word) =
        ask_silently(rt, Subject::of(&[&used]), None)?.least(Query::Emptiness(&used))?
    else {
        return Ok(());
    };
    let symbol = &word.symbols()[0];
    let message =
        format!("the words with `{symbol}` have no image, since nothing is given for that symbol");
    rt.warn(
        input.error(message).help(
            "give it a word too; or, to drop those words without a warning, write `image(h, A)`",
        ),
    )
}

pub(super) fn image(
    arguments: &[Operand],
    turn: fn(&Arc<Transducer>) -> Arc<Transducer>,
) -> Evaluated<Value> {
    let Value::Transducer(transducer) = &arguments[0].value else {
        return Err(arguments[0].mismatch("a transducer").into());
    };
    image_under(turn(transducer), &arguments[0].place, &arguments[1]).map(Value::Language)
}

/// `T(input)`, written at `place`: the image, which is a word if a word has just one output.
pub(super) fn apply(
    rt: &mut Runtime,
    transducer: Arc<Transducer>,
    input: &Operand,
    place: Place,
) -> Evaluated<Value> {
    // A word without an image is an error wherever a word is needed.
    if !input.is_word() {
        doubt_domain(rt, &transducer, input)?;
    }
    let image = image_under(transducer, &place, input)?;
    if input.is_word() {
        let question = ask_silently(rt, Subject::of(&[&image]), None)?;
        if question.count(&image)? == Some(1u8.into())
            && let Some(only) = question.least(Query::Emptiness(&image))?
        {
            return Ok(Value::Word(Arc::new(only), place));
        }
    }
    Ok(Value::Language(image))
}

pub(super) fn traces(rt: &mut Runtime, arguments: &[Operand], place: &Place) -> Evaluated<Value> {
    let Value::Transducer(transducer) = &arguments[0].value else {
        return Err(arguments[0].mismatch("a transducer").into());
    };
    Ok(Value::of_language(as_automaton(transducer, rt.budget)?, place))
}
