//! What gives a variable its values in a set-builder or after a quantifier. As in mathematics,
//! `x in A` does so where x is first named, and is a condition from then on.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::ast::{
    Builder, Claim, Clause, Domain, Expr, ExprKind, Fold, Name, Operator, Property, Relation,
};
use super::free_names::{free_names, free_names_of};
use super::reader::{Parsed, Reader};
use crate::diagnostic::{Diagnostic, Span};

/// The parts of `p and q`, unless brackets hold them together.
fn conjuncts(clause: Clause) -> Vec<Clause> {
    match clause {
        Clause::Where(Property { is_negated: false, claim: Claim::All(parts), span })
            if parts[0].span.start == span.start =>
        {
            parts.into_iter().map(Clause::Where).collect()
        }
        other => vec![other],
    }
}

fn as_variable(expr: &Expr) -> Option<Name> {
    Some(Name { text: expr.as_name()?.into(), span: expr.span })
}

/// `clause` as one that gives values, if it is `x in A` for an x that is not among `named`.
fn generator(clause: Clause, named: &FxHashSet<Arc<str>>) -> Clause {
    let Clause::Where(Property { is_negated: false, claim: Claim::Member(sides), span }) = clause
    else {
        return clause;
    };
    let is_new = |name: &Name| {
        name.span.start == span.start
            && !named.contains(&name.text)
            && !matches!(&*name.text, "eps" | "ε" | "λ")
    };
    match as_variable(&sides[0]).filter(is_new) {
        Some(variable) => {
            let [_, language] = *sides;
            Clause::Each(variable, Domain::Members(language))
        }
        None => Clause::Where(Property { is_negated: false, claim: Claim::Member(sides), span }),
    }
}

/// The names that `written` clauses give values, with each x of an `x in A`, which may prove a condition.
pub(super) fn likely_variables(written: &[Clause]) -> Vec<Name> {
    let variable = |clause: &Clause| match clause {
        Clause::Each(name, _) => Some(name.clone()),
        Clause::Where(Property { claim: Claim::Member(sides), .. }) => as_variable(&sides[0]),
        Clause::Where(_) => None,
    };
    written.iter().filter_map(variable).collect()
}

/// The subsets of F, if `claim` is `L <= F` for an L that `is_new`. Otherwise it comes back.
fn subsets(claim: Claim, is_new: impl Fn(&str) -> bool) -> Result<(Name, Domain), Claim> {
    let variable = |first: &Expr| as_variable(first).filter(|name| is_new(&name.text));
    match claim {
        Claim::Compare(sides, Relation::AtMost) if let Some(name) = variable(&sides[0]) => {
            let [_, all] = *sides;
            Ok((name, Domain::Subsets(all)))
        }
        Claim::CompareShort(parts, Relation::AtMost) if let Some(name) = variable(&parts[0]) => {
            let [_, all, length] = *parts;
            let (span, kind) = (all.span.to(length.span), ExprKind::Short(Box::new([all, length])));
            Ok((name, Domain::Subsets(Expr { kind, span })))
        }
        other => Err(other),
    }
}

/// The clause for a `name` that stands alone before `next`. It is treated like the variable of
/// `next`, if that has one which `is_new`. Otherwise it goes through all words.
pub(super) fn like_next(name: Name, next: Clause, is_new: impl Fn(&str) -> bool) -> Clause {
    let is_first = |sides: &[Expr; 2]| sides[0].as_name().is_some_and(&is_new);
    let claim = match conjuncts(next).swap_remove(0) {
        Clause::Each(_, domain) => return Clause::Each(name, domain),
        Clause::Where(Property { is_negated: false, claim, .. }) => claim,
        Clause::Where(_) => return Clause::Each(name, Domain::Everything),
    };
    let domain = match claim {
        // As in `i, j >= 1`.
        Claim::Compare(mut sides, relation)
            if is_first(&sides)
                && (matches!(sides[1].kind, ExprKind::Number(_))
                    || matches!(
                        relation,
                        Relation::Less | Relation::Greater | Relation::AtLeast
                    )) =>
        {
            sides[0] = Expr { kind: ExprKind::Name(name.text), span: name.span };
            let span = name.span.to(sides[1].span);
            return Clause::Where(Property {
                is_negated: false,
                claim: Claim::Compare(sides, relation),
                span,
            });
        }
        Claim::Member(sides) if is_first(&sides) => {
            let [_, all] = *sides;
            Domain::Members(all)
        }
        other => subsets(other, &is_new).map_or(Domain::Everything, |(_, domain)| domain),
    };
    Clause::Each(name, domain)
}

/// `clauses` of a quantifier, in which each `L <= F` at the start gives a new L its values.
pub(super) fn with_subsets(clauses: Vec<Clause>) -> Vec<Clause> {
    let (mut named, mut is_leading) = (FxHashSet::<Arc<str>>::default(), true);
    let convert = |clause| {
        let clause = match clause {
            Clause::Where(Property { is_negated: false, claim, span }) if is_leading => {
                match subsets(claim, |name| !named.contains(name)) {
                    Ok((variable, domain)) => Clause::Each(variable, domain),
                    Err(claim) => Clause::Where(Property { is_negated: false, claim, span }),
                }
            }
            other => other,
        };
        is_leading &= matches!(clause, Clause::Each(_, Domain::Subsets(_)));
        if let Clause::Each(variable, _) = &clause {
            named.insert(variable.text.clone());
        }
        clause
    };
    clauses.into_iter().map(convert).collect()
}

