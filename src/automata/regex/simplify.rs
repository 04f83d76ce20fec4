//! Expressions over classes that simplify themselves as they are put together.
//! Every rule is an identity of regular expressions, so no rule needs to look at a language.

use std::rc::Rc;

use crate::automata::alphabet::ClassId;

/// How deep a union looks for common beginnings and ends.
const FACTORING_DEPTH: usize = 8;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Ascending.
    Classes(Vec<ClassId>),
    /// None is a `Concat`. Without parts it is ε.
    Concat(Vec<ClassRegex>),
    /// Two or more, none a `Union`.
    Union(Vec<ClassRegex>),
    Repeat(ClassRegex, usize, Option<usize>),
}

#[derive(Debug, PartialEq, Eq)]
struct Measured {
    /// About the length of its text. It comes first, so that most comparisons end there.
    size: usize,
    depth: usize,
    has_empty_word: bool,
    shape: Shape,
}

/// An expression for a language that is not empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ClassRegex(Rc<Measured>);

impl ClassRegex {
    pub(super) fn new(shape: Shape) -> Self {
        let parts = match &shape {
            Shape::Classes(_) => &[][..],
            Shape::Concat(parts) | Shape::Union(parts) => parts,
            Shape::Repeat(body, ..) => std::slice::from_ref(body),
        };
        let (own_size, has_empty_word) = match &shape {
            Shape::Classes(classes) => (classes.len().min(3), false),
            Shape::Concat(_) => (0, parts.iter().all(|part| part.0.has_empty_word)),
            Shape::Union(_) => (parts.len() + 1, parts.iter().any(|part| part.0.has_empty_word)),
            Shape::Repeat(body, min, _) => (1, *min == 0 || body.0.has_empty_word),
        };
        let size = own_size + parts.iter().map(Self::size).sum::<usize>();
        let depth = 1 + parts.iter().map(Self::depth).max().unwrap_or(0);
        Self(Rc::new(Measured { size, depth, has_empty_word, shape }))
    }

