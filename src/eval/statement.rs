//! Runs statements.

use std::sync::Arc;

use super::check::{Purpose, side};
use super::environment::Declaration;
use super::expression::{choose, decide, decide_alone, evaluate, part_of, turns};
use super::function::define;
use super::report::Outcome;
use super::runtime::{Evaluator, Role, Runtime};
use super::scope::Scope;
use super::stop::{Evaluated, Stop};
use super::value::{ISOMORPHIC, Operand, Value};
use super::{assignment, builtins, classes, display, figures, load, question, save, states};
use crate::diagnostic::{Place, Source};
use crate::explain::{Explanation, Side};
use crate::language::{Detail, Question, Subject};
use crate::syntax::ast::{Control, Expr, ExprKind, Name, Statement, StatementKind, Topic, View};

const DEFAULT_STEPS: usize = 50;

pub(super) static EVALUATOR: Evaluator =
    Evaluator { run_script: |rt, script| block(rt, &script.statements, &script.source), part_of };

fn block(rt: &mut Runtime, statements: &[Statement], source: &Arc<Source>) -> Evaluated<()> {
    rt.nested(|rt| statements.iter().try_for_each(|statement| execute(rt, statement, source)))
}

pub(super) fn execute(
    rt: &mut Runtime,
    statement: &Statement,
    source: &Arc<Source>,
) -> Evaluated<()> {
    rt.begin(source, statement.span);
    perform(rt, &statement.kind, Scope::top(source))
        .map_err(|stop| stop.during(|| Place::new(source, statement.span)))
}

fn perform(rt: &mut Runtime, statement: &StatementKind, scope: Scope) -> Evaluated<()> {
    use StatementKind::*;
    rt.budget.spend(8)?;
    match statement {
        Bind(name, value) => {
            let value = evaluate(rt, value, scope).map_err(|stop| match stop {
                Stop::Fault(fault) if matches!(&*name.text, "alphabet" | "Σ") => {
                    fault.help("to declare the alphabet, write `alphabet a, b;`").into()
                }
                stop => stop,
            })?;
            bind(rt, &name.text, value.value)
        }
        Define { name, parameters, body } => {
            let function = define(rt, name, parameters, body, scope)?;
            bind(rt, &name.text, function)
        }
        Alphabet(symbols) => {
            let declare = |symbols| Declaration { symbols, place: rt.statement.clone() };
            rt.state.environment.declaration = symbols.clone().map(declare);
            Ok(())
        }
        Include(path) => file_name(rt, path, scope).and_then(|path| load::include(rt, &path)),
        Control(control) => run_control(rt, control, scope),
        Question(question) => {
            assignment::pose(rt, question, scope, |rt| block(rt, &question.body, scope.source))
        }
        Task(task) => assignment::add_step(rt, task, scope),
        _ if matches!(rt.state.role, Role::Loaded | Role::Answer | Role::Rehearsal) => Ok(()),
        _ if rt.state.posed.is_some() => Ok(()),
        Save { .. } if rt.state.role == Role::Submission => Ok(()),
        Check(property) => {
            let mut verdict = decide(rt, property, scope, &mut Purpose::Check)?;
            figures::draw(rt, &mut verdict)?;
            rt.report(Outcome::Check(verdict))
        }
        Print(values) if matches!(&values[..], [only] if is_property(rt, only, scope)) => {
            let verdict = decide_alone(rt, &values[0], scope, &mut Purpose::Check)?;
            rt.report(Outcome::Check(verdict))
        }
        Print(values) => {
            let mut printed = Vec::new();
            for value in values {
                let value = evaluate(rt, value, scope)?.value;
                printed.push(display::print(rt, &value)?);
            }
            rt.report(Outcome::Print(printed))
        }
        Show { view, language, call, limit } => {
            let call = possible_call(rt, call.as_ref(), scope)?;
            let (view, language) = call.map_or((view, language), |call| (&View::Literal, call));
            let limit = count(rt, limit.as_ref(), scope)?;
            if matches!(view, View::Classes | View::Residuals)
                && let ExprKind::Short(both) = &language.kind
                && let Some(definition) = as_definition(rt, &both[0], scope)?
            {
                if *view == View::Residuals {
                    return Err(classes::needs_suffixes(&definition));
                }
                let length = evaluate(rt, &both[1], scope)?.count()?;
                return display::show_observed(rt, &definition, length, limit);
            }
            let shown = evaluate(rt, language, scope)?;
            match &shown.value {
                Value::Transducer(transducer) => {
                    display::show_transducer(rt, *view, transducer, &shown, limit)
                }
                Value::Definition(_) if matches!(view, View::Classes | View::Residuals) => {
                    Err(classes::needs_suffixes(&shown))
                }
                _ => display::show(rt, *view, &side(&shown, "the language")?, limit),
            }
        }
        Runs { machine, word, limit } => {
            let (machine, word) = (evaluate(rt, machine, scope)?, evaluate(rt, word, scope)?);
            let limit = count(rt, limit.as_ref(), scope)?;
            display::show_runs(rt, &machine, &word, limit.unwrap_or(DEFAULT_STEPS))
        }
        Words { language, limit } => {
            let language = evaluate(rt, language, scope)?.language()?;
            let limit = count(rt, limit.as_ref(), scope)?;
            display::words(rt, &language, limit)
        }
        Explain { topic, call, limit } => {
            let limit = count(rt, limit.as_ref(), scope)?.unwrap_or(DEFAULT_STEPS);
            match possible_call(rt, call.as_ref(), scope)? {
                Some(call) => explain_operation(rt, call, Explanation::new(limit), scope),
                None => explain(rt, topic, Explanation::new(limit), scope),
            }
        }
        Save { language, path, word } => {
            let (language, path) = (evaluate(rt, language, scope)?, file_name(rt, path, scope)?);
            let word = optional(rt, word.as_ref(), scope)?;
            save::save(rt, &language, &path, word.as_ref())
        }
    }
}

