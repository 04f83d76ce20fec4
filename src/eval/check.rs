//! Decides properties of values, and gathers the evidence that comes with each answer.

use std::sync::Arc;

use super::doubts::{doubt_infix, doubt_order, doubt_quotes};
use super::operators::as_numbers;
use super::question::{ask, ask_silently, ask_with_word, note_sigma};
use super::report::{Evidence, Printed, Verdict};
use super::runtime::Runtime;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use super::{families, letters, shape, small_sigma, states};
use crate::automata::decide::WitnessKind;
use crate::diagnostic::Place;
use crate::explain::{Explanation, Side};
use crate::language::{Dependence, Detail, Ending, Language, Op, Query, Subject};
use crate::syntax::ast::{Link, Quality, Relation};

pub(super) fn side(operand: &Operand, fallback: &str) -> Evaluated<Side> {
    let title = operand.place.short_text(40).unwrap_or_else(|| fallback.to_owned());
    Ok(Side { term: operand.language()?, title })
}

/// What a property is decided for.
pub(super) enum Purpose<'e> {
    Check,
    Explain(&'e mut Explanation),
    /// Only whether it holds is of interest.
    Condition,
}

impl Purpose<'_> {
    fn explanation(&mut self) -> Option<&mut Explanation> {
        if let Self::Explain(explanation) = self { Some(explanation) } else { None }
    }

    fn is_condition(&self) -> bool {
        matches!(self, Self::Condition)
    }
}

/// One property being decided. Its methods tell whether it is true without its `not`s.
pub(super) struct Check<'p, 'e> {
    verdict: Verdict,
    is_negated: bool,
    /// It takes two queries, neither of which gives the verdict alone.
    is_strict: bool,
    purpose: &'p mut Purpose<'e>,
}

impl<'p, 'e> Check<'p, 'e> {
    pub(super) fn new(property: Place, is_negated: bool, purpose: &'p mut Purpose<'e>) -> Self {
        let (evidence, effort, mistakes) = (Evidence::None, None, [None, None]);
        let (sides, member, figures) = Default::default();
        Self {
            verdict: Verdict {
                property,
                holds: true,
                evidence,
                effort,
                mistakes,
                are_mistakes_least: true,
                sides,
                member,
                figures,
            },
            is_negated,
            is_strict: false,
            purpose,
        }
    }

    pub(super) fn finish(self, is_true: bool) -> Verdict {
        Verdict { holds: is_true != self.is_negated, ..self.verdict }
    }

