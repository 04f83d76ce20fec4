//! What a `(` begins: a group of some kind, or a change of flags.

use super::dialect::Dialect;
use super::mode::Repertoire;
use super::refusal::Refusal;
use super::scanner::{Scanned, Scanner};
use crate::automata::regex::Side;

const OTHER_DIALECT: &str = "PCRE has them, and is the dialect when none is named";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum GroupKind {
    Plain,
    Atomic,
    /// What follows Ruby's `(?i)`, up to the end of the group around. So `a(?i)b|c` is `a(?i:b|c)`.
    Rest,
    Look {
        side: Side,
        is_negated: bool,
    },
}

pub(super) enum Opening {
    Group(GroupKind),
    /// The flags have changed for the rest of the group around.
    Flags,
    /// `(*FAIL)`.
    Failure,
}

impl Scanner<'_> {
    /// Reads on from a `(` to where the content begins. `is_first` tells that no item precedes it.
    pub(super) fn opening(&mut self, is_first: bool) -> Scanned<Opening> {
        let (start, dialect) = (self.at - 1, self.dialect());
        self.skip_loose_blanks();
        let is_verb = |name: &str| name.starts_with(|c: char| c.is_ascii_alphabetic() || c == ':');
        if dialect == Dialect::Pcre && self.rest().strip_prefix('*').is_some_and(is_verb) {
            return self.verb(start, is_first);
        } else if !self.eat("?") {
            self.captures += 1;
            return Ok(Opening::Group(GroupKind::Plain));
        }
        let looks =
            [("=", Side::Ahead), ("!", Side::Ahead), ("<=", Side::Behind), ("<!", Side::Behind)];
        // These differ from `(?=` and `(?<=` only in what they capture.
        let non_atomic = [("*", Side::Ahead), ("<*", Side::Behind)];
        let mut looks =
            looks.into_iter().chain(non_atomic.into_iter().filter(|_| dialect == Dialect::Pcre));
        if let Some((signs, side)) = looks.find(|(signs, _)| self.eat(signs)) {
            return match self.rules().has_look_around {
                true => {
                    Ok(Opening::Group(GroupKind::Look { side, is_negated: signs.ends_with('!') }))
                }
                false => self.lacks(start, "look-around assertions", OTHER_DIALECT),
            };
        }
        let is_call =
            self.rest().trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit())
                || (dialect != Dialect::Rust && self.sees("R)"));
        let refusal = match self.bump() {
            Some(':') => return Ok(Opening::Group(GroupKind::Plain)),
            Some('|') if dialect == Dialect::Pcre => return Ok(Opening::Group(GroupKind::Plain)),
            Some('>') if self.rules().has_atomic_groups => {
                return Ok(Opening::Group(GroupKind::Atomic));
            }
            Some('>') => return self.lacks(start, "atomic groups", OTHER_DIALECT),
            Some('<') if dialect == Dialect::Python => {
                return self.lacks(start, "`(?<name>…)`", "write `(?P<name>…)`");
            }
            Some('P')
                if matches!(
                    dialect,
                    Dialect::Js | Dialect::Java | Dialect::Ruby | Dialect::DotNet
                ) && self.eat("<") =>
            {
                return self.lacks(start, "`(?P<name>…)`", "write `(?<name>…)`");
            }
            Some('<') => return self.named(start, ">"),
            Some('P') if self.eat("<") => return self.named(start, ">"),
            Some('\'')
                if matches!(
                    dialect,
                    Dialect::Pcre | Dialect::Script | Dialect::Ruby | Dialect::DotNet
                ) =>
            {
                return self.named(start, "'");
            }
            Some('#') if !self.rules().has_comment_groups => {
                return self.lacks(start, "comments of the form `(?#…)`", OTHER_DIALECT);
            }
            Some('P') if self.eat("=") => Refusal::BackReference,
            Some('P') if self.eat(">") => Refusal::Recursion,
            Some('~') if dialect == Dialect::Ruby => Refusal::Absence,
            Some('&') => Refusal::Recursion,
            Some('(') => Refusal::Conditional,
            Some('C') => Refusal::Callout,
            _ if is_call => Refusal::Recursion,
            other => {
                self.at -= other.map_or(0, char::len_utf8);
                return self.flags(start, is_first);
            }
        };
        Err(refusal.at(start..self.at).into())
    }

    fn named(&mut self, start: usize, end: &str) -> Scanned<Opening> {
        let name = self.take_all(|c| c.is_alphanumeric() || "_$.[]".contains(c));
        if self.dialect() == Dialect::DotNet && self.eat("-") {
            return Err(Refusal::Balancing.at(start..self.at).into());
        } else if name.is_empty() || !self.eat(end) {
            let help = format!("a name has letters, digits and `_`, and ends at `{end}`");
            return self.fail(start, "this is not a name for a group", &help);
        }
        (self.captures, self.has_names) = (self.captures + 1, true);
        Ok(Opening::Group(GroupKind::Plain))
    }

    /// The rest of `(?i-s)` or `(?i-s:`.
    fn flags(&mut self, start: usize, is_first: bool) -> Scanned<Opening> {
        let (dialect, known) = (self.dialect(), self.rules().inline_flags);
        if dialect == Dialect::Pcre && self.eat("^") {
            "imsx".chars().for_each(|flag| self.mode.set(flag, false));
        }
        let mut is_on = true;
        loop {
            let at = self.at;
            match self.bump() {
                Some(':') => return Ok(Opening::Group(GroupKind::Plain)),
                Some(')') => break,
                Some('-') if is_on => is_on = false,
                Some(flag) if known.contains(flag) => {
                    self.mode.set(flag, is_on);
                    if flag == 'x' && dialect == Dialect::Pcre && self.eat("x") {
                        self.mode.skips_blanks_in_classes = is_on;
                    }
                }
                Some(flag) if flag.is_alphabetic() => {
                    let known = Vec::from_iter(known.chars().map(String::from)).join(", ");
                    return self.lacks(
                        at,
                        &format!("flag `{flag}`"),
                        &format!("its flags are {known}"),
                    );
                }
                _ => {
                    let help = r"there are `(?:…)`, `(?=…)`, `(?!…)`, `(?<=…)`, `(?<!…)` and flags as in `(?i)`; write `\(` for the symbol";
                    return self.fail(start, "this begins no kind of group", help);
                }
            }
        }
        match dialect {
            Dialect::Js => {
                let help = "give them as options, as in \"js i\", or write `(?i:…)`";
                self.lacks(start, "flags of the form `(?i)`", help)
            }
            Dialect::Python if !is_first => self.fail(
                start,
                "Python takes such flags only at the start of the pattern",
                "move them there, or write `(?i:…)` around a part",
            ),
            Dialect::Ruby => Ok(Opening::Group(GroupKind::Rest)),
            _ => Ok(Opening::Flags),
        }
    }

    /// The rest of PCRE's `(*NAME)`.
    fn verb(&mut self, start: usize, is_first: bool) -> Scanned<Opening> {
        self.bump();
        let name = self.take_all(|c| c.is_ascii_alphanumeric() || c == '_');
        match (name, self.eat(")")) {
            ("F" | "FAIL", true) => return Ok(Opening::Failure),
            ("UTF" | "UTF8" | "LF" | "NO_JIT" | "NO_START_OPT" | "NO_AUTO_POSSESS", true)
                if is_first => {}
            ("UCP", true) if is_first => self.mode.repertoire = Repertoire::Unicode,
            _ => return Err(Refusal::Verb.at(start..self.at).into()),
        }
        Ok(Opening::Flags)
    }
}
