//! What the modules that turn pest's pairs into the tree share.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use super::ast::Name;
use super::grammar::Rule;
use crate::automata::{Budget, Limit};
use crate::diagnostic::{Diagnostic, Place, Severity, Source, Span};

pub(super) type Pair<'a> = pest::iterators::Pair<'a, Rule>;
pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// A script with more is better mended first and run again.
const MAX_WARNINGS: usize = 20;

/// Turns pairs into the tree.
pub(super) struct Reader<'a> {
    pub(super) source: &'a Arc<Source>,
    pub(super) budget: &'a Budget,
    pub(super) warnings: RefCell<Vec<Diagnostic>>,
    /// The parameters and the variables of loops around what is being read.
    pub(super) variables: RefCell<Vec<Arc<str>>>,
    pub(super) is_in_question: Cell<bool>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(source: &'a Arc<Source>, budget: &'a Budget) -> Self {
        let (warnings, variables, is_in_question) = Default::default();
        Self { source, budget, warnings, variables, is_in_question }
    }

    /// Runs `read` with `names` among the variables.
    pub(super) fn under<T>(&self, names: &[Name], read: impl FnOnce() -> T) -> T {
        let outer = self.variables.borrow().len();
        self.variables.borrow_mut().extend(names.iter().map(|name| name.text.clone()));
        let result = read();
        self.variables.borrow_mut().truncate(outer);
        result
    }

    /// Runs `read` on text that is also read elsewhere, and so gives no warnings.
    pub(super) fn again<T>(&self, read: impl FnOnce() -> T) -> T {
        let warnings = self.warnings.borrow().len();
        let result = read();
        self.warnings.borrow_mut().truncate(warnings);
        result
    }

    pub(super) fn takes_warnings(&self) -> bool {
        self.warnings.borrow().len() < MAX_WARNINGS
    }

    /// Notes a warning, to be reported once before the script runs.
    pub(super) fn warn(&self, warning: Diagnostic) {
        if self.takes_warnings() {
            self.warnings.borrow_mut().push(warning.with_severity(Severity::Warning));
        }
    }

    pub(super) fn place(&self, span: Span) -> Place {
        Place::new(self.source, span)
    }

    pub(super) fn error(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(self.place(span), message)
    }

    pub(super) fn limit(&self, span: Span, limit: &Limit) -> Diagnostic {
        Diagnostic::of_limit(limit, Some(self.place(span)))
    }

    pub(super) fn spend(&self, span: Span) -> Parsed<()> {
        self.budget.spend(16).map_err(|limit| self.limit(span, &limit))
    }
}

pub(super) fn span_of(pair: &Pair) -> Span {
    Span { start: pair.as_span().start(), end: pair.as_span().end() }
}

/// The inner pairs without keywords and punctuation.
pub(super) fn parts(pair: Pair<'_>) -> impl Iterator<Item = Pair<'_>> {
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
                | colon
                | gap
                | kw_alphabet
                | kw_and
                | kw_else
                | kw_if
                | kw_in
                | kw_on
                | kw_then
                | kw_or
                | kw_order
                | kw_as
                | kw_check
                | kw_expects
                | kw_question
                | kw_require
                | kw_worth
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
pub(super) fn take<'a>(parts: &mut impl Iterator<Item = Pair<'a>>) -> Pair<'a> {
    parts.next().expect("the grammar requires it")
}

pub(super) fn name(pair: &Pair) -> Name {
    // Word processors turn the prime into a curly apostrophe.
    Name { text: pair.as_str().replace(['′', '’'], "'").into(), span: span_of(pair) }
}

/// Where the last token of `pair` ends. Its own span may take in the blanks and comments after it.
pub(super) fn end_of(pair: &Pair) -> usize {
    pair.clone().into_inner().next_back().map_or(pair.as_span().end(), |last| end_of(&last))
}
