//! What is written reads back, and damaged files are refused or read but never crash a reader.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{Content, Format, Options, decode, read, write};
use crate::automata::random::{AWKWARD, random_automaton};
use crate::automata::{Automaton, Budget, Threshold, Thresholds};
use crate::diagnostic::Failure;

const FORMATS: [Format; 6] =
    [Format::Jflap, Format::Mata, Format::Timbuk, Format::Ba, Format::Att, Format::Dot];

fn read_back(bytes: Vec<u8>) -> Result<Content, Failure> {
    read(&decode(bytes, &mut Vec::new())?, &Options::default(), &mut Vec::new(), &Budget::default())
}

fn assert_reads_as(bytes: Vec<u8>, expected: &Automaton, text: &str) {
    match read_back(bytes) {
        Ok(Content::Automaton(found)) => {
            assert_eq!(found.least_difference(expected, &Budget::default()), Ok(None), "{text}")
        }
        other => panic!("{other:?} for\n{text}"),
    }
}

#[test]
fn what_is_written_reads_back_or_is_refused() {
    let rng = &mut Rng::with_seed(50);
    for round in 0..900 {
        let automaton = random_automaton(rng, 4, round % 3);
        for format in FORMATS {
            match write(format, &automaton, None, &Budget::default()) {
                Ok(file) => assert_reads_as(file.text.clone().into(), &automaton, &file.text),
                Err(refusal) => {
                    assert!(round % 3 > 0 && format != Format::Dot, "{format:?}: {refusal:?}")
                }
            }
        }
    }
}

/// Found by fuzzing.
#[test]
fn symbols_that_look_like_a_script_read_back() {
    for symbol in ["=", "=a", "nfa", "*", "→", "Epsilon", "4294967295"] {
        let automaton = Automaton::builder().start("p").accept("q").step("p", symbol, "q");
        let automaton = automaton.build(&Budget::default()).unwrap();
        for format in [Format::Mata, Format::Timbuk, Format::Ba, Format::Att, Format::Dot] {
            let text = write(format, &automaton, None, &Budget::default()).unwrap().text;
            assert_reads_as(text.clone().into(), &automaton, &text);
        }
    }
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let automaton =
        Automaton::builder().start("p").accept("q").step("p", "é", "q").step("q", "a", "p");
    let automaton = automaton.build(&Budget::default()).unwrap();
    for format in FORMATS {
        let text = write(format, &automaton, None, &Budget::default()).unwrap().text;
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            Vec::from_iter(text.encode_utf16().flat_map(bytes))
        };
        let variants = [
            format!("\u{feff}{text}").into(),
            utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            encoding_rs::WINDOWS_1252.encode(&text).0.into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.trim_end().into(),
            text.replace(' ', "\u{a0}").into(),
            text.replace('é', "e\u{301}").into(),
        ];
        variants.into_iter().for_each(|bytes| assert_reads_as(bytes, &automaton, &text));
    }
}

#[test]
fn guards_are_written_with_all_their_variables() {
    let text =
        "@NFA-bits\n%Initial p\n%Final !p\np a10 & !a2 | a1 q\nq (a3 | !a3) & !(a1 & a2) p\n";
    let Ok(Content::Automaton(automaton)) = read_back(text.into()) else { panic!() };
    let least = automaton.least_word_not_in(
        &Automaton::builder().build(&Budget::default()).unwrap(),
        &Budget::default(),
    );
    assert_eq!(least.unwrap().unwrap().to_string(), "[0001]");
    for format in [Format::Mata, Format::Timbuk, Format::Att, Format::Dot] {
        let file = write(format, &automaton, None, &Budget::default()).unwrap();
        assert_reads_as(file.text.clone().into(), &automaton, &file.text);
    }
}

