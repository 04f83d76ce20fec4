//! `load`, `include` and `save`: what each format means, warns about and refuses.

use crate::{aut_in, command, finish, folder_with};

fn jflap(labels: &[&str]) -> String {
    let edges: String = labels
        .iter()
        .map(|label| {
            format!("<transition><from>0</from><to>7</to><read>{label}</read></transition>\n")
        })
        .collect();
    format!(
        "<structure><type>fa</type><automaton>\n<state id=\"0\" name=\"p\"><initial/></state><state id=\"7\"><final/></state>\n{edges}</automaton></structure>"
    )
}

/// The first words of each file, with the warnings, or the refusal.
pub(crate) fn transcript(files: &[(&str, &str)]) -> String {
    let one = |(content, options): &(&str, &str)| {
        aut_in(
            folder_with(&[("file", content)]),
            &["-e", &format!("words load(\"file\", \"{options}\") limit 4")],
        )
        .transcript()
    };
    Vec::from_iter(files.iter().map(one)).join("\n")
}

#[test]
fn jflap_labels_mean_what_jflap_makes_of_them() {
    let newer = "<structure type=\"editor_panel\"><structure type=\"fsa\"><structure type=\"input_alph\"><symbol>if</symbol></structure>\n\
        <structure type=\"state_set\"><state><id>0</id></state></structure><structure type=\"start_state\"><state><id>0</id></state></structure>\n\
        <structure type=\"final_states\"><state><id>0</id></state></structure><structure type=\"transition_set\">\n\
        <fsa_trans><input>ifx</input><from><id>0</id></from><to><id>0</id></to></fsa_trans></structure></structure></structure>";
    insta::assert_snapshot!(transcript(&[
        (&jflap(&["", "ab", "[x-y]"]), ""),
        (&jflap(&["0,1", "0-9", "[a-bA-B]", "λ", "a ", "a|b"]), ""),
        (&jflap(&["0, 1", ","]), "commas"),
        (&jflap(&["req,ack"]), "commas tokens"),
        (&jflap(&["a"]).replace("<final/>", "<final/><initial/>"), ""),
        ("<structure><type>re</type><expression>(a+!)b|</expression></structure>", ""),
        (newer, ""),
    ]));
}

#[test]
fn the_other_formats_are_told_by_content() {
    insta::assert_snapshot!(transcript(&[
        (
            "# note\n@NFA\n%Initial p\n%Final !p\n%Epsilon e\np \"a b\" q # note\nq e \\\n r\nr 01 r\nr () p",
            ""
        ),
        ("@NFA-bits\n%Initial q0\n%Final \\true\nq0 a10 & !a2 q1\nq1 \\false \\true\n", ""),
        (
            "@NFA-intervals\n%Initial q0\n%Final q99999999999999999999\nq0 [9-10] q99999999999999999999\n",
            ""
        ),
        (
            "Ops a:1 x:0\nAutomaton A\nStates p:0\nFinal States q\nTransitions\nx() -> p\na(p) -> q\n",
            ""
        ),
        ("a, [p] -> [q]\n", ""),
        ("0 1 1 1\n1 2 0 0\n2 3 2 2\n3 0.5\n", ""),
        ("0\t1\t0\t0\n1\t2\t@0@\t@0@\n2\t3\t \t \n3\n", ""),
        ("5 6 a\n6 7 b 0\n7\n", ""),
        (
            "digraph { node [shape=none]; \"\"; node [shape=doublecircle]; q; node [shape=circle]; \"\" -> p; p -> {q r} [label=\"a, ε\"]; q -> r }",
            ""
        ),
        ("A = nfa < start p; final q;\n  p -a,b-> q\n>;\ncheck empty A; B = A . A; n = 3;", ""),
    ]));
}

#[test]
fn other_machines_and_damaged_files_are_refused_by_name() {
    let whole = jflap(&["a"]);
    insta::assert_snapshot!(transcript(&[
        (&whole.replace(">fa<", ">pda<"), ""),
        (&whole.replace(">fa<", ">turing<"), ""),
        (&whole.replace("<initial/>", ""), ""),
        (&whole.replace("<to>7", "<to>8"), ""),
        (&whole.replace("\"7\"", "\"0\""), ""),
        (&whole[..whole.len() - 30], ""),
        ("<!DOCTYPE a [<!ENTITY a \"&a;&a;\">]><structure>&a;</structure>", ""),
        (&"<a>".repeat(100_000), ""),
        ("@AFA-bits\n", ""),
        ("@NFA-explicit\n%Initial q0\nq0 a", ""),
        ("@NFA-bits\n%Initial q0\nq0 (a1 & q1\n", ""),
        ("Ops f:2\nTransitions\nf(p,q) -> r\n", ""),
        ("[p]\na,[p]->[q]\nb,[q]->[", ""),
        ("0\t1\ta\tb\n1\n", ""),
        ("0\t1\ta\ta\n1\t2\tb", ""),
        ("digraph { p -> q [label=a] }", ""),
        ("digraph { s [shape=point]; s -> p; p -> q [label=\"a/b\"] }", ""),
        ("digraph { p -> q [label=\"a", ""),
        ("\u{1}\0\0\0\0\0\0\u{2}", ""),
        ("Dear reader, this is prose.", ""),
        ("n = 3;", ""),
        ("", ""),
    ]));
}

