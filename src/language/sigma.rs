//! Settles Σ when a question is asked of some terms.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::cache::SharedTable;
use super::question::{Algorithm, Question};
use super::term::Language;
use crate::automata::alphabet::{Alphabet, Splitter, SymbolSet};
use crate::automata::{Budget, Limit, Symbol, Word};

/// Up to this many symbols, a table has a column for each rather than for each class.
const FEW_SYMBOLS: usize = 8;

/// What a question is about.
#[derive(Clone, Copy, Default)]
pub(crate) struct Subject<'a> {
    pub(crate) terms: &'a [&'a Language],
    /// A word that is to be read. Its symbols join Σ, but split no class.
    pub(crate) word: Option<&'a Word>,
    /// The answer is a table for people to read.
    pub(crate) is_tabulated: bool,
}

impl<'a> Subject<'a> {
    pub(crate) fn of(terms: &'a [&'a Language]) -> Self {
        Self { terms, ..Self::default() }
    }
}

/// Why Σ could not be settled.
#[derive(Debug)]
pub(crate) enum Unsettled {
    /// The declared Σ lacks this symbol of the word.
    NotInWord(Symbol),
    /// The declared Σ lacks this symbol, which a term names on its own.
    NotInTerm(Symbol),
    Limit(Limit),
}

impl From<Limit> for Unsettled {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// What is kept from one question to the next: the last split of Σ, and its table.
#[derive(Debug, Default)]
pub(crate) struct Solver {
    algorithm: Algorithm,
    alphabet: Arc<Alphabet>,
    table: Arc<OnceLock<Arc<SharedTable>>>,
}

impl Solver {
    pub(crate) fn new(algorithm: Algorithm) -> Self {
        Self { algorithm, ..Self::default() }
    }

    /// Σ is `declared`, or else all that the subject names.
    pub(crate) fn ask<'a>(
        &mut self,
        subject: Subject,
        declared: Option<&SymbolSet>,
        budget: &'a Budget,
    ) -> Result<Question<'a>, Unsettled> {
        let mut splitter = Splitter::default();
        for term in subject.terms {
            splitter.add_all(term.mentions(budget)?, budget)?;
        }
        let is_outside = |symbol: &&Symbol| declared.is_some_and(|sigma| !sigma.contains(symbol));
        if let Some(word) = subject.word {
            let mut symbols = FxHashSet::default();
            for part in word.symbols().chunks(1024) {
                budget.spend(part.len())?;
                if let Some(symbol) = part.iter().find(is_outside) {
                    return Err(Unsettled::NotInWord(symbol.clone()));
                }
                symbols.extend(part);
            }
            splitter.name(symbols.into_iter().cloned().collect());
        }
        if let Some(symbol) = splitter.singles().filter(is_outside).min() {
            return Err(Unsettled::NotInTerm(symbol.clone()));
        }
        let mut alphabet = splitter.split(declared, budget)?;
        if subject.is_tabulated && alphabet.listed().len() <= FEW_SYMBOLS {
            let mut splitter = Splitter::default();
            splitter.add_alphabet(&alphabet);
            alphabet.listed().iter().for_each(|symbol| splitter.add_symbol(&symbol));
            alphabet = splitter.split(declared, budget)?;
        }
        if *self.alphabet != alphabet {
            (self.alphabet, self.table) = (Arc::new(alphabet), Arc::default());
        }
        let (alphabet, table) = (self.alphabet.clone(), self.table.clone());
        let (is_declared, algorithm) = (declared.is_some(), self.algorithm);
        Ok(Question { alphabet, budget, table, is_declared, algorithm })
    }
}

impl Language {
    /// Everything that it names, through all the definitions that it rests on.
    pub(super) fn mentions(&self, budget: &Budget) -> Result<&Splitter, Limit> {
        if let Some(known) = self.mentions_cell().get() {
            return Ok(known);
        }
        let mut splitter = Splitter::default();
        self.walk(|term| match term.mentions_cell().get() {
            Some(known) => splitter.add_all(known, budget).map(|()| false),
            None => term.op().mention(&mut splitter, budget).map(|()| true),
        })?;
        Ok(self.mentions_cell().get_or_init(|| Box::new(splitter)))
    }

    /// The symbols that it names on their own, not through a class, in no order.
    pub(crate) fn named_symbols(
        &self,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = &Symbol>, Limit> {
        Ok(self.mentions(budget)?.singles())
    }

    /// The first of its subterms that `is_wanted` and whose operator names `symbol` on its own.
    pub(crate) fn subterm_naming(
        &self,
        symbol: &Symbol,
        is_wanted: impl Fn(&Self) -> bool,
        budget: &Budget,
    ) -> Result<Option<&Self>, Limit> {
        let mut found = None;
        self.walk(|term| {
            if found.is_none() && is_wanted(term) {
                let mut own = Splitter::default();
                term.op().mention(&mut own, budget)?;
                found = own.singles().any(|single| single == symbol).then_some(term);
            }
            budget.spend(1).map(|()| found.is_none())
        })?;
        Ok(found)
    }
}
