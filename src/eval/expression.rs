//! Evaluates properties, expressions and the items of literals, which nest in each other.
//! Languages come out as lazy terms.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::check::{Check, Purpose};
use super::control::Turns;
use super::definitions::{operate, part_of_operation};
use super::doubts::doubt_exponents;
use super::function::capture;
use super::question::ask;
use super::report::Verdict;
use super::runtime::Runtime;
use super::scope::{Scope, predefined};
use super::set_names::SetNames;
use super::sets::{Collection, parts_of, short};
use super::solutions::Solver;
use super::stop::{Evaluated, Stop};
use super::undeclared_sigma::suggest_sigma;
use super::unknown::{no_property, refuse_undeclared, unknown_function, unknown_name};
use super::value::{Definition, Function, ISOMORPHIC, Operand, Value, Wanted, not_a_value};
use super::{builtins, families, folds, operators, sets, states, transducers};
use crate::diagnostic::{Diagnostic, Place};
use crate::language::{Language, Op, Subject};
use crate::syntax::ast::{
    Assembled, Builder, Claim, Clause, Control, Domain, Expr, ExprKind, Item, Name, Property,
    Quantifier,
};
use crate::syntax::{Assembly, Bound, bound_of};

pub(super) fn decide(
    rt: &mut Runtime,
    property: &Property,
    scope: Scope,
    purpose: &mut Purpose,
) -> Evaluated<Verdict> {
    let mut check = Check::new(scope.place(property.span), property.is_negated, purpose);
    let both = |rt: &mut Runtime, sides: &[Expr; 2]| {
        let mut values = [evaluate(rt, &sides[0], scope)?, evaluate(rt, &sides[1], scope)?];
        if matches!(property.claim, Claim::Member(_)) {
            as_states(rt, &sides[1], &mut values[1], scope)?;
        } else if !values.iter().all(Operand::is_number) {
            as_states(rt, &sides[0], &mut values[0], scope)?;
            as_states(rt, &sides[1], &mut values[1], scope)?;
        }
        Evaluated::Ok(values)
    };
    let is_true = match &property.claim {
        Claim::Compare(sides, relation) => {
            let sides = both(rt, sides)?;
            check.compare(rt, &sides, *relation)?
        }
        Claim::CompareShort(all, relation) => {
            let most = evaluate(rt, &all[2], scope)?.count()?;
            let mut side = |own: usize| {
                short_words(rt, &all[own], most, scope).map_err(|stop| {
                    let other = |rt: &mut Runtime| short_words(rt, &all[1 - own], most, scope);
                    suggest_sigma(rt, stop, other)
                })
            };
            let sides = [side(0)?, side(1)?];
            check.compare(rt, &sides, *relation)?
        }
        Claim::Call(call) => check.junction(&[call], true, |call, purpose| {
            rt.nested(|rt| decide_call(rt, call, scope, purpose))
        })?,
        Claim::Quantified(quantifier, clauses, body) => {
            quantify(rt, *quantifier, clauses, body, scope, &mut check)?
        }
        Claim::Member(sides) => {
            let mut sides = both(rt, sides)?;
            if let Value::Definition(definition) = &sides[1].value {
                let word = sides[0].word(rt.budget)?;
                let set = part_of(rt, definition, Wanted::Word(&word), &sides[1].place)?;
                sides[1].value = set;
                let is_member = check.meets_definition(rt, &sides)?;
                return Ok(check.finish(is_member));
            }
            check.member(rt, &sides)?
        }
        Claim::Is(quality, language) => {
            let language = evaluate(rt, language, scope)?;
            check.quality(rt, *quality, &language)?
        }
        Claim::Linked(parts, link) => check.linked(parts, *link, |part, purpose| {
            rt.nested(|rt| decide(rt, part, scope, purpose))
        })?,
        Claim::All(parts) | Claim::Any(parts) => {
            let decisive = matches!(property.claim, Claim::Any(_));
            check.junction(parts, decisive, |part, purpose| {
                rt.nested(|rt| decide(rt, part, scope, purpose))
            })?
        }
    };
    Ok(check.finish(is_true))
}

