//! The names that an expression takes from outside.

use super::ast::{Claim, Clause, Control, Expr, ExprKind, Item, Name, Property};

/// Each name and call in `expr` that none of its variables binds, from left to right.
pub(crate) fn free_names(expr: &Expr) -> Vec<&Expr> {
    let mut walk = Walk::default();
    walk.expr(expr);
    walk.found
}

/// The same for the expressions of `property`.
pub(crate) fn free_names_of(property: &Property) -> Vec<&Expr> {
    let mut walk = Walk::default();
    walk.property(property);
    walk.found
}

#[derive(Default)]
struct Walk<'e> {
    bound: Vec<&'e str>,
    found: Vec<&'e Expr>,
}

impl<'e> Walk<'e> {
    fn expr(&mut self, expr: &'e Expr) {
        match &expr.kind {
            ExprKind::Name(name) if !self.bound.contains(&&**name) => self.found.push(expr),
            ExprKind::Call(..) => self.found.push(expr),
            ExprKind::Builder(builder) => {
                self.clauses(&builder.clauses, |walk| walk.expr(&builder.head))
            }
            ExprKind::Fold(_, builder) => {
                self.clauses(&builder.clauses, |walk| walk.expr(&builder.head))
            }
            ExprKind::Choice(branches, otherwise) => {
                for (property, value) in branches {
                    self.property(property);
                    self.expr(value);
                }
                self.expr(otherwise);
            }
            ExprKind::Property(property) => self.property(property),
            ExprKind::Literal(literal) => self.items(&literal.items),
            _ => {}
        }
        expr.children().into_iter().for_each(|child| self.expr(child));
    }

    fn under(&mut self, variable: &'e Name, walk: impl FnOnce(&mut Self)) {
        self.bound.push(&variable.text);
        walk(self);
        self.bound.pop();
    }

    /// `then` sees the variables of `clauses`.
    fn clauses(&mut self, clauses: &'e [Clause], then: impl FnOnce(&mut Self)) {
        let outer = self.bound.len();
        for clause in clauses {
            match clause {
                Clause::Where(property) => self.property(property),
                Clause::Each(variable, domain) => {
                    domain.expressions().into_iter().for_each(|expr| self.expr(expr));
                    self.bound.push(&variable.text);
                }
            }
        }
        then(self);
        self.bound.truncate(outer);
    }

    fn property(&mut self, property: &'e Property) {
        match &property.claim {
            Claim::Compare(sides, _) | Claim::Member(sides) => {
                sides.iter().for_each(|side| self.expr(side))
            }
            Claim::CompareShort(all, _) => all.iter().for_each(|expr| self.expr(expr)),
            Claim::Is(_, expr) | Claim::Call(expr) => self.expr(expr),
            Claim::Quantified(_, clauses, body) => {
                self.clauses(clauses, |walk| walk.property(body))
            }
            Claim::Linked(parts, _) => parts.iter().for_each(|part| self.property(part)),
            Claim::All(parts) | Claim::Any(parts) => {
                parts.iter().for_each(|part| self.property(part))
            }
        }
    }

    fn items(&mut self, items: &'e [Item]) {
        for item in items {
            match item {
                Item::Fact(_, computed) => computed.iter().for_each(|expr| self.expr(expr)),
                Item::Control(control) => self.control(control),
            }
        }
    }

    fn control(&mut self, control: &'e Control<Item>) {
        match control {
            Control::For { variable, domain, body } => {
                domain.expressions().into_iter().for_each(|expr| self.expr(expr));
                self.under(variable, |walk| walk.items(body));
            }
            Control::If { branches, otherwise } => {
                for (property, body) in branches {
                    self.property(property);
                    self.items(body);
                }
                self.items(otherwise);
            }
        }
    }
}
