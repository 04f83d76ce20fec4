//! From the pairs of a literal to its items.

use std::ops::Range;
use std::sync::Arc;

use crate::automata::alphabet::{Label, SymbolSet};
use crate::diagnostic::Span;
use crate::syntax::ast::{
    Expr, Fact, Item, Literal, LiteralKind, Reads, Role, StateKind, StateRef, Step, Written,
};
use crate::syntax::error::HALF_COMPUTED;
use crate::syntax::grammar::Rule;
use crate::syntax::reader::{Pair, Parsed, Reader, end_of, parts, span_of, take};

/// Names that people write for ε, and that are symbols here.
const LIKE_EPSILON: [&str; 4] = ["ϵ", "ɛ", "epsilon", "lambda"];

/// Reads the expressions and the blocks inside a literal, which may in turn have literals.
pub(in crate::syntax) trait Nested {
    fn expression(&self, pair: Pair) -> Parsed<Expr>;
    fn control(&self, pair: Pair, body: &mut dyn FnMut(Pair) -> Parsed<Vec<Item>>) -> Parsed<Item>;
}

struct Items<'a> {
    reader: &'a Reader<'a>,
    nested: &'a dyn Nested,
    /// Those of the item that is being read.
    computed: Vec<Expr>,
    has_subset_states: bool,
    has_final_item: bool,
}

impl Reader<'_> {
    pub(in crate::syntax) fn literal(&self, pair: Pair, nested: &dyn Nested) -> Parsed<Literal> {
        let span = span_of(&pair);
        let inner = &mut parts(pair);
        let keyword = take(inner);
        let kind = match keyword.as_str() {
            "nfa" => LiteralKind::Nfa,
            "dfa" => LiteralKind::Dfa,
            "lba" => LiteralKind::Lba,
            "fst" => LiteralKind::Fst,
            _ => LiteralKind::Grammar,
        };
        let (computed, has_subset_states, has_final_item) = Default::default();
        let mut reading =
            Items { reader: self, nested, computed, has_subset_states, has_final_item };
        let items = reading.all(inner)?;
        let Items { has_subset_states, has_final_item, .. } = reading;
        Ok(Literal {
            kind,
            keyword: span_of(&keyword),
            span,
            items,
            has_subset_states,
            has_final_item,
        })
    }

    /// The symbols that one item of an `alphabet` list declares.
    pub(in crate::syntax) fn declared(&self, item: &Pair) -> Parsed<SymbolSet> {
        let refuse = |message: &str, help: &str| Err(self.error(span_of(item), message).help(help));
        Ok(match (item.as_str(), self.label(item)?) {
            ("ascii", _) => SymbolSet::range('\0', '\x7f'),
            ("unicode", _) => SymbolSet::range('\0', char::MAX),
            ("auto", _) => {
                return refuse(
                    "`auto` cannot be part of a list",
                    "the symbol of that name is `'auto'`",
                );
            }
            (_, Some(Label::Symbol(symbol))) => SymbolSet::from_iter([symbol]),
            (_, Some(Label::Class(set))) => set,
            (_, Some(Label::Except { .. })) => {
                return refuse(
                    "a negated class cannot declare an alphabet",
                    "list the symbols that belong to it",
                );
            }
            (name, None) => {
                return refuse(
                    "the empty word is not a symbol",
                    &format!("the symbol of that name is `'{name}'`"),
                );
            }
        })
    }

    /// `None` for ε.
    fn label(&self, item: &Pair) -> Parsed<Option<Label>> {
        match item.as_rule() {
            Rule::class => self.class(item).map(Some),
            _ => Ok(self.symbol(item)?.map(Label::Symbol)),
        }
    }
}

