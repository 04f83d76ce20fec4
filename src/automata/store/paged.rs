//! An array of which only the pages that are written take memory.
//!
//! It suits a table that one input fills and another hardly touches. A hash map would be slow for the
//! first, and a plain array would have to be cleared in full for the second.

/// With cells of four bytes, a page is one line of the cache.
const PAGE: usize = 16;

/// Every cell has the default value until it is set.
#[derive(Clone, Debug)]
pub(crate) struct Paged<T> {
    /// For each page, its place in `pages`. All that are unwritten share the first.
    places: Vec<u32>,
    pages: Vec<[T; PAGE]>,
}

impl<T: Copy + Default> Default for Paged<T> {
    fn default() -> Self {
        Self { places: Vec::new(), pages: vec![[T::default(); PAGE]] }
    }
}

impl<T: Copy + Default> Paged<T> {
    #[inline]
    pub(crate) fn get(&self, at: usize) -> T {
        let place = self.places.get(at / PAGE).copied().unwrap_or(0);
        self.pages[place as usize][at % PAGE]
    }

    #[inline]
    pub(crate) fn set(&mut self, at: usize, value: T) {
        if self.places.len() <= at / PAGE {
            self.places.resize(at / PAGE + 1, 0);
        }
        let place = &mut self.places[at / PAGE];
        if *place == 0 {
            *place = u32::try_from(self.pages.len()).expect("2³² pages do not fit in memory");
            self.pages.push([T::default(); PAGE]);
        }
        self.pages[*place as usize][at % PAGE] = value;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_plain_array_and_stores_only_what_is_written() {
        let mut rng = fastrand::Rng::with_seed(0);
        for writes in [0, 1, 10, 100, 10_000] {
            let (mut paged, mut plain) = (Paged::default(), vec![0; 100 * PAGE]);
            for _ in 0..writes {
                let (at, value) = (rng.usize(..plain.len()), rng.u32(1..));
                paged.set(at, value);
                plain[at] = value;
            }
            assert_eq!(Vec::from_iter((0..plain.len()).map(|at| paged.get(at))), plain);
            let written = plain.chunks(PAGE).filter(|page| *page != [0; PAGE]).count();
            assert_eq!(paged.pages.len(), 1 + written);
        }
    }
}
