//! The distinct labels of a `.mata` file: symbols or intervals.

use super::formula::{Algebra, evaluate, is_name};
use super::lexer::{is_closed, is_operator, tokens, unquote};
use super::section::{Keys, Kind, LIBRARY_EPSILON, SHAPE};
use crate::automata::alphabet::{Guard, Guards, Label, SymbolSet};
use crate::automata::{Draft, LabelId, Limit, Symbol};
use crate::format::lists;
use crate::format::reading::{Read, Reading, class, numbers};

/// What the labels of a file mean, in their order.
pub(super) struct Meanings {
    /// Whether the moves with this label lack an ε-move beside them.
    pub(super) has_epsilon: Vec<bool>,
    pub(super) guards: Option<(Guards, Vec<Guard>)>,
}

/// Gives the moves of `draft` their symbols. Each label comes with the first line that has it.
pub(super) fn symbols(
    reading: &mut Reading,
    draft: &mut Draft,
    labels: &[(&str, &str)],
    keys: &Keys,
    kind: Kind,
) -> Read<Meanings> {
    let mut algebra = SetAlgebra {
        reading,
        has_intervals: kind == Kind::Intervals,
        is_of_chars: keys.is_of_chars,
    };
    let mut sets = Vec::new();
    for values in &keys.epsilons {
        match tokens(values).all(is_name) {
            true => tokens(values)
                .try_for_each(|name| algebra.literal(name, true).map(|set| sets.push(set)))?,
            false => sets.push(evaluate(reading, values, &mut algebra)?),
        }
    }
    let epsilon = algebra.join(sets, false)?;
    let (mut ids, mut has_epsilon, mut library_epsilon) =
        (Vec::new(), vec![false; labels.len()], None);
    let mut like_epsilon = None;
    for (&(label, line), has_epsilon) in labels.iter().zip(&mut has_epsilon) {
        reading.budget.spend(16)?;
        let is_one_token =
            tokens(label).count() == 1 && (!label.starts_with('"') || is_closed(label));
        let is_interval = algebra.has_intervals && label.starts_with('[');
        if label == LIBRARY_EPSILON && keys.epsilons.is_empty() && !keys.lists_library_epsilon {
            library_epsilon = Some(label);
        }
        if label == "()" || library_epsilon == Some(label) {
            ids.push(LabelId::EPSILON);
            continue;
        } else if is_one_token && !is_interval {
            let symbol = Symbol::new(&unquote(label));
            like_epsilon = like_epsilon.or(matches!(label, "<eps>" | "<epsilon>").then_some(label));
            let is_epsilon = epsilon.set.contains(&symbol) != epsilon.is_others;
            ids.push(if is_epsilon {
                LabelId::EPSILON
            } else {
                draft.label(Label::Symbol(symbol))
            });
            continue;
        }
        let mut read = if is_interval
            && !label.trim_end_matches(']').replace("\\]", "").contains(']')
        {
            algebra.literal(label, true)?
        } else if !label.bytes().any(is_operator) {
            return lists::malformed(reading, line, SHAPE, 0);
        } else if !algebra.has_intervals && tokens(label).any(|token| matches!(token, "&" | "!")) {
            return reading.refuse(
                label,
                "this label is a formula, but the section is not `@NFA-bits`",
                "change the header, or put the symbol in quotes",
            );
        } else {
            evaluate(reading, label, &mut algebra)?
        };
        if !keys.epsilons.is_empty() {
            let common = algebra.join(vec![read.clone(), epsilon.clone()], true)?;
            *has_epsilon = common.is_others || !common.set.is_empty();
            let others = algebra.not(epsilon.clone())?;
            read = algebra.join(vec![read, others], true)?;
        }
        ids.push(draft.label(if read.is_others {
            Label::except(read.set)
        } else {
            Label::Class(read.set)
        }));
    }
    draft.renumber_labels(&ids);
    if let Some(label) = library_epsilon {
        let help = format!(
            "add `%Epsilon {label}` if that is meant, and else list it after `%Alphabet-enum`"
        );
        reading.warn(label, "this number is read as ε, as Mata's library writes it", &help);
    }
    if let Some(label) = like_epsilon.filter(|_| keys.epsilons.is_empty()) {
        let help = format!("add `%Epsilon {label}` if ε is meant, and else write `\"{label}\"`");
        reading.warn(label, "this is read as a symbol, not as ε", &help);
    }
    Ok(Meanings { has_epsilon, guards: None })
}

/// Some symbols, or all others.
#[derive(Clone)]
struct Symbols {
    set: SymbolSet,
    is_others: bool,
}

struct SetAlgebra<'a> {
    reading: &'a Reading<'a>,
    has_intervals: bool,
    is_of_chars: bool,
}

impl Algebra<'_> for SetAlgebra<'_> {
    type Value = Symbols;

    fn literal(&mut self, name: &str, is_positive: bool) -> Read<Symbols> {
        let label = match self.has_intervals && name.starts_with('[') {
            true => interval(self.reading, name, self.is_of_chars)?,
            false => Label::Symbol(Symbol::new(&unquote(name))),
        };
        Ok(match label {
            Label::Symbol(symbol) => {
                Symbols { set: SymbolSet::from_iter([symbol]), is_others: !is_positive }
            }
            Label::Class(set) => Symbols { set, is_others: !is_positive },
            Label::Except { excluded, .. } => Symbols { set: excluded, is_others: is_positive },
        })
    }

    fn not(&mut self, value: Symbols) -> Result<Symbols, Limit> {
        Ok(Symbols { is_others: !value.is_others, ..value })
    }

    fn join(&mut self, values: Vec<Symbols>, is_all: bool) -> Result<Symbols, Limit> {
        self.reading.budget.spend(
            values.iter().map(|value| value.set.names().len() + value.set.ranges().len()).sum(),
        )?;
        let sets = |is_others| {
            values.iter().filter(move |value| value.is_others == is_others).map(|value| &value.set)
        };
        let loose = SymbolSet::union(sets(is_all));
        Ok(match sets(!is_all).cloned().reduce(|a, b| a.intersection(&b)) {
            Some(common) => Symbols { set: common.minus(&loose), is_others: !is_all },
            None => Symbols { set: loose, is_others: is_all },
        })
    }
}

fn interval(reading: &Reading, label: &str, is_of_chars: bool) -> Read<Label> {
    let refuse = || {
        reading.refuse(
            label,
            "this is not an interval",
            "write `[97-122]`, or `[a-z]` under `%Alphabet-utf`",
        )
    };
    let Some(body) = label[1..].strip_suffix(']') else { return refuse() };
    if is_of_chars || body.contains(|c: char| c.is_alphabetic()) && !body.contains('\\') {
        return class(label)
            .filter(|(_, rest)| rest.is_empty())
            .map_or_else(refuse, |(label, _)| Ok(label));
    }
    let mut symbols = Vec::new();
    for range in body.trim_start_matches('^').split([',', ' ']).filter(|range| !range.is_empty()) {
        let (low, high) = range.split_once('-').unwrap_or((range, range));
        let ends = [low, high].map(|end| match end {
            "\\min" => Some(0),
            "\\max" => Some(u64::MAX),
            _ => end.parse().ok(),
        });
        let [Some(low), Some(high)] = ends else { return refuse() };
        if low > high {
            return refuse();
        }
        symbols.extend(numbers(low, high, reading.budget)?);
    }
    let set = SymbolSet::from_iter(symbols);
    Ok(if body.starts_with('^') { Label::except(set) } else { Label::Class(set) })
}