#[test]
fn guards_and_weights_that_could_be_misread() {
    let file = |line: &str| format!("@NFA-bits\n%Initial q0\n%Final q1\n{line}\n");
    insta::assert_snapshot!(transcript(&[
        (&file("q0 a1 q1 & q2"), ""),
        (&file("q0 a1 & ~a1 q1"), ""),
        (&file("q0 TRUE & a1->a2 q1"), ""),
        (&file("q0 \"~a1\" & x-1 q1"), ""),
        ("0 1 a a\n1 2 b b\n1\n2 Infinity\n1 Infinity\n2\n", ""),
    ]));
}

#[test]
fn paths_start_at_the_script_that_names_them() {
    let folder = folder_with(&[
        (
            "my work/main.aut",
            "include \"parts/a.aut\"; save A | B to \"out.JFF\"; check load(\"out.JFF\") == /a|b/",
        ),
        ("my work/parts/a.aut", "A = /a/; B = load(\"e\u{301}.aut\")"),
        ("my work/parts/e\u{301}.aut", "B = \"b\""),
        ("loop.aut", "include \"loop.aut\""),
    ]);
    assert_eq!(aut_in(&folder, &["my work/main.aut"]).status, 0);
    assert!(aut_in(&folder, &["loop.aut"]).stderr.contains("cycle: loop.aut → loop.aut"));
}

