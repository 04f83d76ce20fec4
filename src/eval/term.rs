//! Lazy terms. `A & !C` is a shared node over its operands; nothing is built until a question is
//! asked, because only then is Σ known.
//!
//! A loop can make a term 100,000 deep, so nothing here or elsewhere walks or drops one by recursion.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use super::build::Cache;
use crate::automata::alphabet::{Label, Splitter};
use crate::automata::lba::Lba;
use crate::automata::ops::BoolOp;
use crate::automata::regex::Regex;
use crate::automata::{Automaton, Symbol, Word};
use crate::diagnostic::Place;

#[derive(Debug)]
pub(super) enum Op {
    Words(Vec<Arc<Word>>),
    Regex(Arc<Regex>),
    Automaton(Automaton),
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
    Reverse,
    Prefixes,
    Suffixes,
    Shuffle,
    LeftQuotient,
    RightQuotient,
    Substitute(Symbol),
    Fixed(usize),
    /// Its operand, marked as the work that is being graded.
    Submission,
}

impl Op {
    fn keeps_language(&self) -> bool {
        use Op::*;
        matches!(self, Determinize | Minimize | Trim | Complete | RemoveEps | Reduce | Submission)
    }

    pub(super) fn is_regular(&self) -> bool {
        matches!(
            self,
            Self::Boolean(BoolOp::Union)
                | Self::Concat
                | Self::Star
                | Self::Plus
                | Self::Repeat(0, 1)
        )
    }
}

/// How a term rests on the submission that is being graded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reliance {
    #[default]
    None,
    /// Whether it has a word depends only on whether the submission has that word.
    WordByWord,
    Otherwise,
}

/// What the shape of a term shows, whatever Σ is.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Traits {
    /// All its words have this length.
    pub(super) length: Option<usize>,
    /// It is a value of the shared table, of that length.
    pub(super) is_fixed: bool,
    /// It is one word, perhaps put together by `.` and `**`.
    pub(super) is_word: bool,
    /// Building it takes Σ.
    pub(super) uses_sigma: bool,
    /// Its words can change with Σ. Those of `A & !C` cannot, since A names all their symbols.
    pub(super) depends_on_sigma: bool,
    /// Even its words over the symbols that it names can, as those of `prefixes(!A)`.
    hides_sigma: bool,
    /// Building it takes a subset construction that nobody asked for.
    pub(super) determinizes: bool,
    /// How many regular operations are nested at its top.
    pub(super) regular_depth: u32,
    pub(super) reliance: Reliance,
}

#[derive(Debug)]
pub(super) struct Node {
    pub(super) op: Op,
    pub(super) operands: Vec<Term>,
    pub(super) traits: Traits,
    /// Where the symbols that `op` itself names were written.
    pub(super) place: Option<Place>,
    /// What it names through all its operands, once a question has asked.
    pub(super) mentions: OnceCell<Box<Splitter>>,
    pub(super) cache: RefCell<Option<Box<Cache>>>,
}

#[derive(Clone, Debug)]
pub(super) struct Term(Rc<Node>);

impl std::ops::Deref for Term {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.operands);
        while let Some(Term(operand)) = pending.pop() {
            if let Some(mut last_holder) = Rc::into_inner(operand) {
                pending.append(&mut last_holder.operands);
            }
        }
    }
}

impl Term {
    pub(super) fn new(op: Op, operands: impl Into<Vec<Self>>) -> Self {
        Self::at(None, op, operands.into())
    }

    pub(super) fn leaf(op: Op, place: Place) -> Self {
        Self::at(Some(place), op, Vec::new())
    }

    pub(super) fn at(place: Option<Place>, op: Op, operands: Vec<Self>) -> Self {
        let traits = traits_of(&op, &operands);
        Self(Rc::new(Node {
            op,
            operands,
            traits,
            place,
            mentions: OnceCell::new(),
            cache: RefCell::default(),
        }))
    }

    /// Any one symbol.
    pub(super) fn sigma() -> Self {
        Self::new(Op::Regex(Arc::new(Regex::Step(Label::any()))), [])
    }

    /// Tells terms apart while they live.
    pub(super) fn id(&self) -> *const Node {
        Rc::as_ptr(&self.0)
    }

    /// How many names and terms hold it.
    pub(super) fn holders(&self) -> usize {
        Rc::strong_count(&self.0)
    }

    /// The length, if it is a value of the shared table.
    pub(super) fn fixed_length(&self) -> Option<usize> {
        self.traits.length.filter(|_| self.traits.is_fixed)
    }

