//! Expressions with only union, concatenation and star. They simplify no further than one would in
//! passing on a board, so that a reader can check each step.

use std::iter::repeat_n;
use std::rc::Rc;

use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::regex::{ClassRegex, Regex, Shape as Compact};
use crate::automata::{Budget, Limit};

const MAX_SIZE: usize = 20_000;
pub(crate) const TOO_LONG: Limit =
    Limit::Size { what: "characters in a regular expression", most: MAX_SIZE as u64 };
/// Below what `textbook` reads, and little enough for recursion.
const MAX_DEPTH: usize = 240;
const TOO_DEEP: Limit =
    Limit::Size { what: "levels in a regular expression", most: MAX_DEPTH as u64 };

#[derive(Debug, PartialEq, Eq)]
enum Shape {
    Class(ClassId),
    /// None is a `Concat`. Without parts it is ε.
    Concat(Vec<Expression>),
    /// Two or more, all different, none a `Union`.
    Union(Vec<Expression>),
    Star(Expression),
}

#[derive(Debug, PartialEq, Eq)]
struct Node {
    /// The number of classes and signs. It comes first, so that most comparisons end there.
    size: usize,
    depth: usize,
    shape: Shape,
}

/// An expression for a language that is not empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expression(Rc<Node>);

/// How tightly the text of an expression holds together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

impl Binding {
    /// `text`, which binds like this, in a place that needs `needed`.
    pub(crate) fn fit(self, text: String, needed: Self) -> String {
        if self < needed { format!("({text})") } else { text }
    }
}

/// How expressions are written.
pub(crate) struct Spelling<'a> {
    /// The alternatives that stand for some classes: one or more.
    pub(crate) classes: &'a dyn Fn(&[ClassId]) -> Vec<String>,
    /// What stands between two factors.
    pub(crate) dot: &'a str,
}

impl Expression {
    fn new(shape: Shape) -> Self {
        let (own, parts) = match &shape {
            Shape::Class(_) => (1, &[][..]),
            Shape::Concat(parts) => (usize::from(parts.is_empty()), &parts[..]),
            Shape::Union(parts) => (parts.len() - 1, &parts[..]),
            Shape::Star(body) => (1, std::slice::from_ref(body)),
        };
        let size = parts.iter().map(Self::size).fold(own, usize::saturating_add);
        let depth = 1 + parts.iter().map(Self::depth).max().unwrap_or(0);
        Self(Rc::new(Node { size, depth, shape }))
    }

    pub(crate) fn epsilon() -> Self {
        Self::new(Shape::Concat(Vec::new()))
    }

