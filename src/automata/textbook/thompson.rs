//! Thompson's construction, in the form of Aho, Sethi and Ullman: a concatenation makes one state
//! of the end of its first part and the start of its second. `(a|b)*abb` gets their eleven states.
//!
//! States are numbered from left to right, so those of a subexpression are a range.

use super::induction::{Book, Fragment, Rule, Site, rule_of_copy};
use super::sipser;
use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::nfa::{Nfa, StateId};
use crate::automata::regex::Regex;
use crate::automata::{Budget, Limit};

/// The ε-NFA for `regex`, with its counts written out. The observer sees each subexpression after
/// its operands.
///
/// # Panics
/// Unless [`super::has_thompson_rules`].
pub(crate) fn thompson<'a>(
    regex: &'a Regex,
    book: Book,
    alphabet: &Alphabet,
    observe: &mut dyn FnMut(Fragment<'a>),
    budget: &Budget,
) -> Result<Nfa, Limit> {
    let mut site = Site::new(alphabet, observe, budget);
    let (start, finals) = match book {
        Book::Sipser => sipser::build(&mut site, regex)?,
        Book::AhoSethiUllman => {
            let start = site.add_state();
            (start, vec![site.lay(regex, start)?])
        }
    };
    site.builder.set_initial(start);
    finals.into_iter().for_each(|state| site.builder.set_final(state));
    site.builder.finish(budget)
}

/// Each method is given the newest state as its start, and returns the newest state as its end.
impl<'a> Site<'a, '_> {
    fn lay(&mut self, regex: &'a Regex, start: StateId) -> Result<StateId, Limit> {
        match *regex {
            Regex::Step(ref label) => {
                self.leaf(Rule::Step(label), &self.alphabet.classes_of(label), start)
            }
            Regex::Union(ref parts) => self.union(parts, start),
            Regex::Concat(ref parts) => {
                self.row(parts.len(), start, |this, at, start| this.lay(&parts[at], start))
            }
            Regex::Repeat { ref body, min, max } => {
                let copies = max.unwrap_or(min.max(1)) as usize;
                self.row(copies, start, |this, at, start| match rule_of_copy(at, min, max) {
                    Some(rule) => this.repeat(rule, body, start),
                    None => this.lay(body, start),
                })
            }
            Regex::Edge(_) | Regex::Look { .. } => panic!("there is no rule for an assertion"),
        }
    }

    fn leaf(
        &mut self,
        rule: Rule<'a>,
        classes: &[ClassId],
        start: StateId,
    ) -> Result<StateId, Limit> {
        let end = self.add_state();
        classes.iter().for_each(|&class| self.add_move(start, class, end));
        self.ends_at(rule, start, end)
    }

    /// `count` factors, grouped to the left.
    fn row(
        &mut self,
        count: usize,
        start: StateId,
        mut factor: impl FnMut(&mut Self, usize, StateId) -> Result<StateId, Limit>,
    ) -> Result<StateId, Limit> {
        if count == 0 {
            return self.leaf(Rule::Epsilon, &[ClassId::EPSILON], start);
        }
        let mut end = factor(self, 0, start)?;
        for at in 1..count {
            end = factor(self, at, end)?;
            self.ends_at(Rule::Concat, start, end)?;
        }
        Ok(end)
    }

    /// Grouped to the left, so the starts of all the unions come first.
    fn union(&mut self, parts: &'a [Regex], start: StateId) -> Result<StateId, Limit> {
        let Some((first, others)) = parts.split_first() else {
            return self.leaf(Rule::Empty, &[], start);
        };
        let mut starts = vec![start];
        starts.extend(others.iter().map(|_| self.add_state()));
        let mut end = self.lay(first, starts[others.len()])?;
        for (part, nested) in others.iter().zip(starts.windows(2).rev()) {
            let (fork, left, right) = (nested[0], nested[1], self.add_state());
            let (right_end, join) = (self.lay(part, right)?, self.add_state());
            for (source, target) in [(fork, left), (fork, right), (end, join), (right_end, join)] {
                self.skip(source, target);
            }
            end = self.ends_at(Rule::Union, fork, join)?;
        }
        Ok(end)
    }

    fn repeat(
        &mut self,
        rule: Rule<'a>,
        body: &'a Regex,
        start: StateId,
    ) -> Result<StateId, Limit> {
        let entry = self.add_state();
        let (exit, end) = (self.lay(body, entry)?, self.add_state());
        self.skip(start, entry);
        self.skip(exit, end);
        if rule != Rule::Optional {
            self.skip(exit, entry);
        }
        if rule != Rule::Plus {
            self.skip(start, end);
        }
        self.ends_at(rule, start, end)
    }

    fn ends_at(&mut self, rule: Rule<'a>, start: StateId, end: StateId) -> Result<StateId, Limit> {
        self.done(rule, start, &[end]).map(|()| end)
    }
}
