//! The options of `regex(text, options)`.

use std::ops::Range;

use super::dialect::Dialect;
use super::mode::{Mode, Repertoire};
use crate::diagnostic::{Problem, nearest};

const DIALECTS: [(&str, Dialect); 8] = [
    ("pcre", Dialect::Pcre),
    ("python", Dialect::Python),
    ("js", Dialect::Js),
    ("rust", Dialect::Rust),
    ("java", Dialect::Java),
    ("ruby", Dialect::Ruby),
    ("go", Dialect::Go),
    ("dotnet", Dialect::DotNet),
];

/// A dialect, its flags, and whether a match may be anywhere.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub(super) mode: Mode,
    pub(super) is_search: bool,
    /// A search looks only at the start.
    pub(super) is_anchored: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { mode: Mode::new(Dialect::Pcre), is_search: false, is_anchored: false }
    }
}

impl Options {
    /// Reads words such as `python i search`, which blanks or commas part.
    pub(crate) fn parse(text: &str) -> Result<Self, Problem> {
        let mut start = 0;
        let words = Vec::from_iter(text.split_inclusive(is_separator).map(|piece| {
            let word = piece.trim_end_matches(is_separator);
            start += piece.len();
            (word, start - piece.len()..start - piece.len() + word.len())
        }));
        // A flag means what its dialect says, even if that is named later.
        let named = words.iter().find_map(|(word, _)| dialect_named(word));
        let dialect = named.unwrap_or(Dialect::Pcre);
        let mut options = Self { mode: Mode::new(dialect), ..Self::default() };
        let (mut engine, mut repertoire, mut extent) = (None, None, None);
        for (word, place) in words {
            let only_one = |earlier: &mut Option<_>, name| match earlier.replace(name) {
                Some(other) if other != name => {
                    let message = format!("`{other}` and `{name}` exclude each other");
                    Err(Problem::at(place.clone(), message).help("keep one of them"))
                }
                _ => Ok(()),
            };
            match word {
                _ if dialect_named(word).is_some() => only_one(&mut engine, word)?,
                "match" if named.is_some_and(|named| named != Dialect::Python) => {
                    return Err(not_pythons_match(dialect, place));
                }
                "search" | "match" | "fullmatch" => {
                    only_one(&mut extent, word)?;
                    options.is_search = word != "fullmatch";
                    options.is_anchored |= word == "match";
                }
                "ascii" => {
                    only_one(&mut repertoire, word)?;
                    options.mode.repertoire = Repertoire::Ascii;
                }
                _ if word.chars().all(|flag| owners(flag).next().is_some()) => {
                    for flag in word.chars() {
                        options.set(flag, &place)?;
                    }
                    if options.mode.repertoire == Repertoire::Unicode && !word.is_empty() {
                        only_one(
                            &mut repertoire,
                            if dialect == Dialect::Java { "U" } else { "u" },
                        )?;
                    }
                }
                _ => {
                    let message = format!("`{word}` is not an option of `regex`");
                    return Err(Problem::at(place, message).help(advice(word, dialect)));
                }
            }
        }
        Ok(options)
    }

    fn set(&mut self, flag: char, place: &Range<usize>) -> Result<(), Problem> {
        let (dialect, rules) = (self.mode.dialect, self.mode.dialect.rules());
        let help = match (flag, dialect) {
            // After a Ruby literal, it names the encoding.
            ('u', Dialect::Ruby) => return Ok(()),
            _ if rules.options.contains(flag) => {
                self.is_anchored |= matches!(flag, 'y' | 'A');
                self.mode.set(flag, true);
                return Ok(());
            }
            ('s', Dialect::Ruby) => "in Ruby it is `m` that lets `.` match a line end".to_owned(),
            ('x', _) => "take the blanks out of the pattern, or name another dialect".to_owned(),
            _ => format!("it is a flag of {}", Vec::from_iter(owners(flag)).join(", ")),
        };
        Err(Problem::at(place.clone(), format!("{} has no flag `{flag}`", rules.name)).help(help))
    }
}

fn dialect_named(word: &str) -> Option<Dialect> {
    DIALECTS.iter().find(|(name, _)| *name == word).map(|row| row.1)
}

/// The names of the dialects that take `flag` as an option.
fn owners(flag: char) -> impl Iterator<Item = &'static str> {
    let rules = DIALECTS.iter().map(|(_, dialect)| dialect.rules());
    rules.filter(move |rules| rules.options.contains(flag)).map(|rules| rules.name)
}

/// In no other language does a function called `match` look only at the start.
fn not_pythons_match(dialect: Dialect, place: Range<usize>) -> Problem {
    let help = match dialect {
        Dialect::Java => {
            r"leave it out for `matches`, and write `search` for `find`; for `lookingAt`, write `search` and put `\A(?:…)` around the pattern"
        }
        _ => {
            "write `search`, since the matching functions of this engine look anywhere in the string"
        }
    };
    Problem::at(place, "the option `match` stands for Python's `re.match`").help(help)
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c == ','
}

fn advice(unknown: &str, dialect: Dialect) -> String {
    let engines = DIALECTS.map(|(name, _)| name);
    let lower = unknown.to_lowercase();
    // As in `re.I`, `Pattern.DOTALL` and `Regexp::EXTENDED`.
    let meant = match lower.rsplit(['.', ':']).next().unwrap_or_default() {
        "grep" | "egrep" | "sed" | "awk" | "posix" | "ere" | "bre" | "vim" | "lua" => {
            return format!("the engines are {}; `pcre` is that of `grep -P`", engines.join(", "));
        }
        "v" => return "`u` means the same, unless a class has `--`, `&&`, `\\q` or another class in it".to_owned(),
        "matches" | "compiled" | "cultureinvariant" | "explicitcapture" => {
            return "leave it out, since that is what happens without an option".to_owned();
        }
        "i" | "ignorecase" | "case_insensitive" => Some("i"),
        "m" | "multiline" => Some("m"),
        "s" | "dotall" | "singleline" => Some("s"),
        "x" | "verbose" | "extended" | "comments" | "ignorepatternwhitespace" => Some("x"),
        "a" | "ascii" | "ecmascript" if dialect == Dialect::DotNet => Some("ascii"),
        "a" | "ascii" => Some("ascii"),
        "unicode_character_class" => Some("U"),
        "unix_lines" => Some("d"),
        "test" | "find" | "findall" | "is_match" | "ismatch" | "matchstring" | "match?" | "=~"
        | "preg_match" | "search" => Some("search"),
        "javascript" | "node" | "ecmascript" | "typescript" => Some("js"),
        "py" | "re" => Some("python"),
        "php" | "perl" => Some("pcre"),
        "kotlin" | "scala" | "groovy" | "clojure" => Some("java"),
        "golang" | "re2" => Some("go"),
        "net" | "c#" | "csharp" | "powershell" => Some("dotnet"),
        "rb" | "onigmo" => Some("ruby"),
        "u" | "unicode" | "unicode_case" => Some("u"),
        _ => nearest(unknown, engines.into_iter().chain(["ascii", "search", "match"])),
    };
    match meant {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!(
            "the options are an engine ({}), its flags such as i, m, s and x, ascii, and search",
            engines.join(", ")
        ),
    }
}
