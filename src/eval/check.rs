//! Decides properties, and gathers the evidence that comes with each answer.

use std::sync::Arc;

use super::build::{Detail, Question};
use super::explain::Notebook;
use super::expression::Scope;
use super::question::Subject;
use super::report::{Evidence, Verdict};
use super::seek::{Side, Sought};
use super::session::Interpreter;
use super::stop::Evaluated;
use super::term::{Op, Reliance, Term};
use super::value::{Operand, Value};
use crate::automata::alphabet::ClassId;
use crate::automata::nfa::StateId;
use crate::automata::{Automaton, Reading, Word, words};
use crate::diagnostic::abridged;
use crate::syntax::ast::{Claim, Expr, Property, Quality, Relation};

/// The effort for building an automaton just to say in which states a word ends.
const EFFORT_FOR_STATES: u64 = 1 << 18;
const MAX_LISTED_STATES: usize = 8;

pub(super) fn side(operand: &Operand, fallback: &str) -> Evaluated<Side> {
    Ok(Side {
        term: operand.language()?,
        title: operand.place.short_text(40).unwrap_or_else(|| fallback.to_owned()),
    })
}

/// One property being decided. `verdict.holds` leaves out its `not`s until the end.
struct Check<'n> {
    verdict: Verdict,
    is_negated: bool,
    notebook: Option<&'n mut Notebook>,
}

impl Interpreter<'_> {
    pub(super) fn decide(
        &mut self,
        property: &Property,
        scope: Scope,
        notebook: Option<&mut Notebook>,
    ) -> Evaluated<Verdict> {
        let verdict = Verdict {
            property: scope.place(property.span),
            holds: true,
            evidence: Evidence::None,
            effort: None,
            mistakes: [None, None],
        };
        let mut check = Check { verdict, is_negated: property.is_negated, notebook };
        let mut both = |sides: &[Expr; 2]| {
            Evaluated::Ok([self.evaluate(&sides[0], scope)?, self.evaluate(&sides[1], scope)?])
        };
        let is_true = match &property.claim {
            Claim::Compare(sides, relation) => {
                let sides = both(sides)?;
                self.compare(&sides, *relation, &mut check)?
            }
            Claim::Member(sides) => {
                let [word, language] = both(sides)?;
                self.member(&word, &side(&language, "the language")?, &mut check)?
            }
            Claim::Is(quality, language) => {
                let side = side(&self.evaluate(language, scope)?, "the language")?;
                self.quality(*quality, &side, &mut check)?
            }
        };
        Ok(Verdict { holds: is_true != check.is_negated, ..check.verdict })
    }

    fn compare(
        &mut self,
        [left, right]: &[Operand; 2],
        relation: Relation,
        check: &mut Check,
    ) -> Evaluated<bool> {
        if let Value::Number(a) = &left.value {
            let b = right.number()?;
            check.verdict.evidence = Evidence::Numbers([a.clone(), b.clone()]);
            return Ok(match relation {
                Relation::Equal => a == b,
                Relation::NotEqual => a != b,
                Relation::Less => a < b,
                Relation::AtMost => a <= b,
                Relation::Greater => a > b,
                Relation::AtLeast => a >= b,
            });
        }
        let (left, right) = (&side(left, "the left side")?, &side(right, "the right side")?);
        let (smaller, bigger) = if matches!(relation, Relation::Greater | Relation::AtLeast) {
            (right, left)
        } else {
            (left, right)
        };
        match relation {
            Relation::Equal => {
                self.has_none(Sought::Different(left, right), !check.is_negated, check)
            }
            Relation::NotEqual => {
                Ok(!self.has_none(Sought::Different(left, right), check.is_negated, check)?)
            }
            _ if !self.has_none(Sought::Missing(smaller, bigger), !check.is_negated, check)? => {
                Ok(false)
            }
            Relation::AtMost | Relation::AtLeast => Ok(true),
            Relation::Less | Relation::Greater => {
                let are_equal =
                    self.has_none(Sought::Missing(bigger, smaller), check.is_negated, check)?;
                if are_equal {
                    check.verdict.evidence =
                        Evidence::Equal([left.title.clone(), right.title.clone()]);
                }
                Ok(!are_equal)
            }
        }
    }

    /// Whether no sought word exists. Otherwise the word becomes the evidence, and if it
    /// `is_a_failure` of a submission, the mistakes are worked out.
    fn has_none(
        &mut self,
        sought: Sought,
        is_a_failure: bool,
        check: &mut Check,
    ) -> Evaluated<bool> {
        let terms: Vec<_> = sought.sides().into_iter().map(|side| &side.term).collect();
        let (uses_sigma, is_tabulated) =
            (matches!(sought, Sought::Outside(_)), check.notebook.is_some());
        let question = self.ask(Subject { uses_sigma, is_tabulated, ..Subject::of(&terms) })?;
        let finding =
            question.seek(sought, self.session.settings.wanted, check.notebook.as_deref_mut())?;
        let earlier = check.verdict.effort.map_or(0, |(_, explored)| explored);
        check.verdict.effort = Some((finding.method, earlier + finding.explored));
        let Some(witness) = finding.witness else { return Ok(true) };

        let (inside, outside) = match sought {
            Sought::Inside(a) => (Some(a), None),
            Sought::Outside(a) => (None, Some(a)),
            // A limit may have ended the search for the least word, and must not end this too.
            Sought::Different(a, b)
                if !question
                    .regardless(|question| question.contains(&a.term, &witness.classes))? =>
            {
                (Some(b), Some(a))
            }
            Sought::Missing(a, b) | Sought::Different(a, b) => (Some(a), Some(b)),
        };
        check.verdict.evidence = Evidence::Word {
            word: question.alphabet.spell(&witness.classes),
            is_least: witness.is_least,
            is_run: outside.is_some_and(|side| matches!(side.term.op, Op::Nonruns(..))),
            inside: inside.map(|side| side.title.clone()),
            outside: outside.map(|side| side.title.clone()),
        };
        if let Some(submission) =
            self.blamed(&terms).filter(|_| is_a_failure && sought.fixed_length().is_none())
        {
            check.verdict.mistakes = question
                .blame(sought, submission)?
                .map(|word| Some(question.alphabet.spell(&word?)));
        }
        Ok(false)
    }

    /// The submission, if a wrong word of these terms is a word that it treats wrongly.
    fn blamed(&self, terms: &[&Term]) -> Option<&Term> {
        let reliance = terms.iter().map(|term| term.traits.reliance).max();
        self.session.submission.as_ref().filter(|_| reliance == Some(Reliance::WordByWord))
    }

    fn member(&mut self, operand: &Operand, side: &Side, check: &mut Check) -> Evaluated<bool> {
        let word = operand.word(self.budget)?;
        let question = self
            .ask(Subject { word: Some((&word, &operand.place)), ..Subject::of(&[&side.term]) })?;
        if let Some(notebook) = &mut check.notebook {
            notebook.membership(&question, &word, side)?;
        }
        let (is_accepted, evidence) = read(&question, &word, &side.term)?;
        check.verdict.evidence = evidence;
        if let Some(submission) =
            self.blamed(&[&side.term]).filter(|_| is_accepted == check.is_negated)
        {
            let is_rejected = !question.contains(submission, &question.encode(&word))?;
            check.verdict.mistakes[usize::from(is_rejected)] = Some((*word).clone());
        }
        Ok(is_accepted)
    }

    fn quality(&mut self, quality: Quality, side: &Side, check: &mut Check) -> Evaluated<bool> {
        check.verdict.evidence = match quality {
            Quality::Empty => return self.has_none(Sought::Inside(side), !check.is_negated, check),
            Quality::Universal => {
                return self.has_none(Sought::Outside(side), !check.is_negated, check);
            }
            Quality::Finite => {
                let question = self.ask(Subject::of(&[&side.term]))?;
                let pump = match side.term.traits.length {
                    Some(_) => None,
                    None => words::pump(
                        &question.automaton(&side.term, Detail::Language)?.nfa,
                        self.budget,
                    )?,
                };
                pump.map_or(Evidence::None, |parts| {
                    Evidence::Pump(parts.map(|part| question.alphabet.spell(&part)))
                })
            }
            Quality::Deterministic => {
                choice(&self.ask(Subject::of(&[&side.term]))?.automaton(&side.term, Detail::Names)?)
            }
        };
        if let Some(notebook) = &mut check.notebook {
            notebook.remark(quality, &side.title);
        }
        Ok(matches!(check.verdict.evidence, Evidence::None))
    }
}

