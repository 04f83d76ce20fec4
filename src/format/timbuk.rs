//! Timbuk, the format of libvata. It is made for tree automata: a word automaton is one whose rules
//! have at most one argument, and a rule without any marks an initial state.

use super::export::{Spelling, is_plain, simple_names, with_one_start, without_epsilon};
use super::lists;
use super::reading::{Read, Reading};
use super::scan::{LabelFirst, raw_lines};
use crate::automata::alphabet::SymbolSet;
use crate::automata::{Automaton, Budget, Draft, Symbol};

/// A name, and the number after its colon.
fn split_arity(token: &str) -> (&str, Option<u32>) {
    token
        .rsplit_once(':')
        .and_then(|(name, arity)| Some((name, Some(arity.parse().ok()?))))
        .unwrap_or((token, None))
}

pub(super) fn read(reading: &mut Reading) -> Read<Automaton> {
    let (mut draft, mut lines) = (Draft::default(), reading.lines());
    let mut known = LabelFirst::new(reading);
    let heading = loop {
        let Some(line) = lines.next() else {
            return reading.refuse(
                reading.last_line(),
                "the file is cut off: it has no `Transitions`",
                "the rules follow that line",
            );
        };
        if let Some(at) = line.find(',').filter(|_| !line.starts_with("Automaton")) {
            let message = "this comma is read as part of a name, which no rule can have";
            reading.warn(&line[at..=at], message, "put only blanks between the names");
        }
        let mut tokens = line.split_whitespace().peekable();
        match tokens.next().unwrap_or_default() {
            "Transitions" if tokens.peek().is_none() => break line,
            "Automaton" => {}
            "Ops" => {
                let unary = tokens.map(split_arity).filter(|(_, arity)| *arity == Some(1));
                draft.declare(SymbolSet::from_iter(unary.map(|(name, _)| Symbol::new(name))));
            }
            "States" => {
                tokens.for_each(|token| _ = known.states.named(split_arity(token).0, &mut draft))
            }
            "Final" if tokens.next_if_eq(&"States").is_some() => tokens.for_each(|token| {
                let state = known.states.named(split_arity(token).0, &mut draft);
                draft.set_final(state);
            }),
            _ => {
                return reading.malformed(
                    line,
                    "`Ops …`, `Automaton …`, `States …`, `Final States …` or `Transitions`",
                );
            }
        }
    };
    for (count, raw) in raw_lines(&reading.text[reading.place(heading).end..]) {
        reading.budget.spend(16)?;
        if reading.may_hurry(count) && known.add(raw, true, &mut draft).is_some() {
            continue;
        }
        let line = raw.trim();
        if line.is_empty() {
            continue;
        }
        let is_name = |name: &str| {
            !name.is_empty()
                && !name.contains(|c: char| c.is_whitespace() || matches!(c, '(' | ')' | ','))
        };
        let rule = line.rsplit_once("->").and_then(|(left, target)| {
            let (symbol, source) =
                left.split_once('(').map_or(Some((left, "")), |(symbol, rest)| {
                    Some((symbol, rest.trim().strip_suffix(')')?))
                })?;
            Some([symbol, source, target].map(str::trim))
        });
        match rule {
            Some([_, sources, _]) if sources.contains(',') => {
                let message = "this is a tree automaton: the rule has several arguments";
                return reading.refuse(
                    line,
                    message,
                    "only word automata can be read, whose rules look like `a(p) -> q`",
                );
            }
            Some([symbol, source, target])
                if is_name(symbol) && is_name(target) && (source.is_empty() || is_name(source)) =>
            {
                let names = [source, target].map(|name| split_arity(name).0);
                let target = known.states.named(names[1], &mut draft);
                if source.is_empty() {
                    draft.set_initial(target);
                } else {
                    let (source, label) =
                        (known.states.named(names[0], &mut draft), draft.symbol(symbol));
                    known.learn(reading, raw, label, names);
                    draft.add_move(source, label, target);
                }
            }
            _ => {
                return lists::malformed(
                    reading,
                    line,
                    "`a(p) -> q`, or `x -> q` for an initial state",
                    0,
                );
            }
        }
    }
    let help = "add a rule without an argument, such as `x -> q0`";
    reading.require_initial(draft.has_initial(), heading, help)?;
    known.states.finish(&mut draft);
    Ok(draft.finish(reading.budget)?)
}

pub(super) fn write(automaton: &Automaton, budget: &Budget) -> Read<String> {
    let started = if automaton.nfa.initial().is_empty() {
        with_one_start(automaton, budget)?
    } else {
        automaton.clone()
    };
    let automaton = &without_epsilon(&started, budget)?;
    let spell = |symbol: &Symbol| {
        Some(symbol.name()).filter(|name| {
            is_plain(name) && !name.contains([' ', '(', ')', ',', ':']) && !name.contains("->")
        })
    };
    let spelling = Spelling::new(
        automaton,
        "Timbuk",
        "its names have no blanks, `(`, `)`, `,`, `:` or `->`",
        spell,
    )?;
    let mut marker = "x".to_owned();
    while spelling.all().any(|symbol| symbol == marker) {
        marker.push('x');
    }
    let (nfa, names) = (&automaton.nfa, simple_names(automaton));
    let symbols: String = spelling.all().map(|symbol| format!("{symbol}:1 ")).collect();
    let spaced = |state| format!(" {}", names.get(state));
    let (states, finals): (String, String) =
        (nfa.states().map(spaced).collect(), nfa.finals().map(spaced).collect());
    let mut text = format!(
        "Ops {symbols}{marker}:0\n\nAutomaton A\nStates{states}\nFinal States{finals}\nTransitions\n"
    );
    text.extend(nfa.initial().iter().map(|&state| format!("{marker} -> {}\n", names.get(state))));
    let rule = |source, symbol: Option<&str>, target| {
        format!("{}({}) -> {}\n", symbol.unwrap_or_default(), names.get(source), names.get(target))
    };
    spelling.write_moves(&mut text, automaton, nfa.states(), rule, budget)?;
    Ok(text)
}
