//! What all readers share: the text, places in it, and the warnings so far.

use std::ops::Range;

use super::Options;
use crate::automata::alphabet::{Label, SymbolSet};
use crate::automata::{Budget, Limit, Symbol, Threshold};
use crate::diagnostic::{Failure, Problem, nearest};

const MAX_WARNINGS: usize = 20;
/// Numbers are symbols with names, so an interval of them has to be written out.
const MAX_INTERVAL: u64 = 1 << 16;

pub(super) type Read<T> = Result<T, Failure>;

pub(super) struct Reading<'a> {
    pub(super) text: &'a str,
    pub(super) options: &'a Options,
    pub(super) warnings: &'a mut Vec<Problem>,
    pub(super) budget: &'a Budget,
    /// Labels without quotes whose meaning shows only in the whole automaton, each with its first place.
    pub(super) suspects: Vec<(String, Range<usize>)>,
}

impl<'a> Reading<'a> {
    /// Where `part`, which is a slice of the text, stands.
    pub(super) fn place(&self, part: &str) -> Range<usize> {
        let start =
            part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr()).min(self.text.len());
        start..(start + part.len()).min(self.text.len())
    }

    pub(super) fn problem(&self, part: &str, message: impl Into<String>, help: &str) -> Problem {
        Problem::at(self.place(part), message).help(help)
    }

    pub(super) fn refuse<T>(&self, part: &str, message: impl Into<String>, help: &str) -> Read<T> {
        Err(self.problem(part, message, help).into())
    }

    pub(super) fn warn(&mut self, part: &str, message: impl Into<String>, help: &str) {
        self.note(self.problem(part, message, help));
    }

    pub(super) fn note(&mut self, warning: Problem) {
        match self.warnings.len() {
            ..MAX_WARNINGS => self.warnings.push(warning),
            MAX_WARNINGS => self.warnings.push(Problem::new("further warnings are left out")),
            _ => {}
        }
    }

    /// The lines that are not blank, without the blanks at their ends.
    pub(super) fn lines(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.text.lines().map(str::trim).filter(|line| !line.is_empty())
    }

    /// Whether a line may take the quick way of [`super::scan`], after `count` others.
    #[inline]
    pub(super) fn may_hurry(&self, count: usize) -> bool {
        !self.budget.is_within(Threshold::CarefulLines, count)
    }

    pub(super) fn last_line(&self) -> &'a str {
        self.text.trim_end().rsplit('\n').next().unwrap_or(self.text)
    }

    /// Refuses a line that is not what it should be. If the file ends within it, the file may be cut off.
    pub(super) fn malformed<T>(&self, line: &str, shape: &str) -> Read<T> {
        let rest = &self.text[self.place(line).end..];
        let cause = if rest.trim().is_empty() && !rest.contains('\n') {
            "the file seems to be cut off in this line"
        } else {
            "this line is malformed"
        };
        self.refuse(line, cause, &format!("it should look like {shape}"))
    }

    pub(super) fn second_automaton<T>(&self, line: &str) -> Read<T> {
        self.refuse(line, "a second automaton begins here", "put each in a file of its own")
    }

    /// Refuses a file that marks no initial state, unless the options name one.
    pub(super) fn require_initial(&self, is_marked: bool, part: &str, help: &str) -> Read<()> {
        if is_marked || self.options.start.is_some() {
            return Ok(());
        }
        let help = format!("{help}, or load with the option \"start=NAME\"");
        self.refuse(part, "the automaton has no initial state", &help)
    }

    pub(super) fn no_final_state(&mut self, part: &str, help: &str) {
        self.warn(part, "no state is final, so the language is empty", help);
    }

    pub(super) fn no_such_start<'n>(
        &self,
        name: &str,
        known: impl IntoIterator<Item = &'n str>,
    ) -> Problem {
        let problem =
            Problem::new(format!("the option \"start={name}\" names nothing in this file"));
        problem.help(match nearest(name, known) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "give the name of a state, or of a grammar's nonterminal".to_owned(),
        })
    }
}

/// The symbols that are named like the numbers from `low` to `high`.
pub(super) fn numbers(
    low: u64,
    high: u64,
    budget: &Budget,
) -> Result<impl Iterator<Item = Symbol> + use<>, Limit> {
    if high - low >= MAX_INTERVAL {
        return Err(Limit::Size { what: "numbers in an interval", most: MAX_INTERVAL });
    }
    budget.spend(16 * (high - low) as usize)?;
    Ok((low..=high).map(|number| Symbol::new(&number.to_string())))
}

/// The Greek letter that HTML and TeX call `name`, such as `alpha` or `Sigma`.
pub(super) fn greek(name: &str) -> Option<char> {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi \
        rho sigmaf sigma tau upsilon phi chi psi omega";
    let (known, letter) =
        NAMES.split(' ').zip('α'..).find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    if known == name {
        Some(letter)
    } else {
        letter.to_uppercase().next().filter(|_| known[1..] == name[1..])
    }
}

/// The first character of `text`, or what the escape there stands for, and the rest.
pub(super) fn next_char(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    let first = chars.next()?;
    if first != '\\' {
        return Some((first, chars.as_str()));
    }
    let rest = chars.as_str();
    if let Some((digits, rest)) = rest.strip_prefix("u{").and_then(|rest| rest.split_once('}')) {
        return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
    }
    let named = [("min", '\0'), ("max", char::MAX), ("n", '\n'), ("r", '\r'), ("t", '\t')];
    let known = named.into_iter().find_map(|(name, c)| Some((c, rest.strip_prefix(name)?)));
    known.or_else(|| Some((chars.next().filter(|c| !c.is_alphanumeric())?, chars.as_str())))
}

/// The class such as `[a-z_]` or `[^a]` that `text` begins with, and the rest.
pub(super) fn class(text: &str) -> Option<(Label, &str)> {
    let body = text.strip_prefix('[')?;
    let (mut rest, mut ranges) = (body.strip_prefix('^').unwrap_or(body), Vec::new());
    while !rest.starts_with(']') {
        let (low, after) = next_char(rest)?;
        let (high, after) = match after.strip_prefix('-').filter(|end| !end.starts_with(']')) {
            Some(end) => next_char(end).filter(|&(high, _)| low <= high)?,
            None => (low, after),
        };
        ranges.push((low, high));
        rest = after;
    }
    let set = Some(SymbolSet::new(ranges, [])).filter(|set| !set.is_empty())?;
    Some((if body.starts_with('^') { Label::except(set) } else { Label::Class(set) }, &rest[1..]))
}
