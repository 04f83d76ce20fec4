//! The words and signs of textbooks and of other tools, each with the way to say it here.

use super::SyntaxError;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::grammar::Rule;
use crate::syntax::keywords::STATEMENT_WORDS;
use crate::syntax::tokens::{Kind, Token};

/// Those that follow an operand.
const AFTER: [(&str, &str); 15] = [
    (
        "accepts recognizes recognises has",
        "write `\"ab\" in A` for a word, or `A == B` for a language",
    ),
    ("rejects", "write `\"ab\" not in A`"),
    (
        "contains includes",
        "write `w in /.*ab.*/` for a part of a word, or `\"ab\" in A` for a word of A",
    ),
    (
        "starts begins ends matches",
        "write `w in /ab.*/` for its beginning, or `w in /.*ab/` for its end",
    ),
    ("is", "the quality comes first, as in `empty A`; a number n is even if `n mod 2 == 0`"),
    ("subset subseteq", "write `A <= B`"),
    ("⊂ ⊊ ⊃ ⊋", "write `A <= B` if the two may be equal, or else `A < B`"),
    ("equals equiv equivalent ≡", "write `A == B`"),
    ("→ ↔ implies iff xor", "write `p implies q` or `p iff q`, with brackets if there are several"),
    ("∧ ∨", "write `and` or `or`"),
    ("union", "write `A | B`"),
    ("intersect intersection", "write `A & B`"),
    ("up upto", "write it as in `A up to length 8`; the length begins with a digit or a name"),
    ("div ÷", "write `div(m, n)`"),
    ("² ³ ⁿ ᴿ", "write `A ** 2` for a power, or `reverse(A)`"),
];

/// Those that an operand follows.
const BEFORE: [(&str, &str); 9] = [
    ("infinite", "write `not finite A`"),
    ("nonempty", "write `not empty A`"),
    (
        "regular",
        "every automaton and expression here is regular; `show classes A` lists its Myhill–Nerode classes",
    ),
    ("all every each", "write it as in `for all w in A : length(w) > 2`"),
    ("any some exist exists", "write it as in `exists w in A : length(w) > 2`"),
    ("draw plot render", "write `save A to \"a.svg\"`"),
    ("dfa", "`determinize(A)` and `minimize(A)` are DFAs, and `dfa < … >` lists one"),
    ("nfa", "`thompson(/…/)` is an NFA, and `nfa < … >` lists one"),
    ("run test accept", "write `check \"ab\" in A`, or `explain \"ab\" in A` to see the run"),
];

fn remedy(table: &[(&str, &'static str)], text: &str) -> Option<&'static str> {
    table.iter().find(|(words, _)| words.split(' ').any(|word| word == text)).map(|row| row.1)
}

/// The message and the remedy for a state such as `q(i)`.
pub(in crate::syntax) const HALF_COMPUTED: (&str, &str) = (
    "a state has a written name or a computed one, and not both",
    "write `(i)` for the state with the number i, or `(\"q\", i)` for a pair",
);

/// The bracket of `q(i)`, if that is the first bracket of an item. Later ones may belong to calls.
fn half_computed<'t>(item: impl Iterator<Item = &'t Token<'t>> + Clone) -> Option<Span> {
    let (name, bracket) = item.clone().zip(item.skip(1)).find(|(_, next)| next.text == "(")?;
    (name.kind == Kind::Symbol && name.span.end == bracket.span.start).then_some(bracket.span)
}

impl SyntaxError<'_> {
    /// What to type instead, where an operand is followed by something that cannot follow it.
    pub(super) fn rephrasing(&self) -> Option<String> {
        let (found, last) = (self.found?, self.back(1)?);
        let statement = self.before.rsplit(|token| token.text == ";").next()?;
        let has_tuple = found.text == "(" || statement.iter().any(|token| token.text == "(");
        if has_tuple && statement.first()?.text == "alphabet" && !self.is_in_literal() {
            return Some("write `alphabet {0, 1} ** 2;` for all columns, or list them in quotes: `alphabet '(0,0)', '(0,1)';`".to_owned());
        } else if !self.expects(Rule::infix) || self.is_among_items() {
            return None;
        }
        let begins_with = |word| self.statement().first().is_some_and(|first| first.text == word);
        let leads = |token: Token| {
            STATEMENT_WORDS.contains(&token.text) || matches!(token.text, ";" | "(" | ":" | "not")
        };
        let is_bound = matches!(self.statement(), [.., name, sign, _] if name.kind == Kind::Name && sign.text == "=");
        let is_call = last.kind == Kind::Name
            && (is_bound || self.back(2).is_none_or(leads))
            && last.text.len() > 2
            && last.text.starts_with(char::is_lowercase)
            && self.is_operand(found);
        let help = match found.text {
            text if let Some(help) = remedy(&AFTER, text) => help,
            "[" if last.span.end == found.span.start => {
                "the symbol at position i is `symbol(w, i)`; to concatenate, write `A . [req]`"
            }
            _ if last.text == "alphabet" => "list the symbols without quotes: `alphabet a, b;`",
            _ if begins_with("words") && found.kind == Kind::Number => "write `words A limit 5`",
            _ if self.is_operand(found) && self.back(2).is_some_and(|sign| sign.text == "^") => {
                "aⁿbⁿ is `\"a\" ** n . \"b\" ** n`, as in `{ \"a\" ** n . \"b\" ** n : n from 0 to 9 }`"
            }
            _ if is_call && let Some(help) = remedy(&BEFORE, last.text) => help,
            _ if is_call => {
                let name = last.text;
                return Some(format!(
                    "to call a function, write `{name}(…)`; to concatenate, `{name} . …`"
                ));
            }
            _ => return None,
        };
        Some(help.to_owned())
    }

    /// Items of a literal that are written as in a textbook's definition.
    pub(super) fn slip_in_item(&self) -> Option<Diagnostic> {
        let (found, item) = (self.found.filter(|_| self.is_among_items())?, self.statement());
        let first = item.first()?;
        let (span, message, help) = match (first.text, found.text, item.len()) {
            ("start" | "initial" | "final" | "accept" | "states" | "alphabet", ":" | "=", 1) => (
                found.span,
                format!("no `{}` follows `{}`", found.text, first.text),
                "remove it".to_owned(),
            ),
            ("end" | "accepting" | "accepts" | "F", _, 1) if found.text != "-" => (
                first.span,
                format!("`{}` does not begin an item", first.text),
                "write `final p, q;`".to_owned(),
            ),
            ("delta" | "δ" | "d", "(", 1) => (
                first.span,
                "a move is written as an arrow".to_owned(),
                "δ(p, a) = q is `p -a-> q;`".to_owned(),
            ),
            _ if let Some(bracket) = half_computed(item.iter().chain([&found])) => {
                (bracket, HALF_COMPUTED.0.to_owned(), HALF_COMPUTED.1.to_owned())
            }
            (_, "|" | "+", _) if self.expects(Rule::arrow) => (
                found.span,
                "a label is a list of symbols, not an expression".to_owned(),
                "write `p -a,b-> q`".to_owned(),
            ),
            (_, _, 1)
                if found.kind == Kind::Symbol
                    && self.expects(Rule::dash)
                    && !self.is_on_new_line(found) =>
            {
                (
                    found.span,
                    "a move needs an arrow".to_owned(),
                    "write `p -a-> q;`, or put a whole transition table into from_table(`…`)"
                        .to_owned(),
                )
            }
            _ => return None,
        };
        Some(self.error(span, message).help(help))
    }
}