impl Reader<'_> {
    /// Tells the variables from the conditions. `is_wanted` says whether what follows the clauses
    /// uses a name.
    pub(super) fn with_variables(
        &self,
        written: Vec<Clause>,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Parsed<Vec<Clause>> {
        let (mut named, mut clauses) = (FxHashSet::default(), Vec::new());
        let mut unused = FxHashSet::default();
        for clause in written.into_iter().flat_map(conjuncts) {
            let clause = generator(clause, &named);
            let used = match &clause {
                Clause::Where(property) => free_names_of(property),
                Clause::Each(_, domain) => {
                    domain.expressions().into_iter().flat_map(free_names).collect()
                }
            };
            for name in used.into_iter().filter_map(Expr::as_name) {
                unused.remove(name);
                named.insert(name.into());
            }
            if let Clause::Each(Name { text, span }, domain) = &clause {
                if !named.insert(text.clone()) && matches!(domain, Domain::Numbers(..)) {
                    return Err(self.used_early(text, *span));
                }
                unused.insert(text.clone());
            }
            clauses.push(clause);
        }
        for clause in clauses.iter().filter(|_| clauses.len() > 1) {
            if let Clause::Each(variable, Domain::Members(_)) = clause
                && !is_wanted(&variable.text)
                && (unused.contains(&variable.text)
                    || self.variables.borrow().contains(&variable.text))
            {
                self.doubt_new_variable(variable);
            }
        }
        Ok(clauses)
    }

    pub(super) fn used_early(&self, name: &str, span: Span) -> Diagnostic {
        self.error(span, format!("`{name}` is used before it gets these values"))
            .help("put this first, or choose another name")
    }

    fn doubt_new_variable(&self, Name { text, span }: &Name) {
        let message =
            format!("this makes a new variable `{text}`, and is no condition on an earlier one");
        self.warn(self.error(*span, message).help(format!(
            "write `({text} in …)` in brackets for a condition, or `(exists {text} in … : …)` for a new variable"
        )));
    }

    /// `union(head : written)` and its like.
    pub(super) fn fold(&self, name: Name, head: Expr, written: Vec<Clause>) -> Parsed<ExprKind> {
        let fold = match &*name.text {
            "union" => Fold::Union,
            "intersection" => Fold::Intersection,
            "concat" => Fold::Concat,
            "sum" => Fold::Sum,
            "min" => Fold::Min,
            "max" => Fold::Max,
            text => {
                let error =
                    self.error(name.span, format!("`{text}` takes no variables after a colon"));
                return Err(error.help(format!(
                    "`union`, `intersection`, `concat`, `sum`, `min` and `max` do; to give it a set, write `{text}({{ … : … }})`"
                )));
            }
        };
        let clauses = self.variables_for(&head, with_subsets(written))?;
        if !clauses.iter().any(|clause| matches!(clause, Clause::Each(..))) {
            let error = self.error(name.span, "a variable and its values must follow the colon");
            return Err(error.help("write it as in `union(A ** n : n from 0 to 9)`"));
        }
        Ok(ExprKind::Fold(fold, Box::new(Builder { head, clauses, is_filter: false })))
    }

    fn variables_for(&self, head: &Expr, written: Vec<Clause>) -> Parsed<Vec<Clause>> {
        let in_head = free_names(head);
        self.with_variables(written, |name| in_head.iter().any(|used| used.as_name() == Some(name)))
    }

    /// `{ head : written }`. A head that is a name without values goes through all words.
    pub(super) fn set_builder(&self, head: Expr, written: Vec<Clause>) -> Parsed<Builder> {
        let mut clauses = self.variables_for(&head, written)?;
        let has_values = |name: &Name| clauses.iter().any(|clause| clause.binds(&name.text));
        if let Some(variable) = as_variable(&head).filter(|name| !has_values(name)) {
            if let Some(Clause::Where(Property {
                claim: Claim::Compare(sides, Relation::AtMost),
                span,
                is_negated: false,
            })) = clauses.first()
                && sides[0].as_name() == Some(&variable.text)
            {
                let help =
                    "write `for S <= A { … }` to go through the subsets, or `w in A` for a word";
                return Err(self
                    .error(*span, "the variable of a set cannot go through subsets")
                    .help(help));
            }
            clauses.insert(0, Clause::Each(variable, Domain::Everything));
            return Ok(Builder { head, clauses, is_filter: false });
        }
        if let ExprKind::Chain(first, links) = &head.kind
            && let (ExprKind::Word(_), Operator::SymmetricDifference) = (&first.kind, links[0].0)
        {
            let error = self.error(links[0].1, "`^` is the symmetric difference of languages");
            return Err(error.help("aⁿbⁿ is `\"a\" ** n . \"b\" ** n`"));
        }
        clauses.splice(..0, self.naturals(&head, &clauses)?);
        Ok(Builder { head, clauses, is_filter: false })
    }
}

/// `{ variable in domain : conditions }`.
pub(super) fn filter(variable: Name, domain: Expr, conditions: Vec<Clause>) -> Builder {
    let head = Expr { kind: ExprKind::Name(variable.text.clone()), span: variable.span };
    let first = Clause::Each(variable, Domain::Members(domain));
    Builder { head, clauses: [first].into_iter().chain(conditions).collect(), is_filter: true }
}
