//! Patterns and words to try.

use fastrand::Rng;

use crate::automata::alphabet::{Alphabet, ClassId, Splitter};
use crate::automata::regex::compile;
use crate::automata::{Automaton, Budget};
use crate::diagnostic::Failure;
use crate::syntax::regex::{Options, engine_regex};

/// Line ends, blanks, digits and case pairs on which the engines differ.
const ODD: &str = "aabbcAB01_-. \n\n\r\t\x0b\x0c\x08\0\x1c\u{85}\u{a0}\u{180e}\u{2028}\u{feff}٣²Ⅷ‿\u{301}\
    éÉkK\u{212a}sSſiIİıßẞσςΣµμǅ{}[]\\&😀𐐀𐐨";

const ATOMS: &str = r"a a a a b b b c A B 0 1 _ - . . . é k s i I ß σ ǅ µ ſ İ 😀 𐐨 ] } { # & \  \. \- \/ \\ \n \n
    \r \t \f \v \a \e \0 \07 \101 \18 \400 \cJ \c1 \x41 \x4 \x{e9} \u00e9 \u{e9} \U0001f600 \o{101} \uD83D\uDE00 \d \D \w
    \w \W \s \S \h \H \V \R \N \K \pL \p{Lu} \P{Ll} \p{^N} \p{Hiragana} \p{Script=Latin} \p{Xwd} \Qa.\E \Q( \E \< \> \k
    \b{start} \b{end-half} (?#c) (?i) (?-i) (?m) (?s) (?x) (?R) (?U) (?a) (?u) (?d) (?iu) \H \0101 \ca \p{Alpha} \p{Upper} \p{InGreek} \p{IsGreek} (?-u) (?xx) (?^) (*F) [[:<:]] [] [^]";
const ASSERTIONS: &str = r"^ ^ ^ $ $ $ \b \b \B \A \z \Z \G";
const MEMBERS: &str = r"a a b c A k s İ ß é 0 _ . ^ - - ] [ # a-c A-Z j-t 0-9 +-- à-ÿ \0-\x7f \n \r \b \- \] \\ \d \D \w
    \W \s \S \h \v \12 \8 \c_ \pL \p{Lu} \P{Lu} [:alpha:] [:upper:] [:^lower:] [:punct:] && -- ~~ [ab] [^b] &&[^b] &&[a-k] -[b] -[^a-k] & \Q]-\E \u00e0-\uffff";
const OPENERS: &str = "( ( ( (?: (?: (?= (?= (?! (?! (?<= (?<! (?> (?> (?i: (?-i: (?s: (?m: (?x: (?a: (?<n> (?P<m> (?|";
const REPETITIONS: &str = "* * * + + ? ? *? +? ?? *+ ++ ?+ {2} {0} {1,} {0,2} {1,3} {,2} {,} {1,2}? {2}? {1,2}+ {2}+ {2}{2}";

fn one_of(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(Vec::from_iter(choices.split_ascii_whitespace())).unwrap()
}

/// A pattern in some mixture of all dialects.
pub(super) fn pattern(rng: &mut Rng, depth: u32) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(1..4) {
        match rng.u8(..if depth == 0 { 14 } else { 20 }) {
            0..4 => text += one_of(rng, "a a b . \\n"),
            4..8 => text += one_of(rng, ATOMS),
            8..10 => {
                text += one_of(rng, ASSERTIONS);
                continue;
            }
            10..13 => {
                text += one_of(rng, "[ [ [^");
                (0..rng.usize(1..4)).for_each(|_| {
                    text += if rng.u8(..20) == 0 { " " } else { one_of(rng, MEMBERS) }
                });
                text += "]";
            }
            13 => text += " ",
            _ => text += &format!("{}{})", one_of(rng, OPENERS), pattern(rng, depth - 1)),
        }
        text += if rng.u8(..3) == 0 { one_of(rng, REPETITIONS) } else { "" };
        text += if rng.u8(..7) == 0 { "|" } else { "" };
    }
    text
}

/// `text` with one character added, dropped or replaced.
pub(super) fn damaged(rng: &mut Rng, text: &str, characters: &[char]) -> String {
    let mut text = Vec::from_iter(text.chars());
    let start = rng.usize(..=text.len());
    let end = text.len().min(start + rng.usize(..2));
    text.splice(start..end, rng.choice(characters).copied().filter(|_| start == end || rng.bool()));
    text.into_iter().collect()
}

pub(super) fn automaton(pattern: &str, options: &str) -> Result<Automaton, Failure> {
    let (budget, mut splitter) = (Budget::default(), Splitter::default());
    let (regex, _) = engine_regex(pattern, Options::parse(options)?, &budget)?;
    regex.for_each_label(&mut |label| splitter.add_label(label));
    let alphabet = splitter.split(None, &budget)?;
    let nfa = compile(&regex, &alphabet, &budget)?;
    Ok(Automaton::new(alphabet.into(), nfa))
}

/// Words of the language, words one edit away from them, and short words at random.
pub(super) fn words(rng: &mut Rng, pattern: &str, automaton: &Automaton) -> Vec<String> {
    let characters = Vec::from_iter(ODD.chars().chain(pattern.chars()));
    let mut words = vec![String::new()];
    for _ in 0..12 {
        let member = walk(rng, automaton, &characters);
        words
            .extend([damaged(rng, &member, &characters), damaged(rng, &member, &['a', 'b', '\n'])]);
        words.push(member);
        words.push((0..rng.usize(1..4)).filter_map(|_| rng.choice(&characters)).collect());
    }
    words
}

/// The symbols of a random run, which goes on to states that were found later once it is long.
fn walk(rng: &mut Rng, automaton: &Automaton, characters: &[char]) -> String {
    let (nfa, mut word) = (&automaton.nfa, String::new());
    let Some(mut state) = rng.choice(nfa.initial()).copied() else { return word };
    for steps in 0..200 {
        let moves = nfa.moves(state).iter().filter(|m| steps < 12 || m.target > state);
        let next = rng.choice(Vec::from_iter(moves)).or_else(|| rng.choice(nfa.moves(state)));
        let Some(next) = next.filter(|_| !nfa.is_final(state) || rng.u8(..3) > 0) else { break };
        if next.class != ClassId::EPSILON {
            word.extend(member(rng, &automaton.alphabet, next.class, characters));
        }
        state = next.target;
    }
    word
}

fn member(rng: &mut Rng, alphabet: &Alphabet, class: ClassId, preferred: &[char]) -> Option<char> {
    let mut tries = (0..30).filter_map(|_| rng.choice(preferred).copied());
    tries.find(|&c| alphabet.class_of(&c.into()) == Some(class)).or(alphabet.least(class).as_char())
}
