//! The flags that are in force at a place of a pattern, and what they mean in each dialect.

use super::dialect::Dialect;
use super::folding::Folding;

/// Which characters `\d`, `\w`, `\s`, `\b` and case folding know.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Repertoire {
    /// As the dialect has it without a flag.
    #[default]
    Usual,
    Ascii,
    Unicode,
}

/// A dialect with the flags that are in force at some place of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mode {
    pub(super) dialect: Dialect,
    pub(super) repertoire: Repertoire,
    pub(super) ignores_case: bool,
    pub(super) is_multiline: bool,
    pub(super) dot_is_any: bool,
    pub(super) skips_blanks: bool,
    /// PCRE's `xx`.
    pub(super) skips_blanks_in_classes: bool,
    /// Rust's `R`: a line may also end in `\r` or `\r\n`.
    pub(super) is_crlf: bool,
    /// `U`: repetitions are lazy unless they are marked.
    pub(super) is_ungreedy: bool,
    /// PHP's `D`: `$` does not match before a last `\n`.
    pub(super) is_dollar_strict: bool,
    /// Java's `d`: only `\n` ends a line.
    pub(super) has_unix_lines: bool,
    /// Java's `u`: ignoring case reaches beyond ASCII.
    pub(super) folds_unicode: bool,
}

impl Mode {
    pub(super) fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            repertoire: Repertoire::Usual,
            ignores_case: false,
            is_multiline: dialect == Dialect::Ruby,
            dot_is_any: false,
            skips_blanks: false,
            skips_blanks_in_classes: false,
            is_crlf: false,
            is_ungreedy: false,
            is_dollar_strict: false,
            has_unix_lines: false,
            folds_unicode: false,
        }
    }

    /// Those flags that concern only captures change nothing.
    pub(super) fn set(&mut self, flag: char, is_on: bool) {
        let (is_java, is_ruby) = (self.dialect == Dialect::Java, self.dialect == Dialect::Ruby);
        match flag {
            'm' if is_ruby => self.dot_is_any = is_on,
            'd' if is_ruby => self.repertoire = Repertoire::Usual,
            'd' if is_java => self.has_unix_lines = is_on,
            'u' if is_java => self.folds_unicode = is_on,
            'U' if is_java => {
                self.repertoire = if is_on { Repertoire::Unicode } else { Repertoire::Usual };
                self.folds_unicode = is_on;
            }
            'i' => self.ignores_case = is_on,
            'm' => self.is_multiline = is_on,
            's' => self.dot_is_any = is_on,
            'x' => (self.skips_blanks, self.skips_blanks_in_classes) = (is_on, false),
            'R' => self.is_crlf = is_on,
            'D' => self.is_dollar_strict = is_on,
            'U' => self.is_ungreedy = is_on,
            'a' | 'u' if (flag == 'u') == is_on => self.repertoire = Repertoire::Unicode,
            'a' | 'u' => self.repertoire = Repertoire::Ascii,
            _ => {}
        }
    }

    /// Whether `\d` and `\w` reach beyond ASCII.
    pub(super) fn has_unicode_classes(self) -> bool {
        match self.dialect {
            Dialect::Script | Dialect::Js | Dialect::Go => false,
            Dialect::Pcre | Dialect::Java | Dialect::Ruby => self.repertoire == Repertoire::Unicode,
            Dialect::Python | Dialect::Rust | Dialect::DotNet => {
                self.repertoire != Repertoire::Ascii
            }
        }
    }

    /// Whether it is JavaScript without the flag `u`.
    pub(super) fn is_legacy_js(self) -> bool {
        self.dialect == Dialect::Js && self.repertoire != Repertoire::Unicode
    }

    pub(super) fn line_ends(self) -> &'static [char] {
        match (self.is_crlf, self.has_unix_lines) {
            (true, _) => &['\n', '\r'],
            (_, true) => &['\n'],
            _ => self.dialect.rules().line_ends,
        }
    }

    /// Whether `\r\n` is one line end, with no anchor inside.
    pub(super) fn keeps_crlf_whole(self) -> bool {
        self.is_crlf || (self.dialect == Dialect::Java && !self.has_unix_lines)
    }

    /// Whether the engine sees two halves in a character above U+FFFF.
    pub(super) fn sees_halves(self) -> bool {
        self.is_legacy_js() || self.dialect == Dialect::DotNet
    }

    pub(super) fn folding(self) -> Option<Folding> {
        self.ignores_case.then_some(match self.dialect {
            // Its `(?a)` concerns only the classes.
            Dialect::Ruby => Folding::Simple,
            _ if self.repertoire == Repertoire::Ascii => Folding::Ascii,
            Dialect::Java if !self.folds_unicode => Folding::Ascii,
            Dialect::DotNet => Folding::ByLowercase,
            Dialect::Script => Folding::ApartFromAscii,
            Dialect::Python | Dialect::Java => Folding::WithTurkish,
            Dialect::Js if self.is_legacy_js() => Folding::ByUppercase,
            Dialect::Js | Dialect::Pcre | Dialect::Rust | Dialect::Go => Folding::Simple,
        })
    }
}
