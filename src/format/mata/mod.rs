//! `.mata` and `.vtf`, the formats of Mata and of nfa-bench.
//!
//! Files have millions of lines and few distinct labels. So a line is only cut into source, label
//! and target, and each distinct label is parsed once, at the end.

mod formula;
mod guards;
mod labels;
mod lexer;
mod section;
mod slips;
mod states;
mod write;

use rustc_hash::FxHashMap;

use self::lexer::{lines, split_move, tokens, unquote};
use self::section::{Keys, Kind, LIBRARY_EPSILON, SHAPE};
use self::states::States;
use super::lists::{self, Lists};
use super::reading::{Read, Reading};
use super::scan::{Kinds, find_any};
use crate::automata::alphabet::SymbolSet;
use crate::automata::{Automaton, Draft, LabelId, Symbol};

pub(super) use write::write;

fn kind_of(reading: &Reading, header: &str) -> Read<Kind> {
    let (machine, symbols) = header.split_once('-').unwrap_or((header, "explicit"));
    let what = match (machine, symbols) {
        ("@NFA" | "@DFA", "explicit") => return Ok(Kind::Explicit),
        ("@NFA" | "@DFA", "bits") => return Ok(Kind::Bits),
        ("@NFA" | "@DFA", "intervals") => return Ok(Kind::Intervals),
        ("@AFA", _) => "an alternating automaton",
        ("@NFT", _) => "a transducer",
        ("@NTA", _) => "a tree automaton",
        ("@Regex", _) => "a regular expression in Mata's syntax",
        _ => "an unknown kind of section",
    };
    reading.refuse(
        header,
        format!("this is {what}, which cannot be read"),
        "the sections are @NFA, @NFA-explicit, @NFA-bits and @NFA-intervals",
    )
}

pub(super) fn read(reading: &mut Reading) -> Read<Automaton> {
    let mut rest = lines(reading.text);
    let header = rest.next().unwrap_or(reading.text);
    let kind = kind_of(reading, header)?;
    let (mut draft, mut keys, mut lists) = (Draft::default(), Keys::default(), Lists::default());
    let mut states = States::for_text(reading.text);
    // Growing would hash the labels again, and guards are long.
    let mut numbers = FxHashMap::with_capacity_and_hasher(56, Default::default());
    let mut labels = Vec::with_capacity(numbers.capacity());
    // The labels that mean the same wherever they stand between two blanks.
    let mut plain = Kinds::new();
    for count in 0.. {
        if reading.may_hurry(count) {
            rest.skip_raw(|line| {
                let found = states.of_plain_move(line, |label| plain.get(label).copied());
                found
                    .iter()
                    .for_each(|&(source, label, target)| draft.add_move(source, label, target));
                reading.budget.spend(4 + line.len() / 16).map(|()| found.is_some())
            })?;
        }
        let Some(line) = rest.next() else { break };
        reading.budget.spend(4 + line.len() / 16)?;
        if line.starts_with('%') {
            key(reading, line, kind, &mut keys, &mut draft, &mut states)?;
            continue;
        } else if line.starts_with('@') {
            return reading.second_automaton(line);
        }
        let Some([source, label, target]) = split_move(line) else {
            return lists::malformed(reading, line, SHAPE, 0);
        };
        lists.note_move(source, target);
        let source = states.get(source);
        // This is how Mata says that a state has no moves.
        if target.starts_with('\\') && matches!(target, "\\true" | "\\false") {
            if label != "\\false" && target == "\\true" {
                return reading.refuse(
                    line,
                    "this move of an alternating automaton has no target",
                    "name a state as its target",
                );
            }
            continue;
        }
        let label = *numbers.entry(label).or_insert_with(|| {
            if find_any([b'"', b'#', b'\\'], label.as_bytes()).is_none() {
                plain.or_insert(label.as_bytes(), LabelId::numbered(labels.len()));
            }
            labels.push((label, line));
            labels.len() - 1
        });
        let target = states.get(target);
        draft.add_move(source, LabelId::numbered(label), target);
    }

    if kind == Kind::Explicit {
        let texts =
            labels.iter().map(|label| &label.0).chain(&keys.alphabets).chain(&keys.epsilons);
        with_commas(texts).for_each(|symbol| lists.note_symbol(symbol));
    }
    with_commas(&keys.initial).for_each(|state| lists.note_initial(state));
    lists.warn(reading);
    for values in keys.initial.iter().chain(&keys.finals) {
        slips::misspelt_states(reading, values, &mut states)?;
    }
    let [initial, finals] =
        formula::state_sets(reading, [&keys.initial, &keys.finals], &mut states)?;
    if initial.is_empty() && reading.options.start.is_none() {
        reading.warn(
            keys.initial.first().unwrap_or(&header),
            "the automaton has no initial state, so its language is empty",
            "name one in a line such as `%Initial q0`",
        );
    } else if keys.finals.is_empty() {
        reading.no_final_state(header, "name the final states in a line such as `%Final q1 q2`");
    }
    initial.into_iter().for_each(|state| draft.set_initial(state));
    finals.into_iter().for_each(|state| draft.set_final(state));
    let meanings = match kind {
        Kind::Bits => guards::read(reading, &labels, &keys)?,
        _ => labels::symbols(reading, &mut draft, &labels, &keys, kind)?,
    };
    // `%Epsilon` may come last, so the moves that it turns into ε-moves take a second pass.
    if meanings.has_epsilon.contains(&true) {
        for line in lines(reading.text).skip(1).filter(|line| !line.starts_with('%')) {
            reading.budget.spend(4 + line.len() / 16)?;
            if let Some([source, label, target]) = split_move(line)
                && !matches!(target, "\\true" | "\\false")
                && meanings.has_epsilon[numbers[label]]
            {
                draft.add_move(states.get(source), LabelId::EPSILON, states.get(target));
            }
        }
    }
    states.enter_into(&mut draft);
    Ok(match meanings.guards {
        Some((store, guards)) => draft.finish_with_guards(&store, &guards, reading.budget)?,
        None => draft.finish(reading.budget)?,
    })
}

