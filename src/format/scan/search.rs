//! Finds bytes with the vector instructions that every x86-64 processor has.
//!
//! `memchr`'s own functions first ask the processor for wider ones. In a virtual machine that
//! question is 3 % of a small check, and lines are too short for the wider ones to win it back.

#[cfg(target_arch = "x86_64")]
use memchr::arch::x86_64::sse2::memchr::{One, Three};

#[inline]
pub(in crate::format) fn find(byte: u8, text: &[u8]) -> Option<usize> {
    #[cfg(target_arch = "x86_64")]
    if let Some(finder) = One::new(byte) {
        return finder.find(text);
    }
    memchr::memchr(byte, text)
}

#[inline]
pub(in crate::format) fn find_any([a, b, c]: [u8; 3], text: &[u8]) -> Option<usize> {
    #[cfg(target_arch = "x86_64")]
    if let Some(finder) = Three::new(a, b, c) {
        return finder.find(text);
    }
    memchr::memchr3(a, b, c, text)
}
