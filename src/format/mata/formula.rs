//! Boolean formulas, which stand for guards and for sets of states.

use rustc_hash::FxHashSet;

use super::lexer::{Tokens, is_operator, tokens};
use super::states::States;
use crate::automata::Limit;
use crate::automata::nfa::StateId;
use crate::format::reading::{Read, Reading};

const MAX_DEPTH: usize = 1000;

/// What a formula is evaluated in.
pub(super) trait Algebra<'a> {
    type Value;

    fn literal(&mut self, name: &'a str, is_positive: bool) -> Read<Self::Value>;
    /// May take literals from the start of `tokens`, each with the `&` after it, in a quicker way.
    #[inline(always)]
    fn take_conjuncts(&mut self, _tokens: &mut Tokens<'a>, _values: &mut Vec<Self::Value>) {}
    fn not(&mut self, value: Self::Value) -> Result<Self::Value, Limit>;
    /// The conjunction if `is_all`, and else the disjunction.
    fn join(&mut self, values: Vec<Self::Value>, is_all: bool) -> Result<Self::Value, Limit>;
}

/// Whether a token of a formula is a variable or a state.
#[inline]
pub(super) fn is_name(token: &str) -> bool {
    !is_operator(token.as_bytes()[0]) && !matches!(token, "\\true" | "\\false" | "true" | "false")
}

/// Whether a name without quotes was probably meant as a constant, or to have an operator in it.
pub(super) fn is_doubtful(name: &str) -> bool {
    ["0", "1", "true", "false"].iter().any(|constant| name.eq_ignore_ascii_case(constant))
        || name.starts_with('-')
        || name.contains(['~', '^', ',', '=', '>', '+', '*', '"', '¬', '∧', '∨', '→'])
}

pub(super) fn evaluate<'a, A: Algebra<'a>>(
    reading: &Reading,
    formula: &'a str,
    algebra: &mut A,
) -> Read<A::Value> {
    let mut parser = Parser { reading, formula, tokens: tokens(formula), algebra };
    let value = parser.disjunction(0)?;
    match parser.tokens.next() {
        Some(token) => parser.unexpected(Some(token)),
        None => Ok(value),
    }
}

struct Parser<'a, 'r, A> {
    reading: &'r Reading<'r>,
    formula: &'a str,
    tokens: Tokens<'a>,
    algebra: &'r mut A,
}

impl<'a, A: Algebra<'a>> Parser<'a, '_, A> {
    #[cold]
    fn unexpected<T>(&self, token: Option<&str>) -> Read<T> {
        let help = "a formula has names, \\true, \\false, !, &, | and brackets";
        match token {
            Some(token) => {
                self.reading.refuse(token, "this does not belong here in a formula", help)
            }
            None => self.reading.refuse(
                self.formula,
                "this formula is incomplete, or the file is cut off",
                help,
            ),
        }
    }

    fn disjunction(&mut self, depth: usize) -> Read<A::Value> {
        self.junction('|', |this| this.junction('&', |this| this.negation(depth)))
    }

    #[inline(always)]
    fn junction(
        &mut self,
        sign: char,
        operand: impl Fn(&mut Self) -> Read<A::Value>,
    ) -> Read<A::Value> {
        let mut values = Vec::new();
        loop {
            if sign == '&' {
                self.algebra.take_conjuncts(&mut self.tokens, &mut values);
            }
            let value = operand(self)?;
            let is_last = !self.tokens.take_if(sign);
            if is_last && values.is_empty() {
                return Ok(value);
            }
            values.push(value);
            if is_last {
                return Ok(self.algebra.join(values, sign == '&')?);
            }
        }
    }

    #[inline(always)]
    fn negation(&mut self, depth: usize) -> Read<A::Value> {
        self.reading.budget.spend(4)?;
        let mut is_positive = true;
        while self.tokens.take_if('!') {
            is_positive = !is_positive;
        }
        match self.tokens.next() {
            Some("(") if depth == MAX_DEPTH => {
                Err(Limit::Size { what: "levels of brackets in a formula", most: MAX_DEPTH as u64 }
                    .into())
            }
            Some("(") => {
                let inner = self.disjunction(depth + 1)?;
                match self.tokens.next() {
                    Some(")") if is_positive => Ok(inner),
                    Some(")") => Ok(self.algebra.not(inner)?),
                    other => self.unexpected(other),
                }
            }
            Some(name) if is_name(name) && !name.starts_with('\\') => {
                self.algebra.literal(name, is_positive)
            }
            Some(constant @ ("\\true" | "true" | "\\false" | "false")) => {
                Ok(self.algebra.join(Vec::new(), constant.ends_with("true") == is_positive)?)
            }
            other => self.unexpected(other),
        }
    }
}

/// Some states, or all others. A state is in a formula's set if the formula holds with only it true.
pub(super) struct Cofinite {
    states: FxHashSet<StateId>,
    is_others: bool,
}

impl Algebra<'_> for States {
    type Value = Cofinite;

    fn literal(&mut self, name: &str, is_positive: bool) -> Read<Cofinite> {
        Ok(Cofinite { states: FxHashSet::from_iter([self.get(name)]), is_others: !is_positive })
    }

    fn not(&mut self, value: Cofinite) -> Result<Cofinite, Limit> {
        Ok(Cofinite { is_others: !value.is_others, ..value })
    }

    fn join(&mut self, values: Vec<Cofinite>, is_all: bool) -> Result<Cofinite, Limit> {
        // For a conjunction: in all the plain sets, and in none of those that are left out.
        let (loose, strict): (Vec<_>, Vec<_>) =
            values.into_iter().partition(|value| value.is_others == is_all);
        let loose: FxHashSet<_> = loose.into_iter().flat_map(|value| value.states).collect();
        Ok(match strict.into_iter().map(|value| value.states).reduce(|a, b| &a & &b) {
            Some(common) => Cofinite { states: &common - &loose, is_others: !is_all },
            None => Cofinite { states: loose, is_others: is_all },
        })
    }
}

