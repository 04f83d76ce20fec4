//! The values of a variable that satisfy a property, as a language. With it, a quantifier can go
//! through infinitely many words, as in `exists x : w . x in L`.

use super::control::Turns;
use super::question::ask;
use super::runtime::Runtime;
use super::scope::Scope;
use super::sets::{is_finite, short};
use super::states;
use super::stop::Evaluated;
use super::undeclared_sigma::{lacks_sigma, no_sigma};
use super::value::{Operand, Value};
use crate::automata::ops::BoolOp;
use crate::language::{Language, Op, Query, Subject};
use crate::syntax::ast::{Claim, Clause, Expr, ExprKind, Link, Property, Relation};
use crate::syntax::{free_names, free_names_of};

pub(super) struct Solver<'a> {
    pub(super) variable: &'a str,
    pub(super) scope: Scope<'a>,
    /// For the parts without the variable.
    pub(super) evaluate: fn(&mut Runtime, &Expr, Scope) -> Evaluated<Operand>,
    pub(super) holds: fn(&mut Runtime, &Property, Scope) -> Evaluated<bool>,
}

fn not(language: Language) -> Language {
    Language::new(Op::Complement, [language])
}

/// The solutions of a property without the variable.
fn constant(holds: bool) -> Language {
    if holds { Language::everything() } else { not(Language::everything()) }
}

