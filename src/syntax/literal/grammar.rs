//! Puts `grammar <…>` together.

use std::sync::Arc;

use crate::automata::Automaton;
use crate::diagnostic::{Failure, Problem, Span};
use crate::syntax::ast::Literal;
use crate::syntax::productions::{Production, Rules};
use crate::syntax::reader::{Parsed, Reader};

/// `rules` are the left sides, each with the place of all that follows its arrow.
pub(super) fn automaton(
    rules: &[(Arc<str>, Span)],
    reader: &Reader,
    literal: &Literal,
) -> Parsed<Automaton> {
    let productions = Vec::from_iter(rules.iter().map(|(left, right)| Production {
        left,
        right: &reader.source.text[right.range()],
        offset: right.start,
        is_equation: reader.source.text[..right.start].ends_with('='),
    }));
    let located = |problem: Problem| {
        let span = problem.place.clone().map_or(literal.keyword, Span::from);
        problem.placed(&reader.place(span))
    };
    Rules::read(&productions, &mut |warning| reader.warn(located(warning)), reader.budget)
        .and_then(|rules| rules.automaton(reader.budget))
        .map_err(|failure| match failure {
            Failure::Refused(problem) => located(problem),
            Failure::Limit(limit) => reader.limit(literal.span, &limit),
        })
}