    pub(super) fn epsilon() -> Self {
        Self::new(Shape::Concat(Vec::new()))
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub(super) fn size(&self) -> usize {
        self.0.size
    }

    pub(super) fn depth(&self) -> usize {
        self.0.depth
    }

    fn factors(&self) -> &[Self] {
        match self.shape() {
            Shape::Concat(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    fn alternatives(&self) -> &[Self] {
        match self.shape() {
            Shape::Union(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// Anything is a repetition of something, if only of itself, once.
    fn as_repeat(&self) -> (&Self, usize, Option<usize>) {
        match self.shape() {
            Shape::Repeat(body, min, max) => (body, *min, *max),
            _ => (self, 1, Some(1)),
        }
    }

    fn as_star(&self) -> Option<&Self> {
        let (body, min, max) = self.as_repeat();
        (min == 0 && max.is_none()).then_some(body)
    }

    fn repeat(&self, min: usize, max: Option<usize>) -> Self {
        match (min, max) {
            (1, Some(1)) => self.clone(),
            _ => Self::new(Shape::Repeat(self.clone(), min, max)),
        }
    }

    fn optional(&self) -> Self {
        match self.as_repeat() {
            _ if self.0.has_empty_word => self.clone(),
            (body, 1, max) => body.repeat(0, max),
            _ => self.repeat(0, Some(1)),
        }
    }

    /// Under a star, inner repetitions and the order of optional factors do not matter.
    pub(super) fn star(&self) -> Self {
        fn loosen(expr: &ClassRegex, into: &mut Vec<ClassRegex>) {
            match expr.shape() {
                Shape::Repeat(body, 0 | 1, _) => loosen(body, into),
                Shape::Union(parts) => parts.iter().for_each(|part| loosen(part, into)),
                Shape::Concat(parts) if expr.0.has_empty_word => {
                    parts.iter().for_each(|part| loosen(part, into))
                }
                _ => into.push(expr.clone()),
            }
        }
        let mut parts = Vec::new();
        loosen(self, &mut parts);
        parts
            .into_iter()
            .reduce(|a, b| a.or(&b))
            .map_or_else(Self::epsilon, |body| body.repeat(0, None))
    }

    pub(super) fn concat<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut factors = Vec::new();
        for factor in parts.into_iter().flat_map(Self::factors) {
            factors.push(factor.clone());
            while let Some((count, merged)) = merge_last(&factors) {
                factors.truncate(factors.len() - count);
                factors.push(merged);
            }
        }
        if factors.len() == 1 { factors.remove(0) } else { Self::new(Shape::Concat(factors)) }
    }

    pub(super) fn or(&self, other: &Self) -> Self {
        self.or_within(other, FACTORING_DEPTH)
    }

    fn or_within(&self, other: &Self, depth: usize) -> Self {
        let (mut parts, mut has_empty_word) = (Vec::<Self>::new(), false);
        for (is_new, operand) in [(false, self), (true, other)] {
            let operand = match operand.as_repeat() {
                (body, 0, Some(1)) => body,
                _ => operand,
            };
            has_empty_word |= self.0.has_empty_word || other.0.has_empty_word;
            for part in operand.alternatives().iter().filter(|part| !part.factors().is_empty()) {
                let mut merges = parts.iter().enumerate().filter(|_| is_new);
                match merges
                    .find_map(|(at, known)| Some((at, merge_alternatives(known, part, depth)?)))
                {
                    Some((at, merged)) => parts[at] = merged,
                    None => parts.push(part.clone()),
                }
            }
        }
        let union = match parts.len() {
            0 => Self::epsilon(),
            1 => parts.remove(0),
            _ => Self::new(Shape::Union(parts)),
        };
        if has_empty_word { union.optional() } else { union }
    }

    /// Whether the shape alone shows that every word of this is in `body`*.
    fn is_within_star_of(&self, body: &Self) -> bool {
        match self.shape() {
            _ if self == body || body.alternatives().contains(self) => true,
            Shape::Classes(own) => body.alternatives().iter().any(|part| {
                matches!(part.shape(), Shape::Classes(all) if own.iter().all(|class| all.binary_search(class).is_ok()))
            }),
            Shape::Concat(parts) | Shape::Union(parts) => parts.iter().all(|part| part.is_within_star_of(body)),
            Shape::Repeat(inner, ..) => inner.is_within_star_of(body),
        }
    }
}

/// One factor for the last few of `factors`, and how many it stands for.
fn merge_last(factors: &[ClassRegex]) -> Option<(usize, ClassRegex)> {
    let [.., before, last] = factors else { return None };
    let ((x, x_min, x_max), (y, y_min, y_max)) = (before.as_repeat(), last.as_repeat());
    if x == y {
        return Some((2, x.repeat(x_min + y_min, x_max.zip(y_max).map(|(a, b)| a + b))));
    }
    for (star, other, star_is_first) in [(before, last, true), (last, before, false)] {
        let Some(body) = star.as_star() else { continue };
        if other.0.has_empty_word && other.is_within_star_of(body) {
            return Some((2, star.clone()));
        }
        // x*(yx*)* and (x*y)*x* are both (x|y)*.
        let inner = other.as_star().map_or(&[][..], ClassRegex::factors);
        let split = if star_is_first { inner.split_last() } else { inner.split_first() };
        if let Some((_, rest)) = split.filter(|(end, _)| *end == star) {
            return Some((2, body.or(&ClassRegex::concat(rest)).star()));
        }
    }
    // xy(xy)* and (xy)*xy are both (xy)+, and xyxy is (xy){2}.
    let (rest, unit) = (&factors[..factors.len() - 1], y.factors());
    if unit.len() > 1 && rest.ends_with(unit) {
        return Some((unit.len() + 1, y.repeat(y_min + 1, y_max.map(|max| max + 1))));
    }
    (2..factors.len().min(16)).find_map(|count| {
        let (head, tail) = factors.split_at(factors.len() - count);
        let (body, min, max) = head.last()?.as_repeat();
        match body.factors() == tail {
            true => Some((count + 1, body.repeat(min + 1, max.map(|max| max + 1)))),
            false => head
                .ends_with(tail)
                .then(|| (2 * count, ClassRegex::concat(tail).repeat(2, Some(2)))),
        }
    })
}

/// One alternative for two, where that is no longer.
fn merge_alternatives(a: &ClassRegex, b: &ClassRegex, depth: usize) -> Option<ClassRegex> {
    if let (Shape::Classes(a), Shape::Classes(b)) = (a.shape(), b.shape()) {
        let mut classes = [&a[..], b].concat();
        classes.sort_unstable();
        classes.dedup();
        return Some(ClassRegex::new(Shape::Classes(classes)));
    }
    let ((x, x_min, x_max), (y, y_min, y_max)) = (a.as_repeat(), b.as_repeat());
    let reaches = |max: Option<usize>, min: usize| max.is_none_or(|max| max + 1 >= min);
    if x == y && reaches(x_max, y_min) && reaches(y_max, x_min) {
        return Some(x.repeat(x_min.min(y_min), x_max.zip(y_max).map(|(a, b)| a.max(b))));
    }
    for (star, other) in [(a, b), (b, a)] {
        if star.as_star().is_some_and(|body| other.is_within_star_of(body)) {
            return Some(star.clone());
        }
    }
    let (left, right) = (a.factors(), b.factors());
    let head = left.iter().zip(right).take_while(|(a, b)| a == b).count();
    let tail = left[head..]
        .iter()
        .rev()
        .zip(right[head..].iter().rev())
        .take_while(|(a, b)| a == b)
        .count();
    if head + tail == 0 || depth == 0 {
        return None;
    }
    let [a_rest, b_rest] =
        [left, right].map(|factors| ClassRegex::concat(&factors[head..factors.len() - tail]));
    let middle = a_rest.or_within(&b_rest, depth - 1);
    Some(ClassRegex::concat(left[..head].iter().chain([&middle]).chain(&left[left.len() - tail..])))
}
