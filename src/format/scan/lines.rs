//! Cuts a text into lines that are mostly short. A call of `memchr` for each would be a tenth of the
//! time of reading, so the line ends of 64 bytes are found at once.

/// The lines of `text` as they stand, blank ones too, each with the number of those before it.
pub(in crate::format) fn raw_lines(text: &str) -> RawLines<'_> {
    RawLines { text, start: 0, scanned: 0, ends: 0, count: 0 }
}

pub(in crate::format) struct RawLines<'a> {
    text: &'a str,
    start: usize,
    scanned: usize,
    /// Those of the last 64 bytes scanned that are still to come.
    ends: u64,
    count: usize,
}

/// It counts the lines itself, because `enumerate` would not be inlined into the large readers.
impl<'a> Iterator for RawLines<'a> {
    type Item = (usize, &'a str);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let before = self.count;
        self.count += 1;
        while self.ends == 0 {
            if self.scanned >= self.text.len() {
                let last = self.text.get(std::mem::replace(&mut self.start, usize::MAX)..)?;
                return Some((before, last));
            }
            self.ends = line_ends(&self.text.as_bytes()[self.scanned..]);
            self.scanned += 64;
        }
        let end = self.scanned - 64 + self.ends.trailing_zeros() as usize;
        self.ends &= self.ends - 1;
        Some((before, &self.text[std::mem::replace(&mut self.start, end + 1)..end]))
    }
}

/// A bit for each of the first 64 bytes that ends a line.
fn line_ends(bytes: &[u8]) -> u64 {
    let Some(block) = bytes.first_chunk::<64>() else {
        return bytes.iter().rfold(0, |ends, &byte| ends << 1 | u64::from(byte == b'\n'));
    };
    let flags = block.map(|byte| u8::from(byte == b'\n'));
    // The product has the eight flags of a word side by side in its top byte.
    let packed =
        |word: &[u8; 8]| u64::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rfold(0, |ends, word| ends << 8 | packed(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lines_are_those_of_split() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..600 {
            let signs = ['\n', 'a', '\u{b}', 'Ċ'];
            let rarity = 1 + round % 7 * 12;
            let text: String =
                (0..round / 2).map(|_| signs[rng.usize(..rarity).min(rng.usize(1..4))]).collect();
            assert!(raw_lines(&text).eq(text.split('\n').enumerate()), "{text:?}");
        }
    }
}