/// `for all clauses : body`, or `exists`.
fn quantify(
    rt: &mut Runtime,
    quantifier: Quantifier,
    clauses: &[Clause],
    body: &Property,
    scope: Scope,
    check: &mut Check,
) -> Evaluated<bool> {
    let decisive = quantifier == Quantifier::Exists;
    // What each variable goes through, if that was written out.
    let written = RefCell::new(FxHashMap::default());
    let bounded = &mut |rt: &mut Runtime, variable: &Name, turns, scope: Scope| {
        if let Turns::Members(Operand { value: Value::Family(family), .. }) = &turns {
            return Ok(Some(Turns::Listed(family.members.clone())));
        } else if let Turns::Listed(members) = &turns {
            written.borrow_mut().insert(variable.text.clone(), members.clone());
        }
        let turns = within_bound(rt, turns, bound_of(quantifier, clauses, body, variable), scope)?;
        let is_own =
            |clause: &Clause| matches!(clause, Clause::Each(own, _) if own.span == variable.span);
        let later = clauses.rsplit(is_own).next().unwrap_or_default();
        let solver = Solver { variable: &variable.text, scope, evaluate, holds };
        solver.narrow(rt, turns, later, body, decisive).map(Some)
    };
    let is_found = cases(rt, clauses, scope, bounded, &mut |rt, scope| {
        let sigmas = rt.sigmas.clone();
        if holds(rt, body, scope)? != decisive {
            return Ok(false);
        }
        rt.sigmas = sigmas;
        check.case(|purpose| {
            let (mut values, mut written) = (Vec::new(), written.take());
            for clause in clauses {
                if let Clause::Each(Name { text, .. }, _) = clause
                    && let Some(value) = scope.get(text, &rt.state.environment).cloned()
                {
                    let members = written.remove(text).unwrap_or_default();
                    values.extend(
                        families::printed(rt, value, &members)?.map(|it| (text.clone(), it)),
                    );
                }
            }
            Ok((values, decide(rt, body, scope, purpose)?))
        })?;
        Ok(true)
    })?;
    Ok(check.quantified(is_found, decisive))
}

/// `P(w)` where an expression was expected.
pub(super) fn decide_alone(
    rt: &mut Runtime,
    call: &Expr,
    scope: Scope,
    purpose: &mut Purpose,
) -> Evaluated<Verdict> {
    let mut check = Check::new(scope.place(call.span), false, purpose);
    let is_true =
        check.junction(&[call], true, |call, purpose| decide_call(rt, call, scope, purpose))?;
    Ok(check.finish(is_true))
}

/// `P(w)`, where the body of P is a property or another such call.
fn decide_call(
    rt: &mut Runtime,
    call: &Expr,
    scope: Scope,
    purpose: &mut Purpose,
) -> Evaluated<Verdict> {
    let place = scope.place(call.span);
    if let ExprKind::Property(property) = &call.kind {
        return decide(rt, property, scope, purpose);
    } else if let ExprKind::Call(name, arguments) = &call.kind
        && let Some(function) = scope.function(&name.text, &rt.state.environment)
        && matches!(function.body.kind, ExprKind::Property(_) | ExprKind::Call(..))
    {
        let locals = locals(rt, &function, (name, arguments), &place, scope)?;
        let inner = Scope::of_function(&function.source, &locals);
        return rt
            .nested(|rt| decide_call(rt, &function.body, inner, purpose))
            .map_err(|stop| stop.reached_from(place, "in this call"));
    } else if let ExprKind::Call(name, arguments) = &call.kind
        && &*name.text == ISOMORPHIC
        && scope.function(&name.text, &rt.state.environment).is_none()
        && let [first, second] = &arguments[..]
    {
        let sides = [evaluate(rt, first, scope)?, evaluate(rt, second, scope)?];
        let mut check = Check::new(place, false, purpose);
        let is_true = check.isomorphic(rt, &sides)?;
        return Ok(check.finish(is_true));
    }
    Err(no_property(&evaluate(rt, call, scope)?).into())
}

fn holds(rt: &mut Runtime, property: &Property, scope: Scope) -> Evaluated<bool> {
    Ok(decide(rt, property, scope, &mut Purpose::Condition)?.holds)
}

/// The first branch whose property holds.
pub(super) fn choose<'b, T>(
    rt: &mut Runtime,
    branches: &'b [(Property, T)],
    otherwise: &'b T,
    scope: Scope,
) -> Evaluated<&'b T> {
    for (property, body) in branches {
        if holds(rt, property, scope)? {
            return Ok(body);
        }
    }
    Ok(otherwise)
}

