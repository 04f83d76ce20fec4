//! Lazy terms. `A & !C` is a shared node over its operands; nothing is built until a question is
//! asked, because only then is Σ known.
//!
//! A loop can make a term 100,000 deep, so nothing here or elsewhere walks or drops one by recursion.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashSet;

use super::attributes::Attributes;
use super::cache::Cache;
use super::operator::Op;
use crate::automata::alphabet::{Label, Splitter};
use crate::automata::ops::BoolOp;
use crate::automata::regex::Regex;
use crate::automata::{Limit, Word};

/// A regular language, as the expression that defines it.
///
/// Combining languages takes constant time and builds nothing. A question builds only what it
/// needs, so `!a` costs nothing even where the complement has 2ⁿ states. Clones share their
/// storage, and what has been built for one question may speed up the next but never changes its
/// answer.
///
/// | Rust | Meaning |
/// |---|---|
/// | `&a \| &b`, `&a & &b` | union, intersection |
/// | `&a - &b`, `&a ^ &b` | difference, symmetric difference |
/// | `!&a` | complement, within Σ* |
/// | `&a * &b` | concatenation |
///
/// Each operator takes values as well as references.
#[derive(Clone)]
pub struct Language(Arc<Term>);

struct Term {
    op: Op,
    operands: Vec<Language>,
    attributes: Attributes,
    /// Whatever the client wants back when a symbol that `op` names is at fault.
    origin: Option<Box<dyn Any + Send + Sync>>,
    /// What it names through all its operands, once a question has asked.
    mentions: OnceLock<Box<Splitter>>,
    cache: Mutex<Option<Box<Cache>>>,
}

/// Tells terms apart while they live.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct TermId(usize);

impl Drop for Term {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.operands);
        while let Some(Language(operand)) = pending.pop() {
            if let Some(mut last_holder) = Arc::into_inner(operand) {
                pending.append(&mut last_holder.operands);
            }
        }
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Language").field("depth", &self.attributes().depth).finish_non_exhaustive()
    }
}

impl Language {
    pub(crate) fn new(op: Op, operands: impl Into<Vec<Self>>) -> Self {
        Self::make(op, operands.into(), None)
    }

    /// A term whose operator names symbols, with where they came from.
    pub(crate) fn with_origin(
        op: Op,
        operands: impl Into<Vec<Self>>,
        origin: impl Any + Send + Sync,
    ) -> Self {
        Self::make(op, operands.into(), Some(Box::new(origin)))
    }

    fn make(op: Op, operands: Vec<Self>, origin: Option<Box<dyn Any + Send + Sync>>) -> Self {
        let attributes = Attributes::of(&op, operands.iter().map(Self::attributes));
        let (mentions, cache) = Default::default();
        Self(Arc::new(Term { op, operands, attributes, origin, mentions, cache }))
    }

    pub(crate) fn of_word(word: Arc<Word>, origin: impl Any + Send + Sync) -> Self {
        Self::with_origin(Op::Words([word].into()), [], origin)
    }

    /// The language without words.
    pub fn empty() -> Self {
        Self::new(Op::Words([].into()), [])
    }

    /// The words of one symbol, for each symbol of Σ. Its star has every word.
    pub fn sigma() -> Self {
        Self::new(Op::Regex(Arc::new(Regex::Step(Label::any()))), [])
    }

    /// Σ*.
    pub(crate) fn everything() -> Self {
        Self::new(Op::Star, [Self::sigma()])
    }

    pub(crate) fn boolean(op: BoolOp, first: Self, second: Self) -> Self {
        Self::new(Op::Boolean(op), [first, second])
    }

    pub(crate) fn op(&self) -> &Op {
        &self.0.op
    }

    pub(crate) fn operands(&self) -> &[Self] {
        &self.0.operands
    }

    pub(crate) fn attributes(&self) -> &Attributes {
        &self.0.attributes
    }

    /// Whether the two are one node, and not just alike.
    pub(crate) fn is(&self, other: &Self) -> bool {
        self.id() == other.id()
    }

    pub(crate) fn origin<T: Any>(&self) -> Option<&T> {
        self.0.origin.as_ref()?.downcast_ref()
    }

    /// The length, if it is a value of the shared table.
    pub(crate) fn fixed_length(&self) -> Option<usize> {
        self.attributes().length.filter(|_| self.attributes().is_fixed)
    }

    /// Itself without an [`Op::Marked`] at its top.
    pub(crate) fn unmarked(&self) -> &Self {
        if *self.op() == Op::Marked { &self.operands()[0] } else { self }
    }

    /// The expression, if that is all there is to it.
    pub(crate) fn as_regex(&self) -> Option<&Regex> {
        if let Op::Regex(regex) = self.unmarked().op() { Some(regex) } else { None }
    }

    pub(super) fn id(&self) -> TermId {
        TermId(Arc::as_ptr(&self.0).addr())
    }

    /// How many names and terms hold it. No choice that can be seen may rest on this.
    pub(super) fn holders(&self) -> usize {
        Arc::strong_count(&self.0)
    }

    /// Whether nothing would be gained by building it on its own. The same warning holds.
    pub(super) fn is_private(&self) -> bool {
        self.holders() == 1 && self.with_cache(|cache| cache.is_none())
    }

    pub(super) fn mentions_cell(&self) -> &OnceLock<Box<Splitter>> {
        &self.0.mentions
    }

    pub(super) fn with_cache<T>(&self, work: impl FnOnce(&mut Option<Box<Cache>>) -> T) -> T {
        work(&mut self.0.cache.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Left to right, what remains when it is taken apart at the top and at each operand that
    /// `is_link` accepts. That is given the operand's parent and its position there.
    pub(super) fn chain(&self, is_link: impl Fn(&Self, usize) -> bool) -> Vec<&Self> {
        fn below(parent: &Language) -> impl Iterator<Item = (&Language, usize)> {
            (0..parent.operands().len()).rev().map(move |at| (parent, at))
        }
        let (mut parts, mut pending) = (Vec::new(), Vec::from_iter(below(self)));
        while let Some((parent, at)) = pending.pop() {
            match is_link(parent, at) {
                true => pending.extend(below(&parent.operands()[at])),
                false => parts.push(&parent.operands()[at]),
            }
        }
        parts
    }

    /// The [chain](Self::chain) through the operands that are private and that `is_link` accepts.
    pub(super) fn private_chain(&self, is_link: impl Fn(&Self) -> bool) -> Vec<&Self> {
        self.chain(|parent, at| {
            is_link(&parent.operands()[at]) && parent.operands()[at].is_private()
        })
    }

    /// Each distinct term from this one down, going on into those for which `visit` says so.
    pub(crate) fn walk<'t>(
        &'t self,
        mut visit: impl FnMut(&'t Self) -> Result<bool, Limit>,
    ) -> Result<(), Limit> {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![self]);
        while let Some(term) = pending.pop() {
            if (term.holders() == 1 || seen.insert(term.id())) && visit(term)? {
                pending.extend(term.operands().iter().rev());
            }
        }
        Ok(())
    }
}
