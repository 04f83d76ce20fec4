//! Regular expressions, and the ways between them and automata.

mod compile;
mod eliminate;
mod print;
mod simplify;

use super::alphabet::Label;

pub(crate) use compile::compile;
pub(crate) use eliminate::expression_for;

/// The deepest that a [`Regex`] may nest. Whoever builds one sees to it, so walks may recurse.
pub(crate) const MAX_DEPTH: u32 = 1000;

/// A regular expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Regex {
    /// One symbol.
    Step(Label),
    /// One after the other. Without parts it is ε.
    Concat(Vec<Regex>),
    /// Any one of them. Without parts it is ∅.
    Union(Vec<Regex>),
    /// `min` to `max` times, where `min <= max`. The star is 0 to `None`.
    Repeat { body: Box<Regex>, min: u32, max: Option<u32> },
}

impl Regex {
    pub(crate) const EPSILON: Self = Self::Concat(Vec::new());
    pub(crate) const EMPTY: Self = Self::Union(Vec::new());

    /// Calls `visit` on every label.
    pub(crate) fn for_each_label<'a>(&'a self, visit: &mut impl FnMut(&'a Label)) {
        match self {
            Self::Step(label) => visit(label),
            Self::Concat(parts) | Self::Union(parts) => {
                parts.iter().for_each(|part| part.for_each_label(visit));
            }
            Self::Repeat { body, .. } => body.for_each_label(visit),
        }
    }

    /// The length of all its words, where the shape alone shows that they have just one.
    pub(crate) fn word_length(&self) -> Option<usize> {
        match self {
            Self::Step(_) => Some(1),
            Self::Concat(parts) => {
                parts.iter().try_fold(0usize, |sum, part| sum.checked_add(part.word_length()?))
            }
            Self::Union(parts) => {
                let mut lengths = parts.iter().map(Self::word_length);
                let first = lengths.next()??;
                lengths.all(|length| length == Some(first)).then_some(first)
            }
            Self::Repeat { body, min, max } => {
                body.word_length().filter(|_| *max == Some(*min))?.checked_mul(*min as usize)
            }
        }
    }
}