/// The states that the values of the `%Initial` lines and of the `%Final` lines stand for.
pub(super) fn state_sets(
    reading: &mut Reading,
    keys: [&[&str]; 2],
    states: &mut States,
) -> Read<[Vec<StateId>; 2]> {
    let (mut listed, mut formulas) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
    for (key, lines) in keys.into_iter().enumerate() {
        for values in lines {
            reading.budget.spend(values.len() / 4)?;
            if tokens(values).all(|t| is_name(t) || !t.starts_with('\\') && t.len() > 1) {
                listed[key].extend(tokens(values).map(|name| states.get(name)));
                continue;
            }
            let mut set = evaluate(reading, values, states)?;
            let names = || tokens(values).filter(|token| is_name(token));
            let is_positive = tokens(values)
                .all(|token| is_name(token) || matches!(token, "&" | "|" | "(" | ")"));
            if is_positive && tokens(values).any(|token| token == "&") {
                set.states.extend(names().map(|name| states.get(name)));
                let message = "a run is in one state at a time, so as in Mata this is read as a list of states";
                reading.warn(values.trim(), message, "write the states with blanks between them");
            } else if !set.is_others && set.states.is_empty() && names().next().is_some() {
                reading.warn(
                    values.trim(),
                    "no single state satisfies this formula",
                    "write the states with blanks between them",
                );
            }
            formulas[key].push(set);
        }
    }
    // "All others" is known only now that every state has been named.
    for (listed, formulas) in
        listed.iter_mut().zip(formulas).filter(|(_, formulas)| !formulas.is_empty())
    {
        let Cofinite { states: some, is_others } = states.join(formulas, false)?;
        listed.extend(states.all().filter(|state| some.contains(state) != is_others));
    }
    Ok(listed)
}
