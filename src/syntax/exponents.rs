//! Which names of a set-builder go through all natural numbers, as n does in `{ "a" ** n : n >= 1 }`.
//!
//! Such a name must be tied to the length of the word, so that short words need only small values.

use num_traits::{Signed, ToPrimitive};

use super::ast::{Clause, Domain, Expr, ExprKind, Growth, Name, Operator, Postfix};
use super::free_names::{free_names, free_names_of};
use super::reader::{Parsed, Reader};

fn literal(expr: &Expr) -> Option<usize> {
    if let ExprKind::Number(number) = &expr.kind { number.to_usize() } else { None }
}

/// Whether `expr` is never negative if no name is.
fn is_natural(expr: &Expr) -> bool {
    let own = match &expr.kind {
        ExprKind::Chain(_, links) => links.iter().all(|link| link.0 != Operator::Minus),
        ExprKind::Number(number) => !number.is_negative(),
        _ => true,
    };
    own && expr.children().into_iter().all(is_natural)
}

/// How `exponent` keeps up with `name`, if its form shows that it does.
fn growth(name: &str, exponent: &Expr) -> Option<Growth> {
    let is_whole = |own: &Growth| own.lag == 0;
    match &exponent.kind {
        ExprKind::Name(own) if **own == *name => Some(Growth::default()),
        ExprKind::Postfix(base, operators) => match (&operators[..], literal(base)) {
            ([(Postfix::Power(power), _)], Some(2..)) => {
                growth(name, power).filter(is_whole).map(|own| Growth { doubles: true, ..own })
            }
            ([(Postfix::Power(power), _)], _) => growth(name, base)
                .filter(|own| is_whole(own) && literal(power).is_some_and(|it| it > 0)),
            _ => None,
        },
        ExprKind::Chain(first, links) => {
            let (mut parts, mut lag) = (vec![&**first], 0usize);
            for (operator, _, part) in links {
                match operator {
                    Operator::Plus | Operator::Times => parts.push(part),
                    Operator::Minus => lag = lag.checked_add(literal(part)?)?,
                    _ => return None,
                }
            }
            let (at, own) =
                parts.iter().enumerate().find_map(|(at, part)| Some((at, growth(name, part)?)))?;
            parts.remove(at);
            parts
                .into_iter()
                .all(is_natural)
                .then_some(Growth { lag: lag.checked_add(own.lag)?, ..own })
        }
        _ => None,
    }
}

/// Each name in an exponent of `expr`, from the left.
fn in_exponents<'e>(expr: &'e Expr, found: &mut Vec<&'e Expr>) {
    match &expr.kind {
        ExprKind::Postfix(base, _) => {
            in_exponents(base, found);
            found.extend(expr.children()[1..].iter().flat_map(|exponent| free_names(exponent)));
        }
        _ => expr.children().into_iter().for_each(|child| in_exponents(child, found)),
    }
}

/// How the length of `head` keeps up with `name`.
fn growth_in(name: &str, head: &Expr) -> Option<Growth> {
    head.factors().into_iter().find_map(|factor| {
        let ExprKind::Postfix(base, operators) = &factor.kind else { return None };
        match (&base.kind, &operators[..]) {
            (ExprKind::Word(word), [(Postfix::Power(exponent), _)]) if word.len() > 0 => {
                growth(name, exponent)
            }
            _ => None,
        }
    })
}

impl Reader<'_> {
    /// The clauses that give the exponents of `head` their values. A name gets one if a condition
    /// speaks of it and of no variable that has values already, since that condition would be idle
    /// if the name came from outside. A parameter gets one only if the condition has no other name.
    pub(super) fn naturals(&self, head: &Expr, clauses: &[Clause]) -> Parsed<Vec<Clause>> {
        let has_values = |name: &str| {
            clauses.iter().any(|own| matches!(own, Clause::Each(own, _) if *own.text == *name))
        };
        let conditions = clauses.iter().filter_map(|clause| match clause {
            Clause::Where(property) => {
                Some(Vec::from_iter(free_names_of(property).into_iter().filter_map(Expr::as_name)))
            }
            Clause::Each(..) => None,
        });
        let conditions =
            Vec::from_iter(conditions.filter(|names| !names.iter().copied().any(has_values)));
        let (mut used, mut naturals) = (Vec::new(), Vec::<Clause>::new());
        in_exponents(head, &mut used);
        let mut seen = rustc_hash::FxHashSet::default();
        for (name, span) in used.iter().filter_map(|expr| Some((expr.as_name()?, expr.span))) {
            let mut own = conditions.iter().filter(|names| names.contains(&name));
            if !seen.insert(name) || own.clone().next().is_none() {
                continue;
            }
            let is_clear = own.any(|names| names.iter().all(|other| *other == name));
            let is_parameter = self.variables.borrow().iter().any(|it| **it == *name);
            match growth_in(name, head) {
                Some(growth) if is_clear || !is_parameter => {
                    let variable = Name { text: name.into(), span };
                    naturals.push(Clause::Each(variable, Domain::Naturals { growth, is_clear }));
                }
                None if !is_parameter => {
                    let error = self.error(span, format!("`{name}` needs a range, since short words might come from large values of it"));
                    return Err(error.help(format!(
                        "write `{name} from 0 to 20` after the colon; a word stands in quotes, as in `\"a\" ** {name}`"
                    )));
                }
                _ => {}
            }
        }
        Ok(naturals)
    }
}
