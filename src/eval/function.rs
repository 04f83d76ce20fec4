//! Defining a function.

use std::rc::Rc;
use std::sync::Arc;

use super::builtins;
use super::runtime::{MAX_DEPTH, Runtime, TOO_DEEP};
use super::scope::{Scope, predefined};
use super::stop::Evaluated;
use super::unknown::{unknown_function, unknown_name};
use super::value::{Captured, Function, Value};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::{Claim, Expr, ExprKind, Name};
use crate::syntax::free_names;

/// Binds the other names of `body` now, so that a function never sees a later value.
pub(super) fn define(
    rt: &Runtime,
    name: &Name,
    parameters: &[Name],
    body: &Arc<Expr>,
    scope: Scope,
) -> Evaluated<Value> {
    // Only a body with cases can end a recursion. In any other, the name means what it meant before.
    let earlier = scope.function(&name.text, &rt.state.environment);
    let is_recursive = match &body.kind {
        ExprKind::Choice(..) => true,
        ExprKind::Property(property) => {
            matches!(property.claim, Claim::All(_) | Claim::Any(_) | Claim::Linked(..))
                && earlier.map_or(builtins::find(&name.text).is_none(), |it| it.is_recursive)
        }
        _ => false,
    } && free_names(body)
        .iter()
        .any(|used| matches!(&used.kind, ExprKind::Call(callee, _) if callee.text == name.text));
    let own = Vec::from_iter(parameters.iter().chain(is_recursive.then_some(name)).cloned());
    let captured = capture(rt, Some(name), &own, body, scope)?;
    let (name, parameters, body, source) =
        (name.text.clone(), parameters.to_vec(), body.clone(), scope.source.clone());
    Ok(Value::Function(Rc::new(Function {
        name,
        parameters,
        body,
        source,
        captured,
        is_recursive,
    })))
}

/// The values of the names in `body` other than `parameters`. `name` is that of its function.
pub(super) fn capture(
    rt: &Runtime,
    name: Option<&Name>,
    parameters: &[Name],
    body: &Expr,
    scope: Scope,
) -> Evaluated<Captured> {
    let mut captured: Vec<(Arc<str>, Value)> = Vec::new();
    for expr in free_names(body) {
        let (used, callee) = match &expr.kind {
            ExprKind::Name(used) => (used, None),
            ExprKind::Call(callee, _) => (&callee.text, Some(callee)),
            _ => continue,
        };
        rt.budget.spend(parameters.len() + captured.len())?;
        let place = || scope.place(expr.span);
        match (scope.get(used, &rt.state.environment), callee) {
            _ if parameters.iter().any(|parameter| parameter.text == *used) => {}
            _ if captured.iter().any(|(known, _)| known == used) => {}
            (Some(value), _) => captured.push((used.clone(), value.clone())),
            (None, Some(_)) if builtins::find(used).is_some() => {}
            (None, None) if predefined(used, place).is_some() => {}
            (None, _) if name.is_some_and(|name| name.text == *used) => {
                let error = Diagnostic::at(place(), format!("`{used}` would call itself for ever"));
                return Err(error.help("give it a base case, as in `let F(n) = if n == 0 then eps else \"a\" . F(n - 1);`").into());
            }
            (None, Some(callee)) => return Err(unknown_function(rt, callee, scope).into()),
            (None, None) => {
                let error = unknown_name(rt, used, place());
                return Err(error
                    .suggest(used, parameters.iter().map(|parameter| &*parameter.text))
                    .into());
            }
        }
    }
    let depth = 1 + captured.iter().map(|(_, value)| value.depth()).max().unwrap_or(0);
    if depth > MAX_DEPTH {
        return Err(TOO_DEEP.into());
    }
    Ok(Captured { values: captured, depth })
}
