//! `show` and `explain`, and the words that choose what they give.
//!
//! `complete`, `minimal`, `regex` and `textbook` are words of the language and also names of
//! functions. Before a bracket, the grammar reads a call, and this file gives the other reading.

use std::iter::Peekable;

use super::ast::{Claim, Expr, ExprKind, Name, Property, Quality, StatementKind, Topic, View};
use super::grammar::Rule;
use super::reader::{Pair, Parsed, Reader, parts, span_of, take};

impl Expr {
    /// The name and the argument of a call with one argument, if that is how this begins.
    pub(crate) fn leading_call(&self) -> Option<(&Name, &Self)> {
        match &self.kind {
            ExprKind::Chain(first, _) | ExprKind::Postfix(first, _) => first.leading_call(),
            ExprKind::Short(both) => both[0].leading_call(),
            ExprKind::Call(name, arguments) if arguments.len() == 1 => Some((name, &arguments[0])),
            _ => None,
        }
    }

    /// `word (A) & B` as `(A) & B`, where `bracket` is the place of the `(`.
    fn drop_leading_call(&mut self, bracket: usize) {
        self.span.start = bracket;
        match &mut self.kind {
            ExprKind::Chain(first, _) | ExprKind::Postfix(first, _) => {
                first.drop_leading_call(bracket)
            }
            ExprKind::Short(both) => both[0].drop_leading_call(bracket),
            ExprKind::Call(_, arguments) => self.kind = arguments.remove(0).kind,
            _ => unreachable!("there is a leading call"),
        }
    }
}

