//! Warns of `a,b` and `p,q` in formats that have one symbol and one target in each move. Textbooks
//! write lists that way, but there a comma is part of the name.

use super::reading::Reading;

/// The first symbol and the first target that look like lists, and any signs that they are not.
#[derive(Default)]
pub(super) struct Lists<'a> {
    symbol: Option<&'a str>,
    /// A symbol such as `0,0` is no list, so the others are tuples too.
    has_tuple: bool,
    target: Option<&'a str>,
    /// If moves start at `p,q`, such names are pairs or subsets.
    has_compound_source: bool,
}

/// Quotes settle the matter, and brackets other than braces make a tuple.
#[inline]
fn looks_like_list(field: &str) -> bool {
    field.bytes().any(|byte| byte == b',')
        && field.contains(char::is_alphanumeric)
        && !field.contains(['"', '(', '[', '<'])
}

impl<'a> Lists<'a> {
    pub(super) fn note_symbol(&mut self, symbol: &'a str) {
        if looks_like_list(symbol) {
            let mut parts = Vec::from_iter(symbol.split(',').filter(|part| !part.is_empty()));
            parts.sort_unstable();
            self.has_tuple |= parts.windows(2).any(|pair| pair[0] == pair[1]);
            self.symbol.get_or_insert(symbol);
        }
    }

    #[inline]
    pub(super) fn note_move(&mut self, source: &'a str, target: &'a str) {
        self.has_compound_source = self.has_compound_source || looks_like_list(source);
        self.target = self.target.or_else(|| looks_like_list(target).then_some(target));
    }

    pub(super) fn warn(self, reading: &mut Reading) {
        if let Some(symbol) = self.symbol.filter(|_| !self.has_tuple && !reading.options.tokens) {
            reading.warn(
                symbol,
                format!("`{symbol}` is read as one symbol, not as a list"),
                "write one symbol in each move, and blanks between those of an alphabet; if it is one symbol, load with the option \"tokens\"",
            );
        }
        if let Some(target) = self.target.filter(|_| !self.has_compound_source) {
            reading.warn(
                target,
                format!("`{target}` is read as one state, not as a list"),
                &format!(
                    "give each target a move of its own; if it is one state, write `\"{target}\"`"
                ),
            );
        }
    }
}
