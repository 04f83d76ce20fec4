//! Huge input is answered or refused, and never ends in a signal.

use std::process::Stdio;

use crate::{ROOT, aut, aut_in, command, folder_with, script};

const ENDLESS: &str = "print states(determinize(/[ab]*a[ab]{59}/)); print 1";

#[test]
fn long_chains_are_answered() {
    assert_eq!(
        script(&format!("print count({}/a/)", "!".repeat(200_000))).stdout.lines().next(),
        Some("1")
    );
    let words: Vec<_> = (0..50_000).map(|number| format!("\"{number}\"")).collect();
    assert_eq!(
        script(&format!("A = {}; print count(A), states(A), count(A*, 1)", words.join("|"))).stdout,
        "50000, 50001, 10\n"
    );
    let moves: String =
        (0..200_000).map(|state| format!("{state} -eps-> {};", state + 1)).collect();
    assert_eq!(
        script(&format!(
            "A = nfa < start 0; final 200000; {moves} >; print count(A), transitions(remove_eps(A))"
        ))
        .stdout,
        "1, 0\n"
    );
}

#[test]
fn deep_terms_are_answered() {
    for (step, shortest) in [
        ("X . \"a\"", 100_001),
        ("(X | \"bb\") . \"a\"", 3),
        ("!X", 1),
        ("reverse(X)", 1),
        ("X - \"b\"", 1),
    ] {
        let run = script(&format!(
            "X = /a/; for i from 1 to 100000 {{ X = {step} }} print length(shortest(X))"
        ));
        assert_eq!(run.stdout.lines().next(), Some(&*shortest.to_string()), "{step}");
    }
    let run = script(
        "alphabet a, b; X = fixed(\"a\" ** 100000); print states(!X), length(shortest(!X & fixed(/.*/, 100000)))",
    );
    assert_eq!(run.stdout, "200000, 100000\n");
}

#[test]
fn limits_name_their_flag_and_end_the_script() {
    for (flag, value, text) in [
        ("--timeout", "0.05", ENDLESS),
        ("--max-memory", "20", ENDLESS),
        ("--max-memory", "2000", "check empty /((a{1000}){1000}){1000}/"),
    ] {
        let run = aut(&[flag, value, "-e", text]);
        assert!(
            run.status == 3 && run.stdout.is_empty() && run.stderr.contains(flag),
            "{}",
            run.transcript()
        );
    }
}

#[test]
fn unclosed_brackets_do_not_take_exponential_time() {
    for opening in ["(", "2 ** (", "f(", "{", "not (", "!("] {
        assert_eq!(script(&format!("check {}", opening.repeat(200))).status, 2, "{opening}");
    }
}

#[test]
fn an_error_in_a_huge_line_shows_an_excerpt() {
    let run = script(&format!("print {0} Oops + {0} 1", "1 + ".repeat(50_000)));
    assert!(
        run.stderr.len() < 600
            && run.stderr.contains("<stdin>:1:200008")
            && run.stderr.contains("Oops"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_guard_over_200_variables_is_answered() {
    let guard: Vec<_> = (0..200).map(|variable| format!("a{variable}")).collect();
    let folder = folder_with(&[(
        "a.mata",
        format!("@NFA-bits\n%Initial p\n%Final q\np {} q\n", guard.join(" | ")),
    )]);
    assert_eq!(aut_in(&folder, &["-e", "check count(load(\"a.mata\")) == 2 ** 200 - 1"]).status, 0);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut command = command(ROOT);
    let mut child = command
        .args(["-e", "for i from 1 to 10 ** 30 { print i }"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(2), &b""[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink("/dev/full", folder.path().join("a.aut")).unwrap();
    let run = aut_in(&folder, &["-e", "save /a/ to \"a.aut\""]);
    assert!(run.status == 2 && run.stderr.contains("disk is full"), "{}", run.stderr);
}
