//! Letters of guards over different variables.

use crate::{Run, aut_in, folder_with};

fn file(guard: &str) -> String {
    format!("@NFA-bits\n%Initial p\n%Final q\np {guard} q\n")
}

fn with_guards(script: &str) -> Run {
    let folder = folder_with(&[("g.mata", file("a1")), ("h.mata", file("a1 & a2"))]);
    aut_in(&folder, &["-e", &format!("G = load(\"g.mata\"); H = load(\"h.mata\");\n{script}")])
}

#[test]
fn the_output_shows_how_to_replay_a_word() {
    insta::assert_snapshot!(with_guards("check G <= H; check [10] in G").transcript());
    for property in ["G <= H", "H == G", "H <= !G", "G - [11] <= H"] {
        let shown = with_guards(&format!("check {property}")).stdout;
        let replay = shown.lines().find_map(|line| line.strip_prefix("  to replay the word: "));
        let run = with_guards(replay.expect(&shown));
        assert_eq!((run.status, run.stdout.matches('✓').count()), (0, 2), "{}", run.transcript());
    }
}

#[test]
fn a_side_without_variables_is_said_to_have_none() {
    let folder = folder_with(&[("g", file("a1")), ("t", file("\\true"))]);
    let run = aut_in(&folder, &["-e", "G = load(\"g\"); T = load(\"t\"); check G == T"]);
    assert!(run.stdout.contains("has the bits a1, but T has none\n"), "{}", run.transcript());
}

#[test]
fn a_letter_of_the_wrong_width_is_never_passed_over() {
    for (property, status) in [
        ("[10] in G", 2),
        ("[10] not in G", 2),
        ("[10] in !G", 2),
        ("\"11\" in H", 2),
        ("shortest(G) in G | H", 2),
        ("shortest(G) <= G | H", 2),
        ("empty G & [10]", 0),
        ("/1/ <= H", 1),
    ] {
        let run = with_guards(&format!("check {property}"));
        assert!(
            run.status == status && run.stderr.contains("a letter of this question has"),
            "{}",
            run.transcript()
        );
    }
    let run = with_guards("check [11] in substitute(/0/, \"0\", H); check shortest(G) in G");
    assert_eq!((run.status, &*run.stderr), (0, ""));
}
