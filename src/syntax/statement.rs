//! Statements.

use std::sync::Arc;

use super::ast::{Expr, ExprKind, Name, Statement, StatementKind};
use super::grammar::Rule;
use super::reader::{Pair, Parsed, Reader, end_of, name, parts, span_of, take};
use crate::automata::alphabet::SymbolSet;
use crate::automata::{Limit, Symbol};
use crate::diagnostic::Span;

const MAX_COLUMNS: usize = 1 << 16;

impl Reader<'_> {
    pub(super) fn statements<'a>(
        &self,
        pairs: impl Iterator<Item = Pair<'a>>,
    ) -> Parsed<Vec<Statement>> {
        pairs.map(|pair| self.statement(pair)).collect()
    }

    fn statement(&self, pair: Pair) -> Parsed<Statement> {
        let (rule, span) = (pair.as_rule(), Span { end: end_of(&pair), ..span_of(&pair) });
        if let Rule::for_loop | Rule::if_block = rule {
            let wrap = |control| Statement { kind: StatementKind::Control(control), span };
            return self.control(pair, &mut |block| self.statements(parts(block)), wrap);
        } else if rule == Rule::property {
            return Ok(Statement { kind: StatementKind::Check(self.property(pair)?), span });
        }
        let parts = &mut parts(pair).peekable();
        let kind = match rule {
            Rule::binding => {
                let name = name(&take(parts));
                match parts.next_if(|part| part.as_rule() == Rule::parameters) {
                    Some(list) => {
                        let parameters = self.parameters(list)?;
                        let body = Arc::new(self.under(&parameters, || self.body(take(parts)))?);
                        StatementKind::Define { name, parameters, body }
                    }
                    None => StatementKind::Bind(name, self.expr(take(parts))?),
                }
            }
            Rule::declaration => {
                let labels = take(parts);
                let is_auto = labels.clone().into_inner().map(|label| label.as_str()).eq(["auto"]);
                StatementKind::Alphabet(if is_auto {
                    None
                } else {
                    let sets = super::reader::parts(labels).map(|item| self.declared(&item));
                    let symbols = SymbolSet::union(&sets.collect::<Parsed<Vec<_>>>()?);
                    Some(Arc::new(match parts.next() {
                        Some(height) => self.columns(&symbols, &height)?,
                        None => symbols,
                    }))
                })
            }
            Rule::question => self.question(parts, |parts| self.statements(parts))?,
            Rule::check | Rule::require => StatementKind::Check(self.property(take(parts))?),
            Rule::print | Rule::bare => {
                StatementKind::Print(parts.map(|part| self.expr(part)).collect::<Parsed<_>>()?)
            }
            Rule::show => self.show(parts)?,
            Rule::words => StatementKind::Words {
                language: self.expr(take(parts))?,
                limit: self.limit_clause(parts.next())?,
            },
            Rule::explain => self.explain(parts)?,
            Rule::save => StatementKind::Save {
                language: self.expr(take(parts))?,
                path: self.expr(take(parts))?,
                word: parts.next().map(|word| self.expr(word)).transpose()?,
            },
            Rule::include => StatementKind::Include(self.expr(take(parts))?),
            other => unreachable!("{other:?} is no statement"),
        };
        self.step(Statement { kind, span }, rule == Rule::require, parts)
    }

    /// `{0, 1} ** 3`: the tuples of that many `entries`, each as one symbol.
    fn columns(&self, entries: &SymbolSet, height: &Pair) -> Parsed<SymbolSet> {
        let (span, height) = (span_of(height), height.as_str().parse().unwrap_or(u32::MAX));
        if height < 2 {
            return Err(self
                .error(span, "a column has at least two entries")
                .help("write `alphabet {0, 1} ** 2;`"));
        } else if entries.len().max(2).saturating_pow(height) > MAX_COLUMNS {
            let limit = Limit::Size { what: "columns in an alphabet", most: MAX_COLUMNS as u64 };
            return Err(self.limit(span, &limit));
        }
        let mut columns = Vec::from_iter(entries.iter().map(|entry| entry.name()));
        for _ in 1..height {
            let longer = |above: String| {
                entries.iter().map(move |entry| format!("{above},{}", entry.name()))
            };
            columns = columns.into_iter().flat_map(longer).collect();
        }
        Ok(columns.iter().map(|column| Symbol::new(&format!("({column})"))).collect())
    }

    fn body(&self, pair: Pair) -> Parsed<Expr> {
        if pair.as_rule() != Rule::property {
            return self.expr(pair);
        }
        let property = self.property(pair)?;
        Ok(Expr { span: property.span, kind: ExprKind::Property(Box::new(property)) })
    }

    fn parameters(&self, list: Pair) -> Parsed<Vec<Name>> {
        let mut names = Vec::<Name>::new();
        for name in parts(list).map(|part| name(&part)) {
            self.spend(name.span)?;
            if let Some(first) = names.iter().find(|first| first.text == name.text) {
                let error =
                    self.error(name.span, format!("two parameters are named `{}`", name.text));
                return Err(error.also(self.place(first.span), "the first"));
            }
            names.push(name);
        }
        Ok(names)
    }
}
