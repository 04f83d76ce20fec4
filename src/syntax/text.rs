//! Quoted text: words, symbols and the names of states.

use std::borrow::Cow;
use std::sync::Arc;

use super::grammar::Rule;
use super::reader::{Pair, Parsed, Reader, parts, span_of};
use crate::automata::{Symbol, Word};

impl Reader<'_> {
    /// The symbol, or `None` for one of the names of the empty word.
    pub(super) fn symbol(&self, pair: &Pair) -> Parsed<Option<Symbol>> {
        match pair.as_str() {
            "eps" | "ε" | "λ" => Ok(None),
            text if pair.as_rule() == Rule::column => Ok(Some(Symbol::new(&text.replace(' ', "")))),
            _ => Ok(Some(Symbol::new(&self.unquote(pair)?))),
        }
    }

    /// A word in quotes, or a list of symbols.
    pub(super) fn word(&self, pair: Pair) -> Parsed<Arc<Word>> {
        if pair.as_rule() == Rule::string {
            return Ok(Arc::new(self.unquote(&pair)?.as_ref().into()));
        }
        let symbols = parts(pair).filter_map(|symbol| self.symbol(&symbol).transpose());
        symbols.collect::<Parsed<_>>().map(Arc::new)
    }

    /// The text of a token, without its quotes and escapes if it has any.
    pub(super) fn unquote<'a>(&self, pair: &Pair<'a>) -> Parsed<Cow<'a, str>> {
        let token = pair.as_str();
        if token.starts_with('`') {
            return Ok(between_backticks(token).into());
        } else if !token.starts_with(['"', '\'']) {
            return Ok(token.into());
        }
        let mut rest = &token[1..token.len() - 1];
        if rest == "\\" || !rest.contains('\\') {
            return Ok(rest.into());
        }
        let mut text = String::new();
        while let Some((before, escape)) = rest.split_once('\\') {
            text.push_str(before);
            let Some((c, length)) = unescape(escape) else {
                let start = span_of(pair).end - 2 - escape.len();
                let shown: String = ['\\'].into_iter().chain(escape.chars().next()).collect();
                let error = self.error(
                    (start..start + shown.len()).into(),
                    format!("`{shown}` is not an escape here"),
                );
                if escape.starts_with('$') {
                    return Err(
                        error.help(r"write `$`, which needs no escape; a pattern's `\$` is `\\$`")
                    );
                }
                return Err(error.help(
                    r#"the escapes are \\ \" \' \n \r \t and \u{e9}; a word in backticks has none, which suits patterns and paths"#,
                ));
            };
            text.push(c);
            rest = &escape[length..];
        }
        Ok((text + rest).into())
    }
}

/// As in Markdown, a blank inside each of two longer fences is dropped, so that the word itself can
/// begin or end with a backtick. Between single backticks every blank counts.
fn between_backticks(token: &str) -> &str {
    let inside = token.trim_matches('`');
    let unpadded = inside.strip_prefix(' ').and_then(|rest| rest.strip_suffix(' '));
    unpadded.filter(|text| token.starts_with("``") && text.contains(|c| c != ' ')).unwrap_or(inside)
}

/// The character that the text after a backslash stands for, and how many bytes that takes.
pub(super) fn unescape(escape: &str) -> Option<(char, usize)> {
    match escape.chars().next()? {
        c @ ('\\' | '"' | '\'') => Some((c, 1)),
        'n' => Some(('\n', 1)),
        'r' => Some(('\r', 1)),
        't' => Some(('\t', 1)),
        _ => {
            let (digits, _) = escape.strip_prefix("u{")?.split_once('}')?;
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 3))
        }
    }
}
