//! The letters of a bit-vector alphabet, sorted into leaves.
//!
//! A letter is spelled with its first variable leftmost, whichever the diagram tests first. This file
//! translates between the two orders, so that the diagram's order cannot be seen.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::diagram::{Decisions, Diagram};
use super::minterms::split_by;
use super::symbol::Symbol;
use super::variables::{MOST_MIRRORED, Variables};
use crate::automata::{Budget, Limit};

#[derive(Debug)]
pub(super) struct Letters {
    pub(super) variables: Variables,
    /// Over the levels of the variables.
    diagram: Diagram,
    /// Over their positions, where that differs. Only listing letters needs it.
    as_spelled: OnceLock<Diagram>,
}

impl PartialEq for Letters {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables && self.diagram == other.diagram
    }
}

impl Eq for Letters {}

impl Letters {
    pub(super) fn new(variables: Variables, diagram: Diagram) -> Self {
        Self { variables, diagram, as_spelled: OnceLock::new() }
    }

    /// The coarsest split that refines all `parts`, and has a leaf for each of `singles` alone.
    /// `variables` include those of the parts, and spell the singles.
    pub(super) fn common<'a>(
        variables: Variables,
        parts: impl Iterator<Item = &'a Self>,
        singles: &[Symbol],
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut diagrams = Vec::from_iter(parts.map(|part| part.widened(&variables)));
        if !singles.is_empty() {
            let (mut nodes, width) = (Decisions::default(), variables.names().len());
            let single = |letter: String| {
                nodes.push_letter(width, |level| letter.as_bytes()[variables.level(level)] == b'1')
            };
            let roots: Result<Vec<_>, _> = singles.iter().map(Symbol::name).map(single).collect();
            diagrams.push(split_by(&nodes, &roots?, budget)?.0);
        }
        // The largest on the left, where pairing remembers most cheaply. A lone diagram is paired
        // too, for the order that this gives its leaves.
        diagrams.sort_by_key(Diagram::size);
        let largest = diagrams.pop().unwrap_or_else(Diagram::whole);
        let mut smaller = diagrams.into_iter();
        let first = smaller.next().unwrap_or_else(Diagram::whole);
        let rest =
            smaller.try_fold(first, |sum, next| next.pair(&sum, budget).map(|paired| paired.0))?;
        Ok(Self::new(variables, largest.pair(&rest, budget)?.0))
    }

    /// The diagram over the levels of `wider`.
    fn widened(&self, wider: &Variables) -> Diagram {
        let positions = self.variables.positions_in(wider).expect("they are among the wider ones");
        match wider.are_mirrored() {
            true => {
                let levels = positions.iter().rev().map(|&position| wider.level(position));
                self.diagram.widened(&Vec::from_iter(levels))
            }
            false => self.as_spelled().widened(&positions),
        }
    }

    fn width(&self) -> usize {
        self.variables.names().len()
    }

    fn as_spelled(&self) -> &Diagram {
        match self.variables.are_mirrored() {
            true => self.as_spelled.get_or_init(|| self.diagram.mirrored(self.width())),
            false => &self.diagram,
        }
    }

    /// The leaf of the letter that has `bit(position)` at each position.
    #[inline]
    pub(super) fn leaf_of(&self, bit: impl Fn(usize) -> bool) -> usize {
        self.diagram.leaf_of(|level| bit(self.variables.level(level)))
    }

    /// Each leaf with its least letter, in the order of those letters.
    pub(super) fn least(&self) -> Vec<(usize, Symbol)> {
        if !self.variables.are_mirrored() {
            return self.diagram.least_letters(self.width());
        }
        let spell = |(number, leaf): (u32, usize)| {
            let digits: [u8; MOST_MIRRORED] =
                std::array::from_fn(|at| b'0' + (number >> (MOST_MIRRORED - 1 - at) & 1) as u8);
            let letter = str::from_utf8(&digits[MOST_MIRRORED - self.width()..]);
            (leaf, Symbol::new(letter.expect("it has only 0 and 1")))
        };
        self.diagram.least_numbers().into_iter().map(spell).collect()
    }

    /// The number of letters in each of the first `leaves` leaves.
    pub(super) fn leaf_sizes(&self, leaves: usize) -> Vec<BigUint> {
        self.diagram.leaf_sizes(self.width(), leaves)
    }

    /// The letters of one leaf, as a function from a rank to the letter of that rank.
    pub(super) fn of_leaf(&self, leaf: usize) -> impl Fn(BigUint) -> String {
        self.as_spelled().letters(self.width(), leaf)
    }

    /// The letters whose leaf is `wanted`, as a union of cubes: lists of positions with a value.
    pub(super) fn cubes(
        &self,
        wanted: &dyn Fn(usize) -> bool,
        budget: &Budget,
    ) -> Result<Vec<Vec<(usize, bool)>>, Limit> {
        self.as_spelled().cubes(wanted, budget)
    }
}