pub(super) fn turns(rt: &mut Runtime, domain: &Domain, scope: Scope) -> Evaluated<Turns> {
    let members = match domain {
        Domain::Numbers(first, last) => {
            return Ok(Turns::Numbers(evaluate(rt, first, scope)?, evaluate(rt, last, scope)?));
        }
        Domain::Members(members) => members,
        Domain::Subsets(all) => {
            let mut members = evaluate(rt, all, scope)?;
            as_states(rt, all, &mut members, scope)?;
            return Ok(Turns::Subsets(members));
        }
        Domain::Naturals { growth, assumed, .. } => {
            assumed
                .iter()
                .try_for_each(|(name, least)| sets::require_least(rt, name, *least, scope))?;
            return Ok(Turns::Naturals(*growth, usize::MAX));
        }
        Domain::Everything => unreachable!("no loop has it"),
    };
    let place = scope.place(members.span);
    match &members.kind {
        // A loop need not know which of the languages are equal.
        ExprKind::Set(items) => {
            let items = evaluate_all(rt, items, scope)?;
            if items.iter().any(|item| matches!(item.value, Value::Language(_)) && !item.is_word())
            {
                return Ok(Turns::Listed(items));
            }
            Ok(Turns::Members(Operand { value: sets::listed(rt, items, &place)?, place }))
        }
        _ => {
            let mut all = evaluate(rt, members, scope)?;
            as_states(rt, members, &mut all, scope)?;
            Ok(match &all.value {
                Value::Family(family) if family.is_listed => Turns::Listed(family.members.clone()),
                _ => Turns::Members(all),
            })
        }
    }
}

/// For a place where no number can be meant. If `expr` is `states(A)`, then `operand` becomes those
/// states instead of their number.
fn as_states(rt: &mut Runtime, expr: &Expr, operand: &mut Operand, scope: Scope) -> Evaluated<()> {
    if let (ExprKind::Call(name, arguments), true) = (&expr.kind, operand.is_number())
        && &*name.text == "states"
        && scope.function(&name.text, &rt.state.environment).is_none()
    {
        let automaton = evaluate(rt, &arguments[0], scope.up_to(None))?;
        operand.value = states::all(rt, &automaton)?;
    }
    Ok(())
}

type Narrow<'n> = &'n mut dyn FnMut(&mut Runtime, &Name, Turns, Scope) -> Evaluated<Option<Turns>>;
type Test<'t> = &'t mut dyn FnMut(&mut Runtime, Scope) -> Evaluated<bool>;

/// Only the words of `turns` that are within `bound`.
fn within_bound(
    rt: &mut Runtime,
    turns: Turns,
    bound: Option<Bound>,
    scope: Scope,
) -> Evaluated<Turns> {
    let Turns::Members(all @ Operand { value: Value::Language(words), .. }) = &turns else {
        return Ok(turns);
    };
    let bounded = match bound {
        Some(Bound::Length(most)) if scope.function("length", &rt.state.environment).is_none() => {
            evaluate(rt, most, scope).and_then(|most| Ok(short(words.clone(), most.count()?)))
        }
        Some(Bound::Whole(whole)) => evaluate(rt, whole, scope).and_then(|whole| {
            Ok(parts_of(words.clone(), Language::of_word(whole.word(rt.budget)?, whole.place)))
        }),
        _ => return Ok(turns),
    };
    match bounded {
        Ok(words) => Ok(Turns::Members(Operand { value: Value::Language(words), ..all.clone() })),
        // It is no bound after all, or the condition itself will fail in this way.
        Err(Stop::Fault(_)) => Ok(turns),
        Err(stop) => Err(stop),
    }
}

/// Whether `test` holds for some values of the variables that meet the conditions. `narrow` picks
/// the values for each variable, or ends the search by `None`.
fn cases(
    rt: &mut Runtime,
    clauses: &[Clause],
    scope: Scope,
    narrow: Narrow,
    test: Test,
) -> Evaluated<bool> {
    for (at, clause) in clauses.iter().enumerate() {
        let (variable, domain) = match clause {
            Clause::Where(condition) if holds(rt, condition, scope)? => continue,
            Clause::Where(_) => return Ok(false),
            Clause::Each(variable, domain) => (variable, domain),
        };
        let all = match domain {
            Domain::Everything => Turns::Members(Operand {
                value: Value::Language(Language::everything()),
                place: scope.place(variable.span),
            }),
            _ => turns(rt, domain, scope)?,
        };
        let Some(turns) = narrow(rt, variable, all, scope)? else { return Ok(true) };
        return turns.any(rt, &mut |rt, value| {
            scope.with(&variable.text, value, |scope| {
                rt.nested(|rt| cases(rt, &clauses[at + 1..], scope, narrow, test))
            })
        });
    }
    test(rt, scope)
}

