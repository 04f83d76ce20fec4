//! What follows a backslash.

use super::assertion::{boundary, crlf, end_or_last_newline, no_boundary, word_on, words_around};
use super::class::{Atom, Class};
use super::dialect::Dialect;
use super::refusal::Refusal;
use super::scanner::{Scanned, Scanner};
use crate::automata::regex::{Regex, Side};

/// The letters that every dialect knows after a backslash.
const COMMON_ESCAPES: &str = "bBdDsSwWfnrtvxu";

impl Scanner<'_> {
    /// The escape whose backslash has just been passed.
    pub(super) fn escape(&mut self, is_in_class: bool) -> Scanned<Atom> {
        let (start, dialect) = (self.at - 1, self.dialect());
        let Some(c) = self.bump() else {
            return self.fail(
                start,
                "nothing follows this backslash",
                r"write `\\` for the symbol",
            );
        };
        let is_known = COMMON_ESCAPES.contains(c) || self.rules().escapes.contains(c);
        Ok(match c {
            '0'..='9' => return self.digits(start, is_in_class),
            '<' | '>' if dialect == Dialect::Rust && !is_in_class => {
                Atom::Other(words_around(c == '>', c == '<', self.mode))
            }
            '<' | '>' if dialect == Dialect::Script && !is_in_class => {
                let help = format!(r"write `\b` for the boundary, or `{c}` for the symbol");
                let message =
                    format!(r"`\{c}` is a word boundary to some tools and a symbol to others");
                return self.fail(start, &message, &help);
            }
            '<' | '\'' if dialect == Dialect::DotNet && !is_in_class && self.sees_name(c) => {
                return Err(Refusal::BackReference.at(start..self.at).into());
            }
            _ if !c.is_ascii_alphabetic() => c.into(),
            _ if !is_known => return self.unknown_escape(start, c),
            'd' | 'D' | 's' | 'S' | 'w' | 'W' | 'h' | 'H' | 'v' | 'V'
                if c != 'v' || self.rules().escapes.contains('V') =>
            {
                if c == 'v' && dialect == Dialect::Java && is_in_class && self.is_beside_dash(start)
                {
                    return Err(Refusal::Oddity.at(start..self.at).into());
                } else if c == 'h' && dialect == Dialect::Pcre && self.sees("{") {
                    let message = r"`\h` is read as a blank, not as a hexadecimal digit as in Ruby";
                    self.warn(
                        start..self.at,
                        message,
                        r"name the dialect `ruby` for the digit, or write `[\h]` for the blank",
                    );
                }
                Atom::Class(Class::of_escape(c, self.mode))
            }
            'p' | 'P' if self.mode.is_legacy_js() => return self.unknown_escape(start, c),
            'p' | 'P' if dialect == Dialect::Ruby && !self.sees("{") => {
                return self.unknown_escape(start, c);
            }
            'g' | 'k' if dialect == Dialect::Ruby && !self.rest().starts_with(['<', '\'']) => {
                return self.unknown_escape(start, c);
            }
            'C' | 'M' if dialect == Dialect::Ruby => {
                return Err(Refusal::Oddity.at(start..self.at).into());
            }
            'p' | 'P' => Atom::Class(self.property(start, c == 'P')?),
            'a' => '\x07'.into(),
            'b' if is_in_class && dialect != Dialect::Rust => '\x08'.into(),
            'e' => '\x1b'.into(),
            'f' => '\x0c'.into(),
            'n' => '\n'.into(),
            'r' => '\r'.into(),
            't' => '\t'.into(),
            'v' => '\x0b'.into(),
            'c' => self.control(start, is_in_class)?,
            'x' | 'u' | 'U' | 'o' => self.code(start, c, is_in_class)?,
            'N' if matches!(dialect, Dialect::Python | Dialect::Java) => {
                return Err(Refusal::CharacterName.at(start..self.at).into());
            }
            'N' if self.eat("{U+") => {
                let code = self.braced_number(16);
                self.checked(start, code)?
            }
            'k' if dialect == Dialect::Js => {
                self.possible_references.push((start..self.at, None));
                c.into()
            }
            _ if is_in_class && matches!(dialect, Dialect::Js | Dialect::Ruby) => {
                return self.unknown_escape(start, c);
            }
            _ if is_in_class => {
                let message = format!(r"`\{c}` has no meaning in a class");
                return self.fail(start, &message, &format!("write `{c}` for the letter"));
            }
            _ => Atom::Other(self.construct(start, c)?),
        })
    }

    /// Whether the rest of .NET's back-reference `\<name>` or `\'name'` comes next.
    fn sees_name(&self, opening: char) -> bool {
        let after = self.rest().trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        after.len() < self.rest().len()
            && after.starts_with(if opening == '<' { '>' } else { opening })
    }

    fn is_beside_dash(&self, start: usize) -> bool {
        self.text[..start].ends_with('-') || self.sees("-")
    }

    /// The escapes that are not one character of a set.
    fn construct(&mut self, start: usize, letter: char) -> Scanned<Regex> {
        let mode = self.mode;
        let step = |class: Class| Regex::Step(class.into_label(mode.dialect));
        let refusal = match letter {
            'A' | 'G' => return Ok(Regex::Edge(Side::Behind)),
            'Z' if mode.dialect != Dialect::Python => return Ok(end_or_last_newline(mode)),
            'z' | 'Z' => return Ok(Regex::Edge(Side::Ahead)),
            'b' if mode.dialect == Dialect::Java && self.eat("{g}") => Refusal::Grapheme,
            'b' => return Ok(self.named_boundary().unwrap_or_else(|| boundary(mode))),
            'B' => return Ok(no_boundary(mode)),
            // It moves the start of the reported match, and changes no verdict.
            'K' => return Ok(Regex::EPSILON),
            'N' => return Ok(step(Class::of_chars(&['\n']).negated_if(true))),
            'R' => {
                // Only Java goes back to take `\r` alone.
                let guard =
                    (mode.dialect != Dialect::Java).then(|| crlf(mode).not_seen(Side::Ahead));
                let other = guard.into_iter().chain([step(Class::of_escape('v', mode))]);
                return Ok(Regex::Union(vec![crlf(mode), Regex::Concat(other.collect())]));
            }
            'X' => Refusal::Grapheme,
            'C' => Refusal::CodeUnit,
            'g' if self.rest().starts_with(['<', '\'']) => Refusal::Recursion,
            _ => Refusal::BackReference,
        };
        Err(refusal.at(start..self.at).into())
    }

    /// The rest of Rust's `\b{start}` and its like.
    fn named_boundary(&mut self) -> Option<Regex> {
        let mode = self.mode;
        Some(match mode.dialect {
            dialect if !matches!(dialect, Dialect::Script | Dialect::Rust) => return None,
            _ if self.eat("{start}") => words_around(false, true, mode),
            _ if self.eat("{end}") => words_around(true, false, mode),
            _ if self.eat("{start-half}") => word_on(Side::Behind, false, mode),
            _ if self.eat("{end-half}") => word_on(Side::Ahead, false, mode),
            _ => return None,
        })
    }

    /// The rest of `\pL` or `\p{Greek}`.
    fn property(&mut self, start: usize, mut is_negated: bool) -> Scanned<Class> {
        self.skip_loose_blanks();
        let mut name = self.take(1, |_| true).to_owned();
        if name == "{" {
            is_negated ^= self.eat("^");
            name = self.take_all(|c| c != '}').to_owned();
            if !self.eat("}") {
                return self.fail(start, "this property is never closed", "add a `}`");
            }
        }
        if let Some((property, value)) = name.split_once("!=") {
            (name, is_negated) = (format!("{property}={value}"), !is_negated);
        }
        self.budget.spend(1000)?;
        if self.dialect() == Dialect::Pcre
            && ["Punct", "Digit", "Alpha", "Upper", "Lower", "Space", "Cntrl"].contains(&&*name)
        {
            let (own, message) = (
                name.to_lowercase(),
                "this is read as a property of Unicode, not as Java's class of ASCII characters",
            );
            let help = format!(
                r"name the dialect `java` for that class, or write `\p{{{own}}}` to keep this reading"
            );
            self.warn(start..self.at, message, &help);
        }
        Class::of_property(&name, is_negated, self.mode).map_or_else(
            || {
                let help = r"there are categories as in `\p{Lu}`, scripts as in `\p{Greek}`, and properties as in `\p{Alphabetic}`; the dialects `java`, `ruby` and `dotnet` have blocks and further names";
                self.fail(start, "this is not a known Unicode property", help)
            },
            Ok,
        )
    }
}
