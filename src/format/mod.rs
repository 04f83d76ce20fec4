//! Automata in files: one module for each format. Text goes in and out; the caller has the files.

pub(crate) mod literal;
pub(crate) mod picture;
mod remark;

pub(crate) use remark::{FormatError, Remark};
