//! What a set-builder tries, and what it collects.
//!
//! A condition cannot be tried on infinitely many words. But a variable that is a factor of the
//! head, even reversed, is no longer than the head, so its short values give all the short words of the set.

use std::sync::Arc;

use num_bigint::BigInt;

use super::control::Turns;
use super::question::{ask_silently, settle};
use super::runtime::Runtime;
use super::scope::Scope;
use super::stop::Evaluated;
use super::undeclared_sigma::{lacks_sigma, no_sigma};
use super::value::{Operand, Value, Wanted};
use super::{families, states};
use crate::automata::Word;
use crate::automata::ops::BoolOp;
use crate::diagnostic::{Diagnostic, Place};
use crate::language::{Detail, Language, Op, Subject};
use crate::syntax::ast::{Builder, Clause, Expr, ExprKind, Least, Name};

fn both(first: Language, second: Language) -> Language {
    Language::boolean(BoolOp::Intersection, first, second)
}

/// The words of `language` that are parts of `whole`.
pub(super) fn parts_of(language: Language, whole: Language) -> Language {
    both(language, Language::new(Op::Prefixes, [Language::new(Op::Suffixes, [whole])]))
}

/// `language up to length most`.
pub(super) fn short(language: Language, most: usize) -> Language {
    both(language, Language::new(Op::Repeat(0, most), [Language::sigma()]))
}

fn is_factor(name: &str, head: &Expr) -> bool {
    head.factors().iter().any(|factor| factor.as_name() == Some(name))
}

/// Whether the word `name` is never longer than the word `whole`. `bound` gives the values of names.
fn is_no_longer<'v>(name: &str, whole: &Expr, bound: &dyn Fn(&str) -> Option<&'v Value>) -> bool {
    whole.factors().into_iter().any(|factor| {
        let ExprKind::Call(callee, arguments) = &factor.kind else {
            return factor.as_name() == Some(name);
        };
        let keeps_length = match bound(&callee.text) {
            Some(Value::Transducer(own)) => {
                own.transitions.iter().all(|it| it.output.len() >= it.input.len())
            }
            Some(_) => false,
            None => matches!(&*callee.text, "reverse" | "zip"),
        };
        keeps_length && arguments.iter().any(|argument| is_no_longer(name, argument, bound))
    })
}

/// Refuses a value of the outer `name` with which an exponent would not grow.
pub(super) fn require_least(
    rt: &Runtime,
    name: &Name,
    least: Least,
    scope: Scope,
) -> Evaluated<()> {
    let Some(value) = scope.get(&name.text, &rt.state.environment).cloned() else { return Ok(()) };
    let operand = Operand { value, place: scope.place(name.span) };
    match operand.number().ok().cloned().or_else(|| operand.numeral()) {
        Some(number) if number < (least as u8).into() => {
            let message = format!(
                "`{}` is {number} here, so short words might come from large exponents",
                name.text
            );
            Err(operand
                .error(message)
                .help("give each variable of the exponent a range, as in `n from 0 to 20`")
                .into())
        }
        _ => Ok(()),
    }
}

/// Whether `member` is a language or a set of numbers. An image that is no word has an error of its own.
fn is_set(member: &Operand) -> bool {
    match &member.value {
        Value::Language(term) => !member.is_word() && !matches!(term.op(), Op::Image(_)),
        other => matches!(other, Value::Numbers(_)),
    }
}

/// `{a, b, …}`.
pub(super) fn listed(rt: &mut Runtime, items: Vec<Operand>, place: &Place) -> Evaluated<Value> {
    if items.iter().any(Operand::has_states) {
        let mut names = Vec::new();
        for item in &items {
            names.extend_from_slice(&states::named(item, rt.budget)?);
        }
        return Ok(Value::States(states::set_of(names, rt.budget)?));
    } else if items.iter().any(is_set) {
        return families::of(rt, items, true);
    } else if !items.is_empty() && items.iter().all(Operand::is_number) {
        return Ok(Value::of_numbers(
            items.iter().map(|item| item.number().cloned()).collect::<Evaluated<_>>()?,
        ));
    }
    let words = items.iter().map(|item| item.word(rt.budget)).collect::<Evaluated<_>>()?;
    Ok(Value::of_language(Op::Words(words), place))
}

/// One set being built.
pub(super) struct Collection<'b> {
    builder: &'b Builder,
    wanted: Wanted<'b>,
    words: Vec<Arc<Word>>,
    /// If it is a set of states.
    states: Option<Vec<String>>,
    /// If it is a set of numbers.
    numbers: Option<Vec<BigInt>>,
    /// If it is a set of sets.
    sets: Vec<Operand>,
    /// What the head goes through, if that is a variable. The set names all that this names.
    domain: Option<Language>,
}

impl<'b> Collection<'b> {
    pub(super) fn new(builder: &'b Builder, wanted: Wanted<'b>) -> Self {
        Self {
            builder,
            wanted,
            words: Vec::new(),
            states: None,
            numbers: None,
            sets: Vec::new(),
            domain: None,
        }
    }

