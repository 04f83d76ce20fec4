//! Lines and tokens of `.mata`, as slices of the text.

use std::borrow::Cow;

use crate::format::scan::{EACH_BYTE, find, find_any};

/// The lines that are not blank, without comments, each taking in those that continue it.
pub(super) struct Lines<'a> {
    text: &'a str,
    start: usize,
}

pub(super) fn lines(text: &str) -> Lines<'_> {
    Lines { text, start: 0 }
}

impl<'a> Lines<'a> {
    /// Passes over lines, as they stand, while `take` takes them.
    #[inline]
    pub(super) fn skip_raw<E>(
        &mut self,
        mut take: impl FnMut(&'a [u8]) -> Result<bool, E>,
    ) -> Result<(), E> {
        while let Some(rest) = self.text.as_bytes().get(self.start..)
            && let Some(length) = find(b'\n', rest)
            && take(&rest[..length])?
        {
            self.start += length + 1;
        }
        Ok(())
    }

    fn next_or_blank(&mut self) -> Option<&'a str> {
        let bytes = self.text.as_bytes();
        let from = Some(self.start).filter(|&start| start < bytes.len())?;
        let (mut at, mut is_quoted) = (from, false);
        let line_end =
            |at: usize| find(b'\n', &bytes[at..]).map_or(bytes.len(), |found| at + found);
        let is_escaped = |at: usize| {
            bytes[from..at].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
        };
        let end = loop {
            at =
                find_any([b'\n', b'"', b'#'], &bytes[at..]).map_or(bytes.len(), |found| at + found);
            match bytes.get(at) {
                Some(b'"') => is_quoted ^= !(is_quoted && is_escaped(at)),
                Some(b'#') if !is_quoted => break at,
                Some(b'\n') if !is_escaped(at) => break at,
                None => break at,
                Some(_) => {}
            }
            at += 1;
        };
        self.start = if bytes.get(end) == Some(&b'#') { line_end(end) } else { end } + 1;
        Some(trim(&self.text[from..end]))
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        std::iter::from_fn(|| self.next_or_blank()).find(|line| !line.is_empty())
    }
}

/// Drops blanks and continuations at both ends.
#[inline]
fn trim(mut text: &str) -> &str {
    loop {
        text = text.trim();
        match text.strip_prefix("\\\n").or_else(|| {
            text.strip_suffix('\\')
                .filter(|rest| rest.is_empty() || rest.ends_with(char::is_whitespace))
        }) {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

#[inline]
pub(super) fn is_operator(byte: u8) -> bool {
    matches!(byte, b'(' | b')' | b'&' | b'|' | b'!')
}

#[inline]
fn ends_token(c: char) -> bool {
    c.is_whitespace() || (c.is_ascii() && is_operator(c as u8))
}

/// Quoted tokens keep their quotes.
#[derive(Clone)]
pub(super) struct Tokens<'a>(&'a str);

pub(super) fn tokens(text: &str) -> Tokens<'_> {
    Tokens(text)
}

impl<'a> Tokens<'a> {
    /// Goes to the start of the next token. Most follow at most one space.
    #[inline(always)]
    fn skip_blanks(&mut self) {
        match self.0.as_bytes() {
            [b'!'..=b'[' | b']'..=b'~', ..] => {}
            [b' ', b'!'..=b'[' | b']'..=b'~', ..] => self.0 = &self.0[1..],
            _ => self.skip_any_blanks(),
        }
    }

    #[inline(never)]
    fn skip_any_blanks(&mut self) {
        self.0 = self.0.trim_start();
        while let Some(next) = self.0.strip_prefix("\\\n") {
            self.0 = next.trim_start();
        }
    }

    /// Takes the next token if it is this `operator`.
    #[inline(always)]
    pub(super) fn take_if(&mut self, operator: char) -> bool {
        self.skip_blanks();
        self.0.strip_prefix(operator).map(|rest| self.0 = rest).is_some()
    }

    /// The text up to and with the next `&`, if that lies within the next eight bytes, and those
    /// bytes as a number.
    #[inline(always)]
    pub(super) fn short_conjunct(&self) -> Option<(&'a str, u64)> {
        let word = u64::from_le_bytes(*self.0.as_bytes().first_chunk()?);
        let zero_there = word ^ (EACH_BYTE * u64::from(b'&'));
        // The lowest bit of this is the top bit of the first zero byte.
        let marks = zero_there.wrapping_sub(EACH_BYTE) & !zero_there & (EACH_BYTE * 0x80);
        let length = std::num::NonZero::new(marks)?.trailing_zeros() as usize / 8 + 1;
        Some((self.0.get(..length)?, word & (marks ^ (marks - 1))))
    }

    #[inline(always)]
    pub(super) fn pass(&mut self, text: &str) {
        self.0 = &self.0[text.len()..];
    }

    /// The length of the token that the text begins with.
    #[inline(never)]
    fn any_length(&self) -> usize {
        let rest = self.0;
        if rest.starts_with('"') {
            return closing_quote(rest).map_or(rest.len(), |at| at + 1);
        }
        match rest.find(ends_token) {
            Some(at) if rest.as_bytes()[at] == b'\n' && rest[..at].ends_with('\\') => at - 1,
            found => found.unwrap_or(rest.len()),
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    #[inline(always)]
    fn next(&mut self) -> Option<&'a str> {
        self.skip_blanks();
        // Most tokens are an operator or a plain name.
        let bytes = self.0.as_bytes();
        let plain = bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
        let length = match bytes.get(plain) {
            None if plain == 0 => return None,
            None | Some(b' ') => plain,
            Some(&next) if is_operator(next) => plain.max(1),
            Some(_) => self.any_length(),
        };
        let token;
        (token, self.0) = self.0.split_at(length);
        Some(token)
    }
}

fn closing_quote(text: &str) -> Option<usize> {
    let mut is_escaped = true;
    text.bytes().position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    })
}

pub(super) fn is_closed(quoted: &str) -> bool {
    closing_quote(quoted).is_some()
}

#[inline]
pub(super) fn unquote(token: &str) -> Cow<'_, str> {
    let Some(inner) = token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        return token.into();
    };
    Vec::from_iter(inner.split("\\\\").map(|part| part.replace("\\\"", "\""))).join("\\").into()
}

/// The first token, the last, and all between.
#[inline]
pub(super) fn split_move(line: &str) -> Option<[&str; 3]> {
    let source = tokens(line).next().filter(|source| !is_operator(source.as_bytes()[0]))?;
    let rest = &line[source.len()..];
    let target = match rest.ends_with('"') {
        true => tokens(rest).last().filter(|target| is_closed(target))?,
        false => rest.rsplit(ends_token).next()?,
    };
    let label = &rest[..rest.len() - target.len()];
    let label = trim(label.strip_suffix("\\\n").unwrap_or(label));
    (!label.is_empty() && !target.is_empty() && (target.ends_with('"') || !target.contains('"')))
        .then_some([source, label, target])
}
