//! FAdo's `.fa`: `@NFA finals * initials $ symbols`, and then a move on each line.

use rustc_hash::FxHashMap;

use super::lists::{self, Lists};
use super::reading::{Read, Reading};
use crate::automata::{Automaton, Draft, LabelId, Symbol};

const SHAPE: &str = "`0 a 1`: a source, a symbol and a target";
const EPSILON: &str = "@epsilon";

/// Mata's headers look alike, but stand alone in their line, and its files have `%` keys.
pub(super) fn begins<'a>(mut lines: impl Iterator<Item = &'a str>) -> bool {
    let mut header = fields(lines.next().unwrap_or_default());
    match header.next() {
        Some("@DFA" | "@NFA") => !lines.any(|line| line.starts_with('%')),
        Some("@Transducer" | "@SST" | "@SSFA") => true,
        _ => false,
    }
}

/// Up to a comment. Quoted fields keep their quotes, and `*` and `$` need no blanks.
fn fields(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let until = |ends: &[char]| {
            rest.find(|c: char| c.is_whitespace() || ends.contains(&c)).unwrap_or(rest.len())
        };
        let length = match rest.chars().next().filter(|&first| first != '#')? {
            '"' => {
                rest[..until(&[])].rfind('"').filter(|&at| at > 0).map_or(until(&[]), |at| at + 1)
            }
            '*' | '$' => 1,
            _ => until(&['*', '$', '#']),
        };
        let field;
        (field, rest) = rest.split_at(length);
        Some(field)
    })
}

fn name(field: &str) -> &str {
    field
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .filter(|inner| !inner.is_empty())
        .unwrap_or(field)
}

pub(super) fn read(reading: &mut Reading) -> Read<Automaton> {
    let mut lines = reading.lines().filter(|line| !line.starts_with('#'));
    let header = lines.next().unwrap_or(reading.text);
    let kind = fields(header).next().unwrap_or(header);
    if !matches!(kind, "@DFA" | "@NFA") {
        let what =
            if kind == "@SSFA" { "an automaton with set specifications" } else { "a transducer" };
        return reading.refuse(
            kind,
            format!("this is {what} of FAdo, which cannot be read"),
            "its `@DFA` and `@NFA` can",
        );
    }
    let (mut draft, mut targets, mut first_source, mut first_line) =
        (Draft::default(), FxHashMap::default(), None, None);
    let mut lists = Lists::default();
    for line in lines {
        reading.budget.spend(16)?;
        let (source, symbol, target) = match Vec::from_iter(fields(line).take(4))[..] {
            _ if line.starts_with('@') => return reading.second_automaton(line),
            [state] => {
                lists.note_state(state);
                first_line.get_or_insert((draft.state(name(state)), line));
                continue;
            }
            [source, symbol, target] => {
                lists.note_symbol(symbol);
                lists.note_move(source, target);
                if first_source.is_none() && !header.contains('*') {
                    lists.note_initial(source);
                }
                (draft.state(name(source)), symbol, draft.state(name(target)))
            }
            _ => return lists::malformed(reading, line, SHAPE, 0),
        };
        let label = if symbol == EPSILON { LabelId::EPSILON } else { draft.symbol(name(symbol)) };
        if kind == "@DFA"
            && (symbol == EPSILON || *targets.entry((source, label)).or_insert(target) != target)
        {
            return reading.refuse(
                line,
                "this move makes the automaton nondeterministic",
                "begin the file with `@NFA`",
            );
        }
        draft.add_move(source, label, target);
        first_source.get_or_insert(source);
        first_line.get_or_insert((source, line));
    }

    let (mut list, mut lists_initial, mut has_final, mut symbols) =
        (kind, false, false, Vec::new());
    for field in fields(header).skip(1) {
        reading.budget.spend(16)?;
        if matches!(field, "*" | "$") {
            (list, lists_initial) = (field, lists_initial || field == "*");
        } else if list == "$" {
            lists.note_symbol(field);
            symbols.push(Symbol::new(name(field)));
        } else {
            let state = draft.state(name(field));
            lists.note_state(field);
            if list == kind {
                has_final = true;
                draft.set_final(state);
            } else {
                lists.note_initial(field);
                draft.set_initial(state);
            }
        }
    }
    lists.warn(reading);
    draft.declare(symbols.into_iter().collect());
    if let Some((first, line)) =
        first_line.filter(|_| !lists_initial && reading.options.start.is_none())
    {
        let start = first_source.unwrap_or(first);
        draft.set_initial(start);
        if start != first {
            let message = format!(
                "as in FAdo, the initial state is not this one but `{}`, the source of the first move",
                draft.name(start)
            );
            reading.warn(line, message, "the load option \"start=NAME\" takes another");
        }
    }
    reading.require_initial(
        draft.has_initial(),
        header,
        "list it after a `*`, as in `@NFA 1 * 0`",
    )?;
    if !has_final {
        reading.no_final_state(header, &format!("list the final states after `{kind}`"));
    }
    Ok(draft.finish(reading.budget)?)
}
