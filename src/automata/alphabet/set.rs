//! Sets of symbols, and the labels that moves and regular expressions carry.

use std::fmt::{self, Write};

use super::symbol::{Symbol, write_escaped};

/// A finite set of symbols. Characters are kept as ranges, so all of Unicode is one entry.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SymbolSet {
    /// Ascending, with a gap between each two. Both ends are included.
    ranges: Vec<(char, char)>,
    /// The symbols whose name is not one character, ascending.
    names: Vec<Symbol>,
}

/// The next character, stepping over the surrogates.
pub(super) fn after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

pub(super) fn before(c: char) -> Option<char> {
    ('\0'..c).next_back()
}

fn range_len((low, high): (char, char)) -> usize {
    (low..=high).size_hint().0
}

impl SymbolSet {
    /// The set of all these ranges and symbols, which may overlap and come in any order.
    pub(crate) fn new(
        ranges: impl IntoIterator<Item = (char, char)>,
        symbols: impl IntoIterator<Item = Symbol>,
    ) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|(low, high)| low <= high).collect();
        let mut names = Vec::new();
        for symbol in symbols {
            match symbol.as_char() {
                Some(c) => ranges.push((c, c)),
                None => names.push(symbol),
            }
        }
        names.sort_unstable();
        names.dedup();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = after(kept.1).is_none_or(|gap| next.0 <= gap);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self { ranges, names }
    }

    pub(crate) fn range(low: char, high: char) -> Self {
        Self::new([(low, high)], [])
    }

    pub(crate) fn union<'a>(sets: impl IntoIterator<Item = &'a Self> + Clone) -> Self {
        Self::new(
            sets.clone().into_iter().flat_map(|set| set.ranges.iter().copied()),
            sets.into_iter().flat_map(|set| set.names.iter().cloned()),
        )
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        let mut ranges = Vec::new();
        for &(low, high) in &self.ranges {
            let mut from = Some(low);
            let first = other.ranges.partition_point(|hole| hole.1 < low);
            for hole in other.ranges[first..].iter().take_while(|hole| hole.0 <= high) {
                ranges.extend(from.zip(before(hole.0)));
                from = after(hole.1);
            }
            ranges.extend(from.map(|from| (from, high)));
        }
        Self::new(ranges, self.names.iter().filter(|name| !other.contains(name)).cloned())
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        self.minus(&self.minus(other))
    }

    pub(crate) fn contains(&self, symbol: &Symbol) -> bool {
        match symbol.as_char() {
            Some(c) => {
                let at = self.ranges.partition_point(|range| range.1 < c);
                self.ranges.get(at).is_some_and(|range| range.0 <= c)
            }
            None => self.names.binary_search(symbol).is_ok(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.ranges.is_empty() && self.names.is_empty()
    }

    pub(crate) fn len(&self) -> usize {
        self.ranges.iter().copied().map(range_len).sum::<usize>() + self.names.len()
    }

    /// The symbols of one character, as ascending ranges with both ends included.
    pub(crate) fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    /// The other symbols, ascending.
    pub(crate) fn names(&self) -> &[Symbol] {
        &self.names
    }

    /// All symbols, ascending.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Symbol> + '_ {
        let chars = self.ranges.iter().flat_map(|&(low, high)| low..=high);
        let mut chars = chars.map(Symbol::from).peekable();
        let mut names = self.names.iter().peekable();
        std::iter::from_fn(move || match (chars.peek(), names.peek()) {
            (Some(c), Some(&name)) if name < c => names.next().cloned(),
            (Some(_), _) => chars.next(),
            (None, _) => names.next().cloned(),
        })
    }

    /// The symbol at `index` in some fixed order, in time for the ranges alone.
    pub(super) fn pick(&self, mut index: usize) -> Option<Symbol> {
        for &range in &self.ranges {
            match (range.0..=range.1).nth(index) {
                Some(c) => return Some(c.into()),
                None => index -= range_len(range),
            }
        }
        self.names.get(index).cloned()
    }

    /// The characters as they stand between the brackets of a class, such as `0-9_a-z`.
    pub(crate) fn class_body(&self) -> String {
        let mut body = String::new();
        let put = |body: &mut String, c: char| {
            let _ = match c {
                // A blank is easy to overlook, and these two would read as ε and ∅.
                ' ' | 'ε' | '∅' => write!(body, "\\u{{{:x}}}", c as u32),
                _ => write_escaped(body, c, "[]^-/&~"),
            };
        };
        for &(low, high) in &self.ranges {
            put(&mut body, low);
            if range_len((low, high)) > 2 {
                body.push('-');
            }
            if high != low {
                put(&mut body, high);
            }
        }
        body
    }

    /// The items of a label that reads this set: symbols while they are few, otherwise a class.
    pub(crate) fn label_items(&self) -> Vec<String> {
        let has_long_run = self.ranges.iter().any(|&range| range_len(range) > 4);
        if !has_long_run && self.len() - self.names.len() <= 12 {
            return self.iter().map(|symbol| symbol.to_string()).collect();
        }
        let class = format!("[{}]", self.class_body());
        [class].into_iter().chain(self.names.iter().map(Symbol::to_string)).collect()
    }
}

impl FromIterator<Symbol> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        Self::new([], symbols)
    }
}

/// As the label of a move: `a,b` or `[a-z],req`.
impl fmt::Display for SymbolSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.label_items().join(","))
    }
}

/// What one step reads, as it was written and before Σ is known.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    /// One symbol, which a declared Σ must have.
    Symbol(Symbol),
    /// Those of these symbols that Σ has.
    Class(SymbolSet),
    /// Every symbol of Σ but `excluded`. `listed` is what the class names, which is at least
    /// `excluded`: `[\Da]` excludes the digits, and lists them and `a`.
    Except { excluded: SymbolSet, listed: SymbolSet },
}

impl Label {
    /// Any one symbol of Σ.
    pub(crate) fn any() -> Self {
        Self::except(SymbolSet::default())
    }

    pub(crate) fn except(excluded: SymbolSet) -> Self {
        Self::Except { listed: excluded.clone(), excluded }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn set_operations_agree_with_plain_sets() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut random = || {
            let symbols = (0..rng.usize(..8)).map(|_| match rng.u8(..4) {
                0 => Symbol::new(&format!("{}x", rng.char('a'..'d'))),
                1 => rng.choice(['\0', '\u{d7ff}', '\u{e000}', char::MAX]).unwrap().into(),
                _ => rng.char('a'..'h').into(),
            });
            symbols.collect::<BTreeSet<_>>()
        };
        for _ in 0..500 {
            let (a, b) = (random(), random());
            let (x, y) = (SymbolSet::from_iter(a.clone()), SymbolSet::from_iter(b.clone()));
            assert!(x.minus(&y).iter().eq(&a - &b));
            assert!(SymbolSet::union([&x, &y]).iter().eq(&a | &b));
            assert_eq!((0..x.len()).filter_map(|i| x.pick(i)).collect::<BTreeSet<_>>(), a);
            assert!(b.iter().all(|symbol| x.contains(symbol) == a.contains(symbol)));
        }
    }

    #[test]
    fn unicode_has_no_surrogates() {
        assert_eq!(SymbolSet::range('\0', char::MAX).len(), 1_112_064);
    }
}
