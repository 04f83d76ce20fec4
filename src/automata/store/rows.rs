//! Interners: each distinct value is stored once and numbered in the order of arrival.

use std::hash::Hash;

use super::id_table::{IdTable, hash_of};
use crate::automata::{Budget, Limit};

/// Distinct small values. It doubles as the worklist of a breadth-first search.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    values: Vec<T>,
    table: IdTable,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), table: IdTable::default() }
    }
}

impl<T: Hash + Eq> Interner<T> {
    /// The number of `value`, and whether it is new.
    #[inline]
    pub(crate) fn intern(&mut self, value: T, budget: &Budget) -> Result<(usize, bool), Limit> {
        let found = self.table.intern(hash_of(&value), |id| self.values[id] == value, budget)?;
        if found.1 {
            self.values.push(value);
        }
        Ok(found)
    }

    /// Announces a value that is about to be interned.
    #[inline]
    pub(crate) fn warm(&self, value: &T) {
        self.table.warm(hash_of(value));
    }

    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    pub(crate) fn into_values(self) -> Vec<T> {
        self.values
    }
}

/// Distinct slices, end to end in one arena.
#[derive(Clone, Debug)]
pub(crate) struct Rows<T> {
    items: Vec<T>,
    /// Row `i` is `bounds[i]..bounds[i + 1]`.
    bounds: Vec<usize>,
    table: IdTable,
}

impl<T: Copy + Hash + Eq> Default for Rows<T> {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl<T: Copy + Hash + Eq> Rows<T> {
    /// With room for so many `rows`, of so many `items` together.
    pub(crate) fn with_capacity(rows: usize, items: usize) -> Self {
        let mut bounds = Vec::with_capacity(rows + 1);
        bounds.push(0);
        Self { items: Vec::with_capacity(items), bounds, table: IdTable::with_capacity(rows) }
    }

    /// The number of `row`, and whether it is new.
    #[inline]
    pub(crate) fn intern(&mut self, row: &[T], budget: &Budget) -> Result<(usize, bool), Limit> {
        let is_it = |id: usize| self.items[self.bounds[id]..self.bounds[id + 1]] == *row;
        let found = self.table.intern(hash_of(row), is_it, budget)?;
        if found.1 {
            self.items.extend_from_slice(row);
            self.bounds.push(self.items.len());
        }
        Ok(found)
    }

    /// Announces a row that is about to be interned.
    #[inline]
    pub(crate) fn warm(&self, row: &[T]) {
        self.table.warm(hash_of(row));
    }

    /// The number of a new row that the caller will never try to intern.
    #[inline]
    pub(crate) fn push_unindexed(&mut self, row: &[T]) -> Result<usize, Limit> {
        let id = self.table.skip()?;
        self.items.extend_from_slice(row);
        self.bounds.push(self.items.len());
        Ok(id)
    }

    #[inline]
    pub(crate) fn get(&self, id: usize) -> &[T] {
        &self.items[self.bounds[id]..self.bounds[id + 1]]
    }

    /// The length of all rows together.
    pub(crate) fn item_count(&self) -> usize {
        self.items.len()
    }

    pub(crate) fn len(&self) -> usize {
        self.table.len()
    }
}
