//! Writes `@NFA-bits` for an automaton over guards, and `@NFA-explicit` for any other.

use super::formula::is_doubtful;
use super::lexer::is_operator;
use crate::automata::alphabet::Variables;
use crate::automata::nfa::StateId;
use crate::automata::{Automaton, Budget, Limit, Symbol};
use crate::diagnostic::Problem;
use crate::format::export::{Spelling, is_plain, without_epsilon};
use crate::format::reading::Read;

const NO_ESCAPES: &str = "it has no escapes for invisible characters";

fn quoted(name: &str) -> String {
    match name.bytes().any(|byte| is_operator(byte) || b" \"#%@\\<,".contains(&byte)) {
        true => in_quotes(name),
        false => name.to_owned(),
    }
}

fn in_quotes(name: &str) -> String {
    format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))
}

pub(in crate::format) fn write(automaton: &Automaton, budget: &Budget) -> Read<String> {
    let automaton = &without_epsilon(automaton, budget)?;
    let nfa = &automaton.nfa;
    // Mata wants every state to begin with `q`. A state of its own stands in for a missing start.
    let spaced = |number: usize| format!(" q{number}");
    let initial: String = nfa
        .initial()
        .iter()
        .map(|state| state.index())
        .chain(nfa.initial().is_empty().then_some(nfa.state_count()))
        .map(spaced)
        .collect();
    let keys = format!(
        "%Initial{initial}\n%Final{}\n",
        String::from_iter(nfa.finals().map(|state| spaced(state.index())))
    );
    if let Some(variables) = automaton.alphabet.variables() {
        if let Some(name) = variables.names().iter().find(|name| !is_plain(name)) {
            let problem =
                Problem::new(format!(".mata cannot hold the variable {name:?}: {NO_ESCAPES}"));
            return Err(problem.help("rename it in the file that it came from").into());
        }
        return Ok(format!("@NFA-bits\n{keys}{}", guarded_moves(automaton, variables, budget)?));
    }
    let spell = |symbol: &Symbol| {
        Some(symbol.name()).filter(|name| is_plain(name)).map(|name| quoted(&name))
    };
    let spelling = Spelling::new(automaton, ".mata", NO_ESCAPES, spell)?;
    let mut text = format!(
        "@NFA-explicit\n%Alphabet-enum{}\n{keys}",
        String::from_iter(spelling.all().map(|symbol| format!(" {symbol}")))
    );
    let line = |source: StateId, symbol: Option<&str>, target: StateId| {
        format!("q{} {} q{}\n", source.index(), symbol.unwrap_or_default(), target.index())
    };
    spelling.write_moves(&mut text, automaton, nfa.states(), line, budget)?;
    Ok(text)
}

fn guarded_moves(
    automaton: &Automaton,
    variables: &Variables,
    budget: &Budget,
) -> Result<String, Limit> {
    let spell = |name: &str| if is_doubtful(name) { in_quotes(name) } else { quoted(name) };
    let names: Vec<_> = variables.names().iter().map(|name| spell(name)).collect();
    let (mut text, mut is_used) = (String::new(), vec![false; names.len()]);
    for arrow in automaton.arrows() {
        let cubes = automaton.alphabet.cubes(&arrow.classes, budget)?;
        cubes.iter().flatten().for_each(|&(variable, _)| is_used[variable] = true);
        let literal = |&(variable, value): &(usize, bool)| {
            format!("{}{}", if value { "" } else { "!" }, names[variable])
        };
        let cube = |cube: &Vec<_>| {
            if cube.is_empty() {
                "\\true".to_owned()
            } else {
                format!("({})", Vec::from_iter(cube.iter().map(literal)).join(" & "))
            }
        };
        text += &format!(
            "q{} {} q{}\n",
            arrow.source.index(),
            Vec::from_iter(cubes.iter().map(cube)).join(" | "),
            arrow.target.index()
        );
    }
    // Variables are declared only by their use, and one less would change every letter.
    text.extend(
        names
            .iter()
            .zip(is_used)
            .filter(|(_, is_used)| !is_used)
            .map(|(name, _)| format!("q0 ({name} & !{name}) q0\n")),
    );
    Ok(text)
}
