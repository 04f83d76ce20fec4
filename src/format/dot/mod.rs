//! Graphviz DOT. It has no notion of an automaton, so this goes by how people draw them.

mod graph;
mod label;
mod lexer;

use rustc_hash::FxHashSet;

use self::graph::{Attributes, Graph};
use super::reading::{Read, Reading};
use crate::automata::alphabet::{Label, is_legible};
use crate::automata::{Automaton, Budget, Draft, LabelId, Run, Symbol};

/// Whether `text` begins as a graph does.
pub(super) fn begins(text: &str) -> bool {
    let mut tokens =
        lexer::tokens(text).take(4).skip_while(|token| token.eq_ignore_ascii_case("strict"));
    let is_graph = tokens.next().is_some_and(|token| {
        token.eq_ignore_ascii_case("digraph") || token.eq_ignore_ascii_case("graph")
    });
    is_graph && tokens.next().is_none_or(|token| token == "{" || lexer::identifier(token).is_some())
}

fn has(attributes: &Attributes, name: &str, values: &[&str]) -> bool {
    attributes.get(name).is_some_and(|list| {
        list.split(',')
            .any(|value| values.iter().any(|wanted| value.trim().eq_ignore_ascii_case(wanted)))
    })
}

fn is_hidden(attributes: &Attributes) -> bool {
    has(attributes, "style", &["invis", "invisible"])
}

/// For each node, whether it only holds the tail of a start arrow.
fn dummies(graph: &Graph) -> Vec<bool> {
    let is_faint = |node: &Attributes| {
        is_hidden(node) || has(node, "shape", &["none", "plaintext", "plain", "point"])
    };
    let mut dummies: Vec<_> = graph.nodes.iter().map(|(_, node)| is_faint(node)).collect();
    for ([source, target], edge, _) in &graph.edges {
        dummies[*target] = false;
        dummies[*source] &= edge.get("label").is_none_or(|label| {
            label.trim().is_empty() || label.trim().eq_ignore_ascii_case("start")
        });
    }
    dummies
}

pub(super) fn read(reading: &mut Reading) -> Read<Automaton> {
    let (graph, mut draft) = (graph::parse(reading)?, Draft::default());
    let header = lexer::tokens(reading.text).next().unwrap_or(reading.text);
    let mut states = Vec::new();
    for ((id, node), is_dummy) in graph.nodes.iter().zip(dummies(&graph)) {
        reading.budget.spend(16)?;
        let name = node
            .get("label")
            .filter(|label| !label.is_empty() && *label != "\\N")
            .map_or_else(|| id.clone(), label::shown);
        states.push((!is_dummy).then(|| draft.fresh_state(&name)));
    }
    let marked = |is_marked: &dyn Fn(&Attributes) -> bool| {
        Vec::from_iter(
            graph
                .nodes
                .iter()
                .zip(&states)
                .filter(|((_, node), _)| is_marked(node))
                .filter_map(|(_, state)| *state),
        )
    };
    let finals = marked(&|node| {
        has(node, "shape", &["doublecircle", "doubleoctagon"]) || has(node, "peripheries", &["2"])
    });
    finals.iter().for_each(|&state| draft.set_final(state));

    for ([source, target], edge, arrow) in &graph.edges {
        let text = label::shown(edge.get("label").unwrap_or_default());
        reading.budget.spend(16 + text.len())?;
        let (Some(source), Some(target)) = (states[*source], states[*target]) else {
            states[*target].inspect(|&state| draft.set_initial(state));
            continue;
        };
        let edge_name = |draft: &Draft| {
            format!("the edge from {} to {}", draft.name(source), draft.name(target))
        };
        let items = match label::items(&text) {
            // An invisible edge only steers the layout.
            _ if is_hidden(edge) => continue,
            _ if text.trim().is_empty() => {
                reading.warn(
                    arrow,
                    format!("{} has no label, and is read as an ε-move", edge_name(&draft)),
                    "label it, with ε if that is meant",
                );
                vec![None]
            }
            _ if reading.options.tokens && !label::EPSILONS.contains(&text.trim()) => {
                vec![Some(Label::Symbol(Symbol::new(text.trim())))]
            }
            Ok(items) => items,
            Err(kind) => {
                let message = format!("the label of {} belongs to {kind}", edge_name(&draft));
                return reading.refuse(
                    arrow,
                    message,
                    "if it is one symbol, load with the option \"tokens\"",
                );
            }
        };
        for item in items {
            let label = item.map_or(LabelId::EPSILON, |item| draft.label(item));
            draft.add_move(source, label, target);
        }
    }

    if !draft.has_initial() {
        let (roots, bold) = (
            marked(&|node| has(node, "root", &["true"])),
            marked(&|node| has(node, "style", &["bold"])),
        );
        let initial = if roots.is_empty() && bold.len() == 1 { bold } else { roots };
        initial.into_iter().for_each(|state| draft.set_initial(state));
    }
    if !draft.has_initial() {
        return reading
            .no_initial_state(header, "draw a start arrow: `start [shape=point]; start -> q0;`");
    } else if finals.is_empty() {
        reading.warn(
            header,
            "no state is final, so the language is empty",
            "a final state has `shape=doublecircle`",
        );
    }
    Ok(draft.finish(reading.budget)?)
}

pub(super) fn write(
    automaton: &Automaton,
    highlight: Option<&Run>,
    budget: &Budget,
) -> Read<String> {
    let automaton = &if automaton.nfa.initial().is_empty() {
        super::export::with_one_start(automaton, budget)?
    } else {
        automaton.clone()
    };
    let (nfa, run) = (&automaton.nfa, highlight.map_or(&[][..], |run| &run.states));
    let (visited, taken): (FxHashSet<_>, FxHashSet<_>) =
        (run.iter().collect(), run.windows(2).collect());
    let stress = |is_on_run: bool| match highlight.filter(|_| is_on_run).map(|run| run.accepted) {
        Some(true) => ", color=\"#1a7f37\", penwidth=2.5",
        Some(false) => ", color=\"#b42318\", penwidth=2.5, style=dashed",
        None => "",
    };

    let mut text = "digraph automaton {\n  rankdir=LR;\n".to_owned();
    for state in nfa.states() {
        budget.spend(16)?;
        let name: String = automaton
            .names
            .get(state)
            .chars()
            .flat_map(|c| if is_legible(c) { vec![c] } else { c.escape_default().collect() })
            .collect();
        let shape = if nfa.is_final(state) { "doublecircle" } else { "circle" };
        text += &format!(
            "  {} [label={}, shape={shape}{}];\n",
            state.index(),
            label::quoted(&name),
            stress(visited.contains(&state))
        );
    }
    text.extend(nfa.initial().iter().map(|state| {
        format!(
            "  start{0} [label=\"\", shape=none, width=0];\n  start{0} -> {0};\n",
            state.index()
        )
    }));
    for arrow in automaton.arrows() {
        let items = automaton.alphabet.symbols_of(&arrow.classes)?.label_items();
        budget.spend(16 * (1 + items.len()))?;
        let items = items
            .into_iter()
            .map(|item| if label::EPSILONS.contains(&&*item) { format!("'{item}'") } else { item });
        let label = label::quoted(
            &Vec::from_iter(items.chain(arrow.has_epsilon.then(|| "ε".to_owned()))).join(", "),
        );
        let stress = stress(taken.contains(&[arrow.source, arrow.target][..]));
        text += &format!(
            "  {} -> {} [label={label}{stress}];\n",
            arrow.source.index(),
            arrow.target.index()
        );
    }
    Ok(text + "}\n")
}
