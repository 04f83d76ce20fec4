//! Answers that need no engine, and patterns that are broken.

use fastrand::Rng;

use super::samples::{automaton, damaged, pattern};
use crate::automata::{Budget, Limit};
use crate::diagnostic::{Failure, Source};
use crate::syntax::parse;
use crate::syntax::regex::{Options, engine_regex};

#[test]
fn each_dialect_has_its_own_meanings() {
    // The verdicts of pcre, python, js and rust; `-` is a refusal.
    let cases = [
        (r"\d", "", "٣", "nyny"),
        (r"\w", "", "\u{301}", "nnny"),
        (r"\s", "", "\x1c", "nynn"),
        (r"\s", "", "\u{feff}", "nnyn"),
        (".", "", "\r", "yyny"),
        (".", "", "😀", "yyyy"),
        ("^a$", "search", "a\n", "yynn"),
        ("\n^", "m", "\n", "nyyy"),
        (r"a\Z", "search", "a\n", "ynn-"),
        (r"\B", "", "", "ynyy"),
        ("k", "i", "\u{212a}", "yyny"),
        ("k", "i u", "\u{212a}", "yyyy"),
        ("i", "i", "ı", "nynn"),
        ("é", "i ascii", "É", "nnnn"),
        (r"\p{Lu}", "i", "a", "n-yy"),
        (r"\v", "", "\n", "ynnn"),
        ("a{,2}", "", "aa", "nyn-"),
        ("a++a", "", "aa", "nn-y"),
        ("(?>a|ab)c", "", "abc", "nn--"),
        ("[a&&b]", "", "&", "yyyn"),
        ("[^]a]", "", "b", "yyny"),
        (r"[\w-.]", "", "-", "y-y-"),
        ("[a b]", "x", " ", "yy-n"),
        (r"\uD83D[\uDE00-\uDE4F]", "", "😀", "yny-"),
        (r"[\u0080-\uffff]+", "", "😀", "nnyn"),
        (r"(a)\2", "", "a\x02", "--y-"),
    ];
    assert_verdicts(["pcre", "python", "js", "rust"], &cases);
}

#[test]
fn so_have_java_ruby_go_and_dotnet() {
    let cases = [
        (".", "", "\r", "nyyy"),
        (".", "m", "\n", "nynn"),
        ("^a$", "search", "b\na\nb", "nynn"),
        ("^a$", "search", "a\r\n", "ynnn"),
        ("^", "m", "", "nyyy"),
        (r"\d", "", "٣", "nnny"),
        (r"\s", "", "\x0b", "yyny"),
        (r"\h", "", "f", "ny--"),
        (r"a\b.", "", "aé", "nnyn"),
        (r"\p{Alpha}", "", "é", "nyy-"),
        (r"\p{IsGreek}", "", "ἀ", "yyyn"),
        (r"\p{InCombiningDiacriticalMarks}", "", "\u{301}", "yy--"),
        ("[[:alpha:]]", "", "é", "nyn-"),
        ("[a-z&&[^b]]", "", "a", "yynn"),
        ("[a-z-[b]]", "", "a", "yyny"),
        ("[a-z-[b]]", "", "b", "yynn"),
        ("é", "i", "É", "nyyy"),
        ("[a-z]", "i", "\u{212a}", "nyyy"),
        (r"[\w]", "i", "\u{212a}", "nnyy"),
        ("a{1,2}+", "", "aaa", "ny--"),
        ("a{2}?", "", "", "nynn"),
        ("a(?i)b|c", "", "c", "ynyy"),
        ("(?:a+){2}+", "", "aa", "ny--"),
    ];
    assert_verdicts(["java", "ruby", "go", "dotnet"], &cases);
}

