//! The mistakes that people often make, recognised by the tokens where the parse failed.

use super::SyntaxError;
use crate::diagnostic::{Diagnostic, Place, nearest};
use crate::syntax::grammar::Rule;
use crate::syntax::keywords::STATEMENT_WORDS;
use crate::syntax::tokens::{Kind, Token};

const ITEM_WORDS: [&str; 6] = ["start", "initial", "final", "accept", "states", "alphabet"];

/// The cause and the remedy. `/* … */` may also get as far as being read as a regular expression.
pub(in crate::syntax) const NO_BLOCK_COMMENTS: (&str, &str) =
    ("there are no block comments", "begin each line with `#` or `//`");

impl SyntaxError<'_> {
    /// Faults of the token itself.
    pub(super) fn bad_token(&self) -> Option<Diagnostic> {
        let found = self.found?;
        let (message, help) = match (found.kind, found.text.chars().next()?) {
            (Kind::Mark, '“' | '”' | '„' | '«' | '»') => {
                ("these are typographic quotes", "a word takes plain double quotes: `\"ab\"`")
            }
            (Kind::Mark, '‘' | '’' | '‚' | '´') => {
                ("these are typographic quotes", "a symbol takes plain single quotes: `'#'`")
            }
            (Kind::Mark, '–' | '—' | '−') => {
                ("this is a typographic dash or arrow", "type `-`, and a move as `p -a-> q`")
            }
            (Kind::Unclosed | Kind::Pattern, '/') if found.text.starts_with("/*") => {
                NO_BLOCK_COMMENTS
            }
            (Kind::Unclosed, '/') if !self.expects_operand() => (
                "there is no `/` operator",
                "write `right_quotient(A, B)` for the quotient of languages, or `div(m, n)` for that of numbers",
            ),
            (Kind::Unclosed, '/') if found.text[1..].contains('/') && found.text.contains('[') => (
                "a `[` in this regular expression is never closed",
                r"add a `]`, or write `\[` for the symbol",
            ),
            (Kind::Unclosed, '/') => (
                "this regular expression is never closed",
                "end it with `/`, or with `/x` if it has several lines",
            ),
            (Kind::Unclosed, '"') => {
                ("this word is never closed", "end it with `\"` on the same line")
            }
            (Kind::Unclosed, '`') => (
                "this word is never closed",
                "end it with as many backticks as it begins with; the empty word is `\"\"`",
            ),
            (Kind::Unclosed, '[') => {
                ("this class is never closed", "end it with `]` on the same line")
            }
            (Kind::Unclosed | Kind::Mark, '\'') => (
                "this quoted symbol is never closed",
                r"end it with `'`; the quote itself is `'\''`",
            ),
            (Kind::Symbol, '\'') if self.expects_operand() || self.expects(Rule::infix) => (
                "single quotes make a symbol, not a word",
                "write a word as `\"ab\"`, or as `[req, '#']`",
            ),
            (Kind::Symbol, '0'..='9') if self.expects_operand() => (
                "a name cannot begin with a digit",
                "write a word in quotes, and a product with `*`",
            ),
            _ => return None,
        };
        Some(self.error(found.span, message).help(help))
    }

    /// Mistakes that people often make.
    pub(super) fn known_slip(&self) -> Option<Diagnostic> {
        let statement = self.statement();
        let in_literal = self.is_in_literal();
        let is_statement = in_literal || self.open.is_none_or(|open| open.text == "{");
        if let ([first], Some(found), true) = (statement, self.found, is_statement)
            && !matches!(found.kind, Kind::Mark | Kind::Close)
        {
            let keywords = if in_literal { &ITEM_WORDS[..] } else { STATEMENT_WORDS };
            if let Some(keyword) = nearest(first.text, keywords.iter().copied())
                .filter(|_| !keywords.contains(&first.text))
            {
                let message = format!(
                    "`{}` does not begin {}",
                    first.text,
                    if in_literal { "an item" } else { "a statement" }
                );
                return Some(
                    self.error(first.span, message).help(format!("did you mean `{keyword}`?")),
                );
            }
        }
        if let Some(bar) = self.length_bar() {
            let help = "write `length(w)` for a word, `count(A)` for a language, or `states(A)`";
            return Some(self.error(bar.span, "bars do not give a length").help(help));
        }
        let (found, last) = (self.found?, self.back(1));
        let last_text = last.map_or("", |last| last.text);
        let here = |message: &str, help: &str| Some(self.error(found.span, message).help(help));
        let has_arrow = statement.iter().any(|token| token.text == "-");
        match found.text {
            "->" | "-->" | "→" | "⟶" if in_literal && !has_arrow => {
                here("this move has no label", "write `p -a-> q`, or `p -eps-> q` for an ε-move")
            }
            ">" if in_literal && self.open?.text == "{" && self.expects(Rule::close_curly) => {
                let error = self.never_closed(self.open?);
                Some(error.also(Place::new(self.source, found.span), "it should end before this"))
            }
            "," if in_literal && statement.len() == 1 && self.expects(Rule::dash) => here(
                "a move begins at one state",
                "write a move for each state, as in `p -a-> r; q -a-> r`",
            ),
            _ if in_literal
                && !has_arrow
                && STATEMENT_WORDS.contains(&statement.first()?.text)
                && statement.len() == 1 =>
            {
                let error = self.error(self.literal?.span, "this automaton is never closed");
                Some(
                    error
                        .also(Place::new(self.source, statement[0].span), "a statement begins here")
                        .help("end the automaton with `>;`"),
                )
            }
            _ if in_literal && matches!(found.kind, Kind::Mark) && (self.expects_label()) => here(
                &format!("`{}` cannot be a symbol without quotes", found.text),
                &format!("write `'{}'`", found.text),
            ),
            _ if in_literal => None,
            _ if self.expects(Rule::points) => {
                here("points are needed here", "write `worth 2` or `worth 0.5`")
            }
            _ if last_text == "as" && self.expects(Rule::string) && statement.len() > 2 => {
                here("a label stands in quotes", "write `as \"accepts the right words\"`")
            }
            _ if matches!(statement, [first] if first.text == "question")
                && found.kind != Kind::Mark =>
            {
                here(
                    "a question needs a name that begins with a letter",
                    "write `question q1 { … }`",
                )
            }
            "=" if self.expects(Rule::relation) => {
                here("`=` binds a name, and does not compare", "write `==`")
            }
            "&" | "|" if last_text == found.text => here(
                &format!("there is no `{0}{0}` operator", found.text),
                &format!("write `{}`", found.text),
            ),
            ":" if self.expects(Rule::assign)
                || (statement.len() == 1
                    && self.source.text[found.span.end..].starts_with('=')) =>
            {
                here("a name is bound with `=` alone", "write `let A = …;`")
            }
            _ if statement
                .windows(2)
                .map(|two| (two[0].text, two[1].text))
                .chain([(last_text, found.text)])
                .any(|two| matches!(two, ("mealy" | "moore" | "Mealy" | "Moore", "<"))) =>
            {
                here(
                    "a machine with outputs is written as a transducer",
                    "write `fst < start p; final p, q; p -a/0-> q; … >`; a move of a Moore machine writes the output of its target",
                )
            }
            "<" if matches!(
                last_text,
                "DFA" | "NFA" | "LBA" | "FST" | "Dfa" | "Nfa" | "Grammar"
            ) =>
            {
                here(
                    &format!("`{last_text}` is read as a name"),
                    &format!("write `{} < … >`", last_text.to_lowercase()),
                )
            }
            "=" | "<" | ">" | "in"
                if self.open.is_some_and(|open| {
                    self.source.text[..open.span.start].ends_with(['!', '¬'])
                }) =>
            {
                here(
                    "`!` is the complement of a language",
                    "to deny a property, write `not (A == B)`",
                )
            }
            "~" if self.expects_operand() => {
                here("there is no `~` operator", "the complement is `!A`")
            }
            "-" if self.expects_operand() => here(
                "there is no unary minus",
                "write `0 - n` for a number, or `!A` for the complement",
            ),
            ":" if last.is_none() => here(
                "commands such as `:help` work only at the prompt",
                "run `aut` without a script",
            ),
            "{" if matches!(last_text, "nfa" | "dfa" | "lba") => {
                here("an automaton stands in angle brackets", &format!("write `{last_text} < … >`"))
            }
            "<" | ">" | "=" | "!" | "in" | "⊆" | "⊇" | "≠" | "∈" | "∉"
                if self.expects(Rule::semicolon) && is_statement =>
            {
                match statement.first()?.text {
                    "check" | "explain" => here(
                        "a check decides one property",
                        "write each in full, with `and` between them",
                    ),
                    "let" => here(
                        "a property is not a value",
                        "decide it with `check`, or give it a parameter, as in `let P(w) = w in A;`",
                    ),
                    "print" => here("a property is not a value", "decide it with `check`"),
                    _ => {
                        here("a property needs `check` before it", "write it as in `check A <= B;`")
                    }
                }
            }
            _ => None,
        }
    }

    /// Loops, conditions and set-builders written as in other languages, or as in mathematics.
    pub(super) fn slip_in_control(&self) -> Option<Diagnostic> {
        const BUILDER: &str = "write it as in `{ w in A : length(w) > 2 }`";
        let (found, statement) = (self.found?, self.statement());
        let text = |index: usize| statement.get(index).map_or("", |token| token.text);
        let last = self.back(1).map_or("", |last| last.text);
        let here = |message: &str, help: &str| Some(self.error(found.span, message).help(help));
        let in_braces = self.open.is_some_and(|open| open.text == "{");
        let is_builder = in_braces && text(1) == "in";
        let is_head = matches!(text(0), "for" | "if" | "else");
        let bar = statement.iter().find(|token| token.text == "|");
        match found.text {
            "." | "=" | "<" if text(0) == "for" && (last == "." || statement.len() == 2) => {
                here("a loop counts with `from` and `to`", "write `for i from 1 to 5 { … }`")
            }
            "all" if last == "for" => here(
                "after `for all`, a variable needs its values",
                "write `for all i from 0 to 9 : …` for numbers, or `for all w in A : …` for words; conditions follow after commas",
            ),
            _ if last == "exists" && found.kind == Kind::Name && self.expects(Rule::infix) => here(
                "after `exists`, a variable needs its values",
                "write `exists i from 0 to 9 : …` for numbers, or `exists w in A : …` for words; conditions follow after commas",
            ),
            "then" if is_head && self.expects_block() => here(
                "a statement with `if` has braces, and no `then`",
                "write `if p { … } else { … }`, or `let x = if p then a else b;` for a value",
            ),
            _ if self.expects(Rule::kw_else)
                && last != "}"
                && statement.iter().any(|token| token.text == "then") =>
            {
                here(
                    "a value with `if` needs an `else`",
                    "write `if p then a else b`, with brackets around an a that ends in a star; between properties, write `p implies q`",
                )
            }
            _ if last == "if" && self.expects(Rule::infix) && statement.len() > 1 => here(
                "this `if` is read as a name",
                "between properties, write `p implies q`; for a value, `(if p then a else b)` with the brackets",
            ),
            "&" | "|" if last == found.text && self.is_after_relation() => {
                let word = if last == "&" { "and" } else { "or" };
                here(&format!("there is no `{last}{last}` operator"), &format!("write `{word}`"))
            }
            _ if is_builder && self.expects(Rule::colon) && bar.is_some() => Some(
                self.error(bar?.span, "`|` is the union, and does not begin a condition")
                    .help(BUILDER),
            ),
            _ if in_braces
                && !self.is_in_literal()
                && self.expects(Rule::colon)
                && let Some(bar) = bar =>
            {
                Some(
                    self.error(bar.span, "`|` is the union, and does not begin a condition")
                        .help("write a colon, as in `{ w : length(w) > 2 }`"),
                )
            }
            _ if is_head && self.expects(Rule::infix) && self.expects_block() => {
                let message = format!("the body of `{}` stands in braces", text(0));
                here(&message, "put `{` before it and `}` after it")
            }
            _ => None,
        }
    }

    /// The first bar of `|w|`. After `print` it gets by as a union, since `print` can be a name.
    fn length_bar(&self) -> Option<Token<'_>> {
        let is_bar = |token: &Token| token.text == "|";
        match self.statement() {
            [word, open, _, close, ..] if STATEMENT_WORDS.contains(&word.text) => {
                Some(*open).filter(|open| is_bar(open) && is_bar(close))
            }
            _ => None,
        }
        .or(self.found.filter(|found| {
            is_bar(found)
                && self.expects_operand()
                && !self.back(1).is_some_and(|last| is_bar(&last))
        }))
    }

    fn expects_block(&self) -> bool {
        [Rule::block, Rule::item_block, Rule::rule_block, Rule::open_block]
            .into_iter()
            .any(|rule| self.expects(rule))
    }

    fn is_after_relation(&self) -> bool {
        let marks = ["<", ">", "in", "⊆", "⊇", "≠", "∈", "∉"];
        let statement = self.statement();
        statement.iter().skip(1).any(|token| marks.contains(&token.text))
            || statement
                .windows(2)
                .any(|two| matches!((two[0].text, two[1].text), ("=" | "!", "=")))
    }
}
