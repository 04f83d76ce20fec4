//! The operators of the algebra. Matches over them list every one, so that a new operator does not
//! compile until it is handled everywhere.

use std::sync::Arc;

use crate::automata::alphabet::Splitter;
use crate::automata::lba::Lba;
use crate::automata::ops::BoolOp;
use crate::automata::regex::Regex;
use crate::automata::textbook::Book;
use crate::automata::transducer::Transducer;
use crate::automata::{Automaton, Budget, Limit, Symbol, Word};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Op {
    Words(Arc<[Arc<Word>]>),
    Regex(Arc<Regex>),
    Automaton(Given),
    Nonruns(Arc<Lba>, Arc<Word>),
    /// Within Σⁿ if the operand is fixed.
    Complement,
    Boolean(BoolOp),
    Concat,
    Star,
    Plus,
    Power(usize),
    Repeat(usize, usize),
    Determinize,
    Minimize,
    Trim,
    Complete,
    RemoveEps,
    Reduce,
    /// Of an [`Op::Regex`] without assertions, which may be marked.
    Thompson(Book),
    Reverse,
    Prefixes,
    Suffixes,
    Shuffle,
    LeftQuotient,
    RightQuotient,
    /// Each of these symbols by the operand after the first, all at once.
    Substitute(Arc<[Symbol]>),
    /// What the transducer writes on the operand's words.
    Image(Arc<Transducer>),
    Fixed(usize),
    /// Its operand, marked so that the terms above it know how they depend on it. The grader marks
    /// the submission.
    Marked,
}

/// What an operator does with the words of its operands, as far as attributes and plans care.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// It has no operands.
    Leaf,
    /// The same language in another automaton.
    Conversion,
    /// Whether it has a word depends only on which operands have that word.
    WordByWord,
    /// Each symbol of the operands' words is still there.
    KeepsSymbols,
    /// Its words can come from words with other symbols.
    DropsSymbols,
}

/// The operations that a nest lays out in one pass, as those of a regular expression are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Regular {
    Union,
    Concat,
    Star,
    Plus,
    Optional,
}

impl Op {
    pub(super) fn kind(&self) -> Kind {
        use Op::*;
        match self {
            Words(_) | Regex(_) | Automaton(_) | Nonruns(..) => Kind::Leaf,
            Determinize | Minimize | Trim | Complete | RemoveEps | Reduce | Thompson(_)
            | Marked => Kind::Conversion,
            Complement | Boolean(_) | Fixed(_) => Kind::WordByWord,
            Concat | Star | Plus | Power(_) | Repeat(..) | Reverse | Shuffle => Kind::KeepsSymbols,
            Prefixes | Suffixes | LeftQuotient | RightQuotient | Substitute(_) | Image(_) => {
                Kind::DropsSymbols
            }
        }
    }

    pub(super) fn as_regular(&self) -> Option<Regular> {
        use Op::*;
        match self {
            Boolean(BoolOp::Union) => Some(Regular::Union),
            Concat => Some(Regular::Concat),
            Star => Some(Regular::Star),
            Plus => Some(Regular::Plus),
            Repeat(0, 1) => Some(Regular::Optional),
            Words(_) | Regex(_) | Automaton(_) | Nonruns(..) | Complement | Boolean(_)
            | Power(_) | Repeat(..) | Determinize | Minimize | Trim | Complete | RemoveEps
            | Reduce | Thompson(_) | Reverse | Prefixes | Suffixes | Shuffle | LeftQuotient
            | RightQuotient | Substitute(_) | Image(_) | Fixed(_) | Marked => None,
        }
    }

    /// Adds the symbols and classes that it names itself.
    pub(super) fn mention(&self, splitter: &mut Splitter, budget: &Budget) -> Result<(), Limit> {
        use Op::*;
        match self {
            Words(words) => {
                for part in words.iter().flat_map(|word| word.symbols().chunks(1024)) {
                    budget.spend(part.len())?;
                    part.iter().for_each(|symbol| splitter.add_symbol(symbol));
                }
            }
            Regex(regex) => regex.for_each_label(&mut |label| splitter.add_label(label)),
            Automaton(automaton) => {
                splitter.add_alphabet(&automaton.alphabet);
                automaton.singles.iter().for_each(|symbol| splitter.add_symbol(&symbol));
            }
            Nonruns(machine, input) => {
                machine.symbols(input).for_each(|symbol| splitter.add_symbol(&symbol))
            }
            Substitute(symbols) => symbols.iter().for_each(|symbol| splitter.add_symbol(symbol)),
            Image(transducer) => {
                budget.spend(transducer.transitions.len())?;
                transducer.symbols().for_each(|symbol| splitter.add_symbol(symbol))
            }
            Complement | Boolean(_) | Concat | Star | Plus | Power(_) | Repeat(..)
            | Determinize | Minimize | Trim | Complete | RemoveEps | Reduce | Thompson(_)
            | Reverse | Prefixes | Suffixes | Shuffle | LeftQuotient | RightQuotient | Fixed(_)
            | Marked => {}
        }
        budget.spend(8)
    }
}

/// An automaton as a leaf. Two are equal if they have the same states, names and moves.
#[derive(Clone, Debug)]
pub(crate) struct Given(pub(crate) Automaton);

impl std::ops::Deref for Given {
    type Target = Automaton;

    fn deref(&self) -> &Automaton {
        &self.0
    }
}

impl PartialEq for Given {
    fn eq(&self, other: &Self) -> bool {
        self.nfa == other.nfa && self.names == other.names && self.alphabet == other.alphabet
    }
}

impl From<Automaton> for Op {
    fn from(automaton: Automaton) -> Self {
        Self::Automaton(Given(automaton))
    }
}