    /// `class` may be ε.
    pub(crate) fn class(class: ClassId) -> Self {
        if class == ClassId::EPSILON { Self::epsilon() } else { Self::new(Shape::Class(class)) }
    }

    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.depth
    }

    fn factors(&self) -> &[Self] {
        if let Shape::Concat(parts) = &self.0.shape { parts } else { std::slice::from_ref(self) }
    }

    fn alternatives(&self) -> &[Self] {
        if let Shape::Union(parts) = &self.0.shape { parts } else { std::slice::from_ref(self) }
    }

    /// εr = rε = r.
    pub(crate) fn concat<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut factors = Vec::from_iter(parts.into_iter().flat_map(Self::factors).cloned());
        if factors.len() == 1 { factors.remove(0) } else { Self::new(Shape::Concat(factors)) }
    }

    /// r + r = r. `None` is ∅.
    pub(crate) fn union<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Option<Self> {
        let mut alternatives = Vec::new();
        for part in parts {
            let known = alternatives.len();
            for alternative in part.alternatives() {
                if !alternatives[..known].contains(alternative) {
                    alternatives.push(alternative.clone());
                }
            }
        }
        match alternatives.len() {
            0 | 1 => alternatives.pop(),
            _ => Some(Self::new(Shape::Union(alternatives))),
        }
    }

    /// `old + more`, unless that is too large.
    pub(super) fn extended(
        old: Option<&Self>,
        more: &Self,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let sum = Self::union(old.into_iter().chain([more])).expect("it has a part");
        budget.spend(32 + sum.size())?;
        sum.checked()
    }

    fn checked(self) -> Result<Self, Limit> {
        match (self.size() > MAX_SIZE, self.depth() > MAX_DEPTH) {
            (true, _) => Err(TOO_LONG),
            (_, true) => Err(TOO_DEEP),
            _ => Ok(self),
        }
    }

    /// With the count written out.
    fn repeated(&self, min: usize, max: Option<usize>) -> Result<Self, Limit> {
        if self.size().saturating_mul(max.unwrap_or(min)) > MAX_SIZE {
            return Err(TOO_LONG);
        }
        let (rest, count) = match max {
            Some(max) => (Self::union([&Self::epsilon(), self]).expect("it has a part"), max - min),
            None => (self.star(), 1),
        };
        Self::concat(repeat_n(self, min).chain(repeat_n(&rest, count))).checked()
    }

    fn of_classes(classes: &[ClassId]) -> Option<Self> {
        Self::union(&Vec::from_iter(classes.iter().map(|&class| Self::class(class))))
    }

    /// `None` if that is too large.
    pub(crate) fn written_out(regex: &ClassRegex) -> Option<Self> {
        let all =
            |parts: &[ClassRegex]| parts.iter().map(Self::written_out).collect::<Option<Vec<_>>>();
        match regex.shape() {
            Compact::Classes(classes) => Self::of_classes(classes)?.checked().ok(),
            Compact::Concat(parts) => Self::concat(&all(parts)?).checked().ok(),
            Compact::Union(parts) => Self::union(&all(parts)?)?.checked().ok(),
            Compact::Repeat(body, min, max) => Self::written_out(body)?.repeated(*min, *max).ok(),
        }
    }

    /// `None` is ∅.
    ///
    /// # Panics
    /// If `regex` has an assertion.
    pub(crate) fn of_regex(
        regex: &Regex,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Option<Self>, Limit> {
        let parts = regex.parts().iter().map(|part| Self::of_regex(part, alphabet, budget));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        let whole = match regex {
            Regex::Step(label) => Self::of_classes(&alphabet.classes_of(label)),
            Regex::Concat(_) => {
                parts.into_iter().collect::<Option<Vec<_>>>().map(|all| Self::concat(&all))
            }
            Regex::Union(_) => Self::union(parts.iter().flatten()),
            &Regex::Repeat { min, max, .. } => match &parts[0] {
                Some(body) => Some(body.repeated(min as usize, max.map(|max| max as usize))?),
                None => (min == 0).then(Self::epsilon),
            },
            Regex::Edge(_) | Regex::Look { .. } => panic!("an assertion cannot be written"),
        };
        budget.spend(32 + whole.as_ref().map_or(0, Self::size))?;
        whole.map(Self::checked).transpose()
    }

    pub(crate) fn has_empty_word(&self) -> bool {
        match &self.0.shape {
            Shape::Class(_) => false,
            Shape::Concat(parts) => parts.iter().all(Self::has_empty_word),
            Shape::Union(parts) => parts.iter().any(Self::has_empty_word),
            Shape::Star(_) => true,
        }
    }

    /// Brzozowski's derivative, multiplied out into a sum so that there are only finitely many.
    /// `None` is ∅.
    pub(crate) fn derivative(
        &self,
        class: ClassId,
        budget: &Budget,
    ) -> Result<Option<Self>, Limit> {
        let mut sum = None;
        let mut add = |part: &Self, rest: &[Self]| {
            for term in part.derivative(class, budget)?.iter().flat_map(Self::alternatives) {
                sum = Some(Self::extended(
                    sum.as_ref(),
                    &Self::concat([term].into_iter().chain(rest)),
                    budget,
                )?);
            }
            budget.spend(part.size())
        };
        match &self.0.shape {
            Shape::Class(own) => return Ok((*own == class).then(Self::epsilon)),
            Shape::Union(parts) => parts.iter().try_for_each(|part| add(part, &[]))?,
            Shape::Star(body) => add(body, std::slice::from_ref(self))?,
            Shape::Concat(parts) => {
                let optional = parts.iter().take_while(|part| part.has_empty_word()).count();
                (0..parts.len().min(optional + 1))
                    .try_for_each(|at| add(&parts[at], &parts[at + 1..]))?
            }
        }
        Ok(sum)
    }

    /// Whether the two differ at most in the order of their outermost sum.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.size() == other.size()
            && self.alternatives().iter().all(|part| other.alternatives().contains(part))
    }

    /// ε* = ε, (ε + r)* = r* and (r*)* = r*.
    pub(crate) fn star(&self) -> Self {
        match Self::union(self.alternatives().iter().filter(|part| !part.factors().is_empty())) {
            None => Self::epsilon(),
            Some(body) if matches!(body.0.shape, Shape::Star(_)) => body,
            Some(body) => Self::new(Shape::Star(body)),
        }
    }

    /// Calls `visit` for each place where a class stands.
    pub(crate) fn for_each_class(&self, visit: &mut impl FnMut(ClassId)) {
        match &self.0.shape {
            Shape::Class(class) => visit(*class),
            Shape::Concat(parts) | Shape::Union(parts) => {
                parts.iter().for_each(|part| part.for_each_class(visit));
            }
            Shape::Star(body) => body.for_each_class(visit),
        }
    }

    pub(crate) fn text(&self, spelling: &Spelling) -> String {
        self.text_for(Binding::Union, spelling)
    }

    fn as_class(&self) -> Option<ClassId> {
        if let Shape::Class(class) = self.0.shape { Some(class) } else { None }
    }

    /// The classes of a union are written together, where the first of them stands.
    fn alternative_texts(&self, spelling: &Spelling) -> Vec<String> {
        let mut classes = Vec::from_iter(self.alternatives().iter().filter_map(Self::as_class));
        classes.sort_unstable();
        let texts = self.alternatives().iter().flat_map(|part| match part.as_class() {
            None => vec![part.text(spelling)],
            Some(_) if classes.is_empty() => Vec::new(),
            Some(_) => (spelling.classes)(&std::mem::take(&mut classes)),
        });
        texts.collect()
    }

    pub(crate) fn text_for(&self, needed: Binding, spelling: &Spelling) -> String {
        let (text, binding) = match &self.0.shape {
            Shape::Class(_) | Shape::Union(_) => match &self.alternative_texts(spelling)[..] {
                [only] => (only.clone(), Binding::Atom),
                texts => (texts.join("+"), Binding::Union),
            },
            Shape::Concat(parts) if parts.is_empty() => ("ε".to_owned(), Binding::Atom),
            Shape::Concat(parts) => {
                let texts = parts.iter().map(|part| part.text_for(Binding::Concat, spelling));
                (Vec::from_iter(texts).join(spelling.dot), Binding::Concat)
            }
            Shape::Star(body) => (body.text_for(Binding::Atom, spelling) + "*", Binding::Repeat),
        };
        binding.fit(text, needed)
    }
}
