//! A pattern as a real engine matches it.

use super::dialect::Dialect;
use super::mode::Repertoire;
use super::options::Options;
use super::parser::{Pattern, parse};
use super::{pasted, unicode};
use crate::automata::Budget;
use crate::automata::alphabet::Label;
use crate::automata::regex::{Regex, Side};
use crate::diagnostic::{Failure, Problem};

/// The strings that the engine of `options` matches with `text`, and warnings about `text`.
/// The expression names all of Unicode.
pub(crate) fn engine_regex(
    text: &str,
    Options { mut mode, is_search, is_anchored }: Options,
    budget: &Budget,
) -> Result<(Regex, Vec<Problem>), Failure> {
    if mode.dialect == Dialect::Js && needs_flag_u(text) {
        mode.repertoire = Repertoire::Unicode;
    }
    let Pattern { mut regex, mut warnings, .. } = parse(text, mode, budget)?;
    warnings.extend(pasted::warnings(text, mode.dialect));
    let any = Label::Class(unicode::all());
    if is_search {
        regex = regex.padded(Side::Ahead, &any);
    }
    if is_search && !is_anchored {
        regex = regex.padded(Side::Behind, &any);
    }
    let names_unicode = Regex::Step(any).repeated(0, Some(0));
    Ok((Regex::Concat(vec![regex.without_idle_anchors(), names_unicode]), warnings))
}

/// Nobody writes `\p{L}` for the text `p{L}`, which is what it means to JavaScript without `u`.
fn needs_flag_u(text: &str) -> bool {
    let unescaped = text.replace(r"\\", "_");
    [r"\p{", r"\P{", r"\u{"].iter().any(|escape| unescaped.contains(escape))
}
