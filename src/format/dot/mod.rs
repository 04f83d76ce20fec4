//! Graphviz DOT. It has no notion of an automaton, so this goes by how people draw them.

mod graph;
mod lexer;
mod marks;
mod parser;
mod text;
mod write;

use self::graph::{Arrow, Graph};
use self::marks::{Marks, Role};
use super::drawn::{Drawn, Shorthand, Steps, add_moves, edge_name, symbol};
use super::reading::{Read, Reading};
use super::traces;
use crate::automata::{Automaton, Draft};

pub(super) use write::{with_labels, write};

/// Whether `text` begins as a graph does.
pub(super) fn begins(text: &str) -> bool {
    let mut tokens =
        lexer::tokens(text).take(4).skip_while(|token| token.eq_ignore_ascii_case("strict"));
    let is_graph = tokens.next().is_some_and(|token| {
        token.eq_ignore_ascii_case("digraph") || token.eq_ignore_ascii_case("graph")
    });
    is_graph && tokens.next().is_none_or(|token| token == "{" || lexer::identifier(token).is_some())
}

/// What the labels of a graph are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Labels {
    Symbols(Shorthand),
    /// foma ends each symbol with a blank.
    Foma,
    Mealy,
    Moore,
}

pub(super) fn read(reading: &mut Reading) -> Read<Automaton> {
    let graph = parser::parse(reading)?;
    let header = lexer::tokens(reading.text).next().unwrap_or(reading.text);
    let arrows = graph.arrows(reading.budget)?;
    let names = (0..graph.nodes.len()).map(|node| graph.name(node, reading.budget));
    let names: Vec<_> = names.collect::<Result<_, _>>()?;
    let is_foma = is_foma(&graph, &arrows);
    let marks = Marks::of(reading, &graph, &names, &arrows, is_foma)?;
    let is_state = |node: &usize| marks.roles[*node] == Role::State;
    let moves = Vec::from_iter(
        arrows.iter().filter(|arrow| arrow.is_visible && arrow.ends.iter().all(is_state)),
    );

    let outputs = Vec::from_iter(names.iter().map(|name| traces::state_with_output(name)));
    let is_mealy =
        !moves.is_empty() && moves.iter().all(|arrow| traces::halves(&arrow.label).is_some());
    let is_moore = !is_mealy
        && !moves.is_empty()
        && moves.iter().all(|arrow| outputs[arrow.ends[1]].is_some());
    let labels = match reading.options {
        options if options.traces && is_moore => Labels::Moore,
        options if options.traces => Labels::Mealy,
        options if is_foma && !options.tokens => Labels::Foma,
        options if options.shorthand => Labels::Symbols(Shorthand::Expand),
        _ if write::is_saved(reading.text) => Labels::Symbols(Shorthand::Saved),
        _ => Labels::Symbols(Shorthand::Warn),
    };

    let omega =
        ["Büchi", "Buchi", "Inf("].iter().find_map(|word| reading.text.matches(word).next());
    if let Some(word) = omega.filter(|_| labels != Labels::Symbols(Shorthand::Saved)) {
        let message = "this seems to be an automaton on infinite words, but it is read as one on finite words";
        reading.warn(word, message, "inclusion on infinite words can have another answer");
    }

    let (mut draft, mut states) = (Draft::default(), vec![None; names.len()]);
    for node in (0..names.len()).filter(is_state) {
        reading.budget.spend(16)?;
        let name = outputs[node]
            .filter(|_| labels == Labels::Moore)
            .map_or(&*names[node], |(name, _)| name);
        states[node] = Some(draft.fresh_state(name));
    }
    for arrow in moves {
        let [Some(source), Some(target)] = arrow.ends.map(|node| states[node]) else { continue };
        let owner = &|| edge_name(&draft, [source, target]);
        if arrow.is_headless {
            let message = format!(
                "{} is drawn without an arrowhead, and is read in this direction only",
                owner()
            );
            reading.warn(
                arrow.place,
                message,
                "give it `dir=forward`, or `dir=both` for both directions",
            );
        }
        let label = Drawn { text: &arrow.label, place: arrow.place, owner };
        let steps = match labels {
            Labels::Symbols(shorthand) => label.steps(reading, shorthand)?,
            Labels::Foma => foma_steps(reading, label)?,
            Labels::Mealy => traces::of_mealy(reading, label)?,
            Labels::Moore => {
                traces::of_moore(reading, label, outputs[arrow.ends[1]].unwrap_or_default().1)?
            }
        };
        add_moves(&mut draft, [source, target], steps);
    }

    match &reading.options.start {
        Some(name) => {
            let by_id = graph
                .nodes
                .iter()
                .zip(&states)
                .find_map(|(node, state)| state.filter(|_| node.id.raw == *name));
            let state = by_id.or_else(|| draft.states().find(|&state| draft.name(state) == name));
            draft.set_initial(state.ok_or_else(|| {
                reading.no_such_start(name, draft.states().map(|state| draft.name(state)))
            })?);
        }
        None => marks
            .initial
            .iter()
            .filter_map(|&node| states[node])
            .for_each(|state| draft.set_initial(state)),
    }
    reading.require_initial(
        draft.has_initial(),
        header,
        "draw a start arrow, as in `start [shape=point]; start -> q0;`",
    )?;
    marks.finals.iter().filter_map(|&node| states[node]).for_each(|state| draft.set_final(state));
    if reading.options.traces {
        draft.states().for_each(|state| draft.set_final(state));
    } else if marks.finals.is_empty()
        && (is_mealy || is_moore)
        && labels != Labels::Symbols(Shorthand::Saved)
    {
        let kind = if is_mealy { "Mealy" } else { "Moore" };
        let message = format!(
            "this looks like a {kind} machine: no state is final, so the language is empty"
        );
        reading.warn(header, message, traces::REMEDY);
    } else if marks.finals.is_empty() {
        reading.no_final_state(header, "a final state has `shape=doublecircle`");
    }
    Ok(draft.finish(reading.budget)?)
}

fn is_foma(graph: &Graph, arrows: &[Arrow]) -> bool {
    graph.title == "A"
        && graph.nodes.iter().all(|node| {
            node.attributes.has("style", &["filled"]) && node.id.raw.parse::<u32>().is_ok()
        })
        && arrows.iter().all(|arrow| arrow.label.ends_with([' ', '\n']))
}

fn foma_steps(reading: &Reading, label: Drawn) -> Read<Steps> {
    let step = |item| match item {
        "0" => Ok(None),
        "\"0\"" | "\"?\"" => Ok(symbol(item.trim_matches('"'))),
        _ if matches!(item, "@" | "?") || (item.starts_with('<') && item.contains(':')) => reading
            .refuse(
                label.place,
                format!(
                    "`{item}` on {} is a wildcard of foma, or belongs to a transducer",
                    (label.owner)()
                ),
                "list the symbols in foma, and project a transducer to one side",
            ),
        _ => Ok(symbol(item)),
    };
    reading.budget.spend(16 * label.text.len())?;
    label.text.split_ascii_whitespace().map(|item: &str| step(item)).collect()
}