impl Reader<'_> {
    pub(super) fn show<'a>(
        &self,
        rest: &mut Peekable<impl Iterator<Item = Pair<'a>>>,
    ) -> Parsed<StatementKind> {
        const RUNS: &str = "write it as in `show runs A on \"ab\"`";
        let word = rest.next_if(|part| part.as_rule() == Rule::view).map(|view| view.as_str());
        let (shown, input) = (take(rest), rest.next_if(|part| part.as_rule() == Rule::input));
        let view = match (word, input) {
            (Some("runs"), Some(input)) => {
                let (machine, word) = (self.expr(shown)?, self.expr(take(&mut parts(input)))?);
                return Ok(StatementKind::Runs {
                    machine,
                    word,
                    limit: self.limit_clause(rest.next())?,
                });
            }
            (Some("runs"), None) => {
                return Err(self.error(span_of(&shown), "the runs need a word to read").help(RUNS));
            }
            (_, Some(input)) => {
                return Err(self
                    .error(span_of(&input), "only `show runs` reads a word")
                    .help(RUNS));
            }
            (Some("table"), _) => View::Table,
            (Some("regex"), _) => View::Regex,
            (Some("textbook"), _) => View::Textbook,
            (Some("grammar"), _) => View::Grammar,
            (Some("residuals"), _) => View::Residuals,
            (Some("classes"), _) => View::Classes,
            (Some(_), _) => View::LeftGrammar,
            (None, _) => View::Literal,
        };
        let words: &[_] = if view == View::Literal { &["textbook", "grammar"] } else { &[] };
        let called =
            if shown.as_str().starts_with("grammar") { View::Grammar } else { View::Textbook };
        let (view, language, call) = match self.both_readings(shown, words)? {
            (call, Some(language)) => (called, language, Some(call)),
            (language, None) => (view, language, None),
        };
        let limit = self.limit_clause(rest.next())?;
        if let (
            Some(limit),
            View::Literal | View::Regex | View::Textbook | View::Grammar | View::LeftGrammar,
        ) = (&limit, view)
        {
            let error = self.error(limit.span, "this is always shown whole, so that it reads back");
            return Err(
                error.help("`limit` goes with `words`, `explain`, `show table` and `show classes`")
            );
        }
        Ok(StatementKind::Show { view, language, call, limit })
    }

    pub(super) fn explain<'a>(
        &self,
        rest: &mut Peekable<impl Iterator<Item = Pair<'a>>>,
    ) -> Parsed<StatementKind> {
        let first = take(rest);
        let (mut topic, call) = match (first.as_rule(), first.as_str()) {
            (Rule::property, _) => (Topic::Property(self.property(first)?), None),
            (Rule::topic, "regex") => {
                (Topic::Elimination(self.expr(take(rest))?, Vec::new()), None)
            }
            (Rule::topic, "derivatives") => (Topic::Derivatives(self.expr(take(rest))?), None),
            (Rule::topic, "kleene") => (Topic::Kleene(self.expr(take(rest))?), None),
            (Rule::topic, _) => (Topic::Equations(self.expr(take(rest))?), None),
            _ => self.operation_topic(first)?,
        };
        if let Some(list) = rest.next_if(|part| part.as_rule() == Rule::removals) {
            let Topic::Elimination(_, order) = &mut topic else {
                let error = self.error(span_of(&list), "only state elimination takes an order");
                return Err(error.help("write it as in `explain regex A order q1, q0`"));
            };
            for state in parts(list) {
                order.push(Name { text: self.unquote(&state)?.into(), span: span_of(&state) });
            }
        }
        Ok(StatementKind::Explain { topic, call, limit: self.limit_clause(rest.next())? })
    }

    pub(super) fn limit_clause(&self, clause: Option<Pair>) -> Parsed<Option<Expr>> {
        clause.map(|clause| self.expr(take(&mut parts(clause)))).transpose()
    }

    /// `complete (A)`, `minimal (A)` or `P(w)` where a property stands.
    pub(super) fn call_claim(&self, expr: Expr) -> Parsed<Claim> {
        let (span, text) = (expr.span, &self.source.text[expr.span.range()]);
        let (word, quality) = match text.split('(').next().map(str::trim_end) {
            Some("complete") => ("complete", Quality::Complete),
            Some("minimal") => ("minimal", Quality::Minimal),
            _ if matches!(expr.kind, ExprKind::Call(..)) => return Ok(Claim::Call(expr)),
            _ => {
                let error = self.error(span, "a property is needed here, but this is a value");
                return Err(error.help("compare it with something, as in `A == B` or `n > 0`"));
            }
        };
        let error = self.error(span, format!("`{word}` is a property of one automaton"));
        let language = self.after_word(expr, &[word]);
        Ok(Claim::Is(quality, language.ok_or(error.help(format!("write `{word} A`")))?))
    }

    /// An expression after `explain`, and the call that it may also be.
    fn operation_topic(&self, pair: Pair) -> Parsed<(Topic, Option<Expr>)> {
        let is_regex = pair.as_str().starts_with("regex");
        Ok(match self.both_readings(pair, &["regex", "minimal"])? {
            (operation, None) => (Topic::Operation(operation), None),
            (call, Some(language)) if is_regex => {
                (Topic::Elimination(language, Vec::new()), Some(call))
            }
            (call, Some(language)) => {
                let claim = Claim::Is(Quality::Minimal, language);
                (
                    Topic::Property(Property { is_negated: false, claim, span: call.span }),
                    Some(call),
                )
            }
        })
    }

    /// What follows the word, if `expr` is one of `words` and then one expression in brackets.
    fn after_word(&self, mut expr: Expr, words: &[&str]) -> Option<Expr> {
        let (name, _) = expr.leading_call()?;
        if name.span.start != expr.span.start || !words.contains(&&*name.text) {
            return None;
        }
        let rest = &self.source.text[name.span.end..];
        let bracket = name.span.end + rest.len() - rest.trim_start().len();
        if let ExprKind::Call(_, arguments) = &mut expr.kind {
            return arguments.pop();
        }
        expr.drop_leading_call(bracket);
        Some(expr)
    }

    /// The expression of `pair`, and what [`Self::after_word`] makes of it.
    fn both_readings(&self, pair: Pair, words: &[&str]) -> Parsed<(Expr, Option<Expr>)> {
        let call = self.expr(pair.clone())?;
        if !call.leading_call().is_some_and(|(name, _)| words.contains(&&*name.text)) {
            return Ok((call, None));
        }
        Ok((call, self.after_word(self.again(|| self.expr(pair))?, words)))
    }
}
