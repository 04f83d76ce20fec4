//! The interpreter. It keeps the names, asks the questions, and hands back [`Report`]s: it prints
//! nothing itself.

mod build;
pub(crate) mod builtins;
mod check;
pub(crate) mod disk;
mod display;
mod environment;
mod explain;
mod expression;
mod files;
mod formula;
mod operators;
mod question;
pub(crate) mod report;
mod seek;
mod session;
mod settings;
mod stop;
mod term;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use report::Report;
pub(crate) use session::{Role, Script, Session};
pub(crate) use settings::{Algorithm, Settings};
pub(crate) use stop::Stop;
