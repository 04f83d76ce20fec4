//! Cuts a text into lines that are mostly short. A call of `memchr` for each would be a tenth of the
//! time of reading, so the line ends of 64 bytes are found at once.

/// The lines of `text` as they stand, blank ones too.
#[inline]
pub(in crate::format) fn raw_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let (mut start, mut scanned, mut ends) = (0, 0, 0u64);
    std::iter::from_fn(move || {
        while ends == 0 {
            if scanned >= text.len() {
                return text.get(std::mem::replace(&mut start, usize::MAX)..);
            }
            ends = line_ends(&text.as_bytes()[scanned..]);
            scanned += 64;
        }
        let end = scanned - 64 + ends.trailing_zeros() as usize;
        ends &= ends - 1;
        Some(&text[std::mem::replace(&mut start, end + 1)..end])
    })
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
            assert!(raw_lines(&text).eq(text.split('\n')), "{text:?}");
        }
    }
}
