//! Automata in files: one module for each format. Text goes in and out; the caller has the files.

mod att;
mod ba;
mod decode;
mod detect;
mod dot;
mod drawn;
mod export;
mod fado;
mod jflap;
mod json;
mod kind;
pub(crate) mod linear_grammar;
mod lists;
pub(crate) mod literal;
mod mata;
mod options;
mod reading;
mod rules;
mod scan;
mod suspects;
mod table;
#[cfg(test)]
mod tests;
mod textbook_regex;
mod textbook_slips;
mod timbuk;
mod traces;
pub(crate) mod transducer;

use self::detect::Input;
use self::reading::Reading;
use crate::automata::{Automaton, Budget, Run};
use crate::diagnostic::{Failure, Problem};

pub(crate) use decode::{decode, normalize};
pub(crate) use detect::aldebaran;
pub(crate) use kind::{Content, Format, Written};
pub(crate) use options::Options;
pub(crate) use textbook_regex::{beyond_doubt, textbook_regex};

/// For the message about a file that is in none of them.
pub(crate) const FORMATS: &str = "the formats are JFLAP, DOT, transition tables, regular grammars, Automatarium, \
    FSM Designer, FAdo, .mata, Timbuk, .ba, AT&T and aut scripts";

/// Reads `text` in the format that its content shows.
pub(crate) fn read(
    text: &str,
    options: &Options,
    warnings: &mut Vec<Problem>,
    budget: &Budget,
) -> Result<Content, Failure> {
    let unwrapped = detect::without_wrapping(text);
    let text = unwrapped.as_deref().unwrap_or(text);
    let reading = &mut Reading { text, options, warnings, budget, suspects: Vec::new() };
    let input = detect::format_of(text, budget)?;
    let content = match input {
        Input::Script => Content::Script,
        Input::Jflap => jflap::read(reading)?,
        Input::Grammar => Content::Grammar(rules::read(reading)?),
        Input::Mata => Content::Automaton(mata::read(reading)?),
        Input::Fado => Content::Automaton(fado::read(reading)?),
        Input::Timbuk => Content::Automaton(timbuk::read(reading)?),
        Input::Ba => Content::Automaton(ba::read(reading)?),
        Input::Att => Content::Automaton(att::read(reading)?),
        Input::Json => Content::Automaton(json::read(reading)?),
        Input::Table => Content::Automaton(table::read(reading)?),
        Input::Dot => Content::Automaton(dot::read(reading)?),
    };
    if let Content::Automaton(automaton) = &content {
        suspects::judge(reading, automaton);
    }
    // A node has an id besides its name, so that reader looks for the start itself.
    if input == Input::Dot {
        return Ok(content);
    }
    let has_traces =
        matches!((input, &content), (Input::Jflap | Input::Json, Content::Automaton(_)));
    if options.traces && !has_traces {
        return Err(traces::misplaced().into());
    }
    match (&options.start, content) {
        (Some(name), Content::Automaton(automaton)) => {
            let names =
                Vec::from_iter(automaton.nfa.states().map(|state| automaton.names.get(state)));
            let start = automaton.nfa.states().find(|state| names[state.index()] == *name);
            let start = start
                .ok_or_else(|| reading.no_such_start(name, names.iter().map(|name| &**name)))?;
            Ok(Content::Automaton(export::starting_at(&automaton, start, budget)?))
        }
        (Some(_), Content::Regex(_) | Content::Script) => {
            let problem = Problem::new(
                "the option \"start\" does not apply to a script or a regular expression",
            );
            Err(problem.help("load it without the option").into())
        }
        (_, content) => Ok(content),
    }
}

/// A text that reads back as the same language, or the reason why the format has none.
/// Only DOT shows `highlight`.
pub(crate) fn write(
    format: Format,
    automaton: &Automaton,
    highlight: Option<&Run>,
    budget: &Budget,
) -> Result<Written, Failure> {
    let text = match format {
        Format::Aut => format!("let A = {};\n", literal::write(automaton, budget)?),
        Format::Jflap => jflap::write(automaton, budget)?,
        Format::Mata => mata::write(automaton, budget)?,
        Format::Timbuk => timbuk::write(automaton, budget)?,
        Format::Ba => ba::write(automaton, budget)?,
        Format::Att => return att::write(automaton, budget),
        Format::Dot => dot::write(automaton, highlight, budget)?,
    };
    Ok(Written { text, companion: None })
}
