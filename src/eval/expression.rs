//! Evaluates expressions: names, literals and calls. Languages come out as lazy terms.

use std::rc::Rc;
use std::sync::Arc;

use super::builtins::{self, BUILTINS};
use super::operators;
use super::session::Interpreter;
use super::stop::Evaluated;
use super::term::{Op, Term};
use super::value::{Function, Operand, Value};
use crate::automata::Limit;
use crate::diagnostic::{Diagnostic, Place, Source, Span};
use crate::syntax::STATEMENT_WORDS;
use crate::syntax::ast::{Expr, ExprKind, Name};

/// How deep expressions, calls, loops and included scripts may nest together. They recurse.
const MAX_DEPTH: usize = 2000;
const TOO_DEEP: Limit =
    Limit::Size { what: "nested calls and expressions", most: MAX_DEPTH as u64 };

/// Where an expression stands.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) source: &'a Arc<Source>,
    /// Inside a function, the only names that there are. The first of a name counts.
    locals: Option<&'a [(Arc<str>, Value)]>,
}

impl<'a> Scope<'a> {
    pub(super) fn top(source: &'a Arc<Source>) -> Self {
        Self { source, locals: None }
    }

    pub(super) fn place(self, span: Span) -> Place {
        Place::new(self.source, span)
    }
}

/// The names that need no binding. A script may still bind them to something else.
fn predefined(name: &str, place: impl FnOnce() -> Place) -> Option<Value> {
    match name {
        "eps" | "ε" | "λ" => Some(Value::Word(Arc::default(), place())),
        "sigma" | "Σ" => Some(Value::Language(Term::sigma())),
        _ => None,
    }
}

