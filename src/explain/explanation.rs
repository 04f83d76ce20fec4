//! The tables of one explanation, and the effort that may go into them.

use super::figure::Figure;
use super::table::Table;
use crate::automata::Limit;
use crate::automata::alphabet::{Alphabet, ClassId};
use crate::language::{Language, Question};

/// How long a textbook algorithm may go on, about a second, and how much more each row adds.
const EFFORT: u64 = 1 << 26;
const EFFORT_FOR_ROW: u64 = 1 << 14;
const MAX_PATH: usize = 40;

/// A language, and what sentences call it.
#[derive(Clone, Debug)]
pub(crate) struct Side {
    pub(crate) term: Language,
    pub(crate) title: String,
}

#[derive(Debug)]
pub(crate) struct Explanation {
    pub(crate) tables: Vec<Table>,
    /// The most rows in each.
    pub(super) limit: usize,
}

impl Explanation {
    pub(crate) fn new(limit: usize) -> Self {
        Self { tables: Vec::new(), limit }
    }

    /// Begins a table. Rows go straight into it, so they are kept if the work is broken off.
    pub(super) fn open(&mut self, table: Table) -> (&mut Table, usize) {
        self.tables.push(table);
        (self.tables.last_mut().expect("it was just added"), self.limit)
    }

    /// One without a title is begun if there is none.
    pub(super) fn last_table(&mut self) -> &mut Table {
        if self.tables.is_empty() {
            self.tables.push(Table::default());
        }
        self.tables.last_mut().expect("there is one now")
    }

    pub(crate) fn conclude(&mut self, conclusion: impl Into<String>) {
        self.last_table().conclusions.push(conclusion.into());
    }

    /// Shows `figure` as what the last table makes.
    pub(super) fn illustrate(&mut self, figure: Option<Figure>) {
        self.last_table().results.extend(figure);
    }

    /// Whether it has a picture of an automaton that it is about.
    pub(crate) fn draws_its_input(&self) -> bool {
        self.tables.iter().any(|table| !table.inputs.is_empty())
    }

    /// Runs `work` on fresh copies of `sides`. Gives `None` if it goes on far beyond the rows that
    /// are shown.
    pub(super) fn within_reason<T>(
        &mut self,
        question: &Question,
        sides: &[&Side],
        work: impl FnOnce(&mut Self, &Question, &[Side]) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        let terms = Vec::from_iter(sides.iter().map(|side| &side.term));
        let effort = EFFORT + EFFORT_FOR_ROW * self.limit as u64;
        let result = question.afresh(effort, &terms, |question, copies| {
            let copied = |(side, term): (&&Side, &Language)| Side {
                term: term.clone(),
                title: side.title.clone(),
            };
            work(self, question, &Vec::from_iter(sides.iter().zip(copies).map(copied)))
        })?;
        if result.is_none() {
            self.conclude(
                "The textbook algorithm was stopped here, since it takes too long on this input.",
            );
        }
        Ok(result)
    }

    /// The same for `work` whose expressions may grow too long. What it has shown until then is kept.
    pub(super) fn with_expressions(
        &mut self,
        question: &Question,
        side: &Side,
        work: impl FnOnce(&mut Self, &Question, &Side) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let run = |this: &mut Self, question: &Question, copy: &[Side]| {
            match work(this, question, &copy[0]) {
                Err(limit @ Limit::Size { .. }) => this.conclude(format!(
                    "The algorithm was stopped here, since {limit}. `show regex` may find a shorter expression for the language."
                )),
                result => result?,
            }
            Ok(())
        };
        self.within_reason(question, &[side], run).map(drop)
    }

    /// Notes the way to a counterexample. `next` names the entry that a symbol leads to.
    pub(super) fn path(
        &mut self,
        start: String,
        word: &[ClassId],
        alphabet: &Alphabet,
        mut next: impl FnMut(ClassId) -> String,
    ) {
        let steps: String = word
            .iter()
            .take(MAX_PATH)
            .map(|&class| format!(" -{}-> {}", alphabet.least(class), next(class)))
            .collect();
        self.conclude(format!(
            "Path: {start}{steps}{}",
            if word.len() > MAX_PATH { " …" } else { "" }
        ));
    }
}
