//! The shared table against the model and against the general engine.

use fastrand::Rng;

use super::model::{Language, all_words, concat, expression, finite_set, power, those};
use super::{assert_all_hold, run, values, verdicts};

fn fixed(rng: &mut Rng, length: usize, depth: usize) -> Language {
    if depth == 0 {
        let Language { text, words } =
            if rng.bool() { expression(rng, 2) } else { finite_set(rng, length..=length) };
        return Language {
            text: format!("fixed({text}, {length})"),
            words: those(|word| word.len() == length && words.contains(word)),
        };
    }
    let cut = rng.usize(..=length);
    let [x, y, head, tail, half] =
        [length, length, cut, length - cut, length / 2].map(|length| fixed(rng, length, depth - 1));
    let (text, words) = match rng.u8(..7) {
        0 => (format!("({} & {})", x.text, y.text), &x.words & &y.words),
        1 => (format!("({} | {})", x.text, y.text), &x.words | &y.words),
        2 => (format!("({} - {})", x.text, y.text), &x.words - &y.words),
        3 => (format!("({} ^ {})", x.text, y.text), &x.words ^ &y.words),
        4 => (
            format!("(!{})", x.text),
            those(|word| word.len() == length && !x.words.contains(word)),
        ),
        5 if length.is_multiple_of(2) => (format!("({} ** 2)", half.text), power(&half.words, 2)),
        _ => (format!("({} . {})", head.text, tail.text), concat(&head.words, &tail.words)),
    };
    Language { text, words }
}

#[test]
fn the_table_agrees_with_the_model_and_the_general_engine() {
    let rng = &mut Rng::with_seed(30);
    for round in 0..120 {
        let length = round % 6;
        let (x, y) = (fixed(rng, length, 1 + round % 2), fixed(rng, length, 1));
        let setting = format!("alphabet a, b; X = {}; Y = {};", x.text, y.text);
        let least = |is_wrong: fn(bool, bool) -> bool| {
            let word = all_words().find(|word| {
                word.len() == length && is_wrong(x.words.contains(word), y.words.contains(word))
            });
            (word.is_none(), word)
        };
        let expected =
            [least(|x, y| x && !y), least(|x, y| x != y), least(|x, _| x), least(|x, _| !x)];
        for checks in [
            "check X <= Y; check X == Y; check empty X; check universal X".to_owned(),
            "explain X <= Y; explain X == Y; explain empty X; explain universal X".to_owned(),
            format!(
                "check trim(X) <= Y; check trim(X) == Y; check empty trim(X); check sigma ** {length} <= X"
            ),
        ] {
            assert_eq!(
                verdicts(&run(&format!("{setting} {checks}"))),
                expected,
                "{setting} {checks}"
            );
        }
        assert_eq!(
            values(&run(&format!("{setting} words X limit 100"))),
            Vec::from_iter(x.words.clone()),
            "{setting}"
        );
        assert_all_hold(&format!(
            "{setting} check count(X) == {}; check states(X) == states(trim(minimize(trim(X))))",
            x.words.len()
        ));
    }
}

#[test]
fn values_in_two_tables_can_be_compared() {
    let script = r#"alphabet a, b; X = fixed(/a.|bb/); Y = fixed(/.b|aa/); Z = fixed(/.b|ba/); print count(X);
        print count(fixed(sigma)); print count(Y), count(Z); check X == Y; check X == Z"#;
    assert_eq!(verdicts(&run(script)), [(true, None), (false, Some("aa".to_owned()))]);
}