#[test]
fn a_refused_save_leaves_the_old_file_whole() {
    let folder = folder_with(&[("a.jff", "old")]);
    assert_eq!(aut_in(&folder, &["-e", "save [req] to \"a.jff\""]).status, 2);
    assert_eq!(std::fs::read_to_string(folder.path().join("a.jff")).unwrap(), "old");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_symbol_that_looks_like_epsilon_is_saved_beyond_doubt() {
    let script = "save ['<eps>'] to \"a.mata\"; check load(\"a.mata\") == ['<eps>']";
    let run = aut_in(tempfile::tempdir().unwrap(), &["-e", script]);
    assert_eq!((run.status, &*run.stderr), (0, ""));
}

#[test]
fn a_symbol_with_a_comma_is_saved_beyond_doubt() {
    for name in ["a.mata", "a.att"] {
        let script = format!("A = ['a,b']; save A to \"{name}\"; check load(\"{name}\") == A");
        let run = aut_in(tempfile::tempdir().unwrap(), &["-e", &script]);
        assert_eq!((run.status, &*run.stderr), (0, ""));
    }
}

#[test]
#[cfg(unix)]
fn another_name_is_suggested_only_for_a_file_that_is_missing() {
    let folder = folder_with(&[("circle1", "")]);
    std::os::unix::fs::symlink("circle2", folder.path().join("circle2")).unwrap();
    for (name, is_missing) in [("circle3", true), ("circle2", false)] {
        let run = aut_in(&folder, &["-e", &format!("A = load(\"{name}\")")]);
        assert_eq!((run.status, run.stderr.contains("did you mean")), (2, is_missing), "{name}");
    }
}

/// These are the formats of the first release. Later ones must go on reading them.
#[test]
fn saved_files_keep_their_form() {
    let (folder, mut all) = (tempfile::tempdir().unwrap(), String::new());
    for extension in ["aut", "jff", "mata", "tmb", "ba", "att", "dot"] {
        let name = format!("a.{extension}");
        let script = format!(
            "A = nfa < start p, q; final r; p -0,1-> q -eps-> r -'&'-> p; >; save A to \"{name}\"; check load(\"{name}\") == A"
        );
        assert_eq!(aut_in(&folder, &["-e", &script]).status, 0, "{name}");
        all +=
            &format!("--- {name}\n{}", std::fs::read_to_string(folder.path().join(&name)).unwrap());
    }
    insta::assert_snapshot!(all);
}

/// Long enough to be read ahead.
fn long_file_of(symbol: &str) -> String {
    format!("@NFA\n%Initial q0\n%Final q1\n{}", format!("q0 {symbol} q1\n").repeat(5000))
}

/// A file that has only just been written is not read ahead.
fn settled_folder_with(files: &[(&str, String)]) -> tempfile::TempDir {
    let folder = folder_with(files);
    std::thread::sleep(std::time::Duration::from_millis(100));
    folder
}

/// A second thread reads the files of a script before the script comes to them.
#[test]
fn load_gives_what_a_file_holds_when_its_turn_comes() {
    let folder =
        settled_folder_with(&[("a.mata", long_file_of("a")), ("b.mata", long_file_of("b"))]);
    let script = "check states(minimize(/[ab]*a[ab]{9}/)) > 0; save load(\"a.mata\") to \"b.mata\";\n\
        check load(\"b.mata\") == /a/; if 1 == 2 { print load(\"missing\"); }";
    let run = aut_in(&folder, &["-e", script]);
    assert_eq!((run.status, &*run.stderr), (0, ""));
}

#[test]
fn options_apply_to_a_file_that_is_also_read_ahead() {
    let folder = settled_folder_with(&[("a", long_file_of("a")), ("b", long_file_of("b"))]);
    let script = "check states(minimize(/[ab]*a[ab]{9}/)) > 0; check load(\"a\") == /a/;\n\
        check load(\"b\", \"start=q1\") == eps; check load(\"b\") == /b/";
    let run = aut_in(&folder, &["-e", script]);
    assert_eq!((run.status, &*run.stderr), (0, ""));
}

#[test]
#[cfg(target_os = "linux")]
fn reading_ahead_takes_no_descriptor_that_the_script_could_meet_or_miss() {
    // The thread has the large file open for long, while the script is busy with the small one.
    let large = format!("{}{}", long_file_of("a"), "# a comment\n".repeat(500_000));
    let folder = settled_folder_with(&[
        ("small", "@NFA\n%Initial q0\n".to_owned()),
        ("large", large),
        ("script", "A = load(\"link\")".to_owned()),
    ]);
    std::os::unix::fs::symlink("/dev/fd/3", folder.path().join("link")).unwrap();
    let unopened = ["/dev/fd/3", "link", "script"].map(|name| ("true", name, 2));
    for (setting, name, status) in unopened.into_iter().chain([("ulimit -n 4", "small", 0)]) {
        let script = format!("A = load(\"small\"); B = load(\"{name}\"); C = load(\"large\")");
        let line = format!("exec 3<&-; {setting}; exec \"$0\" -e '{script}'");
        let mut shell = std::process::Command::new("sh");
        shell.current_dir(&folder).args(["-c", &line, env!("CARGO_BIN_EXE_aut")]);
        for _ in 0..5 {
            assert_eq!(shell.output().unwrap().status.code(), Some(status), "{line}");
        }
    }
}

#[test]
#[cfg(unix)]
fn a_pipe_is_not_read_before_its_turn() {
    let script = "check states(minimize(/[ab]*a[ab]{9}/)) > 0;\n\
        check load(\"a\") == load(\"/dev/stdin\") & load(\"b\")";
    let text = &long_file_of("a");
    let folder = settled_folder_with(&[("a", text.clone()), ("b", text.clone())]);
    let run = finish(command(&folder).args(["-e", script]), text);
    assert_eq!((run.status, &*run.stderr), (0, ""));
}

#[test]
fn a_slip_in_the_initial_or_final_states_of_mata_gets_a_warning() {
    let warnings = |keys: &str| {
        let text = format!("@NFA\n{keys}\nq0 a q1\nq0 b q2\nq0 c end\n");
        let run = aut_in(folder_with(&[("a", text)]), &["-e", "A = load(\"a\")"]);
        assert_eq!(run.status, 0, "{}", run.transcript());
        run.stderr
    };
    for (keys, warning) in [
        ("%Initial q0", "no state is final"),
        ("%Initial 0\n%Final q1", "did you mean `q0`?"),
        ("%Initial q0\n%Final q1,q2", "did you mean `q1 q2`?"),
        ("%Initial q0\n%Final q1, q2", "did you mean `q1`?"),
        ("%Initial q0\n%Final {q2}", "did you mean `q2`?"),
        ("%Initial q0\n%Final q01", "did you mean `q1`?"),
        ("%Initial q0\n%Final !Q0", "did you mean `q0`?"),
        ("%Initial q0\n%Final End", "did you mean `end`?"),
    ] {
        assert!(warnings(keys).contains(warning), "{keys}\n{}", warnings(keys));
    }
    for finals in ["", "q1 end", "q7", "\"q1,q2\"", "1\n%States 1"] {
        assert_eq!(warnings(&format!("%Initial q0\n%Final {finals}")), "", "{finals}");
    }
}

#[test]
fn only_a_line_without_its_end_seems_cut_off() {
    for (end, cause) in [("", "cut off"), (" ", "cut off"), ("\n", "is malformed")] {
        let folder = folder_with(&[("a", format!("@NFA\n%Initial q0\nq0 a{end}"))]);
        let run = aut_in(&folder, &["-e", "load(\"a\")"]);
        assert!(run.status == 2 && run.stderr.contains(cause), "{}", run.stderr);
    }
}
