//! Labels that were written for the eye, as in DOT, FSM Designer and the head of a table: lists of
//! symbols, with quotes and classes as in scripts.

use super::reading::{Read, Reading, class, next_char, numbers};
use super::suspects;
use crate::automata::alphabet::{Label, SymbolSet};
use crate::automata::nfa::StateId;
use crate::automata::{Draft, LabelId, Symbol};
use crate::diagnostic::abridged;

const EPSILONS: [&str; 9] = ["ε", "ɛ", "ϵ", "λ", "eps", "epsilon", "lambda", "<eps>", "<epsilon>"];
/// In lower case.
const LIKE_EPSILON: [&str; 10] = ["@epsilon", "varepsilon", "𝜀", "𝜖", "𝛆", "𝜆", "∊", "∈", "є", "ℇ"];
const SEPARATORS: [char; 2] = [',', '\n'];

/// What one label reads, with `None` for ε.
pub(super) type Steps = Vec<Option<Label>>;

/// What to do with an item such as `a|b`, `0-9` or `Epsilon`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shorthand {
    /// Read it as what it looks like.
    Expand,
    /// Read it as one symbol, with a warning.
    Warn,
    /// As `Warn`, but names and classes are as `save` writes them, and so beyond doubt.
    Saved,
}

/// A label in a file.
#[derive(Clone, Copy)]
pub(super) struct Drawn<'a> {
    /// What the reader of the drawing sees.
    pub(super) text: &'a str,
    pub(super) place: &'a str,
    /// Says whose label it is: "the edge from p to q".
    pub(super) owner: &'a dyn Fn() -> String,
}

/// Whether `name` needs quotes to be read as a symbol without a doubt.
pub(super) fn is_ambiguous(name: &str) -> bool {
    is_like_epsilon(name) || name == "Σ"
}

pub(super) fn is_like_epsilon(name: &str) -> bool {
    let is_short = name.len() < 12;
    is_short && EPSILONS.iter().chain(&LIKE_EPSILON).any(|sign| *sign == name.to_lowercase())
}

pub(super) fn edge_name(draft: &Draft, [source, target]: [StateId; 2]) -> String {
    format!("the edge from {} to {}", draft.name(source), draft.name(target))
}

pub(super) fn add_moves(draft: &mut Draft, [source, target]: [StateId; 2], steps: Steps) {
    for step in steps {
        let label = step.map_or(LabelId::EPSILON, |label| draft.label(label));
        draft.add_move(source, label, target);
    }
}

pub(super) fn symbol(name: &str) -> Option<Label> {
    Some(Label::Symbol(Symbol::new(name)))
}