/// A set that agrees with `builder` on what is `wanted`. `None` if that is infinitely much.
fn build_set(
    rt: &mut Runtime,
    builder: &Builder,
    wanted: Wanted,
    place: &Place,
    scope: Scope,
) -> Evaluated<Option<Value>> {
    let collection = RefCell::new(Collection::new(builder, wanted));
    // The Σ of each word's own questions says nothing about the set, but that of its domains does.
    let mut sigmas = None;
    let is_endless = cases(
        rt,
        &builder.clauses,
        scope,
        &mut |rt, variable, turns, scope| {
            let turns = collection.borrow_mut().narrow(rt, variable, turns, scope)?;
            if let (None, Some(Turns::Members(domain))) = (&sigmas, &turns)
                && let Ok(language) = domain.language()
            {
                ask(rt, Subject::of(&[&language]))?;
            }
            sigmas.get_or_insert_with(|| rt.sigmas.clone());
            Ok(turns)
        },
        &mut |rt, scope| {
            let member = evaluate(rt, &builder.head, scope)?;
            collection.borrow_mut().add(rt, &member).map(|()| false)
        },
    )?;
    rt.sigmas = sigmas.unwrap_or_else(|| rt.sigmas.clone());
    (!is_endless).then(|| collection.into_inner().finish(rt, place.clone())).transpose()
}

pub(super) fn part_of(
    rt: &mut Runtime,
    definition: &Definition,
    wanted: Wanted,
    place: &Place,
) -> Evaluated<Value> {
    rt.nested(|rt| match definition {
        Definition::Builder { builder, source, captured } => {
            let set =
                build_set(rt, builder, wanted, place, Scope::of_function(source, &captured.values));
            let set = set.map_err(|stop| stop.reached_from(place.clone(), "needed here"))?;
            Ok(set.expect("only all words can be too many"))
        }
        Definition::Operation { op, operands, .. } => part_of_operation(rt, op, operands, wanted),
    })
}

/// `expr up to length most`.
fn short_words(rt: &mut Runtime, expr: &Expr, most: usize, scope: Scope) -> Evaluated<Operand> {
    let all = evaluate(rt, expr, scope.up_to(Some(most)))?;
    Ok(Operand { value: Value::Language(short(all.language()?, most)), ..all })
}

fn add_items(
    rt: &mut Runtime,
    items: &[Item],
    scope: Scope,
    assembly: &mut Assembly,
    names: &mut SetNames,
) -> Evaluated<()> {
    rt.nested(|rt| {
        for item in items {
            match item {
                Item::Fact(fact, computed) => {
                    let values = computed.iter().map(|expr| match &expr.kind {
                        ExprKind::Set(members) if let [set] = &members[..] => {
                            let set = evaluate(rt, set, scope)?;
                            names.state(rt, set)
                        }
                        _ => evaluate(rt, expr, scope)?.scalar(rt.budget),
                    });
                    assembly.add(fact, &values.collect::<Evaluated<Vec<_>>>()?)?
                }
                Item::Control(control) => match &**control {
                    Control::For { variable, domain, body } => {
                        turns(rt, domain, scope)?.run(rt, |rt, value| {
                            scope.with(&variable.text, value, |scope| {
                                add_items(rt, body, scope, assembly, names)
                            })
                        })?
                    }
                    Control::If { branches, otherwise } => {
                        let body = choose(rt, branches, otherwise, scope)?;
                        add_items(rt, body, scope, assembly, names)?
                    }
                },
            }
        }
        Ok(())
    })
}

fn assembled(assembled: &Assembled, place: Place) -> Value {
    match assembled {
        Assembled::Automaton(automaton) => Value::of_language(automaton.clone(), &place),
        Assembled::Machine(machine) => Value::Machine(machine.clone()),
        Assembled::Transducer(transducer) => Value::Transducer(transducer.clone()),
    }
}

