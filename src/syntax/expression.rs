//! Expressions, properties and control, which nest in each other. The grammar's flat list of
//! operands and operators becomes chains by precedence.

use std::iter::Peekable;
use std::sync::Arc;

use super::ast::{
    Builder, Claim, Clause, Control, Domain, Expr, ExprKind, Item, Link, Literal, Name, Operator,
    Postfix, Property, Quality, Quantifier, Relation,
};
use super::clauses::{filter, like_next, likely_variables, with_subsets};
use super::free_names::{free_names, free_names_of};
use super::grammar::Rule;
use super::literal::{Assembly, Nested};
use super::reader::{Pair, Parsed, Reader, end_of, name, parts, span_of, take};
use crate::automata::Limit;
use crate::diagnostic::Span;

/// Reading a number takes quadratic time.
const MAX_DIGITS: usize = 100_000;

/// Each variable of a loop is a level of the tree, and each name in `x, y in A` reads A again.
const MAX_VARIABLES: usize = 8;

type Parts<'a> = Peekable<pest::iterators::Pairs<'a, Rule>>;

/// The operator and its precedence, from 0 for the loosest.
fn operator(text: &str) -> (Operator, u8) {
    match text {
        "|" | "∪" => (Operator::Union, 0),
        "^" => (Operator::SymmetricDifference, 1),
        "&" | "∩" => (Operator::Intersection, 2),
        "-" | "\\" => (Operator::Minus, 3),
        "+" => (Operator::Plus, 3),
        "." | "∘" | "·" => (Operator::Concat, 4),
        "*" => (Operator::Times, 4),
        _ => (Operator::Remainder, 4),
    }
}

/// The property that `sign` makes of its two sides. An `up to length` at the end is for both.
fn related(left: Expr, sign: &str, right: Expr) -> Property {
    let span = left.span.to(right.span);
    let relation = match sign {
        "==" => Relation::Equal,
        "!=" | "≠" => Relation::NotEqual,
        "<" => Relation::Less,
        "<=" | "⊆" | "≤" => Relation::AtMost,
        ">" => Relation::Greater,
        ">=" | "⊇" | "≥" => Relation::AtLeast,
        _ => {
            let is_negated = !matches!(sign, "in" | "∈");
            return Property { is_negated, claim: Claim::Member(Box::new([left, right])), span };
        }
    };
    let claim = match right.kind {
        ExprKind::Short(both) if both[1].span.end == right.span.end => {
            let [right, length] = *both;
            Claim::CompareShort(Box::new([left, right, length]), relation)
        }
        _ => Claim::Compare(Box::new([left, right]), relation),
    };
    Property { is_negated: false, claim, span }
}

fn next_if<'a>(parts: &mut Parts<'a>, rule: Rule) -> Option<Pair<'a>> {
    parts.next_if(|part| part.as_rule() == rule)
}

