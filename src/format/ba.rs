//! RABIT's `.ba`: perhaps an initial state, then the moves, then the accepting states.

use super::export::{Spelling, is_plain, simple_names, with_one_start, without_epsilon};
use super::lists;
use super::reading::{Read, Reading};
use super::scan::{LabelFirst, find, raw_lines};
use crate::automata::{Automaton, Budget, Draft, Symbol};

/// Symbol, source and target.
fn fields(line: &str) -> Option<[&str; 3]> {
    // A search for one byte starts up faster than one for `->`.
    let mut arrow = find(b'>', line.as_bytes())?;
    while !line[..arrow].ends_with('-') {
        arrow += 1 + find(b'>', &line.as_bytes()[arrow + 1..])?;
    }
    let (left, target) = (&line[..arrow - 1], &line[arrow + 1..]);
    let (symbol, source) = left.split_once(',')?;
    Some([symbol, source, target].map(str::trim)).filter(|[symbol, source, target]| {
        !symbol.is_empty() && is_state(source) && is_state(target)
    })
}

/// An unclosed bracket is how a cut-off name shows.
fn is_state(name: &str) -> bool {
    !name.is_empty()
        && !name.contains([',', '>'])
        && !name.ends_with('-')
        && name.matches('[').count() == name.matches(']').count()
}

/// Whether a name is likelier a comment or several names. Programs put brackets around their blanks.
fn is_doubtful(name: &str) -> bool {
    let mut outside_brackets =
        name.split(']').map(|part| part.split('[').next().unwrap_or_default());
    name.starts_with('#')
        || name.starts_with("//")
        || outside_brackets.any(|part| part.contains([' ', '\t']))
}

pub(super) fn is_move(line: &str) -> bool {
    fields(line).is_some()
}

pub(super) fn read(reading: &mut Reading) -> Read<Automaton> {
    let mut draft = Draft::default();
    let (mut first_move, mut has_accepting) = (None, false);
    let (mut known, mut doubtful) = (LabelFirst::new(reading), None);
    for (count, raw) in raw_lines(reading.text) {
        reading.budget.spend(16)?;
        if !has_accepting && reading.may_hurry(count) && known.add(raw, false, &mut draft).is_some()
        {
            continue;
        }
        let line = raw.trim();
        if line.is_empty() || line.starts_with('%') {
            continue;
        }
        match fields(line) {
            Some(_) if has_accepting => {
                return reading.refuse(
                    line,
                    "this move comes after the accepting states",
                    "put all moves before them",
                );
            }
            Some([symbol, source, target]) => {
                let label = draft.symbol(symbol);
                let names = [source, target];
                doubtful = doubtful.or_else(|| names.into_iter().find(|name| is_doubtful(name)));
                let [source, target] = names.map(|name| known.states.named(name, &mut draft));
                known.learn(reading, raw, label, names);
                draft.add_move(source, label, target);
                if !draft.has_initial() {
                    draft.set_initial(source);
                }
                first_move.get_or_insert(line);
            }
            None if is_state(line) => {
                let state = known.states.named(line, &mut draft);
                doubtful = doubtful.or_else(|| is_doubtful(line).then_some(line));
                has_accepting = first_move.is_some();
                if has_accepting { draft.set_final(state) } else { draft.set_initial(state) }
            }
            None => return lists::malformed(reading, line, "`a,[p]->[q]`, or a state alone", 1),
        }
    }
    known.states.finish(&mut draft);
    if let Some(name) = doubtful {
        reading.warn(
            name,
            "this is read as the name of one state",
            "a comment is a line that begins with `%`, and each line names one move or state; if it is one name, put it in [brackets]",
        );
    }
    let message = "a .ba file is often a Büchi automaton, but this one is read as an automaton on finite words";
    reading.warn(
        first_move.unwrap_or(reading.text),
        message,
        "inclusion on infinite words can have another answer",
    );
    if !has_accepting {
        draft.states().for_each(|state| draft.set_final(state));
        reading.warn(
            reading.last_line(),
            "no accepting state is listed, so every state accepts",
            "if that is not meant, the file may be cut off",
        );
    }
    Ok(draft.finish(reading.budget)?)
}

pub(super) fn write(automaton: &Automaton, budget: &Budget) -> Read<String> {
    let automaton = &without_epsilon(&with_one_start(automaton, budget)?, budget)?;
    let is_safe = |name: &String| {
        is_plain(name)
            && name.trim() == name
            && !name.contains([',', '-', '>'])
            && !name.starts_with(['%', '#'])
            && !name.starts_with("//")
    };
    let why = "its symbols have no `,`, `-` or `>`, and begin with no blank or comment sign";
    let spelling = Spelling::new(automaton, ".ba", why, |symbol: &Symbol| {
        Some(symbol.name()).filter(is_safe)
    })?;
    let (nfa, names) = (&automaton.nfa, simple_names(automaton));
    let line = |state| format!("[{}]\n", names.get(state));
    let mut text: String = nfa.initial().iter().copied().map(line).collect();
    let step = |source, symbol: Option<&str>, target| {
        format!("{},[{}]->[{}]\n", symbol.unwrap_or_default(), names.get(source), names.get(target))
    };
    spelling.write_moves(&mut text, automaton, nfa.states(), step, budget)?;
    // A file needs a move to part its two lists, and without accepting states all would accept.
    if nfa.move_count() == 0 {
        text += &format!("{},[not reached]->[not reached]\n", spelling.all().next().unwrap_or("a"));
    }
    text.extend(nfa.finals().map(line));
    text.extend(nfa.finals().next().is_none().then_some("[not reached]\n"));
    Ok(text)
}
