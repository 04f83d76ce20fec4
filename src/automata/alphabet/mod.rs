//! Symbols, sets of them, and Σ split into classes.
//!
//! Algorithms never see a symbol. A question first splits Σ into the classes that its operands
//! tell apart, and then works on their numbers, so all of Unicode or 16-bit guards cost nothing.

mod class_id;
mod classes;
mod diagram;
mod factored;
mod guard;
mod letters;
mod minterms;
mod set;
mod split;
mod symbol;
#[cfg(test)]
mod tests;
mod variables;

pub(crate) use class_id::ClassId;
pub(crate) use classes::Alphabet;
pub(crate) use factored::Factored;
pub(crate) use guard::{Guard, Guards};
pub(crate) use set::{Label, SymbolSet};
pub(crate) use split::Splitter;
pub use symbol::{Symbol, Word};
pub(crate) use symbol::{is_legible, natural_order, spell_state, write_escaped};
pub(crate) use variables::Variables;
