//! Property tests: random expressions run through the interpreter, and are held against a model
//! that follows the definitions word by word.

mod checks;
mod fixed;
mod functions;
mod machines;
mod model;

use std::ops::ControlFlow;

use super::report::{Outcome, Printed, Shown};
use super::{Algorithm, Role, Script, Session, Settings};
use crate::automata::Word;
use crate::diagnostic::Source;

fn run_with(algorithm: Algorithm, text: &str) -> Vec<Outcome> {
    let settings = Settings { algorithm, ..Settings::default() };
    let mut outcomes = Vec::new();
    let script = Script::parse(&Source::new("test", text.to_owned()), &settings.budget());
    let result = script.and_then(|script| {
        Session::new(settings, Role::Script).run(&script, None, &mut |report| {
            outcomes.push(report.outcome);
            ControlFlow::Continue(())
        })
    });
    if let Err(stop) = result {
        panic!("{text}\n{:?}", stop.into_diagnostic().map(|error| error.message));
    }
    outcomes
}

fn run(text: &str) -> Vec<Outcome> {
    run_with(Algorithm::default(), text)
}

fn spelled(word: &Word) -> String {
    word.symbols().iter().map(|symbol| symbol.name()).collect()
}

/// What each check or explanation says: whether it holds, and its word.
fn verdicts(outcomes: &[Outcome]) -> Vec<(bool, Option<String>)> {
    let verdicts = outcomes.iter().filter_map(|outcome| match outcome {
        Outcome::Check(verdict) | Outcome::Explain { verdict: Some(verdict), .. } => Some(verdict),
        _ => None,
    });
    verdicts.map(|verdict| (verdict.holds, verdict.word().map(|(word, _)| spelled(word)))).collect()
}

/// Every number, word and shown text, in order.
fn values(outcomes: &[Outcome]) -> Vec<String> {
    let of_outcome = |outcome: &Outcome| match outcome {
        Outcome::Print(values) => Vec::from_iter(values.iter().map(|value| match value {
            Printed::Number(number) => number.to_string(),
            Printed::Word(word) => spelled(word),
            Printed::Summary(summary) => summary.clone(),
        })),
        Outcome::Words { words, .. } => words.iter().map(spelled).collect(),
        Outcome::Show(Shown::Source(text), _) => vec![text.clone()],
        _ => Vec::new(),
    };
    outcomes.iter().flat_map(of_outcome).collect()
}

fn assert_all_hold(text: &str) {
    let verdicts = verdicts(&run(text));
    assert!(
        !verdicts.is_empty() && verdicts.iter().all(|verdict| verdict.0),
        "{text}\n{verdicts:?}"
    );
}
