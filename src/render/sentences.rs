//! The sentences that text, pages and feedback share.

use crate::automata::Word;
use crate::automata::lba::SEPARATOR;
use crate::diagnostic::{abridged, counted};
use crate::eval::report::{Evidence, Printed, Replay, Verdict};
use crate::explain::Cell;

/// What follows a table that has more rows.
pub(crate) fn cut_note(rows: usize) -> String {
    format!(
        "… cut after {}; add `limit {}` to the statement to see more",
        counted(rows, "row"),
        (rows * 4).max(10)
    )
}

/// The property on one line.
pub(crate) fn property(verdict: &Verdict) -> String {
    let text = verdict.property.text();
    if !text.contains('\n') {
        return abridged(text, 200);
    }
    // Comments would swallow the lines that are joined to them.
    let joined = super::highlight::highlight(text, |style, part| match style {
        Some(super::Style::Faint) => String::new(),
        _ => part.to_owned(),
    });
    abridged(
        &Vec::from_iter(joined.lines().map(str::trim).filter(|line| !line.is_empty())).join(" "),
        200,
    )
}

pub(crate) fn printed(value: &Printed) -> String {
    match value {
        Printed::Number(number) => number.to_string(),
        Printed::Word(word) => word.to_string(),
        Printed::Summary(summary) => summary.clone(),
    }
}

pub(crate) fn cell(cell: &Cell) -> String {
    match cell {
        Cell::Text(text) => text.clone(),
        Cell::Word(word) => abridged(&word.to_string(), 100),
        Cell::Flag(flag) => (if *flag { "yes" } else { "no" }).to_owned(),
        Cell::List(items) if items.is_empty() => "–".to_owned(),
        Cell::List(items) => items.join(" "),
    }
}

pub(crate) fn words_note(count: usize, more: bool) -> String {
    match (count, more) {
        (_, true) => "… and more".to_owned(),
        (0, false) => "no words".to_owned(),
        (_, false) => format!("{} in all", counted(count, "word")),
    }
}

/// The lines under a verdict.
pub(crate) fn evidence(verdict: &Verdict) -> Vec<String> {
    let line = match &verdict.evidence {
        Evidence::None
        | Evidence::Ended { is_accepted: true, .. }
        | Evidence::Numbers(_)
        | Evidence::States(_)
            if verdict.holds =>
        {
            return Vec::new();
        }
        Evidence::None => return Vec::new(),
        Evidence::Word { word, is_least, inside, outside, is_run, replay, readable } => {
            let label = if verdict.holds { "witness" } else { "counterexample" };
            let place = match (inside, outside) {
                (Some(inside), Some(outside)) => format!("in {inside} but not in {outside}"),
                (Some(inside), None) => format!("in {inside}"),
                (None, outside) => format!("not in {}", outside.as_deref().unwrap_or_default()),
            };
            let readable =
                readable.iter().map(|(word, is_same_side)| match (is_same_side, inside, outside) {
                    (false, Some(inside), Some(outside)) => {
                        format!("in printable ASCII: {word} is in {outside} but not in {inside}")
                    }
                    _ => format!("in printable ASCII: {word}"),
                });
            let caveat = if *is_least { "" } else { " (it may not be the least)" };
            return [format!("{label}: {word} is {place}{caveat}")]
                .into_iter()
                .chain(readable)
                .chain(is_run.then(|| run(word)).into_iter().flatten())
                .chain(replay.iter().flat_map(|replay| how_to_replay(replay)))
                .collect();
        }
        Evidence::Equal([left, right]) => format!("{left} and {right} are equal"),
        Evidence::Ended { is_accepted, states } => match (is_accepted, states) {
            (true, Some(states)) => format!("accepted: the run ends in {states}"),
            (true, None) => "accepted: a run ends in a final state".to_owned(),
            (false, Some(states)) => {
                format!("rejected: the run ends in {states}, and no final state is reached")
            }
            (false, None) => "rejected: the word ends, and no final state is reached".to_owned(),
        },
        Evidence::Died { word, read, states, longer } => {
            let (prefix, symbol) =
                (Word::from_iter(word.symbols()[..*read].iter().cloned()), &word.symbols()[*read]);
            let when = if *read == 0 {
                "at the start".to_owned()
            } else {
                format!("after {}", abridged(&prefix.to_string(), 60))
            };
            let from = states.as_ref().map(|states| format!(" from {states}")).unwrap_or_default();
            let death = format!("rejected: the run dies {when}, with no move on {symbol}{from}");
            let hint = longer.iter().map(|longer| format!("there is a move on `{longer}`, which is one symbol: a word with it is written [{longer}], and several symbols in a row take a move each"));
            return [death].into_iter().chain(hint).collect();
        }
        Evidence::Pump([x, y, z]) => {
            format!("infinite: it has xyⁿz for every n, where x = {x}, y = {y}, z = {z}")
        }
        Evidence::SeveralStarts(_)
        | Evidence::Choice { .. }
        | Evidence::MissingMove { .. }
        | Evidence::Unreachable(_)
        | Evidence::Equivalent(_) => shape(&verdict.evidence),
        Evidence::Renaming(pairs) => format!("rename {}", pairs.join(", ")),
        Evidence::NoRenaming([(left, m), (right, n)]) if m != n => {
            format!("{left} has {}, and {right} has {n}", counted(*m, "state"))
        }
        Evidence::NoRenaming([(left, _), (right, _)]) => {
            format!(
                "no renaming of the states of {left} gives the moves and the initial and final states of {right}"
            )
        }
        // The part is the call of `isomorphic` itself, so it needs no line of its own.
        Evidence::Parts(parts)
            if let [only] = &parts[..]
                && matches!(only.evidence, Evidence::Renaming(_) | Evidence::NoRenaming(_)) =>
        {
            return evidence(only);
        }
        Evidence::Parts(parts) => {
            let told = parts.iter().map(|part| (part, evidence(part)));
            let lines = told.filter(|(_, lines)| !verdict.holds || !lines.is_empty()).flat_map(
                |(part, lines)| {
                    let head = format!("{} {}", if part.holds { '✓' } else { '✗' }, property(part));
                    [head].into_iter().chain(lines.into_iter().map(|line| format!("  {line}")))
                },
            );
            return lines.collect();
        }
        Evidence::Case(values, part) => {
            let label = if verdict.holds { "witness" } else { "counterexample" };
            let values = values
                .iter()
                .map(|(name, value)| format!("{name} = {}", abridged(&printed(value), 200)));
            let head = format!("{label}: {}", Vec::from_iter(values).join(", "));
            let reasons = if verdict.holds { Vec::new() } else { evidence(part) };
            return [vec![head], reasons.into_iter().map(|line| format!("  {line}")).collect()]
                .concat();
        }
        Evidence::States([left, right]) => {
            format!(
                "the left side is {} and the right side is {}",
                abridged(left, 200),
                abridged(right, 200)
            )
        }
        Evidence::Numbers([left, right]) => {
            format!("the left side is {left} and the right side is {right}")
        }
    };
    vec![line]
}

