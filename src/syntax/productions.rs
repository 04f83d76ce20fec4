//! The rules of a grammar as people write them: `S -> aS | bA`.
//!
//! A right side is read character by character, except for the names of left sides, of which the
//! longest wins, and for text in quotes. Blanks only separate.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::text::unescape;
use crate::automata::grammar::{Grammar, Item, NotLinear, Rule, Side};
use crate::automata::{Automaton, Budget, Symbol};
use crate::diagnostic::{Failure, Problem, abridged};

pub(crate) const EMPTY_WORDS: [&str; 5] = ["eps", "epsilon", "lambda", "Epsilon", "Λ"];
const EMPTY_SIGNS: [char; 7] = ['ε', 'λ', 'ϵ', 'ɛ', '𝜀', '𝜖', '𝜆'];

/// What people type for ε on a keyboard that lacks it. Each may well be a symbol too.
pub(crate) const STAND_INS: [char; 8] = ['e', '&', '@', '#', '$', '_', '!', '%'];

/// A left side with all that follows its arrow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Production<'a> {
    pub(crate) left: &'a str,
    /// One or more alternatives with `|` between them, and without comments.
    pub(crate) right: &'a str,
    /// Where `right` begins in the text that problems point into.
    pub(crate) offset: usize,
    /// It is written `X = aX + b`, so `+` separates alternatives too.
    pub(crate) is_equation: bool,
}

/// A grammar, and where each of its rules was written.
#[derive(Debug, Default)]
pub(crate) struct Rules {
    grammar: Grammar,
    indices: FxHashMap<String, usize>,
    places: Vec<Range<usize>>,
}

impl Rules {
    /// Reads `productions`, whose first left side is the start.
    pub(crate) fn read(
        productions: &[Production],
        warn: &mut dyn FnMut(Problem),
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let mut rules = Self::default();
        productions.iter().for_each(|production| _ = rules.nonterminal(production.left));
        let mut lengths = Vec::from_iter(rules.grammar.nonterminals.iter().map(String::len));
        lengths.sort_unstable_by_key(|&length| Reverse(length));
        lengths.dedup();
        let mut scanner = Scanner { rules, lengths, warn, budget, lone_signs: Vec::new() };
        productions.iter().try_for_each(|production| scanner.production(production))?;
        scanner.doubt_lone_signs();
        Ok(scanner.rules)
    }

    /// The index of the nonterminal of this name, which is new if the name is. The first is the start.
    pub(crate) fn nonterminal(&mut self, name: &str) -> usize {
        *self.indices.entry(name.to_owned()).or_insert_with(|| {
            self.grammar.nonterminals.push(name.to_owned());
            self.grammar.nonterminals.len() - 1
        })
    }

    pub(crate) fn add(&mut self, rule: Rule, place: Range<usize>) {
        self.grammar.rules.push(rule);
        self.places.push(place);
    }

    /// Makes `name` the start, and tells whether there is such a nonterminal.
    pub(crate) fn start_at(&mut self, name: &str) -> bool {
        self.indices.get(name).map(|&index| self.grammar.start = index).is_some()
    }

