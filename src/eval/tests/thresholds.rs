//! With each threshold at zero and at infinity, small cases take the ways that are meant for large
//! ones, and the other way round. The answers must stay those of the textbook algorithms.

use std::sync::Arc;

use fastrand::Rng;

use super::model::{expression, nfa};
use super::{run_under, run_with, values, verdicts};
use crate::automata::{Budget, Threshold, Thresholds, system_clock};
use crate::language::Algorithm;

/// Questions whose answers are facts about the languages.
fn script(rng: &mut Rng) -> String {
    let (a, b) = (expression(rng, 3).text, expression(rng, 2).text);
    let [c, d, e] = [(); 3].map(|()| nfa(rng).text);
    let word = String::from_iter((0..rng.usize(..5)).map(|_| rng.char('a'..='b')));
    format!(
        "alphabet a, b; A = {a}; B = {b}; C = {c}; D = {d}; E = {e};
        check A <= B; check A == B; check universal C | D; check (!C . D)* <= E;
        check (A ^ C) & (D ^ E) <= {{}}; check \"{word}\" in A . B;
        check determinize((C . D)* | E . (C | D+)) == (C . D)* | E . (C | D+);
        X = (C & D) . (A | \"ab\"* . B); print states(X) * 0; check X == (D & C) . (A | /(ab)*/ . B);
        Y = (C | D) . (E | \"a\"); for i from 1 to 32 {{ Y = Y? }} check trim(Y) == Y; print states(Y) * 0;
        show minimize(A); words B limit 8; print count(A - B, 4), count(fixed(C, 3) ^ fixed(!D, 3));
        print count(C . D, 5), sample(C . D | \"aaaaa\", 5, 2), count(!E, 3), states(minimize(!C . D));
        print sample(!(A & B) | \"aaa\", 3, 1);"
    )
}

#[test]
fn answers_are_the_same_on_both_sides_of_every_threshold() {
    let rng = &mut Rng::with_seed(60);
    let scripts = Vec::from_iter((0..12).map(|_| script(rng)));
    let answers = |outcomes: Vec<_>| (verdicts(&outcomes), values(&outcomes));
    let expected =
        Vec::from_iter(scripts.iter().map(|text| answers(run_with(Algorithm::Textbook, text))));
    // A summary is no fact about a language. `history` holds it on both sides.
    // The others lie inside the race to minimise and the readers of files, whose own tests hold them.
    use Threshold::{
        CarefulLines, GuardsAtOnce, RacingBlocks, RacingBytes, SimulatedStates, StatesAsTheyCome,
        SummaryEffort, UntabledBitsets,
    };
    let apart = [
        SummaryEffort,
        SimulatedStates,
        RacingBytes,
        RacingBlocks,
        UntabledBitsets,
        CarefulLines,
        StatesAsTheyCome,
        GuardsAtOnce,
    ];
    for &threshold in Threshold::ALL.iter().filter(|own| !apart.contains(own)) {
        for (value, side) in [(0, 0), (u64::MAX, 1)] {
            let thresholds = Arc::new(Thresholds::with(threshold, value));
            for (round, (text, expected)) in scripts.iter().zip(&expected).enumerate() {
                let budget = Budget::on(system_clock, round % 2 == 0)
                    .with_thresholds(Some(thresholds.clone()));
                let outcomes = run_under(Algorithm::default(), &budget, text)
                    .into_iter()
                    .map(|report| report.outcome);
                assert_eq!(
                    &answers(outcomes.collect()),
                    expected,
                    "{threshold:?} at {value}: {text}"
                );
            }
            assert!(thresholds.sides()[side], "{threshold:?} at {value} was never reached");
        }
    }
}
