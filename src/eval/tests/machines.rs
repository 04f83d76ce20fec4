//! `nonruns` against running the machine.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::assert_all_hold;

type Actions = BTreeMap<(char, char), (char, char, char)>;

/// The accepting run of a machine that starts in p and accepts in y.
fn simulate(actions: &Actions, input: &str) -> Option<String> {
    let (mut tape, mut state, mut head) = (Vec::from_iter(input.chars()), 'p', 0);
    let mut configurations = Vec::new();
    loop {
        let configuration =
            String::from_iter(tape[..head].iter().chain([&state]).chain(&tape[head..]));
        if configurations.contains(&configuration) {
            return None;
        }
        configurations.push(configuration);
        if state == 'y' {
            return Some(configurations.join("#"));
        }
        let &(written, shift, next) = actions.get(&(state, *tape.get(head)?))?;
        (tape[head], state) = (written, next);
        head = if shift == 'L' {
            head.checked_sub(1)?
        } else {
            Some(head + 1).filter(|&head| head < tape.len())?
        };
    }
}

#[test]
fn nonruns_lacks_exactly_the_accepting_run() {
    let (rng, mut accepted) = (&mut Rng::with_seed(40), 0);
    for _ in 0..400 {
        let mut pick = |choices: &str| choices.as_bytes()[rng.usize(..choices.len())] as char;
        let keys = "pqry".chars().flat_map(|state| "ab".chars().map(move |symbol| (state, symbol)));
        let actions: Actions = keys
            .filter_map(|key| {
                Some((key, (pick("ab"), pick("LRR"), pick("pqqrry"))))
                    .filter(|_| pick("1111110") == '1')
            })
            .collect();
        let input: String =
            (0..pick("0123344").to_digit(10).unwrap()).map(|_| pick("ab")).collect();
        let moves: String = actions
            .iter()
            .map(|((p, a), (b, shift, q))| format!("{p} -{a}/{b},{shift}-> {q};"))
            .collect();
        let run = simulate(&actions, &input).map_or("{}".to_owned(), |run| format!("\"{run}\""));
        accepted += usize::from(run != "{}");
        assert_all_hold(&format!(
            "check !nonruns(lba < start p; accept y; {moves} >, \"{input}\") == {run}"
        ));
    }
    assert!(
        (40..360).contains(&accepted),
        "both outcomes must be common, but {accepted} runs accept"
    );
}
