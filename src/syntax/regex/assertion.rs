//! Anchors and word boundaries, as the look-around that each dialect means by them.

use super::class::Class;
use super::dialect::Dialect;
use super::mode::{Mode, Repertoire};
use super::unicode::known;
use crate::automata::alphabet::Label;
use crate::automata::regex::Regex::{self, Concat, Edge, Union};
use crate::automata::regex::Side::{self, Ahead, Behind};

fn one_of(chars: &[char], mode: Mode) -> Regex {
    Regex::Step(Class::of_chars(chars).into_label(mode.dialect))
}

/// `^` for what lies behind, and `$` for what lies ahead.
pub(super) fn anchor(side: Side, mode: Mode) -> Regex {
    if !mode.is_multiline {
        let skips_newline =
            side == Ahead && mode.dialect.rules().dollar_skips_newline && !mode.is_dollar_strict;
        return if skips_newline { end_or_last_newline(mode) } else { Edge(side) };
    }
    let mut at_line_end = vec![one_of(mode.line_ends(), mode).seen(side)];
    at_line_end.extend(outside_crlf(mode));
    let not_at_end = Edge(Ahead).not_seen(Ahead);
    if side == Behind && mode.dialect == Dialect::Java {
        // Java finds no line even in the empty text.
        return Concat(vec![Union(vec![Edge(side), Concat(at_line_end)]), not_at_end]);
    } else if side == Behind && !mode.dialect.rules().has_empty_last_line {
        at_line_end.push(not_at_end);
    }
    Union(vec![Edge(side), Concat(at_line_end)])
}

/// That this is not the middle of a `\r\n`, where that matters.
fn outside_crlf(mode: Mode) -> Option<Regex> {
    mode.keeps_crlf_whole().then(|| {
        Concat(vec![one_of(&['\r'], mode).seen(Behind), one_of(&['\n'], mode).seen(Ahead)])
            .not_seen(Ahead)
    })
}

pub(super) fn crlf(mode: Mode) -> Regex {
    Concat(['\r', '\n'].map(|c| one_of(&[c], mode)).into())
}

pub(super) fn end_or_last_newline(mode: Mode) -> Regex {
    let line_end = one_of(mode.line_ends(), mode);
    let last = |line_end| Concat(vec![line_end, Edge(Ahead)]).seen(Ahead);
    let before_last = match outside_crlf(mode) {
        Some(outside) => Concat(vec![outside, last(Union(vec![line_end, crlf(mode)]))]),
        None => last(line_end),
    };
    Union(vec![Edge(Ahead), before_last])
}

/// That a character of a word stands on `side`, or that none does.
pub(super) fn word_on(side: Side, is_there: bool, mode: Mode) -> Regex {
    let step = |class| Regex::Step(Label::Class(known(class)));
    let plain = |mode| Regex::Step(Class::of_escape('w', mode).into_label(mode.dialect));
    let body = match mode.dialect {
        _ if mode.repertoire == Repertoire::Ascii => plain(mode),
        // Its `\b` knows every script even where its `\w` does not.
        Dialect::Ruby => plain(Mode { repertoire: Repertoire::Unicode, ..mode }),
        Dialect::DotNet => step(r"[\pL\p{Mn}\p{Nd}\p{Pc}\p{Join_Control}]"),
        Dialect::Go => plain(Mode { ignores_case: false, ..mode }),
        Dialect::Java if mode.repertoire == Repertoire::Usual => {
            // So does this one. An accent counts if it stands on a letter or a digit.
            let accented = Concat(vec![step(r"[\pL\p{Nd}]"), step(r"\p{Mn}").repeated(0, None)]);
            let base = if side == Behind { accented } else { accented.seen(Behind) };
            Union(vec![step(r"[\pL\p{Nd}_]"), Concat(vec![base, step(r"\p{Mn}")])])
        }
        _ => plain(mode),
    };
    Regex::Look { side, is_negated: !is_there, body: Box::new(body) }
}

/// The same for both sides.
pub(super) fn words_around(is_behind: bool, is_ahead: bool, mode: Mode) -> Regex {
    Concat(vec![word_on(Behind, is_behind, mode), word_on(Ahead, is_ahead, mode)])
}

/// `\b`.
pub(super) fn boundary(mode: Mode) -> Regex {
    Union(vec![words_around(false, true, mode), words_around(true, false, mode)])
}

/// `\B`, which Python does not find in the empty string.
pub(super) fn no_boundary(mode: Mode) -> Regex {
    let alike = Union(vec![words_around(true, true, mode), words_around(false, false, mode)]);
    match mode.dialect {
        Dialect::Python => {
            Concat(vec![alike, Concat(vec![Edge(Behind), Edge(Ahead)]).not_seen(Ahead)])
        }
        _ => alike,
    }
}
