//! What a section says about itself, apart from its moves.

pub(super) const SHAPE: &str = "`q0 a q1`: a source, a label and a target";
/// Mata's library takes the largest symbol for ε, and writes it as that number.
pub(super) const LIBRARY_EPSILON: &str = "4294967295";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Explicit,
    Bits,
    Intervals,
}

/// The `%` lines, which may stand anywhere.
#[derive(Default)]
pub(super) struct Keys<'a> {
    pub(super) initial: Vec<&'a str>,
    pub(super) finals: Vec<&'a str>,
    /// What follows each `%Alphabet` that lists symbols.
    pub(super) alphabets: Vec<&'a str>,
    /// What follows each `%Epsilon`.
    pub(super) epsilons: Vec<&'a str>,
    /// Whether the alphabet lists [`LIBRARY_EPSILON`], which makes it a symbol.
    pub(super) lists_library_epsilon: bool,
    pub(super) is_of_chars: bool,
}
