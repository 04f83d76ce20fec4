//! Warnings for a pattern that was pasted with the delimiters, the quotes or the escapes of the
//! program around it. Each such text is also a valid pattern, so only clear cases get one.

use super::dialect::Dialect;
use crate::diagnostic::Problem;

pub(super) fn warnings(text: &str, dialect: Dialect) -> impl Iterator<Item = Problem> {
    let backslashes = doubled_backslashes(text)
        .or_else(|| four_backslashes(text))
        .or_else(|| escaped_anchor(text));
    [quotes(text).or_else(|| delimiters(text, dialect)), backslashes, interpolation(text, dialect)]
        .into_iter()
        .flatten()
}

fn has_anchor(body: &str) -> bool {
    body.starts_with('^')
        || body.starts_with(r"\A")
        || body.ends_with(r"\z")
        || (body.ends_with('$') && !body.ends_with(r"\$"))
}

/// `/^a$/i` or PHP's `~^a$~i`, where `^a$` was meant. A path such as `/usr/` gets no warning.
fn delimiters(text: &str, dialect: Dialect) -> Option<Problem> {
    if dialect == Dialect::Ruby && text.starts_with("%r") {
        let problem = Problem::at(0..2, "this `%r` and its brackets are read as symbols to match");
        return Some(problem.help(r"leave them out, or write `\%` to keep them"));
    }
    let known = if dialect == Dialect::Pcre { "/~#%@!" } else { "/" };
    let sign = text.chars().next().filter(|&sign| known.contains(sign))?;
    let (body, flags) = text[1..].rsplit_once(sign)?;
    let are_flags =
        flags.chars().all(|flag| "gimosuxyADU".contains(flag) && flags.matches(flag).count() == 1);
    let has_operators = body.contains(['\\', '[', '(', '*', '+', '|', '?']);
    // Between slashes, nobody escapes a slash unless they are delimiters.
    let is_escaped = sign == '/' && body.contains(r"\/") && !body.replace(r"\/", "").contains('/');
    let has_flags = !flags.is_empty() && has_operators || flags.contains(['g', 'i']);
    (are_flags && (has_anchor(body) || has_flags || is_escaped)).then(|| {
        let signs = if sign == '/' { "slashes".to_owned() } else { format!("signs `{sign}`") };
        let options = if flags.is_empty() {
            String::new()
        } else {
            format!(" and give \"{flags}\" as an option")
        };
        Problem::at(0..1, format!("the {signs} around this pattern are read as symbols to match"))
            .help(format!(
                r"leave them out{options}, or write `\{sign}` for the first to keep them"
            ))
    })
}

/// `r"\d+"`, C#'s `@"\d+"` or `'^a$'`. The pattern `"[^"]*"` gets no warning.
fn quotes(text: &str) -> Option<Problem> {
    let raw = text.strip_prefix(['r', '@']).map(|rest| rest.trim_matches('#'));
    let quoted = raw.unwrap_or(text);
    let body =
        ['"', '\''].iter().find_map(|&quote| quoted.strip_prefix(quote)?.strip_suffix(quote))?;
    let is_delimited = delimiters(body, Dialect::Pcre).is_some();
    (raw.is_some() || has_anchor(body) || is_delimited).then(|| {
        let first = &text[..1];
        Problem::at(0..1, "the quotes around this pattern are read as symbols to match").help(
            format!(
                "put only the pattern between the backticks, or begin with `[{first}]` to keep them"
            ),
        )
    })
}

/// `\\d+` from an ordinary string, where every backslash is doubled. `C:\\dos` and `\\.|"` get no warning.
fn doubled_backslashes(text: &str) -> Option<Problem> {
    // A string keeps these escapes for itself.
    let rest = text.replace(r"\\", "");
    if rest.split('\\').skip(1).any(|escape| !escape.starts_with(['$', '"', '\'', '/'])) {
        return None;
    }
    let (at, _) = text.match_indices(r"\\").find(|(at, _)| {
        let (letter, after) = text[at + 2..].split_at_checked(1).unwrap_or_default();
        match letter {
            "d" | "D" | "s" | "S" | "w" | "W" => !after.starts_with(char::is_alphabetic),
            "p" => after.starts_with('{'),
            "." => {
                // `\\.[^"\\]*` is an escape inside a string, and then the plain part.
                let class = after.strip_prefix("[^").and_then(|rest| rest.split_once(']'));
                let is_in_string =
                    class.is_some_and(|(class, _)| class.contains(r"\\") && !class.contains('.'));
                after.starts_with(|c: char| c.is_alphanumeric() || "[](".contains(c))
                    && !is_in_string
            }
            _ => false,
        }
    })?;
    let letter = &text[at + 2..at + 3];
    let message = format!(r"`\\{letter}` is read as a backslash and then `{letter}`");
    Some(Problem::at(at..at + 3, message).help(format!(
        r"between backticks, write each `\\` of a program's string as `\`; or write `\x5c{letter}` to keep this reading"
    )))
}

/// PHP's strings keep `\d` but halve `\\`, so there four backslashes match one. A pattern that has
/// `\\` for one elsewhere gets no warning, nor does a network path, which begins with two.
fn four_backslashes(text: &str) -> Option<Problem> {
    let at = text.find(r"\\\\")?;
    let is_path = text[..at].replace("?:", "").trim_matches(['^', '(']).is_empty();
    (!is_path && !text.replace(r"\\\\", "_").contains(r"\\")).then(|| {
        Problem::at(at..at + 4, "these are read as two backslashes to match").help(
            r"between backticks, write each `\\` of a program's string as `\`; or write `\\{2}` to keep this reading",
        )
    })
}

/// `^a+\$`, from a string of PHP or Kotlin, where a bare `$` would begin a variable.
fn escaped_anchor(text: &str) -> Option<Problem> {
    let body = text.strip_suffix(r"\$").filter(|body| !body.ends_with('\\'))?;
    (body.len() > 1 && body.starts_with('^')).then(|| {
        Problem::at(body.len()..text.len(), r"this `\$` is read as a dollar sign, not as the end")
            .help("write `$` if the backslash belongs to the program's string, or `[$]` to keep this reading")
    })
}

/// Ruby's `#{name}`, and the `${name}` of JavaScript, Kotlin and others, which the program fills in.
fn interpolation(text: &str, dialect: Dialect) -> Option<Problem> {
    let opening = if dialect == Dialect::Ruby { "#{" } else { "${" };
    let (at, _) = text.match_indices(opening).find(|(at, _)| {
        let rest = &text[at + 2..];
        !text[..*at].ends_with(['\\', '['])
            && rest.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '@')
            && rest.contains('}')
    })?;
    let message =
        format!("this `{opening}…}}` is read as part of the pattern, and is not filled in");
    Some(
        Problem::at(at..at + 2, message)
            .help(r"put its value here, or write `\{` to keep this reading"),
    )
}
