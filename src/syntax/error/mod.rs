//! Turns a failed parse into a message: a known slip if the tokens there look like one, and else
//! what was expected and what was found.

mod phrases;
mod slips;

use std::sync::Arc;

use super::grammar::Rule;
use super::keywords::STATEMENT_WORDS;
use super::tokens::{Kind, Token, scan};
use crate::diagnostic::{Diagnostic, Place, Source, Span, abridged};

pub(super) use phrases::HALF_COMPUTED;
pub(super) use slips::NO_BLOCK_COMMENTS;

/// The parse of `source` got as far as `at`, where one of `expected` would have let it go on.
pub(super) fn explain(source: &Arc<Source>, at: usize, expected: &[Rule]) -> Diagnostic {
    let tokens: Vec<_> = scan(&source.text).filter(|token| token.kind != Kind::Comment).collect();
    let (before, after) = tokens.split_at(tokens.partition_point(|token| token.span.end <= at));
    let mut open = Vec::new();
    for token in before {
        match token.kind {
            Kind::Open => open.push(*token),
            Kind::Close => drop(open.pop()),
            _ => {}
        }
    }
    // The blocks of `for` and `if` hold items too.
    let literal = open.iter().copied().rfind(|open| open.text != "{");
    let literal = literal.filter(|open| open.text.ends_with('<'));
    let error = SyntaxError {
        literal,
        source,
        before,
        found: after.first().copied(),
        open: open.pop(),
        expected,
    };
    let slip = error.bad_token().or_else(|| error.slip_in_control());
    slip.or_else(|| error.known_slip())
        .or_else(|| error.slip_in_item())
        .unwrap_or_else(|| error.unexpected())
}

struct SyntaxError<'a> {
    source: &'a Arc<Source>,
    before: &'a [Token<'a>],
    /// `None` at the end of the text.
    found: Option<Token<'a>>,
    /// The innermost bracket that is open.
    open: Option<Token<'a>>,
    /// The innermost literal that is open.
    literal: Option<Token<'a>>,
    expected: &'a [Rule],
}

