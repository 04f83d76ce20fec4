//! The one parser for `/…/`, for classes in labels, and for the dialects of real engines.
//!
//! The `regex-syntax` crate reads one dialect and no look-around, so only its Unicode tables are used.

mod assertion;
mod bracket;
mod class;
mod code;
mod count;
mod dialect;
mod engine;
mod escape;
mod folding;
mod group;
mod literal;
mod mode;
mod named;
mod options;
mod parser;
mod pasted;
mod refusal;
mod scanner;
mod slips;
#[cfg(test)]
mod tests;
mod unicode;

pub(crate) use engine::engine_regex;
pub(crate) use literal::script_regex;
pub(crate) use options::Options;
