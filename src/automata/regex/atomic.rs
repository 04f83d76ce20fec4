//! Atomic groups and possessive repetitions, as look-ahead.
//!
//! A backtracking engine keeps the first match of an atomic group. That is the one in which each
//! choice is the first that lets the rest of the group match, so every later choice is guarded by
//! a negative look-ahead for the earlier ones. The guards copy the rest of the group, which can
//! square its size.

use super::tree::{Regex, Side};
use crate::automata::alphabet::Label;

/// The most nodes, and ranges in their labels, that may be copied for one group.
const MAX_COPIED: usize = 200_000;

/// Counts are written out level by level.
const MAX_LEVELS: u32 = 100;

impl Regex {
    /// Only the first match, where unions are tried in order and repetitions are greedy.
    ///
    /// `None` if that is too large, or if a loop can match the empty word, where engines differ.
    pub(crate) fn atomic(&self) -> Option<Self> {
        Guarding { room: MAX_COPIED }.first(self, &[], MAX_LEVELS)
    }

    /// Whether it may read symbols, or else nothing where some assertion holds.
    pub(crate) fn reads_nothing_in_places(&self) -> bool {
        self.can_read_nothing() && self.has_assertion() && !self.is_assertion()
    }

    fn can_read_nothing(&self) -> bool {
        match self {
            Self::Step(_) => false,
            Self::Edge(_) | Self::Look { .. } => true,
            Self::Concat(parts) => parts.iter().all(Self::can_read_nothing),
            Self::Union(parts) => parts.iter().any(Self::can_read_nothing),
            Self::Repeat { body, min, .. } => *min == 0 || body.can_read_nothing(),
        }
    }

    fn weight(&self) -> usize {
        match self {
            Self::Step(Label::Class(set) | Label::Except { listed: set, .. }) => {
                1 + set.ranges().len() / 8
            }
            _ => 1 + self.parts().iter().map(Self::weight).sum::<usize>(),
        }
    }
}

struct Guarding {
    room: usize,
}

impl Guarding {
    fn copy(&mut self, regex: &Regex) -> Option<Regex> {
        self.room = self.room.checked_sub(regex.weight())?;
        Some(regex.clone())
    }

    /// The assertion that `choice` and then `rest` do not match here.
    fn unless(&mut self, choice: &Regex, rest: &[&Regex]) -> Option<Regex> {
        let parts = [choice].into_iter().chain(rest.iter().copied());
        let parts = parts.map(|part| self.copy(part)).collect::<Option<_>>()?;
        Some(Regex::Concat(parts).not_seen(Side::Ahead))
    }

    /// Of the matches of `regex` that `rest` can follow, only the first.
    fn first(&mut self, regex: &Regex, rest: &[&Regex], levels: u32) -> Option<Regex> {
        let levels = levels.checked_sub(1)?;
        if regex.word_length().is_some() {
            return self.copy(regex);
        }
        match regex {
            Regex::Concat(parts) => {
                let all = Vec::from_iter(parts.iter().chain(rest.iter().copied()));
                let guarded =
                    (0..parts.len()).map(|at| self.first(all[at], &all[at + 1..], levels));
                guarded.collect::<Option<_>>().map(Regex::Concat)
            }
            Regex::Union(parts) => {
                let guarded = parts.iter().enumerate().map(|(at, part)| {
                    let guards = parts[..at].iter().map(|earlier| self.unless(earlier, rest));
                    let mut sequence: Vec<_> = guards.collect::<Option<_>>()?;
                    sequence.push(self.first(part, rest, levels)?);
                    Some(Regex::Concat(sequence))
                });
                guarded.collect::<Option<_>>().map(Regex::Union)
            }
            Regex::Repeat { body, min, max } => self.repetition(body, *min, *max, rest, levels),
            Regex::Step(_) | Regex::Edge(_) | Regex::Look { .. } => self.copy(regex),
        }
    }

    fn repetition(
        &mut self,
        body: &Regex,
        min: u32,
        max: Option<u32>,
        rest: &[&Regex],
        levels: u32,
    ) -> Option<Regex> {
        if max == Some(0) {
            return Some(self.copy(body)?.repeated(0, max));
        } else if max != Some(1) && body.can_read_nothing() {
            return None;
        }
        let fewer = max.map(|max| max - 1);
        if rest.is_empty() && body.word_length().is_some() {
            // It stops at the greatest count, or before that where it cannot go on.
            let stopped = vec![self.copy(body)?.repeated(min, fewer), self.unless(body, rest)?];
            let mut ways = vec![Regex::Concat(stopped)];
            ways.extend(max.map(|count| body.clone().repeated(count, max)));
            return Some(Regex::Union(ways));
        }
        let others = self.copy(body)?.repeated(min.saturating_sub(1), fewer);
        if (min, max) == (0, None) {
            let after = [&[&others], rest].concat();
            let rounds = self.first(body, &after, levels)?.repeated(0, None);
            return Some(Regex::Concat(vec![rounds, self.unless(body, &after)?]));
        }
        let once = Regex::Concat(vec![self.copy(body)?, others]);
        let unrolled = if min == 0 { Regex::Union(vec![once, Regex::EPSILON]) } else { once };
        self.first(&unrolled, rest, levels)
    }
}
