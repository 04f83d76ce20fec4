//! The dialects, with the table of how they differ.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    /// `/…/` and the classes of labels.
    Script,
    /// PCRE2 10.42 in UTF mode. It is the default, so it also reads what that engine refuses and
    /// others agree on: `\u00e9`, `[\w-.]`.
    Pcre,
    /// The module `re` of Python 3.11.
    Python,
    /// ECMAScript with its Annex B.
    Js,
    /// The `regex` crate.
    Rust,
    /// `java.util.regex` of Java 17.
    Java,
    /// Ruby 3.1, whose engine is Onigmo.
    Ruby,
    /// Go's `regexp`, which has the syntax of RE2.
    Go,
    /// `System.Text.RegularExpressions`.
    DotNet,
}

/// What differs between dialects, apart from the meanings of single escapes.
pub(super) struct Rules {
    /// For messages.
    pub(super) name: &'static str,
    /// The letters that may follow a backslash, beside `b B d D s S w W f n r t v x u`.
    pub(super) escapes: &'static str,
    /// The letters of `(?i)`.
    pub(super) inline_flags: &'static str,
    /// The letters that may be given as options. `g` and `d` of JavaScript, and `o` and `u` of
    /// Ruby, change no verdict, and are there so that flags can be pasted.
    pub(super) options: &'static str,
    /// What ends a line, for `.` and for anchors under `m`.
    pub(super) line_ends: &'static [char],
    /// `$` also matches before a `\n` that ends the text.
    pub(super) dollar_skips_newline: bool,
    /// `^` finds an empty line after a line end that ends the text.
    pub(super) has_empty_last_line: bool,
    pub(super) has_look_around: bool,
    pub(super) has_atomic_groups: bool,
    /// `a*+` gives nothing back.
    pub(super) has_possessives: bool,
    /// `a{2}{3}` repeats a repetition.
    pub(super) stacks_repetitions: bool,
    /// `a{,3}` is a count.
    pub(super) has_counts_without_min: bool,
    /// A `{` that begins no count stands for itself.
    pub(super) has_plain_braces: bool,
    /// `(?#…)`.
    pub(super) has_comment_groups: bool,
    /// `[[:alpha:]]`.
    pub(super) has_posix_classes: bool,
    /// Blanks may stand in a count. Under `x` they are skipped everywhere, also in a class.
    pub(super) has_loose_blanks: bool,
    /// The operators inside a class. Where `--` is one, a first `-` or `]` begins no range.
    pub(super) class_operators: &'static [&'static str],
    /// `[a[bc]]`.
    pub(super) has_nested_classes: bool,
}

const SCRIPT: Rules = Rules {
    name: "`/…/`",
    escapes: "aAceEgkpPQUzZ",
    inline_flags: "imsx",
    options: "imsxug",
    dollar_skips_newline: false,
    has_empty_last_line: true,
    has_possessives: false,
    has_counts_without_min: true,
    has_loose_blanks: true,
    class_operators: &["&&", "--", "~~"],
    ..PCRE
};

const PCRE: Rules = Rules {
    name: "PCRE",
    escapes: "aAcCeEgGhHkKNopPQRVXzZ",
    inline_flags: "imsxnJU",
    options: "imsxugADU",
    line_ends: &['\n'],
    dollar_skips_newline: true,
    has_empty_last_line: false,
    has_look_around: true,
    has_atomic_groups: true,
    has_possessives: true,
    stacks_repetitions: true,
    has_counts_without_min: false,
    has_plain_braces: true,
    has_comment_groups: true,
    has_posix_classes: true,
    has_loose_blanks: false,
    class_operators: &[],
    has_nested_classes: false,
};

const PYTHON: Rules = Rules {
    name: "Python",
    escapes: "aANUzZ",
    inline_flags: "imsxau",
    options: "imsxug",
    has_empty_last_line: true,
    stacks_repetitions: false,
    has_counts_without_min: true,
    has_posix_classes: false,
    ..PCRE
};

const JS: Rules = Rules {
    name: "JavaScript",
    escapes: "ckpP",
    inline_flags: "ims",
    options: "imsugdy",
    has_empty_last_line: true,
    line_ends: &['\n', '\r', '\u{2028}', '\u{2029}'],
    dollar_skips_newline: false,
    has_atomic_groups: false,
    has_possessives: false,
    stacks_repetitions: false,
    has_comment_groups: false,
    has_posix_classes: false,
    ..PCRE
};

const RUST: Rules = Rules {
    name: "Rust's `regex`",
    escapes: "aApPUz",
    inline_flags: "imsxuUR",
    has_look_around: false,
    has_atomic_groups: false,
    has_counts_without_min: false,
    has_plain_braces: false,
    has_comment_groups: false,
    has_nested_classes: true,
    ..SCRIPT
};

const JAVA: Rules = Rules {
    name: "Java",
    escapes: "aAceEGhHkNpPQRVXzZ",
    inline_flags: "imsxudU",
    options: "imsxudU",
    line_ends: &['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'],
    stacks_repetitions: false,
    has_plain_braces: false,
    has_comment_groups: false,
    has_posix_classes: false,
    has_loose_blanks: true,
    class_operators: &["&&"],
    has_nested_classes: true,
    ..PCRE
};

const RUBY: Rules = Rules {
    name: "Ruby",
    escapes: "aAcCegGhHkKMpPRXzZ",
    inline_flags: "imxadu",
    options: "imxou",
    has_counts_without_min: true,
    class_operators: &["&&"],
    has_nested_classes: true,
    ..PCRE
};

const GO: Rules = Rules {
    name: "Go",
    escapes: "aAEpPQz",
    inline_flags: "imsU",
    options: "imsU",
    dollar_skips_newline: false,
    has_empty_last_line: true,
    has_look_around: false,
    has_atomic_groups: false,
    has_possessives: false,
    stacks_repetitions: false,
    has_comment_groups: false,
    ..PCRE
};

const DOT_NET: Rules = Rules {
    name: ".NET",
    escapes: "aAceGkpPzZ",
    inline_flags: "imsxn",
    options: "imsxn",
    has_empty_last_line: true,
    has_possessives: false,
    stacks_repetitions: false,
    has_posix_classes: false,
    ..PCRE
};

impl Dialect {
    pub(super) fn rules(self) -> &'static Rules {
        match self {
            Self::Script => &SCRIPT,
            Self::Pcre => &PCRE,
            Self::Python => &PYTHON,
            Self::Js => &JS,
            Self::Rust => &RUST,
            Self::Java => &JAVA,
            Self::Ruby => &RUBY,
            Self::Go => &GO,
            Self::DotNet => &DOT_NET,
        }
    }

    /// Whether the flag `x` skips `c`.
    pub(super) fn is_blank(self, c: char) -> bool {
        match self {
            Self::Script | Self::Rust => c.is_whitespace(),
            Self::Pcre => {
                matches!(
                    c,
                    '\t'..='\r'
                        | ' '
                        | '\u{85}'
                        | '\u{200e}'
                        | '\u{200f}'
                        | '\u{2028}'
                        | '\u{2029}'
                )
            }
            Self::Python | Self::Js | Self::Java | Self::Go => matches!(c, '\t'..='\r' | ' '),
            Self::Ruby | Self::DotNet => c.is_ascii_whitespace(),
        }
    }
}
