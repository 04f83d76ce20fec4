//! The interpreter. It keeps the names, asks the questions, and hands back [`Report`]s: it prints
//! nothing itself.
//!
//! From the top down: a [`Session`] runs `statement`s, those evaluate `expression`s, and those call
//! `builtins` and `check`. All of them work on one `runtime`, which knows none of them.

mod ahead;
mod answer;
mod assignment;
pub(crate) mod builtins;
mod check;
mod classes;
mod control;
mod definitions;
mod display;
mod doubts;
mod enumeration;
mod environment;
mod examiner;
mod expression;
mod families;
mod figures;
pub(crate) mod files;
mod folds;
mod function;
mod letters;
mod load;
mod numbers;
mod operators;
mod patterns;
mod question;
pub(crate) mod report;
mod rubric;
mod runtime;
mod save;
mod scope;
mod script;
mod session;
mod set_names;
mod sets;
mod settings;
mod shape;
mod small_sigma;
mod solutions;
mod statement;
mod states;
mod stop;
#[cfg(test)]
mod tests;
mod transducers;
mod undeclared_sigma;
mod unknown;
mod value;
mod words;

pub(crate) use answer::{Answer, Sheet, Written};
pub(crate) use examiner::Examiner;
pub(crate) use report::Report;
pub(crate) use rubric::{Criterion, Solution};
pub(crate) use runtime::Role;
pub(crate) use save::{Target, write_automaton};
pub(crate) use script::Script;
pub(crate) use session::Session;
pub(crate) use settings::Settings;
pub(crate) use shape::choice;
pub(crate) use stop::Stop;
