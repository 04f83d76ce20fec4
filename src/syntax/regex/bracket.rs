//! Classes in brackets.

use super::class::{Atom, Class};
use super::dialect::Dialect;
use super::folding::Folding;
use super::mode::Repertoire;
use super::named::POSIX;
use super::refusal::Refusal;
use super::scanner::{Scanned, Scanner};
use crate::automata::Limit;
use crate::automata::alphabet::SymbolSet;
use crate::diagnostic::{Failure, Problem};

/// Classes that nest are read by recursion.
const MAX_LEVELS: u64 = 64;

impl<'a> Scanner<'a> {
    /// The class whose `[` has just been passed.
    pub(super) fn bracket(&mut self) -> Scanned<Class> {
        let start = self.at - 1;
        self.at = start;
        if let Some((name, _)) = self.posix_name().filter(|_| self.dialect() == Dialect::Pcre) {
            let help = format!("write `[[:{name}:]]`");
            return self.fail(start, "a POSIX class must stand inside a class", &help);
        }
        self.at = start + 1;
        if self.dialect() == Dialect::Ruby && self.mode.ignores_case {
            return self.bracket_folded_last();
        }
        self.nested_bracket(1)
    }

    /// Ruby adds the other cases to the finished class, so `[a-z&&[A-Z]]` stays empty. What `\w` or
    /// `\W` brought in does not cross the border of ASCII, as the Kelvin sign would.
    fn bracket_folded_last(&mut self) -> Scanned<Class> {
        let (start, warnings, is_negated) = (self.at, self.warnings.len(), self.sees("^"));
        let members = |scanner: &mut Self, hides_ascii_classes| {
            (scanner.at, scanner.hides_ascii_classes) = (start, hides_ascii_classes);
            scanner.warnings.truncate(warnings);
            Ok::<_, Failure>(scanner.nested_bracket(1)?.negated_if(is_negated).into_members())
        };
        self.mode.ignores_case = false;
        let (spelled, written) = (members(self, true)?, members(self, false)?);
        self.mode.ignores_case = true;
        let crossing = Folding::Simple.close(&spelled.intersection(&written));
        let all = SymbolSet::union([&Folding::ApartFromAscii.close(&written), &crossing]);
        Ok(Class::of(all).negated_if(is_negated))
    }

    fn nested_bracket(&mut self, level: u64) -> Scanned<Class> {
        if level > MAX_LEVELS {
            return Err(
                Limit::Size { what: "levels of classes in a class", most: MAX_LEVELS }.into()
            );
        }
        let open = self.at - 1;
        if self.dialect() != Dialect::Java {
            self.skip_layout_in_class();
        }
        let is_negated = self.eat("^");
        let mut class = self.members(open, true, level)?;
        if self.sees_subtraction() {
            self.at += 2;
            let (kept, dropped) = (class.negated_if(is_negated), self.nested_bracket(level + 1)?);
            if !self.eat("]") {
                let help = r"write it as in `[a-z-[aeiou]]`, or `\[` for the symbol";
                return self.fail(open, "a subtraction must end its class", help);
            }
            return Ok(Class::of(kept.into_members().minus(&dropped.into_members())));
        }
        while !self.eat("]") {
            let (start, operator) = (self.at, self.take(2, |_| true));
            if self.dialect() == Dialect::Script {
                let message = "`&&`, `--` and `~~` have no meaning in a class";
                return self.fail(start, message, r"put `\` before one of the two signs");
            }
            let is_first = self.text[open + 1..start].trim_start_matches('^').trim().is_empty();
            if self.dialect() == Dialect::Java
                && (is_first || self.rest().trim_start().starts_with(['&', ']']))
            {
                return Err(Refusal::Oddity.at(start..self.at).into());
            }
            let (left, right) =
                (class.into_members(), self.members(open, false, level)?.into_members());
            class = Class::of(match operator {
                "&&" => left.intersection(&right),
                "--" => left.minus(&right),
                _ => SymbolSet::union([&left.minus(&right), &right.minus(&left)]),
            });
            self.budget.spend(class.size())?;
        }
        Ok(class.negated_if(is_negated))
    }

