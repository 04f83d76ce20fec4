//! Labels such as `e`, `$` and `other`, which are symbols in some drawings and tables, and in others
//! stand for ε or for many symbols. The rest of the automaton tells which is likelier.

use super::reading::Reading;
use crate::automata::{Automaton, Symbol};
use crate::diagnostic::Problem;
use crate::syntax::productions::STAND_INS;

/// In lower case.
const CATCH_ALLS: [&str; 12] = [
    "other",
    "others",
    "otherwise",
    "else",
    "default",
    "any",
    "true",
    "otro",
    "outro",
    "autre",
    "sonst",
    "altro",
];

fn stand_in(label: &str) -> Option<char> {
    label.parse().ok().filter(|sign| STAND_INS.contains(sign) || matches!(sign, 'E' | '^' | '~'))
}

/// Notes `label`, which has no quotes, if it is such a one.
pub(super) fn note(reading: &mut Reading, label: &str, place: &str) {
    let is_suspect =
        stand_in(label).is_some() || CATCH_ALLS.iter().any(|word| word.eq_ignore_ascii_case(label));
    if is_suspect && reading.suspects.iter().all(|(known, _)| !known.eq_ignore_ascii_case(label)) {
        reading.suspects.push((label.to_owned(), reading.place(place)));
    }
}

pub(super) fn judge(reading: &mut Reading, automaton: &Automaton) {
    let (nfa, symbols) = (&automaton.nfa, automaton.alphabet.listed());
    let has = |name: &str| symbols.contains(&Symbol::new(name));
    for (label, place) in std::mem::take(&mut reading.suspects) {
        let is_only_sign = || {
            symbols
                .iter()
                .map(|it| it.name())
                .all(|name| name == label || name.starts_with(char::is_alphanumeric))
        };
        let has_choice = || {
            let class = automaton.alphabet.class_of(&Symbol::new(&label));
            class
                .is_some_and(|class| nfa.states().any(|state| nfa.moves_on(state, class).len() > 1))
        };
        let (is_likely, meant, spelling) = match stand_in(&label) {
            Some(_) if nfa.has_epsilon() => continue,
            // These are common as a letter, an end marker or a separator.
            Some('e' | 'E') => (has_choice() && !has("d") && !has("D"), "ε", "ε"),
            Some('$' | '#' | '_' | '@' | '!' | '%') => (has_choice() && is_only_sign(), "ε", "ε"),
            Some(_) => (is_only_sign(), "ε", "ε"),
            None if label.eq_ignore_ascii_case("true") => {
                (!["false", "False", "FALSE"].into_iter().any(has), "every symbol", "a, b")
            }
            None => (!["if", "then", "case"].into_iter().any(has), "all other symbols", "[^ab]"),
        };
        if is_likely {
            let problem =
                Problem::at(place, format!("`{label}` is read as one symbol, not as {meant}"));
            let like = if meant == spelling { "" } else { "something like " };
            reading.note(problem.help(format!(
                "write {like}`{spelling}` if that is meant; `'{label}'` is the one symbol"
            )));
        }
    }
}
