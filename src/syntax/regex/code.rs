//! Escapes that give a character by its code: `\101`, `\cJ`, `\x41` and their like.

use super::class::{Atom, HIGH_HALVES, LOW_HALVES, is_within, joined};
use super::dialect::Dialect;
use super::refusal::Refusal;
use super::scanner::{Scanned, Scanner};

impl Scanner<'_> {
    pub(super) fn unknown_escape(&mut self, start: usize, letter: char) -> Scanned<Atom> {
        let escape = self.since(start);
        if self.mode.is_legacy_js() || self.dialect() == Dialect::Ruby {
            let name = self.rules().name;
            let message = format!("{name} reads `{escape}` as the letter `{letter}` here");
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
    pub(super) fn digits(&mut self, start: usize, is_in_class: bool) -> Scanned<Atom> {
        self.at -= 1;
        let digits = self.take_all(|c| c.is_ascii_digit());
        let (place, number) = (start..self.at, digits.parse().unwrap_or(usize::MAX));
        let most = match self.dialect() {
            Dialect::Js if digits >= "4" => 2,
            Dialect::Java if digits < "04" => 4,
            _ => 3,
        };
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
            Dialect::Script | Dialect::Rust | Dialect::Java => true,
            Dialect::Pcre => number < 10 || octal.is_empty() || number <= self.captures,
            Dialect::Ruby => number < 10 || number <= self.captures,
            Dialect::DotNet => number < 10,
            Dialect::Go => octal.len() < 2,
            Dialect::Python => octal.len() < 3,
            Dialect::Js => false,
        };
        if may_refer && refers {
            return Err(Refusal::BackReference.at(place).into());
        } else if may_refer && matches!(self.dialect(), Dialect::Js | Dialect::DotNet) {
            self.possible_references.push((place, Some(number)));
        }
        Ok(match u32::from_str_radix(octal, 8) {
            Ok(0x80..) if self.dialect() == Dialect::Ruby => {
                return Err(Refusal::Byte.at(start..self.at).into());
            }
            Ok(code) if self.dialect() == Dialect::DotNet => Atom::Code(code & 0xff),
            Ok(code) => Atom::Code(code),
            Err(_) => self.bump().expect("it is an 8 or a 9").into(),
        })
    }

    /// The rest of `\cJ`.
    pub(super) fn control(&mut self, start: usize, is_in_class: bool) -> Scanned<Atom> {
        let is_js = self.dialect() == Dialect::Js;
        let letter = self.take(1, |c| match is_js {
            true => c.is_ascii_alphabetic() || (is_in_class && (c.is_ascii_digit() || c == '_')),
            false => matches!(c, ' '..='~'),
        });
        Ok(match letter.bytes().next() {
            Some(b'\\' | b' ' | b'?')
                if matches!(self.dialect(), Dialect::Ruby | Dialect::Java) =>
            {
                return Err(Refusal::Oddity.at(start..self.at).into());
            }
            Some(letter) if is_js || self.dialect() == Dialect::Ruby => {
                char::from(letter % 32).into()
            }
            Some(letter) if self.dialect() == Dialect::Java => char::from(letter ^ 0x40).into(),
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
    pub(super) fn code(&mut self, start: usize, letter: char, is_in_class: bool) -> Scanned<Atom> {
        let dialect = self.dialect();
        let has_braces = match dialect {
            Dialect::Python | Dialect::DotNet => false,
            Dialect::Js | Dialect::Ruby => letter == 'u' && !self.mode.is_legacy_js(),
            Dialect::Script | Dialect::Pcre | Dialect::Rust | Dialect::Java | Dialect::Go => true,
        };
        self.skip_loose_blanks();
        let code = match letter {
            _ if has_braces && self.eat("{") => {
                self.braced_number(if letter == 'o' { 8 } else { 16 })
            }
            'o' => None,
            'x' if dialect == Dialect::Pcre => self.number(2, 16).1.or(Some(0)),
            'x' if dialect == Dialect::Ruby => match self.number(2, 16).1 {
                Some(0x80..) => return Err(Refusal::Byte.at(start..self.at).into()),
                code => code,
            },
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
            // To an engine that sees halves, they are two members of a class.
            Some(high)
                if matches!(dialect, Dialect::Js | Dialect::Java | Dialect::DotNet)
                    && is_within(high, HIGH_HALVES) =>
            {
                let may_join = !is_in_class || !self.mode.sees_halves();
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

    pub(super) fn braced_number(&mut self, radix: u32) -> Option<u32> {
        let (_, number) = self.number(usize::MAX, radix);
        self.eat("}").then_some(number)?
    }

    pub(super) fn checked(&self, start: usize, code: Option<u32>) -> Scanned<Atom> {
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
                    Dialect::Java | Dialect::Go => {
                        r"write it in hexadecimal, as in `\xe9` or `\x{1f600}`"
                    }
                    Dialect::DotNet => r"write it in hexadecimal, as in `\xe9` or `\u20ac`",
                    _ => r"write it in hexadecimal, as in `\xe9`, `\u00e9` or `\u{1f600}`",
                };
                self.fail(start, "this is not the code of a character", help)
            }
        }
    }
}