impl Reader<'_> {
    pub(super) fn expr(&self, pair: Pair) -> Parsed<Expr> {
        if pair.as_rule() == Rule::choice {
            return self.choice(pair);
        }
        let mut inner = pair.into_inner();
        let Some(horizon) = inner.clone().next_back().filter(|it| it.as_rule() == Rule::horizon)
        else {
            return self.chains(&mut inner.peekable(), 0);
        };
        inner.next_back();
        let language = self.chains(&mut inner.peekable(), 0)?;
        let after = &mut horizon.into_inner().peekable();
        next_if(after, Rule::up_to);
        let length = self.chains(after, 0)?;
        let span = language.span.to(length.span);
        Ok(Expr { kind: ExprKind::Short(Box::new([language, length])), span })
    }

    fn choice(&self, pair: Pair) -> Parsed<Expr> {
        let (span, mut branches) = (Span { end: end_of(&pair), ..span_of(&pair) }, Vec::new());
        let parts = &mut parts(pair).peekable();
        while let Some(property) = parts.next_if(|part| part.as_rule() == Rule::property) {
            branches.push((self.property(property)?, self.expr(take(parts))?));
        }
        Ok(Expr { kind: ExprKind::Choice(branches, Box::new(self.expr(take(parts))?)), span })
    }

    /// Reads on while the operators bind at least as tightly as `loosest`.
    fn chains(&self, parts: &mut Parts, loosest: u8) -> Parsed<Expr> {
        let mut expr = self.operand(parts)?;
        while let Some(level) =
            parts.peek().map(|next| operator(next.as_str()).1).filter(|&level| level >= loosest)
        {
            let (mut links, mut span) = (Vec::new(), expr.span);
            while let Some(sign) = parts.next_if(|next| operator(next.as_str()).1 == level) {
                let operand = self.chains(parts, level + 1)?;
                span = span.to(operand.span);
                links.push((operator(sign.as_str()).0, span_of(&sign), operand));
            }
            expr = Expr { kind: ExprKind::Chain(Box::new(expr), links), span };
        }
        Ok(expr)
    }

    fn operand(&self, parts: &mut Parts) -> Parsed<Expr> {
        let first_sign = next_if(parts, Rule::complement).map(|sign| span_of(&sign));
        let more_signs = std::iter::from_fn(|| next_if(parts, Rule::complement)).count();
        let mut expr = self.atom(parts)?;
        let mut operators = Vec::new();
        while let Some(sign) = parts.next_if(|part| part.as_rule() != Rule::infix) {
            operators.push(match sign.as_str() {
                "*" | "∗" => (Postfix::Star, span_of(&sign)),
                "+" | "⁺" => (Postfix::Plus, span_of(&sign)),
                "?" => (Postfix::Optional, span_of(&sign)),
                _ => {
                    let exponent = self.atom(parts)?;
                    let span = span_of(&sign).to(exponent.span);
                    (Postfix::Power(exponent), span)
                }
            });
        }
        if let Some(&(_, last)) = operators.last() {
            expr = Expr {
                span: expr.span.to(last),
                kind: ExprKind::Postfix(Box::new(expr), operators),
            };
        }
        if let Some(sign) = first_sign {
            expr = Expr {
                span: sign.to(expr.span),
                kind: ExprKind::Complement(more_signs + 1, Box::new(expr)),
            };
        }
        Ok(expr)
    }

    fn atom(&self, rest: &mut Parts) -> Parsed<Expr> {
        let pair = take(rest);
        let mut span = span_of(&pair);
        self.spend(span)?;
        let all = |list: Pair| parts(list).map(|item| self.expr(item)).collect::<Parsed<_>>();
        let kind = match pair.as_rule() {
            Rule::name => match next_if(rest, Rule::arguments) {
                Some(arguments) => {
                    span = span.to(span_of(&arguments));
                    match self.head_and_clauses(arguments.clone())? {
                        Some((head, clauses)) => self.fold(name(&pair), head, clauses)?,
                        None => ExprKind::Call(name(&pair), all(arguments)?),
                    }
                }
                None => ExprKind::Name(name(&pair).text),
            },
            Rule::group => self.expr(take(&mut parts(pair)))?.kind,
            Rule::number => self.number(pair.as_str(), span)?,
            Rule::string | Rule::list => ExprKind::Word(self.word(pair)?),
            Rule::set | Rule::empty_set => match self.builder(pair.clone())? {
                Some(builder) => ExprKind::Builder(Arc::new(builder)),
                None => ExprKind::Set(all(pair)?),
            },
            Rule::regex => ExprKind::Regex(Arc::new(self.regex(&pair)?)),
            _ => self.assembled(self.literal(pair, self)?)?,
        };
        Ok(Expr { kind, span })
    }

    /// `None` if `set` just lists its words.
    fn builder(&self, set: Pair) -> Parsed<Option<Builder>> {
        let Some(only) = parts(set.clone()).next().filter(|it| it.as_rule() == Rule::builder)
        else {
            let written = self.head_and_clauses(set)?;
            return written.map(|(head, clauses)| self.set_builder(head, clauses)).transpose();
        };
        let parts = &mut parts(only);
        let (variable, domain) = (name(&take(parts)), self.expr(take(parts))?);
        let conditions =
            self.under(std::slice::from_ref(&variable), || self.clauses(take(parts)))?;
        Ok(Some(filter(variable, domain, conditions)))
    }

    /// What stands in `brackets`, if that is `e : clauses`.
    fn head_and_clauses(&self, brackets: Pair) -> Parsed<Option<(Expr, Vec<Clause>)>> {
        let inner = &mut parts(brackets);
        match (inner.next(), inner.next()) {
            (Some(head), Some(clauses)) if clauses.as_rule() == Rule::clauses => {
                let clauses = self.clauses(clauses)?;
                Ok(Some((self.under(&likely_variables(&clauses), || self.expr(head))?, clauses)))
            }
            _ => Ok(None),
        }
    }

    /// As they are written, so that each `x in A` is still a condition. A name that stands alone
    /// gets the values of the next variable, as in `x, y in A`, or else all words.
    fn clauses(&self, list: Pair) -> Parsed<Vec<Clause>> {
        let (mut clauses, mut waiting) = (Vec::<Clause>::new(), Vec::new());
        for pair in parts(list) {
            if pair.as_rule() == Rule::name {
                self.add_variable(&mut waiting, &pair)?;
                continue;
            }
            let read = |clauses: &[Clause]| {
                self.under(&likely_variables(clauses), || self.clause(pair.clone()))
            };
            for variable in std::mem::take(&mut waiting) {
                let next = self.again(|| read(&clauses))?;
                let own = variable.text.clone();
                let is_new = |name: &str| name != &*own && !clauses.iter().any(|it| it.binds(name));
                clauses.push(like_next(variable, next, is_new));
            }
            clauses.push(read(&clauses)?);
        }
        clauses.extend(waiting.into_iter().map(|name| Clause::Each(name, Domain::Everything)));
        Ok(clauses)
    }

    fn clause(&self, pair: Pair) -> Parsed<Clause> {
        if pair.as_rule() == Rule::property {
            return self.property(pair).map(Clause::Where);
        }
        let parts = &mut parts(pair);
        let (variable, first) = (name(&take(parts)), self.expr(take(parts))?);
        Ok(Clause::Each(variable, Domain::Numbers(first, self.expr(take(parts))?)))
    }

    fn add_variable(&self, variables: &mut Vec<Name>, variable: &Pair) -> Parsed<()> {
        if variables.len() == MAX_VARIABLES {
            let limit = Limit::Size { what: "variables in one list", most: MAX_VARIABLES as u64 };
            return Err(self.limit(span_of(variable), &limit));
        }
        variables.push(name(variable));
        Ok(())
    }

    fn quantified(&self, pair: Pair) -> Parsed<Claim> {
        let parts = &mut parts(pair);
        let (word, list) = (take(parts), take(parts));
        let quantifier = match word.as_str() {
            "exists" | "∃" => Quantifier::Exists,
            _ => Quantifier::ForAll,
        };
        let written = with_subsets(self.clauses(list)?);
        let body = self.under(&likely_variables(&written), || self.property(take(parts)))?;
        let used = free_names_of(&body);
        let is_used = |name: &str| used.iter().any(|expr| expr.as_name() == Some(name));
        let clauses = self.with_variables(written, is_used)?;
        if !matches!(clauses[0], Clause::Each(..)) {
            let error = self.error(span_of(&word), "a variable and its values must come next");
            return Err(error.help("write it as in `for all w in A : length(w) > 2`"));
        }
        Ok(Claim::Quantified(quantifier, clauses, Box::new(body)))
    }

    /// Puts `literal` together now if nothing in it is computed, so that its faults show at once.
    fn assembled(&self, literal: Literal) -> Parsed<ExprKind> {
        let facts = literal.items.iter().map(|item| match item {
            Item::Fact(fact, computed) if computed.is_empty() => Some(fact),
            _ => None,
        });
        if facts.clone().any(|fact| fact.is_none()) {
            return Ok(ExprKind::Literal(Box::new(literal)));
        }
        let mut assembly = Assembly::new(&literal, self.source, self.budget);
        facts.flatten().try_for_each(|fact| assembly.add(fact, &[]))?;
        let (assembled, warnings) = assembly.finish()?;
        warnings.into_iter().for_each(|warning| self.warn(warning));
        Ok(ExprKind::Assembled(assembled))
    }

    /// A `for` or an `if`, whose blocks `body` reads. `wrap` makes it a statement or an item.
    pub(super) fn control<T>(
        &self,
        pair: Pair,
        body: &mut dyn FnMut(Pair) -> Parsed<Vec<T>>,
        wrap: impl Fn(Box<Control<T>>) -> T,
    ) -> Parsed<T> {
        let parts = &mut parts(pair).peekable();
        let (mut variables, mut domains) = (Vec::new(), Vec::new());
        while let Some(variable) = parts.next_if(|part| part.as_rule() == Rule::name) {
            self.add_variable(&mut variables, &variable)?;
            let takes_subsets = parts.next_if(|part| part.as_rule() == Rule::within).is_some();
            let Some(first) = parts.next_if(|part| part.as_rule() == Rule::expr) else { continue };
            let last = parts.next_if(|part| part.as_rule() == Rule::expr);
            let domain = || {
                let first = self.expr(first.clone())?;
                Parsed::Ok(match &last {
                    Some(last) => Domain::Numbers(first, self.expr(last.clone())?),
                    None if takes_subsets => Domain::Subsets(first),
                    None => Domain::Members(first),
                })
            };
            // In `for p, q in A`, each variable gets a copy.
            while domains.len() + 1 < variables.len() {
                let (copy, own) = (self.again(domain)?, &variables[domains.len()].text);
                let mut used = copy.expressions().into_iter().flat_map(free_names);
                if let Some(early) = used.find(|name| name.as_name() == Some(own)) {
                    return Err(self.used_early(own, early.span));
                }
                domains.push(copy);
            }
            domains.push(self.under(&variables[..domains.len()], domain)?);
        }
        if !variables.is_empty() {
            let mut body = self.under(&variables, || body(take(parts)))?;
            for (variable, domain) in variables.into_iter().zip(domains).rev() {
                body = vec![wrap(Box::new(Control::For { variable, domain, body }))];
            }
            return Ok(body.remove(0));
        }
        let mut branches = Vec::new();
        while let Some(property) = parts.next_if(|part| part.as_rule() == Rule::property) {
            branches.push((self.property(property)?, body(take(parts))?));
        }
        let otherwise = parts.next().map_or(Ok(Vec::new()), body)?;
        Ok(wrap(Box::new(Control::If { branches, otherwise })))
    }

    pub(super) fn property(&self, pair: Pair) -> Parsed<Property> {
        let (rule, span) = (pair.as_rule(), Span { end: end_of(&pair), ..span_of(&pair) });
        if rule == Rule::claim {
            return self.claim(pair);
        } else if rule == Rule::property {
            let parts = &mut parts(pair);
            let first = self.property(take(parts))?;
            let link = match parts.next().map(|sign| sign.as_str()) {
                None => return Ok(first),
                Some("implies" | "⇒") => Link::Implies,
                Some("xor") => Link::Xor,
                Some(_) => Link::Iff,
            };
            let claim = Claim::Linked(Box::new([first, self.property(take(parts))?]), link);
            return Ok(Property { is_negated: false, claim, span });
        }
        let mut all = parts(pair).map(|part| self.property(part)).collect::<Parsed<Vec<_>>>()?;
        let claim = match (all.len(), rule) {
            (1, _) => return Ok(all.remove(0)),
            (_, Rule::conjunction) => Claim::All(all),
            _ => Claim::Any(all),
        };
        Ok(Property { is_negated: false, claim, span })
    }

    fn claim(&self, pair: Pair) -> Parsed<Property> {
        let span = Span { end: end_of(&pair), ..span_of(&pair) };
        let parts = &mut parts(pair).peekable();
        let mut is_negated = false;
        while parts.next_if(|part| part.as_rule() == Rule::negation).is_some() {
            is_negated = !is_negated;
        }
        let first = take(parts);
        let claim = match first.as_rule() {
            Rule::property => {
                let inner = self.property(first)?;
                is_negated ^= inner.is_negated;
                inner.claim
            }
            Rule::quality | Rule::shape => {
                let quality = match first.as_str() {
                    "empty" => Quality::Empty,
                    "universal" => Quality::Universal,
                    "finite" => Quality::Finite,
                    "complete" => Quality::Complete,
                    "minimal" => Quality::Minimal,
                    _ => Quality::Deterministic,
                };
                Claim::Is(quality, self.expr(take(parts))?)
            }
            Rule::quantified => self.quantified(first)?,
            _ if parts.peek().is_none() => self.call_claim(self.expr(first)?)?,
            _ => {
                let (sign, middle) = (take(parts), take(parts));
                let left = related(self.expr(first)?, sign.as_str(), self.expr(middle.clone())?);
                if let Some(second) = parts.next() {
                    let right =
                        related(self.expr(middle)?, second.as_str(), self.expr(take(parts))?);
                    self.chained([left, right], span_of(&second))?
                } else {
                    is_negated ^= left.is_negated;
                    left.claim
                }
            }
        };
        Ok(Property { is_negated, claim, span })
    }

    /// `1 <= n <= 3`, whose second sign stands at `sign`.
    fn chained(&self, both: [Property; 2], sign: Span) -> Parsed<Claim> {
        let rises = both.each_ref().map(|part| match part.claim {
            Claim::Compare(_, Relation::Less | Relation::AtMost) => Some(true),
            Claim::Compare(_, Relation::Greater | Relation::AtLeast) => Some(false),
            _ => None,
        });
        if rises[0].is_none() || rises[0] != rises[1] {
            let error = self.error(sign, "these two comparisons do not make a chain");
            return Err(error.help("write each in full, with `and` between them"));
        }
        Ok(Claim::All(both.into()))
    }

    fn number(&self, digits: &str, span: Span) -> Parsed<ExprKind> {
        if digits.len() > MAX_DIGITS {
            return Err(self.limit(
                span,
                &Limit::Size { what: "digits in a written number", most: MAX_DIGITS as u64 },
            ));
        }
        Ok(ExprKind::Number(digits.parse().expect("the grammar allows only digits")))
    }
}

impl Nested for Reader<'_> {
    fn expression(&self, pair: Pair) -> Parsed<Expr> {
        self.expr(pair)
    }

    fn control(&self, pair: Pair, body: &mut dyn FnMut(Pair) -> Parsed<Vec<Item>>) -> Parsed<Item> {
        Reader::control(self, pair, body, Item::Control)
    }
}
