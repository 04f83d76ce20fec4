//! Regular expressions, and the ways between them and automata.

mod anchors;
mod atomic;
mod compile;
mod eliminate;
pub(crate) mod lookalikes;
mod lookaround;
mod matching;
mod obligations;
mod print;
mod simplify;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use compile::compile;
pub(crate) use eliminate::{expression_for, expressions_for};
pub(crate) use matching::match_word;
pub(crate) use simplify::{ClassRegex, Shape};
pub(crate) use tree::{MAX_DEPTH, MAX_LOOK_DEPTH, Regex, Side};
