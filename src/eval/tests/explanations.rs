//! What the explanations of a course claim, held against checks that take another way.

use fastrand::Rng;

use super::{assert_all_hold, run, spelled, values, verdicts};
use crate::eval::report::{Evidence, Outcome};
use crate::explain::{Cell, Table};

/// A literal over a and b with the states 0 to `states - 1`, without its `start`.
fn random_items(rng: &mut Rng, states: usize, is_deterministic: bool) -> String {
    let finals = Vec::from_iter((0..states).filter(|_| rng.u8(..5) < 2).map(|q| q.to_string()));
    let mut items = format!("alphabet a, b; final {};", finals.join(", "));
    let labels: &[_] = if is_deterministic { &["a", "b"] } else { &["a", "a", "b", "eps"] };
    for state in 0..states {
        items += &format!(" states {state};");
        for label in labels {
            if rng.u8(..10) < if is_deterministic { 9 } else { 5 } {
                items += &format!(" {state} -{label}-> {};", rng.usize(..states));
            }
        }
    }
    items
}

fn random_regex(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return ["a", "b", "a", "b", "[ab]", ".", "ε", "∅"][rng.usize(..8)].to_owned();
    }
    let parts = Vec::from_iter((0..rng.usize(1..4)).map(|_| random_regex(rng, depth - 1)));
    let repeat = ["", "", "*", "{1,}", "?", "{2}", "{0,2}", "{2,}", "{0}"][rng.usize(..9)];
    format!("({}){repeat}", parts.join(if rng.bool() { "|" } else { "" }))
}

fn tables(outcome: &Outcome) -> &[Table] {
    let Outcome::Explain { tables, .. } = outcome else { panic!("{outcome:?} explains nothing") };
    tables
}

fn text(cell: &Cell) -> &str {
    let Cell::Text(text) = cell else { panic!("{cell:?} is no text") };
    text
}

#[test]
fn each_row_of_an_elimination_is_right_and_both_expressions_read_back() {
    let (rng, mut rows) = (&mut Rng::with_seed(12), 0);
    for round in 0..60 {
        let items = random_items(rng, 1 + round % 5, round % 2 == 0);
        let given = format!("A = nfa < start 0; {items} >;");
        let outcomes = run(&format!("{given} explain regex A; show textbook A"));
        let (steps, shown) = (tables(&outcomes[0]), &values(&outcomes)[0]);
        let result = steps.last().unwrap().expression.as_ref().unwrap();
        assert!(shown.chars().all(|c| "ab+*()ε∅".contains(c)), "{shown}");
        let mut checks =
            format!("check A == textbook(`{result}`); check A == textbook(`{shown}`);");
        for row in steps[1..].iter().flat_map(|step| &step.rows) {
            let [old, into, own, out, new] = [2, 3, 4, 5, 6].map(|column| text(&row[column]));
            if ![old, into, own, out, new].concat().contains('…') {
                checks += &format!(
                    "check textbook(`{old}+({into})({own})*({out})`) == textbook(`{new}`);"
                );
                rows += 1;
            }
        }
        assert!(steps.iter().all(|step| step.results.len() == 1), "{given}");
        assert_all_hold(&(given + &checks));
    }
    assert!(rows > 100, "only {rows} rows were checked");
}

#[test]
fn thompson_keeps_the_language_and_its_steps_add_up_to_the_automaton() {
    let rng = &mut Rng::with_seed(13);
    for round in 0..80 {
        let regex = random_regex(rng, 1 + round % 2);
        let given = format!("alphabet a, b; T = thompson(/{regex}/);");
        let outcomes = run(&format!("{given} explain T limit 1000; print states(T)"));
        let rows = &tables(&outcomes[0])[0].rows;
        let moves: String = rows
            .iter()
            .flat_map(|row| match &row[5] {
                Cell::List(moves) => moves.clone(),
                cell => panic!("{cell:?}"),
            })
            .collect();
        let [start, end] = [3, 4].map(|column| text(&rows.last().unwrap()[column]));
        let concatenations = rows.iter().filter(|row| text(&row[2]).starts_with("concat")).count();
        // Every other rule adds two states, and a concatenation makes one of two.
        assert_eq!(
            values(&outcomes),
            [(2 * rows.len() - 3 * concatenations).to_string()],
            "{regex}"
        );
        assert_all_hold(&format!(
            "{given} B = nfa < start {start}; final {end}; {moves} >;
             check T == /{regex}/; check B == T; check transitions(B) == transitions(T)"
        ));
    }
}

#[test]
fn the_table_of_pairs_has_the_least_suffixes_and_agrees_with_the_verdict() {
    let (rng, mut seen) = (&mut Rng::with_seed(14), [0; 4]);
    for round in 0..120 {
        let items = random_items(rng, 2 + round % 4, true);
        let from = |state: &str| format!("dfa < start {state}; {items} >");
        let outcome = &run(&format!("explain minimal {}", from("0")))[0];
        let (triangle, mut equivalent) = (&tables(outcome)[0], Vec::new());
        for row in &triangle.rows {
            for (head, cell) in triangle.columns.iter().zip(row).skip(1) {
                let pair = [head.strip_prefix("vs ").unwrap(), text(&row[0])];
                let suffix = if let Cell::Word(word) = cell { Some(spelled(word)) } else { None };
                let check = run(&format!("check {} == {}", from(pair[0]), from(pair[1])));
                assert_eq!(verdicts(&check)[0].1, suffix, "{pair:?} in {items}");
                seen[3] += usize::from(suffix.as_ref().is_some_and(|suffix| suffix.len() > 1));
                equivalent.extend(suffix.is_none().then(|| pair.map(str::to_owned)));
            }
        }
        assert_eq!(triangle.rows.len() + 1, 2 + round % 4);
        let reached = format!("A = {}; check delta(A, 0, sigma*) == states(A)", from("0"));
        let is_reachable = verdicts(&run(&reached))[0].0;
        let Outcome::Explain { verdict: Some(verdict), .. } = outcome else { panic!("no verdict") };
        let (kind, is_right) = match &verdict.evidence {
            Evidence::Unreachable(_) => (0, !is_reachable),
            Evidence::Equivalent(pair) => (1, is_reachable && equivalent.contains(pair)),
            _ => (2, is_reachable && equivalent.is_empty()),
        };
        assert!(is_right && verdict.holds == (kind == 2), "{verdict:?} for {items}");
        seen[kind] += 1;
    }
    assert!(seen.iter().all(|&count| count >= 5), "{seen:?}");
}

#[test]
fn an_automaton_is_complete_exactly_if_completing_it_adds_no_move() {
    let (rng, mut seen) = (&mut Rng::with_seed(15), [0; 2]);
    for round in 0..100 {
        let items = random_items(rng, 1 + round % 3, round % 2 == 0);
        let verdicts = verdicts(&run(&format!(
            "A = nfa < start 0; {items} >; check complete A; check transitions(complete(A)) == transitions(A);
             check complete complete(A); check minimal minimize(A); check minimal trim(minimize(A))"
        )));
        assert!(verdicts[0] == verdicts[1] && verdicts[2..].iter().all(|it| it.0), "{items}");
        seen[usize::from(verdicts[0].0)] += 1;
    }
    assert!(seen.iter().all(|&count| count >= 10), "{seen:?}");
}