impl SyntaxError<'_> {
    fn error(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(Place::new(self.source, span), message)
    }

    fn expects(&self, rule: Rule) -> bool {
        self.expected.contains(&rule)
    }

    fn expects_operand(&self) -> bool {
        self.expects(Rule::expr)
            || self.expects(Rule::string)
            || self.expects(Rule::property)
            || self.expects(Rule::disjunction)
            || self.expects(Rule::clauses)
    }

    fn expects_label(&self) -> bool {
        [Rule::labels, Rule::move_labels, Rule::label, Rule::symbol]
            .into_iter()
            .any(|rule| self.expects(rule))
    }

    fn is_in_literal(&self) -> bool {
        self.literal.is_some()
    }

    /// In a literal, and not in an expression there.
    fn is_among_items(&self) -> bool {
        self.is_in_literal() && !self.expects(Rule::infix)
    }

    fn is_operand(&self, token: Token) -> bool {
        use Kind::*;
        matches!(token.kind, Name | Number | Symbol | Word | Pattern | Open)
    }

    /// The token `count` places before the one that was found.
    fn back(&self, count: usize) -> Option<Token<'_>> {
        self.before.iter().rev().nth(count - 1).copied()
    }

    /// The tokens of the statement or item so far.
    fn statement(&self) -> &[Token<'_>] {
        let start = self.open.map_or(0, |open| open.span.end);
        let (mut depth, mut next) = (0, usize::MAX);
        let is_boundary = |token: &Token| {
            depth += i32::from(token.kind == Kind::Close) - i32::from(token.kind == Kind::Open);
            let gap = self.source.text.get(token.span.end..next);
            let ends_item = self.is_in_literal() && gap.is_some_and(|gap| gap.contains('\n'));
            next = token.span.start;
            token.span.end <= start || ((token.text == ";" || ends_item) && depth == 0)
        };
        &self.before[self.before.iter().rposition(is_boundary).map_or(0, |at| at + 1)..]
    }

    /// Just past the last token, where something is missing.
    fn gap(&self) -> Span {
        let end = self.back(1).map_or(0, |last| last.span.end);
        Span { start: end, end }
    }

    fn is_on_new_line(&self, found: Token) -> bool {
        self.source.text[self.gap().start..found.span.start.max(self.gap().start)].contains('\n')
    }

    fn unexpected(&self) -> Diagnostic {
        let wants_more =
            self.expects_operand() || self.expects(Rule::state) || self.expects_label();
        let closers = [Rule::close_round, Rule::close_square, Rule::close_curly, Rule::close_angle];
        let may_close = closers.iter().any(|&closer| self.expects(closer)) || self.is_in_literal();
        let Some(found) = self.found else {
            return match self.open.filter(|_| may_close || self.expects(Rule::semicolon)) {
                Some(open) => self.never_closed(open),
                None => {
                    let message =
                        format!("expected {}, but the text ends here", self.expectation());
                    let error = self.error(self.gap(), message);
                    match self.statement().first().map(|first| first.text) {
                        Some("save") => error.help("write `save A to \"a.aut\"`; at the prompt, `:save work.aut` keeps the session"),
                        _ => error,
                    }
                }
            };
        };
        let is_operand = self.is_operand(found);
        if self.expects(Rule::semicolon)
            && is_operand
            && (self.is_on_new_line(found) || STATEMENT_WORDS.contains(&found.text))
        {
            let what = if self.is_in_literal() { "item of an automaton" } else { "statement" };
            return self
                .error(self.gap(), "a `;` is missing here")
                .help(format!("each {what} ends in `;`"));
        }
        if let Some(open) = self.open.filter(|_| may_close && !wants_more && !self.is_in_literal())
            && (found.text == ";" || found.kind == Kind::Close)
        {
            return self
                .never_closed(open)
                .also(Place::new(self.source, found.span), "it should end before this");
        }
        let shown: String = found
            .text
            .chars()
            .map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() })
            .collect();
        if found.kind == Kind::Close && self.open.is_none() && self.expects(Rule::semicolon) {
            return self
                .error(found.span, format!("this `{shown}` closes nothing"))
                .help("remove it");
        }
        let error = self.error(
            found.span,
            format!("expected {}, but found `{}`", self.expectation(), abridged(&shown, 30)),
        );
        if let Some(help) = self.rephrasing() {
            error.help(help)
        } else if self.expects(Rule::relation)
            && self.back(2).is_some_and(|it| matches!(it.text, "and" | "or"))
        {
            error.help("`and` and `or` join whole properties, as in `w in A and w in B`; for languages, write `A & B` or `A | B`")
        } else if self.expects(Rule::relation) && !(is_operand && self.expects(Rule::semicolon)) {
            error.help("a check compares, as in `A <= B` and `\"ab\" in A`, or begins with `empty`, `universal`, `finite` or `deterministic`")
        } else if self.expects(Rule::kw_to) {
            error.help("write it as in `save A to \"a.svg\";` or `for i from 1 to 5 { … }`")
        } else if self.expects(Rule::infix) && is_operand {
            error.help("to concatenate, write `A . B`")
        } else if self.open.is_some_and(|open| open.text.starts_with("lba")) {
            error.help("the items look like `start s;`, `accept yes;` and `s -a/b,R-> t;`")
        } else if self.literal.is_some_and(|open| open.text.starts_with("fst")) {
            error.help("the items look like `start p;`, `final p, q;` and `p -a/b-> q;`")
        } else if self.literal.is_some_and(|open| open.text.starts_with("grammar")) {
            error.help("the rules look like `S -> aS | b | eps;`")
        } else if self.is_in_literal() {
            error.help("the items look like `start p;`, `final p, q;` and `p -a,b-> q;`")
        } else {
            error
        }
    }

    fn never_closed(&self, open: Token) -> Diagnostic {
        let (what, closer) = match open.text {
            "(" => ("`(`", ')'),
            "[" => ("`[`", ']'),
            "{" => ("`{`", '}'),
            _ => ("automaton", '>'),
        };
        self.error(open.span, format!("this {what} is never closed"))
            .help(format!("end it with `{closer}`"))
    }

    /// The most useful few of the things that could have come, in words.
    fn expectation(&self) -> String {
        if self.expects(Rule::script)
            || self.expects(Rule::entry)
            || self.expects(Rule::for_loop)
            || self.expects(Rule::binding)
        {
            return "a statement".to_owned();
        } else if self.expects(Rule::property) {
            return "something to check".to_owned();
        } else if self.expects_operand() {
            return "an expression".to_owned();
        }
        let phrases = [
            (Rule::relation, "a comparison"),
            (Rule::name, "a name"),
            (Rule::assign, "`=`"),
            (Rule::state, "a state"),
            (Rule::states, "a state"),
            (Rule::labels, "a symbol"),
            (Rule::move_labels, "a symbol"),
            (Rule::label, "a symbol"),
            (Rule::symbol, "a symbol"),
            (Rule::column, "a column of numbers such as `(0,1)`"),
            (Rule::dash, "a move"),
            (Rule::arrow, "`->`"),
            (Rule::kw_from, "`from`"),
            (Rule::kw_in, "`in`"),
            (Rule::kw_to, "`to`"),
            (Rule::colon, "`:`"),
            (Rule::block, "`{`"),
            (Rule::item_block, "`{`"),
            (Rule::open_block, "`{`"),
            (Rule::infix, "an operator"),
            (Rule::comma, "`,`"),
            (Rule::semicolon, "`;`"),
            (Rule::close_round, "`)`"),
            (Rule::close_square, "`]`"),
            (Rule::close_curly, "`}`"),
            (Rule::close_angle, "`>`"),
        ];
        let mut options: Vec<_> = phrases
            .iter()
            .filter(|(rule, _)| self.expects(*rule))
            .map(|&(_, phrase)| phrase)
            .collect();
        options.dedup();
        match options.split_last() {
            None => "something else".to_owned(),
            Some((last, [])) => (*last).to_owned(),
            Some((last, others)) => format!("{} or {last}", others.join(", ")),
        }
    }
}
