//! Which names of a set-builder go through all natural numbers, as n does in `{ "a" ** n : n >= 1 }`.
//!
//! Such a name must be tied to the length of the word, so that short words need only small values.

use num_traits::ToPrimitive;

use super::ast::{
    Claim, Clause, Domain, Expr, ExprKind, Growth, Least, Name, Operator, Postfix, Property,
    Relation,
};
use super::free_names::{free_names, free_names_of};
use super::reader::{Parsed, Reader};
use crate::diagnostic::{Diagnostic, Span};

fn literal(expr: &Expr) -> Option<usize> {
    if let ExprKind::Number(number) = &expr.kind { number.to_usize() } else { None }
}

/// How `exponent` keeps up with `name`, if its form shows that it does. That holds only if the terms
/// beside the name are at least 0 and the factors at least 1, so those go into `beside`.
fn growth<'e>(
    name: &str,
    exponent: &'e Expr,
    beside: &mut Vec<(&'e Expr, Least)>,
) -> Option<Growth> {
    let is_whole = |own: &Growth| own.lag == 0;
    match &exponent.kind {
        ExprKind::Name(own) if **own == *name => Some(Growth::default()),
        ExprKind::Postfix(base, operators) => match (&operators[..], literal(base)) {
            ([(Postfix::Power(power), _)], Some(2..)) => growth(name, power, beside)
                .filter(is_whole)
                .map(|own| Growth { doubles: true, ..own }),
            ([(Postfix::Power(power), _)], _) => growth(name, base, beside)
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
            let (at, own) = parts
                .iter()
                .enumerate()
                .find_map(|(at, part)| Some((at, growth(name, part, beside)?)))?;
            parts.remove(at);
            let least = if links[0].0 == Operator::Times { Least::One } else { Least::Zero };
            beside.extend(parts.into_iter().map(|part| (part, least)));
            Some(Growth { lag: lag.checked_add(own.lag)?, ..own })
        }
        _ => None,
    }
}

/// Shows that numbers are at least 0 or 1, for the exponent in which `name` grows.
struct Signs<'a> {
    name: &'a str,
    naturals: &'a [&'a str],
    clauses: &'a [Clause],
    /// What it must assume of names that get their values outside the set.
    assumed: Vec<(Name, Least)>,
    /// How many more names it may follow to their conditions, which can form a circle.
    steps: usize,
}

impl Signs<'_> {
    fn is_at_least(&mut self, expr: &Expr, least: Least) -> bool {
        match &expr.kind {
            ExprKind::Number(number) => *number >= (least as u8).into(),
            // Where the name itself is 0, the exponent need not keep up with anything.
            ExprKind::Name(name) if **name == *self.name => true,
            ExprKind::Name(text) => {
                self.has_least(Name { text: text.clone(), span: expr.span }, least)
            }
            ExprKind::Call(callee, _) => {
                least == Least::Zero && matches!(&*callee.text, "length" | "occurrences")
            }
            ExprKind::Postfix(base, _) => self.is_at_least(base, least),
            ExprKind::Chain(_, links)
                if links.iter().all(|link| matches!(link.0, Operator::Plus | Operator::Times)) =>
            {
                let parts = expr.children();
                let is_settled = links[0].0 == Operator::Plus
                    && parts.iter().any(|part| literal(part) > Some(0));
                parts.into_iter().all(|part| {
                    self.is_at_least(part, if is_settled { Least::Zero } else { least })
                })
            }
            _ => false,
        }
    }

    fn has_least(&mut self, name: Name, least: Least) -> bool {
        let (is_natural, clauses) = (self.naturals.contains(&&*name.text), self.clauses);
        if is_natural && least == Least::Zero {
            return true;
        } else if !is_natural && !clauses.iter().any(|clause| clause.binds(&name.text)) {
            self.assumed.push((name, least));
            return true;
        } else if self.steps == 0 {
            return false;
        }
        self.steps -= 1;
        clauses.iter().any(|clause| match clause {
            Clause::Each(_, Domain::Numbers(first, _)) if clause.binds(&name.text) => {
                self.is_bound(first, least)
            }
            Clause::Each(_, Domain::Members(Expr { kind: ExprKind::Set(all), .. }))
                if clause.binds(&name.text) =>
            {
                all.iter().all(|member| self.is_bound(member, least))
            }
            Clause::Where(Property {
                is_negated: false,
                claim: Claim::Compare(sides, relation),
                ..
            }) => {
                let [smaller, bigger] = match relation {
                    Relation::Less | Relation::AtMost => [&sides[0], &sides[1]],
                    Relation::Greater | Relation::AtLeast => [&sides[1], &sides[0]],
                    Relation::Equal | Relation::NotEqual => return false,
                };
                let is_strict = matches!(relation, Relation::Less | Relation::Greater);
                bigger.as_name() == Some(&name.text)
                    && self.is_bound(
                        smaller,
                        if is_strict && least == Least::One { Least::Zero } else { least },
                    )
            }
            _ => false,
        })
    }

    /// Like [`Self::is_at_least`], but it assumes nothing if it fails.
    fn is_bound(&mut self, expr: &Expr, least: Least) -> bool {
        let before = self.assumed.len();
        let holds = self.is_at_least(expr, least);
        if !holds {
            self.assumed.truncate(before);
        }
        holds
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
fn growth_in<'e>(name: &str, head: &'e Expr) -> Option<(Growth, Vec<(&'e Expr, Least)>)> {
    head.factors().into_iter().find_map(|factor| {
        let ExprKind::Postfix(base, operators) = &factor.kind else { return None };
        match (&base.kind, &operators[..]) {
            (ExprKind::Word(word), [(Postfix::Power(exponent), _)]) if word.len() > 0 => {
                let mut beside = Vec::new();
                growth(name, exponent, &mut beside).map(|growth| (growth, beside))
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
        let has_values = |name: &str| clauses.iter().any(|clause| clause.binds(name));
        let conditions = clauses.iter().filter_map(|clause| match clause {
            Clause::Where(property) => {
                Some(Vec::from_iter(free_names_of(property).into_iter().filter_map(Expr::as_name)))
            }
            Clause::Each(..) => None,
        });
        let conditions =
            Vec::from_iter(conditions.filter(|names| !names.iter().copied().any(has_values)));
        let (mut used, mut found) = (Vec::new(), Vec::new());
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
                    found.push((name, span, is_clear, growth))
                }
                None if !is_parameter => return Err(self.needs_range(name, span)),
                _ => {}
            }
        }
        let naturals = &Vec::from_iter(found.iter().map(|own| own.0));
        let clause = |(name, span, is_clear, (growth, beside)): (_, _, _, (_, Vec<_>))| {
            let mut signs = Signs { name, naturals, clauses, assumed: Vec::new(), steps: 32 };
            if !beside.into_iter().all(|(expr, least)| signs.is_at_least(expr, least)) {
                return Err(self.needs_range(name, span));
            }
            let domain = Domain::Naturals { growth, is_clear, assumed: signs.assumed };
            Ok(Clause::Each(Name { text: name.into(), span }, domain))
        };
        found.into_iter().map(clause).collect()
    }

    fn needs_range(&self, name: &str, span: Span) -> Diagnostic {
        let message =
            format!("`{name}` needs a range, since short words might come from large values of it");
        self.error(span, message).help(format!(
            "write `{name} from 0 to 20` after the colon; a word stands in quotes, as in `\"a\" ** {name}`"
        ))
    }
}