    /// Whether the `-[` of .NET's `[a-z-[aeiou]]` comes next.
    fn sees_subtraction(&self) -> bool {
        self.dialect() == Dialect::DotNet && self.sees("-[")
    }

    /// The union of the members up to the next `]` or operator.
    fn members(&mut self, open: usize, is_first: bool, level: u64) -> Scanned<Class> {
        let operators = self.rules().class_operators;
        let (mut parts, mut inner_bracket) = (Vec::new(), None);
        self.skip_layout_in_class();
        while is_first
            && operators.contains(&"--")
            && (self.sees("-") || (parts.is_empty() && self.sees("]")))
        {
            let sign = self.take(1, |_| true);
            parts.push(Class::of_chars(&Vec::from_iter(sign.chars())));
            self.skip_layout_in_class();
            if sign == "]" {
                break;
            }
        }
        loop {
            let may_close = !is_first || !parts.is_empty() || self.dialect() == Dialect::Js;
            if (may_close && (self.sees("]") || self.sees_subtraction()))
                || operators.iter().any(|operator| self.sees(operator))
            {
                break;
            }
            let part = if let Some(class) = self.posix()? {
                class
            } else if self.rules().has_nested_classes && self.eat("[") {
                self.nested_bracket(level + 1)?
            } else {
                inner_bracket = inner_bracket.or(self.sees("[").then_some(self.at));
                self.range(open)?
            };
            self.budget.spend(4 + part.size())?;
            parts.push(part);
            self.skip_layout_in_class();
        }
        match inner_bracket {
            Some(inner) if self.dialect() == Dialect::Script && self.sees("]]") => {
                self.at += 1;
                self.fail(inner, "a class cannot have a class inside", r"write `\[` for the symbol")
            }
            // A POSIX class in a dialect without them has a warning of its own.
            Some(inner) if self.text[inner..].starts_with("[:") => Ok(Class::union(&parts)),
            Some(inner)
                if self.text[..inner].ends_with("&&")
                    || (self.sees("]]") && inner + 1 < self.at) =>
            {
                let message = "this `[` is read as a symbol, not as a class inside a class as in Java and .NET";
                let help = r"name the dialect `java` for `[a-z&&[^b]]` or `dotnet` for `[a-z-[b]]`, or write `\[` for the symbol";
                self.warn(inner..inner + 1, message, help);
                Ok(Class::union(&parts))
            }
            _ => Ok(Class::union(&parts)),
        }
    }

    /// A range, or else one member.
    fn range(&mut self, open: usize) -> Scanned<Class> {
        let start = self.at;
        let low = self.member(open)?;
        self.skip_layout_in_class();
        let (dash, was_quoting, dialect) = (self.at, self.is_quoting, self.dialect());
        let may_begin = match low {
            // .NET's `\-` is never the start of a range.
            Atom::Code(_) => {
                dialect != Dialect::DotNet
                    || !(self.sees_subtraction() || self.since(start) == r"\-")
            }
            _ => matches!(dialect, Dialect::Python | Dialect::Js | Dialect::Rust),
        };
        let is_range = may_begin && self.eat("-") && {
            self.skip_layout_in_class();
            match dialect {
                Dialect::Script | Dialect::Rust => !self.sees("]") && !self.sees("-"),
                Dialect::Java => !self.sees("]") && !self.sees("["),
                Dialect::Ruby if self.sees("[") => {
                    return Err(Refusal::Oddity.at(dash..self.at + 1).into());
                }
                Dialect::Ruby => !self.sees("]") && !self.sees("&&"),
                Dialect::DotNet if self.sees(r"\-") => {
                    return Err(Refusal::Oddity.at(dash..self.at + 2).into());
                }
                _ => !self.sees("]"),
            }
        };
        if !is_range {
            (self.at, self.is_quoting) = (dash, was_quoting);
            return Ok(self.class_of(low));
        }
        match (low, self.member(open)?) {
            (Atom::Code(low), Atom::Code(high)) if low <= high => {
                Ok(Class::range(low, high, self.mode))
            }
            (Atom::Code(_), Atom::Code(_)) => self.fail(
                start,
                "this range runs backwards",
                "put the lesser symbol first, as in `a-z`",
            ),
            _ if !matches!(dialect, Dialect::Script | Dialect::Pcre | Dialect::Js) => self.fail(
                start,
                "a range needs a single symbol at each end",
                r"write `\-` for the symbol",
            ),
            (low, high) => {
                Ok(Class::union(&[low, '-'.into(), high].map(|atom| self.class_of(atom))))
            }
        }
    }

