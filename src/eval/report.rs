//! Outcomes as data. `render` turns them into text, JSON and HTML.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigInt;

use crate::automata::{Automaton, Symbol, Word};
use crate::diagnostic::{Diagnostic, Place, Span};
use crate::explain::{Figure, Side, Table};

/// What one statement has to say.
#[derive(Debug)]
pub(crate) struct Report {
    /// The statement.
    pub(crate) place: Place,
    /// The statement of the outermost script that it ran under.
    pub(crate) top_level: Span,
    pub(crate) outcome: Outcome,
    /// Σ, if it was inferred and the answer can depend on it.
    pub(crate) sigma: Option<String>,
    pub(crate) elapsed: Duration,
}

impl Report {
    pub(crate) fn verdict(&self) -> Option<&Verdict> {
        match &self.outcome {
            Outcome::Check(verdict) => Some(verdict),
            Outcome::Explain { verdict, .. } => verdict.as_ref(),
            _ => None,
        }
    }
}

#[derive(Debug)]
pub(crate) enum Outcome {
    Check(Verdict),
    Print(Vec<Printed>),
    Words(WordBatch),
    /// With the automaton, for a picture, unless it was too large to make.
    Show(Shown, Option<Automaton>),
    /// With the verdict if a property was explained.
    Explain {
        source: String,
        tables: Vec<Table>,
        verdict: Option<Verdict>,
    },
    /// Only at the prompt.
    Bound(Arc<str>, Printed),
    /// Only at the prompt.
    Saved(PathBuf),
    Warning(Diagnostic),
}

/// Some of the words of one list. A long list is reported in several, so that it is never held whole.
#[derive(Debug)]
pub(crate) struct WordBatch {
    pub(crate) words: Vec<Word>,
    /// How many came in earlier batches.
    pub(crate) before: usize,
    /// In the last batch: whether the language has more words than were listed.
    pub(crate) more: Option<bool>,
}

#[derive(Clone, Debug)]
pub(crate) enum Printed {
    Number(BigInt),
    Word(Arc<Word>),
    /// One line about any other value.
    Summary(String),
}

#[derive(Debug)]
pub(crate) enum Shown {
    /// A literal or an expression that reads back.
    Source(String),
    Table(Table),
}

#[derive(Debug)]
pub(crate) struct Verdict {
    /// The property as it was written.
    pub(crate) property: Place,
    pub(crate) holds: bool,
    pub(crate) evidence: Evidence,
    /// The method that decided it and the nodes that it stored, if there was a search.
    pub(crate) effort: Option<(&'static str, usize)>,
    /// When grading: the least words that the submission wrongly accepts and wrongly rejects.
    pub(crate) mistakes: [Option<Word>; 2],
    /// False if a limit ended the search for them, so that there may be others and lesser ones.
    pub(crate) are_mistakes_least: bool,
    /// Until the figures are made: the languages that it is about, and the word of an `in`.
    pub(super) sides: Vec<Side>,
    pub(super) member: Option<Arc<Word>>,
    /// Only for a page: the automata, with what the evidence speaks of.
    pub(crate) figures: Vec<Figure>,
}

impl Verdict {
    /// The word that comes with the answer, and whether it is known to be the least.
    pub(crate) fn word(&self) -> Option<(&Word, bool)> {
        match &self.evidence {
            Evidence::Word { word, is_least, .. } => Some((word, *is_least)),
            Evidence::Parts(parts) if parts.len() == 1 => parts[0].word(),
            _ => None,
        }
    }
}

/// Why a property, without its `not`s, is true or false. Languages go by their text in the check.
#[derive(Debug)]
pub(crate) enum Evidence {
    None,
    /// `is_run` if the word is the accepting run of a machine.
    Word {
        word: Word,
        is_least: bool,
        inside: Option<String>,
        outside: Option<String>,
        is_run: bool,
        replay: Option<Box<Replay>>,
        /// If the word has a character that cannot be seen: the least word of printable ASCII that
        /// refutes the same, and whether it is on the same side.
        readable: Option<(Word, bool)>,
    },
    /// Strict inclusion fails because these two are equal.
    Equal([String; 2]),
    /// A word was read to its end. `states` has the set reached, if an automaton was built.
    Ended {
        is_accepted: bool,
        states: Option<String>,
    },
    /// No move reads the symbol after the first `read`, from these states.
    Died {
        word: Arc<Word>,
        read: usize,
        states: Option<String>,
        /// A symbol that they do have a move on, whose name begins with that of the one they lack.
        longer: Option<Symbol>,
    },
    /// Every xyⁿz is in the language.
    Pump([Word; 3]),
    SeveralStarts(Vec<String>),
    /// From `state`, on `symbol` or else on ε.
    Choice {
        state: String,
        symbol: Option<String>,
        targets: Vec<String>,
    },
    MissingMove {
        state: String,
        symbol: String,
    },
    /// No word leads to this state.
    Unreachable(String),
    /// These two states accept the same words.
    Equivalent([String; 2]),
    /// The first few states of one automaton, each with its name in an isomorphic one.
    Renaming(Vec<String>),
    /// Two automata, each with its number of states, that are not isomorphic.
    NoRenaming([(String, usize); 2]),
    Numbers([BigInt; 2]),
    /// The two sides, which are sets of states.
    States([String; 2]),
    /// The values of the variables that settle a `for all` or an `exists`, and the verdict for them.
    Case(Vec<(Arc<str>, Printed)>, Box<Verdict>),
    /// The parts of an `and` or an `or` that settle it.
    Parts(Vec<Verdict>),
}

/// For a word of letters that one side alone would spell with fewer bits.
#[derive(Debug)]
pub(crate) struct Replay {
    /// Those of the question, in the order of a letter's bits.
    pub(crate) variables: String,
    /// Each side that has fewer, with its own.
    pub(crate) fewer: Vec<(String, String)>,
    /// For each side, a check that holds.
    pub(crate) checks: Vec<String>,
}
