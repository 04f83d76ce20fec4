//! The numbers of states at the two ends of a text, read eight bytes at a time.

/// One number has one spelling, so that it can stand for a name.
#[inline]
fn is_canonical(digits: &[u8]) -> bool {
    matches!(digits.len(), 1..=9) && (digits[0] != b'0' || digits.len() == 1)
}

/// A byte times this fills a word with it.
pub(in crate::format) const EACH_BYTE: u64 = u64::MAX / 255;

/// The values of eight bytes as digits, and a top bit for each that is none. A loop over the digits
/// would mispredict its end about once for each number.
#[inline]
fn eight_digits(bytes: &[u8; 8]) -> (u64, u64) {
    let values = u64::from_le_bytes(*bytes) ^ (EACH_BYTE * u64::from(b'0'));
    let above_nine = (values & (EACH_BYTE * 0x7f)) + EACH_BYTE * (0x80 - 10);
    (values, (above_nine | values) & (EACH_BYTE * 0x80))
}

/// The number whose digits are the bytes of `values`, the lowest byte first.
#[inline]
fn number_of(values: u64) -> usize {
    let pairs = (values.wrapping_mul(10) + (values >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100) + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000) + (fours >> 32)) as u32 as usize
}

fn plain_number(digits: &[u8]) -> Option<usize> {
    let add = |number, digit: &u8| number * 10 + usize::from(digit - b'0');
    is_canonical(digits).then(|| digits.iter().fold(0, add))
}

/// The number that `bytes` begin with, and the rest.
#[inline(always)]
pub(in crate::format) fn leading_number(bytes: &[u8]) -> Option<(usize, &[u8])> {
    if let Some((values, others)) = bytes.first_chunk().map(eight_digits)
        && let count @ 1..8 = others.trailing_zeros() as usize / 8
    {
        let (digits, rest) = bytes.split_at(count);
        return is_canonical(digits).then_some((number_of(values << (64 - 8 * count)), rest));
    }
    leading_number_by_bytes(bytes)
}

fn leading_number_by_bytes(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let (digits, rest) = bytes.split_at(bytes.iter().take_while(|it| it.is_ascii_digit()).count());
    Some((plain_number(digits)?, rest))
}

/// The number that `bytes` end with, and the rest.
#[inline(always)]
pub(in crate::format) fn trailing_number(bytes: &[u8]) -> Option<(usize, &[u8])> {
    if let Some((values, others)) = bytes.last_chunk().map(eight_digits)
        && let count @ 1..8 = others.leading_zeros() as usize / 8
    {
        let (rest, digits) = bytes.split_at(bytes.len() - count);
        return is_canonical(digits)
            .then_some((number_of(values & u64::MAX << (64 - 8 * count)), rest));
    }
    trailing_number_by_bytes(bytes)
}

fn trailing_number_by_bytes(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let count = bytes.iter().rev().take_while(|it| it.is_ascii_digit()).count();
    let (rest, digits) = bytes.split_at(bytes.len() - count);
    Some((plain_number(digits)?, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_those_that_the_library_parses() {
        let (mut rng, signs) =
            (fastrand::Rng::with_seed(3), Vec::from_iter("00112345678999/: °¹".chars()));
        let parsed = |digits: &str| {
            digits.parse().ok().filter(|n: &usize| n.to_string() == digits && digits.len() < 10)
        };
        for _ in 0..20_000 {
            let text =
                String::from_iter((0..rng.usize(..14)).filter_map(|_| rng.choice(&signs).copied()));
            let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
            let expected =
                parsed(&text[..text.len() - rest.len()]).map(|number| (number, rest.as_bytes()));
            assert_eq!(leading_number(text.as_bytes()), expected, "{text}");
            let rest = text.trim_end_matches(|c: char| c.is_ascii_digit());
            let expected = parsed(&text[rest.len()..]).map(|number| (number, rest.as_bytes()));
            assert_eq!(trailing_number(text.as_bytes()), expected, "{text}");
        }
    }
}