/// The value of `expr`, if that is given by a condition.
fn as_definition(rt: &mut Runtime, expr: &Expr, scope: Scope) -> Evaluated<Option<Operand>> {
    match evaluate(rt, expr, scope) {
        Ok(operand) => Ok(Some(operand).filter(|it| matches!(it.value, Value::Definition(_)))),
        // It may have a value under a bound.
        Err(Stop::Fault(_)) => Ok(None),
        Err(stop) => Err(stop),
    }
}

/// Whether `expr` calls a function whose body is a property.
fn is_property(rt: &Runtime, expr: &Expr, scope: Scope) -> bool {
    let ExprKind::Call(name, _) = &expr.kind else { return false };
    let function = scope.function(&name.text, &rt.state.environment);
    function.map_or(&*name.text == ISOMORPHIC, |it| it.is_property())
}

fn run_control(rt: &mut Runtime, control: &Control<Statement>, scope: Scope) -> Evaluated<()> {
    match control {
        Control::For { variable, domain, body } => {
            let outer = rt.state.environment.get(&variable.text).cloned();
            turns(rt, domain, scope)?.run(rt, |rt, value| {
                rt.state.environment.set(&variable.text, Some(value));
                block(rt, body, scope.source)
            })?;
            rt.state.environment.set(&variable.text, outer);
            Ok(())
        }
        Control::If { branches, otherwise } => {
            let body = choose(rt, branches, otherwise, scope)?;
            block(rt, body, scope.source)
        }
    }
}

fn file_name(rt: &mut Runtime, path: &Expr, scope: Scope) -> Evaluated<Operand> {
    let text = &scope.source.text[path.span.range()];
    evaluate(rt, path, scope).map_err(|stop| match stop {
        Stop::Fault(fault) if text.contains('.') && !text.contains(['"', '`', '(', ' ']) => {
            fault.help(format!("the name of a file stands in quotes: `\"{text}\"`")).into()
        }
        stop => stop,
    })
}

fn optional(rt: &mut Runtime, expr: Option<&Expr>, scope: Scope) -> Evaluated<Option<Operand>> {
    expr.map(|expr| evaluate(rt, expr, scope)).transpose()
}

fn count(rt: &mut Runtime, expr: Option<&Expr>, scope: Scope) -> Evaluated<Option<usize>> {
    optional(rt, expr, scope)?.map(|operand| operand.count()).transpose()
}

fn bind(rt: &mut Runtime, name: &Arc<str>, value: Value) -> Evaluated<()> {
    let is_answered = rt.state.role == Role::Prompt && rt.depth == 0;
    let summary = is_answered.then(|| display::echo(rt, &value)).transpose()?;
    rt.state.environment.set(name, Some(value));
    summary.map_or(Ok(()), |summary| rt.report(Outcome::Bound(name.clone(), summary)))
}

