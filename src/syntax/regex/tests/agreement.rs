//! Each dialect gives the verdicts of its engine.
//!
//! `AUT_ROUNDS` multiplies the number of trials, and `AUT_PATTERNS` names a file of further
//! patterns, one on each line.

use fastrand::Rng;

use super::engines::{self, Trial, Verdicts};
use super::samples::{automaton, damaged, pattern, words};
use crate::automata::alphabet::SymbolSet;
use crate::automata::{Automaton, Budget};
use crate::diagnostic::Failure;
use crate::syntax::regex::Options;
use crate::syntax::regex::unicode::known;

const EVERYDAY: &str = r#"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?!.*\s).{8,20}$
^[\w.+-]+@[a-z\d-]+(\.[a-z\d-]+)*\.[a-z]{2,}$
\b(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|1?\d?\d)\b
"(?:[^"\\]|\\.)*"
/\*(?:(?!\*/)[\s\S])*\*/
(?<![\w.])[-+]?\d++(?:\.\d+)?(?![\w.])
^\s*#.*$
(?<=\d)(?=(?:\d{3})+$)
{"k":"[a-z]+"}
(?>if|iffy|in)\w?"#;

const CLASSES: &str = r". \d \w \s \h \v \b.\b [^\W\d] [a-z] [^\x00-\xff] \pL \p{Lu} \P{Ll} \p{Hiragana} \p{Xan} \p{Xsp}
    \p{Alpha} \p{Punct} \p{Lower} \p{Graph} \p{Print} \p{XDigit} \p{Alnum} \p{Word} \p{Blank} \p{Cntrl} \pC \p{InCyrillic} \p{IsGreek}
    \p{IsUppercase} \p{IsHex_Digit} \p{javaWhitespace} \p{javaLowerCase} \p{javaJavaIdentifierPart} [[:alnum:]] [[:cntrl:]]
    [[:alpha:]] [[:blank:]] [[:graph:]] [[:print:]] [[:punct:]] [[:space:]] [[:upper:]] [[:word:]]";

