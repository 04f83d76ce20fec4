//! From the text of a script to its syntax tree, by the grammar in `grammar/aut.pest`.

pub(crate) mod ast;
mod complaint;
mod expression;
mod literal;
mod machine;
mod regex;
mod statement;
mod text;
pub(crate) mod tokens;

use std::sync::Arc;

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};

use self::grammar::{Grammar, Rule};
use crate::automata::{Budget, Limit};
use crate::diagnostic::{Diagnostic, Place, Severity, Source, Span};

mod grammar {
    // The derive makes `Rule` public, and gives its variants no documentation.
    #![allow(unreachable_pub, missing_docs)]

    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/aut.pest"]
    pub(super) struct Grammar;
}

/// The words that begin a statement.
pub(crate) const STATEMENT_WORDS: [&str; 10] =
    ["let", "check", "print", "show", "words", "explain", "save", "include", "alphabet", "for"];
/// The other words that have a meaning of their own somewhere.
pub(crate) const OTHER_WORDS: [&str; 25] = [
    "not",
    "in",
    "empty",
    "universal",
    "finite",
    "deterministic",
    "table",
    "regex",
    "classes",
    "limit",
    "to",
    "with",
    "from",
    "nfa",
    "dfa",
    "lba",
    "start",
    "initial",
    "final",
    "accept",
    "eps",
    "sigma",
    "ascii",
    "unicode",
    "auto",
];

/// The parser, and every walk over a tree, recurse once for each level of brackets.
const MAX_NESTING: usize = 256;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;
type Parsed<T> = Result<T, Diagnostic>;

/// The statements of `source`. Automaton literals are built here, which is what `budget` is for.
pub(crate) fn parse(source: &Arc<Source>, budget: &Budget) -> Parsed<Vec<ast::Statement>> {
    if let Some(bracket) = tokens::bracket_deeper_than(MAX_NESTING, &source.text) {
        let message = format!("the limit of {MAX_NESTING} levels of brackets was reached");
        let error =
            Diagnostic::at(Place::new(source, bracket), message).with_severity(Severity::Limit);
        return Err(
            error.help("give the inner parts names with `let`, or build them in a `for` loop")
        );
    }
    match Grammar::parse(Rule::script, &source.text) {
        Ok(script) => Reader { source, budget }.statements(script.flat_map(parts)),
        Err(error) => {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            let expected = match &error.variant {
                ErrorVariant::ParsingError { positives, .. } => &positives[..],
                ErrorVariant::CustomError { .. } => &[],
            };
            Err(complaint::explain(source, at, expected))
        }
    }
}

/// Whether `text` is the beginning of a script that more lines could complete.
pub(crate) fn is_unfinished(text: &str) -> bool {
    if tokens::bracket_deeper_than(MAX_NESTING, text).is_some() {
        return false;
    }
    let Err(error) = Grammar::parse(Rule::script, text) else { return false };
    matches!(error.location, InputLocation::Pos(at) if at == text.len())
}

/// Turns pairs into the tree.
struct Reader<'a> {
    source: &'a Arc<Source>,
    budget: &'a Budget,
}

impl Reader<'_> {
    fn place(&self, span: Span) -> Place {
        Place::new(self.source, span)
    }

    fn error(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(self.place(span), message)
    }

    fn limit(&self, span: Span, limit: &Limit) -> Diagnostic {
        Diagnostic::of_limit(limit, Some(self.place(span)))
    }

    fn spend(&self, span: Span) -> Parsed<()> {
        self.budget.spend(16).map_err(|limit| self.limit(span, &limit))
    }
}

fn span_of(pair: &Pair) -> Span {
    Span { start: pair.as_span().start(), end: pair.as_span().end() }
}

/// The inner pairs without keywords and punctuation.
fn parts(pair: Pair<'_>) -> impl Iterator<Item = Pair<'_>> {
    use Rule::*;
    pair.into_inner().filter(|part| {
        !matches!(
            part.as_rule(),
            EOI | semicolon
                | comma
                | assign
                | dash
                | arrow
                | slash
                | open_block
                | close_round
                | close_square
                | close_curly
                | close_angle
                | kw_alphabet
                | kw_check
                | kw_explain
                | kw_for
                | kw_from
                | kw_include
                | kw_let
                | kw_limit
                | kw_print
                | kw_save
                | kw_show
                | kw_to
                | kw_with
                | kw_words
        )
    })
}

/// A part that the grammar guarantees.
fn take<'a>(parts: &mut impl Iterator<Item = Pair<'a>>) -> Pair<'a> {
    parts.next().expect("the grammar requires it")
}
