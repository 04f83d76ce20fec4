//! Regular languages: automata, their algebra, and checks that fail with the least counterexample.

pub mod automata;
mod diagnostic;
mod format;
mod syntax;