pub(super) fn evaluate(rt: &mut Runtime, expr: &Expr, scope: Scope) -> Evaluated<Operand> {
    rt.budget.spend(8)?;
    let (value, place) = (rt.nested(|rt| value_of(rt, expr, scope))?, scope.place(expr.span));
    let value = match (&value, scope.horizon) {
        (Value::Definition(definition), Some(most)) => {
            part_of(rt, definition, Wanted::UpTo(most), &place)?
        }
        _ => value,
    };
    Ok(Operand { value, place })
}

fn evaluate_all(rt: &mut Runtime, exprs: &[Expr], scope: Scope) -> Evaluated<Vec<Operand>> {
    exprs.iter().map(|expr| evaluate(rt, expr, scope)).collect()
}

/// The horizon of `within` goes on to the operands of operators, `reverse` and quotients by a word,
/// since the short words of their results come from short words. That is not so for `prefixes`.
fn value_of(rt: &mut Runtime, expr: &Expr, within: Scope) -> Evaluated<Value> {
    let scope = within.up_to(None);
    let place = || scope.place(expr.span);
    match &expr.kind {
        ExprKind::Name(name) => {
            let value =
                scope.get(name, &rt.state.environment).cloned().or_else(|| predefined(name, place));
            value.ok_or_else(|| unknown_name(rt, name, place()).into())
        }
        ExprKind::Number(number) => Ok(Value::Number(number.clone())),
        ExprKind::Word(word) => Ok(Value::Word(word.clone(), place())),
        ExprKind::Set(items) => {
            let items = evaluate_all(rt, items, scope)?;
            sets::listed(rt, items, &place())
        }
        ExprKind::Builder(builder) => {
            refuse_undeclared(rt, builder, scope)?;
            doubt_exponents(rt, builder, scope)?;
            let wanted = within.horizon.map_or(Wanted::All, Wanted::UpTo);
            if let Some(set) = build_set(rt, builder, wanted, &place(), scope)? {
                return Ok(set);
            }
            let (builder, source) = (builder.clone(), scope.source.clone());
            let captured = capture(rt, None, &[], expr, scope)?;
            Ok(Value::Definition(Rc::new(Definition::Builder { builder, source, captured })))
        }
        ExprKind::Fold(fold, builder) => {
            let mut joined = None;
            cases(
                rt,
                &builder.clauses,
                scope,
                &mut |_, _, turns, _| Ok(Some(turns)),
                &mut |rt, scope| {
                    let next = evaluate(rt, &builder.head, scope.up_to(within.horizon))?;
                    joined = Some(folds::join(*fold, joined.take(), next, rt.budget)?);
                    Ok(false)
                },
            )?;
            joined.map_or_else(
                || folds::of_nothing(*fold, place()),
                |joined| joined.spelled_out(rt.budget),
            )
        }
        ExprKind::Choice(branches, otherwise) => {
            let chosen = choose(rt, branches, otherwise, scope)?;
            evaluate(rt, chosen, within)?.spelled_out(rt.budget)
        }
        ExprKind::Short(both) => {
            let most = evaluate(rt, &both[1], scope)?.count()?;
            Ok(short_words(rt, &both[0], most, scope)?.value)
        }
        ExprKind::Property(_) => Err(not_a_value(place()).into()),
        ExprKind::Regex(regex) => Ok(Value::Language(rt.regex(regex, place))),
        ExprKind::Assembled(literal) => Ok(assembled(literal, place())),
        ExprKind::Literal(literal) => {
            let mut assembly = Assembly::new(literal, scope.source, rt.budget);
            add_items(rt, &literal.items, scope, &mut assembly, &mut SetNames::default())?;
            let (literal, warnings) = assembly.finish()?;
            warnings.into_iter().try_for_each(|warning| rt.warn_of("literal", warning))?;
            Ok(assembled(&literal, place()))
        }
        ExprKind::Call(name, arguments) => call(rt, name, arguments, place(), within),
        ExprKind::Chain(first, links) => {
            let mut left = evaluate(rt, first, within)?;
            for (at, (operator, sign, expr)) in links.iter().enumerate() {
                let mut right = evaluate(rt, expr, within)?;
                if states::is_on_sets(*operator, [&left, &right]) {
                    as_states(rt, expr, &mut right, scope)?;
                    if at == 0 {
                        as_states(rt, first, &mut left, scope)?;
                    }
                }
                left.value =
                    operators::infix(*operator, scope.place(*sign), &left, &right, rt.budget)?;
                left.place.span = left.place.span.to(right.place.span);
            }
            Ok(left.value)
        }
        ExprKind::Complement(count, operand) => {
            let mut operand = evaluate(rt, operand, within)?;
            // Two complements at most keep both the language and the shape of the automaton.
            for _ in 0..2 - count % 2 {
                operand.value = operate(Op::Complement, &[&operand])?;
            }
            Ok(operand.value)
        }
        ExprKind::Postfix(operand, operators) => {
            let mut operand = evaluate(rt, operand, within)?;
            for (operator, span) in operators {
                operand.value = operators::postfix(operator, &operand, |exponent| {
                    evaluate(rt, exponent, scope)
                })?;
                operand.place.span = operand.place.span.to(*span);
                rt.budget.spend(operators::weight(&operand.value))?;
            }
            Ok(operand.value)
        }
    }
}

