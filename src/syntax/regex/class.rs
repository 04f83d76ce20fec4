//! The set of symbols that one step reads.

use super::dialect::Dialect;
use super::folding::Folding;
use super::mode::Mode;
use super::unicode;
use crate::automata::alphabet::{Label, SymbolSet};
use crate::automata::regex::Regex;

/// UTF-16 writes a character above U+FFFF as one code of each of these two ranges.
pub(super) const HIGH_HALVES: (u32, u32) = (0xd800, 0xdbff);
pub(super) const LOW_HALVES: (u32, u32) = (0xdc00, 0xdfff);

/// The character that two halves stand for.
pub(super) fn joined(high: u32, low: u32) -> u32 {
    0x10000 + ((high - HIGH_HALVES.0) << 10) + (low - LOW_HALVES.0)
}

pub(super) fn is_within(code: u32, (first, last): (u32, u32)) -> bool {
    (first..=last).contains(&code)
}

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

/// The symbols of `set`, or all others.
#[derive(Clone, Debug, Default)]
pub(super) struct Class {
    set: SymbolSet,
    is_negated: bool,
    /// What it names for an inferred Σ.
    listed: SymbolSet,
    /// The ranges of surrogates in it, where the dialect matches halves of characters.
    halves: Vec<(u32, u32)>,
}

impl Class {
    pub(super) fn of(set: SymbolSet) -> Self {
        Self { listed: set.clone(), set, ..Self::default() }
    }

    pub(super) fn of_chars(chars: &[char]) -> Self {
        Self::of(chars.iter().map(|&c| c.into()).collect())
    }

    /// The codes from `low` to `high`, in all cases that `mode` takes for the same.
    pub(super) fn range(low: u32, high: u32, mode: Mode) -> Self {
        let halves = (HIGH_HALVES.0, LOW_HALVES.1);
        let scalars = [(low, high.min(halves.0 - 1)), (low.max(halves.1 + 1), high)];
        let scalars = scalars.map(|(low, high)| char::from_u32(low).zip(char::from_u32(high)));
        let mut class = Self::of(SymbolSet::new(scalars.into_iter().flatten(), []));
        // PCRE itself refuses a surrogate, so a pattern that names one was written for UTF-16.
        let names_a_half = is_within(low, halves) || is_within(high, halves);
        if mode.sees_halves() || (mode.dialect == Dialect::Pcre && names_a_half) {
            class.halves.push((low.max(halves.0), high.min(halves.1)));
            class.halves.retain(|(low, high)| low <= high);
        }
        class.folded(match mode.folding() {
            Some(Folding::WithTurkish) if mode.dialect == Dialect::Java && low < high => {
                Some(Folding::ThroughUppercase)
            }
            folding => folding,
        })
    }

    pub(super) fn union(parts: &[Self]) -> Self {
        let listed = SymbolSet::union(parts.iter().map(|part| &part.listed));
        let included =
            SymbolSet::union(parts.iter().filter(|part| !part.is_negated).map(|part| &part.set));
        let excluded = parts.iter().filter(|part| part.is_negated).map(|part| part.set.clone());
        let mut halves = Vec::from_iter(parts.iter().flat_map(|part| part.halves.iter().copied()));
        halves.sort_unstable();
        halves.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
            touches
        });
        if halves == [(HIGH_HALVES.0, LOW_HALVES.1)] {
            // Whatever has every half has every character that is made of two.
            let above = Self::of(SymbolSet::range('\u{10000}', char::MAX));
            let whole = parts.iter().map(|part| Self { halves: Vec::new(), ..part.clone() });
            return Self::union(&Vec::from_iter(whole.chain([above])));
        }
        match excluded.reduce(|a, b| a.intersection(&b)) {
            Some(set) => Self { set: set.minus(&included), is_negated: true, listed, halves },
            None => Self { set: included, is_negated: false, listed, halves },
        }
    }

    pub(super) fn negated_if(self, condition: bool) -> Self {
        Self { is_negated: self.is_negated != condition, ..self }
    }

    pub(super) fn folded(self, folding: Option<Folding>) -> Self {
        let Some(folding) = folding else { return self };
        Self { halves: self.halves.clone(), ..Self::of(folding.close(&self.into_members())) }
    }

    /// Its characters, where Σ is Unicode.
    pub(super) fn into_members(self) -> SymbolSet {
        if self.is_negated { unicode::all().minus(&self.set) } else { self.set }
    }

    /// About the work of making it.
    pub(super) fn size(&self) -> usize {
        1 + self.listed.ranges().len()
    }

    pub(super) fn has_halves(&self) -> bool {
        !self.halves.is_empty()
    }

    /// Whether it has some of these surrogates, and nothing else.
    pub(super) fn has_only(&self, kind: (u32, u32)) -> bool {
        let is_of_kind = |&(low, high)| is_within(low, kind) && is_within(high, kind);
        !self.is_negated
            && self.set.is_empty()
            && self.has_halves()
            && self.halves.iter().all(is_of_kind)
    }

    /// The characters whose first half is in this class and whose second is in `lows`.
    pub(super) fn followed_by(&self, lows: &Self) -> Self {
        let highs = self.halves.iter().flat_map(|&(first, last)| first..=last);
        let ranges = highs.flat_map(|high| {
            let whole = move |low| char::from_u32(joined(high, low));
            lows.halves.iter().filter_map(move |&(first, last)| whole(first).zip(whole(last)))
        });
        Self::of(SymbolSet::new(ranges, []))
    }

    /// Only in `/…/` does a negated class depend on Σ.
    pub(super) fn into_label(self, dialect: Dialect) -> Label {
        match self.is_negated && dialect == Dialect::Script {
            true => Label::Except { excluded: self.set, listed: self.listed },
            false => Label::Class(self.into_members()),
        }
    }
}