/// The tokens of those `texts` that have a comma.
fn with_commas<'a: 'b, 'b>(
    texts: impl IntoIterator<Item = &'b &'a str>,
) -> impl Iterator<Item = &'a str> {
    texts.into_iter().copied().filter(|text| text.contains(',')).flat_map(tokens)
}

fn key<'a>(
    reading: &mut Reading<'a>,
    line: &'a str,
    kind: Kind,
    keys: &mut Keys<'a>,
    draft: &mut Draft,
    states: &mut States,
) -> Read<()> {
    let name = tokens(line).next().unwrap_or(line);
    let values = &line[name.len()..];
    if tokens(values).any(|token| token.starts_with('"') && !lexer::is_closed(token)) {
        return reading.malformed(line, "a key and its values, with every quote closed");
    }
    match name {
        "%Initial" => keys.initial.push(values),
        "%Final" => keys.finals.push(values),
        "%Epsilon" => keys.epsilons.push(values),
        "%Alphabet" | "%Alphabet-enum" if kind != Kind::Bits => {
            keys.alphabets.push(values);
            keys.lists_library_epsilon |= tokens(values).any(|token| token == LIBRARY_EPSILON);
            draft.declare(SymbolSet::from_iter(
                tokens(values).map(|token| Symbol::new(&unquote(token))),
            ));
        }
        "%Alphabet-utf" | "%Alphabet-chars" => keys.is_of_chars = true,
        "%States" | "%States-enum" => tokens(values).for_each(|token| _ = states.get(token)),
        _ if ["%Alphabet", "%States", "%Name"].iter().any(|known| name.starts_with(known)) => {}
        _ => reading.warn(
            name,
            format!("the key `{name}` is not known, and is passed over"),
            "the keys are %Initial, %Final, %Alphabet, %States and %Epsilon",
        ),
    }
    Ok(())
}
