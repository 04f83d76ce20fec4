//! `explain`: runs a textbook algorithm with an observer that writes its steps into tables.

mod fixed;
mod operation;
mod pairs;
mod search;
mod tables;

use super::build::Question;
use super::expression::Scope;
use super::report::{Outcome, Table};
use super::session::Interpreter;
use super::stop::Evaluated;
use crate::automata::Limit;
use crate::syntax::ast::{Expr, Quality, Topic};

pub(super) use fixed::node_table;
pub(super) use tables::transition_table;

const DEFAULT_ROWS: usize = 50;
/// How long a textbook algorithm may go on, about a second, and how much more each row adds.
const EFFORT: u64 = 1 << 26;
const EFFORT_FOR_ROW: u64 = 1 << 14;

/// The tables of one explanation.
#[derive(Debug)]
pub(super) struct Notebook {
    tables: Vec<Table>,
    /// The most rows in each.
    limit: usize,
}

impl Notebook {
    /// One that keeps no rows, for running the textbook algorithms unobserved.
    pub(super) fn blank() -> Self {
        Self { tables: Vec::new(), limit: 0 }
    }

    /// Begins a table. Rows go straight into it, so they are kept if the work is broken off.
    fn open(&mut self, table: Table) -> (&mut Table, usize) {
        self.tables.push(table);
        (self.tables.last_mut().expect("it was just added"), self.limit)
    }

    fn conclude(&mut self, conclusion: impl Into<String>) {
        if self.tables.is_empty() {
            self.tables.push(Table::default());
        }
        self.tables
            .last_mut()
            .into_iter()
            .zip([conclusion.into()])
            .for_each(|(table, text)| table.conclusions.push(text));
    }

    /// Gives `None` if the algorithm goes on far beyond the rows that are shown.
    fn within_reason<T>(
        &mut self,
        question: &Question,
        work: impl FnOnce(&mut Self, &Question) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        let result = question.attempt(EFFORT + EFFORT_FOR_ROW * self.limit as u64, |question| {
            work(self, question)
        })?;
        if result.is_none() {
            self.conclude(
                "The textbook algorithm was stopped here, since it takes too long on this input.",
            );
        }
        Ok(result)
    }

    /// For the properties that are decided by a look at the automaton.
    pub(super) fn remark(&mut self, quality: Quality, title: &str) {
        self.conclude(match quality {
            Quality::Finite => format!("{title} is infinite exactly if a cycle that reads a symbol lies between an initial and a final state."),
            _ => format!("{title} is deterministic if it has one initial state, no ε-move, and at most one move for each state and symbol."),
        });
    }
}

impl Interpreter<'_> {
    pub(super) fn explain(
        &mut self,
        topic: &Topic,
        limit: Option<&Expr>,
        scope: Scope,
    ) -> Evaluated<()> {
        let mut notebook =
            Notebook { tables: Vec::new(), limit: self.limit_or(DEFAULT_ROWS, limit, scope)? };
        let (span, verdict) = match topic {
            Topic::Property(property) => {
                (property.span, Some(self.decide(property, scope, Some(&mut notebook))?))
            }
            Topic::Operation(expr) => {
                self.explain_operation(expr, scope, &mut notebook).map(|()| (expr.span, None))?
            }
        };
        self.report(Outcome::Explain {
            source: scope.place(span).text().to_owned(),
            tables: notebook.tables,
            verdict,
        })
    }
}