fn rounds() -> usize {
    std::env::var("AUT_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

/// The characters of the engine's version of Unicode whose properties have not changed up to
/// Unicode 17.
fn settled(dialect: &str) -> SymbolSet {
    let of_its_version = known(match dialect {
        "java" | "ruby" | "go" => r"[\p{Age=13.0}]",
        "dotnet" => {
            r"[\p{Age=6.0}&&\x00-\uffff--\p{Georgian}\p{Cherokee}\p{New_Tai_Lue}\u{1885}\u{1886}\u{1cf2}\u{1cf3}]"
        }
        _ => r"\p{Age=14.0}",
    });
    of_its_version.minus(&known(
        r"(?x)[\p{Co} \u{295} \u{19b} \u{264} \u{a7d3} \u{a7d5} \u{363}-\u{36f} \u{c04} \u{f82} \u{f83} \u{10fc}
            \u{1734} \u{1dd3}-\u{1de6} \u{ab69} \u{a7f2}-\u{a7f4} \u{11080} \u{11081} \u{1171e}
            \u{a9bd} \u{fb05} \u{fb06} \u{1fd3} \u{1fe3}]",
    ))
}

/// `own_flag` is the option that changes the dialect's repertoire.
fn hold(dialect: &str, own_flag: &str, ask: fn(&[Trial]) -> Vec<Verdicts>) {
    let (mut rng, settled) = (Rng::with_seed(rounds() as u64), settled(dialect));
    let further = std::env::var("AUT_PATTERNS").map(|path| std::fs::read_to_string(path).unwrap());
    let further = further.unwrap_or_default();
    let real = EVERYDAY.lines().chain(further.lines()).flat_map(|pattern| [pattern; 3]);
    let mut patterns = Vec::from_iter(real.map(str::to_owned));
    for _ in 0..500 * rounds() {
        let text = pattern(&mut rng, 2);
        let signs = Vec::from_iter(r"\[](){}|*+?^-, a1".chars());
        patterns.push(if rng.u8(..5) == 0 { damaged(&mut rng, &text, &signs) } else { text });
    }

    let mut cases = Vec::new();
    for pattern in patterns {
        let flags = ["i", "m", "s", "x", "search", own_flag].into_iter();
        let flags = flags.filter(|&flag| {
            rng.u8(..4) == 0 && Options::parse(&format!("{dialect} {flag}")).is_ok()
        });
        let options = Vec::from_iter([dialect].into_iter().chain(flags)).join(" ");
        let ours = automaton(&pattern, &options);
        let words = ours.as_ref().map_or(Vec::new(), |ours| words(&mut rng, &pattern, ours));
        cases.push((Trial { pattern, options, words }, ours));
    }
    let mut add = |pattern: String, options: String, words: Vec<String>| {
        let ours = automaton(&pattern, &options);
        cases.push((Trial { pattern, options, words }, ours));
    };
    let step = (200 / rounds()).max(1);
    let characters = settled.minus(&known(r"[\p{Han}\p{Hangul}\p{Tangut}]"));
    for flags in
        [if dialect == "ruby" { "m" } else { "s" }, "i", own_flag, &format!("i {own_flag}")]
    {
        for class in CLASSES.split_ascii_whitespace() {
            let words = characters.iter().skip(rng.usize(..step)).step_by(step).map(|c| c.name());
            add(class.to_owned(), format!("{dialect} {flags}"), words.collect());
        }
        let cased = Vec::from_iter(known(r"\p{Changes_When_Casemapped}").iter().map(|c| c.name()));
        for letter in cased.iter().step_by(step).filter(|_| flags.starts_with('i')) {
            let others = cased.iter().filter(|other| are_related(letter, other));
            add(letter.clone(), format!("{dialect} {flags}"), others.cloned().collect());
        }
    }

    cases.retain_mut(|(trial, _)| {
        let is_settled = |text: &str| text.chars().all(|c| settled.contains(&c.into()));
        trial.words.retain(|word| is_settled(word));
        is_settled(&trial.pattern) && keep_comparable(trial)
    });
    let (trials, ours): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
    compare(&trials, &ours, &ask(&trials));
}

fn are_related(a: &str, b: &str) -> bool {
    let initial = |text: &str| text.to_lowercase().to_uppercase().chars().next();
    initial(a) == initial(b)
}

/// Leaves out what docs/regex.md lists as read otherwise on purpose.
fn keep_comparable(trial: &mut Trial) -> bool {
    let mut words = std::mem::take(&mut trial.words);
    let has_any = |parts: &[&str]| parts.iter().any(|part| trial.pattern.contains(part));
    let ignores_case = trial.has("i") || has_any(&["(?i"]);
    let mut keep = |fits: &dyn Fn(char) -> bool| {
        words.retain(|word| word.chars().all(fits));
        trial.pattern.chars().all(fits)
    };
    let is_narrow = |c: char| c.len_utf16() == 1;
    let is_comparable = match trial.options.split(' ').next().unwrap() {
        "pcre" if has_any(&[r"\D", r"\W", r"\S", "[:^"]) && has_any(&["[:", r"\p", r"\P"]) => {
            keep(&|c| c <= 'ÿ');
            true
        }
        "js" if !trial.has("u") => {
            keep(&is_narrow) && !has_any(&[r"\p{", r"\P{", r"\u{", r"\uD83D"])
        }
        "java" => {
            let may_split = trial.has("search") || has_any(&["(?<=", "(?<!", r"\b", r"\B"]);
            keep(&|c| {
                (is_narrow(c) || !may_split)
                    && (c != '\r' || !has_any(&[r"\R"]))
                    && (c != 'ẞ' || !ignores_case)
            })
        }
        "ruby" if ignores_case => {
            let has_class = has_any(&["[", r"\p", r"\P"]);
            let is_one_letter = |c: char| c.to_uppercase().len() == 1 && !"ẞİȺȾⱥⱦ".contains(c);
            let fits = keep(&|c| is_one_letter(c) && !(has_class && ('\u{80}'..='ÿ').contains(&c)));
            let doubles = ["ss", "st", "ff", "fi", "fl"];
            words.retain(|word| {
                !has_class
                    || !doubles.iter().any(|two| word.to_uppercase().to_lowercase().contains(two))
            });
            fits
        }
        // Mono's tables of cases are older and smaller than .NET's.
        "dotnet" if ignores_case => {
            keep(&|c| matches!(c, '\0'..='į' | 'А'..='я')) && !has_any(&[r"\uffff", r"\uD83D"])
        }
        "dotnet" => !has_any(&[r"\uD83D"]),
        _ => true,
    };
    trial.words = words;
    is_comparable
}

/// These engines give a meaning to some slips, such as a count that follows no item.
fn is_refused_on_purpose(trial: &Trial, message: &str) -> bool {
    let slips =
        ["nothing here to repeat", "directly after another", "no kind of group", "not a name"];
    message.contains("not supported")
        || (["java", "ruby", "go", "dotnet"].iter().any(|dialect| trial.has(dialect))
            && slips.iter().any(|slip| message.contains(slip)))
}

fn compare(trials: &[Trial], ours: &[Result<Automaton, Failure>], theirs: &[Verdicts]) {
    assert_eq!(trials.len(), theirs.len());
    let (mut faults, mut agreed, mut compared) = (Vec::new(), [0, 0], 0);
    for ((trial, ours), theirs) in trials.iter().zip(ours).zip(theirs) {
        let Trial { pattern, options, words } = trial;
        let Some(theirs) = theirs else { continue };
        let ours = match ours {
            Ok(ours) => ours,
            Err(Failure::Refused(problem)) if is_refused_on_purpose(trial, &problem.message) => {
                continue;
            }
            Err(failure) => {
                faults.push(format!("{pattern:?} ({options}) is refused: {failure:?}"));
                continue;
            }
        };
        assert_eq!(words.len(), theirs.len(), "{pattern:?}");
        compared += 1;
        for (word, &verdict) in words.iter().zip(theirs) {
            let Some(verdict) = verdict else { continue };
            if ours.accepts(&word.as_str().into(), &Budget::default()).unwrap() != verdict {
                faults.push(format!(
                    "{pattern:?} ({options}): the engine says {verdict} to {word:?}"
                ));
                break;
            }
            agreed[usize::from(verdict)] += 1;
        }
    }
    println!("{compared} patterns; agreed on {} matches and {} others", agreed[1], agreed[0]);
    assert!(faults.is_empty(), "{} disagreements:\n{}", faults.len(), faults.join("\n"));
    assert!(agreed.iter().all(|&count| count > 2000), "{agreed:?}");
}

#[test]
fn with_the_regex_crate() {
    hold("rust", "ascii", engines::rust);
}

#[test]
#[ignore = "needs python3"]
fn with_python() {
    hold("python", "ascii", engines::python);
}

#[test]
#[ignore = "needs node"]
fn with_node() {
    hold("js", "u", engines::node);
}

#[test]
#[ignore = "needs pcre2test"]
fn with_pcre2() {
    hold("pcre", "u", engines::pcre);
}

#[test]
#[ignore = "needs java"]
fn with_java() {
    hold("java", "U", engines::java);
}

#[test]
#[ignore = "needs ruby"]
fn with_ruby() {
    hold("ruby", "ascii", engines::ruby);
}

#[test]
#[ignore = "needs go"]
fn with_go() {
    hold("go", "U", engines::go);
}

#[test]
#[ignore = "needs mono"]
fn with_mono() {
    hold("dotnet", "n", engines::mono);
}
