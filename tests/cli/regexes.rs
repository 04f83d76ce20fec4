//! Regular expressions in scripts: their meanings, their warnings and their errors.

use crate::{aut, aut_in, folder_with, script};

/// Each of these checks holds, and nothing is warned of.
fn hold(checks: &[&str]) {
    let run = script(&String::from_iter(checks.iter().map(|check| format!("check {check};\n"))));
    assert_eq!((run.status, &*run.stderr), (0, ""), "{}", run.stdout);
}

#[test]
fn literals_have_flags_assertions_and_lenient_signs() {
    hold(&[
        "/ask/i == /[aA][sS][kK]/",
        "/(?i:ä)b/ == /[äÄ]b/",
        "/a(?i)b|c/ == /a[bB]|[cC]/",
        "/a # one\n b/ix == /ab/i",
        r"/a$\n^b/m == /a\nb/",
        r"empty /a$\n/ | /a^b/ | /a\bb/",
        r"/a\Z\n?/ == /a\n?/",
        r"/[a ]*\ba\b[a ]*/ == /([a ]* )?a( [a ]*)?/",
        "/[ab]*(?<=a(?!bb)b*)/ == /[ab]*ab?/",
        "/(?>a|ab)b/ == /ab/",
        r#"/{"k":a{,2}}/ == /\{"k":a?a?\}/"#,
        r"/[\w-.][^[]\0/ == /[-.\w][^\[]\u{0}/",
        r#"/\Q[a/b]\E(?#[/)/ == "[a/b]""#,
        r#""Ä" in /\p{Lu}/ - /\P{Latin}/"#,
        "[req] in /.(?<![^a]b)/",
    ]);
}

#[test]
fn literals_keep_what_differs_from_other_dialects() {
    hold(&[
        "/[--a]/ == /-|a/",
        r"/[]-a]/ == /\]|-|a/",
        "/a{ 1 , 2 }/ == /aa?/",
        "/[a b] c{1 0}/x == /[ab]c{10}/",
        r#"/\v/ == "\u{b}""#,
        "/[ε∅]/ == {\"ε\", \"∅\"}",
    ]);
}

#[test]
fn backticks_enclose_a_word_without_escapes() {
    hold(&[
        r#"`a#\d"` == "a#\\d\"""#,
        r#"``a`b`` == "a`b""#,
        r#"`a``b` == "a``b""#,
        r#"`` `a` `` == "`a`""#,
        r#"` a ` == " a ""#,
        "`a\nb` . `(`* == /a\\nb\\(*/",
    ]);
}

#[test]
fn textbook_reads_the_signs_of_books() {
    hold(&[
        r#"textbook("(0 ∪ ϵ)·1∗ ∘ Σ") == /0?1*[01]/"#,
        r#"textbook("a^*b^+c⁺d^{*}") == /a*b+c+d*/"#,
        r#"textbook("a^12 + b¹² + (ab)^{2}^3") == /a{12}|b{12}|(ab){6}/"#,
        r#"textbook("(a²)⁺³ + b*^0") == /(aa){3,}|/"#,
        r#"textbook("(a+)b + c++d+") == /a+b|c+|d+/"#,
        r#"textbook("a^+b") == /aa*b/"#,
        r#"textbook("(a ∣ 𝜀)◦b⋆∑") == /a?b*./"#,
    ]);
}

/// What `call` is warned of, without the excerpts.
fn warnings_of(call: &str) -> Vec<String> {
    let stderr = aut(&["-e", &format!("A = {call};")]).stderr;
    stderr.lines().filter_map(|line| line.strip_prefix("warning: ")).map(String::from).collect()
}