impl Items<'_> {
    fn all<'p>(&mut self, pairs: impl Iterator<Item = Pair<'p>>) -> Parsed<Vec<Item>> {
        let (mut items, mut open_end) = (Vec::new(), None);
        for pair in pairs {
            let span = span_of(&pair);
            self.reader.spend(span)?;
            // The grammar cannot look back at the line end that separates two items.
            if let Some(end) = open_end
                && !self.reader.source.text[end..span.start].contains([';', '\n'])
            {
                if end == span.start && pair.as_str().starts_with('(') {
                    let (message, help) = HALF_COMPUTED;
                    return Err(self.reader.error((end..end + 1).into(), message).help(help));
                }
                let error = self.reader.error((end..end).into(), "a `;` is missing here");
                return Err(
                    error.help("each item of an automaton ends in `;` or at the end of its line")
                );
            }
            let is_control = matches!(
                pair.as_rule(),
                Rule::for_items | Rule::if_items | Rule::for_rules | Rule::if_rules
            );
            open_end = (!is_control).then(|| end_of(&pair));
            items.push(match is_control {
                true => self.nested.control(pair, &mut |block| self.all(parts(block)))?,
                false => Item::Fact(self.fact(pair)?, std::mem::take(&mut self.computed)),
            });
        }
        Ok(items)
    }

    fn fact(&mut self, pair: Pair) -> Parsed<Fact> {
        let (rule, span) = (pair.as_rule(), span_of(&pair));
        let inner = &mut parts(pair);
        Ok(match rule {
            Rule::symbol_list => {
                let mut declare = |item: Pair| match item.as_rule() {
                    Rule::computed => self.reads(item),
                    _ => Ok((
                        Reads::Label(Label::Class(self.reader.declared(&item)?)),
                        span_of(&item),
                    )),
                };
                Fact::Alphabet(inner.map(&mut declare).collect::<Parsed<_>>()?)
            }
            Rule::state_list => {
                let role = match take(inner).as_str() {
                    "start" | "initial" => Role::Initial,
                    "final" | "accept" => Role::Final,
                    _ => Role::Listed,
                };
                self.has_final_item |= role == Role::Final;
                Fact::States(role, inner.next().map_or(Ok(Vec::new()), |list| self.states(list))?)
            }
            Rule::production => {
                Fact::Rule(Arc::from(self.reader.unquote(&take(inner))?), span_of(&take(inner)))
            }
            _ => {
                let (source, mut steps) = (self.state(take(inner))?, Vec::<Step>::new());
                while let Some(labels) = inner.next() {
                    let from =
                        steps.last().map_or(std::slice::from_ref(&source), |step| &step.targets);
                    if let [.., before, last] = from {
                        let error = self.reader.error(
                            (before.span.end..last.span.end).into(),
                            "a chain cannot go on from a list of states",
                        );
                        return Err(
                            error.help("put `;` between two moves, as in `p -a-> q; r -b-> s`")
                        );
                    }
                    self.has_subset_states |= matches!(from[0].kind, StateKind::Braces(_));
                    let labels =
                        parts(labels).map(|label| self.written(label)).collect::<Parsed<_>>()?;
                    self.reader.spend(span)?;
                    steps.push(Step { labels, targets: self.states(take(inner))? });
                }
                Fact::Moves(source, steps)
            }
        })
    }

    fn states(&mut self, list: Pair) -> Parsed<Vec<StateRef>> {
        parts(list).map(|state| self.state(state)).collect()
    }

    fn state(&mut self, pair: Pair) -> Parsed<StateRef> {
        let span = span_of(&pair);
        let kind = match pair.as_rule() {
            Rule::braces | Rule::empty_set => StateKind::Braces(self.states(pair)?),
            Rule::tuple => StateKind::Computed(self.expressions(pair)?),
            _ => {
                self.doubt_variable(&pair, "state");
                StateKind::Named(self.reader.unquote(&pair)?.into())
            }
        };
        Ok(StateRef { kind, span })
    }

    /// Reads those of `(e, …)`, and gives their positions.
    fn expressions(&mut self, tuple: Pair) -> Parsed<Range<usize>> {
        let first = self.computed.len();
        for part in parts(tuple) {
            self.computed.push(self.nested.expression(part)?);
        }
        Ok(first..self.computed.len())
    }

    fn written(&mut self, label: Pair) -> Parsed<Written> {
        let sides = &mut parts(label);
        let input = self.reads(take(sides))?;
        Ok(Written { input, output: sides.next().map(|side| self.reads(side)).transpose()? })
    }

    fn reads(&mut self, pair: Pair) -> Parsed<(Reads, Span)> {
        let (span, text) = (span_of(&pair), pair.as_str());
        let reads = match pair.as_rule() {
            Rule::computed => Reads::Computed(self.expressions(pair)?),
            Rule::string | Rule::list => Reads::Word(self.reader.word(pair)?),
            _ => {
                self.doubt_variable(&pair, "symbol");
                if LIKE_EPSILON.contains(&text) {
                    let warning = self
                        .reader
                        .error(span, format!("`{text}` is read as a symbol, so this is no ε-move"));
                    self.reader.warn(
                        warning.help(format!(
                            "write `eps` for an ε-move, or `'{text}'` for the symbol"
                        )),
                    );
                }
                self.reader.label(&pair)?.map_or(Reads::Epsilon, Reads::Label)
            }
        };
        Ok((reads, span))
    }

    /// Warns if a bare name is also that of a parameter or of a loop's variable.
    fn doubt_variable(&self, pair: &Pair, what: &str) {
        let name = pair.as_str();
        if self.reader.variables.borrow().iter().any(|variable| **variable == *name) {
            let message = format!(
                "this is read as the {what} named \"{name}\", not as the value of `{name}`"
            );
            let help = format!(
                "write `({name})` for the value, or `'{name}'` for the {what} of that name"
            );
            self.reader.warn(self.reader.error(span_of(pair), message).help(help));
        }
    }
}
