//! Lists such as `a,b` and `p,q` in formats that have one symbol and two states in each move.
//! Textbooks write them, but there a comma is a fault or part of a name.

use rustc_hash::FxHashSet;

use super::reading::{Read, Reading};

/// The first symbol and the first state that look like lists, and any signs that they are not.
#[derive(Default)]
pub(super) struct Lists<'a> {
    symbol: Option<&'a str>,
    /// A symbol such as `0,0` is no list, so the others are tuples too.
    has_tuple: bool,
    state: Option<&'a str>,
    passages: FxHashSet<(&'a str, Way)>,
    /// If a run can pass through `p,q`, such names are pairs or subsets.
    has_compound_state: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Way {
    In,
    Out,
}

#[inline]
fn looks_like_list(field: &str) -> bool {
    field.bytes().any(|byte| byte == b',')
        && field.contains(char::is_alphanumeric)
        && (!field.starts_with('"') || field.contains("\",\""))
}

impl<'a> Lists<'a> {
    pub(super) fn note_symbol(&mut self, symbol: &'a str) {
        // Brackets other than braces make a tuple.
        if looks_like_list(symbol) && !symbol.contains(['(', '[', '<']) {
            let mut parts = Vec::from_iter(symbol.split(',').filter(|part| !part.is_empty()));
            parts.sort_unstable();
            self.has_tuple |= parts.windows(2).any(|pair| pair[0] == pair[1]);
            self.symbol.get_or_insert(symbol);
        }
    }

    #[inline]
    pub(super) fn note_state(&mut self, state: &'a str) {
        self.state = self.state.or_else(|| looks_like_list(state).then_some(state));
    }

    /// This alone gives no warning.
    pub(super) fn note_initial(&mut self, state: &'a str) {
        if looks_like_list(state) {
            self.pass(state, Way::In);
        }
    }

    #[inline]
    pub(super) fn note_move(&mut self, source: &'a str, target: &'a str) {
        for (state, way) in [(source, Way::Out), (target, Way::In)] {
            if !self.has_compound_state && looks_like_list(state) {
                self.state.get_or_insert(state);
                self.pass(state, way);
            }
        }
    }

    fn pass(&mut self, state: &'a str, way: Way) {
        self.passages.insert((state, way));
        let is_known = |way| self.passages.contains(&(state, way));
        self.has_compound_state |= is_known(Way::In) && is_known(Way::Out);
    }

    pub(super) fn warn(self, reading: &mut Reading) {
        if let Some(symbol) = self.symbol.filter(|_| !self.has_tuple && !reading.options.tokens) {
            reading.warn(
                symbol,
                format!("`{symbol}` is read as one symbol, not as a list"),
                "write a move for each symbol, and blanks in other lists; if it is one symbol, load with the option \"tokens\"",
            );
        }
        if let Some(state) = self.state.filter(|_| !self.has_compound_state) {
            reading.warn(
                state,
                format!("`{state}` is read as one state, not as a list"),
                "write a move for each state, and blanks in other lists; if it is one state, put it in double quotes",
            );
        }
    }
}

/// Refuses a `line` that is no move of this `shape`, in which a move has so many `commas`.
pub(super) fn malformed<T>(reading: &Reading, line: &str, shape: &str, commas: usize) -> Read<T> {
    if line.matches(',').count() <= commas {
        return reading.malformed(line, shape);
    }
    let help = format!("write a line for each move, like {shape}");
    reading.refuse(line, "this line is malformed: the format has no lists with commas", &help)
}