/// Whether `term` has `word`, and where its run ends.
fn read(question: &Question, word: &Arc<Word>, term: &Term) -> Evaluated<(bool, Evidence)> {
    let automaton = match &term.unmarked().op {
        Op::Automaton(automaton) => Some(automaton.clone()),
        _ if term.traits.determinizes || term.traits.is_fixed => question
            .attempt(EFFORT_FOR_STATES, |question| question.automaton(term, Detail::Names))?,
        _ => {
            let named = question
                .attempt(EFFORT_FOR_STATES, |question| question.automaton(term, Detail::Names))?;
            let is_product = matches!(term.op, Op::Boolean(_));
            if named.is_some() || is_product {
                named
            } else {
                Some(question.automaton(term, Detail::Language)?)
            }
        }
    };
    let Some(automaton) = automaton else {
        let is_accepted = question.contains(term, &question.encode(word))?;
        return Ok((is_accepted, Evidence::Ended { is_accepted, states: None }));
    };
    let Reading { read, states, accepted } = automaton.read(word, question.budget)?;
    let states = automaton.names.are_given().then(|| match listed(&automaton, &states)[..] {
        [ref only] => only.clone(),
        ref names => format!("{{{}}}", names.join(",")),
    });
    let evidence = match read < word.len() {
        true => Evidence::Died { word: word.clone(), read, states },
        false => Evidence::Ended { is_accepted: accepted, states },
    };
    Ok((accepted, evidence))
}

fn listed(automaton: &Automaton, states: &[StateId]) -> Vec<String> {
    let names = automaton.names.sorted(states.iter().copied());
    let shown = names.iter().take(MAX_LISTED_STATES).map(|name| abridged(name, 80));
    shown.chain((states.len() > MAX_LISTED_STATES).then(|| "…".to_owned())).collect()
}

/// The first place where `automaton` has a choice.
fn choice(automaton: &Automaton) -> Evidence {
    let nfa = &automaton.nfa;
    if nfa.initial().len() > 1 {
        return Evidence::SeveralStarts(listed(automaton, nfa.initial()));
    }
    let mut runs =
        nfa.states().flat_map(|state| nfa.moves_by_class(state).map(move |moves| (state, moves)));
    runs.find(|(_, moves)| moves.len() > 1 || moves[0].class == ClassId::EPSILON).map_or(
        Evidence::None,
        |(state, moves)| {
            let class = Some(moves[0].class).filter(|&class| class != ClassId::EPSILON);
            Evidence::Choice {
                state: automaton.names.get(state).into_owned(),
                symbol: class.map(|class| automaton.alphabet.least(class).to_string()),
                targets: listed(automaton, &Vec::from_iter(moves.iter().map(|m| m.target))),
            }
        },
    )
}
