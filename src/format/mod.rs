//! Automata in files: one module for each format. Text goes in and out; the caller has the files.

mod att;
mod ba;
mod decode;
mod detect;
mod dot;
mod export;
mod jflap;
pub(crate) mod literal;
mod mata;
mod options;
pub(crate) mod picture;
mod reading;
mod remark;
#[cfg(test)]
mod tests;
mod textbook_regex;
mod timbuk;

use self::reading::Reading;
use crate::automata::regex::Regex;
use crate::automata::{Automaton, Budget, Run};

pub(crate) use decode::{decode, normalize};
pub(crate) use detect::aldebaran;
pub(crate) use options::Options;
pub(crate) use remark::{FormatError, Remark};
pub(crate) use textbook_regex::textbook_regex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Aut,
    Jflap,
    Mata,
    Timbuk,
    Ba,
    Att,
    Dot,
}

impl Format {
    /// The format to write for an extension in lower case.
    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "aut" => Self::Aut,
            "jff" => Self::Jflap,
            "mata" => Self::Mata,
            "tmb" | "timbuk" => Self::Timbuk,
            "ba" => Self::Ba,
            "att" => Self::Att,
            "dot" | "gv" => Self::Dot,
            _ => return None,
        })
    }
}

/// What a text turned out to be.
#[derive(Debug)]
pub(crate) enum Content {
    Automaton(Automaton),
    Regex(Regex),
    /// It is in no other format, so it may be a script.
    Script,
}

/// Reads `text` in the format that its content shows.
pub(crate) fn read(
    text: &str,
    options: &Options,
    warnings: &mut Vec<Remark>,
    budget: &Budget,
) -> Result<Content, FormatError> {
    let reading = &mut Reading { text, options, warnings, budget };
    Ok(Content::Automaton(match detect::format_of(text)? {
        Format::Aut => return Ok(Content::Script),
        Format::Jflap => return jflap::read(reading),
        Format::Mata => mata::read(reading)?,
        Format::Timbuk => timbuk::read(reading)?,
        Format::Ba => ba::read(reading)?,
        Format::Att => att::read(reading)?,
        Format::Dot => dot::read(reading)?,
    }))
}

/// The text of a file, and the extension and text of one that goes beside it.
#[derive(Debug)]
pub(crate) struct Written {
    pub(crate) text: String,
    pub(crate) companion: Option<(&'static str, String)>,
}

/// A text that reads back as the same language, or the reason why the format has none.
/// Only DOT shows `highlight`.
pub(crate) fn write(
    format: Format,
    automaton: &Automaton,
    highlight: Option<&Run>,
    budget: &Budget,
) -> Result<Written, FormatError> {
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
