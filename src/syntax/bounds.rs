//! The bound that the conditions of a quantifier put on the length of a variable. With one, the
//! variable can go through an infinite language, as in `exists y in Σ* : length(y) == n and …`.

use num_traits::Signed;

use super::ast::{
    Claim, Clause, Expr, ExprKind, Link, Name, Operator, Property, Quantifier, Relation,
};
use super::free_names::free_names;

fn conjuncts(property: &Property) -> Vec<&Property> {
    match &property.claim {
        _ if property.is_negated => Vec::new(),
        Claim::All(parts) => parts.iter().flat_map(conjuncts).collect(),
        _ => vec![property],
    }
}

/// The factors of the words whose lengths `expr` adds up, if that is all that it does. It may also
/// add positive numbers, and multiply by them.
fn measured(expr: &Expr) -> Option<Vec<&Expr>> {
    match &expr.kind {
        ExprKind::Number(number) => number.is_positive().then(Vec::new),
        ExprKind::Call(name, arguments) if &*name.text == "length" => {
            Some(arguments.iter().flat_map(Expr::factors).collect())
        }
        ExprKind::Chain(_, links) => {
            let parts = expr.children().into_iter().map(measured).collect::<Option<Vec<_>>>()?;
            let are_all = |operator| links.iter().all(|link| link.0 == operator);
            let is_multiple = are_all(Operator::Times)
                && parts.iter().filter(|part| !part.is_empty()).count() <= 1;
            (are_all(Operator::Plus) || is_multiple).then(|| parts.concat())
        }
        _ => None,
    }
}

/// Whether `expr` is never below the length of `variable`.
fn measures(expr: &Expr, variable: &str) -> bool {
    measured(expr).is_some_and(|words| words.iter().any(|word| word.as_name() == Some(variable)))
}

/// A number that is known before `variable` gets its values. Longer values cannot settle the quantifier.
pub(crate) fn length_bound<'a>(
    quantifier: Quantifier,
    clauses: &'a [Clause],
    body: &'a Property,
    variable: &Name,
) -> Option<&'a Expr> {
    let own = clauses
        .iter()
        .position(|clause| matches!(clause, Clause::Each(name, _) if name.span == variable.span))?;
    let (mut unknown, mut conditions) = (Vec::new(), Vec::new());
    for clause in &clauses[own..] {
        match clause {
            Clause::Each(name, _) => unknown.push(&*name.text),
            Clause::Where(condition) => conditions.extend(conjuncts(condition)),
        }
    }
    conditions.extend(match (quantifier, &body.claim) {
        (Quantifier::Exists, _) => conjuncts(body),
        (Quantifier::ForAll, Claim::Linked(parts, Link::Implies)) if !body.is_negated => {
            conjuncts(&parts[0])
        }
        (Quantifier::ForAll, _) => Vec::new(),
    });
    conditions.into_iter().find_map(|condition| {
        let Claim::Compare(sides, relation) = &condition.claim else { return None };
        let orders: &[[usize; 2]] = match relation {
            Relation::Equal => &[[0, 1], [1, 0]],
            Relation::Less | Relation::AtMost => &[[0, 1]],
            Relation::Greater | Relation::AtLeast => &[[1, 0]],
            Relation::NotEqual => &[],
        };
        let is_known = |bound| {
            !free_names(bound)
                .into_iter()
                .filter_map(Expr::as_name)
                .any(|name| unknown.contains(&name))
        };
        let mut pairs = orders.iter().map(|order| order.map(|at| &sides[at]));
        pairs
            .find(|&[length, bound]| measures(length, &variable.text) && is_known(bound))
            .map(|pair| pair[1])
    })
}
