//! Settles Σ when a question is asked of some terms.

use rustc_hash::FxHashSet;

use super::build::Question;
use super::environment::Declaration;
use super::session::Interpreter;
use super::stop::{Evaluated, Stop};
use super::term::{Op, Reliance, Term};
use crate::automata::alphabet::{Splitter, SymbolSet};
use crate::automata::{Budget, Limit, Symbol, Word};
use crate::diagnostic::{Diagnostic, Place, abridged};

/// Up to this many symbols, a table has a column for each rather than for each class.
const FEW_SYMBOLS: usize = 8;

/// What a question is about.
#[derive(Clone, Copy, Default)]
pub(super) struct Subject<'a> {
    pub(super) terms: &'a [&'a Term],
    /// A word that is to be read. Its symbols join Σ, but split no class.
    pub(super) word: Option<(&'a Word, &'a Place)>,
    /// The answer depends on Σ whatever the terms are.
    pub(super) uses_sigma: bool,
    /// The answer is a table for people to read.
    pub(super) is_tabulated: bool,
}

impl<'a> Subject<'a> {
    pub(super) fn of(terms: &'a [&'a Term]) -> Self {
        Self { terms, ..Self::default() }
    }
}

/// Adds what `op` itself names.
fn mention(op: &Op, splitter: &mut Splitter, budget: &Budget) -> Result<(), Limit> {
    match op {
        Op::Words(words) => {
            for word in words {
                budget.spend(word.len())?;
                word.symbols().iter().for_each(|symbol| splitter.add_symbol(symbol));
            }
        }
        Op::Regex(regex) => regex.for_each_label(&mut |label| splitter.add_label(label)),
        Op::Automaton(automaton) => {
            splitter.add_alphabet(&automaton.alphabet);
            automaton.singles.iter().for_each(|symbol| splitter.add_symbol(&symbol));
        }
        Op::Nonruns(machine, input) => {
            machine.symbols(input).for_each(|symbol| splitter.add_symbol(&symbol))
        }
        Op::Substitute(symbol) => splitter.add_symbol(symbol),
        _ => {}
    }
    budget.spend(8)
}

/// Each distinct term below `root`, going on into those for which `visit` says so.
fn walk<'t>(
    root: &'t Term,
    mut visit: impl FnMut(&'t Term) -> Result<bool, Limit>,
) -> Result<(), Limit> {
    let (mut seen, mut pending) = (FxHashSet::default(), vec![root]);
    while let Some(term) = pending.pop() {
        if (term.holders() == 1 || seen.insert(term.id())) && visit(term)? {
            pending.extend(term.operands.iter().rev());
        }
    }
    Ok(())
}

/// Everything that `root` names, through all the definitions that it rests on.
fn mentions<'t>(root: &'t Term, budget: &Budget) -> Result<&'t Splitter, Limit> {
    if let Some(known) = root.mentions.get() {
        return Ok(known);
    }
    let mut splitter = Splitter::default();
    walk(root, |term| match term.mentions.get() {
        Some(known) => splitter.add_all(known, budget).map(|()| false),
        None => mention(&term.op, &mut splitter, budget).map(|()| true),
    })?;
    Ok(root.mentions.get_or_init(|| Box::new(splitter)))
}

impl<'a> Interpreter<'a> {
    pub(super) fn ask(&mut self, subject: Subject) -> Evaluated<Question<'a>> {
        let mut splitter = Splitter::default();
        for term in subject.terms {
            splitter.add_all(mentions(term, self.budget)?, self.budget)?;
        }
        let declaration = self.session.environment.declaration.as_ref();
        let declared = declaration.map(|declaration| &*declaration.symbols);
        if let Some(declaration) = declaration {
            self.refuse_strays(subject, &splitter, declaration)?;
        }
        if let Some((word, _)) = subject.word {
            splitter.name(SymbolSet::from_iter(
                FxHashSet::from_iter(word.symbols()).into_iter().cloned(),
            ));
        }
        let mut alphabet = splitter.split(declared, self.budget)?;
        if subject.is_tabulated && alphabet.listed().len() <= FEW_SYMBOLS {
            let mut splitter = Splitter::default();
            splitter.add_alphabet(&alphabet);
            alphabet.listed().iter().for_each(|symbol| splitter.add_symbol(&symbol));
            alphabet = splitter.split(declared, self.budget)?;
        }

        if declared.is_none()
            && (subject.uses_sigma || subject.terms.iter().any(|term| term.traits.depends_on_sigma))
        {
            let sigma = alphabet.to_string();
            if !self.sigmas.contains(&sigma) && self.sigmas.len() < 4 {
                self.sigmas.push(sigma);
            }
        }
        let (is_declared, algorithm) = (declared.is_some(), self.session.settings.algorithm);
        Ok(self.session.workshop.question(alphabet, is_declared, algorithm, self.budget))
    }

    /// Under a declaration, a single symbol outside Σ is an error.
    fn refuse_strays(
        &self,
        subject: Subject,
        splitter: &Splitter,
        declaration: &Declaration,
    ) -> Evaluated<()> {
        let is_stray = |symbol: &&Symbol| !declaration.symbols.contains(symbol);
        let in_word = subject
            .word
            .and_then(|(word, place)| Some((word.symbols().iter().find(is_stray)?, place)));
        if let Some((symbol, place)) = in_word {
            return Err(self.stray(symbol, Some(place), declaration).into());
        }
        let Some(symbol) = splitter.singles().filter(is_stray).min() else { return Ok(()) };

        let find_in = |root: &Term| -> Result<Option<Option<Place>>, Limit> {
            let mut found = None;
            walk(root, |term| {
                let mut own = Splitter::default();
                mention(&term.op, &mut own, self.budget)?;
                if found.is_none() && own.singles().any(|single| single == symbol) {
                    found = Some(term.place.clone());
                }
                Ok(found.is_none())
            })?;
            Ok(found)
        };
        if let Some(submission) = &self.session.submission
            && subject.terms.iter().any(|term| term.traits.reliance != Reliance::None)
            && let Some(place) = find_in(submission)?
        {
            return Err(Stop::SubmissionFault(Box::new(self.stray(
                symbol,
                place.as_ref(),
                declaration,
            ))));
        }
        let mut places = subject.terms.iter().filter_map(|term| find_in(term).transpose());
        Err(self.stray(symbol, places.next().transpose()?.flatten().as_ref(), declaration).into())
    }

    fn stray(
        &self,
        symbol: &Symbol,
        written: Option<&Place>,
        declaration: &Declaration,
    ) -> Diagnostic {
        let sigma = abridged(&declaration.symbols.label_items().join(", "), 60);
        let error = Diagnostic::new(format!(
            "the symbol `{symbol}` is not in the declared alphabet {{{sigma}}}"
        ));
        let error = match written {
            Some(place) if self.statement.contains(place) => error.also(place.clone(), ""),
            Some(place) if !place.text().is_empty() => {
                error.also(self.statement.clone(), "").also(place.clone(), "it is named here")
            }
            _ => error.also(self.statement.clone(), ""),
        };
        match symbol.as_char().is_some() && !declaration.symbols.names().is_empty() {
            true => error.help("`\"ab\"` has one symbol for each character; longer symbols are written `[req, ack]`"),
            false => error.help("change the symbol, or add it to the `alphabet` statement"),
        }
    }

    /// An error that lies in the words of `term`, and so may be the fault of a submission.
    pub(super) fn fault_of(term: &Term, error: Diagnostic) -> Stop {
        if term.traits.reliance == Reliance::None {
            error.into()
        } else {
            Stop::SubmissionFault(Box::new(error))
        }
    }
}
