//! Warnings about a property or a set whose values show that it probably means something else.

use super::runtime::Runtime;
use super::scope::Scope;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::automata::Word;
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::{Builder, Clause, Domain, Name, Relation};

/// Warns of a word that stands for a language and looks like a regular expression.
pub(super) fn doubt_quotes(rt: &mut Runtime, language: &Operand) -> Evaluated<()> {
    let Value::Word(word, place) = &language.value else {
        return Ok(());
    };
    let is_expression = |text: &String| {
        let has_star =
            text.contains(")*") || (text.ends_with('*') && text.starts_with(char::is_alphanumeric));
        let is_plain = text.chars().all(|c| c.is_alphanumeric() || "()|+*".contains(c));
        has_star && is_plain && text.len() <= 100 && place.text().starts_with('"')
    };
    let Some(text) = word.as_text().filter(is_expression) else { return Ok(()) };
    let warning =
        Diagnostic::at(place.clone(), "this is read as one word, not as a regular expression");
    let meant = if text.contains('+') { format!("textbook({word})") } else { format!("/{text}/") };
    rt.warn(
        warning
            .help(format!("write `{meant}` for the expression, or `{{{word}}}` to keep the word")),
    )
}

/// Warns if `word` is asked to be in another word, and occurs inside it.
pub(super) fn doubt_infix(rt: &mut Runtime, word: &Word, language: &Operand) -> Evaluated<()> {
    let Value::Word(whole, _) = &language.value else { return Ok(()) };
    let mut parts = whole.symbols().windows(word.len().max(1)).take(1000);
    if word.len() >= whole.len().min(100) || !parts.any(|part| part == word.symbols()) {
        return Ok(());
    }
    let text = language.place.short_text(40).unwrap_or_else(|| "w".to_owned());
    let warning = language.error("`in` a word asks for that very word, not for a part of it");
    rt.warn(warning.help(format!(
        "write `infixes({text})` for its parts, or `{{{text}}}` to keep this reading"
    )))
}

/// Warns of an order where there is only inclusion: `p < q` between two names that each stand for
/// one state or one word, and `p <= "3"`.
pub(super) fn doubt_order(
    rt: &mut Runtime,
    sides: [&Operand; 2],
    relation: Relation,
) -> Evaluated<()> {
    let is_order = !matches!(relation, Relation::Equal | Relation::NotEqual);
    let is_quoted_number = |side: &Operand| {
        let digits = side.place.text().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        digits.is_some_and(|digits| digits.parse::<u64>().is_ok())
    };
    if is_order
        && sides.iter().any(|side| side.has_states())
        && let Some(side) = sides.into_iter().find(|side| is_quoted_number(side))
    {
        let (text, message) =
            (side.place.text(), "this is read as a set of one state, and is compared by inclusion");
        let help = format!(
            "write `{}` to compare numbers, or `{{{text}}}` to keep this reading",
            text.trim_matches('"')
        );
        return rt.warn(side.error(message).help(help));
    }
    let is_single = |side: &&Operand| {
        let is_one = matches!(&side.value, Value::Word(..))
            || matches!(&side.value, Value::States(names) if names.len() == 1);
        is_one && side.place.text().chars().all(char::is_alphanumeric)
    };
    if !matches!(relation, Relation::Less | Relation::Greater) || !sides.iter().all(is_single) {
        return Ok(());
    }
    let warning = sides[0]
        .error("`<` and `>` compare sets, so between two single states or words they never hold");
    rt.warn(
        warning.help("write `p != q` for two different ones, or `{p} < {q}` to keep this reading"),
    )
}

/// Warns of an exponent that goes through all numbers although its name has one, unless a condition
/// leaves no doubt.
pub(super) fn doubt_exponents(rt: &mut Runtime, builder: &Builder, scope: Scope) -> Evaluated<()> {
    for clause in &builder.clauses {
        if let Clause::Each(Name { text, span }, Domain::Naturals { is_clear: false, .. }) = clause
            && let Some(Value::Number(_)) = rt.state.environment.get(text)
        {
            let message = format!(
                "here `{text}` goes through all natural numbers, and does not keep its value"
            );
            rt.warn(Diagnostic::at(scope.place(*span), message).help(format!(
                "to keep the value, make `{text}` the parameter of a function; to keep this reading, add `{text} >= 0`"
            )))?;
        }
    }
    Ok(())
}
