//! Looks for the word that settles a property: in the table, by the tuned engine, or by the book.

use std::rc::Rc;

use super::build::{Detail, Question};
use super::explain::Notebook;
use super::formula::Translation;
use super::settings::Algorithm;
use super::term::Term;
use crate::automata::alphabet::ClassId;
use crate::automata::decide::{self, Finding, Node, NodeId, Strategy, Wanted};
use crate::automata::fixed::{self, Fixed, Table, Watch};
use crate::automata::ops::BoolOp;
use crate::automata::{Budget, Limit, textbook};

/// A language, and what messages call it.
#[derive(Clone, Debug)]
pub(super) struct Side {
    pub(super) term: Term,
    pub(super) title: String,
}

/// The words that are looked for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Sought<'a> {
    Inside(&'a Side),
    /// Within Σⁿ if the side is fixed.
    Outside(&'a Side),
    /// In the first and not in the second.
    Missing(&'a Side, &'a Side),
    /// In just one.
    Different(&'a Side, &'a Side),
}

impl<'a> Sought<'a> {
    pub(super) fn sides(self) -> Vec<&'a Side> {
        match self {
            Self::Inside(a) | Self::Outside(a) => vec![a],
            Self::Missing(a, b) | Self::Different(a, b) => vec![a, b],
        }
    }

    /// The length, if all sides are fixed values of one length.
    pub(super) fn fixed_length(self) -> Option<usize> {
        let lengths = self.sides().into_iter().map(|side| side.term.fixed_length());
        lengths.reduce(|a, b| a.filter(|_| a == b))?
    }

    fn translate(self, translation: &mut Translation) -> Result<NodeId, Limit> {
        let nodes = self
            .sides()
            .into_iter()
            .map(|side| translation.add(&side.term))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(match self {
            Self::Inside(_) => nodes[0],
            Self::Outside(_) => translation.formula.add(Node::Not(nodes[0])),
            Self::Missing(..) => translation.formula.minus(nodes[0], nodes[1]),
            Self::Different(..) => translation.formula.add(Node::Differ(nodes[0], nodes[1])),
        })
    }
}

impl Question<'_> {
    /// With a notebook, the textbook algorithm does the work and its steps are written down.
    pub(super) fn seek(
        &self,
        sought: Sought,
        wanted: Wanted,
        notebook: Option<&mut Notebook>,
    ) -> Result<Finding, Limit> {
        if let Some(notebook) = notebook
            && let Some(finding) = notebook.seek(self, sought)?
        {
            return Ok(finding);
        }
        if let Some(length) = sought.fixed_length() {
            return self.seek_in_table(sought, length);
        } else if self.algorithm == Algorithm::Textbook {
            return Notebook::blank().seek_by_the_book(self, sought);
        }
        let mut translation = Translation::new(self);
        let root = sought.translate(&mut translation)?;
        decide::find_word(&translation.formula, root, self.strategy(), wanted, self.budget)
    }

    fn strategy(&self) -> Strategy {
        if let Algorithm::Tuned(strategy) = self.algorithm { strategy } else { Strategy::Auto }
    }

    fn seek_in_table(&self, sought: Sought, length: usize) -> Result<Finding, Limit> {
        let found = |word, explored| Ok(Finding::least(word, "table", explored));
        // Values from before and after a change of Σ and back lie in two tables, and can stay there.
        if let Sought::Different(a, b) = sought
            && let [Some((left, a)), Some((right, b))] =
                [a, b].map(|side| self.cached_node(&side.term, length))
            && !Rc::ptr_eq(&left, &right)
            && left.alphabet == right.alphabet
            && left.table.borrow().equals_across(
                a.get().node,
                &right.table.borrow(),
                b.get().node,
                self.budget,
            )?
        {
            return found(None, 0);
        }
        let roots = sought
            .sides()
            .into_iter()
            .map(|side| self.node(&side.term, length))
            .collect::<Result<Vec<_>, _>>()?;
        let table = &mut *self.table()?.table.borrow_mut();
        let known = table.len();
        let node = sought.in_table(
            table,
            &Vec::from_iter(roots.iter().map(|root| root.get())),
            None,
            self.budget,
        )?;
        found(table.least_word(node), table.len() - known)
    }

    /// Whether `term` has `word`. Nothing is determinised for it.
    pub(super) fn contains(&self, term: &Term, word: &[ClassId]) -> Result<bool, Limit> {
        if let Some(length) = term.fixed_length() {
            let (root, table) = (self.node(term, length)?, self.table()?.table.borrow());
            return Ok(word
                .iter()
                .fold(root.get().node, |node, &class| table.successor(node, class))
                == Table::EPSILON);
        } else if self.algorithm == Algorithm::Textbook {
            return textbook::member(
                &self.automaton(term, Detail::Shape)?.nfa,
                word,
                &mut |_| (),
                self.budget,
            );
        }
        let mut translation = Translation::new(self);
        let root = translation.add(term)?;
        decide::accepts(&translation.formula, root, word, self.budget)
    }

    /// The least sought word that `submission` has, and the least that it lacks.
    pub(super) fn blame(
        &self,
        sought: Sought,
        submission: &Term,
    ) -> Result<[Option<Vec<ClassId>>; 2], Limit> {
        let mut translation = Translation::new(self);
        let (wrong, accepted) = (sought.translate(&mut translation)?, translation.add(submission)?);
        let formula = &mut translation.formula;
        let roots = [formula.add(Node::All(vec![wrong, accepted])), formula.minus(wrong, accepted)];
        let least =
            |root| decide::find_word(formula, root, self.strategy(), Wanted::Least, self.budget);
        Ok([least(roots[0])?, least(roots[1])?]
            .map(|finding| finding.witness.map(|witness| witness.classes)))
    }
}

impl Sought<'_> {
    /// The node for the sought words, given the `values` of the sides.
    pub(super) fn in_table(
        self,
        table: &mut Table,
        values: &[Fixed],
        watch: Watch,
        budget: &Budget,
    ) -> Result<fixed::Node, Limit> {
        match self {
            Self::Inside(_) => Ok(values[0].node),
            Self::Outside(_) => table.complement(values[0], watch, budget),
            Self::Missing(..) => {
                table.boolean(BoolOp::Difference, values[0].node, values[1].node, watch, budget)
            }
            Self::Different(..) => table.boolean(
                BoolOp::SymmetricDifference,
                values[0].node,
                values[1].node,
                watch,
                budget,
            ),
        }
    }
}
