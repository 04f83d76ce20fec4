//! Which characters count as the same when case is ignored.

use std::sync::OnceLock;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::unicode::known;
use crate::automata::alphabet::SymbolSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Folding {
    Ascii,
    /// Unicode's simple case folding, in which the Kelvin sign is a `k` and the long `ſ` an `s`.
    Simple,
    /// The same without those two, so that ASCII text names only ASCII symbols.
    ApartFromAscii,
    /// Python's and Java's: the simple one, with `İ` and `ı` as forms of `i`.
    WithTurkish,
    /// JavaScript's without `u`: characters up to U+FFFF that have the same capital.
    ByUppercase,
    /// .NET's: characters up to U+FFFF that have the same small letter.
    ByLowercase,
    /// Java's in a range: a character belongs if its capital does, or the small letter of that.
    /// So `[a-z]` has the Kelvin sign, and `[A-Z]` has not.
    ThroughUppercase,
}

impl Folding {
    /// `set` with all other cases of its members.
    pub(super) fn close(self, set: &SymbolSet) -> SymbolSet {
        static PAIRS: [OnceLock<Vec<(char, char)>>; 7] = [const { OnceLock::new() }; 7];
        let pairs = PAIRS[self as usize].get_or_init(|| self.pairs());
        let others = set.ranges().iter().flat_map(|&(low, high)| {
            let from = &pairs[pairs.partition_point(|pair| pair.0 < low)..];
            from.iter().take_while(move |pair| pair.0 <= high).map(|pair| (pair.1, pair.1))
        });
        SymbolSet::new(others.chain(set.ranges().iter().copied()), [])
    }

    /// Each character with each other one that counts as the same, ascending.
    fn pairs(self) -> Vec<(char, char)> {
        let cased = known(r"[\p{Changes_When_Casemapped}\p{Changes_When_Casefolded}]");
        let cased = cased.ranges().iter().flat_map(|&(low, high)| low..=high);
        let mut keyed = Vec::from_iter(cased.map(|c| (self.key(c), c)));
        keyed.sort_unstable();
        let mut pairs = Vec::new();
        for alike in keyed.chunk_by(|a, b| a.0 == b.0) {
            for &(_, c) in alike {
                pairs.extend(alike.iter().map(|other| (c, other.1)).filter(|pair| pair.1 != c));
            }
        }
        if self == Self::ThroughUppercase {
            pairs.retain(|&(member, c)| member == capital(c) || member == small(capital(c)));
        }
        pairs.sort_unstable();
        pairs
    }

    /// The same for all characters that count as the same.
    fn key(self, c: char) -> char {
        let key = match self {
            Self::Ascii => c.to_ascii_uppercase(),
            Self::WithTurkish | Self::ThroughUppercase if matches!(c, 'İ' | 'ı') => 'I',
            Self::ByUppercase if c.len_utf16() > 1 => c,
            Self::ByUppercase => capital(c),
            Self::ByLowercase if c == 'İ' || c.len_utf16() > 1 => c,
            Self::ByLowercase => small(c),
            Self::Simple | Self::ApartFromAscii | Self::WithTurkish | Self::ThroughUppercase => {
                let mut cases = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
                cases.case_fold_simple();
                cases.ranges()[0].start()
            }
        };
        let keeps_ascii_apart = matches!(self, Self::ApartFromAscii | Self::ByUppercase);
        if keeps_ascii_apart && key.is_ascii() != c.is_ascii() { c } else { key }
    }
}

/// The capital of `c`, unless that takes several characters.
fn capital(c: char) -> char {
    let mut capital = c.to_uppercase();
    capital.next().filter(|_| capital.len() == 0).unwrap_or(c)
}

fn small(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}
