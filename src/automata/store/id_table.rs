//! A hash index over values that are stored elsewhere and numbered from 0.
//!
//! A library table would do, but it grows in one step that nothing can interrupt, and with tens of
//! millions of subsets that step takes seconds. This one asks the budget before and while it grows.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use crate::automata::nfa::check_size;
use crate::automata::{Budget, Limit};

/// The hash that [`IdTable`] expects: its high bits are well mixed.
#[inline]
pub(crate) fn hash_of(value: &(impl Hash + ?Sized)) -> u32 {
    let hash = FxBuildHasher.hash_one(value);
    ((hash ^ hash >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

/// Open addressing with linear probing.
#[derive(Clone, Debug)]
pub(crate) struct IdTable {
    /// The hash above the id plus one, or 0. The high bits of a hash pick the slot, so growing
    /// reads and writes in order.
    slots: Vec<u64>,
    /// How many ids have been given out, and how many of them have a slot.
    len: usize,
    filled: usize,
}

impl Default for IdTable {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

#[inline]
fn home(hash: u32, slots: usize) -> usize {
    ((u64::from(hash) * slots as u64) >> 32) as usize
}

impl IdTable {
    pub(crate) fn with_capacity(values: usize) -> Self {
        Self { slots: vec![0; (values * 8 / 5).next_power_of_two().max(32)], len: 0, filled: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The id of the value with this hash for which `is_it` holds. If there is none, the next id
    /// is given out, with `true`, and the caller stores the value under it.
    #[inline]
    pub(crate) fn intern(
        &mut self,
        hash: u32,
        is_it: impl Fn(usize) -> bool,
        budget: &Budget,
    ) -> Result<(usize, bool), Limit> {
        if self.filled * 8 >= self.slots.len() * 5 {
            self.grow(budget)?;
        }
        let mut at = home(hash, self.slots.len());
        loop {
            let slot = self.slots[at];
            if slot == 0 {
                let id = self.skip()?;
                self.filled += 1;
                self.slots[at] = u64::from(hash) << 32 | self.len as u64;
                return Ok((id, true));
            }
            let id = slot as u32 as usize - 1;
            if (slot >> 32) as u32 == hash && is_it(id) {
                return Ok((id, false));
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    /// Gives out the next id without a slot, so that it is never found.
    #[inline]
    pub(crate) fn skip(&mut self) -> Result<usize, Limit> {
        check_size(self.len + 1)?;
        self.len += 1;
        Ok(self.len - 1)
    }

    /// Reads the slot where `hash` belongs, so that it is in the cache when it is needed.
    #[inline]
    pub(crate) fn warm(&self, hash: u32) {
        std::hint::black_box(self.slots[home(hash, self.slots.len())]);
    }

    #[cold]
    fn grow(&mut self, budget: &Budget) -> Result<(), Limit> {
        let size = self.slots.len() * 2;
        budget.reserve(size * size_of::<u64>())?;
        let mut slots = vec![0; size];
        for chunk in self.slots.chunks(1024) {
            budget.spend(chunk.len())?;
            for &slot in chunk.iter().filter(|&&slot| slot != 0) {
                let mut at = home((slot >> 32) as u32, size);
                while slots[at] != 0 {
                    at = (at + 1) & (size - 1);
                }
                slots[at] = slot;
            }
        }
        self.slots = slots;
        Ok(())
    }
}