    /// Decides `parts` from the left, until one of them is `decisive`: true for `or`, false for `and`.
    pub(super) fn junction<P>(
        &mut self,
        parts: &[P],
        decisive: bool,
        mut decide: impl FnMut(&P, &mut Purpose<'e>) -> Evaluated<Verdict>,
    ) -> Evaluated<bool> {
        let mut settling = Vec::new();
        for part in parts {
            let verdict = decide(part, self.purpose)?;
            if verdict.holds == decisive {
                settling = vec![verdict];
                break;
            }
            settling.push(verdict);
        }
        let is_true = settling[0].holds;
        if let ([only], false) = (&settling[..], self.is_negated) {
            (self.verdict.effort, self.verdict.mistakes) = (only.effort, only.mistakes.clone());
            self.verdict.are_mistakes_least = only.are_mistakes_least;
        }
        self.verdict.evidence = Evidence::Parts(settling);
        Ok(is_true)
    }

    /// Decides `p implies q`, `p iff q` or `p xor q`.
    pub(super) fn linked<P>(
        &mut self,
        [p, q]: &[P; 2],
        link: Link,
        mut decide: impl FnMut(&P, &mut Purpose<'e>) -> Evaluated<Verdict>,
    ) -> Evaluated<bool> {
        let mut parts = vec![decide(p, self.purpose)?];
        if link != Link::Implies || parts[0].holds {
            parts.push(decide(q, self.purpose)?);
        }
        let agree = parts.iter().all(|part| part.holds == parts[0].holds);
        self.verdict.evidence = Evidence::Parts(parts);
        Ok(agree != (link == Link::Xor))
    }

    /// Notes the case that settles a `for all` or an `exists`. `describe` gives the values of its
    /// variables, and the reason.
    pub(super) fn case(
        &mut self,
        describe: impl FnOnce(&mut Purpose<'e>) -> Evaluated<(Vec<(Arc<str>, Printed)>, Verdict)>,
    ) -> Evaluated<()> {
        if !self.purpose.is_condition() {
            let (values, reason) = describe(self.purpose)?;
            self.verdict.evidence = Evidence::Case(values, Box::new(reason));
        }
        Ok(())
    }

    /// Whether a `for all` is true, or an `exists` if `is_existential`, given whether a case that
    /// settles it `is_found`.
    pub(super) fn quantified(&mut self, is_found: bool, is_existential: bool) -> bool {
        if let Some(explanation) = self.purpose.explanation() {
            explanation.conclude(match (is_found, is_existential) {
                (true, _) => {
                    "The values are tried in order, and the first that settles it is shown."
                }
                (false, true) => "All values were tried, and it holds for none.",
                (false, false) => "All values were tried, and it holds for each.",
            });
        }
        is_found == is_existential
    }

    /// Like [`Self::member`], for a set that has no automaton of its own to tell of.
    pub(super) fn meets_definition(
        &mut self,
        rt: &mut Runtime,
        sides: &[Operand; 2],
    ) -> Evaluated<bool> {
        if let Some(explanation) = self.purpose.explanation() {
            explanation.conclude("The condition of the set is tried on this word.");
        }
        Check::new(self.verdict.property.clone(), false, &mut Purpose::Condition).member(rt, sides)
    }

    /// The names on both sides, if one of them is a set of states or of numbers.
    fn states(
        &mut self,
        rt: &Runtime,
        sides: [&Operand; 2],
    ) -> Evaluated<Option<[Arc<[String]>; 2]>> {
        // Numbers are compared by their spelling too, but never with words.
        let is_numeric =
            |side: &&Operand| matches!(side.value, Value::Number(_) | Value::Numbers(_));
        let are_numbers =
            sides.iter().all(is_numeric) && !sides.iter().all(|side| side.is_number());
        if !are_numbers && !sides.iter().any(|side| side.has_states()) {
            return Ok(None);
        }
        let names = [states::named(sides[0], rt.budget)?, states::named(sides[1], rt.budget)?];
        if !self.purpose.is_condition() {
            self.verdict.evidence =
                Evidence::States(names.each_ref().map(|it| states::spelled(it)));
        }
        Ok(Some(names))
    }

    pub(super) fn compare(
        &mut self,
        rt: &mut Runtime,
        [left, right]: &[Operand; 2],
        relation: Relation,
    ) -> Evaluated<bool> {
        doubt_order(rt, [left, right], relation)?;
        let has_state = left.has_states() || right.has_states();
        if let Some(numbers) = has_state.then(|| as_numbers([left, right])).flatten() {
            return self.compare(rt, &numbers, relation);
        }
        if let Some(names) = self.states(rt, [left, right])? {
            if !matches!(relation, Relation::Equal | Relation::NotEqual) {
                [left, right].into_iter().try_for_each(states::refuse_number)?;
            }
            return Ok(states::are_related(&names[0], &names[1], relation));
        } else if let Value::Number(a) = &left.value {
            let b = right.number()?;
            self.verdict.evidence = Evidence::Numbers([a.clone(), b.clone()]);
            return Ok(match relation {
                Relation::Equal => a == b,
                Relation::NotEqual => a != b,
                Relation::Less => a < b,
                Relation::AtMost => a <= b,
                Relation::Greater => a > b,
                Relation::AtLeast => a >= b,
            });
        }
        if let (true, Relation::Equal | Relation::NotEqual) =
            (self.purpose.is_condition() && left.is_word() && right.is_word(), relation)
        {
            return Ok(
                (left.word(rt.budget)? == right.word(rt.budget)?) == (relation == Relation::Equal)
            );
        }
        for (one, other) in [(left, right), (right, left)] {
            if !other.is_word() && !self.purpose.is_condition() {
                doubt_quotes(rt, one)?;
            }
        }
        let (left, right) = (&side(left, "the left side")?, &side(right, "the right side")?);
        self.verdict.sides = vec![left.clone(), right.clone()];
        let is_turned = matches!(relation, Relation::Greater | Relation::AtLeast);
        let (smaller, bigger) = if is_turned { (right, left) } else { (left, right) };
        let is_negated = self.is_negated;
        self.is_strict = matches!(relation, Relation::Less | Relation::Greater);
        match relation {
            Relation::Equal => self.decide(rt, Query::Equality(left, right), !is_negated),
            Relation::NotEqual => Ok(!self.decide(rt, Query::Equality(left, right), is_negated)?),
            Relation::AtMost | Relation::AtLeast => {
                self.decide(rt, Query::Inclusion(smaller, bigger), !is_negated)
            }
            Relation::Less | Relation::Greater => {
                let is_included =
                    self.decide(rt, Query::Inclusion(smaller, bigger), !is_negated)?;
                let are_equal = is_included
                    && self.decide(rt, Query::Inclusion(bigger, smaller), is_negated)?;
                if are_equal {
                    self.verdict.evidence =
                        Evidence::Equal([left.title.clone(), right.title.clone()]);
                }
                let is_true = is_included && !are_equal;
                small_sigma::doubt_strict(rt, [smaller, bigger], is_true, &self.verdict.property)?;
                Ok(is_true)
            }
        }
    }

    /// Whether `query` holds. Otherwise the word that refutes it becomes the evidence, and if that
    /// `is_a_failure` of a submission, the mistakes are worked out.
    fn decide(
        &mut self,
        rt: &mut Runtime,
        query: Query<&Side>,
        is_a_failure: bool,
    ) -> Evaluated<bool> {
        let on_terms = query.map(|side| &side.term);
        let terms = &on_terms.sides();
        let question = ask(
            rt,
            Subject { terms, word: None, is_tabulated: self.purpose.explanation().is_some() },
        )?;
        if let Query::Universality(_) = query {
            note_sigma(rt, &question);
        }
        let explained =
            self.purpose.explanation().map(|explanation| explanation.search(&question, query));
        let result = match explained.transpose()?.flatten() {
            Some(result) => result,
            None if self.purpose.is_condition() => question.search(on_terms, WitnessKind::Any)?,
            None => question.search(on_terms, rt.state.settings.wanted)?,
        };
        let earlier = self.verdict.effort.map_or(0, |(_, explored)| explored);
        self.verdict.effort = Some((result.method, earlier + result.explored));
        if !self.is_strict {
            small_sigma::doubt_query(
                rt,
                &question,
                query,
                result.witness.is_none(),
                &self.verdict.property,
            )?;
        }
        let Some(witness) = result.witness else { return Ok(true) };
        let (inside, outside) = match query {
            Query::Emptiness(a) => (Some(a), None),
            Query::Universality(a) => (None, Some(a)),
            Query::Equality(a, b) if witness.is_in_second => (Some(b), Some(a)),
            Query::Inclusion(a, b) | Query::Equality(a, b) => (Some(a), Some(b)),
        };
        let word = question.alphabet.spell(&witness.classes);
        letters::refuse_misfit_in_witness(rt, &question, &word, terms)?;
        if self.purpose.is_condition() {
            return Ok(false);
        }
        let readable =
            (witness.is_least && word.has_invisible()).then(|| question.least_printable(on_terms));
        let is_in_first = !witness.is_in_second && !matches!(query, Query::Universality(_));
        let readable =
            readable.transpose()?.flatten().map(|(word, own)| (word, own == is_in_first));
        let replay = inside
            .zip(outside)
            .map(|(a, b)| letters::replay(&question, &word, [(a, true), (b, false)]));
        self.verdict.evidence = Evidence::Word {
            replay: replay.transpose()?.flatten().map(Box::new),
            readable,
            word,
            is_least: witness.is_least,
            is_run: outside.is_some_and(|side| matches!(side.term.op(), Op::Nonruns(..))),
            inside: inside.map(|side| side.title.clone()),
            outside: outside.map(|side| side.title.clone()),
        };
        if let Some(submission) =
            blamed(rt, terms).filter(|_| is_a_failure && on_terms.fixed_length().is_none())
        {
            let (words, are_least) = question.blame(on_terms, submission)?;
            self.verdict.mistakes = words.map(|word| Some(question.alphabet.spell(&word?)));
            self.verdict.are_mistakes_least = are_least;
        }
        Ok(false)
    }

    pub(super) fn member(
        &mut self,
        rt: &mut Runtime,
        [operand, language]: &[Operand; 2],
    ) -> Evaluated<bool> {
        if let Value::Family(family) = &language.value {
            // A word in a list of languages probably means their union.
            if family.is_listed && operand.is_word() {
                return Err(language.mismatch("a language").into());
            }
            return Ok(families::position(rt, &family.members, operand)?.is_some());
        } else if let Some([names, set]) = self.states(rt, [operand, language])? {
            states::refuse_number(language)?;
            return states::is_among(operand, &names, &set);
        }
        if !self.purpose.is_condition() {
            doubt_quotes(rt, language)?;
        }
        let (side, word) = (side(language, "the language")?, operand.word(rt.budget)?);
        doubt_infix(rt, &word, language)?;
        let subject = Subject { terms: &[&side.term], word: Some(&word), is_tabulated: false };
        let question = match self.purpose.is_condition() {
            true => ask_silently(rt, subject, Some(&operand.place))?,
            false => ask_with_word(rt, subject, Some(&operand.place))?,
        };
        if let Some(explanation) = self.purpose.explanation() {
            explanation.membership(&question, &word, &side)?;
        }
        if self.purpose.is_condition() {
            return Ok(question.accepts(&side.term, &word)?);
        }
        let Ending { is_accepted, read, states } = question.read(&side.term, &word)?;
        small_sigma::doubt_membership(
            rt,
            &question,
            (&word, &side),
            is_accepted,
            &self.verdict.property,
        )?;
        let stuck = states.as_ref().zip(word.symbols().get(read));
        let longer = stuck.and_then(|((automaton, states), symbol)| {
            shape::longer_symbol(automaton, states, symbol)
        });
        let named = states.filter(|(automaton, _)| automaton.names.are_given());
        let states =
            named.map(|(automaton, states)| match &shape::listed(&automaton, &states)[..] {
                [only] => only.clone(),
                names => format!("{{{}}}", names.join(",")),
            });
        self.verdict.evidence = match read < word.len() {
            true => Evidence::Died { word: word.clone(), read, states, longer },
            false => Evidence::Ended { is_accepted, states },
        };
        if let Some(submission) =
            blamed(rt, &[&side.term]).filter(|_| is_accepted == self.is_negated)
        {
            let is_rejected = !question.contains(submission, &question.encode(&word)?)?;
            self.verdict.mistakes[usize::from(is_rejected)] = Some((*word).clone());
        }
        (self.verdict.sides, self.verdict.member) = (vec![side], Some(word));
        Ok(is_accepted)
    }

    pub(super) fn isomorphic(&mut self, rt: &mut Runtime, sides: &[Operand; 2]) -> Evaluated<bool> {
        let sides =
            [side(&sides[0], "the first automaton")?, side(&sides[1], "the second automaton")?];
        if let Some(explanation) = self.purpose.explanation() {
            explanation.conclude(
                "Two automata are isomorphic if renaming the states of one gives the other.",
            );
        }
        self.verdict.evidence = shape::renaming(rt, &sides)?;
        Ok(matches!(self.verdict.evidence, Evidence::Renaming(_)))
    }

    pub(super) fn quality(
        &mut self,
        rt: &mut Runtime,
        quality: Quality,
        language: &Operand,
    ) -> Evaluated<bool> {
        if let (Value::States(names), Quality::Empty) = (&language.value, quality) {
            return Ok(names.is_empty());
        } else if let (Value::Numbers(all), Quality::Empty) = (&language.value, quality) {
            return Ok(all.is_empty());
        } else if let (Value::Family(family), Quality::Empty) = (&language.value, quality) {
            return Ok(family.members.is_empty());
        }
        let side = &side(language, "the language")?;
        let (term, title) = (&side.term, &side.title);
        self.verdict.sides = vec![side.clone()];
        let automaton = |rt: &mut Runtime| {
            let question = ask(rt, Subject::of(&[term]))?;
            if quality == Quality::Complete {
                note_sigma(rt, &question);
            }
            Evaluated::Ok(question.automaton(term, Detail::Names)?)
        };
        let (evidence, rule) = match quality {
            Quality::Empty => return self.decide(rt, Query::Emptiness(side), !self.is_negated),
            Quality::Universal => {
                return self.decide(rt, Query::Universality(side), !self.is_negated);
            }
            Quality::Finite => (
                {
                    let question = ask(rt, Subject::of(&[term]))?;
                    let pump = question.pump(term)?;
                    small_sigma::doubt_finiteness(
                        rt,
                        &question,
                        side,
                        pump.is_none(),
                        &self.verdict.property,
                    )?;
                    pump.map_or(Evidence::None, Evidence::Pump)
                },
                Some(
                    "is infinite exactly if a cycle that reads a symbol lies between an initial and a final state",
                ),
            ),
            Quality::Deterministic => (
                shape::choice(&automaton(rt)?),
                Some(
                    "is deterministic if it has one initial state, no ε-move, and at most one move for each state and symbol",
                ),
            ),
            Quality::Complete => (
                shape::gap(&automaton(rt)?, rt.budget)?,
                Some("is complete if every state has a move on every symbol of Σ"),
            ),
            Quality::Minimal => (shape::surplus(&automaton(rt)?, rt.budget)?, None),
        };
        match (self.purpose.explanation(), rule) {
            (Some(explanation), Some(rule)) => explanation.conclude(format!("{title} {rule}.")),
            (Some(explanation), None) => {
                explanation.minimality(&ask(rt, Subject::of(&[term]))?, side)?
            }
            (None, _) => {}
        }
        self.verdict.evidence = evidence;
        Ok(matches!(self.verdict.evidence, Evidence::None))
    }
}

/// The submission, if a wrong word of these terms is a word that it treats wrongly.
fn blamed<'r>(rt: &'r Runtime, terms: &[&Language]) -> Option<&'r Language> {
    let dependence = terms.iter().map(|term| term.attributes().dependence).max();
    rt.state.submission.as_ref().filter(|_| dependence == Some(Dependence::WordByWord))
}