/// Each case has a pattern, its flags, a word, and a verdict for each dialect.
fn assert_verdicts(dialects: [&str; 4], cases: &[(&str, &str, &str, &str)]) {
    for &(pattern, flags, word, expected) in cases {
        let verdict = |dialect| match automaton(pattern, &format!("{dialect} {flags}")) {
            Ok(automaton) if automaton.accepts(&word.into(), &Budget::default()).unwrap() => 'y',
            Ok(_) => 'n',
            Err(_) => '-',
        };
        let verdicts = String::from_iter(dialects.map(verdict));
        assert_eq!(verdicts, expected, "{pattern} ({flags}) on {word:?}");
    }
}

#[test]
fn what_is_not_regular_is_refused_by_name() {
    let cases = [
        (r"(a)\1", "pcre", "back-reference"),
        (r"(a)\g{-1}", "pcre", "back-reference"),
        (r"(?P<n>a)(?P=n)", "python", "back-reference"),
        (r"\1(a)", "js", "back-reference"),
        (r"\k<n>(?<n>a)", "js", "back-reference"),
        (r"\((?R)?\)", "pcre", "recursion"),
        (r"(a)(?-1)", "pcre", "recursion"),
        (r"(a)\g<1>", "pcre", "recursion"),
        ("(a)?(?(1)b|c)", "python", "conditional"),
        ("(?>a+?b?)", "pcre", "atomic"),
        ("(a?|b)*+", "pcre", "possessive"),
        ("a(*SKIP)b", "pcre", "verb"),
        (r"(a)\12", "java", "back-reference"),
        (r"(?<n>a)\g<n>", "ruby", "recursion"),
        ("(?~ab)", "ruby", "absence"),
        (r"(?<n>a)\<n>", "dotnet", "back-reference"),
        ("(?<n>a)(?<-n>b)", "dotnet", "balancing"),
    ];
    for (pattern, options, name) in cases {
        let failure = automaton(pattern, options).unwrap_err();
        assert!(
            matches!(&failure, Failure::Refused(problem) if problem.message.contains(name)),
            "{failure:?}"
        );
    }
}

#[test]
fn nesting_meets_a_limit() {
    let cases = [("(", ")", "pcre"), ("(?=", ")", "js"), ("[", "]", "rust"), ("", "*", "rust")];
    for (open, close, options) in cases {
        let text = format!("{}a{}", open.repeat(50_000), close.repeat(50_000));
        assert!(
            matches!(automaton(&text, options), Err(Failure::Limit(Limit::Size { .. }))),
            "{open}"
        );
    }
}

#[test]
fn damaged_patterns_get_an_answer_or_a_place() {
    let (mut rng, budget, mut refused) = (Rng::with_seed(4), Budget::default(), 0);
    let signs = Vec::from_iter("\\\\\\[[]](){}|*+?^$-,:<>=!#' \n0189uxcpPQEεΣé😀".chars());
    for _ in 0..2500 {
        let whole = pattern(&mut rng, 2);
        let mut text = (0..rng.u8(1..5)).fold(whole, |text, _| damaged(&mut rng, &text, &signs));
        text.truncate(text.floor_char_boundary(rng.usize(1..60)));
        for options in [
            "pcre",
            "python x",
            "js i",
            "js u search",
            "rust x",
            "java x",
            "ruby i",
            "go",
            "dotnet i",
        ] {
            let problems = match engine_regex(&text, Options::parse(options).unwrap(), &budget) {
                Ok((_, warnings)) => warnings,
                Err(Failure::Refused(problem)) => vec![problem],
                Err(Failure::Limit(limit)) => panic!("{text}: {limit}"),
            };
            for problem in problems {
                assert!(
                    text.get(problem.place.unwrap()).is_some() && problem.help.is_some(),
                    "{text}"
                );
                refused += 1;
            }
        }
        for script in [format!("/{text}/"), format!("/{text}/ix"), format!("alphabet [{text}]")] {
            let parsed =
                parse(&Source::new("", script.clone()), crate::syntax::Form::Script, &budget);
            for diagnostic in parsed.map_or_else(|error| vec![error], |(_, warnings)| warnings) {
                assert!(script.get(diagnostic.places[0].0.span.range()).is_some(), "{script}");
            }
        }
    }
    assert!((6000..20_000).contains(&refused), "{refused}");
}
