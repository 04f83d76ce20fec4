//! Builds terms into automata, or into nodes of the shared table, over the Σ of one question.
//!
//! First a plan lists the tasks with their inputs, each once, in an order that needs no recursion.
//! Then the tasks run, and each result is let go as soon as its last user has had it.

mod automaton;
mod cache;
mod naming;
mod node;
mod plan;
mod region;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use self::plan::{Plan, Recipe};
use super::settings::Algorithm;
use super::term::Term;
use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::fixed::{Root, Table};
use crate::automata::{Automaton, Budget, Limit, Word};

pub(super) use cache::Cache;

/// How faithful to its term an automaton has to be. Each level serves for those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Detail {
    /// Any automaton for the language.
    Language,
    /// The states and moves that the manual promises for each operation.
    Shape,
    /// Those, and names such as `{q0,q1}`.
    Names,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Goal {
    Automaton(Detail),
    /// The node for its words of this length.
    Node(usize),
}

/// A table, and the classes that its rows are over.
#[derive(Debug)]
pub(super) struct SharedTable {
    pub(super) alphabet: Arc<Alphabet>,
    pub(super) table: RefCell<Table>,
}

#[derive(Clone, Debug)]
enum Built {
    Automaton(Automaton),
    Node(Root),
}

/// What a session keeps from one question to the next: the last split of Σ, and its table.
#[derive(Debug, Default)]
pub(super) struct Workshop {
    alphabet: Arc<Alphabet>,
    table: Rc<OnceCell<Rc<SharedTable>>>,
}

impl Workshop {
    pub(super) fn question<'a>(
        &mut self,
        alphabet: Alphabet,
        is_declared: bool,
        algorithm: Algorithm,
        budget: &'a Budget,
    ) -> Question<'a> {
        if *self.alphabet != alphabet {
            *self = Self { alphabet: Arc::new(alphabet), table: Rc::default() };
        }
        Question {
            alphabet: self.alphabet.clone(),
            table: self.table.clone(),
            is_declared,
            algorithm,
            budget,
        }
    }
}

/// Σ as it was settled for one question, and the means to build terms over it.
#[derive(Clone, Debug)]
pub(super) struct Question<'a> {
    pub(super) alphabet: Arc<Alphabet>,
    table: Rc<OnceCell<Rc<SharedTable>>>,
    is_declared: bool,
    pub(super) algorithm: Algorithm,
    pub(super) budget: &'a Budget,
}

impl Question<'_> {
    /// Runs `work` with at most `units` of effort, and gives `None` if that was too little.
    pub(super) fn attempt<T>(
        &self,
        units: u64,
        work: impl FnOnce(&Question) -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        self.budget.attempt(units, |budget| work(&Question { budget, ..self.clone() }))
    }

    /// Runs a short step that finishes an answer, even if the time has run out.
    pub(super) fn regardless<T>(&self, work: impl FnOnce(&Question) -> T) -> T {
        work(&Question { budget: &self.budget.without_timeout(), ..self.clone() })
    }

    /// The classes of `word`, whose symbols the question has named.
    pub(super) fn encode(&self, word: &Word) -> Vec<ClassId> {
        word.symbols()
            .iter()
            .map(|symbol| self.alphabet.class_of(symbol).expect("the question named it"))
            .collect()
    }

    pub(super) fn table(&self) -> Result<&Rc<SharedTable>, Limit> {
        if let Some(shared) = self.table.get() {
            return Ok(shared);
        }
        let table = RefCell::new(Table::new(self.alphabet.len(), self.budget)?);
        Ok(self
            .table
            .get_or_init(|| Rc::new(SharedTable { alphabet: self.alphabet.clone(), table })))
    }

    pub(super) fn automaton(&self, term: &Term, detail: Detail) -> Result<Automaton, Limit> {
        self.build(term, Goal::Automaton(detail)).map(Built::into_automaton)
    }

    /// The words of `term` that have `length`, in [`Self::table`].
    pub(super) fn node(&self, term: &Term, length: usize) -> Result<Root, Limit> {
        self.build(term, Goal::Node(length)).map(Built::into_root)
    }

    fn build(&self, root: &Term, goal: Goal) -> Result<Built, Limit> {
        let Plan { tasks, uses } = Plan::new(root, goal, self)?;
        let (mut results, mut uses_left) =
            (Vec::<Option<Built>>::with_capacity(tasks.len()), uses.clone());
        for (task, &uses) in tasks.iter().zip(&uses) {
            let inputs = task.inputs.iter().map(|&input| {
                uses_left[input] -= 1;
                let result = if uses_left[input] == 0 {
                    results[input].take()
                } else {
                    results[input].clone()
                };
                result.expect("it is kept until its last use")
            });
            let inputs: Vec<_> = inputs.collect();
            let built = match (&task.recipe, task.goal) {
                (Recipe::Cached, _) => self.recall(task.term, task.goal)?,
                (recipe, Goal::Automaton(detail)) => Built::Automaton(self.make_automaton(
                    task.term,
                    recipe,
                    inputs,
                    detail,
                    uses > 1,
                )?),
                (recipe, Goal::Node(length)) => {
                    Built::Node(self.make_node(task.term, recipe, inputs, length)?)
                }
            };
            // A term that only this one holds cannot be asked about again.
            if task.term.holders() > uses && !matches!(task.recipe, Recipe::Cached) {
                self.remember(task.term, task.goal, &built)?;
            }
            results.push(Some(built));
        }
        for (task, &uses) in tasks.iter().zip(&uses) {
            if matches!(task.recipe, Recipe::Cached) && task.term.holders() <= uses {
                task.term.cache.take();
            }
        }
        Ok(results.pop().flatten().expect("the root comes last"))
    }
}

impl Built {
    fn into_automaton(self) -> Automaton {
        let Self::Automaton(automaton) = self else {
            unreachable!("the plan asked for an automaton")
        };
        automaton
    }

    fn into_root(self) -> Root {
        let Self::Node(root) = self else { unreachable!("the plan asked for a node") };
        root
    }
}
