//! Warnings for a `/…/` that probably means something else than it says.
//!
//! Each gives two spellings of the whole literal, with all of its slips mended or all of them kept,
//! so that either can be typed as it stands and gets no further warning.

use std::ops::Range;

use super::parser::Pattern;
use crate::automata::regex::lookalikes::{layout_blanks, operator_like, union_pluses};
use crate::diagnostic::{Problem, abridged};

/// Of a longer literal, a warning spells only the part that it is about.
const LONGEST_SPELLED: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Plus,
    Blank,
    Sign(char),
    Epsilon,
    /// With the offset at which the repeated item begins.
    Possessive(usize),
    Variable,
}

struct Slip {
    kind: Kind,
    place: Range<usize>,
    /// The text for that place that says what was probably meant, and one that keeps the reading.
    meant: String,
    kept: String,
    /// Otherwise it gets no warning, and is only respelled along with the others.
    is_telling: bool,
}

/// One warning for each kind of slip in `/body/flags`, at the first place where it is made.
pub(super) fn slips(body: &str, flags: &str, pattern: &Pattern) -> Vec<Problem> {
    let slips = find(body, pattern);
    let is_long = body.chars().count() > LONGEST_SPELLED;
    let spell = |own: &Slip, is_mended: &dyn Fn(&Slip) -> bool| {
        let pick =
            |slip: &Slip| if is_mended(slip) { slip.meant.clone() } else { slip.kept.clone() };
        if is_long {
            return match pick(own).as_str() {
                "" => format!("it without `{}`", &body[own.place.clone()]),
                text => format!("`{text}`"),
            };
        }
        let mut text = body.to_owned();
        slips.iter().rev().for_each(|slip| text.replace_range(slip.place.clone(), &pick(slip)));
        format!("`/{}/{flags}`", if text.is_empty() { "ε" } else { &text })
    };
    let warning = |slip: &Slip| {
        // Where an `ε` is a letter, so is a `λ`.
        let is_mended = |other: &Slip| slip.kind != Kind::Epsilon || other.kind == Kind::Epsilon;
        let (meant, kept) = (spell(slip, &is_mended), spell(slip, &|_| false));
        let (message, help) = match slip.kind {
            Kind::Plus => (
                "this `+` is read as \"one or more\", not as union".to_owned(),
                format!(
                    "write {meant} for union, or {kept} to keep the repetition; in `textbook(\"…\")`, + is union"
                ),
            ),
            Kind::Blank => (
                "this blank is read as a symbol that the word must have".to_owned(),
                match is_long {
                    true => "add the flag `x` if blanks are layout, or write `[ ]` to match one"
                        .to_owned(),
                    false => format!(
                        "write {meant} if blanks are layout (the flag `x` skips them), or {kept} to match them"
                    ),
                },
            ),
            Kind::Sign(sign) => {
                let meaning = operator_like(sign).map_or("", |(meaning, _)| meaning);
                (
                    format!("`{sign}` is read as a letter, not as {meaning}"),
                    format!("write {meant} for {meaning}, or {kept} for the letter"),
                )
            }
            Kind::Epsilon => (
                "this `ε` is read as the empty word, not as a Greek letter".to_owned(),
                format!("write {meant} for the letter, or {kept} for the empty word"),
            ),
            Kind::Possessive(start) => {
                let item = abridged(&body[start..slip.place.start], 30);
                (
                    format!("`{item}+` is read as two repetitions, not as a possessive one"),
                    format!(
                        "write `(?>{item})` for the possessive one, or `({item})+` to repeat twice"
                    ),
                )
            }
            Kind::Variable => (
                "these braces are read as plain text, since a count must be a number".to_owned(),
                format!(
                    "write `/a/ ** n` or `repeat(/a/, m, n)` for a computed count, or {kept} for the text"
                ),
            ),
        };
        Problem::at(slip.place.clone(), message).help(help)
    };
    let mut firsts: Vec<&Slip> = Vec::new();
    for slip in slips.iter().filter(|slip| slip.is_telling) {
        let is_alike = |first: &&Slip| match (first.kind, slip.kind) {
            (Kind::Possessive(_), Kind::Possessive(_)) => true,
            (a, b) => a == b,
        };
        if !firsts.iter().any(is_alike) {
            firsts.push(slip);
        }
    }
    firsts.into_iter().map(warning).collect()
}

/// In the order of their places.
fn find(body: &str, pattern: &Pattern) -> Vec<Slip> {
    let is_bare = |at: &usize| pattern.bare.binary_search(at).is_ok();
    let [pluses, blanks] = [union_pluses(body), layout_blanks(body)]
        .map(|offsets| Vec::from_iter(offsets.into_iter().filter(is_bare)));
    // Beside a union that was mistaken, blanks are layout too.
    let has_layout = !blanks.is_empty() || !pluses.is_empty() || body.contains('∪');
    let mut slips = Vec::new();
    for &at in &pattern.bare {
        let (before, c) = (&body[..at], body[at..].chars().next().expect("it was read there"));
        let after = &body[at + c.len_utf8()..];
        let twice = pattern.repeated_twice.binary_search_by_key(&at, |item| item.end);
        let (kind, meant, kept) = match c {
            '+' if pluses.binary_search(&at).is_ok() => (Kind::Plus, "|", "{1,}".to_owned()),
            '+' if let Ok(index) = twice => {
                (Kind::Possessive(pattern.repeated_twice[index].start), "+", "+".to_owned())
            }
            ' ' if has_layout => (Kind::Blank, "", "[ ]".to_owned()),
            'ε' if before.ends_with(is_greek) || after.starts_with(is_greek) => {
                (Kind::Epsilon, r"\ε", "(ε)".to_owned())
            }
            '{' if is_computed_count(after) && at > 0 => (Kind::Variable, "{", r"\{".to_owned()),
            _ if let Some((_, meant)) = operator_like(c) => {
                (Kind::Sign(c), meant, format!(r"\{c}"))
            }
            _ => continue,
        };
        let is_telling = kind != Kind::Blank || blanks.binary_search(&at).is_ok();
        slips.push(Slip {
            kind,
            place: at..at + c.len_utf8(),
            meant: meant.to_owned(),
            kept,
            is_telling,
        });
    }
    slips
}

fn is_greek(c: char) -> bool {
    c != 'ε' && c.is_alphabetic() && matches!(c, '\u{370}'..='\u{3ff}' | '\u{1f00}'..='\u{1fff}')
}

/// Whether `text` begins with the rest of `{n}` or `{1,k+1}`.
fn is_computed_count(text: &str) -> bool {
    let is_sign = |c: char| c.is_ascii_digit() || ",+-* ".contains(c);
    let rest = text.trim_start_matches(|c| is_sign(c) || "ijkmn".contains(c));
    let inside = &text[..text.len() - rest.len()];
    rest.starts_with('}') && inside.split(is_sign).map(str::len).max() == Some(1)
}
