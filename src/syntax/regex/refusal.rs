//! What engines have and a finite automaton cannot do, or `aut` does not.

use std::ops::Range;

use crate::diagnostic::Problem;

#[derive(Clone, Copy)]
pub(super) enum Refusal {
    BackReference,
    Recursion,
    Conditional,
    AtomicGroup,
    PossessiveGroup,
    Verb,
    Callout,
    Grapheme,
    CodeUnit,
    CharacterName,
    Byte,
    Absence,
    Balancing,
    EmptyRound,
    /// What an engine reads in a way that its own manual does not explain, or that is rarely used.
    Oddity,
}

impl Refusal {
    pub(super) fn at(self, place: Range<usize>) -> Problem {
        let (message, help) = match self {
            Self::BackReference => (
                "back-references are not regular, so they are not supported",
                "write out each case, or use a `for` loop",
            ),
            Self::Recursion => (
                "recursion and calls of groups are not regular, so they are not supported",
                "write the group out, as deep as it is needed",
            ),
            Self::Conditional => (
                "conditionals are not supported",
                "write both cases as alternatives: `(a)?(?(1)b|c)` is `ab|c`",
            ),
            Self::AtomicGroup => (
                "this atomic group is not supported: it is too large, or it has a lazy repetition or a loop that can match nothing",
                "write `(?:…)` if backtracking into the group makes no difference",
            ),
            Self::PossessiveGroup => (
                "this possessive repetition is not supported: it is too large, or it has a lazy repetition or a loop that can match nothing",
                "drop the last `+` if backtracking into the group makes no difference",
            ),
            Self::Verb => (
                "this control verb is not supported",
                "of the forms `(*…)`, there are `(*FAIL)`, and `(*UTF)` and `(*UCP)` at the start",
            ),
            Self::Callout => ("callouts are not supported", "remove it"),
            Self::Grapheme => (
                r"`\X`, a grapheme cluster, is not supported",
                r"`\P{M}\p{M}*` is a character with its accents",
            ),
            Self::CodeUnit => (
                r"`\C`, one byte of a character, is not supported",
                "`(?s:.)` is any one character",
            ),
            Self::CharacterName => (
                "names of characters are not supported",
                r"write the character itself, or its code as in `\u2014`",
            ),
            Self::Byte => (
                "this is one byte of a character to Ruby, and bytes are not supported",
                r"write the whole character, as in `\u00e9`",
            ),
            Self::Absence => (
                "the absence operator is not supported",
                "`(?~ab)` is nearly `(?:(?!ab)(?m:.))*`, which differs only if an `ab` reaches past its end",
            ),
            Self::Balancing => (
                "balancing groups are not regular, so they are not supported",
                "write the group out, as deep as it is needed",
            ),
            Self::EmptyRound => (
                "this count is not supported: the engine stops counting once a round has matched only an assertion",
                "write the rounds out, as in `(^|,)(^|,)` for `(^|,){2}`",
            ),
            Self::Oddity => (
                "this spelling is not supported, because the engine reads it in a way of its own",
                r"write a character by its code, as in `\x0b`, and put `\` before a sign that is meant as a symbol",
            ),
        };
        Problem::at(place, message).help(help)
    }
}
