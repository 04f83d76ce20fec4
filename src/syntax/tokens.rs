//! Any text, however broken, as a flat list of tokens.

use pest::Parser;

use super::grammar::{Grammar, Rule};
use super::reader::span_of;
use crate::diagnostic::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Comment,
    /// A name or a keyword, outside a literal.
    Name,
    Number,
    /// A symbol, a state, or a keyword inside a literal.
    Symbol,
    Word,
    /// A regular expression or a class.
    Pattern,
    /// A word, a symbol or a pattern that the end of its line cuts off.
    Unclosed,
    /// A bracket, or `nfa <`.
    Open,
    Close,
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

/// Everything but the blanks, in order.
pub(crate) fn scan(text: &str) -> impl Iterator<Item = Token<'_>> {
    let pairs =
        Grammar::parse(Rule::tokens, text).into_iter().flatten().flat_map(|all| all.into_inner());
    pairs.map(|pair| {
        let kind = match (pair.as_rule(), pair.as_str()) {
            (Rule::comment, _) => Kind::Comment,
            (Rule::name, _) => Kind::Name,
            (Rule::number, _) => Kind::Number,
            (Rule::state, _) => Kind::Symbol,
            (Rule::string, _) => Kind::Word,
            (Rule::regex | Rule::class, _) => Kind::Pattern,
            (Rule::unclosed, _) => Kind::Unclosed,
            (Rule::opener, _) | (_, "(" | "[" | "{") => Kind::Open,
            (Rule::close_angle, _) | (_, ")" | "]" | "}") => Kind::Close,
            _ => Kind::Mark,
        };
        Token { kind, text: pair.as_str(), span: span_of(&pair) }
    })
}

/// The first bracket of `text` that has `most` open ones around it. The colon of a quantifier
/// counts as a bracket that the end of its statement closes.
pub(super) fn bracket_deeper_than(most: usize, text: &str) -> Option<Span> {
    // Most scripts have too few brackets to be worth a second pass.
    text.bytes().filter(|byte| matches!(byte, b'(' | b'{' | b':')).nth(most - 1)?;
    let (mut depth, mut outer, mut quantifiers) = (0usize, Vec::new(), 0usize);
    let too_deep = scan(text).find(|token| {
        match (token.kind, token.text) {
            (Kind::Open, _) => {
                outer.push(depth);
                depth += 1;
            }
            (Kind::Close, _) => depth = outer.pop().unwrap_or(0),
            (_, "all" | "forall" | "exists" | "∀" | "∃") => quantifiers += 1,
            (_, ":") if quantifiers > 0 => (quantifiers, depth) = (quantifiers - 1, depth + 1),
            (_, ";") => depth = outer.last().map_or(0, |depth| depth + 1),
            _ => {}
        }
        depth > most
    });
    too_deep.map(|token| token.span)
}
