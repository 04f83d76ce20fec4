//! An automaton as a right-linear or a left-linear grammar that reads back: each state is a nonterminal.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::export::with_one_start;
use crate::automata::alphabet::{ClassId, spell_state};
use crate::automata::nfa::StateId;
use crate::automata::{Automaton, Budget, Limit, Symbol};
use crate::syntax::productions::EMPTY_WORDS;

/// In quotes, unless it is a small letter or a digit.
fn terminal(symbol: &Symbol) -> String {
    let spelled = spell_state(&symbol.name()).to_string();
    let is_plain = symbol.as_char().is_some_and(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
    if is_plain || spelled.starts_with('\'') { spelled } else { format!("'{spelled}'") }
}

/// Whether a right side can have `name` without its being read as something else.
fn can_be_nonterminal(name: &str, automaton: &Automaton) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !EMPTY_WORDS.contains(&name)
        && automaton.class_of(&Symbol::new(name)).is_none()
}

/// A nonterminal derives the words that are accepted from its state.
pub(crate) fn right(automaton: &Automaton, budget: &Budget) -> Result<String, Limit> {
    write(automaton, |symbol, state| format!("{symbol} {state}"), budget)
}

/// A nonterminal derives the words that lead to its state.
pub(crate) fn left(automaton: &Automaton, budget: &Budget) -> Result<String, Limit> {
    let nfa = Arc::new(automaton.nfa.reversed(budget)?);
    write(
        &Automaton { nfa, ..automaton.clone() },
        |symbol, state| format!("{state} {symbol}"),
        budget,
    )
}

/// `side` spells the right side for a move.
fn write(
    automaton: &Automaton,
    side: fn(&str, &str) -> String,
    budget: &Budget,
) -> Result<String, Limit> {
    let automaton = &with_one_start(automaton, budget)?;
    let Automaton { nfa, names, alphabet, .. } = automaton;
    budget.spend(16 * nfa.state_count())?;
    let is_kept = |state| can_be_nonterminal(&names.get(state), automaton);
    let kept = FxHashSet::from_iter(
        nfa.states().filter(|&state| is_kept(state)).map(|state| names.get(state)),
    );
    let name = |state: StateId| match is_kept(state) {
        true => names.get(state).into_owned(),
        false => {
            let mut new = format!("Q{}", state.index());
            while kept.contains(&*new) {
                new.push('_');
            }
            new
        }
    };
    let (start, mut text) = (nfa.initial()[0], "grammar <\n".to_owned());
    for state in [start].into_iter().chain(nfa.states().filter(|&state| state != start)) {
        budget.spend(32)?;
        let mut sides = Vec::new();
        for m in nfa.moves(state) {
            if m.class == ClassId::EPSILON {
                sides.push(name(m.target));
                continue;
            }
            for symbol in alphabet.members(m.class) {
                budget.spend(32)?;
                sides.push(side(&terminal(&symbol), &name(m.target)));
            }
        }
        sides.extend(nfa.is_final(state).then(|| "eps".to_owned()));
        let sides = if sides.is_empty() { "∅".to_owned() } else { sides.join(" | ") };
        text += &format!("  {} -> {sides};\n", name(state));
    }
    Ok(text + ">")
}
