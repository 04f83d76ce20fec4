//! The textbook algorithms' steps as tables. Each algorithm runs with an observer that writes rows.

mod automaton;
mod classes;
mod derivatives;
mod elimination;
mod equations;
mod explanation;
mod figure;
mod fixed;
mod inclusion;
mod kleene;
mod notation;
mod operation;
mod pair_table;
mod pairs;
mod partitions;
mod runs;
mod search;
mod table;
mod thompson;

pub(crate) use automaton::transition_table;
pub(crate) use classes::{class_table, observed_table, residual_table};
pub(crate) use explanation::{Explanation, Side};
pub(crate) use figure::Figure;
pub(crate) use fixed::node_table;
pub(crate) use notation::textbook_text;
pub(crate) use runs::{run_table, transduction_table};
pub(crate) use table::{Cell, Table};
