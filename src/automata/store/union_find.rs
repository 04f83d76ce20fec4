//! Disjoint sets of numbers.

/// Path halving alone, which takes O(log n) amortised time for each call.
#[derive(Clone, Debug)]
pub(crate) struct UnionFind(Vec<u32>);

impl UnionFind {
    pub(crate) fn new(len: usize) -> Self {
        Self((0..len).map(|item| item as u32).collect())
    }

    /// The least number in the set of `item`.
    pub(crate) fn find(&mut self, mut item: usize) -> usize {
        while self.0[item] as usize != item {
            self.0[item] = self.0[self.0[item] as usize];
            item = self.0[item] as usize;
        }
        item
    }

    /// The next number on the way from `item` to the least of its set.
    #[inline]
    pub(crate) fn parent(&self, item: usize) -> u32 {
        self.0[item]
    }

    /// Joins two sets, and tells whether they were apart.
    pub(crate) fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b) as u32;
        a != b
    }
}
