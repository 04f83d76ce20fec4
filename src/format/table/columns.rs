//! What the head of a table says about each column.

use rustc_hash::FxHashSet;

use super::cells::{FINAL_WORDS, START_WORDS, is_nothing, is_one_of, unwrapped};
use super::layout::Row;
use crate::automata::Draft;
use crate::automata::alphabet::{Label, SymbolSet};
use crate::diagnostic::{Failure, abridged};
use crate::format::drawn::{Drawn, Shorthand, Steps};
use crate::format::reading::{Read, Reading};

const YES: [&str; 9] = ["yes", "y", "true", "1", "✓", "✔", "✔\u{fe0f}", "✅", "*"];
const NO: [&str; 8] = ["no", "n", "false", "0", "✗", "✘", "×", "❌"];
/// The heads of columns that are for the reader.
const REMARKS: [&str; 7] =
    ["meaning", "description", "comment", "comments", "note", "notes", "remark"];
/// The words before the symbol in a head such as `Next state for input 0`.
const FILLERS: [&str; 14] = [
    "next", "state", "states", "for", "of", "on", "if", "when", "with", "input", "symbol", "read",
    "reading", "=",
];

pub(super) enum Column {
    Moves(Steps),
    /// It says yes or no, instead of the marks.
    Initial(Flags),
    Final(Flags),
    Remarks,
    /// It has no head, and must be empty.
    Blank,
}

/// How a column says yes. An `x` ticks a box, but beside `✓` it means no.
pub(super) struct Flags {
    has_other_yes: bool,
}

impl Flags {
    pub(super) fn says_yes(&self, cell: &str) -> bool {
        has_only(&YES, cell) || (!self.has_other_yes && is_one_of(&["x"], cell))
    }
}

/// A cell may say it twice, as in `✓ yes`.
fn has_only(words: &[&str], cell: &str) -> bool {
    !cell.is_empty() && cell.split_whitespace().all(|word| is_one_of(words, word))
}

pub(super) fn columns(
    reading: &mut Reading,
    head: &Row,
    grid: &[Vec<&str>],
    is_state: &dyn Fn(&str) -> bool,
    draft: &mut Draft,
) -> Read<Vec<Column>> {
    let (mut columns, mut seen, mut declared) = (Vec::new(), FxHashSet::default(), Vec::new());
    for (at, &title) in head.entries.iter().enumerate() {
        let filled = grid.iter().map(|cells| cells[at]).filter(|cell| !is_nothing(cell));
        if let Some(column) = without_moves(reading, title, filled, is_state)? {
            columns.push(column);
            continue;
        }
        let steps = steps(reading, title)?;
        for step in &steps {
            if !seen.insert(step.clone()) {
                return reading.refuse(
                    title,
                    format!("the head has `{title}` twice"),
                    "give each symbol one column",
                );
            } else if let Some(Label::Symbol(symbol)) = step {
                declared.push(symbol.clone());
            }
        }
        columns.push(Column::Moves(steps));
    }
    draft.declare(SymbolSet::from_iter(declared));
    Ok(columns)
}

/// The column under `title`, whose cells are `filled`, unless it holds moves.
fn without_moves<'a>(
    reading: &Reading,
    title: &str,
    filled: impl Iterator<Item = &'a str> + Clone,
    is_state: &dyn Fn(&str) -> bool,
) -> Read<Option<Column>> {
    let word = title.trim_end_matches('?');
    let word = [" state", " State"].iter().find_map(|end| word.strip_suffix(end)).unwrap_or(word);
    let is_final = is_one_of(&FINAL_WORDS, word);
    if title.is_empty() {
        return Ok(Some(Column::Blank));
    } else if is_one_of(&REMARKS, word) {
        let is_prose = !filled.clone().flat_map(|cell| cell.split(['{', ',', '}'])).any(is_state);
        return Ok(is_prose.then_some(Column::Remarks));
    } else if !is_final && !is_one_of(&START_WORDS, word) {
        return Ok(None);
    }
    let is_flag = |cell| has_only(&YES, cell) || has_only(&NO, cell) || is_one_of(&["x"], cell);
    if filled.clone().next().is_none() || !filled.clone().all(is_flag) {
        Ok(None)
    } else if !filled.clone().all(is_state) {
        let flags = Flags { has_other_yes: filled.clone().any(|cell| has_only(&YES, cell)) };
        Ok(Some(if is_final { Column::Final(flags) } else { Column::Initial(flags) }))
    } else if word.len() > 1 {
        reading.refuse(
            title,
            format!("the column `{title}` could hold states, or say yes and no"),
            &format!("write `yes` and `no` in it, or `'{title}'` for a symbol"),
        )
    } else {
        Ok(None)
    }
}

fn steps(reading: &mut Reading, title: &str) -> Read<Steps> {
    let text = &symbols_in(title).replace("\"\"", "\"");
    let owner = &|| format!("the column `{}`", abridged(title, 40));
    let steps = Drawn { text, place: title, owner }.steps(reading, Shorthand::Expand).map_err(|failure| match failure {
        Failure::Refused(problem) => problem.help("list the symbols of a column with commas, and put one with signs in it in single quotes").into(),
        limit => limit,
    })?;
    let is_phrase = text.chars().count() > 2
        && (text.contains([' ', '(', '=']) || text.to_lowercase().ends_with("closure"))
        || is_one_of(&["output", "out"], text);
    let is_one_name =
        matches!(&steps[..], [Some(Label::Symbol(symbol))] if symbol.as_char().is_none());
    if is_phrase && is_one_name && !text.starts_with('\'') && !reading.options.tokens {
        let help = format!(
            "write only the symbol above a column, or `'{}'` if this is its name",
            abridged(text, 40)
        );
        reading.warn(title, format!("{} is read as one symbol of that name", owner()), &help);
    }
    Ok(steps)
}

/// A head may say `δ(q, a)`, `next state on a`, `input (a)` or `x = a` for the symbol `a`.
fn symbols_in(title: &str) -> &str {
    let mut text = title;
    while let Some((word, rest)) = text.split_once(' ')
        && is_one_of(&FILLERS, word.strip_suffix(':').unwrap_or(word))
    {
        text = rest.trim_start();
    }
    if text != title {
        let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        text = inner.filter(|inner| !inner.is_empty()).unwrap_or(text);
    }
    let applied = ["δ(", "\\delta("]
        .iter()
        .find_map(|function| text.strip_prefix(function)?.strip_suffix(')')?.split_once(','));
    let assigned = text.split_once('=').filter(|(name, _)| {
        name.starts_with(char::is_alphabetic)
            && (name.trim().chars().count() == 1 || is_one_of(&["input"], name.trim()))
    });
    let symbol = applied.or(assigned).map(|(_, symbol)| symbol.trim());
    match unwrapped(symbol.filter(|symbol| !symbol.is_empty()).unwrap_or(text)) {
        "\\epsilon" | "\\varepsilon" | "\\lambda" => "ε",
        symbols => symbols,
    }
}
