//! What follows a backslash.

use super::assertion::{boundary, end_or_last_newline, no_boundary, word_on, words_around};
use super::class::{Class, HIGH_HALVES, LOW_HALVES, is_within, joined};
use super::dialect::{Dialect, Repertoire};
use super::refusal::Refusal;
use super::scanner::{Scanned, Scanner};
use crate::automata::regex::{Regex, Side};

/// The letters that every dialect knows after a backslash.
const COMMON_ESCAPES: &str = "bBdDsSwWfnrtvxu";

/// The smallest part of a pattern.
pub(super) enum Atom {
    /// One character, or a surrogate.
    Code(u32),
    Class(Class),
    /// Never inside a class.
    Other(Regex),
}

impl From<char> for Atom {
    fn from(c: char) -> Self {
        Self::Code(c.into())
    }
}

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
            _ if !c.is_ascii_alphabetic() => c.into(),
            _ if !is_known => return self.unknown_escape(start, c),
            'd' | 'D' | 's' | 'S' | 'w' | 'W' | 'h' | 'H' | 'v' | 'V'
                if c != 'v' || dialect == Dialect::Pcre =>
            {
                if c == 'h' && dialect == Dialect::Pcre && self.sees("{") {
                    let message = r"`\h` is read as a blank, not as a hexadecimal digit as in Ruby";
                    self.warn(
                        start..self.at,
                        message,
                        r"write `[[:xdigit:]]` for the digit, or `[\h]` for the blank",
                    );
                }
                Atom::Class(Class::of_escape(c, self.mode))
            }
            'p' | 'P' if self.mode.is_legacy_js() => return self.unknown_escape(start, c),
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
            'N' if dialect == Dialect::Python => {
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
            _ if is_in_class && dialect == Dialect::Js => return self.unknown_escape(start, c),
            _ if is_in_class => {
                let message = format!(r"`\{c}` has no meaning in a class");
                return self.fail(start, &message, &format!("write `{c}` for the letter"));
            }
            _ => Atom::Other(self.construct(start, c)?),
        })
    }

    /// The escapes that are not one character of a set.
    fn construct(&mut self, start: usize, letter: char) -> Scanned<Regex> {
        let mode = self.mode;
        let step = |class: Class| Regex::Step(class.into_label(mode.dialect));
        let refusal = match letter {
            'A' | 'G' => return Ok(Regex::Edge(Side::Behind)),
            'Z' if mode.dialect != Dialect::Python => return Ok(end_or_last_newline(mode)),
            'z' | 'Z' => return Ok(Regex::Edge(Side::Ahead)),
            'b' => return Ok(self.named_boundary().unwrap_or_else(|| boundary(mode))),
            'B' => return Ok(no_boundary(mode)),
            // It moves the start of the reported match, and changes no verdict.
            'K' => return Ok(Regex::EPSILON),
            'N' => return Ok(step(Class::of_chars(&['\n']).negated_if(true))),
            'R' => {
                let crlf = Regex::Concat(['\r', '\n'].map(|c| step(Class::of_chars(&[c]))).into());
                let other =
                    vec![crlf.clone().not_seen(Side::Ahead), step(Class::of_escape('v', mode))];
                return Ok(Regex::Union(vec![crlf, Regex::Concat(other)]));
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
            Dialect::Pcre | Dialect::Python | Dialect::Js => return None,
            _ if self.eat("{start}") => words_around(false, true, mode),
            _ if self.eat("{end}") => words_around(true, false, mode),
            _ if self.eat("{start-half}") => word_on(Side::Behind, false, mode),
            _ if self.eat("{end-half}") => word_on(Side::Ahead, false, mode),
            _ => return None,
        })
    }

    fn unknown_escape(&mut self, start: usize, letter: char) -> Scanned<Atom> {
        let escape = self.since(start);
        if self.mode.is_legacy_js() {
            let message = format!("JavaScript reads `{escape}` as the letter `{letter}` here");
            let help = format!(
                "write `{letter}` for the letter, or name the dialect that the pattern was written for"
            );
            self.warn(start..self.at, &message, &help);
            return Ok(letter.into());
        }
        if self.dialect() != Dialect::Pcre && Dialect::Pcre.rules().escapes.contains(letter) {
            let help = match self.dialect() {
                Dialect::Script => "PCRE has it, so write regex(`…`) for the pattern",
                _ => "PCRE has it, and is the dialect when none is named",
            };
            return self.lacks(start, &format!("escape `{escape}`"), help);
        }
        let help =
            r"there are \d \w \s \D \W \S \b \n \r \t \u00e9 and more, and \ before punctuation";
        self.fail(start, "this is not an escape", help)
    }

    /// A back-reference or an octal code, whose first digit has been passed.
    fn digits(&mut self, start: usize, is_in_class: bool) -> Scanned<Atom> {
        self.at -= 1;
        let digits = self.take_all(|c| c.is_ascii_digit());
        let (place, number) = (start..self.at, digits.parse().unwrap_or(usize::MAX));
        let most = if self.dialect() == Dialect::Js && digits >= "4" { 2 } else { 3 };
        self.at = start + 1;
        let octal = self.take(most, |c| c.is_digit(8));
        let may_refer = !is_in_class && !digits.starts_with('0');
        let refers = match self.dialect() {
            Dialect::Rust if !may_refer => {
                return self.lacks(
                    start,
                    "octal codes",
                    r"write the code in hexadecimal, as in `\x00`",
                );
            }
            Dialect::Script | Dialect::Rust => true,
            Dialect::Pcre => number < 10 || octal.is_empty() || number <= self.captures,
            Dialect::Python => octal.len() < 3,
            Dialect::Js => false,
        };
        if may_refer && refers {
            return Err(Refusal::BackReference.at(place).into());
        } else if may_refer && self.dialect() == Dialect::Js {
            self.possible_references.push((place, Some(number)));
        }
        Ok(match u32::from_str_radix(octal, 8) {
            Ok(code) => Atom::Code(code),
            Err(_) => self.bump().expect("it is an 8 or a 9").into(),
        })
    }

    /// The rest of `\cJ`.
    fn control(&mut self, start: usize, is_in_class: bool) -> Scanned<Atom> {
        let is_js = self.dialect() == Dialect::Js;
        let letter = self.take(1, |c| match is_js {
            true => c.is_ascii_alphabetic() || (is_in_class && (c.is_ascii_digit() || c == '_')),
            false => matches!(c, ' '..='~'),
        });
        Ok(match letter.bytes().next() {
            Some(letter) if is_js => char::from(letter % 32).into(),
            Some(letter) => char::from(letter.to_ascii_uppercase() ^ 0x40).into(),
            None if is_js => {
                self.at -= 1;
                '\\'.into()
            }
            None => {
                return self.fail(start, r"a letter is missing after `\c`", r"`\cJ` is Ctrl-J");
            }
        })
    }

    /// The rest of `\x41`, `\u0041`, `\U00000041`, `\x{41}` or `\o{101}`.
    fn code(&mut self, start: usize, letter: char, is_in_class: bool) -> Scanned<Atom> {
        let dialect = self.dialect();
        let has_braces = match dialect {
            Dialect::Python => false,
            Dialect::Js => letter == 'u' && !self.mode.is_legacy_js(),
            Dialect::Script | Dialect::Pcre | Dialect::Rust => true,
        };
        self.skip_loose_blanks();
        let code = match letter {
            _ if has_braces && self.eat("{") => {
                self.braced_number(if letter == 'o' { 8 } else { 16 })
            }
            'o' => None,
            'x' if dialect == Dialect::Pcre => self.number(2, 16).1.or(Some(0)),
            _ => {
                let wanted = match letter {
                    'x' => 2,
                    'u' => 4,
                    _ => 8,
                };
                let (count, code) = self.number(wanted, 16);
                code.filter(|_| count == wanted)
            }
        };
        match code {
            None if self.mode.is_legacy_js() => {
                self.at = start + 2;
                self.unknown_escape(start, letter)
            }
            // Without `u`, the two halves are two members of a class.
            Some(high) if dialect == Dialect::Js && is_within(high, HIGH_HALVES) => {
                let may_join = !is_in_class || self.mode.repertoire == Repertoire::Unicode;
                let end = self.at;
                let low = (may_join && self.eat(r"\u")).then(|| self.number(4, 16).1).flatten();
                let low = low.filter(|&low| is_within(low, LOW_HALVES));
                self.at = if low.is_some() { self.at } else { end };
                Ok(Atom::Code(low.map_or(high, |low| joined(high, low))))
            }
            _ => self.checked(start, code),
        }
    }

    /// Up to `most` digits: how many there are, and their value if they have one.
    fn number(&mut self, most: usize, radix: u32) -> (usize, Option<u32>) {
        let mut digits = String::new();
        while digits.len() < most {
            self.skip_loose_blanks();
            match self.take(1, |c| c.is_digit(radix)) {
                "" => break,
                digit => digits.push_str(digit),
            }
        }
        (digits.len(), u32::from_str_radix(&digits, radix).ok())
    }

    fn braced_number(&mut self, radix: u32) -> Option<u32> {
        let (_, number) = self.number(usize::MAX, radix);
        self.eat("}").then_some(number)?
    }

    fn checked(&self, start: usize, code: Option<u32>) -> Scanned<Atom> {
        let allows_halves = !matches!(self.dialect(), Dialect::Script | Dialect::Rust);
        match code {
            Some(code) if char::from_u32(code).is_some() || (allows_halves && code < 0x10000) => {
                Ok(Atom::Code(code))
            }
            Some(_) => self.fail(
                start,
                "no character has this code",
                "the codes go up to 10FFFF, without the surrogates D800 to DFFF",
            ),
            None => {
                let help = match self.dialect() {
                    Dialect::Python => {
                        r"write it in hexadecimal, as in `\xe9`, `\u00e9` or `\U0001f600`"
                    }
                    _ => r"write it in hexadecimal, as in `\xe9`, `\u00e9` or `\u{1f600}`",
                };
                self.fail(start, "this is not the code of a character", help)
            }
        }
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
                r"write `[[:{own}:]]` for that class (`[:{own}:]` inside another), or `\p{{{own}}}` to keep this reading"
            );
            self.warn(start..self.at, message, &help);
        }
        Class::of_property(&name, is_negated, self.mode).map_or_else(
            || {
                let help = r"there are categories as in `\p{Lu}`, scripts as in `\p{Greek}`, and properties as in `\p{Alphabetic}`; for a block, write its range; Java's `\p{Alnum}` is `[[:alnum:]]`";
                self.fail(start, "this is not a known Unicode property", help)
            },
            Ok,
        )
    }
}