    /// The automaton, or an error at the first rule that keeps the grammar from being regular.
    pub(crate) fn automaton(&self, budget: &Budget) -> Result<Automaton, Failure> {
        if self.grammar.nonterminals.is_empty() {
            let problem = Problem::new("this grammar has no rules");
            return Err(problem.help("a rule looks like `S -> aS | b`").into());
        }
        let (rule, fault) = match self.grammar.linear() {
            Ok(linear) => return Ok(linear.automaton(budget)?),
            Err(NotLinear::SeveralNonterminals { rule }) => {
                (rule, "has more than one nonterminal on its right side".to_owned())
            }
            Err(NotLinear::NonterminalInside { rule }) => {
                (rule, "has symbols on both sides of its nonterminal".to_owned())
            }
            Err(NotLinear::BothSides { rule, side, earlier }) => {
                let [own, other] =
                    if side == Side::Left { ["first", "last"] } else { ["last", "first"] };
                (
                    rule,
                    format!(
                        "has its nonterminal {own}, but `{}` has it {other}",
                        self.spell(earlier)
                    ),
                )
            }
        };
        let message = format!(
            "this grammar is neither right-linear nor left-linear: `{}` {fault}",
            self.spell(rule)
        );
        let is_bar = |item: &Item| matches!(item, Item::Terminal(symbol) if matches!(symbol.as_char(), Some('/' | ',' | '+')));
        let is_letter = |item: &Item| matches!(item, Item::Terminal(symbol) if symbol.as_char().is_some_and(char::is_lowercase));
        let right = &self.grammar.rules[rule].right;
        let help = match right.iter().any(is_bar) {
            _ if right.len() > 3 && right[right.len() - 3..].iter().all(is_letter) => {
                "a longer name is one nonterminal only if it has a rule of its own; a rule may have one nonterminal, first or last"
            }
            true => {
                "only `|` separates alternatives, and each may have one nonterminal, first or last"
            }
            false => {
                "a rule may have one nonterminal, which stands last in every rule or first in every rule"
            }
        };
        Err(Problem::at(self.places[rule].clone(), message).help(help).into())
    }

    fn spell(&self, rule: usize) -> String {
        let (Rule { left, right }, names) = (&self.grammar.rules[rule], &self.grammar.nonterminals);
        let items = right.iter().map(|item| match item {
            Item::Terminal(symbol) => symbol.to_string(),
            Item::Nonterminal(index) => names[*index].clone(),
        });
        abridged(&format!("{} -> {}", names[*left], Vec::from_iter(items).join(" ")), 60)
    }
}

struct Scanner<'a> {
    rules: Rules,
    /// Of the names of left sides, descending.
    lengths: Vec<usize>,
    warn: &'a mut dyn FnMut(Problem),
    budget: &'a Budget,
    /// Each of [`STAND_INS`] that is a whole alternative, with the first place where it is.
    lone_signs: Vec<(char, Range<usize>)>,
}

