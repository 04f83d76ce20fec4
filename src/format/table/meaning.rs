//! From the head and the rows of a table to an automaton.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{Marked, Separator, enclosed, is_nothing, key, members, unwrapped};
use super::columns::{Column, columns};
use super::layout::{Layout, Row};
use crate::automata::Draft;
use crate::automata::nfa::StateId;
use crate::diagnostic::{abridged, counted, nearest};
use crate::format::drawn::add_moves;
use crate::format::reading::{Read, Reading};

type States = FxHashMap<String, StateId>;

pub(super) fn draft(reading: &mut Reading, layout: &Layout) -> Read<Draft> {
    let Some(head) = &layout.head else {
        let width = layout.body[0].entries.len();
        if let Some(row) = layout.body.iter().find(|row| row.entries.len() != width) {
            let message = format!(
                "this row has {}, but the one of `{}` has {width}",
                counted(row.entries.len(), "cell"),
                layout.body[0].state.name
            );
            return reading.refuse(
                row.line.trim(),
                message,
                "write `-` in a cell without a move, and a set as `{p,q}`",
            );
        }
        let help = "put a line with a symbol for each column above it, such as `state, a, b`";
        return reading.refuse(
            layout.body[0].line.trim(),
            "this table has no head that fits its rows",
            help,
        );
    };
    if layout.body.iter().all(|row| row.entries.is_empty()) {
        return reading
            .malformed(layout.body[0].line.trim(), "a state and its cells, such as `->p, p, q`");
    }
    let (mut draft, mut states) = (Draft::default(), States::default());
    let (mut grid, marked) = (Vec::new(), marked_states(&layout.body));
    for (row, &Marked { name, .. }) in layout.body.iter().zip(&marked) {
        reading.budget.spend(64 + head.entries.len())?;
        if name.is_empty() {
            return reading.refuse(
                row.line.trim(),
                "this row names no state",
                "put the state in its first column",
            );
        } else if name.ends_with('*') {
            return reading.refuse(
                name,
                "these stars could mean italics, or a final state",
                "write one `*` before a final state",
            );
        } else if states.insert(key(name), draft.fresh_state(name)).is_some() {
            let help =
                "give each state one row, with a set such as `{p,q}` where it has several moves";
            return reading.refuse(name, format!("`{name}` has a row already"), help);
        }
        grid.push(cells(reading, row, head, layout.separator)?);
    }
    let columns = columns(reading, head, &grid, &|name| states.contains_key(name), &mut draft)?;

    let mut has_final = false;
    for ((row, cells), mut marks) in layout.body.iter().zip(grid).zip(marked) {
        let source = states[&key(marks.name)];
        for ((cell, column), title) in cells.into_iter().zip(&columns).zip(&head.entries) {
            reading.budget.spend(16 + 4 * cell.len())?;
            match column {
                Column::Initial(flags) => marks.is_initial |= flags.says_yes(cell),
                Column::Final(flags) => marks.is_final |= flags.says_yes(cell),
                Column::Remarks => {}
                Column::Blank if cell.is_empty() => {}
                Column::Blank => {
                    return reading.refuse(
                        cell,
                        "this cell has no symbol above it",
                        "name one in the head of the table",
                    );
                }
                Column::Moves(steps) => {
                    for target in targets(reading, cell, &states, || {
                        format!(
                            "row `{}`, column `{}`",
                            abridged(row.state.name, 40),
                            abridged(title, 40)
                        )
                    })? {
                        reading.budget.spend(16 * steps.len())?;
                        add_moves(&mut draft, [source, target], steps.clone());
                    }
                }
            }
        }
        marks.is_initial.then(|| draft.set_initial(source));
        marks.is_final.then(|| draft.set_final(source));
        has_final |= marks.is_final;
    }
    let first = layout.body[0].state.name;
    reading.require_initial(draft.has_initial(), first, "put `->` before its name")?;
    if !has_final {
        reading.no_final_state(first, "put `*` before the name of a final state");
    }
    if let Some(rival) = layout.rival {
        let help = "if it is the head of the table, write `state` in its first cell";
        reading.warn(rival.trim(), "this line is read as a state that no move leads to", help);
    }
    for note in layout.notes.iter().filter(|_| layout.separator == Separator::Blanks) {
        reading.warn(
            note.trim(),
            "this line is no row of the table, and is passed over",
            "begin a comment with `#`",
        );
    }
    Ok(draft)
}