    /// Those of `turns` that `variable` has to go through. `None` if they are infinitely many, and
    /// would not be if only short words were wanted.
    pub(super) fn narrow(
        &mut self,
        rt: &mut Runtime,
        variable: &Name,
        turns: Turns,
        scope: Scope,
    ) -> Evaluated<Option<Turns>> {
        let head = &self.builder.head;
        if let Turns::Naturals(growth, _) = turns {
            return Ok(match self.wanted {
                Wanted::All => None,
                Wanted::UpTo(most) => Some(Turns::Naturals(growth, most)),
                Wanted::Word(word) => Some(Turns::Naturals(growth, word.len())),
            });
        }
        let is_within =
            is_no_longer(&variable.text, head, &|name| scope.get(name, &rt.state.environment));
        let (Turns::Members(domain), true) = (&turns, is_within) else {
            return Ok(Some(turns));
        };
        let is_head = head.as_name().is_some();
        let Ok(all) = domain.language() else {
            if is_head && domain.has_states() {
                self.states.get_or_insert_default();
            } else if is_head && matches!(domain.value, Value::Numbers(_)) {
                self.numbers.get_or_insert_default();
            }
            return Ok(Some(turns));
        };
        let refuse_lack = |rt: &mut Runtime, all: &Language| match lacks_sigma(rt, all)? {
            true => Err(no_sigma(&format!("`{}`", variable.text), domain)),
            false => Ok(()),
        };
        let tried = match self.wanted {
            Wanted::Word(word) if !is_factor(&variable.text, head) => {
                refuse_lack(rt, &all)?;
                short(all, word.len())
            }
            Wanted::Word(word) => {
                let word = Language::of_word(word.clone(), domain.place.clone());
                if is_head { both(all, word) } else { parts_of(all, word) }
            }
            Wanted::All if self.builder.is_filter => all,
            Wanted::UpTo(most) => {
                refuse_lack(rt, &all)?;
                short(all, most.saturating_sub(self.length_before(rt, variable, scope)))
            }
            Wanted::All if lacks_sigma(rt, &all)? || !is_finite(rt, &all)? => return Ok(None),
            Wanted::All => all,
        };
        self.domain = is_head.then(|| tried.clone());
        let (value, place) = (Value::Language(tried), domain.place.clone());
        Ok(Some(Turns::Members(Operand { value, place })))
    }

    /// How much of the head's length the variables before `variable` have taken.
    fn length_before(&self, rt: &Runtime, variable: &Name, scope: Scope) -> usize {
        let variables = self.builder.clauses.iter().filter_map(|clause| match clause {
            Clause::Each(name, _) => Some(&*name.text),
            Clause::Where(_) => None,
        });
        let earlier = variables.take_while(|&name| name != &*variable.text);
        let length = |name| match scope.get(name, &rt.state.environment) {
            Some(Value::Word(word, _)) if is_factor(name, &self.builder.head) => word.len(),
            _ => 0,
        };
        earlier.map(length).sum()
    }

    pub(super) fn add(&mut self, rt: &Runtime, member: &Operand) -> Evaluated<()> {
        let is_set = match &member.value {
            // One state is a set of one, so only braces tell that the set is meant.
            Value::States(_) => {
                matches!(self.builder.head.kind, ExprKind::Builder(_) | ExprKind::Set(_))
            }
            _ => is_set(member),
        };
        match &member.value {
            _ if is_set => self.sets.push(member.clone()),
            Value::States(names) => self.states.get_or_insert_default().extend_from_slice(names),
            Value::Number(number) => self.numbers.get_or_insert_default().push(number.clone()),
            // With `n ** 2` as an exponent, most words are far too long to be worth spelling out.
            Value::Language(term)
                if member.is_word()
                    && term.attributes().length.is_some_and(|length| self.is_too_long(length)) => {}
            _ => self.words.push(member.word(rt.budget)?),
        }
        Ok(())
    }

    fn is_too_long(&self, length: usize) -> bool {
        let most = match self.wanted {
            Wanted::All => return false,
            Wanted::UpTo(most) => most,
            Wanted::Word(word) => word.len(),
        };
        // The first few still name their symbols for an inferred Σ.
        length > most.max(64)
    }

    /// A set of words becomes the tree of its prefixes.
    pub(super) fn finish(mut self, rt: &mut Runtime, place: Place) -> Evaluated<Value> {
        let kinds = [
            !self.sets.is_empty() || !self.words.is_empty(),
            self.states.is_some(),
            self.numbers.is_some(),
        ];
        if kinds.into_iter().filter(|&is_there| is_there).count() > 1 {
            let error = Diagnostic::at(place, "the members of this set are not all of one kind");
            return Err(error
                .help("a set has words, states, numbers or sets, but no mixture")
                .into());
        } else if !self.sets.is_empty() {
            let word =
                |word| Operand { value: Value::Word(word, place.clone()), place: place.clone() };
            self.sets.extend(self.words.into_iter().map(word));
            return families::of(rt, self.sets, false);
        } else if let Some(names) = self.states {
            return Ok(Value::States(states::set_of(names, rt.budget)?));
        } else if let Some(numbers) = self.numbers {
            return Ok(Value::of_numbers(numbers));
        }
        let words = Language::with_origin(Op::Words(self.words.into()), [], place.clone());
        let terms = Vec::from_iter([&words].into_iter().chain(&self.domain));
        let tree = settle(rt, Subject::of(&terms), None)?.automaton(&words, Detail::Shape)?;
        Ok(Value::of_language(tree, &place))
    }
}

pub(super) fn is_finite(rt: &mut Runtime, term: &Language) -> Evaluated<bool> {
    Ok(ask_silently(rt, Subject::of(&[term]), None)?.is_finite(term)?)
}