    /// Itself without the mark of a submission.
    pub(super) fn unmarked(&self) -> &Self {
        if matches!(self.op, Op::Submission) { &self.operands[0] } else { self }
    }

    /// Left to right, what remains when it is taken apart at the top and at each operand that
    /// `is_link` accepts and that nothing else holds.
    pub(super) fn chain(&self, is_link: impl Fn(&Self) -> bool) -> Vec<&Self> {
        let (mut parts, mut pending) = (Vec::new(), Vec::from_iter(self.operands.iter().rev()));
        while let Some(term) = pending.pop() {
            if term.holders() == 1 && term.cache.borrow().is_none() && is_link(term) {
                pending.extend(term.operands.iter().rev());
            } else {
                parts.push(term);
            }
        }
        parts
    }
}

fn traits_of(op: &Op, operands: &[Term]) -> Traits {
    let any = |has: fn(&Traits) -> bool| operands.iter().any(|operand| has(&operand.traits));
    let all = |has: fn(&Traits) -> bool| operands.iter().all(|operand| has(&operand.traits));
    let [first, second] =
        [0, 1].map(|at| operands.get(at).and_then(|operand| operand.traits.length));
    let is_fixed = match op {
        Op::Fixed(_) => true,
        Op::Boolean(_) => all(|traits| traits.is_fixed) && first == second,
        Op::Complement | Op::Concat | Op::Power(_) => all(|traits| traits.is_fixed),
        _ => false,
    };
    let length = match op {
        Op::Words(words) => words
            .first()
            .map(|word| word.len())
            .filter(|&length| words.iter().all(|word| word.len() == length)),
        Op::Regex(regex) => regex.word_length(),
        Op::Fixed(length) => Some(*length),
        Op::Complement => first.filter(|_| is_fixed),
        Op::Boolean(BoolOp::Intersection) => first.or(second),
        Op::Boolean(BoolOp::Difference) | Op::Reverse => first,
        Op::Boolean(_) => first.filter(|_| first == second),
        Op::Concat | Op::Shuffle => first.zip(second).map(|(a, b)| a.saturating_add(b)),
        Op::Power(count) => first.map(|length| length.saturating_mul(*count)),
        _ => first.filter(|_| op.keeps_language()),
    };
    let mut uses_sigma = any(|traits| traits.uses_sigma);
    match op {
        Op::Regex(regex) => {
            regex.for_each_label(&mut |label| uses_sigma |= matches!(label, Label::Except { .. }))
        }
        Op::Automaton(automaton) => uses_sigma = automaton.is_open(),
        Op::Complement | Op::Nonruns(..) => uses_sigma = true,
        _ => {}
    }
    let drops_symbols = matches!(
        op,
        Op::Prefixes | Op::Suffixes | Op::LeftQuotient | Op::RightQuotient | Op::Substitute(_)
    );
    let hides_sigma = any(|traits| traits.hides_sigma)
        || (drops_symbols && any(|traits| traits.depends_on_sigma));
    let depends_on_sigma = match op {
        _ if hides_sigma || operands.is_empty() || matches!(op, Op::Complement) => uses_sigma,
        Op::Boolean(BoolOp::Intersection) => all(|traits| traits.depends_on_sigma),
        Op::Boolean(BoolOp::Difference) => operands[0].traits.depends_on_sigma,
        _ => any(|traits| traits.depends_on_sigma),
    };
    let inherited =
        operands.iter().map(|operand| operand.traits.reliance).max().unwrap_or_default();
    Traits {
        length,
        is_fixed,
        is_word: match op {
            Op::Words(words) => words.len() == 1,
            Op::Concat | Op::Power(_) => all(|traits| traits.is_word),
            _ => false,
        },
        uses_sigma,
        depends_on_sigma,
        hides_sigma,
        determinizes: match op {
            _ if is_fixed => false,
            Op::Complement | Op::Boolean(BoolOp::Difference | BoolOp::SymmetricDifference) => true,
            Op::Determinize | Op::Minimize => false,
            _ => any(|traits| traits.determinizes),
        },
        regular_depth: match op.is_regular() && !is_fixed {
            true => operands
                .iter()
                .map(|operand| operand.traits.regular_depth)
                .max()
                .unwrap_or(0)
                .saturating_add(1),
            false => 0,
        },
        reliance: match op {
            Op::Submission => Reliance::WordByWord,
            Op::Complement | Op::Boolean(_) | Op::Fixed(_) => inherited,
            _ if op.keeps_language() || inherited == Reliance::None => inherited,
            _ => Reliance::Otherwise,
        },
    }
}
