//! `question` blocks: makes rubrics of them, looks for their mistakes, and applies them to answers.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::check::Purpose;
use super::expression::{decide, evaluate};
use super::figures;
use super::function::define;
use super::question::{ask, settle};
use super::report::{Outcome, Printed, Report};
use super::rubric::{Captured, Criterion, Rubric, Solution, Waiting};
use super::runtime::{Role, Runtime};
use super::scope::Scope;
use super::stop::{Evaluated, Stop};
use super::unknown::refuse_unless_built_in;
use super::value::Value;
use crate::automata::Budget;
use crate::diagnostic::{Diagnostic, Place, Severity};
use crate::language::{Detail, Language, Op, Subject};
use crate::syntax::ast::{self, ExprKind, Name, StatementKind, Task};
use crate::syntax::{free_names, free_names_of};

/// The effort for the minimal DFA of a solution: with `partial`, and where it only serves for hints.
const SOLUTION_EFFORT: u64 = 1 << 28;
const HINT_EFFORT: u64 = 1 << 22;
/// The effort for one trial of a question.
const TRIAL_EFFORT: u64 = 1 << 25;

/// Runs `question` by `run_body`, without an answer.
pub(super) fn pose(
    rt: &mut Runtime,
    question: &ast::Question,
    scope: Scope,
    run_body: impl FnOnce(&mut Runtime) -> Evaluated<()>,
) -> Evaluated<()> {
    if matches!(rt.state.role, Role::Loaded | Role::Submission | Role::Answer) {
        return Ok(());
    }
    rt.state.has_questions = true;
    let (name, place) = (question.name.text.clone(), scope.place(question.name.span));
    let is_namesake = |other: &&Rubric| other.name.to_lowercase() == name.to_lowercase();
    if let Some(first) =
        rt.state.rubrics.iter().find(is_namesake).filter(|_| rt.state.role != Role::Prompt)
    {
        let error = Diagnostic::at(place, format!("two questions are named `{name}`"));
        let error = error.also(first.place.clone(), "the first");
        return Err(error.help("answers are found by these names, in any letter case").into());
    } else if rt.state.posed.is_some() {
        return Err(Diagnostic::at(place, "a question cannot stand inside another").into());
    }
    let (statement, unknown) = (rt.statement.clone(), vec![Arc::from("submission")]);
    // Its names and its alphabet are its own.
    rt.state.environment.begin();
    rt.state.environment.set(&unknown[0], None);
    rt.state.posed =
        Some(Rubric { name, expects: question.expects, place, steps: Vec::new(), unknown });
    let result = run_body(rt);
    rt.state.environment.end(false);
    let rubric = rt.state.posed.take().expect("it was put there above");
    result?;
    if rubric.criteria().next().is_none() {
        let error = Diagnostic::at(rubric.place, format!("`{}` has no checks", rubric.name));
        return Err(error.help("add one such as `check submission == /(ab)*/;`").into());
    }
    try_out(rt, &rubric)?;
    let summary = Printed::Summary(rubric.summary());
    rt.state.rubrics.push(rubric);
    rt.begin(&statement.source, statement.span);
    rt.report(Outcome::Print(vec![summary]))
}

/// Adds `step` to the question that is being posed, or runs it now if it needs no answer.
pub(super) fn add_step(rt: &mut Runtime, step: &Arc<Task>, scope: Scope) -> Evaluated<()> {
    let (place, environment) = (scope.place(step.statement.span), &rt.state.environment);
    let Some(rubric) = &rt.state.posed else { return Ok(()) };
    let (captured, waits) = capture(rt, rubric, &step.statement.kind, scope)?;
    let declaration = environment.declaration.clone();
    let (mut criterion, mut solution, mut unknown) = (None, None, None);
    match (&step.statement.kind, &step.marks) {
        (StatementKind::Check(property), Some(marks)) => {
            let last = rubric.steps.iter().rev().find_map(|own| own.criterion.as_ref());
            let (number, is_about_answer) =
                (last.map_or(1, |last| last.number + 1), property.is_about_submission());
            let label = marks.label.clone().unwrap_or_else(|| {
                property.gist().map_or_else(|| format!("check {number}").into(), Arc::from)
            });
            criterion = Some(Criterion { number, label, marks: marks.clone(), is_about_answer });
            if let Some(expr) = property.solution() {
                solution = solve(rt, expr, marks.is_partial, scope)?;
            }
        }
        (StatementKind::Bind(name, _) | StatementKind::Define { name, .. }, _) if waits => {
            rt.state.environment.set(&name.text, None);
            unknown = Some(name.text.clone());
        }
        (binding, _) => return bind(rt, binding, scope),
    }
    let rubric = rt.state.posed.as_mut().expect("it is there still");
    rubric.unknown.extend(unknown.filter(|name| !rubric.unknown.contains(name)));
    rubric.steps.push(Waiting {
        step: step.clone(),
        place,
        captured,
        declaration,
        criterion,
        solution,
    });
    Ok(())
}

/// The values of the names in `statement`, and whether it has others that wait for the answer.
fn capture(
    rt: &Runtime,
    rubric: &Rubric,
    statement: &StatementKind,
    scope: Scope,
) -> Evaluated<(Captured, bool)> {
    let (used, parameters) = match statement {
        StatementKind::Check(property) => (free_names_of(property), &[][..]),
        StatementKind::Define { body, parameters, .. } => (free_names(body), &parameters[..]),
        StatementKind::Bind(_, value) => (free_names(value), &[][..]),
        _ => Default::default(),
    };
    let (mut captured, mut waits) = (Vec::new(), false);
    for expr in used {
        let (ExprKind::Name(name) | ExprKind::Call(Name { text: name, .. }, _)) = &expr.kind else {
            continue;
        };
        match rt.state.environment.get(name) {
            _ if parameters.iter().any(|parameter| parameter.text == *name) => {}
            Some(value) => captured.push((name.clone(), value.clone())),
            None if rubric.waits_for(name) => waits = true,
            None => refuse_unless_built_in(rt, expr, scope)?,
        }
    }
    Ok((captured, waits))
}

