//! Edge labels: lists of symbols, as people write them, and with quotes and classes as scripts do.

use crate::automata::Symbol;
use crate::automata::alphabet::Label;
use crate::format::reading::{class, next_char};

pub(super) const EPSILONS: [&str; 9] =
    ["ε", "ɛ", "ϵ", "λ", "eps", "epsilon", "lambda", "<eps>", "<epsilon>"];
const ENTITIES: [(&str, &str); 9] = [
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&quot;", "\""),
    ("&epsilon;", "ε"),
    ("&#949;", "ε"),
    ("&#x3b5;", "ε"),
    ("&lambda;", "λ"),
    ("&#955;", "λ"),
    ("&amp;", "&"),
];

/// The text that Graphviz shows for a label.
pub(super) fn shown(label: &str) -> String {
    let broken = label
        .split("\\\\")
        .map(|part| part.replace("\\n", "\n").replace("\\l", "\n").replace("\\r", "\n"));
    ENTITIES
        .iter()
        .fold(Vec::from_iter(broken).join("\\"), |text, (entity, c)| text.replace(entity, c))
}

/// A quoted string for which Graphviz shows `text`.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

fn single_quoted(text: &str) -> Option<(Label, &str)> {
    let (mut rest, mut name) = (text.strip_prefix('\'')?, String::new());
    while !rest.starts_with('\'') {
        let c;
        (c, rest) = next_char(rest)?;
        name.push(c);
    }
    Some((Label::Symbol(Symbol::new(&name)), &rest[1..]))
}

/// What the shown `text` reads, with `None` for ε, or else the kind of machine that it belongs to.
pub(super) fn items(text: &str) -> Result<Vec<Option<Label>>, &'static str> {
    const SEPARATORS: [char; 2] = [',', '\n'];
    let (mut rest, mut items) = (text.trim(), Vec::new());
    while !rest.is_empty() {
        let ends_item = |(_, after): &(Label, &str)| {
            after.is_empty() || after.trim_start_matches(' ').starts_with(SEPARATORS)
        };
        let (item, after) = match single_quoted(rest).or_else(|| class(rest)).filter(ends_item) {
            Some((label, after)) => (Some(label), after),
            None => {
                // The first character is part of the item even if it is a comma.
                let first = rest.chars().next().map_or(0, char::len_utf8);
                let (item, after) = rest
                    .split_at(rest[first..].find(SEPARATORS).map_or(rest.len(), |at| first + at));
                (plain(item.trim())?, after)
            }
        };
        items.push(item);
        rest =
            after.trim_start_matches(' ').strip_prefix(SEPARATORS).unwrap_or_default().trim_start();
    }
    Ok(items)
}

fn plain(mut item: &str) -> Result<Option<Label>, &'static str> {
    let halves = |item: &'_ str, sign| item.find(sign).filter(|&at| at > 0 && at + 1 < item.len());
    if (item.contains("->") && item.len() > 2)
        || (item.contains('→') && item.len() > 3)
        || halves(item, ';').is_some()
    {
        return Err("a pushdown automaton or a Turing machine");
    }
    // OpenFst draws `in:out/weight`.
    if let Some(at) = halves(item, ':') {
        let (input, output) = (item[..at].trim(), item[at + 1..].trim());
        let output = output
            .split_once('/')
            .filter(|(_, weight)| weight.parse::<f64>().is_ok())
            .map_or(output, |(output, _)| output);
        item = Some(input).filter(|&input| input == output).ok_or("a transducer")?;
    } else if halves(item, '/').is_some() {
        return Err("a transducer or a weighted automaton");
    }
    Ok((!EPSILONS.contains(&item)).then(|| Label::Symbol(Symbol::new(item))))
}
