//! Expressions in the notation of textbooks, where `+` is union.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use crate::automata::alphabet::{Alphabet, ClassId, Label, is_legible};
use crate::automata::ops::trim;
use crate::automata::regex::expressions_for;
use crate::automata::textbook::{Binding, Expression, Gnfa, Spelling, TOO_LONG};
use crate::automata::{Automaton, Budget, Limit, Symbol};
use crate::diagnostic::{Failure, Problem, abridged};
use crate::format::{beyond_doubt, textbook_regex};

/// The longest expression that is given, in characters.
const MAX_LENGTH: usize = 20_000;
/// The most symbols that a reader gets as a union.
const MAX_LISTED: usize = 8;

/// The character of `symbol`, if `textbook` reads that as the symbol.
fn plain(symbol: &Symbol) -> Option<char> {
    let c = symbol.as_char().filter(|&c| is_legible(c))?;
    let mut is_itself = false;
    textbook_regex(&c.to_string()).ok()?.0.for_each_label(&mut |label| {
        is_itself = *label == Label::Symbol(symbol.clone());
    });
    is_itself.then_some(c)
}

/// A symbol inside an expression. It is in quotes if it could be taken for a sign.
pub(super) fn symbol_text(symbol: &Symbol) -> String {
    let text = symbol.to_string();
    if symbol.as_char().is_some() && plain(symbol).is_none() && !text.starts_with('\'') {
        return format!("'{text}'");
    }
    text
}

/// What stands between two factors: nothing, unless a symbol has several characters.
pub(super) fn dot_for(alphabet: &Alphabet) -> &'static str {
    if alphabet.classes().all(|class| alphabet.least(class).as_char().is_some())
        && alphabet.listed().names().is_empty()
    {
        ""
    } else {
        " "
    }
}

/// Writes expressions for a reader, whatever their symbols are.
pub(super) struct Readable<'a> {
    alphabet: &'a Alphabet,
    dot: &'static str,
    known: RefCell<BTreeMap<Vec<ClassId>, Vec<String>>>,
}

impl<'a> Readable<'a> {
    pub(super) fn new(alphabet: &'a Alphabet) -> Self {
        Self { alphabet, dot: dot_for(alphabet), known: RefCell::default() }
    }

    /// `None` is ∅.
    pub(super) fn text(&self, expression: Option<&Expression>) -> String {
        expression
            .map_or_else(|| "∅".to_owned(), |expression| self.text_for(Binding::Union, expression))
    }

    /// In brackets if it binds less tightly than `needed`.
    pub(super) fn text_for(&self, needed: Binding, expression: &Expression) -> String {
        let classes = |classes: &[ClassId]| {
            let known = &mut self.known.borrow_mut();
            known.entry(classes.to_vec()).or_insert_with(|| self.classes(classes)).clone()
        };
        expression.text_for(needed, &Spelling { classes: &classes, dot: self.dot })
    }

    /// Many symbols stay one piece, as in `[a-z]`.
    fn classes(&self, classes: &[ClassId]) -> Vec<String> {
        let members = classes.iter().flat_map(|&class| self.alphabet.members(class));
        let symbols = BTreeSet::from_iter(members.take(MAX_LISTED + 1));
        if symbols.len() <= MAX_LISTED {
            let text = |symbol| plain(symbol).map_or_else(|| symbol_text(symbol), String::from);
            return symbols.iter().map(text).collect();
        }
        let set = abridged(&self.alphabet.describe(classes), 40);
        vec![if set.starts_with('[') && set.ends_with(']') { set } else { format!("{{{set}}}") }]
    }
}

/// The shortest that plain state elimination or the search of `show regex` finds. `None` is ∅.
pub(super) fn shortest_expression(
    automaton: &Automaton,
    budget: &Budget,
) -> Result<Option<Expression>, Limit> {
    let found =
        expressions_for(automaton, |regex| Ok(regex.and_then(Expression::written_out)), budget)?;
    let found = found.into_iter().flatten().min_by_key(Expression::size);
    let plain = Gnfa::new(&trim::trim(&automaton.nfa, budget)?.nfa, budget)
        .and_then(|gnfa| gnfa.finish(&[], budget));
    match (plain, found) {
        (Ok(Some(plain)), Some(found)) if found.size() < plain.size() => Ok(Some(found)),
        (Err(Limit::Size { .. }), Some(found)) => Ok(Some(found)),
        (plain, _) => plain,
    }
}

/// An expression for the language of `automaton` that `textbook` reads back.
pub(crate) fn textbook_text(automaton: &Automaton, budget: &Budget) -> Result<String, Failure> {
    let useful = trim::trim(&automaton.nfa, budget)?.nfa;
    let mut symbols = BTreeMap::new();
    for (_, m) in useful.all_moves() {
        budget.spend(1)?;
        if m.class != ClassId::EPSILON && !symbols.contains_key(&m.class) {
            symbols.insert(m.class, written_out(&automaton.alphabet, m.class)?);
        }
    }
    let Some(expression) = shortest_expression(automaton, budget)? else {
        return Ok("∅".to_owned());
    };
    let mut length = 0;
    expression.for_each_class(&mut |class| length += 2 * symbols[&class].len() - 1);
    let classes = |classes: &[ClassId]| {
        Vec::from_iter(BTreeSet::from_iter(
            classes.iter().flat_map(|class| &symbols[class]).cloned(),
        ))
    };
    let spelling = Spelling { classes: &classes, dot: "" };
    let text = (length <= MAX_LENGTH).then(|| beyond_doubt(expression.text(&spelling)));
    Ok(text.filter(|text| text.chars().count() <= MAX_LENGTH).ok_or(TOO_LONG)?)
}

fn written_out(alphabet: &Alphabet, class: ClassId) -> Result<Vec<String>, Problem> {
    let write = |symbol: Symbol| {
        plain(&symbol).map(String::from).ok_or_else(|| {
            let reason = match symbol.as_char() {
                None => "each symbol is one character",
                Some(c) if c.is_whitespace() => "blanks are skipped",
                Some(c) if is_legible(c) => "that character is a sign",
                Some(_) => "there are no escapes",
            };
            let symbol = abridged(&symbol.to_string(), 40);
            Problem::new(format!(
                "the symbol `{symbol}` cannot be written in the notation of textbooks, where {reason}"
            ))
            .help("`show regex` can write every symbol, and `substitute` can rename this one")
        })
    };
    alphabet.members(class).take(MAX_LENGTH).map(write).collect()
}
