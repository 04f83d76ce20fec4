//! The bound that the conditions of a quantifier put on a variable. With one, the variable can go
//! through an infinite language, as in `exists y in Σ* : length(y) == n and …`.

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

fn has_factor(factors: &[&Expr], variable: &str) -> bool {
    factors.iter().any(|word| word.as_name() == Some(variable))
}

/// What is known before a variable gets its values. Values beyond it cannot settle the quantifier.
#[derive(Clone, Copy)]
pub(crate) enum Bound<'a> {
    /// A number that its length does not exceed.
    Length(&'a Expr),
    /// A word of which it is a part, as in `x . y == w`.
    Whole(&'a Expr),
}

pub(crate) fn bound_of<'a>(
    quantifier: Quantifier,
    clauses: &'a [Clause],
    body: &'a Property,
    variable: &Name,
) -> Option<Bound<'a>> {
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
    let bounds = conditions.into_iter().filter_map(|condition| {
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
        let pairs = orders.iter().map(|order| order.map(|at| &sides[at]));
        pairs.filter(|&[_, bound]| is_known(bound)).find_map(|[own, bound]| {
            let is_part =
                *relation == Relation::Equal && has_factor(&own.factors(), &variable.text);
            let is_measured = measured(own).is_some_and(|words| has_factor(&words, &variable.text));
            is_part.then_some(Bound::Whole(bound)).or(is_measured.then_some(Bound::Length(bound)))
        })
    });
    // A word has few parts, and there are many short words.
    bounds.min_by_key(|bound| matches!(bound, Bound::Length(_)))
}