impl Drawn<'_> {
    pub(super) fn steps(&self, reading: &mut Reading, shorthand: Shorthand) -> Read<Steps> {
        let mut rest = self.text.trim();
        reading.budget.spend(16 + rest.len())?;
        if rest.is_empty() {
            let message = format!("{} has no label, and is read as an ε-move", (self.owner)());
            reading.warn(
                self.place,
                message,
                "label it, with ε if that is meant, or with `' '` for a blank",
            );
            return Ok(vec![None]);
        } else if reading.options.tokens && !EPSILONS.contains(&rest) {
            return Ok(vec![symbol(rest)]);
        }
        let listed = [('{', '}'), ('[', ']')].into_iter().find_map(|(open, close)| {
            let inner = rest.strip_prefix(open)?.strip_suffix(close)?;
            let is_item = |item: &str| !item.trim().is_empty() && !item.contains([open, close]);
            ((open == '{' || inner.contains(',')) && inner.split(',').all(is_item)).then_some(inner)
        });
        match (listed, shorthand) {
            (Some(inner), Shorthand::Expand) => rest = inner.trim(),
            (Some(inner), Shorthand::Warn) => {
                let message =
                    format!("the brackets in the label of {} make no list", (self.owner)());
                let help = format!(
                    "write `{}`, or load with the option \"shorthand\"",
                    abridged(inner, 40)
                );
                reading.warn(self.place, message, &help);
            }
            _ => {}
        }

        let mut steps = Vec::new();
        while !rest.is_empty() {
            let ends_item = |(_, after): &(Label, &str)| {
                after.is_empty() || after.trim_start_matches(' ').starts_with(SEPARATORS)
            };
            // The first character is part of the item even if it is a comma.
            let first = rest.chars().next().map_or(0, char::len_utf8);
            let (item, mut after) =
                rest.split_at(rest[first..].find(SEPARATORS).map_or(rest.len(), |at| first + at));
            reading.budget.spend(if rest.starts_with(['\'', '[']) {
                rest.len() / 8
            } else {
                16
            })?;
            if let Some(label) = self.interval(reading, item.trim(), shorthand)? {
                steps.push(Some(label));
            } else if let Some(found) =
                single_quoted(rest).or_else(|| class(rest)).filter(ends_item)
            {
                if shorthand != Shorthand::Saved
                    && item.starts_with("['")
                    && item.trim_end().ends_with("']")
                {
                    let message = format!(
                        "the quotes in the class on {} are read as symbols",
                        (self.owner)()
                    );
                    reading.warn(self.place, message, "write a class without them, as in `[0-9]`");
                }
                after = found.1;
                steps.push(Some(found.0));
            } else {
                steps.extend(self.plain(reading, item.trim(), shorthand)?);
            }
            let more = after.trim_start_matches(' ').strip_prefix(SEPARATORS);
            rest = more.unwrap_or_default().trim_start();
        }
        Ok(steps)
    }

    /// Mata draws the numbers from 10 to 12 as `[10-12]`. But `[0-59]` is also a tidy class.
    fn interval(
        &self,
        reading: &mut Reading,
        item: &str,
        shorthand: Shorthand,
    ) -> Read<Option<Label>> {
        let body = item.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let Some((body, (low, high))) =
            body.filter(|body| body.len() > 3).and_then(|body| Some((body, number_range(body)?)))
        else {
            return Ok(None);
        };
        let is_class =
            matches!(class(item), Some((Label::Class(set), _)) if set.class_body() == body);
        if !is_class {
            return Ok(Some(Label::Class(numbers(low, high, reading.budget)?.collect())));
        } else if shorthand != Shorthand::Saved {
            let message = format!(
                "`{item}` on {} is read as a class of digits, not as the numbers from {low} to {high}",
                (self.owner)()
            );
            reading.warn(self.place, message, "list the numbers, or the digits, with commas");
        }
        Ok(None)
    }

    /// An item without quotes or brackets.
    fn plain(&self, reading: &mut Reading, item: &str, shorthand: Shorthand) -> Read<Steps> {
        let item = match input_of(item) {
            Ok(item) => item,
            Err(kind) => {
                let message = format!("the label of {} belongs to {kind}", (self.owner)());
                let help = if self.text.contains('/') {
                    "load a Mealy machine with the option \"traces\"; if the label is one symbol, with \"tokens\""
                } else {
                    "if it is one symbol, load with the option \"tokens\""
                };
                return reading.refuse(self.place, message, help);
            }
        };
        if EPSILONS.contains(&item) {
            return Ok(vec![None]);
        } else if shorthand == Shorthand::Saved && item.chars().all(char::is_alphanumeric) {
            return Ok(vec![symbol(item)]);
        }
        let (looks, remedy) = match meaning(item) {
            Some(Meaning::Steps(_, steps)) if shorthand == Shorthand::Expand => return Ok(steps),
            Some(Meaning::Steps(looks, steps)) => {
                let spelled = steps.iter().take(8).map(|step| match step {
                    Some(Label::Symbol(symbol)) => symbol.to_string(),
                    Some(Label::Class(set)) => format!("[{}]", set.class_body()),
                    _ => "ε".to_owned(),
                });
                let spelled = Vec::from_iter(spelled).join(", ");
                (looks, format!("write `{spelled}` or load with the option \"shorthand\""))
            }
            Some(Meaning::Unclear) => {
                ("a set of symbols", "list the symbols with commas".to_owned())
            }
            Some(Meaning::Guard) => {
                ("a Boolean formula", "list the symbols that satisfy it".to_owned())
            }
            None => {
                if shorthand != Shorthand::Saved {
                    suspects::note(reading, item, self.place);
                }
                return Ok(vec![symbol(item)]);
            }
        };
        let shown = abridged(item, 40);
        let message =
            format!("`{shown}` on {} is read as one symbol, not as {looks}", (self.owner)());
        reading.warn(self.place, message, &format!("{remedy}; `'{shown}'` is the one symbol"));
        Ok(vec![symbol(item)])
    }
}

fn single_quoted(text: &str) -> Option<(Label, &str)> {
    let (mut rest, mut name) = (text.strip_prefix('\'')?, String::new());
    while !rest.starts_with('\'') {
        let c;
        (c, rest) = next_char(rest)?;
        name.push(c);
    }
    Some((Label::Symbol(Symbol::new(&name)), &rest[1..]))
}