    fn member(&mut self, open: usize) -> Scanned<Atom> {
        match self.bump() {
            Some('\\')
                if self.hides_ascii_classes
                    && !self.take(1, |c| "dDhHsSwW".contains(c)).is_empty() =>
            {
                Ok(Atom::Class(Class::default()))
            }
            Some('\\') if !self.is_quoting => self.escape(true),
            // Java loses an `&` that stands before a skipped blank.
            Some('&')
                if self.dialect() == Dialect::Java
                    && self.mode.skips_blanks
                    && self.rest().starts_with([' ', '#']) =>
            {
                Err(Refusal::Oddity.at(self.at - 1..self.at).into())
            }
            Some(c) => Ok(c.into()),
            None => {
                let problem = Problem::at(open..open + 1, "this `[` is never closed");
                Err(problem.help(r"add a `]`, or write `\[` for the symbol").into())
            }
        }
    }

    /// What `atom` reads. It must be one that can stand in a class.
    pub(super) fn class_of(&self, atom: Atom) -> Class {
        match atom {
            Atom::Code(code) => Class::range(code, code, self.mode),
            Atom::Class(class) => class,
            Atom::Other(_) => unreachable!("such escapes are refused in a class"),
        }
    }

    /// `[:alpha:]`, if it comes next and the dialect has it.
    fn posix(&mut self) -> Scanned<Option<Class>> {
        let start = self.at;
        if self.dialect() == Dialect::DotNet && self.eat("[::]") {
            return Err(Refusal::Oddity.at(start..self.at).into());
        }
        let Some((name, is_negated)) = self.posix_name() else { return Ok(None) };
        match (Class::of_posix(name, self.mode), self.rules().has_posix_classes) {
            (Some(_), true)
                if self.hides_ascii_classes
                    && (self.mode.repertoire == Repertoire::Ascii || name == "ascii") =>
            {
                return Ok(Some(Class::default()));
            }
            (Some(class), true) => return Ok(Some(class.negated_if(is_negated))),
            (_, false) if self.dialect() == Dialect::DotNet => {
                let help = r"write a range such as `a-z` for the class, or `\[` for the bracket";
                return self.fail(start, "POSIX classes are not supported by .NET", help);
            }
            (None, true) if self.dialect() != Dialect::Rust => {
                let help = format!("there are {}", POSIX.map(|row| row.0).join(", "));
                return self.fail(start, "this is not a POSIX class", &help);
            }
            (Some(_), false) => {
                let name = self.rules().name;
                let message =
                    format!("{name} has no POSIX classes, and reads these characters one by one");
                let help = r"write a range such as `a-z` for the class, or `\[` for the bracket";
                self.warn(start..self.at, &message, help);
            }
            (None, _) => {}
        }
        self.at = start;
        Ok(None)
    }

    /// Passes `[:name:]` or `[:^name:]`, if that comes next.
    fn posix_name(&mut self) -> Option<(&'a str, bool)> {
        let start = self.at;
        if self.eat("[:") {
            let (is_negated, name) = (self.eat("^"), self.take_all(|c| c.is_ascii_alphabetic()));
            if !name.is_empty() && self.eat(":]") {
                return Some((name, is_negated));
            }
        }
        self.at = start;
        None
    }
}