/// `expr` if the function that it begins with can be called: it is the script's own, or it is a
/// builtin and is given text.
fn possible_call<'e>(
    rt: &mut Runtime,
    expr: Option<&'e Expr>,
    scope: Scope,
) -> Evaluated<Option<&'e Expr>> {
    let Some((name, argument)) = expr.and_then(Expr::leading_call) else { return Ok(None) };
    let is_call = scope.function(&name.text, &rt.state.environment).is_some()
        || (builtins::find(&name.text).is_some()
            && evaluate(rt, argument, scope)?.language().is_ok_and(|it| it.attributes().is_word));
    Ok(expr.filter(|_| is_call))
}

fn explain(
    rt: &mut Runtime,
    topic: &Topic,
    mut explanation: Explanation,
    scope: Scope,
) -> Evaluated<()> {
    let (span, verdict) = match topic {
        Topic::Operation(call) if is_property(rt, call, scope) => {
            let purpose = &mut Purpose::Explain(&mut explanation);
            (call.span, Some(decide_alone(rt, call, scope, purpose)?))
        }
        Topic::Operation(expr) => return explain_operation(rt, expr, explanation, scope),
        Topic::Property(property) => {
            let mut verdict = decide(rt, property, scope, &mut Purpose::Explain(&mut explanation))?;
            if verdict.word().is_none() && explanation.draws_its_input() {
                verdict.sides.clear();
            }
            figures::draw(rt, &mut verdict)?;
            (property.span, Some(verdict))
        }
        Topic::Elimination(expr, names) => {
            let (whole, question) = tabulated(rt, expr, "the automaton", scope)?;
            let mut order = Vec::new();
            if !names.is_empty() {
                let automaton = question.automaton(&whole.term, Detail::Names)?;
                for Name { text, span } in names {
                    let (title, place) = (|| whole.title.clone(), scope.place(*span));
                    order.push(states::state_named(&automaton, title, text, &place, rt.budget)?);
                }
            }
            explanation.elimination(&question, &whole, &order)?;
            (expr.span, None)
        }
        Topic::Derivatives(expr) => {
            let (whole, question) = tabulated(rt, expr, "the expression", scope)?;
            explanation.derivatives(&question, &whole)?;
            (expr.span, None)
        }
        Topic::Kleene(expr) => {
            let (whole, question) = tabulated(rt, expr, "the automaton", scope)?;
            explanation.kleene(&question, &whole)?;
            (expr.span, None)
        }
        Topic::Equations(expr) => {
            let (whole, question) = tabulated(rt, expr, "the automaton", scope)?;
            explanation.equations(&question, &whole)?;
            (expr.span, None)
        }
    };
    let source = scope.place(span).text().to_owned();
    rt.report(Outcome::Explain { source, tables: explanation.tables, verdict })
}

fn explain_operation(
    rt: &mut Runtime,
    expr: &Expr,
    mut explanation: Explanation,
    scope: Scope,
) -> Evaluated<()> {
    let (whole, question) = tabulated(rt, expr, "the result", scope)?;
    explanation.of_operation(&question, &whole, &operand_titles(rt, expr, scope))?;
    let source = scope.place(expr.span).text().to_owned();
    rt.report(Outcome::Explain { source, tables: explanation.tables, verdict: None })
}

/// The language of `expr`, and the question for a table about it.
fn tabulated<'a>(
    rt: &mut Runtime<'a>,
    expr: &Expr,
    fallback: &str,
    scope: Scope,
) -> Evaluated<(Side, Question<'a>)> {
    let whole = side(&evaluate(rt, expr, scope)?, fallback)?;
    let question =
        question::ask(rt, Subject { is_tabulated: true, terms: &[&whole.term], word: None })?;
    Ok((whole, question))
}

/// The operands go by their text if the operation is written here, and not behind a name.
fn operand_titles(rt: &Runtime, expr: &Expr, scope: Scope) -> Vec<Option<String>> {
    let spans = Vec::from_iter(expr.children().iter().map(|child| child.span));
    let spans = match (&expr.kind, &spans[..]) {
        (ExprKind::Chain(..), [first, .., last]) => vec![first.to(spans[spans.len() - 2]), *last],
        (ExprKind::Call(name, _), _)
            if scope.function(&name.text, &rt.state.environment).is_some() =>
        {
            Vec::new()
        }
        (ExprKind::Short(_), [language, _]) => vec![*language],
        (ExprKind::Complement(2.., _), _) => Vec::new(),
        _ => spans,
    };
    spans.into_iter().map(|span| scope.place(span).short_text(40)).collect()
}
