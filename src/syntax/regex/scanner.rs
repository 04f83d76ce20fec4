//! A position in a pattern, with the flags that hold there and what has been noticed so far.

use std::ops::Range;

use super::dialect::{Dialect, Rules};
use super::mode::Mode;
use crate::automata::Budget;
use crate::diagnostic::{Failure, Problem};

pub(super) type Scanned<T> = Result<T, Failure>;

/// The most warnings for one pattern.
const MAX_WARNINGS: usize = 4;

pub(super) struct Scanner<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    pub(super) mode: Mode,
    /// Inside `\Q…\E`, where no character is special.
    pub(super) is_quoting: bool,
    /// `\w` and its like count as empty. Ruby's case folding needs a class both with and without them.
    pub(super) hides_ascii_classes: bool,
    /// How many capturing groups have been opened, and whether one has a name.
    pub(super) captures: usize,
    pub(super) has_names: bool,
    /// JavaScript's `\2` and .NET's `\12` are back-references only if the whole pattern has that many
    /// groups, and JavaScript's `\k`, which is noted without a number, only if one has a name.
    pub(super) possible_references: Vec<(Range<usize>, Option<usize>)>,
    pub(super) warnings: Vec<Problem>,
    pub(super) budget: &'a Budget,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, mode: Mode, budget: &'a Budget) -> Self {
        Self {
            text,
            at: 0,
            mode,
            is_quoting: false,
            hides_ascii_classes: false,
            captures: 0,
            has_names: false,
            possible_references: Vec::new(),
            warnings: Vec::new(),
            budget,
        }
    }

    pub(super) fn dialect(&self) -> Dialect {
        self.mode.dialect
    }

    pub(super) fn rules(&self) -> &'static Rules {
        self.dialect().rules()
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    /// Whether `signs` come next, and are not quoted.
    pub(super) fn sees(&self, signs: &str) -> bool {
        !self.is_quoting && self.rest().starts_with(signs)
    }

    pub(super) fn eat(&mut self, signs: &str) -> bool {
        let is_there = self.sees(signs);
        self.at += if is_there { signs.len() } else { 0 };
        is_there
    }

    /// Up to `most` characters that fit.
    pub(super) fn take(&mut self, most: usize, fits: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.chars().take(most).take_while(|&c| fits(c)).map(char::len_utf8).sum();
        self.at += length;
        &rest[..length]
    }

    pub(super) fn take_all(&mut self, fits: impl Fn(char) -> bool) -> &'a str {
        self.take(usize::MAX, fits)
    }

    /// Passes what means nothing between two items: comments, `\Q`, `\E`, and blanks under `x`.
    pub(super) fn skip_layout(&mut self) -> Scanned<()> {
        loop {
            let start = self.at;
            self.skip_quote_marks();
            self.skip_blanks();
            if self.rules().has_comment_groups && self.eat("(?#") {
                // Only Python and Ruby let a backslash keep the comment open.
                while let Some(c) = self.peek().filter(|&c| c != ')') {
                    self.bump();
                    if c == '\\' && matches!(self.dialect(), Dialect::Python | Dialect::Ruby) {
                        self.bump();
                    }
                }
                if !self.eat(")") {
                    return self.fail(start, "this comment is never closed", "add a `)`");
                }
            }
            if self.at == start {
                return Ok(());
            }
        }
    }

    /// The same between two members of a class.
    pub(super) fn skip_layout_in_class(&mut self) {
        loop {
            let start = self.at;
            self.skip_quote_marks();
            self.skip_loose_blanks();
            if self.mode.skips_blanks_in_classes && !self.is_quoting {
                self.take_all(|c| c == ' ' || c == '\t');
            }
            if self.at == start {
                return;
            }
        }
    }

    /// The same inside an item, where only some dialects allow it.
    pub(super) fn skip_loose_blanks(&mut self) {
        if self.rules().has_loose_blanks {
            self.skip_blanks();
        }
    }

    fn skip_blanks(&mut self) {
        let dialect = self.dialect();
        while self.mode.skips_blanks && !self.is_quoting {
            self.take_all(|c| dialect.is_blank(c));
            if !self.eat("#") {
                return;
            }
            let ends = if dialect == Dialect::Java { self.mode.line_ends() } else { &['\n'] };
            self.take_all(|c| !ends.contains(&c));
        }
    }

    fn skip_quote_marks(&mut self) {
        if self.rest().starts_with(r"\E") && self.rules().escapes.contains('E') {
            (self.at, self.is_quoting) = (self.at + 2, false);
        } else if self.sees(r"\Q") && self.rules().escapes.contains('Q') {
            (self.at, self.is_quoting) = (self.at + 2, true);
        }
    }

    /// The text from `start` up to here.
    pub(super) fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.at]
    }

    /// An error about the text from `start` up to here.
    pub(super) fn fail<T>(&self, start: usize, message: &str, help: &str) -> Scanned<T> {
        Err(Problem::at(start..self.at, message).help(help).into())
    }

    /// The error for a construct of other dialects.
    pub(super) fn lacks<T>(&self, start: usize, construct: &str, help: &str) -> Scanned<T> {
        self.fail(start, &format!("{} has no {construct}", self.rules().name), help)
    }

    pub(super) fn warn(&mut self, place: Range<usize>, message: &str, help: &str) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(Problem::at(place, message).help(help));
        }
    }
}
