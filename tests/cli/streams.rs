//! Results that go to open streams, or that are too long to hold, lose nothing.

use std::fs::{OpenOptions, read_to_string};

use crate::{aut, aut_in, command, folder_with};

const CLASS: [(&str, &str); 3] =
    [("spec.aut", "check submission == /a/"), ("s/1.aut", "A = /a/"), ("log", "earlier\n")];

#[cfg(target_os = "linux")]
#[test]
fn a_result_is_added_to_a_file_that_is_open_for_appending() {
    for target in ["/dev/stdout", "/proc/self/fd/1", "log", "/dev/stderr", "/dev/fd/0"] {
        let folder = folder_with(&CLASS);
        let log = OpenOptions::new().append(true).open(folder.path().join("log")).unwrap();
        let mut command = command(&folder);
        match target {
            "/dev/stderr" => command.stderr(log),
            "/dev/fd/0" => command.stdin(log),
            _ => command.stdout(log),
        };
        command
            .args(["grade", "spec.aut", "s", "--csv", target, "--junit", target])
            .output()
            .unwrap();
        let log = read_to_string(folder.path().join("log")).unwrap();
        assert!(
            log.starts_with("earlier\n")
                && log.contains(",passed,1,1")
                && log.contains("<testsuites"),
            "{target}: {log}"
        );
    }
}

#[test]
fn a_result_is_not_written_over_an_input_or_another_result() {
    let folder = folder_with(&CLASS);
    for arguments in [
        &["grade", "spec.aut", "s", "--csv", "spec.aut"][..],
        &["grade", "spec.aut", "s", "--csv", "log", "--junit", "./log"],
        &["spec.aut", "--html", "spec.aut"],
    ] {
        let run = aut_in(&folder, arguments);
        assert!(
            run.status == 2 && run.stderr.contains("another file name"),
            "{}",
            run.transcript()
        );
    }
    assert!(
        CLASS.iter().all(|(name, text)| read_to_string(folder.path().join(name)).unwrap() == *text)
    );
}

#[test]
fn a_long_list_of_words_is_not_held_in_memory() {
    let script = "words /[ab]{16}c{30}/ limit 60000";
    let run = aut(&["--max-memory", "16", "-e", script]);
    assert_eq!((run.status, run.stdout.lines().count()), (0, 60_001));
    let records =
        aut(&["--max-memory", "16", "--json", "-e", "words /[ab]{13}/ limit 9000"]).records();
    assert_eq!(
        (records[0]["words"].as_array().unwrap().len(), &records[0]["more"]),
        (8192, &false.into())
    );
}

#[test]
fn a_list_that_a_limit_cuts_short_is_still_one_record() {
    let run = aut(&["--timeout", "0.5", "--json", "-e", "words /[ab]*/ limit 10 ** 9"]);
    let kinds = Vec::from_iter(run.records().into_iter().map(|record| record["kind"].clone()));
    assert!(run.status == 3 && (kinds == ["words", "limit"] || kinds == ["limit"]), "{kinds:?}");
}

#[test]
fn a_saved_transducer_loads_and_is_drawn() {
    let folder = folder_with::<&str>(&[]);
    let script = r#"T = fst < start p; final q; states r; p -a/"01", [req, ack]/eps-> q -'#'/'eps'-> p >;
        save T to "t.aut"; save T to "t.svg"; show load("t.aut"); show T"#;
    let shown = aut_in(&folder, &["-e", script]).stdout;
    assert!(
        shown.starts_with("fst <") && shown[..shown.len() / 2] == shown[shown.len() / 2..],
        "{shown}"
    );
    assert!(read_to_string(folder.path().join("t.svg")).unwrap().contains(">a/01"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_standard_stream_that_is_closed_is_an_empty_one() {
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", "\"$0\" /dev/stdin -e 'print 1' <&- >&- 2>&-", env!("CARGO_BIN_EXE_aut")]);
    assert_eq!(shell.status().unwrap().code(), Some(0));
}
