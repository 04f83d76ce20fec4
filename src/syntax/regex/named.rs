//! The classes that have names: `\d`, `[:alpha:]` and `\p{L}`, as each dialect means them.

use super::class::Class;
use super::dialect::Dialect;
use super::folding::Folding;
use super::mode::{Mode, Repertoire};
use super::unicode::{self, block, known, loose};
use crate::automata::alphabet::SymbolSet;

impl Class {
    /// `\d`, `\s`, `\w`, `\h` or `\v`, or the negation that the capital stands for.
    pub(super) fn of_escape(letter: char, mode: Mode) -> Self {
        let is_unicode = mode.has_unicode_classes();
        let class = Self::of(known(match (letter.to_ascii_lowercase(), mode.dialect) {
            ('h', Dialect::Ruby) => "[[:xdigit:]]",
            ('h', _) => r"[\t\p{Zs}\u{180e}]",
            ('v', _) => r"[\n-\r\u{85}\u{2028}\u{2029}]",
            ('d', _) if is_unicode => r"\p{Nd}",
            ('d', _) => "[0-9]",
            ('w', Dialect::Rust | Dialect::Java) if is_unicode => r"\w",
            ('w', Dialect::Ruby) if is_unicode => r"[\w²³¹¼½¾--\p{Join_Control}]",
            ('w', Dialect::DotNet) if is_unicode => r"[\pL\p{Mn}\p{Nd}\p{Pc}]",
            ('w', _) if is_unicode => r"[\pL\pN_]",
            ('w', _) => "[[:word:]]",
            (_, Dialect::Js) if mode.repertoire != Repertoire::Ascii => r"[\s\u{feff}--\u{85}]",
            (_, Dialect::Python) if is_unicode => r"[\s\x1c-\x1f]",
            (_, Dialect::Pcre) if is_unicode => r"[\s\u{180e}]",
            (_, Dialect::Go) => r"[\t\n\f\r ]",
            _ if is_unicode => r"\s",
            _ => "[[:space:]]",
        }));
        let folding = mode.folding().filter(|_| matches!(mode.dialect, Dialect::Js | Dialect::Go));
        class.folded(folding).negated_if(letter.is_ascii_uppercase())
    }

    /// `[:name:]`.
    pub(super) fn of_posix(name: &str, mode: Mode) -> Option<Self> {
        let &(_, ascii, pcre, standard) = POSIX.iter().find(|row| row.0 == name)?;
        Some(match mode.dialect {
            Dialect::Pcre if mode.has_unicode_classes() => Self::of(known(pcre)),
            Dialect::Pcre => {
                Self::of(known(ascii)).folded(mode.folding().and(Some(Folding::Ascii)))
            }
            Dialect::Ruby if mode.repertoire == Repertoire::Ascii || name == "ascii" => {
                Self::of(known(ascii))
            }
            Dialect::Ruby => Self::of(known(standard)).folded(mode.folding()),
            _ => Self::of(known(ascii)).folded(mode.folding()),
        })
    }

    /// `\p{name}`, or `\P{name}`. Engines differ in whether they fold before or after negating.
    pub(super) fn of_property(name: &str, is_negated: bool, mode: Mode) -> Option<Self> {
        let common = || unicode::property(name).map(Self::of);
        let class = match mode.dialect {
            Dialect::Pcre => Self::of(unicode::pcre_property(name)?),
            Dialect::Java => Self::of(java_property(name, mode)?),
            Dialect::Ruby => Self::of(ruby_property(name)?).folded(mode.folding()),
            Dialect::DotNet => match name.strip_prefix("Is") {
                Some(name) => Self::of(block(name)?).folded(mode.folding()),
                None => Self::of(category(name, mode)?),
            },
            Dialect::Js => return Some(common()?.negated_if(is_negated).folded(mode.folding())),
            Dialect::Go if name == "C" => Self::of(known(r"[\pC--\p{Cn}]")),
            Dialect::Script | Dialect::Python | Dialect::Rust | Dialect::Go => {
                common()?.folded(mode.folding())
            }
        };
        Some(class.negated_if(is_negated))
    }
}

