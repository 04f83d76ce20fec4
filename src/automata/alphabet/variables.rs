//! The bits of a letter: their names, and the order in which a decision diagram tests them.

use std::sync::Arc;

use super::diagram::MAX_VARIABLES;
use super::symbol::natural_order;
use crate::automata::Limit;

/// Files put the lowest bit of a character first, and a diagram of ranges is far smaller if it
/// tests the highest first. With no more variables than this, neither order can make a diagram large.
pub(super) const MOST_MIRRORED: usize = 16;

/// The names of the bits of a letter, first to last: `a2` comes before `a10`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Variables(Vec<Arc<str>>);

impl Variables {
    pub(crate) fn new(names: impl IntoIterator<Item = Arc<str>>) -> Result<Self, Limit> {
        let mut names: Vec<_> = names.into_iter().collect();
        names.sort_by(|a, b| natural_order(a, b));
        names.dedup();
        if names.len() > MAX_VARIABLES {
            return Err(Limit::Size { what: "variables in guards", most: MAX_VARIABLES as u64 });
        }
        Ok(Self(names))
    }

    pub(crate) fn names(&self) -> &[Arc<str>] {
        &self.0
    }

    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.0.binary_search_by(|known| natural_order(known, name)).ok()
    }

    /// Whether diagrams test the last variable first.
    pub(super) fn are_mirrored(&self) -> bool {
        self.0.len() <= MOST_MIRRORED
    }

    /// How deep in a diagram the variable at `position` is tested. This is its own inverse.
    #[inline]
    pub(super) fn level(&self, position: usize) -> usize {
        if self.are_mirrored() { self.0.len() - 1 - position } else { position }
    }

    /// Where each of these variables stands in `wider`, if all do.
    pub(crate) fn positions_in(&self, wider: &Self) -> Option<Vec<usize>> {
        if self == wider {
            return Some((0..self.0.len()).collect());
        }
        self.0.iter().map(|name| wider.position(name)).collect()
    }

    /// Whether `name` is a letter over these variables.
    pub(crate) fn spell(&self, name: &str) -> bool {
        name.len() == self.0.len() && name.bytes().all(|bit| matches!(bit, b'0' | b'1'))
    }
}