impl Solver<'_> {
    fn is_among(&self, names: Vec<&Expr>) -> bool {
        names.into_iter().any(|name| name.as_name() == Some(self.variable))
    }

    /// Of `turns`, only the least word that gives `body` the `decisive` verdict, if they cannot all
    /// be tried and that word can be worked out. `later` are the clauses after the variable's own.
    pub(super) fn narrow(
        &self,
        rt: &mut Runtime,
        turns: Turns,
        later: &[Clause],
        body: &Property,
        decisive: bool,
    ) -> Evaluated<Turns> {
        let Turns::Members(domain @ Operand { value: Value::Language(all), place }) = &turns else {
            return Ok(turns);
        };
        let needs_sigma = lacks_sigma(rt, all)?;
        if !needs_sigma && is_finite(rt, all)? {
            return Ok(turns);
        }
        let Some(settling) = self.settling(rt, later, body, decisive)? else {
            let name = self.variable;
            if needs_sigma {
                return Err(no_sigma(&format!("`{name}`"), domain));
            } else if place.text() != name {
                return Ok(turns);
            }
            let error = domain.error(format!("`{name}` has infinitely many words to try, and this property cannot be solved for it"));
            return Err(error
                .help(format!("write `{name} in Σ* up to length 6` to try the short ones, or `{name} from 0 to 9` if it is a number"))
                .into());
        };
        let settling = Language::boolean(BoolOp::Intersection, all.clone(), settling);
        if needs_sigma && lacks_sigma(rt, &settling)? {
            return Err(no_sigma(&format!("`{}`", self.variable), domain));
        }
        let least = ask(rt, Subject::of(&[&settling]))?.least(Query::Emptiness(&settling))?;
        let value = least.map(|word| Value::Word(word.into(), place.clone()));
        Ok(Turns::Listed(Vec::from_iter(
            value.map(|value| Operand { value, place: place.clone() }),
        )))
    }

    fn settling(
        &self,
        rt: &mut Runtime,
        later: &[Clause],
        body: &Property,
        decisive: bool,
    ) -> Evaluated<Option<Language>> {
        if later.iter().any(|clause| matches!(clause, Clause::Each(..))) {
            return Ok(None);
        }
        let mut settling = self
            .solve(rt, body)?
            .map(|solutions| if decisive { solutions } else { not(solutions) });
        for clause in later {
            if let Clause::Where(condition) = clause {
                let both = settling.zip(self.solve(rt, condition)?);
                settling = both.map(|(before, allowed)| {
                    Language::boolean(BoolOp::Intersection, before, allowed)
                });
            }
        }
        Ok(settling)
    }

    /// `None` unless each part of `property` puts the variable, once, into a word of a regular
    /// language, or compares its length.
    fn solve(&self, rt: &mut Runtime, property: &Property) -> Evaluated<Option<Language>> {
        if !self.is_among(free_names_of(property)) {
            return Ok(Some(constant((self.holds)(rt, property, self.scope)?)));
        }
        // A guard without the variable may be all that keeps the later parts from failing.
        let (guards, decisive) = match &property.claim {
            Claim::All(parts) => (&parts[..], false),
            Claim::Any(parts) => (&parts[..], true),
            Claim::Linked(parts, Link::Implies) => (&parts[..1], false),
            _ => (&[][..], false),
        };
        let is_guard =
            Vec::from_iter(guards.iter().map(|part| !self.is_among(free_names_of(part))));
        for (guard, _) in guards.iter().zip(&is_guard).filter(|(_, is_guard)| **is_guard) {
            if (self.holds)(rt, guard, self.scope)? == decisive {
                let holds = !matches!(property.claim, Claim::All(_));
                return Ok(Some(constant(holds != property.is_negated)));
            }
        }
        let mut all = |parts: &[Property]| {
            let solved = parts.iter().enumerate().map(|(at, part)| match is_guard.get(at) {
                Some(true) => Ok(Some(constant(!decisive))),
                _ => rt.nested(|rt| self.solve(rt, part)),
            });
            solved.collect::<Evaluated<Option<Vec<_>>>>()
        };
        let joined = |op| {
            move |parts: Vec<Language>| parts.into_iter().reduce(|a, b| Language::boolean(op, a, b))
        };
        let solutions = match &property.claim {
            Claim::All(parts) => all(parts)?.and_then(joined(BoolOp::Intersection)),
            Claim::Any(parts) => all(parts)?.and_then(joined(BoolOp::Union)),
            Claim::Linked(parts, link) => {
                let op = if *link == Link::Implies {
                    BoolOp::Difference
                } else {
                    BoolOp::SymmetricDifference
                };
                let differ = all(&parts[..])?.and_then(joined(op));
                if *link == Link::Xor { differ } else { differ.map(not) }
            }
            Claim::Member(sides) | Claim::Compare(sides, Relation::Equal)
                if let Some(arguments) = self.arguments(rt, &sides[0], "delta") =>
            {
                let is_equality = matches!(property.claim, Claim::Compare(..));
                self.leading_to(rt, arguments, &sides[1], is_equality)?
            }
            Claim::Member(sides) => self.inside(rt, &sides[0], &sides[1], |_| true)?,
            Claim::Compare(sides, relation) => self.compared(rt, sides, *relation)?,
            _ => None,
        };
        Ok(if property.is_negated { solutions.map(not) } else { solutions })
    }

    fn known(&self, rt: &mut Runtime, expr: &Expr) -> Evaluated<Option<Operand>> {
        let is_known = !self.is_among(free_names(expr));
        is_known.then(|| (self.evaluate)(rt, expr, self.scope)).transpose()
    }

    /// The x with `u . x . v` in `language`, which must be of a kind that `fits`.
    fn inside(
        &self,
        rt: &mut Runtime,
        word: &Expr,
        language: &Expr,
        fits: fn(&Operand) -> bool,
    ) -> Evaluated<Option<Language>> {
        let whole = self.known(rt, language)?.filter(fits).and_then(|whole| whole.language().ok());
        whole.map_or(Ok(None), |whole| self.factor_of(rt, word, whole))
    }

    /// The x with `delta(A, p, u . x . v)` among the states `ends`, if A is deterministic.
    fn leading_to(
        &self,
        rt: &mut Runtime,
        arguments: &[Expr],
        ends: &Expr,
        is_equality: bool,
    ) -> Evaluated<Option<Language>> {
        let [automaton, start, word] = arguments else { return Ok(None) };
        let known = (self.known(rt, automaton)?, self.known(rt, start)?, self.known(rt, ends)?);
        let (Some(automaton), Some(start), Some(ends)) = known else { return Ok(None) };
        // A run ends in one state at most. After `in`, a number is the count that `states(A)` gives.
        let fits = if is_equality {
            states::named(&ends, rt.budget)?.len() == 1
        } else {
            !ends.is_number()
        };
        let paths = if fits { states::paths(rt, [&automaton, &start, &ends])? } else { None };
        paths.map_or(Ok(None), |paths| self.factor_of(rt, word, paths))
    }

    /// The arguments of `expr`, if it calls the built-in function `name`.
    fn arguments<'e>(&self, rt: &Runtime, expr: &'e Expr, name: &str) -> Option<&'e [Expr]> {
        let ExprKind::Call(callee, arguments) = &expr.kind else { return None };
        (&*callee.text == name && self.scope.function(name, &rt.state.environment).is_none())
            .then_some(arguments)
    }

    fn factor_of(
        &self,
        rt: &mut Runtime,
        word: &Expr,
        mut rest: Language,
    ) -> Evaluated<Option<Language>> {
        let factors = word.factors();
        let at = factors.iter().position(|factor| factor.as_name() == Some(self.variable));
        let Some(at) = at else { return Ok(None) };
        let before = factors[..at].iter().map(|factor| (factor, Op::LeftQuotient));
        for (factor, op) in
            before.chain(factors[at + 1..].iter().rev().map(|it| (it, Op::RightQuotient)))
        {
            let Some(word) = self.known(rt, factor)?.filter(Operand::is_word) else {
                return Ok(None);
            };
            rest = Language::new(op, [rest, word.language()?]);
        }
        Ok(Some(rest))
    }

    fn compared(
        &self,
        rt: &mut Runtime,
        [left, right]: &[Expr; 2],
        relation: Relation,
    ) -> Evaluated<Option<Language>> {
        let (left, right, relation) = match self.is_among(free_names(left)) {
            true => (left, right, relation),
            false => (right, left, relation.mirrored()),
        };
        let is_length = matches!(self.arguments(rt, left, "length"), Some([only]) if only.as_name() == Some(self.variable));
        if !is_length {
            let equal = self.inside(rt, left, right, Operand::is_word)?;
            return Ok(match relation {
                Relation::Equal => equal,
                Relation::NotEqual => equal.map(not),
                _ => None,
            });
        }
        let Some(bound @ Operand { value: Value::Number(_), .. }) = self.known(rt, right)? else {
            return Ok(None);
        };
        let Ok(length) = bound.count() else { return Ok(None) };
        let (at_most, exactly) = (
            short(Language::everything(), length),
            Language::new(Op::Power(length), [Language::sigma()]),
        );
        Ok(Some(match relation {
            Relation::Equal => exactly,
            Relation::NotEqual => not(exactly),
            Relation::AtMost => at_most,
            Relation::Greater => not(at_most),
            Relation::Less => Language::boolean(BoolOp::Difference, at_most, exactly),
            Relation::AtLeast => Language::boolean(BoolOp::Union, not(at_most), exactly),
        }))
    }
}