#[test]
fn textbook_warns_of_the_signs_of_other_books() {
    for (text, warning) in [
        ("(0 U 1)*", "`U` is read as a symbol, not as union"),
        ("(a,b)*", "`,` is read as a symbol, not as union"),
        ("a.b.c", "`.` is read as a symbol, not as concatenation"),
        ("(a+eps)b", "`eps` is read as symbols, not as the empty word"),
        ("(e+0)1", "`e` is read as a symbol, not as the empty word"),
        ("Λ+a", "`Λ` is read as a symbol, not as the empty word"),
        ("a+{}", "`{}` is read as symbols, not as the empty language"),
        (r"0 \cup 1", r"`\cup` is read as symbols, not as union"),
        ("$a^{*}$", "`$` is read as a symbol, not as LaTeX"),
        ("[a+b]*", "`[` is read as a symbol, not as a bracket"),
        ("a{2}", "`{2}` is read as symbols, not as a count"),
        ("𝑎*", "`𝑎` is read as a symbol, not as the plain letter"),
        ("a+b+", "this `+` is read as union, not as \"one or more\""),
    ] {
        assert_eq!(warnings_of(&format!("textbook(`{text}`)")), [warning]);
    }
    hold(&[
        r#"textbook("a(.)b + (e)ps + 0(U)1") == /a\.b|eps|0U1/"#,
        r#"textbook("(a+e+i+o+u)* + LUR") == /[aeiou]*|LUR/"#,
        r#"textbook("αφ + a + b+") == /αφ|a|b+/"#,
    ]);
    assert_eq!(script(r#"show textbook "a.b";"#).stdout, "a(.)b\n");
}

#[test]
fn what_is_pasted_along_with_a_pattern_is_warned_of() {
    for (text, warning) in [
        ("~^[a-z]+$~i", "the signs `~` around this pattern"),
        (r"/https?:\/\/\S+/", "the slashes around this pattern"),
        (r#"r"\d+""#, "the quotes around this pattern"),
        ("'/^a/'", "the quotes around this pattern"),
        (r"\\d+", r"`\\d` is read as a backslash"),
        (r"[\w&&[^\d]]\w*", "this `[` is read as a symbol"),
        ("[a-z-[aeiou]]", "this `[` is read as a symbol"),
        (r"\p{Punct}", "this is read as a property of Unicode"),
        (r"\h{8}", r"`\h` is read as a blank"),
        (r"example\\.com", r"`\\.` is read as a backslash"),
        (r"^[a-z\\d]+\$", r"`\\d` is read as a backslash"),
        (r"[^\\.]+(\\.[^\\.]+)*", r"`\\.` is read as a backslash"),
        (r"^.{1,253}\$", r"this `\$` is read as a dollar sign"),
        (r"\w[^\\\\]", "these are read as two backslashes"),
        ("^${name}$", "this `${…}` is read as part of the pattern"),
        (r#"@"\d+""#, "the quotes around this pattern"),
    ] {
        let warnings = warnings_of(&format!("regex(`{text}`)"));
        assert!(matches!(&warnings[..], [one] if one.starts_with(warning)), "{warnings:?}");
    }
    for text in [
        r#""(?:\\.|[^"\\])*""#,
        r#""[^"\\]*(?:\\.[^"\\]*)*""#,
        r"^\\\\\w+",
        r"\d+\$",
        r"C:\\dos",
        r"\\d\d",
        r"\x5cd+",
        r"\~^a$~",
        "#[a-f]+#",
        r"\h+[[\]]",
        r"\[[^[]]",
    ] {
        assert_eq!(warnings_of(&format!("regex(`{text}`)")), [""; 0], "{text}");
    }
}

#[test]
fn options_say_where_a_match_may_stand() {
    hold(&[
        r#"regex(`a|b`, "python match") == regex(`\A(?:a|b)`, "python search")"#,
        r#"regex(`a|b`, "python fullmatch") == /a|b/"#,
        r#"regex(`a`, "js dgy search") == regex(`^a`, "js search")"#,
        r#"regex(`a`, "A search") == regex(`^a`, "search")"#,
        r#"regex(`^a$`, "D search") == /a/"#,
        r#"regex(`^a$`, "Dm search") == regex(`^a$`, "m search")"#,
        r#"regex(`(?>a+?)b`, "U") == /a+b/"#,
    ]);
    for (options, message) in [
        ("python y", "Python has no flag `y`"),
        ("match search", "exclude each other"),
        ("python re.IGNORECASE", "did you mean `i`?"),
    ] {
        let run = script(&format!("A = regex(`a`, \"{options}\");"));
        assert!(run.status == 2 && run.stderr.contains(message), "{}", run.transcript());
    }
}

#[test]
fn leading_look_aheads_are_not_built() {
    // The automaton for the first look-ahead alone has 2⁴⁰ states.
    let rule = r"^(?!.*a.{40}$)(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*\W)(?!.*\s).{8,}$";
    let checks = ["pcre", "js search", "python search"].map(|options| {
        format!(
            "check \"aA0!bbbb\" in regex(`{rule}|^$`, \"{options}\"); check \"aA0!bbbb\" in /{rule}/;"
        )
    });
    let run = aut(&["--max-memory", "200", "-e", &checks.concat()]);
    assert_eq!(run.status, 0, "{}", run.transcript());
}

const SLIPS: [&str; 13] = [
    "/(0+1)*01/",
    "/0*+1*/",
    "/(0 | 1)* 01/",
    "/(a + b)*abb/",
    "/a+ε/",
    "/(0 + 1)* 0/x",
    "/Σ*01/",
    "/(a ∪ λ)∗·b⁺/",
    "/(a|ϵ)∘b/",
    "/γελάω/",
    r"/x\d++/",
    "/(ab){4}+/i",
    "/a{n}/",
];

#[test]
fn warnings() {
    let others = [
        "for i from 1 to 3 { A = textbook(\"0^21\"); B = regex(`/^a$/i`, \"js\"); }",
        r#"A = regex(`[[:alpha:]]{1, 2}`, "python");"#,
        r#"A = regex(`\Aa{,3}[\uD800-\uD8FF]`, "js");"#,
        "A = /(alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa |lambda)/;",
    ];
    let scripts = SLIPS.map(|literal| format!("A = {literal};"));
    let warned = scripts
        .iter()
        .map(String::as_str)
        .chain(others)
        .map(|text| aut(&["-e", text]).transcript());
    insta::assert_snapshot!(Vec::from_iter(warned).join("\n"));
}

#[test]
fn both_spellings_in_a_warning_are_silent_and_the_second_means_the_same() {
    for literal in &SLIPS[..10] {
        let warning = aut(&["-e", &format!("A = {literal};")]).stderr;
        let help = warning.lines().find(|line| line.contains("help:")).unwrap();
        let spellings = Vec::from_iter(help.split('`').filter(|part| part.starts_with('/')));
        let [meant, kept] = spellings[..] else { panic!("{help}") };
        hold(&[&format!("{meant} != {kept}")]);
        assert_eq!(aut(&["-e", &format!("check {literal} == {kept};")]).status, 0, "{literal}");
    }
}

#[test]
fn ordinary_literals_are_silent() {
    let literals = r"/a+b/ /(a+b+)*/ /(ab)+c/ /(.+)@(.+)/ /(.+a)*/ /(a+b|c)/ /([ab]+c)/ /a+?b/ /γ\εια/ /[Σλ]/ /aε/ /x{id}/";
    let blanks = ["/a b/", "/(a | b) c/x", "/(?x) a | b/", r"/(\d) (\d)/", "/a # (b+c)\n/x"];
    hold(&[&format!(
        "not empty {}",
        Vec::from_iter(literals.split(' ').chain(blanks)).join(" | ")
    )]);
}

#[test]
fn what_show_regex_prints_reads_back_in_silence() {
    let mut rng = fastrand::Rng::with_seed(5);
    let pieces = [
        "a",
        "b",
        "a+",
        "b+",
        "(a+b|∅)",
        "(ba+b|∅)*",
        "[ ]",
        "(a[ ]|bb)",
        "[Σ]",
        "[λ]+",
        "[ε]",
        "γ",
        "[∪·]",
        "a{4}",
        r"\{n\}",
        "|",
    ];
    let mut literal =
        |_| format!("/{}/", String::from_iter((0..4).filter_map(|_| rng.choice(pieces))));
    let literals = Vec::from_iter((0..300).map(&mut literal));
    let shown =
        script(&String::from_iter(literals.iter().map(|text| format!("show regex {text};\n"))))
            .stdout;
    assert!(["{1,}", "[ ]", r"\Σ"].iter().all(|spelling| shown.contains(spelling)), "{shown}");
    assert_eq!(shown.lines().count(), literals.len());
    hold(&[&format!("not empty {}", Vec::from_iter(shown.lines()).join(" | "))]);
    let checks =
        shown.lines().zip(&literals).map(|(shown, text)| format!("check {shown} == {text};\n"));
    assert_eq!(script(&String::from_iter(checks)).status, 0);
}

#[test]
fn errors() {
    let scripts = [
        r"A = regex(`(a+)\1`);",
        r#"A = regex("a(b");"#,
        r#"A = regex("\\d(");"#,
        "A = regex(`` `[a` ``);",
        "P = `a**`; A = regex(P, \"python\");",
        "A = regex(/a/);",
        r#"A = regex(`a`, "i pyhton");"#,
        r#"A = regex(`a`, "grep");"#,
        r#"A = regex(`a`, "c# IgnoreCase");"#,
        r#"A = regex(`a`, "ruby match");"#,
        r#"A = regex(`a`, "ruby s");"#,
        r#"A = regex(`\xe9`, "ruby");"#,
        r#"A = regex(`[\v-x]`, "java");"#,
        r#"A = regex(`[a-z-[b]c]`, "dotnet");"#,
        r#"A = regex(`a`, "js rust");"#,
        r#"A = regex(`a`, "js x");"#,
        r#"A = regex(`a(?=b)`, "rust");"#,
        r#"A = regex(`\p{L}`, "python");"#,
        r#"A = regex(`a++`, "js");"#,
        r"A = regex(`(?>a*?b)`);",
    ];
    insta::assert_snapshot!(scripts.map(|text| aut(&["-e", text]).transcript()).join("\n"));
}

#[test]
fn leading_look_aheads_mean_what_they_do_further_in() {
    let mut rng = fastrand::Rng::with_seed(6);
    let heads = [
        "(?=.*a)",
        "(?!.*bb)",
        "(?=a|b$)",
        "(?!(?<!a)b)",
        "^",
        r"\b",
        "((?=ab)|b)",
        "(?=(?!aa).{2})",
    ];
    let tails = [".*", "a*b", "|b+", "|(?!a).*", "$", "(?=b)", ".?"];
    let check = |_| {
        let pieces =
            [&heads[..], &heads, &tails, &tails].map(|pieces| *rng.choice(pieces).unwrap());
        // A repetition hides the look-aheads from the rewriting.
        format!("/{0}/ == /(?:{0}){{1}}/", pieces.concat())
    };
    let checks = Vec::from_iter((0..200).map(check));
    hold(&Vec::from_iter(checks.iter().map(String::as_str)));
}

#[test]
fn a_script_that_is_included_or_loaded_is_warned_of_once() {
    let folder = folder_with(&[("slip.aut", "let A = /(0+1)*/;")]);
    for statement in [r#"include "slip.aut";"#, r#"B = load("slip.aut");"#] {
        let run = aut_in(&folder, &["-e", &format!("for i from 1 to 3 {{ {statement} }}")]);
        assert_eq!(run.stderr.matches("slip.aut:1:12").count(), 1, "{}", run.stderr);
    }
}

#[test]
fn a_word_is_tested_without_a_large_automaton() {
    let checks =
        r#"check "/a/bc" in /(\/[a-z]{1,1000}){1,1000}/; check "ab" not in /.*(?<=a.{40})/;"#;
    let run = aut(&["--max-memory", "100", "-e", checks]);
    assert_eq!(run.status, 0, "{}", run.transcript());
}