impl Interpreter<'_> {
    pub(super) fn nested<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<T> {
        if self.depth >= MAX_DEPTH {
            return Err(TOO_DEEP.into());
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    pub(super) fn evaluate(&mut self, expr: &Expr, scope: Scope) -> Evaluated<Operand> {
        self.budget.spend(8)?;
        let value = self.nested(|this| this.value_of(expr, scope))?;
        Ok(Operand { value, place: scope.place(expr.span) })
    }

    fn value_of(&mut self, expr: &Expr, scope: Scope) -> Evaluated<Value> {
        let place = || scope.place(expr.span);
        let leaf = |op| Ok(Value::Language(Term::leaf(op, place())));
        match &expr.kind {
            ExprKind::Name(name) => {
                let value = self.look_up(name, scope).cloned().or_else(|| predefined(name, place));
                value.ok_or_else(|| self.unknown_name(name, place()).into())
            }
            ExprKind::Number(number) => Ok(Value::Number(number.clone())),
            ExprKind::Word(word) => Ok(Value::Word(word.clone(), place())),
            ExprKind::Set(items) => {
                let words = items.iter().map(|item| self.evaluate(item, scope)?.word(self.budget));
                leaf(Op::Words(words.collect::<Evaluated<_>>()?))
            }
            ExprKind::Regex(regex) => leaf(Op::Regex(regex.clone())),
            ExprKind::Automaton(automaton) => leaf(Op::Automaton(automaton.clone())),
            ExprKind::Machine(machine) => Ok(Value::Machine(machine.clone())),
            ExprKind::Call(name, arguments) => self.call(name, arguments, place(), scope),
            ExprKind::Chain(first, links) => {
                let mut left = self.evaluate(first, scope)?;
                for (operator, sign, right) in links {
                    let right = self.evaluate(right, scope)?;
                    left.value = operators::infix(
                        *operator,
                        scope.place(*sign),
                        &left,
                        &right,
                        self.budget,
                    )?;
                    left.place.span = left.place.span.to(right.place.span);
                }
                Ok(left.value)
            }
            ExprKind::Complement(count, operand) => {
                let term = self.evaluate(operand, scope)?.language()?;
                // Two complements at most keep both the language and the shape of the automaton.
                Ok(Value::Language(
                    (0..2 - count % 2).fold(term, |term, _| Term::new(Op::Complement, [term])),
                ))
            }
            ExprKind::Postfix(operand, operators) => {
                let mut operand = self.evaluate(operand, scope)?;
                for (operator, span) in operators {
                    operand.value = operators::postfix(operator, &operand, |exponent| {
                        self.evaluate(exponent, scope)
                    })?;
                    operand.place.span = operand.place.span.to(*span);
                    self.budget.spend(operators::weight(&operand.value))?;
                }
                Ok(operand.value)
            }
        }
    }

    fn look_up<'s>(&'s self, name: &str, scope: Scope<'s>) -> Option<&'s Value> {
        match scope.locals {
            Some(locals) => {
                locals.iter().find(|(local, _)| **local == *name).map(|(_, value)| value)
            }
            None => self.session.environment.get(name),
        }
    }

    fn unknown_name(&self, name: &str, place: Place) -> Diagnostic {
        if let Some(builtin) = builtins::find(name) {
            return Diagnostic::at(place, format!("`{name}` is a function"))
                .help(format!("call it, as in `{}`", builtin.signature()));
        } else if STATEMENT_WORDS.contains(&name) {
            return Diagnostic::at(place, format!("`{name}` needs something after it"))
                .help(format!("`:help {name}` at the prompt shows how"));
        }
        let names = self.session.names();
        let error = Diagnostic::at(place, format!("there is no name `{name}`"));
        match name {
            "quit" | "exit" | "help" => {
                error.help("at the prompt, commands begin with a colon: `:help`, `:quit`")
            }
            "submission" => error.help("it is bound by `aut grade spec.aut FILE…`"),
            _ => error
                .help(format!(
                    "bind it first with `let {name} = …;`, or write `\"{name}\"` for the word"
                ))
                .suggest(name, names.iter().map(|name| &**name).chain(["eps", "sigma"])),
        }
    }

    fn unknown_function(&self, name: &Name, scope: Scope) -> Diagnostic {
        let (place, text) = (scope.place(name.span), &*name.text);
        if let Some(value) = self.look_up(text, scope).cloned() {
            let kind = Operand { value, place: place.clone() }.kind();
            return Diagnostic::at(place, format!("`{text}` is {kind}, not a function"))
                .help("to concatenate, write `A . B`");
        }
        let names = self.session.names();
        let error = Diagnostic::at(place, format!("there is no function `{text}`"));
        match text {
            "complement" => error.help("write `!A`"),
            "union" | "intersection" | "intersect" | "difference" | "concat" | "star" => {
                error.help("these are operators: `A | B`, `A & B`, `A - B`, `A . B`, `A*`")
            }
            _ => error.suggest(
                text,
                BUILTINS.iter().map(|builtin| builtin.name).chain(names.iter().map(|name| &**name)),
            ),
        }
    }

    /// The function that the script has bound to `name`. A language named `count` hides no function.
    pub(super) fn own_function(&self, name: &str, scope: Scope) -> Option<Rc<Function>> {
        match self.look_up(name, scope) {
            Some(Value::Function(function)) => Some(function.clone()),
            _ => None,
        }
    }

    fn call(
        &mut self,
        name: &Name,
        arguments: &[Expr],
        place: Place,
        scope: Scope,
    ) -> Evaluated<Value> {
        let wrong_count = |signature: String, least: usize, most: usize| {
            let takes =
                if least == most { format!("{least}") } else { format!("{least} or {most}") };
            let plural = if most == 1 { "" } else { "s" };
            let message = format!(
                "`{}` takes {takes} argument{plural}, but is given {}",
                name.text,
                arguments.len()
            );
            Err(Diagnostic::at(place.clone(), message).help(format!("write `{signature}`")).into())
        };
        let Some(function) = self.own_function(&name.text, scope) else {
            let builtin =
                builtins::find(&name.text).ok_or_else(|| self.unknown_function(name, scope))?;
            if !(builtin.required..=builtin.parameters.len()).contains(&arguments.len()) {
                return wrong_count(
                    builtin.signature(),
                    builtin.required,
                    builtin.parameters.len(),
                );
            }
            let arguments = arguments
                .iter()
                .map(|argument| self.evaluate(argument, scope))
                .collect::<Evaluated<Vec<_>>>()?;
            return (builtin.run)(self, &arguments, &place);
        };
        if arguments.len() != function.parameters.len() {
            return wrong_count(
                function.signature(),
                function.parameters.len(),
                function.parameters.len(),
            );
        }
        let mut locals = Vec::new();
        for (parameter, argument) in function.parameters.iter().zip(arguments) {
            locals.push((parameter.text.clone(), self.evaluate(argument, scope)?.value));
        }
        locals.extend_from_slice(&function.captured);
        let result = self
            .evaluate(&function.body, Scope { source: &function.source, locals: Some(&locals) });
        result.map(|operand| operand.value).map_err(|stop| stop.reached_from(place, "in this call"))
    }

    /// Binds the other names of `body` now, so that a function never sees a later value or itself.
    pub(super) fn define(
        &self,
        name: &Name,
        parameters: &[Name],
        body: &Arc<Expr>,
        scope: Scope,
    ) -> Evaluated<Value> {
        let mut captured: Vec<(Arc<str>, Value)> = Vec::new();
        let mut pending = vec![&**body];
        while let Some(expr) = pending.pop() {
            pending.extend(expr.children().into_iter().rev());
            let (used, callee) = match &expr.kind {
                ExprKind::Name(used) => (used, None),
                ExprKind::Call(callee, _) => (&callee.text, Some(callee)),
                _ => continue,
            };
            self.budget.spend(parameters.len() + captured.len())?;
            let place = || scope.place(expr.span);
            match (self.look_up(used, scope), callee) {
                _ if parameters.iter().any(|parameter| parameter.text == *used) => {}
                _ if captured.iter().any(|(known, _)| known == used) => {}
                (Some(value), _) => captured.push((used.clone(), value.clone())),
                (None, Some(_)) if builtins::find(used).is_some() => {}
                (None, None) if predefined(used, place).is_some() => {}
                (None, _) if *used == name.text => {
                    let error = Diagnostic::at(place(), format!("`{used}` cannot call itself"));
                    return Err(error
                        .help("functions have no recursion, so use a `for` loop")
                        .into());
                }
                (None, Some(callee)) => return Err(self.unknown_function(callee, scope).into()),
                (None, None) => {
                    let error = self.unknown_name(used, place());
                    return Err(error
                        .suggest(used, parameters.iter().map(|parameter| &*parameter.text))
                        .into());
                }
            }
        }
        let inner = captured
            .iter()
            .map(|(_, value)| if let Value::Function(inner) = value { inner.depth } else { 0 });
        let depth = 1 + inner.max().unwrap_or(0);
        if depth > MAX_DEPTH {
            return Err(TOO_DEEP.into());
        }
        let (name, parameters, body, source) =
            (name.text.clone(), parameters.to_vec(), body.clone(), scope.source.clone());
        Ok(Value::Function(Rc::new(Function { name, parameters, body, source, captured, depth })))
    }
}
