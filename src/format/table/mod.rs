//! Transition tables, as people type them into a spreadsheet, a text editor or Markdown.
//!
//! Nothing says which separator a file has, so each is tried, and the first that gives a sound
//! table wins. That is safe because a table is strict: every state in a cell must have a row.

mod cells;
mod columns;
mod layout;
mod meaning;

use self::cells::{Marked, Separator};
use self::layout::Layout;
use super::options::Options;
use super::reading::{Read, Reading};
use crate::automata::{Automaton, Budget, Draft, Limit};
use crate::diagnostic::Failure;

/// Whether some line begins with the mark of an initial or a final state.
pub(super) fn has_marks(text: &str) -> bool {
    text.lines().any(|line| {
        let first = line.trim_start_matches(|c: char| {
            c == '"' || Separator::ALL.iter().any(|separator| separator.is(c))
        });
        !first.starts_with(|c: char| c.is_ascii_alphanumeric()) && Marked::of(first).is_marked()
    })
}

/// A text with marked or framed rows under a head counts even if it has slips, and any other only if it is sound.
pub(super) fn is_table(text: &str, budget: &Budget) -> Result<bool, Limit> {
    let options = &Options { start: Some(String::new()), ..Options::default() };
    for separator in Separator::ALL {
        let Some(layout) = Layout::find(text, separator, budget)? else { continue };
        let has_start = layout.body.iter().any(|row| row.state.is_initial);
        let is_framed = |line: &str| line.trim_start().starts_with(|c| Separator::Bar.is(c));
        let is_plain =
            layout.head.as_ref().is_some_and(|head| layout.is_marked() || is_framed(head.line));
        if is_plain || (has_start && layout.body.len() > 1) {
            return Ok(true);
        }
        match meaning::draft(
            &mut Reading { text, options, warnings: &mut Vec::new(), budget, suspects: Vec::new() },
            &layout,
        ) {
            Ok(_) => return Ok(true),
            Err(Failure::Limit(limit)) => return Err(limit),
            Err(Failure::Refused(_)) => {}
        }
    }
    Ok(false)
}

pub(super) fn read(reading: &mut Reading) -> Read<Automaton> {
    Ok(first_sound(reading)?.finish(reading.budget)?)
}

fn first_sound(reading: &mut Reading) -> Read<Draft> {
    let (mut refusals, warned, mut settled) = (Vec::new(), reading.warnings.len(), None);
    for separator in Separator::ALL {
        let Some(layout) = Layout::find(reading.text, separator, reading.budget)? else { continue };
        // Once a separator has found the lines of a table, another may only cut them differently.
        // Else it could hide a slip by making a title of the head, or a note of a row.
        let lines = layout.head.as_ref().map(|head| (reading.place(head.line), layout.body.len()));
        if settled.is_some() && lines != settled {
            continue;
        }
        match meaning::draft(reading, &layout) {
            Err(Failure::Refused(problem)) => {
                let cut = layout.body.iter().filter(|row| !row.entries.is_empty()).count();
                let is_usual = 2 * cut > layout.body.len();
                refusals.push(((lines.is_none(), !is_usual), problem));
                settled = settled.or(lines.filter(|_| is_usual));
            }
            other => return other,
        }
        reading.warnings.truncate(warned);
    }
    // The message is that of the likeliest separator.
    match refusals.into_iter().min_by_key(|(unlikeliness, _)| *unlikeliness) {
        Some((_, problem)) => Err(problem.into()),
        None => reading.malformed(reading.last_line(), "a row of a table, such as `->p, p, q`"),
    }
}