/// Each name with its usual set, the set that PCRE gives it under `(*UCP)`, and Ruby's, which mostly
/// follows Annex C of Unicode Technical Standard 18.
pub(super) const POSIX: [(&str, &str, &str, &str); 14] = [
    ("alnum", "[[:alnum:]]", r"[\pL\pN]", r"[\p{Alphabetic}\p{Nd}]"),
    ("alpha", "[[:alpha:]]", r"\pL", r"\p{Alphabetic}"),
    ("ascii", "[[:ascii:]]", "[[:ascii:]]", "[[:ascii:]]"),
    ("blank", "[[:blank:]]", r"[\t\p{Zs}\u{180e}]", r"[\t\p{Zs}]"),
    ("cntrl", "[[:cntrl:]]", r"\p{Cc}", r"\p{Cc}"),
    ("digit", "[[:digit:]]", r"\p{Nd}", r"\p{Nd}"),
    (
        "graph",
        "[[:graph:]]",
        r"[\pL\pM\pN\pP\pS\p{Cf}--\u{61c}\u{180e}\u{2066}-\u{2069}]",
        r"[^\s\p{Cc}\p{Cn}]",
    ),
    ("lower", "[[:lower:]]", r"\p{Ll}", r"\p{Lowercase}"),
    (
        "print",
        "[[:print:]]",
        r"[\pL\pM\pN\pP\pS\p{Cf}\p{Zs}--\u{61c}\u{2066}-\u{2069}]",
        r"[^\p{Cc}\p{Cn}\p{Zl}\p{Zp}]",
    ),
    ("punct", "[[:punct:]]", r"[\pP[:punct:]]", r"[\pP[:punct:]]"),
    ("space", "[[:space:]]", r"[\s\u{180e}]", r"\s"),
    ("upper", "[[:upper:]]", r"\p{Lu}", r"\p{Uppercase}"),
    ("word", "[[:word:]]", r"[\pL\pN_]", r"[\w--\p{Join_Control}]"),
    ("xdigit", "[[:xdigit:]]", "[[:xdigit:]]", "[[:xdigit:]]"),
];

fn ruby_property(name: &str) -> Option<SymbolSet> {
    let name = loose(name);
    match POSIX.iter().find(|row| row.0 == name) {
        Some(row) if name != "punct" => Some(known(row.3)),
        _ => unicode::property(&name).or_else(|| block(name.strip_prefix("in")?)),
    }
}

/// A general category in Java or .NET. There ignoring case makes one of the three kinds of cased
/// letters, and changes no other.
fn category(name: &str, mode: Mode) -> Option<SymbolSet> {
    match name {
        "Lu" | "Ll" | "Lt" if mode.ignores_case => Some(known(r"\p{LC}")),
        _ if name.len() <= 2 => unicode::property(name),
        _ => None,
    }
}

fn java_property(name: &str, mode: Mode) -> Option<SymbolSet> {
    if let Some((kind, value)) = name.split_once('=') {
        return match loose(kind).as_str() {
            "blk" | "block" => block(value),
            "gc" | "generalcategory" => category(value, mode),
            _ => unicode::property(name),
        };
    } else if let Some(name) = name.strip_prefix("In") {
        return block(name);
    } else if let Some(name) = name.strip_prefix("Is") {
        return java_unicode_class(name, mode)
            .or_else(|| category(name, mode))
            .or_else(|| unicode::property(name));
    }
    let class = match name {
        "all" => r"\p{Any}",
        "L1" => r"[\x00-\xff]",
        "LD" | "javaLetterOrDigit" => r"[\pL\p{Nd}]",
        "javaLetter" => r"\pL",
        "javaSpaceChar" => r"\pZ",
        "javaWhitespace" => r"[\s\x1c-\x1f--\x85\xa0\u2007\u202f]",
        "javaISOControl" => r"\p{Cc}",
        "javaJavaIdentifierStart" => r"[\pL\p{Nl}\p{Sc}\p{Pc}]",
        "javaJavaIdentifierPart" => {
            r"[\pL\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\p{Cc}--\t-\r\x1c-\x1f]"
        }
        "javaLowerCase" | "javaUpperCase" | "javaTitleCase" | "javaDigit" | "javaAlphabetic" => {
            return java_unicode_class(&name["java".len()..], mode);
        }
        _ => match POSIX.iter().find(|row| row.0.eq_ignore_ascii_case(name)) {
            None => return category(name, mode),
            Some(_) if mode.has_unicode_classes() => return java_unicode_class(name, mode),
            Some(("lower" | "upper", ..)) if mode.ignores_case => "[[:alpha:]]",
            Some(row) => row.1,
        },
    };
    Some(known(class))
}

/// What `\p{IsAlpha}` and its like mean to Java.
fn java_unicode_class(name: &str, mode: Mode) -> Option<SymbolSet> {
    Some(known(match loose(name).as_str() {
        "lower" | "lowercase" | "upper" | "uppercase" | "titlecase" if mode.ignores_case => {
            r"\p{Cased}"
        }
        "lowercase" => r"\p{Lowercase}",
        "uppercase" => r"\p{Uppercase}",
        "titlecase" => r"\p{Lt}",
        "alphabetic" => r"\p{Alphabetic}",
        "xdigit" | "hexdigit" => r"[\p{Nd}\p{Hex_Digit}]",
        "punct" => r"\pP",
        "word" => r"\w",
        name => POSIX.iter().find(|row| row.0 == name)?.3,
    }))
}
