//! Counts in braces, and braces that are no count.

use super::dialect::Dialect;
use super::scanner::{Scanned, Scanner};

impl Scanner<'_> {
    /// The count whose `{` has been passed. If it is none, the brace stands for itself.
    pub(super) fn count(&mut self, start: usize) -> Scanned<Option<(u32, Option<u32>)>> {
        let (dialect, rules) = (self.dialect(), self.rules());
        let min = self.count_digits();
        let max = self.eat(",").then(|| self.count_digits());
        let has_max = max.as_ref().is_some_and(|max| !max.is_empty());
        let may_omit_min = (rules.has_counts_without_min && has_max)
            || (dialect == Dialect::Python && max.is_some());
        if !(self.eat("}") && (!min.is_empty() || may_omit_min)) {
            if !rules.has_plain_braces {
                let help = r"write `{3}`, `{2,}` or `{2,5}`, or `\{` for the symbol";
                return self.fail(start, "this is not a count", help);
            }
            self.at = start + 1;
            self.warn_of_near_count(start);
            self.at = start + 1;
            return Ok(None);
        }
        let is_padded = |digits: &String| digits.len() > 1 && digits.starts_with('0');
        if dialect == Dialect::Go && (is_padded(&min) || max.as_ref().is_some_and(is_padded)) {
            let help = r"drop the leading 0 for a count, or write `\{` for the text";
            return self.fail(
                start,
                "a count with a leading 0 is not supported: to Go it is plain text",
                help,
            );
        }
        let number = |digits: &str| match digits.parse() {
            _ if digits.is_empty() => Ok(None),
            Ok(number) => Ok(Some(number)),
            Err(_) => {
                self.fail(start, "this count is too large", "a count can be at most 4294967295")
            }
        };
        let (min, max) = (number(&min)?.unwrap_or(0), number(max.as_ref().unwrap_or(&min))?);
        if max.is_some_and(|max| max < min) {
            let help = "put the smaller number first, as in `{2,5}`";
            return self.fail(start, "this count runs backwards", help);
        }
        Ok(Some((min, max)))
    }

    /// The digits of one number of a count.
    fn count_digits(&mut self) -> String {
        let allows_blanks = self.rules().has_loose_blanks;
        let skip = |scanner: &mut Self| {
            scanner.take_all(|c| allows_blanks && c.is_whitespace());
            scanner.skip_loose_blanks();
        };
        let mut digits = String::new();
        skip(self);
        while let run = self.take_all(|c| c.is_ascii_digit())
            && !run.is_empty()
        {
            digits.push_str(run);
            self.skip_loose_blanks();
        }
        skip(self);
        digits
    }

    /// `{,3}` and `{2, 3}` are counts to some engines, and plain text to others.
    fn warn_of_near_count(&mut self, start: usize) {
        let inside = self.take_all(|c| c.is_ascii_digit() || c == ',' || c == ' ').replace(' ', "");
        let Some((min, max)) = inside.split_once(',') else { return };
        if self.eat("}") && inside != "," && !max.contains(',') {
            let (written, name) = (self.since(start), self.rules().name);
            let reader = if self.dialect() == Dialect::Pcre { "PCRE2 before 10.43" } else { name };
            let min = if min.is_empty() { "0" } else { min };
            self.warn(
                start..self.at,
                &format!(
                    "`{written}` is read as plain text and not as a count, as it is by {reader}"
                ),
                &format!(r"write `{{{min},{max}}}` for the count, or `\{written}` for the text"),
            );
        }
    }
}