fn wrong_count(name: &Name, given: usize, place: &Place, signature: &str, takes: &str) -> Stop {
    let plural = if takes == "1" { "" } else { "s" };
    let message = format!("`{}` takes {takes} argument{plural}, but is given {given}", name.text);
    Diagnostic::at(place.clone(), message).help(format!("write `{signature}`")).into()
}

/// All the names that the body of `function` sees in this call.
fn locals(
    rt: &mut Runtime,
    function: &Rc<Function>,
    (name, arguments): (&Name, &[Expr]),
    place: &Place,
    scope: Scope,
) -> Evaluated<Vec<(Arc<str>, Value)>> {
    if arguments.len() != function.parameters.len() {
        let takes = function.parameters.len().to_string();
        return Err(wrong_count(name, arguments.len(), place, &function.signature(), &takes));
    }
    let mut locals = Vec::new();
    for (parameter, argument) in function.parameters.iter().zip(arguments) {
        locals.push((parameter.text.clone(), evaluate(rt, argument, scope)?.value));
    }
    locals.extend_from_slice(&function.captured.values);
    locals.extend(
        function.is_recursive.then(|| (function.name.clone(), Value::Function(function.clone()))),
    );
    Ok(locals)
}

fn call(
    rt: &mut Runtime,
    name: &Name,
    arguments: &[Expr],
    place: Place,
    within: Scope,
) -> Evaluated<Value> {
    let scope = within.up_to(None);
    if let Some(function) = scope.function(&name.text, &rt.state.environment) {
        let locals = locals(rt, &function, (name, arguments), &place, scope)?;
        let inner = Scope::of_function(&function.source, &locals).up_to(within.horizon);
        let result = evaluate(rt, &function.body, inner).map(|operand| operand.value);
        return result.map_err(|stop| stop.reached_from(place, "in this call"));
    } else if let Some(builtin) = builtins::find(&name.text) {
        if let Some(takes) = builtin.refuses(arguments.len()) {
            let is_minimize = builtin.name == "min" && arguments.len() == 1;
            let signature =
                if is_minimize { "minimize(A)".to_owned() } else { builtin.signature() };
            return Err(wrong_count(name, arguments.len(), &place, &signature, &takes));
        }
        let arguments = match (within.horizon, builtin.name, arguments) {
            (Some(_), "reverse", _) => evaluate_all(rt, arguments, within)?,
            // The short words of a quotient by a word come from words that are only so much longer.
            (Some(most), "left_quotient" | "right_quotient", [whole, part]) => {
                let part = evaluate(rt, part, scope)?;
                let word = part.is_word().then(|| part.word(rt.budget)).transpose()?;
                vec![evaluate(rt, whole, scope.up_to(word.map(|word| most + word.len())))?, part]
            }
            _ => evaluate_all(rt, arguments, scope)?,
        };
        return (builtin.run)(rt, &arguments, &place);
    }
    match (scope.get(&name.text, &rt.state.environment).cloned(), arguments) {
        (Some(Value::Transducer(transducer)), [input]) => {
            let input = evaluate(rt, input, scope)?;
            transducers::apply(rt, transducer, &input, place)
        }
        (Some(Value::Transducer(_)), _) => {
            Err(wrong_count(name, arguments.len(), &place, &format!("{}(w)", name.text), "1"))
        }
        _ => Err(unknown_function(rt, name, scope).into()),
    }
}
