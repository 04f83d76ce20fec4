//! `/…/` and `[…]` in a script.

use super::dialect::Dialect;
use super::mode::Mode;
use super::parser::parse;
use super::scanner::Scanner;
use super::slips::slips;
use crate::automata::Budget;
use crate::automata::alphabet::Label;
use crate::automata::regex::Regex;
use crate::diagnostic::{Diagnostic, Failure, Problem, Span};
use crate::syntax::error::NO_BLOCK_COMMENTS;
use crate::syntax::reader::{Pair, Parsed, Reader, span_of};

/// What stands between the slashes of `/…/`, with the warnings about it.
pub(crate) fn script_regex(body: &str, budget: &Budget) -> Result<(Regex, Vec<Problem>), Failure> {
    with_flags(body, "", Mode::new(Dialect::Script), budget)
}

fn with_flags(
    body: &str,
    flags: &str,
    mode: Mode,
    budget: &Budget,
) -> Result<(Regex, Vec<Problem>), Failure> {
    let pattern = parse(body, mode, budget)?;
    let warnings = slips(body, flags, &pattern).into_iter().chain(pattern.warnings).collect();
    Ok((pattern.regex.without_idle_anchors(), warnings))
}

impl Reader<'_> {
    pub(in crate::syntax) fn regex(&self, pair: &Pair) -> Parsed<Regex> {
        let (body, flags) = pair.as_str()[1..].rsplit_once('/').expect("the grammar closes it");
        let whole = span_of(pair);
        let inside = Span { start: whole.start + 1, end: whole.start + 1 + body.len() };
        if body.starts_with('*') && body.ends_with('*') {
            let (message, help) = NO_BLOCK_COMMENTS;
            return Err(self.error((whole.start..whole.start + 2).into(), message).help(help));
        }
        let mut mode = Mode::new(Dialect::Script);
        for (at, flag) in (inside.end + 1..).zip(flags.chars()) {
            if !Dialect::Script.rules().inline_flags.contains(flag) {
                let error = self.error((at..at + 1).into(), format!("`/…/` has no flag `{flag}`"));
                return Err(error.help(
                    "its flags are i, m, s, x; for a pattern from a program, write regex(`…`, \"js\")",
                ));
            }
            mode.set(flag, true);
        }
        let (regex, warnings) = with_flags(body, flags, mode, self.budget)
            .map_err(|failure| self.failure(failure, inside))?;
        warnings.into_iter().for_each(|warning| self.warn(self.problem(warning, inside)));
        Ok(regex)
    }

    pub(in crate::syntax) fn class(&self, pair: &Pair) -> Parsed<Label> {
        let mut scanner = Scanner::new(pair.as_str(), Mode::new(Dialect::Script), self.budget);
        scanner.bump();
        let class = scanner.bracket().map_err(|failure| self.failure(failure, span_of(pair)))?;
        match scanner.peek() {
            None => Ok(class.into_label(Dialect::Script)),
            Some(_) => Err(self
                .error(span_of(pair), "this is not one class")
                .help(r"inside a class, write `\[` and `\]`")),
        }
    }

    /// For the text that stands at `text` in the script.
    fn failure(&self, failure: Failure, text: Span) -> Diagnostic {
        match failure {
            Failure::Refused(problem) => self.problem(problem, text),
            Failure::Limit(limit) => self.limit(text, &limit),
        }
    }

    fn problem(&self, Problem { place, message, help }: Problem, text: Span) -> Diagnostic {
        let span = place.map_or(text, |at| (text.start + at.start..text.start + at.end).into());
        Diagnostic { help, ..self.error(span, message) }
    }
}