/// Where an automaton is not deterministic, complete or minimal.
pub(crate) fn shape(evidence: &Evidence) -> String {
    match evidence {
        Evidence::SeveralStarts(states) => {
            format!("there are several initial states: {}", states.join(", "))
        }
        Evidence::Choice { state, symbol: Some(symbol), targets } => {
            format!("{state} has several moves on {symbol}: to {}", targets.join(", "))
        }
        Evidence::Choice { state, symbol: None, targets } => {
            format!("{state} has an ε-move to {}", targets.join(", "))
        }
        Evidence::MissingMove { state, symbol } => format!("{state} has no move on {symbol}"),
        Evidence::Unreachable(state) => format!("{state} cannot be reached"),
        Evidence::Equivalent([p, q]) => format!("{p} and {q} accept the same words"),
        _ => String::new(),
    }
}

fn how_to_replay(Replay { variables, fewer, checks }: &Replay) -> [String; 2] {
    let fewer = Vec::from_iter(fewer.iter().map(|(side, own)| match own.is_empty() {
        true => format!("{side} has none"),
        false => format!("{side} has only {own}"),
    }));
    [
        format!("a letter has the bits {variables}, but {}", fewer.join(" and ")),
        format!("to replay the word: {};", checks.join("; ")),
    ]
}

/// A machine's run, one configuration to a line.
fn run(word: &Word) -> Vec<String> {
    let configurations = word.symbols().split(|symbol| *symbol == SEPARATOR.into());
    let lines = configurations.map(|symbols| {
        symbols.iter().fold(" ".to_owned(), |line, symbol| line + " " + &symbol.name())
    });
    ["it is the accepting run:".to_owned()].into_iter().chain(lines).collect()
}

/// What a student can act on after a failed check.
pub(crate) fn feedback(verdict: &Verdict) -> Vec<String> {
    let [accepted, rejected] = &verdict.mistakes;
    let caveat = if verdict.are_mistakes_least { "" } else { " (it may not be the least)" };
    let mistakes = [("wrongly accepts", accepted), ("wrongly rejects", rejected)];
    let lines: Vec<_> = mistakes
        .into_iter()
        .filter_map(|(what, word)| Some(format!("{what} {}{caveat}", word.as_ref()?)))
        .collect();
    let adds_more = lines.is_empty() || matches!(verdict.evidence, Evidence::Died { .. });
    [lines, if adds_more { evidence(verdict) } else { Vec::new() }].concat()
}
