//! From the text of a script to its syntax tree, by the grammar in `grammar/aut.pest`.

mod assignment;
pub(crate) mod ast;
mod bounds;
mod clauses;
mod error;
mod exponents;
mod expression;
mod free_names;
mod grammar;
mod keywords;
mod literal;
mod marks;
mod open_class;
pub(crate) mod productions;
mod reader;
mod regex;
mod statement;
mod text;
pub(crate) mod tokens;
mod view;

use std::sync::Arc;

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};

use self::grammar::{Grammar, Rule};
use self::reader::{Parsed, Reader, parts};
use crate::automata::Budget;
use crate::diagnostic::{Diagnostic, Place, Severity, Source};

pub(crate) use bounds::{Bound, bound_of};
pub(crate) use free_names::{free_names, free_names_of};
pub(crate) use keywords::{OTHER_WORDS, STATEMENT_WORDS};
pub(crate) use literal::{Assembly, Scalar};
pub(crate) use marks::{Marks, Notation, Points};
pub(crate) use open_class::has_open_class;
pub(crate) use regex::{Options as RegexOptions, engine_regex, script_regex};

/// The parser, and every walk over a tree, recurse once for each level of brackets.
const MAX_NESTING: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Script,
    /// At the prompt, where a property needs no `check`.
    Entry,
}

/// The statements of `source`, and the warnings about its text. Automaton literals are built here,
/// which is what `budget` is for.
pub(crate) fn parse(
    source: &Arc<Source>,
    form: Form,
    budget: &Budget,
) -> Parsed<(Vec<ast::Statement>, Vec<Diagnostic>)> {
    if let Some(bracket) = tokens::bracket_deeper_than(MAX_NESTING, &source.text) {
        let message = format!("the limit of {MAX_NESTING} levels of brackets was reached");
        let error =
            Diagnostic::at(Place::new(source, bracket), message).with_severity(Severity::Limit);
        return Err(
            error.help("give the inner parts names with `let`, or build them in a `for` loop")
        );
    }
    match Grammar::parse(if form == Form::Entry { Rule::entry } else { Rule::script }, &source.text)
    {
        Ok(script) => {
            let reader = Reader::new(source, budget);
            Ok((reader.statements(script.flat_map(parts))?, reader.warnings.into_inner()))
        }
        Err(error) => {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            let expected = match &error.variant {
                ErrorVariant::ParsingError { positives, .. } => &positives[..],
                ErrorVariant::CustomError { .. } => &[],
            };
            Err(error::explain(source, at, expected))
        }
    }
}

/// Whether `text` is the beginning of an entry that more lines could complete.
pub(crate) fn is_unfinished(text: &str) -> bool {
    if tokens::bracket_deeper_than(MAX_NESTING, text).is_some() {
        return false;
    }
    let Err(error) = Grammar::parse(Rule::entry, text) else { return false };
    matches!(error.location, InputLocation::Pos(at) if at == text.len())
}
