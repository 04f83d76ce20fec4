//! A table of the kinds of line that have been seen.

use hashbrown::HashTable;
use rustc_hash::FxHashMap;

/// A text of at most 32 bytes as machine words, which may overlap.
#[derive(Clone, Copy, Debug, Eq)]
struct Short([u64; 4], usize);

impl Short {
    #[inline(always)]
    fn of(text: &[u8]) -> Option<Self> {
        let length = text.len();
        let word = |at: usize| text[at..].first_chunk().map_or(0, |it| u64::from_le_bytes(*it));
        let half = |at: usize| text[at..].first_chunk().map_or(0, |it| u32::from_le_bytes(*it));
        let words = match length {
            0 => [0; 4],
            1..4 => {
                let bytes = [text[0], text[length / 2], text[length - 1], 0];
                [u32::from_le_bytes(bytes).into(), 0, 0, 0]
            }
            4..8 => [u64::from(half(0)) << 32 | u64::from(half(length - 4)), 0, 0, 0],
            8..=32 => [
                word(0),
                word(8.min(length - 8)),
                word(length.saturating_sub(16)),
                word(length - 8),
            ],
            _ => return None,
        };
        Some(Self(words, length))
    }

    #[inline]
    fn hash(&self) -> u64 {
        let [a, b, c, d] = self.0;
        let wide = u128::from(a ^ b.rotate_left(23) ^ 0x243f_6a88_85a3_08d3)
            * u128::from(c ^ d.rotate_left(41) ^ 0x9e37_79b9_7f4a_7c15);
        wide as u64 ^ (wide >> 64) as u64
    }
}

impl PartialEq for Short {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let differ = self.0.iter().zip(&other.0).fold(0, |differ, (a, b)| differ | (a ^ b));
        differ == 0 && self.1 == other.1
    }
}

/// What is known of each kind of line, by its text without the numbers. A short text is looked up
/// without a loop or a call.
#[derive(Debug)]
pub(in crate::format) struct Kinds<'a, T> {
    short: HashTable<(Short, T)>,
    long: FxHashMap<&'a [u8], T>,
}

impl<'a, T> Kinds<'a, T> {
    pub(in crate::format) fn new() -> Self {
        // Growing would hash the long texts again.
        Self {
            short: HashTable::new(),
            long: FxHashMap::with_capacity_and_hasher(56, Default::default()),
        }
    }

    pub(in crate::format) fn len(&self) -> usize {
        self.short.len() + self.long.len()
    }

    #[inline(always)]
    pub(in crate::format) fn get(&self, text: &[u8]) -> Option<&T> {
        match Short::of(text) {
            Some(key) => self.short.find(key.hash(), |entry| entry.0 == key).map(|entry| &entry.1),
            None => self.long.get(text),
        }
    }

    /// What is known of `text`, which is `value` if nothing was.
    #[inline]
    pub(in crate::format) fn or_insert(&mut self, text: &'a [u8], value: T) -> &mut T {
        let Some(key) = Short::of(text) else { return self.long.entry(text).or_insert(value) };
        let entry = self.short.entry(key.hash(), |entry| entry.0 == key, |entry| entry.0.hash());
        &mut entry.or_insert((key, value)).into_mut().1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_that_differ_in_one_byte_or_in_length_are_different_kinds() {
        let marked = |length| {
            (0..=length).map(move |mark| Vec::from_iter((0..length).map(|at| u8::from(at == mark))))
        };
        let (texts, mut kinds) = (Vec::from_iter((0..40).flat_map(marked)), Kinds::new());
        for (number, text) in texts.iter().enumerate() {
            assert_eq!((kinds.get(text).copied(), *kinds.or_insert(text, number)), (None, number));
        }
        assert!(texts.iter().enumerate().all(|(number, text)| kinds.get(text) == Some(&number)));
    }
}