impl Scanner<'_> {
    /// Warns of a sign that stands only alone, in a grammar that has no other way to write ε.
    fn doubt_lone_signs(&mut self) {
        let rules = &self.rules.grammar.rules;
        let has = |rule: &Rule, c: char| {
            rule.right
                .iter()
                .any(|item| matches!(item, Item::Terminal(own) if own.as_char() == Some(c)))
        };
        for (sign, place) in std::mem::take(&mut self.lone_signs) {
            let is_symbol = |rule: &Rule| {
                rule.right.is_empty()
                    || (rule.right.len() > 1 && has(rule, sign))
                    || (sign == 'e' && has(rule, 'd'))
            };
            if !rules.iter().any(is_symbol) {
                let problem = Problem::at(
                    place,
                    format!("`{sign}` is read as a symbol, not as the empty word"),
                );
                (self.warn)(
                    problem
                        .help(format!("write `eps` for that, or write `'{sign}'` for the symbol")),
                );
            }
        }
    }

    /// A word such as `digit` that blanks set apart in `alternative`. Textbooks spell their words
    /// with the first and the last letters of the alphabet, so `abb` is none.
    fn named_terminal<'t>(&self, alternative: &'t str) -> Option<&'t str> {
        let is_name = |word: &&str| {
            (3..40).contains(&word.len())
                && word.len() < alternative.len()
                && word.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'))
                && word.contains(|c| matches!(c, 'g'..='u'))
                && !EMPTY_WORDS.contains(word)
                && !(0..word.len()).any(|at| self.rules.indices.contains_key(&word[at..]))
        };
        alternative.split_whitespace().find(is_name).filter(|_| !alternative.contains(['\'', '"']))
    }

    fn production(&mut self, production: &Production) -> Result<(), Failure> {
        let (left, text) = (self.rules.nonterminal(production.left), production.right);
        let place = |from: usize, to: usize| production.offset + from..production.offset + to;
        let bars: &[_] =
            if production.is_equation { &['|', '∣', '+', '∪'] } else { &['|', '∣'] };
        let mut at = 0;
        loop {
            at = text.len() - text[at..].trim_start().len();
            let (start, mut right) = (at, Vec::new());
            while !text[at..].is_empty() && !text[at..].starts_with(bars) {
                let is_word_start = at == start || text[..at].ends_with(char::is_whitespace);
                at += self.item(&text[at..], production.offset + at, is_word_start, &mut right)?;
            }
            let written = text[start..at].trim_end();
            if written.is_empty() {
                let problem = Problem::at(place(at, at), "nothing stands here, which is read as ε");
                (self.warn)(problem.help("write `eps` if that is meant"));
            }
            if let Ok(sign) = written.parse()
                && (STAND_INS.contains(&sign) || matches!(sign, '.' | '?'))
                && matches!(right[..], [Item::Terminal(_)])
                && self.lone_signs.iter().all(|(known, _)| *known != sign)
            {
                self.lone_signs.push((sign, place(start, start + 1)));
            }
            if let Some((meant, remedy)) = doubt_alternative(written)
                .filter(|_| right.iter().all(|item| matches!(item, Item::Terminal(_))))
            {
                let message = format!("`{written}` is read symbol by symbol, not as {meant}");
                let problem = Problem::at(place(start, start + written.len()), message);
                (self.warn)(
                    problem.help(format!("{remedy}, or write `\"{written}\"` for these symbols")),
                );
            }
            if let Some(name) = self.named_terminal(written) {
                let at = start + (name.as_ptr().addr() - written.as_ptr().addr());
                let message = format!("`{name}` is read as {} symbols, not as one", name.len());
                let help = format!(
                    "write `'{name}'` for one symbol, or `\"{name}\"` to keep this reading"
                );
                (self.warn)(Problem::at(place(at, at + name.len()), message).help(help));
            }
            if written != "∅" {
                self.rules.add(Rule { left, right }, place(start, start + written.len()));
            }
            match text[at..].chars().next() {
                Some(bar) => at += bar.len_utf8(),
                None => return Ok(()),
            }
        }
    }

    /// Appends what `text` begins with to `right`, and gives its length.
    fn item(
        &mut self,
        text: &str,
        offset: usize,
        is_word_start: bool,
        right: &mut Vec<Item>,
    ) -> Result<usize, Failure> {
        self.budget.spend(16 + self.lengths.iter().map(|length| 1 + length / 16).sum::<usize>())?;
        let name = self
            .lengths
            .iter()
            .filter(|&&length| length > 0)
            .find_map(|&length| Some((length, *self.rules.indices.get(text.get(..length)?)?)));
        let is_word_end = |rest: &str| {
            rest.chars().next().is_none_or(|c| matches!(c, '|' | '+') || c.is_whitespace())
        };
        let empty = EMPTY_WORDS.iter().find(|word| {
            is_word_start
                && name.is_none_or(|(length, _)| length < word.len())
                && text.strip_prefix(**word).is_some_and(is_word_end)
        });
        if let Some(word) = empty {
            return Ok(word.len());
        } else if let Some((length, index)) = name {
            right.push(Item::Nonterminal(index));
            return Ok(length);
        }
        let first = text.chars().next().unwrap_or(' ');
        match first {
            '\'' | '"' => {
                let (inner, length) = quoted(text, first, offset)?;
                match first {
                    '\'' if !inner.is_empty() => right.push(Item::Terminal(Symbol::new(&inner))),
                    _ => right.extend(inner.chars().map(|c| Item::Terminal(c.into()))),
                }
                return Ok(length);
            }
            _ if first.is_whitespace() || EMPTY_SIGNS.contains(&first) => {}
            _ if first == '→' || text.starts_with("->") => {
                let problem =
                    Problem::at(offset..offset + first.len_utf8(), "this rule has a second arrow");
                return Err(problem.help("end each rule with `;` or a new line").into());
            }
            _ => {
                if let Some((meaning, remedy)) = doubt(text, first, right.is_empty()) {
                    let message = format!("`{first}` is read as a symbol, {meaning}");
                    let problem = Problem::at(offset..offset + first.len_utf8(), message);
                    (self.warn)(
                        problem.help(format!("{remedy}, or write `'{first}'` for the symbol")),
                    );
                }
                right.push(Item::Terminal(first.into()));
            }
        }
        Ok(first.len_utf8())
    }
}