/// `None` if it is not to be had, and no points depend on that.
fn solve(
    rt: &mut Runtime,
    expr: &ast::Expr,
    is_partial: bool,
    scope: Scope,
) -> Evaluated<Option<Solution>> {
    let solution = match evaluate(rt, expr, scope).and_then(|operand| operand.language()) {
        Ok(solution) => solution,
        Err(Stop::Fault(_)) if !is_partial => return Ok(None),
        Err(stop) => return Err(stop),
    };
    let minimal = Language::new(Op::Minimize, [solution]);
    let (question, held) = (settle(rt, Subject::of(&[&minimal]), None)?, minimal.clone());
    let effort = if is_partial { SOLUTION_EFFORT } else { HINT_EFFORT };
    let build = |budget: &Budget| question.under(budget).automaton(&held, Detail::Shape);
    let sigma = rt.state.environment.declaration.as_ref().map(|own| own.symbols.clone());
    match rt.budget.attempt(effort, build)? {
        Some(_) => Ok(Some(Solution { minimal, sigma })),
        None if is_partial => {
            let error = Diagnostic::at(
                scope.place(expr.span),
                "the DFA of this language is too large for partial credit",
            );
            Err(error.help("remove `partial`").into())
        }
        None => Ok(None),
    }
}

fn bind(rt: &mut Runtime, binding: &StatementKind, scope: Scope) -> Evaluated<()> {
    let (name, value) = match binding {
        StatementKind::Bind(name, value) => (name, evaluate(rt, value, scope)?.value),
        StatementKind::Define { name, parameters, body } => {
            (name, define(rt, name, parameters, body, scope)?)
        }
        _ => return Ok(()),
    };
    rt.state.environment.set(&name.text, Some(value));
    Ok(())
}

/// Applies `rubric` to some stand-ins. An error that none of them gets past is the specification's.
fn try_out(rt: &mut Runtime, rubric: &Rubric) -> Evaluated<()> {
    let plain = [Language::everything(), Language::empty(), Language::of_word(Arc::default(), ())];
    let solutions = rubric.criteria().filter_map(|(_, solution)| Some(solution?.minimal.clone()));
    let (mut furthest, mut is_passable) = (None::<(usize, Box<Diagnostic>)>, false);
    for (at, stand_in) in plain.into_iter().chain(solutions.take(1)).enumerate() {
        if at == 3 && is_passable {
            break;
        }
        let mut reports = Vec::new();
        let (budget, sink) =
            (rt.budget.clone().with_effort(TRIAL_EFFORT), &mut |_| ControlFlow::Continue(()));
        let trial = &mut Runtime::new(rt.state, &budget, sink, rt.evaluator, rt.statement.clone());
        match apply(trial, rubric, &stand_in, &mut reports) {
            Ok(()) => is_passable = true,
            Err(Stop::Fault(fault)) if fault.severity == Severity::Error => {
                if furthest.as_ref().is_none_or(|(done, _)| *done < reports.len()) {
                    furthest = Some((reports.len(), fault));
                }
            }
            Err(_) => rt.budget.poll()?,
        }
    }
    furthest.filter(|_| !is_passable).map_or(Ok(()), |(_, fault)| Err(Stop::Fault(fault)))
}

/// Refuses an answer, written at `place`, that has a symbol outside the alphabet of `rubric`.
pub(super) fn admit(rt: &mut Runtime, rubric: &Rubric, answer: &Language) -> Evaluated<()> {
    let first = rubric.steps.iter().find(|own| own.criterion.is_some());
    rt.state.environment.declaration = first.and_then(|own| own.declaration.clone());
    ask(rt, Subject::of(&[answer])).map(drop).map_err(|mut stop| {
        if let Stop::Fault(fault) = &mut stop
            && fault.severity == Severity::Error
        {
            fault.places.retain(|(place, _)| !place.text().is_empty());
            fault.help = Some("an answer may use only the symbols of the question".to_owned());
        }
        stop
    })
}

/// Adds a report for each criterion, until one cannot be decided.
pub(super) fn apply(
    rt: &mut Runtime,
    rubric: &Rubric,
    answer: &Language,
    reports: &mut Vec<Report>,
) -> Evaluated<()> {
    let marked = Language::new(Op::Marked, [answer.clone()]);
    let outer = rt.state.submission.replace(marked.clone());
    rt.state.environment.begin();
    rt.state.environment.set(&"submission".into(), Some(Value::Language(marked)));
    let result = rubric.steps.iter().try_for_each(|waiting| {
        let environment = &mut rt.state.environment;
        environment.declaration = waiting.declaration.clone();
        waiting
            .captured
            .iter()
            .for_each(|(name, value)| environment.set(name, Some(value.clone())));
        let (Place { source, span }, kind) = (&waiting.place, &waiting.step.statement.kind);
        rt.begin(source, *span);
        let result = match kind {
            StatementKind::Check(property) => {
                decide(rt, property, Scope::top(source), &mut Purpose::Check).and_then(
                    |mut verdict| {
                        figures::draw(rt, &mut verdict)?;
                        reports.push(rt.record(Outcome::Check(verdict)));
                        Ok(())
                    },
                )
            }
            binding => bind(rt, binding, Scope::top(source)),
        };
        result.map_err(|stop| stop.during(|| waiting.place.clone()))
    });
    rt.state.environment.end(false);
    rt.state.submission = outer;
    result
}
