//! Flags, streams, exit statuses and JSON.

use serde_json::json;

use crate::{ROOT, aut, aut_in, command, finish, folder_with, script};

#[test]
fn json_has_the_promised_fields() {
    let run = aut(&[
        "--json",
        "-e",
        "check /a|ab/ <= /a/;\ncheck \"a\" in !{};\nprint 42, [req, a];\nwords /a*/ limit 2;\nshow regex /a/;\nprint X",
    ]);
    insta::assert_snapshot!(run.transcript());
    let stats =
        &aut(&["--json", "--stats", "--witness", "any", "-e", "check /a*b|a/ <= /c/"]).records()[0];
    assert!(
        stats["seconds"].is_f64() && stats["least"] == false && stats["nodes"].is_u64(),
        "{stats}"
    );
    let steps = &aut(&["--json", "-e", "explain \"a\" in /a/"]).records()[0]["steps"];
    assert_eq!(
        steps,
        &json!([{ "prefix read": [], "states": "{q0}" }, { "prefix read": ["a"], "states": "{q1}" }])
    );
}

#[test]
fn each_script_has_its_own_names_and_the_highest_status_wins() {
    let folder = folder_with(&[
        ("a.aut", "A = /a/; check empty A; print 1"),
        ("b.aut", "print 2; print A; print 3"),
        ("c.aut", "print 4; print ("),
    ]);
    let run = aut_in(&folder, &["--json", "b.aut", "a.aut", "c.aut"]);
    let kinds: Vec<_> = run.records().iter().map(|record| record["kind"].clone()).collect();
    assert_eq!(
        (run.status, json!(kinds)),
        (2, json!(["print", "error", "check", "print", "error"]))
    );
    assert_eq!(aut_in(&folder, &["a.aut"]).status, 1);
    assert_eq!(
        finish(command(&folder).args(["-i", "a.aut"]), "print states(A)").stdout.lines().last(),
        Some("2")
    );
}

#[test]
fn standard_input_is_a_script() {
    assert_eq!(
        script("let A = nfa <\n start p;\n final p >\n;print states(A)").transcript(),
        "1\n[status 0]\n"
    );
    assert_eq!(finish(command(ROOT).arg("-"), "1 + 2 * 3 ** 2 % 4").stdout, "3\n");
}

#[test]
fn bad_flags_are_usage_errors() {
    for flags in [
        ["--timeout", "0"],
        ["--timeout", "nan"],
        ["--max-memory", "0"],
        ["--algorithm", "magic"],
        ["--witness", "some"],
    ] {
        assert_eq!(aut(&flags).status, 2, "{flags:?}");
    }
    insta::assert_snapshot!(aut(&["--help"]).stdout);
    assert!(aut(&["completions", "bash"]).stdout.contains("--max-memory"));
}

#[test]
fn colours_come_only_when_wanted() {
    let is_colored = |flag| {
        let run = aut(&["--color", flag, "-e", "check empty {}; X"]);
        [run.stdout, run.stderr].map(|text| text.contains('\x1b'))
    };
    assert_eq!(["auto", "never", "always"].map(is_colored), [[false; 2], [false; 2], [true; 2]]);
}

#[test]
fn keywords_work_as_names_and_scopes_are_as_promised() {
    let run = script(
        "let start = 1; let final = 2; table = /a/; count = 3; check = 4; limit = /b/; words = limit; A' = table;
        print count(table) + count + check + start + final; show regex table; words words* limit 1;
        let F(x) = x + start; start = 100; i = 7; for i from 1 to 3 { last = F(i) } for j from 2 to 1 { last = 0 } print last, i, (0 - 7) % 3",
    );
    assert_eq!(run.stdout, "11\n/a/\n\"\"\n… and more\n4, 7, 2\n");
}

#[test]
fn a_page_stands_alone_and_keeps_names_as_text() {
    let text = "# A <b>note</b> on `A`.\nA = nfa < start '<b>'; final '&'; '<b>' -'\"'-> '&'; >;\nshow A;\nexplain determinize(A);\ncheck empty A;\nX";
    let folder = folder_with(&[("a.aut", text)]);
    assert_eq!(aut_in(&folder, &["a.aut", "--html", "a.html"]).status, 2);
    let page = std::fs::read_to_string(folder.path().join("a.html")).unwrap();
    for part in [
        "<p>A &lt;b&gt;note&lt;/b&gt; on <code>A</code>.</p>",
        "<svg",
        "<td>{&lt;b&gt;}</td>",
        "result fails",
        "result error",
    ] {
        assert!(page.contains(part), "{part}");
    }
    assert!(!page.contains("<b>") && !page.contains("src=") && !page.contains("<link"));
}