/// What the whole alternative `text` was probably meant as, and what to do then.
fn doubt_alternative(text: &str) -> Option<(&'static str, &'static str)> {
    match text.trim_matches(['<', '>', '(', ')', '\\', '%']) {
        "null" | "nil" | "empty" | "none" | "nothing" | "vazio" | "vide" | "varepsilon" => {
            Some(("the empty word", "write `eps` for that"))
        }
        "eps" | "epsilon" | "lambda" if !EMPTY_WORDS.contains(&text) => {
            Some(("the empty word", "write `eps` for that"))
        }
        ".." | "..." | "…" => Some(("\"and so on\"", "list the alternatives")),
        range if matches!(range.trim_matches(['[', ']']).as_bytes(), [low, b'-', high] if low.is_ascii_alphanumeric() && low < high) => {
            Some(("a range", "list the alternatives"))
        }
        _ => None,
    }
}

/// What the character `first` at the start of `text` was probably meant as, and what to do then.
fn doubt(text: &str, first: char, is_leading: bool) -> Option<(&'static str, &'static str)> {
    let is_name = first == '<' && text[1..].starts_with(char::is_alphabetic);
    let after = text[first.len_utf8()..].trim_start();
    let is_alone = is_leading && (after.is_empty() || after.starts_with('|'));
    match first {
        '∈' | '∊' | 'є' | 'Є' | 'Ɛ' | '€' | '^' | '~' if is_alone => {
            Some(("not as the empty word", "write `eps` for that"))
        }
        _ if first.is_uppercase() || is_name => {
            Some(("since no rule has this name as its left side", "add a rule for it"))
        }
        '*' if !is_leading => {
            Some(("not as a star", "repeat by a rule, as in `X -> aX | b` for a*b"))
        }
        ')' | ']' if !is_leading => {
            Some(("not as a bracket", "multiply it out, as in `aX | bX` for (a|b)X"))
        }
        '+' | '?' | ',' | '/' | '}' if !is_leading => {
            Some(("not as an operator", "list the alternatives with `|`"))
        }
        '‘' | '“' => Some(("not as a quote", "use straight quotes")),
        _ => None,
    }
}

/// The text between the `quote` that `text` begins with and its partner, and the length with both.
fn quoted(text: &str, quote: char, offset: usize) -> Result<(String, usize), Problem> {
    let (mut inner, mut at) = (String::new(), 1);
    loop {
        let (c, length) = match text[at..].chars().next() {
            Some(c) if c == quote => return Ok((inner, at + 1)),
            Some('\\') => {
                unescape(&text[at + 1..]).map(|(c, length)| (c, length + 1)).ok_or_else(|| {
                    Problem::at(offset + at..offset + at + 1, "this backslash begins no escape")
                        .help(r"write `\\` for a backslash")
                })?
            }
            Some(c) => (c, c.len_utf8()),
            None => {
                let problem = Problem::at(offset..offset + 1, "this quote is never closed");
                return Err(problem.help("close it; a name such as `S'` needs a rule of its own"));
            }
        };
        inner.push(c);
        at += length;
    }
}