/// What `item` reads, or else the kind of machine that it belongs to.
fn input_of(item: &str) -> Result<&str, &'static str> {
    let halves = |sign| item.find(sign).filter(|&at| at > 0 && at + 1 < item.len());
    if (item.contains("->") && item.len() > 2)
        || (item.contains('→') && item.len() > 3)
        || halves(';').is_some()
    {
        return Err("a pushdown automaton or a Turing machine");
    }
    // OpenFst draws `in:out/weight`.
    if let Some(at) = halves(':') {
        let (input, output) = (item[..at].trim(), item[at + 1..].trim());
        let output = output
            .split_once('/')
            .filter(|(_, weight)| weight.parse::<f64>().is_ok())
            .map_or(output, |(output, _)| output);
        return Some(input).filter(|&input| input == output).ok_or("a transducer");
    }
    halves('/').map_or(Ok(item), |_| Err("a Mealy machine, a transducer or a weighted automaton"))
}

/// What an item looks like, other than the name of a symbol.
enum Meaning {
    Steps(&'static str, Steps),
    /// Several symbols, but there is no telling which.
    Unclear,
    /// As tools for temporal logic draw them: `!g`, `a & b`.
    Guard,
}

fn meaning(item: &str) -> Option<Meaning> {
    let step = |part: &str| match range(part) {
        _ if is_like_epsilon(part) => None,
        Some((low, high)) if low == high => Some(Label::Symbol(low.into())),
        Some((low, high)) => Some(Label::Class(SymbolSet::range(low, high))),
        None => class(part)
            .filter(|(_, rest)| rest.is_empty())
            .map_or_else(|| symbol(part), |(label, _)| Some(label)),
    };
    let is_short =
        |part: &str| part.chars().count() == 1 || is_like_epsilon(part) || range(part).is_some();
    if is_like_epsilon(item) {
        return Some(Meaning::Steps("ε", vec![None]));
    } else if let Some((low, high)) = range(item) {
        return Some(Meaning::Steps(
            if low == high { "an escape" } else { "a range" },
            vec![step(item)],
        ));
    }
    let is_negated = item
        .strip_prefix(['!', '~'])
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '('));
    if is_negated
        || [" & ", "&&", "&!", "∧"]
            .iter()
            .any(|sign| item.len() > sign.len() && item.contains(sign))
    {
        return Some(Meaning::Guard);
    }
    let inner = item.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(item);
    // Names of events have `+` and blanks in them, so those only part single characters.
    for (sign, parts_names) in
        [("|", true), ("∪", true), ("∨", true), (" or ", true), ("+", false), (" ", false)]
    {
        let parts = Vec::from_iter(
            inner.split(sign).map(str::trim).filter(|part| sign != " " || !part.is_empty()),
        );
        let is_name = |part: &str| !part.is_empty() && !part.contains(['(', ')', '*', ' ']);
        if parts.len() > 1
            && parts.iter().all(|part| is_short(part) || (parts_names && is_name(part)))
        {
            return Some(Meaning::Steps("a union", parts.into_iter().map(step).collect()));
        }
    }
    let is_unclear = item.starts_with(['Σ', '∑', '…'])
        || item.contains("..")
        || item.contains("][")
        || (item.contains("\\u") && item.contains('-'))
        || number_range(item).is_some()
        || (item.chars().count() > 1
            && (item.contains(['|', '∪', '…']) || item.ends_with('*') || item.starts_with('¬')))
        || (item.matches('-').count() > 1
            && item
                .as_bytes()
                .chunks(3)
                .all(|three| matches!(three, [low, b'-', high] if low < high)));
    is_unclear.then_some(Meaning::Unclear)
}

fn number_range(text: &str) -> Option<(u64, u64)> {
    let (low, high) = text.split_once('-')?;
    Some((low.parse().ok()?, high.parse().ok()?)).filter(|(low, high)| low < high)
}

/// `a-z` or `0..9`. Java's tools write a character as `\u0020`, which alone is a range of one.
fn range(text: &str) -> Option<(char, char)> {
    fn end(text: &str) -> Option<(char, &str)> {
        let escaped = text.strip_prefix("\\u").and_then(|rest| rest.split_at_checked(4));
        match escaped {
            Some((digits, rest)) => {
                Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
            }
            None if let Some((Label::Symbol(quoted), rest)) = single_quoted(text) => {
                Some((quoted.as_char()?, rest))
            }
            None => text.chars().next().map(|c| (c, &text[c.len_utf8()..])),
        }
    }
    let (low, rest) = end(text)?;
    if rest.is_empty() {
        return text.starts_with("\\u").then_some((low, low));
    }
    let rest = ["-", "–", "...", "..", "…"]
        .iter()
        .find_map(|dash| rest.trim_start().strip_prefix(dash))?;
    end(rest.trim_start())
        .filter(|&(high, rest)| rest.is_empty() && low < high)
        .map(|(high, _)| (low, high))
}