/// The state of each row. Kozen writes `3F` for the final state 3, which is taken to be meant if the
/// table has no other final marks, no cell says `3F`, and no other row is called 3.
fn marked_states<'a>(rows: &[Row<'a>]) -> Vec<Marked<'a>> {
    let plain = Vec::from_iter(rows.iter().map(|row| row.state));
    if plain.iter().any(|state| state.is_final) {
        return plain;
    }
    let names = FxHashSet::from_iter(plain.iter().map(|state| state.name));
    let entries = rows.iter().flat_map(|row| &row.entries);
    let used =
        FxHashSet::from_iter(entries.flat_map(|&cell| members(cell).into_iter().chain([cell])));
    let read = |&state: &Marked<'a>| match state.name.strip_suffix('F').map(str::trim_end) {
        Some(name)
            if !used.contains(state.name)
                && !names.contains(name)
                && (used.contains(name) || name.parse::<u32>().is_ok()) =>
        {
            Marked { name, is_final: true, ..state }
        }
        _ => state,
    };
    plain.iter().map(read).collect()
}

/// The entries of `row`, one for each column of `head`.
fn cells<'a>(
    reading: &mut Reading,
    row: &Row<'a>,
    head: &Row,
    separator: Separator,
) -> Read<Vec<&'a str>> {
    let (mut cells, width) = (row.entries.clone(), head.entries.len());
    if let Some(extra) = cells.iter().skip(width).find(|cell| !cell.is_empty()) {
        let message = format!(
            "the row of `{}` has more cells than the head, which has {}",
            row.state.name,
            counted(width, "symbol")
        );
        return reading.refuse(extra, message, "write several states in one cell as `{p,q}`");
    }
    let is_short = !cells.is_empty() && cells.len() < width;
    let fault = || {
        format!(
            "the row of `{}` has {} for {}",
            row.state.name,
            counted(row.entries.len(), "cell"),
            counted(width, "symbol")
        )
    };
    if is_short && separator == Separator::Blanks {
        // Only the place of a cell under its symbol tells which ones are empty.
        reading.budget.spend(width * (head.line.len() + row.line.len()))?;
        let titles = Vec::from_iter(head.entries.iter().map(|title| head.span(title)));
        cells = vec![""; width];
        for cell in &row.entries {
            let span = row.span(cell);
            let above = Vec::from_iter(
                (0..width).filter(|&at| titles[at].start < span.end && span.start < titles[at].end),
            );
            match above[..] {
                [at] if cells[at].is_empty()
                    && !row.line.contains('\t')
                    && !head.line.contains('\t') =>
                {
                    cells[at] = cell
                }
                _ => {
                    return reading.refuse(
                        cell,
                        format!("{}, and it is unclear which symbol this one is for", fault()),
                        "write `-` in a cell without a move",
                    );
                }
            }
        }
    } else if is_short && separator != Separator::Tab {
        reading.warn(
            row.line.trim(),
            format!("{}, so the last are read as empty", fault()),
            "write `-` in a cell without a move",
        );
    }
    cells.resize(width, "");
    Ok(cells)
}

/// A cell names a row if it can, so `{p,q}` is one state in the table of a subset construction.
fn targets(
    reading: &Reading,
    cell: &str,
    states: &States,
    position: impl Fn() -> String,
) -> Read<Vec<StateId>> {
    let row = |name: &str| {
        states.get(&key(name)).or_else(|| states.get(&key(Marked::of(name).name))).copied()
    };
    if let Some(state) = row(cell) {
        return Ok(vec![state]);
    } else if is_nothing(cell)
        || enclosed(cell).is_some_and(|inner| is_nothing(unwrapped(inner.trim())))
    {
        return Ok(Vec::new());
    }
    let is_action = |inner: &str| inner.split(',').skip(1).any(|part| row(part.trim()).is_none());
    if cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).is_some_and(is_action) {
        let message = format!("`{}` in {} is not a state", abridged(cell, 40), position());
        let help = "the tables of Turing machines and pushdown automata cannot be read; a set of states is `{p,q}`";
        return reading.refuse(cell, message, help);
    }
    let state = |name: &str| {
        row(name).ok_or_else(|| {
            let help = match nearest(name, states.keys().map(String::as_str))
                .filter(|near| near.len() > 2 || near.eq_ignore_ascii_case(name))
            {
                Some(near) => format!("did you mean `{near}`?"),
                None if name.contains('/') => {
                    "a table with outputs cannot be read; draw the machine in DOT or JFLAP"
                        .to_owned()
                }
                None => "add a row for it, or write `-` for no move and `{p,q}` for several states; a column of yes and no is headed `Final?`, and one of remarks `Note`"
                    .to_owned(),
            };
            reading
                .problem(
                    name,
                    format!("`{}` in {} is a state without a row", abridged(name, 40), position()),
                    &help,
                )
                .into()
        })
    };
    members(cell).into_iter().map(state).collect()
}