#[test]
fn variables_that_look_like_constants_or_formulas_are_written_in_quotes() {
    let text = "@NFA-bits\n%Initial p\n%Final q\np \"true\" & !\"0\" & \"~a\" q\n";
    let Ok(Content::Automaton(automaton)) = read_back(text.into()) else { panic!() };
    let file = write(Format::Mata, &automaton, None, &Budget::default()).unwrap();
    assert!(file.text.contains(r#"!"0" & "true" & "~a""#), "{}", file.text);
    assert_reads_as(file.text.clone().into(), &automaton, &file.text);
}

/// Found by fuzzing: written out, such names made the file look binary.
#[test]
fn a_variable_with_control_characters_is_not_written() {
    let text = "@NFA-bits\n%Initial p\n%Final p\np a\u{1} p\n";
    let Ok(Content::Automaton(automaton)) = read_back(text.into()) else { panic!() };
    let written = write(Format::Mata, &automaton, None, &Budget::default());
    assert!(matches!(written, Err(Failure::Refused(_))));
}

#[test]
fn numbered_states_of_mata_keep_their_names_and_identity() {
    let text = "@NFA\n%States q5\n%Initial \"q70\"\n%Final !q70 & !70 & !q3\nq70 a 70\n70 b q070\nq070 c q3\nq3 d q987654321\n";
    let Ok(Content::Automaton(automaton)) = read_back(text.into()) else { panic!() };
    let name = |state| automaton.names.get(state);
    let moves =
        automaton.nfa.all_moves().map(|(source, m)| format!("{}>{}", name(source), name(m.target)));
    assert_eq!(Vec::from_iter(moves), ["q3>q987654321", "q70>70", "70>q070", "q070>q3"]);
    assert_eq!(Vec::from_iter(automaton.nfa.finals().map(name)), ["q5", "q070", "q987654321"]);
    assert_eq!(name(automaton.nfa.initial()[0]), "q70");
}

/// One for each reader that has no writer, and for the rarer paths of the others.
const SAMPLES: [&str; 14] = [
    "Title;;\n\nState;a;\"b,c\"\n->p;{p,q};q\n*q;-;\"p;q\"\n",
    "| δ | a | ε |\n|---|---|---|\n| → **p** | {p, q} | p |\n| \\*q | ∅ | |\n",
    "       a   b\n-> p   p   p, q\n * q       q\n",
    ",,0,1,final\n->,p,p,q,no\n,q,q,,yes\n",
    "# note\nS -> aS | 'if' S' ; S' → \"xy\" | ε\n  | bS # more\n<a b> ::= c <a b>\n",
    "@NFA 1 \"2\" * 0 $ a b\n0 a 1 # note\n1 @epsilon \"2\"\n3\n",
    r#"{"states":[{"id":0,"isFinal":true}],"transitions":[{"from":0,"to":0,"read":"é[a-c]"},{"from":0,"to":0,"read":"!(a&b)"}],"initialState":0,"config":{"type":"FSA"}}"#,
    r#"{"nodes":[{"text":"q_0","isAcceptState":true}],"links":[{"type":"StartLink","node":0},{"type":"Link","nodeA":0,"nodeB":0,"text":"\\alpha, 0-9"}]}"#,
    "<structure><type>grammar</type><production><left>S</left><right>aS</right></production><production><left>S</left><right/></production></structure>",
    "<structure type=\"regex\"><structure type=\"input_alph\"><symbol>if</symbol></structure><structure type=\"exp\"><exp>(if+!)*a</exp></structure></structure>",
    "<structure><type>moore</type><state id=\"0\"><initial/><output>x</output></state><transition><from>0</from><to>0</to><read>a</read></transition></structure>",
    "strict digraph { s [shape=point]; s -> p; subgraph F { p [label=\"{p|1}\"] } p -> subgraph F {} [dir=both, label=<a / &alpha;<br/>b/c>] }",
    "digraph { s [shape=point]; s -> p; p -> p [label=\"a|b, [10-12], \\u0020-z, &#949;, \\T\"]; p [peripheries=2] }",
    "@NFA-intervals\n%Alphabet-utf\n%Epsilon [x-y]\n%Initial p & q\n%Final q\np ([a-z] & ![m]) | [2-7] q\n",
];

#[test]
fn damaged_files_get_a_remark_inside_their_text() {
    let (rng, budget) = (&mut Rng::with_seed(51), &Budget::default());
    let options = ["", "traces", "shorthand", "start=p"].map(|list| Options::parse(list).unwrap());
    for sample in SAMPLES {
        let reads = |options| read(sample, options, &mut Vec::new(), budget);
        assert!(
            options.iter().any(|options| !matches!(reads(options), Err(_) | Ok(Content::Script))),
            "{sample}"
        );
    }
    let written = FORMATS.into_iter().cycle().take(3000).filter_map(|format| {
        write(format, &random_automaton(rng, 2, 0), None, budget).ok().map(|file| file.text)
    });
    let files =
        Vec::from_iter(written.chain(SAMPLES.into_iter().cycle().take(7000).map(String::from)));
    for file in files {
        let (cut, resume) = (
            file.floor_char_boundary(rng.usize(..file.len())),
            [rng.usize(..40), rng.usize(..3)][rng.usize(..2)],
        );
        let rest = file.get(cut + resume..).filter(|_| rng.u8(..4) > 0).unwrap_or_default();
        let own = rng.choice(Vec::from_iter(file.chars())).unwrap().to_string();
        let text = format!(
            "{}{}{rest}",
            &file[..cut],
            [AWKWARD[rng.usize(..AWKWARD.len())], &own][rng.usize(..2)]
        );
        let mut problems = Vec::new();
        if let Err(Failure::Refused(problem)) =
            read(&text, &options[rng.usize(..6) % 4], &mut problems, budget)
        {
            problems.push(problem);
        }
        assert!(
            problems
                .into_iter()
                .flat_map(|problem| problem.place)
                .all(|place| text.get(place).is_some()),
            "{text}"
        );
    }
}

/// A random automaton, and its table in a random style. With `has_slip`, one cell names no row.
fn random_table(rng: &mut Rng, has_slip: bool) -> (Automaton, String) {
    let names =
        [["p", "q", "r"], ["0", "1", "2"], ["q0", "q1", "q2"], ["a", "b", "c"]][rng.usize(..4)];
    let symbols =
        &[["a", "b", "c"], ["0", "1", "2"], ["req", "ack", "+"]][rng.usize(..3)][..rng.usize(1..4)];
    let separator = [",", ", ", ";", "\t", " | ", "  ", "|"][rng.usize(..7)];
    let is_plain = separator == "  ";
    let (start, slip) = (rng.usize(..3), (rng.usize(..3), rng.usize(..symbols.len())));
    let corner = ["", "δ", "State", "Zustände"][rng.usize(..4)];
    let mut rows =
        vec![Vec::from_iter([corner].iter().chain(symbols).map(|cell| cell.to_string()))];
    let mut builder = Automaton::builder().start(names[start]);
    for (row, name) in names.into_iter().enumerate() {
        let is_final = rng.bool() || row == 2;
        if is_final {
            builder = builder.accept(name);
        }
        let arrow = if row == start { ["->", "→ ", ">"][rng.usize(..3)] } else { "" };
        let mut cells = vec![format!("{arrow}{}{name}", if is_final { "*" } else { "" })];
        for (column, symbol) in symbols.iter().enumerate() {
            let targets = Vec::from_iter(names.into_iter().filter(|_| rng.u8(..3) == 0));
            builder =
                targets.iter().fold(builder, |builder, target| builder.step(name, symbol, target));
            cells.push(match targets[..] {
                _ if has_slip && slip == (row, column) => "z".to_owned(),
                [] => ["-", "∅", ""][rng.usize(..if is_plain { 2 } else { 3 })].to_owned(),
                [only] if rng.bool() => only.to_owned(),
                _ => format!("{{{}}}", targets.join([",", ", "][rng.usize(..2)])),
            });
        }
        rows.push(cells);
    }
    let (width, edge) = (if is_plain { 12 } else { 0 }, if separator == "|" { "|" } else { "" });
    let mut text = ["", "Question 1\n", "My first automaton\n\n", "# Exercise\n", "M = (Q, F)\n"]
        [rng.usize(..5)]
    .to_owned();
    for cells in rows {
        let cells = Vec::from_iter(cells.iter().map(|cell| format!("{cell:width$}")));
        text += &format!(
            "{edge}{}{edge}\n{}",
            cells.join(separator),
            ["", "", "\n", "-----\n"][rng.usize(..4)]
        );
    }
    (builder.build(&Budget::default()).unwrap(), text)
}

#[test]
fn a_table_reads_the_same_in_every_style_and_a_slip_in_it_is_named() {
    let rng = &mut Rng::with_seed(52);
    for _ in 0..800 {
        let (automaton, text) = random_table(rng, false);
        assert_reads_as(text.clone().into(), &automaton, &text);
        let (_, text) = random_table(rng, true);
        match read_back(text.clone().into()) {
            Err(Failure::Refused(problem)) => {
                assert_eq!(&text[problem.place.unwrap()], "z", "{}\n{text}", problem.message)
            }
            other => panic!("{other:?} for\n{text}"),
        }
    }
}

#[test]
fn the_quick_way_reads_what_the_careful_way_does() {
    let rng = &mut Rng::with_seed(51);
    let kinds = [
        ("@NFA\n%Initial q0\n%Final q1\n", "q{p} {a} q{q}", ""),
        ("@NFA-bits\n%Initial 0\n%Final 1\n", "{p} ({a} & !b) {q}", ""),
        (
            "@NFA-bits\n%Initial 0\n",
            "{p} !c & {a} &!b& !true&d | (!!c & !{a} & b & x7 & d) {q}",
            "",
        ),
        ("[q0]\n", "{a},[q{p}]->[q{q}]", "[q1]\n"),
        ("", "{a},{p}->{q}", "1\n"),
        ("Ops a:1\nFinal States q1\nTransitions\nx -> q0\n", "{a}(q{p}) -> q{q}:0", ""),
        ("", "{p}\t{q}\t{a}\t{a}", "1\n"),
        ("", "{p} {q} {a}", "1\n"),
    ];
    let slips = ["0", "7", "q", " ", "\t", "#", "\"", "\\", ":", ",", "\n", "é", "123456789", "]"];
    let (mut outcomes, mut reordered) = ([0; 2], 0);
    for (head, pattern, foot) in kinds.into_iter().cycle().take(2400) {
        let mut text = head.to_owned();
        for _ in 0..20 {
            let label = ["a", "a1", "0", "2", "<eps>"][rng.usize(..5).min(rng.usize(..5))];
            let line = pattern.replace("{a}", label).replace("{p}", &rng.usize(..12).to_string());
            let mut line = line.replace("{q}", &rng.usize(..12).to_string());
            if rng.u8(..15) == 0 {
                line.insert_str(rng.usize(..=line.len()), slips[rng.usize(..slips.len())]);
            }
            text += &(line + "\n");
        }
        text += foot;
        let [quick, careful] = [0, u64::MAX].map(|lines| {
            let moved = Thresholds::with(Threshold::CarefulLines, lines);
            let (budget, mut warnings) = (Budget::default(), Vec::new());
            let budget = &budget.with_thresholds(Some(moved.into()));
            let found = read(&text, &Options::default(), &mut warnings, budget);
            (found.is_ok(), format!("{found:?} {warnings:?}"))
        });
        assert_eq!(quick, careful, "{text}");
        let [as_they_come, ascending] = [u64::MAX, 3].map(|states| {
            let moved = Thresholds::with(Threshold::StatesAsTheyCome, states);
            let budget = &Budget::default().with_thresholds(Some(moved.into()));
            let Ok(Content::Automaton(it)) =
                read(&text, &Options::default(), &mut Vec::new(), budget)
            else {
                return Default::default();
            };
            let (nfa, name) = (&it.nfa, |state| it.names.get(state).into_owned());
            let states = nfa
                .states()
                .map(|p| format!("{} {} {}", name(p), nfa.is_initial(p), nfa.is_final(p)));
            let moves = nfa
                .all_moves()
                .map(|(p, m)| format!("{} {:?} {}", name(p), m.class, name(m.target)));
            Vec::from_iter(states.chain(moves))
        });
        reordered += usize::from(as_they_come != ascending);
        assert_eq!(BTreeSet::from_iter(as_they_come), BTreeSet::from_iter(ascending), "{text}");
        outcomes[usize::from(quick.0)] += 1;
    }
    assert!(
        outcomes.iter().all(|&count| count > 200) && reordered > 200,
        "{outcomes:?} {reordered}"
    );
}
