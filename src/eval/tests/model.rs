//! Languages over {a, b} as plain sets of their short words. No automaton code is shared with it.

use std::collections::BTreeSet;

use fastrand::Rng;

/// The model knows all words up to this length.
pub(super) const HORIZON: usize = 6;

pub(super) type Words = BTreeSet<String>;

/// In shortlex order.
pub(super) fn all_words() -> impl Iterator<Item = String> {
    let spell = |length: usize, bits: usize| {
        (0..length).rev().map(|at| ['a', 'b'][bits >> at & 1]).collect()
    };
    (0..=HORIZON).flat_map(move |length| (0..1 << length).map(move |bits| spell(length, bits)))
}

pub(super) fn those(has: impl Fn(&str) -> bool) -> Words {
    all_words().filter(|word| has(word)).collect()
}

pub(super) fn concat(left: &Words, right: &Words) -> Words {
    those(|word| {
        (0..=word.len()).any(|cut| left.contains(&word[..cut]) && right.contains(&word[cut..]))
    })
}

pub(super) fn power(words: &Words, count: usize) -> Words {
    (0..count).fold(those(str::is_empty), |product, _| concat(&product, words))
}

fn star(words: &Words) -> Words {
    power(&(words | &those(str::is_empty)), HORIZON)
}

/// An expression, and its words up to the horizon.
#[derive(Clone, Debug)]
pub(super) struct Language {
    pub(super) text: String,
    pub(super) words: Words,
}

fn language(text: String, words: Words) -> Language {
    Language { text, words }
}

pub(super) fn nfa(rng: &mut Rng) -> Language {
    let count = rng.usize(1..=5);
    let mut some =
        |most: usize| Vec::from_iter((0..rng.usize(1..=most)).map(|_| rng.usize(..count)));
    let (initial, finals) = (some(2), some(3));
    let label = |rng: &mut Rng| ["a", "a", "a", "b", "b", "b", "eps"][rng.usize(..7)];
    let moves: Vec<_> = (0..rng.usize(..4 * count))
        .map(|_| (rng.usize(..count), label(rng), rng.usize(..count)))
        .collect();
    let step = |states: BTreeSet<usize>, label: &str| {
        BTreeSet::from_iter(
            moves.iter().filter(|m| states.contains(&m.0) && m.1 == label).map(|m| m.2),
        )
    };
    let close = |states| {
        (0..count).fold(states, |states: BTreeSet<usize>, _| &states | &step(states.clone(), "eps"))
    };
    let words = those(|word| {
        let start = close(initial.iter().copied().collect());
        let end = word.chars().fold(start, |states, c| close(step(states, &c.to_string())));
        finals.iter().any(|state| end.contains(state))
    });
    let items = [("start", &initial), ("final", &finals)]
        .into_iter()
        .flat_map(|(role, states)| states.iter().map(move |state| format!("{role} {state};")));
    let items: String =
        items.chain(moves.iter().map(|(p, label, q)| format!("{p} -{label}-> {q};"))).collect();
    language(format!("nfa < {items} >"), words)
}

pub(super) fn finite_set(rng: &mut Rng, lengths: std::ops::RangeInclusive<usize>) -> Language {
    let word = |rng: &mut Rng| {
        String::from_iter((0..rng.usize(lengths.clone())).map(|_| rng.char('a'..='b')))
    };
    let words: Words = (0..rng.usize(..6)).map(|_| word(rng)).collect();
    language(format!("{words:?}"), words)
}

/// The text between the slashes.
fn pattern(rng: &mut Rng, depth: usize) -> Language {
    if depth == 0 {
        let atoms: [(&str, &[&str]); 7] = [
            ("a", &["a"]),
            ("b", &["b"]),
            (".", &["a", "b"]),
            ("[^a]", &["b"]),
            ("[a-z]", &["a", "b"]),
            ("ε", &[""]),
            ("∅", &[]),
        ];
        let (text, words) = atoms[rng.usize(..7).min(rng.usize(..9))];
        return language(text.to_owned(), those(|word| words.contains(&word)));
    }
    let (Language { text: x, words: xs }, Language { text: y, words: ys }) =
        (pattern(rng, depth - 1), pattern(rng, depth - 1));
    let (min, more) = (rng.usize(..3), rng.usize(..3));
    match rng.u8(..8) {
        0..3 => language(format!("{x}{y}"), concat(&xs, &ys)),
        3..5 => language(format!("({x}|{y})"), &xs | &ys),
        5 => language(format!("({x})*"), star(&xs)),
        6 => language(format!("({x}){{{min},}}"), concat(&power(&xs, min), &star(&xs))),
        _ => language(
            format!("({x}){{{min},{}}}", min + more),
            (min..=min + more).flat_map(|count| power(&xs, count)).collect(),
        ),
    }
}

/// With every operation whose short words depend only on the short words of its operands.
pub(super) fn expression(rng: &mut Rng, depth: usize) -> Language {
    if depth == 0 || rng.u8(..8) == 0 {
        return match rng.u8(..8) {
            0 => finite_set(rng, 0..=3),
            1..4 => {
                let inner = pattern(rng, 3);
                language(format!("/{}/", inner.text), inner.words)
            }
            _ => nfa(rng),
        };
    }
    let (Language { text: x, words: xs }, Language { text: y, words: ys }) =
        (expression(rng, depth - 1), expression(rng, depth - 1));
    let count = rng.usize(..3);
    match rng.u8(..21) {
        0..3 => language(format!("({x} & {y})"), &xs & &ys),
        3..6 => language(format!("({x} | {y})"), &xs | &ys),
        6..8 => language(format!("({x} - {y})"), &xs - &ys),
        8 => language(format!("({x} ^ {y})"), &xs ^ &ys),
        9..12 => language(format!("(!{x})"), those(|word| !xs.contains(word))),
        12..14 => language(format!("({x} . {y})"), concat(&xs, &ys)),
        14 => language(format!("({x}*)"), star(&xs)),
        15 => language(format!("({x}+)"), concat(&xs, &star(&xs))),
        16 => language(format!("({x}?)"), those(|word| word.is_empty() || xs.contains(word))),
        17 => language(format!("({x} ** {count})"), power(&xs, count)),
        18 => language(
            format!("repeat({x}, {count}, 2)"),
            (count..=2).flat_map(|count| power(&xs, count)).collect(),
        ),
        19 => language(
            format!("reverse({x})"),
            xs.iter().map(|word| word.chars().rev().collect()).collect(),
        ),
        _ => {
            let keeping = ["determinize", "minimize", "trim", "complete", "remove_eps", "reduce"];
            language(format!("{}({x})", keeping[rng.usize(..keeping.len())]), xs)
        }
    }
}
